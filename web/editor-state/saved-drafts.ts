// Saves drafts in `localStorage`, keyed by route id, until they are issued or discarded.

import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import { convertStoredWarnings } from "../../shared/domain/diagnostics/stored-messages.ts";
import type { FlightFile } from "../../shared/domain/flight-file.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import { checkDraft } from "../editing/check-draft.ts";
import {
  applyPlacements,
  buildPinnedFile,
  createDraft,
  type Draft,
  type PlacedLeg,
} from "../editing/draft.ts";
import type { DraftRoute } from "../route.ts";
import type { EditorSession } from "./session.ts";

export interface SavedDraft extends Omit<EditorSession, "draft" | "route">, Pick<Draft, "source" | "edited"> {
  route: DraftRoute;
  time: number;
  /** The user has edited the draft, so reopening its file would not reproduce it. */
  isChanged: boolean;
  flight: FlightFile;
  /** Absent if `flight` embeds its aircraft. */
  aircraft?: AircraftFile;
  legs: PlacedLeg[];
  reasons: [id: string, reason: string][];
}

const STORAGE_KEY_PREFIX = "trimline.draft.1.";
/** Keeps files that were only viewed from filling the storage. */
const MAX_UNCHANGED_DRAFTS = 10;

function readSavedDraft(key: string): SavedDraft | undefined {
  try {
    // Drafts that were saved before diagnostics existed have `readerWarnings`, a list of messages.
    const { readerWarnings = [], ...saved } = JSON.parse(localStorage.getItem(key) ?? "");
    return { readerDiagnostics: convertStoredWarnings(readerWarnings), ...saved };
  } catch {
    return undefined;
  }
}

/** Accessing `localStorage` throws if the browser has storage disabled. */
function listStorageKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

/** Sorted newest first. */
export function listDrafts(): SavedDraft[] {
  return listStorageKeys()
    .flatMap((key) => (key.startsWith(STORAGE_KEY_PREFIX) && readSavedDraft(key)) || [])
    .sort((a, b) => b.time - a.time);
}

export function discardDraft({ id }: DraftRoute): void {
  if (readSavedDraft(STORAGE_KEY_PREFIX + id)) {
    localStorage.removeItem(STORAGE_KEY_PREFIX + id);
  }
}

/** Throws if the storage is full or disabled. */
export function saveDraft({ draft, ...session }: EditorSession & { route: DraftRoute }): void {
  const previous = readSavedDraft(STORAGE_KEY_PREFIX + session.route.id);
  if (!previous) {
    const unchanged = listDrafts().filter(({ isChanged }) => !isChanged);
    for (const { route } of unchanged.slice(MAX_UNCHANGED_DRAFTS - 1)) {
      discardDraft(route);
    }
  }
  const saved: SavedDraft = {
    ...session,
    time: Date.now(),
    isChanged: draft.edited || (previous?.isChanged ?? false),
    flight: buildPinnedFile(draft),
    aircraft: typeof draft.file.aircraft === "string" ? draft.aircraftFile : undefined,
    legs: checkDraft(draft).legs.map(({ from, to, placements }) => ({ from, to, placements })),
    reasons: [...draft.reasons],
    source: draft.source,
    edited: draft.edited,
  };
  localStorage.setItem(STORAGE_KEY_PREFIX + session.route.id, JSON.stringify(saved));
}

export function restoreDraft({ id }: DraftRoute): EditorSession {
  const saved = readSavedDraft(STORAGE_KEY_PREFIX + id);
  if (!saved) {
    throw new Error(
      "The draft was not found in this browser's storage. It was issued or discarded, or was created in another browser.",
    );
  }
  const { flight, aircraft, legs, reasons, source, edited, time, isChanged, ...session } = saved;
  const placed = applyPlacements(createDraft(parseFlight(flight, aircraft)), legs);
  return { ...session, draft: { ...placed, reasons: new Map(reasons), source, edited } };
}
