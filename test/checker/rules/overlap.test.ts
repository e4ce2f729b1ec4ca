import { describe, expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { checkFields, listViolationLabels } from "../../support/checks.ts";
import { createBulk, createFlight, createHold, createPosition, createUld } from "../../support/factories.ts";

// A PAG is 200 cm long and 250 cm wide, and an AKE 150 cm square.
const types = ["PAG", "AKE"];
const withoutEnds = { from: undefined, to: undefined, types };
const createPositionPair = (lateralArm, fields = {}) =>
  [-1, 1].map((sign, index) =>
    createPosition(`A${index}`, 1000, { lateralArm: sign * lateralArm, types, ...fields }),
  );

describe("two loads", () => {
  it.each([
    ["10 cm apart on opposite sides", createPositionPair(5), "PAG", 1],
    ["that touch on the centre line", createPositionPair(125), "PAG", 2],
    ["whose lateral arms were rounded", createPositionPair(123), "PAG", 2],
    ["of a narrow type, where pallets would overlap", createPositionPair(80), "AKE", 2],
    ["of the wide type on the same positions", createPositionPair(80), "PAG", 1],
    [
      "on positions without ends, nearer than their shorter side",
      [createPosition("A0", 900, withoutEnds), createPosition("A1", 1090, withoutEnds)],
      "PAG",
      1,
    ],
    [
      "on positions without ends, separated by their shorter side",
      [createPosition("A0", 900, withoutEnds), createPosition("A1", 1100, withoutEnds)],
      "PAG",
      2,
    ],
    ["that fit side by side if rotated", createPositionPair(100, withoutEnds), "PAG", 2],
    [
      "whose positions forbid rotation",
      createPositionPair(100, { ...withoutEnds, orientation: "crosswise" }),
      "PAG",
      1,
    ],
    [
      "on positions whose ids alone say left and right",
      [createPosition("1L", 1000, withoutEnds), createPosition("1R", 1000, withoutEnds)],
      "PAG",
      2,
    ],
    [
      "on different decks",
      [
        createPosition("A0", 1000, withoutEnds),
        createPosition("A1", 1000, { ...withoutEnds, deck: "lower" }),
      ],
      "PAG",
      2,
    ],
  ])("%s", async (_name, positions, type, loadedCount) => {
    const aircraft = { positions, holds: [] };
    const load = [createUld("P1", 500, { type }), createUld("P2", 400, { type })];
    const pinnedLoad = load.map((item, index) => ({ ...item, position: positions[index].id }));
    expect(listViolationLabels(checkFields({ aircraft, load: pinnedLoad }))).toEqual(
      loadedCount === 2 ? [] : ["overlap A0"],
    );
    expect((await planResolvedFlight(createFlight({ aircraft, load }))).legs[0].placements).toHaveLength(
      loadedCount,
    );
  });
});

it.each([
  ["with ends", createHold("NET", 1050, { deck: "main" }), true],
  ["without ends", createHold("NET", 1050, { deck: "main", from: undefined, to: undefined }), true],
  ["that only touches it", createHold("NET", 1200, { deck: "main" }), false],
])("a hold %s on a position's floor", async (_name, net, isExcluded) => {
  const aircraft = { positions: [createPosition("C", 1000)], holds: [net] };
  const load = [createUld("P1", 500, { position: "C" }), createBulk("SACKS", 400, { position: "NET" })];
  expect(listViolationLabels(checkFields({ aircraft, load }))).toEqual(isExcluded ? ["overlap C"] : []);
  const { leftBehind } = await planResolvedFlight(
    createFlight({ aircraft, load: [createUld("P1", 500), createBulk("SACKS", 400)] }),
  );
  expect(leftBehind.map(({ id }) => id)).toEqual(isExcluded ? ["SACKS"] : []);
});

it("a position that overlaps an out-of-service position is unusable", () => {
  const aircraft = { positions: [createPosition("A", 900), createPosition("X", 1000)] };
  const { legs } = checkFields({
    aircraft,
    outOfService: ["A"],
    load: [createUld("P1", 500, { position: "X" })],
  });
  expect(legs[0].checks.find(({ ok }) => !ok).message).toBe(
    "P1 cannot use position X, which overlaps A, and that is out of service.",
  );
});

describe("the door path", () => {
  const listBlockerIds = (positions, id) => {
    const { slots } = createFlight({ aircraft: { positions } }).aircraft;
    return slots.find((slot) => slot.id === id).blockedBy.map((index) => slots[index].id);
  };

  it("is blocked by a position that overlaps a blocker, which can require a tail stand", () => {
    const positions = [
      createPosition("A", 600),
      createPosition("AB", 700),
      createPosition("E", 1400, { blockedBy: ["A"] }),
    ];
    const load = [createUld("NOSE", 3000, { position: "AB" }), createUld("TAIL", 2000, { position: "E" })];
    // TAIL must go on first: 1000 + 2000 × 400 ÷ 12,000 = 1066.7.
    const { loading } = checkFields({ aircraft: { positions, tippingLimit: { arm: 1060 } }, load }).legs[0];
    expect(loading).toMatchObject({ tailStand: true, steps: [{ id: "TAIL" }, { id: "NOSE" }] });
  });

  it("is limited to one lane if it lists that lane as well as the pallet position over both lanes", () => {
    const createRow = (id, arm, blockedBy = () => undefined) =>
      [-130, 130].map((lateralArm, index) =>
        createPosition(id + "LR"[index], arm, { lateralArm, blockedBy: blockedBy("LR"[index]) }),
      );
    const doorRow = [...createRow("1", 600), createPosition("1P", 600)];
    expect(listBlockerIds([...doorRow, ...createRow("2", 800, (side) => ["1P", `1${side}`])], "2L")).toEqual([
      "1L",
      "1P",
    ]);
    expect(listBlockerIds([...doorRow, ...createRow("2", 800, () => ["1P"])], "2L")).toEqual([
      "1L",
      "1R",
      "1P",
    ]);
  });
});
