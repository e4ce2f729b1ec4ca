import { isNotChecked, listWarningMessages } from "../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../domain/diagnostics/schema.ts";
import type { Plan } from "../domain/plan.ts";

/** Whether `other` reports the same condition for all items of `diagnostic`, and for more. */
function isSubsumedBy(diagnostic: FormattedDiagnostic, other: FormattedDiagnostic): boolean {
  const { code, itemIds = [] } = diagnostic;
  if (other.code !== code || itemIds.length === 0 || (other.itemIds?.length ?? 0) <= itemIds.length) {
    return false;
  }
  const otherIds = new Set(other.itemIds);
  return Object.keys(diagnostic.parameters).length === 0 && itemIds.every((id) => otherIds.has(id));
}

/**
 * A plan's `diagnostics`, with their messages. A route has one diagnostic of an unchecked limit for each leg; the
 * messages omit a leg's if another leg's names all of its items.
 */
export function buildDiagnosticFields(
  diagnostics: FormattedDiagnostic[],
): Required<Pick<Plan, "diagnostics" | "warnings" | "notChecked">> {
  const listedDiagnostics = diagnostics.filter(
    (diagnostic) =>
      !isNotChecked(diagnostic) || !diagnostics.some((other) => isSubsumedBy(diagnostic, other)),
  );
  return {
    diagnostics,
    warnings: listWarningMessages(listedDiagnostics),
    notChecked: listWarningMessages(listedDiagnostics.filter(isNotChecked)),
  };
}
