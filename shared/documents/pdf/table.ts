// Lays out a table. Column widths follow the content, and long cells wrap, so nothing is clipped.

import { sum, sumBy } from "../../domain/sum.ts";
import { DARK_GREY, LIGHT_GREY, MID_GREY, PALE_GREY } from "../drawings/colours.ts";
import { countColumns, drawLine, drawRect, drawText, measureText, type Shape } from "../drawings/shapes.ts";
import { hasHeader, type LayoutColumn, type LayoutRow, type TableBlock } from "../layouts/layout.ts";
import { wrapText } from "../text/plain.ts";
import { toPrintable } from "./fonts.ts";
import { createStrip, createTitleStrip, type PageStrip, stackStrips } from "./strips.ts";

/** In multiples of the font size. */
const LINE_HEIGHT = 1.22;
const HEADER_FONT_SCALE = 0.85;
/** In points. */
const SIDE_PADDING = 3.5;
const TOP_PADDING = 1.4;
/** A longer word cannot be an id or a number, and may be split. */
const MAX_WORD_LENGTH = 20;
/** A row with more lines may break across pages. */
const MAX_STRIP_LINES = 12;
/** A table with at most this many rows is kept on one page. */
const MAX_UNBROKEN_ROWS = 4;

interface TableGrid {
  columns: LayoutColumn[];
  widths: number[];
  size: number;
  isForm: boolean;
}

function getMaxLength(texts: string[]): number {
  return texts.reduce((max, { length }) => Math.max(max, length), 0);
}

/** Gives each column the width of its longest word, then as far as possible that of its longest cell and its title. */
function fitColumns(table: TableBlock, rows: LayoutRow[], width: number, textSize: number): TableGrid {
  const { columns, isForm = false } = table;
  const fullRows = rows.filter(({ cells }) => cells.length === columns.length);
  const listCells = (index: number): string[] => fullRows.map((row) => row.cells[index]);
  const charCounts = columns.map(({ title, minWidth = 1 }, index) => {
    const words = listCells(index).flatMap((cell) => cell.split(" "));
    const wordLength = Math.min(MAX_WORD_LENGTH, getMaxLength(words));
    return Math.max(minWidth, wordLength, getMaxLength(title.split(" ")) * HEADER_FONT_SCALE);
  });
  const availableWidth = width - 2 * SIDE_PADDING * columns.length;
  const size = Math.min(textSize, availableWidth / (sum(charCounts) * measureText("0", 1)));
  const charWidth = measureText("0", size);
  let spareChars = availableWidth / charWidth - sum(charCounts);
  for (const preferredWidths of [
    columns.map((_, index) => getMaxLength(listCells(index))),
    columns.map(({ title }) => title.length * HEADER_FONT_SCALE),
  ]) {
    // Satisfy the smallest requests first, so that one long remark does not make every other column wrap.
    const requests = preferredWidths
      .map((preferredWidth, index) => ({ index, extra: Math.max(0, preferredWidth - charCounts[index]) }))
      .sort((a, b) => a.extra - b.extra);
    for (const [rank, { index, extra }] of requests.entries()) {
      const granted = Math.min(extra, spareChars / (requests.length - rank));
      charCounts[index] += granted;
      spareChars -= granted;
    }
  }
  const totalGrow = sumBy(columns, ({ grow = 1 }) => grow);
  const widths = columns.map(
    ({ grow = 1 }, index) =>
      (charCounts[index] + (spareChars * grow) / totalGrow) * charWidth + 2 * SIDE_PADDING,
  );
  return { columns, widths, size, isForm };
}

