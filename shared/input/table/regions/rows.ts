// Assigns each row of a table's body its role and its section.

import type { Diagnostic } from "../../../domain/diagnostics/diagnostic.ts";
import type { Reference } from "../../../domain/diagnostics/location.ts";
import { INPUT_LIMITS } from "../../../domain/input-limits.ts";
import type { FlightContext } from "../../types.ts";
import { findCell, joinRowText, listUnmergedCells, type SheetCell, type SheetRow } from "../cells/grid.ts";
import { isNumericCell } from "../cells/numeric-cells.ts";
import { type AssignedColumn, findColumn, type TableLayout } from "../columns/layout.ts";
import { parsePreambleName } from "../names/headings.ts";
import { isUldCode, ULD_CODE_PREFIX, WAYBILL_NUMBER } from "../names/keywords.ts";
import { locateCell, locateRow, type TableReporter } from "../reporter.ts";
import { RowClassifier, type RowRole } from "./roles.ts";
import { detectColumnShift, detectTruncation } from "./row-structure.ts";
import type { SectionTracker } from "./sections.ts";
import { findFlightInText, type ListSection, parseSectionTitle, type SectionTitle } from "./titles.ts";

export interface BodyRow {
  row: SheetRow;
  layout: TableLayout;
  role: RowRole;
  section: ListSection;
}

export function findItemCell({ row, layout }: BodyRow, name: string): SheetCell | undefined {
  return findCell(row, findColumn(layout, "item", name)?.index);
}

/** Empty if the row has no id. */
export function getIdText(row: BodyRow): string {
  return findItemCell(row, "id")?.text ?? "";
}

export function locateBodyRow({ row, layout }: BodyRow): Reference {
  return locateRow(layout.table.sheet, row.number);
}

/** The row's cell in `column`, or the whole row if the table has no such column. */
export function locateCellOfRow(bodyRow: BodyRow, column: AssignedColumn | undefined): Reference {
  return column
    ? locateCell(bodyRow.layout.table.sheet, { row: bodyRow.row.number, column: column.index }, column.text)
    : locateBodyRow(bodyRow);
}

export function isUldRow(row: BodyRow): boolean {
  return ULD_CODE_PREFIX.test(getIdText(row));
}

export function isTotalRow({ role }: BodyRow): boolean {
  return role === "total" || role === "sum";
}

export function filterItemRows(rows: BodyRow[]): BodyRow[] {
  return rows.filter(({ role }) => role === "item");
}

function parsePairName(row: SheetRow | undefined): unknown {
  return row?.cells.length === 2 ? parsePreambleName(row.cells[0].text)?.field.name : undefined;
}

function parseTitleRow(
  index: number,
  role: RowRole,
  layout: TableLayout,
  context: FlightContext,
): SectionTitle | undefined {
  const { body } = layout.table;
  const row = body[index];
  const cells = listUnmergedCells(row);
  const hasData = cells.some((cell) => isUldCode(cell.text) || isNumericCell(cell));
  if (role === "total" || role === "flight" || cells.length === 0 || hasData) {
    return undefined;
  }
  // A single cell in the remarks column below an item is a remark on that item.
  const [{ column }] = cells;
  const isRemark =
    column === findColumn(layout, "list", "remarks")?.index && column > layout.columns[0].index;
  const isSingleCell = cells.length === 1 && !(role === "detail" && isRemark);
  const hasFlightNumber = !isSingleCell && cells.length < 4 && findFlightInText(joinRowText(row), context);
  const dateRow =
    hasFlightNumber && [body[index + 1], body[index - 1]].find((other) => parsePairName(other) === "date");
  const text = (dateRow ? [row, dateRow] : [row]).map(joinRowText).join(" ");
  const hasWaybill = cells.some((cell) => WAYBILL_NUMBER.test(cell.text));
  const isFlightTitle = hasFlightNumber && cells.length > 1 && !hasWaybill;
  const mayBeTitle = isSingleCell || role === "note" || parsePairName(row) === "to" || isFlightTitle;
  return mayBeTitle ? parseSectionTitle(text, context) : undefined;
}

function findStructuralError(
  row: SheetRow,
  role: RowRole,
  itemRows: SheetRow[],
  layout: TableLayout,
): Diagnostic | undefined {
  // The fragment of a truncated row, such as the start of the flight number, can look like a note.
  const isFragment =
    role !== "total" && row.cells.length < 3 && itemRows.at(-1)?.cells[0].text.startsWith(row.cells[0].text);
  const isLast = row.number === layout.table.sheet.rows.at(-1)?.number;
  const mayBeTruncated = isLast && (role === "item" || role === "flight" || isFragment);
  const truncationError = mayBeTruncated ? detectTruncation(row, itemRows, layout) : undefined;
  return truncationError ?? (role === "note" ? undefined : detectColumnShift(row, layout));
}

/** Adds titles to `sections`. Stops when the item limit is exceeded. */
export function classifyRows(
  layout: TableLayout,
  sections: SectionTracker,
  context: FlightContext,
  reporter: TableReporter,
): BodyRow[] {
  const { sheet, body } = layout.table;
  const rows: BodyRow[] = [];
  const itemRows: SheetRow[] = [];
  // Air waybill rows repeat their ULD, so there may be more rows than items.
  const maxRowCount = findColumn(layout, "list", "waybill") ? body.length : INPUT_LIMITS.items;
  let ambiguousTitleRow: SheetRow | undefined;
  for (const [index, row] of body.entries()) {
    const role = new RowClassifier(row, layout, rows.at(-1)?.role).classify(sections.section);
    const title = parseTitleRow(index, role, layout, context);
    const error = findStructuralError(row, title ? "note" : role, itemRows, layout);
    if (title && !sections.enterTitle(title)) {
      ambiguousTitleRow = row;
    }
    if (error) {
      reporter.addDiagnostic(error);
      continue;
    }
    rows.push({ row, layout, role: title ? "title" : role, section: sections.section });
    if (title || role !== "item") {
      continue;
    }
    if (ambiguousTitleRow) {
      const reference = locateRow(sheet, ambiguousTitleRow.number);
      reporter.add("row.sectionAmbiguous", { title: joinRowText(ambiguousTitleRow) }, reference);
      ambiguousTitleRow = undefined;
    }
    sections.commitTitles();
    if (itemRows.push(row) > maxRowCount) {
      break;
    }
  }
  return rows;
}
