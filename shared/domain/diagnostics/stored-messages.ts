// Converts messages that have no code, as earlier releases stored them, to diagnostics.

import type { Plan } from "../plan.ts";
import { createDiagnostic } from "./diagnostic.ts";
import { formatDiagnostic, formatDiagnostics, listWarningMessages } from "./format.ts";
import type { FormattedDiagnostic } from "./schema.ts";

const NOTE_PREFIX = "File note: ";

/** The fields of a stored result or receipt that had only messages. Its other fields are public, and unchanged. */
export interface ResultWithMessages {
  warnings?: string[];
  errors?: { path: string; message: string; line?: number }[];
}

export function convertStoredWarnings(warnings: string[] = []): FormattedDiagnostic[] {
  return formatDiagnostics(
    warnings.map((text) =>
      text.startsWith(NOTE_PREFIX)
        ? createDiagnostic("stored.note", { text: text.slice(NOTE_PREFIX.length) })
        : createDiagnostic("stored.warning", { text }),
    ),
  );
}

/**
 * The entries of `stored.warnings` that have no diagnostic, and that `checked`, a new check of the same load, does not
 * replace. Those under `legs` and `notChecked` are the checker's, in the wording of the release that stored them.
 */
export function convertPlanWarnings(stored: Plan, checked: Plan): FormattedDiagnostic[] {
  const excluded = new Set([
    ...listWarningMessages(stored.diagnostics ?? []),
    ...stored.legs.flatMap(({ warnings = [] }) => warnings),
    ...stored.notChecked,
    ...checked.warnings,
  ]);
  return convertStoredWarnings(stored.warnings.filter((message) => !excluded.has(message)));
}

export function convertStoredErrors(errors: ResultWithMessages["errors"] = []): FormattedDiagnostic[] {
  return errors.map(({ path, message, line }) =>
    formatDiagnostic(
      createDiagnostic("stored.error", { text: message }, { location: { heading: path, line } }),
    ),
  );
}
