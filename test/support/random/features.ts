import type { SeededRandom } from "./seeded-random.ts";

/** The optional features of a random flight. */
export const FEATURES = [
  // The aircraft's limits
  "maxWeight",
  "envelope",
  "cumulative",
  "linear",
  "floor",
  "counterbalance",
  "lateralImbalance",
  "unsymmetrical",
  "lateralMoment",
  "count",
  "byCg",
  "byWeight",
  "targetLine",
  "stabiliserTrim",
  "tipping",
  "tippingLine",
  "minWeight",
  "inFlight",
  "excursion",
  "envelopeTables",
  "fuelImbalance",
  "band",
  // Positions and holds
  "overlaps",
  "repeatedIds",
  "heights",
  "bulk",
  "pieces",
  "bulkOnly",
  "outOfService",
  "sharedFloor",
  "orientation",
  "blockedHolds",
  "restraints",
  // Special load
  "unloadOrder",
  "crushable",
  "slotCodes",
  "cargoAircraftOnly",
  "segregation",
  "nextTo",
  "dryIce",
  "crewBags",
  "hazards",
  "transportIndex",
  "overhang",
  "cgOffset",
  "floating",
  "contactArea",
  "ballast",
  "minPieces",
  // The flight
  "passengers",
  "tanks",
  "priorities",
  "values",
  "pins",
  "somePins",
  "compartment",
  "aboard",
  "mustFly",
  "twins",
  "equation",
  "imperial",
] as const;

export type FlightFeature = (typeof FEATURES)[number];
export type FlightFeatures = ReadonlySet<FlightFeature>;

/** The features that each feature needs in order to have an effect. */
const DEPENDENCIES: Partial<Record<FlightFeature, FlightFeature[]>> = {
  tippingLine: ["tipping"],
  envelopeTables: ["envelope"],
  sharedFloor: ["bulk"],
  orientation: ["linear"],
  blockedHolds: ["bulk"],
  hazards: ["passengers", "segregation"],
  transportIndex: ["passengers"],
  contactArea: ["floor", "bulk"],
  ballast: ["envelope"],
  minPieces: ["pieces"],
  somePins: ["pins"],
};

export interface FlightSpec {
  features: FlightFeatures;
  legCount: number;
}

/**
 * Seeds cycle through `FEATURES`. Over four rounds, each feature appears alone on one leg, alone on a route, combined
 * on one leg and combined on a route.
 */
export function generateFlightSpec(seed: number, random: SeededRandom): FlightSpec {
  const round = Math.floor(seed / FEATURES.length);
  const primaryFeature = FEATURES[seed % FEATURES.length];
  const isMixed = round % 4 >= 2 || round >= 8;
  // `equation` and `bulkOnly` mask many other features, so they are rarer.
  const getProbability = (feature: FlightFeature): number =>
    feature === "equation" || feature === "bulkOnly" ? 5 : 14;
  const selected = FEATURES.filter(
    (feature) => feature === primaryFeature || (isMixed && random.nextBoolean(getProbability(feature))),
  );
  return {
    features: new Set(selected.flatMap((feature) => [feature, ...(DEPENDENCIES[feature] ?? [])])),
    legCount: round % 2 === 0 ? 1 : random.pick([2, 2, 2, 3]),
  };
}
