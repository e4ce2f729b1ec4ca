// Converts a flight in kilograms and centimetres, with its aircraft inline, to other units or another datum. It
// identifies fields by name, independently of the project's own conversions.

import type { FlightFile } from "../../shared/domain/flight-file.ts";

export const POUNDS_PER_KG = 1 / 0.45359237;
export const INCHES_PER_CM = 1 / 2.54;

const WEIGHT_KEYS = [
  ..."weight maxWeight tare zeroFuel taxi takeOff landing trip ballast until min max dryIce".split(" "),
  ..."adult male female child infant bag".split(" "),
  ..."maxFuelImbalance plannedZeroFuelWeight zeroFuelWeightAllowance".split(" "),
];
const LENGTH_KEYS = "length width height maxHeight lateralArm adjacentGap distance cgOffset".split(" ");
/** Every number nested under these keys is a count or a fraction. */
const COUNT_KEYS = "passengers destinations classes missingRestraints position aboard".split(" ");
const ARM_KEYS = "arm from to leadingEdge referenceArm".split(" ");
const MOMENT_KEYS = "c k1 k2".split(" ");

interface ScaleFactors {
  weight: number;
  length: number;
  /** Added to every arm. */
  datum: number;
}

function rescaleNumber(value: number, path: string[], factors: ScaleFactors): number {
  const key = path.at(-1) as string;
  const isKilometres = key === "distance" && path.includes("legs");
  const isCount =
    COUNT_KEYS.some((field) => path.includes(field)) || (path.includes("count") && key === "max");
  if (isKilometres || isCount || path.at(-2) === "positions") {
    return value;
  }
  if (key === "contactArea") {
    return value * factors.length ** 2;
  }
  const isFuelRange = path.at(-2) === "fuel" && path.includes("envelopeTables");
  if (isFuelRange || (path.includes("restraints") && path.includes("maxWeights"))) {
    return value * factors.weight;
  }
  if (MOMENT_KEYS.includes(key) || (key === "max" && path.includes("lateralMoment"))) {
    return value * factors.weight * factors.length;
  }
  if (WEIGHT_KEYS.includes(key) || path.at(-2) === "compartments") {
    return value * factors.weight;
  }
  if (LENGTH_KEYS.includes(key) || ARM_KEYS.includes(key)) {
    return value * factors.length + (ARM_KEYS.includes(key) ? factors.datum : 0);
  }
  return key === "trimCost" ? value / factors.length : value;
}

function rescale<T>(value: T, path: string[], factors: ScaleFactors): T {
  if (typeof value === "number") {
    return rescaleNumber(value, path, factors) as T;
  }
  if (Array.isArray(value)) {
    return value.map((entry) => rescale(entry, [...path, entry?.kind ?? ""], factors)) as T;
  }
  if (typeof value === "object" && value !== null) {
    const entries = Object.entries(value).map(([key, entry]) => [
      key,
      rescale(entry, [...path, key], factors),
    ]);
    const rescaled = Object.fromEntries(entries);
    // A band is a length only where its target is an arm.
    if (rescaled.band !== undefined && "arm" in (rescaled.line?.[0] ?? rescaled)) {
      rescaled.band *= factors.length;
    }
    return rescaled;
  }
  return value;
}

export function convertToImperial(file: FlightFile): FlightFile {
  const units = { ...file.units, weight: "lb", length: "in" } as const;
  const rescaled = rescale(file, [], { weight: POUNDS_PER_KG, length: INCHES_PER_CM, datum: 0 });
  return { ...rescaled, units, aircraft: Object.assign(rescaled.aircraft, { units }) };
}

/** Adds `distance` to every arm, as when the datum moves forward. */
export function moveDatum(file: FlightFile, distance: number): FlightFile {
  return rescale(file, [], { weight: 1, length: 1, datum: distance });
}
