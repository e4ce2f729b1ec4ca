// A stage's work budget, derived from its purpose and the size of the flight.

import type { RestartPlan } from "../annealing/index.ts";
import { estimateSize } from "../mip/formulation.ts";
import type { LoadUnit } from "../model/problem.ts";
import { isConstrained, type SolverTask } from "../objective/objective.ts";
import type { SolverParameters } from "../parameters.ts";
import type { Incumbent } from "./incumbent.ts";

export type StagePurpose = keyof SolverParameters["stages"]["targetGap"];

export interface StageBudget {
  /** Whether the stage minimises the cost of several legs. */
  isRoute: boolean;
  firstMoves: number;
  earlyRuns: RestartPlan;
  solvesRelaxation: boolean;
  /** Whether branch and bound may run before `laterRuns`. */
  branchesEarly: boolean;
  laterRuns: RestartPlan;
  getNodeLimit(incumbent: Incumbent): number;
  /** Whether HiGHS re-optimises the trim if its gap remains large. */
  repairsTrim: boolean;
  /** Whether large neighbourhood search runs even with effort `quick`. */
  searchesNeighbourhoods: boolean;
  shortRunMoves: number;
  /** The remaining fields are used only beyond effort `quick`. */
  longRuns: RestartPlan;
  fitsInMemory: boolean;
}

type RunKind = keyof SolverParameters["budget"]["runs"];

function chooseRuns({ problem, objective }: SolverTask, purpose: StagePurpose): RunKind {
  if (purpose === "cost" && problem.legs.length > 1) {
    return "route";
  }
  if (purpose === "cost" || purpose === "feasibility" || purpose === "ballast") {
    return isConstrained(objective) ? "constrained" : "oneLeg";
  }
  const { loadUnits } = problem;
  const countDistinct = (key: keyof LoadUnit): number => new Set(loadUnits.map((unit) => unit[key])).size;
  const hasOneCategory = countDistinct("group") === countDistinct("lastLeg");
  if (purpose === "tidiness" && hasOneCategory && !loadUnits.some(({ isBulk }) => isBulk)) {
    return "oneCategory";
  }
  return purpose === "weighted" ? "value" : purpose;
}

/** `movableCount` is the number of unpinned load units. */
export function planBudget(task: SolverTask, purpose: StagePurpose, movableCount: number): StageBudget {
  const { problem, objective } = task;
  const { programSize, extraUnits, smallRuns, longRuns, nodes, ...budget } = task.parameters.budget;
  const kind = chooseRuns(task, purpose);
  const { first, early, later, maxAgreements } = budget.runs[kind];
  const { columns, conflictRows } = estimateSize(problem);
  const isSmall = columns <= (kind === "lateral" ? programSize.small / 2 : programSize.small);
  const isMedium = columns + conflictRows <= programSize.medium;
  const hasBulk = problem.loadUnits.some((unit) => unit.isBulk);
  const effectiveCount = Math.min(movableCount, hasBulk ? Infinity : budget.unitsPerSlot * problem.slotCount);
  const unitCount = Math.min(effectiveCount + extraUnits, Math.ceil(budget.maxCells / problem.legs.length));
  const createRuns = (movesPerUnit: number[]): RestartPlan => ({
    lengths: movesPerUnit.map((moves) => moves * unitCount),
    shouldRestart: isSmall || !isConstrained(objective),
    maxAgreements,
  });
  const repeatRuns = (count: number, moves: number): RestartPlan =>
    createRuns(new Array<number>(count).fill(moves));
  const isFirstMediumPlan = isMedium && !isSmall && !problem.previous;
  const minimisesTrim = purpose === "cost" && objective.weights.trim !== undefined;
  return {
    firstMoves: first * unitCount,
    earlyRuns: createRuns(early),
    solvesRelaxation: isMedium && later.length > 0,
    branchesEarly: purpose === "value" && problem.legs.length === 1 && !isSmall,
    laterRuns: isSmall
      ? { ...repeatRuns(smallRuns.count, smallRuns.moves), maxAgreements: smallRuns.count }
      : createRuns(later),
    getNodeLimit: ({ best, bound }) => {
      const hasLargeGap =
        kind === "value" && best && best.objective - bound > budget.largeValueGap * Math.abs(bound);
      if (isSmall) {
        return nodes.small;
      }
      return isMedium && (!best || hasLargeGap || purpose === "ballast") ? nodes.repair : 0;
    },
    repairsTrim: kind === "oneLeg" && minimisesTrim && isFirstMediumPlan && !problem.arrival,
    searchesNeighbourhoods: kind === "route" && isFirstMediumPlan,
    shortRunMoves: budget.shortRunMoves * unitCount,
    longRuns: repeatRuns(longRuns.count, kind === "route" ? longRuns.routeMoves : longRuns.moves),
    isRoute: kind === "route",
    fitsInMemory: columns + conflictRows <= programSize.large,
  };
}
