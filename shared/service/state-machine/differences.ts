// Compares two versions of a flight by flattening each to a map of facts.

import type { AircraftFile } from "../../domain/aircraft-file.ts";
import type { Item } from "../../domain/flight.ts";
import type { FlightFile } from "../../domain/flight-file.ts";
import { groupBy } from "../../domain/group-by.ts";
import { type ParsedFlight, parseFlight } from "../../domain/parse.ts";
import { isRecord } from "../../domain/shape/read.ts";
import { type Discrepancy, type FactDifference, isPresenceDifference } from "../../store/discrepancies.ts";
import { deriveId } from "../../store/events.ts";
import type { Edition } from "../../store/flight-record.ts";
import type { InputPlacement } from "../../store/inputs.ts";
import { indexById, listPlacements, toCanonicalJson } from "./flight-files.ts";

type FactSubject = Pick<FactDifference, "item" | "leg" | "field">;
export type FactOwner = Omit<FactSubject, "field">;
type FactMap = Map<string, FactSubject & { value: string }>;

export interface FlightFacts {
  parsed: ParsedFlight;
  facts: FactMap;
  /** Ids of the items that have a placement or a pin. */
  placedIds: Set<string>;
}

/** Fields that only guide planning or are only printed. They do not describe the load aboard. */
const ADVISORY_FIELDS = new Set([
  ...["commander", "remarks", "outOfService", "aircraftData"],
  ...["rehandlingCost", "unloadOrderCost", "moveCost"],
  ...["departure", "distance", "trimCost"],
  ...["value", "priority", "mustFly", "description", "compartment", "nextTo"],
]);

export function isAdvisory({ field }: FactSubject): boolean {
  return ADVISORY_FIELDS.has(field);
}

function buildFactKey({ item, leg: legIndex, field }: FactSubject): string {
  return `${item ?? ""}/${legIndex ?? ""}/${field}`;
}

export function listEditionFacts({ flight, aircraft, plan }: Edition): FlightFacts {
  return listFacts(flight, aircraft, listPlacements(plan));
}

/** Without `placements`, the positions are taken from the pins. */
export function listFacts(
  file: FlightFile,
  aircraftFile: AircraftFile,
  placements?: InputPlacement[][],
): FlightFacts {
  const parsed = parseFlight(file, aircraftFile);
  const { flight } = parsed;
  const facts: FactMap = new Map();

  const { $schema, final, preparedBy, options, aircraft, legs, load, ...header } = parsed.file;
  const aircraftData = isRecord(aircraft) && `its own (${deriveId(toCanonicalJson(aircraft)).slice(0, 8)})`;
  const units = { ...file.units, ...flight.units };
  addFacts(facts, {}, { ...header, aircraft: aircraftFile.id, aircraftData, units });
  legs.forEach(({ final, ...fields }, legIndex) => {
    addFacts(facts, { leg: legIndex }, fields);
  });
  const entries = indexById(load);
  for (const item of flight.items.filter(({ offloaded }) => !offloaded)) {
    const { id, position, offloaded, loaded, madeUpId, ...fields } = entries.get(item.id) ?? {};
    addFacts(facts, { item: item.id }, { ...fields, ...resolveDefaults(parsed, item) });
  }
  const placedIds = new Set<string>();
  (placements ?? listPinnedPlacements(parsed)).forEach((legPlacements, legIndex) => {
    for (const [id, parts] of groupBy(legPlacements, (placement) => placement.id)) {
      const holds = parts.map(({ position, pieces }) =>
        parts.length > 1 ? `${pieces} in ${position}` : position,
      );
      addFacts(facts, { item: id, leg: legIndex }, holds.sort().join(", "), "position");
      placedIds.add(id);
    }
  });
  return { parsed, facts, placedIds };
}

