import { STATE_LABELS } from "../../../checker/format.ts";
import { STATES } from "../../../domain/aircraft.ts";
import type { ConstraintBuilder } from "./constraint-builder.ts";

export const maxWeightBuilder: ConstraintBuilder<"maxWeight"> = {
  kind: "maxWeight",
  addLegBounds(bounds) {
    for (const state of STATES) {
      const max = bounds.leg.maxWeights[state];
      const rule = { id: `${state}.maxWeight`, name: `the maximum ${STATE_LABELS[state]} weight` };
      if (max !== undefined) {
        bounds.addWeightRange(rule, state, { from: 0, to: max });
      }
    }
  },
};
