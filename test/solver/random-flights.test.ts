// Agreement with exhaustive search is meaningful only if the random flights exercise every rule.

import { expect, it } from "vitest";
import { evaluateAllLoadings, isSafeOutcome } from "../support/exhaustive.ts";
import { createBulk, createFlight, createLeg, createUld } from "../support/factories.ts";
import { enumerateLoadings } from "../support/loadings.ts";
import { DEFAULT_SEED_COUNT, generateFlight } from "../support/random-flights.ts";

const LIMITS =
  "maxWeight envelope table cumulative linear floor counterbalance lateralImbalance unsymmetrical lateralMoment";
const RULES = "holdWeight holdVolume segregation nextTo dryIce pin mustFly count minWeight transportIndex";

it("exhaustive search enumerates the expected number of loadings", () => {
  const countLoadings = (fields) => [...enumerateLoadings(createFlight(fields))].length;
  // On five positions: neither ULD, one of the two, or both.
  expect(countLoadings({ load: [createUld("P1", 500), createUld("P2", 500)] })).toBe(1 + 2 * 5 + 5 * 4);
  expect(
    countLoadings({ load: [createUld("P1", 500)], legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")] }),
  ).toBe(1 + 5 * 5);
  expect(countLoadings({ load: [createBulk("BAGS", 90, { pieces: 3 })] })).toBe(1 + 4);
});

it("a seed always generates the same flight", () => {
  expect(generateFlight(100).file).toEqual(generateFlight(100).file);
});

it("the random flights include infeasible, overbooked and fully loadable cases, and each rule as the only violation", () => {
  const countsByTag = new Map();
  for (let seed = 0; seed < DEFAULT_SEED_COUNT; seed++) {
    const outcomes = evaluateAllLoadings(generateFlight(seed, 200).flight);
    const safeOutcomes = outcomes.filter(isSafeOutcome);
    const canLoadAll = safeOutcomes.some((outcome) => outcome.leftBehind.length === 0);
    const tags = outcomes
      .map((outcome) => [...new Set(outcome.violations.map((check) => check.kind))].join())
      .concat(safeOutcomes.length === 0 ? "infeasible" : canLoadAll ? "allFly" : "overOffered")
      .concat(new Set(safeOutcomes.map((outcome) => outcome.cautions)).size > 1 ? "cautionAvoidable" : []);
    for (const tag of new Set(tags)) {
      countsByTag.set(tag, (countsByTag.get(tag) ?? 0) + 1);
    }
  }
  const listRarerThan = (minCount, tags) =>
    tags.split(" ").filter((tag) => (countsByTag.get(tag) ?? 0) < minCount);
  expect(listRarerThan(15, "infeasible overOffered allFly")).toEqual([]);
  expect(listRarerThan(3, `${LIMITS} ${RULES} cautionAvoidable`)).toEqual([]);
});
