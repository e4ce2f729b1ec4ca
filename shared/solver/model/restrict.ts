import type { Item } from "../../domain/flight.ts";
import { type Assignment, hasChoices, isLotLoaded, type LoadProblem } from "./problem.ts";

/** Keeps only the choices that pass `isAllowed`. A lot with no remaining slot is left behind. */
export function restrictProblem(
  problem: LoadProblem,
  isAllowed: (unit: number, leg: number, slot: number) => boolean,
  isRequired: (lot: number) => boolean,
): LoadProblem {
  const restrictedUnits = problem.loadUnits.map((unit, index) => ({
    ...unit,
    choices: unit.choices.map((slots, leg) => slots.filter((slot) => isAllowed(index, leg, slot))),
  }));
  const lots = problem.lots.map((lot) => ({
    ...lot,
    units: lot.units.every((unit) => hasChoices(restrictedUnits[unit])) ? lot.units : [],
    mustFly: lot.mustFly || isRequired(lot.index),
  }));
  const loadUnits = restrictedUnits.map((unit) =>
    lots[unit.lot].units.length > 0 ? unit : { ...unit, isPinned: true, choices: unit.choices.map(() => []) },
  );
  return { ...problem, loadUnits, lots };
}

/** Restricts the load units of `items` to `slot`, in place. */
export function confineItems(problem: LoadProblem, items: Item[], slot: number): void {
  for (const index of items.flatMap((item) => problem.unitsByItem[item.index])) {
    const unit = problem.loadUnits[index];
    unit.choices = unit.choices.map((slots) => slots.filter((choice) => choice === slot));
  }
}

/** Fixes the load units that pass `isFixed` as they are in `assignment`: on their slots, or not aboard. */
export function fixUnits(
  problem: LoadProblem,
  assignment: Assignment,
  isFixed: (unit: number) => boolean,
): LoadProblem {
  const { legs, slotCount, excludes } = problem;
  const getSlot = (unit: number, leg: number): number => assignment[unit * legs.length + leg];
  const fixed = problem.loadUnits.map((_, unit) => isFixed(unit));
  const fixedUlds = [...fixed.keys()].filter((unit) => fixed[unit] && !problem.loadUnits[unit].isBulk);
  const blockedSlots = legs.map((_, leg) => {
    const slots = fixedUlds.map((unit) => getSlot(unit, leg)).filter((slot) => slot !== slotCount);
    return new Set(slots.flatMap((slot) => [slot, ...excludes[slot]]));
  });
  const loadUnits = problem.loadUnits.map((unit, index) =>
    fixed[index] ? { ...unit, isPinned: true } : unit,
  );
  return restrictProblem(
    { ...problem, loadUnits },
    (unit, leg, slot) => (fixed[unit] ? slot === getSlot(unit, leg) : !blockedSlots[leg].has(slot)),
    (lot) => problem.lots[lot].units.some((unit) => fixed[unit]) && isLotLoaded(problem, assignment, lot),
  );
}

/** Fixes each item that has the same slots in `assignment` as in the previous plan. */
export function fixUnmovedItems(problem: LoadProblem, assignment: Assignment): LoadProblem {
  const { previous, legs, loadUnits, slotCount } = problem;
  if (!previous) {
    return problem;
  }
  const getCellItem = (cell: number): number => loadUnits[Math.floor(cell / legs.length)].item;
  const previousCells = [...assignment.keys()].filter((cell) => previous.slots[cell] !== slotCount);
  const movedCells = previousCells.filter((cell) => assignment[cell] !== previous.slots[cell]);
  const movedItems = new Set(movedCells.map(getCellItem));
  const unmovedCells = previousCells.filter((cell) => !movedItems.has(getCellItem(cell)));
  const fixedUnits = new Set(unmovedCells.map((cell) => Math.floor(cell / legs.length)));
  return fixUnits(problem, assignment, (unit) => fixedUnits.has(unit));
}
