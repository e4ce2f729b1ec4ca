import { describe, expect, it } from "vitest";
import { checkPinnedLoading } from "../../../shared/checker/index.ts";
import { isNotChecked } from "../../../shared/domain/diagnostics/format.ts";
import { parseFlight } from "../../../shared/domain/parse.ts";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { checkFields, findCheck, listViolationLabels } from "../../support/checks.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import {
  createBulk,
  createFlight,
  createFlightFile,
  createHold,
  createPosition,
  createUld,
} from "../../support/factories.ts";
import { listFlightErrors, matchSingleError } from "../error-helpers.ts";

const checkAsLoaded = (fields) =>
  checkPinnedLoading(parseFlight(createFlightFile(fields), undefined, "check").flight);
const sidePositions = [
  createPosition("L", 1000, { lateralArm: -130 }),
  createPosition("R", 1000, { lateralArm: 130 }),
];
const noseLoadedPositions = ["A", "B", "C", "D", "E"].map((id, index) =>
  createPosition(id, 600 + 200 * index, { blockedBy: index > 0 ? ["ABCD"[index - 1]] : [] }),
);

it("a load that fits its position gets no slot copies", () => {
  expect(
    createFlight({ load: [createUld("P1", 500, { length: 200, width: 250 })] }).aircraft.slots,
  ).toHaveLength(7);
});

describe("a load with an off-centre CG", () => {
  const engine = createUld("ENGINE", 2500, { position: "C", cgOffset: 50 });

  it("shifts the aircraft's CG and its own share of a zone", () => {
    const limits = [{ id: "AFT", kind: "cumulative", from: 1050, max: 9000 }];
    const plan = checkFields({ aircraft: { limits }, load: [engine] });
    expect(plan.legs[0].states.zeroFuel.arm).toBeCloseTo(1000 + (2500 * 50) / 12_500);
    // The load is distributed over 1000 to 1100. A centred load would have a quarter aft of 1050.
    expect(findCheck(plan, "AFT").actual).toBeCloseTo(1250);
  });

  it("produces a warning if the CG is outside the load", () => {
    expect(checkFields({ load: [{ ...engine, cgOffset: 101 }] }).diagnostics).toEqual([
      matchDiagnostic("item.cgOutsideLoad", {}, { itemIds: ["ENGINE"] }),
    ]);
  });

  it("is planned with its CG offset", async () => {
    const { legs } = await planResolvedFlight(
      createFlight({ load: [createUld("ENGINE", 2500, { cgOffset: 90 }), createUld("P1", 1125)] }),
    );
    expect(legs[0].placements.map(({ id, position }) => `${id} ${position}`)).toEqual(["P1 B", "ENGINE C"]);
    expect(legs[0].states.zeroFuel.arm).toBeCloseTo(1000);
  });

  it("shares a hold's weight limit with other bulk", () => {
    const load = [
      createBulk("X", 600, { position: "1", cgOffset: 10 }),
      createBulk("Y", 600, { position: "1" }),
    ];
    expect(listViolationLabels(checkFields({ load }))).toEqual(["holdWeight 1"]);
  });
});

describe("an overhanging load", () => {
  it.each([
    ["the next position", {}, { length: 202, position: "B" }, "C", true],
    ["no position beyond", {}, { length: 600, position: "B" }, "D", false],
    ["the position beside it", { positions: sidePositions }, { width: 280, position: "L" }, "R", true],
    ["no position across a gap", { positions: sidePositions }, { width: 270, position: "L" }, "R", false],
  ])("blocks %s", (_name, aircraft, fields, otherPosition, isBlocked) => {
    const plan = checkFields({
      aircraft,
      load: [createUld("PIPES", 500, fields), createUld("P1", 500, { position: otherPosition })],
    });
    expect(listViolationLabels(plan)).toEqual(isBlocked ? [`overlap ${otherPosition}`] : []);
  });

  it.each([
    [{ length: 218, position: "A" }, [], 0],
    [{ length: 300, position: "A" }, [], 1],
    [{ width: 300, position: "C" }, [], 1],
    [{ length: 602, position: "A" }, ["protrusion A"], 0],
    [{ width: 752, position: "C" }, ["protrusion C"], 0],
  ])("with %j beyond the floor violates %j, with %d warnings", (fields, violations, warningCount) => {
    const plan = checkFields({ load: [createUld("PIPES", 500, fields)] });
    expect([listViolationLabels(plan), plan.warnings.length]).toEqual([violations, warningCount]);
  });

  it("is planned within the floor, even if the end position gives a better trim", async () => {
    const plan = await planResolvedFlight(
      createFlight({ aircraft: { target: { arm: 1100 } }, load: [createUld("PIPES", 500, { length: 300 })] }),
    );
    expect([plan.legs[0].placements[0].position, plan.warnings]).toEqual(["D", []]);
  });

  it("collides with another overhang above an empty position", () => {
    const load = ["B", "D"].map((id) => createUld(`ON-${id}`, 500, { length: 402, position: id }));
    expect(listViolationLabels(checkFields({ load }))).toEqual(["overlap B"]);
  });

  it("blocks the adjacent hold if it is bulk", () => {
    const aircraft = { holds: [createHold("1", 900), createHold("2", 1100)] };
    const load = [
      createBulk("PIPE", 90, { length: 260, position: "1" }),
      createBulk("MAIL", 90, { position: "2" }),
    ];
    expect(listViolationLabels(checkFields({ aircraft, load }))).toEqual(["overlap 2"]);
  });

  it("reduces the segregation distance", () => {
    const segregation = {
      rules: [{ id: "R", codes: ["RRY"], from: ["AVI"], apart: "distance", distance: 180 }],
    };
    const load = [
      createUld("X", 500, { length: 260, codes: ["RRY"], position: "B" }),
      createUld("Y", 500, { codes: ["AVI"], position: "D" }),
    ];
    expect(findCheck(checkFields({ aircraft: { segregation }, load }), "R").actual).toBeCloseTo(170);
  });
});

