import { expect, it } from "vitest";
import { checkPinnedLoading } from "../../shared/checker/index.ts";
import { summarisePlan } from "../../shared/store/summary.ts";
import { createBulk, createFlight, createLeg, createUld } from "../support/factories.ts";

it("counts an item once, however many legs and holds it is in", () => {
  const load = [
    createUld("THROUGH", 1000, { position: "C" }),
    createUld("PICKUP", 500, { from: "BBB", position: "B" }),
    createBulk("BAGS", 300, { pieces: 30, position: { 1: 10, 2: 20 } }),
  ];
  const plan = checkPinnedLoading(
    createFlight({ legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")], load }),
  );
  expect(summarisePlan(plan)).toMatchObject({ route: ["AAA", "BBB", "CCC"], items: 3, load: 1800 });
});
