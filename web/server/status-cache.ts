// The page's single source of each flight's status and current edition.

import { type Signal, signal } from "@preact/signals";
import type { EditionsBody } from "../../functions/api/schemas.ts";
import { type FlightRef, getEditions, isKnownFlight } from "./api.ts";

export type FlightStatus = EditionsBody;

export interface StatusCacheEntry {
  /** From the last successful request. Absent if the flight does not exist. */
  status?: FlightStatus;
  /** Start time of the last successful request, in epoch milliseconds. */
  fetchedAt?: number;
  /** The error of the last request, if it failed. */
  error?: unknown;
}

export const POLL_INTERVAL_MS = 10_000;
const MAX_STATUS_AGE_MS = 30_000;

const statusCache = new Map<string, Signal<StatusCacheEntry>>();

export function getStatusSignal({ date, name }: FlightRef): Signal<StatusCacheEntry> {
  const entry = statusCache.get(date + name) ?? signal<StatusCacheEntry>({});
  statusCache.set(date + name, entry);
  return entry;
}

export function isFresh({ fetchedAt = 0, error }: StatusCacheEntry): boolean {
  return error === undefined && Date.now() - fetchedAt < MAX_STATUS_AGE_MS;
}

/** Updates the cache from the server. A slow response never overwrites the response to a later request. */
export async function fetchFlightStatus(key: FlightRef): Promise<FlightStatus | undefined> {
  const entry = getStatusSignal(key);
  const requestedAt = Date.now();
  const updateEntry = (update: StatusCacheEntry): void => {
    if (requestedAt >= (entry.value.fetchedAt ?? 0)) {
      entry.value = { ...entry.value, ...update };
    }
  };
  // Notify subscribers now, because the cached status may have become stale.
  updateEntry({});
  try {
    const isKnown = entry.value.status !== undefined || (await isKnownFlight(key));
    updateEntry({
      status: isKnown ? await getEditions(key) : undefined,
      fetchedAt: requestedAt,
      error: undefined,
    });
    return entry.value.status;
  } catch (error) {
    updateEntry({ error });
    throw error;
  }
}
