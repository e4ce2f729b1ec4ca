import type { Flight, Item, SlotAllocation } from "../../domain/flight.ts";
import type { LegLoad } from "../leg-load.ts";

/** The item's slots on each leg of the previous plan. Empty for a new item, or if `replan` is `afresh`. */
export function getPreviousAllocations({ options }: Flight, { previous }: Item): SlotAllocation[][] {
  return previous && options.replan !== "afresh" ? previous.allocations : [];
}

/** The items with a piece that is moved or left behind, relative to the previous plan, on one of their legs. */
export function listMovedItems(flight: Flight, route: LegLoad[]): Item[] {
  return flight.items.filter((item) =>
    getPreviousAllocations(flight, item).some((allocations, legIndex) => {
      const loads = route[legIndex].byItem[item.index] ?? [];
      const isUnchanged = ({ slot: slotIndex, pieces }: SlotAllocation): boolean =>
        loads.some((load) => load.slot.index === slotIndex && load.pieces >= pieces);
      return item.firstLeg <= legIndex && legIndex <= item.lastLeg && !allocations.every(isUnchanged);
    }),
  );
}
