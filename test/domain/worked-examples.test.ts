// Reference calculations in kilograms and metres, with index = weight × (arm − 20) ÷ 1000 + 50 and a chord from 19 to
// 23.

import { describe, expect, it } from "vitest";
import { isSafe } from "../../shared/domain/plan.ts";
import { computeTargetArm, computeTargetBand } from "../../shared/domain/tables.ts";
import { checkFlight, planFlight } from "../../shared/index.ts";
import { createBulk, createFlight, createFlightFile, createLeg, createUld } from "../support/factories.ts";
import { listFlightErrors, matchSingleError } from "./error-helpers.ts";

const createLine = (cg: object) => [30_000, 80_000].map((weight) => ({ weight, ...cg }));
const createEnvelope = (aft: object) => ({ forward: createLine({ mac: 0 }), aft: createLine(aft) });
const createSlot = (id: string, arm: number, fields = {}) => ({
  id,
  deck: "main",
  compartment: id,
  arm,
  maxWeight: 3000,
  ...fields,
});
const createPalletPosition = (id: string, arm: number, fields = {}) =>
  createSlot(id, arm, { types: ["PAG"], ...fields });

function buildFields(aircraft: object, flight: object = {}) {
  const units = { weight: "kg", length: "m" };
  return {
    units,
    aircraft: {
      units,
      dryOperating: { weight: 42_000, arm: 20 },
      maxWeights: { zeroFuel: 62_000, taxi: 77_400, takeOff: 77_000, landing: 66_000 },
      mac: { leadingEdge: 19, length: 4 },
      index: { referenceArm: 20, c: 1000, k: 50 },
      target: { mac: 25 },
      envelopes: {},
      tanks: [{ id: "all", table: [0, 20_000].map((weight) => ({ weight, arm: 20 })) }],
      uldTypes: [{ id: "PAG", length: 2.44, width: 3.18, tare: 100, maxWeight: 6000 }],
      positions: [createPalletPosition("C", 18), createPalletPosition("D", 22)],
      holds: [createSlot("1", 10)],
      ...aircraft,
    },
    ...flight,
  };
}

const createLegFields = (legFields: object) => ({ legs: [createLeg("AAA", "BBB", legFields)] });
const resolveFlight = (aircraft: object, flight?: object) => createFlight(buildFields(aircraft, flight));
const checkFields = (aircraft: object, flight?: object) =>
  checkFlight({ flight: createFlightFile(buildFields(aircraft, flight)) });
const isFlightSafe = async (aircraft: object, flight?: object) => isSafe(await checkFields(aircraft, flight));
const computeIndexChange = ({ weight, moment }) => (moment - 20 * weight) / 1000;

describe("weights", () => {
  it.each([
    ["XX-A", 42_070, 46.8],
    ["XX-B", 42_320, 46],
  ])(
    "the dry operating weight of %s is its basic weight plus crew and pantry",
    async (registration, weight, index) => {
      const parts = [
        { count: 2, weight: 85, arm: 5 },
        { count: 2, weight: 75, arm: 7 },
        { count: 2, weight: 75, arm: 32 },
      ];
      const fleet = {
        basic: { weight: 41_000, index: 48 },
        registrations: { "XX-A": {}, "XX-B": { basic: { weight: 41_250, index: 47.2 } } },
        crewCodes: { "2/4": { cockpit: 2, cabin: 4, parts } },
        pantryCodes: { A: { weight: 600, index: 1.5 } },
      };
      const plan = await checkFields(fleet, { registration, crewCode: "2/4", pantryCode: "A" });
      expect(plan.legs[0].states.zeroFuel).toMatchObject({ weight, index: expect.closeTo(index, 9) });
    },
  );

  it("passengers use the arms and seat counts of the flight's cabin version", () => {
    const cabins = {
      passengerWeights: { adult: 84 },
      cabinVersions: {
        "180Y": { cabinZones: [{ id: "OA", seats: 60, arm: 12 }] },
        "12C150Y": { cabinZones: [{ id: "OA", seats: 42, arm: 12.5 }] },
      },
    };
    const createFlightFields = (configuration: string, adult: number) => ({
      configuration,
      ...createLegFields({ passengers: { OA: { adult } } }),
    });
    expect(
      computeIndexChange(resolveFlight(cabins, createFlightFields("180Y", 40)).legs[0].passengers),
    ).toBeCloseTo(-26.88, 9);
    expect(
      computeIndexChange(resolveFlight(cabins, createFlightFields("12C150Y", 40)).legs[0].passengers),
    ).toBeCloseTo(-25.2, 9);
    expect(resolveFlight(cabins, createFlightFields("180Y", 45)).legs[0].passengers.weight).toBe(3780);
    expect(listFlightErrors(buildFields(cabins, createFlightFields("12C150Y", 45)))).toEqual(
      matchSingleError("legs[0].passengers.OA", "passengers.aboveZoneSeats", { count: 45, seatCount: 42 }),
    );
  });

  const cabin = {
    cabinZones: [{ id: "OA", seats: 180, arm: 20 }],
    passengerWeights: { male: 88, female: 70, child: 35, bag: 13 },
    standardWeights: { charter: { male: 83, female: 69, child: 35 } },
    holds: [createSlot("1", 10), createSlot("4", 26)],
  };

  it.each([
    [{}, 7550],
    [{ standardWeights: "charter" }, 7260],
    [{ standardWeights: "charter", passengerWeights: { male: 93 } }, 7760],
  ])("passengers use the standard weights selected by %j", (choice, weight) => {
    const passengers = { OA: { male: 50, female: 40, child: 10 } };
    expect(
      resolveFlight(cabin, { ...choice, ...createLegFields({ passengers }) }).legs[0].passengers.weight,
    ).toBe(weight);
  });

  it("baggage weight is the count times the standard bag weight", async () => {
    const plan = await checkFields(cabin, { baggage: [{ count: 80, position: { 1: 30, 4: 50 } }] });
    expect(plan.legs[0].placements.map(({ weight }) => weight)).toEqual([390, 650]);
  });

  it("a weight below the minimum is a violation", async () => {
    const plan = await checkFields({
      dryOperating: { weight: 42_070, arm: 20 },
      minWeights: { zeroFuel: 42_500 },
    });
    expect(plan.legs[0].checks.filter(({ ok }) => !ok)).toMatchObject([{ margin: -430 }]);
  });
});

