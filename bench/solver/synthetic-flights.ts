// Synthetic versions of the ten flights in the paper's Table 1, whose data is not public. Each has the original's
// number of ULDs, positions and limits, and approximately its weight from Table 2. All other values are generated.

import { checkPinnedLoading } from "../../shared/checker/index.ts";
import type { AircraftFile, AircraftFileLimit } from "../../shared/domain/aircraft-file.ts";
import type { FlightFileItem } from "../../shared/domain/flight-file.ts";
import { parseAircraft, parseFlight } from "../../shared/domain/parse.ts";
import {
  computeFloorStrength,
  generatePositions,
  NARROW_BODY,
  type SyntheticAirframe,
  ULD_TYPES,
  WIDE_BODY,
} from "./airframes.ts";
import {
  createWorkloadFlight,
  fillLayout,
  resolveWorkloadAircraft,
  sampleLayout,
  type Workload,
} from "./load-generator.ts";
import type { BenchmarkRandom } from "./random.ts";

export interface FlightShape {
  ulds: number;
  positions: number;
  cumulative: number;
  linear: number;
  floor: number;
  weight: number;
}

export const FLIGHT_SHAPES: FlightShape[] = [
  { ulds: 20, positions: 37, cumulative: 14, linear: 0, floor: 0, weight: 27_047 },
  { ulds: 15, positions: 20, cumulative: 17, linear: 10, floor: 0, weight: 17_382 },
  { ulds: 37, positions: 116, cumulative: 31, linear: 17, floor: 2, weight: 63_501 },
  { ulds: 29, positions: 90, cumulative: 42, linear: 6, floor: 0, weight: 24_677 },
  { ulds: 31, positions: 90, cumulative: 42, linear: 6, floor: 0, weight: 36_131 },
  { ulds: 34, positions: 87, cumulative: 25, linear: 13, floor: 0, weight: 56_647 },
  { ulds: 34, positions: 87, cumulative: 25, linear: 13, floor: 0, weight: 63_081 },
  { ulds: 7, positions: 45, cumulative: 0, linear: 0, floor: 18, weight: 2_428 },
  { ulds: 15, positions: 40, cumulative: 16, linear: 12, floor: 0, weight: 12_928 },
  { ulds: 17, positions: 40, cumulative: 16, linear: 12, floor: 0, weight: 22_622 },
];

const MAX_NARROW_BODY_POSITIONS = 45;

export function generateSyntheticFlight(shape: FlightShape, name: string, random: BenchmarkRandom): Workload {
  const airframe = shape.positions > MAX_NARROW_BODY_POSITIONS ? WIDE_BODY : NARROW_BODY;
  const file = generateAircraft(shape, airframe, random);
  const aircraft = resolveWorkloadAircraft(file);
  const legs = [
    { from: "AAA", to: "BBB", fuel: { takeOff: 0.5 * airframe.fuel, trip: 0.35 * airframe.fuel } },
  ];
  // Sample loads until one is within the envelopes as placed, which proves that all of it can be loaded.
  for (let attempt = 0; attempt < 200; attempt++) {
    const layout = sampleLayout(aircraft, shape.ulds, random);
    const load = fillLayout(aircraft, layout, shape.weight, random);
    const pinnedLoad = load.map((item, index): FlightFileItem => ({ ...item, position: layout[index].id }));
    const { checks } = checkPinnedLoading(
      parseFlight(createWorkloadFlight(file, legs, pinnedLoad), file).flight,
    ).legs[0];
    const excessByLimit = new Map(
      checks.filter((check) => !check.ok).map((check) => [check.id, check.actual / check.limit]),
    );
    if (
      [...excessByLimit].every(
        ([id, excess]) => excess < 1.25 && file.limits?.some((limit) => limit.id === id),
      )
    ) {
      const limits = file.limits?.map((limit) => relaxLimit(limit, excessByLimit.get(limit.id)));
      const aircraftFile = parseAircraft({ ...file, limits });
      return { name, flightData: createWorkloadFlight(aircraftFile, legs, load), aircraftFile };
    }
  }
  throw new Error(`No sampled load for ${name} satisfied the limits.`);
}

/** Raises a limit that the sampled load slightly exceeds to just above that load, so that some limits are tight. */
function relaxLimit(limit: AircraftFileLimit, excess: number | undefined): AircraftFileLimit {
  const { max } = limit;
  if (excess === undefined || max === undefined) {
    return limit;
  }
  const raiseMax = (value: number): number => Math.ceil(value * excess * 1.01);
  if (typeof max === "number") {
    return { ...limit, max: raiseMax(max) };
  }
  return "byWeight" in max
    ? { ...limit, max: { byWeight: max.byWeight.map((point) => ({ ...point, max: raiseMax(point.max) })) } }
    : limit;
}

