import { describe, expect, it } from "vitest";
import { checkLoading } from "../../shared/checker/index.ts";
import { checkFields, listViolatedChecks, listViolationLabels } from "../support/checks.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import {
  createBulk,
  createFlight,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "../support/factories.ts";

const listStepIds = ({ steps }) => steps.map(({ id }) => id);
const twoLegs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];

it("load that is already aboard is handled only if it is moved, offloaded or blocking", () => {
  const positions = [
    createPosition("A", 600),
    createPosition("B", 800, { blockedBy: ["A"] }),
    createPosition("D", 1200),
    createPosition("E", 1400),
  ];
  const { arrival, legs, costs } = checkFields({
    aircraft: { positions },
    load: [
      createUld("IN-THE-WAY", 500, { aboard: "A", position: "A" }),
      createUld("NEW", 500, { position: "B" }),
      createUld("STAYS", 500, { aboard: "D", position: "D" }),
      createUld("OFF", 500, { aboard: "E", offloaded: true }),
    ],
  });
  expect([arrival.rehandled, listStepIds(arrival.unloading), listStepIds(legs[0].loading)]).toEqual([
    ["IN-THE-WAY"],
    ["OFF", "IN-THE-WAY"],
    ["NEW", "IN-THE-WAY"],
  ]);
  expect(costs.rehandling).toBe(130);
});

it("moving load that is already aboard produces a warning", () => {
  const load = [
    createUld("MOVES", 500, { aboard: "A", position: "C" }),
    createUld("STAYS", 500, { aboard: "D", position: "D" }),
  ];
  expect(checkFields({ load }).diagnostics).toEqual([
    matchDiagnostic(
      "aboard.moveRequired",
      { fromPositions: "A", toPositions: "C" },
      { leg: 1, itemIds: ["MOVES"] },
    ),
  ]);
});

it("bulk behind another hold is loaded first and unloaded last", () => {
  const holds = [createHold("1", 1100, { blockedBy: ["2"] }), createHold("2", 900)];
  const load = [
    createBulk("FIRST", 90, { to: "BBB", position: "1" }),
    ...["X", "Y"].map((id) => createBulk(id, 90, { position: "2" })),
  ];
  const [{ loading, unloading, rehandled }] = checkFields({ aircraft: { holds }, legs: twoLegs, load }).legs;
  expect([listStepIds(loading)[0], listStepIds(unloading), rehandled]).toEqual([
    "FIRST",
    ["X", "Y", "FIRST"],
    ["X", "Y"],
  ]);
});

describe("a tail stand", () => {
  it.each([
    [1037, true],
    [1038, false],
  ])("with only the aft cabin seated, against a tipping limit of %d: %s", (arm, isNeeded) => {
    // Landing: 1000 + 800 × 550 ÷ 11,800 = 1037.3. With both zones seated, or neither, it is 1000.
    const cabinZones = [450, 1550].map((zoneArm, index) => ({
      id: `O${"AB"[index]}`,
      seats: 10,
      arm: zoneArm,
    }));
    const legs = [createLeg("AAA", "BBB", { passengers: { OA: { adult: 10 }, OB: { adult: 10 } } })];
    const aircraft = { cabinZones, passengerWeights: { adult: 80 }, tippingLimit: { arm } };
    expect(checkFields({ aircraft, legs }).legs[0].unloading.tailStand).toBe(isNeeded);
  });

  // The limit is 1020 at 10,000 kg and rises by 1 cm for each 100 kg.
  const tippingLimit = { line: [10_000, 20_000].map((weight) => ({ weight, arm: 920 + weight / 100 })) };

  it("is determined from the limit at each step's weight", () => {
    const needsTailStand = (...load) =>
      checkFields({ aircraft: { tippingLimit }, load }).legs[0].loading.tailStand;
    // 1000 kg on E: 1036.4, against 1030 at 11,000 kg. After 3000 kg on C: 1028.6, against 1060.
    const tail = createUld("TAIL", 1000, { position: "E" });
    expect([needsTailStand(tail), needsTailStand(tail, createUld("MID", 3000, { position: "C" }))]).toEqual([
      true,
      false,
    ]);
  });

  it("is avoided by reordering under a weight-dependent limit", () => {
    const load = [
      createUld("BAGS", 3000, { position: "B", category: "BT" }),
      createUld("TAIL", 2000, { position: "E" }),
    ];
    const { unloading } = checkFields({ aircraft: { tippingLimit }, load }).legs[0];
    expect([listStepIds(unloading), unloading.tailStand]).toEqual([["TAIL", "BAGS"], false]);
  });
});

describe("a part shipment", () => {
  const createParcels = (position) => createBulk("X", 1000, { pieces: 10, minPieces: 4, position });

  it("leaves the rest of its pieces behind", () => {
    const plan = checkFields({ load: [createParcels({ 1: 4, 2: 3 })] });
    expect(plan).toMatchObject({ status: "feasible", leftBehind: [{ id: "X", pieces: 3 }] });
    expect(plan.legs[0].states.zeroFuel.weight).toBe(10_700);
  });

  it.each([
    [[3, 3], /no fewer than 4 pieces, but 3 are aboard/],
    [[6, 5], /has 5 pieces aboard on this leg, and 6 on another/],
  ])("may not be loaded with the piece counts %j", (counts, message) => {
    const flight = createFlight({ legs: twoLegs, load: [createParcels()] });
    const plan = checkLoading(
      flight,
      counts.map((pieces) => [{ item: 0, slot: 5, pieces }]),
    );
    expect(listViolatedChecks(plan)[0].message).toMatch(message);
  });
});

it("a weight violation names the missing restraint that lowered the maximum", () => {
  const aircraft = { restraints: [{ id: "LOCK", positions: ["C"], maxWeights: [900] }] };
  const plan = checkFields({
    aircraft,
    missingRestraints: { LOCK: 1 },
    load: [createUld("P1", 1000, { position: "C" })],
  });
  expect(listViolatedChecks(plan)[0].message).toMatch(/maximum of 900 kg. C lacks the restraint LOCK/);
});

it.each([
  [{ compartment: "2" }, {}, "compartment 1"],
  [{}, { missingRestraints: { LOCK: 1 } }, "restraint 1"],
])("a slot is unusable with item fields %j and flight fields %j", (fields, flight, expectedViolations) => {
  const aircraft = { restraints: [{ id: "LOCK", positions: ["1"], maxWeights: [0] }] };
  expect(
    listViolationLabels(
      checkFields({ ...flight, aircraft, load: [createBulk("X", 90, { position: "1", ...fields })] }),
    ),
  ).toEqual([expectedViolations]);
});
