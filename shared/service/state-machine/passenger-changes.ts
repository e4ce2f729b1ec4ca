// Applies a last minute change of passengers. The counts by class and by destination must still sum to the zone totals.

import type { Aircraft } from "../../domain/aircraft.ts";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { normaliseId } from "../../domain/fields.ts";
import type { FlightFileLeg } from "../../domain/flight-file.ts";
import { groupBy } from "../../domain/group-by.ts";
import { sum } from "../../domain/sum.ts";
import type { LastMinuteChange } from "./change-schema.ts";
import { throwInputError } from "./flight-files.ts";

type PassengerChange = Extract<LastMinuteChange, { passengers: unknown }>;
type CountsByName = Record<string, number>;

/** The class of a seat in a zone that has several classes. */
const UNKNOWN_CLASS = "";

/** A breakdown that the change makes ambiguous is dropped with a warning, never guessed. */
export function changePassengers(
  leg: FlightFileLeg,
  change: PassengerChange,
  aircraft: Aircraft,
): { leg: FlightFileLeg; diagnostics: Diagnostic[] } {
  const zones = Object.entries(change.passengers);
  const rows = zones.flatMap(([zone, counts]) =>
    Object.entries(counts).map(([type, count]) => ({ zone, type, count })),
  );
  const byType = sumByName(rows.map(({ type, count }) => [type, count]));
  const seats = rows.filter(({ type }) => type !== "infant");
  const byClass = sumByName(
    seats.map((row) => [change.class ?? findZoneClass(aircraft, row.zone), row.count]),
  );
  const updateClasses = (classes: CountsByName | undefined): CountsByName | undefined =>
    !classes || UNKNOWN_CLASS in byClass ? undefined : addDeltas(classes, byClass, { scope: "cabin" });

  const next = { ...leg };
  for (const [zone, counts] of zones) {
    next.passengers = updateEntry(next.passengers ?? {}, zone, (zoneCounts) =>
      addDeltas(zoneCounts, counts, { scope: "zone", scopeId: zone }),
    );
  }
  const groups = Object.entries(leg.destinations ?? {});
  const groupClasses = groups.flatMap(([, group]) => Object.entries(group.classes ?? {}));
  const hasGroupClasses = groupClasses.length > 0;
  const to = change.to ?? (groups.length === 1 ? groups[0][0] : undefined);
  next.classes = updateClasses(leg.classes);
  if (leg.destinations && to) {
    next.destinations = updateEntry(leg.destinations, to, (group) => ({
      ...addDeltas(group, byType, { scope: "destination", scopeId: to }),
      classes: updateClasses(hasGroupClasses ? (group?.classes ?? {}) : undefined),
    }));
  } else if (leg.destinations && Object.keys({ ...byType, ...(hasGroupClasses && byClass) }).length > 0) {
    next.destinations = undefined;
    const isComplete = groups.every(([, group]) => group.classes);
    next.classes ??= updateClasses(isComplete ? sumByName(groupClasses) : undefined);
  }

  const droppedBreakdowns = [
    (leg.classes || hasGroupClasses) && UNKNOWN_CLASS in byClass ? "class" : [],
    leg.destinations && !next.destinations ? "destination" : [],
  ].flat();
  const diagnostics = droppedBreakdowns.map((breakdown) =>
    createDiagnostic("change.passengerBreakdownRemoved", { route: `${leg.from}-${leg.to}`, breakdown }),
  );
  return { leg: next, diagnostics };
}

function findZoneClass(aircraft: Aircraft, zone: string): string {
  const classes = aircraft.cabinZones.find(({ id }) => normaliseId(id) === normaliseId(zone))?.classes;
  return classes?.length === 1 ? classes[0].name : UNKNOWN_CLASS;
}

/** The non-zero sums by name. */
function sumByName(entries: [string, number][]): CountsByName {
  const groups = [...groupBy(entries, ([name]) => name)];
  const sums = groups.map(([name, group]) => [name, sum(group.map(([, count]) => count))] as const);
  return Object.fromEntries(sums.filter(([, count]) => count !== 0));
}

/** Returns `table` with the entry `name` updated. Names are compared after `normaliseId`. */
function updateEntry<Entry>(
  table: Record<string, Entry>,
  name: string,
  change: (entry?: Entry) => Entry,
): Record<string, Entry> {
  const [key = name, entry] =
    Object.entries(table).find(([existingKey]) => normaliseId(existingKey) === normaliseId(name)) ?? [];
  return { ...table, [key]: change(entry) };
}

function addDeltas<Counted extends object>(
  table: Counted | undefined,
  deltas: Partial<CountsByName>,
  owner: { scope: string; scopeId?: string },
): Counted {
  let counts = { ...table } as CountsByName;
  for (const [name, delta = 0] of Object.entries(deltas)) {
    counts = updateEntry(counts, name, (count = 0) => {
      if (count + delta < 0) {
        throwInputError("change.passengerCountNegative", { ...owner, count, name, removedCount: -delta });
      }
      return count + delta;
    });
  }
  return counts as Counted;
}
