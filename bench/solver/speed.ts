// Single-leg solve times, compared with the baseline.

import type { FlightFile } from "../../shared/domain/flight-file.ts";
import { sum } from "../../shared/domain/sum.ts";
import { DEFAULT_PARAMETERS } from "../../shared/solver/parameters.ts";
import { K1, K2 } from "./divisors.ts";
import type { Workload } from "./load-generator.ts";
import {
  type BenchmarkMetric,
  type BenchmarkSettings,
  type BenchmarkSuite,
  createCountMetric,
  createMaxMetric,
  createMeanMetric,
  type MetricGoal,
  measureWorkloads,
  REQUIRE_ZERO,
  requireAtLeast,
  requireAtMost,
} from "./metrics.ts";
import { getCostBound, runBaseline, runTrimline, type SolveOutcome } from "./outcome.ts";
import { generateTableOneWorkloads, listFirstLegWorkloads } from "./workloads.ts";

export interface OutcomePair {
  trimline: SolveOutcome;
  baseline: SolveOutcome;
}

/** Names of the rows that the chart plots. */
export const TRIMLINE_TIME = "Trimline, mean ms";
export const BASELINE_TIME = "baseline, mean ms";

const ONE_MM_IN_CM = 0.1;

function computeSpeedup(pairs: OutcomePair[]): number {
  return (
    sum(pairs.map(({ baseline }) => baseline.milliseconds)) /
    sum(pairs.map(({ trimline }) => trimline.milliseconds))
  );
}

export function createSpeedMetrics(goal: MetricGoal | undefined): BenchmarkMetric<OutcomePair>[] {
  return [
    { name: "speedup over baseline", compute: computeSpeedup, goal },
    createMeanMetric(TRIMLINE_TIME, ({ trimline }) => trimline.milliseconds),
    createMaxMetric("Trimline, longest ms", ({ trimline }) => trimline.milliseconds),
    createMeanMetric(BASELINE_TIME, ({ baseline }) => baseline.milliseconds),
    createCountMetric("flights with no safe plan", ({ trimline }) => !trimline.safe, REQUIRE_ZERO),
    createCountMetric("flights with no safe baseline plan", ({ baseline }) => !baseline.safe),
  ];
}

const ALL_FITS_METRICS: BenchmarkMetric<OutcomePair>[] = [
  createCountMetric(
    "flights with less load than the baseline",
    ({ trimline, baseline }) => trimline.load < baseline.load,
    REQUIRE_ZERO,
  ),
  createCountMetric(
    "flights over 1 mm further from target",
    ({ trimline, baseline }) => trimline.offTargetCm > baseline.offTargetCm + ONE_MM_IN_CM,
    REQUIRE_ZERO,
  ),
];

function createShortfallMetric(goal: MetricGoal | undefined): BenchmarkMetric<OutcomePair> {
  const computePercent = ({ trimline, baseline }: OutcomePair): number =>
    baseline.safe
      ? (100 * (baseline.weightedObjective - trimline.weightedObjective)) / baseline.weightedObjective
      : 0;
  return createMaxMetric("worst % below the baseline's objective", computePercent, goal);
}

export async function runPair(workload: Workload, { clock }: BenchmarkSettings): Promise<OutcomePair> {
  return { baseline: await runBaseline(workload, clock), trimline: await runTrimline(workload, clock) };
}

function formatMultiplier(multiplier: number): string {
  return multiplier === 1 ? "all fits" : `overbooked x${multiplier}`;
}

function setOptions(workload: Workload, options: FlightFile["options"]): Workload {
  return { ...workload, flightData: { ...workload.flightData, options } };
}

