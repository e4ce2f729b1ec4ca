// Assigns a field to each column of a table, by its heading and its values.

import { findCell, type SheetRow } from "../cells/grid.ts";
import { isNumericCell } from "../cells/numeric-cells.ts";
import { isField } from "../names/fields.ts";
import type { ParsedHeading } from "../names/headings.ts";
import { isFooterText, isTotalLabel, WAYBILL_NUMBER } from "../names/keywords.ts";
import { formatUnit, parseUnitList } from "../names/units.ts";
import { hasUld, type InputTable } from "../regions/tables.ts";
import type { TableReporter } from "../reporter.ts";
import { assignIdColumn } from "./id-column.ts";
import { assignAirports, checkDuplicateColumns, checkHeadings } from "./known-headings.ts";
import {
  type ColumnCandidate,
  type ColumnContext,
  listColumnCells,
  locateColumn,
  type TableContext,
  type TableLayout,
} from "./layout.ts";
import { classifyUnknownColumn } from "./unknown-headings.ts";
import { assignWeightColumns } from "./weight-columns.ts";

/** Selects the rows that look like items or air waybills, without using the columns' fields. */
function selectItemRows(body: SheetRow[]): SheetRow[] {
  const sample = body.filter((row) => {
    const { cells } = row;
    if (cells.length < 2 || hasUld(row)) {
      return cells.length > 1 || WAYBILL_NUMBER.test(cells[0].text);
    }
    const isFooter = isFooterText(cells[0].text) && cells.length < 3;
    const hasWaybill = cells.some(({ text }) => WAYBILL_NUMBER.test(text));
    const hasTextAndNumbers = cells.some(isNumericCell) && !cells.every(isNumericCell);
    return !isFooter && !cells.some(({ text }) => isTotalLabel(text)) && (hasWaybill || hasTextAndNumbers);
  });
  return sample.length > 0 ? sample : body.filter(({ cells }) => cells.every(isNumericCell));
}

function reportIgnoredColumns({ table, candidates, reporter }: ColumnContext): void {
  for (const column of candidates.filter(({ heading }) => heading && !heading.isMapped)) {
    const { heading, cells } = column;
    if (isField(heading?.field, "list", "ignored") && cells.length > 0) {
      reporter.add("column.notNeeded", {}, locateColumn(table, column));
    } else if (heading?.field.kind === "units" && cells.some(({ text }) => !parseUnitList(text))) {
      reporter.add("column.unitsNotRead", {}, locateColumn(table, column));
    }
  }
}

export function classifyColumns(
  source: InputTable,
  context: TableContext,
  reporter: TableReporter,
): TableLayout {
  const { header, headings } = source;
  const itemRows = selectItemRows(source.body);
  const indexes = new Set([header, ...itemRows].flatMap(({ cells }) => cells.map(({ column }) => column)));
  const candidates = [...indexes]
    .sort((a, b) => a - b)
    .map((index): ColumnCandidate => {
      const text = findCell(header, index)?.text ?? "";
      const heading = text ? headings.get(index) : context.parseHeading("", index);
      const cells = listColumnCells(itemRows, index);
      return { index, text, heading: text || heading?.isMapped ? heading : undefined, cells };
    });
  const table = { ...source, body: assignIdColumn(candidates, source.body) };
  const columnContext = { ...context, table, candidates, reporter };
  checkHeadings(columnContext);
  assignAirports(columnContext);
  if (!context.isNotesTable) {
    const rowNumbers = new Set(itemRows.map(({ number }) => number));
    const rows = table.body.filter(({ number }) => rowNumbers.has(number));
    assignWeightColumns(columnContext, rows);
  }
  checkDuplicateColumns(columnContext);
  reportIgnoredColumns(columnContext);
  for (const column of candidates.filter(({ heading }) => !heading)) {
    classifyUnknownColumn(column, columnContext);
  }
  for (const { index, text, heading } of candidates) {
    const isRead = heading && !isField(heading.field, "list", "ignored");
    reporter.recordColumn(table.sheet, index, text, isRead ? formatFieldName(heading) : undefined);
  }
  const columns = candidates.flatMap(({ index, heading }) => (heading ? { ...heading, index } : []));
  return { table, columns };
}

/** Uses the syntax of a mapping file. */
function formatFieldName({ field, units }: ParsedHeading): string {
  const name = isField(field, "item", "weight") ? "gross weight" : field.names[0];
  return field.dimension && units.length > 0 ? `${name} (${units.map(formatUnit).join("/")})` : name;
}
