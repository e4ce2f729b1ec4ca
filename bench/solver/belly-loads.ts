// Seeded belly loads, with the distribution measured on an airline's flights (the LINC-BIT/AirCa data set).

import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { FlightFileItem } from "../../shared/domain/flight-file.ts";
import { parseAircraft } from "../../shared/domain/parse.ts";
import { createWorkloadFlight, formatUldId, type Workload } from "./load-generator.ts";
import longTwin from "./long-twin.json" with { type: "json" };
import { type BenchmarkRandom, createBenchmarkRandom } from "./random.ts";
import { generatePassengerLegs, loadBenchmarkAircraft } from "./workloads.ts";

/** The 10th, 50th and 90th percentile. */
type Percentiles = [number, number, number];

interface LoadComponent {
  type: string;
  category: string;
  count: Percentiles;
  kilograms: Percentiles;
}

const TYPICAL_MIX: LoadComponent[] = [
  { type: "PMC", category: "C", count: [0, 4, 9], kilograms: [650, 1800, 3200] },
  { type: "PLA", category: "C", count: [0, 0, 1], kilograms: [250, 700, 2100] },
  { type: "AKE", category: "C", count: [0, 0, 4], kilograms: [100, 370, 1100] },
  { type: "AKE", category: "B", count: [3, 4, 12], kilograms: [330, 530, 640] },
  { type: "BULK", category: "C", count: [1, 2, 3], kilograms: [20, 50, 570] },
];

const HEAVY_MIX: LoadComponent[] = [
  { type: "PMC", category: "C", count: [8, 9, 12], kilograms: [1950, 3150, 3950] },
  { type: "PLA", category: "C", count: [0, 1, 2], kilograms: [1050, 1800, 2250] },
  { type: "AKE", category: "C", count: [0, 2, 5], kilograms: [500, 1000, 1200] },
  { type: "AKE", category: "B", count: [3, 10, 12], kilograms: [430, 540, 600] },
  { type: "BULK", category: "C", count: [1, 3, 5], kilograms: [20, 290, 670] },
];

const LOOSE_COMPONENT: LoadComponent = {
  type: "BULK",
  category: "C",
  count: [2, 5, 8],
  kilograms: [20, 270, 730],
};

const FLIGHT_COUNT = 100;

/** Floor length of the long twinjet in container rows, and the rows that each type occupies. */
const FLOOR_ROW_COUNT = 22;
const ROWS_BY_TYPE = { PMC: 1.5, PLA: 1, AKE: 0.5, BULK: 0 };

/** Samples by linear interpolation between the percentiles, clamped to the outer two. */
function sampleValue([low, median, high]: Percentiles, random: BenchmarkRandom): number {
  const fraction = Math.max(-1, Math.min(1, random.nextFloat(-1.25, 1.25)));
  return Math.round(median + fraction * (fraction < 0 ? median - low : high - median));
}

function sampleLoad(mix: LoadComponent[], random: BenchmarkRandom): FlightFileItem[] {
  const items = mix.flatMap(({ type, category, count, kilograms }) => {
    // The baggage containers of one flight have similar weights.
    const baggageWeight = sampleValue(kilograms, random);
    const sampleWeight = (): number =>
      category === "B" ? baggageWeight + random.nextInteger(-10, 10) : sampleValue(kilograms, random);
    return Array.from({ length: sampleValue(count, random) }, () => ({
      type,
      category,
      weight: sampleWeight(),
    }));
  });
  return items.map((item, index) => ({ id: formatUldId(item.type, 111 * index), ...item }));
}

/** Resamples until the load fits the floor, since every measured load was flown. */
function sampleFittingLoad(mix: LoadComponent[], random: BenchmarkRandom): FlightFileItem[] {
  const load = sampleLoad(mix, random);
  const rows = load.reduce((total, { type }) => total + ROWS_BY_TYPE[type], 0);
  return rows <= FLOOR_ROW_COUNT ? load : sampleFittingLoad(mix, random);
}

/** `band` is in % MAC. */
function applyTrimBand(aircraft, band: number | undefined): AircraftFile {
  const { band: _, ...target } = aircraft.target;
  return parseAircraft({ ...aircraft, target: band === undefined ? target : { ...target, band } });
}

export function generateBellyWorkloads(mix: "typical" | "heavy", band?: number): Workload[] {
  const aircraftFile = applyTrimBand(longTwin, band);
  const legs = [{ from: "AAA", to: "BBB", fuel: { takeOff: 60_000, trip: 50_000 } }];
  return Array.from({ length: FLIGHT_COUNT }, (_, index) => {
    const load = sampleFittingLoad(mix === "typical" ? TYPICAL_MIX : HEAVY_MIX, createBenchmarkRandom(index));
    return {
      name: `${mix} belly ${index + 1}`,
      flightData: createWorkloadFlight(aircraftFile, legs, load),
      aircraftFile,
    };
  });
}

/** A narrow-body with loose load for two stops. */
export function generateBulkRoutes(band: number): Workload[] {
  const aircraftFile = applyTrimBand(loadBenchmarkAircraft("narrowbody-bulk"), band);
  return Array.from({ length: FLIGHT_COUNT }, (_, index) => {
    const random = createBenchmarkRandom(index);
    const [first] = generatePassengerLegs(aircraftFile, 8000, random);
    const [second] = generatePassengerLegs(aircraftFile, 6000, random);
    const load = sampleLoad([LOOSE_COMPONENT], random).map((item, itemIndex) => ({
      ...item,
      category: random.pick(["B", "C", "M"]),
      to: ["BBB", "CCC"][itemIndex] ?? random.pick(["BBB", "CCC"]),
    }));
    const flightData = createWorkloadFlight(
      aircraftFile,
      [first, { ...second, from: "BBB", to: "CCC" }],
      load,
    );
    return { name: `bulk route ${index + 1}`, flightData, aircraftFile };
  });
}
