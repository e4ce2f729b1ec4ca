// The placements of one leg, with the integer weights that every document and drawing prints.

import type { Slot } from "../../domain/aircraft.ts";
import { BAGGAGE, type Flight, type Item } from "../../domain/flight.ts";
import { selectSlot } from "../../domain/footprint/index.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { Placement, PlanLeg } from "../../domain/plan.ts";
import { sumBy } from "../../domain/sum.ts";
import { roundControlled } from "./controlled-rounding.ts";
import { listDistinct } from "./distinct.ts";
import { apportionTotal } from "./rounding.ts";
import { listSlotsInOrder } from "./slots.ts";
import { roundWeights } from "./weights.ts";

/** An item, or some of its pieces, in one slot. */
export interface PrintedPlacement {
  item: Item;
  slot: Slot;
  pieces: number;
  /** Number of checked bags among `pieces`, if the flight counts them. */
  bags?: number;
  destination: string;
  /** Gross weight, as printed. */
  weight: number;
  /** Equal to `weight`, except that it is 0 for crew bags. */
  trafficWeight: number;
  /** The item's handling codes, plus CAO if its dangerous goods require it. */
  codes: string[];
}

export interface PrintedLoad {
  /** Sorted by compartment, from nose to tail. */
  placements: PrintedPlacement[];
  dryOperating: number;
  passengers: number;
  ballastFuel: number;
}

/** Resolves `placements` against `flight`, with unrounded weights. */
export function resolvePlacements(
  flight: Flight,
  placements: Omit<Placement, "weight">[],
): PrintedPlacement[] {
  const itemsById = new Map(flight.items.map((item) => [item.id, item]));
  const slotsById = groupBy(flight.aircraft.slots, (slot) => slot.id);
  return placements.map((placement) => {
    const item = itemsById.get(placement.id);
    const slots = slotsById.get(placement.position);
    if (!item || !slots) {
      throw new Error(
        `The plan does not match the flight: unknown item ${placement.id} or position ${placement.position}.`,
      );
    }
    const pieces = placement.pieces ?? item.pieces;
    return {
      item,
      slot: selectSlot(slots, item),
      pieces,
      bags: item.bags && Math.round((item.bags * pieces) / item.pieces),
      destination: flight.legs[item.lastLeg].to,
      weight: item.weight * (pieces / item.pieces),
      trafficWeight: item.trafficWeight * (pieces / item.pieces),
      codes: listDistinct(item.cargoAircraftOnly ? [...item.codes, "CAO"] : item.codes),
    };
  });
}

export function sumTrafficWeight(placements: PrintedPlacement[]): number {
  return sumBy(placements, (placement) => placement.trafficWeight);
}

export function sumGrossWeight(placements: PrintedPlacement[]): number {
  return sumBy(placements, (placement) => placement.weight);
}

/** Rounds so that the weight of each compartment, slot, destination and item is within 1 of its exact value. */
function roundPlacements(placements: PrintedPlacement[], total: number): PrintedPlacement[] {
  const parts = placements.map(({ trafficWeight, slot, item, destination }) => ({
    value: trafficWeight,
    rowPath: [`compartment ${slot.compartment}`, `slot ${slot.id}`],
    columnPath: [`destination ${destination}`, `item ${item.index}`],
  }));
  return roundControlled(parts, total).map((trafficWeight, index) => {
    const placement = placements[index];
    const weight =
      placement.item.trafficWeight === 0 ? Math.max(1, Math.round(placement.weight)) : trafficWeight;
    return { ...placement, weight, trafficWeight };
  });
}

/** The components sum to the printed zero fuel weight, and each is its exact weight rounded up or down. */
export function buildPrintedLoad(flight: Flight, planLeg: PlanLeg, legIndex: number): PrintedLoad {
  const leg = flight.legs[legIndex];
  const exact = resolvePlacements(flight, planLeg.placements);
  const parts = [
    leg.dryOperating.weight,
    leg.passengers.weight,
    sumTrafficWeight(exact),
    leg.fuel.zeroFuel.weight,
  ];
  const { zeroFuel } = roundWeights(planLeg);
  const [dryOperating, passengers, deadload, ballastFuel] = apportionTotal(parts, zeroFuel.actual);
  const placements = roundPlacements(exact, deadload);
  const ranks = new Map(listSlotsInOrder(flight.aircraft).map((slot, rank) => [slot, rank]));
  const getRank = ({ slot }: PrintedPlacement): number => Number(ranks.get(slot));
  placements.sort((a, b) => getRank(a) - getRank(b) || a.item.index - b.item.index);
  return { placements, dryOperating, passengers, ballastFuel };
}

export function isSpecialLoad(placement: PrintedPlacement): boolean {
  return placement.codes.length > 0 || placement.item.dangerousGoods.length > 0;
}

export function isBaggage({ item }: PrintedPlacement): boolean {
  return item.category.startsWith(BAGGAGE);
}

/** Lists the items that have only some of their pieces in `placements`, with that piece count. */
export function listPartShipments(placements: PrintedPlacement[]): { item: Item; pieces: number }[] {
  return [...groupBy(placements, (placement) => placement.item)]
    .map(([item, parts]) => ({ item, pieces: sumBy(parts, ({ pieces }) => pieces) }))
    .filter(({ item, pieces }) => pieces < item.pieces);
}
