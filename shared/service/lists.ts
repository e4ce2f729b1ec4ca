// Finds the mapping for an uploaded table or message, and the stored flight that a list belongs to.

import pMap from "p-map";
import { createDiagnostic } from "../domain/diagnostics/diagnostic.ts";
import type { FlightIdentity } from "../domain/errors.ts";
import { findMatchingFlights, type ListIdentity, matchesDate } from "../input/index.ts";
import { MAX_INPUT_BYTES } from "../input/limits.ts";
import { listRouteAirports } from "../store/flight-record.ts";
import {
  listDates,
  listFlights,
  READ_CONCURRENCY,
  readFlightRecord,
} from "../store/flight-record-storage.ts";
import type { EncodedFile, ListName } from "../store/inputs.ts";
import { formatFlightPath, PREFIXES, parseMappingKey } from "../store/keys.ts";
import type { RejectedResult } from "../store/receipts.ts";
import { formatDateInZone } from "./calendar.ts";
import { listNumberVariants } from "./flight-numbers.ts";
import { encodeFile } from "./input-parser.ts";
import { createRejection, TOO_LARGE_ERROR } from "./rejections.ts";
import type { Service } from "./service.ts";

/** The mapping with the longest prefix of `key`. If both JSON and YAML exist, the later upload wins. */
export async function findMapping(
  { bucket }: Service,
  key: string,
): Promise<EncodedFile | RejectedResult | undefined> {
  const getMatchLength = (mapping: { key: string }): number => {
    const prefix = parseMappingKey(mapping.key);
    return prefix !== undefined && key.startsWith(prefix) ? prefix.length : 0;
  };
  const [bestMatch] = (await bucket.list(PREFIXES.mappings))
    .filter((object) => getMatchLength(object) > 0)
    .sort((a, b) => getMatchLength(b) - getMatchLength(a) || b.modified.getTime() - a.modified.getTime());
  const object = bestMatch && (await bucket.get(bestMatch.key, { maxBytes: MAX_INPUT_BYTES }));
  if (object && !object.bytes) {
    return { ...createRejection(TOO_LARGE_ERROR), file: object.key };
  }
  return object?.bytes && encodeFile({ name: object.key, bytes: object.bytes });
}

/** Returns the single stored flight that `list` identifies, or a rejection. */
export async function findFlightForList(
  service: Service,
  list: ListIdentity & { flight: string },
): Promise<{ flight: FlightIdentity; name: ListName } | RejectedResult> {
  const { bucket } = service;
  const dates = list.date ? [list.date] : (await listDates(bucket)).filter((date) => matchesDate(list, date));
  const numbers = listNumberVariants(list.flight);
  const searches = dates.flatMap((date) => numbers.map((flightNumber) => ({ date, flightNumber })));
  const options = { concurrency: READ_CONCURRENCY };
  const flights = await pMap(searches, (search) => listFlights(bucket, search), options);
  const records = await pMap(flights.flat(), (flight) => readFlightRecord(bucket, flight), options);
  const candidates = records.flatMap((stored) =>
    stored?.value.currentInput ? { ...stored.value.flight, route: listRouteAirports(stored.value) } : [],
  );
  const matches = findMatchingFlights(list, candidates, formatDateInZone(service.timeZone, service.now()));
  if (matches.length === 1) {
    const [{ route, ...flight }] = matches;
    const { kind, station = flight.origin } = list;
    const isFromStop = station !== flight.origin && route.includes(station);
    return { flight, name: isFromStop ? `${kind} ${station}` : kind };
  }
  const { flight, date, station } = list;
  const parameters = { flight, date, day: date ? undefined : list.day, station };
  return createRejection(
    matches.length === 0
      ? createDiagnostic("list.flightNotStored", parameters)
      : createDiagnostic("list.flightAmbiguous", { ...parameters, matches: matches.map(formatFlightPath) }),
  );
}
