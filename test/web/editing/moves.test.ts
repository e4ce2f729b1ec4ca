import { describe, expect, it } from "vitest";
import { checkDraft } from "../../../web/editing/check-draft.ts";
import { buildPinnedFile } from "../../../web/editing/draft.ts";
import { setPinState } from "../../../web/editing/moves.ts";
import { findFittingSlots } from "../../../web/editing/targets.ts";
import { createBulk, createPosition, createUld } from "../../support/factories.ts";
import {
  applyMove,
  applyOffload,
  createPinnedDraft,
  createUnpinnedDraft,
  getItem,
  getPositionsById,
  getSlotIndex,
  setItemPinState,
  THREE_LEGS,
  updateItem,
} from "../drafts.ts";

describe("moving a ULD on a single leg", () => {
  const draft = createUnpinnedDraft({
    load: [
      createUld("P1", 1000, { position: "A" }),
      createUld("P2", 2000, { position: "D" }),
      createUld("P3", 500),
    ],
  });

  it("moves a ULD to an empty position and pins it, without mutating the original draft", () => {
    const moved = applyMove(draft, "P1", "E");
    expect(getPositionsById(moved)).toEqual({ P1: "E", P2: "D", P3: "" });
    expect([...moved.pinStates.keys()]).toEqual(["P1"]);
    expect(checkDraft(moved).legs[0].states.zeroFuel.arm).toBeCloseTo((10e6 + 1.4e6 + 2.4e6) / 13_000, 9);
    expect(getPositionsById(draft).P1).toBe("A");
  });

  it("swaps two ULDs, and pins only the dragged ULD", () => {
    const swapped = applyMove(draft, "P1", "D");
    expect(getPositionsById(swapped)).toEqual({ P1: "D", P2: "A", P3: "" });
    expect([...swapped.pinStates.keys()]).toEqual(["P1"]);
  });

  it("loads a ULD onto an occupied position, leaving the previous occupant unplaced and unpinned", () => {
    const changed = applyMove(draft, "P3", "D");
    expect(getPositionsById(changed)).toEqual({ P1: "A", P2: "", P3: "D" });
    expect([...changed.pinStates.keys()]).toEqual(["P3"]);
  });

  it("separates two ULDs that a file pinned to one position", () => {
    const overlapping = createPinnedDraft({
      load: [createUld("P1", 500, { position: "C" }), createUld("P2", 500, { position: "C" })],
    });
    expect(getPositionsById(applyMove(overlapping, "P1", "B"))).toEqual({ P1: "B", P2: "C" });
  });

  it("writes moves as pins and offloads as `offloaded`", () => {
    const { load } = buildPinnedFile(applyOffload(applyMove(draft, "P3", "B"), "P1"));
    expect(load).toEqual([
      createUld("P1", 1000, { offloaded: true }),
      createUld("P2", 2000),
      createUld("P3", 500, { position: "B" }),
    ]);
  });

  it("returns the same draft for a no-op or an incompatible slot", () => {
    expect(applyMove(draft, "P1", "A")).toBe(draft);
    expect(applyMove(draft, "P1", "2")).toBe(draft);
    expect(applyOffload(draft, "P3")).toBe(draft);
  });

  it("reports an offloaded must-fly item as a violation, and does not pin it to the ground", () => {
    const mustFlyDraft = createPinnedDraft({
      load: [createUld("P1", 1000, { position: "A", mustFly: true })],
    });
    const offloaded = applyOffload(mustFlyDraft, "P1");
    expect(checkDraft(offloaded).status).toBe("violated");
    expect(buildPinnedFile(setPinState(offloaded, offloaded.flight.items, "pinned")).load).toEqual([
      createUld("P1", 1000, { mustFly: true }),
    ]);
  });
});

describe("moving a ULD between overlapping or per-type positions", () => {
  const positions = [
    createPosition("A", 600),
    createPosition("A", 620, { types: ["AKE"] }),
    createPosition("B", 1000),
    createPosition("B", 1020, { types: ["AKE"] }),
    createPosition("BC", 1100),
    createPosition("D", 1400, { maxWeight: 900 }),
  ];
  const draft = createUnpinnedDraft({
    aircraft: { positions },
    load: [createUld("P1", 1000, { position: "A" }), { id: "AKE11111XX", weight: 1000, position: "B" }],
  });

  it("gives each ULD of a swap the arm for its own type", () => {
    const plan = checkDraft(applyMove(draft, "P1", "B"));
    expect(plan.status).toBe("feasible");
    expect(plan.legs[0].states.zeroFuel.arm).toBeCloseTo((10e6 + 1000 * 1000 + 1000 * 620) / 12_000, 9);
  });

  it("lists the positions that fit the ULD's type and weight, and flags blocked ones", () => {
    expect([...findFittingSlots(draft, getItem(draft, "P1"), 0)]).toEqual([
      [0, "fits"],
      [2, "fits"],
      [4, "covered"],
    ]);
  });
});

