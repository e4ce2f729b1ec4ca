// Moves items between slots. A move that violates a limit is allowed; the checker reports it.

import type { Slot } from "../../shared/domain/aircraft.ts";
import { BULK, type Flight, type Item, type SlotAllocation } from "../../shared/domain/flight.ts";
import { selectSlot } from "../../shared/domain/footprint/index.ts";
import {
  countPiecesLeftBehind,
  type Draft,
  getAllocations,
  listItemLegs,
  listItemsOnPosition,
  type PinState,
  type PlacementByLeg,
} from "./draft.ts";

/** An item, or some of its pieces, on one leg. */
export interface ItemRef {
  item: Item;
  /** Index of the item's slot. Absent if the item is on the ground or not on this leg. */
  from?: number;
  /** Piece count, for bulk. Default: all pieces in `from`. */
  pieces?: number;
}

export interface ItemMove extends ItemRef {
  /** The displayed leg. */
  legIndex: number;
  to: number;
  /** Earlier legs are unchanged, so a through item is rehandled at the stop before this leg. */
  earliestLeg?: number;
}

/** Among the slots with the same id as `slot`, returns the index of the one for the item's type and shape. */
export function resolveSlot({ aircraft: { slots } }: Flight, item: Item, slot: number): number {
  const variants = slots.filter(({ id }) => id === slots[slot].id);
  return selectSlot(variants, item).index;
}

/** Bulk requires a hold, a ULD a position, and a floating load its own slot. Nothing else is a placement. */
export function isCompatibleSlot(item: Item, slot: Slot): boolean {
  if (item.floating || slot.oversizeLoad?.floating) {
    return slot.shape === item.shape;
  }
  return (item.type === BULK) === (slot.kind === "hold");
}

/** Moves, swaps or loads an item, and pins it. Returns `draft` itself if nothing changes. */
export function moveItem(draft: Draft, move: ItemMove): Draft {
  const { item, from, to, legIndex } = move;
  const { slots } = draft.flight.aircraft;
  if (!isCompatibleSlot(item, slots[to]) || (from !== undefined && slots[from].id === slots[to].id)) {
    return draft;
  }
  if (from === undefined) {
    return countPiecesLeftBehind(draft, item) > 0
      ? setPinState(loadItem(draft, move), [item], "pinned")
      : draft;
  }
  if (item.type === BULK) {
    return setPinState(movePieces(draft, move), [item], "pinned");
  }
  // A file can pin two ULDs to one position. Only the selected ULD moves.
  const isShared = listItemsOnPosition(draft, slots[from].id, legIndex).length > 1;
  return setPinState(isShared ? loadItem(draft, move) : swapPositions(draft, move, from), [item], "pinned");
}

/** Pins `item` to the ground. A must-fly item stays unpinned, so that the solver reloads it. */
export function removeFromAircraft(draft: Draft, item: Item): Draft {
  return setPinState(setPlacement(draft, item, undefined), [item], "pinned");
}

/** An item that is must-fly only because it was already aboard may still be offloaded by the user. */
function canLeaveBehind(draft: Draft, item: Item): boolean {
  const { mustFly, flightKit } = draft.file.load[item.index];
  return (
    !item.mustFly || (item.aboard !== undefined && !mustFly && !flightKit && !item.codes.includes("FKT"))
  );
}

export function canSetPinState(draft: Draft, item: Item, pinState: PinState): boolean {
  if (draft.aboard.has(item.id)) {
    // A floating load has no position to be pinned to.
    return pinState === "free" || !item.floating;
  }
  return pinState === "free" || (pinState === "pinned" && canLeaveBehind(draft, item));
}

/** An item that cannot take `pinState` becomes `free`. */
export function setPinState(draft: Draft, items: Item[], pinState: PinState): Draft {
  const pinStates = new Map(draft.pinStates);
  const partialPins = new Map(draft.partialPins);
  for (const item of items) {
    partialPins.delete(item.id);
    if (pinState !== "free" && canSetPinState(draft, item, pinState)) {
      pinStates.set(item.id, pinState);
    } else {
      pinStates.delete(item.id);
    }
  }
  return { ...draft, pinStates, partialPins, edited: true };
}

/** An undefined `placement` puts the item on the ground. Clears the item's left-behind reason. */
export function setPlacement(draft: Draft, { id }: Item, placement: PlacementByLeg | undefined): Draft {
  const aboard = new Map(draft.aboard);
  const reasons = new Map(draft.reasons);
  reasons.delete(id);
  if (placement) {
    aboard.set(id, placement);
  } else {
    aboard.delete(id);
  }
  return { ...draft, aboard, reasons };
}

