// Compiles the slots of the load units in the previous plan and in the arriving aircraft.

import { getPreviousAllocations } from "../../checker/costs/moves.ts";
import type { Flight } from "../../domain/flight.ts";
import { findPieceSlot } from "./load-units.ts";
import {
  type ArrivalState,
  isAboard,
  type LoadLot,
  type LoadUnit,
  type PreviousAssignment,
} from "./problem.ts";

export function compilePreviousPlan(
  flight: Flight,
  loadUnits: LoadUnit[],
  lots: LoadLot[],
): PreviousAssignment | undefined {
  const allocationsByItem = flight.items.map((item) => getPreviousAllocations(flight, item));
  if (allocationsByItem.every((byLeg) => byLeg.length === 0)) {
    return undefined;
  }
  const offSlot = flight.aircraft.slots.length;
  const findSlot = (unit: LoadUnit, leg: number): number | undefined =>
    isAboard(unit, leg) ? findPieceSlot(allocationsByItem[unit.item][leg] ?? [], unit.firstPiece) : undefined;
  const previousSlots = loadUnits.map((unit) => flight.legs.map((_, leg) => findSlot(unit, leg) ?? offSlot));
  const wasLoaded = lots.map(({ item, units }) => {
    const isInPlan = allocationsByItem[item].length > 0;
    return isInPlan ? units.some((unit) => previousSlots[unit].some((slot) => slot !== offSlot)) : undefined;
  });
  const forcedItems = new Set<number>();
  for (const { index, firstLeg, lastLeg } of flight.items) {
    const allocations = allocationsByItem[index].slice(firstLeg, lastLeg + 1).flat();
    if (lots[index].units.length === 0 && allocations.length > 0) {
      forcedItems.add(index);
    }
  }
  for (const [unit, { item, choices }] of loadUnits.entries()) {
    if (previousSlots[unit].some((slot, leg) => slot !== offSlot && !choices[leg].includes(slot))) {
      forcedItems.add(item);
    }
  }
  const slots = previousSlots.flatMap((byLeg, unit) =>
    forcedItems.has(loadUnits[unit].item) ? byLeg.fill(offSlot) : byLeg,
  );
  const { moveCost } = flight;
  return { slots: Int16Array.from(slots), wasLoaded, moveCost, forcedMoveCount: forcedItems.size };
}

export function compileArrival({ items, aircraft }: Flight, loadUnits: LoadUnit[]): ArrivalState | undefined {
  if (!items.some((item) => item.aboard)) {
    return undefined;
  }
  const offSlot = aircraft.slots.length;
  const slots = loadUnits.map(
    (unit) => findPieceSlot(items[unit.item].aboard ?? [], unit.firstPiece) ?? offSlot,
  );
  const offloaded = items.filter((item) => item.offloaded).flatMap((item) => item.aboard ?? []);
  return { slots, vacatedSlots: offloaded.map(({ slot }) => slot) };
}
