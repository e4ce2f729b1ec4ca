// Groups body rows into items.

import { normaliseId } from "../../../domain/fields.ts";
import { sum } from "../../../domain/sum.ts";
import { parseSpecialLoad } from "../../special-load.ts";
import type { FlightContext } from "../../types.ts";
import { findCell, joinRowText, type SheetCell } from "../cells/grid.ts";
import { estimateValue } from "../cells/numeric-cells.ts";
import { findColumn, listWeightColumns } from "../columns/layout.ts";
import { findCategory, parseCategory } from "../names/keywords.ts";
import { isBulkRow } from "../regions/roles.ts";
import {
  type BodyRow,
  filterItemRows,
  findItemCell,
  getIdText,
  isTotalRow,
  isUldRow,
  locateBodyRow,
} from "../regions/rows.ts";
import type { TableReporter } from "../reporter.ts";
import { fillDown } from "./fill-down.ts";

/** An item's first row, followed by its continuation rows. */
export type ItemRowGroup = BodyRow[];

/** Only this many rows at the end are tested, as each is compared with all the rows above it. */
const MAX_SUMMARY_ROWS = 100;

function findWeightCell({ row, layout }: BodyRow): SheetCell | undefined {
  return listWeightColumns(layout)
    .map(({ index }) => findCell(row, index))
    .find(Boolean);
}

function inferCategory(row: BodyRow): string {
  const text = findItemCell(row, "category")?.text ?? "";
  return parseCategory(text) ?? text[0] ?? findCategory(getIdText(row)) ?? row.section.category ?? "C";
}

/** Returns the row sets that a row without a ULD may total. `totalledRows` are above an earlier total row. */
function listSummableRowSets(bodyRow: BodyRow, totalledRows: BodyRow[], pendingRows: BodyRow[]): BodyRow[][] {
  const label = getIdText(bodyRow) || (findItemCell(bodyRow, "type")?.text ?? "");
  const category = findCategory(label);
  const isSameKind = (row: BodyRow): boolean => (category ? inferCategory(row) === category : !isUldRow(row));
  if (/\d/.test(label) || !isBulkRow(bodyRow.row, bodyRow.layout)) {
    return [];
  }
  return [totalledRows.filter(isSameKind), pendingRows.filter((row) => isUldRow(row) && isSameKind(row))];
}

/** Marks a row such as `Bulk 547` or `Mail 1863` as a total if its weight is the sum of rows above it. */
function markSummaryRows(rows: BodyRow[]): void {
  const totalledRows: BodyRow[] = [];
  const pendingRows: BodyRow[] = [];
  const weights = new Map(filterItemRows(rows).map((row) => [row, estimateValue(findWeightCell(row))]));
  const isSum = (bodyRow: BodyRow, rowSet: BodyRow[]): boolean =>
    rowSet.length > 0 &&
    Math.abs(sum(rowSet.map((row) => weights.get(row) ?? 0)) - Number(weights.get(bodyRow))) < 1;
  for (const [index, bodyRow] of rows.entries()) {
    const mayBeSummary =
      bodyRow.role === "item" && rows.length - index <= MAX_SUMMARY_ROWS && !isUldRow(bodyRow);
    if (
      mayBeSummary &&
      listSummableRowSets(bodyRow, totalledRows, pendingRows).some((rowSet) => isSum(bodyRow, rowSet))
    ) {
      bodyRow.role = "total";
    } else if (bodyRow.role === "item") {
      pendingRows.push(bodyRow);
    } else if (isTotalRow(bodyRow)) {
      totalledRows.push(...pendingRows.splice(0));
    }
  }
}

/** Marks as unused the preprinted rows of a form that have no weight. */
function markEmptyRows(rows: BodyRow[], reporter: TableReporter): void {
  for (const bodyRow of filterItemRows(rows).filter((row) => !isUldRow(row))) {
    const weight = findWeightCell(bodyRow);
    const isBlank = !weight && isBulkRow(bodyRow.row, bodyRow.layout) && bodyRow.row.cells.length === 1;
    if (isBlank || /^nil$/i.test(weight?.text ?? "") || (estimateValue(weight) === 0 && !weight?.error)) {
      bodyRow.role = "unused";
      const { codes } = parseSpecialLoad(joinRowText(bodyRow.row).replace(/ /g, ","));
      if (codes.length > 0) {
        reporter.add("row.specialLoadWithoutWeight", { codes }, locateBodyRow(bodyRow));
      } else {
        reporter.add("row.skippedWithoutWeight", {}, locateBodyRow(bodyRow));
      }
    }
  }
}

/** `notes` are rows from tables that only add details to ULDs. */
export function groupRows(
  rows: BodyRow[],
  notes: BodyRow[],
  flightContext: FlightContext,
  reporter: TableReporter,
): ItemRowGroup[] {
  markEmptyRows(rows, reporter);
  markSummaryRows(rows);
  fillDown(filterItemRows(rows), flightContext, reporter);
  const groups: ItemRowGroup[] = [];
  const groupsById = new Map<string, ItemRowGroup>();
  const readId = (row: BodyRow): string => normaliseId(getIdText(row));
  let currentGroup: ItemRowGroup | undefined;
  for (const bodyRow of rows.filter(({ role }) => role === "item" || role === "detail")) {
    if (bodyRow.role === "item") {
      const isWaybillRow = isUldRow(bodyRow) && findColumn(bodyRow.layout, "list", "waybill");
      const group = isWaybillRow ? groupsById.get(readId(bodyRow)) : undefined;
      currentGroup = group?.[0].section.offloadStatus === bodyRow.section.offloadStatus ? group : undefined;
    }
    if (currentGroup) {
      currentGroup.push(bodyRow);
    } else {
      currentGroup = [bodyRow];
      groups.push(currentGroup);
      groupsById.set(readId(bodyRow), currentGroup);
    }
  }
  for (const bodyRow of notes) {
    const group = groupsById.get(readId(bodyRow));
    if (group) {
      group.push(bodyRow);
    } else if (isUldRow(bodyRow)) {
      reporter.add("row.uldNotInLoad", { uld: readId(bodyRow).slice(0, 16) }, locateBodyRow(bodyRow));
    }
  }
  return groups;
}
