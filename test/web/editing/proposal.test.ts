import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkPinnedLoading } from "../../../shared/checker/index.ts";
import { parseFlight } from "../../../shared/domain/parse.ts";
import { checkDraft, listUnplacedItems } from "../../../web/editing/check-draft.ts";
import {
  buildLoading,
  buildPinnedFile,
  type Draft,
  getAllocations,
  isUnplanned,
  listUndecidedItems,
} from "../../../web/editing/draft.ts";
import { createHistory, pushState, redo, undo } from "../../../web/editing/history.ts";
import { setPinState } from "../../../web/editing/moves.ts";
import { type DraftEdit, isSafeProposal, proposeEdit } from "../../../web/editing/proposal.ts";
import { createBulk, createLeg, createUld } from "../../support/factories.ts";
import {
  applyOffload,
  createItemEdit,
  createMoveEdit,
  createOffloadEdit,
  createPinnedDraft,
  createUnpinnedDraft,
  formatChanges,
  getPositionsById,
  setItemPinState,
  THREE_LEGS,
  updateFlight,
  updateItem,
} from "../drafts.ts";

const route = createUnpinnedDraft({
  legs: THREE_LEGS,
  load: [
    createUld("THROUGH", 1000, { position: "A" }),
    createUld("FIRST", 1100, { to: "BBB", position: "B" }),
    createUld("SECOND", 1200, { from: "BBB", to: "CCC", position: "C" }),
    createUld("THIRD", 1300, { from: "CCC", position: "C" }),
    createUld("SHIFTED", 900, { position: ["E", "D", "D"] }),
    createUld("NEW", 800),
    createBulk("BAGS", 600, { pieces: 40, position: { 1: 30, 2: 10 } }),
  ],
});

