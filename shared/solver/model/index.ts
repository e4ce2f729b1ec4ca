// Compiles a flight into a generalised assignment problem with side constraints, and converts an assignment back to a
// loading.

import { getMaxBlockGap, listPositionRows } from "../../checker/costs/tidiness.ts";
import type { Slot } from "../../domain/aircraft.ts";
import type { Flight, Item, ItemPlacement, Loading } from "../../domain/flight.ts";
import { buildConstraints } from "./constraints/index.ts";
import { buildLoadUnits, buildLots } from "./load-units.ts";
import { compileArrival, compilePreviousPlan } from "./previous.ts";
import type { Assignment, Constraint, LoadProblem, LoadUnit } from "./problem.ts";

export function compileProblem(flight: Flight): LoadProblem {
  const { aircraft } = flight;
  const { slots } = aircraft;
  const loadUnits = buildLoadUnits(flight);
  const lots = buildLots(flight, loadUnits);
  const unitsByItem = flight.items.map((): number[] => []);
  for (const [index, unit] of loadUnits.entries()) {
    unitsByItem[unit.item].push(index);
  }
  // Moments about a point near the CG are small, and so keep their precision.
  const { dryOperating } = flight.legs[0];
  const referenceArm = dryOperating.moment / dryOperating.weight;
  const { legs, measures, constraints, conflictPairs } = buildConstraints(flight, loadUnits, referenceArm);
  const locationBySlot = mapToFirstWithKey(slots, ({ id, shape }) => JSON.stringify([id, shape]));
  const isPosition = (slot: number): boolean => slots[slot].kind === "position";
  return {
    legs,
    loadUnits,
    lots,
    unitsByItem,
    slotCount: slots.length,
    referenceArm,
    arms: slots.map((slot) => slot.arm - referenceArm),
    lateralArms: slots.map((slot) => slot.lateralArm),
    excludes: slots.map((slot) => (slot.kind === "position" ? slot.excludes.filter(isPosition) : [])),
    locationBySlot,
    blockers: slots.map(({ blockedBy }) => [...new Set(blockedBy.map((slot) => locationBySlot[slot]))]),
    measures,
    constraints: dropRedundantConstraints(constraints, loadUnits, measures, slots.length),
    conflictPairs,
    trimCosts: flight.legs.map((leg) => leg.trimCost),
    band: aircraft.target.band ?? { arm: 0, moment: 0 },
    rows: listPositionRows(slots),
    maxRowGap: getMaxBlockGap(flight),
    holdBySlot: mapToFirstWithKey(slots, ({ id }) => id),
    previous: compilePreviousPlan(flight, loadUnits, lots),
    arrival: compileArrival(flight, loadUnits),
    rehandlingCost: flight.rehandlingCost,
  };
}

export function appendItems(flight: Flight, items: Item[]): Flight {
  return { ...flight, items: [...flight.items, ...items] };
}

/** For each slot, the index of the first slot with the same key. */
function mapToFirstWithKey(slots: Slot[], getKey: (slot: Slot) => string): number[] {
  const firstByKey = new Map(slots.toReversed().map((slot) => [getKey(slot), slot.index]));
  return slots.map((slot) => firstByKey.get(getKey(slot)) ?? slot.index);
}

/** Drops each constraint that is satisfied even with the maximum amount on every slot. */
function dropRedundantConstraints(
  constraints: Constraint[],
  loadUnits: LoadUnit[],
  measures: number[][],
  slotCount: number,
): Constraint[] {
  const maxAmounts = measures.map(() => new Float64Array(slotCount));

  for (const [index, unit] of loadUnits.entries()) {
    for (const slot of listCandidateSlots(unit)) {
      for (let measure = 0; measure < measures.length; measure++) {
        const amount = measures[measure][index];
        const maxBySlot = maxAmounts[measure];
        maxBySlot[slot] = unit.isBulk ? maxBySlot[slot] + amount : Math.max(maxBySlot[slot], amount);
      }
    }
  }
  return constraints.filter((constraint) => {
    let maxSum = 0;
    for (const { measure, slots } of constraint.terms) {
      for (const { slot, factor } of slots) {
        maxSum += Math.max(factor, 0) * maxAmounts[measure][slot];
      }
    }
    return constraint.variableMax !== undefined || maxSum > constraint.max;
  });
}

/** The slots allowed on any leg. Without pins, all legs share one array. */
function listCandidateSlots({ choices }: LoadUnit): Iterable<number> {
  const lists = [...new Set(choices)].filter((slots) => slots.length > 0);
  return lists.length === 1 ? lists[0] : new Set(lists.flat());
}

export function toLoading(problem: LoadProblem, assignment: Assignment): Loading {
  return problem.legs.map((_, leg) => {
    const placements = new Map<number, ItemPlacement>();
    for (const [index, { item, pieces }] of problem.loadUnits.entries()) {
      const slot = assignment[index * problem.legs.length + leg];
      if (slot !== problem.slotCount) {
        const key = item * problem.slotCount + slot;
        placements.set(key, { item, slot, pieces: pieces + (placements.get(key)?.pieces ?? 0) });
      }
    }
    return [...placements.values()];
  });
}
