// The sets of items that a total row may cover.

import { BULK } from "../../../domain/flight.ts";
import { sum } from "../../../domain/sum.ts";
import type { RawRecord } from "../../types.ts";
import { findCategory, findOffloadPhrase, hasBulkKeyword, splitWords } from "../names/keywords.ts";
import type { BodyRow } from "../regions/rows.ts";

export interface ParsedItem {
  item: RawRecord;
  firstRow: BodyRow;
}

export function sumItemWeights(items: ParsedItem[]): number {
  return sum(items.map(({ item }) => Number(item.weight)));
}

export function filterLoadedItems(items: ParsedItem[]): ParsedItem[] {
  return items.filter(({ item }) => !item.offloaded);
}

export function filterUlds(items: ParsedItem[]): ParsedItem[] {
  return items.filter(({ item }) => item.type !== BULK);
}

/**
 * For a total below the first `end` items, returns the items above it, since the previous total, in its section, in its
 * table, in the whole list, and up to the next total. `ends` holds the `end` of every total, in ascending order.
 */
export function listTotalScopes(
  total: BodyRow,
  end: number,
  ends: number[],
  items: ParsedItem[],
): ParsedItem[][] {
  const itemsAbove = items.slice(0, end);
  const nextEnd = ends.find((otherEnd) => otherEnd > end);
  return [
    end === 0 ? items : itemsAbove,
    items.slice(ends.findLast((otherEnd) => otherEnd < end) ?? 0, end),
    itemsAbove.filter(({ firstRow }) => firstRow.section === total.section),
    itemsAbove.filter(({ firstRow }) => firstRow.layout === total.layout),
    items,
    items.slice(end, nextEnd),
  ];
}

/** Returns a predicate for the destination, type, category or status in `label`, if any item matches. */
export function createLabelFilter(
  label: string,
  items: ParsedItem[],
): ((parsedItem: ParsedItem) => boolean) | undefined {
  const words = new Set(
    splitWords(label).map((word) => word.toUpperCase().replace(/(?<=ULD|PALLET|CONTAINER)S$/, "")),
  );
  const category = findCategory(label) ?? ["C", "M", "B"].find((letter) => words.has(letter));
  const [isBulkLabel, isOffloadLabel] = [hasBulkKeyword(label), findOffloadPhrase(label) !== undefined];
  const predicates: ((item: RawRecord) => boolean)[] = [
    ({ to }) => typeof to === "string" && words.has(to.toUpperCase()),
    ({ id }) => words.has(String(id).slice(0, 3)),
    ({ id }) => words.has(String(id).startsWith("P") ? "PALLET" : "CONTAINER"),
    (item) => String(item.category ?? "C")[0] === category,
    ({ type }) => (type === BULK ? isBulkLabel : words.has("ULD")),
    ({ offloaded }) => offloaded === true && isOffloadLabel,
  ];
  const filters = predicates.filter((predicate) => items.some(({ item }) => predicate(item)));
  return filters.length > 0 ? ({ item }) => filters.every((filter) => filter(item)) : undefined;
}
