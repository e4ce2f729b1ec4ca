// Reduced-cost fixing. Flipping a binary column from its value in the relaxation raises the objective by at least its
// reduced cost. Columns with a reduced cost above `gap` are therefore fixed in every plan within `gap` of the bound.

import type { LoadProblem } from "../model/problem.ts";
import { restrictProblem } from "../model/restrict.ts";
import type { PlacementColumns } from "./placement-columns.ts";

export function fixByReducedCost(
  columns: PlacementColumns,
  reducedCosts: Float64Array,
  gap: number,
): LoadProblem {
  const { problem, lotColumns } = columns;
  const isZero = (column: number): boolean => reducedCosts[column] > gap;
  const isOne = (column: number): boolean => reducedCosts[column] < -gap;
  const findFixedSlot = (unit: number, leg: number): number | undefined =>
    [...columns.getSlotColumns(unit, leg)].find(([, column]) => isOne(column))?.[0];
  const fixedSlots = problem.loadUnits.map((_, unit) =>
    problem.legs.map((_, leg) => findFixedSlot(unit, leg)),
  );
  const isAllowed = (unit: number, leg: number, slot: number): boolean => {
    const column = columns.getSlotColumns(unit, leg).get(slot);
    const isOpen =
      column !== undefined && !isZero(column) && !isZero(lotColumns[problem.loadUnits[unit].lot]);
    return isOpen && (fixedSlots[unit][leg] ?? slot) === slot;
  };
  const isRequired = (lot: number): boolean =>
    isOne(lotColumns[lot]) ||
    problem.lots[lot].units.some((unit) => fixedSlots[unit].some((slot) => slot !== undefined));
  return restrictProblem(problem, isAllowed, isRequired);
}
