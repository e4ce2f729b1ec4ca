// Validates untrusted aircraft and flight data. The parse functions throw an `InputError` with all errors of the file.

import { cacheAircraft, getCachedWarnings, getResolvedAircraft, isCachedAircraft } from "./aircraft-cache.ts";
import { type AircraftFile, aircraftFileSchema } from "./aircraft-file.ts";
import { DiagnosticCollector, type PathReporter } from "./diagnostic-collector.ts";
import { formatDiagnostics } from "./diagnostics/format.ts";
import type { FormattedDiagnostic } from "./diagnostics/schema.ts";
import { createInputError, type FlightIdentity } from "./errors.ts";
import { aircraftId } from "./fields.ts";
import type { Flight } from "./flight.ts";
import { type FlightFile, flightFileSchema, identitySchema } from "./flight-file.ts";
import { checkPlausibility } from "./plausibility/index.ts";
import { resolveAircraft } from "./resolve/aircraft.ts";
import { resolveFlight } from "./resolve/flight.ts";
import type { FlightPurpose } from "./resolve/items.ts";
import { isRecord, readShape } from "./shape/read.ts";
import { checkSize } from "./shape/size.ts";
import type { Units } from "./units.ts";

export interface ParsedFlight {
  /** The input with its ids normalised and its baggage packed. Parsing this file again gives the same flight. */
  file: FlightFile;
  aircraftFile: AircraftFile;
  flight: Flight;
}

/** The result is frozen, and resolved only once however many flights use it. */
export function parseAircraft(data: unknown): AircraftFile {
  const collector = new DiagnosticCollector();
  const file = readAircraft(data, collector, collector.root);
  collector.throwIfErrors();
  return file as AircraftFile;
}

/** The warnings about a valid aircraft: missing data and implausible values. */
export function listAircraftDiagnostics(file: AircraftFile): FormattedDiagnostic[] {
  const validFile = parseAircraft(file);
  return formatDiagnostics([
    ...getCachedWarnings(validFile),
    ...checkPlausibility(validFile, getResolvedAircraft(validFile, mergeUnits(validFile.units))),
  ]);
}

/** The flight's `aircraft` field, if it is an id that is safe as a file name and a bucket key. */
export function extractAircraftId(flightData: unknown): string | undefined {
  return isRecord(flightData) ? aircraftId.safeParse(flightData.aircraft).data : undefined;
}

/** The flight number, date and origin, if these are valid, regardless of other errors in `flightData`. */
export function extractIdentity(flightData: unknown): FlightIdentity | undefined {
  if (!isRecord(flightData) || !Array.isArray(flightData.legs)) {
    return undefined;
  }
  const { flight, date, legs } = flightData;
  return identitySchema.safeParse({ flight, date, origin: legs[0]?.from }).data;
}

/**
 * `aircraftFile` is the aircraft that the flight refers to by id. It is undefined if the aircraft is inline or was not
 * found.
 */
export function parseFlight(
  data: unknown,
  aircraftFile: AircraftFile | undefined,
  purpose: FlightPurpose = "plan",
): ParsedFlight {
  const collector = new DiagnosticCollector({ identity: extractIdentity(data) });
  const { root } = collector;
  const inlineAircraft = isRecord(data) && isRecord(data.aircraft) ? data.aircraft : undefined;
  // An inline aircraft is validated separately, so it is replaced by a placeholder id here.
  const flightData = inlineAircraft ? { ...(data as object), aircraft: "inline" } : data;
  if (!checkSize(flightData, root)) {
    collector.throwIfErrors();
  }
  const inputFile = readShape(flightFileSchema, flightData, root);
  const aircraft = inlineAircraft
    ? readAircraft(inlineAircraft, collector, root.at("aircraft"))
    : validateNamedAircraft(String(inputFile.aircraft), aircraftFile, root.at("aircraft"));
  const aircraftBinding = aircraft && {
    resolved: getResolvedAircraft(aircraft, mergeUnits(aircraft.units, inputFile.units)),
    fileUnits: aircraft.units,
  };
  const { file, flight } = resolveFlight(inputFile, aircraftBinding, purpose, root);
  collector.throwIfErrors();
  if (!aircraft || !flight || flight.legs.length !== file.legs.length) {
    throw createInputError("flight.unresolved");
  }
  return {
    file: inlineAircraft ? { ...file, aircraft } : file,
    aircraftFile: aircraft,
    flight: { ...flight, diagnostics: formatDiagnostics(collector.warnings) },
  };
}

/** Returns undefined if `data` has errors. */
function readAircraft(
  data: unknown,
  collector: DiagnosticCollector,
  reporter: PathReporter,
): AircraftFile | undefined {
  if (isCachedAircraft(data)) {
    return data;
  }
  const initialErrorCount = collector.errors.length;
  if (!checkSize(data, reporter)) {
    return undefined;
  }
  const file = readShape(aircraftFileSchema, data, reporter);
  const resolved = resolveAircraft(file, mergeUnits(file.units), reporter);
  // Aircraft warnings are cached and not added to each plan. Their paths are relative to the aircraft.
  const warnings = collector.warnings
    .splice(0)
    .map((warning) => ({ ...warning, path: warning.path?.slice(reporter.path.length) }));
  if (collector.errors.length > initialErrorCount) {
    return undefined;
  }
  cacheAircraft(file, resolved, warnings);
  return file;
}

function validateNamedAircraft(
  id: string,
  aircraftFile: AircraftFile | undefined,
  reporter: PathReporter,
): AircraftFile | undefined {
  if (aircraftFile === undefined) {
    reporter.report("aircraft.notFound", { aircraftId: id });
    return undefined;
  }
  const file = parseAircraft(aircraftFile);
  if (file.id.toLowerCase() !== id.toLowerCase()) {
    reporter.report("aircraft.idMismatch", { expectedId: id, receivedId: file.id });
    return undefined;
  }
  return file;
}

/** The flight's units, with the aircraft's units as defaults. */
function mergeUnits(aircraft: Units, flight: Partial<Units> = {}): Units {
  // An invalid weight unit is retained, so that no weight is validated in a guessed unit.
  const weight = flight.weight ?? aircraft.weight;
  const length = flight.length || aircraft.length;
  const volume = flight.volume || aircraft.volume;
  return volume === undefined ? { weight, length } : { weight, length, volume };
}
