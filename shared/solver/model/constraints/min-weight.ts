import { STATE_LABELS } from "../../../checker/format.ts";
import { STATES } from "../../../domain/aircraft.ts";
import type { ConstraintBuilder } from "./constraint-builder.ts";

export const minWeightBuilder: ConstraintBuilder<"minWeight"> = {
  kind: "minWeight",
  addLegBounds(bounds) {
    for (const state of STATES) {
      const min = bounds.leg.minWeights[state];
      const rule = { id: `${state}.minWeight`, name: `the minimum ${STATE_LABELS[state]} weight` };
      if (min !== undefined) {
        bounds.addWeightRange({ ...rule, hasMinWeight: true }, state, { from: min, to: Infinity });
      }
    }
  },
};
