// Checks a loading against the load list: offloads, itineraries, piece counts, pins and must-fly items.

import type { Item } from "../../domain/flight.ts";
import { sumBy } from "../../domain/sum.ts";
import {
  buildLoads,
  countPiecesAboard,
  formatLoadPositions,
  hasSameAllocation,
  isItemLoaded,
} from "../leg-load.ts";
import type { CheckRule } from "./rule.ts";

const noConstraintReason = "The solver's load units and their choices of slot allow no other loading.";

function isOnItinerary(item: Item, legIndex: number): boolean {
  return item.firstLeg <= legIndex && legIndex <= item.lastLeg;
}

export const offloadedRule: CheckRule<"offloaded"> = {
  kind: "offloaded",
  noConstraintReason,
  checkItem: ({ aboard }, item) =>
    item.offloaded && aboard.byItem[item.index] ? "is marked as offloaded, but is aboard" : undefined,
};

export const itineraryRule: CheckRule<"itinerary"> = {
  kind: "itinerary",
  noConstraintReason,
  checkItem({ flight, aboard, route, index }, item) {
    const isAboard = aboard.byItem[item.index] !== undefined;
    if (isAboard === isOnItinerary(item, index) || !isItemLoaded(item, route)) {
      return undefined;
    }
    const journey = `from ${flight.legs[item.firstLeg].from} to ${flight.legs[item.lastLeg].to}`;
    return `goes ${journey}, but is ${isAboard ? "aboard" : "not aboard"} on this leg`;
  },
};

export const piecesRule: CheckRule<"pieces"> = {
  kind: "pieces",
  noConstraintReason,
  checkItem({ aboard, route }, item) {
    const count = countPiecesAboard(aboard, item);
    if (count === 0) {
      return undefined;
    }
    if (count > item.pieces || (count < item.pieces && item.minPieces === undefined)) {
      return item.pieces > 1
        ? `has ${item.pieces} pieces, but ${count} are aboard`
        : `is aboard ${count} times`;
    }
    const minCount = Math.max(
      item.minPieces ?? 0,
      sumBy(item.aboard ?? [], ({ pieces }) => pieces),
    );
    if (count < minCount) {
      return `may fly with no fewer than ${minCount} pieces, but ${count} are aboard`;
    }
    const maxCount = Math.max(...route.map((leg) => countPiecesAboard(leg, item)));
    return count < Math.min(maxCount, item.pieces)
      ? `has ${count} pieces aboard on this leg, and ${maxCount} on another`
      : undefined;
  },
};

export const pinRule: CheckRule<"pin"> = {
  kind: "pin",
  noConstraintReason,
  checkItem({ flight, aboard, index }, item) {
    const pin = item.pins?.[index - item.firstLeg];
    const placements = pin?.map((allocation) => ({ item: item.index, ...allocation }));
    const pinnedLoads = placements && buildLoads(flight, placements);
    const loads = aboard.byItem[item.index];
    if (!pinnedLoads || (loads && hasSameAllocation(pinnedLoads, loads))) {
      return undefined;
    }
    return `is pinned to ${formatLoadPositions(pinnedLoads)}, but is ${loads ? `on ${formatLoadPositions(loads)}` : "not aboard"}`;
  },
};

export const mustFlyRule: CheckRule<"mustFly"> = {
  kind: "mustFly",
  noConstraintReason: "Every stage of the solver requires these items.",
  checkItem: ({ aboard, index }, item) =>
    item.mustFly && isOnItinerary(item, index) && !aboard.byItem[item.index]
      ? "must fly, but is not aboard"
      : undefined,
};
