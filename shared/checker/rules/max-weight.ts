import { STATES, type StateName } from "../../domain/aircraft.ts";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { PlanLeg } from "../../domain/plan.ts";
import { isAtMost } from "../../domain/tables.ts";
import { checkMaximum } from "../checks.ts";
import { formatLegName, roundForDisplay, STATE_LABELS } from "../format.ts";
import type { LegStates } from "../states.ts";
import type { CheckRule, LoadedLeg } from "./rule.ts";

export const maxWeightRule: CheckRule<"maxWeight"> = {
  kind: "maxWeight",
  checkAircraft: ({ flight, states }) =>
    STATES.flatMap((name) => {
      const { weight, maxWeight: max } = states[name];
      const subject = { id: `${name}.maxWeight`, kind: "maxWeight", state: name, unit: flight.units.weight };
      return max === undefined
        ? []
        : checkMaximum(subject, weight, max, () => `The ${STATE_LABELS[name]} weight`);
    }),
  reportWarnings({ flight, index, states }) {
    const plannedWeight = flight.legs[index].plannedZeroFuelWeight;
    const { weight } = states.zeroFuel;
    const allowance = flight.aircraft.zeroFuelWeightAllowance;
    const difference = Math.abs(weight - Number(plannedWeight));
    if (plannedWeight === undefined || allowance === undefined || isAtMost(difference, allowance)) {
      return [];
    }
    const parameters = {
      route: formatLegName(flight, index),
      weight: roundForDisplay(weight),
      difference: roundForDisplay(difference),
      direction: weight > plannedWeight ? "above" : "below",
      plannedWeight: roundForDisplay(plannedWeight),
      allowance: roundForDisplay(allowance),
      unit: flight.units.weight,
    };
    return [createDiagnostic("zeroFuelWeight.differsFromPlanned", parameters, { legIndex: index })];
  },
  reportUnchecked: (leg) => [...reportMissingMaxima(leg), ...reportMissingAllowance(leg)],
};

function reportMissingMaxima({ flight, index, states }: LoadedLeg): Diagnostic[] {
  return STATES.filter(
    (name) => states[name].maxWeight === undefined && !flight.aircraft.noLimit.maxWeights.includes(name),
  ).map((name) => {
    const state = STATE_LABELS[name];
    const route = formatLegName(flight, index);
    return flight.legs.every(({ maxWeights }) => maxWeights[name] === undefined)
      ? createDiagnostic("maxWeight.missing", { state })
      : createDiagnostic("maxWeight.missing", { state, route }, { legIndex: index });
  });
}

function reportMissingAllowance({ flight: { aircraft, legs }, index }: LoadedLeg): Diagnostic[] {
  return aircraft.zeroFuelWeightAllowance === undefined && legs[index].plannedZeroFuelWeight !== undefined
    ? [createDiagnostic("zeroFuelWeight.allowanceMissing", {}, { legIndex: index })]
    : [];
}

/** The first state wins a tie. Taxi is last, because a loadsheet has no line for it. */
const LIMITING_ORDER: StateName[] = ["zeroFuel", "takeOff", "landing", "taxi"];

/** Added load increases all four weights equally, so the underload is the smallest margin to any maximum. */
export function computeUnderload(states: LegStates): Pick<PlanLeg, "underload" | "limitedBy"> {
  let tightest: { underload: number; limitedBy: StateName } | undefined;
  for (const name of LIMITING_ORDER) {
    const { weight, maxWeight } = states[name];
    if (maxWeight === undefined) {
      continue;
    }
    const margin = isAtMost(weight, maxWeight) ? Math.max(maxWeight - weight, 0) : maxWeight - weight;
    if (!tightest || margin < tightest.underload) {
      tightest = { underload: margin, limitedBy: name };
    }
  }
  return tightest ?? { underload: null };
}
