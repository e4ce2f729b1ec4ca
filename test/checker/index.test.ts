import { describe, expect, it } from "vitest";
import { checkLoading } from "../../shared/checker/index.ts";
import { planSchema } from "../../shared/domain/plan.ts";
import { checkFields, findCheck, listViolatedChecks, listViolationLabels } from "../support/checks.ts";
import {
  createBulk,
  createFlight,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "../support/factories.ts";

describe("the values of a leg", () => {
  const fields = {
    aircraft: {
      positions: [createPosition("AL", 600, { lateralArm: -130 }), createPosition("E", 1400)],
      tanks: [{ id: "main", table: [0, 10_000].map((weight) => ({ weight, arm: 1100 })) }],
    },
    legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 3000, trip: 2000, taxi: 1000 } })],
    load: [createUld("P1", 1500, { position: "AL" }), createUld("P2", 500, { position: "E" })],
  };

  it("include the weight, arm, index, % MAC and lateral CG of each state", () => {
    // The load's moment about 1000 cm is 1500 × −400 + 500 × 400 = −400,000, and the fuel's is 100 kg·cm per kg.
    const { zeroFuel, taxi, takeOff, landing } = checkFields(fields).legs[0].states;
    expect(zeroFuel).toMatchObject({ weight: 12_000, lateralArm: -16.25, maxWeight: 25_000 });
    expect(zeroFuel.arm).toBeCloseTo(966.6667, 4);
    expect(zeroFuel.index).toBeCloseTo(10, 9);
    expect(taxi).toMatchObject({ weight: 16_000, arm: 1000, index: 50, mac: 25, lateralArm: -12.1875 });
    expect(takeOff).toMatchObject({ weight: 15_000, index: expect.closeTo(40, 9), lateralArm: -13 });
    expect(landing).toMatchObject({ weight: 13_000, index: expect.closeTo(20, 9), lateralArm: -15 });
    expect(taxi.forwardLimit).toEqual({ arm: 850, mac: -12.5, index: -190 });
  });

  it("include a trim cost of 10 per centimetre between the CG and the target", () => {
    expect(checkFields(fields).costs.trim).toBeCloseTo(333.3333, 4);
  });

  it("include the target, interpolated in the target's state", () => {
    const line = [
      { weight: 10_000, arm: 1000 },
      { weight: 20_000, arm: 1020 },
    ];
    const plan = checkFields({
      ...fields,
      aircraft: { ...fields.aircraft, target: { at: "takeOff", line } },
    });
    expect(plan.legs[0].target).toMatchObject({ at: "takeOff", arm: 1010 });
    expect(plan.costs.trim).toBeCloseTo(166.6667, 4);
  });

  it("are computed, with the costs, even if a limit is violated", () => {
    const plan = checkFields({ load: [createUld("P1", 4000, { position: "A" })] });
    expect(plan.status).toBe("violated");
    expect(plan.legs[0].states.zeroFuel.weight).toBe(14_000);
    expect(plan.costs.trim).toBeCloseTo(1142.857, 3);
    expect(listViolatedChecks(plan).map((check) => check.message)).toEqual([
      "The load of position A (P1) is 4000 kg, which is 1000 kg over the maximum of 3000 kg.",
    ]);
  });

  it("form a plan that matches its schema and survives a JSON round trip", () => {
    const plan = checkFields(fields);
    expect(planSchema.parse(JSON.parse(JSON.stringify(plan)))).toStrictEqual(plan);
  });

  it("include passengers at the arms of their zones", () => {
    const plan = checkFields({
      aircraft: { cabinZones: [{ id: "OA", seats: 30, arm: 700 }], passengerWeights: { adult: 80 } },
      legs: [createLeg("AAA", "BBB", { passengers: { OA: { adult: 25 } } })],
    });
    expect(plan.legs[0].states.zeroFuel).toMatchObject({ weight: 12_000, arm: 950 });
  });

  it("include crew bags in their hold's weight, but not in the aircraft's", () => {
    const plan = checkFields({ load: [createBulk("CREW", 60, { category: "D", position: "1" })] });
    expect(plan.legs[0].states.zeroFuel).toMatchObject({ weight: 10_000, arm: 1000 });
    expect(findCheck(plan, "1")).toMatchObject({ kind: "holdWeight", actual: 60 });
  });

  it("include the piece count and weight in each hold", () => {
    const plan = checkFields({ load: [createBulk("BAGS", 900, { pieces: 60, position: { 1: 20, 2: 40 } })] });
    expect(plan.legs[0].placements).toEqual([
      { id: "BAGS", position: "1", weight: 300, pieces: 20 },
      { id: "BAGS", position: "2", weight: 600, pieces: 40 },
    ]);
  });
});

