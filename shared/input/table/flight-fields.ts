// Merges the flight and leg fields of the preamble and the columns. Cells for the same field must have equal values.

import { formatPath, type Path } from "../../domain/diagnostics/location.ts";
import { quote } from "../../domain/format.ts";
import { groupBy } from "../../domain/group-by.ts";
import { INPUT_LIMITS } from "../../domain/input-limits.ts";
import type { RawRecord } from "../types.ts";
import { createLimitError } from "./cells/limits.ts";
import { FLIGHT_FIELDS, isWeightField, LEG_FIELDS, type TableField } from "./names/fields.ts";
import { setAtPath } from "./names/schema-fields.ts";
import type { FlightEntry } from "./regions/preamble-reader.ts";
import { locateRow, type TableReporter } from "./reporter.ts";
import type { CellParser } from "./values/cell-parser.ts";
import { filterEntries, locateEntry } from "./values/entry.ts";

type EntriesByPath = Map<string, FlightEntry[]>;

const REQUIRED_FIELDS = [...FLIGHT_FIELDS, ...LEG_FIELDS].filter(({ path }) =>
  ["flight", "date", "aircraft", "from", "to", "fuel.takeOff", "fuel.trip"].includes(path.join(".")),
);
const MAX_CONFLICT_COUNT = 3;

function buildFieldPath(field: TableField, legIndex = 0): Path {
  return field.owner === "leg" ? ["legs", legIndex, ...field.path] : field.path;
}

/** Expands `route: FRA-JFK-LAX` into the `from` and `to` of each leg. */
function expandRoute(entry: FlightEntry, parser: CellParser): FlightEntry[] {
  const airports = (parser.parse(entry, ["route"]) ?? []) as string[];
  return airports.slice(1, 100).flatMap((_, legIndex) =>
    LEG_FIELDS.slice(0, 2).map((field, endIndex) => ({
      ...entry,
      heading: { ...entry.heading, field },
      cell: { ...entry.cell, text: airports[legIndex + endIndex] },
      legIndex,
    })),
  );
}

function toComparisonKey(value: unknown): string {
  return JSON.stringify(value).replace(/\s/g, "").toUpperCase();
}

/** Returns undefined, and reports the conflict, if `entries` have different values. */
function readConsistentValue(entries: FlightEntry[], path: Path, parser: CellParser): unknown {
  const { reporter } = parser;
  const explicitEntries = entries.filter((entry) => !entry.isFromTitle);
  const [first, ...otherEntries] = explicitEntries.length > 0 ? explicitEntries : entries;
  const value = parser.parse(first, path);
  reporter.recordLocation(path, locateEntry(first));
  const seenTexts = new Set([first.cell.text]);
  let conflictCount = 0;
  for (const entry of otherEntries) {
    const isDuplicate =
      seenTexts.has(entry.cell.text) && entry.heading === first.heading && !entry.rowUnits?.length;
    if (value === undefined || conflictCount === MAX_CONFLICT_COUNT || (isDuplicate && !entry.cell.error)) {
      continue;
    }
    seenTexts.add(entry.cell.text);
    const otherValue = parser.parse(entry, path);
    if (otherValue !== undefined && toComparisonKey(otherValue) !== toComparisonKey(value)) {
      const text = entry.cell.isDate ? String(otherValue) : entry.cell.text;
      const otherText = first.cell.isDate ? String(value) : first.cell.text;
      const { owner, names } = entry.heading.field;
      reporter.add(
        owner === "leg" ? "table.legValueConflict" : "table.flightValueConflict",
        { field: names[0], value: text, otherValue: otherText },
        { ...locateEntry(entry), path, related: locateRow(first.sheet, first.cell.row) },
      );
      conflictCount++;
    }
  }
  return conflictCount > 0 ? undefined : value;
}