describe("a floating load", () => {
  const floatingLoad = createUld("BOAT", 2000, { floating: { deck: "main", arm: 900 } });

  it("blocks the positions that it covers, and is placed at its own arm", async () => {
    const { legs, leftBehind } = await planResolvedFlight(
      createFlight({
        load: [floatingLoad, ...[4, 3, 2, 1].map((index) => createUld(`P${index}`, 200 * index))],
      }),
    );
    expect(legs[0].placements.map(({ position }) => position)).toEqual(["A", "D", "E", "FLOAT900"]);
    expect(leftBehind.map(({ id }) => id)).toEqual(["P1"]);
  });

  it.each([
    [
      "each position pro rata",
      [createPosition("B", 800, { maxWeight: 1000 }), createPosition("C", 1000)],
      2000,
    ],
    [
      "alternatives on one floor once",
      [createPosition("B", 800), createPosition("C", 1000), createPosition("X", 900, { maxWeight: 2500 })],
      3000,
    ],
    [
      "the part of each side that it covers",
      [-125, 125].map((lateralArm, index) => createPosition("LR"[index], 900, { lateralArm })),
      3000,
    ],
  ])("has a maximum weight that counts %s", (_name, positions, limit) => {
    expect(
      findCheck(checkAsLoaded({ aircraft: { positions }, load: [floatingLoad] }), "FLOAT900").limit,
    ).toBeCloseTo(limit);
  });

  it("has a share in zones defined by a list or by a range", () => {
    const limits = [
      { id: "LIST", kind: "cumulative", positions: { B: 1, C: 0.5 }, max: 9000 },
      { id: "RANGE", kind: "cumulative", from: 950, max: 9000 },
      { id: "BELOW", kind: "cumulative", decks: ["lower"], max: 9000 },
    ];
    const plan = checkAsLoaded({ aircraft: { limits }, load: [floatingLoad] });
    expect(limits.map(({ id }) => findCheck(plan, id).actual)).toEqual([1500, 500, 0]);
    expect(plan.diagnostics.filter(isNotChecked)).toEqual([
      matchDiagnostic("runningLoad.limitMissing", {}, { itemIds: ["BOAT"] }),
    ]);
  });

  it("is loaded after the items behind it and before the items on its door path", () => {
    const load = [
      createUld("P1", 500, { position: "A" }),
      floatingLoad,
      createUld("P2", 500, { position: "E" }),
    ];
    const { loading } = checkAsLoaded({ aircraft: { positions: noseLoadedPositions }, load }).legs[0];
    expect(loading.steps.map(({ id }) => id)).toEqual(["P2", "BOAT", "P1"]);
  });

  it.each([
    [
      createUld("X", 500, { floating: { deck: "mian", arm: 900 } }),
      matchSingleError("load[0].floating.deck", "reference.unknown", { kind: "deck", suggestion: "main" }),
    ],
    [
      createBulk("X", 500, { floating: { deck: "main", arm: 900 } }),
      matchSingleError("load[0].floating", "item.floatingLengthMissing"),
    ],
  ])("is rejected if its deck or length is unknown", (item, expected) => {
    expect(listFlightErrors({ load: [item] })).toEqual(expected);
  });
});

it("rejects a load with too many distinct shapes", () => {
  const load = Array.from({ length: 401 }, (_, index) =>
    createUld(`P${index}`, 500, { cgOffset: (index + 1) / 10 }),
  );
  expect(listFlightErrors({ load })).toEqual(
    matchSingleError("load", "flight.tooManyOversizeLoads", { maxCount: 2000 }),
  );
});
