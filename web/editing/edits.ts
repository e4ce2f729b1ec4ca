// Edits to the flight file. Each edit is validated by `parseFlight`, and throws `InputError` if it is invalid.

import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { Item, SlotAllocation } from "../../shared/domain/flight.ts";
import type { FlightFileItem } from "../../shared/domain/flight-file.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import { sum } from "../../shared/domain/sum.ts";
import {
  countPiecesLeftBehind,
  type Draft,
  findItem,
  getAllocations,
  getPinState,
  listItemLegs,
  listItemsOnPosition,
  type PlacementByLeg,
} from "./draft.ts";
import {
  addPieces,
  areAllocationsEqual,
  canSetPinState,
  countSelectedPieces,
  type ItemRef,
  isCompatibleSlot,
  removeFromAircraft,
  resolveSlot,
  setPinState,
  setPlacement,
} from "./moves.ts";

/** Item fields that are divided equally among the item's pieces. */
export const PRORATED_FIELDS = ["weight", "volume", "value", "dryIce", "bags"] as const;
const MAX_ID_LENGTH = 16;

interface FileEdit {
  /** The edited flight file, not yet validated. */
  file: unknown;
  aircraftFile?: AircraftFile;
  /** The edited item. It is matched by index, because the edit may change its id. */
  item?: Item;
  /** Slot index of the hold that absorbs a change in the piece count. Default: the item's last hold. */
  from?: number;
}

/** Replaces the draft's file. Existing items keep their positions where possible; new items start on the ground. */
export function applyFileEdit(
  draft: Draft,
  { file, aircraftFile = draft.aircraftFile, item, from }: FileEdit,
): Draft {
  const parsed = parseFlight(file, aircraftFile);
  const next = {
    ...draft,
    ...parsed,
    aboard: new Map<string, PlacementByLeg>(),
    pinStates: new Map(),
    partialPins: new Map(),
    reasons: new Map<string, string>(),
    edited: true,
  };
  for (const newItem of parsed.flight.items) {
    const oldItem = newItem.index === item?.index ? item : findItem(draft, newItem.id);
    if (!oldItem) {
      continue;
    }
    const oldRef = { item: oldItem, from: oldItem === item ? from : undefined };
    const placement = migratePlacement(draft, oldRef, next, newItem);
    if (placement) {
      next.aboard.set(newItem.id, placement);
    }
    const pinState = getPinState(draft, oldItem);
    // An item that lost its position was not offloaded by the user, so it is not pinned to the ground.
    const hasLostPosition = !placement && draft.aboard.has(oldItem.id);
    if (pinState !== "free" && !hasLostPosition && canSetPinState(next, newItem, pinState)) {
      next.pinStates.set(newItem.id, pinState);
    }
    const hasSameLegs = oldItem.firstLeg === newItem.firstLeg && oldItem.lastLeg === newItem.lastLeg;
    if (draft.partialPins.has(oldItem.id) && hasSameLegs) {
      next.partialPins.set(newItem.id, draft.partialPins.get(oldItem.id));
    }
    if (draft.reasons.has(oldItem.id)) {
      next.reasons.set(newItem.id, draft.reasons.get(oldItem.id) as string);
    }
  }
  return next;
}

/** On an added leg, the item takes the position of its nearest existing leg. Undefined if that is unavailable. */
function migratePlacement(
  draft: Draft,
  { item: oldItem, from }: ItemRef,
  next: Draft,
  newItem: Item,
): PlacementByLeg | undefined {
  if (!draft.aboard.has(oldItem.id)) {
    return undefined;
  }
  const { slots } = next.flight.aircraft;
  const leftBehindCount = newItem.minPieces === undefined ? 0 : countPiecesLeftBehind(draft, oldItem);
  const placement = listItemLegs(newItem).map((legIndex) => {
    const nearestLeg = Math.max(oldItem.firstLeg, Math.min(oldItem.lastLeg, legIndex));
    const ordered = getAllocations(draft, oldItem, nearestLeg).toSorted(
      (a, b) => Number(a.slot === from) - Number(b.slot === from),
    );
    const allocations = ordered.map(({ slot, pieces }) => {
      const { id } = draft.flight.aircraft.slots[slot];
      const newSlot = slots.find(
        (candidate) => (candidate.id === id || newItem.floating) && isCompatibleSlot(newItem, candidate),
      );
      const isTaken =
        legIndex !== nearestLeg &&
        newSlot?.kind === "position" &&
        listItemsOnPosition(draft, id, legIndex).length > 0;
      return newSlot && !isTaken
        ? { slot: resolveSlot(next.flight, newItem, newSlot.index), pieces }
        : undefined;
    });
    return allocations.every((allocation) => allocation !== undefined)
      ? adjustPieceCount(allocations, newItem.pieces - leftBehindCount)
      : [];
  });
  return placement.every((allocations) => allocations.length > 0) ? placement : undefined;
}

