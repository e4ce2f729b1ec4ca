// Runs in a child process, so that only the planner's memory is measured. Reads a `MemoryProbe` from standard input.

import { readFileSync } from "node:fs";
import { json } from "node:stream/consumers";
import { parseAircraft } from "../../shared/domain/parse.ts";
import type { Workload } from "./load-generator.ts";
import { runTrimline, type SolveOutcome, wallClock } from "./outcome.ts";

export interface MemoryProbe {
  /** Solved in round-robin order. */
  workloads: Workload[];
  solves: number;
}

export interface MemoryProbeResult {
  last?: SolveOutcome;
  peakMegabytes: number;
  /** Resident set size after a garbage collection, sampled after each tenth of the solves. */
  megabytes: number[];
}

const MEGABYTE = 2 ** 20;

/** On Linux, `maxRSS` starts at the parent process's size, so read the kernel's high-water mark instead. */
function readPeakKilobytes(): number {
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const probe = (await json(process.stdin)) as MemoryProbe;
const workloads = probe.workloads.map((workload) => ({
  ...workload,
  aircraftFile: parseAircraft(workload.aircraftFile),
}));
const result: MemoryProbeResult = { peakMegabytes: 0, megabytes: [] };
for (let solveNumber = 1; solveNumber <= probe.solves; solveNumber++) {
  result.last = await runTrimline(workloads[solveNumber % workloads.length], wallClock);
  if (solveNumber % Math.ceil(probe.solves / 10) === 0) {
    globalThis.gc?.();
    result.megabytes.push(process.memoryUsage.rss() / MEGABYTE);
  }
}
result.peakMegabytes = readPeakKilobytes() / 1024;
console.log(JSON.stringify(result));