describe("proposeEdit", () => {
  it("reports later-leg items that loading onto an empty position would offload", () => {
    const proposal = proposeEdit(route, createMoveEdit(route, "NEW", "C"));
    expect(formatChanges(proposal)).toEqual([
      "NEW loaded on C",
      "NEW pinned",
      "SECOND offloaded from C, 1 200 kg",
      "THIRD offloaded from C, 1 300 kg",
    ]);
    expect(isSafeProposal(route, proposal)).toBe(false);
    expect(listUndecidedItems(proposal.draft).map(({ id }) => id)).toEqual(["SECOND", "THIRD"]);
  });

  it.each([
    ["pinned", "Unpin"],
    ["loaded", "Unmark"],
  ] as const)("rejects displacing an item that is %s on another leg, with a hint", (pinState, hint) => {
    const pinned = setItemPinState(route, "FIRST", pinState);
    const proposal = proposeEdit(pinned, createMoveEdit(pinned, "THROUGH", "B", { legIndex: 1 }));
    expect(proposal.draft).toBe(pinned);
    expect(proposal.rejection).toBe(
      `It would displace FIRST, which is ${pinState}. ${hint} that first, or move only from BBB on.`,
    );
    expect(
      formatChanges(
        proposeEdit(pinned, createMoveEdit(pinned, "THROUGH", "B", { legIndex: 1, earliestLeg: 1 })),
      ),
    ).toEqual(["THROUGH moved A → A, from BBB B", "THROUGH pinned"]);
  });

  it("keeps an item's position after an edit, or reports the offload if the position is no longer valid", () => {
    expect(formatChanges(proposeEdit(route, createItemEdit(route, "FIRST", { to: "DDD" })))).toEqual([
      "FIRST to BBB → DDD",
    ]);
    expect(formatChanges(proposeEdit(route, createItemEdit(route, "SECOND", { to: "DDD" })))).toEqual([
      "SECOND offloaded from C, 1 200 kg",
      "SECOND to CCC → DDD",
    ]);
    expect(formatChanges(proposeEdit(route, createItemEdit(route, "FIRST", { type: "BULK" })))).toContain(
      "FIRST offloaded from B, 1 100 kg",
    );
  });

  it("neither moves nor offloads a loaded item until it is unmarked", () => {
    const pinned = setItemPinState(route, "FIRST", "loaded");
    for (const edit of [createMoveEdit(pinned, "FIRST", "C"), createOffloadEdit(pinned, "FIRST")]) {
      expect(proposeEdit(pinned, edit).rejection).toBe("FIRST is marked as loaded. Unmark it first.");
    }
  });

  it("excludes the user's offloads from the unplaced items", () => {
    expect(listUnplacedItems(applyOffload(route, "FIRST")).map(({ id }) => id)).toEqual(["NEW"]);
  });

  it("allows offloading an item that was already aboard", () => {
    const transit = createPinnedDraft({ load: [createUld("P1", 500, { aboard: "C", position: "C" })] });
    const offloaded = applyOffload(transit, "P1");
    expect(buildPinnedFile(offloaded).load).toEqual([createUld("P1", 500, { aboard: "C", offloaded: true })]);
    expect(checkDraft(offloaded).status).toBe("feasible");
  });

  it("leaves a draft unplanned after a fuel change", () => {
    const legs = [createLeg("AAA", "BBB", { fuel: { takeOff: 3000, trip: 1000 } })];
    expect(isUnplanned(updateFlight(createPinnedDraft({ load: [createUld("P1", 500)] }), { legs }))).toBe(
      true,
    );
  });

  it("rejects a must-fly or partial offload at a stop, and any edit after the last leg departs", () => {
    const mustFlyDraft = updateItem(route, "THROUGH", { mustFly: true });
    expect(
      proposeEdit(mustFlyDraft, createOffloadEdit(mustFlyDraft, "THROUGH", { legIndex: 1 }), 1).rejection,
    ).toContain("must fly to DDD");
    expect(
      proposeEdit(route, createOffloadEdit(route, "BAGS", { legIndex: 1, pieces: 5 }), 1).rejection,
    ).toContain("cannot be partially offloaded");
    const pinEdit: DraftEdit = { kind: "pin", items: route.flight.items, pinState: "loaded" };
    expect(proposeEdit(route, pinEdit, 3).rejection).toContain("has departed");
  });

  it("never alters a departed leg", () => {
    expect(
      getPositionsById(proposeEdit(route, createMoveEdit(route, "THROUGH", "B", { legIndex: 1 }), 1).draft)
        .THROUGH,
    ).toBe("A, from BBB B");
    expect(
      formatChanges(proposeEdit(route, createOffloadEdit(route, "THROUGH", { legIndex: 1 }), 1)),
    ).toEqual(["THROUGH comes off at BBB, short of DDD"]);
    for (const edit of [
      createMoveEdit(route, "FIRST", "C"),
      createItemEdit(route, "THROUGH", { weight: 1001 }),
    ]) {
      expect(proposeEdit(route, edit, 1).rejection).toBe("It would alter AAA–BBB, which has departed.");
    }
  });
});

