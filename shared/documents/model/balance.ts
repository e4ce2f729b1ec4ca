// Formats centres of gravity, their limits and stabiliser trim for printing.

import { STATES, type StabiliserTrim, type StateName } from "../../domain/aircraft.ts";
import type { Flight, Leg } from "../../domain/flight.ts";
import type { PlanCg, PlanLeg, PlanState } from "../../domain/plan.ts";
import { computeCgIndex, computePercentMac } from "../../domain/tables.ts";
import type { LengthUnit } from "../../domain/units.ts";
import { formatFixed, roundDown, roundUp } from "./rounding.ts";

export type PrintedCgUnit = keyof PlanCg;

/** A value that cannot be computed from the aircraft data is "". */
export interface PrintedCg {
  forward: string;
  actual: string;
  aft: string;
}

export interface PrintedBalance {
  /** The operator's choice. Defaults to whichever of index and % MAC the aircraft defines, or else to the arm. */
  cgUnits: PrintedCgUnit[];
  states: Record<StateName, Record<PrintedCgUnit, PrintedCg>>;
  dryOperating: Record<PrintedCgUnit, string>;
  /** The setting from each stabiliser trim table, with its unit or direction and the table's name. */
  stabiliserTrims: string[];
}

/** Gives a resolution of about 1 mm in each unit. */
const ARM_DECIMALS: Record<LengthUnit, number> = { m: 3, cm: 1, in: 2 };
const INDEX_DECIMALS = 2;
const MAC_DECIMALS = 1;

/** Conventional label pairs for nose up and nose down. */
const DIRECTIONS = [
  ["NOSE UP", "NOSE DOWN"],
  ["UP", "DN"],
  ["UP", "DOWN"],
  ["ANU", "AND"],
  ["NU", "ND"],
].flatMap(([up, down]) => [
  { positive: up, negative: down },
  { positive: down, negative: up },
]);

/**
 * Rounds the limits inward, so that the envelope never appears wider than it is. The CG is rounded to the nearest value
 * within the rounded limits.
 */
function formatCg(state: PlanState, cgUnit: PrintedCgUnit, decimals: number): PrintedCg {
  const [actual, forward, aft] = [state, state.forwardLimit, state.aftLimit].map((cg) => cg?.[cgUnit]);
  const scale = 10 ** decimals;
  const formatScaled = (scaled: number): string => formatFixed(scaled / scale, decimals);
  if (actual === undefined) {
    return { forward: "", actual: "", aft: "" };
  }
  const nearest = Math.round(actual * scale);
  if (forward === undefined || aft === undefined) {
    return { forward: "", actual: formatScaled(nearest), aft: "" };
  }
  const [min, max] = [roundUp(forward * scale), roundDown(aft * scale)];
  if (min > max) {
    return { forward: formatScaled(nearest), actual: formatScaled(nearest), aft: formatScaled(nearest) };
  }
  return {
    forward: formatScaled(min),
    actual: formatScaled(Math.min(Math.max(nearest, min), max)),
    aft: formatScaled(max),
  };
}

/** Prints a direction such as UP or DN instead of the sign. A scale without directions keeps the sign. */
export function formatStabiliserTrim(trim: number, { unit = "", words, name }: StabiliserTrim): string {
  const unitDirections = DIRECTIONS.find(({ positive }) => ` ${unit.toUpperCase()}`.endsWith(` ${positive}`));
  const directions = words ?? unitDirections;
  const scale = unitDirections ? unit.slice(0, -unitDirections.positive.length).trim() : unit;
  const setting = Number(formatFixed(trim, 1));
  const direction = setting === 0 ? undefined : directions?.[setting > 0 ? "positive" : "negative"];
  const magnitude = formatFixed(directions ? Math.abs(setting) : setting, 1);
  return [magnitude, scale, direction, name && `(${name})`].filter(Boolean).join(" ");
}

export function formatBalance({ aircraft, units }: Flight, leg: Leg, planLeg: PlanLeg): PrintedBalance {
  const decimals = { index: INDEX_DECIMALS, mac: MAC_DECIMALS, arm: ARM_DECIMALS[units.length] };
  const mapCgUnits = <Value>(compute: (cgUnit: PrintedCgUnit) => Value): Record<PrintedCgUnit, Value> => ({
    index: compute("index"),
    mac: compute("mac"),
    arm: compute("arm"),
  });
  const states = STATES.map((name) => [
    name,
    mapCgUnits((cgUnit) => formatCg(planLeg.states[name], cgUnit, decimals[cgUnit])),
  ]);
  const definedUnits = (["index", "mac"] as const).filter((cgUnit) => aircraft[cgUnit]);
  const { weight, moment } = leg.dryOperating;
  const arm = moment / weight;
  const dryOperatingCg = {
    arm,
    index: computeCgIndex(aircraft, weight, arm),
    mac: computePercentMac(aircraft, arm),
  };
  return {
    cgUnits: aircraft.documents?.cg ?? (definedUnits.length > 0 ? definedUnits : ["arm"]),
    states: Object.fromEntries(states),
    dryOperating: mapCgUnits((cgUnit) => {
      const cg = dryOperatingCg[cgUnit];
      return cg === undefined ? "" : formatFixed(cg, decimals[cgUnit]);
    }),
    stabiliserTrims: aircraft.stabiliserTrims.flatMap((table) => {
      const { stabiliserTrims, stabiliserTrim } = planLeg;
      const trim = stabiliserTrims
        ? stabiliserTrims.find(({ name }) => name === table.name)?.trim
        : stabiliserTrim;
      return trim === undefined ? [] : formatStabiliserTrim(trim, table);
    }),
  };
}
