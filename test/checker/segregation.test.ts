import { describe, expect, it } from "vitest";
import { areAdjacent, measureDistance } from "../../shared/checker/geometry.ts";
import {
  checkFields,
  findCheck,
  listNotChecked,
  listViolatedChecks,
  listViolationLabels,
} from "../support/checks.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { createBulk, createFlight, createHold, createPosition, createUld } from "../support/factories.ts";

const NO_ENDS = { from: undefined, to: undefined };
const createRules = (rule) => ({
  adjacentGap: 50,
  rules: [{ id: "R", codes: ["RFL"], from: ["ROX"], ...rule }],
});

describe("two loads", () => {
  // A pallet is 200 cm long and 250 cm wide.
  const left = { lateralArm: -140 };
  const right = { lateralArm: 140 };

  it.each([
    ["end to end", createPosition("X", 600), createPosition("Y", 830), 30, true],
    [
      "end to end, by their ULDs' size",
      createPosition("X", 600, NO_ENDS),
      createPosition("Y", 849, NO_ENDS),
      49,
      true,
    ],
    ["a gap apart", createPosition("X", 600), createPosition("Y", 850), 50, false],
    ["side by side", createPosition("X", 600, left), createPosition("Y", 600, right), 30, true],
    [
      "side by side, with no lateral arms",
      createPosition("X", 600, { side: "left" }),
      createPosition("Y", 600, { side: "right" }),
      0,
      true,
    ],
    ["at a side and on the centre line", createPosition("X", 600, left), createPosition("Y", 810), 10, true],
    ["corner to corner", createPosition("X", 600, left), createPosition("Y", 816, right), 34, false],
    ["on two decks", createPosition("X", 600), createPosition("Y", 600, { deck: "lower" }), 0, false],
  ])("%s are measured from edge to edge", (_title, first, second, distance, isAdjacent) => {
    const { aircraft } = createFlight({ aircraft: { positions: [first, second] } });
    const [a, b] = aircraft.slots.map((slot) => ({ slot, uldType: aircraft.uldTypes[0] }));
    expect([measureDistance(a, b), measureDistance(b, a)]).toEqual([distance, distance]);
    expect([areAdjacent(aircraft, a, b), areAdjacent(aircraft, b, a)]).toEqual([isAdjacent, isAdjacent]);
  });
});

describe("segregation", () => {
  function checkPair(rule, first, second, aircraft = {}) {
    const createItem = (id, code, positionId) =>
      (/\d/.test(positionId) ? createBulk : createUld)(id, 200, { codes: [code], position: positionId });
    const load = [createItem("FUEL", "RFL", first), createItem("OXID", "ROX", second)];
    return checkFields({ aircraft: { segregation: createRules(rule), ...aircraft }, load });
  }

  it("names the loads, their codes and their positions", () => {
    expect(listViolatedChecks(checkPair({ apart: "notAdjacent" }, "B", "A"))).toMatchObject([
      {
        items: ["FUEL", "OXID"],
        positions: ["B", "A"],
        message: "FUEL (RFL) in position B and OXID (ROX) in position A are adjacent, which rule R forbids.",
      },
    ]);
  });

  it("passes if the loads are not adjacent", () => {
    expect(findCheck(checkPair({ apart: "notAdjacent" }, "A", "C"), "R")).toMatchObject({ ok: true });
  });

  it("by compartment compares only the compartments", () => {
    expect(listViolationLabels(checkPair({ apart: "compartment" }, "A", "E"))).toEqual(["segregation R"]);
    expect(listViolationLabels(checkPair({ apart: "compartment" }, "A", "1"))).toEqual([]);
  });

  it("by distance also applies between decks", () => {
    expect(findCheck(checkPair({ apart: "distance", distance: 150 }, "B", "1"), "R")).toMatchObject({
      actual: 100,
      ok: false,
    });
  });

  it.each(["notAdjacent", "compartment", "distance"])("(%s) forbids two items in one hold", (apart) => {
    const rule = apart === "distance" ? { apart, distance: 1 } : { apart };
    expect(listViolationLabels(checkPair(rule, "1", "1"))).toEqual(["segregation R"]);
  });

  it("assumes that holds without ends touch their neighbours, and reports them as not checked", () => {
    const holds = [
      createHold("1", 400, NO_ENDS),
      createHold("2", 900, NO_ENDS),
      createHold("3", 1400, NO_ENDS),
    ];
    expect(listViolationLabels(checkPair({ apart: "notAdjacent" }, "1", "2", { holds }))).toEqual([
      "segregation R",
    ]);
    expect(listViolationLabels(checkPair({ apart: "distance", distance: 100 }, "3", "2", { holds }))).toEqual(
      ["segregation R"],
    );
    const separatedPlan = checkPair({ apart: "notAdjacent" }, "1", "3", { holds });
    expect(separatedPlan.status).toBe("feasible");
    expect(listNotChecked(separatedPlan)).toEqual([
      matchDiagnostic("segregation.holdEndsMissing", { holdIds: ["1", "3"] }),
    ]);
  });

  describe("of a code from itself", () => {
    const aircraft = { segregation: createRules({ from: ["RFL"], apart: "distance", distance: 900 }) };

    it("reports two items once", () => {
      const load = ["A", "B"].map((positionId) =>
        createUld(positionId, 200, { codes: ["RFL"], position: positionId }),
      );
      expect(listViolationLabels(checkFields({ aircraft, load }))).toEqual(["segregation R"]);
    });

    it("does not separate the pieces of one item", () => {
      const load = [createBulk("CANS", 200, { codes: ["RFL"], pieces: 4, position: { 1: 2, 2: 2 } })];
      expect(listViolationLabels(checkFields({ aircraft, load }))).toEqual([]);
    });
  });
});

describe("an item that must be next to another", () => {
  const horse = createUld("HORSE", 900, { nextTo: "FEED", position: "B" });

  it.each([
    ["passes beside it", [horse, createUld("FEED", 200, { position: "C" })], []],
    ["fails away from it", [horse, createUld("FEED", 200, { position: "D" })], ["nextTo HORSE"]],
    ["fails without it", [horse, createUld("FEED", 200)], ["nextTo HORSE"]],
    [
      "does not constrain the other item if it is left behind",
      [{ ...horse, position: undefined }, createUld("FEED", 200, { position: "D" })],
      [],
    ],
  ])("%s", (_title, load, expectedViolations) => {
    expect(listViolationLabels(checkFields({ load }))).toEqual(expectedViolations);
  });
});
