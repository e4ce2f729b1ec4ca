// Matches a list's items to the flight's existing items.

import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { normaliseId } from "../../domain/fields.ts";
import { BULK } from "../../domain/flight.ts";
import { groupBy } from "../../domain/group-by.ts";
import { isRecord } from "../../domain/shape/read.ts";
import { numberGeneratedIds } from "../generated-ids.ts";
import type { ListKind } from "../result.ts";
import type { FlightContext, RawInput, RawRecord } from "../types.ts";
import { omitUndefinedFields } from "../types.ts";

export interface ListMatchContext {
  list: RawInput;
  kind: ListKind;
  context: FlightContext;
  /** The ids from the previous list of this kind. Absent if the flight file is being read for the first time. */
  previousIds?: Set<unknown>;
}

/** Printed weights are rounded, so weights closer than this are equal. */
const WEIGHT_TOLERANCE = 1;

export const LIST_TYPES: Record<ListKind, string> = { cpm: "CPM", uws: "UWS", list: "load list" };

function getNormalisedId({ id }: RawRecord): string | undefined {
  // A ULD code may be written with or without dashes.
  return typeof id === "string"
    ? normaliseId(id).replace(/^(\w{3})-?(\d{4,5})-?(\w{2,3})$/, "$1$2$3")
    : undefined;
}

function hasExplicitId({ madeUpId }: RawRecord): boolean {
  return !madeUpId;
}

function isBulkItem({ type }: RawRecord): boolean {
  return normaliseId(String(type)) === BULK;
}

function hasSameWeight(a: RawRecord, b: RawRecord): boolean {
  return Math.abs(Number(a.weight) - Number(b.weight)) < WEIGHT_TOLERANCE;
}

/** Items with the same key differ only in weight. */
function buildGroupKey(item: RawRecord, { stops }: FlightContext): string {
  const { from = stops[0], to = stops.at(-1), category = "C" } = item;
  return [isBulkItem(item), from, to, String(category)[0]].join().toUpperCase();
}

/** Maps each list item to the flight item that it repeats. An item with a generated id is matched by its content. */
function pairItems(
  listItems: RawRecord[],
  flightItems: RawRecord[],
  { list, kind, context, previousIds }: ListMatchContext,
): Map<RawRecord, RawRecord> {
  const pairs = new Map<RawRecord, RawRecord>();
  const unpairedItems = new Set(flightItems);
  function pairByKey(
    items: RawRecord[],
    candidates: RawRecord[],
    getKey: (item: RawRecord) => unknown,
    isCompatible = (_item: RawRecord, _candidate: RawRecord) => true,
  ): void {
    const byKey = groupBy(candidates, getKey);
    for (const item of items.filter((listItem) => !pairs.has(listItem))) {
      const flightItem = byKey
        .get(getKey(item))
        ?.find((other) => unpairedItems.has(other) && isCompatible(item, other));
      if (flightItem) {
        pairs.set(item, flightItem);
        unpairedItems.delete(flightItem);
      }
    }
  }
  const getGroupKey = (item: RawRecord): string => buildGroupKey(item, context);
  const generatedIdItems = listItems.filter(({ madeUpId }) => madeUpId);
  pairByKey(listItems.filter(hasExplicitId), flightItems, getNormalisedId);
  // An inbound item matches only an item that is already aboard.
  const bulkCandidates = flightItems.filter(
    (item) => (item.madeUpId || isBulkItem(item)) && (!list.isInbound || item.aboard),
  );
  pairByKey(generatedIdItems, bulkCandidates, getGroupKey, hasSameWeight);
  if (kind === "cpm") {
    pairByKey(generatedIdItems, flightItems.filter(hasExplicitId), getNormalisedId);
  }
  // If exactly one old and one new item of a group remain, they are the same item with a new weight.
  const unmatchedLists = [
    generatedIdItems.filter((item) => !pairs.has(item)),
    [...unpairedItems].filter(({ id, madeUpId }) => madeUpId && previousIds?.has(id)),
  ];
  const [newItems, oldItems] = unmatchedLists.map((items) => {
    const groups = items.map(getGroupKey);
    return items.filter((_, index) => groups.indexOf(groups[index]) === groups.lastIndexOf(groups[index]));
  });
  pairByKey(newItems, oldItems, getGroupKey);
  return pairs;
}

