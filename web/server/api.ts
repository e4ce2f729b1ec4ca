// Client for the HTTP API. Only `issueEdition` and `postPhaseAction` change stored state.

import type { DayBody, DayFlight, EditionsBody, ReadingBody } from "../../functions/api/schemas.ts";
import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { Capacity } from "../../shared/domain/capacity.ts";
import type { FormattedDiagnostic } from "../../shared/domain/diagnostics/schema.ts";
import type { FlightFile } from "../../shared/domain/flight-file.ts";
import type { Placement, Plan } from "../../shared/domain/plan.ts";
import type { Examples } from "../examples.ts";
import { ApiError, getJson, postJson, requestApi } from "./request.ts";
import type { SignInSettings } from "./sign-in.ts";

export interface FlightRef {
  date: string;
  /** Flight number and origin, such as `XX123-FRA`. */
  name: string;
}

export interface CallerInfo {
  name?: string;
  roles: string[];
  /** Absent if the caller may act for all stations. */
  stations?: string[];
}

interface IssueEditionRequest {
  flight: FlightFile;
  /** One list per leg. */
  placements: Placement[][];
  leftBehind: Plan["leftBehind"];
  diagnostics: FormattedDiagnostic[];
}

export interface SolverRequest {
  flight: FlightFile;
  /** The baseline for counting moves. */
  previous: Plan | null;
}

export type PhaseAction = "finalise" | "changes" | "depart" | "cancel" | "reopen";

/** The ETag of a flight that does not exist yet. */
export const UNKNOWN_FLIGHT_ETAG = '"none"';

// Requests time out so that a stale response is not displayed as current.
const FLIGHT_TIMEOUT_MS = 15_000;
const DAY_TIMEOUT_MS = 25_000;

function buildFlightUrl({ date, name }: FlightRef): string {
  return `v1/flights/${date}/${name}`;
}

export function getSettings(): Promise<{ signIn?: SignInSettings }> {
  return getJson("settings.json");
}

export function getCaller(): Promise<CallerInfo> {
  return getJson("v1/caller");
}

export function getExamples(signal: AbortSignal): Promise<Examples> {
  return getJson("examples.json", { signal });
}

/** Parses a flight in any format, with an optional load list and aircraft file. The server detects each file's role. */
export async function uploadInputFiles(files: File[], signal: AbortSignal): Promise<ReadingBody> {
  const body = new FormData();
  for (const file of files) {
    body.append("file", file);
  }
  return (await requestApi("v1/readings", { method: "POST", body, signal })).json();
}

/** Also returns plans with status `infeasible` or `timeout`. */
export async function requestDryRunPlan(body: SolverRequest, signal: AbortSignal): Promise<Plan> {
  try {
    return await postJson("v1/plans?dryRun=true", body, { signal });
  } catch (error) {
    if (error instanceof ApiError && error.plan) {
      return error.plan;
    }
    throw error;
  }
}

export function getCapacity(body: SolverRequest, signal: AbortSignal): Promise<Capacity> {
  return postJson("v1/capacity", body, { signal });
}

/** Fails with status 412 unless the flight's ETag equals `etag`. */
export async function issueEdition(body: IssueEditionRequest, etag: string): Promise<void> {
  await postJson("v1/editions", body, { headers: { "If-Match": etag } });
}

/** Fails with status 412 unless the flight's ETag equals `etag`. */
export async function postPhaseAction(
  key: FlightRef,
  action: PhaseAction,
  body: object,
  etag: string,
): Promise<void> {
  await postJson(`${buildFlightUrl(key)}/${action}`, body, { headers: { "If-Match": etag } });
}

export function getAircraft(id: string): Promise<AircraftFile> {
  return getJson(`v1/aircraft/${encodeURIComponent(id)}`);
}

export async function listFlights(date: string, signal: AbortSignal, after?: string): Promise<DayFlight[]> {
  const path = `v1/flights/${date}${after ? `?after=${after}` : ""}`;
  const { flights, next } = await getJson<DayBody>(path, { signal, timeoutMs: DAY_TIMEOUT_MS });
  return next ? [...flights, ...(await listFlights(date, signal, next))] : flights;
}

/** Queries the day list, which returns 200 for an unknown flight, because the browser logs every 404 as an error. */
export async function isKnownFlight({ date, name }: FlightRef): Promise<boolean> {
  const path = `v1/flights/${date}?name=${name}`;
  return (await getJson<DayBody>(path, { timeoutMs: FLIGHT_TIMEOUT_MS })).flights.length > 0;
}

export function getEditions(key: FlightRef): Promise<EditionsBody> {
  return getJson(`${buildFlightUrl(key)}/editions`, { timeoutMs: FLIGHT_TIMEOUT_MS });
}

export function getEditionFile(key: FlightRef, edition: number, file: string): Promise<Response> {
  return requestApi(`${buildFlightUrl(key)}/editions/${edition}/${file}`);
}
