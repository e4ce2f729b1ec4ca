// Number and table formatting for terminal output.

import { roundDown, roundUp } from "../../shared/documents/model/rounding.ts";
import { RELATIVE_EPSILON } from "../../shared/domain/tables.ts";

const LINE_WIDTH = 100;
const INDENT = "  ";
const COLUMN_GAP = "  ";

/** Formats `value` with comma thousands separators, regardless of locale. */
export function formatGrouped(value: number, decimals = 0): string {
  const [integerPart, fraction] = Math.abs(value).toFixed(decimals).split(".");
  const text = [integerPart.replace(/\B(?=(\d{3})+$)/g, ","), fraction].filter(Boolean).join(".");
  return value < 0 && /[1-9]/.test(text) ? `-${text}` : text;
}

/** Formats `weight` with one decimal, omitted if zero. */
export function formatWeightValue(weight: number): string {
  return formatGrouped(weight, 1).replace(/\.0$/, "");
}

/** For margins, which rounding must not increase. Tolerates floating-point error of 1e-6 of the last digit. */
export function formatFloored(value: number, decimals = 0): string {
  const scale = 10 ** decimals;
  return formatGrouped(Math.floor(value * scale + 1e-6) / scale, decimals);
}

/**
 * Rounds `[min, value, max]` to `decimals`. The limits are rounded inward and `value` stays on the same side of each,
 * so that rounding neither hides nor introduces a violation.
 */
export function roundWithinLimits(range: [number, number, number], decimals: number): number[] {
  const scale = 10 ** decimals;
  const [min, value, max] = range.map((term) => term * scale);
  const [low, high] = [roundUp(min), roundDown(max)];
  const tolerance = RELATIVE_EPSILON * Math.abs(value);
  let steps = Math.round(value);
  if (value > max + tolerance) {
    steps = Math.max(steps, high + 1);
  } else if (value < min - tolerance) {
    steps = Math.min(steps, low - 1);
  } else if (low <= high) {
    steps = Math.min(Math.max(steps, low), high);
  } else {
    return [steps, steps, steps].map((count) => count / scale);
  }
  return [low, steps, high].map((count) => count / scale);
}

export function formatItemCount(count: number, noun: string): string {
  return `${formatGrouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Returns one line per row. `align` has an `l` (left) or an `r` (right) for each column. */
export function formatTable(rows: string[][], align: string): string[] {
  const widths = [...align].map((_, column) => Math.max(0, ...rows.map((row) => row[column].length)));
  const padCell = (cell: string, column: number): string =>
    align[column] === "l" ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(padCell).filter(Boolean).join(COLUMN_GAP));
}

/** Arranges equal-length `lines` in as many columns as fit `LINE_WIDTH`, in column-major order. */
export function formatColumns(lines: string[]): string[] {
  const gutter = COLUMN_GAP.repeat(2);
  const columnCount = Math.max(1, Math.floor(LINE_WIDTH / ((lines[0]?.length ?? 0) + gutter.length)));
  const rowCount = Math.ceil(lines.length / columnCount);
  return Array.from({ length: rowCount }, (_, row) =>
    lines.filter((_, index) => index % rowCount === row).join(gutter),
  );
}

/** Omits the heading if `lines` is empty. */
export function formatSection(heading: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [heading, ...indentLines(lines)];
}

export function indentLines(lines: string[]): string[] {
  return lines.map((line) => INDENT + line);
}
