// Identifies the flight of a load list that is submitted without a flight file.

import { InputError } from "../domain/errors.ts";
import { isSameFlightNumber } from "../domain/flight-number.ts";
import { matchesDate } from "./dates.ts";
import { detectContent } from "./detect-format.ts";
import { readMapping } from "./mapping.ts";
import { readRawInput } from "./raw-input.ts";
import { inferListKind, type ListKind } from "./result.ts";
import { tryParseJson } from "./structured/json.ts";
import { detectDataKind } from "./structured/kind.ts";
import type { FlightReference, InputFile } from "./types.ts";

export interface ListIdentity extends FlightReference {
  kind: ListKind;
}

interface FlightCandidate {
  flight: string;
  date: string;
  origin: string;
  /** The airports, in order. */
  route?: string[];
}

/** About half a month, so that a day of the month is unambiguous. */
const MAX_DATE_OFFSET_MS = 14 * 86_400_000;

/** Undefined for a flight file, an aircraft file, or a file that cannot be parsed. */
export async function identifyList(
  source: InputFile,
  mapping?: InputFile,
): Promise<ListIdentity | undefined> {
  try {
    const content = detectContent(source.bytes);
    const data = content.format === "json" ? tryParseJson(content.text) : undefined;
    if (data !== undefined && detectDataKind(data) !== "loadList") {
      return undefined;
    }
    const rawInput = await readRawInput(content, { stops: [] }, mapping && (await readMapping(mapping)));
    return rawInput.kind === "loadList"
      ? { ...rawInput.flightReference, kind: inferListKind(content.format) }
      : undefined;
  } catch (error) {
    if (error instanceof InputError) {
      return undefined;
    }
    throw error;
  }
}

/** The candidates that match `list`. Joining is safe only if there is exactly one. */
export function findMatchingFlights<Flight extends FlightCandidate>(
  list: ListIdentity,
  candidates: Flight[],
  today: string,
): Flight[] {
  const { flight, station, kind } = list;
  const matches = candidates.filter(
    (other) =>
      flight !== undefined && isSameFlightNumber(other.flight, flight) && matchesDate(list, other.date),
  );
  const recentMatches = matches.filter(
    ({ date }) => Math.abs(Date.parse(date) - Date.parse(today)) <= MAX_DATE_OFFSET_MS,
  );
  const dateMatches = recentMatches.length > 0 ? recentMatches : matches;
  const stationMatches = dateMatches.filter(({ origin, route = [] }) =>
    [origin, ...route.slice(0, -1)].includes(station ?? origin),
  );
  // A CPM is sent to the next station, so a CPM from a station outside the route describes the inbound leg.
  return stationMatches.length === 0 && kind === "cpm" ? dateMatches : stationMatches;
}
