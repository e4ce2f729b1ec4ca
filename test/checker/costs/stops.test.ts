import { describe, expect, it } from "vitest";
import { checkFields } from "../../support/checks.ts";
import { createBulk, createHold, createLeg, createPosition, createUld } from "../../support/factories.ts";

// The door is at A. E has a separate door.
const positions = [
  createPosition("A", 600),
  createPosition("B", 800, { blockedBy: ["A"] }),
  createPosition("C", 1000, { blockedBy: ["B"] }),
  createPosition("D", 1200, { blockedBy: ["C"] }),
  createPosition("E", 1400),
];
const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];
const createPinnedUld = (positionId, id, fields = {}) =>
  createUld(id, 500, { position: positionId, ...fields });
const listStepIds = (order) => order.steps.map((step) => step.id);

describe("at a stop", () => {
  const checkRoute = (load, fields = {}) => checkFields({ aircraft: { positions }, legs, load, ...fields });

  it("a through ULD anywhere on the door path of an unloaded ULD is rehandled", () => {
    const plan = checkRoute([
      createPinnedUld("A", "WAY"),
      createPinnedUld("C", "OFF", { to: "BBB" }),
      createPinnedUld("D", "DEEP"),
      createPinnedUld("E", "ASIDE"),
    ]);
    expect(plan.legs.map((planLeg) => planLeg.rehandled)).toEqual([["WAY"], []]);
    expect(plan.costs.rehandling).toBe(130);
    expect(listStepIds(plan.legs[0].unloading)).toEqual(["WAY", "OFF"]);
    expect(listStepIds(plan.legs[1].loading)).toEqual(["WAY"]);
  });

  it("a through ULD on the door path of a newly loaded ULD is rehandled", () => {
    const plan = checkRoute([createPinnedUld("A", "WAY"), createPinnedUld("B", "ON", { from: "BBB" })], {
      rehandlingCost: 50,
    });
    expect(plan.costs.rehandling).toBe(50);
    expect(listStepIds(plan.legs[1].loading)).toEqual(["ON", "WAY"]);
  });

  it("a moved ULD is rehandled once, together with its blockers", () => {
    const plan = checkRoute([createPinnedUld(["E", "C"], "MOVES"), createPinnedUld("A", "WAY")]);
    expect(plan.legs[0].rehandled).toEqual(["WAY", "MOVES"]);
    expect(plan.costs.rehandling).toBe(260);
  });

  it("a vacated position is reused without rehandling", () => {
    const plan = checkRoute([
      createPinnedUld("A", "OFF", { to: "BBB" }),
      createPinnedUld("A", "ON", { from: "BBB" }),
      createPinnedUld("B", "DEEP"),
    ]);
    expect(plan).toMatchObject({ status: "feasible", costs: { rehandling: 0 } });
  });

  it.each([
    ["1", "2", 130],
    ["2", "1", 0],
    ["2", "2", 0],
  ])(
    "through bulk in hold %s, with bulk unloaded from hold %s, costs %d",
    (throughHold, unloadedHold, cost) => {
      const holds = [createHold("1", 500), createHold("2", 1500, { blockedBy: ["1"] })];
      const load = [
        createBulk("FAR", 90, { position: throughHold }),
        createBulk("NEAR", 90, { position: unloadedHold, to: "BBB" }),
      ];
      expect(checkRoute(load, { aircraft: { holds } }).costs.rehandling).toBe(cost);
    },
  );

  it("bulk is rehandled only when its own pieces move", () => {
    const createBags = (positionId) => createBulk("BAGS", 100, { pieces: 10, position: positionId });
    const mail = createBulk("MAIL", 50, { position: "1", to: "BBB" });
    expect(checkRoute([createBags({ 1: 4, 2: 6 }), mail]).costs.rehandling).toBe(0);
    expect(
      checkRoute([
        createBags([
          { 1: 4, 2: 6 },
          { 1: 5, 2: 5 },
        ]),
        mail,
      ]).costs.rehandling,
    ).toBe(130);
  });
});

describe("the unloading order", () => {
  function computeOrderCost(categories, aircraft = {}) {
    const load = categories.map((category, index) =>
      createPinnedUld("ABCD"[index], `U${index}`, { category }),
    );
    return checkFields({ aircraft: { positions, ...aircraft }, load }).costs.unloadOrder;
  }

  it("defaults to transfer, first, other bags, business, economy, cargo", () => {
    expect(computeOrderCost(["BT", "BF", "B", "BC"])).toBe(0);
    expect(computeOrderCost(["BC", "BY", "C", "M"])).toBe(0);
    expect(computeOrderCost(["BY", "BC", "B", "BF"])).toBe(390);
  });

  it("charges a ULD once, regardless of how many ULDs it blocks", () => {
    expect(computeOrderCost(["C", "BT", "BT", "BY"])).toBe(130);
  });

  it("can be set by the aircraft", () => {
    expect(computeOrderCost(["BT", "M"], { unloadOrder: [["M"], ["BT"]] })).toBe(130);
  });

  it("charges a through ULD only as rehandled", () => {
    const load = [createPinnedUld("A", "CARGO"), createPinnedUld("B", "BAGS", { category: "BT", to: "BBB" })];
    expect(checkFields({ aircraft: { positions }, legs, load }).costs).toMatchObject({
      unloadOrder: 0,
      rehandling: 130,
    });
  });

  it("unloads bags first, after their blockers, and loads from the nose", () => {
    const load = [
      createPinnedUld("A", "WAY"),
      createPinnedUld("B", "BAGS", { category: "BT" }),
      createPinnedUld("E", "CARGO"),
    ];
    const [planLeg] = checkFields({ aircraft: { positions }, load }).legs;
    expect(listStepIds(planLeg.unloading)).toEqual(["WAY", "BAGS", "CARGO"]);
    expect(listStepIds(planLeg.loading)).toEqual(["BAGS", "WAY", "CARGO"]);
    expect(planLeg.loading.tailStand).toBeUndefined();
  });

  it("fills a hold starting with the load that is unloaded last", () => {
    const load = [
      createBulk("BAGS", 90, { position: "1", category: "BT", to: "BBB" }),
      createBulk("FAR", 90, { position: "1", category: "BT" }),
      createBulk("MAIL", 90, { position: "1", category: "M", to: "BBB" }),
    ];
    expect(listStepIds(checkFields({ legs, load }).legs[0].loading)).toEqual(["FAR", "MAIL", "BAGS"]);
  });

  it("includes every ULD if positions block each other", () => {
    const cyclicPositions = [
      createPosition("A", 600, { blockedBy: ["B"] }),
      createPosition("B", 800, { blockedBy: ["A"] }),
    ];
    const [planLeg] = checkFields({
      aircraft: { positions: cyclicPositions },
      load: [createPinnedUld("A", "P1"), createPinnedUld("B", "P2")],
    }).legs;
    expect(listStepIds(planLeg.unloading).sort()).toEqual(["P1", "P2"]);
  });
});