/** Adds each leaf of `value` as a fact of `owner`: an item, a leg or the flight. */
function addFacts(facts: FactMap, owner: FactOwner, value: unknown, field = ""): void {
  if (isRecord(value)) {
    for (const [name, fieldValue] of Object.entries(value)) {
      addFacts(facts, owner, fieldValue, field ? `${field}.${name}` : name);
    }
  } else if (Array.isArray(value) ? value.length > 0 : value) {
    // An empty value is equivalent to an omitted field.
    const text = typeof value === "object" ? toCanonicalJson(value) : String(value);
    facts.set(buildFactKey({ ...owner, field }), { ...owner, field, value: text });
  }
}

export function formatFactWeight(weight: number, unit: string): string {
  return `${weight} ${unit}`;
}

/** Resolves the fields that have defaults, so that an explicit default is not a difference. */
function resolveDefaults({ flight }: ParsedFlight, item: Item): object {
  const { type, category, pieces, codes, firstLeg, lastLeg } = item;
  const weight = formatFactWeight(item.weight, flight.units.weight);
  const [from, to] = [flight.legs[firstLeg].from, flight.legs[lastLeg].to];
  return { weight, type, category, pieces, from, to, codes: codes.toSorted().join(" ") };
}

/** The placements given by the flight's pins, for each leg. */
export function listPinnedPlacements({ flight }: ParsedFlight): InputPlacement[][] {
  const { slots } = flight.aircraft;
  return flight.legs.map((_, legIndex) =>
    flight.items.flatMap(({ id, pins, firstLeg }) =>
      (pins?.[legIndex - firstLeg] ?? []).map(({ slot, pieces }) => ({
        id,
        position: slots[slot].id,
        pieces,
      })),
    ),
  );
}

function hasItem({ facts }: FlightFacts, item: string): boolean {
  return facts.has(buildFactKey({ item, field: "weight" }));
}

/** The facts in `subjects` whose values differ between `current` and `input`. */
function listDifferences(subjects: FactMap, current: FactMap, input: FactMap): FactDifference[] {
  return Array.from(subjects, ([key, { value: _, ...subject }]) => ({
    ...subject,
    currentValue: current.get(key)?.value,
    inputValue: input.get(key)?.value,
  })).filter(({ currentValue, inputValue }) => currentValue !== inputValue);
}

export function compareFacts(current: FlightFacts, input: FlightFacts): FactDifference[] {
  const differences = listDifferences(
    new Map([...current.facts, ...input.facts]),
    current.facts,
    input.facts,
  );
  return differences.filter((difference) => isRelevant(difference, current, input));
}

/** Compares raw `fields` whose values exceed a limit, so that their flight cannot be parsed. */
export function compareFields(current: FlightFacts, owner: FactOwner, fields: object): FactDifference[] {
  const input: FactMap = new Map();
  addFacts(input, owner, fields);
  return listDifferences(input, current.facts, input);
}

function isRelevant(difference: FactDifference, current: FlightFacts, input: FlightFacts): boolean {
  const { item, field } = difference;
  if (item === undefined) {
    return true;
  }
  if (!hasItem(input, item)) {
    return field === "weight" && current.placedIds.has(item);
  }
  if (field === "position" && difference.inputValue === undefined) {
    return false;
  }
  return hasItem(current, item) || !isAdvisory(difference);
}

/** Drops the differences that the `current` edition resolves: it has the input's value, or the item is offloaded. */
export function resolveDiscrepancies(discrepancies: Discrepancy[], current: FlightFacts): Discrepancy[] {
  return discrepancies.flatMap((entry) => {
    const missing = entry.differences
      .filter(isPresenceDifference)
      .filter((fact) => fact.currentValue === undefined);
    const pendingIds = new Set(missing.map(({ item }) => item));
    const differences = entry.differences
      .map((fact) => ({ ...fact, currentValue: current.facts.get(buildFactKey(fact))?.value }))
      .filter(({ currentValue, inputValue }) => currentValue !== inputValue)
      .filter(({ item }) => item === undefined || hasItem(current, item) || pendingIds.has(item));
    return differences.length > 0 || entry.kind === "unreadable" ? [{ ...entry, differences }] : [];
  });
}
