// Keeps each state's weight and CG within the range of the lookup tables that depend on them.

import { getTableRange } from "../../../domain/tables.ts";
import type { ConstraintBuilder } from "./constraint-builder.ts";
import { createLimitLabel } from "./zones.ts";

const RANGE_FLAGS = { isTableRange: true, hasMinWeight: true };

export const tableBuilder: ConstraintBuilder<"table"> = {
  kind: "table",
  addLegBounds(bounds) {
    const { target, limits, stabiliserTrims } = bounds.aircraft;
    if (typeof target.cg !== "number") {
      const rule = { id: "target", name: "the range of weights of the target line", ...RANGE_FLAGS };
      bounds.addWeightRange(rule, target.at, getTableRange(target.cg.table));
    }
    for (const limit of limits) {
      if ("max" in limit && typeof limit.max === "object") {
        const method = limit.max.by === "cg" ? "addArmRange" : "addWeightRange";
        bounds[method](createLimitLabel(limit), "zeroFuel", getTableRange(limit.max.table));
      }
    }
    for (const { rows } of stabiliserTrims) {
      const rule = { id: "stabiliserTrim", name: "the range of the stabiliser trim table", ...RANGE_FLAGS };
      const weights = { from: rows[0].weight ?? 0, to: rows.at(-1)?.weight ?? Infinity };
      bounds.addArmRange(rule, "takeOff", getTableRange(rows[0].table));
      bounds.addWeightRange(rule, "takeOff", weights);
    }
  },
};
