// Compares the remaining capacity with the optimum of a baseline MIP, then books each row and replans the flight.

import type { CapacityRow } from "../../shared/domain/capacity.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import { sum } from "../../shared/domain/sum.ts";
import { findCapacity } from "../../shared/solver/capacity/index.ts";
import { solveCapacity } from "./baseline.ts";
import { formatUldId, replaceLoad, type Workload } from "./load-generator.ts";
import {
  type BenchmarkSettings,
  type BenchmarkSuite,
  createMaxMetric,
  createMeanMetric,
  measureWorkloads,
  REQUIRE_ZERO,
  requireAtMost,
} from "./metrics.ts";
import { parseWorkloadFlight, runTrimline } from "./outcome.ts";
import { listFirstLegWorkloads } from "./workloads.ts";

interface CapacityComparison {
  milliseconds: number;
  baselineMilliseconds: number;
  percentBelow: number;
  /** Number of rows whose ULDs are not all loaded when they are added to the flight without positions. */
  unloadableRowCount: number;
}

function addUlds(workload: Workload, type: string, load: { weight: number }[]): Workload {
  const ulds = load.map(({ weight }, index) => ({ id: formatUldId(type, 111 * index), type, weight }));
  return replaceLoad(workload, [...workload.flightData.load, ...ulds]);
}

function computeOptimum(workload: Workload, { type }: CapacityRow): number {
  const tare = Number(workload.aircraftFile.uldTypes?.find(({ id }) => id === type)?.tare);
  const emptyUld = parseWorkloadFlight(addUlds(workload, type, [{ weight: tare }])).items.at(-1);
  return solveCapacity(parseWorkloadFlight(workload), emptyUld) ?? 0;
}

export async function* runCapacitySuite(settings: BenchmarkSettings): BenchmarkSuite {
  const { clock } = settings;
  const runWorkload = async (workload: Workload): Promise<CapacityComparison> => {
    const start = clock();
    const { capacity } = await findCapacity(parseFlight(workload.flightData, workload.aircraftFile));
    const middle = clock();
    const rows = capacity.filter(({ type }) => type !== "BULK");
    const optima = rows.map((row) => computeOptimum(workload, row));
    const end = clock();
    let unloadableRowCount = 0;
    for (const { type, load } of rows) {
      unloadableRowCount += Number((await runTrimline(addUlds(workload, type, load), clock)).leftBehind > 0);
    }
    const percentBelow = Math.max(
      ...rows.map(({ weight }, index) => (100 * (optima[index] - weight)) / (optima[index] || 1)),
    );
    return {
      milliseconds: middle - start,
      baselineMilliseconds: end - middle,
      percentBelow,
      unloadableRowCount,
    };
  };
  const title = "What is left to sell on MD-11F first legs";
  const workloads = listFirstLegWorkloads(settings.aclpp);
  yield measureWorkloads<CapacityComparison>(title, workloads, settings, runWorkload, [
    createMeanMetric("mean ms for the table", ({ milliseconds }) => milliseconds, requireAtMost(1000)),
    createMeanMetric("baseline, mean ms", ({ baselineMilliseconds }) => baselineMilliseconds),
    createMaxMetric(
      "worst % below the baseline's weight",
      ({ percentBelow }) => percentBelow,
      requireAtMost(1),
    ),
    {
      name: "rows not fully loaded when booked",
      compute: (results) => sum(results.map(({ unloadableRowCount }) => unloadableRowCount)),
      goal: REQUIRE_ZERO,
    },
  ]);
}
