// Compares a loading with the previous plan, and records the data that the next plan needs to match its items.

import type { Flight, Item, Loading, SlotAllocation } from "../flight.ts";
import { groupBy } from "../group-by.ts";
import type { Plan } from "../plan.ts";
import { sumBy } from "../sum.ts";
import { compareItemIds } from "./items.ts";

type ChangeFields = Pick<Plan, "changes" | "removedFrom" | "unnamedItems">;

/** Tolerance for the rounding error in a sum of partial weights. */
const WEIGHT_EPSILON = 1e-6;

export function compareWithPrevious(flight: Flight, loading: Loading): ChangeFields {
  const generatedIdItems = flight.items.filter((item) => item.hasGeneratedId);

  const unnamedItems = generatedIdItems.toSorted(compareItemIds).map(({ id, lastLeg, category, weight }) => {
    return { id, to: flight.legs[lastLeg].to, category, weight };
  });
  const changes = flight.previous && listChanges(flight, loading);
  return { ...changes, ...(unnamedItems.length > 0 && { unnamedItems }) };
}

/** An item counts as added or removed by whether it is loaded, not by whether it is in the load list. */
function listChanges(flight: Flight, loading: Loading): ChangeFields {
  const changes: Plan["changes"] = { moved: [], added: [], removed: [], reweighed: [] };
  const removedFrom = [...(flight.previous?.removed ?? [])];
  const placementsByItem = loading.map((placements) => groupBy(placements, (placement) => placement.item));
  for (const item of flight.items.toSorted(compareItemIds)) {
    const { id, previous, weight } = item;
    const format = (allocations: SlotAllocation[] = []): string => formatPosition(flight, item, allocations);
    const newPositions = placementsByItem.map((placements) => format(placements.get(item.index)));
    const oldPositions = previous?.allocations.map(format) ?? [];
    const [isLoaded, wasLoaded] = [newPositions.some(Boolean), oldPositions.some(Boolean)];
    if (isLoaded && !wasLoaded) {
      changes.added.push(id);
    } else if (isLoaded && previous && Math.abs(previous.weight - weight) > WEIGHT_EPSILON) {
      changes.reweighed.push({ id, from: Number(previous.weight.toFixed(6)), to: weight });
    }
    for (const [legIndex, from] of oldPositions.entries()) {
      if (from && newPositions[legIndex] && from !== newPositions[legIndex]) {
        changes.moved.push({ id, leg: legIndex + 1, from, to: newPositions[legIndex] });
      } else if (from && !isLoaded) {
        removedFrom.push({ id, leg: legIndex + 1, position: from });
      }
    }
  }
  changes.removed = [...new Set(removedFrom.map(({ id }) => id))].sort();
  return removedFrom.length > 0 ? { changes, removedFrom } : { changes };
}

/** A position id, or the pieces in each hold, as in "1 (40), 4 (88)". Empty if the item is not aboard. */
function formatPosition({ aircraft }: Flight, item: Item, allocations: SlotAllocation[]): string {
  const byId = groupBy(allocations, ({ slot }) => aircraft.slots[slot].id);
  const parts = [...byId].map(([id, group]) => {
    const pieces = sumBy(group, (allocation) => allocation.pieces);
    return pieces === item.pieces ? id : `${id} (${pieces})`;
  });
  return parts.sort().join(", ");
}
