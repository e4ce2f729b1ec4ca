import type { Reference } from "../../../domain/diagnostics/location.ts";
import type { FlightContext } from "../../types.ts";
import { findCell, formatColumnLetters, type SheetCell, type SheetRow } from "../cells/grid.ts";
import { type FieldOwner, getTableField, isField } from "../names/fields.ts";
import type { HeadingParser, ParsedHeading } from "../names/headings.ts";
import type { ParsedUnit } from "../names/units.ts";
import type { InputTable } from "../regions/tables.ts";
import { locateCell, type TableReporter } from "../reporter.ts";
import { formatStarterMapping } from "../starter-mapping.ts";

export interface AssignedColumn extends ParsedHeading {
  index: number;
}

export interface TableLayout {
  table: InputTable;
  /** The columns that have a field, from left to right. */
  columns: AssignedColumn[];
}

/** A column during classification. `cells` are from the rows that look like items. */
export interface ColumnCandidate {
  index: number;
  /** Empty for a column without a heading. */
  text: string;
  /** Undefined while the column's field is unknown. */
  heading?: ParsedHeading;
  cells: SheetCell[];
}

export interface TableContext {
  parseHeading: HeadingParser;
  flightContext: FlightContext;
  /** The units that apply to the whole file. */
  declaredUnits: ParsedUnit[];
  /** Whether the route is defined outside the table. If so, airport columns belong to the items. */
  hasRoute: boolean;
  /** Whether the table only adds details to ULDs listed in another table. */
  isNotesTable?: boolean;
}

/** The state of one table's column classification. */
export interface ColumnContext extends TableContext {
  table: InputTable;
  candidates: ColumnCandidate[];
  reporter: TableReporter;
}

export function findColumn(layout: TableLayout, owner: FieldOwner, name: string): AssignedColumn | undefined {
  return layout.columns.find(({ field }) => isField(field, owner, name));
}

export function findColumnAt(layout: TableLayout, index: number | undefined): AssignedColumn | undefined {
  return layout.columns.find((column) => column.index === index);
}

/** Returns the gross weight column, then its fallback, the net weight column. */
export function listWeightColumns(layout: TableLayout): AssignedColumn[] {
  const columns = [findColumn(layout, "item", "weight"), findColumn(layout, "list", "net")];
  return columns.filter((column) => column !== undefined);
}

export function filterByField(
  columns: ColumnCandidate[],
  owner: FieldOwner,
  name: string,
): ColumnCandidate[] {
  return columns.filter(({ heading }) => isField(heading?.field, owner, name));
}

export function hasField(columns: ColumnCandidate[], owner: FieldOwner, name: string): boolean {
  return filterByField(columns, owner, name).length > 0;
}

/** Overrides any field that the heading implied. */
export function assignField(column: ColumnCandidate, owner: FieldOwner, name: string): void {
  const { heading, text } = column;
  const field = getTableField(owner, name);
  column.heading = { ...heading, text, field, units: heading?.units ?? [], isLoose: false };
}

export function listColumnCells(rows: SheetRow[], index: number): SheetCell[] {
  return rows.flatMap((row) => findCell(row, index) ?? []);
}

type NamedColumn = Pick<ColumnCandidate, "index" | "text">;

/** Has no row, so a warning about a column is the same under each repetition of the header. */
export function locateColumn({ sheet }: InputTable, { index, text }: NamedColumn): Reference {
  return locateCell(sheet, { column: index }, text);
}

export function locateHeading({ sheet, header }: InputTable, { index, text }: NamedColumn): Reference {
  return locateCell(sheet, { row: header.number, column: index }, text);
}

/** The column's key in a mapping file. */
export function formatColumnKey({ index, text }: NamedColumn): string {
  return text || `column ${formatColumnLetters(index)}`;
}

export function formatColumnMapping(columns: NamedColumn[]): string | undefined {
  return formatStarterMapping("columns", columns.map(formatColumnKey));
}
