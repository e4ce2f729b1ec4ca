import type { Mass, Slot } from "../domain/aircraft.ts";
import type { Flight, Item, ItemPlacement, Loading } from "../domain/flight.ts";
import type { PositionedLoad } from "../domain/footprint/index.ts";
import { formatShortList } from "./format.ts";

/** An item, or some of its pieces, in one slot. */
export interface PlacedLoad extends PositionedLoad {
  item: Item;
  pieces: number;
  /** The weight on the slot and its zones. */
  weight: number;
  /** The weight added to the aircraft. */
  trafficWeight: number;
}

/** One leg's loads, sorted by slot index and then by item id. */
export interface LegLoad {
  loads: PlacedLoad[];
  bySlot: (PlacedLoad[] | undefined)[];
  byItem: (PlacedLoad[] | undefined)[];
}

/** The share of `pieces` in `total`, which is the whole item's weight, volume or dry ice. */
export function prorateByPieces(total: number, item: Item, pieces: number): number {
  return pieces === item.pieces ? total : (total * pieces) / item.pieces;
}

export function listItemIds(loads: PlacedLoad[]): string[] {
  return loads.map((load) => load.item.id);
}

export function computeLoadMass(loads: PlacedLoad[]): Mass {
  let weight = 0;
  let moment = 0;
  for (const load of loads) {
    weight += load.trafficWeight;
    moment += load.trafficWeight * load.slot.arm;
  }
  return { weight, moment };
}

/** Whether two load lists of one item have the same pieces in the same slots. */
export function hasSameAllocation(first: PlacedLoad[], second: PlacedLoad[]): boolean {
  return (
    first.length === second.length &&
    first.every((load, index) => load.slot === second[index].slot && load.pieces === second[index].pieces)
  );
}

/** Sorts the placements and merges those of the same item and slot, so that equal loadings give equal plans. */
export function buildLoads(flight: Flight, placements: ItemPlacement[]): PlacedLoad[] {
  const loads: PlacedLoad[] = [];
  const getItemId = ({ item }: ItemPlacement): string => flight.items[item]?.id ?? "";
  const comparePlacements = (a: ItemPlacement, b: ItemPlacement): number =>
    a.slot - b.slot || Number(getItemId(a) > getItemId(b)) - Number(getItemId(a) < getItemId(b));
  for (const placement of placements.toSorted(comparePlacements)) {
    const item: Item | undefined = flight.items[placement.item];
    const slot: Slot | undefined = flight.aircraft.slots[placement.slot];
    if (!item || !slot || !Number.isInteger(placement.pieces) || placement.pieces < 0) {
      throw new RangeError(
        `Expected an item index, a slot index and a piece count of this flight; received ${JSON.stringify(placement)}.`,
      );
    }
    let { pieces } = placement;
    const previous = loads.at(-1);
    if (previous?.item === item && previous.slot === slot) {
      pieces += previous.pieces;
      loads.pop();
    }
    if (pieces > 0) {
      const weight = prorateByPieces(item.weight, item, pieces);
      const trafficWeight = prorateByPieces(item.trafficWeight, item, pieces);
      loads.push({ item, slot, uldType: item.uldType, pieces, weight, trafficWeight });
    }
  }
  return loads;
}

function indexLoads(flight: Flight, placements: ItemPlacement[]): LegLoad {
  const loads = buildLoads(flight, placements);
  const bySlot: LegLoad["bySlot"] = new Array(flight.aircraft.slots.length).fill(undefined);
  const byItem: LegLoad["byItem"] = new Array(flight.items.length).fill(undefined);
  for (const load of loads) {
    appendLoad(bySlot, load.slot.index, load);
    appendLoad(byItem, load.item.index, load);
  }
  return { loads, bySlot, byItem };
}

export function appendLoad(lists: (PlacedLoad[] | undefined)[], index: number, load: PlacedLoad): void {
  const list = lists[index];
  if (list) {
    list.push(load);
  } else {
    lists[index] = [load];
  }
}

export function buildLegLoads(flight: Flight, loading: Loading): LegLoad[] {
  if (loading.length !== flight.legs.length) {
    throw new RangeError(`Expected a loading of ${flight.legs.length} legs; received ${loading.length}.`);
  }
  return loading.map((placements) => indexLoads(flight, placements));
}

/** The load that is aboard before loading begins. Undefined if there is none. */
export function buildArrivalLoad(flight: Flight): LegLoad | undefined {
  const placements = flight.items.flatMap(({ index, aboard = [] }) =>
    aboard.map((allocation) => ({ item: index, ...allocation })),
  );
  return placements.length > 0 ? indexLoads(flight, placements) : undefined;
}

export function isItemLoaded(item: Item, route: LegLoad[]): boolean {
  return route.some((aboard) => aboard.byItem[item.index] !== undefined);
}

export function countPiecesAboard(aboard: LegLoad, item: Item): number {
  return aboard.byItem[item.index]?.reduce((sum, load) => sum + load.pieces, 0) ?? 0;
}

/** Such as `FL`, or `1 (12) and 4 (7)` for pieces. */
export function formatLoadPositions(loads: PlacedLoad[]): string {
  return formatShortList(
    loads.map(({ item, slot, pieces }) => (item.pieces > 1 ? `${slot.id} (${pieces})` : slot.id)),
  );
}
