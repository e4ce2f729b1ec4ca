// The benchmark workloads. Each is seeded and has a fixed order, so every run plans the same flights.

import { readdirSync, readFileSync } from "node:fs";
import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { FlightFile, FlightFileItem } from "../../shared/domain/flight-file.ts";
import { parseAircraft } from "../../shared/domain/parse.ts";
import type { AclppDataSet } from "../../test/support/aclpp.ts";
import {
  createWorkloadFlight,
  fillLayout,
  formatUldId,
  overbookWorkload,
  resolveWorkloadAircraft,
  sampleLayout,
  type Workload,
} from "./load-generator.ts";
import { type BenchmarkRandom, createBenchmarkRandom } from "./random.ts";
import { FLIGHT_SHAPES, generateSyntheticFlight } from "./synthetic-flights.ts";

export type { Workload };

const EXAMPLE_DIRECTORY = new URL("../../examples/", import.meta.url);

function readExample<Data>(path: string): Data {
  return JSON.parse(readFileSync(new URL(path, EXAMPLE_DIRECTORY), "utf8"));
}

export function loadBenchmarkAircraft(id: string): AircraftFile {
  return parseAircraft(readExample(`aircraft/${id}.json`));
}

function overbookAll(workloads: Workload[], multiplier: number): Workload[] {
  return workloads.map((workload, index) => ({
    ...overbookWorkload(
      workload,
      multiplier * workload.flightData.load.length,
      createBenchmarkRandom(1000 * multiplier + index),
    ),
    name: `${workload.name} x${multiplier}`,
  }));
}

/** Complete MD-11F routes. Empty if the ACLPP data is unavailable. */
export function listRouteWorkloads(aclpp: AclppDataSet | undefined, set: "base" | "high"): Workload[] {
  if (!aclpp) {
    return [];
  }
  const aircraftFile = aclpp.aircraft;
  return aclpp[set].map(({ name, file, published }) => ({
    name,
    flightData: file,
    aircraftFile,
    publishedCost: published.trim + published.rehandling,
  }));
}

/** The first legs of the `base` routes, overbooked by the factor `multiplier`. */
export function listFirstLegWorkloads(aclpp: AclppDataSet | undefined, multiplier = 1): Workload[] {
  const singleLegs = listRouteWorkloads(aclpp, "base").map(({ name, flightData, aircraftFile }) => {
    const [leg] = flightData.legs;
    const load = flightData.load
      .filter(({ from = leg.from }) => from === leg.from)
      .map((item) => ({ ...item, to: leg.to }));
    return { name, aircraftFile, flightData: { ...flightData, legs: [leg], load } };
  });
  return overbookAll(singleLegs, multiplier);
}

/** Two synthetic flights for each of the ten shapes in the paper's Table 1. */
export function generateTableOneWorkloads(multiplier = 1): Workload[] {
  const syntheticFlights = FLIGHT_SHAPES.flatMap((shape, shapeIndex) =>
    ["a", "b"].map((suffix, index) =>
      generateSyntheticFlight(
        shape,
        `synthetic ${shapeIndex + 1}${suffix}`,
        createBenchmarkRandom(2 * shapeIndex + index),
      ),
    ),
  );
  return overbookAll(syntheticFlights, multiplier);
}

export function listExampleWorkloads(): Workload[] {
  const files = readdirSync(new URL("flights/", EXAMPLE_DIRECTORY)).filter((file) => file.endsWith(".json"));
  return files.sort().map((file) => {
    const name = file.replace(/\.json$/, "");
    const flightData = readExample<FlightFile>(`flights/${name}.json`);
    return { name, flightData, aircraftFile: loadBenchmarkAircraft(String(flightData.aircraft)) };
  });
}

/** 370 ULDs on 116 positions: both synthetic flights of that shape, and two samples on the example freighter. */
export function generateOverbookedWorkloads(): Workload[] {
  const syntheticFlights = generateTableOneWorkloads().filter(
    ({ aircraftFile }) => aircraftFile.positions.length === 116,
  );
  const example = listExampleWorkloads().filter(({ name }) => name === "all-fits");
  return [...syntheticFlights, ...example, ...example].map((workload, index) => ({
    ...overbookWorkload(workload, 370, createBenchmarkRandom(index)),
    name: `${workload.name.replace(" x1", "")}, 370 ULDs (${index + 1})`,
  }));
}