describe("the underload", () => {
  it.each([
    ["zeroFuel", 10_100],
    ["taxi", 12_600],
    ["takeOff", 12_100],
    ["landing", 11_100],
  ])("is limited by the %s weight if that has the smallest margin", (state, max) => {
    const fuel = { takeOff: 2000, trip: 1000, taxi: 500 };
    const plan = checkFields({ legs: [createLeg("AAA", "BBB", { fuel, maxWeights: { [state]: max } })] });
    expect(plan.legs[0]).toMatchObject({ underload: 100, limitedBy: state });
  });

  it("is negative when the aircraft is too heavy", () => {
    const legs = [createLeg("AAA", "BBB", { maxWeights: { zeroFuel: 10_400 } })];
    expect(checkFields({ legs, load: [createUld("P1", 500, { position: "C" })] }).legs[0].underload).toBe(
      -100,
    );
  });

  it("is null if no maximum weight is known", () => {
    expect(checkFields({ aircraft: { maxWeights: {} } }).legs[0].underload).toBeNull();
  });
});

describe("the stabiliser trim", () => {
  const table = [
    { weight: 10_000, arm: 900, trim: 6 },
    { weight: 10_000, arm: 1100, trim: 2 },
    { weight: 14_000, arm: 900, trim: 8 },
    { weight: 14_000, arm: 1100, trim: 4 },
  ];

  it("is interpolated linearly by CG and by weight", () => {
    expect(checkFields({ aircraft: { stabiliserTrim: { table } } }).legs[0].stabiliserTrim).toBe(5);
  });

  it("depends only on the CG if the table has no weights", () => {
    const byCg = table.slice(0, 2).map(({ arm, trim }) => ({ arm, trim }));
    expect(checkFields({ aircraft: { stabiliserTrim: { table: byCg } } }).legs[0].stabiliserTrim).toBe(4);
  });

  it("is not extrapolated", () => {
    const plan = checkFields({
      aircraft: { stabiliserTrim: { table } },
      load: [createUld("P1", 2001, { position: "C" })],
    });
    expect(plan.legs[0].stabiliserTrim).toBeUndefined();
    expect(listViolationLabels(plan)).toEqual(["table stabiliserTrim"]);
  });
});

