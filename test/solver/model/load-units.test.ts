import { expect, it } from "vitest";
import { buildLoadUnits, computeUnitSizes } from "../../../shared/solver/model/load-units.ts";
import { createBulk, createFlight, createLeg, createUld } from "../../support/factories.ts";

/** Counts the distinct distributions of `sizes` over `holdCount` holds. */
function countDistributions(sizes, holdCount) {
  let distributions = new Map([["", new Array(holdCount).fill(0)]]);
  for (const size of sizes) {
    const next = [...distributions.values()].flatMap((loads) =>
      loads.map((load, hold) => loads.with(hold, load + size)),
    );
    distributions = new Map(next.map((loads) => [loads.join(), loads]));
  }
  return distributions.size;
}

it.each([
  // The ways to put n pieces in k holds are C(n + k − 1, k − 1).
  [180, 2, 181],
  [50, 3, 1326],
  [23, 4, 2600],
  [7, 5, 330],
])(
  "the load units of %d pieces form every distribution over %d holds",
  (pieces, holdCount, expectedCount) => {
    expect(countDistributions(computeUnitSizes(pieces, holdCount), holdCount)).toBe(expectedCount);
  },
);

it("180 bags for four holds need fewer than 20 load units", () => {
  expect(computeUnitSizes(180, 4).length).toBeLessThan(20);
});

it("a pinned ULD's position is removed from the choices of other ULDs", () => {
  const [pinned, unpinned] = buildLoadUnits(
    createFlight({ load: [createUld("P1", 500, { position: "B" }), createUld("P2", 500)] }),
  );
  expect(pinned.choices).toEqual([[1]]);
  expect(unpinned.choices).toEqual([[0, 2, 3, 4]]);
});

it("pieces pinned differently on two legs are partitioned at the hold boundaries of both legs", () => {
  const position = [
    { 1: 6, 2: 4 },
    { 1: 3, 2: 7 },
  ];
  const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];
  const loadUnits = buildLoadUnits(
    createFlight({ legs, load: [createBulk("BAGS", 150, { pieces: 10, position })] }),
  );
  expect(loadUnits.map(({ pieces, choices }) => [pieces, ...choices.flat()])).toEqual([
    [3, 5, 5],
    [3, 5, 6],
    [4, 6, 6],
  ]);
});
