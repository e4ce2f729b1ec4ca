import { getMaxTransportIndex } from "../../../checker/rules/transport-index.ts";
import type { ConstraintBuilder, ItemMeasure } from "./constraint-builder.ts";
import { buildSumConstraint } from "./sums.ts";

const getTransportIndex: ItemMeasure = (item) => item.hazards.transportIndex;
const LABEL = { id: "transportIndex", name: "the limit on the sum of transport indexes" };

export const transportIndexBuilder: ConstraintBuilder<"transportIndex"> = {
  kind: "transportIndex",
  buildForLoad(context) {
    const { items, legs, aircraft } = context.flight;
    return (items.some((item) => getTransportIndex(item) > 0) ? legs : []).flatMap((leg, index) => {
      const max = getMaxTransportIndex(leg);
      const constraints = buildSumConstraint(context, LABEL, getTransportIndex, aircraft.slots, max);
      return constraints.map((constraint) => ({ ...constraint, leg: index }));
    });
  },
};
