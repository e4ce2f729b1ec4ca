import type { AircraftFile } from "../domain/aircraft-file.ts";
import type { FormattedDiagnostic } from "../domain/diagnostics/schema.ts";
import type { FlightFile } from "../domain/flight-file.ts";

/** A file's bytes, its text, or its parsed JSON. Never a path. */
export type Content = Uint8Array | ArrayBuffer | string | object;

/** The input files of one flight. */
export interface FlightInput {
  /** JSON, YAML, CSV, TSV or XLSX. */
  flight: Content;
  /** The flight's aircraft, or a function that finds it by id. Unused if the flight has an inline aircraft. */
  aircraft?: Content | ((id: string) => Content | undefined | Promise<Content | undefined>);
  /** A separate load list: a spreadsheet, a UWS, a CPM or a list of items. */
  load?: Content;
  /** How to read a spreadsheet in an operator's own layout: its headings, its units and the values to ignore. */
  mapping?: Content;
  /** The previous plan, to be changed with the fewest moves: a `Plan`, or its text or bytes. */
  previous?: Content;
}

/** The result of `readAircraft`. */
export interface AircraftReading {
  /** Valid and frozen. It is not validated again when passed as `FlightInput.aircraft`. */
  aircraft: AircraftFile;
  /** Missing data and implausible values. */
  diagnostics: FormattedDiagnostic[];
  /** The messages of `diagnostics`. */
  warnings: string[];
}

/** The result of `readFlight`. */
export interface FlightReading {
  /** The validated flight in the JSON format, regardless of the input format. */
  flight: FlightFile;
  /** The aircraft that the flight was validated against. */
  aircraft: AircraftFile;
  /** The warnings and notes about the input. Every plan of the flight includes them. */
  diagnostics: FormattedDiagnostic[];
  /** The messages of `diagnostics`. */
  warnings: string[];
}

/** These override the flight's own `options`. */
export interface PlanOptions {
  /** `prove` continues until the plan is proven optimal or the time limit is reached. */
  effort?: "quick" | "prove";
  /** In seconds. */
  timeLimit?: number;
}

/** The edition number and time that are printed on the documents. */
export interface DocumentOptions {
  /** Default 1. */
  edition?: number;
  /** The time of issue. Default: now. */
  time?: Date;
}

/** One file of a flight's documents. */
export interface FlightDocument {
  /** `lir.pdf`, or `2-JFK/lir.pdf` on a route. */
  path: string;
  /** The media type, such as `application/pdf`. */
  contentType: string;
  /** The file's content. */
  bytes: Uint8Array;
}
