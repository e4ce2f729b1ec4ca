// Extra load of one type between two airports, and its validation by the checker.

import { canFit } from "../../checker/fit.ts";
import { checkLoading } from "../../checker/index.ts";
import type { Flight, Item, Loading } from "../../domain/flight.ts";
import { isSafe, type Plan } from "../../domain/plan.ts";
import { appendItems } from "../model/index.ts";
import { isAboard } from "../model/problem.ts";

/** A position or hold that accepts the type, with its range of integer weights. */
export interface SlotWeightRange {
  slot: number;
  minWeight: number;
  maxWeight: number;
}

/** The query for one row of the capacity table. Each new ULD keeps one position on all of its legs. */
export interface CapacityQuery {
  /** Every item that is not offloaded has `mustFly` set. */
  flight: Flight;
  /** General cargo of the queried type and legs. Its weight is ignored. */
  template: Item;
  slotRanges: SlotWeightRange[];
}

/** The placements of the booked items, and the extra weight for each entry of `slotRanges` (0 if unused). */
export interface ExtraLoad {
  booked: Loading;
  weights: number[];
}

export function createCapacityQuery(flight: Flight, template: Item): CapacityQuery {
  const minWeight = Math.max(1, Math.ceil(template.uldType?.tare ?? 0));
  const lightest = createExtraItem(template, flight.items.length, minWeight);
  const slotRanges = flight.aircraft.slots
    .filter((slot) => canFit(flight, lightest, slot))
    .map(({ index, maxWeight }) => {
      const maxLoad = Math.floor(Math.min(maxWeight, template.uldType?.maxWeight ?? maxWeight));
      return { slot: index, minWeight, maxWeight: maxLoad };
    });
  return { flight, template, slotRanges };
}

export function createExtraItem(template: Item, index: number, weight: number): Item {
  const volume = template.volume && (template.volume * weight) / template.weight;
  return { ...template, index, id: `${template.id} ${index}`, weight, trafficWeight: weight, volume };
}

export function setExtraWeight(load: ExtraLoad, rangeIndex: number, weight: number): ExtraLoad {
  return { ...load, weights: load.weights.with(rangeIndex, weight) };
}

export function checkExtraLoad({ flight, template, slotRanges }: CapacityQuery, load: ExtraLoad): Plan {
  const ranges = listUsedRanges(load);
  const count = flight.items.length;
  const items = ranges.map((range, index) => createExtraItem(template, count + index, load.weights[range]));
  const extra = ranges.map((range, index) => ({
    item: count + index,
    slot: slotRanges[range].slot,
    pieces: 1,
  }));
  const loading = load.booked.map((booked, leg) =>
    isAboard(template, leg) ? [...booked, ...extra] : booked,
  );
  return checkLoading(appendItems(flight, items), loading);
}

export function isExtraLoadSafe(query: CapacityQuery, load: ExtraLoad): boolean {
  return isSafe(checkExtraLoad(query, load));
}

/** Indexes in `slotRanges` of the slots that have extra load. */
export function listUsedRanges({ weights }: ExtraLoad): number[] {
  return [...weights.keys()].filter((index) => weights[index] > 0);
}

/** Indexes in `slotRanges` of the slots that have no extra load and that no ULD occupies or overlaps. */
export function listFreeRanges({ flight, template, slotRanges }: CapacityQuery, load: ExtraLoad): number[] {
  const booked = load.booked.filter((_, leg) => isAboard(template, leg)).flat();
  const extra = listUsedRanges(load).map((index) => slotRanges[index]);
  const occupied = [...booked, ...extra].map(({ slot }) => flight.aircraft.slots[slot]);
  const positions = occupied.filter((slot) => slot.kind === "position");
  const blocked = new Set(positions.flatMap((slot) => [slot.index, ...slot.excludes]));
  return slotRanges.flatMap(({ slot }, index) =>
    load.weights[index] === 0 && !blocked.has(slot) ? index : [],
  );
}
