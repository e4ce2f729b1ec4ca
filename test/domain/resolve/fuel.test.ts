import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { createFlight, createLeg, type FlightFields, type LegFile } from "../../support/factories.ts";
import { type ErrorCase, listAircraftErrors, listFlightErrors, matchSingleError } from "../error-helpers.ts";

const createTable = (notation: string, ...points: number[][]) =>
  points.map(([weight, cg]) => ({ weight, [notation]: cg }));
const createTank = (id: string, arm: number, capacity: number, fields = {}) => ({
  id,
  table: createTable("arm", [0, arm], [capacity, arm]),
  ...fields,
});
const LITRES = { weight: "kg", length: "cm", fuelVolume: "l" } as const;

function createFuelFields(fuel: LegFile["fuel"], aircraft = {}, fields: FlightFields = {}): FlightFields {
  return { aircraft, legs: [createLeg("AAA", "BBB", { fuel })], ...fields };
}

const resolveFuel = (fields: FlightFields) => createFlight(fields).legs[0].fuel;
const listLevels = (state: { tanks: { weight: number }[] }) => state.tanks.map(({ weight }) => weight);

const THREE_TANKS = {
  tanks: [
    createTank("left", 1000, 2000),
    createTank("right", 1000, 3000, { maxWeight: 2500 }),
    createTank("centre", 900, 4000),
  ],
};
const fill = [
  { tanks: ["left", "right"], until: 500 },
  { tanks: ["centre"], until: 1000 },
  { tanks: ["left", "right"] },
  { tanks: ["centre"] },
];
const ORDERED = { ...THREE_TANKS, fuelOrder: { fill } };

const BY_DENSITY = {
  units: LITRES,
  tanks: [
    {
      id: "main",
      maxVolume: 5000,
      tables: [
        { density: 0.82, table: createTable("arm", [0, 1020], [5000, 1020]) },
        { density: 0.78, table: createTable("arm", [0, 980], [5000, 980]) },
      ],
    },
  ],
};

describe("one tank", () => {
  it("burns taxi fuel before take-off and trip fuel after it, with a linear arm", () => {
    const tanks = [{ id: "main", table: createTable("arm", [0, 900], [4000, 1100]) }];
    expect(resolveFuel(createFuelFields({ takeOff: 3000, trip: 2000, taxi: 200 }, { tanks }))).toMatchObject({
      zeroFuel: { weight: 0, moment: 0 },
      taxi: { weight: 3200, moment: 3200 * 1060 },
      takeOff: { weight: 3000, moment: 3000 * 1050 },
      landing: { weight: 1000, moment: 1000 * 950 },
    });
  });

  it("interpolates a non-monotonic index table, without k", () => {
    const tanks = [{ id: "main", table: createTable("index", [0, 0], [2000, 4], [4000, -2]) }];
    const { takeOff, landing } = resolveFuel(createFuelFields({ takeOff: 3000, trip: 2000 }, { tanks }));
    expect(takeOff.moment).toBeCloseTo(3000 * 1000 + 1 * 10_000, 6);
    expect(landing.moment).toBeCloseTo(1000 * 1000 + 2 * 10_000, 6);
  });

  it("has a fuel line from empty to the taxi fuel, through the table's points", () => {
    const tanks = [{ id: "main", table: createTable("arm", [0, 900], [1500, 950], [4000, 1100]) }];
    const { fuelLine } = createFlight(createFuelFields({ takeOff: 3000, trip: 2000, taxi: 200 }, { tanks }))
      .legs[0];
    expect(fuelLine.map(({ weight }) => weight)).toEqual([0, 1000, 1500, 3000, 3200]);
  });
});

