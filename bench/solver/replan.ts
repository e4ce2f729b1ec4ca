// Replanning after a small change, compared with the exact optimum of trim and moves and with planning from scratch.

import type { FlightFileItem } from "../../shared/domain/flight-file.ts";
import { sumBy } from "../../shared/domain/sum.ts";
import { planResolvedFlight } from "../../shared/planning.ts";
import { solveMinCost } from "./baseline.ts";
import { formatUldId, replaceLoad, type Workload } from "./load-generator.ts";
import {
  type BenchmarkMetric,
  type BenchmarkSettings,
  type BenchmarkSuite,
  createCountMetric,
  createMeanMetric,
  MEAN_TIME,
  measureWorkloads,
  REQUIRE_ZERO,
  requireAtMost,
} from "./metrics.ts";
import { parseWorkloadFlight, runBaseline, runTrimline, type SolveOutcome } from "./outcome.ts";
import { type BenchmarkRandom, createBenchmarkRandom } from "./random.ts";
import { listFirstLegWorkloads, listRouteWorkloads } from "./workloads.ts";

type LoadMutation = (load: FlightFileItem[], random: BenchmarkRandom) => FlightFileItem[];

const reverseRows: LoadMutation = (load) => load.toReversed();

const increaseWeight: LoadMutation = (load, random) => {
  const target = random.pick(load);
  return load.map((item) => (item === target ? { ...item, weight: item.weight + 40 } : item));
};

const removeItem: LoadMutation = (load, random) => load.toSpliced(random.nextInteger(0, load.length - 1), 1);

const addItem: LoadMutation = (load, random) => {
  const template = random.pick(load);
  return [...load, { ...template, id: formatUldId(String(template.type), 0) }];
};

/** The optimum is exact to 0.1 mm of trim. */
const TOLERANCE_CM = 0.01;

interface ReplanTrial {
  trimline: SolveOutcome;
  fromScratch: SolveOutcome;
  /** `safe` is false if the entire load cannot be loaded. */
  optimum: SolveOutcome;
}

/** Applies `change` to the load, and sets Trimline's plan for the original flight as the previous plan. */
async function applyChange(workload: Workload, change: LoadMutation, seed: number): Promise<Workload> {
  const previous = await planResolvedFlight(parseWorkloadFlight(workload));
  const load = change(workload.flightData.load, createBenchmarkRandom(seed));
  return { ...replaceLoad(workload, load), previous };
}

function computeRatio(
  trials: ReplanTrial[],
  other: "optimum" | "fromScratch",
  key: "cost" | "milliseconds",
): number {
  return sumBy(trials, ({ trimline }) => trimline[key]) / sumBy(trials, (trial) => trial[other][key]);
}

const filterComparable = (trials: ReplanTrial[]): ReplanTrial[] =>
  trials.filter(({ optimum }) => optimum.safe);

const TIME_METRICS: BenchmarkMetric<ReplanTrial>[] = [
  createMeanMetric("mean ms", ({ trimline }) => trimline.milliseconds),
  {
    name: "share of the time of planning from scratch",
    compute: (trials) => computeRatio(trials, "fromScratch", "milliseconds"),
    goal: requireAtMost(1),
  },
];

const OPTIMUM_METRICS: BenchmarkMetric<ReplanTrial>[] = [
  {
    name: "trim + moves, as a share of the optimum's",
    compute: (trials) => computeRatio(filterComparable(trials), "optimum", "cost"),
    goal: requireAtMost(1.05),
  },
  createMeanMetric("mean moves", ({ trimline }) => trimline.moves, requireAtMost(1)),
  createMeanMetric("the optimum's mean moves", ({ optimum }) => (optimum.safe ? optimum.moves : 0)),
  createCountMetric("flights whose full load is infeasible", ({ optimum }) => !optimum.safe),
  createCountMetric(
    "other flights that leave a ULD behind",
    ({ trimline, optimum }) => optimum.safe && trimline.leftBehind > 0,
    REQUIRE_ZERO,
  ),
];

const CHANGES: [string, LoadMutation, BenchmarkMetric<ReplanTrial>[]][] = [
  [
    "rows reversed",
    reverseRows,
    [createCountMetric("flights with a move", ({ trimline }) => trimline.moves > 0, REQUIRE_ZERO)],
  ],
  ["one ULD 40 kg heavier", increaseWeight, OPTIMUM_METRICS],
  ["one ULD removed", removeItem, OPTIMUM_METRICS],
  ["one ULD added", addItem, OPTIMUM_METRICS],
];

export async function* runReplanSuite(settings: BenchmarkSettings): BenchmarkSuite {
  const { clock, aclpp } = settings;
  for (const [name, change, metrics] of CHANGES) {
    const runWorkload = async (original: Workload, index: number): Promise<ReplanTrial> => {
      const workload = await applyChange(original, change, index);
      const positions = new Map(
        workload.previous?.legs[0].placements.map(({ id, position }) => [id, position]),
      );
      return {
        fromScratch: await runTrimline({ ...workload, previous: undefined }, clock),
        trimline: await runTrimline(workload, clock),
        optimum: await runBaseline(workload, clock, (flight) =>
          solveMinCost(flight, TOLERANCE_CM, positions),
        ),
      };
    };
    const title = `MD-11F first legs replanned: ${name}`;
    const allMetrics = [...metrics, ...TIME_METRICS];
    yield measureWorkloads(title, listFirstLegWorkloads(aclpp), settings, runWorkload, allMetrics);
  }
  const runWorkload = async (original: Workload, index: number): Promise<SolveOutcome> =>
    runTrimline(await applyChange(original, increaseWeight, index), clock);
  const allRoutes = [...listRouteWorkloads(aclpp, "base"), ...listRouteWorkloads(aclpp, "high")];
  const title = "MD-11F routes replanned: one ULD 40 kg heavier";
  yield measureWorkloads<SolveOutcome>(title, allRoutes, settings, runWorkload, [
    createMeanMetric("mean moves", ({ moves }) => moves, requireAtMost(2)),
    MEAN_TIME,
  ]);
}
