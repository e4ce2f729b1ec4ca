// Opens a flight from files, an edition or a saved draft.

import { mergeDiagnostics } from "../../shared/domain/diagnostics/format.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import { subtractDiagnostics } from "../diagnostics.ts";
import { createDraft, type Draft, findItem, isAboardOnLeg } from "../editing/draft.ts";
import { applyFileEdit } from "../editing/edits.ts";
import { setPinState } from "../editing/moves.ts";
import type { DraftRoute, FlightRoute } from "../route.ts";
import { uploadInputFiles } from "../server/api.ts";
import { type LoadedEdition, loadEdition } from "../server/editions.ts";
import { countDepartedLegs, getFlightEtag, getLatestEditionNumber } from "../server/flight-status.ts";
import { type FlightStatus, fetchFlightStatus } from "../server/status-cache.ts";
import { restoreDraft } from "./saved-drafts.ts";
import { createDraftRoute, type EditorSession, getFlightKey } from "./session.ts";

export async function openFiles(files: File[], signal: AbortSignal): Promise<EditorSession> {
  const { flight, aircraft, diagnostics, read } = await uploadInputFiles(files, signal);
  const parsed = parseFlight(flight, aircraft);
  const draft = createDraft(parsed);
  const key = getFlightKey(draft.flight);
  const status = await fetchFlightStatus(key);
  const editionNumber = getLatestEditionNumber(status);
  const pinnedIds = status?.pinned ?? [];
  const previous = editionNumber && pinnedIds.length > 0 && (await loadEdition(key, editionNumber));
  const pinDiagnostics = subtractDiagnostics(parsed.flight.diagnostics, draft.flight.diagnostics);
  return {
    route: createDraftRoute(),
    draft: previous ? copyPins(draft, previous.draft, pinnedIds) : draft,
    follows: getFlightEtag(status),
    readerDiagnostics: mergeDiagnostics(diagnostics, pinDiagnostics),
    read,
  };
}

/** Copies the controller's pins from `previous` to the items that `draft` does not pin itself. */
export function copyPins(draft: Draft, previous: Draft, pinnedIds: string[]): Draft {
  const migrated = applyFileEdit(previous, draft);
  const [aboard, pinStates] = [new Map(draft.aboard), new Map(draft.pinStates)];
  const isUnpinned = (id: string): boolean => !pinStates.has(id) && !draft.partialPins.has(id);
  for (const id of pinnedIds.filter((itemId) => findItem(draft, itemId) && isUnpinned(itemId))) {
    const [placement, pinState] = [migrated.aboard.get(id), migrated.pinStates.get(id)];
    if (pinState) {
      pinStates.set(id, pinState);
    }
    if (pinState && placement) {
      aboard.set(id, placement);
    }
  }
  return { ...draft, aboard, pinStates };
}

export async function openRoute(route: FlightRoute | DraftRoute): Promise<EditorSession> {
  if (route.view === "draft") {
    return restoreDraft(route);
  }
  const status = await fetchFlightStatus(route);
  if (!status) {
    throw new Error(`Flight ${route.name} on ${route.date} was not found.`);
  }
  const edition = route.edition ?? getLatestEditionNumber(status);
  if (edition === undefined || !status.editions.some((entry) => entry.edition === edition)) {
    throw new Error(`${route.name} has no edition${edition ? ` ${edition}` : ""}. ${status.reason ?? ""}`);
  }
  return createEditionSession(route, await loadEdition(route, edition), status);
}

/** A FINAL edition describes the actual load, so every item on the next leg is marked as loaded. */
export function createEditionSession(
  route: FlightRoute,
  { number, draft, readerDiagnostics }: LoadedEdition,
  status: FlightStatus,
): EditorSession {
  const isFinal = number === status.edition && status.locked && status.phase === "final";
  const aboard = draft.flight.items.filter((item) => isAboardOnLeg(draft, item, countDepartedLegs(status)));
  return {
    route,
    draft: isFinal ? { ...setPinState(draft, aboard, "loaded"), edited: false } : draft,
    edition: number,
    follows: status.etag,
    readerDiagnostics,
  };
}
