import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findBoundedOrder } from "../../shared/checker/stable-order.ts";
import { checkFields } from "../support/checks.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { createBulk, createHold, createLeg, createPosition, createUld } from "../support/factories.ts";

const listStepIds = (order) => order.steps.map((step) => step.id);

describe("the ground order", () => {
  // Without fuel, 2,500 kg on E alone put the CG at 1080 cm.
  const load = [
    createUld("NOSE", 2500, { position: "A", category: "BT" }),
    createUld("TAIL", 2500, { position: "E" }),
  ];
  const blockedPositions = [createPosition("A", 600), createPosition("E", 1400, { blockedBy: ["A"] })];
  const checkTipping = (arm, aircraft = {}, fields = {}) =>
    checkFields({ aircraft: { tippingLimit: { arm }, ...aircraft }, load, ...fields });

  it("loads the tail last and unloads it first, even before transfer bags", () => {
    const [{ loading, unloading }] = checkTipping(1050).legs;
    expect([listStepIds(loading), loading.tailStand]).toEqual([["NOSE", "TAIL"], false]);
    expect([listStepIds(unloading), unloading.tailStand]).toEqual([["TAIL", "NOSE"], false]);
  });

  it("reports the worst-case CG of each step", () => {
    const [{ loading, unloading }] = checkTipping(1050).legs;
    expect(loading.steps.map((step) => step.arm)).toEqual([expect.closeTo(1000 - 1000 / 14.5, 9), 1000]);
    expect(unloading.steps.map((step) => step.arm)).toEqual([expect.closeTo(1000 - 1000 / 13.5, 9), 1000]);
  });

  it("allows a CG exactly on the tipping limit, but not aft of it", () => {
    expect(checkTipping(1080, { positions: blockedPositions }).legs[0].loading.tailStand).toBe(false);
    expect(checkTipping(1080 * (1 - 1e-9), { positions: blockedPositions }).legs[0].loading.tailStand).toBe(
      true,
    );
  });

  it("warns of a required tail stand, and still respects the door paths", () => {
    // The 1,000 kg of fuel left on landing hold the CG at 1074 cm.
    const plan = checkTipping(1075, { positions: blockedPositions });
    expect(plan.status).toBe("feasible");
    expect(plan.legs[0]).toMatchObject({ loading: { tailStand: true }, unloading: { tailStand: false } });
    expect(listStepIds(plan.legs[0].loading)).toEqual(["TAIL", "NOSE"]);
    expect(plan.diagnostics).toEqual([
      matchDiagnostic("ground.tailStandRequired", { operation: "load", airport: "AAA" }, { leg: 1 }),
    ]);
  });

  it("does not rely on passengers to balance the load", () => {
    const cabin = { cabinZones: [{ id: "OA", seats: 40, arm: 600 }], passengerWeights: { adult: 80 } };
    const legs = [createLeg("AAA", "BBB", { passengers: { OA: { adult: 30 } } })];
    expect(checkTipping(1050, cabin, { legs, load: [load[1]] }).legs[0].unloading.tailStand).toBe(true);
  });

  it("requires a tail stand if the through load alone tips the aircraft at a stop", () => {
    const exchangedLoad = [
      createUld("OFF", 2500, { position: "A", to: "BBB" }),
      createUld("ON", 2500, { position: "A", from: "BBB" }),
      load[1],
    ];
    const { legs } = checkTipping(
      1050,
      {},
      { legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")], load: exchangedLoad },
    );
    expect(legs.flatMap(({ loading, unloading }) => [loading.tailStand, unloading.tailStand])).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  it("is stable for hundreds of bulk items", () => {
    const holds = [createHold("1", 500, { maxWeight: 5000 }), createHold("2", 1500, { maxWeight: 5000 })];
    const bulkItems = Array.from({ length: 600 }, (_, index) =>
      createBulk(`B${index}`, 10, index % 2 ? { position: "1", category: "BT" } : { position: "2" }),
    );
    const [{ loading }] = checkTipping(1010, { holds }, { load: bulkItems }).legs;
    expect(loading.tailStand).toBe(false);
    expect(new Set(listStepIds(loading)).size).toBe(600);
    expect(Math.max(...loading.steps.map((step) => step.arm))).toBeLessThanOrEqual(1010);
  });
});

describe("findBoundedOrder", () => {
  function buildSteps(raw) {
    const steps = [];
    for (const [effect, predecessorSeeds] of raw) {
      const direct = steps.length > 0 ? predecessorSeeds.map((seed) => seed % steps.length) : [];
      steps.push({
        effect,
        predecessors: [...new Set(direct.flatMap((step) => [step, ...steps[step].predecessors]))],
      });
    }
    return steps;
  }

  /** The lowest peak of any order, by dynamic programming over the sets of completed steps. */
  function findLowestPeak(steps) {
    const peaks = new Array(2 ** steps.length).fill(Infinity);
    peaks[0] = 0;
    peaks.forEach((peak, set) => {
      const isDone = (step) => (set >> step) & 1;
      const total = steps.reduce((sum, { effect }, step) => sum + effect * isDone(step), 0);
      steps.forEach(({ effect, predecessors }, step) => {
        if (!isDone(step) && predecessors.every(isDone)) {
          peaks[set | (1 << step)] = Math.min(peaks[set | (1 << step)], Math.max(peak, total + effect));
        }
      });
    });
    return peaks.at(-1);
  }

  function expectStable(steps, order, ceiling) {
    expect(order.toSorted((a, b) => a - b)).toEqual(steps.map((_, step) => step));
    let total = 0;
    order.forEach((step, orderIndex) => {
      total += steps[step].effect;
      expect(total).toBeLessThanOrEqual(ceiling);
      expect(order.slice(0, orderIndex)).toEqual(expect.arrayContaining(steps[step].predecessors));
    });
  }

  it("finds an order if and only if exhaustive search does", () => {
    const step = fc.tuple(fc.integer({ min: -12, max: 9 }), fc.array(fc.nat(50), { maxLength: 3 }));
    const property = fc.property(fc.array(step, { minLength: 4, maxLength: 10 }), (raw) => {
      const steps = buildSteps(raw);
      const peak = findLowestPeak(steps);
      expectStable(steps, findBoundedOrder(steps, peak), peak);
      expect(findBoundedOrder(steps, peak - 0.5)).toBeUndefined();
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  it("finds the only valid order of moves that each raise the total", () => {
    // Only descending order of rise stays within the ceiling: 10, 3 + 7 and 5 + 5.
    const steps = buildSteps([
      [5, []],
      [-4, [0]],
      [7, []],
      [-5, [2]],
      [10, []],
      [-7, [4]],
    ]);
    expect(findBoundedOrder(steps, 10)).toEqual([4, 5, 2, 3, 0, 1]);
  });

  it("terminates without a result if the search limit is exceeded", () => {
    const pairs = Array.from({ length: 40 }, (_, index) => [
      [50, []],
      [-49, [2 * index]],
    ]).flat();
    expect(findBoundedOrder(buildSteps(pairs), 88)).toBeUndefined();
  });
});
