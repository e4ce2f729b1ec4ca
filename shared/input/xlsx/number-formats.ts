// Interprets number formats: dates, unit suffixes, scaling by thousands, and id prefixes.

import { format, getFormatInfo } from "numfmt";
import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { cleanText, type SheetCell } from "../table/cells/grid.ts";

export type CellContent = Omit<SheetCell, "row" | "column">;

/** Excel's limit. */
const MAX_FORMAT_LENGTH = 255;

/**
 * The built-in formats that change a number's meaning (ECMA-376 part 1, 18.8.30). One code represents all date formats.
 */
const BUILT_IN_FORMATS: [first: number, last: number, code: string][] = [
  [9, 10, "0%"],
  [11, 11, "0.00E+00"],
  [14, 22, "yyyy-mm-dd"],
  [27, 36, "yyyy-mm-dd"],
  [45, 47, "yyyy-mm-dd"],
  [48, 48, "##0.0E+0"],
  [50, 58, "yyyy-mm-dd"],
];

export function findBuiltInFormat(id: number): string | undefined {
  return BUILT_IN_FORMATS.find(([first, last]) => id >= first && id <= last)?.[2];
}

/** Returns undefined for an invalid format, which spreadsheets also ignore. */
function applyFormat(code: string, value: number | string): string | undefined {
  try {
    // Excel treats an unquoted unit as literal text, but the library parses its letters as date tokens.
    const quotedCode = code.slice(0, MAX_FORMAT_LENGTH).replace(/(?<=[0#] ?)(kgs?|lbs?)(?=;|$)/gi, '"$1"');
    return cleanText(format(quotedCode, value, { nbsp: false }));
  } catch {
    return undefined;
  }
}

export function formatTextCell(text: string, code: string | undefined): CellContent {
  return { text: text !== "" && code?.includes("@") ? (applyFormat(code, text) ?? text) : text };
}

/** A format may have separate sections for large and small numbers, so the scale is derived from `displayText`. */
function isInThousands(number: number, displayText: string, code: string): boolean {
  const digits = Number(displayText.replace(/[^\d.]/g, ""));
  return /[0#?],+(?![0#?,])/.test(code) && Math.abs(digits - number / 1000) < Math.abs(digits - number);
}

export function formatNumberCell(number: number, code: string | undefined): CellContent {
  const unformattedCell = { text: String(number), number };
  const displayText = code === undefined ? undefined : applyFormat(code, number);
  if (code === undefined || displayText === undefined) {
    return unformattedCell;
  }
  const { isDate, type } = getFormatInfo(code.slice(0, MAX_FORMAT_LENGTH));
  if (isDate && !/^[#0?]/.test(code)) {
    return { ...unformattedCell, isDate };
  }
  if (type === "scientific") {
    return { ...unformattedCell, isScientific: true };
  }
  if (!/\d/.test(displayText)) {
    // Forms display 0 as a blank or a dash.
    return number === 0 || displayText !== ""
      ? unformattedCell
      : { ...unformattedCell, error: createDiagnostic("cell.hiddenByFormat") };
  }
  const suffix = displayText.match(/[\p{L}%][\p{L}\d³²]*/gu)?.join(" ");
  if (isInThousands(number, displayText, code)) {
    return { text: displayText, number: number / 1000, suffix, isScaled: true };
  }
  // Rounding and separators do not change the meaning, but letters, dashes and leading zeros are part of an id.
  return {
    text: suffix || /^0\d|\d-\d/.test(displayText) ? displayText : unformattedCell.text,
    number,
    suffix,
  };
}
