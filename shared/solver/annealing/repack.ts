// Changes the configuration of a whole hold. When pallets and containers share a nearly full floor, no ejection chain
// connects two packings, so a run starts from a new packing.

import { groupBy } from "../../domain/group-by.ts";
import type { Assignment, LoadProblem } from "../model/problem.ts";
import type { XorshiftRandom } from "../random.ts";
import { AssignmentState } from "../score/assignment-state.ts";

/**
 * Packs the loaded ULDs by type, each type as near as possible to a random station. Returns undefined if all
 * `maxAttempts` attempts fail.
 */
export function repackUlds(
  problem: LoadProblem,
  assignment: Assignment,
  maxAttempts: number,
  random: XorshiftRandom,
): Assignment | undefined {
  const { loadUnits, arms } = problem;
  const state = new AssignmentState(problem);
  state.assignAll(assignment);
  const ulds = [...loadUnits.keys()].filter((unit) => {
    const { isBulk, isPinned } = loadUnits[unit];
    return !isBulk && !isPinned && state.getSlot(unit, 0) !== state.offSlot;
  });
  for (const unit of ulds) {
    state.assign(unit, 0, state.offSlot);
  }
  state.commit();
  const heaviestFirst = ulds.sort((a, b) => loadUnits[b].weight - loadUnits[a].weight);
  const unitsByType = [...groupBy(heaviestFirst, (unit) => loadUnits[unit].uldTypeIndex).values()];
  const packUnits = (units: number[]): boolean => {
    const station = arms[random.nextInt(arms.length)];
    return state.assignUnits(units, (unit) => {
      const freeSlots = loadUnits[unit].choices[0].filter((slot) => state.isFree(slot, 0));
      return freeSlots.sort((a, b) => Math.abs(arms[a] - station) - Math.abs(arms[b] - station))[0];
    });
  };
  for (let attempt = 0; attempt < maxAttempts; attempt++) {
    if (random.shuffle(unitsByType).every(packUnits)) {
      return state.slots;
    }
    state.rollBack();
  }
  return undefined;
}