/** Adds pieces to the last hold, or removes them from the last holds, until the count is `total`. */
function adjustPieceCount(allocations: SlotAllocation[], total: number): SlotAllocation[] {
  let remaining = total;
  return allocations.flatMap(({ slot, pieces }, index) => {
    const count = index === allocations.length - 1 ? remaining : Math.min(pieces, remaining);
    remaining -= count;
    return count > 0 ? [{ slot, pieces: count }] : [];
  });
}

/**
 * Offloads the selected pieces. Unless the item allows part shipment, they become a new item at the end of the load
 * list. An item carried on a departed leg has its destination changed to the current stop instead.
 */
export function offloadItem(draft: Draft, itemRef: ItemRef, legIndex: number, departedCount: number): Draft {
  const { item, from } = itemRef;
  if (!draft.aboard.has(item.id)) {
    return draft;
  }
  const count = countSelectedPieces(draft, itemRef, legIndex);
  const current = getAllocations(draft, item, legIndex);
  const remaining = sum(current.map(({ pieces }) => pieces)) - count;
  if (from === undefined || remaining === 0) {
    return item.firstLeg < departedCount && departedCount <= Math.min(legIndex, item.lastLeg)
      ? setDestination(draft, item, draft.flight.legs[departedCount].from)
      : removeFromAircraft(draft, item);
  }
  const placement = listItemLegs(item)
    .map((index) => getAllocations(draft, item, index))
    .map((allocations) =>
      areAllocationsEqual(allocations, current)
        ? addPieces(current, from, -count)
        : adjustPieceCount(allocations, remaining),
    );
  const reduced = setPlacement(draft, item, placement);
  return item.minPieces === undefined
    ? splitItem(reduced, item, count)
    : setPinState(reduced, [item], "pinned");
}

function setDestination(draft: Draft, { index }: Item, to: string): Draft {
  const load = draft.file.load.with(index, { ...draft.file.load[index], to });
  return applyFileEdit(draft, { file: { ...draft.file, load } });
}

function splitItem(draft: Draft, item: Item, count: number): Draft {
  const entry = draft.file.load[item.index];
  const loadedEntry: FlightFileItem = { ...entry, pieces: item.pieces - count };
  const offloadedEntry: FlightFileItem = {
    ...entry,
    id: generateUniqueId(draft, item.id),
    pieces: count,
    mustFly: undefined,
  };
  const roundToThousandths = (value: number): number => Number(value.toFixed(3));
  for (const name of PRORATED_FIELDS) {
    const total = entry[name];
    if (total !== undefined) {
      const share = (name === "bags" ? Math.round : roundToThousandths)((total * count) / item.pieces);
      offloadedEntry[name] = share;
      loadedEntry[name] = roundToThousandths(total - share);
    }
  }
  const load = [...draft.file.load.with(item.index, loadedEntry), JSON.parse(JSON.stringify(offloadedEntry))];
  const next = applyFileEdit(draft, { file: { ...draft.file, load } });
  return setPinState(next, next.flight.items.slice(-1), "pinned");
}

function generateUniqueId(draft: Draft, id: string, counter = 2): string {
  const suffix = `-${counter}`;
  const candidate = id.slice(0, MAX_ID_LENGTH - suffix.length) + suffix;
  return findItem(draft, candidate) ? generateUniqueId(draft, id, counter + 1) : candidate;
}
