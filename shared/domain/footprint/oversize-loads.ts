// A load that overhangs, has an off-centre CG or floats gets a dedicated copy of each slot that accepts it, with its
// own arm, footprint and zone shares. The rules and the solver then need no special case.

import type { Aircraft, Limit, Slot } from "../aircraft.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import { BULK, type Flight, type Item, type SlotAllocation } from "../flight.ts";
import { groupBy } from "../group-by.ts";
import { isAtMost } from "../tables.ts";
import { computeFloatingShare, createFloatingSlot } from "./floating.ts";
import {
  computeFootprint,
  computeOverlapShare,
  createCentredSpan,
  isOverlapping,
  measureSpan,
  selectSlot,
} from "./index.ts";
import { linkBlockers, linkExclusions } from "./slot-relations.ts";

/** Linking slots takes quadratic time. */
const MAX_SLOT_COPIES = 2000;

type AircraftWithItems = Pick<Flight, "aircraft" | "items">;

function canAccept(slot: Slot, { type }: Item): boolean {
  return slot.kind === "hold" ? type === BULK : slot.types.includes(type);
}

function hasOverhang({ slots }: Aircraft, { length = 0, width = 0, uldType }: Item, slot: Slot): boolean {
  if (slot.kind === "hold" && !slot.ends) {
    const span = createCentredSpan(slot.arm, length);
    const deckSlots = slots.filter((other) => other !== slot && other.deck === slot.deck);
    return deckSlots.some((other) => isOverlapping(span, createCentredSpan(other.arm, 0)));
  }
  const { along, across } = computeFootprint({ slot, uldType });
  return !isAtMost(length, measureSpan(along)) || !isAtMost(width, measureSpan(across));
}

/** A key that is equal for items that can use the same slot copies. Undefined if the item needs no copies. */
function computeShapeKey(aircraft: Aircraft, item: Item): string | undefined {
  const { type, length, width, cgOffset = 0, floating } = item;
  const hasSize = length !== undefined || width !== undefined;
  const isOverhanging =
    hasSize && aircraft.slots.some((slot) => canAccept(slot, item) && hasOverhang(aircraft, item, slot));
  if (floating) {
    return JSON.stringify([type, cgOffset, length, width, floating]);
  }
  return isOverhanging || cgOffset !== 0
    ? JSON.stringify([type, cgOffset, ...(isOverhanging ? [length, width] : [])])
    : undefined;
}

function copySlot(aircraft: Aircraft, item: Item, slot: Slot): Slot {
  const { shape, cgOffset = 0 } = item;
  const size = hasOverhang(aircraft, item, slot) && { length: item.length, width: item.width };
  const oversizeLoad = { ...size, cgOffset, floating: false };
  const copy = { ...slot, shape, arm: slot.arm + cgOffset, oversizeLoad };
  return copy.kind === "position" ? { ...copy, types: [item.type] } : copy;
}

/** An off-centre load is distributed evenly over the longest segment of its floor that is centred on its CG. */
function computeRangeShare(limit: Limit, { arm, ends, deck }: Slot): number {
  const { from = -Infinity, to = Infinity, decks } = limit;
  const halfLength = ends ? Math.min(arm - ends.from, ends.to - arm) : 0;
  if (decks && !decks.includes(deck)) {
    return 0;
  }
  return halfLength > 0
    ? computeOverlapShare(createCentredSpan(arm, 2 * halfLength), { from, to })
    : Number(from <= arm && arm < to);
}

/** Maps each added slot to its original, or to undefined for a floating slot. */
type AddedSlots = Map<Slot, Slot | undefined>;

function extendZone(limit: Limit, aircraft: Aircraft, addedSlots: AddedSlots): Limit {
  const shares = new Map(limit.zone.map(({ slot, share }) => [aircraft.slots[slot], share]));
  const computeShare = (slot: Slot, original?: Slot): number => {
    if (original && (limit.hasSlotList || slot.arm === original.arm)) {
      return shares.get(original) ?? 0;
    }
    return limit.hasSlotList
      ? computeFloatingShare(slot, shares, aircraft.uldTypes)
      : computeRangeShare(limit, slot);
  };
  const entries = [...addedSlots].map(([slot, original]) => ({
    slot: slot.index,
    share: computeShare(slot, original),
  }));
  return { ...limit, zone: [...limit.zone, ...entries.filter(({ share }) => share > 0)] };
}

