// Reads the flight fields and units that a file has outside its tables.

import { normaliseId } from "../../domain/fields.ts";
import type { TableMapping } from "../mapping-file.ts";
import type { FlightContext } from "../types.ts";
import type { InputSheet } from "./cells/grid.ts";
import { findStatedWeightUnit, type ParsedUnit, parseUnitList } from "./names/units.ts";
import { type FlightEntry, PreambleReader } from "./regions/preamble-reader.ts";
import type { InputTable } from "./regions/tables.ts";
import type { TableReporter } from "./reporter.ts";
import { filterEntries, locateEntry } from "./values/entry.ts";

const MAX_COVER_SHEETS = 10;
const MAX_COVER_SHEET_ROWS = 300;

export function hasColumn(table: InputTable | undefined, name: string): boolean {
  return [...(table?.headings.values() ?? [])].some(({ field, isLoose }) => field.name === name && !isLoose);
}

export function hasFuelField(table: InputTable | undefined, preamble: FlightEntry[]): boolean {
  return hasColumn(table, "fuel") || filterEntries(preamble, "fuel").length > 0;
}

/** Reads the rows above each sheet's first table, and the other sheets if a flight's fuel is still missing. */
export function readPreamble(
  sheets: InputSheet[],
  tables: InputTable[],
  isLoadList: boolean,
  reporter: TableReporter,
): FlightEntry[] {
  const firstTables = tables.filter((table, index) => table.sheet !== tables[index - 1]?.sheet);
  const entriesAbove = firstTables.flatMap(({ sheet, rowsAbove }) =>
    new PreambleReader(sheet).read(rowsAbove, reporter),
  );
  const isComplete = tables.length > 0 && (isLoadList || hasFuelField(tables[0], entriesAbove));
  const coverSheets = isComplete
    ? []
    : sheets.filter((sheet) => !sheet.isHidden && !firstTables.some((table) => table.sheet === sheet));
  const coverEntries = coverSheets
    .slice(0, MAX_COVER_SHEETS)
    .flatMap((sheet) => new PreambleReader(sheet).read(sheet.rows.slice(0, MAX_COVER_SHEET_ROWS), reporter));
  return [...entriesAbove, ...coverEntries];
}

/** Derives from a flight's preamble the context that a load list gets from its flight file. */
export function buildFlightContext(preamble: FlightEntry[]): FlightContext {
  const listTexts = (name: string): string[] => filterEntries(preamble, name).map(({ cell }) => cell.text);
  const [route] = listTexts("route");
  const stops = route?.split(/[^a-z\d]+/i) ?? [...listTexts("from").slice(0, 1), ...listTexts("to")];
  return { flight: listTexts("flight").map(normaliseId)[0], stops: stops.map(normaliseId) };
}

/** Returns the units for the whole file, from the preamble, from lines below the tables, and from `mapping`. */
export function readDeclaredUnits(
  preamble: FlightEntry[],
  tables: InputTable[],
  mapping: TableMapping | undefined,
  reporter: TableReporter,
): ParsedUnit[] {
  const preambleUnits = filterEntries(preamble, "units").flatMap((entry) => {
    const units = parseUnitList(entry.cell.text);
    if (!units && !entry.isFromTitle && !entry.heading.isLoose) {
      reporter.add("cell.unitUnknown", { unit: entry.cell.text }, locateEntry(entry));
    }
    return units ?? [];
  });
  const footerUnits = tables.flatMap(({ body }) =>
    body.flatMap(({ cells }) => (cells.length === 1 && findStatedWeightUnit(cells[0].text)) || []),
  );
  const mappingUnits = Object.values(mapping?.units ?? {}).flatMap((unit) => parseUnitList(unit) ?? []);
  return [...preambleUnits, ...new Set(footerUnits), ...mappingUnits];
}
