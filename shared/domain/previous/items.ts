// Matches the items of a flight to the items of its previous plan.

import { renameItemIds } from "../diagnostics/format.ts";
import type { Flight, Item } from "../flight.ts";
import { groupBy } from "../group-by.ts";
import type { ParsedFlight } from "../parse.ts";
import { sum } from "../sum.ts";
import { convertWeight } from "../units.ts";
import type { PreviousPlan } from "./plan.ts";

/** An item of the previous plan whose id was generated. */
interface GeneratedIdItem {
  id: string;
  to: string;
  category?: string;
  weight: number;
}

const GENERATED_ID = /^[A-Z0-9]+-\d+$/;

/** A plan from the first release has no `unnamedItems`. They are derived from its placements, without `category`. */
function listGeneratedIdItems(plan: PreviousPlan): GeneratedIdItem[] {
  if (plan.unnamedItems) {
    return plan.unnamedItems;
  }
  const itemsById = new Map<string, GeneratedIdItem>();
  for (const { to, placements } of plan.legs) {
    for (const [id, parts] of groupBy(placements, (placement) => placement.id)) {
      itemsById.set(id, { id, to, weight: sum(parts.map((part) => part.weight)) });
    }
  }
  return [...itemsById.values()].filter(({ id }) => GENERATED_ID.test(id));
}

/** Whether the items are identical except for `id` and `index`. */
function areInterchangeable(items: Item[]): boolean {
  return new Set(items.map((item) => JSON.stringify({ ...item, id: "", index: 0 }))).size === 1;
}

/**
 * Maps each item to its id in `plan`. A generated id can refer to a different row in the next list, so an item with
 * such an id is matched by destination, category and weight.
 */
export function matchPreviousItems(flight: Flight, plan: PreviousPlan): Map<Item, string> {
  const weightFactor = convertWeight(1, plan.units.weight, flight.units.weight);
  const namedItems = flight.items.filter((item) => !item.hasGeneratedId);
  const matches = new Map(namedItems.map((item) => [item, item.id]));
  const buildMatchKey = (to: string, category: string | undefined, weight: number): string =>
    JSON.stringify([to, plan.unnamedItems && category, weight.toFixed(3)]);
  const usedIds = new Set(matches.values());
  const candidates = listGeneratedIdItems(plan).filter(({ id }) => !usedIds.has(id));
  const oldItemsByKey = groupBy(candidates, ({ to, category, weight }) =>
    buildMatchKey(to, category, weightFactor * weight),
  );
  const newItemsByKey = groupBy(
    flight.items.filter((item) => item.hasGeneratedId),
    (item) => buildMatchKey(flight.legs[item.lastLeg].to, item.category, item.weight),
  );
  for (const [key, items] of newItemsByKey) {
    const ids = (oldItemsByKey.get(key) ?? []).map(({ id }) => id).sort();
    if (ids.length === items.length && areInterchangeable(items)) {
      for (const [index, item] of items.toSorted(compareItemIds).entries()) {
        matches.set(item, ids[index]);
      }
    }
  }
  return matches;
}

/**
 * Gives each matched item with a generated id its id from `plan`, and each new item an unused id. The ramp may still
 * hold the previous documents, so an id must not be reused for different load.
 */
export function preserveGeneratedIds<Input extends ParsedFlight>(parsed: Input, plan: PreviousPlan): Input {
  const { file, flight } = parsed;
  const matches = matchPreviousItems(flight, plan);
  const previousIds = [...plan.legs.flatMap((leg) => leg.placements), ...plan.leftBehind].map(({ id }) => id);
  const usedIds = new Set([...matches.values(), ...previousIds]);
  const newIds = new Map<string, string>();
  let suffix = 0;
  for (const item of flight.items.filter(({ hasGeneratedId }) => hasGeneratedId).sort(compareItemIds)) {
    let id = matches.get(item) ?? item.id;
    while (!matches.has(item) && usedIds.has(id)) {
      id = item.id.replace(/\d*$/, String(++suffix));
    }
    usedIds.add(id);
    newIds.set(item.id, id);
  }
  const mapId = (id: string): string => newIds.get(id) ?? id;
  const load = file.load.map((item) => ({
    ...item,
    id: mapId(item.id),
    ...(item.nextTo && { nextTo: mapId(item.nextTo) }),
  }));
  const items = flight.items.map((item) => ({ ...item, id: mapId(item.id) }));
  const diagnostics = flight.diagnostics.map((diagnostic) => renameItemIds(diagnostic, mapId));
  return { ...parsed, file: { ...file, load }, flight: { ...flight, items, diagnostics } };
}

export function compareItemIds(a: Item, b: Item): number {
  return a.id < b.id ? -1 : 1;
}
