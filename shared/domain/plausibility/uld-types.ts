import type { PlausibilityContext } from "./context.ts";
import { RangeValidator } from "./range-validator.ts";
import { RANGES } from "./ranges.ts";

export function checkUldTypes(context: PlausibilityContext): void {
  const { aircraft, lengthUnit, weightUnit } = context;
  const { uldSide, uldHeight, uldAreaLoad, uldWeightPerBag } = RANGES.absolute;
  const areaLoadUnit = { symbol: `${weightUnit.symbol}/m2`, metricSize: weightUnit.metricSize };
  for (const [index, type] of aircraft.uldTypes.entries()) {
    const { id, length, width, height, tare, maxWeight, maxBags } = type;
    const validator = new RangeValidator(context, ["uldTypes", index], "ULD type", id);
    const squareMetres = length * width * lengthUnit.metricSize ** 2;
    validator.checkValue(uldSide, "length", length, lengthUnit);
    validator.checkValue(uldSide, "width", width, lengthUnit);
    validator.checkValue(uldHeight, "height", height, lengthUnit);
    validator.checkValue(uldAreaLoad, "maxWeight per area", maxWeight / squareMetres, areaLoadUnit);
    validator.checkValue(uldWeightPerBag, "maxWeight per bag", maxBags && maxWeight / maxBags, weightUnit);
    const reference = { name: "maxWeight", value: maxWeight, unit: weightUnit };
    validator.checkRatio(RANGES.ratio.tareToMaxWeight, "tare", tare || undefined, reference);
  }
}
