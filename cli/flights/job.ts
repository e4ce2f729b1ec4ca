// The CPU-bound work for one flight. Its input and result are cloneable, so it can run on any thread.

import type { Effort, Flight } from "../../shared/domain/flight.ts";
import { isSafe, type Plan } from "../../shared/domain/plan.ts";
import type { FlightDocument } from "../../shared/library/types.ts";

export interface FlightJob {
  purpose: "plan" | "check";
  flight: Flight;
  effort?: Effort;
  timeLimit?: number;
  /** Edition number to print on the documents. If absent, no documents are rendered. */
  edition?: number;
}

export interface FlightJobResult {
  plan: Plan;
  documents: FlightDocument[];
}

export type StageListener = (stage: string) => void;

export async function runJob(job: FlightJob, onStage: StageListener): Promise<FlightJobResult> {
  const plan = await computePlan(job, onStage);
  if (job.edition === undefined || !isSafe(plan)) {
    return { plan, documents: [] };
  }
  onStage("documents");
  const { renderPlanDocuments } = await import("../../shared/documents/index.ts");
  const documents = await renderPlanDocuments(job.flight, plan, { edition: job.edition, time: new Date() });
  return { plan, documents };
}

async function computePlan(job: FlightJob, onStage: StageListener): Promise<Plan> {
  const { purpose, flight, effort, timeLimit } = job;
  if (purpose === "check") {
    const { checkPinnedLoading } = await import("../../shared/checker/index.ts");
    return checkPinnedLoading(flight);
  }
  const { planResolvedFlight } = await import("../../shared/planning.ts");
  return planResolvedFlight(flight, { effort, timeLimit, onProgress: ({ stage }) => onStage(stage) });
}
