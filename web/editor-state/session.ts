import { listWarningMessages } from "../../shared/domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../../shared/domain/diagnostics/schema.ts";
import type { Flight } from "../../shared/domain/flight.ts";
import type { ReadSummary } from "../../shared/input/summary.ts";
import { checkDraft } from "../editing/check-draft.ts";
import type { Draft } from "../editing/draft.ts";
import type { DraftRoute, FlightRoute } from "../route.ts";
import type { FlightRef } from "../server/api.ts";

/** An open flight: its draft and the draft's origin. */
export interface EditorSession {
  route: FlightRoute | DraftRoute;
  draft: Draft;
  /** The edition that the draft was opened from. */
  edition?: number;
  /** The flight's ETag when the user last saw it. Sent as `If-Match` with every write. */
  follows: string;
  /** Diagnostics from parsing the input files, which checking the draft would not reproduce. */
  readerDiagnostics: FormattedDiagnostic[];
  read?: ReadSummary;
}

/** The messages of the reader's diagnostics, then those of the checker for `draft`. */
export function listWarnings(
  { readerDiagnostics }: Pick<EditorSession, "readerDiagnostics">,
  draft: Draft,
): string[] {
  return listWarningMessages([...readerDiagnostics, ...(checkDraft(draft).diagnostics ?? [])]);
}

export function getFlightKey({ date, flight, legs }: Flight): FlightRef {
  return { date, name: `${flight}-${legs[0].from}` };
}

/** `crypto.randomUUID` is unavailable in insecure contexts, such as plain HTTP to another host. */
export function generateRandomId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

export function createDraftRoute(): DraftRoute {
  return { view: "draft", id: generateRandomId() };
}
