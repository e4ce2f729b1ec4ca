// The parser diagnostics that a client sends back with its placements.

import * as z from "zod";
import { CATALOGUE, type DiagnosticCode } from "../domain/diagnostics/catalogue/index.ts";
import { createDiagnostic, type Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import {
  formatDiagnostics,
  isNotChecked,
  listWarningMessages,
  mergeDiagnostics,
} from "../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../domain/diagnostics/schema.ts";
import { convertStoredWarnings } from "../domain/diagnostics/stored-messages.ts";
import { INPUT_LIMITS } from "../domain/input-limits.ts";
import type { SubmittedInput } from "../store/inputs.ts";

const MAX_PARAMETER_COUNT = 32;
const nameSchema = z.string().max(255);
const textSchema = z.string().max(4000);

export const clientDiagnosticSchema = z.object({
  code: nameSchema.refine(
    (code) => !isCatalogueCode(code) || CATALOGUE[code].severity !== "error",
    "Expected the code of a warning or a note; received that of an error.",
  ),
  severity: z.enum(["warning", "info"]),
  id: nameSchema,
  message: z.string().max(10_000),
  parameters: z
    .record(nameSchema, z.union([textSchema, z.number(), z.array(textSchema).max(INPUT_LIMITS.items)]))
    .refine(
      (parameters) => Object.keys(parameters).length <= MAX_PARAMETER_COUNT,
      `Expected at most ${MAX_PARAMETER_COUNT} parameters.`,
    ),
  leg: z.int().min(1).max(INPUT_LIMITS.legs).optional(),
  itemIds: z.array(nameSchema).max(INPUT_LIMITS.items).optional(),
  path: textSchema.optional(),
  line: z.int().min(1).optional(),
});

function isCatalogueCode(code: string): code is DiagnosticCode {
  return Object.hasOwn(CATALOGUE, code);
}

/**
 * Each diagnostic is reformatted from its code and parameters, so that a client cannot override a checker diagnostic by
 * sending its id with another message or severity. Unchecked limits are omitted, since the checker reports its own.
 */
export function listClientDiagnostics(input: SubmittedInput): FormattedDiagnostic[] {
  const { diagnostics = [], warnings = [] } = input;
  const messages = new Set(listWarningMessages(diagnostics));
  return mergeDiagnostics(
    formatDiagnostics(diagnostics.filter((diagnostic) => !isNotChecked(diagnostic)).map(restoreDiagnostic)),
    convertStoredWarnings(warnings.filter((warning) => !messages.has(warning))),
  );
}

/** A diagnostic from another release can have a code that is not in the catalogue. It keeps its message. */
function restoreDiagnostic(formatted: FormattedDiagnostic): Diagnostic {
  const { code, severity, message, parameters, leg, itemIds, path, line } = formatted;
  const subject = { legIndex: leg && leg - 1, itemIds, location: { heading: path, line } };
  if (!isCatalogueCode(code)) {
    const storedCode = severity === "info" ? "stored.note" : "stored.warning";
    return createDiagnostic(storedCode, { text: message }, subject);
  }
  const related = "related" in parameters ? { location: { heading: String(parameters.related) } } : undefined;
  return { code, parameters, related, ...subject };
}
