import type { DiagnosticCode } from "../../shared/domain/diagnostics/catalogue/index.ts";
import { InputError, type Problem } from "../../shared/domain/errors.ts";
import { parseAircraft, parseFlight } from "../../shared/domain/parse.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { createAircraftFile, createFlightFile } from "../support/factories.ts";

export function captureInputError(parse: () => unknown): InputError {
  try {
    parse();
  } catch (error) {
    if (error instanceof InputError) {
      return error;
    }
    throw error;
  }
  throw new Error("The input was accepted.");
}

/** The errors of the small test aircraft with `fields`, which may be invalid, as overrides. */
export function listAircraftErrors(fields: object): Problem[] {
  return captureInputError(() => parseAircraft(createAircraftFile(fields))).errors;
}

export function listFlightErrors(fields: object, purpose?: "plan" | "check"): Problem[] {
  return captureInputError(() => parseFlight(createFlightFile(fields), undefined, purpose)).errors;
}

/** A test case: its title, the invalid fields, and the one error that they must give. */
export type ErrorCase = [
  name: string,
  fields: object,
  path: string,
  code: DiagnosticCode,
  parameters?: object,
];

/** Matches a list of exactly one error, with this path and code and at least these parameters. */
export function matchSingleError(path: string, code: DiagnosticCode, parameters?: object) {
  return [matchDiagnostic(code, parameters, { path })];
}
