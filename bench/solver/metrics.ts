// Benchmark metrics and goals. Each metric of a workload produces one result row.

import type { AclppDataSet } from "../../test/support/aclpp.ts";
import type { Workload } from "./load-generator.ts";
import { type BenchmarkClock, computeMean, runTrimline, type SolveOutcome } from "./outcome.ts";

export interface BenchmarkSettings {
  clock: BenchmarkClock;
  /** Absent if the MD-11F data is unavailable. */
  aclpp?: AclppDataSet;
  multipliers: number[];
  /** Maximum number of flights to sample from each workload. */
  sampleSize: number;
  /** Time limit of a proof, in seconds. */
  proofSeconds: number;
  /** Number of solves over which memory growth is measured. */
  solveCount: number;
  reportProgress(text: string): void;
}

export type BenchmarkSuite = AsyncGenerator<BenchmarkSection>;

export interface BenchmarkTrial<Result> {
  name: string;
  result: Result;
}

/** A value beyond `threshold` fails the run. */
export interface MetricGoal {
  comparison: "at least" | "at most";
  threshold: number;
}

export interface BenchmarkMetric<Result> {
  name: string;
  compute(results: Result[]): number;
  goal?: MetricGoal;
}

export interface MetricRow {
  name: string;
  goal?: MetricGoal;
  value: number;
  isMissed: boolean;
}

export interface BenchmarkSection<Result = unknown> {
  title: string;
  rows: MetricRow[];
  trials: BenchmarkTrial<Result>[];
}

export const REQUIRE_ZERO: MetricGoal = { comparison: "at most", threshold: 0 };

export function requireAtLeast(threshold: number): MetricGoal {
  return { comparison: "at least", threshold };
}

export function requireAtMost(threshold: number): MetricGoal {
  return { comparison: "at most", threshold };
}

export function createCountMetric<Result>(
  name: string,
  predicate: (result: Result) => boolean,
  goal?: MetricGoal,
): BenchmarkMetric<Result> {
  return { name, compute: (results) => results.filter(predicate).length, goal };
}

export function createMeanMetric<Result>(
  name: string,
  getValue: (result: Result) => number,
  goal?: MetricGoal,
): BenchmarkMetric<Result> {
  return { name, compute: (results) => computeMean(results.map(getValue)), goal };
}

export function createMaxMetric<Result>(
  name: string,
  getValue: (result: Result) => number,
  goal?: MetricGoal,
): BenchmarkMetric<Result> {
  return { name, compute: (results) => Math.max(...results.map(getValue)), goal };
}

const getDuration = ({ milliseconds }: SolveOutcome): number => milliseconds;

export const MEAN_TIME = createMeanMetric("mean ms", getDuration);
export const MAX_TIME = createMaxMetric("longest ms", getDuration);

/** Returns at most `size` evenly spaced indices below `count`. */
export function sampleIndices(count: number, size: number): number[] {
  const length = Math.min(count, size);
  return Array.from({ length }, (_, index) => Math.floor((index * count) / length));
}

export async function measureWorkloads<Result>(
  title: string,
  workloads: Workload[],
  settings: BenchmarkSettings,
  runWorkload: (workload: Workload, index: number) => Promise<Result>,
  metrics: BenchmarkMetric<Result>[],
): Promise<BenchmarkSection<Result>> {
  const trials: BenchmarkTrial<Result>[] = [];
  for (const index of sampleIndices(workloads.length, settings.sampleSize)) {
    const workload = workloads[index];
    settings.reportProgress(`${title}: ${workload.name}`);
    trials.push({ name: workload.name, result: await runWorkload(workload, index) });
  }
  const rows = trials.length === 0 ? [] : metrics.map((metric) => evaluateMetric(metric, trials));
  return { title, trials, rows };
}

/** Plans each of `workloads` with Trimline's default options. */
export function measureTrimline(
  title: string,
  workloads: Workload[],
  settings: BenchmarkSettings,
  metrics: BenchmarkMetric<SolveOutcome>[],
): Promise<BenchmarkSection> {
  const runWorkload = (workload: Workload): Promise<SolveOutcome> => runTrimline(workload, settings.clock);
  return measureWorkloads(title, workloads, settings, runWorkload, metrics);
}

export function evaluateMetric<Result>(
  { name, compute, goal }: BenchmarkMetric<Result>,
  trials: BenchmarkTrial<Result>[],
): MetricRow {
  const value = compute(trials.map((trial) => trial.result));
  return { name, goal, value, isMissed: goal !== undefined && !isGoalMet(value, goal) };
}

export function isGoalMet(value: number, { comparison, threshold }: MetricGoal): boolean {
  return comparison === "at least" ? value >= threshold : value <= threshold;
}
