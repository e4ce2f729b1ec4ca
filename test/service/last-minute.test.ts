import { beforeEach, describe, expect, it } from "vitest";
import { buildEditionBody, buildFlight, FLIGHT_URL } from "../functions/support/flights.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { createAircraftFile, createBulk, createLeg, createUld } from "../support/factories.ts";

const harness = useServiceHarness({ isDirect: true });

const aircraft = createAircraftFile({
  lastMinuteChange: { max: 500 },
  passengerWeights: { adult: 80, child: 30, infant: 0 },
  cabinZones: [
    { id: "OA", arm: 900, seats: 20, classes: { J: 20 } },
    { id: "OB", arm: 1100, seats: 20, classes: { W: 5, Y: 15 } },
  ],
});
const passengers = { OA: { adult: 5 }, OB: { adult: 5 } };
const load = [
  createUld("P1", 1000),
  createUld("P2", 400, { codes: ["PER"] }),
  createUld("P3", 300, { codes: ["RFL"] }),
  createBulk("BAGS", 200, { pieces: 10 }),
];
const positions = { P1: "C", P2: "B", P3: "D", BAGS: "1" };
/** 10,000 kg empty, 800 kg of passengers and 1,900 kg of load. */
const ZERO_FUEL_WEIGHT = 12_700;

async function finaliseFlight(fields = {}) {
  const file = buildFlight(0, { legs: [createLeg("AAA", "BBB", { passengers, ...fields })], load });
  expect((await harness.post("/v1/editions", buildEditionBody(file, positions))).json).toMatchObject({
    status: "feasible",
  });
  await harness.postStep("finalise");
}

const fetchLastEdition = async () => (await harness.get(`${FLIGHT_URL}/editions`)).json.editions.at(-1);

beforeEach(() => harness.ingest("aircraft/small.json", aircraft));

