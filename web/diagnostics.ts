import type { FormattedDiagnostic } from "../shared/domain/diagnostics/schema.ts";

/** The entries of `diagnostics` whose ids are not in `excluded`. */
export function subtractDiagnostics(
  diagnostics: FormattedDiagnostic[] = [],
  excluded: FormattedDiagnostic[] = [],
): FormattedDiagnostic[] {
  const excludedIds = new Set(excluded.map(({ id }) => id));
  return diagnostics.filter(({ id }) => !excludedIds.has(id));
}
