// Sorts decks, compartments and slots for documents, independently of their order in the aircraft file.

import type { Aircraft, Slot } from "../../domain/aircraft.ts";
import { BULK, type Item } from "../../domain/flight.ts";
import {
  computeMinFootprint,
  type Footprint,
  getSlotCentre,
  hasCollision,
  isSlotCopy,
  listPossibleLoads,
  selectSlot,
} from "../../domain/footprint/index.ts";
import { groupBy } from "../../domain/group-by.ts";

/** Deck names are free text, so the vertical order is inferred from the name. */
function getDeckRank(deck: string): number {
  if (/^upper/i.test(deck)) {
    return 0;
  }
  return /^(lower|belly|bulk|ld$)/i.test(deck) ? 2 : 1;
}

/** Lists the decks from top to bottom. */
export function listDecks({ slots }: Aircraft): [deck: string, slots: Slot[]][] {
  return [...groupBy(slots, (slot) => slot.deck)].sort(([a], [b]) => getDeckRank(a) - getDeckRank(b));
}

/** Lists the compartments by deck, then from nose to tail. Their slots are in the same order. */
export function listCompartments(aircraft: Aircraft): [compartment: string, slots: Slot[]][] {
  const noseToTail = listDecks(aircraft).flatMap(([, slots]) =>
    slots.sort((a, b) => getSlotCentre(a) - getSlotCentre(b)),
  );
  return [...groupBy(noseToTail, (slot) => slot.compartment)];
}

export function listSlotsInOrder(aircraft: Aircraft): Slot[] {
  return listCompartments(aircraft).flatMap(([, slots]) => slots);
}

/** Returns the slot from which an oversize load's slot was copied, or `slot` itself if it is not a copy. */
export function findOriginalSlot({ slots }: Aircraft, slot: Slot): Slot {
  const sameId = slots.filter(({ id, oversizeLoad }) => id === slot.id && !oversizeLoad);
  return isSlotCopy(slot)
    ? selectSlot(sameId, { type: slot.kind === "position" ? slot.types[0] : BULK })
    : slot;
}

/** Lists empty slots that overlap neither a load nor each other, chosen greedily in aircraft file order. */
export function listEmptySlots(
  { slots, uldTypes }: Aircraft,
  placements: { slot: Slot; item: Item }[],
): Slot[] {
  const loads = placements.map(({ slot, item }) => ({
    slot,
    footprint: computeMinFootprint({ slot, uldType: item.uldType }),
  }));
  const listedIds = new Set(placements.map(({ slot }) => slot.id));
  const excludedIndices = new Set(placements.flatMap(({ slot }) => slot.excludes));
  const emptySlots: Slot[] = [];
  for (const slot of slots) {
    // Some slots conflict only for certain ULD types, so compare footprints as well as `excludes`.
    const isClear = (footprint: Footprint): boolean =>
      !loads.some((load) => hasCollision(slot, footprint, load.slot, load.footprint));
    const isFree = !slot.oversizeLoad && !listedIds.has(slot.id) && !excludedIndices.has(slot.index);
    if (isFree && listPossibleLoads(slot, uldTypes).map(computeMinFootprint).some(isClear)) {
      emptySlots.push(slot);
      listedIds.add(slot.id);
      for (const excludedIndex of slot.excludes) {
        excludedIndices.add(excludedIndex);
      }
    }
  }
  return emptySlots;
}
