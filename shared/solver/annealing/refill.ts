import type { LoadProblem } from "../model/problem.ts";
import type { SolverTask } from "../objective/objective.ts";
import type { XorshiftRandom } from "../random.ts";
import type { AssignmentState } from "../score/assignment-state.ts";

/**
 * Fills the slots that a configuration change frees, within the same move. Three small positions may carry more value
 * than two large ones, but single moves would never accept the intermediate loss.
 */
export class SlotRefiller {
  private readonly problem: LoadProblem;
  private readonly state: AssignmentState;
  private readonly random: XorshiftRandom;
  /** For each slot, the optional ULDs that are allowed there on all of their legs. */
  private readonly candidateUnits: number[][];
  private readonly sampleCount: number;
  private readonly unitValues: number[];

  constructor(task: SolverTask, state: AssignmentState, random: XorshiftRandom) {
    const { problem, objective, parameters } = task;
    this.sampleCount = parameters.moves.refillSampleCount;
    this.problem = problem;
    this.state = state;
    this.random = random;
    this.unitValues = problem.loadUnits.map(({ lot }) =>
      objective.valueBounds.reduce((sum, { values }) => sum + values[lot], objective.gains[lot]),
    );
    this.candidateUnits = problem.arms.map(() => []);
    for (const [index, { lot, isBulk, firstLeg, lastLeg, choices }] of problem.loadUnits.entries()) {
      const [first, ...others] =
        isBulk || objective.required[lot] ? [[]] : choices.slice(firstLeg, lastLeg + 1);
      for (const slot of first.filter((slot) => others.every((slots) => slots.includes(slot)))) {
        this.candidateUnits[slot].push(index);
      }
    }
  }

  /** Loads ULDs on the free slots that overlap `vacatedSlot`. */
  fillOverlapping(vacatedSlot: number, leg: number): void {
    const slots = this.problem.excludes[vacatedSlot];
    const start = this.random.nextInt(slots.length);
    for (let offset = 0; offset < slots.length; offset++) {
      const slot = slots[(start + offset) % slots.length];
      if (this.candidateUnits[slot].length > 0 && this.state.isFree(slot, leg)) {
        this.fillSlot(slot);
      }
    }
  }

  private fillSlot(slot: number): void {
    const { loadUnits } = this.problem;
    let best = -1;
    for (let sample = 0; sample < this.sampleCount; sample++) {
      const unit = this.random.pick(this.candidateUnits[slot]);
      if ((best < 0 || this.unitValues[unit] > this.unitValues[best]) && this.canLoad(unit, slot)) {
        best = unit;
      }
    }
    if (best >= 0) {
      this.state.assignLegs(best, loadUnits[best].firstLeg, loadUnits[best].lastLeg, slot);
    }
  }

  private canLoad(unit: number, slot: number): boolean {
    const { state } = this;
    const { firstLeg, lastLeg } = this.problem.loadUnits[unit];
    let leg = firstLeg;
    while (leg <= lastLeg && state.getSlot(unit, leg) === state.offSlot && state.isFree(slot, leg)) {
      leg++;
    }
    return leg > lastLeg;
  }
}
