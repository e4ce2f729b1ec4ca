import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ReceiveMessageCommand } from "@aws-sdk/client-sqs";
import { startEmbeddedAws } from "../../cli/local/embedded-aws.ts";
import { uploadExamples } from "../../cli/local/local-service.ts";
import { toSqsEvent } from "../../cli/local/queue-poller.ts";
import {
  computeMedian,
  printTable,
  readExampleFlightFile,
  reportRequirement,
  startContainer,
  uploadObject,
} from "./harness.ts";

const MAX_COLD_START_MS = 1000;
const MAX_MEGABYTES = 256;

/**
 * Measures from process start to the end of the first event, when the edition, its documents and the receipt are
 * stored.
 */
export async function runColdStartBenchmark(bundleDirectory: string, flightName: string, runCount: number) {
  const emptyHandlerPath = join(bundleDirectory, "empty.mjs");
  writeFileSync(emptyHandlerPath, "export const handler = async () => {};");
  const [baseline, cold, warm] = [[], [], []] as ColdStartSample[][];
  for (let run = 0; run < runCount; run++) {
    baseline.push((await measureColdStart(emptyHandlerPath, flightName))[0]);
    const [first, second] = await measureColdStart(join(bundleDirectory, "worker.mjs"), flightName);
    if (first.currentMs === undefined || second.currentMs === undefined) {
      throw new Error(`The worker issued no plan for ${flightName}.`);
    }
    cold.push(first);
    warm.push(second);
  }

  const getMedianMetric = (samples: ColdStartSample[], name: keyof ColdStartSample) =>
    computeMedian(samples.map((sample) => sample[name] ?? 0));
  const buildRow = (label: string, samples: ColdStartSample[]) => [
    label,
    ...(["storedMs", "currentMs", "endedMs", "cpuMs", "megabytes"] as const).map(
      (name) => getMedianMetric(samples, name) || "-",
    ),
  ];
  printTable(`Cold start: ${flightName}, median of ${runCount}`, [
    ["", "plan.json stored, ms", "in force, ms", "ended, ms", "CPU, ms", "peak MB"],
    buildRow("an empty handler (baseline)", baseline),
    buildRow("the worker, cold", cold),
    buildRow("its next flight", warm),
  ]);
  reportRequirement(
    `a plan and its documents in force within ${MAX_COLD_START_MS} ms`,
    getMedianMetric(cold, "currentMs") <= MAX_COLD_START_MS,
  );
  reportRequirement(`at most ${MAX_MEGABYTES} MB`, getMedianMetric(cold, "megabytes") <= MAX_MEGABYTES);
}

interface ColdStartSample {
  storedMs?: number;
  currentMs?: number;
  endedMs: number;
  cpuMs: number;
  megabytes: number;
}

/** Processes two consecutive flights in a new process, with a new bucket. */
async function measureColdStart(module: string, flightName: string): Promise<ColdStartSample[]> {
  const writeTimes = new Map<string, number>();
  const aws = await startEmbeddedAws({
    notifyPrefixes: ["inbox/"],
    onRequest({ method, url = "" }) {
      if (method === "PUT") {
        writeTimes.set(url.replace(/^.*\/|\?.*$/g, ""), performance.now());
      }
    },
  });
  await uploadExamples(aws, "aircraft", "aircraft/");
  const samples: ColdStartSample[] = [];
  let container: ReturnType<typeof startContainer> | undefined;
  let cpuBefore = 0;
  for (const flight of ["XX1", "XX2"]) {
    await uploadObject(
      aws,
      `inbox/${flight}.json`,
      JSON.stringify({ ...readExampleFlightFile(flightName), flight }),
    );
    const { Messages = [] } = await aws.sqs.send(new ReceiveMessageCommand({ QueueUrl: aws.queueUrl }));
    writeTimes.clear();
    const startTime = performance.now();
    container ??= startContainer(module, aws);
    const metrics = await container.invoke(toSqsEvent(aws, Messages));
    const getElapsedMs = (name: string) =>
      writeTimes.has(name) ? Number(writeTimes.get(name)) - startTime : undefined;
    samples.push({
      storedMs: getElapsedMs("plan.json"),
      currentMs: getElapsedMs("latest.json"),
      endedMs: performance.now() - startTime,
      cpuMs: metrics.cpuMilliseconds - cpuBefore,
      megabytes: metrics.peakMegabytes,
    });
    cpuBefore = metrics.cpuMilliseconds;
  }
  await container?.stop();
  await aws.close();
  return samples;
}
