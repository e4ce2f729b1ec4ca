import { describe, expect, it } from "vitest";
import { checkDraft, getLeftBehindReason } from "../../../web/editing/check-draft.ts";
import { applyPlan, buildPinnedFile, type Draft } from "../../../web/editing/draft.ts";
import { createHistory, pushState, redo, undo } from "../../../web/editing/history.ts";
import { proposeEdit } from "../../../web/editing/proposal.ts";
import { copyPins } from "../../../web/editor-state/open-flight.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { createBulk, createLeg, createUld } from "../../support/factories.ts";
import {
  addItem,
  applyMove,
  createItemEdit,
  createPinnedDraft,
  getItem,
  getPositionsById,
  getSlotIndex,
  setItemPinState,
  THREE_LEGS,
  updateFlight,
  updateItem,
} from "../drafts.ts";

const draft = createPinnedDraft({
  load: [
    createUld("P1", 1000, { position: "B" }),
    createUld("P2", 2000, { position: "D" }),
    createBulk("BAGS", 600, { pieces: 40, position: { 1: 30, 2: 10 } }),
  ],
});
const getStates = (version: typeof draft) => checkDraft(version).legs[0].states;
const removeItem = (version: Draft, id: string) =>
  proposeEdit(version, { kind: "remove", item: getItem(version, id) }).draft;
const updateFuel = (fuel: object) =>
  updateFlight(draft, { legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 2000, trip: 1000, ...fuel } })] });