describe("random edits on a multi-leg flight", () => {
  const choices = fc.record({
    kind: fc.constantFrom("move", "move", "move", "offload", "pin", "correct", "add", "remove"),
    item: fc.nat(20),
    leg: fc.nat(2),
    to: fc.nat(6),
    hold: fc.nat(1),
    pieces: fc.option(fc.integer({ min: 1, max: 35 }), { nil: undefined }),
    isOnward: fc.boolean(),
    pinState: fc.constantFrom("free", "pinned", "loaded"),
    fields: fc.constantFrom(
      { weight: 777 },
      { to: "CCC" },
      { to: "DDD" },
      { from: "AAA" },
      { type: "BULK" },
      { pieces: 25 },
    ),
  });

  function createEdit(
    draft: Draft,
    choice: typeof choices extends fc.Arbitrary<infer Value> ? Value : never,
    step: number,
  ): DraftEdit {
    const item = draft.flight.items[choice.item % draft.flight.items.length];
    const allocations = getAllocations(draft, item, choice.leg);
    const handle = {
      item,
      legIndex: choice.leg,
      from: allocations.at(-choice.hold)?.slot,
      pieces: choice.pieces,
    };
    const edits: Record<string, DraftEdit> = {
      move: { kind: "move", ...handle, to: choice.to, earliestLeg: choice.isOnward ? choice.leg : 0 },
      offload: { kind: "offload", ...handle },
      pin: { kind: "pin", items: [item], pinState: choice.pinState },
      correct: createItemEdit(draft, item.id, choice.fields),
      add: {
        kind: "file",
        file: { ...draft.file, load: [...draft.file.load, createUld(`ADDED${step}`, 500)] },
      },
      remove: { kind: draft.flight.items.length > 1 ? "remove" : "offload", item, legIndex: 0 },
    };
    return edits[choice.kind];
  }

  /** Maps each item id to its file entry, including pins, and its slots on each leg. */
  function createSnapshot(draft: Draft): Map<string, { entry: object; slots: string }> {
    const loading = buildLoading(draft);
    const listSlots = (index: number) =>
      loading.map((placements) =>
        placements
          .filter(({ item }) => item === index)
          .map(({ slot, pieces }) => `${slot}×${pieces}`)
          .sort(),
      );
    return new Map(
      buildPinnedFile(draft).load.map((entry, index) => [
        entry.id,
        { entry, slots: JSON.stringify(listSlots(index)) },
      ]),
    );
  }

  it("change exactly the previewed items, displace no pinned item, and can all be undone", () => {
    const counts = { displacing: 0, rejected: 0 };
    const property = fc.property(
      fc.array(choices, { minLength: 6, maxLength: 12 }),
      fc.nat(1),
      (steps, departed) => {
        let history = createHistory(route);
        const snapshots = [createSnapshot(route)];
        for (const [step, choice] of steps.entries()) {
          const draft = history.present;
          const edit = createEdit(draft, choice, step);
          const proposal = proposeEdit(draft, edit, departed);
          const [before, after] = [createSnapshot(draft), createSnapshot(proposal.draft)];
          const ids = [...new Set([...before.keys(), ...after.keys()])];
          const changed = ids.filter(
            (id) => JSON.stringify(before.get(id)) !== JSON.stringify(after.get(id)),
          );
          expect(new Set(proposal.changes.map(({ subject }) => subject))).toEqual(new Set(changed));
          for (const id of [...draft.pinStates.keys()].filter(
            (itemId) => !("item" in edit) || itemId !== edit.item?.id,
          )) {
            expect(after.get(id)?.slots).toBe(before.get(id)?.slots);
          }
          expect(
            checkDraft(proposal.draft)
              .legs.slice(0, departed)
              .map(({ placements }) => placements),
          ).toEqual(
            checkDraft(route)
              .legs.slice(0, departed)
              .map(({ placements }) => placements),
          );
          counts.displacing += proposal.displaced.length;
          counts.rejected += Number(proposal.rejection?.includes("displace") ?? false);
          history = pushState(history, proposal.draft);
          if (proposal.draft !== draft) {
            snapshots.push(after);
          }
        }

        const finalDraft = history.present;
        const plan = checkDraft(finalDraft);
        const kinds = plan.legs.flatMap(({ checks }) =>
          checks.filter(({ ok }) => !ok).map(({ kind }) => kind),
        );
        expect(kinds.filter((kind) => !["envelope", "holdWeight", "positionWeight"].includes(kind))).toEqual(
          [],
        );
        const submitted = parseFlight(
          buildPinnedFile(setPinState(finalDraft, finalDraft.flight.items, "pinned")),
          undefined,
          "check",
        );
        expect(checkPinnedLoading(submitted.flight).legs).toEqual(plan.legs);

        for (const expected of snapshots.toReversed()) {
          expect(createSnapshot(history.present)).toEqual(expected);
          history = undo(history);
        }
        expect(steps.reduce((state) => redo(state), history).present).toBe(finalDraft);
      },
    );
    fc.assert(property, { seed: 15, numRuns: 300 });
    expect(Math.min(counts.displacing, counts.rejected)).toBeGreaterThan(20);
  });
});