describe("moving a ULD on a multi-leg flight", () => {
  const draft = createUnpinnedDraft({
    legs: THREE_LEGS,
    load: [
      createUld("THROUGH", 1000, { position: "A" }),
      createUld("FIRST", 1000, { to: "BBB", position: "B" }),
      createUld("PICKUP", 1000, { from: "BBB", position: "B" }),
      createUld("MOVED", 1000, { position: ["C", "D", "D"] }),
    ],
  });

  it("moves a through ULD on all its legs, whichever leg is displayed", () => {
    expect(getPositionsById(applyMove(draft, "THROUGH", "E", { legIndex: 2 })).THROUGH).toBe("E");
  });

  it("also moves a later pickup that a swap would collide with, without pinning it", () => {
    const swapped = applyMove(draft, "FIRST", "A");
    expect(getPositionsById(swapped)).toMatchObject({ THROUGH: "B", FIRST: "A", PICKUP: "A" });
    expect([...swapped.pinStates.keys()]).toEqual(["FIRST"]);
  });

  it("rehandles a ULD that is moved from one leg on, and pins it leg by leg", () => {
    const moved = applyMove(draft, "THROUGH", "E", { legIndex: 1, earliestLeg: 1 });
    expect(buildPinnedFile(moved).load[0].position).toEqual(["A", "E", "E"]);
    expect(checkDraft(moved).legs[0].rehandled).toContain("THROUGH");
  });

  it("removes a rehandling when the ULD is moved back to its inbound position", () => {
    const moved = applyMove(draft, "MOVED", "C", { legIndex: 1 });
    expect(getPositionsById(moved).MOVED).toBe("C");
    expect(checkDraft(moved).costs.rehandling).toBe(0);
  });
});

describe("moving an oversize load", () => {
  it("keeps the CG offset through a swap", () => {
    const draft = createUnpinnedDraft({
      load: [createUld("ENGINE", 2000, { position: "C" }), createUld("P2", 1000, { position: "D" })],
    });
    const swapped = applyMove(updateItem(draft, "ENGINE", { cgOffset: 30 }), "ENGINE", "D");
    expect(checkDraft(swapped).legs[0].states.zeroFuel.arm).toBeCloseTo(
      (10e6 + 2000 * 1230 + 1000 * 1000) / 13_000,
      9,
    );
  });

  it("places a floating load at its arm, and ignores a move to a position", () => {
    const draft = createUnpinnedDraft({ load: [createUld("PIPE", 1000, { position: "C" })] });
    const floating = updateItem(draft, "PIPE", { length: 300, floating: { deck: "main", arm: 1110 } });
    expect(checkDraft(floating).legs[0].states.zeroFuel.arm).toBeCloseTo(1010, 9);
    expect(applyMove(floating, "PIPE", "A")).toBe(floating);
    expect(buildPinnedFile(setItemPinState(floating, "PIPE", "pinned"))).toEqual(floating.file);
  });
});

describe("moving bulk", () => {
  const draft = createUnpinnedDraft({
    load: [
      createBulk("BAGS", 900, { pieces: 60, position: { 1: 40, 2: 20 } }),
      createBulk("MAIL", 50, { position: "2" }),
    ],
  });
  const from = getSlotIndex(draft, "1");

  it("moves some pieces to a hold without displacing its contents", () => {
    const moved = applyMove(draft, "BAGS", "2", { from, pieces: 15 });
    expect(getPositionsById(moved)).toEqual({ BAGS: "1 (25) + 2 (35)", MAIL: "2" });
    expect(buildPinnedFile(moved).load[0].position).toEqual({ 1: 25, 2: 35 });
  });

  it("moves no more pieces than the hold has", () => {
    expect(getPositionsById(applyMove(draft, "BAGS", "2", { from, pieces: 99 })).BAGS).toBe("2 (60)");
  });

  it("splits offloaded pieces into a new item that can be loaded again", () => {
    const offloaded = applyOffload(draft, "BAGS", { from, pieces: 10 });
    expect(buildPinnedFile(offloaded).load).toEqual([
      createBulk("BAGS", 750, { pieces: 50 }),
      createBulk("MAIL", 50),
      createBulk("BAGS-2", 150, { pieces: 10, offloaded: true }),
    ]);
    expect(getPositionsById(applyMove(offloaded, "BAGS-2", "2"))).toEqual({
      BAGS: "1 (30) + 2 (20)",
      MAIL: "2",
      "BAGS-2": "2 (10)",
    });
  });

  it("keeps a part shipment as one item, and reloads its remainder", () => {
    const partShipment = createUnpinnedDraft({
      load: [createBulk("BOXES", 900, { pieces: 60, minPieces: 20, position: "1" })],
    });
    const offloaded = applyOffload(partShipment, "BOXES", { pieces: 10 });
    expect(getPositionsById(offloaded)).toEqual({ BOXES: "1 (50)" });
    expect(checkDraft(offloaded).legs[0].states.zeroFuel.weight).toBe(10_750);
    expect(getPositionsById(applyMove(offloaded, "BOXES", "2", { from: undefined }))).toEqual({
      BOXES: "1 (50) + 2 (10)",
    });
  });
});
