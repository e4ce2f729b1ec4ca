// Each test reproduces a type of error that has occurred in airline service, on a synthetic flight.

import { describe, expect, it } from "vitest";
import { checkPinnedLoading } from "../../shared/checker/index.ts";
import { isSafe } from "../../shared/domain/plan.ts";
import { planResolvedFlight } from "../../shared/planning.ts";
import { listFlightErrors, matchSingleError } from "../domain/error-helpers.ts";
import { checkFields, listViolatedChecks, listViolationLabels } from "../support/checks.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import {
  createBulk,
  createEnvelope,
  createFlight,
  createLeg,
  createPosition,
  createUld,
} from "../support/factories.ts";

const removePins = (load) => load.map((item) => ({ ...item, position: undefined }));

/** Plans the flight without its pins, and expects a safe plan that loads every item. */
async function expectFullyPlanned(fields) {
  const plan = await planResolvedFlight(createFlight({ ...fields, load: removePins(fields.load) }));
  expect([isSafe(plan), plan.leftBehind, listViolationLabels(plan)]).toEqual([true, [], []]);
  return plan;
}

describe("pounds converted to kilograms twice", () => {
  const load = [createBulk("BOX", 84, { position: "1" })];

  it("84 kg is unchanged on an aircraft whose data is in pounds", async () => {
    const flight = createFlight({ aircraft: { units: { weight: "lb", length: "cm" } }, load });
    for (const plan of [checkPinnedLoading(flight), await planResolvedFlight(flight)]) {
      expect(plan.units.weight).toBe("kg");
      expect(plan.legs[0].placements[0].weight).toBe(84);
      expect(plan.legs[0].states.zeroFuel.weight).toBeCloseTo(4535.9237 + 84, 9);
    }
  });

  it("a flight without a weight unit is rejected", () => {
    expect(listFlightErrors({ units: { length: "cm" }, load })).toEqual(
      matchSingleError("units.weight", "field.unitMissing"),
    );
  });
});

describe("a digit dropped from a weight", () => {
  it("a gross weight below tare is rejected", () => {
    expect(listFlightErrors({ load: [createUld("PAG10001XX", 85)] })).toEqual(
      matchSingleError("load[0].weight", "item.belowTare", { weight: 85, tare: 100 }),
    );
  });

  it("a loaded ULD at its tare gets a warning", () => {
    const { diagnostics } = checkFields({ load: [createUld("PAG10001XX", 100, { position: "C" })] });
    expect(diagnostics).toEqual([
      matchDiagnostic("item.atTare", { weight: 100 }, { itemIds: ["PAG10001XX"] }),
    ]);
  });
});

describe("two ULDs with the same id", () => {
  it("are rejected", () => {
    expect(listFlightErrors({ load: [createUld("PAG1483XX", 500), createUld("PAG1483XX", 900)] })).toEqual(
      matchSingleError("load[1].id", "id.repeated", { id: "PAG1483XX" }),
    );
  });
});

describe("a pallet that does not fit after a change of aircraft", () => {
  const load = [
    createUld("PAG10001XX", 1000, { position: "C" }),
    createUld("PMC10002XX", 2000, { type: "PMC", position: "D" }),
  ];

  it("is left behind with a reason, and excluded from all totals", async () => {
    const plan = await planResolvedFlight(createFlight({ load: removePins(load) }));
    expect(plan.leftBehind).toEqual([{ id: "PMC10002XX", reason: expect.stringContaining("PMC") }]);
    expect(plan.legs[0].placements.map(({ id }) => id)).toEqual(["PAG10001XX"]);
    expect(plan.legs[0]).toMatchObject({ states: { zeroFuel: { weight: 11_000 } }, underload: 14_000 });
  });

  it("fails a check if it still has a position", () => {
    expect(listViolationLabels(checkFields({ load }))).toEqual(["type D"]);
  });
});

