import { findFuelImbalance } from "../../../checker/rules/fuel-imbalance.ts";
import { isAtMost } from "../../../domain/tables.ts";
import type { ConstraintBuilder } from "./constraint-builder.ts";

export const fuelImbalanceBuilder: ConstraintBuilder<"fuelImbalance"> = {
  kind: "fuelImbalance",
  addLegBounds(bounds) {
    const max = bounds.aircraft.maxFuelImbalance;
    if (max !== undefined && !isAtMost(findFuelImbalance(bounds.leg)?.difference ?? 0, max)) {
      bounds.markInfeasible({ id: "fuelImbalance", name: "the limit of fuel imbalance" });
    }
  },
};
