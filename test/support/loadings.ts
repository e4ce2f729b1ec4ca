// Enumerates every loading of a small flight, ignoring its limits and pins.

import { canFit } from "../../shared/checker/fit.ts";
import type { Slot } from "../../shared/domain/aircraft.ts";
import type { Flight, Item, ItemPlacement, Loading } from "../../shared/domain/flight.ts";

/** Whether to try an item in a slot. */
export type SlotFilter = (flight: Flight, item: Item, slot: Slot) => boolean;

/** Every distribution of `pieces` pieces of `item` over the slots. */
function listDistributions(item: Item, pieces: number, [slot, ...otherSlots]: Slot[]): ItemPlacement[][] {
  if (pieces === 0 || !slot) {
    return pieces === 0 ? [[]] : [];
  }
  const distributions = listDistributions(item, pieces, otherSlots);
  for (let count = 1; count <= pieces; count++) {
    const placement = { item: item.index, slot: slot.index, pieces: count };
    distributions.push(
      ...listDistributions(item, pieces - count, otherSlots).map((rest) => [placement, ...rest]),
    );
  }
  return distributions;
}

function isOccupied(slot: Slot, placements: ItemPlacement[]): boolean {
  return (
    slot.kind === "position" &&
    placements.some((placement) => placement.slot === slot.index || slot.excludes.includes(placement.slot))
  );
}

/** Each item is left behind, or uses on each of its legs any free slots that pass `isAllowed`. */
export function* enumerateLoadings(flight: Flight, isAllowed: SlotFilter = canFit): Generator<Loading> {
  const { items, aircraft } = flight;
  // Indexed by item, then by the number of pieces omitted.
  const distributions = items.map((item) => {
    const slots = aircraft.slots.filter((slot) => isAllowed(flight, item, slot));
    const countRange = item.pieces - (item.minPieces ?? item.pieces) + 1;
    return Array.from({ length: countRange }, (_, omittedCount) =>
      listDistributions(item, item.pieces - omittedCount, slots),
    );
  });

  function* enumerateFromItem(loading: Loading, index: number): Generator<Loading> {
    if (index === items.length) {
      yield loading;
      return;
    }
    yield* enumerateFromItem(loading, index + 1);
    for (const choices of items[index].offloaded ? [] : distributions[index]) {
      yield* enumerateFromLeg(loading, items[index], choices, items[index].firstLeg);
    }
  }

  function* enumerateFromLeg(
    loading: Loading,
    item: Item,
    choices: ItemPlacement[][],
    leg: number,
  ): Generator<Loading> {
    if (leg > item.lastLeg) {
      yield* enumerateFromItem(loading, item.index + 1);
      return;
    }
    for (const distribution of choices) {
      if (!distribution.some((placement) => isOccupied(aircraft.slots[placement.slot], loading[leg]))) {
        yield* enumerateFromLeg(
          loading.with(leg, [...loading[leg], ...distribution]),
          item,
          choices,
          leg + 1,
        );
      }
    }
  }

  yield* enumerateFromItem(
    flight.legs.map(() => []),
    0,
  );
}
