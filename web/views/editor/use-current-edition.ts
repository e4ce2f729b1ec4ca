// Compares the displayed draft with the flight's current edition.

import { useLayoutEffect, useMemo } from "preact/hooks";
import { compareDrafts, type DraftChange } from "../../editing/compare.ts";
import { createEditionSession } from "../../editor-state/open-flight.ts";
import type { FlightRef } from "../../server/api.ts";
import { type LoadedEdition, loadEdition } from "../../server/editions.ts";
import { getFlightEtag, getLatestEditionNumber } from "../../server/flight-status.ts";
import type { LiveStatus } from "../common/live-status.tsx";
import { type RequestResult, useRequest } from "../common/use-request.ts";
import type { EditorState } from "./use-editor-state.ts";

export interface CurrentEditionState extends LiveStatus {
  /** The current edition, or the last edition of a withdrawn flight. Absent until it is loaded. */
  latestEdition?: LoadedEdition;
  loadError?: unknown;
  /** Changes from `latestEdition` to the draft. */
  differences?: DraftChange[];
  /** The draft equals the current edition, ignoring `preparedBy`. */
  matchesDraft: boolean;
  /** The flight changed on the server after the user loaded it. */
  hasRemoteChange: boolean;
}

/** Loads `edition`, if it is defined. A new `refreshToken` retries a failed request. */
export function useEdition(
  flight: FlightRef,
  edition?: number,
  refreshToken?: number,
): RequestResult<LoadedEdition | undefined> {
  const load = async () => (edition === undefined ? undefined : loadEdition(flight, edition));
  return useRequest(`${edition}`, load, refreshToken);
}

/** `canReplace` is false while a new edition would interrupt a drag, a solve or a dialog. */
export function useCurrentEdition(
  state: EditorState,
  live: LiveStatus,
  canReplace: boolean,
): CurrentEditionState {
  const { session, draft, flightKey } = state;
  const { status } = live;
  const { value: latest, error: loadError } = useEdition(
    flightKey,
    getLatestEditionNumber(status),
    live.fetchedAt,
  );
  const differences = useMemo(() => latest && compareDrafts(latest.draft, draft), [latest, draft]);
  const matchesDraft =
    status?.state === "issued" && Boolean(differences?.every(({ path }) => path[0] === "preparedBy"));
  const etag = getFlightEtag(status);
  const isEtagStale = live.fetchedAt !== undefined && etag !== session.follows;

  useLayoutEffect(() => {
    const { route } = session;
    const tracksCurrent = route.view === "flight" && route.edition === undefined;
    const isNewEdition = latest?.number !== session.edition;
    if (tracksCurrent && status && latest && canReplace && (isEtagStale || isNewEdition)) {
      const changes = compareDrafts(draft, latest.draft);
      const outcome = { kind: "replaced", edition: latest.number, changes } as const;
      state.replaceSession(createEditionSession(route, latest, status), isNewEdition ? outcome : undefined);
    } else if (isEtagStale && matchesDraft) {
      // For example, the user issued this draft but the response was lost.
      state.setEtag(etag);
    }
  });

  const hasRemoteChange = isEtagStale && !matchesDraft;
  return { ...live, latestEdition: latest, loadError, differences, matchesDraft, hasRemoteChange };
}
