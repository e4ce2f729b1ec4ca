import type { Assignment, LoadProblem } from "../model/problem.ts";
import { AssignmentState } from "../score/assignment-state.ts";

/**
 * Loads the lots whose initial slots are still available. A load unit's initial slot is its slot in the previous plan,
 * or else its last known slot. The result may be infeasible.
 */
export function buildWarmStart(problem: LoadProblem): Assignment | undefined {
  const { previous, arrival, loadUnits, legs, slotCount } = problem;
  if (!previous && !arrival) {
    return undefined;
  }
  const state = new AssignmentState(problem);
  state.loadLots(problem.lots, (unit, leg) => {
    const { firstLeg, choices } = loadUnits[unit];
    const lastSlot = leg > firstLeg ? state.getSlot(unit, leg - 1) : (arrival?.slots[unit] ?? slotCount);
    const plannedSlot = previous?.slots[unit * legs.length + leg] ?? slotCount;
    const slot = plannedSlot === slotCount ? lastSlot : plannedSlot;
    return choices[leg].includes(slot) && state.isFree(slot, leg) ? slot : undefined;
  });
  return state.slots;
}
