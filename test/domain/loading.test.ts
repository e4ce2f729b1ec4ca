import { expect, it } from "vitest";
import { buildLoadingFromPlan, buildPinnedLoading } from "../../shared/domain/loading.ts";
import { createBulk, createFlight, createLeg, createUld } from "../support/factories.ts";

const flight = createFlight({
  legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")],
  load: [
    createUld("THROUGH", 500, { position: ["A", "C"] }),
    createBulk("BAGS", 300, { from: "BBB", pieces: 20, position: { 1: 15, 2: 5 } }),
    createUld("FREE", 500),
  ],
});

const PINNED = [
  [{ item: 0, slot: 0, pieces: 1 }],
  [
    { item: 0, slot: 2, pieces: 1 },
    { item: 1, slot: 5, pieces: 15 },
    { item: 1, slot: 6, pieces: 5 },
  ],
];

const createPlacement = (id: string, position: string, pieces?: number) => ({ id, position, pieces });
const createPlan = (...legs: ReturnType<typeof createPlacement>[][]) => ({
  legs: legs.map((placements, legIndex) => ({ ...flight.legs[legIndex], placements })),
});

it("buildPinnedLoading places only the pinned items, on each of their legs", () => {
  expect(buildPinnedLoading(flight)).toEqual(PINNED);
});

it("buildLoadingFromPlan converts a plan's placements to a loading", () => {
  const plan = createPlan(
    [createPlacement("THROUGH", "A")],
    [createPlacement("THROUGH", "C"), createPlacement("BAGS", "1", 15), createPlacement("BAGS", "2", 5)],
  );
  expect(buildLoadingFromPlan(flight, plan)).toEqual(PINNED);
});

it.each([
  ["has a different leg count", createPlan([])],
  ["names an unknown item", createPlan([createPlacement("OTHER", "A")], [])],
  ["names an unknown slot", createPlan([createPlacement("FREE", "Z")], [createPlacement("FREE", "Z")])],
  ["loads an item on only some of its legs", createPlan([createPlacement("FREE", "A")], [])],
  [
    "loads an item before its first leg",
    createPlan([createPlacement("BAGS", "1")], [createPlacement("BAGS", "1")]),
  ],
  ["loads only some of an item's pieces", createPlan([], [createPlacement("BAGS", "1", 19)])],
])("buildLoadingFromPlan returns undefined for a plan that %s", (_name, plan) => {
  expect(buildLoadingFromPlan(flight, plan)).toBeUndefined();
});
