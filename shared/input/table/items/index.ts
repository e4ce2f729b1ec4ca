// Reads the load from the body rows, and checks it against every total in the file.

import type { Diagnostic, DiagnosticSubject } from "../../../domain/diagnostics/diagnostic.ts";
import { normaliseId } from "../../../domain/fields.ts";
import { groupBy } from "../../../domain/group-by.ts";
import { INPUT_LIMITS } from "../../../domain/input-limits.ts";
import { assignGeneratedIds } from "../../generated-ids.ts";
import type { FlightContext, RawRecord } from "../../types.ts";
import { isShortRow, reportPossibleTruncation } from "../regions/row-structure.ts";
import { type BodyRow, getIdText, locateBodyRow } from "../regions/rows.ts";
import type { TableReporter } from "../reporter.ts";
import type { CellParser } from "../values/cell-parser.ts";
import type { CellEntry } from "../values/entry.ts";
import { groupRows, type ItemRowGroup } from "./groups.ts";
import { readItem } from "./item.ts";
import { reportUnreadCells } from "./status.ts";
import { filterLoadedItems, type ParsedItem } from "./total-scopes.ts";
import { TotalsChecker } from "./totals.ts";

export interface LoadRows {
  rows: BodyRow[];
  /** Rows from tables that only add details to ULDs. */
  notes: BodyRow[];
  preambleTotals: CellEntry[];
}

function findSharedIds(groups: ItemRowGroup[]): Set<string> {
  const seenIds = new Set<string>();
  const ids = groups.map(([firstRow]) => normaliseId(getIdText(firstRow)));
  return new Set(ids.filter((id) => seenIds.has(id) || !seenIds.add(id)));
}

function listItemIds(items: ParsedItem[]): string[] {
  return items.map(({ item }) => normaliseId(String(item.id)));
}

function locateItems(row: BodyRow, items: ParsedItem[]): DiagnosticSubject {
  return { ...locateBodyRow(row), itemIds: listItemIds(items) };
}

/** A hidden row may be an offloaded item or the result of a filter. It is accepted only if a total includes it. */
function reportHiddenRows(items: ParsedItem[], totals: TotalsChecker, reporter: TableReporter): void {
  for (const item of filterLoadedItems(items).filter(({ firstRow }) => firstRow.row.isHidden)) {
    const code = totals.countedItems.has(item) ? "row.hiddenButCounted" : "row.hidden";
    reporter.add(code, {}, locateItems(item.firstRow, [item]));
  }
}

/** An item that no total includes may have been added late or offloaded. */
function reportUncountedItems(items: ParsedItem[], totals: TotalsChecker, reporter: TableReporter): void {
  const { countedItems, lastTotalRow: total } = totals;
  const uncountedItems = filterLoadedItems(items).filter((item) => !countedItems.has(item));
  const itemsBelow = uncountedItems.filter(
    ({ firstRow: { layout, section, row } }) =>
      layout === total?.layout && section === total.section && row.number > total.row.number,
  );
  if (total && itemsBelow.length > 0) {
    reporter.add("total.itemsBelow", {}, locateItems(total, itemsBelow));
  }
  const lastRow = uncountedItems.at(-1)?.firstRow;
  if (lastRow) {
    const { row, layout } = lastRow;
    reportPossibleTruncation(row, layout, reporter);
    const tableItems = items.filter(({ firstRow }) => firstRow.layout === layout);
    // A single short row may have lost a delimiter, which shifts its values to the left.
    const shortItems = tableItems.filter(({ firstRow }) => isShortRow(firstRow.row, layout.table));
    if (shortItems.length === 1 && tableItems.length > 2) {
      reporter.add("row.fewerCells", {}, locateItems(shortItems[0].firstRow, shortItems));
    }
  }
}

export function readLoad(
  { rows, notes, preambleTotals }: LoadRows,
  flightContext: FlightContext,
  parser: CellParser,
): RawRecord[] {
  const { reporter } = parser;
  const groups = groupRows(rows, notes, flightContext, reporter);
  if (groups.length > INPUT_LIMITS.items) {
    reporter.add("table.tooManyItems", { maxCount: INPUT_LIMITS.items });
    return [];
  }
  const context = { parser, flightContext, sharedIds: findSharedIds(groups) };
  const items: (ParsedItem & { offloadStatus?: string; warnings: Diagnostic[] })[] = [];
  for (const group of groups) {
    const warningCount = reporter.warnings.length;
    const { item, offloadStatus } = readItem(group, items.length, context);
    for (const bodyRow of offloadStatus ? [] : group) {
      reportUnreadCells(bodyRow, reporter);
    }
    if (item) {
      items.push({
        item,
        firstRow: group[0],
        offloadStatus,
        warnings: reporter.warnings.slice(warningCount),
      });
    }
  }
  const load = assignGeneratedIds(items.map(({ item }) => item));
  // A generated id depends on all the items, so `itemIds` cannot be set while an item is read.
  for (const parsedItem of items) {
    for (const warning of parsedItem.warnings) {
      warning.itemIds = listItemIds([parsedItem]);
    }
  }
  for (const [status, offloadedItems] of groupBy(items, ({ offloadStatus }) => offloadStatus)) {
    if (status) {
      reporter.add("table.itemsOffloaded", { status }, { itemIds: listItemIds(offloadedItems) });
    }
  }
  const { stops } = flightContext;
  const hasNoAirports = load.every(({ from, to }) => from === undefined && to === undefined);
  if (stops.length > 2 && load.length > 0 && hasNoAirports) {
    reporter.add("table.destinationsMissing", { destination: stops[stops.length - 1] });
  }
  const totals = new TotalsChecker(items, parser);
  totals.checkRows(rows);
  for (const entry of preambleTotals) {
    totals.checkPreambleTotal(entry);
  }
  reportUncountedItems(items, totals, reporter);
  reportHiddenRows(items, totals, reporter);
  if (items.length === 0) {
    reporter.add("table.empty");
  }
  return load;
}
