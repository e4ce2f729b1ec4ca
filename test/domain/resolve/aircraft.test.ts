// The small aircraft has its index about 1000 cm with c 10,000 and k 50, and a MAC of 400 cm from 900 cm.

import { describe, expect, it } from "vitest";
import type { Position } from "../../../shared/domain/aircraft.ts";
import type { AircraftFile } from "../../../shared/domain/aircraft-file.ts";
import {
  computeCgIndex,
  computePercentMac,
  computeTargetArm,
  interpolateArm,
} from "../../../shared/domain/tables.ts";
import { createEnvelope, createFlight, createHold, createPosition } from "../../support/factories.ts";
import { type ErrorCase, listAircraftErrors, matchSingleError } from "../error-helpers.ts";

const resolveTestAircraft = (aircraft: Partial<AircraftFile>) => createFlight({ aircraft }).aircraft;
const resolvePositions = (positions: AircraftFile["positions"]) =>
  resolveTestAircraft({ positions, holds: [] }).slots as Position[];
const createLine = (notation: string, ...points: number[][]) =>
  points.map(([weight, cg]) => ({ weight, [notation]: cg }));
const createZeroFuelEnvelope = (lines: object) => ({
  envelopes: { zeroFuel: { ...createEnvelope(850, 1150), ...lines } },
});
const resolveForwardLimit = (forward: object) =>
  createFlight({ aircraft: createZeroFuelEnvelope({ forward }) }).legs[0].envelopes.zeroFuel[0].forward;
const createSinglePosition = (fields: object) => ({ positions: [createPosition("A", 600, fields)] });

describe("CG notations", () => {
  it.each([{ arm: 1020 }, { mac: 30 }, { index: 70 }])("%j gives the same dry operating moment", (cg) => {
    const { legs } = createFlight({ aircraft: { dryOperating: { weight: 10_000, ...cg } } });
    expect(legs[0].dryOperating).toEqual({ weight: 10_000, moment: 10_200_000 });
  });

  it("a line given by index is interpolated linearly in index", () => {
    // Half way the index is 20: 20,000 × (arm − 1000) ÷ 10,000 + 50, so the arm is 985.
    const forward = resolveForwardLimit(createLine("index", [10_000, 40], [30_000, 0]));
    expect(interpolateArm(forward, 20_000)).toBeCloseTo(985, 9);
  });

  it("a target index applies at every weight", () => {
    const aircraft = resolveTestAircraft({ target: { index: 70 } });
    expect(computeTargetArm(aircraft, 10_000)).toBeCloseTo(1020, 9);
    expect(computeTargetArm(aircraft, 20_000)).toBeCloseTo(1010, 9);
  });

  it("a line may be listed in descending order of weight", () => {
    const aircraft = resolveTestAircraft({ target: { line: createLine("mac", [30_000, 35], [10_000, 25]) } });
    expect(computeTargetArm(aircraft, 15_000)).toBe(1010);
  });

  it("indexPerWeight is converted to an arm without k", () => {
    expect(
      resolvePositions([createPosition("A", 600, { arm: undefined, indexPerWeight: -0.04 })])[0].arm,
    ).toBe(600);
  });
});

describe("unit conversion", () => {
  const { aircraft, legs, options } = createFlight({
    units: { weight: "lb", length: "in", volume: "ft3" },
    options: { objective: { k1: 100_000, k2: 1_000_000 } },
    aircraft: {
      holds: [createHold("1", 508, { maxVolume: 1 })],
      positions: [createPosition("A", 600, { lateralArm: 100 })],
      limits: [
        { id: "RUN", kind: "linear", from: 0, to: 254, per: "m", max: 453.59237 },
        { id: "ROLL", kind: "lateralMoment", max: 2540 * 0.45359237 },
      ],
    },
  });

  it("converts every aircraft value to the flight's units", () => {
    expect(legs[0].dryOperating.weight).toBeCloseTo(22_046.226, 3);
    expect(aircraft.slots[1]).toMatchObject({
      arm: expect.closeTo(200, 9),
      maxVolume: expect.closeTo(35.3147, 4),
    });
    expect(aircraft.limits).toMatchObject([
      {
        to: expect.closeTo(100, 9),
        max: expect.closeTo(1000, 9),
        per: { length: expect.closeTo(39.3701, 4) },
      },
      { max: expect.closeTo(1000, 9) },
    ]);
    expect(aircraft.adjacentGap).toBeCloseTo(19.685, 3);
  });

  it("preserves index and % MAC values", () => {
    expect(computeCgIndex(aircraft, 10_000 / 0.45359237, 1020 / 2.54)).toBeCloseTo(70, 9);
    expect(computePercentMac(aircraft, 1020 / 2.54)).toBeCloseTo(30, 9);
  });

  it("converts the default trim cost and the objective's divisors", () => {
    expect(legs[0].trimCost).toBeCloseTo(25.4, 9);
    expect(options.objective?.k1).toBeCloseTo(86_796.17, 2);
  });
});

