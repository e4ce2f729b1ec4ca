import type { FuelVolumeUnit, LengthUnit, VolumeUnit, WeightUnit } from "../../../domain/units.ts";

/** A unit that the flight format lacks, such as tonnes, is `factor` times `unit` and has its own `symbol`. */
export type ParsedUnit = { factor?: number; symbol?: string; isSquare?: boolean } & (
  | { measure: "weight"; unit: WeightUnit }
  | { measure: "length"; unit: LengthUnit }
  | { measure: "volume"; unit: VolumeUnit }
  | { measure: "fuelVolume"; unit: FuelVolumeUnit }
);

export type UnitMeasure = ParsedUnit["measure"];

// "Ton" and "gallon" are deliberately omitted: both are ambiguous.
const UNIT_ALIASES: [string, ParsedUnit][] = [
  [
    "kg kgs kgm kilo kilos kilogram kilograms kilogramme kilogrammes kilogramm kilogramos 公斤 千克",
    { measure: "weight", unit: "kg" },
  ],
  ["t tonne tonnes", { measure: "weight", unit: "kg", factor: 1000, symbol: "t" }],
  ["lb lbs pound pounds libras 磅", { measure: "weight", unit: "lb" }],
  ["m metre metres meter meters", { measure: "length", unit: "m" }],
  ["cm centimetres centimeters", { measure: "length", unit: "cm" }],
  ["mm", { measure: "length", unit: "cm", factor: 0.1, symbol: "mm" }],
  ['in inch inches "', { measure: "length", unit: "in" }],
  ["m2 sqm", { measure: "length", unit: "m", isSquare: true }],
  ["cm2", { measure: "length", unit: "cm", isSquare: true }],
  ["in2 sqin", { measure: "length", unit: "in", isSquare: true }],
  ["ft2 sqft", { measure: "length", unit: "in", factor: 12, symbol: "ft", isSquare: true }],
  ["m3 cbm", { measure: "volume", unit: "m3" }],
  ["ft3 cuft cft", { measure: "volume", unit: "ft3" }],
  ["l litre litres liter liters", { measure: "fuelVolume", unit: "l" }],
  ["usgal usg", { measure: "fuelVolume", unit: "usgal" }],
];

const UNITS_BY_NAME = new Map(
  UNIT_ALIASES.flatMap(([names, unit]) => names.split(" ").map((name) => [name, unit] as const)),
);

export function parseUnit(word: string): ParsedUnit | undefined {
  const name = word.normalize("NFKC").toLowerCase();
  return UNITS_BY_NAME.get(name.replace(/[ .()[\]]/g, ""));
}

export function formatUnit({ symbol, unit }: ParsedUnit): string {
  return symbol ?? unit;
}

/** Parses a text such as `kg, cm`. Returns undefined if any word is not a unit. */
export function parseUnitList(text: string): ParsedUnit[] | undefined {
  const units = text.split(/[ ,;/]+/).map(parseUnit);
  return units.every((unit) => unit !== undefined) ? units : undefined;
}

const WEIGHT_UNIT_STATEMENT =
  /(?:\b(?:weights?|masses|gewichte?|gewichtsangaben|poids|pesos?)(?: are)? (?:in|en) |重量单位[:： ]*|\b(?:weights?|load ?list|statement)[^()\n]{0,20}\()(\p{L}+)/iu;

/** Returns the unit in a statement such as `All weights in kg`. */
export function findStatedWeightUnit(text: string): ParsedUnit | undefined {
  const unit = parseUnit(WEIGHT_UNIT_STATEMENT.exec(text.slice(0, 300))?.[1] ?? "");
  return unit?.measure === "weight" ? unit : undefined;
}
