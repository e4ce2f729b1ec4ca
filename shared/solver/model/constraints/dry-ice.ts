import type { ConstraintBuilder, ItemMeasure } from "./constraint-builder.ts";
import { buildSumConstraint } from "./sums.ts";

const getDryIceWeight: ItemMeasure = (item) => item.dryIce ?? 0;

export const dryIceBuilder: ConstraintBuilder<"dryIce"> = {
  kind: "dryIce",
  buildForLoad(context) {
    const { slots, dryIce: limits } = context.flight.aircraft;
    const rule = { id: "dryIce", name: "the aircraft's dry ice limit" };
    const aircraftConstraints = buildSumConstraint(context, rule, getDryIceWeight, slots, limits?.max);
    const compartmentConstraints = limits?.compartments.flatMap(({ compartment, max }) => {
      const compartmentSlots = slots.filter((slot) => slot.compartment === compartment);
      const rule = { id: `dryIce.${compartment}`, name: `the dry ice limit of compartment ${compartment}` };
      return buildSumConstraint(context, rule, getDryIceWeight, compartmentSlots, max);
    });
    return [...aircraftConstraints, ...(compartmentConstraints ?? [])];
  },
};
