import { describe, expect, it } from "vitest";
import { checkDraft, hasWorseViolation } from "../../../web/editing/check-draft.ts";
import { findWorstViolation, listCheckSlots, rankChecks } from "../../../web/editing/limits.ts";
import { createPosition, createUld, type LimitFile } from "../../support/factories.ts";
import { applyMove, createUnpinnedDraft } from "../drafts.ts";

const limits: LimitFile[] = [
  { id: "FRONT", kind: "cumulative", positions: ["A", "B"], max: 2500 },
  { id: "takeOff.aft", kind: "cumulative", positions: ["C"], max: 2000 },
];
const positions = ["A", "B", "C", "D"].map((id, index) =>
  createPosition(id, 600 + 200 * index, { maxHeight: 160 }),
);
const draft = createUnpinnedDraft({
  aircraft: { limits, positions },
  load: [
    createUld("P1", 2000, { position: "B" }),
    createUld("P2", 1900, { position: "C" }),
    createUld("P3", 200, { position: "D" }),
  ],
});
const rankFirstLeg = (version: typeof draft) => rankChecks(version.flight, checkDraft(version).legs[0], 0);

describe("rankChecks", () => {
  it("sorts by relative margin, with passed height checks last", () => {
    const checks = rankFirstLeg(draft);
    expect(checks.slice(0, 3).map(({ name, relativeMargin }) => [name, relativeMargin])).toEqual([
      ["takeOff.aft", 100 / 2000],
      ["FRONT", 500 / 2500],
      ["B", 1000 / 3000],
    ]);
    expect(checks.at(-1)?.kind).toBe("height");
    expect(new Set(checks.map(({ key }) => key)).size).toBe(checks.length);
  });

  it("measures a CG margin relative to half the envelope's width", () => {
    const arm = (10e6 + 1.6e6 + 1.9e6 + 0.24e6) / 14_100;
    const forward = rankFirstLeg(draft).find(({ name }) => name === "Zero fuel CG, forward");
    expect(forward?.relativeMargin).toBeCloseTo((arm - 850) / 150, 9);
    expect(forward?.check).toMatchObject({ limit: -12.5, unit: "% MAC" });
    expect(forward?.check.margin).toBeCloseTo((arm - 850) / 4, 9);
  });

  it("measures a maximum weight's margin relative to the allowed traffic load", () => {
    const zeroFuel = rankFirstLeg(draft).find(({ name }) => name === "Zero fuel weight");
    expect(zeroFuel?.relativeMargin).toBe(10_900 / 15_000);
  });

  it("ranks a violated limit first, and maps it to its slots", () => {
    const [{ name, check }] = rankFirstLeg(applyMove(draft, "P2", "A"));
    expect([name, check.ok]).toEqual(["FRONT", false]);
    expect(listCheckSlots(draft.flight, check)).toEqual([0, 1]);
  });

  it("reports the largest relative violation as the worst", () => {
    const load = [createUld("P1", 2600, { position: "B" }), createUld("P2", 2900, { position: "C" })];
    expect(
      findWorstViolation(createUnpinnedDraft({ aircraft: { limits, positions }, load }))?.check.limit,
    ).toBe(2000);
    expect(findWorstViolation(draft)).toBeUndefined();
  });
});

describe("hasWorseViolation", () => {
  const violating = applyMove(draft, "P2", "A");

  it("is true for a new or a larger violation", () => {
    expect(hasWorseViolation(checkDraft(draft), checkDraft(violating))).toBe(true);
    expect(hasWorseViolation(checkDraft(applyMove(violating, "P2", "B")), checkDraft(violating))).toBe(false);
    const heavier = createUnpinnedDraft({
      aircraft: { limits, positions },
      load: [createUld("P1", 2000, { position: "B" }), createUld("P2", 1901, { position: "A" })],
    });
    expect(hasWorseViolation(checkDraft(violating), checkDraft(heavier))).toBe(true);
  });

  it("is false if an existing violation is unchanged", () => {
    expect(hasWorseViolation(checkDraft(violating), checkDraft(applyMove(violating, "P3", "C")))).toBe(false);
  });
});
