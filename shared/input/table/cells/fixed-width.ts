// Reads lists printed as text, whose columns are aligned with spaces instead of a delimiter.

import { MAX_COLUMNS } from "../../limits.ts";

const MAX_LINE_LENGTH = MAX_COLUMNS;
const ULD_ROW = /\b[A-Z]{3} ?\d{4,5} ?[A-Z\d]{2,3} {2}/;

/** Splits `line` at runs of two or more spaces. */
function splitFields(line: string): { start: number; end: number; text: string }[] {
  return [...line.matchAll(/\S+(?: \S+)*/g)].map(({ 0: text, index }) => ({
    start: index,
    end: index + text.length,
    text,
  }));
}

/** Returns undefined unless `text` has a header with aligned ULD rows below it. */
export function convertToTabDelimited(text: string): string | undefined {
  const lines = text.split("\n");
  const firstUldIndex = lines.findIndex((line) => line.length <= MAX_LINE_LENGTH && ULD_ROW.test(line));
  if (firstUldIndex < 1 || text.includes("\t") || lines.some(({ length }) => length > MAX_LINE_LENGTH)) {
    return undefined;
  }
  const headerCandidates = lines.slice(Math.max(0, firstUldIndex - 5), firstUldIndex).map(splitFields);
  const columns = headerCandidates.reduce((longest, fields) =>
    fields.length >= longest.length ? fields : longest,
  );
  const rows = lines.map((line) => {
    const cells: string[] = [];
    for (const { start, end, text: field } of splitFields(line)) {
      // A field belongs to the heading with the largest overlap, or else to the nearest heading.
      const overlaps = columns.map((column) => Math.min(end, column.end) - Math.max(start, column.start));
      const column = cells.length === 0 && overlaps[0] > 0 ? 0 : overlaps.indexOf(Math.max(...overlaps));
      if (column < cells.length && ULD_ROW.test(line)) {
        return undefined;
      }
      cells[Math.max(column, cells.length)] = field;
    }
    return cells.join("\t");
  });
  return columns.length > 1 && !rows.includes(undefined) ? rows.join("\n") : undefined;
}
