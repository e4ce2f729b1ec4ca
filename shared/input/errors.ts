// Collects a file's errors into one `InputError`.

import { createDiagnostic, type Diagnostic, isError } from "../domain/diagnostics/diagnostic.ts";
import { type FlightIdentity, InputError } from "../domain/errors.ts";
import { INPUT_LIMITS } from "../domain/input-limits.ts";
import type { InputFile, RawInput } from "./types.ts";

/** Returns the result of `parse`, or the diagnostics of the `InputError` that it throws. */
export function tryParse<Result>(parse: () => Result): { result?: Result; errors: Diagnostic[] } {
  try {
    return { result: parse(), errors: [] };
  } catch (error) {
    if (error instanceof InputError) {
      return { errors: error.rawDiagnostics };
    }
    throw error;
  }
}

function getSortKey({ location }: Diagnostic): number {
  return location?.line ?? location?.row ?? 0;
}

/** The errors of `rawInput` and `validationErrors`, in file order. */
export function collectInputErrors(rawInput: RawInput, validationErrors: Diagnostic[]): Diagnostic[] {
  const errors = [
    ...rawInput.diagnostics.filter(isError),
    ...validationErrors.flatMap((error) => rawInput.locate(error) ?? []),
  ];
  errors.sort((a, b) => getSortKey(a) - getSortKey(b));
  return rawInput.cause && errors.length > 0 ? [rawInput.cause, ...errors] : errors;
}

/** Runs `read`, and adds the file name and flight identity to any `InputError` that it throws. */
export async function runWithFileContext<Result>(
  source: InputFile,
  read: () => Promise<Result>,
  getIdentity?: () => FlightIdentity | undefined,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    const details = { file: error.file ?? source.name, identity: error.identity ?? getIdentity?.() };
    const errors = error.rawDiagnostics.slice(0, INPUT_LIMITS.errors);
    if (errors.length < error.rawDiagnostics.length) {
      errors.push(createDiagnostic("input.tooManyErrors", { maxErrorCount: INPUT_LIMITS.errors }));
    }
    throw new InputError(errors, details);
  }
}
