// Helpers for the rules of aircraft limits. Each limit has a zone, in which each slot has a share.

import type { Limit, LimitMaximum } from "../domain/aircraft.ts";
import type { Check } from "../domain/plan.ts";
import { interpolateValue } from "../domain/tables.ts";
import { checkMaximum, createOutOfRangeCheck } from "./checks.ts";
import type { LegLoad, PlacedLoad } from "./leg-load.ts";
import type { LoadedLeg } from "./rules/rule.ts";

/** Σ share × `getValue`, over the loads in the limit's zone. */
export function sumOverZone(
  limit: Limit,
  aboard: LegLoad,
  getValue: (load: PlacedLoad, share: number) => number,
): number {
  let sum = 0;
  for (const { slot: slotIndex, share } of limit.zone) {
    const loads = aboard.bySlot[slotIndex];
    if (loads) {
      for (const load of loads) {
        sum += share * getValue(load, share);
      }
    }
  }
  return sum;
}

export function listZoneLoads({ zone }: Limit, aboard: LegLoad): PlacedLoad[] {
  return zone.flatMap(({ slot }) => aboard.bySlot[slot] ?? []);
}

export const getLoadWeight = (load: PlacedLoad): number => load.weight;

/** Checks `actual` against `max`, which may depend on the zero fuel CG or weight. */
export function checkZone(
  leg: LoadedLeg,
  limit: Limit,
  max: LimitMaximum,
  actual: number,
  unit: string,
  label: string,
): Check {
  const subject = { id: limit.id, kind: limit.kind, unit };
  const describeValue = (): string => `${label} in zone ${limit.id}`;
  if (typeof max === "number") {
    return checkMaximum(subject, actual, max, describeValue);
  }
  const { units } = leg.flight;
  const { arm, weight } = leg.states.zeroFuel;
  const [x, axisUnit, axisLabel] =
    max.by === "cg"
      ? [arm, units.length, "The zero fuel CG"]
      : [weight, units.weight, "The zero fuel weight"];
  const maximum = interpolateValue(max.table, x);
  const tableName = `the table of limit ${limit.id}`;
  return maximum === undefined
    ? createOutOfRangeCheck({ ...subject, unit: axisUnit }, x, max.table, axisLabel, tableName)
    : checkMaximum(subject, actual, maximum, describeValue);
}
