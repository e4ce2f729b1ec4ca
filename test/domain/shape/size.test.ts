import { expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { createBulk, createFlight, createLeg, createPosition } from "../../support/factories.ts";
import { listAircraftErrors, listFlightErrors, matchSingleError } from "../error-helpers.ts";

const createBags = (count: number) =>
  Array.from({ length: count }, (_, index) => createBulk(`BAG${index}`, 1));

it("accepts 2,000 items and rejects 2,001", () => {
  expect(createFlight({ load: createBags(2000) }).items).toHaveLength(2000);
  expect(listFlightErrors({ load: createBags(2001) })).toEqual(
    matchSingleError("load", "value.tooManyEntries", { count: 2001, maxCount: 2000 }),
  );
});

it("rejects an oversize list without validating its entries", () => {
  expect(listFlightErrors({ load: new Array(1_000_000).fill("bad") })).toHaveLength(1);
});

it("limits legs, positions and table points", () => {
  expect(listFlightErrors({ legs: new Array(21).fill(createLeg("AAA", "AAA")) })).toEqual(
    matchSingleError("legs", "value.tooManyEntries", { maxCount: 20 }),
  );
  expect(listAircraftErrors({ positions: new Array(1001).fill(createPosition("A", 1)) })).toEqual(
    matchSingleError("positions", "value.tooManyEntries", { maxCount: 1000 }),
  );
  const tanks = [{ id: "main", table: new Array(1001).fill({ weight: 1, arm: 1 }) }];
  expect(listAircraftErrors({ tanks })).toEqual(
    matchSingleError("tanks[0].table", "value.tooManyEntries", { maxCount: 1000 }),
  );
});

it("rejects circular data", () => {
  const options: Record<string, unknown> = {};
  options.options = options;
  expect(listFlightErrors({ options })[0]).toEqual(
    matchDiagnostic("value.nestedTooDeeply", { maxDepth: 12 }),
  );
});

it("rejects data whose shared references expand to millions of values", () => {
  const repeatValue = (value: unknown) => new Array(100).fill(value);
  expect(listFlightErrors({ remarks: repeatValue(repeatValue(repeatValue(repeatValue(1)))) })).toEqual(
    matchSingleError("", "input.tooManyValues", { maxCount: 500_000 }),
  );
});

it("truncates the error list after 1,000 errors", () => {
  const errors = listFlightErrors({ load: new Array(2000).fill({}) });
  expect(errors).toHaveLength(1001);
  expect(errors[1000]).toEqual(matchDiagnostic("input.tooManyErrors", { maxErrorCount: 1000 }));
});

it("rejects the key __proto__ instead of dropping its entry", () => {
  const passengers = JSON.parse('{ "__proto__": { "adult": 5 } }');
  expect(listFlightErrors({ legs: [createLeg("AAA", "BBB", { passengers })] })).toEqual(
    matchSingleError("legs[0].passengers.__proto__", "field.reservedName"),
  );
});
