import type { Deadline } from "../deadline.ts";
import type { Assignment } from "../model/problem.ts";
import { clamp } from "../numeric.ts";
import type { SolverTask } from "../objective/objective.ts";
import type { SolverParameters } from "../parameters.ts";
import { XorshiftRandom } from "../random.ts";
import { Scorer } from "../score/index.ts";
import { MoveGenerator } from "./move-generator.ts";
import { repackUlds } from "./repack.ts";
import { buildSchedule, type CoolingSchedule } from "./schedule.ts";
import { buildWarmStart } from "./warm-start.ts";

export interface ScoredAssignment {
  assignment: Assignment;
  objective: number;
}

export interface AnnealingRun {
  moves: number;
  /** Factor on the initial temperature. */
  temperatureScale: number;
  /**
   * Initial assignment. `afresh` means the warm start if moves or rehandling are priced, and otherwise a random one.
   * Default: the final state of the last run.
   */
  from?: Assignment | "afresh";
  /** Only objectives below `cutoff` are returned. The run stops at an objective of at most `target`. */
  cutoff: number;
  target: number;
  deadline: Deadline;
  /** Called for each new best assignment. If it returns false, the move is rejected. */
  isAcceptable?: (assignment: Assignment) => boolean;
}

/** Simulated annealing. Constraint violations are allowed at a penalty, but only feasible assignments are returned. */
export class Annealer {
  readonly scorer: Scorer;
  private readonly parameters: SolverParameters["annealing"];
  private readonly random = new XorshiftRandom(1);
  private readonly moves: MoveGenerator;
  private readonly schedule: CoolingSchedule;
  private readonly task: SolverTask;
  private readonly warmStart?: Assignment;

  constructor(task: SolverTask, start?: Assignment) {
    this.parameters = task.parameters.annealing;
    this.scorer = new Scorer(task);
    this.moves = new MoveGenerator(task, this.scorer.state, this.random);
    this.schedule = buildSchedule(task);
    this.task = task;
    this.warmStart = buildWarmStart(task.problem);
    this.startFrom(start ?? this.warmStart ?? this.scorer.state.slots);
  }

  get movableCount(): number {
    return this.moves.movableCount;
  }

  /** Runs one cooling cycle and returns the best feasible assignment found. */
  run(settings: AnnealingRun): ScoredAssignment | undefined {
    const { moves, temperatureScale, from, cutoff, target, deadline, isAcceptable } = settings;
    const { scorer, random, schedule } = this;
    const { blockSize, penalty, checkerCostInMoves } = this.parameters;
    const { state, trial, current } = scorer;
    const { weights } = this.task.objective;
    if (from === "afresh" && this.warmStart && (weights.moves || weights.rehandling)) {
      this.startFrom(this.warmStart);
    } else if (from === "afresh") {
      this.perturb();
    } else if (from) {
      scorer.adopt(from);
    }
    let best: ScoredAssignment | undefined;
    let bestObjective = cutoff;
    const isCandidate = current.violation === 0 && current.objective < bestObjective;
    // If the checker rejects the initial assignment, the first valid move is accepted whatever its energy.
    let isRejected = isCandidate && isAcceptable !== undefined && !isAcceptable(state.slots);
    if (isCandidate && !isRejected) {
      bestObjective = current.objective;
      best = { assignment: state.slots.slice(), objective: bestObjective };
    }
    scorer.penalty = penalty.start * schedule.scale;

    for (
      let count = 0;
      count < moves && bestObjective > target && !deadline.hasPassed();
      count += blockSize
    ) {
      const temperature = this.advanceSchedule(count / moves, temperatureScale);
      for (let move = 0; move < blockSize && bestObjective > target; move++) {
        // The threshold is drawn before scoring, so that scoring can stop once the move exceeds it.
        const maxEnergy = scorer.computeEnergy(current) - temperature * Math.log(random.nextFloat());
        let isAccepted = this.moves.propose() && scorer.score(isRejected ? undefined : maxEnergy);
        if (isAccepted && trial.violation === 0 && trial.objective < bestObjective - 1e-9 * schedule.scale) {
          count += isAcceptable ? checkerCostInMoves : 0;
          isAccepted = !isAcceptable || isAcceptable(state.slots);
          if (isAccepted) {
            bestObjective = trial.objective;
            best = { assignment: state.slots.slice(), objective: bestObjective };
          }
        }
        if (isAccepted) {
          scorer.commit();
          isRejected = false;
        } else {
          state.rollBack();
        }
      }
    }
    return best;
  }

  private perturb(): void {
    const { scorer } = this;
    const { perUnit, max, repackAttempts } = this.parameters.perturb;
    const { problem } = this.task;
    const repacked =
      problem.legs.length === 1 && repackUlds(problem, scorer.state.slots, repackAttempts, this.random);
    if (repacked) {
      scorer.adopt(repacked);
      return;
    }
    for (let move = 0; move < Math.min(perUnit * this.movableCount, max); move++) {
      scorer.commitIf(this.moves.propose());
    }
  }

  /** Adapts the penalties and returns the temperature at `progress` (0 to 1). */
  private advanceSchedule(progress: number, temperatureScale: number): number {
    const { scorer } = this;
    const { scale, hot, warm, cold, obstructionPrice, penaltyChange } = this.schedule;
    const { penalty, coarseFraction } = this.parameters;
    const factor = scorer.current.violation > 0 ? penaltyChange.infeasible : penaltyChange.feasible;
    scorer.penalty = clamp(scorer.penalty * factor, penalty.min * scale, penalty.max * scale);
    scorer.updateWeights();
    scorer.obstructionPrice = obstructionPrice * Math.max(1 - progress / coarseFraction, 0);
    return progress < coarseFraction
      ? interpolateGeometrically(Math.max(temperatureScale * hot, warm), warm, progress / coarseFraction)
      : interpolateGeometrically(warm, cold, (progress - coarseFraction) / (1 - coarseFraction));
  }

  /** Adopts `assignment`, then loads the required lots on free slots, in ascending order of choice count. */
  private startFrom(assignment: Assignment): void {
    const { loadUnits } = this.task.problem;
    const { required } = this.task.objective;
    const { scorer, moves } = this;
    const { state } = scorer;
    scorer.adopt(assignment);
    const getChoices = (unit: number): number[] => loadUnits[unit].choices[loadUnits[unit].firstLeg];
    const requiredUnits = [...loadUnits.keys()].filter((unit) => required[loadUnits[unit].lot]);
    for (const unit of requiredUnits.sort((a, b) => getChoices(a).length - getChoices(b).length)) {
      const { lot, firstLeg, lastLeg, isPinned } = loadUnits[unit];
      if (state.getSlot(unit, firstLeg) === state.offSlot) {
        const slot = isPinned ? getChoices(unit)[0] : moves.chain.findFreeSlot(unit, firstLeg, lastLeg);
        scorer.commitIf(slot !== state.offSlot && moves.loadLot(lot, slot));
      }
    }
  }
}

function interpolateGeometrically(from: number, to: number, progress: number): number {
  return from * Math.exp(progress * Math.log(to / from));
}
