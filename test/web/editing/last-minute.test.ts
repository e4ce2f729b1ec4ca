import { describe, expect, it } from "vitest";
import type { Draft } from "../../../web/editing/draft.ts";
import { buildLastMinuteChanges } from "../../../web/editing/last-minute.ts";
import { proposeEdit } from "../../../web/editing/proposal.ts";
import { createBulk, createLeg, createUld } from "../../support/factories.ts";
import {
  addItem,
  applyMove,
  applyOffload,
  createOffloadEdit,
  createUnpinnedDraft,
  formatChanges,
  THREE_LEGS,
  updateFlight,
  updateItem,
} from "../drafts.ts";

const aircraft = {
  cabinZones: [{ id: "OA", seats: 20, arm: 1000 }],
  passengerWeights: { adult: 80, child: 35 },
};
const finalDraft = createUnpinnedDraft({
  aircraft,
  legs: [createLeg("AAA", "BBB", { passengers: { OA: { adult: 10 } } })],
  load: [
    createUld("P1", 1000, { position: "B" }),
    createUld("P2", 2000, { position: "D" }),
    createBulk("BAGS", 600, { pieces: 40, position: "1" }),
  ],
});
const updateLeg = (fields: object): Draft =>
  updateFlight(finalDraft, { legs: [{ ...finalDraft.file.legs[0], ...fields }] });

describe("buildLastMinuteChanges", () => {
  it.each([
    ["an offloaded ULD", applyOffload(finalDraft, "P1"), [{ id: "P1", offloaded: true }]],
    ["a weight correction", updateItem(finalDraft, "P2", { weight: 2040 }), [{ id: "P2", weight: 2040 }]],
    [
      "a swap",
      applyMove(finalDraft, "P1", "D"),
      [
        { id: "P1", position: "D" },
        { id: "P2", position: "B" },
      ],
    ],
    [
      "a new ULD",
      applyMove(addItem(finalDraft, createUld("P3", 500)), "P3", "C"),
      [{ add: createUld("P3", 500, { position: "C" }) }],
    ],
    [
      "four offloaded bags of 15 kg",
      applyOffload(finalDraft, "BAGS", { pieces: 4 }),
      [
        { id: "BAGS", position: { 1: 36 } },
        { id: "BAGS", weight: 540, pieces: 36 },
      ],
    ],
    [
      "passengers",
      updateLeg({ passengers: { OA: { adult: 8, child: 1 } } }),
      [{ passengers: { OA: { adult: -2, child: 1 } } }],
    ],
    ["fuel", updateLeg({ fuel: { takeOff: 2500, trip: 1200 } }), [{ fuel: { takeOff: 2500, trip: 1200 } }]],
  ])("sends %s", (_, draft, changes) => {
    expect(buildLastMinuteChanges(finalDraft, draft, 0)).toEqual({ changes, unsupported: [] });
  });

  it("reports differences that require reopening the flight", () => {
    const draft = updateItem(updateFlight(finalDraft, { commander: "X" }), "P1", { codes: ["AVI"] });
    expect(formatChanges({ changes: buildLastMinuteChanges(finalDraft, draft, 0).unsupported })).toEqual([
      "Flight commander none → X",
      "P1 codes none → AVI",
    ]);
  });

  it("on a multi-leg flight, returns only changes that the server would apply as displayed", () => {
    const route = createUnpinnedDraft({ legs: THREE_LEGS, load: [createUld("P1", 1000, { position: "B" })] });
    const offloaded = proposeEdit(route, createOffloadEdit(route, "P1", { legIndex: 1 }), 1).draft;
    expect(buildLastMinuteChanges(route, offloaded, 1).changes).toEqual([{ id: "P1", offloaded: true }]);
    expect(buildLastMinuteChanges(route, applyMove(route, "P1", "C"), 0).changes).toEqual([
      { id: "P1", position: "C" },
    ]);
    expect(
      buildLastMinuteChanges(route, applyMove(route, "P1", "C", { legIndex: 2, earliestLeg: 2 }), 0)
        .unsupported,
    ).toHaveLength(1);
  });
});
