import { beforeEach, describe, expect, it } from "vitest";
import {
  buildEditionBody,
  buildHeavierAircraft,
  buildTwoLegFlight,
  FLIGHT_PREFIX,
  updateFlightItem,
} from "../functions/support/flights.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";
import { createAircraftFile, createBulk, createLeg, createUld } from "../support/factories.ts";

const harness = useServiceHarness({ isDirect: true });

const readCurrentPlan = () => harness.readJson(harness.readLatest().plan);
const createRouteWithLoad = (...items) =>
  buildTwoLegFlight({ load: [...buildTwoLegFlight().load, ...items] });

async function departFirstLeg(file = buildTwoLegFlight(), firstLegPositions = {}, secondLegPositions = {}) {
  const body = buildEditionBody(
    file,
    { P1: "C", P2: "B", ...firstLegPositions },
    { P1: "C", P3: "D", ...secondLegPositions },
  );
  expect((await harness.post("/v1/editions", body)).status).toBe(201);
  await harness.postStep("finalise", { leg: 1 });
  expect((await harness.postStep("depart", { leg: 1 })).status).toBe(200);
}

function expectFirstLegUnchanged() {
  expect(harness.readCurrentFile("1-AAA/loadsheet.txt")).toBe(
    harness.readText(`${FLIGHT_PREFIX}/2/1-AAA/loadsheet.txt`),
  );
  expect(readCurrentPlan().legs[0]).toEqual(harness.readJson(`${FLIGHT_PREFIX}/2/plan.json`).legs[0]);
}

describe("a flight with several legs", () => {
  beforeEach(() =>
    harness.post(
      "/v1/editions",
      buildEditionBody(buildTwoLegFlight(), { P1: "C", P2: "B" }, { P1: "C", P3: "D" }),
    ),
  );

  it("requires a leg number, and processes the legs in order", async () => {
    const statuses = [];
    const steps = [
      ["finalise"],
      ["finalise", 2],
      ["finalise", 1],
      ["depart", 2],
      ["depart", 1],
      ["depart", 2],
      ["finalise", 2],
      ["depart", 2],
    ];
    for (const [name, leg] of steps) {
      statuses.push([(await harness.postStep(name, { leg })).status, harness.readLatest().phase]);
    }
    expect(statuses).toEqual([
      [400, "preliminary"],
      [409, "preliminary"],
      [201, "final"],
      [409, "final"],
      [200, "preliminary"],
      [409, "preliminary"],
      [201, "final"],
      [200, "departed"],
    ]);
    expect(harness.readLatest().legs.map(({ edition }) => edition)).toEqual([2, 3]);
  });

  it("keeps a pin that a change has moved when a new list arrives", async () => {
    const pinned = updateFlightItem(buildTwoLegFlight(), "P1", { position: "C" });
    await harness.post("/v1/editions", buildEditionBody(pinned, { P1: "C", P2: "B" }, { P1: "C", P3: "D" }));
    await harness.postChanges([{ id: "P1", position: "D" }], { leg: 1 });
    await harness.ingest("inbox/a.json", buildTwoLegFlight({ options: { replan: "afresh" } }));
    expect(JSON.parse(harness.readCurrentFile("flight.json")).load[0].position).toEqual(["D", "C"]);
  });

  it.each([
    ["A", "A"],
    ["D", "C"],
  ])(
    "after a change moves a transit item to %s, places it on %s for the next leg",
    async (position, nextPosition) => {
      await harness.postChanges([{ id: "P1", position }], { leg: 1 });
      expect([harness.readPositions(0).P1, harness.readPositions(1).P1]).toEqual([position, nextPosition]);
    },
  );
});

