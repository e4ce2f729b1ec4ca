// The small aircraft weighs 10,000 kg at its target of 1000 cm, with positions A to E at 600 to 1400 cm.

import { describe, expect, it } from "vitest";
import { checkPinnedLoading } from "../../shared/checker/index.ts";
import { isSafe } from "../../shared/domain/plan.ts";
import { applyPreviousPlan } from "../../shared/domain/previous/index.ts";
import { planResolvedFlight } from "../../shared/planning.ts";
import { evaluateAllLoadings, isSafeOutcome } from "../support/exhaustive.ts";
import { createBulk, createFlight, createLeg, createPosition, createUld } from "../support/factories.ts";
import { generateFlight } from "../support/random-flights.ts";
import { addRandomPreviousPlan } from "./previous-plan.ts";

const getPositions = (plan, legIndex = 0) =>
  Object.fromEntries(plan.legs[legIndex].placements.map(({ id, position }) => [id, position]));
const legs = [createLeg("AAA", "BBB", { trimCost: 1 })];

/**
 * Plans `load` against a previous plan made from `previousLoad`, in which the items without a position are left behind.
 */
function replan(previousLoad, load, fields = {}) {
  const previousItems = previousLoad.map((item) => (item.position ? item : { ...item, offloaded: true }));
  const previous = checkPinnedLoading(createFlight({ legs, ...fields, load: previousItems }));
  return planResolvedFlight(applyPreviousPlan(createFlight({ legs, ...fields, load }), previous));
}

describe("replanning", () => {
  const previousLoad = [createUld("P1", 1000, { position: "A" }), createUld("P2", 1000, { position: "E" })];

  it("keeps a reweighed ULD on its position", async () => {
    const plan = await replan(previousLoad, [createUld("P1", 1040), createUld("P2", 1000)]);
    expect(getPositions(plan)).toEqual({ P1: "A", P2: "E" });
    // 40 kg × 400 cm ÷ 12,040 kg
    expect(plan).toMatchObject({ status: "optimal", costs: { trim: expect.closeTo(1.329, 3), moves: 0 } });
  });

  it.each([
    // Alone on A, P1 costs 1,000 × 400 ÷ 11,000 = 36.4 in trim.
    [37, "A", 0],
    [36, "C", 36],
  ])(
    "after a no-show, with a move cost of %d, places the other ULD on %s",
    async (moveCost, expectedPosition, moves) => {
      const plan = await replan(previousLoad, [createUld("P1", 1000)], { moveCost });
      expect([getPositions(plan), plan.costs.moves]).toEqual([{ P1: expectedPosition }, moves]);
    },
  );

  it("with `afresh`, moves a ULD for trim alone at no cost", async () => {
    const plan = await replan(previousLoad, [createUld("P1", 1000)], { options: { replan: "afresh" } });
    expect([getPositions(plan), plan.costs.moves]).toEqual([{ P1: "C" }, 0]);
  });

  it("keeps pieces in their previous holds regardless of tidiness", async () => {
    const createBags = (fields) => createBulk("BAGS", 100, { pieces: 10, ...fields });
    const plan = await replan([createBags({ position: { 1: 3, 2: 7 } })], [createBags()]);
    expect(plan.legs[0].placements.map(({ pieces }) => pieces)).toEqual([3, 7]);
  });
});

describe("replanning a full aircraft", () => {
  const aircraft = { positions: [createPosition("B", 800), createPosition("D", 1200, { maxWeight: 1000 })] };
  const previousLoad = [createUld("FLEW", 900, { position: "B" }), createUld("STAYED", 2000)];
  const keepLoad = { aircraft, options: { replan: "keepLoad" } };

  it("maximises value by default", async () => {
    const plan = await replan(previousLoad, [createUld("FLEW", 900), createUld("STAYED", 2000)], {
      aircraft,
    });
    expect(getPositions(plan)).toEqual({ STAYED: "B", FLEW: "D" });
  });

  it("keepLoad moves nothing for standby load, and gives that as the reason", async () => {
    const plan = await replan(previousLoad, [createUld("FLEW", 900), createUld("STAYED", 2000)], keepLoad);
    expect(getPositions(plan)).toEqual({ FLEW: "B" });
    expect(plan.leftBehind).toEqual([{ id: "STAYED", reason: expect.stringContaining("keepLoad") }]);
  });

  it("keepLoad loads standby load on a free position", async () => {
    const plan = await replan(previousLoad, [createUld("FLEW", 900), createUld("STAYED", 950)], keepLoad);
    expect(getPositions(plan)).toEqual({ FLEW: "B", STAYED: "D" });
  });

  it.each([
    [{}, "FLEW"],
    [{ priority: 1 }, "NEW"],
    [{ mustFly: true }, "NEW"],
  ])("keepLoad, given a more valuable ULD with %j, loads %s", async (fields, loadedId) => {
    const plan = await replan(
      previousLoad,
      [createUld("FLEW", 1500), createUld("NEW", 2500, fields)],
      keepLoad,
    );
    expect(getPositions(plan)).toEqual({ [loadedId]: "B" });
  });
});

