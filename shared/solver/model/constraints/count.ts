import { findCommonCode } from "../../../domain/handling-codes.ts";
import type { ConstraintBuilder, ItemMeasure } from "./constraint-builder.ts";
import { buildSumConstraint } from "./sums.ts";
import { createLimitLabel } from "./zones.ts";

export const countBuilder: ConstraintBuilder<"count"> = {
  kind: "count",
  buildForLimit(context, limit) {
    const countPieces: ItemMeasure = (item) => (findCommonCode(item.codes, limit.codes) ? item.pieces : 0);
    const slots = limit.zone.map(({ slot }) => context.flight.aircraft.slots[slot]);
    return buildSumConstraint(context, createLimitLabel(limit), countPieces, slots, limit.max);
  },
};
