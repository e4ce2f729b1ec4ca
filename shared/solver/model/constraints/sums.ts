import type { Slot } from "../../../domain/aircraft.ts";
import type { Constraint, ConstraintLabel } from "../problem.ts";
import type { ConstraintContext, ItemMeasure } from "./constraint-builder.ts";

/** The weight that counts against position, hold and zone limits. */
export const getItemWeight: ItemMeasure = (item) => item.weight;

/** Σ `amount` over `includedSlots` ≤ `max`. Returns [] if `max` is undefined. */
export function buildSumConstraint(
  context: ConstraintContext,
  rule: ConstraintLabel,
  amount: ItemMeasure,
  includedSlots: Slot[],
  max?: number,
): Constraint[] {
  const slots = includedSlots.map((slot) => ({ slot: slot.index, factor: 1 }));
  return max === undefined
    ? []
    : [{ rule, terms: [{ measure: context.registerMeasure(amount), slots }], max }];
}