function generateAircraft(
  shape: FlightShape,
  airframe: SyntheticAirframe,
  random: BenchmarkRandom,
): AircraftFile {
  const { emptyWeight, payload, wingArm, chord, fuel } = airframe;
  const zeroFuel = emptyWeight + payload;
  const takeOff = zeroFuel + 0.8 * fuel;
  // Constant CG limits, which the paper's model also supports.
  const createCgLine = (mac: number): { weight: number; mac: number }[] =>
    [emptyWeight, takeOff + 500].map((weight) => ({ weight, mac }));
  const envelope = { forward: createCgLine(10), aft: createCgLine(38) };
  const positions = generatePositions(airframe, shape.positions);
  return parseAircraft({
    version: 1,
    id: `stand-in-${shape.positions}`,
    name: "A stand-in for benchmarks, not for flight",
    units: { weight: "kg", length: "cm" },
    dryOperating: { weight: emptyWeight, mac: random.nextInteger(22, 28) },
    maxWeights: { zeroFuel, taxi: takeOff + 500, takeOff, landing: zeroFuel + 0.2 * fuel },
    mac: { leadingEdge: wingArm - 0.25 * chord, length: chord },
    target: { mac: random.nextInteger(26, 32) },
    envelopes: { zeroFuel: envelope, taxi: envelope, takeOff: envelope, landing: envelope },
    tanks: [
      {
        id: "all",
        table: [
          { weight: 0, arm: wingArm },
          { weight: 0.6 * fuel, arm: wingArm + 25 },
          { weight: fuel, arm: wingArm - 40 },
        ],
      },
    ],
    uldTypes: ULD_TYPES.filter((type) => positions.some((position) => position.types.includes(type.id))),
    positions,
    limits: generateLimits(shape, airframe, random),
  });
}

function generateLimits(
  shape: FlightShape,
  airframe: SyntheticAirframe,
  random: BenchmarkRandom,
): AircraftFileLimit[] {
  const [[nose, tail]] = airframe.decks.main;
  const generateStripLimits = (
    kind: "linear" | "floor",
    computeMax: (strength: number) => number,
  ): AircraftFileLimit[] =>
    Array.from({ length: shape[kind] }, (_, index) => {
      const [from, to] = [index, index + 1].map((edge) =>
        Math.round(nose + ((tail - nose) * edge) / shape[kind]),
      );
      const strength = computeFloorStrength(airframe, (from + to) / 2) * random.nextFloat(0.95, 1.05);
      return {
        id: `${kind}-${index + 1}`,
        kind,
        from,
        to,
        decks: ["main"],
        per: "m",
        max: Math.round(computeMax(strength)),
      };
    });
  const lateralLimit: AircraftFileLimit = {
    id: "lateral",
    kind: "lateralImbalance",
    max: 0.08 * airframe.payload,
  };
  return [
    ...Array.from({ length: shape.cumulative }, (_, index) =>
      generateCumulativeLimit(index, shape, airframe, random),
    ),
    ...generateStripLimits("linear", (strength) => 85 * airframe.runningLoad.main * strength),
    ...generateStripLimits("floor", (strength) => 500 * strength),
    ...(airframe === WIDE_BODY ? [lateralLimit] : []),
  ];
}

/**
 * A limit on all decks, from the nose to a station or from a station to the tail. Every fourth decreases with weight.
 */
function generateCumulativeLimit(
  index: number,
  shape: FlightShape,
  airframe: SyntheticAirframe,
  random: BenchmarkRandom,
): AircraftFileLimit {
  const [[nose, tail]] = airframe.decks.main;
  const station = Math.round(nose + ((tail - nose) * (index + 1)) / (shape.cumulative + 1));
  const zone = station < airframe.wingArm ? { to: station } : { from: station };
  const lengthFraction = (station < airframe.wingArm ? station - nose : tail - station) / (tail - nose);
  const max = Math.round(
    airframe.payload * (0.02 + lengthFraction * (0.7 + 0.7 * lengthFraction)) * random.nextFloat(0.97, 1.05),
  );
  const byWeight = [
    { weight: airframe.emptyWeight, max: Math.round(1.15 * max) },
    { weight: airframe.emptyWeight + airframe.payload, max },
  ];
  return {
    id: `cumulative-${index + 1}`,
    kind: "cumulative",
    ...zone,
    max: index % 4 === 3 ? { byWeight } : max,
  };
}
