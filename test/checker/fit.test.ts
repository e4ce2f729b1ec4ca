import { describe, expect, it } from "vitest";
import { canFit, findViolatedFitRules } from "../../shared/checker/fit.ts";
import { checkFields, listViolationLabels } from "../support/checks.ts";
import {
  createBulk,
  createFlight,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "../support/factories.ts";

const createPositions = (fields, otherFields = {}) => ({
  positions: [createPosition("A", 600, fields), createPosition("B", 800, otherFields)],
});
const createHolds = (fields) => ({ positions: [], holds: [createHold("A", 500, fields)] });
const cabin = { cabinZones: [{ id: "OA", seats: 9, arm: 900 }], passengerWeights: { adult: 80 } };
const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC", { passengers: { OA: { adult: 1 } } })];
const segregation = {
  adjacentGap: 50,
  rules: [{ id: "R", codes: ["RFL", "RCX"], from: ["ROX", "RCX"], apart: "notAdjacent" }],
};

function listFitViolations(item, fields) {
  const flight = createFlight({ ...fields, load: [item] });
  const pair = [flight.items[0], flight.aircraft.slots[0]];
  const violations = findViolatedFitRules(flight, ...pair).map(({ kind, fit }) => ({
    rule: kind,
    message: fit.explain(flight, ...pair),
  }));
  expect(canFit(flight, ...pair)).toBe(violations.length === 0);
  return violations;
}

describe("an item does not fit", () => {
  it.each([
    ["type", createUld("X", 500, { type: "AKE" }), {}, "X is of type AKE, and position A takes only PAG."],
    ["type", createUld("X", 500, { type: "PGA" }), {}, "X is of type PGA, and position A takes only PAG."],
    [
      "type",
      createUld("X", 500),
      { aircraft: createHolds({}) },
      "X is of type PAG, and hold A takes only bulk.",
    ],
    [
      "outOfService",
      createUld("X", 500),
      { outOfService: ["A"] },
      "X cannot use position A, which is out of service.",
    ],
    [
      "crushable",
      createUld("X", 500),
      { aircraft: createPositions({ crushableOnly: true }) },
      "X is not crushable, and position A takes only a crushable load.",
    ],
    [
      "code",
      createUld("X", 500, { codes: ["PER", "AVI"] }),
      { aircraft: createPositions({ forbidCodes: ["AVI"] }) },
      "X carries AVI, which position A does not allow.",
    ],
    [
      "code",
      createUld("X", 500, { codes: ["AVI"] }),
      { aircraft: createPositions({}, { allowCodes: ["AVI"] }) },
      "X carries AVI, which position A does not allow.",
    ],
    [
      "cargoAircraftOnly",
      createUld("X", 500, { codes: ["CAO"] }),
      { aircraft: createPositions({}, { accessible: true }) },
      "X is for cargo aircraft only, and position A is not accessible.",
    ],
    [
      "cargoAircraftOnly",
      createUld("X", 500, { dangerousGoods: [{ cargoAircraftOnly: true }] }),
      { aircraft: cabin, legs },
      "X is for cargo aircraft only, and BBB-CCC has passengers.",
    ],
    [
      "segregation",
      createUld("X", 500, { codes: ["ROX", "RFL"] }),
      { aircraft: { segregation } },
      "X carries both RFL and ROX, which rule R segregates.",
    ],
  ])("because of %s, and the check reports the same rule", (rule, item, fields, message) => {
    expect(listFitViolations(item, fields)).toEqual([{ rule, message }]);
    expect(
      new Set(listViolationLabels(checkFields({ ...fields, load: [{ ...item, position: "A" }] }))),
    ).toEqual(new Set([`${rule} A`]));
  });

  it.each([
    ["positionWeight", createUld("X", 3001), {}, "X weighs 3001 kg, and position A takes at most 3000 kg."],
    [
      "height",
      createUld("X", 500, { height: 244 }),
      { aircraft: createPositions({ maxHeight: 243 }) },
      "X has a height of 244 cm, and position A takes at most 243 cm.",
    ],
    [
      "holdVolume",
      createBulk("X", 500, { volume: 9, pieces: 2 }),
      { aircraft: createHolds({ maxVolume: 4 }) },
      "One piece of X fills 4.5 m3, and hold A takes at most 4 m3.",
    ],
  ])("because of %s", (rule, item, fields, message) => {
    expect(listFitViolations(item, fields)).toEqual([{ rule, message }]);
  });
});

describe("an item fits", () => {
  it.each([
    [
      "on its maximum weight and height",
      createUld("X", 3000),
      { aircraft: createPositions({ maxHeight: 160 }) },
    ],
    [
      "if one piece fits",
      createBulk("X", 2000, { volume: 8, pieces: 2 }),
      { aircraft: createHolds({ maxVolume: 4 }) },
    ],
    [
      "a crushable position if it is crushable",
      createUld("X", 500, { crushable: true }),
      { aircraft: createPositions({ crushableOnly: true }) },
    ],
    [
      "where its code is allowed",
      createUld("X", 500, { codes: ["AVI"] }),
      { aircraft: createPositions({ allowCodes: ["AVI"] }) },
    ],
    [
      "an accessible position if it needs one",
      createUld("X", 500, { codes: ["CAO"] }),
      { aircraft: createPositions({ accessible: true }) },
    ],
    [
      "when it leaves before the passengers board",
      createUld("X", 500, { codes: ["CAO"], to: "BBB" }),
      { aircraft: cabin, legs },
    ],
    [
      "with a code that is segregated from itself",
      createUld("X", 500, { codes: ["RCX", "PER"] }),
      { aircraft: { segregation } },
    ],
  ])("%s", (_title, item, fields) => {
    expect(listFitViolations(item, fields)).toEqual([]);
  });
});
