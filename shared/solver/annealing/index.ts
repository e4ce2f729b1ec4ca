// Multi-start simulated annealing with adaptive penalties. Each run starts from a random assignment, a hint or the best
// plan, and submits its result to the incumbent.

import type { Deadline } from "../deadline.ts";
import type { Assignment } from "../model/problem.ts";
import { computeTolerance, type SolverTask } from "../objective/objective.ts";
import type { Incumbent } from "../stage/incumbent.ts";
import { Annealer, type AnnealingRun } from "./annealer.ts";

export interface SearchSettings {
  /** Initial assignment of the first run. It may be infeasible. */
  start?: Assignment;
  /** A run stops within this fraction of the tolerance from the bound. */
  targetGap: number;
  deadline: Deadline;
}

export interface RestartPlan {
  /** Move count of each run. */
  lengths: number[];
  /** Whether each run starts from a new assignment instead of the best plan. */
  shouldRestart: boolean;
  /** Stop after this many runs have reached the same best objective. */
  maxAgreements: number;
}

export class AnnealingSearch {
  private readonly annealer: Annealer;
  private readonly task: SolverTask;
  private readonly incumbent: Incumbent;
  private readonly settings: SearchSettings;
  /** Checking each new best assignment is slow, so it starts only after the checker has rejected one. */
  private usesChecker = false;

  /** Submits the initial assignment to the incumbent. */
  constructor(task: SolverTask, incumbent: Incumbent, settings: SearchSettings) {
    this.annealer = new Annealer(task, settings.start);
    this.task = task;
    this.incumbent = incumbent;
    this.settings = settings;
    this.run(0, 1);
  }

  get movableCount(): number {
    return this.annealer.movableCount;
  }

  /** One run from the current state. It aims at `targetGap` even if the tolerance is already met. */
  runInitial(moves: number): void {
    this.run(moves, 1);
  }

  /** Runs restarts until the gap is closed, then polishes the best plan. */
  runRestarts({ lengths, shouldRestart, maxAgreements }: RestartPlan): void {
    const { incumbent } = this;
    const tolerance = this.settings.targetGap * computeTolerance(this.task.objective, incumbent.bound);
    const { temperatureScales } = this.task.parameters.annealing;
    let agreements = 0;
    for (let index = 0; index < lengths.length && agreements < maxAgreements && this.hasGap(); index++) {
      const scale = temperatureScales.restart[index % temperatureScales.restart.length];
      const best = incumbent.objective;
      const objective = this.run(
        lengths[index],
        scale,
        shouldRestart ? "afresh" : incumbent.best?.assignment,
      );
      agreements = objective < best - tolerance ? 0 : agreements + Number(objective < best + tolerance);
    }
    if (lengths.length > 0) {
      this.polish(lengths[0]);
    }
  }

  /** Runs from `hint`, the rounded solution of the linear relaxation, if a gap remains. */
  followHint(hint: Assignment | undefined, moves: number): void {
    if (hint && this.hasGap()) {
      this.run(moves, this.task.parameters.annealing.temperatureScales.hint, hint);
    }
  }

  /** Runs at low temperature from a nearly feasible assignment. */
  repair(start: Assignment, moves: number): void {
    this.run(moves, 0, start);
  }

  /** Runs at low temperature from the best plan, if a gap remains. */
  polish(moves: number): void {
    if (this.incumbent.best && this.hasGap()) {
      this.repair(this.incumbent.best.assignment, moves);
    }
  }

  /** Whether a gap remains and the deadline has not passed. */
  hasGap(): boolean {
    return !this.incumbent.isProven && !this.settings.deadline.hasPassed();
  }

  /** Returns the best objective that the run reached. */
  private run(moves: number, temperatureScale: number, from?: AnnealingRun["from"]): number {
    const { incumbent, task, settings } = this;
    const result = this.annealer.run({
      moves,
      temperatureScale,
      from,
      cutoff: this.usesChecker ? incumbent.objective : Infinity,
      target: incumbent.bound + settings.targetGap * computeTolerance(task.objective, incumbent.bound),
      deadline: settings.deadline,
      isAcceptable: this.usesChecker ? incumbent.isAcceptable : undefined,
    });
    if (result && result.objective < incumbent.objective && !incumbent.submit(result) && !this.usesChecker) {
      this.usesChecker = true;
      return this.run(moves, temperatureScale, from);
    }
    return result?.objective ?? Infinity;
  }
}