describe("several tanks", () => {
  it("fill in order, overflow to the next tank, and burn in reverse order", () => {
    const fuel = resolveFuel(createFuelFields({ takeOff: 5300, trip: 3800, taxi: 700 }, ORDERED));
    expect([fuel.taxi, fuel.takeOff, fuel.landing].map(listLevels)).toEqual([
      [2000, 2500, 1500],
      [2000, 2300, 1000],
      [500, 500, 500],
    ]);
    expect(fuel.takeOff.moment).toBe(4300 * 1000 + 1000 * 900);
  });

  it("follow an explicit burn order", () => {
    const burn = [{ tanks: ["centre"], until: 100 }, { tanks: ["left", "right"] }];
    const fuel = resolveFuel(
      createFuelFields(
        { takeOff: 3800, trip: 1700, taxi: 200 },
        { ...THREE_TANKS, fuelOrder: { fill, burn } },
      ),
    );
    expect([fuel.takeOff, fuel.landing].map(listLevels)).toEqual([
      [1500, 1500, 800],
      [1000, 1000, 100],
    ]);
  });

  it("use the flight's per-tank quantities", () => {
    const tanks = {
      centre: { taxi: 2100, takeOff: 2000, landing: 0 },
      left: { takeOff: 1000, landing: 1000 },
    };
    const fuel = resolveFuel(createFuelFields({ takeOff: 3000, trip: 2000, taxi: 100, tanks }, THREE_TANKS));
    expect(listLevels(fuel.taxi)).toEqual([1000, 0, 2100]);
    expect(fuel.takeOff.moment).toBe(1000 * 1000 + 2000 * 900);
  });
});

describe("density", () => {
  it("converts fuel volumes to weights, and interpolates between tables", () => {
    const fields = createFuelFields({ takeOff: 4000, trip: 1000, by: "volume", density: 0.79 }, BY_DENSITY, {
      units: LITRES,
    });
    expect(resolveFuel(fields).takeOff).toMatchObject({
      weight: expect.closeTo(3160, 9),
      moment: expect.closeTo(3160 * 990, 6),
    });
  });

  it("is converted between the flight's units and the aircraft's", () => {
    // 6.7 lb/usgal is 0.802837 kg/l.
    const units = { weight: "lb", fuelVolume: "usgal" } as const;
    const { takeOff } = resolveFuel(
      createFuelFields({ takeOff: 1000, trip: 0, by: "volume", density: 6.7 }, BY_DENSITY, { units }),
    );
    expect(takeOff.weight).toBe(6700);
    expect(takeOff.moment / 6700).toBeCloseTo(1002.837, 3);
  });

  it("is required to check a tank's volume, with a warning if it is missing", () => {
    const aircraft = { units: LITRES, tanks: [createTank("main", 1000, 9000, { maxVolume: 100 })] };
    expect(createFlight(createFuelFields({ takeOff: 1000, trip: 0 }, aircraft)).diagnostics).toEqual([
      matchDiagnostic("fuel.volumeNotChecked", { tankIds: ["main"] }, { leg: 1 }),
    ]);
  });
});

const baseFuel = { takeOff: 1000, trip: 500 };
const createLitreFields = (fuel: object) =>
  createFuelFields({ ...baseFuel, ...fuel }, BY_DENSITY, { units: LITRES });
const createLeftTankFuel = (takeOff: number) => ({
  takeOff,
  trip: 0,
  tanks: { left: { takeOff, landing: takeOff } },
});

