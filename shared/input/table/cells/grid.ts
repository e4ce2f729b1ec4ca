// The data model shared by CSV, TSV and XLSX input.

import type { Diagnostic } from "../../../domain/diagnostics/diagnostic.ts";

/** A cell that is not blank. */
export interface SheetCell {
  row: number;
  /** Zero-based. */
  column: number;
  text: string;
  /** The value of a numeric workbook cell. If set, `text` is not parsed. */
  number?: number;
  /** Whether the number format is a date format. */
  isDate?: boolean;
  /** Text that the number format prints next to the number, such as `kg`. */
  suffix?: string;
  /** Whether the number format shows thousands. If so, `number` is the displayed value. */
  isScaled?: boolean;
  isScientific?: boolean;
  isStruckThrough?: boolean;
  /** Whether the value is copied from the cell above, as in a vertical merge. */
  isMerged?: boolean;
  /** Reported only if the cell's value is read. */
  error?: Diagnostic;
}

/** A row with at least one cell. `cells` are sorted by column. */
export interface SheetRow {
  number: number;
  cells: SheetCell[];
  /** Set for delimited text. Includes blank fields. */
  fieldCount?: number;
  isHidden?: boolean;
}

export interface InputSheet {
  /** Set in a workbook of several sheets. */
  name?: string;
  isHidden?: boolean;
  rows: SheetRow[];
  /** Set for delimited text. */
  delimiter?: string;
  /** Whether the last row has no line terminator. */
  isUnterminated?: boolean;
  /** Whether serial dates count from 1904 instead of 1900. */
  is1904DateSystem?: boolean;
  errors?: Diagnostic[];
  warnings?: Diagnostic[];
}

export function findCell(row: SheetRow, column: number | undefined): SheetCell | undefined {
  return row.cells.find((cell) => cell.column === column);
}

/** Joins the unmerged cells with spaces, truncated to 20 cells of 300 characters. */
export function joinRowText(row: SheetRow): string {
  const cells = listUnmergedCells(row).slice(0, 20);
  return cells.map(({ text }) => text.slice(0, 300)).join(" ");
}

export function listUnmergedCells({ cells }: SheetRow): SheetCell[] {
  return cells.filter(({ isMerged }) => !isMerged);
}

/** Trims `text`, removes invisible characters, and normalises special spaces and full-width characters. */
export function cleanText(text: string): string {
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/[\u00a0\u2007\u2009\u202f]/g, " ")
    .replace(/[０-９Ａ-Ｚａ-ｚ]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .trim();
}

export function formatColumnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : formatColumnLetters(Math.floor(column / 26) - 1) + letter;
}
