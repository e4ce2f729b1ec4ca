import { expect, it } from "vitest";
import { createFlight, createLeg, createPosition, createUld } from "../support/factories.ts";
import { listFlightErrors, matchSingleError } from "./error-helpers.ts";

it("rejects a flight whose items × legs × slots exceeds the limit", () => {
  const aircraft = {
    holds: [],
    positions: Array.from({ length: 500 }, (_, index) => createPosition(`P${index}`, 200 * index)),
  };
  const legs = Array.from({ length: 10 }, (_, index) => createLeg(`A${index}A`, `A${index + 1}A`));
  const createLoad = (count) => Array.from({ length: count }, (_, index) => createUld(`U${index}`, 500));
  expect(createFlight({ aircraft, legs, load: createLoad(500) }).items).toHaveLength(500);
  expect(listFlightErrors({ aircraft, legs, load: createLoad(501) })).toEqual(
    matchSingleError("load", "flight.tooLarge", {
      itemCount: 501,
      legCount: 10,
      slotCount: 500,
      maxCount: 2_500_000,
    }),
  );
});
