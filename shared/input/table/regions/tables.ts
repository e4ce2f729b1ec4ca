// Finds the tables in a sheet by their headers, which may span several rows.

import {
  findCell,
  type InputSheet,
  listUnmergedCells,
  type SheetCell,
  type SheetRow,
} from "../cells/grid.ts";
import { isNumericCell } from "../cells/numeric-cells.ts";
import { isField } from "../names/fields.ts";
import { type HeadingParser, type ParsedHeading, splitUnits } from "../names/headings.ts";
import { hasBulkKeyword, isUldCode, ULD_CODE_PREFIX } from "../names/keywords.ts";
import { parseUnit } from "../names/units.ts";

export interface InputTable {
  sheet: InputSheet;
  /** The rows above a sheet's first table. Rows between two tables belong to the first table's `body`. */
  rowsAbove: SheetRow[];
  /** All header rows, merged into one. */
  header: SheetRow;
  /** The recognised headings, by column index. */
  headings: Map<number, ParsedHeading>;
  body: SheetRow[];
  /** Whether the headings include both an id and a weight. */
  isComplete: boolean;
}

type TableHeader = Pick<InputTable, "header" | "headings"> & { rowCount: number };

const MAX_HEADER_ROWS = 3;
const MAX_NUMERIC_HEADER_INDEX = 300;
/** Allows for a title or a few bulk items between a header and its first ULD. */
const MAX_ROWS_BEFORE_FIRST_ULD = 4;

/** Whether the row has a ULD code, in one cell or split over three. */
export function hasUld({ cells }: SheetRow): boolean {
  const isSerial = (cell: SheetCell, index: number): boolean =>
    /^\d{5}$/.test(cell.text) && isUldCode(`${cells[index - 1]?.text}${cell.text}${cells[index + 1]?.text}`);
  return cells.some((cell, index) => ULD_CODE_PREFIX.test(cell.text) || isSerial(cell, index));
}

function isIdHeading({ field }: ParsedHeading): boolean {
  return isField(field, "item", "id") || isField(field, "list", "serial");
}

export function isLoadWeight({ field }: ParsedHeading): boolean {
  return isField(field, "item", "weight") || (field.owner === "list" && field.dimension !== undefined);
}

function isCompleteHeader({ headings }: Pick<TableHeader, "headings">): boolean {
  return [isIdHeading, isLoadWeight].every((predicate) => [...headings.values()].some(predicate));
}

/** A header may contain a number, such as a year. For speed, rows with numbers are tested only near the top. */
function mayBeHeader(row: SheetRow, index: number): boolean {
  const numberCount = row.cells.filter(isNumericCell).length;
  const isMostlyText = index < MAX_NUMERIC_HEADER_INDEX && numberCount < row.cells.length / 2;
  return (numberCount === 0 || isMostlyText) && !hasUld(row);
}

function parseHeaderRow(header: SheetRow, parse: HeadingParser): TableHeader {
  const headings = header.cells.flatMap(({ text, column, number }) => {
    const heading = number === undefined ? parse(text, column) : undefined;
    return heading ? [[column, heading] as const] : [];
  });
  return { header, headings: new Map(headings), rowCount: 1 };
}

/** Parses the two cells as one heading, or else `lower` alone. A weight heading gets the units of both cells. */
function joinHeadingCells(
  upper: SheetCell | undefined,
  lower: SheetCell,
  parse: HeadingParser,
): [string, ParsedHeading | undefined] {
  const lowerHeading = parse(lower.text, lower.column);
  const isAbove = upper?.column === lower.column;
  if (!upper || (lowerHeading && !isAbove && !isLoadWeight(lowerHeading))) {
    return [lower.text, lowerHeading];
  }
  const text = `${upper.text} ${lower.text}`;
  const isUnit = parseUnit(lower.text) !== undefined;
  const joinedHeading = parse(text, lower.column);
  // `Gross` below `Net` is still the gross weight, and `Dest` below `Weight` is not a weight.
  const isLowerDecisive =
    lowerHeading &&
    !isUnit &&
    (lowerHeading.isGross || !isLoadWeight(lowerHeading)) &&
    !(joinedHeading && isIdHeading(joinedHeading));
  const heading = isLowerDecisive ? lowerHeading : (joinedHeading ?? (isUnit ? undefined : lowerHeading));
  const units = heading && isLoadWeight(heading) ? splitUnits(text).units : heading?.units;
  return [
    isAbove || heading !== lowerHeading || units?.length ? text : lower.text,
    heading && { ...heading, text, units: units ?? [] },
  ];
}

/** A heading that spans several columns is stored in the first of them. */
function appendHeaderRow(top: TableHeader, nextRow: SheetRow, parse: HeadingParser): TableHeader {
  const { header } = top;
  const cells = new Map(header.cells.map((cell) => [cell.column, cell]));
  const headings = new Map(top.headings);
  let upper: SheetCell | undefined;
  let previousColumn = -1;
  for (const lower of listUnmergedCells(nextRow)) {
    upper = findCell(header, lower.column) ?? (lower.column === previousColumn + 1 ? upper : undefined);
    previousColumn = lower.column;
    const [text, heading] = joinHeadingCells(upper, lower, parse);
    cells.set(lower.column, { ...lower, row: header.number, text });
    if (heading) {
      headings.set(lower.column, { ...heading, text });
    } else {
      headings.delete(lower.column);
    }
  }
  const sortedCells = [...cells.values()].sort((a, b) => a.column - b.column);
  const fieldCount = header.fieldCount && Math.max(header.fieldCount, nextRow.fieldCount ?? 0);
  return { header: { ...header, cells: sortedCells, fieldCount }, headings, rowCount: top.rowCount + 1 };
}

