// Decides whether a last minute change is printed as LMC lines or needs a full loadsheet.

import { PASSENGER_TYPES } from "../../domain/flight.ts";
import type { FlightFileLeg } from "../../domain/flight-file.ts";
import { groupBy } from "../../domain/group-by.ts";
import { isDangerousCode } from "../../domain/handling-codes.ts";
import { parseFlight } from "../../domain/parse.ts";
import type { Placement } from "../../domain/plan.ts";
import { sum } from "../../domain/sum.ts";
import { isAtMost } from "../../domain/tables.ts";
import type { Edition, EditionRecord } from "../../store/flight-record.ts";
import { isJsonEqual, omitUndefined } from "./flight-files.ts";

type PassengersByZone = NonNullable<FlightFileLeg["passengers"]>;

/**
 * The LMC state of a leg's next loadsheet. Returns undefined if a full loadsheet is required: the allowance is exceeded
 * or undefined, or the aircraft data, fuel or dangerous goods changed.
 */
export function computeLastMinuteState(
  currentEdition: EditionRecord,
  before: Edition,
  after: Edition,
  legIndex: number,
): EditionRecord["lastMinute"] {
  const editions = [before, after];
  const [oldFlight, newFlight] = editions.map(({ flight, aircraft }) => parseFlight(flight, aircraft).flight);
  const [oldLoad, newLoad] = editions.map(({ plan }) =>
    groupBy(plan.legs[legIndex].placements, ({ id }) => id),
  );
  const getHandledWeight = (id: string): number => computeHandledWeight(oldLoad.get(id), newLoad.get(id));
  const affectsDangerousGoods = [...oldFlight.items, ...newFlight.items]
    .filter((item) => item.dangerousGoods.length > 0 || item.codes.some(isDangerousCode))
    .some((item) => getHandledWeight(item.id) > 0);
  const [oldBasis, newBasis] = editions.map(({ flight, aircraft }) => [flight.legs[legIndex].fuel, aircraft]);
  const allowance = newFlight.aircraft.lastMinuteChange?.max;
  if (allowance === undefined || affectsDangerousGoods || !isJsonEqual(oldBasis, newBasis)) {
    return undefined;
  }
  const { lastMinute, edition } = currentEdition;
  const base = lastMinute?.leg === legIndex ? lastMinute : { leg: legIndex, baseEdition: edition, weight: 0 };
  const itemWeight = sum([...new Set([...oldLoad.keys(), ...newLoad.keys()])].map(getHandledWeight));
  const weight = base.weight + itemWeight + computePassengerChangeWeight(before, after, legIndex);
  return isAtMost(weight, allowance) ? { ...base, weight } : undefined;
}

/** Weight that moves from one position to another counts once. */
function computeHandledWeight(before: Placement[] = [], after: Placement[] = []): number {
  const getWeightAt = (legPlacements: Placement[], position: string): number =>
    legPlacements.find((placement) => placement.position === position)?.weight ?? 0;
  const computeGain = (from: Placement[], to: Placement[]): number =>
    sum(to.map(({ position, weight }) => Math.max(0, weight - getWeightAt(from, position))));
  return Math.max(computeGain(before, after), computeGain(after, before));
}

/** Each passenger type is treated as an item, with the cabin zones as its positions. */
function computePassengerChangeWeight(before: Edition, after: Edition, legIndex: number): number {
  const [oldCounts, newCounts] = [before, after].map(({ flight }) => flight.legs[legIndex].passengers ?? {});
  const zones = Object.keys({ ...oldCounts, ...newCounts });
  const computeWeight = (passengers: PassengersByZone): number => {
    const overrides = { passengers, classes: undefined, destinations: undefined, supernumeraries: undefined };
    const legs = after.flight.legs.with(legIndex, { ...after.flight.legs[legIndex], ...overrides });
    const { flight } = parseFlight(omitUndefined({ ...after.flight, legs }), after.aircraft);
    return flight.legs[legIndex].passengers.weight;
  };
  const weights = PASSENGER_TYPES.map((type) => {
    const toPlacements = (passengers: PassengersByZone): Placement[] =>
      zones.map((zone) => ({ id: type, position: zone, weight: passengers[zone]?.[type] ?? 0 }));
    const count = computeHandledWeight(toPlacements(oldCounts), toPlacements(newCounts));
    return count === 0 ? 0 : count * computeWeight({ [zones[0]]: { [type]: 1 } });
  });
  return sum(weights);
}
