// Workloads that the paper's model cannot solve, and that have no baseline: routes, bulk, passengers and proofs.

import { sumBy } from "../../shared/domain/sum.ts";
import type { Workload } from "./load-generator.ts";
import {
  type BenchmarkMetric,
  type BenchmarkSection,
  type BenchmarkSettings,
  type BenchmarkSuite,
  type BenchmarkTrial,
  createCountMetric,
  createMaxMetric,
  createMeanMetric,
  evaluateMetric,
  MAX_TIME,
  MEAN_TIME,
  measureTrimline,
  measureWorkloads,
  REQUIRE_ZERO,
  requireAtMost,
} from "./metrics.ts";
import { getCostBound, runTrimline, type SolveOutcome, wallClock } from "./outcome.ts";
import {
  generateBellyLoads,
  generateEightLegRoutes,
  generateLooseLoads,
  generateOverbookedWorkloads,
  generateTableOneWorkloads,
  listExampleWorkloads,
  listFirstLegWorkloads,
  listRouteWorkloads,
} from "./workloads.ts";

interface RouteOutcome extends SolveOutcome {
  published: number;
}

function isWorseThanPublished({ cost, published, costOfOneCm }: RouteOutcome): boolean {
  return cost > published + costOfOneCm / 10;
}

function createCostRatio(getCost: (route: RouteOutcome) => number): (flights: RouteOutcome[]) => number {
  return (flights) => sumBy(flights, getCost) / sumBy(flights, (route) => route.published);
}

const COST_RATIO = { name: "share of the published cost", compute: createCostRatio((route) => route.cost) };
const ROUTE_COST_GOALS = { base: requireAtMost(0.55), high: requireAtMost(0.9) };

const COMBINED_METRICS: BenchmarkMetric<RouteOutcome>[] = [
  createCountMetric("flights that leave a ULD behind", (route) => route.leftBehind > 0, REQUIRE_ZERO),
  createCountMetric("flights worse than the published plan", isWorseThanPublished, requireAtMost(2)),
  { ...MEAN_TIME, goal: requireAtMost(600) },
];

export async function* runRouteSuite(settings: BenchmarkSettings): BenchmarkSuite {
  const runWorkload = async (workload: Workload): Promise<RouteOutcome> => ({
    ...(await runTrimline(workload, settings.clock)),
    published: Number(workload.publishedCost),
  });
  const trials: BenchmarkTrial<RouteOutcome>[] = [];
  for (const set of ["base", "high"] as const) {
    const workloads = listRouteWorkloads(settings.aclpp, set);
    const section = await measureWorkloads(`MD-11F routes, ${set}`, workloads, settings, runWorkload, [
      { ...COST_RATIO, goal: ROUTE_COST_GOALS[set] },
      createCountMetric("flights worse than the published plan", isWorseThanPublished),
      MEAN_TIME,
      MAX_TIME,
    ]);
    trials.push(...section.trials);
    yield section;
  }
  if (trials.length > 0) {
    const rows = COMBINED_METRICS.map((metric) => evaluateMetric(metric, trials));
    yield { title: "MD-11F routes, both", trials, rows };
  }
}

export async function* runExampleSuite(settings: BenchmarkSettings): BenchmarkSuite {
  yield measureTrimline("The examples", listExampleWorkloads(), settings, [
    createCountMetric("flights that time out", (outcome) => outcome.status === "timeout", REQUIRE_ZERO),
    MEAN_TIME,
    MAX_TIME,
  ]);
}

export async function* runBulkSuite(settings: BenchmarkSettings): BenchmarkSuite {
  const metrics: BenchmarkMetric<SolveOutcome>[] = [
    createCountMetric("flights that leave an item behind", (outcome) => outcome.leftBehind > 0, REQUIRE_ZERO),
    { ...MAX_TIME, goal: requireAtMost(1000) },
    MEAN_TIME,
    createCountMetric("flights over 1 cm from their target", (outcome) => outcome.offTargetCm > 1),
  ];
  yield measureTrimline("Belly loads of 10 to 40 items", generateBellyLoads(), settings, metrics);
  yield measureTrimline("300 loose items", generateLooseLoads(), settings, metrics);
}