describe("flight file edits", () => {
  it("corrects a weight, and keeps the item where it is", () => {
    const corrected = updateItem(draft, "P1", { weight: 1850 });
    expect(getStates(corrected).zeroFuel.weight).toBe(14_450);
    expect(getPositionsById(corrected)).toEqual(getPositionsById(draft));
    expect(corrected.pinStates).toEqual(draft.pinStates);
  });

  it("rejects a weight below tare, a duplicate id and trip fuel above take-off fuel, each with its path", () => {
    const matchError = (code: string, parameters: object, path: unknown[]) =>
      expect.objectContaining({ rawDiagnostics: [matchDiagnostic(code, parameters, { path })] });
    expect(() => updateItem(draft, "P2", { weight: 99 })).toThrow(
      matchError("item.belowTare", { weight: 99, tare: 100 }, ["load", 1, "weight"]),
    );
    expect(() => addItem(draft, createUld("p1", 500))).toThrow(
      matchError("id.repeated", { id: "P1" }, ["load", 3, "id"]),
    );
    expect(() => updateFuel({ trip: 2001 })).toThrow(
      matchError("fuel.tripAboveTakeOff", { trip: 2001, takeOff: 2000 }, ["legs", 0, "fuel", "trip"]),
    );
  });

  it("adds a new item unplaced and unpinned", () => {
    const added = addItem(draft, createUld("p 3", 500));
    expect(getPositionsById(added).P3).toBe("");
    expect(added.pinStates.has("P3")).toBe(false);
  });

  it("removes an item without moving the others, and does not reuse its placement for a new item with its id", () => {
    const removed = removeItem(draft, "P1");
    expect(getPositionsById(removed)).toEqual({ P2: "D", BAGS: "1 (30) + 2 (10)" });
    expect(getPositionsById(addItem(removed, createUld("P1", 500))).P1).toBe("");
  });

  it("keeps a ULD on its position when its id is corrected", () => {
    const renamed = updateItem(draft, "P1", { id: "P9" });
    expect(getPositionsById(renamed)).toEqual({ P9: "B", P2: "D", BAGS: "1 (30) + 2 (10)" });
    expect(renamed.pinStates.has("P9")).toBe(true);
  });

  it("rejects removing an item that another item's `nextTo` references", () => {
    const pair = createPinnedDraft({ load: [createUld("P1", 500), createUld("P2", 500, { nextTo: "P1" })] });
    const { draft, errors, rejection } = proposeEdit(pair, { kind: "remove", item: getItem(pair, "P1") });
    expect(draft).toBe(pair);
    expect(errors).toEqual([
      matchDiagnostic("reference.unknown", { name: "P1" }, { path: ["load", 0, "nextTo"] }),
    ]);
    expect(rejection).toContain("P1");
  });

  it.each([
    [45, "1 (30) + 2 (15)"],
    [34, "1 (30) + 2 (4)"],
    [28, "1 (28)"],
  ])("allocates %i pieces, changed from 40, as %s", (pieces, expected) => {
    expect(getPositionsById(updateItem(draft, "BAGS", { pieces })).BAGS).toBe(expected);
  });

  it("applies a changed piece count to the selected hold", () => {
    const edit = { ...createItemEdit(draft, "BAGS", { pieces: 35 }), from: getSlotIndex(draft, "1") };
    expect(getPositionsById(proposeEdit(draft, edit).draft).BAGS).toBe("1 (25) + 2 (10)");
  });

  it("accepts a height and a volume when the flight declares no unit for them", () => {
    const minimalDraft = createPinnedDraft({ units: { weight: "kg" }, load: [createBulk("MAIL", 50)] });
    expect(updateItem(minimalDraft, "MAIL", { height: 90, volume: 2 }).flight.items[0]).toMatchObject({
      height: 90,
      volume: 2,
    });
  });

  it("keeps a partial pin until the item is moved", () => {
    const route = createPinnedDraft({
      legs: THREE_LEGS,
      load: [createUld("P1", 500, { position: ["A", null, null] })],
    });
    expect(buildPinnedFile(updateItem(route, "P1", { weight: 600 })).load[0].position).toEqual([
      "A",
      null,
      null,
    ]);
    expect(buildPinnedFile(applyMove(route, "P1", "B")).load[0].position).toEqual(["B", "B", "B"]);
  });

  it("copies the controller's pins to a new load list, except for items that the list pins", () => {
    const newDraft = createPinnedDraft({
      load: [
        createUld("P2", 2040),
        createUld("P1", 1000, { position: "A" }),
        createBulk("BAGS", 630, { pieces: 42 }),
      ],
    });
    expect(
      buildPinnedFile(copyPins(newDraft, setItemPinState(draft, "P2", "loaded"), ["P1", "P2"])).load,
    ).toEqual([
      createUld("P2", 2040, { position: "D", loaded: true }),
      createUld("P1", 1000, { position: "A" }),
      createBulk("BAGS", 630, { pieces: 42 }),
    ]);
  });

  it("changes the fuel", () => {
    const states = getStates(updateFuel({ takeOff: 5000, trip: 3500, taxi: 200 }));
    expect([states.taxi.weight, states.takeOff.weight, states.landing.weight]).toEqual([
      18_800, 18_600, 15_100,
    ]);
  });

  it("marks the solver's left-behind reason as stale after the load changes", () => {
    const offered = addItem(draft, createUld("P3", 500));
    const planned = applyPlan(offered, {
      ...checkDraft(offered),
      leftBehind: [{ id: "P3", reason: "No room." }],
    });
    const moved = applyMove(planned, "P1", "A");
    expect(getLeftBehindReason(planned, getItem(planned, "P3"))).toBe("No room.");
    expect(getLeftBehindReason(moved, getItem(moved, "P3"))).toBe("As last planned: No room.");
  });
});

describe("the undo history", () => {
  const history = pushState(pushState(createHistory("a"), "b"), "c");

  it("undoes and redoes, and stops at either end", () => {
    expect(undo(history).present).toBe("b");
    expect(undo(undo(undo(history))).present).toBe("a");
    expect(redo(redo(redo(undo(undo(history)))))).toEqual(history);
  });

  it("clears the redo stack on a new state, and keeps it if the state is unchanged", () => {
    expect(pushState(undo(history), "d")).toEqual({ past: ["a", "b"], present: "d", future: [] });
    expect(pushState(undo(history), "b").future).toEqual(["c"]);
  });
});
