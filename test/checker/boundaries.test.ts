// Every limit passes at its exact value and fails just beyond it. Each case's `value` is calculated independently of
// the checker.

import { describe, expect, it } from "vitest";
import { checkFields, listViolatedChecks, listViolationLabels } from "../support/checks.ts";
import {
  createBulk,
  createEnvelope,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "../support/factories.ts";

/** Ten times the checker's relative tolerance. */
const EPSILON = 1e-9;

// 12,000 kg with its CG at 950 cm, and 14,000 kg at take-off.
const load = [createUld("P1", 1000, { position: "A" }), createUld("P2", 1000, { position: "B" })];
const createLimitFlight = (limit) => ({ aircraft: { limits: [{ id: "L", ...limit }] }, load });
const createPoints = (key, ...rows) => rows.map(([x, max]) => ({ [key]: x, max }));

function createLateralFlight(limit) {
  return {
    aircraft: {
      positions: [
        createPosition("CL", 1000, { lateralArm: -130 }),
        createPosition("CR", 1000, { lateralArm: 120 }),
        createPosition("D", 1200),
      ],
      limits: [{ id: "L", from: 0, to: 2000, ...limit }],
    },
    load: [
      createUld("P1", 1300, { position: "CL" }),
      createUld("P2", 700, { position: "CR" }),
      createUld("P3", 900, { position: "D" }),
    ],
  };
}

function createHoldFlight(fields, aircraft = {}) {
  return {
    aircraft: { holds: [createHold("1", 500, fields), createHold("2", 1500)], ...aircraft },
    load: [
      createBulk("MAIL", 100.1, { volume: 0.1, height: 80, dryIce: 10, position: "1" }),
      createBulk("BAGS", 600, { volume: 0.6, dryIce: 30, pieces: 30, position: { 1: 10, 2: 20 } }),
    ],
  };
}

function createMaxWeightFlight(state, max) {
  const fuel = { takeOff: 2000, trip: 1000, taxi: 300 };
  return { legs: [createLeg("AAA", "BBB", { fuel, maxWeights: { [state]: max } })], load };
}

function createEnvelopeFlight(state, lines) {
  return { aircraft: { envelopes: { [state]: { ...createEnvelope(800, 1200), ...lines } } }, load };
}

const createLine = (key, ...rows) => rows.map(([weight, value]) => ({ weight, [key]: value }));

// [title, expected violation, boundary value, function that creates the flight for a limit value]
const MAXIMA = [
  [
    "the zero fuel weight",
    "maxWeight zeroFuel.maxWeight",
    12_000,
    (max) => createMaxWeightFlight("zeroFuel", max),
  ],
  ["the taxi weight", "maxWeight taxi.maxWeight", 14_300, (max) => createMaxWeightFlight("taxi", max)],
  [
    "the take-off weight",
    "maxWeight takeOff.maxWeight",
    14_000,
    (max) => createMaxWeightFlight("takeOff", max),
  ],
  [
    "the landing weight",
    "maxWeight landing.maxWeight",
    13_000,
    (max) => createMaxWeightFlight("landing", max),
  ],
  [
    "an aft limit",
    "envelope zeroFuel.aft",
    950,
    (aft) => createEnvelopeFlight("zeroFuel", createEnvelope(800, aft)),
  ],
  [
    "a taxi limit",
    "envelope taxi.aft",
    13_400 / 14,
    (aft) => createEnvelopeFlight("taxi", createEnvelope(800, aft)),
  ],
  [
    "a landing limit",
    "envelope landing.aft",
    12_400 / 13,
    (aft) => createEnvelopeFlight("landing", createEnvelope(800, aft)),
  ],
  [
    "a sloped aft limit",
    "envelope zeroFuel.aft",
    950,
    (aft) =>
      createEnvelopeFlight("zeroFuel", { aft: createLine("arm", [10_000, aft - 20], [15_000, aft + 30]) }),
  ],
  [
    "the stricter side of a step in an aft limit",
    "envelope zeroFuel.aft",
    950,
    (aft) =>
      createEnvelopeFlight("zeroFuel", {
        aft: createLine("arm", [10_000, 1100], [12_000, 1100], [12_000, aft], [15_000, 1100]),
      }),
  ],
  [
    "an envelope's maximum weight",
    "envelope takeOff.envelope",
    14_000,
    (lastWeight) => createEnvelopeFlight("takeOff", createEnvelope(800, 1200, 5000, lastWeight)),
  ],
  [
    "a target line's maximum weight",
    "table target",
    12_000,
    (end) => ({ aircraft: { target: { line: createLine("arm", [5000, 1000], [end, 1000]) } }, load }),
  ],
  [
    "a cumulative limit",
    "cumulative L",
    2000,
    (max) => createLimitFlight({ kind: "cumulative", positions: ["A", "B"], max }),
  ],
  [
    "given shares",
    "cumulative L",
    1600,
    (max) => createLimitFlight({ kind: "cumulative", positions: { A: 0.6, B: 1 }, max }),
  ],
  [
    "shares by length",
    "cumulative L",
    1250,
    (max) => createLimitFlight({ kind: "cumulative", from: 0, to: 750, max }),
  ],
  [
    "a maximum by CG",
    "cumulative L",
    2000,
    (max) =>
      createLimitFlight({
        kind: "cumulative",
        to: 900,
        max: { byCg: createPoints("arm", [900, max - 100], [1100, max + 300]) },
      }),
  ],
  [
    "the lower side of a step by weight",
    "cumulative L",
    2000,
    (max) => {
      const byWeight = createPoints("weight", [10_000, 9000], [12_000, 9000], [12_000, max], [20_000, max]);
      return createLimitFlight({ kind: "cumulative", to: 900, max: { byWeight } });
    },
  ],
  [
    "the end of a table by CG",
    "cumulative L",
    950,
    (end) =>
      createLimitFlight({
        kind: "cumulative",
        to: 900,
        max: { byCg: createPoints("arm", [900, 9000], [end, 9000]) },
      }),
  ],
  [
    "a linear limit",
    "linear L",
    500,
    (max) => createLimitFlight({ kind: "linear", from: 500, to: 800, per: "m", max }),
  ],
  [
    "a linear limit on each ULD",
    "linear L",
    5,
    (max) => createLimitFlight({ kind: "linear", to: 510, each: true, max }),
  ],
  [
    "a floor limit",
    "floor L",
    200,
    (max) => createLimitFlight({ kind: "floor", from: 500, to: 800, per: "m", max }),
  ],
  [
    "a floor limit, which ignores bulk",
    "floor L",
    0.02,
    (max) => ({
      ...createLimitFlight({ kind: "floor", to: 900, max }),
      load: [...load, createBulk("MAIL", 500, { position: "1" })],
    }),
  ],
  [
    "a floor limit on each ULD",
    "floor L",
    260,
    (max) => createLateralFlight({ kind: "floor", each: true, per: "m", max }),
  ],
  [
    "a lateral imbalance",
    "lateralImbalance L",
    600,
    (max) => createLateralFlight({ kind: "lateralImbalance", max }),
  ],
  [
    "a relative lateral imbalance",
    "unsymmetrical L",
    30,
    (maxPercent) => createLateralFlight({ kind: "unsymmetrical", maxPercent }),
  ],
  [
    "a lateral moment",
    "lateralMoment L",
    85_000,
    (max) => createLateralFlight({ kind: "lateralMoment", max }),
  ],
  [
    "a position's weight",
    "positionWeight A",
    1000,
    (max) => ({ aircraft: { positions: [createPosition("A", 600, { maxWeight: max })] }, load: [load[0]] }),
  ],
  [
    "a position's height",
    "height A",
    160,
    (maxHeight) => ({ aircraft: { positions: [createPosition("A", 600, { maxHeight })] }, load: [load[0]] }),
  ],
  ["a hold's weight", "holdWeight 1", 300.1, (max) => createHoldFlight({ maxWeight: max })],
  ["a hold's volume", "holdVolume 1", 0.3, (maxVolume) => createHoldFlight({ maxVolume })],
  ["a hold's height", "height 1", 80, (maxHeight) => createHoldFlight({ maxHeight })],
  ["dry ice aboard", "dryIce dryIce", 40, (max) => createHoldFlight({}, { dryIce: { max } })],
  [
    "dry ice in a compartment",
    "dryIce dryIce.1",
    20,
    (max) => createHoldFlight({}, { dryIce: { compartments: { 1: max } } }),
  ],
  [
    "bulk in a zone",
    "cumulative L",
    300.1,
    (max) => createHoldFlight({}, { limits: [{ id: "L", kind: "cumulative", to: 900, max }] }),
  ],
];

function createSegregationFlight(rule, adjacentGap = 50) {
  return {
    aircraft: { segregation: { adjacentGap, rules: [{ id: "R", codes: ["RFL"], from: ["ROX"], ...rule }] } },
    load: [
      createUld("P1", 500, { codes: ["RFL"], position: "B" }),
      createUld("P2", 500, { codes: ["ROX"], position: "D" }),
    ],
  };
}

const MINIMA = [
  [
    "a forward limit",
    "envelope zeroFuel.forward",
    950,
    (arm) => createEnvelopeFlight("zeroFuel", createEnvelope(arm, 1200)),
  ],
  [
    "a forward limit in % MAC",
    "envelope zeroFuel.forward",
    950,
    (arm) =>
      createEnvelopeFlight("zeroFuel", {
        forward: createLine("mac", [5000, (arm - 900) / 4], [40_000, (arm - 900) / 4]),
      }),
  ],
  [
    // Index −10 is 950 cm at 12,000 kg. Linear interpolation in arm would give 950.1 cm.
    "a forward limit that is linear in index",
    "envelope zeroFuel.forward",
    950,
    (arm) => {
      const index = (arm - 1000) * 1.2 + 50;
      return createEnvelopeFlight("zeroFuel", {
        forward: createLine("index", [10_000, index + 9], [14_000, index - 9]),
      });
    },
  ],
  [
    "the stricter side of a step in a forward limit",
    "envelope zeroFuel.forward",
    950,
    (arm) =>
      createEnvelopeFlight("zeroFuel", {
        forward: createLine("arm", [10_000, 800], [12_000, 800], [12_000, arm], [15_000, 800]),
      }),
  ],
  [
    "a counterbalance",
    "counterbalance L",
    1500,
    (min) => createLimitFlight({ kind: "counterbalance", to: 800, min }),
  ],
  [
    "a minimum distance",
    "segregation R",
    200,
    (distance) => createSegregationFlight({ apart: "distance", distance }),
  ],
  [
    "the gap that makes loads adjacent",
    "segregation R",
    200,
    (gap) => createSegregationFlight({ apart: "notAdjacent" }, gap),
  ],
];

describe.each([
  ["a maximum", MAXIMA, 1 - EPSILON],
  ["a minimum", MINIMA, 1 + EPSILON],
])("%s", (_bound, cases, factor) => {
  it.each(cases)(
    "passes at its value and fails just beyond it: %s",
    (_title, expectedViolation, value, createFlight) => {
      const planAtLimit = checkFields(createFlight(value));
      expect(listViolationLabels(planAtLimit)).toEqual([]);
      expect(planAtLimit.legs[0].checks.filter((check) => check.margin < 0)).toEqual([]);

      const planBeyondLimit = checkFields(createFlight(value * factor));
      expect(planBeyondLimit.status).toBe("violated");
      expect(listViolationLabels(planBeyondLimit)).toEqual([expectedViolation]);
      expect(listViolatedChecks(planBeyondLimit)[0].margin).toBeLessThan(0);
      expect(listViolatedChecks(planBeyondLimit)[0].message).not.toMatch(/undefined|NaN|which is 0 /);
    },
  );
});

describe("a side limit", () => {
  it("with a maximum of 0 accepts sides that differ only by rounding error", () => {
    const flight = createLateralFlight({
      kind: "lateralImbalance",
      from: undefined,
      to: undefined,
      positions: { CL: 0.7, CR: 1 },
      max: 0,
    });
    flight.load[1].weight = 910;
    expect(0.7 * 1300).not.toBe(910);
    expect(listViolationLabels(checkFields(flight))).toEqual([]);
  });

  it("with a percentage passes for an empty zone", () => {
    expect(
      listViolationLabels(
        checkFields({ ...createLateralFlight({ kind: "unsymmetrical", maxPercent: 10 }), load: [] }),
      ),
    ).toEqual([]);
  });
});
