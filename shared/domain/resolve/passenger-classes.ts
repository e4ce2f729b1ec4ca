// The number of occupied seats in each cabin class.

import type { CabinZone } from "../aircraft.ts";
import { type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import type { HeadCount, PassengerType } from "../flight.ts";
import { sum, sumBy } from "../sum.ts";
import { checkClassNames } from "./cabins.ts";
import { type KeyedEntry, toNameMap } from "./keyed-entries.ts";

export type PassengerCounts = Partial<Record<PassengerType, number>>;
export type ZonePassengers = KeyedEntry<CabinZone, PassengerCounts>;
type SeatsByClass = Record<string, number>;
type ClassCounts = NonNullable<HeadCount["byClass"]>;

export function countOccupiedSeats({ adult = 0, male = 0, female = 0, child = 0 }: PassengerCounts): number {
  return adult + male + female + child;
}

/** Undefined unless every group has class counts. */
export function sumClassCounts(groups: (SeatsByClass | undefined)[]): SeatsByClass | undefined {
  if (groups.length === 0 || groups.includes(undefined)) {
    return undefined;
  }
  const totals = new Map<string, number>();
  for (const [name, count] of groups.flatMap((group) => [...toNameMap(group)])) {
    totals.set(name, (totals.get(name) ?? 0) + count);
  }
  return Object.fromEntries(totals);
}

/** The seat count of each class, in the order in which the zones list the classes. */
function countSeatsByClass(zones: CabinZone[]): Map<string, number> {
  const groups = zones.map(({ classes }) =>
    Object.fromEntries(classes.map(({ name, seats }) => [name, seats])),
  );
  return toNameMap(sumClassCounts(groups));
}

export function resolveClasses(
  input: Record<string, number>,
  counts: PassengerCounts,
  zones: CabinZone[],
  reporter: PathReporter,
): ClassCounts {
  const cabinSeats = countSeatsByClass(zones);
  const occupiedSeats = toNameMap(input);
  if (cabinSeats.size === 0) {
    checkClassNames(input, reporter);
  }
  for (const [className, count] of cabinSeats.size > 0 ? occupiedSeats : []) {
    const seatCount = resolveReference(reporter.at(className), className, cabinSeats, "cabin class");
    if (seatCount !== undefined && count > seatCount) {
      reporter.at(className).report("passengers.aboveClassSeats", { count, className, seatCount });
    }
  }
  const seated = sum([...occupiedSeats.values()]);
  if (Math.abs(seated - countOccupiedSeats(counts)) > 0) {
    reporter.report("passengers.classSumMismatch", { sum: seated, total: countOccupiedSeats(counts) });
  }
  const names = (cabinSeats.size > 0 ? cabinSeats : occupiedSeats).keys();
  return Array.from(names, (name) => ({ name, seated: occupiedSeats.get(name) ?? 0 }));
}

/** Undefined unless every occupied zone has exactly one class. */
export function inferClassesFromZones(entries: ZonePassengers[], zones: CabinZone[]): HeadCount["byClass"] {
  const names = [...countSeatsByClass(zones).keys()];
  const occupiedZones = entries.filter(({ value }) => countOccupiedSeats(value) > 0);
  if (names.length === 0 || occupiedZones.some(({ target }) => target.classes.length !== 1)) {
    return undefined;
  }
  return names.map((name) => ({ name, seated: countSeatedInClass(entries, name) }));
}

/** The occupied seats of the zones whose only class is `className`. */
function countSeatedInClass(entries: ZonePassengers[], className: string): number {
  return sumBy(entries, ({ target: { classes }, value }) =>
    classes.length === 1 && classes[0].name === className ? countOccupiedSeats(value) : 0,
  );
}

/**
 * Warns if the single-class zones of a class seat more passengers than that class has, because seating affects the CG.
 */
export function checkSeating(byClass: ClassCounts, entries: ZonePassengers[], reporter: PathReporter): void {
  for (const { name, seated } of byClass) {
    const seatedCount = countSeatedInClass(entries, name);
    if (seatedCount > seated) {
      reporter.report("passengers.seatingAboveClass", { seatedCount, className: name, count: seated });
    }
  }
}
