// Parses CSV and TSV into rows of cells.

import { CsvError, parse } from "csv-parse/sync";
import { createDiagnostic, type Diagnostic } from "../../../domain/diagnostics/diagnostic.ts";
import { MAX_COLUMNS, MAX_ROWS, MAX_VALUES } from "../../limits.ts";
import type { TableMapping } from "../../mapping-file.ts";
import { createHeadingParser } from "../names/headings.ts";
import { isUldCode } from "../names/keywords.ts";
import { convertToTabDelimited } from "./fixed-width.ts";
import { cleanText, type InputSheet, type SheetCell, type SheetRow } from "./grid.ts";
import { createLimitError, MAX_FIELDS } from "./limits.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_SIZE = 200;

/** Stops counting at `limit + 1`. */
function countOccurrences(text: string, character: string, limit: number): number {
  let count = 0;
  let index = text.indexOf(character);
  while (index >= 0 && count <= limit) {
    count++;
    index = text.indexOf(character, index + 1);
  }
  return count;
}

/** Picks the delimiter that yields the most headings and ULD codes. Decimal commas would skew a plain count. */
function detectDelimiter(text: string, mapping: TableMapping | undefined): string | undefined {
  const parseHeading = createHeadingParser(mapping);
  const lines = text.split("\n", MAX_ROWS).filter((line) => /\p{L}/u.test(line));
  const scores = DELIMITERS.map((delimiter) => {
    const matches = lines.filter((line) => line.includes(delimiter));
    // The header may follow a long preamble, so the end of the file is sampled too.
    const sample = [...matches.splice(0, SAMPLE_SIZE), ...matches.slice(-SAMPLE_SIZE)];
    const names = sample
      .flatMap((line) => line.split(delimiter, 40))
      .map((name) => name.replace(/"/g, "").trim());
    return names.filter((name) => isUldCode(name) || (/\p{L}/u.test(name) && parseHeading(name))).length;
  });
  return Math.max(...scores) > 0 ? DELIMITERS[scores.indexOf(Math.max(...scores))] : undefined;
}

/** Spreadsheets write `="007"` to prevent conversion to a number. */
function cleanField(field: string): string {
  return cleanText(field).replace(/^="(.*)"$/, "$1");
}

/** Two stray quotes merge all the rows between them into one field, which would drop those rows. */
function hasEmbeddedRows(field: string, width: number, delimiter: string): boolean {
  const lineEnd = field.indexOf("\n");
  return (
    lineEnd >= 0 &&
    /\d\d/.test(field.slice(lineEnd)) &&
    countOccurrences(field, delimiter, width) >= Math.max(1, width - 1)
  );
}

function trimTrailingBlankRows(text: string, delimiter: string): string {
  let end = text.length;
  while (end > 0 && ` \n${delimiter}`.includes(text[end - 1])) {
    end--;
  }
  const lineEnd = text.indexOf("\n", end);
  return lineEnd < 0 ? text : text.slice(0, lineEnd + 1);
}

export function readDelimited(source: string, mapping?: TableMapping): InputSheet {
  const declaration = /^"?sep=(.)"?[,;\t]*\n/i.exec(source);
  const detectedDelimiter =
    declaration && DELIMITERS.includes(declaration[1]) ? declaration[1] : detectDelimiter(source, mapping);
  const mayBeFixedWidth = !detectedDelimiter && countOccurrences(source, "\n", MAX_ROWS) <= MAX_ROWS;
  const tabbedText = mayBeFixedWidth ? convertToTabDelimited(source) : undefined;
  const delimiter = detectedDelimiter ?? (tabbedText ? "\t" : ",");
  const body = declaration ? source.slice(declaration[0].length - 1) : source;
  const text = trimTrailingBlankRows(tabbedText ?? body, delimiter);
  if (countOccurrences(text, "\n", MAX_ROWS) > MAX_ROWS) {
    throw createLimitError("table.tooManyRows");
  }
  if (countOccurrences(text, delimiter, MAX_FIELDS) > MAX_FIELDS) {
    throw createLimitError("table.tooManyCells");
  }

  const rows: SheetRow[] = [];
  const errors: Diagnostic[] = [];
  let rowNumber = 0;
  let filledCellCount = 0;

  function addRow(fields: string[]): undefined {
    rowNumber++;
    const cells: SheetCell[] = fields
      .map((field, column) => ({ row: rowNumber, column, text: field && cleanField(field) }))
      .filter((cell) => cell.text !== "");
    filledCellCount += cells.length;
    if (filledCellCount > MAX_VALUES) {
      throw createLimitError("table.tooManyFilledCells");
    }
    if (cells.some(({ column }) => column >= MAX_COLUMNS)) {
      throw createLimitError("table.tooManyColumns");
    }
    if (fields.some((field) => hasEmbeddedRows(field, fields.length, delimiter))) {
      errors.push(createDiagnostic("row.unclosedQuote", {}, { location: { row: rowNumber } }));
    } else if (cells.length > 0) {
      rows.push({ number: rowNumber, cells, fieldCount: tabbedText ? undefined : fields.length });
    }
  }

  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: addRow,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) {
      throw error;
    }
    errors.push(createDiagnostic("row.unclosedQuote", {}, { location: { row: rowNumber + 1 } }));
  }
  return { rows, delimiter, isUnterminated: !text.endsWith("\n"), errors };
}
