// Converts a caller's bytes, text or objects to validated files.

import type { AircraftFile } from "../domain/aircraft-file.ts";
import { createDiagnostic, type Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import { InputError } from "../domain/errors.ts";
import { extractAircraftId, type ParsedFlight, parseAircraft, parseFlight } from "../domain/parse.ts";
import { joinPreviousPlan } from "../domain/previous/index.ts";
import { type PreviousPlan, parsePreviousPlan } from "../domain/previous/plan.ts";
import type { FlightPurpose } from "../domain/resolve/items.ts";
import { type InputFile, readAircraftInputFile, readFlightInputFile } from "../input/index.ts";
import type { Content, FlightInput } from "./types.ts";

/** The part of the input, as reported in `InputError.file`. */
type InputPart = "flight" | "aircraft" | "load" | "mapping" | "previous" | "plan" | "options";

export function createPartError(part: InputPart, diagnostic: Diagnostic): InputError {
  return new InputError([diagnostic], { file: part });
}

export async function readAircraftContent(content: Content): Promise<AircraftFile> {
  if (isFileContent(content)) {
    return readAircraftInputFile(toInputFile("aircraft", content));
  }
  return runWithPartName("aircraft", () => parseAircraft(content));
}

/** The flight, joined to its previous plan. */
export async function readFlightInput(input: FlightInput, purpose: "plan" | "check"): Promise<ParsedFlight> {
  const previous = readPrevious(input?.previous);
  const parsed = await readParts(input, purpose === "check" && previous ? "recheck" : purpose);
  return joinPreviousPlan(parsed, previous, { purpose });
}

function readPrevious(content: Content | undefined): PreviousPlan | undefined {
  if (content === undefined) {
    return undefined;
  }
  return parsePreviousPlan(isFileContent(content) ? toInputFile("previous", content).bytes : content);
}

async function readParts(input: FlightInput, purpose: FlightPurpose): Promise<ParsedFlight> {
  // A flight file also has a `flight` field, its flight number, which would otherwise be parsed as file content.
  if (input?.flight === undefined || Object.hasOwn(input, "legs")) {
    throw createPartError("flight", createDiagnostic("input.flightMissing"));
  }
  const findAircraft = async (id: string): Promise<AircraftFile | undefined> => {
    const content = typeof input.aircraft === "function" ? await input.aircraft(id) : input.aircraft;
    return content === undefined ? undefined : readAircraftContent(content);
  };
  if (isFileContent(input.flight) || input.load !== undefined) {
    const load = input.load === undefined ? undefined : toInputFile("load", input.load);
    const mapping = input.mapping === undefined ? undefined : toInputFile("mapping", input.mapping);
    return readFlightInputFile(toInputFile("flight", input.flight), { findAircraft, load, mapping, purpose });
  }
  const id = extractAircraftId(input.flight);
  const aircraft = id === undefined ? undefined : await findAircraft(id);
  return runWithPartName("flight", () => parseFlight(input.flight, aircraft, purpose));
}

function isFileContent(content: Content): boolean {
  return typeof content === "string" || content instanceof Uint8Array || content instanceof ArrayBuffer;
}

function toInputFile(name: InputPart, content: Content): InputFile {
  if (content instanceof Uint8Array) {
    return { name, bytes: content };
  }
  if (content instanceof ArrayBuffer) {
    return { name, bytes: new Uint8Array(content) };
  }
  const text = typeof content === "string" ? content : JSON.stringify(content);
  return { name, bytes: new TextEncoder().encode(text) };
}

function runWithPartName<Result>(part: InputPart, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.rawDiagnostics, { file: part, identity: error.identity })
      : error;
  }
}
