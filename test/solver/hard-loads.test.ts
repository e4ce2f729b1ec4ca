// Loads on which annealing alone ends far from the optimum. The expected values come from a plain MIP.

import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseAircraft, parseFlight } from "../../shared/domain/parse.ts";
import { planResolvedFlight } from "../../shared/planning.ts";
import { alignLegs } from "../../shared/solver/annealing/align-legs.ts";
import { compileProblem } from "../../shared/solver/model/index.ts";
import { createFlight, createLeg, createUld } from "../support/factories.ts";

const readJson = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

it("trims a lower deck with two distant configurations to within 0.1% MAC of the optimum, 22.06%", async () => {
  const aircraft = parseAircraft(readJson("../../bench/solver/long-twin.json"));
  const { flight } = parseFlight({ ...readJson("full-belly.json"), options: { tidy: false } }, aircraft);
  const plan = await planResolvedFlight(flight, { timeLimit: 150 });
  expect(plan.leftBehind).toEqual([]);
  expect(plan.legs[0].states.zeroFuel.mac).toBeGreaterThan(21.96);
});

it("alignLegs copies the slots of the reference leg to the other leg", () => {
  const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];
  const problem = compileProblem(
    createFlight({
      legs,
      load: [createUld("P1", 500), createUld("P2", 500), createUld("P3", 500, { from: "BBB" })],
    }),
  );
  const { slotCount: off } = problem;
  const misaligned = Int16Array.of(0, 1, 1, 2, off, 0);
  // P1 takes the slot of P3, which moves to the first free position.
  expect([...alignLegs(problem, misaligned, 0)]).toEqual([0, 0, 1, 1, off, 2]);
  expect([...alignLegs(problem, misaligned, 1)]).toEqual([1, 1, 2, 2, off, 0]);
});
