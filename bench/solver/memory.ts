import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Workload } from "./load-generator.ts";
import type { MemoryProbe, MemoryProbeResult } from "./memory-probe.ts";
import {
  type BenchmarkMetric,
  type BenchmarkSettings,
  type BenchmarkSuite,
  createCountMetric,
  createMaxMetric,
  measureWorkloads,
  REQUIRE_ZERO,
  requireAtMost,
} from "./metrics.ts";
import {
  generateBellyLoads,
  generateEightLegRoutes,
  generateOverbookedWorkloads,
  generateTableOneWorkloads,
} from "./workloads.ts";

const PROBE_PATH = fileURLToPath(new URL("./memory-probe.ts", import.meta.url));

/** The default time limit of 10 s, plus the permitted overrun of 10%. */
const MAX_DURATION_MS = 11_000;
/** Normal variation in the resident set size of a process without leaks. */
const MAX_GROWTH_MEGABYTES = 16;

/** Starts V8's young generation at its maximum size, since late growth would look like a leak. */
const YOUNG_GENERATION_FLAG = "--min-semi-space-size=64";

function runProbe(probe: MemoryProbe, ...flags: string[]): MemoryProbeResult {
  const input = JSON.stringify(probe);
  return JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", ...flags, PROBE_PATH], { input, encoding: "utf8" }),
  );
}

export async function* runLargeSuite(settings: BenchmarkSettings): BenchmarkSuite {
  const runWorkload = async (workload: Workload): Promise<MemoryProbeResult> =>
    runProbe({ workloads: [workload], solves: 1 });
  const metrics: BenchmarkMetric<MemoryProbeResult>[] = [
    createCountMetric("flights with no safe plan", ({ last }) => !last?.safe, REQUIRE_ZERO),
    createMaxMetric(
      "longest ms, in a new process",
      ({ last }) => Number(last?.milliseconds),
      requireAtMost(MAX_DURATION_MS),
    ),
    createMaxMetric("peak MB", ({ peakMegabytes }) => peakMegabytes, requireAtMost(512)),
    createMaxMetric("most ULDs left behind", ({ last }) => Number(last?.leftBehind)),
  ];
  const overbooked = generateOverbookedWorkloads();
  yield measureWorkloads("370 ULDs on 116 positions", overbooked, settings, runWorkload, metrics);
  yield measureWorkloads("A route of 8 legs", generateEightLegRoutes(), settings, runWorkload, metrics);
}

export async function* runMemorySuite(settings: BenchmarkSettings): BenchmarkSuite {
  // Some flights are overbooked, so that HiGHS is exercised too.
  const workloads = [
    ...generateTableOneWorkloads(1).slice(0, 12),
    ...generateTableOneWorkloads(2).slice(0, 4),
    ...generateBellyLoads().slice(0, 4),
  ];
  const runWorkload = async (): Promise<MemoryProbeResult> =>
    runProbe({ workloads, solves: settings.solveCount }, YOUNG_GENERATION_FLAG);
  const getWarmMegabytes = ({ megabytes }: MemoryProbeResult): number =>
    megabytes[Math.floor(0.3 * (megabytes.length - 1))];
  const getFinalMegabytes = ({ megabytes }: MemoryProbeResult): number => megabytes[megabytes.length - 1];
  const singleTrial = [{ ...workloads[0], name: `${workloads.length} flights in turn` }];
  yield measureWorkloads(`${settings.solveCount} solves in one process`, singleTrial, settings, runWorkload, [
    createMaxMetric(
      "MB gained after the first 30%",
      (result) => getFinalMegabytes(result) - getWarmMegabytes(result),
      requireAtMost(MAX_GROWTH_MEGABYTES),
    ),
    createMaxMetric("MB at the end", getFinalMegabytes),
    createMaxMetric("peak MB", ({ peakMegabytes }) => peakMegabytes),
  ]);
}
