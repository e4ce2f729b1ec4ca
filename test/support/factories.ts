// Factories for small files whose values can be calculated by hand.

import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { Flight } from "../../shared/domain/flight.ts";
import type { FlightFile, FlightFileItem } from "../../shared/domain/flight-file.ts";
import { parseFlight } from "../../shared/domain/parse.ts";

export type PositionFile = AircraftFile["positions"][number];
export type HoldFile = NonNullable<AircraftFile["holds"]>[number];
export type LimitFile = NonNullable<AircraftFile["limits"]>[number];
export type LegFile = FlightFile["legs"][number];
export type FlightFields = Partial<Omit<FlightFile, "aircraft">> & { aircraft?: Partial<AircraftFile> };

/** 200 cm long, on the main deck's centre line. */
export function createPosition(id: string, arm: number, overrides: Partial<PositionFile> = {}): PositionFile {
  const ends = { from: arm - 100, to: arm + 100 };
  return { id, deck: "main", compartment: "MD", arm, ...ends, types: ["PAG"], maxWeight: 3000, ...overrides };
}

/** 200 cm long, on the lower deck, in its own compartment. */
export function createHold(id: string, arm: number, overrides: Partial<HoldFile> = {}): HoldFile {
  return {
    id,
    deck: "lower",
    compartment: id,
    arm,
    from: arm - 100,
    to: arm + 100,
    maxWeight: 1000,
    ...overrides,
  };
}

/** Constant `forward` and `aft` arms at every weight. */
export function createEnvelope(forward: number, aft: number, minWeight = 5000, maxWeight = 40_000) {
  const createLine = (arm: number) => [minWeight, maxWeight].map((weight) => ({ weight, arm }));
  return { forward: createLine(forward), aft: createLine(aft) };
}

/**
 * 10,000 kg at 1000 cm, which is also the fuel arm and the target. Positions A to E are adjacent at 600 to 1400 cm,
 * above holds 1 (500 cm) and 2 (1500 cm). All maximum weights and envelopes are defined.
 */
export function createAircraftFile(overrides: Partial<AircraftFile> = {}): AircraftFile {
  return {
    version: 1,
    id: "small",
    units: { weight: "kg", length: "cm", volume: "m3" },
    dryOperating: { weight: 10_000, arm: 1000 },
    maxWeights: { zeroFuel: 25_000, taxi: 30_500, takeOff: 30_000, landing: 28_000 },
    mac: { leadingEdge: 900, length: 400 },
    index: { referenceArm: 1000, c: 10_000, k: 50 },
    target: { arm: 1000 },
    envelopes: {
      zeroFuel: createEnvelope(850, 1150),
      taxi: createEnvelope(850, 1150),
      takeOff: createEnvelope(850, 1150),
      landing: createEnvelope(850, 1150),
    },
    tanks: [{ id: "main", table: [0, 10_000].map((weight) => ({ weight, arm: 1000 })) }],
    uldTypes: [
      { id: "PAG", length: 200, width: 250, height: 160, tare: 100, maxWeight: 5000 },
      { id: "AKE", length: 150, width: 150, height: 160, tare: 70, maxWeight: 1500 },
    ],
    positions: ["A", "B", "C", "D", "E"].map((id, index) => createPosition(id, 600 + 200 * index)),
    holds: [createHold("1", 500), createHold("2", 1500)],
    ...overrides,
  };
}

/** 2,000 kg of fuel at take-off, of which 1,000 are burnt. */
export function createLeg(from: string, to: string, overrides: Partial<LegFile> = {}): LegFile {
  return { from, to, fuel: { takeOff: 2000, trip: 1000 }, ...overrides };
}

/** A PAG pallet, which every default position accepts. */
export function createUld(
  id: string,
  weight: number,
  overrides: Partial<FlightFileItem> = {},
): FlightFileItem {
  return { id, type: "PAG", weight, ...overrides };
}

export function createBulk(
  id: string,
  weight: number,
  overrides: Partial<FlightFileItem> = {},
): FlightFileItem {
  return { id, type: "BULK", weight, ...overrides };
}

/** One empty leg from AAA to BBB, with its aircraft inline. */
export function createFlightFile({ aircraft, ...overrides }: FlightFields = {}): FlightFile {
  return {
    version: 1,
    flight: "XX123",
    date: "2026-03-01",
    aircraft: createAircraftFile(aircraft),
    units: { weight: "kg", length: "cm", volume: "m3" },
    legs: [createLeg("AAA", "BBB")],
    load: [],
    ...overrides,
  };
}

/** The parsed form of `createFlightFile`, as used by the checker and the solver. */
export function createFlight(overrides: FlightFields = {}): Flight {
  return parseFlight(createFlightFile(overrides), undefined).flight;
}