describe("ballast", () => {
  it("only the required number of ballast pieces is loaded", async () => {
    const tailHeavy = {
      dryOperating: { weight: 42_000, arm: 21 },
      envelopes: { zeroFuel: { forward: createLine({ arm: 19 }), aft: createLine({ arm: 20.8 }) } },
    };
    const load = [createBulk("SAND", 1500, { pieces: 60, ballast: true })];
    const { legs } = await planFlight({ flight: createFlightFile(buildFields(tailHeavy, { load })) });
    expect(legs[0].placements).toMatchObject([{ pieces: 32, weight: 800 }]);
    expect(legs[0].states.zeroFuel.arm).toBeCloseTo(20.794, 3);
  });

  it("ballast fuel counts once, in the zero fuel weight, and cannot be burnt", async () => {
    const createFuelFields = (trip: number) =>
      createLegFields({ fuel: { takeOff: 5000, ballast: 1000, trip } });
    expect((await checkFields({}, createFuelFields(3000))).legs[0]).toMatchObject({
      states: { zeroFuel: { weight: 43_000 }, takeOff: { weight: 48_000 }, landing: { weight: 45_000 } },
      underload: 19_000,
    });
    expect(listFlightErrors(buildFields({}, createFuelFields(5200)))).toEqual(
      matchSingleError("legs[0].fuel.trip", "fuel.tripAboveTakeOff", { trip: 5200 }),
    );
  });
});

