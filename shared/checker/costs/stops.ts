// Rehandling and unloading order at a stop.

import type { Slot } from "../../domain/aircraft.ts";
import type { Flight, Item } from "../../domain/flight.ts";
import { hasSameAllocation, type LegLoad, type PlacedLoad } from "../leg-load.ts";

function haveSameLoad(first: PlacedLoad[] = [], second: PlacedLoad[] = []): boolean {
  return (
    first.length === second.length &&
    first.every(({ item, pieces }, index) => item === second[index].item && pieces === second[index].pieces)
  );
}

/** The through items that must be unloaded and reloaded, because they change slots or block other load. */
export function findRehandledItems(flight: Flight, arrival: LegLoad, departure: LegLoad): Set<Item> {
  const { slots } = flight.aircraft;
  const cleared = new Uint8Array(slots.length);
  const clearDoorPath = ({ blockedBy }: Slot): void => {
    for (const blocker of blockedBy) {
      if (!cleared[blocker]) {
        cleared[blocker] = 1;
        // A blocking load must be removed along its own door path.
        if (arrival.bySlot[blocker]) {
          clearDoorPath(slots[blocker]);
        }
      }
    }
  };
  for (const slot of slots) {
    if (!haveSameLoad(arrival.bySlot[slot.index], departure.bySlot[slot.index])) {
      clearDoorPath(slot);
    }
  }
  const rehandled = new Set<Item>();
  for (const { item, slot } of arrival.loads) {
    const [before = [], after] = [arrival.byItem[item.index], departure.byItem[item.index]];
    if (after && (cleared[slot.index] || !hasSameAllocation(before, after))) {
      rehandled.add(item);
    }
  }
  return rehandled;
}

/** The ULDs whose last leg is `legIndex` and that block a ULD with the same last leg and a lower `unloadRank`. */
export function findOutOfOrderLoads(arrival: LegLoad, legIndex: number): Set<PlacedLoad> {
  const blockers = new Set<PlacedLoad>();
  const isUnloadedUld = ({ item, slot }: PlacedLoad): boolean =>
    slot.kind === "position" && item.lastLeg === legIndex;
  for (const { item, slot } of arrival.loads.filter(isUnloadedUld)) {
    for (const index of slot.blockedBy) {
      const blocker = arrival.bySlot[index]?.[0];
      if (blocker && isUnloadedUld(blocker) && blocker.item.unloadRank > item.unloadRank) {
        blockers.add(blocker);
      }
    }
  }
  return blockers;
}
