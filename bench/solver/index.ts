import { existsSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import {
  type AclppDataSet,
  hasAclpp,
  readAclppAircraft,
  readAclppFlights,
} from "../../test/support/aclpp.ts";
import { convertAclpp } from "../aclpp.ts";
import { runBellySuite } from "./belly.ts";
import { runCapacitySuite } from "./capacity.ts";
import { renderChartSvg } from "./chart.ts";
import { runLargeSuite, runMemorySuite } from "./memory.ts";
import type { BenchmarkSection, BenchmarkSettings } from "./metrics.ts";
import { cpuClock, runBaseline, runTrimline, wallClock } from "./outcome.ts";
import { runPricedSuite } from "./priced.ts";
import { runBulkSuite, runExampleSuite, runProofSuite, runRouteSuite, runTimeLimitSuite } from "./quality.ts";
import { runReplanSuite } from "./replan.ts";
import { formatSection, listMissedGoals } from "./report.ts";
import { runFirstLegSuite, runShapeSuite } from "./speed.ts";
import { generateTableOneWorkloads } from "./workloads.ts";

const SUITES = new Map([
  ["first-legs", runFirstLegSuite],
  ["priced", runPricedSuite],
  ["routes", runRouteSuite],
  ["replan", runReplanSuite],
  ["belly", runBellySuite],
  ["capacity", runCapacitySuite],
  ["shapes", runShapeSuite],
  ["examples", runExampleSuite],
  ["bulk", runBulkSuite],
  ["large", runLargeSuite],
  ["time-limit", runTimeLimitSuite],
  ["memory", runMemorySuite],
  ["prove", runProofSuite],
]);

const DEFAULT_SUITES = [...SUITES.keys()].filter((name) => name !== "prove");

interface BenchmarkOptions {
  multipliers: number[];
  proveLimit: number;
  solves: number;
  aclpp?: string;
  sample?: number;
  cpu?: boolean;
  json?: string;
  chart?: string;
}

function parsePositiveNumber(text: string): number {
  if (!(Number(text) > 0)) {
    throw new InvalidArgumentError(`Expected a number above 0; received "${text}".`);
  }
  return Number(text);
}

function parsePositiveInteger(text: string): number {
  return Math.ceil(parsePositiveNumber(text));
}

export const solverBenchmark: Command = new Command("npm run bench --")
  .description("Measures the planner. `documents` or `service` in place of a workload runs that benchmark.")
  .argument("[workloads...]", `of ${[...SUITES.keys()].join(", ")} (default: all but prove)`)
  .option("--aclpp <directory>", "a checkout of github.com/fbrandt/ACLPP, for the MD-11F flights")
  .option(
    "--multipliers <list>",
    "overbooking factors",
    (list) => list.split(",").map(parsePositiveInteger),
    [1, 2, 3, 4, 5],
  )
  .option(
    "--sample <count>",
    "at most this many flights of each workload, evenly spread",
    parsePositiveInteger,
  )
  .option("--prove-limit <seconds>", "the time limit of a proof", parsePositiveNumber, 60)
  .option("--solves <count>", "number of solves in the memory workload", parsePositiveInteger, 1000)
  .option("--cpu", "count processor time, for a busy machine (but for large, memory and time-limit)")
  .option("--json <file>", "write every metric and each flight's results")
  .option("--chart <file>", "draw the times beside the baseline's, as SVG")
  .action(runSuites);

/** Without `checkout`, falls back to the converted flights of the test data, if present. */
function readAclpp(checkout: string | undefined): AclppDataSet | undefined {
  if (checkout === undefined) {
    return hasAclpp
      ? { aircraft: readAclppAircraft(), base: readAclppFlights("base"), high: readAclppFlights("high") }
      : undefined;
  }
  if (!existsSync(join(checkout, "masterdata"))) {
    solverBenchmark.error(`${checkout} has no masterdata directory. Specify the root of the ACLPP checkout.`);
  }
  return convertAclpp(checkout);
}

async function runSuites(names: string[], options: BenchmarkOptions): Promise<void> {
  const suites = (names.length > 0 ? names : DEFAULT_SUITES).map(
    (name) => SUITES.get(name) ?? solverBenchmark.error(`Unknown workload ${name}. See --help.`),
  );
  const settings: BenchmarkSettings = {
    multipliers: options.multipliers,
    proofSeconds: options.proveLimit,
    solveCount: options.solves,
    aclpp: readAclpp(options.aclpp),
    sampleSize: options.sample ?? Number.POSITIVE_INFINITY,
    clock: options.cpu ? cpuClock : wallClock,
    reportProgress,
  };
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`;
  console.log(`${machine}; ${options.cpu ? "processor" : "wall-clock"} time\n`);
  await warmUp();
  const sections: BenchmarkSection[] = [];
  for (const suite of suites) {
    for await (const section of suite(settings)) {
      reportProgress("");
      console.log(formatSection(section));
      sections.push(section);
      // Write after each section, so that an interrupted run keeps its results.
      if (options.json) {
        writeFileSync(
          options.json,
          `${JSON.stringify({ version: 2, machine, options, sections }, null, 1)}\n`,
        );
      }
    }
  }
  if (options.chart) {
    writeFileSync(options.chart, renderChartSvg(sections));
  }
  const missedGoals = listMissedGoals(sections);
  console.log(missedGoals.length === 0 ? "All goals were met." : ["MISSED:", ...missedGoals].join("\n  "));
  process.exitCode = missedGoals.length === 0 ? 0 : 1;
}

/** Loads HiGHS and warms up the JIT for both solvers before timing, as in a running service. */
async function warmUp(): Promise<void> {
  reportProgress("Warming up");
  for (const workload of [1, 2].flatMap((multiplier) => generateTableOneWorkloads(multiplier).slice(2, 4))) {
    await runBaseline(workload, wallClock);
    await runTrimline(workload, wallClock);
    await runTrimline(workload, wallClock, { effort: "prove", timeLimit: 0.5 });
  }
}

function reportProgress(text: string): void {
  if (process.stderr.isTTY) {
    process.stderr.write(`\r\x1b[K${text.slice(0, process.stderr.columns - 1)}`);
  }
}