/** Reports and drops values for legs beyond the route, which come from a repeated name or a number split by a comma. */
function filterRouteEntries(entries: FlightEntry[], reporter: TableReporter): FlightEntry[] {
  const airports = filterEntries(entries, "from", "to");
  const legCount = airports.length > 0 ? countLegs(airports) : Number.POSITIVE_INFINITY;
  for (const entry of entries.filter(({ legIndex = 0 }) => legIndex >= legCount)) {
    reporter.add("table.legNotInRoute", { leg: (entry.legIndex ?? 0) + 1 }, locateEntry(entry));
  }
  return entries.filter(({ legIndex = 0 }) => legIndex < legCount);
}

function countLegs(entries: FlightEntry[]): number {
  return 1 + entries.reduce((max, { legIndex = 0 }) => Math.max(max, legIndex), 0);
}

function reportMissingFields(groups: EntriesByPath, legCount: number, reporter: TableReporter): void {
  // Passengers and adjustments given for one leg are required on all legs, so that no weight is omitted by mistake.
  const perLegFields = [...groups.values()]
    .map(([{ heading }]) => heading.field)
    .filter(({ name }) => name === "passengers" || name === "adjustments");
  for (const field of [...REQUIRED_FIELDS, ...perLegFields.slice(0, 200)]) {
    for (let legIndex = 0; legIndex < (field.owner === "leg" ? legCount : 1); legIndex++) {
      const path = buildFieldPath(field, legIndex);
      if (!groups.has(formatPath(path))) {
        const isRequired = REQUIRED_FIELDS.includes(field);
        const isLegNamed = legCount > 1 && field.owner === "leg";
        reporter.add(
          isRequired ? "table.fieldMissing" : "table.fieldMissingOnLeg",
          {
            field: field.names[0] + (isRequired && isWeightField(field) ? " (kg)" : ""),
            leg: isLegNamed ? legIndex + 1 : undefined,
            unknownNames: [...reporter.unknownNames],
          },
          isLegNamed ? { legIndex } : {},
        );
        reporter.suppressPath(path);
      }
    }
  }
}

/** Converts a leg's adjustments from a record by name to the JSON format's list. */
function convertAdjustments(
  leg: RawRecord,
  path: Path,
  groups: EntriesByPath,
  reporter: TableReporter,
): void {
  const adjustments = Object.entries(leg.adjustments as Record<string, RawRecord>);
  leg.adjustments = adjustments.map(([name, fields], index) => {
    const [entry] = groups.get(formatPath([...path, name, "weight"])) ?? [];
    const reference = entry ? locateEntry(entry) : { location: { heading: `adjustment ${quote(name)}` } };
    reporter.recordLocation([...path, index], reference);
    return { name, ...fields };
  });
}

export function buildFlightData(entries: FlightEntry[], parser: CellParser): RawRecord {
  const { reporter } = parser;
  const expandedEntries = entries.flatMap((entry) =>
    entry.heading.field.kind === "route" ? expandRoute(entry, parser) : [entry],
  );
  const groups = groupBy(filterRouteEntries(expandedEntries, reporter), ({ heading, legIndex }) =>
    formatPath(buildFieldPath(heading.field, legIndex)),
  );
  const legCount = countLegs([...groups.values()].map(([first]) => first));
  if (legCount > INPUT_LIMITS.legs) {
    throw createLimitError("table.tooManyLegs");
  }
  const flight: RawRecord = {};
  const legs: RawRecord[] = Array.from({ length: legCount }, () => ({ fuel: {} }));
  for (const group of groups.values()) {
    const [{ heading, legIndex = 0, sheet, cell }] = group;
    const value = readConsistentValue(group, buildFieldPath(heading.field, legIndex), parser);
    if (value !== undefined) {
      setAtPath(heading.field.owner === "leg" ? legs[legIndex] : flight, heading.field.path, value);
    }
    if (heading.field.path.join(".") === "fuel.takeOff") {
      reporter.recordLocation(["legs", legIndex, "fuel"], locateEntry(group[0]));
      reporter.recordLocation(["legs", legIndex], locateRow(sheet, cell.row));
    }
  }
  reportMissingFields(groups, legCount, reporter);
  for (const [legIndex, leg] of legs.entries()) {
    if (leg.adjustments) {
      convertAdjustments(leg, ["legs", legIndex, "adjustments"], groups, reporter);
    }
  }
  return { ...flight, legs };
}
