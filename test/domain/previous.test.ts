import { describe, expect, it } from "vitest";
import { checkFlight, planFlight, renderDocuments } from "../../shared/index.ts";
import { listCodes, matchDiagnostic } from "../support/diagnostics.ts";
import { createBulk, createEnvelope, createFlightFile, createLeg, createUld } from "../support/factories.ts";

const getPositions = (plan, legIndex = 0) =>
  Object.fromEntries(plan.legs[legIndex].placements.map(({ id, position }) => [id, position]));

/** Returns the plan of a load whose items all have a `position`. */
const checkLoad = (load, fields = {}) => checkFlight({ flight: createFlightFile({ load, ...fields }) });
const replanLoad = (previous, load, fields = {}) =>
  planFlight({ flight: createFlightFile({ load, ...fields }), previous });

/** 7 cm off the target, which costs less than a move. */
const PINNED = [createUld("P1", 1000, { position: "B" }), createUld("P2", 1400, { position: "D" })];
const UNPINNED = [createUld("P1", 1000), createUld("P2", 1400)];
const ROUTE = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];
const NO_CHANGE = { moved: [], added: [], removed: [], reweighed: [] };

describe("a previous plan", () => {
  it("is accepted as an object, as text and as bytes", async () => {
    const previous = await checkLoad(PINNED);
    const text = JSON.stringify(previous);
    for (const input of [previous, text, new TextEncoder().encode(text)]) {
      const plan = await replanLoad(input, UNPINNED.toReversed());
      expect([getPositions(plan), plan.changes, plan.costs.moves]).toEqual([
        { P1: "B", P2: "D" },
        NO_CHANGE,
        0,
      ]);
    }
  });

  it("produces the lists of moved, added, removed and reweighed items", async () => {
    const previous = await checkLoad([
      ...PINNED,
      createUld("GONE", 500, { position: "C" }),
      createUld("OFF", 500, { position: "A" }),
    ]);
    const load = [
      createUld("P1", 1040, { position: "A" }),
      PINNED[1],
      createUld("NEW", 300, { position: "E" }),
      createUld("OFF", 500, { offloaded: true }),
    ];
    const { changes, removedFrom } = await replanLoad(previous, load);
    expect(removedFrom).toEqual([
      { id: "GONE", leg: 1, position: "C" },
      { id: "OFF", leg: 1, position: "A" },
    ]);
    expect(changes).toEqual({
      moved: [{ id: "P1", leg: 1, from: "B", to: "A" }],
      added: ["NEW"],
      removed: ["GONE", "OFF"],
      reweighed: [{ id: "P1", from: 1000, to: 1040 }],
    });
  });

  it("may use a different weight unit", async () => {
    const loadInPounds = UNPINNED.map((item) => ({ ...item, weight: item.weight / 0.45359237 }));
    const plan = await replanLoad(await checkLoad(PINNED), loadInPounds, {
      units: { weight: "lb", length: "cm" },
    });
    expect(plan.changes).toEqual(NO_CHANGE);
  });

  it.each([
    ["of another flight", { flight: "XX9" }, "previous.otherFlight", { receivedFlight: "XX9" }],
    ["of another date", { date: "2026-03-02" }, "previous.otherFlight", { receivedDate: "2026-03-02" }],
    ["without legs", { legs: [] }, "previous.noLegs", {}],
    [
      "from another airport",
      { legs: [{ from: "ZZZ", to: "BBB", placements: [] }] },
      "previous.otherOrigin",
      { airport: "AAA" },
    ],
    ["with an invalid structure", { legs: 3 }, "previous.notAPlan", {}],
  ])("%s is rejected", async (_, fields, code, parameters) => {
    await expect(replanLoad({ ...(await checkLoad(PINNED)), ...fields }, UNPINNED)).rejects.toMatchObject({
      file: "previous",
      errors: [matchDiagnostic(code, parameters)],
    });
  });

  it("is ignored with a warning if it is for another aircraft", async () => {
    const plan = await replanLoad({ ...(await checkLoad(PINNED)), aircraft: "large" }, UNPINNED);
    expect(plan.changes).toBeUndefined();
    expect(plan.diagnostics).toContainEqual(
      matchDiagnostic("previous.otherAircraft", { aircraftId: "large" }),
    );
  });

  it("supplies the positions for a check, which rejects an item without a position", async () => {
    const previous = await checkLoad(PINNED);
    expect(
      getPositions(await checkFlight({ flight: createFlightFile({ load: UNPINNED }), previous })),
    ).toEqual({
      P1: "B",
      P2: "D",
    });
    const extendedFlight = createFlightFile({ load: [...UNPINNED, createUld("P3", 500)] });
    await expect(checkFlight({ flight: extendedFlight, previous })).rejects.toMatchObject({
      diagnostics: [{ code: "previous.positionMissing", itemIds: ["P3"] }],
    });
  });
});

