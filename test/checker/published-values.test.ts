// Values from printed loadsheets and from pilots' examinations.

import { describe, expect, it } from "vitest";
import { checkFields, findCheck } from "../support/checks.ts";
import { createLeg, createPosition, createUld } from "../support/factories.ts";

const MINIMAL_AIRCRAFT = { maxWeights: {}, envelopes: {}, holds: [], mac: undefined, index: undefined };
const INCHES = { weight: "kg", length: "in" };
const METRES = { weight: "kg", length: "m" };

function createPositionWithoutEnds(id, arm, fields = {}) {
  return createPosition(id, arm, { from: undefined, to: undefined, ...fields });
}

describe("an A330 freighter's loadsheet", () => {
  // The fuel's index is the difference between the sheet's take-off and zero fuel indices.
  const table = [
    { weight: 0, index: 0 },
    { weight: 44_700, index: 3.32 },
  ];
  const checkA330 = () =>
    checkFields({
      units: METRES,
      aircraft: {
        ...MINIMAL_AIRCRAFT,
        units: METRES,
        index: { referenceArm: 33.1555, c: 2500, k: 100 },
        mac: { leadingEdge: 31.338, length: 7.27 },
        dryOperating: { weight: 146_321.7, index: 106.07 },
        maxWeights: { zeroFuel: 170_000, takeOff: 233_000, landing: 182_000 },
        target: { mac: 28 },
        tanks: [{ id: "all", table }],
        uldTypes: [{ id: "PAG", length: 2.2, width: 3.2, maxWeight: 5000 }],
        positions: [createPositionWithoutEnds("A", 30)],
      },
      legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 44_700, trip: 36_660 } })],
    }).legs[0];

  it("has 26.4% MAC at zero fuel and 26.7% at take-off", () => {
    const { zeroFuel, takeOff } = checkA330().states;
    expect(zeroFuel.mac).toBeCloseTo(26.4, 1);
    expect(takeOff.weight).toBeCloseTo(191_021.7, 6);
    expect(takeOff.index).toBeCloseTo(109.39, 6);
    expect(takeOff.mac).toBeCloseTo(26.7, 1);
  });

  it("has an underload of 23,678.3 kg, limited by the zero fuel weight", () => {
    const { states, underload, limitedBy } = checkA330();
    expect(states.landing.weight).toBeCloseTo(154_361.7, 6);
    expect(underload).toBeCloseTo(23_678.3, 6);
    expect(limitedBy).toBe("zeroFuel");
  });
});

it("an ACARS loadsheet has an underload of 6,496 kg, limited by the landing weight", () => {
  const plan = checkFields({
    aircraft: {
      ...MINIMAL_AIRCRAFT,
      dryOperating: { weight: 39_754, arm: 1000 },
      maxWeights: { zeroFuel: 46_700, takeOff: 54_000, landing: 49_050 },
    },
    legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 4800, trip: 2000 } })],
  });
  expect(plan.legs[0]).toMatchObject({ underload: 6496, limitedBy: "landing" });
});

describe("examination exercises", () => {
  function computeZeroFuelState(aircraft, load) {
    return checkFields({ units: INCHES, aircraft: { ...MINIMAL_AIRCRAFT, units: INCHES, ...aircraft }, load })
      .legs[0].states.zeroFuel;
  }

  it("2,500 kg added at 360 in move the CG from 27.8% MAC to 645.59 in and 14.86%", () => {
    const aircraft = {
      dryOperating: { weight: 41_000, arm: 663 },
      mac: { leadingEdge: 625.6, length: 134.5 },
      positions: [createPositionWithoutEnds("A", 360)],
    };
    expect(computeZeroFuelState(aircraft, []).mac).toBeCloseTo(27.8, 1);
    const loadedState = computeZeroFuelState(aircraft, [createUld("P1", 2500, { position: "A" })]);
    expect(loadedState.arm).toBeCloseTo(645.59, 2);
    expect(loadedState.mac).toBeCloseTo(14.86, 2);
  });

  it("900 kg moved aft by 517 in move the CG of 57,600 kg from 646 to 654.08 in", () => {
    const aircraft = {
      dryOperating: { weight: 56_700, arm: 646 },
      positions: [createPositionWithoutEnds("A", 646), createPositionWithoutEnds("B", 646 + 517)],
    };
    expect(computeZeroFuelState(aircraft, [createUld("P1", 900, { position: "A" })]).arm).toBeCloseTo(646, 9);
    expect(computeZeroFuelState(aircraft, [createUld("P1", 900, { position: "B" })]).arm).toBeCloseTo(
      654.08,
      2,
    );
  });

  it("12,448.4 lb on a pallet of 116.8 by 87.7 in are 175.0 lb/ft2", () => {
    const units = { weight: "lb", length: "in" };
    const plan = checkFields({
      units,
      aircraft: {
        ...MINIMAL_AIRCRAFT,
        units,
        uldTypes: [{ id: "PAG", length: 116.8, width: 87.7, maxWeight: 15_000 }],
        positions: [createPositionWithoutEnds("A", 1000, { maxWeight: 15_000 })],
        limits: [{ id: "FLOOR", kind: "floor", positions: ["A"], per: "ft", max: 175 }],
      },
      load: [createUld("P1", 12_448.4, { position: "A" })],
    });
    expect(findCheck(plan, "FLOOR")).toMatchObject({
      actual: expect.closeTo(175, 1),
      unit: "lb/ft2",
      ok: true,
    });
  });

  it.each([
    [700, 1.2, "feasible"],
    [760, 1.2, "violated"],
    [700, 1.1, "violated"],
  ])("under 630 kg/m, %d kg on %d m is %s", (weight, length, status) => {
    const plan = checkFields({
      units: METRES,
      aircraft: {
        ...MINIMAL_AIRCRAFT,
        units: METRES,
        uldTypes: [{ id: "PAG", length, width: 1, maxWeight: 5000 }],
        positions: [createPositionWithoutEnds("A", 1000)],
        limits: [{ id: "RUN", kind: "linear", positions: ["A"], each: true, max: 630 }],
      },
      load: [createUld("P1", weight, { position: "A" })],
    });
    expect(plan.status).toBe(status);
  });
});
