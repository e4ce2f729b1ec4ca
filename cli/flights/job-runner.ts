import { extname } from "node:path";
import { MessageChannel } from "node:worker_threads";
import { type FlightJob, type FlightJobResult, runJob, type StageListener } from "./job.ts";

/** A sibling of this file, both in the source and in the build. */
const THREAD_URL = new URL(`job-thread${extname(import.meta.url)}`, import.meta.url).href;

export interface JobRunner {
  run(job: FlightJob, onStage: StageListener): Promise<FlightJobResult>;
  close(): Promise<void>;
}

/** With a `concurrency` of 1, jobs run on the calling thread, which avoids a worker's start-up time. */
export async function createJobRunner(concurrency: number): Promise<JobRunner> {
  if (concurrency === 1) {
    return { run: runJob, close: () => Promise.resolve() };
  }
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({ filename: THREAD_URL, minThreads: concurrency, maxThreads: concurrency });
  return {
    run(job: FlightJob, onStage: StageListener): Promise<FlightJobResult> {
      const { port1, port2: stagePort } = new MessageChannel();
      port1.on("message", onStage);
      return pool
        .run({ job, stagePort }, { transferList: [stagePort] })
        .finally(() => port1.off("message", onStage).close());
    },
    close: () => pool.destroy(),
  };
}
