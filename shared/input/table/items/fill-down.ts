// Copies a destination or category that is written once per group into the blank cells below it. A blank can also mean
// the default, so a column is filled only if it never repeats a value, and either contains the default or precedes the
// id column.

import type { FlightContext } from "../../types.ts";
import type { SheetCell } from "../cells/grid.ts";
import { findColumn, locateColumn } from "../columns/layout.ts";
import { parseCategory } from "../names/keywords.ts";
import { type BodyRow, findItemCell, getIdText, isUldRow } from "../regions/rows.ts";
import type { TableReporter } from "../reporter.ts";

/** Whether the column starts with a value, has blanks, and has no consecutive equal values within a section. */
function isGrouped(rows: BodyRow[], cells: (SheetCell | undefined)[]): boolean {
  const filledCells = rows.flatMap(({ section }, index) =>
    cells[index] ? { section, text: cells[index].text } : [],
  );
  const hasRepeats = filledCells.some(
    ({ section, text }, index) =>
      text === filledCells[index - 1]?.text && section === filledCells[index - 1].section,
  );
  return cells[0] !== undefined && filledCells.length < rows.length && !hasRepeats;
}

/** Returns false if the column looks grouped but its blanks could also mean the default. */
function fillColumn(
  rows: BodyRow[],
  name: "to" | "category",
  isDefault: (text: string) => boolean,
  reporter: TableReporter,
): boolean {
  const [{ layout }] = rows;
  const column = findColumn(layout, "item", name);
  const cells = rows.map((row) => findItemCell(row, name));
  if (!column || !isGrouped(rows, cells)) {
    return true;
  }
  const isLeftOfId = column.index < (findColumn(layout, "item", "id")?.index ?? 0);
  if (!isLeftOfId && !cells.some((cell) => cell && isDefault(cell.text))) {
    return false;
  }
  let cellAbove: SheetCell | undefined;
  for (const [index, bodyRow] of rows.entries()) {
    cellAbove = cells[index] ?? (bodyRow.section[name] === undefined ? cellAbove : undefined);
    if (!cells[index] && cellAbove && !isDefault(cellAbove.text)) {
      const code = isLeftOfId ? "column.filledDown" : "column.fillDownAssumed";
      reporter.add(code, {}, locateColumn(layout.table, column));
      const rowCells = [...bodyRow.row.cells, { ...cellAbove, row: bodyRow.row.number, isMerged: true }];
      bodyRow.row = { ...bodyRow.row, cells: rowCells.sort((a, b) => a.column - b.column) };
    }
  }
  return true;
}

export function fillDown(items: BodyRow[], { stops }: FlightContext, reporter: TableReporter): void {
  const lastStop = stops[stops.length - 1];
  // Continuation rows of a ULD need not repeat the first row's values.
  const firstRows = items.filter(
    (row, index) => index === 0 || !isUldRow(row) || getIdText(row) !== getIdText(items[index - 1]),
  );
  for (const layout of new Set(firstRows.map((row) => row.layout))) {
    const rows = firstRows.filter((row) => row.layout === layout);
    fillColumn(rows, "category", (text) => (parseCategory(text) ?? text) === "C", reporter);
    if (stops.length > 2 && !fillColumn(rows, "to", (text) => text.toUpperCase() === lastStop, reporter)) {
      reporter.add("table.destinationsNotFilledDown", { destination: lastStop });
    }
  }
}
