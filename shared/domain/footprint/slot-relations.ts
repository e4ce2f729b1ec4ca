// Computes the `excludes` and `blockedBy` relations between slots.

import type { Slot, UldType } from "../aircraft.ts";
import { computeMinFootprint, getSlotCentre, hasCollision, listPossibleLoads } from "./index.ts";

/**
 * Makes each slot from `startIndex` on mutually exclusive with every previous slot for which `isDeclared` is true, or
 * whose load would collide for all ULD types.
 */
export function linkExclusions(
  slots: Slot[],
  uldTypes: UldType[],
  isDeclared: (a: Slot, b: Slot) => boolean,
  startIndex = 0,
): void {
  const footprints = slots.map((slot) => listPossibleLoads(slot, uldTypes).map(computeMinFootprint));
  for (const b of slots.slice(startIndex)) {
    for (const a of slots.slice(0, b.index)) {
      const [footprintsA, footprintsB] = [footprints[a.index], footprints[b.index]];
      const isAlwaysColliding =
        a.deck === b.deck &&
        footprintsA.length > 0 &&
        footprintsB.length > 0 &&
        footprintsA.every((areaA) => footprintsB.every((areaB) => hasCollision(a, areaA, b, areaB)));
      if (isAlwaysColliding || isDeclared(a, b)) {
        a.excludes.push(b.index);
        b.excludes.push(a.index);
      }
    }
  }
}

/**
 * A door path that lists both a pallet position and the container positions under it uses only their common floor area.
 * The path therefore bypasses `other` if `other` overlaps `pathSlot` only in the opposite lane or on the far side.
 */
function canBypass(slot: Slot, pathSlot: Slot, alternatives: Slot[], other: Slot): boolean {
  if (other.side && slot.side && other.side !== slot.side) {
    return alternatives.some(({ side }) => side === slot.side);
  }
  const isBeyond = (getSlotCentre(other) - pathSlot.arm) * (getSlotCentre(slot) - pathSlot.arm) < 0;
  return (
    isBeyond && alternatives.length > 0 && !alternatives.some(({ index }) => other.excludes.includes(index))
  );
}

/** Sets each slot's `blockedBy` to its door path and the slots that overlap that path. */
export function linkBlockers(slots: Slot[]): void {
  const doorPaths = slots.map((slot) => new Set(slot.doorPath.map((index) => slots[index].id)));
  for (const slot of slots) {
    const doorPath = doorPaths[slot.index];
    const isBlocker = slots.map(({ id }) => doorPath.has(id));
    const isAlternative = slots.map(({ oversizeLoad }, index) => isBlocker[index] && !oversizeLoad);
    const excluded = new Set(slot.excludes);
    for (const pathSlot of slot.doorPath.map((index) => slots[index])) {
      // A slot that overlaps `slot` is never occupied at the same time.
      const others = pathSlot.excludes.filter((index) => !isBlocker[index] && !excluded.has(index));
      const alternatives =
        others.length > 0
          ? pathSlot.excludes
              .filter((index) => isAlternative[index] && slots[index].id !== pathSlot.id)
              .map((index) => slots[index])
          : [];
      for (const other of others.map((index) => slots[index])) {
        // A slot behind `slot` is loaded first, so it does not block.
        const isIndependent = other.id !== slot.id && !doorPaths[other.index].has(slot.id);
        isBlocker[other.index] = isIndependent && !canBypass(slot, pathSlot, alternatives, other);
      }
    }
    slot.blockedBy = [...slots.keys()].filter((other) => isBlocker[other]);
  }
}
