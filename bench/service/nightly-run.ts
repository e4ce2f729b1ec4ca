import { join } from "node:path";
import { BUCKET, startEmbeddedAws } from "../../cli/local/embedded-aws.ts";
import { OrderedS3Store } from "../../cli/local/embedded-stores.ts";
import { toGatewayEvent } from "../../cli/local/gateway.ts";
import { uploadExamples } from "../../cli/local/local-service.ts";
import { pollQueue, waitUntilDrained } from "../../cli/local/queue-poller.ts";
import { DEFAULT_MEMORY_MB } from "../../infra/memory.ts";
import { sum } from "../../shared/domain/sum.ts";
import {
  type InvocationMetrics,
  printTable,
  readExampleFlightFile,
  reportRequirement,
  startContainer,
} from "./harness.ts";

const DATE = "2099-03-01";
const FLIGHTS = ["all-fits", "narrowbody", "passenger", "bulk"].map(readExampleFlightFile);
const INVALID_FILE_INTERVAL = 20;
/** Maximum ratio of a per-flight metric to its value in the smallest run. */
const MAX_GROWTH_RATIO = 1.25;

export type NightlyRunResult = Awaited<ReturnType<typeof measureNightlyRun>>;

/** Compares each run with the smallest run, and returns the largest. */
export async function runNightlyBenchmark(
  bundleDirectory: string,
  sizes: number[],
  workerCount: number,
): Promise<NightlyRunResult> {
  const runs: NightlyRunResult[] = [];
  for (const flightCount of sizes.toSorted((a, b) => a - b)) {
    runs.push(await measureNightlyRun(bundleDirectory, flightCount, workerCount));
  }
  const buildRow = (label: string, getMetric: (run: NightlyRunResult) => number | string) => [
    label,
    ...runs.map(getMetric),
  ];
  const getMsPerFlight = (run: NightlyRunResult) => run.milliseconds / run.flightCount;
  const getCallsPerFlight = (run: NightlyRunResult) =>
    (run.calls.read + run.calls.write + run.calls.list) / run.flightCount;
  printTable(`Nightly runs: 1 in ${INVALID_FILE_INTERVAL} files is invalid, ${workerCount} workers`, [
    buildRow("Scheduled flights", (run) => run.flightCount),
    buildRow("Receipts", (run) => run.receiptCount),
    buildRow("Planned, rejected", ({ report }) => `${report.counts.planned}, ${report.counts.refused}`),
    buildRow("Seconds", (run) => run.milliseconds / 1000),
    buildRow("ms per flight", getMsPerFlight),
    buildRow("S3 calls per flight", getCallsPerFlight),
    buildRow("kB uploaded per flight", (run) => run.uploadedBytes / 1000 / run.flightCount),
    buildRow("A worker's peak MB", (run) => run.peakMegabytes),
    buildRow("Worker live memory after GC, MB", (run) => run.liveMegabytes),
    buildRow("The nightly function's peak MB", (run) => run.nightlyInvocation.peakMegabytes),
    buildRow("The API's peak MB, listing the day", (run) => run.listInvocation.peakMegabytes),
  ]);

  const [baseline] = runs;
  for (const run of runs) {
    const { flightCount, receiptCount, report } = run;
    const invalidCount = Math.floor(flightCount / INVALID_FILE_INTERVAL);
    const isComplete =
      report.complete &&
      report.counts.refused === invalidCount &&
      report.counts.planned === flightCount - invalidCount;
    reportRequirement(
      `${flightCount} flights end with ${flightCount} receipts and a complete report`,
      receiptCount === flightCount && isComplete,
    );
    const peaks = [
      ["a worker", run.peakMegabytes, DEFAULT_MEMORY_MB.solver],
      ["the nightly function", run.nightlyInvocation.peakMegabytes, DEFAULT_MEMORY_MB.nightly],
      ["the API", run.listInvocation.peakMegabytes, DEFAULT_MEMORY_MB.solver],
    ] as const;
    for (const [name, peak, memory] of peaks) {
      reportRequirement(
        `${name} peaks at ${peak.toFixed(0)} MB, under half of its ${memory}`,
        peak < memory / 2,
      );
    }
    if (run !== baseline) {
      const metrics = {
        time: getMsPerFlight,
        "S3 calls": getCallsPerFlight,
        "a worker's live memory": (result: NightlyRunResult) => result.liveMegabytes,
      };
      for (const [name, getMetric] of Object.entries(metrics)) {
        const ratio = getMetric(run) / getMetric(baseline);
        reportRequirement(
          `${name} at ${flightCount}: ${ratio.toFixed(2)} of that at ${baseline.flightCount}, at most ${MAX_GROWTH_RATIO}`,
          ratio <= MAX_GROWTH_RATIO,
        );
      }
    }
  }
  return runs[runs.length - 1];
}

