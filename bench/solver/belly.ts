// Passenger aircraft: hold tidiness, and the distance of a full belly load from the optimal trim.

import { solveMinCost } from "./baseline.ts";
import { generateBellyWorkloads, generateBulkRoutes } from "./belly-loads.ts";
import type { Workload } from "./load-generator.ts";
import {
  type BenchmarkMetric,
  type BenchmarkSettings,
  type BenchmarkSuite,
  createCountMetric,
  createMaxMetric,
  createMeanMetric,
  MAX_TIME,
  MEAN_TIME,
  measureTrimline,
  measureWorkloads,
  REQUIRE_ZERO,
  requireAtMost,
} from "./metrics.ts";
import { runBaseline, runTrimline, type SolveOutcome } from "./outcome.ts";
import type { OutcomePair } from "./speed.ts";

/** Half-width of the trim band, in % MAC. */
const TRIM_BAND = 1;
/** The MAC of the long twinjet is 700 cm. */
const CM_PER_PERCENT_MAC = 7;
/** The baseline MIP stops within 0.05% MAC of the optimal trim. */
const TOLERANCE_CM = 0.05 * CM_PER_PERCENT_MAC;

function createTidinessMetrics(maxLone: number, maxBlocks: number): BenchmarkMetric<SolveOutcome>[] {
  return [
    createMeanMetric("lone containers per flight", ({ tidiness: [leg] }) => leg.lone, requireAtMost(maxLone)),
    createMeanMetric("baggage blocks per flight", ({ bagBlocks }) => bagBlocks, requireAtMost(maxBlocks)),
  ];
}

function hasMixedHold({ tidiness }: SolveOutcome): boolean {
  return tidiness.some((leg) => leg.mixedHolds > 0);
}

function computeTrimGapPercentMac({ trimline, baseline }: OutcomePair): number {
  return baseline.safe ? (trimline.offTargetCm - baseline.offTargetCm) / CM_PER_PERCENT_MAC : 0;
}

export async function* runBellySuite(settings: BenchmarkSettings): BenchmarkSuite {
  const { clock } = settings;
  const band = `band of ±${TRIM_BAND}% MAC`;
  const banded = generateBellyWorkloads("typical", TRIM_BAND);
  yield measureTrimline(`Typical belly loads, ${band}`, banded, settings, [
    ...createTidinessMetrics(0.5, 1.2),
    { ...MEAN_TIME, goal: requireAtMost(150) },
    MAX_TIME,
  ]);
  const metrics = [...createTidinessMetrics(1, 1.7), MEAN_TIME, MAX_TIME];
  yield measureTrimline("Typical belly loads, no band", generateBellyWorkloads("typical"), settings, metrics);
  yield measureTrimline(`Bulk-loaded routes, ${band}`, generateBulkRoutes(TRIM_BAND), settings, [
    createMeanMetric(
      "share of flights with a mixed hold",
      (outcome) => Number(hasMixedHold(outcome)),
      requireAtMost(0.25),
    ),
    MEAN_TIME,
  ]);
  const runComparison = async (workload: Workload): Promise<OutcomePair> => ({
    trimline: await runTrimline(workload, clock),
    baseline: await runBaseline(workload, clock, (flight) => solveMinCost(flight, TOLERANCE_CM)),
  });
  const heavy = generateBellyWorkloads("heavy");
  yield measureWorkloads<OutcomePair>("Heavy belly loads", heavy, settings, runComparison, [
    createMaxMetric("worst % MAC from the baseline's trim", computeTrimGapPercentMac, requireAtMost(0.5)),
    createCountMetric("flights whose full load is infeasible", ({ baseline }) => !baseline.safe),
    createCountMetric(
      "other flights that leave load behind",
      ({ trimline, baseline }) => baseline.safe && trimline.leftBehind > 0,
      REQUIRE_ZERO,
    ),
    createMeanMetric("mean ms", ({ trimline }) => trimline.milliseconds),
    createMaxMetric("longest ms", ({ trimline }) => trimline.milliseconds),
    createMeanMetric("baseline, mean ms", ({ baseline }) => baseline.milliseconds),
  ]);
}
