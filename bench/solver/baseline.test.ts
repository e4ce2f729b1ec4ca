import { expect, it } from "vitest";
import { checkLoading } from "../../shared/checker/index.ts";
import { createFlight, createPosition, createUld, type FlightFields } from "../../test/support/factories.ts";
import { solveBaseline } from "./baseline.ts";

function solvePositions(fields: FlightFields) {
  const flight = createFlight(fields);
  const plan = checkLoading(flight, solveBaseline(flight) ?? [[]]);
  expect(plan.status).toBe("feasible");
  return Object.fromEntries(plan.legs[0].placements.map(({ id, position }) => [id, position]));
}

const load = [createUld("HEAVY", 2000), createUld("LIGHT", 1000)];

it("balances the load around the target CG", () => {
  // 2,000 kg at 200 cm forward balances 1,000 kg at 400 cm aft.
  const positions = [createPosition("B", 800), createPosition("E", 1400)];
  expect(solvePositions({ load, aircraft: { positions } })).toEqual({ HEAVY: "B", LIGHT: "E" });
});

it.each<[string, FlightFields["aircraft"]]>([
  ["a maximum weight", { maxWeights: { takeOff: 14_999 } }],
  ["overlapping positions", { positions: [createPosition("A", 1000), createPosition("B", 1100)] }],
  ["a cumulative limit", { limits: [{ id: "L", kind: "cumulative", max: 2999 }] }],
  ["a linear limit", { limits: [{ id: "L", kind: "linear", from: 500, to: 1500, per: "m", max: 299 }] }],
  [
    "a limit that falls with the weight",
    {
      limits: [
        {
          id: "L",
          kind: "cumulative",
          max: {
            byWeight: [
              { weight: 10_000, max: 5000 },
              { weight: 15_000, max: 0 },
            ],
          },
        },
      ],
    },
  ],
])("leaves the lighter ULD behind for %s", (_name, aircraft) => {
  expect(Object.keys(solvePositions({ load, aircraft }))).toEqual(["HEAVY"]);
});

it("leaves the heavier ULD behind for a floor limit or a CG limit", () => {
  // Together they load the floor with 300 kg/m². HEAVY alone at arm 50 cm moves the CG to 842 cm.
  const limits = [{ id: "L", kind: "floor" as const, per: "m" as const, max: 299 }];
  expect(Object.keys(solvePositions({ load, aircraft: { limits } }))).toEqual(["LIGHT"]);
  expect(solvePositions({ load, aircraft: { positions: [createPosition("A", 50)] } })).toEqual({
    LIGHT: "A",
  });
});
