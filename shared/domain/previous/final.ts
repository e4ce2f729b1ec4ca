// A final leg describes the actual load, so each item is pinned to its known position.

import type { Flight, Item, SlotAllocation } from "../flight.ts";

/** An item's state in the previous plan, in addition to `Item.previous`. */
export interface PreviousItemState {
  /** False if the piece count has changed and the affected hold is unknown. */
  isCertain: boolean;
  /** Why the item was left behind. */
  reason?: string;
}

/**
 * `previousStates` is keyed by item index. `unplaced` lists, for each leg, the ids of the items with no known position.
 */
export function pinFinalLegs(
  flight: Flight,
  previousStates: Map<number, PreviousItemState>,
  isFinalLeg: boolean[],
): { items: Item[]; unplaced: string[][] } {
  const unplaced = isFinalLeg.map((): string[] => []);
  const items = flight.items.map((item): Item => {
    const legIndexes = [...isFinalLeg.keys()].slice(item.firstLeg, item.lastLeg + 1);
    if (item.offloaded || !legIndexes.some((legIndex) => isFinalLeg[legIndex])) {
      return item;
    }
    const { isCertain, reason } = previousStates.get(item.index) ?? {};
    const wasLeftBehind = item.previous?.allocations.every((allocations) => allocations.length === 0);
    if (wasLeftBehind && !item.pins && !item.aboard) {
      return { ...item, offloaded: true, offloadReason: reason };
    }
    const pins = legIndexes.map((legIndex, offset): SlotAllocation[] | undefined => {
      const pin = item.pins?.[offset];
      if (pin || !isFinalLeg[legIndex]) {
        return pin;
      }
      const previous = isCertain ? item.previous?.allocations[legIndex] : undefined;
      const allocations = previous?.length ? previous : findInputAllocations(flight, item, legIndex);
      if (!allocations) {
        unplaced[legIndex].push(item.id);
      }
      return allocations;
    });
    return pins.some(Boolean) ? { ...item, pins } : item;
  });
  return { items, unplaced };
}

/** The item's position according to its `floating` or `aboard` field. */
function findInputAllocations(flight: Flight, item: Item, legIndex: number): SlotAllocation[] | undefined {
  if (item.floating) {
    const slot = flight.aircraft.slots.findIndex(({ shape }) => shape === item.shape);
    return [{ slot, pieces: item.pieces }];
  }
  return legIndex === 0 ? item.aboard : undefined;
}