it.each<ErrorCase>([
  [
    "more trip than take-off fuel",
    createFuelFields({ takeOff: 1000, trip: 1001 }),
    "trip",
    "fuel.tripAboveTakeOff",
    { trip: 1001, takeOff: 1000 },
  ],
  [
    "more than its table",
    createFuelFields({ takeOff: 10_001, trip: 0 }),
    "takeOff",
    "fuel.outsideTankTable",
    { state: "takeOff", min: 0, max: 10_000, unit: "kg" },
  ],
  [
    "taxi fuel past its table",
    createFuelFields({ takeOff: 10_000, trip: 0, taxi: 1 }),
    "taxi",
    "fuel.outsideTankTable",
    { state: "taxi" },
  ],
  [
    "less than its table",
    createFuelFields(baseFuel, { tanks: [{ id: "t", table: createTable("arm", [600, 1], [2000, 1]) }] }),
    "trip",
    "fuel.outsideTankTable",
    { state: "landing" },
  ],
  [
    "more than a tank's weight",
    createFuelFields(baseFuel, { tanks: [createTank("t", 1, 2000, { maxWeight: 999 })] }),
    "takeOff",
    "fuel.aboveTankCapacity",
    { capacity: 999 },
  ],
  [
    "more than a tank's volume",
    createLitreFields({ takeOff: 4001, density: 0.8 }),
    "takeOff",
    "fuel.aboveTankCapacity",
    { capacity: expect.closeTo(4000), unit: "kg" },
  ],
  [
    "more than all tanks",
    createFuelFields({ takeOff: 8501, trip: 0 }, ORDERED),
    "takeOff",
    "fuel.aboveTotalCapacity",
    { weight: 8501 },
  ],
  ["several tanks and no fuel order", createFuelFields(baseFuel, THREE_TANKS), "tanks", "fuel.tanksMissing"],
  [
    "one tank overfilled",
    createFuelFields(createLeftTankFuel(2001), THREE_TANKS),
    "tanks.left.takeOff",
    "fuel.outsideTankTable",
    { tankId: "left" },
  ],
  [
    "tank quantities that do not sum to the total",
    createFuelFields({ ...createLeftTankFuel(900), trip: 100 }, THREE_TANKS),
    "tanks",
    "fuel.tankSumMismatch",
    { state: "landing", sum: 900, total: 800, unit: "kg" },
  ],
  [
    "an unknown tank",
    createFuelFields(createLeftTankFuel(900)),
    "tanks.left",
    "reference.unknown",
    { kind: "tank", name: "left" },
  ],
  [
    "a volume without a density",
    createFuelFields({ ...baseFuel, by: "volume" }),
    "density",
    "fuel.densityMissing",
  ],
  [
    "no density for tables by density",
    createLitreFields({}),
    "density",
    "fuel.densityRequiredByTank",
    { tankId: "main" },
  ],
  [
    "a density without its unit",
    createFuelFields({ ...baseFuel, density: 0.8 }),
    "density",
    "units.fuelVolumeMissing",
  ],
  [
    "a density in other units",
    createLitreFields({ density: 6.7 }),
    "density",
    "fuel.implausibleDensity",
    { density: 6.7, unit: "kg/l" },
  ],
  [
    "a density outside the tables",
    createLitreFields({ density: 0.83 }),
    "density",
    "fuel.densityOutsideTables",
    { min: 0.78, max: 0.82 },
  ],
])("rejects fuel with %s", (_name, fields, path, code, parameters) => {
  expect(listFlightErrors(fields)).toEqual(matchSingleError(`legs[0].fuel.${path}`, code, parameters));
});

it.each<ErrorCase>([
  [
    "no table",
    { tanks: [{ id: "t" }] },
    "tanks[0]",
    "field.alternativeMissing",
    { fields: ["table", "tables"] },
  ],
  [
    "an index that includes k",
    { tanks: [{ id: "t", table: createTable("index", [0, 50], [9, 51]) }] },
    "tanks[0].table[0].index",
    "tank.indexWhenEmpty",
    { index: 50 },
  ],
  [
    "a weight twice",
    { tanks: [{ id: "t", table: createTable("arm", [0, 1], [0, 2], [9, 2]) }] },
    "tanks[0].table[1]",
    "points.repeated",
    { axis: "weight" },
  ],
  [
    "a volume without its unit",
    { tanks: [createTank("t", 1, 9, { maxVolume: 9 })] },
    "tanks[0].maxVolume",
    "units.fuelVolumeMissing",
  ],
  [
    "an unknown id in fuelOrder",
    { fuelOrder: { fill: [{ tanks: ["mian"] }] } },
    "fuelOrder.fill[0].tanks[0]",
    "reference.unknown",
    { suggestion: "main" },
  ],
])("rejects a tank with %s", (_name, fields, path, code, parameters) => {
  expect(listAircraftErrors(fields)).toEqual(matchSingleError(path, code, parameters));
});
