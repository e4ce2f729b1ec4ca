// Solver requests for a draft. They do not change stored state.

import type { Capacity } from "../../shared/domain/capacity.ts";
import type { Plan } from "../../shared/domain/plan.ts";
import { checkDraft } from "../editing/check-draft.ts";
import { buildPinnedFile, type Draft } from "../editing/draft.ts";
import { getCapacity, requestDryRunPlan, type SolverRequest } from "../server/api.ts";
import { loadEdition } from "../server/editions.ts";
import { getLatestEditionNumber } from "../server/flight-status.ts";
import { fetchFlightStatus } from "../server/status-cache.ts";
import { getFlightKey } from "./session.ts";

/** Moves are counted from the latest edition, or from the displayed plan if there is no edition. */
async function buildSolverRequest(draft: Draft): Promise<SolverRequest> {
  // Embed the aircraft, so that the solver and the page use the same data.
  const flight = { ...buildPinnedFile(draft), aircraft: draft.aircraftFile };
  const key = getFlightKey(draft.flight);
  const edition = getLatestEditionNumber(await fetchFlightStatus(key));
  if (edition !== undefined) {
    return { flight, previous: (await loadEdition(key, edition)).plan };
  }
  return { flight, previous: draft.source ? checkDraft(draft) : null };
}

export async function solveDraft(draft: Draft, signal: AbortSignal): Promise<Plan> {
  return requestDryRunPlan(await buildSolverRequest(draft), signal);
}

export async function fetchCapacity(draft: Draft, signal: AbortSignal): Promise<Capacity> {
  return getCapacity(await buildSolverRequest(draft), signal);
}
