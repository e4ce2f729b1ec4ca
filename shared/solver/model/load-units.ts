// Divides items into lots and load units, each with its allowed slots.

import { getPreviousAllocations } from "../../checker/costs/moves.ts";
import { getGroupKey } from "../../checker/costs/tidiness.ts";
import { canFit } from "../../checker/fit.ts";
import { BULK, type Flight, type Item, type SlotAllocation } from "../../domain/flight.ts";
import { sum, sumBy } from "../../domain/sum.ts";
import { isMandatory } from "./priority.ts";
import { hasChoices, isAboard, type LoadLot, type LoadUnit } from "./problem.ts";

/** Returns the load units of every item that has an available slot on each of its legs. */
export function buildLoadUnits(flight: Flight): LoadUnit[] {
  const pinnedItems = groupPinsBySlot(flight);
  const hasPins = flight.items.some((item) => item.pins);
  const groups = [...new Set(flight.items.map(getGroupKey))];
  let nextLot = flight.items.length;
  return flight.items.flatMap((item) => {
    const suitableSlots = flight.aircraft.slots
      .filter((slot) => !item.offloaded && canFit(flight, item, slot))
      .map((slot) => slot.index);
    const isAvailable = (slot: number, leg: number): boolean =>
      pinnedItems[leg][slot].every((other) => other === item);
    const listAvailableSlots = (leg: number): number[] =>
      hasPins ? suitableSlots.filter((slot) => isAvailable(slot, leg)) : suitableSlots;
    const availableSlots = flight.legs.map((_, leg) => (isAboard(item, leg) ? listAvailableSlots(leg) : []));
    const { cuts, minPieces } = partitionPieces(flight, item, suitableSlots.length);
    const units = cuts.map((cut, index): LoadUnit => {
      const firstPiece = cuts[index - 1] ?? 0;
      const choices = availableSlots.map((slots, leg) => {
        const pin = item.pins?.[leg - item.firstLeg];
        return pin ? slots.filter((slot) => slot === findPieceSlot(pin, firstPiece)) : slots;
      });
      return {
        item: item.index,
        lot: item.index,
        pieces: cut - firstPiece,
        firstPiece,
        firstLeg: item.firstLeg,
        lastLeg: item.lastLeg,
        weight: (item.trafficWeight * (cut - firstPiece)) / item.pieces,
        isBulk: item.type === BULK,
        isPinned: isPinnedThroughout(item),
        group: groups.indexOf(getGroupKey(item)),
        uldTypeIndex: flight.aircraft.uldTypes.findIndex((type) => type.id === item.type),
        choices,
      };
    });
    const assignLot = (unit: LoadUnit): LoadUnit =>
      unit.firstPiece < minPieces ? unit : { ...unit, lot: nextLot++ };
    return units.every(hasChoices) ? units.map(assignLot) : [];
  });
}

export function buildLots({ items }: Flight, loadUnits: LoadUnit[]): LoadLot[] {
  const createLot = (index: number, item: Item): LoadLot => ({
    index,
    item: item.index,
    units: [],
    value: 0,
    priority: item.priority,
    mustFly: index === item.index && isMandatory(item),
    ballast: item.ballast === true,
  });
  const lots = items.map((item) => createLot(item.index, item));
  for (const [unit, { lot, item }] of loadUnits.entries()) {
    lots[lot] ??= createLot(lot, items[item]);
    lots[lot].units.push(unit);
  }
  for (const lot of lots) {
    const { value, pieces } = items[lot.item];
    lot.value = value * (sumBy(lot.units, (unit) => loadUnits[unit].pieces) / pieces);
  }
  return lots;
}

function isPinnedThroughout({ pins }: Item): boolean {
  return pins?.every((pin) => pin !== undefined) ?? false;
}

/** An item's pieces are numbered from 0, and fill `allocations` in slot order. */
export function findPieceSlot(allocations: SlotAllocation[], piece: number): number | undefined {
  return listPieceEnds(allocations).find(({ end }) => piece < end)?.slot;
}

function listPieceEnds(allocations: SlotAllocation[]): { slot: number; end: number }[] {
  let end = 0;
  return allocations
    .toSorted((a, b) => a.slot - b.slot)
    .map(({ slot, pieces }) => {
      end += pieces;
      return { slot, end };
    });
}

/**
 * Returns the piece numbers at which `item` is divided into load units, and the minimum number of pieces loaded
 * together. The units can form any distribution over the holds. Each unit lies within one hold of every pin, of the
 * previous plan and of the load aboard.
 */
function partitionPieces(
  flight: Flight,
  item: Item,
  holdCount: number,
): { cuts: number[]; minPieces: number } {
  if (item.pieces === 1) {
    return { cuts: [1], minPieces: 1 };
  }
  const pins = (item.pins ?? []).filter((pin) => pin !== undefined);
  const knownAllocations = [...pins, ...getPreviousAllocations(flight, item), item.aboard ?? []];
  const countPieces = (allocations: SlotAllocation[]): number => sum(allocations.map(({ pieces }) => pieces));
  // A pin fixes the number of loaded pieces of a part shipment.
  const maxPieces = pins.length > 0 ? Math.max(...pins.map(countPieces)) : item.pieces;
  const minPieces =
    pins.length > 0 || item.aboard ? maxPieces : Math.min(item.minPieces ?? maxPieces, maxPieces);
  // For optional pieces, being left behind counts as one more hold.
  const sizes = isPinnedThroughout(item)
    ? [maxPieces]
    : [...computeUnitSizes(minPieces, holdCount), ...computeUnitSizes(maxPieces - minPieces, holdCount + 1)];
  const ends = [sizes.map((pieces, slot) => ({ slot, pieces })), ...knownAllocations].flatMap(listPieceEnds);
  const cuts = new Set(ends.map(({ end }) => end).filter((end) => end > 0 && end <= maxPieces));
  return { cuts: [...cuts].sort((a, b) => a - b), minPieces };
}

/** For each leg and slot, the pinned items that occupy or overlap the slot. */
export function groupPinsBySlot({ legs, aircraft, items }: Flight): Item[][][] {
  const pinnedItems = legs.map(() => aircraft.slots.map((): Item[] => []));
  for (const item of items) {
    item.pins?.forEach((allocations, offset) => {
      for (const slot of (allocations ?? []).map((allocation) => aircraft.slots[allocation.slot])) {
        for (const blockedSlot of slot.kind === "position" ? [slot.index, ...slot.excludes] : slot.excludes) {
          pinnedItems[item.firstLeg + offset][blockedSlot].push(item);
        }
      }
    });
  }
  return pinnedItems;
}

/**
 * A small set of unit sizes that can form every distribution of `pieces` over `holdCount` holds. Assign them largest
 * first, each to the hold with the largest deficit. That deficit is at least the size, since (holdCount − 1)(size − 1)
 * ≤ Σ smaller sizes.
 */
export function computeUnitSizes(pieces: number, holdCount: number): number[] {
  if (holdCount <= 1) {
    return [pieces];
  }
  const sizes: number[] = [];
  let total = 0;
  while (total < pieces) {
    const size = Math.min(Math.floor(total / (holdCount - 1)) + 1, pieces - total);
    sizes.push(size);
    total += size;
  }
  return sizes.sort((a, b) => b - a);
}
