import type { ConflictPair, LoadProblem, ViolatedRule } from "../model/problem.ts";
import type { AssignmentState } from "./assignment-state.ts";

/** A subject and one of its counterparts, on one leg. */
interface PairState {
  conflict: number;
  subjectCell: number;
  counterpartCell: number;
  conflictTable: Uint8Array;
  isConflicting: number;
}

/** The total price of the priced pairs in conflict, or the count of forbidden conflicts. */
export class ConflictScore {
  private readonly conflictPairs: ConflictPair[];
  /** For each cell of the assignment, the pairs that include it. */
  private readonly pairs: PairState[][];
  /** For each conflict pair, the number of counterparts in conflict. */
  private readonly counts: Int32Array;
  private readonly flippedPairs: PairState[] = [];
  private flipCount = 0;
  private total = 0;

  constructor(problem: LoadProblem, conflictPairs: ConflictPair[]) {
    const legCount = problem.legs.length;
    this.conflictPairs = conflictPairs;
    this.counts = new Int32Array(this.conflictPairs.length);
    this.pairs = Array.from({ length: problem.loadUnits.length * legCount }, () => []);
    for (const [conflict, { subject, leg, counterparts }] of this.conflictPairs.entries()) {
      for (const { unit, conflictTable } of counterparts) {
        const cells = { subjectCell: subject * legCount + leg, counterpartCell: unit * legCount + leg };
        const pair = { conflict, ...cells, conflictTable, isConflicting: 0 };
        this.pairs[pair.subjectCell].push(pair);
        this.pairs[pair.counterpartCell].push(pair);
      }
    }
  }

  update(state: AssignmentState): number {
    const { slots, offSlot } = state;
    while (this.flipCount > 0) {
      this.flip(this.flippedPairs[--this.flipCount]);
    }
    for (let change = 0; change < state.changeCount; change++) {
      const pairs = this.pairs[state.changedUnits[change] * state.legCount + state.changedLegs[change]];
      for (let index = 0; index < pairs.length; index++) {
        const pair = pairs[index];
        const entry = slots[pair.subjectCell] * (offSlot + 1) + slots[pair.counterpartCell];
        if (pair.conflictTable[entry] !== pair.isConflicting) {
          this.flip(pair);
          this.flippedPairs[this.flipCount++] = pair;
        }
      }
    }
    return this.total;
  }

  commit(): void {
    this.flipCount = 0;
  }

  /** The pairs in conflict at the last update. */
  listViolations(): ViolatedRule[] {
    return this.conflictPairs.filter((_pair, conflict) => this.counts[conflict] > 0);
  }

  private flip(pair: PairState): void {
    const delta = 1 - 2 * pair.isConflicting;
    const { price } = this.conflictPairs[pair.conflict];
    const oldCount = this.counts[pair.conflict];
    pair.isConflicting += delta;
    this.counts[pair.conflict] += delta;
    if (price === undefined) {
      this.total += delta;
    } else if (oldCount === 0 || oldCount + delta === 0) {
      this.total += delta * price;
    }
  }
}