function buildRowStrips(row: LayoutRow, grid: TableGrid, isHeader = false): PageStrip[] {
  const width = sum(grid.widths);
  const isSpanning = row.cells.length < grid.columns.length;
  const widths = isSpanning ? [width] : grid.widths;
  const size = isHeader ? grid.size * HEADER_FONT_SCALE : grid.size;
  const cells = row.cells.map((cell, index) =>
    wrapText(cell, countColumns(widths[index] - 2 * SIDE_PADDING + 0.01, size)),
  );
  const lineCount = Math.max(1, ...cells.map((lines) => lines.length));
  const isShaded = row.emphasis === "total" || row.emphasis === "band";
  const borderPaint = { stroke: grid.isForm || isHeader ? MID_GREY : LIGHT_GREY, strokeWidth: 0.4 };

  const strips: PageStrip[] = [];
  for (let firstLine = 0; firstLine < lineCount; firstLine += MAX_STRIP_LINES) {
    const stripLineCount = Math.min(MAX_STRIP_LINES, lineCount - firstLine);
    const height = Math.max(stripLineCount, row.minLines ?? 1) * size * LINE_HEIGHT + 2 * TOP_PADDING;
    const top = (height - stripLineCount * size * LINE_HEIGHT) / 2;
    const shapes: Shape[] = isShaded ? [drawRect({ x: 0, y: 0, width, height }, { fill: PALE_GREY })] : [];
    let x = 0;
    for (const [index, lines] of cells.entries()) {
      const isRightAligned = !isSpanning && grid.columns[index].isNumeric;
      const style = {
        size,
        bold: row.emphasis !== undefined,
        fill: isHeader ? DARK_GREY : undefined,
        anchor: isRightAligned ? "end" : "start",
      } as const;
      const textX = isRightAligned ? x + widths[index] - SIDE_PADDING : x + SIDE_PADDING;
      for (const [lineIndex, content] of lines.slice(firstLine, firstLine + stripLineCount).entries()) {
        shapes.push(drawText(content, [textX, top + (lineIndex + 0.8) * size * LINE_HEIGHT], style));
      }
      shapes.push(...(grid.isForm ? [drawRect({ x, y: 0, width: widths[index], height }, borderPaint)] : []));
      x += widths[index];
    }
    shapes.push(...(grid.isForm ? [] : [drawLine([0, height], [width, height], borderPaint)]));
    strips.push({ ...createStrip(height, shapes), keepWithNext: row.emphasis === "band" });
  }
  return strips;
}

function createIntroductionStrip(introduction: string, width: number, size: number): PageStrip {
  const lines = wrapText(introduction, countColumns(width, size));
  const shapes = lines.map((line, index) =>
    drawText(line, [0, (index + 1) * size * LINE_HEIGHT + 1], { size }),
  );
  return { ...createStrip(lines.length * size * LINE_HEIGHT + 5, shapes), keepWithNext: true };
}

export function buildTableStrips(table: TableBlock, width: number, textSize: number): PageStrip[] {
  const rows = table.rows.map((row) => ({ ...row, cells: row.cells.map(toPrintable) }));
  const grid = fitColumns(table, rows, width, textSize);
  const titles = { cells: table.columns.map(({ title }) => title) };
  const header = hasHeader(table)
    ? [{ ...stackStrips(buildRowStrips(titles, grid, true)), keepWithNext: true }]
    : [];
  const body = rows.flatMap((row, index) =>
    buildRowStrips(row, grid).map((strip) =>
      rows[index + 1]?.keepWithPrevious ? { ...strip, keepWithNext: true } : strip,
    ),
  );
  const continuationHeader = stackStrips([
    ...(table.title ? [createTitleStrip(`${table.title}, continued`, width, textSize)] : []),
    ...header,
  ]);
  const keepTogether = table.keepTogether || body.length <= MAX_UNBROKEN_ROWS;
  return [
    ...(table.title ? [createTitleStrip(table.title, width, textSize)] : []),
    ...(table.introduction ? [createIntroductionStrip(table.introduction, width, textSize * 0.9)] : []),
    ...header,
    ...body.map((strip, index) => ({
      ...strip,
      header: continuationHeader,
      keepWithNext: strip.keepWithNext || (keepTogether && index < body.length - 1),
    })),
  ];
}
