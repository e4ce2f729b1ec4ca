// Comparison and editing of flight files.

import type { DiagnosticCode } from "../../domain/diagnostics/catalogue/index.ts";
import type { DiagnosticArguments } from "../../domain/diagnostics/diagnostic.ts";
import { renameItemIds } from "../../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../../domain/diagnostics/schema.ts";
import { createInputError, InputError } from "../../domain/errors.ts";
import type { FlightFile, FlightFileItem } from "../../domain/flight-file.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { Plan } from "../../domain/plan.ts";
import { isRecord } from "../../domain/shape/read.ts";
import { sum } from "../../domain/sum.ts";
import type { InputPlacement, ParsedInput } from "../../store/inputs.ts";

/** JSON with sorted keys, so that equal values give equal strings. */
export function toCanonicalJson(value: unknown): string {
  return JSON.stringify(value, (name, part) => {
    if (name === "$schema") {
      return undefined;
    }
    const isObject = typeof part === "object" && part !== null && !Array.isArray(part);
    return isObject ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  });
}

export function indexById<Entry extends { id: string }>(entries: Entry[] = []): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.id, entry]));
}

export function listPlacements(plan: Plan): InputPlacement[][] {
  return plan.legs.map((leg) => leg.placements);
}

/** A placement without a piece count has `defaultPieces`. */
export function countPieces(placements: InputPlacement[], defaultPieces: number): number {
  return sum(placements.map(({ pieces = defaultPieces }) => pieces));
}

export function isJsonEqual(a: unknown, b: unknown): boolean {
  return toCanonicalJson(a) === toCanonicalJson(b);
}

export function listFinalFlags(file: FlightFile): boolean[] {
  return file.legs.map((leg) => Boolean(file.final || leg.final));
}

/** Returns the flight with exactly the legs flagged in `final` marked final. */
export function setFinalLegs({ final: _, ...file }: FlightFile, final: boolean[]): FlightFile {
  const legs = file.legs.map(({ final: _, ...leg }, index) => (final[index] ? { ...leg, final: true } : leg));
  return { ...file, legs };
}

/** Whether two flight files are equal, ignoring row order and the final flags. */
export function isSameLoad(a: FlightFile, b: FlightFile): boolean {
  const getComparisonKey = (file: FlightFile): unknown => ({
    ...setFinalLegs(file, []),
    load: file.load.map(({ madeUpId: _, ...item }) => toCanonicalJson(item)).sort(),
  });
  return isJsonEqual(getComparisonKey(a), getComparisonKey(b));
}

export function arePlacementsEqual(a: InputPlacement[] = [], b: InputPlacement[] = []): boolean {
  const getComparisonKey = (legPlacements: InputPlacement[]): string[] =>
    legPlacements.map(({ id, position, pieces = 1 }) => `${id} ${position} ${pieces}`).sort();
  return isJsonEqual(getComparisonKey(a), getComparisonKey(b));
}

/** A three-way merge: applies the change from `before` to `after` to `target`. On a conflict, `target` wins. */
export function mergeChange(target: FlightFile, before: FlightFile, after: FlightFile): FlightFile {
  const mergeValue = (targetValue: unknown, oldValue: unknown, newValue: unknown): unknown => {
    if (!isRecord(targetValue) || !isRecord(newValue)) {
      return isJsonEqual(targetValue, oldValue) ? newValue : targetValue;
    }
    const fields = [targetValue, oldValue, newValue].map((part) => new Map(Object.entries(part ?? {})));
    const names = Object.keys({ ...targetValue, ...newValue });
    return Object.fromEntries(
      names.map((name) => [name, mergeValue(fields[0].get(name), fields[1].get(name), fields[2].get(name))]),
    );
  };
  // Legs are matched by index, and items by id.
  const indexByKey = ({ legs, load }: FlightFile): object => ({
    legs: { ...legs },
    load: Object.fromEntries(load.map((item) => [item.id, item])),
  });
  const merged = mergeValue(indexByKey(target), indexByKey(before), indexByKey(after)) as Record<
    string,
    object
  >;
  const [legs, load] = [merged.legs, merged.load].map((entries) => Object.values(entries).filter(Boolean));
  return omitUndefined({ ...target, legs, load });
}

