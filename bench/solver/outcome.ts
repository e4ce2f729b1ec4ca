// Measures the quality of a plan, using only the checker's values.

import { checkLoading } from "../../shared/checker/index.ts";
import type { Effort, Flight, Loading } from "../../shared/domain/flight.ts";
import { buildLoadingFromPlan } from "../../shared/domain/loading.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import {
  isSafe,
  type Plan,
  type PlanLeg,
  type PlanStatus,
  type StageReport,
} from "../../shared/domain/plan.ts";
import { applyPreviousPlan } from "../../shared/domain/previous/index.ts";
import { sum, sumBy } from "../../shared/domain/sum.ts";
import { convertLength } from "../../shared/domain/units.ts";
import { K1, K2 } from "./divisors.ts";
import type { Workload } from "./load-generator.ts";

export interface SolveOutcome {
  status: PlanStatus;
  safe: boolean;
  /** Time to parse, solve and check the flight. */
  milliseconds: number;
  leftBehind: number;
  load: number;
  cost: number;
  /** The mean distance of the CG from its target. */
  offTargetCm: number;
  /** Cost of being 1 cm off target on every leg. */
  costOfOneCm: number;
  weightedObjective: number;
  /** Total value of the loaded items. */
  value: number;
  /** Number of items that moved or were left behind relative to the previous plan. */
  moves: number;
  tidiness: PlanLeg["tidiness"][];
  /** Number of contiguous baggage blocks on the first leg. */
  bagBlocks: number;
  stages: StageReport[];
}

export type BenchmarkClock = () => number;

export const wallClock: BenchmarkClock = () => performance.now();

/** CPU time, for use on a busy machine. Includes the JIT compiler and garbage collector threads. */
export const cpuClock: BenchmarkClock = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

export function computeMean(values: number[]): number {
  return sum(values) / values.length;
}

export function parseWorkloadFlight({ flightData, aircraftFile, previous }: Workload): Flight {
  return applyPreviousPlan(parseFlight(flightData, aircraftFile).flight, previous);
}

export async function runTrimline(
  workload: Workload,
  clock: BenchmarkClock,
  options: { effort?: Effort; timeLimit?: number } = {},
): Promise<SolveOutcome> {
  const { planResolvedFlight } = await import("../../shared/planning.ts");
  const start = clock();
  const flight = parseWorkloadFlight(workload);
  const plan = await planResolvedFlight(flight, options);
  const milliseconds = clock() - start;
  if (!isSafe(plan)) {
    return measureOutcome(flight, plan, milliseconds);
  }
  // Verify the solver's placements independently, outside the timed section.
  const loading = buildLoadingFromPlan(flight, plan);
  const checkedPlan = loading && checkLoading(flight, loading);
  if (!checkedPlan || !isSafe(checkedPlan)) {
    throw new Error(`The checker rejected the plan for ${workload.name}.`);
  }
  return measureOutcome(flight, { ...checkedPlan, status: plan.status, solver: plan.solver }, milliseconds);
}

/** The status is `violated` if the checker rejects the baseline's plan, and `timeout` if there is no plan. */
export async function runBaseline(
  workload: Workload,
  clock: BenchmarkClock,
  solve?: (flight: Flight) => Loading | undefined,
): Promise<SolveOutcome> {
  const { solveBaseline } = await import("./baseline.ts");
  const start = clock();
  const flight = parseWorkloadFlight(workload);
  const loading = (solve ?? solveBaseline)(flight);
  const plan = checkLoading(flight, loading ?? [[]]);
  return measureOutcome(flight, loading ? plan : { ...plan, status: "timeout" }, clock() - start);
}

/** Counts runs of consecutive loaded rows that contain a baggage container. A gap of over 5 m ends a run. */
function countBagBlocks(flight: Flight, plan: Plan): number {
  const baggageIds = new Set(
    flight.items.filter((item) => item.category.startsWith("B")).map((item) => item.id),
  );
  const hasBags = new Map<number, boolean>();
  for (const { id, position } of plan.legs[0]?.placements ?? []) {
    const slot = flight.aircraft.slots.find((candidate) => candidate.id === position);
    if (slot?.kind === "position") {
      hasBags.set(slot.arm, baggageIds.has(id) || hasBags.get(slot.arm) === true);
    }
  }
  const arms = [...hasBags.keys()].sort((a, b) => a - b);
  const gap = convertLength(5, "m", flight.units.length);
  return arms.filter(
    (arm, index) => hasBags.get(arm) && !(hasBags.get(arms[index - 1]) && arm - arms[index - 1] <= gap),
  ).length;
}

function measureOutcome(flight: Flight, plan: Plan, milliseconds: number): SolveOutcome {
  const leftBehindIds = new Set(plan.leftBehind.map(({ id }) => id));
  const loadedItems = isSafe(plan) ? flight.items.filter(({ id }) => !leftBehindIds.has(id)) : [];
  const centimetres = convertLength(1, flight.units.length, "cm");
  const legs = plan.legs.map(({ states, target }) => {
    const { weight, arm, lateralArm } = states[flight.aircraft.target.at];
    const deviation = Math.abs(arm - Number(target?.arm));
    return { deviation, penalty: (weight * deviation) / K1 + (weight * Math.abs(lateralArm)) / K2 };
  });
  return {
    status: plan.status,
    safe: isSafe(plan),
    milliseconds,
    leftBehind: flight.items.length - loadedItems.length,
    load: sumBy(loadedItems, (item) => item.weight),
    cost: isSafe(plan) ? sum(Object.values(plan.costs)) : Number.POSITIVE_INFINITY,
    offTargetCm: isSafe(plan)
      ? centimetres * computeMean(legs.map(({ deviation }) => deviation))
      : Number.POSITIVE_INFINITY,
    costOfOneCm: sumBy(flight.legs, (leg) => leg.trimCost) / centimetres,
    weightedObjective: sumBy(loadedItems, (item) => item.value) - sumBy(legs, ({ penalty }) => penalty),
    value: sumBy(loadedItems, (item) => item.value),
    moves: (plan.costs.moves ?? 0) / flight.moveCost,
    tidiness: plan.legs.map((leg) => leg.tidiness),
    bagBlocks: countBagBlocks(flight, plan),
    stages: plan.solver.stages ?? [],
  };
}

/** The solver's lower bound on the cost of any plan with the same value. */
export function getCostBound({ stages }: SolveOutcome): number {
  return Math.max(0, stages.find((stage) => stage.name === "cost")?.bound ?? 0);
}
