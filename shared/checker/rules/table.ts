// The target line and the stabiliser trim table are not limits, but no value can be computed outside their ranges.

import type { StabiliserTrim } from "../../domain/aircraft.ts";
import type { Flight } from "../../domain/flight.ts";
import type { Check, PlanState } from "../../domain/plan.ts";
import { computeTargetArm, interpolateValue } from "../../domain/tables.ts";
import { createOutOfRangeCheck } from "../checks.ts";
import { STATE_LABELS } from "../format.ts";
import type { CheckRule, LoadedLeg } from "./rule.ts";

export const tableRule: CheckRule<"table"> = {
  kind: "table",
  checkAircraft: (leg) => [
    ...checkTarget(leg),
    ...leg.flight.aircraft.stabiliserTrims.flatMap(
      (trim) => computeStabiliserTrim(leg.flight, trim, leg.states.takeOff).checks,
    ),
  ],
};

function checkTarget({ flight: { aircraft, units }, states }: LoadedLeg): Check[] {
  const { at, cg } = aircraft.target;
  const { weight } = states[at];
  const subject = { id: "target", kind: "table", unit: units.weight };
  return typeof cg === "number" || computeTargetArm(aircraft, weight) !== undefined
    ? []
    : [createOutOfRangeCheck(subject, weight, cg.table, `The ${STATE_LABELS[at]} weight`, "the target line")];
}

interface TrimResult {
  setting?: number;
  checks: Check[];
}

/** Interpolates along each row by the CG, then between the rows by the weight. */
export function computeStabiliserTrim(
  { units }: Flight,
  trim: StabiliserTrim,
  takeOff: PlanState,
): TrimResult {
  const subject = { id: "stabiliserTrim", kind: "table" };
  const name = `the stabiliser trim table${trim.name === undefined ? "" : ` ${trim.name}`}`;
  const byWeight = [];
  for (const row of trim.rows) {
    const setting = interpolateValue(row.table, takeOff.arm);
    if (setting === undefined) {
      const cgSubject = { ...subject, unit: units.length };
      return { checks: [createOutOfRangeCheck(cgSubject, takeOff.arm, row.table, "The take-off CG", name)] };
    }
    byWeight.push({ x: row.weight ?? takeOff.weight, y: setting });
  }
  const setting = interpolateValue(byWeight, takeOff.weight);
  const weightSubject = { ...subject, unit: units.weight };
  return setting === undefined
    ? {
        checks: [createOutOfRangeCheck(weightSubject, takeOff.weight, byWeight, "The take-off weight", name)],
      }
    : { setting, checks: [] };
}
