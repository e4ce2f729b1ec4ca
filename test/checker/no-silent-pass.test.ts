// Removing an optional field from an input that violates a limit must preserve the violation, cause a rejection, or add
// a diagnostic.

import { expect, it } from "vitest";
import { checkLoading } from "../../shared/checker/index.ts";
import { RULES } from "../../shared/checker/rules/index.ts";
import { InputError } from "../../shared/domain/errors.ts";
import { buildPinnedLoading } from "../../shared/domain/loading.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import {
  createBulk,
  createEnvelope,
  createFlightFile,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "../support/factories.ts";
import { SeededRandom } from "../support/random/seeded-random.ts";

const createPinnedUld = (positionId, fields = {}, weight = 1000) =>
  createUld(`ON-${positionId}`, weight, { position: positionId, ...fields });
const createPinnedBulk = (fields, weight = 400) => createBulk("LOOSE", weight, { position: "1", ...fields });
const createLimit = (kind, fields) => ({ limits: [{ id: "L", kind, ...fields }] });
const createGoods = (fields) => ({
  dangerousGoods: [{ shippingName: "Goods", packages: 1, netQuantity: "1 kg", ...fields }],
});
const basic = { segregation: { preset: "basic" } };
const cabin = { ...basic, cabinZones: [{ id: "OA", seats: 9, arm: 1000 }], passengerWeights: { adult: 80 } };
const passengers = [createLeg("AAA", "BBB", { passengers: { OA: { adult: 2 } } })];
const rows = ["A", "B"].flatMap((row, index) =>
  ["left", "right"].map((side, sideIndex) =>
    createPosition(row + "LR"[sideIndex], 900 + 200 * index, { side, lateralArm: 260 * sideIndex - 130 }),
  ),
);
const createLateralFlight = (kind, fields) => ({
  aircraft: { positions: rows, ...createLimit(kind, fields) },
  load: [createPinnedUld("AL")],
});
const createTank = (id, side) => ({ id, side, table: [0, 5000].map((weight) => ({ weight, arm: 1000 })) });

const oneWing = {
  tanks: [createTank("1", "left"), createTank("2", "right")],
  fuelOrder: { fill: [{ tanks: ["1"] }] },
  maxFuelImbalance: 500,
};

/** For each rule that reads optional data: inputs that violate the rule, and the fields that it reads. */
const VIOLATIONS = [
  [
    "overlap",
    {
      aircraft: { holds: [createHold("1", 900), createHold("2", 1100)] },
      load: [createPinnedBulk({ length: 260 }), createBulk("BOX", 9, { position: "2" })],
    },
    "from to",
  ],
  [
    "maxWeight",
    {
      aircraft: { maxWeights: { ...createFlightFile().aircraft.maxWeights, landing: 11_500 } },
      load: [createPinnedUld("C")],
    },
    "landing",
  ],
  [
    "envelope",
    {
      aircraft: {
        envelopes: { ...createFlightFile().aircraft.envelopes, zeroFuel: createEnvelope(990, 1010) },
      },
      load: [createPinnedUld("E")],
    },
    "envelopes zeroFuel",
  ],
  [
    "envelope",
    {
      aircraft: {
        tanks: [{ id: "main", table: [1900, 1000].map((arm, index) => ({ weight: 8000 * index, arm })) }],
        envelopes: Object.fromEntries(
          ["zeroFuel", "taxi", "takeOff", "landing", "inFlight"].map((state) => [
            state,
            createEnvelope(900, 1080),
          ]),
        ),
      },
      legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 8000, trip: 7300 } })],
    },
    "inFlight",
  ],
  ["fuelImbalance", { aircraft: oneWing }, "side"],
  ["fuelImbalance", { aircraft: oneWing }, "maxFuelImbalance"],
  [
    "cumulative",
    {
      aircraft: createLimit("cumulative", { from: 900, to: 1100, decks: ["main"], max: 500 }),
      load: [createPinnedUld("C")],
    },
    "from to decks",
  ],
  [
    "linear",
    { aircraft: createLimit("linear", { each: true, per: "m", max: 400 }), load: [createPinnedUld("C")] },
    "each from to",
  ],
  [
    "linear",
    {
      aircraft: createLimit("linear", { each: true, per: "m", max: 400 }),
      load: [createPinnedBulk({ length: 50 })],
    },
    "length",
  ],
  [
    "floor",
    {
      aircraft: createLimit("floor", { each: true, per: "m", max: 400 }),
      load: [createPinnedBulk({ length: 50, width: 50 })],
    },
    "each length width",
  ],
  [
    "floor",
    {
      aircraft: createLimit("floor", { per: "m", max: 400 }),
      load: [createPinnedBulk({ contactArea: 900, pieces: 2 })],
    },
    "contactArea pieces",
  ],
  ["lateralImbalance", createLateralFlight("lateralImbalance", { max: 500 }), "side lateralArm"],
  ["unsymmetrical", createLateralFlight("unsymmetrical", { maxPercent: 50 }), "side lateralArm"],
  ["lateralMoment", createLateralFlight("lateralMoment", { max: 50_000 }), "side lateralArm"],
  [
    "height",
    {
      aircraft: { positions: [createPosition("C", 1000, { maxHeight: 150 })] },
      load: [createPinnedUld("C", { height: 155 })],
    },
    "height",
  ],
  [
    "holdVolume",
    {
      aircraft: { holds: [createHold("1", 500, { maxVolume: 2 })] },
      load: [createPinnedBulk({ volume: 3 })],
    },
    "volume",
  ],
  [
    "overlap",
    {
      aircraft: { positions: [createPosition("A", 900), createPosition("B", 1000)] },
      load: [createPinnedUld("A"), createPinnedUld("B")],
    },
    "from to",
  ],
  [
    "overlap",
    {
      aircraft: { holds: [createHold("1", 1000, { deck: "main" })] },
      load: [createPinnedUld("C"), createPinnedBulk()],
    },
    "from to",
  ],
  [
    "overlap",
    { load: [createPinnedUld("B", { length: 300, codes: ["OHG"] }), createPinnedUld("C")] },
    "length from to",
  ],
  [
    "forbiddenGoods",
    {
      aircraft: cabin,
      legs: passengers,
      load: [createPinnedUld("C", createGoods({ class: "9", unNumber: "UN3480", code: "RBI" }))],
    },
    "class unNumber code",
  ],
  [
    "forbiddenGoods",
    {
      aircraft: cabin,
      load: [createPinnedUld("C", createGoods({ class: "1.1D", unNumber: "UN0081", code: "REX" }))],
    },
    "class unNumber code",
  ],
  [
    "cargoAircraftOnly",
    {
      aircraft: {
        ...basic,
        positions: [createPosition("A", 800, { accessible: true }), createPosition("C", 1000)],
      },
      load: [createPinnedUld("C", createGoods({ class: "8", unNumber: "UN2922", cargoAircraftOnly: true }))],
    },
    "accessible class unNumber",
  ],
  [
    "segregation",
    {
      aircraft: basic,
      load: [
        createPinnedUld("B", createGoods({ class: "3", unNumber: "UN1993", code: "RFL" })),
        createPinnedUld("C", createGoods({ class: "5.1", unNumber: "UN1486", code: "ROX" })),
      ],
    },
    "segregation preset class unNumber code from to",
  ],
  [
    "dryIce",
    {
      aircraft: { ...basic, dryIce: { max: 50 } },
      load: [
        createPinnedUld("C", {
          dryIce: 80,
          codes: ["ICE"],
          ...createGoods({ class: "9", unNumber: "UN1845", netQuantity: "40 kg", packages: 2 }),
        }),
      ],
    },
    "dryIce max class unNumber netQuantity packages",
  ],
  [
    "transportIndex",
    {
      aircraft: cabin,
      legs: passengers,
      load: [
        createPinnedUld(
          "C",
          createGoods({ class: "7", unNumber: "UN2915", code: "RRY", transportIndex: 2, packages: 30 }),
        ),
      ],
    },
    "class unNumber code transportIndex packages",
  ],
];