describe("after the first leg has departed", () => {
  beforeEach(() => departFirstLeg());

  it("a new list replans the second leg around the load aboard", async () => {
    const receipt = await harness.ingest(
      "inbox/bbb.json",
      createRouteWithLoad(createUld("P4", 600, { from: "BBB" })),
    );
    expect(receipt).toMatchObject({ outcome: "planned", edition: 3, changes: { added: ["P4"], moved: [] } });
    expect(harness.readPositions(1)).toEqual({ P1: "C", P3: "D", P4: "B" });
    expectFirstLegUnchanged();
    expect(harness.readCurrentFile("2-BBB/loadsheet.txt")).toMatch(/^3 .* 12200$/);
  });

  it.each([
    ["a weight", "departedLeg.fieldChanged", updateFlightItem(buildTwoLegFlight(), "P1", { weight: 1010 })],
    [
      "an offload",
      "departedLeg.itemRemoved",
      updateFlightItem(buildTwoLegFlight(), "P2", { offloaded: true }),
    ],
    [
      "a position",
      "departedLeg.fieldChanged",
      updateFlightItem(buildTwoLegFlight(), "P2", { position: "A" }),
    ],
    [
      "a destination that was not where it came off",
      "departedLeg.fieldChanged",
      updateFlightItem(buildTwoLegFlight(), "P2", { to: "CCC" }),
    ],
    ["one more item", "departedLeg.itemAdded", createRouteWithLoad(createUld("P4", 600))],
    [
      "one item less",
      "departedLeg.itemRemoved",
      buildTwoLegFlight({ load: buildTwoLegFlight().load.slice(1) }),
    ],
    [
      "its fuel",
      "departedLeg.fieldChanged",
      buildTwoLegFlight({
        legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 2100, trip: 1000 } }), createLeg("BBB", "CCC")],
      }),
    ],
    [
      "ending the route",
      "departedLeg.noLegRemaining",
      buildTwoLegFlight({ legs: [createLeg("AAA", "BBB")], load: buildTwoLegFlight().load.slice(0, 2) }),
    ],
    ["another tail", "departedLeg.fieldChanged", buildTwoLegFlight({ registration: "XX-TWO" })],
  ])("an input that changes the first leg by %s is rejected and withdraws nothing", async (_, code, file) => {
    const latest = harness.readLatest();
    expect(await harness.ingest("inbox/bbb.json", file)).toMatchObject({
      outcome: "refused",
      errors: [{ code }],
    });
    expect((await harness.post("/v1/plans", file)).status).toBe(409);
    expect(harness.readLatest()).toEqual(latest);
  });

  it("placements for the second leg are issued only if the first leg's are unchanged", async () => {
    const postEdition = (P2: string) =>
      harness.post(
        "/v1/editions",
        buildEditionBody(buildTwoLegFlight(), { P1: "C", P2 }, { P1: "C", P3: "E" }),
      );
    expect([(await postEdition("A")).status, (await postEdition("B")).status]).toEqual([409, 201]);
    expectFirstLegUnchanged();
  });

  it("new aircraft data applies only to the second leg, even if the first would violate it", async () => {
    const maxWeights = { ...createAircraftFile().maxWeights, zeroFuel: 12_200 };
    await harness.ingest("aircraft/small.json", { ...buildHeavierAircraft(), maxWeights });
    expect(readCurrentPlan().legs.map(({ states }) => states.zeroFuel.weight)).toEqual([11_800, 12_100]);
    expectFirstLegUnchanged();
  });

  it("transit load is never left behind for load of higher priority", async () => {
    const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC", { maxWeights: { zeroFuel: 12_000 } })];
    await harness.ingest("inbox/bbb.json", {
      ...createRouteWithLoad(createUld("P4", 2000, { from: "BBB", priority: 1 })),
      legs,
    });
    expect(Object.keys(harness.readPositions(1)).sort()).toEqual(["P1", "P3"]);
  });

  it("transit load that must move is rehandled at the stop and keeps its first-leg position", async () => {
    await harness.ingest("inbox/bbb.json", updateFlightItem(buildTwoLegFlight(), "P3", { position: "C" }));
    expect(harness.readPositions(0)).toEqual({ P1: "C", P2: "B" });
    expect(harness.readPositions(1).P1).not.toBe("C");
    expect(readCurrentPlan().legs[0].rehandled).toEqual(["P1"]);
  });

  it.each([
    [{ id: "P1", offloaded: true }, 10_600],
    [{ id: "P1", weight: 1100 }, 11_700],
    [{ add: createUld("P4", 500, { position: "B" }) }, 12_100],
  ])("the change %j on the second leg leaves the first leg's documents unchanged", async (change, weight) => {
    harness.options.render = undefined;
    await harness.postStep("finalise", { leg: 2 });
    const { json } = await harness.postChanges([change], { leg: 2 });
    expect(json.legs.map(({ states }) => states.zeroFuel.weight)).toEqual([11_800, weight]);
    expect(harness.readCurrentFile("1-AAA/loadsheet.txt")).toBe(
      harness.readText(`${FLIGHT_PREFIX}/2/1-AAA/loadsheet.txt`),
    );
  });

  it("each edition reports only its own changes on the remaining legs", async () => {
    const applyChange = async (change) => (await harness.postChanges([change], { leg: 2 })).json.changes;
    const noChanges = { moved: [], added: [], removed: [], reweighed: [] };
    expect(await applyChange({ id: "P1", weight: 1100 })).toEqual({
      ...noChanges,
      reweighed: [{ id: "P1", from: 1000, to: 1100 }],
    });
    expect(await applyChange({ id: "P3", position: "E" })).toEqual({
      ...noChanges,
      moved: [{ id: "P3", leg: 2, from: "D", to: "E" }],
    });
    expect(await applyChange({ id: "P1", offloaded: true })).toEqual({ ...noChanges, removed: ["P1"] });
    expect(readCurrentPlan().removedFrom).toEqual([{ id: "P1", leg: 2, position: "C" }]);
  });

  it("an input that changes the first leg is also rejected when it is parsed after an aircraft file is fixed", async () => {
    await harness.ingest("aircraft/small.json", "{");
    await harness.ingest("inbox/bbb.json", updateFlightItem(buildTwoLegFlight(), "P1", { weight: 500 }));
    await harness.ingest("aircraft/small.json", createAircraftFile());
    expect(harness.readLatest()).toMatchObject({
      state: "withdrawn",
      reason: expect.stringContaining("departed"),
    });
  });

  it("cancelling and reopening leave the first leg departed", async () => {
    await harness.postStep("cancel");
    expect(harness.readLatest().legs.map(({ phase }) => phase)).toEqual(["departed", "cancelled"]);
    await harness.postStep("reopen");
    expectFirstLegUnchanged();
  });

  it("a dry run keeps the first leg's placements", async () => {
    const { json } = await harness.post("/v1/plans?dryRun=true", {
      flight: buildTwoLegFlight(),
      previous: null,
    });
    expect(json.legs[0].placements).toEqual(readCurrentPlan().legs[0].placements);
  });
});

