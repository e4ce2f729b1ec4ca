import type { Item } from "../../domain/flight.ts";

export type ItemRank = Pick<Item, "priority" | "value">;

/** The class of items without a priority, which ranks below all others. */
const NO_PRIORITY = Number.MAX_VALUE;

/** Sorts the higher priority class first, then the higher value. */
export function compareByRank(a: ItemRank, b: ItemRank): number {
  return (a.priority ?? NO_PRIORITY) - (b.priority ?? NO_PRIORITY) || b.value - a.value;
}

export function isMandatory(item: Item): boolean {
  return item.mustFly || item.pins !== undefined;
}