function countPiecesInSlot(allocations: SlotAllocation[], slot: number | undefined): number {
  return allocations.find((allocation) => allocation.slot === slot)?.pieces ?? 0;
}

/** `count` may be negative. */
export function addPieces(allocations: SlotAllocation[], slot: number, count: number): SlotAllocation[] {
  const pieces = countPiecesInSlot(allocations, slot) + count;
  return [...allocations.filter((other) => other.slot !== slot), { slot, pieces }]
    .filter((allocation) => allocation.pieces > 0)
    .sort((a, b) => a.slot - b.slot);
}

/** Any ULD that occupies the target position on one of the item's legs is moved to the ground. */
function loadItem(draft: Draft, { item, to }: ItemMove): Draft {
  const slot = draft.flight.aircraft.slots[resolveSlot(draft.flight, item, to)];
  if (slot.kind === "hold") {
    const remainder = countPiecesLeftBehind(draft, item);
    const placement = listItemLegs(item).map((legIndex) =>
      addPieces(getAllocations(draft, item, legIndex), slot.index, remainder),
    );
    return setPlacement(draft, item, placement);
  }
  const cleared = listItemLegs(item)
    .flatMap((legIndex) => listItemsOnPosition(draft, slot.id, legIndex))
    .reduce((next, occupant) => setPlacement(next, occupant, undefined), draft);
  const placement = listItemLegs(item).map(() => [{ slot: slot.index, pieces: 1 }]);
  return setPlacement(cleared, item, placement);
}

/**
 * Swaps the contents of two positions over the shortest range of legs whose ends no ULD on either position spans. So a
 * move never puts two ULDs on one position, and causes no rehandling unless `earliestLeg` requires it.
 */
function swapPositions(draft: Draft, move: ItemMove, from: number): Draft {
  const { flight } = draft;
  const ids = [from, move.to].map((slot) => flight.aircraft.slots[slot].id);
  const isOccupiedThroughStop = (legIndex: number): boolean =>
    ids.some((id) =>
      listItemsOnPosition(draft, id, legIndex).some((item) =>
        listItemsOnPosition(draft, id, legIndex + 1).includes(item),
      ),
    );
  let firstLeg = move.legIndex;
  while (firstLeg > (move.earliestLeg ?? 0) && isOccupiedThroughStop(firstLeg - 1)) {
    firstLeg -= 1;
  }
  let lastLeg = move.legIndex;
  while (isOccupiedThroughStop(lastLeg)) {
    lastLeg += 1;
  }

  const aboard = new Map(draft.aboard);
  const assignSlot = (item: Item, legIndex: number, to: number): void => {
    const allocation = { slot: resolveSlot(flight, item, to), pieces: item.pieces };
    aboard.set(item.id, (aboard.get(item.id) as PlacementByLeg).with(legIndex - item.firstLeg, [allocation]));
  };
  for (let legIndex = firstLeg; legIndex <= lastLeg; legIndex++) {
    for (const item of listItemsOnPosition(draft, ids[0], legIndex)) {
      assignSlot(item, legIndex, move.to);
    }
    for (const item of listItemsOnPosition(draft, ids[1], legIndex)) {
      assignSlot(item, legIndex, from);
    }
  }
  return { ...draft, aboard };
}

export function countSelectedPieces(draft: Draft, { item, from, pieces }: ItemRef, legIndex: number): number {
  return Math.min(pieces ?? Infinity, countPiecesInSlot(getAllocations(draft, item, legIndex), from));
}

/** Moves bulk on every leg on which its allocations equal those on the displayed leg. */
function movePieces(draft: Draft, move: ItemMove): Draft {
  const { item, from, to, earliestLeg = 0 } = move;
  const before = getAllocations(draft, item, move.legIndex);
  const count = countSelectedPieces(draft, move, move.legIndex);
  const target = resolveSlot(draft.flight, item, to);
  const after = addPieces(addPieces(before, from as number, -count), target, count);
  const firstLeg = Math.min(earliestLeg, move.legIndex);
  const placement = listItemLegs(item).map((legIndex) => {
    const allocations = getAllocations(draft, item, legIndex);
    return legIndex >= firstLeg && areAllocationsEqual(allocations, before) ? after : allocations;
  });
  return { ...draft, aboard: new Map(draft.aboard).set(item.id, placement) };
}

export function areAllocationsEqual(a: SlotAllocation[], b: SlotAllocation[]): boolean {
  return a.length === b.length && a.every(({ slot, pieces }) => countPiecesInSlot(b, slot) === pieces);
}