/** Fills in the missing fields of `item` from `flightItem`. A CPM supersedes any previous position or offload. */
function mergeItemFields(item: RawRecord, flightItem: RawRecord, match: ListMatchContext): void {
  const { list, kind, previousIds } = match;
  const { offloaded, position, pieces, ...details } = flightItem;
  const isSameWeight = hasSameWeight(item, flightItem);
  const listType = LIST_TYPES[kind];
  const subject = { itemIds: [normaliseId(String(flightItem.id))] };
  if (!isSameWeight && typeof flightItem.weight === "number" && !previousIds) {
    const weights = { listWeight: Number(item.weight), flightWeight: flightItem.weight };
    list.diagnostics.push(createDiagnostic("list.weightDiffers", { listType, ...weights }, subject));
  }
  // A table can mark an item as offloaded, so a replacement table without that mark clears it.
  const isOffloaded = offloaded && kind !== "cpm" && !(kind === "list" && previousIds?.has(flightItem.id));
  if (offloaded && item.offloaded === undefined && (isOffloaded || kind === "cpm")) {
    const code = isOffloaded ? "list.itemOffloaded" : "list.offloadedItemAboard";
    list.diagnostics.push(createDiagnostic(code, { listType }, subject));
  }
  const codes = [...new Set([flightItem.codes ?? [], item.codes ?? []].flat())];
  // A full declaration takes precedence over a value in a message or a UN number in a remark.
  const isDeclared = (goods: unknown): boolean =>
    Array.isArray(goods) && goods.some((entry) => entry?.shippingName);
  Object.assign(
    item,
    {
      ...details,
      ...(kind !== "cpm" && omitUndefinedFields({ position, pieces })),
      ...(isOffloaded ? { offloaded } : {}),
      ...item,
    },
    { id: flightItem.id },
    isSameWeight && kind !== "list" && { weight: flightItem.weight },
    codes.length > 0 && { codes },
    isDeclared(flightItem.dangerousGoods) &&
      !isDeclared(item.dangerousGoods) && { dangerousGoods: flightItem.dangerousGoods },
  );
  if (!flightItem.madeUpId) {
    delete item.madeUpId;
  }
}

function checkBulk(newItems: RawRecord[], retainedItems: RawRecord[], match: ListMatchContext): void {
  const { list, kind, context } = match;
  const groups = new Set(newItems.filter(isBulkItem).map((item) => buildGroupKey(item, context)));
  if (groups.size === 0 || list.isInbound) {
    return;
  }
  const bulk = retainedItems.filter((item) => isBulkItem(item) && !item.aboard);
  const duplicates = bulk.filter((item) => groups.has(buildGroupKey(item, context)));
  const itemIds = duplicates.map(({ id }) => normaliseId(String(id)));
  if (kind === "cpm" && bulk.length > 0) {
    list.diagnostics.push(createDiagnostic("list.bulkInBothFiles"));
  } else if (itemIds.length > 0) {
    const listType = LIST_TYPES[kind];
    list.diagnostics.push(createDiagnostic("list.possibleDuplicateBulk", { listType }, { itemIds }));
  }
}

/** Completes each of `listItems` from its matching flight item. Returns the other flight items that are retained. */
export function matchListItems(
  listItems: unknown[],
  flightItems: unknown[],
  match: ListMatchContext,
): unknown[] {
  const { kind, previousIds } = match;
  const items = listItems.filter(isRecord);
  // A table that accompanies the flight file should not repeat its items, so duplicates remain errors.
  const pairs = pairItems(items, kind === "list" && !previousIds ? [] : flightItems.filter(isRecord), match);
  for (const [item, flightItem] of pairs) {
    mergeItemFields(item, flightItem, match);
  }
  const pairedItems = new Set<unknown>(pairs.values());
  const remainingItems = flightItems.filter(
    (item) => !pairedItems.has(item) && !(isRecord(item) && previousIds?.has(item.id)),
  );
  const generatedIdItems = items.filter((item) => item.madeUpId && !pairs.has(item));
  const candidates = [...flightItems.filter(isRecord), ...items.filter(hasExplicitId)];
  numberGeneratedIds(generatedIdItems, candidates.map(getNormalisedId));
  checkBulk(generatedIdItems, remainingItems.filter(isRecord), match);
  return remainingItems;
}
