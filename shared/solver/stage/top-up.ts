// Adds lots to a plan without changing its other placements.

import type { Deadline } from "../deadline.ts";
import { type Assignment, isLotLoaded, type LoadProblem } from "../model/problem.ts";
import { createFeasibilityObjective } from "../objective/objective.ts";
import type { SolverParameters } from "../parameters.ts";
import type { SlotChooser } from "../score/assignment-state.ts";
import { Scorer } from "../score/index.ts";

type AssignmentTest = (assignment: Assignment) => boolean;

export class LotInserter {
  readonly scorer: Scorer;
  private readonly problem: LoadProblem;
  private readonly deadline: Deadline;

  /** No lots are added after `deadline`. */
  constructor(problem: LoadProblem, deadline: Deadline, parameters: SolverParameters) {
    this.deadline = deadline;
    this.problem = problem;
    const nothingRequired = problem.lots.map(() => false);
    this.scorer = new Scorer({ problem, objective: createFeasibilityObjective(nothingRequired), parameters });
  }

  /** Adds each of `lots` that fits, in order. Returns `assignment` itself if none fits. */
  addLots(assignment: Assignment, lots: number[], isSafe: AssignmentTest): Assignment {
    // The checker almost always agrees with the model, so first check only the final result.
    const result = this.addGreedily(assignment, lots, () => true);
    return result === assignment || isSafe(result) ? result : this.addGreedily(assignment, lots, isSafe);
  }

  /**
   * Assigns each load unit of `lot` to the slot with the least violation, without committing. Returns true if there is
   * no violation. Each leg is decided separately, since the limits of different legs are independent.
   */
  tryLoading(lot: number): boolean {
    const { scorer, problem } = this;
    const { units } = problem.lots[lot];
    const chooseSlot: SlotChooser = (unit, leg) => {
      const best = this.findBestSlot(unit, leg);
      // Only another load unit of the lot could cancel a violation.
      return best && (best.violation === 0 || units.length > 1) ? best.slot : undefined;
    };
    const isPlaced =
      units.length > 0 && scorer.state.canLoad(lot) && scorer.state.assignUnits(units, chooseSlot);
    return isPlaced && scorer.score() && scorer.trial.violation === 0;
  }

  listFreeSlots(unit: number, leg: number): number[] {
    const { state } = this.scorer;
    return this.problem.loadUnits[unit].choices[leg].filter((slot) => state.isFree(slot, leg));
  }

  private addGreedily(assignment: Assignment, lots: number[], isSafe: AssignmentTest): Assignment {
    const { scorer, problem } = this;
    const { state } = scorer;
    let addedCount = 0;
    let previousCount: number;
    scorer.adopt(assignment);
    // Adding one item shifts the CG, which can allow another.
    do {
      previousCount = addedCount;
      for (const lot of lots) {
        const shouldTry = !isLotLoaded(problem, state.slots, lot) && !this.deadline.hasPassed();
        if (shouldTry && this.tryLoading(lot) && isSafe(state.slots)) {
          scorer.commit();
          addedCount++;
        }
        state.rollBack();
      }
    } while (addedCount > previousCount);
    return addedCount > 0 ? state.slots.slice() : assignment;
  }

  private findBestSlot(unit: number, leg: number): { slot: number; violation: number } | undefined {
    const { state, trial } = this.scorer;
    const freeSlots = this.listFreeSlots(unit, leg);
    // Try the slot of the previous leg first, to avoid rehandling.
    const previousSlot = leg > 0 ? state.getSlot(unit, leg - 1) : state.offSlot;
    let best: { slot: number; violation: number } | undefined;
    for (const slot of freeSlots.includes(previousSlot) ? [previousSlot, ...freeSlots] : freeSlots) {
      state.assign(unit, leg, slot);
      this.scorer.score();
      best = best && best.violation <= trial.violation ? best : { slot, violation: trial.violation };
      if (best.violation === 0) {
        break;
      }
    }
    return best;
  }
}