it("the loaded pieces of a part shipment continue on the next leg", async () => {
  const parcels = createBulk("PARCELS", 3000, { pieces: 30, minPieces: 5 });
  await harness.post("/v1/plans", createRouteWithLoad(parcels));
  await harness.postStep("finalise", { leg: 1 });
  await harness.postStep("depart", { leg: 1 });
  await harness.ingest(
    "inbox/bbb.json",
    updateFlightItem(createRouteWithLoad(parcels), "P3", { weight: 640 }),
  );
  // Two holds of 1,000 kg take 20 pieces of 100 kg.
  expect(readCurrentPlan().legs[1].states.zeroFuel.weight).toBe(10_000 + 1000 + 640 + 2000);
  expect(readCurrentPlan().leftBehind).toMatchObject([{ id: "PARCELS", pieces: 10 }]);
});

it("a floating load added by a change continues on the next leg and cannot be moved", async () => {
  const engine = createUld("ENGINE", 500, { floating: { deck: "main", arm: 1410 }, length: 150, width: 200 });
  await harness.post(
    "/v1/editions",
    buildEditionBody(buildTwoLegFlight(), { P1: "C", P2: "B" }, { P1: "C", P3: "D" }),
  );
  await harness.postStep("finalise", { leg: 1 });
  expect((await harness.postChanges([{ add: engine }], { leg: 1 })).json.detail).toBeUndefined();
  expect((await harness.postChanges([{ id: "ENGINE", position: "A" }], { leg: 1 })).status).toBe(400);
  await harness.postStep("depart", { leg: 1 });
  await harness.ingest(
    "inbox/bbb.json",
    updateFlightItem(createRouteWithLoad(engine), "P3", { weight: 640 }),
  );
  expect(readCurrentPlan().legs[1].states.zeroFuel.weight).toBe(10_000 + 1000 + 640 + 500);
});

it("load left behind at the origin is not loaded at the stop, and transit bulk continues", async () => {
  const file = createRouteWithLoad(createUld("P5", 500), createBulk("MAIL", 100, { pieces: 4 }));
  await departFirstLeg(file, { MAIL: "1" }, { MAIL: "1" });
  await harness.ingest("inbox/bbb.json", updateFlightItem(file, "P3", { weight: 640 }));
  expect(harness.readPositions(1)).toMatchObject({ P1: "C", MAIL: "1" });
  expect(readCurrentPlan().leftBehind).toMatchObject([{ id: "P5" }]);
});
