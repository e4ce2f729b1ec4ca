// Compares each total with the sum of its items, to detect missing or misread rows.

import { sum } from "../../../domain/sum.ts";
import { findCell, joinRowText, type SheetCell } from "../cells/grid.ts";
import { isNumericCell } from "../cells/numeric-cells.ts";
import { findColumn, listWeightColumns } from "../columns/layout.ts";
import { isField } from "../names/fields.ts";
import { isTotalLabel } from "../names/keywords.ts";
import { type BodyRow, getIdText, isTotalRow, locateBodyRow, locateCellOfRow } from "../regions/rows.ts";
import type { TableReporter } from "../reporter.ts";
import type { CellParser } from "../values/cell-parser.ts";
import { type CellEntry, listRowEntries, locateEntry } from "../values/entry.ts";
import {
  createLabelFilter,
  filterLoadedItems,
  filterUlds,
  listTotalScopes,
  type ParsedItem,
  sumItemWeights,
} from "./total-scopes.ts";

const COUNT_LABEL =
  /\b(?:ULDs?|items?|units?|count|pallets|containers|number|no|anzahl|nombre|cantidad)\b|数/i;
const SUBTOTAL_LABEL = /sub|zwischen|sous|小计/i;
const WEIGHT_LABEL = /weight|\bwt\b|gross|kg|lb|gewicht|poids|peso|重/i;
/** Labels of totals other than the gross weight. */
const NON_GROSS_LABEL =
  /\b(?:net|netto?|tar[ea]|pieces|pcs|volume|vol|chargeable|AWBs?|dry ice|max\w*|limit|allowed|capacity|underload|available|remaining)\b/i;

const MAX_MISMATCH_COUNT = 20;

/** `total` may be rounded to its last digit. If any weight is NaN (invalid), every total matches. */
function matchesWeightSum(total: number, items: ParsedItem[]): boolean {
  const decimals = Math.min(String(total).split(".")[1]?.length ?? 0, 3);
  return !(Math.abs(total - sumItemWeights(items)) > 0.5 * 10 ** -decimals + 1e-9);
}

function reportMismatch(entry: CellEntry, total: number, items: ParsedItem[], reporter: TableReporter): void {
  const roundWeight = (weight: number): number => Number(weight.toFixed(3));
  const parameters = {
    total: roundWeight(total),
    sum: roundWeight(sumItemWeights(items)),
    itemCount: items.length,
  };
  reporter.add("total.weightMismatch", parameters, locateEntry(entry));
}

