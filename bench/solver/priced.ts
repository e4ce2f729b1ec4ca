// Overbooked flights whose cargo has different rates and priority classes.

import type { Workload } from "./load-generator.ts";
import { replaceLoad } from "./load-generator.ts";
import {
  type BenchmarkSettings,
  type BenchmarkSuite,
  createMaxMetric,
  createMeanMetric,
  MAX_TIME,
  MEAN_TIME,
  measureTrimline,
  measureWorkloads,
  requireAtLeast,
  requireAtMost,
} from "./metrics.ts";
import { createBenchmarkRandom } from "./random.ts";
import { createSpeedMetrics, type OutcomePair, runPair } from "./speed.ts";
import { generateTableOneWorkloads, listFirstLegWorkloads } from "./workloads.ts";

const MAX_RATE = 4;
const CLASSES = [1, 2, 3];

/** Assigns the same random rates whether or not `hasClasses` is set. */
function assignPrices(workloads: Workload[], hasClasses: boolean): Workload[] {
  return workloads.map((workload, index) => {
    const random = createBenchmarkRandom(index);
    const load = workload.flightData.load.map((item) => {
      const value = Math.round(item.weight * random.nextFloat(1, MAX_RATE));
      const priority = random.pick(CLASSES);
      return hasClasses ? { ...item, value, priority } : { ...item, value };
    });
    return replaceLoad(workload, load);
  });
}

function computeValueGapPercent({ trimline, baseline }: OutcomePair): number {
  return baseline.safe ? (100 * (baseline.value - trimline.value)) / baseline.value : 0;
}

export async function* runPricedSuite(settings: BenchmarkSettings): BenchmarkSuite {
  const runWorkload = (workload: Workload): Promise<OutcomePair> => runPair(workload, settings);
  for (const multiplier of settings.multipliers.filter((factor) => factor === 3 || factor === 5)) {
    const largestWorkloads = generateTableOneWorkloads(multiplier).filter(
      ({ aircraftFile }) => aircraftFile.positions.length > 100,
    );
    const sets = {
      "MD-11F first legs": listFirstLegWorkloads(settings.aclpp, multiplier),
      "116 positions": largestWorkloads,
    };
    for (const [name, workloads] of Object.entries(sets)) {
      const title = `${name}, overbooked x${multiplier}, priced`;
      yield measureWorkloads(title, assignPrices(workloads, false), settings, runWorkload, [
        ...createSpeedMetrics(requireAtLeast(10)),
        createMaxMetric("worst % below the baseline's value", computeValueGapPercent, requireAtMost(0.1)),
      ]);
      // The baseline does not support priority classes.
      yield measureTrimline(`${title}, in classes`, assignPrices(workloads, true), settings, [
        MEAN_TIME,
        { ...MAX_TIME, goal: requireAtMost(2000) },
        createMeanMetric("share proven", ({ status }) => Number(status === "optimal")),
      ]);
    }
  }
}
