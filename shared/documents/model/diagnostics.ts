// Selects the diagnostics that each document of a leg prints. A plan stored by an earlier release has only
// messages, with no subjects, so a document prints every message of such a plan that may apply to it.

import { DANGEROUS_GOODS_NOT_CHECKED } from "../../domain/diagnostics/catalogue/plan.ts";
import { isNotChecked, listWarningMessages } from "../../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../../domain/diagnostics/schema.ts";
import type { LegModel } from "./leg.ts";

/** Marks the severity `info` in the `warnings` of a stored plan. */
const STORED_NOTE_PREFIX = "File note: ";

type DiagnosticPredicate = (diagnostic: FormattedDiagnostic) => boolean;

/** The messages of the leg's diagnostics that satisfy `predicate`. Undefined if the plan has no `diagnostics`. */
function selectMessages({ plan, legIndex }: LegModel, predicate: DiagnosticPredicate): string[] | undefined {
  const selected = plan.diagnostics
    ?.filter(
      ({ severity, leg: legNumber }) =>
        severity !== "info" && (legNumber === undefined || legNumber === legIndex + 1),
    )
    .filter(predicate);
  return selected && listWarningMessages(selected);
}

/** A diagnostic without `itemIds` that quotes free text, such as a remark, is about the items that the text names. */
function isAboutLoadAboard({ placements }: LegModel, { itemIds, parameters }: FormattedDiagnostic): boolean {
  const ids =
    itemIds ??
    String(parameters.text ?? "")
      .split(/[^A-Z0-9-]+/)
      .filter((word) => /[A-Z]/.test(word));
  return placements.some(({ item }) => ids.includes(item.id));
}

export function listNotCheckedMessages({ plan, planLeg }: LegModel): string[] {
  return planLeg.notChecked ?? plan.notChecked;
}

export function listDangerousGoodsNotChecked(model: LegModel): string[] {
  return (
    selectMessages(model, ({ code }) => code in DANGEROUS_GOODS_NOT_CHECKED) ?? listNotCheckedMessages(model)
  );
}

/** The warnings about an item that is aboard on the leg. */
export function listLoadWarnings(model: LegModel): string[] {
  const isSelected: DiagnosticPredicate = (diagnostic) =>
    !isNotChecked(diagnostic) && isAboutLoadAboard(model, diagnostic);
  return selectMessages(model, isSelected) ?? listStoredWarnings(model);
}

/** The leg's warnings, other than those about items of the flight of which none is aboard. */
export function listCaptainWarnings(model: LegModel): string[] {
  const isSelected: DiagnosticPredicate = (diagnostic) =>
    !isNotChecked(diagnostic) &&
    (isAboutLoadAboard(model, diagnostic) ||
      !model.flight.items.some(({ id }) => diagnostic.itemIds?.includes(id)));
  return selectMessages(model, isSelected) ?? listStoredWarnings(model);
}

function listStoredWarnings({ plan, planLeg }: LegModel): string[] {
  const excluded = new Set([...plan.notChecked, ...plan.legs.flatMap(({ warnings = [] }) => warnings)]);
  return [
    ...(planLeg.warnings ?? []),
    ...plan.warnings.filter((warning) => !excluded.has(warning) && !warning.startsWith(STORED_NOTE_PREFIX)),
  ];
}