it("keepLoad finds a safe plan if one exists, and never drops planned load for load of the same class", async () => {
  let checkedCount = 0;
  for (let seed = 0; seed < 240; seed += 3) {
    const baseFlight = addRandomPreviousPlan(generateFlight(seed, 150).flight, seed);
    const flight = {
      ...baseFlight,
      options: { ...baseFlight.options, replan: "keepLoad", objective: undefined, tidy: false },
    };
    const safeOutcomes = evaluateAllLoadings(flight).filter(isSafeOutcome);
    const plan = await planResolvedFlight(flight, { timeLimit: 150 });
    expect(isSafe(plan), `seed ${seed}`).toBe(safeOutcomes.length > 0);
    const wasLoaded = (item) => item.previous?.allocations.flat().length > 0;
    const standby = flight.items.filter(
      (item) => item.previous && !wasLoaded(item) && !item.mustFly && !item.pins,
    );
    const countDropped = ({ leftBehind }) =>
      flight.items.filter((item) => wasLoaded(item) && leftBehind.includes(item.id)).length;
    const canKeepAll = safeOutcomes.some(
      (outcome) => countDropped(outcome) === 0 && standby.every(({ id }) => outcome.leftBehind.includes(id)),
    );
    if (
      canKeepAll &&
      flight.items.every((item) => item.priority === undefined && !item.ballast && !item.minPieces)
    ) {
      expect(countDropped({ leftBehind: plan.leftBehind.map(({ id }) => id) }), `seed ${seed}`).toBe(0);
      checkedCount++;
    }
  }
  expect(checkedCount).toBeGreaterThan(15);
});

describe("load that is already aboard", () => {
  const positions = [
    createPosition("A", 600),
    createPosition("C", 1000, { blockedBy: ["A"] }),
    createPosition("E", 1400),
  ];

  it.each([
    // On A it costs 36.4 in trim.
    [130, "A", 0],
    [30, "C", 30],
  ])(
    "with a rehandling cost of %d, is placed on %s",
    async (rehandlingCost, expectedPosition, rehandling) => {
      const load = [createUld("TRANSIT", 1000, { aboard: "A" })];
      const plan = await planResolvedFlight(
        createFlight({ aircraft: { positions }, legs, load, rehandlingCost }),
      );
      expect([getPositions(plan), plan.costs.rehandling]).toEqual([
        { TRANSIT: expectedPosition },
        rehandling,
      ]);
    },
  );

  it("is moved at no extra cost when it must be unloaded to reach blocked load", async () => {
    const load = [
      createUld("TRANSIT", 1000, { aboard: "A" }),
      createUld("OFF", 500, { aboard: "C", offloaded: true }),
    ];
    const plan = await planResolvedFlight(createFlight({ aircraft: { positions }, legs, load }));
    expect([getPositions(plan), plan.costs.rehandling]).toEqual([{ TRANSIT: "C" }, 130]);
  });
});

it("a pin for one leg leaves the other free", async () => {
  const route = [createLeg("AAA", "BBB", { trimCost: 10 }), createLeg("BBB", "CCC", { trimCost: 10 })];
  const plan = await planResolvedFlight(
    createFlight({ legs: route, load: [createUld("P1", 1000, { position: ["A", null] })] }),
  );
  expect([getPositions(plan, 0), getPositions(plan, 1)]).toEqual([{ P1: "A" }, { P1: "C" }]);
});

it("the row order of the load list does not affect the plan", async () => {
  const load = [
    ...Array.from("ABCDEFG", (id) => createUld(id, 700)),
    createBulk("MAIL", 90),
    createBulk("BAGS", 90, { pieces: 6 }),
  ];
  const plans = await Promise.all(
    [load, load.toReversed()].map((rows) => planResolvedFlight(createFlight({ load: rows }))),
  );
  const [first, second] = plans.map(({ solver: _, ...plan }) => plan);
  expect(first.leftBehind).toHaveLength(2);
  expect(first).toEqual(second);
});
