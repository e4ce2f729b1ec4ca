import type { Flight, Item, ItemPlacement, Loading, SlotAllocation } from "./flight.ts";
import { selectSlot } from "./footprint/index.ts";
import { groupBy } from "./group-by.ts";
import type { Placement } from "./plan.ts";

type PlacementRef = Omit<Placement, "weight">;

interface PlanPlacements {
  legs: { from: string; to: string; placements: PlacementRef[] }[];
}

/** A loading that contains only the pinned items, in their pinned slots. */
export function buildPinnedLoading(flight: Flight): Loading {
  const loading: Loading = flight.legs.map(() => []);
  for (const item of flight.items) {
    item.pins?.forEach((allocations, offset) => {
      loading[item.firstLeg + offset].push(
        ...(allocations ?? []).map((allocation) => ({ item: item.index, ...allocation })),
      );
    });
  }
  return loading;
}

/** The returned function converts a placement to a slot allocation, or to undefined if the position does not exist. */
export function createAllocationResolver(
  flight: Flight,
): (item: Item, placement: PlacementRef) => SlotAllocation | undefined {
  const slotsById = groupBy(flight.aircraft.slots, (slot) => slot.id);
  return (item, { position, pieces }) => {
    const entries = slotsById.get(position);
    return entries && { slot: selectSlot(entries, item).index, pieces: pieces ?? item.pieces };
  };
}

/**
 * Converts the placements of `plan` to a loading of `flight`. Undefined if the plan has a different route, an unknown
 * item or slot, an item on the wrong legs, or an invalid part shipment.
 */
export function buildLoadingFromPlan(flight: Flight, plan: PlanPlacements): Loading | undefined {
  const hasSameAirports = ({ from, to }: { from: string; to: string }, index: number): boolean =>
    from === flight.legs[index].from && to === flight.legs[index].to;
  if (plan.legs.length !== flight.legs.length || !plan.legs.every(hasSameAirports)) {
    return undefined;
  }
  const itemsById = new Map(flight.items.map((item) => [item.id, item]));
  const resolveAllocation = createAllocationResolver(flight);
  const resolvePlacement = (placement: PlacementRef): ItemPlacement | [] => {
    const item = itemsById.get(placement.id);
    const allocation = item && resolveAllocation(item, placement);
    return item && allocation ? { item: item.index, ...allocation } : [];
  };
  const loading = plan.legs.map(({ placements }) => placements.flatMap(resolvePlacement));
  const isFullyResolved = plan.legs.every((leg, index) => leg.placements.length === loading[index].length);
  return isFullyResolved && hasValidPieceCounts(flight.items, loading) ? loading : undefined;
}

function hasValidPieceCounts(items: Item[], loading: Loading): boolean {
  const pieceCountsByLeg = loading.map((placements) => {
    const pieces = items.map(() => 0);
    for (const placement of placements) {
      pieces[placement.item] += placement.pieces;
    }
    return pieces;
  });
  return items.every(({ index, firstLeg, lastLeg, pieces, minPieces = pieces }) => {
    const loadedCount = pieceCountsByLeg[firstLeg][index];
    const isValidCount = loadedCount === 0 || (loadedCount >= minPieces && loadedCount <= pieces);
    const getExpectedCount = (leg: number): number => (leg >= firstLeg && leg <= lastLeg ? loadedCount : 0);
    return isValidCount && pieceCountsByLeg.every((counts, leg) => counts[index] === getExpectedCount(leg));
  });
}