describe("a last minute change", () => {
  beforeEach(() => finaliseFlight());

  it.each([
    [[{ id: "P2", offloaded: true }], -400, { P2: undefined }, true],
    [[{ id: "p1", weight: 1500 }], 500, {}, true],
    [[{ id: "P1", weight: 1501 }], 501, {}, false],
    [[{ id: "P2", position: "A" }], 0, { P2: "A" }, true],
    [
      [
        { id: "P1", position: "B" },
        { id: "P2", position: "C" },
      ],
      0,
      { P1: "B", P2: "C" },
      false,
    ],
    [[{ add: createUld("P4", 250, { position: "E" }) }], 250, { P4: "E" }, true],
    [
      [{ id: "P2", offloaded: true }, { add: createUld("P4", 400, { position: "B" }) }],
      0,
      { P2: undefined, P4: "B" },
      false,
    ],
    [[{ id: "BAGS", weight: 160, pieces: 8 }], -40, {}, true],
    [[{ passengers: { OA: { adult: -2 }, OB: { child: 1 } } }], -130, {}, true],
    [[{ passengers: { OA: { adult: -5 }, OB: { adult: 5 } } }], 0, {}, true],
    [[{ passengers: { OA: { adult: 7 } } }], 560, {}, false],
    [[{ fuel: { takeOff: 2010, trip: 1000 } }], 0, {}, false],
    [[{ id: "P3", weight: 310 }], 10, {}, false],
  ])(
    "%j changes the weight by %i and moves only %j (LMC lines: %s)",
    async (changes, weight, movedPositions, hasLmcLines) => {
      const { status, json } = await harness.postChanges(changes);
      expect(json.detail ?? status).toBe(201);
      expect(json.legs[0].states.zeroFuel.weight).toBe(ZERO_FUEL_WEIGHT + weight);
      expect(harness.readPositions()).toEqual({ ...positions, ...movedPositions });
      expect(harness.readLatest()).toMatchObject({ edition: 3, phase: "final" });
      expect((await fetchLastEdition()).lastMinute ?? false).toBe(hasLmcLines);
    },
  );

  it("counts the allowance from the last full loadsheet, which the LMC lines amend", async () => {
    const baseEditions = [];
    const render = harness.options.render;
    harness.options.render = (...args) => {
      baseEditions.push(args[2].lmcBaselines?.[0].edition);
      return render(...args);
    };
    for (const weight of [1200, 1000, 1200, 1000]) {
      await harness.postChanges([{ id: "P1", weight }]);
    }
    expect(baseEditions).toEqual([2, 2, undefined, 5]);
  });

  it("persists after new aircraft data, which produces a full loadsheet", async () => {
    await harness.postChanges([{ id: "P2", offloaded: true }]);
    await harness.ingest("aircraft/small.json", { ...aircraft, dryOperating: { weight: 10_100, arm: 1000 } });
    expect(harness.listEditionWeights().at(-1)).toBe(ZERO_FUEL_WEIGHT - 400 + 100);
    expect(await fetchLastEdition()).not.toHaveProperty("lastMinute");
  });

  it("is applied once per requestId, which cannot be reused for other changes", async () => {
    const sendChange = (adult: number) =>
      harness.postChanges([{ passengers: { OA: { adult } } }], { requestId: "gate 4" });
    const responses = await Promise.all([sendChange(-1), sendChange(-1)]);
    expect([...responses, await sendChange(-2)].map(({ status }) => status).sort()).toEqual([200, 201, 409]);
    expect(harness.listEditionWeights().slice(2)).toEqual([ZERO_FUEL_WEIGHT - 80]);
  });

  it("is rejected if it violates a limit, and blocks departure until the item is offloaded", async () => {
    expect((await harness.postChanges([{ id: "P1", weight: 3200 }])).json).toMatchObject({
      status: 422,
      plan: { status: "violated" },
    });
    expect(harness.readLatest()).toMatchObject({
      state: "issued",
      edition: 2,
      unapplied: [{ kind: "change" }],
    });
    await harness.postChanges([{ id: "P2", weight: 410 }]);
    expect((await harness.postStep("depart")).status).toBe(409);
    await harness.postChanges([{ id: "P1", offloaded: true }]);
    expect((await harness.postStep("depart")).status).toBe(200);
  });

  it.each([
    [
      { id: "P1", weight: 6100 },
      "item.aboveMaxGrossWeight",
      "P1, weight: 1000 kg in the current edition, 6100 kg in the input.",
    ],
    [
      { add: createUld("P4", 6100, { position: "A" }) },
      "item.aboveMaxGrossWeight",
      "P4 (6100 kg) is in the input, and not in the current edition.",
    ],
    [
      { passengers: { OA: { adult: 100 } } },
      "passengers.aboveZoneSeats",
      "Leg 1, passengers OA adult: 5 in the current edition, 105 in the input.",
    ],
    [
      { fuel: { takeOff: 12_000, trip: 1000 } },
      "fuel.outsideTankTable",
      "Leg 1, fuel take off: 2000 in the current edition, 12000 in the input.",
    ],
  ])("%j is rejected by the parser and blocks departure", async (change, code, message) => {
    expect((await harness.postChanges([change])).json).toMatchObject({
      status: 422,
      errors: [{ path: "changes[0]", code }],
    });
    await harness.postChanges([{ id: "P2", weight: 410 }]);
    expect((await harness.postStep("depart")).json.unapplied[0].differences.slice(1)).toMatchObject([
      { message },
    ]);
  });

  it("requires a position when an item in two holds gets a new piece count", async () => {
    await harness.postChanges([{ id: "BAGS", position: { 1: 9, 2: 1 } }]);
    const reduction = { id: "BAGS", weight: 180, pieces: 9 };
    expect((await harness.postChanges([reduction])).json.errors).toEqual([
      matchDiagnostic(
        "change.holdCountsMissing",
        { pieces: 9, position: '{"1":9,"2":1}' },
        { path: "changes[0]" },
      ),
    ]);
    expect((await harness.postChanges([reduction, { id: "BAGS", position: "1" }])).status).toBe(201);
  });

  it.each([
    [{ id: "P9", weight: 500 }, "change.itemUnknown", {}],
    [{ id: "P1", weight: 50 }, "item.belowTare", { weight: 50 }],
    [{ id: "P1", position: "Z" }, "change.positionUnknown", { position: "Z" }],
    [{ add: createUld("P4", 500) }, "change.positionMissing", {}],
    [{ add: createUld("P1", 500, { position: "A" }) }, "change.itemAlreadyLoaded", {}],
    [
      { passengers: { OA: { adult: -6 } } },
      "change.passengerCountNegative",
      { scopeId: "OA", name: "adult", count: 5, removedCount: 6 },
    ],
    [{ passengers: { OZ: { adult: 1 } } }, "reference.unknown", { name: "OZ" }],
  ])(
    "%j is rejected with its path, and no change of its request is applied",
    async (change, code, parameters) => {
      const latest = harness.readLatest();
      const { json } = await harness.postChanges([{ id: "P2", weight: 410 }, change]);
      expect(json).toMatchObject({
        status: 400,
        errors: [{ path: "changes[1]", code, parameters }],
      });
      expect(harness.readLatest()).toEqual(latest);
    },
  );
});

