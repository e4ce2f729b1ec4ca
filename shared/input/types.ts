import type { AircraftFile } from "../domain/aircraft-file.ts";
import type { Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import { createInputError, type InputError } from "../domain/errors.ts";
import type { ReadColumn } from "./summary.ts";

/** A file in any supported format. `name` is used only in errors; the format is detected from `bytes`. */
export interface InputFile {
  name?: string;
  bytes: Uint8Array;
}

export type FileKind = "aircraft" | "flight" | "loadList";

export type { RawRecord } from "../domain/shape/read.ts";

/** The unvalidated fields of the flight that a list is joined to. Their errors are reported on the flight. */
export interface FlightContext {
  flight?: string;
  date?: string;
  registration?: string;
  weightUnit?: string;
  /** The airports of the route, in order. */
  stops: string[];
  aircraft?: AircraftFile;
}

/** The flight as identified in a list. A message has no year, and may have no month. */
export interface FlightReference {
  flight?: string;
  date?: string;
  day?: number;
  month?: number;
  station?: string;
  registration?: string;
  aircraft?: string;
}

/** A file's content in the shape of the JSON formats, not yet validated. */
export interface RawInput {
  kind: FileKind;
  data: unknown;
  /** Adds source locations to a diagnostic about `data`. Undefined if `diagnostics` already reports the cause. */
  locate(diagnostic: Diagnostic): Diagnostic | undefined;
  /** The reader's warnings and non-fatal errors. */
  diagnostics: Diagnostic[];
  /** The likely cause of any errors. Reported only together with them. */
  cause?: Diagnostic;
  flightReference?: FlightReference;
  /** Set for a table. */
  columns?: ReadColumn[];
  /** Set for the CPM of the inbound flight, whose load is already aboard. */
  isInbound?: boolean;
}

export function createSizeError(
  quantity: string,
  maxCount: number,
  content = "flight or aircraft",
): InputError {
  return createInputError("file.tooLarge", { quantity, maxCount, content });
}

/** Normalises a name for comparison, because teletype and typists may drop case and punctuation. */
export function toAlphanumeric(text: string): string {
  return text
    .normalize("NFKD")
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, "");
}

export function omitUndefinedFields(data: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
}
