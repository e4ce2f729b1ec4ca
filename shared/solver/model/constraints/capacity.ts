import type { Slot } from "../../../domain/aircraft.ts";
import { isSlotCopy } from "../../../domain/footprint/index.ts";
import type { Constraint } from "../problem.ts";
import type { ConstraintBuilder, ConstraintContext, ItemMeasure } from "./constraint-builder.ts";
import { buildSumConstraint, getItemWeight } from "./sums.ts";

const getItemVolume: ItemMeasure = (item) => item.volume ?? 0;

function buildHoldConstraint(
  context: ConstraintContext,
  hold: Slot,
  name: string,
  amount: ItemMeasure,
  max?: number,
): Constraint[] {
  const rule = { id: hold.id, name: `the ${name} of hold ${hold.id}`, isSlotLimit: true };
  // Overhanging or off-centre bulk uses a copy of the hold (see domain/footprint/), which shares its capacity.
  const slots = context.flight.aircraft.slots.filter(({ id }) => id === hold.id);
  return isSlotCopy(hold) ? [] : buildSumConstraint(context, rule, amount, slots, max);
}

export const holdWeightBuilder: ConstraintBuilder<"holdWeight"> = {
  kind: "holdWeight",
  buildForSlot: (context, slot) =>
    slot.kind === "hold"
      ? buildHoldConstraint(context, slot, "maximum weight", getItemWeight, slot.maxWeight)
      : [],
};

export const holdVolumeBuilder: ConstraintBuilder<"holdVolume"> = {
  kind: "holdVolume",
  buildForSlot: (context, slot) =>
    slot.kind === "hold" ? buildHoldConstraint(context, slot, "volume", getItemVolume, slot.maxVolume) : [],
};
