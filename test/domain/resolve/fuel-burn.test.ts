import { expect, it } from "vitest";
import { createFlight, createLeg } from "../../support/factories.ts";
import { listFlightErrors, matchSingleError } from "../error-helpers.ts";

const createTable = (...points: number[][]) => points.map(([weight, arm]) => ({ weight, arm }));
const TANKS = {
  tanks: [
    { id: "innerLeft", table: createTable([0, 1000], [1000, 1000], [2000, 1100]) },
    { id: "wing right", table: createTable([0, 1000], [2000, 1000]) },
    { id: "leftover", table: createTable([0, 800], [3000, 800]) },
  ],
  fuelOrder: { fill: [{ tanks: ["innerLeft", "wing right"] }, { tanks: ["leftover"] }] },
};
const createFuelFields = (fuel: object) => ({ aircraft: TANKS, legs: [createLeg("AAA", "BBB", { fuel })] });
const resolveLeg = (fuel: object) => createFlight(createFuelFields(fuel)).legs[0];
const listSegmentWeights = ({ burn }) => burn.map(({ heavy, light }) => [heavy.weight, light.weight]);

it("splits the burn at each change of tanks and at each corner of a table", () => {
  const firstLeg = resolveLeg({ takeOff: 5000, trip: 4000 });
  expect(listSegmentWeights(firstLeg)).toEqual([
    [5000, 4000],
    [4000, 2000],
    [2000, 1000],
  ]);
  // 1,500 at 1050 on the left, and 1,500 at 1000 on the right.
  expect(firstLeg.burn[1].middle).toEqual({ weight: 3000, moment: 3_075_000 });
  expect(firstLeg.fuel.takeOff.tanks.map(({ side }) => side)).toEqual(["left", "right", undefined]);
});

it("empties each tank linearly if the flight's levels do not follow the fuel order", () => {
  const tanks = { "wing right": { takeOff: 1000, landing: 0 }, leftover: { takeOff: 3000, landing: 1000 } };
  expect(resolveLeg({ takeOff: 4000, trip: 3000, tanks }).burn).toMatchObject([
    { middle: { weight: 2500, moment: 2_100_000 } },
  ]);
});

it("ballast stays in its tank in every state, and reduces the usable capacity", () => {
  const ballast = { ballast: 500, ballastTank: "leftover" };
  const firstLeg = resolveLeg({ takeOff: 2000, trip: 1000, ...ballast });
  expect(firstLeg.fuel).toMatchObject({
    zeroFuel: { weight: 500, moment: 400_000 },
    landing: { weight: 1500, moment: 1_400_000 },
  });
  expect(listSegmentWeights(firstLeg)).toEqual([[2500, 1500]]);
  expect(listFlightErrors(createFuelFields({ takeOff: 6600, trip: 1000, ...ballast }))).toEqual(
    matchSingleError("legs[0].fuel.takeOff", "fuel.aboveTotalCapacity", { weight: 6600, ballast: 500 }),
  );
  expect(listFlightErrors(createFuelFields({ takeOff: 2000, trip: 1000, ballast: 500 }))).toEqual(
    matchSingleError("legs[0].fuel.ballastTank", "fuel.ballastTankMissing"),
  );
});
