// Converts sheets to a flight or a load list in stages: cells/ normalises cells, regions/ finds tables and classifies
// rows, columns/ classifies columns, and items/ reads the load. Every non-blank cell is read, known to be irrelevant,
// or reported.

import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { InputError } from "../../domain/errors.ts";
import type { TableMapping } from "../mapping-file.ts";
import type { FlightContext, RawInput, RawRecord } from "../types.ts";
import { type InputSheet, joinRowText } from "./cells/grid.ts";
import { normaliseSheet } from "./cells/normalise-sheet.ts";
import {
  type DecimalSeparator,
  detectDecimalSeparators,
  inferSeparatorFromUldWeights,
} from "./cells/numbers.ts";
import { listWeightColumns } from "./columns/layout.ts";
import { buildFlightData } from "./flight-fields.ts";
import { readLoad } from "./items/index.ts";
import { readListIdentity } from "./list-identity.ts";
import { isField, isFlightOrLegField, isNumericField } from "./names/fields.ts";
import { createHeadingParser } from "./names/headings.ts";
import type { ParsedUnit } from "./names/units.ts";
import { buildFlightContext, hasColumn, hasFuelField, readDeclaredUnits, readPreamble } from "./preamble.ts";
import { readNotesTable, readTables } from "./read-tables.ts";
import type { FlightEntry } from "./regions/preamble-reader.ts";
import { type BodyRow, isUldRow } from "./regions/rows.ts";
import { selectTables } from "./regions/select-tables.ts";
import { TableReporter } from "./reporter.ts";
import { CellParser } from "./values/cell-parser.ts";
import { type CellEntry, filterEntries, listRowEntries } from "./values/entry.ts";

const TABLE_NOT_FOUND = createDiagnostic("table.notFound");

/** The decimal separator is inferred from the whole file before any number is parsed. */
function inferDecimalSeparators(
  preamble: FlightEntry[],
  rows: { row: BodyRow; entries: CellEntry[] }[],
  declaredUnits: ParsedUnit[],
): DecimalSeparator[] {
  const isTextNumber = ({ heading, cell }: CellEntry): boolean =>
    isNumericField(heading.field) && cell.number === undefined;
  const allEntries = [...preamble, ...rows.flatMap(({ entries }) => entries)];
  const separators = detectDecimalSeparators(allEntries.filter(isTextNumber).map(({ cell }) => cell.text));
  const weights = rows.flatMap(({ row, entries }) =>
    isUldRow(row)
      ? entries.filter((entry) => isTextNumber(entry) && entry.heading === listWeightColumns(row.layout)[0])
      : [],
  );
  const isInTonnes = weights.some(({ heading, rowUnits = [] }) =>
    [...heading.units, ...rowUnits, ...declaredUnits].some(({ factor }) => factor === 1000),
  );
  return separators.length > 0 || isInTonnes
    ? separators
    : inferSeparatorFromUldWeights(weights.map(({ cell }) => cell.text));
}

function mergeFlightEntries(preamble: FlightEntry[], columnEntries: FlightEntry[]): FlightEntry[] {
  const hasRouteColumn = columnEntries.some(({ heading }) => isField(heading.field, "leg", "to"));
  const isFlightEntry = ({ heading: { field }, isFromTitle }: FlightEntry): boolean =>
    field.name === "route" ? !(isFromTitle && hasRouteColumn) : !["units", "total"].includes(field.name);
  return [...preamble.filter(isFlightEntry), ...columnEntries];
}

/** `targetFlight` is set if the file is a load list for that flight. */
export function readFlightSheets(
  rawSheets: InputSheet[],
  targetFlight?: FlightContext,
  mapping?: TableMapping,
): RawInput {
  const isLoadList = targetFlight !== undefined;
  const sheets = rawSheets.map((sheet) => normaliseSheet(sheet, mapping));
  const reporter = new TableReporter();
  reporter.addDiagnostics(sheets.flatMap(({ errors = [] }) => errors));
  const parseHeading = createHeadingParser(mapping);
  const tables = selectTables(sheets, parseHeading, targetFlight ?? { stops: [] }, reporter);
  const [firstTable] = tables.load;
  reporter.addDiagnostics(tables.load.flatMap(({ sheet }) => sheet.warnings ?? []));
  const preamble = readPreamble(sheets, tables.load, isLoadList, reporter);
  const hasFuel = hasFuelField(firstTable, preamble);
  const hasAircraft = hasColumn(firstTable, "aircraft") || filterEntries(preamble, "aircraft").length > 0;
  const isFlight = hasFuel || (!isLoadList && hasAircraft);
  if (!firstTable && (isLoadList || !hasFuel)) {
    throw new InputError([...reporter.errors.slice(0, 1), TABLE_NOT_FOUND]);
  }

  const isItemsOnly = isLoadList || !isFlight;
  const explicitEntries = preamble.filter((entry) => !(entry.isFromTitle && hasColumn(firstTable, "fuel")));
  const flightContext = targetFlight ?? buildFlightContext(explicitEntries);
  const declaredUnits = readDeclaredUnits(preamble, tables.load, mapping, reporter);
  const hasRoute = isItemsOnly || filterEntries(explicitEntries, "to", "route").length > 0;
  const context = { parseHeading, flightContext, declaredUnits, hasRoute };
  const { rows, flights } = readTables(tables.load, context, isLoadList, reporter);
  const notes = tables.notes.flatMap((table) => readNotesTable(table, context));

  const rowEntries = rows
    .filter(({ role }) => !["title", "note", "unused"].includes(role))
    .map((row) => ({ row, entries: listRowEntries(row) }));
  const separators = inferDecimalSeparators(preamble, rowEntries, declaredUnits);
  const parser = new CellParser(declaredUnits, separators, reporter);
  const preambleTotals = filterEntries(preamble, "total");
  const isRejected = rows.every(({ role }) => role === "flight") && reporter.errors.length > 0;
  const load = isRejected
    ? []
    : firstTable && readLoad({ rows, notes, preambleTotals }, flightContext, parser);

  const columnEntries = rowEntries
    .flatMap(({ row, entries }) => (row.role === "item" || row.role === "flight" ? entries : []))
    .filter(({ heading }) => isFlightOrLegField(heading.field));
  const flightEntries = mergeFlightEntries(preamble, columnEntries);
  const title = [firstTable?.sheet.name, ...(firstTable?.rowsAbove.map(joinRowText) ?? [])].join("\n");
  const flight: RawRecord = isItemsOnly ? {} : buildFlightData(flightEntries, parser);
  const flightReference = isItemsOnly
    ? readListIdentity(flightEntries, title, flights, flightContext, reporter)
    : undefined;
  const { units } = parser.quantityParser;
  if (units.weight === undefined && reporter.errors.length > 0) {
    reporter.suppressPath(["units"]);
  }
  return {
    kind: isFlight ? "flight" : "loadList",
    data: { version: 1, ...flight, units, ...(load && { load }) },
    locate: (diagnostic) =>
      !firstTable && diagnostic.path?.length === 1 && diagnostic.path[0] === "load"
        ? TABLE_NOT_FOUND
        : reporter.locate(diagnostic),
    diagnostics: reporter.listDiagnostics(),
    flightReference,
    columns: reporter.columns,
  };
}
