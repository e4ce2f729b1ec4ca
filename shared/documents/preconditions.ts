// Documents combine values from the flight and the plan, so the plan must be safe and must match the flight.

import { STATES } from "../domain/aircraft.ts";
import type { Flight } from "../domain/flight.ts";
import { isSafe, type Plan } from "../domain/plan.ts";
import { isAtMost } from "../domain/tables.ts";
import type { EditionInfo } from "./model/document-model.ts";
import { resolvePlacements, sumTrafficWeight } from "./model/load.ts";

function formatIdentity({ flight, date, units, legs }: Flight | Plan): string {
  return [flight, date, ...legs.map(({ from, to }) => `${from}-${to}`), `in ${units.weight}`].join(" ");
}

function hasMatchingWeights(flight: Flight, plan: Plan, legIndex: number): boolean {
  const leg = flight.legs[legIndex];
  const { placements, states } = plan.legs[legIndex];
  const deadload = sumTrafficWeight(resolvePlacements(flight, placements));
  return STATES.every((state) => {
    const weight = leg.dryOperating.weight + leg.passengers.weight + deadload + leg.fuel[state].weight;
    return isAtMost(weight, states[state].weight) && isAtMost(states[state].weight, weight);
  });
}

/** Checks only `legs`, since a departed leg may have been planned with older data. */
export function assertIssuable(
  flight: Flight,
  plan: Plan,
  { edition, time }: EditionInfo,
  legs: number[],
): void {
  if (!isSafe(plan) || legs.some((index) => plan.legs[index]?.checks.some((check) => !check.ok))) {
    throw new Error(
      `Cannot render documents for ${plan.flight}: expected a safe plan with no violated check; received status ${plan.status}.`,
    );
  }
  if (formatIdentity(plan) !== formatIdentity(flight)) {
    throw new Error(
      `The plan does not match the flight: it is for ${formatIdentity(plan)}, not ${formatIdentity(flight)}.`,
    );
  }
  if (!legs.every((index) => hasMatchingWeights(flight, plan, index))) {
    throw new Error(
      "The plan does not match the flight: their weights differ. Plan or check the flight again.",
    );
  }
  if (!Number.isSafeInteger(edition) || edition < 1 || Number.isNaN(time.getTime())) {
    throw new RangeError(
      `Expected edition to be an integer of at least 1 and time to be a valid date; received ${edition} and ${time}.`,
    );
  }
}
