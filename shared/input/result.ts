// A validated flight, with a summary of how it was read.

import { createDiagnostic, type Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import { formatDiagnostic, formatDiagnostics, listWarningMessages } from "../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../domain/diagnostics/schema.ts";
import { createInputError } from "../domain/errors.ts";
import { BULK, type Item } from "../domain/flight.ts";
import type { ParsedFlight } from "../domain/parse.ts";
import { sum } from "../domain/sum.ts";
import type { ReadColumn, ReadSummary } from "./summary.ts";

export type ListKind = "uws" | "cpm" | "list";

/** The ids of the items from each kind of list. */
export type ItemIdsByListKind = Partial<Record<ListKind, string[]>>;

export interface FlightReadResult extends ParsedFlight {
  /** The reader's warnings and notes, which cannot be derived from `file`. They are also in `flight.diagnostics`. */
  readerDiagnostics: FormattedDiagnostic[];
  read: ReadSummary;
  listed: ItemIdsByListKind;
}

interface ReadDetails {
  format: ReadSummary["format"];
  diagnostics: Diagnostic[];
  columns?: ReadColumn[];
  /** The number of items at the start of the load that are from this file. Default: all. */
  count?: number;
  listed?: ItemIdsByListKind;
}

const MAX_WARNINGS = 50;
/** With nets and straps, a ULD's tare may exceed its type's by this factor. */
const MAX_TARE_RATIO = 1.35;

export function inferListKind(format: ReadSummary["format"]): ListKind {
  return format === "cpm" || format === "uws" ? format : "list";
}

/** Warnings are retained in preference to notes. */
function truncateDiagnostics(diagnostics: FormattedDiagnostic[]): FormattedDiagnostic[] {
  if (diagnostics.length <= MAX_WARNINGS) {
    return diagnostics;
  }
  const ranked = diagnostics.toSorted(
    (a, b) => Number(a.severity === "info") - Number(b.severity === "info"),
  );
  const code = ranked[MAX_WARNINGS].severity === "info" ? "file.tooManyNotes" : "file.tooManyWarnings";
  const summary = createDiagnostic(code, { count: diagnostics.length - MAX_WARNINGS });
  return [...ranked.slice(0, MAX_WARNINGS), formatDiagnostic(summary)];
}

/** If every loaded ULD is near its tare, the weight column must contain tare weights, regardless of its heading. */
function rejectTareWeights(items: Item[], unit: string): void {
  const loadedUlds = items.filter(({ type, category }) => type !== BULK && !["X", "E"].includes(category));
  const isNearTare = ({ weight, uldType }: Item): boolean => weight <= MAX_TARE_RATIO * (uldType?.tare ?? 0);
  if (loadedUlds.length > 1 && loadedUlds.every(isNearTare)) {
    const [{ id, weight }] = loadedUlds;
    throw createInputError("list.tareWeights", { weight, unit }, { itemIds: [id] });
  }
}

export function buildReadResult(parsed: ParsedFlight, details: ReadDetails): FlightReadResult {
  const { format, columns = [], count, listed = {} } = details;
  const { items, units, diagnostics } = parsed.flight;
  const fileItems = items.slice(0, count);
  const activeItems = fileItems.filter(({ offloaded }) => !offloaded);
  if (["csv", "xlsx", "uws"].includes(format)) {
    rejectTareWeights(activeItems, units.weight);
  }
  const readerDiagnostics = truncateDiagnostics(formatDiagnostics(details.diagnostics));
  const read = {
    format,
    items: activeItems.length,
    weight: Number(sum(activeItems.map(({ weight }) => weight)).toFixed(3)),
    unit: units.weight,
    offloaded: fileItems.length - activeItems.length,
    columns,
    warnings: listWarningMessages(readerDiagnostics),
  };
  const flight = { ...parsed.flight, diagnostics: [...readerDiagnostics, ...diagnostics] };
  return { ...parsed, flight, readerDiagnostics, read, listed };
}
