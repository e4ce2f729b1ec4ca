import type { DiagnosticCode } from "../../../domain/diagnostics/catalogue/index.ts";
import {
  createDiagnostic,
  type Diagnostic,
  type DiagnosticArguments,
} from "../../../domain/diagnostics/diagnostic.ts";
import type { Reference } from "../../../domain/diagnostics/location.ts";
import { convertSerialDate, parseDateCandidates } from "../../dates.ts";
import { findCell, type InputSheet, type SheetCell, type SheetRow } from "../cells/grid.ts";
import type { TableLayout } from "../columns/layout.ts";
import type { ParsedHeading } from "../names/headings.ts";
import { type ParsedUnit, parseUnitList } from "../names/units.ts";
import { locateCell } from "../reporter.ts";

/** A cell with its heading. */
export interface CellEntry {
  sheet: InputSheet;
  heading: ParsedHeading;
  cell: SheetCell;
  /** The heading's address, if the cell is in a table column. */
  headingCell?: Pick<SheetCell, "row" | "column">;
  /** From the unit columns of the same row. */
  rowUnits?: ParsedUnit[];
  /** Set for a total: a wrong unit would be detected as a mismatch with the sum. */
  isUnitOptional?: boolean;
  /** Set for a quantity in free text, to which the file's declared units do not apply. */
  hasInlineUnit?: boolean;
}

export function locateEntry({ sheet, cell, heading }: CellEntry): Reference {
  return locateCell(sheet, cell, heading.text);
}

/** Returns the entries for any of the fields `names`. */
export function filterEntries<Entry extends CellEntry>(entries: Entry[], ...names: string[]): Entry[] {
  return entries.filter(({ heading }) => names.includes(heading.field.name));
}

/** Returns two dates if day and month are ambiguous. */
export function listPossibleDates({ cell, sheet }: CellEntry): string[] {
  return cell.isDate
    ? convertSerialDate(cell.number ?? 0, sheet.is1904DateSystem)
    : parseDateCandidates(cell.text, sheet.is1904DateSystem);
}

/** Thrown for a cell that cannot be parsed. Its diagnostic has a `location` only if the fix is in another cell. */
export class CellError {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    this.diagnostic = diagnostic;
  }
}

export function rejectCell<Code extends DiagnosticCode>(
  code: Code,
  ...args: DiagnosticArguments<Code>
): never {
  throw new CellError(createDiagnostic(code, ...args));
}

/** Returns the non-blank cells of `row`, each with its column's heading. */
export function listRowEntries({ row, layout }: { row: SheetRow; layout: TableLayout }): CellEntry[] {
  const { sheet, header } = layout.table;
  const entries = layout.columns.flatMap((heading) => {
    const cell = findCell(row, heading.index);
    return cell ? [{ sheet, heading, cell, headingCell: { row: header.number, column: heading.index } }] : [];
  });
  const isUnitEntry = ({ heading }: CellEntry): boolean => heading.field.kind === "units";
  const rowUnits = entries.filter(isUnitEntry).flatMap(({ cell }) => parseUnitList(cell.text) ?? []);
  return entries.filter((entry) => !isUnitEntry(entry)).map((entry) => ({ ...entry, rowUnits }));
}
