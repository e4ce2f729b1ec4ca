// Computes the unloading and loading sequences, and whether they respect the tipping limit. Loading is unloading in
// reverse, so one search serves both.

import type { Mass } from "../domain/aircraft.ts";
import type { Flight } from "../domain/flight.ts";
import type { GroundOrder } from "../domain/plan.ts";
import { appendLoad, computeLoadMass, type PlacedLoad } from "./leg-load.ts";
import { findStableOrder, type RemovalStep } from "./tipping.ts";

/** The loading before a leg, or the unloading after it. */
export type GroundPhase = "loading" | "unloading";

const ZERO_MASS: Mass = { weight: 0, moment: 0 };

const NO_LOADS: PlacedLoad[] = [];

/** Marks a load that is being visited. Reaching it again means that slots block each other in a cycle. */
const IN_CYCLE = -1;

function addMasses(a: Mass, b: Mass): Mass {
  return { weight: a.weight + b.weight, moment: a.moment + b.moment };
}

/**
 * The aircraft's mass without load, in each possible ground state: before or after refuelling, with the cabin empty,
 * full, or occupied only from one zone aft.
 */
export function listGroundCases(flight: Flight, legIndex: number, phase: GroundPhase): Mass[] {
  const { dryOperating, passengers, fuel } = flight.legs[legIndex];
  const beforeRefuelling = legIndex > 0 ? flight.legs[legIndex - 1].fuel.landing : fuel.zeroFuel;
  const fuels = phase === "unloading" ? [fuel.landing] : [fuel.taxi, beforeRefuelling];
  const zonesAftFirst = passengers.byZone
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.moment / b.weight - a.moment / a.weight);
  const cabins = [ZERO_MASS];
  for (const zone of zonesAftFirst) {
    cabins.push(addMasses(cabins[cabins.length - 1], zone));
  }
  return fuels.flatMap((mass) => cabins.map((cabin) => addMasses(addMasses(dryOperating, mass), cabin)));
}

/**
 * The preferred removal order. For loading it is reversed, so that the aircraft fills from the nose and each hold
 * starts with the load that is unloaded last.
 */
const COMPARATORS: Record<GroundPhase, (a: PlacedLoad, b: PlacedLoad) => number> = {
  unloading: (a, b) => a.item.unloadRank - b.item.unloadRank || b.slot.arm - a.slot.arm,
  loading: (a, b) =>
    b.slot.arm - a.slot.arm || a.item.lastLeg - b.item.lastLeg || a.item.unloadRank - b.item.unloadRank,
};

/** A topological order of `movingLoads`: the preferred order, with each load's blockers before it. */
function buildRemovalOrder(movingLoads: PlacedLoad[], phase: GroundPhase, slotCount: number): RemovalStep[] {
  const preferredOrder = movingLoads.toSorted(COMPARATORS[phase]);
  const loadsBySlot: (PlacedLoad[] | undefined)[] = new Array(slotCount).fill(undefined);
  for (const load of preferredOrder) {
    appendLoad(loadsBySlot, load.slot.index, load);
  }
  const order: RemovalStep[] = [];
  const indexByLoad = new Map<PlacedLoad, number>();

  function visitLoad(load: PlacedLoad): number {
    const existingIndex = indexByLoad.get(load);
    if (existingIndex !== undefined) {
      return existingIndex;
    }
    indexByLoad.set(load, IN_CYCLE);
    const predecessors: number[] = [];
    for (const index of load.slot.blockedBy) {
      for (const blocker of loadsBySlot[index] ?? NO_LOADS) {
        const blockerIndex = visitLoad(blocker);
        if (blockerIndex !== IN_CYCLE) {
          predecessors.push(blockerIndex);
        }
      }
    }
    indexByLoad.set(load, order.length);
    return order.push({ load, predecessors }) - 1;
  }

  preferredOrder.forEach(visitLoad);
  return order;
}

function traceSteps(loads: PlacedLoad[], sign: 1 | -1, start: Mass, cases: Mass[]): GroundOrder["steps"] {
  let { weight, moment } = start;
  return loads.map(({ item, slot, pieces, trafficWeight }) => {
    weight += sign * trafficWeight;
    moment += sign * trafficWeight * slot.arm;
    let arm = -Infinity;
    for (const base of cases) {
      arm = Math.max(arm, (base.moment + moment) / (base.weight + weight));
    }
    return { id: item.id, position: slot.id, ...(item.pieces > 1 && { pieces }), arm };
  });
}

/** Orders the loads that satisfy `isMoving`, for all ground states in `cases`. The other loads stay aboard. */
export function buildGroundOrder(
  { aircraft: { slots, tippingLimit } }: Flight,
  cases: Mass[],
  phase: GroundPhase,
  loads: PlacedLoad[],
  isMoving: (load: PlacedLoad) => boolean,
): GroundOrder {
  const totalMass = computeLoadMass(loads);
  const preferredOrder = buildRemovalOrder(loads.filter(isMoving), phase, slots.length);
  const stableOrder =
    tippingLimit === undefined ? undefined : findStableOrder(tippingLimit, cases, totalMass, preferredOrder);
  const removalSteps = stableOrder?.map((index) => preferredOrder[index]) ?? preferredOrder;
  const removal = removalSteps.map(({ load }) => load);
  const steps =
    phase === "unloading"
      ? traceSteps(removal, -1, totalMass, cases)
      : traceSteps(removal.reverse(), 1, computeLoadMass(loads.filter((load) => !isMoving(load))), cases);
  return tippingLimit === undefined ? { steps } : { steps, tailStand: stableOrder === undefined };
}
