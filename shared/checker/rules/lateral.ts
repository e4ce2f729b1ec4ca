// The balance between left and right, by weight or by moment.

import type { Limit, SideLimit } from "../../domain/aircraft.ts";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { inferSide } from "../../domain/footprint/index.ts";
import type { Check } from "../../domain/plan.ts";
import { isNearlyEqual } from "../../domain/tables.ts";
import type { PlacedLoad } from "../leg-load.ts";
import { checkZone, sumOverZone } from "../zones.ts";
import type { CheckRule, LoadedLeg } from "./rule.ts";

export const lateralImbalanceRule: CheckRule<"lateralImbalance"> = {
  kind: "lateralImbalance",
  checkLimit: checkSides,
  reportUnchecked: (leg) => reportMissingSides(leg, "lateralImbalance"),
};

export const unsymmetricalRule: CheckRule<"unsymmetrical"> = {
  kind: "unsymmetrical",
  checkLimit: checkSides,
  reportUnchecked: (leg) => reportMissingSides(leg, "unsymmetrical"),
};

export const lateralMomentRule: CheckRule<"lateralMoment"> = {
  kind: "lateralMoment",
  checkLimit(leg, limit) {
    const { weight, length } = leg.flight.units;
    const left = sumOverZone(limit, leg.aboard, getLeftMoment);
    const moment = computeImbalance(left, sumOverZone(limit, leg.aboard, getRightMoment));
    return [checkZone(leg, limit, limit.max, moment, `${weight} ${length}`, "The lateral moment")];
  },
  reportUnchecked: (leg) => reportMissingSides(leg, "lateralMoment"),
};

const getLeftWeight = (load: PlacedLoad): number => (load.slot.side === "left" ? load.weight : 0);
const getRightWeight = (load: PlacedLoad): number => (load.slot.side === "right" ? load.weight : 0);
const getLeftMoment = (load: PlacedLoad): number => load.weight * Math.max(-load.slot.lateralArm, 0);
const getRightMoment = (load: PlacedLoad): number => load.weight * Math.max(load.slot.lateralArm, 0);

/** A difference within rounding error is 0, so that a maximum of 0 can be satisfied. */
function computeImbalance(left: number, right: number): number {
  return isNearlyEqual(left, right) ? 0 : Math.abs(left - right);
}

function checkSides(leg: LoadedLeg, limit: SideLimit): Check[] {
  const left = sumOverZone(limit, leg.aboard, getLeftWeight);
  const right = sumOverZone(limit, leg.aboard, getRightWeight);
  const imbalance = computeImbalance(left, right);
  const label = "The difference between left and right";
  const checks: Check[] = [];
  if (limit.max !== undefined) {
    checks.push(checkZone(leg, limit, limit.max, imbalance, leg.flight.units.weight, label));
  }
  if (limit.maxPercent !== undefined) {
    const percent = imbalance === 0 ? 0 : (100 * imbalance) / (left + right);
    checks.push(checkZone(leg, limit, limit.maxPercent, percent, "%", label));
  }
  return checks;
}

/** Reports limits that treat a load as central, although its position's side or id indicates otherwise. */
function reportMissingSides({ flight, aboard, index }: LoadedLeg, kind: Limit["kind"]): Diagnostic[] {
  const limits = flight.aircraft.limits.filter((limit) => limit.kind === kind);
  const field = kind === "lateralMoment" ? "lateralArm" : "side";
  const isFieldMissing = ({ slot }: PlacedLoad): boolean => !slot[field] && inferSide(slot) !== undefined;
  const incompleteLoads = limits.length > 0 ? aboard.loads.filter(isFieldMissing) : [];
  return limits.flatMap(({ id, zone }) => {
    const zoneLoads = incompleteLoads.filter((load) => zone.some(({ slot }) => slot === load.slot.index));
    const positionIds = [...new Set(zoneLoads.map(({ slot }) => slot.id))];
    const parameters = { limitId: id, field, positionIds };
    return positionIds.length > 0
      ? createDiagnostic("lateralLimit.positionDataMissing", parameters, { legIndex: index })
      : [];
  });
}