/** Reduces a label such as `Total 3 ULDs: 9,000 kg` to its weight. */
function stripLabel(cell: SheetCell): SheetCell {
  const text = cell.text.replace(/^.{0,40}?\d+ ?ULDs?/i, "");
  return { ...cell, text: /\d[\d.,' ]*(?:kg|lb)s?\b|(?<=^\D*)\d.*/i.exec(text)?.[0] ?? "" };
}

/** Returns the value in the weight column, or else the only number in or next to the label, as in `Total: 9,000 kg`. */
function findTotalEntry(bodyRow: BodyRow): CellEntry | undefined {
  const { row, layout } = bodyRow;
  const [heading] = listWeightColumns(layout);
  const weightEntry = listRowEntries(bodyRow).find((entry) => entry.heading === heading);
  if (weightEntry && !isTotalLabel(weightEntry.cell.text)) {
    return weightEntry;
  }
  const cells = row.cells.map((cell) => (isTotalLabel(cell.text) ? stripLabel(cell) : cell));
  const numbers = cells.filter(isNumericCell);
  const [cell] = numbers;
  const isBesideLabel =
    cell && [cell.column, cell.column - 1].some((column) => isTotalLabel(findCell(row, column)?.text ?? ""));
  return numbers.length === 1 && isBesideLabel ? { sheet: layout.table.sheet, heading, cell } : undefined;
}

/** Without a gross weight column, the total is the net total plus the tare total. */
function readTotal(row: BodyRow, entry: CellEntry, parser: CellParser): { total: number; isGross: boolean } {
  const tare = listRowEntries(row).find(({ heading }) => isField(heading.field, "list", "tare"));
  const isNet = isField(entry.heading.field, "list", "net");
  const parts = isNet && tare && tare.cell !== entry.cell ? [entry, tare] : [entry];
  const total = sum(parts.map((part) => Number(parser.parse({ ...part, isUnitOptional: true }))));
  return { total, isGross: !isNet || parts.length > 1 || !entry.headingCell };
}

export class TotalsChecker {
  /** The items covered by a matching total. */
  readonly countedItems = new Set<ParsedItem>();
  /** The last matching total that is not a subtotal. */
  lastTotalRow?: BodyRow;
  private readonly items: ParsedItem[];
  private readonly parser: CellParser;

  constructor(items: ParsedItem[], parser: CellParser) {
    this.items = items;
    this.parser = parser;
  }

  /** A total in the preamble must equal the weight or the count of all items. */
  checkPreambleTotal(entry: CellEntry): void {
    const total = this.parser.parse({ ...entry, isUnitOptional: true });
    if (typeof total === "number" && total !== this.items.length && !this.matchScope(total, [this.items])) {
      reportMismatch(entry, total, this.items, this.parser.reporter);
    }
  }

  checkRows(rows: BodyRow[]): void {
    const { items } = this;
    const ends = new Map<BodyRow, number>();
    let itemCount = 0;
    for (const bodyRow of rows) {
      itemCount += bodyRow === items[itemCount]?.firstRow ? 1 : 0;
      if (isTotalRow(bodyRow)) {
        ends.set(bodyRow, itemCount);
      }
    }
    const distinctEnds = [...new Set(ends.values())];
    const { errors } = this.parser.reporter;
    const maxErrorCount = errors.length + MAX_MISMATCH_COUNT;
    for (const [bodyRow, end] of ends) {
      if (errors.length < maxErrorCount) {
        this.checkTotalRow(bodyRow, listTotalScopes(bodyRow, end, distinctEnds, items));
      }
    }
  }

  private isAmongItems({ row, layout }: BodyRow): boolean {
    return (
      row.cells.length > 2 ||
      this.items.some(({ firstRow }) => firstRow.layout === layout && firstRow.row.number > row.number)
    );
  }

  private matchScope(total: number, scopes: ParsedItem[][]): ParsedItem[] | undefined {
    const scope =
      scopes.find((candidate) => matchesWeightSum(total, candidate)) ??
      scopes.map(filterLoadedItems).find((candidate) => matchesWeightSum(total, candidate));
    for (const parsedItem of scope ?? []) {
      this.countedItems.add(parsedItem);
    }
    return scope;
  }

  private checkTotalRow(bodyRow: BodyRow, ranges: ParsedItem[][]): void {
    const { reporter } = this.parser;
    const isLabelled = bodyRow.role === "total";
    const { row } = bodyRow;
    const label = joinRowText({ ...row, cells: row.cells.filter((cell) => !isNumericCell(cell)) });
    const entry = findTotalEntry(bodyRow);
    if (!entry || (entry.cell.error && isLabelled)) {
      reporter.add("total.notCompared", {}, locateBodyRow(bodyRow));
      return;
    }
    const { total, isGross } = readTotal(bodyRow, entry, this.parser);
    const labelFilter = createLabelFilter(label, this.items);
    const labelScopes = labelFilter ? ranges.map((range) => range.filter(labelFilter)) : [];
    const scopes = [...labelScopes, ...ranges];
    const id = getIdText(bodyRow);
    // An unlabelled value equal to one item's weight could be a second item with a missing id.
    const minItemCount = total === 0 ? 0 : isLabelled || id ? 1 : 2;
    const candidates = scopes.filter(({ length }) => length >= minItemCount);
    if (Number.isNaN(total) || this.matchScope(total, candidates)) {
      this.lastTotalRow = labelFilter || SUBTOTAL_LABEL.test(label) ? this.lastTotalRow : bodyRow;
      return;
    }
    const isNonGrossTotal =
      NON_GROSS_LABEL.test(label) && !/gross/i.test(label) && (isLabelled || !this.isAmongItems(bodyRow));
    const isCount = COUNT_LABEL.test(label) && !WEIGHT_LABEL.test(label);
    const matchesCount = (scope: ParsedItem[]): boolean =>
      [scope, filterLoadedItems(scope)].some((items) =>
        [items.length, filterUlds(items).length].includes(total),
      );
    if (isNonGrossTotal || (isLabelled && !isGross)) {
      reporter.add("total.notCompared", {}, locateBodyRow(bodyRow));
      return;
    }
    if ((isCount || !entry.headingCell) && scopes.some(matchesCount)) {
      return;
    }
    const items = labelScopes[0]?.length ? labelScopes[0] : ranges[0];
    const idReference = locateCellOfRow(bodyRow, findColumn(bodyRow.layout, "item", "id"));
    // A value below 100 is a ULD count, not a weight.
    if (isCount && total < 100) {
      const parameters = { text: joinRowText(row), itemCount: items.length };
      reporter.add("total.countMismatch", parameters, locateBodyRow(bodyRow));
    } else if (isLabelled) {
      reportMismatch(entry, total, items, reporter);
    } else if (id) {
      reporter.add("total.labelUnknown", { label: id, total }, idReference);
    } else {
      reporter.add("total.labelMissing", { total }, idReference);
    }
  }
}