describe("passenger counts by class and destination", () => {
  const readCurrentLeg = () => JSON.parse(harness.readCurrentFile("flight.json")).legs[0];

  beforeEach(() => finaliseFlight({ classes: { J: 5, W: 1, Y: 4 }, destinations: { BBB: { adult: 10 } } }));

  it("stay consistent with the zone totals after a change", async () => {
    await harness.postChanges([
      { passengers: { OA: { adult: -1 } } },
      { passengers: { OB: { adult: -2 } }, class: "Y" },
    ]);
    expect(readCurrentLeg()).toMatchObject({
      classes: { J: 4, W: 1, Y: 2 },
      destinations: { BBB: { adult: 7 } },
    });
  });

  it("drop the class breakdown when a change makes it ambiguous", async () => {
    const { json } = await harness.postChanges([{ passengers: { OB: { adult: -2 } } }]);
    expect(readCurrentLeg()).not.toHaveProperty("classes");
    expect(json.diagnostics).toContainEqual(
      matchDiagnostic("change.passengerBreakdownRemoved", { breakdown: "class" }, { leg: 1 }),
    );
  });
});

it("keeps the class counts when a change makes the destination ambiguous", async () => {
  const destinations = {
    BBB: { adult: 4, classes: { J: 2, Y: 2 } },
    CCC: { adult: 6, classes: { J: 3, Y: 3 } },
  };
  const legs = [createLeg("AAA", "BBB", { passengers, destinations }), createLeg("BBB", "CCC")];
  await harness.post("/v1/plans", buildFlight(1000, { legs }));
  const applyChange = async (fields) => {
    await harness.postChanges([{ passengers: { OA: { adult: -1 } }, ...fields }], { leg: 1 });
    return JSON.parse(harness.readCurrentFile("flight.json")).legs[0];
  };
  expect((await applyChange({ to: "ccc" })).destinations.CCC).toEqual({ adult: 5, classes: { J: 2, Y: 3 } });
  const { classes, destinations: remainingDestinations } = await applyChange({});
  expect([classes, remainingDestinations]).toEqual([{ J: 3, Y: 5 }, undefined]);
});

it("requires the piece count with a new weight for a part shipment", async () => {
  await harness.post(
    "/v1/plans",
    buildFlight(0, { load: [createBulk("PARCELS", 3000, { pieces: 30, minPieces: 5 })] }),
  );
  expect((await harness.postChanges([{ id: "PARCELS", weight: 1900 }])).json.errors).toEqual([
    matchDiagnostic("change.piecesMissing", { loadedPieces: 20, pieces: 30 }),
  ]);
  await harness.postChanges([{ id: "PARCELS", weight: 1900, pieces: 20 }]);
  expect(harness.listEditionWeights()).toEqual([12_000, 11_900]);
});

it("an older list does not undo a change on an unlocked flight", async () => {
  await harness.post("/v1/plans", buildFlight(1000));
  const older = await harness.upload("inbox/older.json", buildFlight(1100));
  await harness.postChanges([{ id: "P1", weight: 1200 }]);
  await harness.drainQueue(older);
  expect(harness.readReceipt("inbox/older.json").outcome).toBe("superseded");
  expect(harness.readLatest()).toMatchObject({ edition: 2, phase: "preliminary", locked: false });
});