it("ULDs loaded in reverse order violate the envelope", () => {
  const aircraft = {
    dryOperating: { weight: 10_000, arm: 1200 },
    envelopes: { takeOff: createEnvelope(950, 1100) },
  };
  const createLoad = (positionIds) =>
    [3000, 2500, 1000, 300, 200].map((weight, index) =>
      createUld(`P${index}`, weight, { position: positionIds[index] }),
    );
  expect(listViolationLabels(checkFields({ aircraft, load: createLoad("ABCDE") }))).toEqual([]);
  expect(listViolationLabels(checkFields({ aircraft, load: createLoad("EDCBA") }))).toEqual([
    "envelope takeOff.aft",
  ]);
});

describe("an aircraft that tipped with its forward hold empty", () => {
  const aircraft = {
    tippingLimit: { arm: 1030 },
    positions: [
      createPosition("A", 600, { deck: "lower" }),
      createPosition("D", 1200),
      createPosition("E", 1400, { blockedBy: ["D"] }),
    ],
  };
  const load = [
    createUld("P1", 3000, { position: "A", category: "BT" }),
    createUld("P2", 1500, { position: "D" }),
    createUld("P3", 2000, { position: "E" }),
  ];

  it("is loaded forward first and unloaded forward last", async () => {
    for (const plan of [checkFields({ aircraft, load }), await expectFullyPlanned({ aircraft, load })]) {
      const [{ loading, unloading }] = plan.legs;
      expect(loading.steps.map((step) => step.position)).toEqual(["A", "E", "D"]);
      expect(unloading.steps.map((step) => step.position)).toEqual(["D", "E", "A"]);
      expect([loading.tailStand, unloading.tailStand]).toEqual([false, false]);
    }
  });
});

it("an overloaded hold is reported even if the total weight is within limits", async () => {
  const load = [createBulk("MAIL", 700, { position: "2" }), createBulk("BAGS", 500, { position: "2" })];
  expect(listViolatedChecks(checkFields({ load }))).toMatchObject([
    {
      id: "2",
      kind: "holdWeight",
      actual: 1200,
      limit: 1000,
      margin: -200,
      message: expect.stringContaining("hold 2"),
    },
  ]);
  await expectFullyPlanned({ load });
});

it("the underload is the smallest margin to any maximum weight", async () => {
  // 15,000 kg are left under the maximum zero fuel weight, but only 9,000 under the landing weight.
  const fields = { legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 9500, trip: 500 } })], load: [] };
  for (const plan of [checkFields(fields), await expectFullyPlanned(fields)]) {
    expect(plan.legs[0]).toMatchObject({ underload: 9000, limitedBy: "landing" });
  }
});

it("the leading edge is not rounded, which would move the CG inside its limit", () => {
  // The CG at 1000 cm is 25.1% MAC. With the leading edge rounded to 900 cm it would be 25%.
  const createLine = (mac) => [5000, 40_000].map((weight) => ({ weight, mac }));
  const aircraft = {
    mac: { leadingEdge: 899.6, length: 400 },
    envelopes: { zeroFuel: { forward: createLine(10), aft: createLine(25.05) } },
  };
  const plan = checkFields({ aircraft });
  expect(plan.legs[0].states.zeroFuel.mac).toBeCloseTo(25.1, 9);
  expect(listViolationLabels(plan)).toEqual(["envelope zeroFuel.aft"]);
});

it("a zero fuel CG outside its envelope fails, though the take-off CG is inside", async () => {
  // The CG is at 1080 cm without fuel, which is also the target, and at 1048.8 cm with fuel.
  const fields = {
    aircraft: {
      target: { arm: 1080 },
      envelopes: { zeroFuel: createEnvelope(950, 1060), takeOff: createEnvelope(950, 1060) },
    },
    legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 8000, trip: 1000 } })],
    load: [createUld("P1", 2500, { position: "E" })],
  };
  expect(listViolationLabels(checkFields(fields))).toEqual(["envelope zeroFuel.aft"]);
  expect((await expectFullyPlanned(fields)).legs[0].placements[0].position).toBe("D");
});
