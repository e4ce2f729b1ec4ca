// Parses a submitted input, or resolves a stored one, with the current aircraft data.

import { createDiagnostic } from "../domain/diagnostics/diagnostic.ts";
import { formatDiagnostic, mergeDiagnostics } from "../domain/diagnostics/format.ts";
import { type FlightIdentity, InputError } from "../domain/errors.ts";
import {
  type FlightReadResult,
  type InputFile,
  mergeList,
  type ReadFlightOptions,
  readFlightInputFile,
} from "../input/index.ts";
import { type FlightRecord, getLatestParsedInput } from "../store/flight-record.ts";
import {
  type AircraftVersion,
  type EncodedFile,
  getListKind,
  type ListName,
  type ParsedInput,
  type SubmittedInput,
} from "../store/inputs.ts";
import type { AircraftRepository, StoredAircraft } from "./aircraft-repository.ts";
import { listClientDiagnostics } from "./client-diagnostics.ts";
import type { Service } from "./service.ts";
import type { InputParseFailure, InputParseResult, InputParseSuccess } from "./state-machine/commands.ts";
import { isSameLoad, setFinalLegs } from "./state-machine/flight-files.ts";

export function encodeFile({ name, bytes }: InputFile): EncodedFile {
  return { name, base64: Buffer.from(bytes).toString("base64") };
}

export function decodeFile({ name, base64 }: EncodedFile): InputFile {
  return { name, bytes: Buffer.from(base64, "base64") };
}

/** The identity of the parsed flight, if it could be determined. */
export function getParsedIdentity(parseResult: InputParseResult): FlightIdentity | undefined {
  if ("error" in parseResult) {
    return parseResult.error.identity;
  }
  const { flight, date, legs } = parseResult.parsedInput.flight;
  return { flight, date, origin: legs[0].from };
}

export async function parseSubmittedFile(
  repository: AircraftRepository,
  input: SubmittedInput,
  purpose?: ReadFlightOptions["purpose"],
): Promise<(InputParseSuccess & { parsed: FlightReadResult }) | InputParseFailure> {
  let aircraft: AircraftVersion | undefined;
  let stored: StoredAircraft | undefined;
  try {
    const parsed = await readFlightInputFile(decodeFile(input.flight), {
      load: input.load && decodeFile(input.load),
      mapping: input.mapping && decodeFile(input.mapping),
      purpose,
      async findAircraft(id) {
        stored = await repository.find(id);
        aircraft = { id, version: stored?.version };
        return stored?.file;
      },
    });
    const diagnostics = mergeDiagnostics(listClientDiagnostics(input), parsed.readerDiagnostics);
    const parsedInput = { flight: parsed.file, diagnostics, listItemIds: parsed.listed };
    return { parsedInput, aircraftFile: parsed.aircraftFile, notes: { read: parsed.read }, aircraft, parsed };
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    const isAircraftMissing = aircraft !== undefined && !stored?.file;
    return { aircraft, isAircraftMissing, error: explainInvalidAircraft(error, stored) };
  }
}

/** For callers that store nothing. Throws an `InputError` for invalid input. */
export async function parseInputOrThrow(
  ...args: Parameters<typeof parseSubmittedFile>
): Promise<FlightReadResult> {
  const parseResult = await parseSubmittedFile(...args);
  if ("error" in parseResult) {
    throw parseResult.error;
  }
  return parseResult.parsed;
}

/** Parses a flight that is to be issued. Inline aircraft data under a stored aircraft's id is rejected or flagged. */
export async function parseForIssue(service: Service, input: SubmittedInput): Promise<InputParseResult> {
  const parseResult = await parseSubmittedFile(service.aircraftRepository, input);
  if ("error" in parseResult || parseResult.aircraft) {
    return parseResult;
  }
  const { id } = parseResult.aircraftFile;
  if (!(await service.aircraftRepository.has(id))) {
    return parseResult;
  }
  if (service.forbidInlineAircraft) {
    const error = createDiagnostic("aircraft.inlineForbidden", { aircraftId: id }, { path: ["aircraft"] });
    const identity = getParsedIdentity(parseResult);
    return { error: new InputError([error], { file: input.flight.name, identity }) };
  }
  const parsedInput = { ...parseResult.parsedInput, ownAircraft: true } as const;
  const warning = formatDiagnostic(createDiagnostic("aircraft.inlineOverridesStored", { aircraftId: id }));
  return { ...parseResult, parsedInput, notes: { ...parseResult.notes, diagnostics: [warning] } };
}

