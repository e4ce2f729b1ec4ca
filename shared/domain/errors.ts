import type { DiagnosticCode } from "./diagnostics/catalogue/index.ts";
import { createDiagnostic, type Diagnostic, type DiagnosticArguments } from "./diagnostics/diagnostic.ts";
import { formatDiagnostic } from "./diagnostics/format.ts";
import type { FormattedDiagnostic } from "./diagnostics/schema.ts";

/** An entry of the public `errors` list. */
export interface Problem extends Omit<FormattedDiagnostic, "severity" | "id" | "path"> {
  /** `load[3].weight` in JSON or YAML, a row and column in a table, or "" for the whole file. */
  path: string;
}

/** The fields that identify a flight. */
export interface FlightIdentity {
  /** The flight number. */
  flight: string;
  /** The departure date, as YYYY-MM-DD. */
  date: string;
  /** The departure airport of the first leg. */
  origin: string;
}

export interface InputErrorDetails {
  /** The name of the rejected file. */
  file?: string;
  /** The flight that the rejected input is for, if that could be read. */
  identity?: FlightIdentity;
}

/** A rejected input, with all of its errors. Retrying with the same input gives the same error. */
export class InputError extends Error {
  /** Identifies the class where `instanceof` cannot, such as across threads. */
  override readonly name = "InputError";
  readonly errors: Problem[];
  /** The same errors, with their severity and id. */
  readonly diagnostics: FormattedDiagnostic[];
  /** The same errors before formatting, for Trimline's own use. Their form can change in any release. */
  readonly rawDiagnostics: Diagnostic[];
  /** The name of the rejected file. */
  readonly file?: string;
  /** The flight that the rejected input is for, if that could be read. */
  readonly identity?: FlightIdentity;

  constructor(rawDiagnostics: Diagnostic[], details: InputErrorDetails = {}) {
    const diagnostics = rawDiagnostics.map(formatDiagnostic);
    const errors = diagnostics.map(toProblem);
    super(errors.map((problem) => formatProblem(problem, details.file)).join("\n"));
    this.errors = errors;
    this.diagnostics = diagnostics;
    this.rawDiagnostics = rawDiagnostics;
    this.file = details.file;
    this.identity = details.identity;
  }
}

export function createInputError<Code extends DiagnosticCode>(
  code: Code,
  ...args: DiagnosticArguments<Code>
): InputError {
  return new InputError([createDiagnostic(code, ...args)]);
}

export function formatProblem(problem: Problem, file?: string): string {
  const line = problem.line === undefined ? undefined : `line ${problem.line}`;
  return [file, line, problem.path, problem.message].filter(Boolean).join(": ");
}

export function toProblem({
  severity: _severity,
  id: _id,
  path = "",
  ...fields
}: FormattedDiagnostic): Problem {
  return { path, ...fields };
}
