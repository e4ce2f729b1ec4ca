// `npm run bench`: runs the solver benchmark, unless the first argument is `aircraft`, `documents`, `input` or
// `service`.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const SCRIPTS = new Map([
  ["aircraft", "./aircraft-typos.ts"],
  ["documents", "./documents.ts"],
  ["input", "./input.ts"],
  ["service", "./service/run.ts"],
]);

const [benchmarkName, ...args] = process.argv.slice(2);
const scriptPath = SCRIPTS.get(benchmarkName);
if (scriptPath) {
  const script = fileURLToPath(new URL(scriptPath, import.meta.url));
  process.exitCode = spawnSync(process.execPath, [script, ...args], { stdio: "inherit" }).status ?? 1;
} else {
  const { solverBenchmark } = await import("./solver/index.ts");
  await solverBenchmark.parseAsync();
}
