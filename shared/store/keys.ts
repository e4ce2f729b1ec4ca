// Builds every key of the bucket, from parts that cannot escape their prefix.

import { createHash } from "node:crypto";
import type { FlightIdentity } from "../domain/errors.ts";
import { aircraftId } from "../domain/fields.ts";

export const PREFIXES = {
  aircraft: "aircraft/",
  inbox: "inbox/",
  schedule: "schedule/",
  /** Column mappings for the tables under a prefix of the inbox or the schedule. */
  mappings: "mappings/",
  outbox: "outbox/",
  plans: "plans/",
  reports: "reports/",
  /** API requests queued for the worker. */
  requests: "requests/",
  /** One internal flight record per flight. Conditional writes to it decide every race. */
  ledger: "ledger/",
  /** The parts of the nightly reports. */
  nights: "nights/",
} as const;

/**
 * Uploads under these prefixes are sent to the queue, as are those under `schedule/` if the nightly run is enabled. The
 * worker writes under none of them, so it cannot trigger itself.
 */
export const EVENT_PREFIXES = [PREFIXES.inbox, PREFIXES.aircraft] as const;

export const FLIGHT_NAME_PATTERN = /^[A-Z0-9]{2,10}-[A-Z0-9]{3,4}$/;

const MAX_KEY_BYTES = 1024;

/** `XX123-FRA` */
export function formatFlightName({ flight, origin }: FlightIdentity): string {
  return `${flight}-${origin}`;
}

export function parseFlightIdentity(date: string, name: string): FlightIdentity | undefined {
  if (!/^\d{4}-\d\d-\d\d$/.test(date) || !FLIGHT_NAME_PATTERN.test(name)) {
    return undefined;
  }
  const [flight, origin] = name.split("-");
  return { flight, date, origin };
}

/** `2026-03-01/XX123-FRA` */
export function formatFlightPath(identity: FlightIdentity): string {
  const name = formatFlightName(identity);
  if (!parseFlightIdentity(identity.date, name)) {
    throw new RangeError(`${JSON.stringify(identity)} is not a valid flight identity.`);
  }
  return `${identity.date}/${name}`;
}

export function buildLatestKey(identity: FlightIdentity): string {
  return `${PREFIXES.plans}${formatFlightPath(identity)}/latest.json`;
}

export function buildEditionKey(identity: FlightIdentity, edition: number, file: string): string {
  return `${PREFIXES.plans}${formatFlightPath(identity)}/${edition}/${file}`;
}

export function buildPlanKey(identity: FlightIdentity, edition: number): string {
  return buildEditionKey(identity, edition, "plan.json");
}

export function buildRecordKey(identity: FlightIdentity): string {
  return `${PREFIXES.ledger}${formatFlightPath(identity)}.json`;
}

export function parseRecordKey(key: string): FlightIdentity | undefined {
  const [, date, name] = /^ledger\/([^/]+)\/([^/]+)\.json$/.exec(key) ?? [];
  return date ? parseFlightIdentity(date, name) : undefined;
}

/** The key of the log of an aircraft's API uploads. */
export function buildUploadLogKey(id: string): string {
  return `${PREFIXES.ledger}${PREFIXES.aircraft}${encodeURIComponent(id)}.json`;
}

function isAircraftId(id: string): boolean {
  return aircraftId.safeParse(id).success;
}

/** The possible keys of an aircraft, JSON first. Empty if `id` is not a valid aircraft id. */
export function listAircraftKeys(id: string): string[] {
  const extensions = isAircraftId(id) ? ["json", "yaml", "xlsx"] : [];
  return extensions.map((extension) => `${PREFIXES.aircraft}${id}.${extension}`);
}

export function parseAircraftKey(key: string): string | undefined {
  const id = /^aircraft\/(.+)\.(?:json|yaml|xlsx)$/.exec(key)?.[1];
  return id !== undefined && isAircraftId(id) ? id : undefined;
}

/** If the default key would exceed the S3 limit, it is truncated and suffixed with a hash of `inputKey`. */
export function buildReceiptKey(inputKey: string): string {
  const defaultKey = `${PREFIXES.outbox}${inputKey}.json`;
  if (Buffer.byteLength(defaultKey) <= MAX_KEY_BYTES) {
    return defaultKey;
  }
  const suffix = `~${createHash("sha256").update(inputKey).digest("hex").slice(0, 16)}.json`;
  // `encodeInto` never splits a character.
  const { read } = new TextEncoder().encodeInto(defaultKey, new Uint8Array(MAX_KEY_BYTES - suffix.length));
  return defaultKey.slice(0, read) + suffix;
}

/** The prefix that a mapping applies to: `inbox/acme/` for `mappings/inbox/acme.yaml`. */
export function parseMappingKey(key: string): string | undefined {
  const prefix = /^mappings\/(.+)\.(?:json|ya?ml)$/.exec(key)?.[1];
  return prefix && `${prefix}/`;
}

export function buildRequestKey(id: string): string {
  return `${PREFIXES.requests}${encodeURIComponent(id)}`;
}

export function buildSchedulePrefix(date: string): string {
  return `${PREFIXES.schedule}${date}/`;
}

export function buildReportKey(date: string, extension: "json" | "html"): string {
  return `${PREFIXES.reports}${date}.${extension}`;
}

export function buildReportPartKey(date: string, run: string, part: number): string {
  return `${PREFIXES.nights}${date}/${run}/${part}.json`;
}

/** The S3 console shows an empty object whose key ends in a slash as a folder. */
export function isDirectoryMarker(key: string): boolean {
  return key.endsWith("/");
}

/** The suffixes that upload clients use for a file before renaming it. */
export const TEMPORARY_SUFFIXES = [".tmp", ".filepart", ".part", ".partial", ".crdownload", "~"] as const;

/** Whether `key` is a partial upload, a hidden file, an Office lock file or an editor's backup. */
export function isTemporary(key: string): boolean {
  const name = key.slice(key.lastIndexOf("/") + 1).toLowerCase();
  return /^(\.|~\$)/.test(name) || TEMPORARY_SUFFIXES.some((suffix) => name.endsWith(suffix));
}
