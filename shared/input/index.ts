// The entry point of input parsing: converts bytes in any supported format to a validated aircraft or flight.

import type { AircraftFile } from "../domain/aircraft-file.ts";
import { createDiagnostic, isError } from "../domain/diagnostics/diagnostic.ts";
import { createInputError, type FlightIdentity, InputError } from "../domain/errors.ts";
import type { FlightFile } from "../domain/flight-file.ts";
import { extractAircraftId, extractIdentity, parseAircraft, parseFlight } from "../domain/parse.ts";
import type { FlightPurpose } from "../domain/resolve/items.ts";
import { type DetectedContent, detectContent } from "./detect-format.ts";
import { collectInputErrors, runWithFileContext, tryParse } from "./errors.ts";
import { readMapping } from "./mapping.ts";
import { readRawInput } from "./raw-input.ts";
import { buildReadResult, type FlightReadResult, type ItemIdsByListKind } from "./result.ts";
import { tryParseJson } from "./structured/json.ts";
import { detectDataKind } from "./structured/kind.ts";
import { salvageIdentity } from "./structured/salvage.ts";
import type { FileKind, InputFile, RawInput } from "./types.ts";

export { matchesDate } from "./dates.ts";
export { findMatchingFlights, identifyList, type ListIdentity } from "./identify.ts";
export { readMapping } from "./mapping.ts";
export type { FlightReadResult, ItemIdsByListKind, ListKind } from "./result.ts";
export type { FileKind, InputFile } from "./types.ts";

export interface ReadFlightOptions {
  /** Called at most once, with an id that is safe as a file name and a bucket key. */
  findAircraft(id: string): Promise<AircraftFile | undefined>;
  /** A list of items, a UWS or a CPM, to join to the flight. */
  load?: InputFile;
  /** The operator's headings, units and values, applied to any of these files that is a table. */
  mapping?: InputFile;
  /** `check` retains a CPM's positions and requires a position for every item. `plan`, the default, discards them. */
  purpose?: FlightPurpose;
}

export interface MergeListInput {
  flight: FlightFile;
  aircraft: AircraftFile;
  /** From the previous `FlightReadResult` of this flight. */
  listed?: ItemIdsByListKind;
  list: InputFile;
  mapping?: InputFile;
}

/** The fast path: JSON is validated without line numbers, and is parsed again as a tree only if it has errors. */
function parseJsonContent(content: DetectedContent): unknown {
  return content.format === "json" ? tryParseJson(content.text) : undefined;
}

function validateRawInput<Result>(rawInput: RawInput, parse: (data: unknown) => Result): Result {
  const { result, errors } = tryParse(() => parse(rawInput.data));
  if (result === undefined || rawInput.diagnostics.some(isError)) {
    throw new InputError(collectInputErrors(rawInput, errors));
  }
  return result;
}

export function readAircraftInputFile(source: InputFile): Promise<AircraftFile> {
  return runWithFileContext(source, async () => {
    const content = detectContent(source.bytes);
    if (content.format === "xlsx") {
      const { readWorkbook } = await import("./xlsx/index.ts");
      const { readAircraftSheets, isAircraftWorkbook } = await import("./table/aircraft.ts");
      const sheets = readWorkbook(content.bytes);
      if (isAircraftWorkbook(sheets)) {
        return validateRawInput(readAircraftSheets(sheets), parseAircraft);
      }
    }
    if (content.format !== "json" && content.format !== "yaml") {
      throw createInputError("file.notAircraft");
    }
    const data = parseJsonContent(content);
    const fastResult = data === undefined ? undefined : tryParse(() => parseAircraft(data)).result;
    if (fastResult) {
      return fastResult;
    }
    const rawInput = await readRawInput(content);
    if (rawInput.kind !== "aircraft" && extractIdentity(rawInput.data)) {
      throw createInputError("file.wrongKind", { received: "a flight", expected: "an aircraft" });
    }
    return validateRawInput(rawInput, parseAircraft);
  });
}

export function readFlightInputFile(
  source: InputFile,
  options: ReadFlightOptions,
): Promise<FlightReadResult> {
  const { load, purpose = "plan" } = options;
  let content: DetectedContent | undefined;
  let data: unknown;
  let aircraft: AircraftFile | undefined;
  let aircraftId: string | undefined;

  async function findAircraft(): Promise<void> {
    const id = extractAircraftId(data);
    if (id !== undefined && id !== aircraftId) {
      aircraftId = id;
      aircraft = await options.findAircraft(id);
    }
  }

  function extractFlightIdentity(): FlightIdentity | undefined {
    const hasSyntaxError = data === undefined && (content?.format === "json" || content?.format === "yaml");
    return hasSyntaxError && content && "text" in content
      ? salvageIdentity(content.text)
      : extractIdentity(data);
  }

  async function readAndValidate(): Promise<FlightReadResult> {
    const mapping = options.mapping && (await readMapping(options.mapping));
    content = detectContent(source.bytes);
    data = load ? undefined : parseJsonContent(content);
    await findAircraft();
    const fastResult =
      data === undefined ? undefined : tryParse(() => parseFlight(data, aircraft, purpose)).result;
    if (fastResult) {
      return buildReadResult(fastResult, { format: content.format, diagnostics: [] });
    }
    const rawInput = await readRawInput(content, undefined, mapping);
    data = rawInput.data;
    if (rawInput.kind !== "flight") {
      const error =
        rawInput.kind === "aircraft"
          ? createDiagnostic("file.wrongKind", { received: "an aircraft", expected: "a flight" })
          : createDiagnostic("file.listWithoutFlight");
      throw new InputError([error, ...rawInput.diagnostics.filter(isError)]);
    }
    await findAircraft();
    if (load) {
      const { joinList } = await import("./join/index.ts");
      return joinList({ flight: rawInput, load, mapping, aircraft, purpose });
    }
    const parsed = validateRawInput(rawInput, () => parseFlight(data, aircraft, purpose));
    return buildReadResult(parsed, { ...rawInput, format: content.format });
  }

  return runWithFileContext(source, readAndValidate, extractFlightIdentity);
}

/**
 * Replaces the flight's previous list of the same kind with `list`. `removed` has the ids of the items that were
 * dropped.
 */
export function mergeList(merge: MergeListInput): Promise<FlightReadResult & { removed: string[] }> {
  const { flight, aircraft, listed = {}, list } = merge;
  async function readAndJoin(): Promise<FlightReadResult & { removed: string[] }> {
    const { joinList } = await import("./join/index.ts");
    const result = await joinList({
      flight: { kind: "flight", data: flight, locate: (diagnostic) => diagnostic, diagnostics: [] },
      load: list,
      mapping: merge.mapping && (await readMapping(merge.mapping)),
      aircraft,
      purpose: "plan",
      listed,
    });
    const retainedIds = new Set(result.file.load.map(({ id }) => id));
    return { ...result, removed: flight.load.map(({ id }) => id).filter((id) => !retainedIds.has(id)) };
  }
  return runWithFileContext(list, readAndJoin, () => extractIdentity(flight));
}

/** Throws an `InputError` if the file cannot be parsed. */
export function detectFileKind(source: InputFile, mapping?: InputFile): Promise<FileKind> {
  return runWithFileContext(source, async () => {
    const content = detectContent(source.bytes);
    const data = parseJsonContent(content);
    return data === undefined
      ? (await readRawInput(content, undefined, mapping && (await readMapping(mapping)))).kind
      : detectDataKind(data);
  });
}
