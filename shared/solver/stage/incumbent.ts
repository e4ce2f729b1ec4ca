import type { ScoredAssignment } from "../annealing/annealer.ts";
import type { Assignment, LoadProblem } from "../model/problem.ts";
import { computeTolerance, type Objective } from "../objective/objective.ts";

/** A stage's best accepted assignment, and a lower bound on its objective. */
export class Incumbent {
  best?: ScoredAssignment;
  /** Infinity proves that the stage is infeasible. */
  bound: number;
  /** Set by the linear relaxation. Returns the problem without the choices that no plan up to `limit` uses. */
  reduceProblem?: (limit: number) => LoadProblem;
  /** Runs the checker, and any stage requirement that the model cannot express. */
  readonly isAcceptable: (assignment: Assignment) => boolean;
  private readonly stageObjective: Objective;

  constructor(stageObjective: Objective, bound: number, isAcceptable: (assignment: Assignment) => boolean) {
    this.stageObjective = stageObjective;
    this.bound = bound;
    this.isAcceptable = isAcceptable;
  }

  get objective(): number {
    return this.best?.objective ?? Infinity;
  }

  /** Whether `best` is within the tolerance of the bound, or the stage is proven infeasible. */
  get isProven(): boolean {
    const { best, bound } = this;
    return best ? best.objective - bound <= computeTolerance(this.stageObjective, bound) : bound === Infinity;
  }

  /** Stores `candidate` and returns true if it is feasible, better and acceptable. */
  submit(candidate: ScoredAssignment, isFeasible = true): boolean {
    const isImprovement =
      isFeasible && candidate.objective < this.objective && this.isAcceptable(candidate.assignment);
    if (isImprovement) {
      this.best = candidate;
    }
    return isImprovement;
  }

  raiseBound(bound: number): void {
    this.bound = Math.min(Math.max(this.bound, bound), this.objective);
  }
}
