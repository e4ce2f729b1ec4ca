// Converts a worksheet's stored cell to a `SheetCell`.

import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { cleanText, type SheetCell } from "../table/cells/grid.ts";
import { createCorruptWorkbookError, isXmlTrue } from "./archive.ts";
import { type CellContent, formatNumberCell, formatTextCell } from "./number-formats.ts";
import type { CellStyle } from "./styles.ts";

export interface StoredCell {
  row: number;
  column: number;
  /** The `t` attribute. */
  type?: string;
  style?: CellStyle;
  formula?: string;
  value?: string;
  /** The inline string, which takes precedence over `value` in an `inlineStr` cell. */
  inlineText?: string;
  /** Whether any run of the inline string is struck through. */
  hasStrikethrough?: boolean;
}

export interface SharedString {
  text: string;
  hasStrikethrough: boolean;
}

/** State shared by all sheets of a workbook. */
export interface WorkbookState {
  strings: SharedString[];
  /** Whether `fullCalcOnLoad` is set, as by programs that do not evaluate formulas. */
  needsRecalculation: boolean;
}

/** Sums and products of positive constants, which cannot evaluate to 0. */
const POSITIVE_FORMULA = /^[\s(+]*[1-9][\d.]*(?:[\s()]*[+*][\s(]*[1-9][\d.]*)*[\s)]*$/;

/** Control characters are stored as `_x000D_`. */
export function decodeCellText(text: string): string {
  const decodedText = text.replace(/_x([0-9A-F]{4})_/gi, (_, code) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
  return cleanText(decodedText.replace(/\r\n?/g, "\n"));
}

function parseNumericValue(value: string, format: string | undefined): CellContent {
  // Spreadsheets calculate with 15 significant digits but store 17.
  const number = Number(Number(value).toPrecision(15));
  if (!Number.isFinite(number)) {
    throw createCorruptWorkbookError();
  }
  return formatNumberCell(number, format);
}

function readCellContent(cell: StoredCell, { strings, needsRecalculation }: WorkbookState): CellContent {
  const { type, inlineText, formula, style } = cell;
  const value = (type === "inlineStr" ? (inlineText ?? cell.value) : (cell.value ?? inlineText)) ?? "";
  if (value.trim() === "") {
    // A formula whose result is empty text is stored with the type `str`.
    const error = createDiagnostic("cell.formulaWithoutResult");
    return formula !== undefined && type !== "str" ? { text: "=", error } : { text: "" };
  }
  const isZeroResult = formula !== undefined && value === "0" && type !== "s";
  if (isZeroResult && (needsRecalculation || POSITIVE_FORMULA.test(formula.slice(0, 200)))) {
    return { text: "=", error: createDiagnostic("cell.formulaNotCalculated") };
  }
  switch (type) {
    case "s":
      if (strings[Number(value)] === undefined) {
        throw createCorruptWorkbookError();
      }
      return formatTextCell(strings[Number(value)].text, style?.format);
    case "b":
      return { text: isXmlTrue(value.trim()) ? "TRUE" : "FALSE" };
    case "e":
      return { text: value, error: createDiagnostic("cell.formulaError", { value }) };
    case "str":
    case "inlineStr":
    case "d":
      return formatTextCell(decodeCellText(value), style?.format);
    default:
      return parseNumericValue(value, style?.format);
  }
}

/** Returns undefined for a blank cell. */
export function convertStoredCell(cell: StoredCell, workbook: WorkbookState): SheetCell | undefined {
  const content = readCellContent(cell, workbook);
  const sharedString = cell.type === "s" ? workbook.strings[Number(cell.value)] : undefined;
  const isStruckThrough =
    sharedString?.hasStrikethrough || cell.hasStrikethrough || cell.style?.isStruckThrough;
  return content.text === ""
    ? undefined
    : { row: cell.row, column: cell.column, ...content, isStruckThrough };
}
