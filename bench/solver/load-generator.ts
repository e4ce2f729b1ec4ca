// Generates loads for the workloads: sets of ULDs that are known to fit, and overbooked variants.

import type { Aircraft, Position } from "../../shared/domain/aircraft.ts";
import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { FlightFile, FlightFileItem } from "../../shared/domain/flight-file.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import type { Plan } from "../../shared/domain/plan.ts";
import { type BenchmarkRandom, clamp } from "./random.ts";

export interface Workload {
  name: string;
  flightData: FlightFile;
  aircraftFile: AircraftFile;
  previous?: Plan;
  /** Trim and rehandling cost of the published plan, if there is one. */
  publishedCost?: number;
}

export function createWorkloadFlight(
  aircraft: AircraftFile,
  legs: FlightFile["legs"],
  load: FlightFileItem[],
): FlightFile {
  return {
    version: 1,
    flight: "XX1",
    date: "2027-03-01",
    aircraft: aircraft.id,
    units: aircraft.units,
    legs,
    load,
  };
}

export function replaceLoad(workload: Workload, load: FlightFileItem[]): Workload {
  return { ...workload, flightData: { ...workload.flightData, load } };
}

export function resolveWorkloadAircraft(file: AircraftFile): Aircraft {
  const legs = [{ from: "AAA", to: "BBB", fuel: { takeOff: 0, trip: 0 } }];
  return parseFlight(createWorkloadFlight(file, legs, []), file).flight.aircraft;
}

export function formatUldId(type: string, serial: number): string {
  return `${type.slice(0, 3)}${20_000 + serial}ZZ`;
}

/** Samples `count` mutually compatible positions, from as varied a mix of configurations as fits. */
export function sampleLayout(aircraft: Aircraft, count: number, random: BenchmarkRandom): Position[] {
  const positions = aircraft.slots.filter((slot) => slot.kind === "position");
  for (let attempt = 0; attempt < 400; attempt++) {
    // Each attempt increases the bias towards positions that exclude few others, and towards the nose.
    const bias = attempt / 40;
    const order = positions
      .map((position) => {
        const cost = position.excludes.length / 4 + position.index / positions.length;
        return { position, key: random.nextFloat(0, 1) + bias * cost };
      })
      .sort((a, b) => a.key - b.key);
    const layout: Position[] = [];
    for (const { position } of order) {
      if (layout.length < count && !layout.some(({ index }) => position.excludes.includes(index))) {
        layout.push(position);
      }
    }
    if (layout.length === count) {
      return layout;
    }
  }
  throw new Error(`${aircraft.id} has no layout of ${count} compatible positions.`);
}

/** Generates one ULD per position, with weights that sum to about `total` and scale with each position's maximum. */
export function fillLayout(
  aircraft: Aircraft,
  layout: Position[],
  total: number,
  random: BenchmarkRandom,
): FlightFileItem[] {
  const rawWeights = layout.map((position) => position.maxWeight * random.nextFloat(0.35, 1));
  const scale = total / rawWeights.reduce((sum, rawWeight) => sum + rawWeight, 0);
  return layout.map((position, index) => {
    const type = random.pick(aircraft.uldTypes.filter(({ id }) => position.types.includes(id)));
    const maxWeight = Math.min(position.maxWeight, type.maxWeight);
    const weight = Math.floor(clamp(rawWeights[index] * scale, (type.tare ?? 0) + 20, maxWeight));
    return { id: formatUldId(type.id, index), type: type.id, weight };
  });
}

const WEIGHT_DEVIATION = 100;

/** The method of the paper's section 4.2: adds copies of random ULDs with Gaussian weights, up to `count` items. */
export function overbookWorkload(workload: Workload, count: number, random: BenchmarkRandom): Workload {
  const { flightData, aircraftFile } = workload;
  const { items } = parseFlight(flightData, aircraftFile).flight;
  const ulds = items.flatMap(({ index, uldType }) =>
    uldType ? { entry: flightData.load[index], uldType } : [],
  );
  const copies = Array.from({ length: count - items.length }, (_, index) => {
    const { entry, uldType } = random.pick(ulds);
    const weight = Math.round(random.nextGaussian(entry.weight, WEIGHT_DEVIATION));
    return {
      ...entry,
      id: formatUldId(uldType.id, 50_000 + index),
      weight: clamp(weight, Math.ceil(uldType.tare ?? 1), Math.floor(uldType.maxWeight)),
    };
  });
  return replaceLoad(workload, [...flightData.load, ...copies]);
}