/** The example freighter, about two thirds full, with ULDs boarding and leaving at every stop. */
export function generateEightLegRoutes(): Workload[] {
  const aircraftFile = loadBenchmarkAircraft("widebody-freighter");
  const aircraft = resolveWorkloadAircraft(aircraftFile);
  const stops = [..."ABCDEFGHI"].map((letter) => letter.repeat(3));
  return [0, 1].map((seed) => {
    const random = createBenchmarkRandom(seed);
    const legs = stops.slice(1).map((to, leg) => {
      const trip = 100 * random.nextInteger(150, 500);
      return { from: stops[leg], to, fuel: { takeOff: trip + 10_000, trip, taxi: 700 } };
    });
    const layout = sampleLayout(aircraft, 34, random);
    const load: FlightFileItem[] = [];
    for (const item of fillLayout(aircraft, layout, 58_000, random)) {
      // When a ULD is unloaded, another of the same type replaces it.
      for (let from = 0; from < legs.length; ) {
        const to = Math.min(legs.length, from + random.nextInteger(1, 6));
        const weight = Math.round(item.weight * random.nextFloat(0.85, 1));
        load.push({
          ...item,
          id: formatUldId(String(item.type), load.length),
          weight,
          from: stops[from],
          to: stops[to],
        });
        from = to;
      }
    }
    return {
      name: `8 legs (${seed + 1})`,
      flightData: createWorkloadFlight(aircraftFile, legs, load),
      aircraftFile,
    };
  });
}

function generateLooseItems(count: number, maxWeight: number, random: BenchmarkRandom): FlightFileItem[] {
  return Array.from({ length: count }, (_, index) => {
    const weight = random.nextInteger(5, maxWeight);
    const volume = Math.round(weight * random.nextFloat(3.5, 6)) / 1000;
    return {
      id: `LOOSE-${index + 1}`,
      type: "BULK",
      weight,
      volume,
      category: random.pick(["BY", "BT", "M", "C"]),
    };
  });
}

export function generatePassengerLegs(
  aircraft: AircraftFile,
  takeOff: number,
  random: BenchmarkRandom,
): FlightFile["legs"] {
  const zones = (aircraft.cabinZones ?? []).map(({ id, seats }) => {
    return [id, { adult: Math.round(seats * random.nextFloat(0.7, 0.9)) }];
  });
  return [
    { from: "AAA", to: "BBB", fuel: { takeOff, trip: 0.8 * takeOff }, passengers: Object.fromEntries(zones) },
  ];
}

/** 10 to 40 containers, pallets and bulk items on a passenger flight. Some target CGs are unreachable. */
export function generateBellyLoads(): Workload[] {
  const example = loadBenchmarkAircraft("widebody-passenger");
  const aircraft = resolveWorkloadAircraft(example);
  return Array.from({ length: 31 }, (_, index) => {
    const random = createBenchmarkRandom(index);
    const count = 10 + index;
    const uldCount = Math.min(26, count - random.nextInteger(1, 4));
    const layout = sampleLayout(aircraft, uldCount, random);
    const total = Math.min(24_000, uldCount * random.nextFloat(600, 1200));
    const load = fillLayout(aircraft, layout, total, random).map((item) => ({
      ...item,
      category: item.type === "AKE" ? random.pick(["BT", "BF", "BC", "BY", "BY", "BY", "C", "M"]) : "C",
    }));
    const aircraftFile = parseAircraft({ ...example, target: { mac: random.nextInteger(21, 37) } });
    const legs = generatePassengerLegs(example, 45_000, random);
    const flightData = createWorkloadFlight(aircraftFile, legs, [
      ...load,
      ...generateLooseItems(count - uldCount, 200, random),
    ]);
    return { name: `belly of ${count}`, flightData, aircraftFile };
  });
}

/** 300 separate items for the four holds of a narrow-body. */
export function generateLooseLoads(): Workload[] {
  const aircraftFile = loadBenchmarkAircraft("narrowbody-bulk");
  return Array.from({ length: 6 }, (_, index) => {
    const random = createBenchmarkRandom(index);
    const flightData = createWorkloadFlight(
      aircraftFile,
      generatePassengerLegs(aircraftFile, 10_000, random),
      generateLooseItems(300, 30, random),
    );
    return { name: `300 loose items (${index + 1})`, flightData, aircraftFile };
  });
}
