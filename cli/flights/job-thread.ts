// Entry point of the thread pool's workers.

import type { MessagePort } from "node:worker_threads";
import { type FlightJob, type FlightJobResult, runJob } from "./job.ts";

type ThreadTask = { job: FlightJob; stagePort: MessagePort };

export default function runTask({ job, stagePort }: ThreadTask): Promise<FlightJobResult> {
  return runJob(job, (stage) => stagePort.postMessage(stage));
}