function addSlots(aircraft: Aircraft, addedSlots: AddedSlots): Aircraft {
  const startIndex = aircraft.slots.length;
  const slots = aircraft.slots.map((slot) => ({ ...slot, excludes: [...slot.excludes] }));
  for (const slot of addedSlots.keys()) {
    slots.push(Object.assign(slot, { index: slots.length, excludes: [] }));
  }
  // A copy inherits its original's exclusions, and also excludes the slots that its footprint overlaps.
  const originals = [...aircraft.slots, ...addedSlots.values()];
  const excluded = originals.map((original) => new Set(original?.excludes));
  const isDeclared = (a: Slot, b: Slot): boolean =>
    a.id === b.id ? a.kind === "position" : excluded[a.index].has(originals[b.index]?.index ?? -1);
  linkExclusions(slots, aircraft.uldTypes, isDeclared, startIndex);
  linkBlockers(slots);
  const limits = aircraft.limits.map((limit) => extendZone(limit, aircraft, addedSlots));
  return { ...aircraft, slots, limits };
}

/** If `asLoaded` is true, a floating load is pinned to its floating slot. `reporters` has one entry per item. */
export function addOversizeLoadSlots<F extends AircraftWithItems>(
  flight: F,
  asLoaded: boolean,
  reporters: PathReporter[],
  loadReporter: PathReporter,
): F {
  const shapes = flight.items.map((item) => computeShapeKey(flight.aircraft, item));
  if (shapes.every((shape) => shape === undefined) || flight.aircraft.slots.length === 0) {
    return flight;
  }
  const items = flight.items.map((item) => ({ ...item, shape: shapes[item.index] }));
  // Sorted by shape, so that the result does not depend on the order of the items.
  const sampleItems = [...new Set(shapes)]
    .sort()
    .flatMap((shape) => (shape ? items[shapes.indexOf(shape)] : []));
  const addedSlots: AddedSlots = new Map();
  for (const item of sampleItems) {
    if (item.floating) {
      const ids = [...flight.aircraft.slots, ...addedSlots.keys()].map(({ id }) => id);
      const reporter = reporters[item.index].at("floating");
      addedSlots.set(createFloatingSlot(flight.aircraft, item, item.floating, ids, reporter), undefined);
      continue;
    }
    for (const slot of flight.aircraft.slots.filter((slot) => canAccept(slot, item))) {
      addedSlots.set(copySlot(flight.aircraft, item, slot), slot);
    }
    if (addedSlots.size > MAX_SLOT_COPIES) {
      const shapeCount = sampleItems.length;
      loadReporter.report("flight.tooManyOversizeLoads", { shapeCount, maxCount: MAX_SLOT_COPIES });
      return flight;
    }
  }
  const aircraft = addSlots(flight.aircraft, addedSlots);
  const repinnedItems = items.map((item) => (item.shape ? repinItem(item, aircraft, asLoaded) : item));
  return { ...flight, aircraft, items: repinnedItems };
}

/** Returns `item` with `pins` and `aboard` mapped to its slot copies. */
function repinItem(item: Item, { slots }: Aircraft, asLoaded: boolean): Item {
  const shapeSlots = slots.filter(({ shape }) => shape === item.shape);
  if (item.floating) {
    const pins = Array.from({ length: item.lastLeg - item.firstLeg + 1 }, () => [
      { slot: shapeSlots[0].index, pieces: item.pieces },
    ]);
    return asLoaded && !item.offloaded ? { ...item, pins } : item;
  }
  const slotsById = groupBy(slots, ({ id }) => id);
  const remapSlots = (allocations?: SlotAllocation[]): SlotAllocation[] | undefined =>
    allocations?.map(({ slot: slotIndex, pieces }) => ({
      slot: selectSlot(slotsById.get(slots[slotIndex].id) ?? [], item).index,
      pieces,
    }));
  return { ...item, pins: item.pins?.map(remapSlots), aboard: remapSlots(item.aboard) };
}