describe("positions", () => {
  it("exclude each other if they share an id, list an overlap or have overlapping ends", () => {
    const slots = resolvePositions([
      createPosition("L", 600, { side: "left" }),
      createPosition("R", 600, { lateralArm: 125 }),
      createPosition("CENTRE", 700),
      createPosition("TOUCHING", 900),
      createPosition("BELOW", 600, { deck: "lower", overlaps: ["FAR"] }),
      createPosition("FAR", 2000),
      createPosition("FAR", 3000, { types: ["AKE"] }),
    ]);
    expect(slots.map((slot) => slot.excludes)).toEqual([[2], [2], [0, 1], [], [5, 6], [4, 6], [4, 5]]);
  });

  it("do not overlap if their ends differ only by rounding error", () => {
    const slots = resolvePositions([
      createPosition("A", 0.2, { from: 0.1, to: 0.1 + 0.2 }),
      createPosition("B", 0.4, { from: 0.3, to: 0.5 }),
    ]);
    expect(slots[0].excludes).toEqual([]);
  });

  it("are blocked transitively, through every entry of an id, and never by themselves", () => {
    const slots = resolvePositions([
      createPosition("A", 600, { blockedBy: ["B"] }),
      createPosition("B", 800),
      createPosition("B", 810, { types: ["AKE"], blockedBy: ["C"] }),
      createPosition("C", 1000, { blockedBy: ["B"] }),
    ]);
    expect(slots.map((slot) => slot.blockedBy)).toEqual([[1, 2, 3], [3], [3], [1, 2]]);
  });

  it("forbid a code that is in only other positions' allowCodes", () => {
    const slots = resolvePositions([
      createPosition("A", 600, { allowCodes: ["AVI"] }),
      createPosition("B", 800, { forbidCodes: ["ICE"] }),
    ]);
    expect(slots.map((slot) => slot.forbiddenCodes)).toEqual([[], ["ICE", "AVI"]]);
  });

  it("may be omitted, with the ULD types, if the aircraft has only holds", () => {
    expect(
      resolveTestAircraft({ positions: undefined, uldTypes: undefined }).slots.map(({ id }) => id),
    ).toEqual(["1", "2"]);
  });
});

describe("aircraft tables", () => {
  it("segregation has the preset and the operator's rules, and is undefined by default", () => {
    const rules = [{ codes: ["RRY"], from: ["AVI"], apart: "distance" as const, distance: 150 }];
    const { segregation } = resolveTestAircraft({ segregation: { preset: "basic", rules } });
    expect(segregation).toContainEqual({
      id: "oxidisers",
      codes: ["ROX"],
      from: ["RFL", "RSC"],
      apart: "notAdjacent",
    });
    expect(segregation?.at(-1)).toEqual({ id: "RRY/AVI", ...rules[0] });
    expect(resolveTestAircraft({}).segregation).toBeUndefined();
  });

  it("stabiliser trim points are sorted into one row per weight", () => {
    const table = [20_000, 10_000].flatMap((weight) =>
      [25, 0].map((mac) => ({ weight, mac, trim: weight / 10_000 - mac })),
    );
    expect(resolveTestAircraft({ stabiliserTrim: { table } }).stabiliserTrims[0].rows[0]).toEqual({
      weight: 10_000,
      table: [
        { x: 900, y: 1 },
        { x: 1000, y: -24 },
      ],
    });
  });

  it("an envelope may have a step and may narrow to a point", () => {
    const forward = createLine("arm", [5000, 850], [20_000, 850], [20_000, 900], [40_000, 1150]);
    expect(interpolateArm(resolveForwardLimit(forward), 20_000, "higher")).toBe(900);
  });
});

