// Errors for an object that is rejected before it is parsed.

import { createDiagnostic, type Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import { InputError } from "../domain/errors.ts";
import { MAX_INPUT_BYTES } from "../input/limits.ts";
import type { RejectedResult } from "../store/receipts.ts";
import { toRejection } from "./state-machine/records.ts";

const maxMebibytes = MAX_INPUT_BYTES / 2 ** 20;

export const TOO_LARGE_ERROR = createDiagnostic("upload.tooLarge", { maxMebibytes });
export const DELETED_ERROR = createDiagnostic("upload.deleted");

export function createRejection(...errors: Diagnostic[]): RejectedResult {
  return toRejection(new InputError(errors));
}
