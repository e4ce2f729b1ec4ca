// Converts a `FlightRecord` to the API's response bodies.

import {
  computeEtag,
  type EditionRecord,
  type FlightRecord,
  getCurrentLegIndex,
  getLastChange,
  listEditions,
  listRouteAirports,
} from "../../shared/store/flight-record.ts";
import { formatFlightName } from "../../shared/store/keys.ts";
import { buildFlightProgress } from "../../shared/store/progress.ts";
import type { DayFlight, EditionEntry, EditionsBody, FlightState, HistoryEntry } from "./schemas.ts";

export function toFlightState(record: FlightRecord): FlightState {
  const state = getLastChange(record);
  const progress = buildFlightProgress(record);
  return {
    state: state.state,
    ...(state.state === "issued" ? { edition: state.edition } : { reason: state.reason }),
    etag: computeEtag(record),
    updated: state.time,
    ...progress,
    route: listRouteAirports(record),
    registration: record.currentInput?.flight.registration,
    departure: progress.legs.at(getCurrentLegIndex(record))?.departure,
  };
}

export function toDayFlight(record: FlightRecord): DayFlight {
  const { flight, summary } = record;
  return { name: formatFlightName(flight), ...flight, ...toFlightState(record), summary };
}

export function toEditionsBody(record: FlightRecord): EditionsBody {
  return {
    ...toFlightState(record),
    editions: listEditions(record).map(toEditionEntry),
    history: toHistoryEntries(record),
    pinned: record.currentInput?.pins?.map(({ id }) => id) ?? [],
  };
}

function toEditionEntry(editionRecord: EditionRecord): EditionEntry {
  const { edition, time: issued, cause, submission, status, files, changes, ownAircraft } = editionRecord;
  const { channel, key: input, by } = submission;
  const lastMinute = editionRecord.lastMinute && true;
  return { edition, issued, cause, channel, input, by, status, files, changes, lastMinute, ownAircraft };
}

function toHistoryEntries({ changes, steps }: FlightRecord): HistoryEntry[] {
  const withdrawals = changes.flatMap((change) =>
    change.state === "withdrawn" && change.cause !== "cancel"
      ? { ...change, kind: change.state, leg: undefined, edition: undefined }
      : [],
  );
  return [...steps, ...withdrawals]
    .map(({ kind, time, leg: legIndex, edition, reason, submission: { key, by } }) => {
      const leg = legIndex === undefined ? undefined : legIndex + 1;
      return { kind, time, leg, edition, reason, by, input: key };
    })
    .sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
}
