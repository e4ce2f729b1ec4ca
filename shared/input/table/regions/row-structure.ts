// Detects shifted columns and truncated rows in delimited text.

import { createDiagnostic, type Diagnostic } from "../../../domain/diagnostics/diagnostic.ts";
import { findCell, type SheetRow } from "../cells/grid.ts";
import { type AssignedColumn, findColumnAt, listWeightColumns, type TableLayout } from "../columns/layout.ts";
import { isNumericField } from "../names/fields.ts";
import { locateCell, locateRow, type TableReporter } from "../reporter.ts";
import type { InputTable } from "./tables.ts";

/** A workbook row has no `fieldCount`, and is never short. */
function countFields(row: SheetRow): number {
  return row.fieldCount ?? Number.POSITIVE_INFINITY;
}

export function isShortRow(row: SheetRow, { header }: InputTable): boolean {
  return countFields(row) <= header.cells[header.cells.length - 1].column;
}

/** An unquoted `3,079` is two fields, and the first would be read as the weight. */
function findSplitNumberColumn(row: SheetRow, layout: TableLayout): AssignedColumn | undefined {
  const { header } = layout.table;
  return layout.columns.find(({ field, index }) => {
    if (!isNumericField(field) || !/^[\d. ]+$/.test(findCell(row, index)?.text ?? "")) {
      return false;
    }
    const nextText = findCell(row, index + 1)?.text ?? "";
    const nextColumn = findColumnAt(layout, index + 1);
    const isPadded = nextColumn !== undefined && isNumericField(nextColumn.field) && /^0\d\d/.test(nextText);
    const isExtraField = countFields(row) > countFields(header) || !findCell(header, index + 1);
    return /^\d{1,3}(?:\.\d+)? ?[a-z]{0,3}$/i.test(nextText) && (isPadded || isExtraField);
  });
}

export function detectColumnShift(row: SheetRow, layout: TableLayout): Diagnostic | undefined {
  const { sheet, header } = layout.table;
  const splitColumn = sheet.delimiter === "," ? findSplitNumberColumn(row, layout) : undefined;
  if (splitColumn) {
    const reference = locateCell(sheet, { row: row.number, column: splitColumn.index }, splitColumn.text);
    return createDiagnostic("cell.splitByComma", {}, reference);
  }
  const lastCell = row.cells[row.cells.length - 1];
  return lastCell.column < countFields(header)
    ? undefined
    : createDiagnostic("row.tooManyCells", { delimiter: sheet.delimiter ?? "" }, locateCell(sheet, lastCell));
}

/**
 * Rows may omit trailing blank cells, so a short last row counts as truncated only if it lacks the weight or no other
 * row is short.
 */
export function detectTruncation(
  lastRow: SheetRow,
  itemsAbove: SheetRow[],
  layout: TableLayout,
): Diagnostic | undefined {
  const { table } = layout;
  const { sheet, header } = table;
  const isWeightMissing = countFields(lastRow) <= (listWeightColumns(layout)[0]?.index ?? 0);
  const isOnlyShortRow = sheet.isUnterminated
    ? itemsAbove.every((row) => countFields(row) > countFields(lastRow))
    : itemsAbove.length > 0 && !itemsAbove.some((row) => isShortRow(row, table));
  const missingHeading = header.cells.find(({ column }) => column >= countFields(lastRow));
  if (!missingHeading || !(isWeightMissing || isOnlyShortRow)) {
    return undefined;
  }
  return createDiagnostic(
    "row.truncated",
    { cellCount: countFields(lastRow), expectedCellCount: countFields(header) },
    locateCell(sheet, { row: lastRow.number, column: missingHeading.column }, missingHeading.text),
  );
}

/** A number at the end of an unterminated file may have lost digits, which only a total would reveal. */
export function reportPossibleTruncation(row: SheetRow, layout: TableLayout, reporter: TableReporter): void {
  const { sheet } = layout.table;
  const isAtEnd = sheet.isUnterminated && row.number === sheet.rows.at(-1)?.number;
  const cell = findCell(row, countFields(row) - 1);
  const field = findColumnAt(layout, cell?.column)?.field;
  if (isAtEnd && cell && field && (isNumericField(field) || field.kind === "position")) {
    const parameters = { field: field.names[0], text: cell.text };
    reporter.add("table.mayBeTruncated", parameters, locateRow(sheet, cell.row));
  }
}
