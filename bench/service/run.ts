// Usage: node bench/service/run.ts [--only cold|night] [--sizes 200,2000] [--workers 2] [--runs 9] [--flight all-fits]
// With PROFILE=DIRECTORY, each handler process writes a CPU profile to that directory.
import { mkdtemp, rm } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import * as z from "zod";
import { bundleFunctions } from "../../infra/bundle.ts";
import { runColdStartBenchmark } from "./cold-start.ts";
import { printCost } from "./cost.ts";
import { runNightlyBenchmark } from "./nightly-run.ts";

const countSchema = z.coerce.number().int().positive();
const flagsSchema = z.object({
  only: z.enum(["cold", "night"]).optional(),
  sizes: z.preprocess((text) => String(text).split(","), z.array(countSchema.min(4))).default([200, 2000]),
  workers: countSchema.default(2),
  runs: countSchema.default(9),
  flight: z.string().default("all-fits"),
});
const options = Object.fromEntries(
  Object.keys(flagsSchema.shape).map((name) => [name, { type: "string" as const }]),
);
const { only, sizes, workers, runs, flight } = flagsSchema.parse(parseArgs({ options }).values);

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
const bundleDirectory = await mkdtemp(join(tmpdir(), "trimline-bench-"));
try {
  await bundleFunctions(bundleDirectory);
  if (only !== "night") {
    await runColdStartBenchmark(bundleDirectory, flight, runs);
  }
  if (only !== "cold") {
    printCost(await runNightlyBenchmark(bundleDirectory, sizes, workers));
  }
} finally {
  await rm(bundleDirectory, { recursive: true, force: true });
}
