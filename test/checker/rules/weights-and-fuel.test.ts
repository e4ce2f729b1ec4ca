import { expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { checkFields, findCheck } from "../../support/checks.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { createFlight, createLeg, createUld } from "../../support/factories.ts";

const tanks = ["left", "right"].map((id) => ({
  id,
  table: [0, 5000].map((weight) => ({ weight, arm: 1000 })),
}));
const imbalancedLegs = [
  createLeg("AAA", "BBB", {
    fuel: {
      takeOff: 3000,
      trip: 1000,
      tanks: { left: { takeOff: 1600, landing: 1400 }, right: { takeOff: 1400, landing: 600 } },
    },
  }),
];

it("a minimum weight is checked, and does not affect the underload", () => {
  const plan = checkFields({ aircraft: { minWeights: { zeroFuel: 10_430 } } });
  expect(findCheck(plan, "zeroFuel.minWeight")).toMatchObject({ kind: "minWeight", margin: -430, ok: false });
  expect(plan.legs[0].underload).toBe(15_000);
});

it("fuel imbalance is checked in its worst state, and makes the flight infeasible", async () => {
  const fields = { aircraft: { tanks, maxFuelImbalance: 500 }, legs: imbalancedLegs };
  expect(findCheck(checkFields(fields), "fuelImbalance")).toMatchObject({
    actual: 800,
    limit: 500,
    ok: false,
  });
  const { conflict } = await planResolvedFlight(createFlight({ ...fields, load: [createUld("P1", 500)] }));
  expect(conflict).toMatchObject({
    limits: ["fuelImbalance"],
    message: expect.stringMatching(/landing fuel is 800 kg/),
  });
});

it("without a limit, a large imbalance is a warning", () => {
  expect(checkFields({ aircraft: { tanks }, legs: imbalancedLegs }).diagnostics).toEqual([
    matchDiagnostic("fuel.lateralImbalance", { difference: 800, unit: "kg" }, { leg: 1 }),
  ]);
});

it.each([
  [2900, []],
  [
    2000,
    [
      matchDiagnostic(
        "fuel.decreaseAtStop",
        { airport: "BBB", landingFuel: 3000, blockFuel: 2000 },
        { leg: 2 },
      ),
    ],
  ],
])("landing with 3000 kg and departing with %d kg warns only of a large decrease", (takeOff, warnings) => {
  const legs = [
    createLeg("AAA", "BBB", { fuel: { takeOff: 4000, trip: 1000 } }),
    createLeg("BBB", "CCC", { fuel: { takeOff, trip: 1000 } }),
  ];
  const plan = checkFields({ legs });
  expect(plan.diagnostics).toEqual(warnings);
  expect(plan.legs.map((planLeg) => planLeg.warnings)).toEqual([[], plan.warnings]);
});

it.each([
  [10_700, []],
  [
    10_699,
    [
      matchDiagnostic("zeroFuelWeight.differsFromPlanned", {
        weight: 11_000,
        difference: 301,
        direction: "above",
        plannedWeight: 10_699,
      }),
    ],
  ],
  [11_400, [matchDiagnostic("zeroFuelWeight.differsFromPlanned", { difference: 400, direction: "below" })]],
])(
  "a planned zero fuel weight of %d kg warns only beyond the allowance",
  (plannedZeroFuelWeight, warnings) => {
    const legs = [createLeg("AAA", "BBB", { plannedZeroFuelWeight })];
    const load = [createUld("P1", 1000, { position: "C" })];
    expect(checkFields({ aircraft: { zeroFuelWeightAllowance: 300 }, legs, load }).diagnostics).toEqual(
      warnings,
    );
  },
);
