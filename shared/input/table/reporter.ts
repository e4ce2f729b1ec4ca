// Collects a table's diagnostics, the field of each column, and the source location of each value.

import type { DiagnosticCode } from "../../domain/diagnostics/catalogue/index.ts";
import {
  createDiagnostic,
  type Diagnostic,
  type DiagnosticArguments,
  isError,
} from "../../domain/diagnostics/diagnostic.ts";
import type { Path, Reference, SourceLocation } from "../../domain/diagnostics/location.ts";
import { groupBy } from "../../domain/group-by.ts";
import { MAX_VALUES } from "../limits.ts";
import type { ReadColumn } from "../summary.ts";
import { formatColumnLetters, type InputSheet, type SheetCell } from "./cells/grid.ts";
import { createLimitError } from "./cells/limits.ts";

export function locateRow(sheet: InputSheet, row: number): Reference {
  return { location: { sheet: sheet.name, row } };
}

/** Without `row`, the reference is to the whole column. An empty `heading` is omitted. */
export function locateCell(
  sheet: InputSheet,
  { row, column }: Pick<SheetCell, "column"> & { row?: number },
  heading?: string,
): Reference {
  return {
    location: { sheet: sheet.name, row, column: formatColumnLetters(column), heading: heading || undefined },
  };
}

/** Two diagnostics with the same key are duplicates, whatever their `path` and `itemIds`. */
function computeKey({ code, parameters, location, related }: Diagnostic): string {
  return JSON.stringify([code, parameters, location, related]);
}

export class TableReporter {
  readonly columns: ReadColumn[] = [];
  readonly errors: Diagnostic[] = [];
  /** All diagnostics other than errors, with duplicates. */
  readonly warnings: Diagnostic[] = [];
  /** Unrecognised headings and preamble names. */
  readonly unknownNames = new Set<string>();
  /** Keyed by the JSON text of a path in the data. */
  private readonly locations = new Map<string, SourceLocation | undefined>();
  /** The JSON text of each path whose validation errors are dropped, as the reader has reported the cause. */
  private readonly suppressedPaths = new Set<string>();
  private readonly errorKeys = new Set<string>();

  add<Code extends DiagnosticCode>(code: Code, ...args: DiagnosticArguments<Code>): void {
    this.addDiagnostic(createDiagnostic(code, ...args));
  }

  /** An error with a `path` suppresses the validation errors at and below that path. */
  addDiagnostic(diagnostic: Diagnostic): void {
    if (!isError(diagnostic)) {
      this.warnings.push(diagnostic);
      return;
    }
    const key = computeKey(diagnostic);
    if (!this.errorKeys.has(key)) {
      this.errorKeys.add(key);
      this.errors.push(diagnostic);
    }
    if (diagnostic.path) {
      this.suppressPath(diagnostic.path);
    }
  }

  addDiagnostics(diagnostics: Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      this.addDiagnostic(diagnostic);
    }
  }

  suppressPath(path: Path): void {
    this.suppressedPaths.add(JSON.stringify(path));
  }

  /** Duplicate warnings become one, with the `itemIds` of all of them. */
  listDiagnostics(): Diagnostic[] {
    const warnings = [...groupBy(this.warnings, computeKey).values()].map((group) => {
      const itemIds = [...new Set(group.flatMap((warning) => warning.itemIds ?? []))];
      return itemIds.length > 0 ? { ...group[0], itemIds } : group[0];
    });
    return [...this.errors, ...warnings];
  }

  recordColumn({ name }: InputSheet, index: number, heading: string, field: string | undefined): void {
    const column = (name === undefined ? "" : `${name.slice(0, 40)}!`) + formatColumnLetters(index);
    this.columns.push({ column, heading: heading.slice(0, 80), ...(field && { field }) });
  }

  /** Adds the diagnostics, unknown names and columns of `other`. */
  merge(other: TableReporter): void {
    this.addDiagnostics([...other.errors, ...other.warnings]);
    for (const name of other.unknownNames) {
      this.unknownNames.add(name);
    }
    this.columns.push(...other.columns);
  }

  recordLocation(path: Path, { location }: Reference): void {
    this.locations.set(JSON.stringify(path), location);
    // One cell can list any number of dangerous goods.
    if (this.locations.size > 2 * MAX_VALUES) {
      throw createLimitError("table.tooManyFilledCells");
    }
  }

  /** Adds source locations to a diagnostic about the data. Undefined if its path is suppressed. */
  locate(diagnostic: Diagnostic): Diagnostic | undefined {
    const { path = [], related } = diagnostic;
    if (this.suppressedPaths.has(JSON.stringify(this.findKnownPrefix(path)))) {
      return undefined;
    }
    return { ...this.addLocation(diagnostic), ...(related && { related: this.addLocation(related) }) };
  }

  /** Adds the location of the value at the reference's path, or else that of its nearest recorded ancestor. */
  addLocation<Located extends Reference>(reference: Located): Located {
    const { path = [] } = reference;
    const prefix = this.findKnownPrefix(path);
    const location = this.locations.get(JSON.stringify(prefix));
    if (!location) {
      return reference;
    }
    const field = path[prefix.length];
    // A field that has no cell is named after its row.
    const hasNoCell = typeof field === "string" && location.column === undefined;
    const heading = hasNoCell ? [location.heading, field].filter(Boolean).join(" ") : location.heading;
    return { ...reference, location: { ...location, heading } };
  }

  /** The longest prefix of `path` that is recorded or suppressed. Empty if there is none. */
  private findKnownPrefix(path: Path): Path {
    const key = JSON.stringify(path);
    const isKnown = path.length === 0 || this.locations.has(key) || this.suppressedPaths.has(key);
    return isKnown ? path : this.findKnownPrefix(path.slice(0, -1));
  }
}