/** Counts uploaded bytes, and discards PDF bodies, which the benchmark never reads. */
class CountingStore extends OrderedS3Store {
  uploadedBytes = 0;
  readonly sizes = new Map<string, number>();

  override putObject(...[bucket, key, body, ...rest]: Parameters<OrderedS3Store["putObject"]>) {
    this.uploadedBytes += body.length;
    this.sizes.set(key, body.length);
    return super.putObject(bucket, key, key.endsWith(".pdf") ? Buffer.alloc(0) : body, ...rest);
  }
}

function createScheduledFile(flightNumber: number): string {
  const flight = { ...FLIGHTS[flightNumber % FLIGHTS.length], flight: `XX${flightNumber}`, date: DATE };
  if (flightNumber % INVALID_FILE_INTERVAL !== 0) {
    return JSON.stringify(flight);
  }
  const invalidFiles = [
    JSON.stringify(flight).slice(0, 500),
    JSON.stringify({ ...flight, aircraft: "unknown" }),
    JSON.stringify({ ...flight, load: [{ ...flight.load[0], weight: -1 }] }),
    "",
  ];
  return invalidFiles[(flightNumber / INVALID_FILE_INTERVAL) % invalidFiles.length];
}

async function measureNightlyRun(bundleDirectory: string, flightCount: number, workerCount: number) {
  const objects = new CountingStore();
  const calls = { read: 0, write: 0, list: 0 };
  const aws = await startEmbeddedAws({
    objects,
    notifyPrefixes: [],
    onRequest({ method, url = "", headers }) {
      if (!headers["x-amz-target"]) {
        calls[method === "PUT" ? "write" : url.includes("list-type") ? "list" : "read"]++;
      }
    },
  });
  await uploadExamples(aws, "aircraft", "aircraft/");
  for (let flightNumber = 1; flightNumber <= flightCount; flightNumber++) {
    const file = Buffer.from(createScheduledFile(flightNumber));
    objects.putObject(BUCKET, `schedule/${DATE}/${flightNumber}.json`, file, "application/json");
  }
  Object.assign(calls, { read: 0, write: 0, list: 0 });
  objects.uploadedBytes = 0;

  const startTime = performance.now();
  const invocations: InvocationMetrics[] = [];
  const delivered = Promise.withResolvers<void>();
  const containers = Array.from({ length: workerCount }, () =>
    startContainer(join(bundleDirectory, "worker.mjs"), aws),
  );
  const pollers = containers.map((container) =>
    pollQueue(aws, {
      concurrency: 1,
      onError: delivered.reject,
      async invoke(event) {
        const invocation = await container.invoke(event);
        if (invocations.push(invocation) === flightCount) {
          delivered.resolve();
        }
        return invocation.result;
      },
    }),
  );
  const nightly = startContainer(join(bundleDirectory, "nightly.mjs"), aws);
  const nightlyInvocation = await nightly.invoke({ date: DATE });
  // Polling the queue depth during the run would take CPU time from the workers.
  await delivered.promise;
  await waitUntilDrained(aws);
  const milliseconds = performance.now() - startTime;
  await Promise.all(pollers.map((poller) => poller.stop()));
  const liveMemory = await Promise.all(containers.map((container) => container.invoke("collect")));
  const runCalls = { ...calls };
  const api = startContainer(join(bundleDirectory, "api.mjs"), aws);
  const listInvocation = await api.invoke(
    await toGatewayEvent(new Request(`http://127.0.0.1/v1/flights/${DATE}`)),
  );
  if (listInvocation.result.statusCode !== 200) {
    throw new Error(`Listing the day's flights failed: ${listInvocation.result.body}`);
  }
  await Promise.all([nightly, api, ...containers].map((container) => container.stop()));
  await aws.close();

  return {
    flightCount,
    milliseconds,
    calls: runCalls,
    nightlyInvocation,
    listInvocation,
    invocationCount: invocations.length,
    workerMilliseconds: sum(invocations.map((invocation) => invocation.milliseconds)),
    peakMegabytes: Math.max(...invocations.map((invocation) => invocation.peakMegabytes)),
    liveMegabytes: Math.max(...liveMemory.map(({ megabytes }) => megabytes)),
    logBytes: sum(containers.map((container) => container.logBytes)),
    uploadedBytes: objects.uploadedBytes,
    storedBytes: sum([...objects.sizes.values()]),
    receiptCount: [...objects.sizes.keys()].filter((key) => key.startsWith("outbox/schedule/")).length,
    report: JSON.parse(objects.getObject(BUCKET, `reports/${DATE}.json`).body.toString()),
  };
}
