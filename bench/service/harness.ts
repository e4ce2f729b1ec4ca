import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PutObjectCommand } from "@aws-sdk/client-s3";
import { EXAMPLES_DIRECTORY } from "../../cli/local/assets.ts";
import type { EmbeddedAws } from "../../cli/local/embedded-aws.ts";
import { createHandlerEnvironment } from "../../cli/local/local-service.ts";

export interface InvocationMetrics {
  result: ReturnType<typeof JSON.parse>;
  /** Duration of this invocation. */
  milliseconds: number;
  /** CPU time of all threads since the process started. */
  cpuMilliseconds: number;
  peakMegabytes: number;
  /** Live memory. Set only in the response to "collect". */
  megabytes: number;
}

/** Runs a handler in a child process, so that its time and memory are separate from the embedded services'. */
export function startContainer(module: string, aws: EmbeddedAws) {
  const { PROFILE } = process.env;
  const child = fork(join(import.meta.dirname, "container-process.mjs"), [pathToFileURL(module).href], {
    env: {
      ...createHandlerEnvironment(aws),
      POWERTOOLS_LOG_LEVEL: "INFO",
      POWERTOOLS_METRICS_DISABLED: "false",
    },
    // Garbage collection is forced only for the measurement after the last event.
    execArgv: ["--expose-gc", ...(PROFILE ? ["--cpu-prof", `--cpu-prof-dir=${PROFILE}`] : [])],
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  const exitController = new AbortController();
  const exit = once(child, "exit").then(() => exitController.abort());
  const container = {
    logBytes: 0,
    /** The event "collect" reports the live memory after a garbage collection. */
    async invoke(event: object | "collect"): Promise<InvocationMetrics> {
      child.send(event);
      return (await once(child, "message", { signal: exitController.signal }))[0];
    },
    async stop() {
      child.disconnect();
      await exit;
    },
  };
  child.stdout?.on("data", (bytes) => {
    container.logBytes += bytes.length;
  });
  return container;
}

export function readExampleFlightFile(name: string) {
  return JSON.parse(readFileSync(join(EXAMPLES_DIRECTORY, "flights", `${name}.json`), "utf8"));
}

export async function uploadObject(aws: EmbeddedAws, key: string, body: string) {
  await aws.s3.send(
    new PutObjectCommand({
      Bucket: aws.bucket,
      Key: key,
      Body: body,
      ContentLength: Buffer.byteLength(body),
    }),
  );
}

export function computeMedian(values: number[]) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function printTable(heading: string, rows: (string | number)[][]) {
  const formatCell = (value: string | number) =>
    typeof value === "string"
      ? value
      : value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 1 : 0 });
  const [header, ...body] = rows.map((row) => `| ${row.map(formatCell).join(" | ")} |`);
  console.log([`\n## ${heading}\n`, header, `|${"---|".repeat(rows[0].length)}`, ...body].join("\n"));
}

/** Prints whether `requirement` is met, and sets a failing exit code if it is not. */
export function reportRequirement(requirement: string, isMet: boolean) {
  console.log(`${isMet ? "met" : "MISSED"}: ${requirement}`);
  if (!isMet) {
    process.exitCode = 1;
  }
}
