import type { ConstraintBuilder } from "./constraint-builder.ts";
import { getItemWeight } from "./sums.ts";
import { buildZoneConstraints, buildZoneTerm } from "./zones.ts";

export const cumulativeBuilder: ConstraintBuilder<"cumulative"> = {
  kind: "cumulative",
  buildForLimit: (context, limit) =>
    buildZoneConstraints(context, limit, [buildZoneTerm(context, limit, getItemWeight)], limit.max),
};

export const counterbalanceBuilder: ConstraintBuilder<"counterbalance"> = {
  kind: "counterbalance",
  buildForLimit(context, limit) {
    const negatedWeight = buildZoneTerm(context, limit, getItemWeight, () => -1);
    return buildZoneConstraints(context, limit, [negatedWeight], -limit.min);
  },
};