const TIME_LIMITS_SECONDS = [0.1, 0.5, 2, 5];

export async function* runTimeLimitSuite(settings: BenchmarkSettings): BenchmarkSuite {
  const hardWorkloads = [
    ...generateOverbookedWorkloads(),
    ...generateEightLegRoutes(),
    ...listRouteWorkloads(settings.aclpp, "high").slice(0, 4),
  ];
  const runWorkload = async (workload: Workload): Promise<{ limit: number; over: number }[]> => {
    const runs = [];
    for (const timeLimit of TIME_LIMITS_SECONDS) {
      const { milliseconds } = await runTrimline(workload, wallClock, { effort: "prove", timeLimit });
      runs.push({ limit: 1000 * timeLimit, over: milliseconds - 1000 * timeLimit });
    }
    return runs;
  };
  const title = `Time limits of ${TIME_LIMITS_SECONDS.join(", ")} s, with prove`;
  yield measureWorkloads(title, hardWorkloads, settings, runWorkload, [
    createCountMetric(
      "flights late by over 10% and 200 ms",
      (runs) => runs.some(({ limit, over }) => over > Math.max(200, limit / 10)),
      REQUIRE_ZERO,
    ),
    createMaxMetric("longest overrun, ms", (runs) => Math.max(0, ...runs.map(({ over }) => over))),
  ]);
}

/** Mean gap of the unproven stages whose name starts with `stageName`. */
function createGapMetric(
  name: string,
  stageName: string,
  getGap: (value: number, bound: number) => number,
): BenchmarkMetric<SolveOutcome> {
  return createMeanMetric(name, ({ stages }) => {
    const unproven = stages.filter((stage) => stage.name.startsWith(stageName) && !stage.proven);
    return sumBy(unproven, ({ value, bound }) => getGap(value, bound));
  });
}

const PROOF_METRICS: BenchmarkMetric<SolveOutcome>[] = [
  createMeanMetric("share proven", ({ status }) => Number(status === "optimal" || status === "infeasible")),
  createGapMetric("mean gap left in value, %", "value", (value, bound) => (100 * (bound - value)) / bound),
  createGapMetric("mean gap left in cost", "cost", (value, bound) => value - bound),
  MEAN_TIME,
];

export async function* runProofSuite(settings: BenchmarkSettings): BenchmarkSuite {
  const runWorkload = async (workload: Workload): Promise<RouteOutcome> => ({
    ...(await runTrimline(workload, settings.clock, { effort: "prove", timeLimit: settings.proofSeconds })),
    published: Number(workload.publishedCost),
  });
  const runProofs = (
    title: string,
    workloads: Workload[],
    extraMetrics: BenchmarkMetric<RouteOutcome>[] = [],
  ): Promise<BenchmarkSection> =>
    measureWorkloads(`Proofs in ${settings.proofSeconds} s: ${title}`, workloads, settings, runWorkload, [
      ...PROOF_METRICS,
      ...extraMetrics,
    ]);
  for (const multiplier of settings.multipliers) {
    yield runProofs(`MD-11F first legs x${multiplier}`, listFirstLegWorkloads(settings.aclpp, multiplier));
    yield runProofs(`Synthetic Table 1 flights x${multiplier}`, generateTableOneWorkloads(multiplier));
  }
  for (const set of ["base", "high"] as const) {
    yield runProofs(`MD-11F routes, ${set}`, listRouteWorkloads(settings.aclpp, set), [
      COST_RATIO,
      { name: "lower bound on that share", compute: createCostRatio(getCostBound) },
    ]);
  }
  yield runProofs("the examples", listExampleWorkloads());
  yield runProofs("belly loads", generateBellyLoads());
}