describe("checkLoading", () => {
  const [A, B, FORWARD, AFT] = [0, 1, 5, 6];
  const createPlacement = (item, slot, pieces = 1) => ({ item, slot, pieces });
  const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];
  const listLoadingViolations = (fields, loading) =>
    listViolationLabels(checkLoading(createFlight(fields), loading));

  it("reports an item that is unloaded before its destination", () => {
    expect(
      listLoadingViolations({ legs, load: [createUld("P1", 500)] }, [[createPlacement(0, A)], []]),
    ).toEqual(["itinerary P1"]);
  });

  it("reports an item that is carried past its destination", () => {
    const load = [createUld("P1", 500, { to: "BBB" })];
    expect(listLoadingViolations({ legs, load }, [[createPlacement(0, A)], [createPlacement(0, A)]])).toEqual(
      ["itinerary P1"],
    );
  });

  it("reports a ULD that is placed twice", () => {
    const load = [createUld("P1", 500)];
    expect(listLoadingViolations({ load }, [[createPlacement(0, A), createPlacement(0, B)]])).toEqual([
      "pieces P1",
    ]);
    expect(listLoadingViolations({ load }, [[createPlacement(0, A), createPlacement(0, A)]])).toEqual([
      "pieces P1",
    ]);
  });

  it.each([9, 11])("reports %d loaded pieces of 10", (pieces) => {
    const load = [createBulk("BAGS", 150, { pieces: 10 })];
    expect(
      listLoadingViolations({ load }, [
        [createPlacement(0, FORWARD, 5), createPlacement(0, AFT, pieces - 5)],
      ]),
    ).toEqual(["pieces BAGS"]);
  });

  it("reports two ULDs on one position", () => {
    expect(
      listLoadingViolations({ load: [createUld("P1", 500), createUld("P2", 500)] }, [
        [createPlacement(0, A), createPlacement(1, A)],
      ]),
    ).toEqual(["overlap A"]);
  });

  it.each([
    ["share an id", createPosition("A", 800, { types: ["AKE"] })],
    ["list each other", createPosition("X", 1200, { types: ["AKE"], overlaps: ["A"] })],
    ["overlap", createPosition("X", 799, { types: ["AKE"] })],
  ])("reports two occupied positions that %s", (_title, other) => {
    const aircraft = { positions: [createPosition("A", 600), other] };
    const load = [createUld("P1", 500), createUld("K1", 500, { type: "AKE" })];
    expect(
      listLoadingViolations({ aircraft, load }, [[createPlacement(0, A), createPlacement(1, B)]]),
    ).toEqual(["overlap A"]);
  });

  it("reports a ULD in a hold and bulk on a position", () => {
    const load = [createUld("P1", 500), createBulk("MAIL", 50)];
    expect(listLoadingViolations({ load }, [[createPlacement(0, FORWARD), createPlacement(1, A)]])).toEqual([
      "type A",
      "type 1",
    ]);
  });

  it("reports a missing must-fly item and an item that is not on its pin", () => {
    const load = [createUld("P1", 500, { mustFly: true }), createUld("P2", 500, { position: "A" })];
    expect(listLoadingViolations({ load }, [[]])).toEqual(["mustFly P1", "pin P2"]);
    expect(listLoadingViolations({ load }, [[createPlacement(0, A), createPlacement(1, B)]])).toEqual([
      "pin P2",
    ]);
    expect(listLoadingViolations({ load }, [[createPlacement(0, B), createPlacement(1, A)]])).toEqual([]);
  });

  it("reports pieces that are split differently from their pin", () => {
    const load = [createBulk("BAGS", 150, { pieces: 10, position: { 1: 4, 2: 6 } })];
    expect(
      listLoadingViolations({ load }, [[createPlacement(0, AFT, 6), createPlacement(0, FORWARD, 4)]]),
    ).toEqual([]);
    expect(
      listLoadingViolations({ load }, [[createPlacement(0, AFT, 4), createPlacement(0, FORWARD, 6)]]),
    ).toEqual(["pin BAGS"]);
  });

  it("reports an offloaded item that is aboard", () => {
    expect(
      listLoadingViolations({ load: [createUld("P1", 500, { offloaded: true })] }, [[createPlacement(0, A)]]),
    ).toEqual(["offloaded P1"]);
  });

  it("gives a reason for each item that is left behind", () => {
    const load = [
      createUld("P1", 500, { offloaded: true }),
      createUld("P2", 500, { type: "PGA" }),
      createUld("P3", 500),
    ];
    expect(checkLoading(createFlight({ load }), [[]]).leftBehind).toEqual([
      { id: "P1", reason: "It is marked as offloaded." },
      { id: "P2", reason: "The aircraft has no ULD type PGA." },
      { id: "P3", reason: "It is not loaded." },
    ]);
  });

  it("gives the same plan for any order of the placements", () => {
    const flight = createFlight({
      aircraft: { holds: [createHold("1", 500)] },
      load: [createBulk("X", 0.1), createBulk("Y", 0.2), createBulk("Z", 0.3)],
    });
    const placements = [
      createPlacement(0, FORWARD),
      createPlacement(1, FORWARD),
      createPlacement(2, FORWARD),
    ];
    expect(checkLoading(flight, [placements.toReversed()])).toEqual(checkLoading(flight, [placements]));
  });

  it.each([
    [[[createPlacement(0, 99)]]],
    [[[createPlacement(9, A)]]],
    [[[createPlacement(0, A, 0.5)]]],
    [[[createPlacement(0, A, -1)]]],
    [[[], []]],
  ])("throws a RangeError if the loading does not match the flight: %j", (loading) => {
    expect(() => checkLoading(createFlight({ load: [createUld("P1", 500)] }), loading)).toThrow(RangeError);
  });
});
