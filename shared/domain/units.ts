export const WEIGHT_UNITS = ["kg", "lb"] as const;
export const LENGTH_UNITS = ["m", "cm", "in"] as const;
export const VOLUME_UNITS = ["m3", "ft3"] as const;
export const FUEL_VOLUME_UNITS = ["l", "usgal"] as const;

export type WeightUnit = (typeof WEIGHT_UNITS)[number];
export type LengthUnit = (typeof LENGTH_UNITS)[number];
export type VolumeUnit = (typeof VOLUME_UNITS)[number];
export type FuelVolumeUnit = (typeof FUEL_VOLUME_UNITS)[number];

export interface Units {
  weight: WeightUnit;
  length: LengthUnit;
  volume?: VolumeUnit;
}

// All exact by definition.
const KILOGRAMS: Record<WeightUnit, number> = { kg: 1, lb: 0.45359237 };
const CENTIMETRES: Record<LengthUnit | "ft", number> = { m: 100, cm: 1, in: 2.54, ft: 30.48 };
const CUBIC_METRES: Record<VolumeUnit, number> = { m3: 1, ft3: 0.028316846592 };
const LITRES: Record<FuelVolumeUnit, number> = { l: 1, usgal: 3.785411784 };

function createConverter<Unit extends string>(
  sizes: Record<Unit, number>,
): (value: number, from: Unit, to: Unit) => number {
  // Skip the arithmetic for equal units, so that no rounding error is introduced.
  return (value, from, to) => (from === to ? value : (value * sizes[from]) / sizes[to]);
}

export const convertWeight = createConverter(KILOGRAMS);
export const convertLength = createConverter(CENTIMETRES);
export const convertVolume = createConverter(CUBIC_METRES);
export const convertFuelVolume = createConverter(LITRES);
