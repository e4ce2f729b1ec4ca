// Structural limits against their ranges, the capacity of their zones, and the limits that they contain.

import type { Limit, Slot } from "../aircraft.ts";
import { quote } from "../format.ts";
import { groupBy } from "../group-by.ts";
import { computeLength, type PlausibilityContext } from "./context.ts";
import { RangeValidator } from "./range-validator.ts";
import { RANGES } from "./ranges.ts";

export function checkLimits(context: PlausibilityContext): void {
  const { limits, slots } = context.aircraft;
  for (const limit of limits) {
    checkMax(context, limit);
  }
  const joinDecks = ({ zone }: Limit): string =>
    [...new Set(zone.map(({ slot: slotIndex }) => slots[slotIndex].deck))].sort().join();
  for (const openEnd of ["from", "to"] as const) {
    const openLimits = limits.filter(
      (limit) =>
        limit.kind === "cumulative" && limit[openEnd] === undefined && (limit.from ?? limit.to) !== undefined,
    );
    for (const nestedLimits of groupBy(openLimits, joinDecks).values()) {
      checkNestedLimits(context, nestedLimits);
    }
  }
}

function createValidator(context: PlausibilityContext, limit: Limit): RangeValidator {
  return new RangeValidator(context, ["limits", context.aircraft.limits.indexOf(limit)], "limit", limit.id);
}

/** The highest value, if `max` is a table. */
function findMax(limit: Limit): number | undefined {
  const max = "max" in limit ? limit.max : undefined;
  return typeof max === "object" ? Math.max(...max.table.map(({ y }) => y)) : max;
}

/** The sum of the `maxWeight` of a zone's slots. Of slots that exclude each other, the densest counts. */
function estimateCapacity(slots: Slot[], { zone }: Limit): number {
  const computeDensity = ({ maxWeight, ends, side }: Slot): number =>
    (maxWeight * (side ? 2 : 1)) / (computeLength(ends) ?? 1);
  const densestFirst = zone.toSorted((a, b) => computeDensity(slots[b.slot]) - computeDensity(slots[a.slot]));
  const excluded = new Set<number>();
  let capacity = 0;
  for (const { slot: slotIndex, share } of densestFirst) {
    if (!excluded.has(slotIndex)) {
      capacity += slots[slotIndex].maxWeight * share;
      for (const index of slots[slotIndex].excludes) {
        excluded.add(index);
      }
    }
  }
  return capacity;
}

function checkMax(context: PlausibilityContext, limit: Limit): void {
  const { aircraft, lengthUnit, weightUnit } = context;
  const validator = createValidator(context, limit);
  const max = findMax(limit);
  const zoneCapacity = estimateCapacity(aircraft.slots, limit);
  const capacity = { name: "zone's capacity", value: zoneCapacity, unit: weightUnit };
  if (limit.kind === "cumulative") {
    validator.checkRatio(RANGES.ratio.cumulativeLimitToCapacity, "max", max, capacity);
  } else if (limit.kind === "lateralImbalance" || limit.kind === "unsymmetrical") {
    validator.checkRatio(RANGES.ratio.lateralLimitToCapacity, "max", max, capacity);
  } else if (limit.kind === "linear" || limit.kind === "floor") {
    const isFloor = limit.kind === "floor";
    const unit = {
      symbol: `${weightUnit.symbol}/${limit.per.unit}${isFloor ? "2" : ""}`,
      metricSize: weightUnit.metricSize / (limit.per.length * lengthUnit.metricSize) ** (isFloor ? 2 : 1),
    };
    validator.checkValue(RANGES.absolute[isFloor ? "floorLoad" : "runningLoad"], "max", max, unit);
    if (!isFloor && !limit.each) {
      const value = (capacity.value * limit.per.length) / (Number(limit.to) - Number(limit.from));
      validator.checkRatio(RANGES.ratio.linearLimitToCapacity, "max", max, { ...capacity, value, unit });
    }
  }
}

/** Cumulative loads from the nose, or from the tail. Each zone contains the previous one, so its `max` is no lower. */
function checkNestedLimits(context: PlausibilityContext, limits: Limit[]): void {
  const computeExtent = ({ from, to }: Limit): number => to ?? -Number(from);
  const innermostFirst = limits.toSorted((a, b) => computeExtent(a) - computeExtent(b));
  for (const [index, limit] of innermostFirst.slice(1).entries()) {
    const inner = innermostFirst[index];
    const name = `inner limit ${quote(inner.id)}`;
    const innerMax = { name, value: findMax(inner), unit: context.weightUnit };
    const validator = createValidator(context, limit);
    validator.checkRatio(RANGES.ratio.outerToInnerLimit, "max", findMax(limit), innerMax);
  }
}
