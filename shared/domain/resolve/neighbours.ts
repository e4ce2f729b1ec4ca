import type { Slot, UldType } from "../aircraft.ts";
import { resolveReferences } from "../diagnostic-collector.ts";
import { linkBlockers, linkExclusions } from "../footprint/slot-relations.ts";
import { groupBy } from "../group-by.ts";
import { isAtMost } from "../tables.ts";
import type { SlotEntry } from "./slots.ts";
import { SLOT_KIND_LABEL } from "./zones.ts";

/** Sets each slot's `excludes`, `doorPath` and `blockedBy`. */
export function linkSlots(slotEntries: SlotEntry[], uldTypes: UldType[]): void {
  const slots = slotEntries.map(({ slot }) => slot);
  const slotsById = groupBy(slots, (slot) => slot.id);
  const resolveSlotLists = (field: "overlaps" | "blockedBy"): number[][] =>
    slotEntries.map(({ entry, reporter }) => {
      const slotGroups = resolveReferences(reporter.at(field), entry[field], slotsById, SLOT_KIND_LABEL);
      return slotGroups.flat().map(({ index }) => index);
    });
  const overlaps = resolveSlotLists("overlaps").map((indexes) => new Set(indexes));
  const isDeclared = (a: Slot, b: Slot): boolean =>
    a.id === b.id ||
    overlaps[a.index].has(b.index) ||
    overlaps[b.index].has(a.index) ||
    hasOverlappingEnds(a, b);
  linkExclusions(slots, uldTypes, isDeclared);
  computeDoorPaths(slots, slotsById, resolveSlotLists("blockedBy"));
  linkBlockers(slots);
}

/** Positions whose ends overlap are mutually exclusive for all ULD types, unless they are on opposite sides. */
function hasOverlappingEnds(a: Slot, b: Slot): boolean {
  const isOpposite = a.side && b.side && a.side !== b.side;
  if (a.kind === "hold" || b.kind === "hold" || !a.ends || !b.ends || a.deck !== b.deck || isOpposite) {
    return false;
  }
  return !isAtMost(Math.min(a.ends.to, b.ends.to), Math.max(a.ends.from, b.ends.from));
}

function computeDoorPaths(slots: Slot[], slotsById: Map<string, Slot[]>, declaredBlockers: number[][]): void {
  // Entries with the same id are one physical position, so their blockers are merged.
  const directBlockers = slots.map(({ id }) => [
    ...new Set(slotsById.get(id)?.flatMap(({ index }) => declaredBlockers[index])),
  ]);
  for (const slot of slots) {
    const visited = new Uint8Array(slots.length);
    const queue = [slot.index];
    for (const current of queue) {
      for (const blocker of directBlockers[current]) {
        if (!visited[blocker]) {
          visited[blocker] = 1;
          queue.push(blocker);
        }
      }
    }
    slot.doorPath = queue.filter((index) => slots[index].id !== slot.id).sort((a, b) => a - b);
  }
}