function isContinuation(upper: TableHeader, row: SheetRow, parse: HeadingParser): boolean {
  const cells = listUnmergedCells(row);
  if (cells.length === 0) {
    return false;
  }
  if (cells.every(({ text }) => parseUnit(text))) {
    return true;
  }
  // A flight number or a date indicates a row of name-value pairs.
  if (
    [...upper.header.cells, ...cells].some((cell) => isNumericCell(cell) || /\d{3}|\d\W\d/.test(cell.text))
  ) {
    return false;
  }
  const lower = parseHeaderRow(row, parse);
  const upperHeadings = [...upper.headings.values()];
  const isItemHeader =
    upper.header.cells.length > 1
      ? upperHeadings.some(({ field }) => field.owner === "item" || field.owner === "list")
      : upperHeadings.some(isLoadWeight);
  if (isCompleteHeader(lower)) {
    // A row above a complete header is part of it only if it has a weight heading and is not a name-value pair.
    const isNameValuePair = upperHeadings.some(({ field }) => field.kind === "units");
    const isRepeat = cells.every(({ column, text }) => findCell(upper.header, column)?.text === text);
    return upperHeadings.some(isLoadWeight) && !isNameValuePair && !isRepeat;
  }
  const knownCells = cells.filter(({ text, column }) => parseUnit(text) || lower.headings.has(column));
  // Text below a weight heading subdivides that heading, for example into net and tare.
  const isUnderWeight = [...upper.headings].some(
    ([column, heading]) => isLoadWeight(heading) && findCell(row, column),
  );
  const isWeightSubdivided = isUnderWeight && cells.some(({ column }) => !findCell(upper.header, column));
  return cells.length > 1 && isItemHeader && (knownCells.length >= cells.length / 2 || isWeightSubdivided);
}

function parseHeaderAt(rows: SheetRow[], index: number, parse: HeadingParser): TableHeader | undefined {
  if (!mayBeHeader(rows[index], index)) {
    return undefined;
  }
  let header = parseHeaderRow(rows[index], parse);
  for (const row of rows.slice(index + 1, index + MAX_HEADER_ROWS)) {
    if (!isContinuation(header, row, parse)) {
      break;
    }
    header = appendHeaderRow(header, row, parse);
  }
  return header.header.cells.length > 1 ? header : undefined;
}

/** A bulk table has weights but no ids. So does a summary, whose rows are then checked against the items. */
function isWeightOnlyHeader({ headings }: TableHeader): boolean {
  const values = [...headings.values()];
  const itemHeadings = values.filter(({ field }) => ["item", "list"].includes(field.owner));
  return values.some(isLoadWeight) && itemHeadings.length > 1;
}

/**
 * Fallback if no header is complete: the header nearest above the ULDs, or else the one with the most known headings,
 * as the error's location.
 */
function findBestHeaderIndex(rows: SheetRow[], headers: Map<number, TableHeader>): number | undefined {
  const firstUldIndex = rows.findIndex((row) => hasUld(row) && row.cells.length > 1);
  const scoreHeader = ([index, { header, headings, rowCount }]: [number, TableHeader]): number => {
    const hasExactHeading = [...headings.values()].some(
      (heading) => !heading.isLoose && (isIdHeading(heading) || isLoadWeight(heading)),
    );
    const isAboveUlds =
      index < firstUldIndex &&
      firstUldIndex - index - rowCount < MAX_ROWS_BEFORE_FIRST_ULD &&
      header.cells.length >= rows[firstUldIndex].cells.length - 1;
    const positionScore = isAboveUlds ? 100 + header.cells.length + index / rows.length : 0;
    return positionScore + (hasExactHeading ? headings.size : 0);
  };
  const entries = [...headers].filter((entry) => scoreHeader(entry) > 0);
  return entries.sort((a, b) => scoreHeader(b) - scoreHeader(a))[0]?.[0];
}

function isRepeatedHeader(row: SheetRow, header: SheetRow): boolean {
  return row.cells.every(({ column, text }) => findCell(header, column)?.text.startsWith(text));
}

export function findTables(sheet: InputSheet, parse: HeadingParser): InputTable[] {
  const { rows } = sheet;
  const headers = new Map<number, TableHeader>();
  for (let index = 0; index < rows.length; index++) {
    const header = parseHeaderAt(rows, index, parse);
    if (header) {
      headers.set(index, header);
      index += header.rowCount - 1;
    }
  }
  const hasBulkTitle = (index: number): boolean =>
    [sheet.name, rows[index - 1]?.cells[0].text, rows[index].cells[0].text].some((text = "") =>
      hasBulkKeyword(text),
    );
  const completeIndex = [...headers].find(([, header]) => isCompleteHeader(header))?.[0];
  const mainIndex = completeIndex ?? findBestHeaderIndex(rows, headers) ?? rows.length;
  const tables: InputTable[] = [];
  for (let index = 0; index < rows.length; index++) {
    const candidate = headers.get(index);
    const table = tables.at(-1);
    if (candidate && table && isRepeatedHeader(candidate.header, table.header)) {
      index += candidate.rowCount - 1;
    } else if (
      candidate &&
      (index === mainIndex ||
        isCompleteHeader(candidate) ||
        (isWeightOnlyHeader(candidate) && (table || hasBulkTitle(index))))
    ) {
      const { header, headings } = candidate;
      const rowsAbove = table ? [] : rows.slice(0, index);
      tables.push({ sheet, rowsAbove, header, headings, body: [], isComplete: isCompleteHeader(candidate) });
      index += candidate.rowCount - 1;
    } else {
      table?.body.push(rows[index]);
    }
  }
  return tables;
}
