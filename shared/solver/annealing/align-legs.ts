// The stages before the cost stage do not price rehandling, so a load unit's slot may differ on every leg. Under tight
// limits, single moves cannot realign the legs.

import type { Assignment, LoadProblem } from "../model/problem.ts";
import { clamp } from "../numeric.ts";
import type { SlotChooser } from "../score/assignment-state.ts";
import { AssignmentState } from "../score/assignment-state.ts";

/**
 * Reassigns the same load so that each load unit keeps, on as many legs as possible, its slot on the leg nearest to
 * `referenceLeg`.
 */
export function alignLegs(problem: LoadProblem, assignment: Assignment, referenceLeg: number): Assignment {
  const { loadUnits } = problem;
  const state = new AssignmentState(problem);
  const nearestLegs = loadUnits.map(({ firstLeg, lastLeg }) => clamp(referenceLeg, firstLeg, lastLeg));
  const getSlot = (unit: number, leg: number): number => assignment[unit * state.legCount + leg];
  const chooseSlot: SlotChooser = (unit, leg) => {
    const { firstLeg, choices } = loadUnits[unit];
    const preferred = leg === firstLeg ? getSlot(unit, nearestLegs[unit]) : state.getSlot(unit, leg - 1);
    const candidates = [preferred, getSlot(unit, leg), ...choices[leg]];
    return candidates.find((slot) => choices[leg].includes(slot) && state.isFree(slot, leg));
  };
  const countLegsAway = (unit: number): number => Math.abs(nearestLegs[unit] - referenceLeg);
  const units = [...loadUnits.keys()]
    .filter((unit) => getSlot(unit, nearestLegs[unit]) !== state.offSlot)
    .sort((a, b) => countLegsAway(a) - countLegsAway(b));
  return state.assignUnits(units, chooseSlot) ? state.slots : assignment;
}
