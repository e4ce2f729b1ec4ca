// Typical weights of people and bags. A value outside its range is usually in the wrong unit, or a total instead of a
// unit weight.

import { convertWeight, type WeightUnit } from "../units.ts";

const TYPICAL_KILOGRAMS = {
  adult: [55, 130],
  male: [55, 130],
  female: [50, 130],
  child: [20, 60],
  infant: [0, 20],
  bag: [5, 40],
  supernumerary: [40, 250],
};

export type TypicalWeightType = keyof typeof TYPICAL_KILOGRAMS;

/** The parameters of a warning about `weight`, or undefined if it is within the typical range of `type`. */
export function findWeightOutlier(
  type: TypicalWeightType,
  weight: number,
  unit: WeightUnit,
): { weight: number; unit: WeightUnit; min: number; max: number } | undefined {
  const [min, max] = TYPICAL_KILOGRAMS[type].map((kilograms) =>
    Math.round(convertWeight(kilograms, "kg", unit)),
  );
  return weight < min || weight > max ? { weight: Number(weight.toFixed(1)), unit, min, max } : undefined;
}
