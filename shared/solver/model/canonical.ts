import type { Flight, Item } from "../../domain/flight.ts";

/** A generated id depends on the row order, so such an item is sorted by its other fields. */
function buildSortKey(item: Item): string {
  return item.hasGeneratedId
    ? `${JSON.stringify({ ...item, id: "", index: 0, nextTo: 0 })} ${item.id}`
    : item.id;
}

/** Sorts the items, so that the row order of the load list never changes a plan. */
export function sortItemsCanonically(flight: Flight): Flight {
  const sorted = flight.items
    .map((item) => ({ item, key: buildSortKey(item) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ item }) => item);
  const indexes = new Map(sorted.map((item, index) => [item.index, index]));
  const items = sorted.map((item, index) => ({
    ...item,
    index,
    nextTo: item.nextTo === undefined ? undefined : indexes.get(item.nextTo),
  }));
  return { ...flight, items };
}