/** These rules read no optional data except the limit itself, whose absence means that there is no limit. */
const SELF_CONTAINED =
  "offloaded itinerary pieces pin mustFly minWeight table counterbalance count type positionWeight holdWeight " +
  "outOfService restraint compartment crushable code nextTo declaration oversizeLoadPlausibility protrusion";

/** Every [object, field name] pair in `value` where the object has one of `names`. */
function findFields(value, names) {
  if (typeof value !== "object" || value === null) {
    return [];
  }
  const matches = names
    .filter((name) => !Array.isArray(value) && value[name] !== undefined)
    .map((name) => [value, name]);
  return [...matches, ...Object.values(value).flatMap((child) => findFields(child, names))];
}

function checkFile(file) {
  try {
    const { flight } = parseFlight(JSON.parse(JSON.stringify(file)), undefined, "check");
    return checkLoading(flight, buildPinnedLoading(flight));
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return { status: "rejected" };
  }
}

it("every rule is covered", () => {
  const covered = new Set([...VIOLATIONS.map(([kind]) => kind), ...SELF_CONTAINED.split(" ")]);
  expect([...covered].sort()).toEqual(RULES.map(({ kind }) => kind).sort());
});

it.each(VIOLATIONS)(
  "a violated %s check never passes silently when fields are removed (%#)",
  (kind, fields, names) => {
    const originalPlan = checkFile(createFlightFile(fields));
    expect(
      originalPlan.legs
        .flatMap((planLeg) => planLeg.checks)
        .filter((check) => !check.ok && check.kind === kind),
    ).not.toEqual([]);
    const findRuleFields = (file) => findFields(file, names.split(" "));
    const fieldIndexes = [...findRuleFields(createFlightFile(fields)).keys()];
    const random = new SeededRandom(fieldIndexes.length);
    const foundFields = findRuleFields(JSON.parse(JSON.stringify(createFlightFile(fields))));
    const subsetsByObject = [...new Set(foundFields.map(([object]) => object))].map((object) =>
      fieldIndexes.filter((index) => foundFields[index][0] === object),
    );
    const randomSubsets = Array.from({ length: 6 }, () => random.pickSubset(fieldIndexes));
    for (const removed of [...fieldIndexes.map((index) => [index]), ...subsetsByObject, ...randomSubsets]) {
      const file = JSON.parse(JSON.stringify(createFlightFile(fields)));
      const removedFields = findRuleFields(file).filter((_, index) => removed.includes(index));
      for (const [object, name] of removedFields) {
        object[name] = undefined;
      }
      const plan = checkFile(file);
      const isSilent =
        plan.status === "feasible" &&
        (plan.diagnostics ?? []).every(({ id }) =>
          originalPlan.diagnostics?.some((other) => other.id === id),
        );
      expect(isSilent, `without ${removedFields.map(([object, name]) => `${object.id ?? ""}.${name}`)}`).toBe(
        false,
      );
    }
  },
);
