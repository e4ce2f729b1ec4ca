import type { VNode } from "preact";
import { formatTimeOfDay } from "../../format.ts";
import type { FlightRef } from "../../server/api.ts";
import {
  fetchFlightStatus,
  getStatusSignal,
  isFresh,
  POLL_INTERVAL_MS,
  type StatusCacheEntry,
} from "../../server/status-cache.ts";
import { useOnMount, usePolling } from "./hooks.ts";
import { Notice } from "./notice.tsx";

export interface LiveStatus extends StatusCacheEntry {
  /** False if the last request failed or the status is stale. No edition is then shown as current. */
  isFresh: boolean;
}

/** Subscribes to the cached status, and refreshes it once on mount. */
export function useFlightStatus(flight: FlightRef): LiveStatus {
  const entry = getStatusSignal(flight).value;
  useOnMount(() => refreshFlightStatus(flight));
  return { ...entry, isFresh: isFresh(entry) };
}

/** Also polls the status. Screens use this hook; their dialogs use `useFlightStatus`. */
export function usePolledFlightStatus(flight: FlightRef): LiveStatus {
  usePolling(() => refreshFlightStatus(flight), POLL_INTERVAL_MS);
  return useFlightStatus(flight);
}

/** Never rejects: the error is stored in the status cache and displayed from there. */
export function refreshFlightStatus(flight: FlightRef): Promise<unknown> {
  return fetchFlightStatus(flight).catch(() => undefined);
}

export function ConnectionNotice({ live: { error, fetchedAt } }: { live: LiveStatus }): VNode | null {
  return error === undefined ? null : (
    <Notice tone="bad" title="The edition in force is unknown.">
      {error instanceof Error ? error.message : ""}{" "}
      {fetchedAt && `Last response at ${formatTimeOfDay(fetchedAt)}.`}
    </Notice>
  );
}
