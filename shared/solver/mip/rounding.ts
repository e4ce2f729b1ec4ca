// Rounds a solution of the linear relaxation. The result may violate limits, but gives the search a good configuration
// of positions, which local moves rarely change.

import type { Assignment, LoadLot } from "../model/problem.ts";
import { AssignmentState } from "../score/assignment-state.ts";
import type { PlacementColumns } from "./placement-columns.ts";

/**
 * Loads the lots in descending order of their largest column value, each load unit on its free slot with the largest
 * value.
 */
export function roundSolution(columns: PlacementColumns, values: Float64Array): Assignment {
  const { problem } = columns;
  const state = new AssignmentState(problem);
  const rankSlots = (unit: number, leg: number): { slot: number; share: number }[] =>
    [...columns.getSlotColumns(unit, leg)]
      .map(([slot, column]) => ({ slot, share: values[column] }))
      .sort((a, b) => b.share - a.share);
  const getConfidence = ({ units: [unit] }: LoadLot): number =>
    rankSlots(unit, problem.loadUnits[unit].firstLeg)[0].share;
  const lots = problem.lots
    .filter(({ index }) => values[columns.lotColumns[index]] > 0.5)
    .sort((a, b) => getConfidence(b) - getConfidence(a));
  state.loadLots(lots, (unit, leg) => rankSlots(unit, leg).find(({ slot }) => state.isFree(slot, leg))?.slot);
  return state.slots;
}
