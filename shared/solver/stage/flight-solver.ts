import { countCautions } from "../../checker/cautions.ts";
import { checkLoading } from "../../checker/index.ts";
import type { Effort, Flight } from "../../domain/flight.ts";
import { isSafe, type Plan } from "../../domain/plan.ts";
import { convertLength } from "../../domain/units.ts";
import type { Deadline } from "../deadline.ts";
import { compileProblem, toLoading } from "../model/index.ts";
import { compareByRank } from "../model/priority.ts";
import { type Assignment, isLotLoaded, type LoadLot, type LoadProblem } from "../model/problem.ts";
import { computeTrivialBound, createSafePlanObjective, type Objective } from "../objective/objective.ts";
import type { StageResult } from "../objective/reports.ts";
import { isTriviallyInfeasible } from "../objective/trivial-bounds.ts";
import type { SolverParameters } from "../parameters.ts";
import { Incumbent } from "./incumbent.ts";
import { runStage, type SolverStage } from "./index.ts";
import { LotInserter } from "./top-up.ts";

export interface SolverSettings {
  parameters: SolverParameters;
  effort: Effort;
  /** The deadline of the search, and a later one for the top-up pass and the explanations. */
  deadline: Deadline;
  finalDeadline: Deadline;
  onStage(name: string): void;
}

/** The state of one flight across the optimisation stages. */
export class FlightSolver {
  readonly flight: Flight;
  readonly settings: SolverSettings;
  readonly parameters: SolverParameters;
  /** The compiled flight, or a restriction of it. */
  problem: LoadProblem;
  results: StageResult[] = [];
  /** The best plan so far, validated by the checker. */
  assignment?: Assignment;
  isInfeasible = false;
  /** Set if something that no stage's gap reports is unproven, so that the plan is not reported as optimal. */
  isUnproven = false;

  private topUp?: LotInserter;
  private lastChecked?: { assignment: Assignment; plan: Plan };

  constructor(flight: Flight, settings: SolverSettings) {
    this.flight = flight;
    this.parameters = settings.parameters;
    const startTime = performance.now();
    this.problem = compileProblem(flight);
    // Stage setup and the final check each take about as long as compiling, and cannot be interrupted.
    const reserveMs = performance.now() - startTime;
    this.settings = {
      ...settings,
      deadline: settings.deadline.extendBy(-reserveMs),
      finalDeadline: settings.finalDeadline.extendBy(-reserveMs),
    };
  }

  /** The loadable lots other than ballast, highest class and value first. */
  get rankedLots(): LoadLot[] {
    return this.problem.lots.filter(({ units, ballast }) => units.length > 0 && !ballast).sort(compareByRank);
  }

  /** The requirements of every stage: limits, pins and `mustFly` items. */
  get safetyObjective(): Objective {
    return createSafePlanObjective(this.problem);
  }

  /** Restarts the stages on `problem`, from the best plan so far. */
  restart(problem: LoadProblem): void {
    this.problem = problem;
    this.results = [];
    this.isInfeasible = false;
    this.topUp = undefined;
  }

  /** Runs a stage from the best plan so far, and stores its best plan. Without `timeShare`, it may use all the time. */
  async runStage(
    name: string,
    stage: Pick<SolverStage, "objective" | "purpose"> & Partial<SolverStage>,
    timeShare?: keyof SolverParameters["stages"]["timeFractions"],
  ): Promise<Incumbent> {
    const { effort, deadline, parameters, onStage } = this.settings;
    if ((this.assignment || !stage.mustFind) && deadline.hasPassed()) {
      // Skip the stage: even its setup is slow on a large flight.
      return new Incumbent(stage.objective, computeTrivialBound(this.problem, stage.objective), this.isSafe);
    }
    onStage(name);
    const incumbent = await runStage({
      problem: this.problem,
      start: this.assignment,
      isAcceptable: this.isSafe,
      parameters,
      mustFind: false,
      effort,
      deadline: deadline.scaleRemaining(timeShare ? parameters.stages.timeFractions[timeShare] : 1),
      ...stage,
    });
    this.assignment = incumbent.best?.assignment ?? this.assignment;
    return incumbent;
  }

  /** Finds any safe plan or proves infeasibility, unless it times out. */
  async findAnyPlan(): Promise<void> {
    const objective = this.safetyObjective;
    this.isInfeasible = isTriviallyInfeasible(this.problem, objective.required);
    if (!this.isInfeasible) {
      const result = await this.runStage("safe plan", { objective, purpose: "feasibility", mustFind: true });
      this.isInfeasible = !result.best && result.isProven;
    }
  }

  /** Returns the checker's plan. The last result is cached, since stages often check an assignment twice. */
  check(assignment: Assignment): Plan {
    if (!this.lastChecked?.assignment.every((slot, cell) => slot === assignment[cell])) {
      const plan = checkLoading(this.flight, toLoading(this.problem, assignment));
      this.lastChecked = { assignment: assignment.slice(), plan };
    }
    return this.lastChecked.plan;
  }

  /** Accepts an assignment that is safe, has at most `maxCautions` cautions, and to which no lot can be added. */
  createAcceptanceTest(maxCautions = Infinity): SolverStage["isAcceptable"] {
    const { rankedLots } = this;
    return (assignment) =>
      this.topUpAssignment(assignment, rankedLots) === assignment &&
      this.isSafe(assignment) &&
      this.countCautions(assignment) <= maxCautions;
  }

  /** Counts the tail stands and the legs with an in-flight CG excursion. */
  countCautions(assignment = this.assignment): number {
    return assignment ? countCautions(this.check(assignment)) : 0;
  }

  /** Adds each of `lots` that fits without changing the current placements. */
  addLots(lots: LoadLot[]): void {
    this.assignment &&= this.topUpAssignment(this.assignment, lots);
  }

  readonly isLoaded = (lot: LoadLot): boolean =>
    this.assignment !== undefined && isLotLoaded(this.problem, this.assignment, lot.index);

  /** Converts to the flight's length unit. */
  convertCentimetres(centimetres: number): number {
    return convertLength(centimetres, "cm", this.flight.units.length);
  }

  private readonly isSafe = (assignment: Assignment): boolean => isSafe(this.check(assignment));

  private topUpAssignment(assignment: Assignment, lots: LoadLot[]): Assignment {
    const unloadedLots = lots
      .map(({ index }) => index)
      .filter((lot) => !isLotLoaded(this.problem, assignment, lot));
    if (unloadedLots.length === 0) {
      return assignment;
    }
    this.topUp ??= new LotInserter(this.problem, this.settings.finalDeadline, this.settings.parameters);
    return this.topUp.addLots(assignment, unloadedLots, this.isSafe);
  }
}