describe("aircraft validation", () => {
  const type = { id: "PAG", length: 200, width: 250, maxWeight: 5000 };
  const rule = { codes: ["AVI"], from: ["ICE"] };

  it.each<ErrorCase>([
    [
      "no CG",
      { dryOperating: { weight: 1 } },
      "dryOperating",
      "field.alternativeMissing",
      { fields: ["arm", "mac", "index"] },
    ],
    [
      "two CGs",
      { dryOperating: { weight: 1, arm: 1, mac: 1 } },
      "dryOperating",
      "field.alternativesConflict",
      { fields: ["arm", "mac"] },
    ],
    ["% MAC without a chord", { mac: undefined, target: { mac: 25 } }, "target.mac", "aircraft.macMissing"],
    [
      "an index without constants",
      { index: undefined, target: { index: 5 } },
      "target.index",
      "aircraft.indexMissing",
    ],
    [
      "lines that cross",
      createZeroFuelEnvelope({ forward: createLine("arm", [5000, 850], [40_000, 1151]) }),
      "envelopes.zeroFuel",
      "envelope.linesCross",
      { weight: 40_000 },
    ],
    [
      // The index line is at 900 and 987.5 cm at its ends, but at 977.8 half way, where the aft line is at 955.
      "lines that cross only between their points",
      createZeroFuelEnvelope({
        forward: createLine("index", [5000, 0], [40_000, 0]),
        aft: createLine("arm", [5000, 910], [40_000, 1000]),
      }),
      "envelopes.zeroFuel",
      "envelope.linesCross",
    ],
    [
      "lines with no common weights",
      createZeroFuelEnvelope({ aft: createLine("arm", [1, 1150], [2, 1150]) }),
      "envelopes.zeroFuel",
      "envelope.noCommonWeights",
    ],
    [
      "a line in two CG notations",
      createZeroFuelEnvelope({
        aft: [...createLine("arm", [5000, 1150]), ...createLine("mac", [40_000, 50])],
      }),
      "envelopes.zeroFuel.aft",
      "points.mixedCgFormats",
      { formats: ["arm", "mac"] },
    ],
    [
      "points out of order",
      createZeroFuelEnvelope({ aft: createLine("arm", [5000, 1150], [3000, 1150], [40_000, 1150]) }),
      "envelopes.zeroFuel.aft[1]",
      "points.outOfOrder",
    ],
    [
      "an unknown type",
      createSinglePosition({ types: ["PGA"] }),
      "positions[0].types[0]",
      "reference.unknown",
      { kind: "ULD type", suggestion: "PAG" },
    ],
    [
      "an unknown overlap",
      createSinglePosition({ overlaps: ["Z"] }),
      "positions[0].overlaps[0]",
      "reference.unknown",
      { kind: "position or hold", name: "Z" },
    ],
    [
      "an unknown blocker",
      createSinglePosition({ blockedBy: ["9"] }),
      "positions[0].blockedBy[0]",
      "reference.unknown",
      { kind: "position or hold", name: "9" },
    ],
    [
      "no arm",
      createSinglePosition({ arm: undefined }),
      "positions[0]",
      "field.alternativeMissing",
      { fields: ["arm", "indexPerWeight"] },
    ],
    ["one end", createSinglePosition({ to: undefined }), "positions[0].to", "ends.incomplete"],
    [
      "reversed ends",
      createSinglePosition({ from: 700, to: 500 }),
      "positions[0].to",
      "ends.reversed",
      { from: 700, to: 500 },
    ],
    [
      "a side that contradicts lateralArm",
      createSinglePosition({ side: "left", lateralArm: 5 }),
      "positions[0].lateralArm",
      "slot.sideContradictsLateralArm",
      { side: "left", lateralArm: 5 },
    ],
    [
      "a code allowed and forbidden",
      createSinglePosition({ allowCodes: ["AVI"], forbidCodes: ["AVI"] }),
      "positions[0].forbidCodes",
      "slot.codeAllowedAndForbidden",
      { codes: ["AVI"] },
    ],
    [
      "an id repeated for one type",
      { positions: [createPosition("A", 1), createPosition("A", 2)] },
      "positions[1].id",
      "position.repeatedForType",
      { type: "PAG", related: "positions[0]" },
    ],
    [
      "a hold with a position's id",
      { holds: [createHold("A", 1)] },
      "holds[0].id",
      "id.repeated",
      { related: "positions[0]" },
    ],
    ["no positions or holds", { positions: [], holds: [] }, "positions", "aircraft.noSlots"],
    [
      "a repeated type",
      { uldTypes: [type, type] },
      "uldTypes[1].id",
      "id.repeated",
      { related: "uldTypes[0]" },
    ],
    [
      "a type named BULK",
      { uldTypes: [type, { ...type, id: "BULK" }] },
      "uldTypes[1]",
      "uldType.reservedName",
    ],
    [
      "a tare above the maximum",
      { uldTypes: [{ ...type, tare: 5001 }] },
      "uldTypes[0].tare",
      "uldType.tareAboveMaxWeight",
      { tare: 5001, maxWeight: 5000 },
    ],
    [
      "a volume without its unit",
      { units: { weight: "kg", length: "cm" }, holds: [createHold("1", 1, { maxVolume: 5 })] },
      "holds[0].maxVolume",
      "aircraft.volumeUnitMissing",
    ],
    ["an empty segregation table", { segregation: {} }, "segregation", "segregation.empty"],
    [
      "no distance",
      { segregation: { rules: [{ ...rule, apart: "distance" }] } },
      "segregation.rules[0].distance",
      "segregation.distanceMismatch",
    ],
    [
      "dry ice in no compartment",
      { dryIce: { compartments: { 9: 5 } } },
      "dryIce.compartments.9",
      "reference.unknown",
      { kind: "compartment", name: "9" },
    ],
    [
      "a category unloaded twice",
      { unloadOrder: [["B"], ["B"]] },
      "unloadOrder[1][0]",
      "unloadOrder.repeatedCategory",
      { category: "B" },
    ],
    [
      "a trim table at one weight",
      { stabiliserTrim: { table: [10, 20].map((mac) => ({ weight: 9000, mac, trim: 1 })) } },
      "stabiliserTrim.table",
      "stabiliserTrim.singleWeight",
      { weight: 9000 },
    ],
  ])("rejects %s", (_name, fields, path, code, parameters) => {
    expect(listAircraftErrors(fields)).toEqual(matchSingleError(path, code, parameters));
  });
});