/** Converts one item's placements on a leg to the flight file's `position` format. */
export function toPositionField(legPlacements: InputPlacement[]): string | Record<string, number> {
  return legPlacements.length === 1
    ? legPlacements[0].position
    : Object.fromEntries(legPlacements.map(({ position, pieces = 1 }) => [position, pieces]));
}

/**
 * The parser numbers the rows that have no id, so an inserted row renumbers others. This gives each such row the id
 * that the same load had in `previousFlight`, so that pins and comparisons can match by id.
 */
export function reuseGeneratedIds(parsedInput: ParsedInput, previousFlight?: FlightFile): ParsedInput {
  const { flight, listItemIds = {}, listDiagnostics = {} } = parsedInput;
  const getIdPrefix = (id: string): string => id.replace(/\d+$/, "");
  const getMatchKey = ({ id, from, to, category, weight }: FlightFileItem): string =>
    toCanonicalJson([getIdPrefix(id), from, to, category, weight]);
  const usedIds = new Set(flight.load.filter((item) => !item.madeUpId).map(({ id }) => id));
  const matches = groupBy(previousFlight?.load.filter(({ id }) => !usedIds.has(id)) ?? [], getMatchKey);
  const rows = flight.load.filter((item) => item.madeUpId);
  const newIds = new Map<string, string>();
  for (const row of rows) {
    const candidates = matches.get(getMatchKey(row)) ?? [];
    const sameIdIndex = candidates.findIndex(({ id }) => id === row.id);
    const [match] = candidates.splice(Math.max(0, sameIdIndex), 1);
    if (match) {
      newIds.set(row.id, match.id);
      usedIds.add(match.id);
    }
  }
  let counter = 0;
  for (const { id } of rows.filter((row) => !newIds.has(row.id))) {
    let freeId = id;
    while (usedIds.has(freeId)) {
      freeId = `${getIdPrefix(id)}${++counter}`;
    }
    newIds.set(id, freeId);
    usedIds.add(freeId);
  }
  const mapId = (id: string): string => newIds.get(id) ?? id;
  const load = flight.load.map((item) => ({
    ...item,
    id: mapId(item.id),
    nextTo: item.nextTo && mapId(item.nextTo),
  }));
  const renameItems = (diagnostics: FormattedDiagnostic[] = []): FormattedDiagnostic[] =>
    diagnostics.map((diagnostic) => renameItemIds(diagnostic, mapId));
  return {
    ...parsedInput,
    flight: omitUndefined({ ...flight, load }),
    diagnostics: renameItems(parsedInput.diagnostics),
    listDiagnostics: mapValues(listDiagnostics, renameItems),
    listItemIds: mapValues(listItemIds, (ids: string[] = []) => ids.map(mapId)),
  };
}

function mapValues<Value>(
  record: Partial<Record<string, Value>>,
  map: (value?: Value) => Value,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

/** Scales the item's totals to `pieces` pieces. */
export function resizeItem(item: FlightFileItem, pieces: number): Partial<FlightFileItem> {
  const [weight, volume, value, dryIce] = [item.weight, item.volume, item.value, item.dryIce].map(
    (total) => total && (total * pieces) / (item.pieces ?? 1),
  );
  const bags = item.bags === item.pieces ? item.bags && pieces : item.bags;
  return { pieces, bags, weight, volume, value, dryIce };
}

/** Removes the `undefined` fields, as storing the file would. */
export function omitUndefined(file: FlightFile): FlightFile {
  return JSON.parse(JSON.stringify(file));
}

export function throwInputError<Code extends DiagnosticCode>(
  code: Code,
  ...args: DiagnosticArguments<Code>
): never {
  throw createInputError(code, ...args);
}

/** Runs `action`, and returns an `InputError` instead of throwing it. */
export function catchInputError<Result>(action: () => Result): Result | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) {
      return error;
    }
    throw error;
  }
}