/** Joins a stored input with the current aircraft data. The state machine validates the combination. */
export async function resolveParsedInput(
  repository: AircraftRepository,
  { source, ...parsedInput }: ParsedInput,
): Promise<InputParseResult> {
  if (source) {
    const reparsed = await parseSubmittedFile(repository, source);
    parsedInput.diagnostics =
      "error" in reparsed ? listClientDiagnostics(source) : reparsed.parsedInput.diagnostics;
  }
  const id = parsedInput.flight.aircraft;
  if (typeof id !== "string") {
    return { parsedInput, aircraftFile: id };
  }
  const stored = await repository.find(id);
  const aircraft = { id, version: stored?.version };
  if (stored?.file) {
    return { parsedInput, aircraftFile: stored.file, aircraft };
  }
  const notFound = createDiagnostic("aircraft.notFound", { aircraftId: id }, { path: ["aircraft"] });
  const error = explainInvalidAircraft(new InputError([notFound]), stored);
  return { aircraft, isAircraftMissing: true, error };
}

/** Merges a list into the stored flight, or into the newer input that a lock rejected. */
export async function parseAndMergeList(
  repository: AircraftRepository,
  input: SubmittedInput,
  record: FlightRecord,
): Promise<InputParseResult> {
  const base = await resolveParsedInput(repository, getLatestParsedInput(record) as ParsedInput);
  if ("error" in base) {
    return base;
  }
  const { parsedInput, aircraftFile, aircraft } = base;
  const name = input.list as ListName;
  const kind = getListKind(name);
  try {
    const merged = await mergeList({
      flight: parsedInput.flight,
      aircraft: aircraftFile,
      listed: { [kind]: parsedInput.listItemIds?.[name] },
      list: decodeFile(input.flight),
      mapping: input.mapping && decodeFile(input.mapping),
    });
    // Only a CPM reports how the aircraft is loaded. Any other change of load makes the flight preliminary again.
    const remainsFinal = kind === "cpm" || isSameLoad(merged.file, parsedInput.flight);
    const flight = remainsFinal ? merged.file : setFinalLegs(merged.file, []);
    const listDiagnostics = { ...parsedInput.listDiagnostics, [name]: merged.readerDiagnostics };
    const listItemIds = { ...parsedInput.listItemIds, [name]: merged.listed[kind] };
    const notes = { read: merged.read, removed: merged.removed };
    return { ...base, parsedInput: { ...parsedInput, flight, listItemIds, listDiagnostics }, notes };
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    return {
      aircraft,
      error: new InputError(error.rawDiagnostics, { file: error.file, identity: record.flight }),
    };
  }
}

/** The flight's latest input: the stored parsed form or, if parsing failed, its original bytes. */
export function resolveLatestInput(service: Service, record: FlightRecord): Promise<InputParseResult> {
  const { aircraftRepository } = service;
  const { input } = record.lastProcessed;
  if (!input) {
    return resolveParsedInput(aircraftRepository, record.currentInput as ParsedInput);
  }
  return input.list ? parseAndMergeList(aircraftRepository, input, record) : parseForIssue(service, input);
}

/** The parser reports an invalid stored aircraft as not found, so replace that error with the aircraft's errors. */
function explainInvalidAircraft(error: InputError, stored: StoredAircraft | undefined): InputError {
  if (!stored?.errors) {
    return error;
  }
  const path = ["aircraft"];
  // Drop the line number, which would be mistaken for a line of the flight file.
  const aircraftErrors = stored.errors.map((diagnostic) => ({
    ...diagnostic,
    path: [...path, ...(diagnostic.path ?? [])],
    location: { ...diagnostic.location, line: undefined },
  }));
  const flightErrors = error.rawDiagnostics.filter(({ code }) => code !== "aircraft.notFound");
  const summary = createDiagnostic("aircraft.storedDataInvalid", { key: stored.key }, { path });
  return new InputError([summary, ...aircraftErrors, ...flightErrors], error);
}
