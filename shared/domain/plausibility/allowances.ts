// The operator's allowances, which scale with the aircraft, and the maxima that apply with missing restraints.

import type { PlausibilityContext } from "./context.ts";
import { RangeValidator } from "./range-validator.ts";
import { RANGES } from "./ranges.ts";

export function checkAllowances(context: PlausibilityContext): void {
  const { aircraft, dryWeight, lengthUnit, restraints, weightUnit: unit } = context;
  const allowances = [
    ["dryIce", aircraft.dryIce?.max],
    ["lastMinuteChange", aircraft.lastMinuteChange?.max],
    ["zeroFuelWeightAllowance", aircraft.zeroFuelWeightAllowance],
  ] as const;
  for (const [field, max] of allowances) {
    // An allowance of 0 means that there is none.
    const validator = new RangeValidator(context, [field]);
    validator.checkRatio(RANGES.dryWeightRatio[field], field, max || undefined, dryWeight);
  }
  const totalDryIce = { name: "dryIce.max", value: aircraft.dryIce?.max, unit };
  for (const { compartment, max } of aircraft.dryIce?.compartments ?? []) {
    const validator = new RangeValidator(context, ["dryIce", "compartments"], "compartment", compartment);
    validator.checkRatio(RANGES.ratio.compartmentToTotalDryIce, "dryIce", max, totalDryIce);
  }
  const gapValidator = new RangeValidator(context, ["segregation", "adjacentGap"]);
  gapValidator.checkValue(RANGES.absolute.adjacentGap, "adjacentGap", aircraft.adjacentGap, lengthUnit);
  for (const [index, [id, { slots, maxWeights }]] of [...restraints].entries()) {
    const validator = new RangeValidator(context, ["restraints", index], "restraint", id);
    const value = Math.min(...slots.map((slotIndex) => aircraft.slots[slotIndex].maxWeight));
    const reference = { name: "positions' lowest maxWeight", value, unit };
    validator.checkRatio(RANGES.ratio.restraintToSlotMaxWeight, "first maximum", maxWeights[0], reference);
  }
}