export async function* runFirstLegSuite(settings: BenchmarkSettings): BenchmarkSuite {
  for (const multiplier of settings.multipliers) {
    const title = `MD-11F first legs, ${formatMultiplier(multiplier)}`;
    const workloads = listFirstLegWorkloads(settings.aclpp, multiplier);
    const hasGoals = multiplier === 3 || multiplier === 5;
    const metrics =
      multiplier === 1
        ? [...createSpeedMetrics(requireAtLeast(10)), ...ALL_FITS_METRICS]
        : [
            ...createSpeedMetrics(hasGoals ? requireAtLeast(5) : undefined),
            createShortfallMetric(hasGoals ? requireAtMost(0.1) : undefined),
          ];
    const runComparison = (workload: Workload): Promise<OutcomePair> => runPair(workload, settings);
    const section = await measureWorkloads(title, workloads, settings, runComparison, metrics);
    yield section;
    if (hasGoals || multiplier === 1) {
      // Equation (1) is the baseline's objective, which Trimline uses here instead of its lexicographic objective.
      const [label, options] = hasGoals
        ? ["weighted objective", { objective: { k1: K1, k2: K2 } }]
        : ["tidy: false", { tidy: false }];
      const baselines = new Map(section.trials.map(({ name, result }) => [name, result.baseline]));
      const runWorkload = async (workload: Workload): Promise<OutcomePair> => ({
        baseline: baselines.get(workload.name) as SolveOutcome,
        trimline: await runTrimline(setOptions(workload, options), settings.clock),
      });
      yield measureWorkloads(`${title}, ${label}`, workloads, settings, runWorkload, metrics);
    }
  }
}

interface ShapePair extends OutcomePair {
  shape: number;
  /** Lower bound on the distance from the target CG, for any plan with the same value. */
  lowerBoundCm: number;
}

function computeBoundCm(outcome: SolveOutcome): number {
  return getCostBound(outcome) / outcome.costOfOneCm;
}

/** Runs a proof at a tenth of the default tolerance, since the default is as large as the effect being measured. */
async function runPreciseProof(workload: Workload, settings: BenchmarkSettings): Promise<SolveOutcome> {
  const defaultTolerance = DEFAULT_PARAMETERS.tolerance.trimCentimetres;
  DEFAULT_PARAMETERS.tolerance.trimCentimetres = defaultTolerance / 10;
  try {
    return await runTrimline(workload, settings.clock, { effort: "prove", timeLimit: settings.proofSeconds });
  } finally {
    DEFAULT_PARAMETERS.tolerance.trimCentimetres = defaultTolerance;
  }
}

function computeMinSpeedup(pairs: ShapePair[]): number {
  return Math.min(...pairs.map(({ shape }) => computeSpeedup(pairs.filter((pair) => pair.shape === shape))));
}

export async function* runShapeSuite(settings: BenchmarkSettings): BenchmarkSuite {
  const runWorkload = async (workload: Workload, index: number): Promise<ShapePair> => {
    const pair = await runPair(workload, settings);
    let lowerBoundCm = computeBoundCm(pair.trimline);
    // Use the lower bound as the best reachable value. A loose bound counts against Trimline.
    if (pair.trimline.offTargetCm - lowerBoundCm > ONE_MM_IN_CM) {
      const proof = await runPreciseProof(workload, settings);
      lowerBoundCm = Math.min(pair.trimline.offTargetCm, Math.max(lowerBoundCm, computeBoundCm(proof)));
    }
    return { ...pair, shape: Math.floor(index / 2), lowerBoundCm };
  };
  const metrics: BenchmarkMetric<ShapePair>[] = [
    createMeanMetric(
      "mean cm from the best reachable CG",
      (pair) => pair.trimline.offTargetCm - pair.lowerBoundCm,
      requireAtMost(0.1),
    ),
    ...createSpeedMetrics(undefined),
    { name: "minimum speedup by shape", compute: computeMinSpeedup, goal: requireAtLeast(1) },
    createShortfallMetric(undefined),
  ];
  for (const multiplier of settings.multipliers) {
    const title = `Synthetic Table 1 flights, ${formatMultiplier(multiplier)}`;
    yield measureWorkloads(title, generateTableOneWorkloads(multiplier), settings, runWorkload, metrics);
  }
}