describe("items with generated ids", () => {
  const createGeneratedIdItem = (suffix, weight, fields = {}) =>
    createBulk(`BULK-${suffix}`, weight, { madeUpId: true, ...fields });

  it("are matched by destination, category and weight", async () => {
    const previous = await checkLoad([
      createGeneratedIdItem(1, 100, { position: "1" }),
      createGeneratedIdItem(2, 100, { position: "2", category: "M" }),
    ]);
    const plan = await replanLoad(
      previous,
      [createGeneratedIdItem(1, 100, { category: "M" }), createGeneratedIdItem(2, 100)],
      {
        final: true,
      },
    );
    expect([getPositions(plan), plan.changes]).toEqual([{ "BULK-1": "1", "BULK-2": "2" }, NO_CHANGE]);
    expect(plan.unnamedItems.map(({ category }) => category)).toEqual(["C", "M"]);
  });

  it("use their previous ids in warnings", async () => {
    const overhang = { codes: ["OHG"] };
    const previous = await checkLoad([
      createGeneratedIdItem(1, 100, { position: "1", ...overhang }),
      createGeneratedIdItem(2, 200, { position: "2" }),
    ]);
    const plan = await replanLoad(previous, [
      createGeneratedIdItem(1, 200),
      createGeneratedIdItem(2, 100, overhang),
    ]);
    const findWarning = ({ diagnostics }) =>
      diagnostics.find(({ code }) => code === "item.overhangSizeMissing");
    expect(findWarning(plan)).toEqual({ ...findWarning(previous), itemIds: ["BULK-1"], path: "load[1]" });
  });

  it("are treated as new if the match is ambiguous", async () => {
    const previous = await checkLoad([
      createGeneratedIdItem(1, 100, { position: "1" }),
      createGeneratedIdItem(2, 100, { position: "2" }),
    ]);
    const plan = await replanLoad(previous, [
      createGeneratedIdItem(1, 100, { codes: ["AVI"] }),
      createGeneratedIdItem(2, 100),
    ]);
    expect(plan.changes).toMatchObject({ added: ["BULK-3", "BULK-4"], removed: ["BULK-1", "BULK-2"] });
  });
});

describe("a final leg", () => {
  async function renderLoadsheet(input, plan, path = "loadsheet.txt") {
    const documents = await renderDocuments(input, plan);
    return new TextDecoder().decode(documents.find((document) => document.path === path).bytes);
  }
  /** 3,000 kg at 400 cm aft of a 10,000 kg aircraft's CG moves the CG to 1,092 cm. */
  const createTailHeavyPlan = () => checkLoad([createUld("P1", 3000, { position: "E" })]);

  it("is checked as loaded, even if a better plan exists", async () => {
    const input = {
      flight: createFlightFile({ load: [createUld("P1", 3000)], final: true, moveCost: 0 }),
      previous: await createTailHeavyPlan(),
    };
    const plan = await planFlight(input);
    expect([plan.status, getPositions(plan)]).toEqual(["feasible", { P1: "E" }]);
    expect(await renderLoadsheet(input, plan)).toContain("FINAL");
  });

  it("is reported as violated, and not replanned, if it exceeds a limit", async () => {
    const aircraft = { envelopes: { zeroFuel: createEnvelope(900, 1090) } };
    const plan = await replanLoad(await createTailHeavyPlan(), [createUld("P1", 3000)], {
      final: true,
      aircraft,
    });
    expect([plan.status, getPositions(plan)]).toEqual(["violated", { P1: "E" }]);
  });

  it("is reported as violated even if a later leg is not final", async () => {
    const aircraft = { envelopes: { zeroFuel: createEnvelope(900, 1090) } };
    const previous = await checkLoad([createUld("P1", 3000, { position: "E" })], { legs: ROUTE });
    const legs = ROUTE.with(0, { ...ROUTE[0], final: true });
    expect((await replanLoad(previous, [createUld("P1", 3000)], { legs, aircraft })).status).toBe("violated");
  });

  it("does not pin items on later legs", async () => {
    const previous = await checkLoad([createUld("P1", 3000, { position: "E" })], { legs: ROUTE });
    const legs = ROUTE.with(0, { ...ROUTE[0], final: true });
    const plan = await replanLoad(previous, [createUld("P1", 3000)], {
      legs,
      moveCost: 0,
      rehandlingCost: 0,
    });
    expect([getPositions(plan, 0), getPositions(plan, 1)]).toEqual([{ P1: "E" }, { P1: "C" }]);
  });

  it("leaves behind the same items as the previous plan, with the same reason", async () => {
    const previous = {
      ...(await checkLoad(PINNED)),
      leftBehind: [{ id: "P3", reason: "It came too late." }],
    };
    const plan = await replanLoad(previous, [...UNPINNED, createUld("P3", 500)], { final: true });
    expect(plan.leftBehind).toEqual(previous.leftBehind);
  });

  it("is preliminary if it has new items, and only those are planned", async () => {
    const load = [createUld("P1", 3000), createUld("P3", 500)];
    const input = {
      flight: createFlightFile({ load, final: true, moveCost: 0 }),
      previous: await createTailHeavyPlan(),
    };
    const plan = await planFlight(input);
    expect(getPositions(plan)).toEqual({ P1: "E", P3: "A" });
    expect(plan.diagnostics).toContainEqual(
      matchDiagnostic("final.positionsUnknown", {}, { itemIds: ["P3"] }),
    );
    expect(await renderLoadsheet(input, plan)).toMatch(/LOADSHEET.*PRELIM|PRELIM.*EDNO/s);
  });

  it("treats a floating load's position as known", async () => {
    const load = [createUld("P1", 500, { floating: { deck: "main", arm: 900 } })];
    const { diagnostics } = await replanLoad(undefined, load, { final: true });
    expect(listCodes(diagnostics)).not.toContain("final.positionsUnknown");
  });

  it("has unknown positions if bags are added to an item that is split over holds", async () => {
    const createBags = (pieces, position) => createBulk("BAGS", 10 * pieces, { pieces, position });
    const isPositionKnown = async (position) => {
      const plan = await replanLoad(await checkLoad([createBags(20, position)]), [createBags(22)], {
        final: true,
      });
      return !listCodes(plan.diagnostics).includes("final.positionsUnknown");
    };
    expect([await isPositionKnown("1"), await isPositionKnown({ 1: 12, 2: 8 })]).toEqual([true, false]);
  });
});
