// Generates ids for items that have none in their list, such as bulk.

import type { RawRecord } from "./types.ts";

function compareText(a: unknown, b: unknown): number {
  return a === b ? 0 : String(a ?? "") < String(b ?? "") ? -1 : 1;
}

/**
 * Appends a number to each item's id prefix, as in `BULK-1` or `PMC-1`. Items are numbered in order of content, so the
 * ids do not depend on the order of the rows.
 */
export function numberGeneratedIds(items: RawRecord[], reservedIds: Iterable<unknown>): void {
  const usedIds = new Set(reservedIds);
  const counts = new Map<string, number>();
  const serialiseContent = (item: RawRecord): string => JSON.stringify({ ...item, id: undefined });
  const sortedItems = items.toSorted(
    (a, b) =>
      compareText(a.to, b.to) ||
      compareText(a.category, b.category) ||
      Number(a.weight) - Number(b.weight) ||
      compareText(serialiseContent(a), serialiseContent(b)),
  );
  for (const item of sortedItems) {
    const prefix = String(item.id).replace(/-\d+$/, "");
    let count = counts.get(prefix) ?? 0;
    do {
      item.id = `${prefix}-${++count}`;
    } while (usedIds.has(item.id));
    counts.set(prefix, count);
  }
}

/** Numbers the items with `madeUpId` within one list. */
export function assignGeneratedIds(items: RawRecord[]): RawRecord[] {
  const explicitIds = items.filter(({ madeUpId }) => !madeUpId).map(({ id }) => id);
  const generatedIdItems = items.filter(({ madeUpId }) => madeUpId);
  numberGeneratedIds(generatedIdItems, explicitIds);
  return items;
}