describe("balance", () => {
  it.each([
    ["XX-A", 11_000, true],
    ["XX-A", 12_000, false],
    ["XX-A", 13_000, false],
    ["XX-B", 11_000, false],
  ])("35%% MAC on %s with %i kg of fuel is safe: %s", async (registration, takeOff, isExpectedSafe) => {
    const aircraft = {
      dryOperating: { weight: 42_000, mac: 35 },
      registrations: { "XX-A": {}, "XX-B": {} },
      envelopes: { zeroFuel: createEnvelope({ mac: 36 }) },
      envelopeTables: [
        {
          name: "FUEL",
          states: ["zeroFuel"],
          fuel: { from: 12_000, to: 18_000 },
          ...createEnvelope({ mac: 34 }),
        },
        { name: "TAIL", states: ["zeroFuel"], registrations: ["XX-B"], ...createEnvelope({ mac: 33 }) },
      ],
    };
    expect(
      await isFlightSafe(aircraft, { registration, ...createLegFields({ fuel: { takeOff, trip: 1000 } }) }),
    ).toBe(isExpectedSafe);
  });

  it("the in-flight envelope is checked between take-off and landing", async () => {
    const table = [
      [0, 0],
      [2000, 1],
      [5000, 6],
      [8000, 0],
    ].map(([weight, index]) => ({ weight, index }));
    const aircraft = { dryOperating: { weight: 42_000, index: 70 }, tanks: [{ id: "all", table }] };
    const flight = createLegFields({ fuel: { takeOff: 8000, trip: 6000 } });
    const envelope = createEnvelope({ index: 74 });
    expect(
      await isFlightSafe({ ...aircraft, envelopes: { takeOff: envelope, landing: envelope } }, flight),
    ).toBe(true);
    expect(await isFlightSafe({ ...aircraft, envelopes: { inFlight: envelope } }, flight)).toBe(false);
  });

  it.each([
    [30.5, 0],
    // 1% of a 4 m chord is 4 cm, at a cost of 10 per cm.
    [32, 40],
  ])("%f%% MAC costs %i with a trim band of 27 to 31", async (mac, cost) => {
    const target = {
      line: [
        { weight: 40_000, mac: 28 },
        { weight: 60_000, mac: 30 },
      ],
      band: 2,
    };
    const aircraft = { dryOperating: { weight: 50_000, mac }, target };
    const model = resolveFlight(aircraft).aircraft;
    expect([computeTargetArm(model, 50_000), computeTargetBand(model, 50_000)]).toEqual([
      expect.closeTo(20.16),
      expect.closeTo(0.08),
    ]);
    expect((await checkFields(aircraft)).costs.trim).toBeCloseTo(cost, 6);
  });

  it.each([
    [45_000, true],
    [55_000, false],
  ])("53%% MAC at %i kg needs a tail stand: %s", async (weight, tailStand) => {
    const aircraft = {
      dryOperating: { weight, mac: 53 },
      tippingLimit: {
        line: [
          { weight: 40_000, mac: 50 },
          { weight: 60_000, mac: 56 },
        ],
      },
    };
    const plan = await checkFields(aircraft, { load: [createBulk("BOX", 1, { position: "1" })] });
    expect(plan.legs[0].loading.tailStand).toBe(tailStand);
  });

  it("each stabiliser table gives its own setting", async () => {
    const createTrimTable = (name: string, from: number, to: number) => ({
      name,
      table: [
        { mac: 15, trim: from },
        { mac: 35, trim: to },
      ],
    });
    const plan = await checkFields({
      stabiliserTrims: [createTrimTable("FLAPS 5", 6, 3), createTrimTable("FLAPS 15", 5, 2)],
    });
    expect(plan.legs[0].stabiliserTrims).toEqual([
      { name: "FLAPS 5", trim: expect.closeTo(4.5) },
      { name: "FLAPS 15", trim: expect.closeTo(3.5) },
    ]);
  });
});

describe("load", () => {
  it.each([
    [1, "C", 2000, false],
    [1, "D", 2000, false],
    [1, "C", 1700, true],
    [1, "D", 1700, true],
    [0, "C", 2000, true],
    [2, "C", 200, false],
  ])(
    "with %i locks missing between C and D, a ULD on %s of %i kg is safe: %s",
    async (missingCount, position, weight, isExpectedSafe) => {
      const restraints = [{ id: "C/D", positions: ["C", "D"], maxWeights: [1800, 0] }];
      const flight = {
        missingRestraints: { "C/D": missingCount },
        load: [createUld("X", weight, { position })],
      };
      expect(await isFlightSafe({ restraints }, flight)).toBe(isExpectedSafe);
    },
  );

  it.each([
    [2, true],
    [3, false],
  ])("a count of %i kennels in a hold limited to two is safe: %s", async (pieces, isExpectedSafe) => {
    const limits = [{ id: "AVI", kind: "count", positions: ["1"], codes: ["AVI"], max: 2 }];
    expect(
      await isFlightSafe(
        { limits },
        { load: [createBulk("DOGS", 90, { pieces, codes: ["AVI"], position: "1" })] },
      ),
    ).toBe(isExpectedSafe);
  });

  it.each([
    ["lengthwise", 943, true],
    ["crosswise", 1230, false],
  ])("a %s pallet has a running load of %i kg/m", async (orientation, actual, ok) => {
    const aircraft = {
      positions: [createPalletPosition("C", 18, { orientation })],
      limits: [{ id: "RUN", kind: "linear", each: true, max: 1000 }],
    };
    const plan = await checkFields(aircraft, { load: [createUld("X", 3000, { position: "C" })] });
    expect(plan.legs[0].checks.find(({ id }) => id === "RUN")).toMatchObject({
      actual: expect.closeTo(actual, 0),
      ok,
    });
  });
});
