// Fetches a stored edition as a draft or as documents.

import { getNotInForceFileName, markNotInForce } from "../../shared/documents/not-in-force.ts";
import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { FormattedDiagnostic } from "../../shared/domain/diagnostics/schema.ts";
import { convertPlanWarnings } from "../../shared/domain/diagnostics/stored-messages.ts";
import type { FlightFile } from "../../shared/domain/flight-file.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import type { Plan } from "../../shared/domain/plan.ts";
import { subtractDiagnostics } from "../diagnostics.ts";
import { checkDraft } from "../editing/check-draft.ts";
import { applyPlan, createDraft, type Draft } from "../editing/draft.ts";
import { type FlightRef, getEditionFile } from "./api.ts";
import { isCurrentEdition } from "./flight-status.ts";
import { fetchFlightStatus } from "./status-cache.ts";

export interface LoadedEdition {
  number: number;
  draft: Draft;
  plan: Plan;
  /** The plan's diagnostics that checking the draft would not reproduce. */
  readerDiagnostics: FormattedDiagnostic[];
}

/** Editions are immutable, so each is fetched once. */
const editionCache = new Map<string, Promise<LoadedEdition>>();

export function loadEdition(key: FlightRef, number: number): Promise<LoadedEdition> {
  const id = `${key.date}/${key.name}/${number}`;
  const edition = editionCache.get(id) ?? fetchEdition(key, number);
  editionCache.set(id, edition);
  edition.catch(() => editionCache.delete(id));
  return edition;
}

async function fetchEdition(key: FlightRef, number: number): Promise<LoadedEdition> {
  const fetchJson = async <T>(file: string): Promise<T> => (await getEditionFile(key, number, file)).json();
  const [flight, aircraft, plan] = await Promise.all([
    fetchJson<FlightFile>("flight.json"),
    fetchJson<AircraftFile>("aircraft.json"),
    fetchJson<Plan>("plan.json"),
  ]);
  const buildDraft = (file: unknown): Draft => applyPlan(createDraft(parseFlight(file, aircraft)), plan);
  const checked = checkDraft(buildDraft(flight));
  // `final` applies to the stored edition only, not to drafts derived from it.
  const { final, ...preliminary } = flight;
  const draft = buildDraft({ ...preliminary, legs: flight.legs.map(({ final, ...leg }) => leg) });
  return { number, draft, plan, readerDiagnostics: findReaderDiagnostics(plan, checked) };
}

/** The diagnostics of `stored` that are not in `checked`, the page's own check of the same load. */
function findReaderDiagnostics(stored: Plan, checked: Plan): FormattedDiagnostic[] {
  return stored.diagnostics
    ? subtractDiagnostics(stored.diagnostics, checked.diagnostics)
    : convertPlanWarnings(stored, checked);
}

export interface EditionDocumentKey extends FlightRef {
  edition: number;
  legIndex: number;
  /** Path in the edition's file list, such as `2-JFK/lir.pdf`. */
  file: string;
}

/** Marks the document and its file name NOT IN FORCE unless the server confirms now that the edition is current. */
export async function fetchDocument({ edition, legIndex, file, ...key }: EditionDocumentKey): Promise<File> {
  const response = await getEditionFile(key, edition, file);
  const bytes = new Uint8Array(await response.arrayBuffer());
  const status = await fetchFlightStatus(key);
  const name = `${key.name}-${key.date}-edition-${edition}-${file.replace("/", "-")}`;
  const options = { type: response.headers.get("Content-Type") ?? undefined };
  if (status && isCurrentEdition(status, edition, legIndex)) {
    return new File([bytes], name, options);
  }
  const stampedBytes = file.endsWith(".json") ? bytes : new Uint8Array(await markNotInForce(file, bytes));
  return new File([stampedBytes], getNotInForceFileName(name), options);
}
