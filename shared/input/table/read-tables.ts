// Classifies the columns and rows of a file's tables.

import type { FlightContext } from "../types.ts";
import { joinRowText, type SheetRow } from "./cells/grid.ts";
import { isNumericCell } from "./cells/numeric-cells.ts";
import { classifyColumns } from "./columns/index.ts";

import {
  findColumn,
  findColumnAt,
  formatColumnMapping,
  type TableContext,
  type TableLayout,
} from "./columns/layout.ts";
import { isField } from "./names/fields.ts";
import { reportNotes } from "./regions/notes.ts";
import { type BodyRow, classifyRows, filterItemRows } from "./regions/rows.ts";
import { SectionTracker } from "./regions/sections.ts";
import { selectFlightRows } from "./regions/select-flight.ts";
import type { InputTable } from "./regions/tables.ts";
import { findFlightInText, parseSectionTitle } from "./regions/titles.ts";
import { locateRow, TableReporter } from "./reporter.ts";

/** The sheet name and the two lines above the first header are parsed as section titles. */
function createSectionTracker(
  table: InputTable,
  context: FlightContext,
  isLoadList: boolean,
): SectionTracker {
  const { sheet, rowsAbove } = table;
  const sections = new SectionTracker();
  const flight = findFlightInText([sheet.name, ...rowsAbove.map(joinRowText)].join("\n"), context);
  sections.enterTitle(flight && isLoadList ? [{ topic: "flight", attributes: { flight } }] : []);
  const mayBeTitle = ({ cells }: SheetRow): boolean =>
    !cells.some(isNumericCell) && (isLoadList || (cells.length === 1 && !cells[0].text.includes(":")));
  for (const text of [sheet.name ?? "", ...rowsAbove.slice(-2).filter(mayBeTitle).map(joinRowText)]) {
    const title = parseSectionTitle(text, context, true) ?? [];
    sections.enterTitle(title.filter(({ topic }) => topic !== "flight"));
  }
  return sections;
}

function reportMissingIdColumn(layout: TableLayout, reporter: TableReporter): void {
  const { sheet, header } = layout.table;
  const unknownCells = header.cells.filter(({ column }) => !findColumnAt(layout, column));
  const mapping = formatColumnMapping(unknownCells.map(({ column, text }) => ({ index: column, text })));
  const unknownNames = [...reporter.unknownNames];
  reporter.add("column.idMissing", { unknownNames, mapping }, locateRow(sheet, header.number));
}

/** Returns the rows that belong to this flight. Diagnostics from another flight's table are discarded. */
export function readTables(
  tables: InputTable[],
  context: TableContext,
  isLoadList: boolean,
  reporter: TableReporter,
): ReturnType<typeof selectFlightRows> {
  const { flightContext } = context;
  let sections = new SectionTracker();
  const parts = tables.map((table, index) => {
    const tableReporter = new TableReporter();
    const layout = classifyColumns(table, context, tableReporter);
    if (table.sheet !== tables[index - 1]?.sheet) {
      sections = createSectionTracker(table, flightContext, isLoadList);
    }
    const hasIds = findColumn(layout, "item", "id") !== undefined;
    // A first heading such as `Loose cargo` is also the table's title.
    const title = hasIds ? undefined : parseSectionTitle(table.header.cells[0].text, flightContext, true);
    sections.enterTitle(title?.filter(({ attributes }) => attributes.isBulk) ?? []);
    if (!hasIds && tables.length === 1 && !sections.section.isBulk && !findColumn(layout, "item", "type")) {
      reportMissingIdColumn(layout, tableReporter);
    }
    // If the header is rejected, the first row still identifies the flight.
    const firstRows = layout.table.body
      .slice(0, 1)
      .map((row): BodyRow => ({ row, layout, role: "flight", section: sections.section }));
    const isRejected = tableReporter.errors.length > 0;
    const rows = isRejected ? firstRows : classifyRows(layout, sections, flightContext, tableReporter);
    return { layout, tableReporter, rows };
  });
  const allRows = parts.flatMap(({ rows }) => rows);
  const selection = selectFlightRows(allRows, flightContext, isLoadList, reporter);
  const usedLayouts = new Set(filterItemRows(selection.rows).map(({ layout }) => layout));
  for (const { layout, rows, tableReporter } of parts) {
    if (usedLayouts.has(layout) || filterItemRows(rows).length === 0) {
      reporter.merge(tableReporter);
    }
  }
  reportNotes(selection.rows, reporter);
  return selection;
}

/** Reads only the columns that add details to an item, and the weights, which must match the main table's. */
export function readNotesTable(source: InputTable, context: TableContext): BodyRow[] {
  const { table, columns } = classifyColumns(source, { ...context, isNotesTable: true }, new TableReporter());
  const hasGoods = columns.some(({ field }) => field.owner === "goods");
  const detailColumns = columns.filter(({ field, units }) =>
    isField(field, "item", "weight")
      ? !hasGoods && units.length > 0
      : field.owner === "goods" || ["id", "codes", "dryIce", "remarks", "status"].includes(field.name),
  );
  const layout = { table, columns: detailColumns };
  return table.body.map((row) => ({ row, layout, role: "detail", section: {} }));
}
