// Formats the failure of a command or of one file, as text or JSON.

import { createDiagnostic } from "../../shared/domain/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../shared/domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../../shared/domain/diagnostics/schema.ts";
import { formatProblem, InputError, toProblem } from "../../shared/domain/errors.ts";
import { EXIT_STATUS } from "../exit-status.ts";

export interface CommandFailure {
  status: number;
  diagnostics: FormattedDiagnostic[];
  /** The file that has the error, which may be the flight's aircraft or load list. */
  file?: string;
  /** Stack trace of an internal error. */
  stack?: string;
}

export function toCommandFailure(error: unknown): CommandFailure {
  if (error instanceof InputError) {
    const diagnostics = error.diagnostics;
    return { status: EXIT_STATUS.invalidInput, diagnostics, file: error.file };
  }
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  const diagnostics = [formatDiagnostic(createDiagnostic("command.internalError", { reason: message }))];
  return { status: EXIT_STATUS.internalError, diagnostics, stack };
}

/** `file` is the file that was being processed, if any. */
export function formatFailure(failure: CommandFailure, file?: string): string[] {
  const errorFile = failure.file ?? file ?? "trimline";
  return [
    ...(file === undefined || file === errorFile ? [] : [`${file}: rejected because of ${errorFile}`]),
    ...failure.diagnostics.map((diagnostic) => formatProblem(toProblem(diagnostic), errorFile)),
    ...(failure.stack?.split("\n").slice(1) ?? []),
  ];
}

export function formatFailureJson(failure: CommandFailure, file: string): string {
  const otherFile = failure.file === file ? undefined : failure.file;
  const diagnostics = failure.diagnostics.map((diagnostic) => ({ ...diagnostic, file: otherFile }));
  const errors = diagnostics.map((diagnostic) => ({ ...toProblem(diagnostic), file: otherFile }));
  return JSON.stringify({ file, errors, diagnostics });
}
