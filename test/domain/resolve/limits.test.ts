// Positions A to E (slots 0 to 4) run from 500 to 1500 cm. Holds 1 and 2 (slots 5 and 6) are below 500 and 1500.

import { describe, expect, it } from "vitest";
import { createFlight, createHold, createPosition, type LimitFile } from "../../support/factories.ts";
import { type ErrorCase, listAircraftErrors, matchSingleError } from "../error-helpers.ts";

const createLimit = (fields: object) => ({
  limits: [{ id: "L", kind: "cumulative", max: 1000, ...fields } as LimitFile],
});

function resolveShares(fields: object, aircraft = {}) {
  const { zone } = createFlight({ aircraft: { ...aircraft, ...createLimit(fields) } }).aircraft.limits[0];
  return Object.fromEntries(zone.map(({ slot, share }) => [slot, share]));
}

describe("a zone", () => {
  it("includes listed positions in full or by their shares", () => {
    expect(resolveShares({ positions: ["B", "1"] })).toEqual({ 1: 1, 5: 1 });
    expect(resolveShares({ positions: { a: 0.6, B: 0, C: 1 } })).toEqual({ 0: 0.6, 2: 1 });
  });

  it("includes the fraction of each position and hold that is inside its range", () => {
    expect(resolveShares({ from: 550, to: 800 })).toEqual({ 0: 0.75, 1: 0.5, 5: 0.25 });
    expect(resolveShares({ from: 1300, decks: ["main"] })).toEqual({ 4: 1 });
  });

  it("includes a hold without ends in full if from ≤ arm < to", () => {
    const holds = [100, 200].map((arm) => createHold(`H${arm}`, arm, { from: undefined, to: undefined }));
    expect(resolveShares({ from: 100, to: 200 }, { holds })).toEqual({ 5: 1 });
    expect(resolveShares({ to: 201 }, { holds })).toEqual({ 5: 1, 6: 1 });
  });

  it("includes every entry of a repeated id", () => {
    const positions = [createPosition("A", 600), createPosition("A", 610, { types: ["AKE"] })];
    expect(resolveShares({ positions: ["A"] }, { positions })).toEqual({ 0: 1, 1: 1 });
  });
});

it("converts a maximum by % MAC to arms, preserving its step", () => {
  const byCg = [
    { mac: 0, max: 900 },
    { mac: 25, max: 900 },
    { mac: 25, max: 700 },
  ];
  const table = [
    { x: 900, y: 900 },
    { x: 1000, y: 900 },
    { x: 1000, y: 700 },
  ];
  expect(createFlight({ aircraft: createLimit({ max: { byCg } }) }).aircraft.limits[0]).toMatchObject({
    max: { by: "cg", table },
  });
});

it.each<ErrorCase>([
  [
    "an unknown position",
    createLimit({ positions: ["A", "Z"] }),
    "limits[0].positions[1]",
    "reference.unknown",
    { kind: "position or hold", name: "Z" },
  ],
  [
    "one position twice",
    createLimit({ positions: { a: 1, A: 0.5 } }),
    "limits[0].positions.A",
    "key.repeated",
    { name: "A" },
  ],
  [
    "an unknown deck",
    createLimit({ decks: ["mian"] }),
    "limits[0].decks[0]",
    "reference.unknown",
    { kind: "deck", suggestion: "main" },
  ],
  ["two zones", createLimit({ positions: ["A"], from: 5 }), "limits[0]", "limit.zoneGivenTwice"],
  [
    "reversed ends",
    createLimit({ from: 900, to: 500 }),
    "limits[0].to",
    "ends.reversed",
    { from: 900, to: 500 },
  ],
  [
    "no bound",
    createLimit({ max: undefined }),
    "limits[0].max",
    "field.requiredForKind",
    { field: "max", kind: "cumulative" },
  ],
  [
    "another kind's bound",
    createLimit({ kind: "counterbalance", min: 5 }),
    "limits[0].max",
    "field.invalidForKind",
    { field: "max", kind: "counterbalance" },
  ],
  [
    "a running load with no length",
    createLimit({ kind: "linear", from: 5 }),
    "limits[0].to",
    "limit.linearEndMissing",
  ],
  [
    "a lateral moment with no lateral arm",
    createLimit({ kind: "lateralMoment" }),
    "limits[0]",
    "limit.lateralArmMissing",
  ],
  ["an imbalance with no sides", createLimit({ kind: "lateralImbalance" }), "limits[0]", "limit.sideMissing"],
  [
    "a repeated id",
    { limits: [...createLimit({}).limits, ...createLimit({}).limits] },
    "limits[1].id",
    "id.repeated",
    { id: "L" },
  ],
])("rejects a limit with %s", (_name, fields, path, code, parameters) => {
  expect(listAircraftErrors(fields)).toEqual(matchSingleError(path, code, parameters));
});
