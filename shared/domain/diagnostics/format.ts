// Converts diagnostics to their published form.

import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { abbreviateNames } from "../format.ts";
import { CATALOGUE, type DiagnosticCode } from "./catalogue/index.ts";
import type { DiagnosticDefinition } from "./definition.ts";
import type { Diagnostic } from "./diagnostic.ts";
import { formatReference } from "./location.ts";
import type { FormattedDiagnostic } from "./schema.ts";
import { formatTemplate } from "./template.ts";

const ID_BYTE_COUNT = 8;
/** A parameter can hold users' text of any length. */
const MAX_PARAMETER_LENGTH = 4000;

/** A stored diagnostic can have a code that is no longer in the catalogue. */
function findDefinition(code: string): DiagnosticDefinition | undefined {
  return Object.hasOwn(CATALOGUE, code) ? CATALOGUE[code as DiagnosticCode] : undefined;
}

function addIdAndMessage(
  { code, ...fields }: Omit<FormattedDiagnostic, "severity" | "id" | "message">,
  { severity, template }: DiagnosticDefinition,
): FormattedDiagnostic {
  const { parameters, leg, itemIds, path } = fields;
  // An item is identified by its id and not by its path, so that reordering a list changes no diagnostic's id.
  const identity = JSON.stringify([
    code,
    leg,
    itemIds?.toSorted() ?? path,
    Object.entries(parameters).sort(),
  ]);
  return {
    code,
    severity,
    id: bytesToHex(sha256(utf8ToBytes(identity)).subarray(0, ID_BYTE_COUNT)),
    message: formatTemplate(template, {
      ...parameters,
      location: path,
      itemIds: itemIds && abbreviateNames(itemIds),
    }),
    ...fields,
  };
}

export function formatDiagnostic(diagnostic: Diagnostic): FormattedDiagnostic {
  const { code, legIndex, itemIds, related, location } = diagnostic;
  const path = formatReference(diagnostic);
  const entries = Object.entries({ ...diagnostic.parameters, related: related && formatReference(related) })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, typeof value === "string" ? value.slice(0, MAX_PARAMETER_LENGTH) : value]);
  const fields = {
    code,
    parameters: Object.fromEntries(entries),
    ...(legIndex !== undefined && { leg: legIndex + 1 }),
    ...(itemIds && { itemIds: [...itemIds] }),
    ...(path !== "" && { path }),
    ...(location?.line !== undefined && !location.file && { line: location.line }),
  };
  return addIdAndMessage(fields, CATALOGUE[code]);
}

export function renameItemIds(
  diagnostic: FormattedDiagnostic,
  rename: (id: string) => string,
): FormattedDiagnostic {
  const { severity: _severity, id: _id, message: _message, itemIds, ...fields } = diagnostic;
  const definition = findDefinition(fields.code);
  return itemIds && definition
    ? addIdAndMessage({ ...fields, itemIds: itemIds.map(rename) }, definition)
    : diagnostic;
}

/** Concatenates the lists, in order and without repeated ids. */
export function mergeDiagnostics(...lists: (readonly FormattedDiagnostic[])[]): FormattedDiagnostic[] {
  return [...new Map(lists.flat().map((diagnostic) => [diagnostic.id, diagnostic])).values()];
}

export function formatDiagnostics(diagnostics: readonly Diagnostic[]): FormattedDiagnostic[] {
  return mergeDiagnostics(diagnostics.map(formatDiagnostic));
}

export function isNotChecked({ code }: { code: string }): boolean {
  return findDefinition(code)?.isNotChecked === true;
}

/** The public `warnings` field: the distinct messages of all diagnostics other than errors. */
export function listWarningMessages(diagnostics: readonly FormattedDiagnostic[]): string[] {
  const messages = diagnostics
    .filter(({ severity }) => severity !== "error")
    .map(({ severity, message }) => (severity === "info" ? `File note: ${message}` : message));
  return [...new Set(messages)];
}
