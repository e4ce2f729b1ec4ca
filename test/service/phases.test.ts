import { beforeEach, describe, expect, it } from "vitest";
import {
  buildAircraftWithoutC,
  buildEditionBody,
  buildFlight,
  buildHeavierAircraft,
  buildInvalidFlight,
  buildPalletFlight,
  FLIGHT_URL,
} from "../functions/support/flights.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { createAircraftFile, createBulk, createLeg, createPosition } from "../support/factories.ts";

const harness = useServiceHarness({ isDirect: true });

const fetchHistory = async () => (await harness.get(`${FLIGHT_URL}/editions`)).json.history;
const listDiscrepancyMessages = () =>
  harness.readLatest().unapplied?.flatMap(({ differences }) => differences.map(({ message }) => message));
const createIfMatch = (tag: string) => ({ headers: { "if-match": tag } });

beforeEach(() => harness.ingest("inbox/first.json", buildFlight(1000)));

describe("finalise", () => {
  it("issues the current positions as FINAL without solving", async () => {
    await harness.post("/v1/editions", buildEditionBody(buildFlight(1000), { P1: "A" }));
    harness.options.plan = () => Promise.reject(new Error("It must not solve."));
    const { status, headers } = await harness.postStep("finalise", { preparedBy: "Desk 2" });
    expect([status, headers.etag]).toEqual([201, '"3"']);
    expect(harness.readPositions()).toEqual({ P1: "A" });
    expect(harness.readCurrentFile("loadsheet.txt")).toMatch(/FINAL/);
    expect(JSON.parse(harness.readCurrentFile("flight.json"))).toMatchObject({
      preparedBy: "Desk 2",
      legs: [{ final: true }],
    });
    expect(harness.readLatest()).toMatchObject({ state: "issued", edition: 3, phase: "final", locked: true });
  });

  it("returns 412 for the ETag of an edition before the finalised one", async () => {
    await harness.ingest("inbox/second.json", buildFlight(2000));
    await harness.postStep("finalise");
    expect((await harness.postStep("finalise", {}, createIfMatch('"1"'))).status).toBe(412);
  });
});

describe("the step endpoints", () => {
  const change = { requestId: "a", changes: [{ id: "P1", weight: 1040 }] };

  it.each([
    ["finalise", [], {}, 201, "final"],
    ["changes", ["finalise"], change, 201, "final"],
    ["depart", ["finalise"], {}, 200, "departed"],
    ["cancel", ["finalise"], { reason: "Fog." }, 200, "cancelled"],
    ["reopen", ["finalise"], {}, 200, "preliminary"],
    ["reopen", ["cancel"], {}, 200, "preliminary"],
  ])(
    "%s after %j honours If-Match, changes the ETag, and is idempotent",
    async (name, previousSteps, body, status, phase) => {
      for (const step of previousSteps) {
        await harness.postStep(step);
      }
      const { etag } = (await harness.get(FLIGHT_URL)).headers;
      expect((await harness.postStep(name, body, createIfMatch('"9"'))).status).toBe(412);
      const response = await harness.postStep(name, body, createIfMatch(etag));
      expect(response.status).toBe(status);
      expect(response.headers.etag).not.toBe(etag);
      expect((await harness.get(FLIGHT_URL)).headers.etag).toBe(response.headers.etag);
      const latest = harness.readLatest();
      expect(latest.phase).toBe(phase);
      for (const options of [createIfMatch(etag), undefined]) {
        expect((await harness.postStep(name, body, options)).status).toBe(200);
      }
      expect(harness.readLatest()).toEqual(latest);
    },
  );

  it.each([
    ["depart", []],
    ["reopen", []],
    ["finalise", ["cancel"]],
    ["changes", ["cancel"]],
    ["depart", ["finalise", "cancel"]],
    ["depart", ["finalise", "reopen"]],
    ...["finalise", "changes", "cancel", "reopen"].map((name) => [name, ["finalise", "depart"]]),
  ])("%s after %j returns 409", async (name, previousSteps) => {
    for (const step of previousSteps) {
      await harness.postStep(step);
    }
    const latest = harness.readLatest();
    expect((await harness.postStep(name, name === "changes" ? change : {})).status).toBe(409);
    expect(harness.readLatest()).toEqual(latest);
  });

  it.each([
    ["finalise", { leg: 2 }, "leg"],
    ["finalise", { leg: 0 }, "leg"],
    ["depart", { dismis: true }, ""],
    ["cancel", "[", ""],
    ["changes", { changes: change.changes }, "requestId"],
    ["changes", { requestId: "a", changes: [{ id: "P1", offloaded: false }] }, "changes[0]"],
  ])("%s rejects %j", async (name, body, path) => {
    expect((await harness.postStep(name, body)).json).toMatchObject({ status: 400, errors: [{ path }] });
  });

  it("return 404 for an unknown flight", async () => {
    expect((await harness.post("/v1/flights/2026-03-01/XX9-AAA/cancel", {})).status).toBe(404);
    expect(harness.listKeys("ledger/")).toHaveLength(1);
  });
});

describe("a locked flight", () => {
  beforeEach(() => harness.postStep("finalise"));

  it("records a newer list as a discrepancy that blocks departure", async () => {
    const receipt = await harness.ingest("inbox/late.json", buildPalletFlight([1040, 500]));
    const differences = [
      "P1, weight: 1000 kg in the current edition, 1040 kg in the input.",
      "P2 (500 kg) is in the input, and not in the current edition.",
    ];
    expect(receipt).toMatchObject({ outcome: "superseded", locked: true, unapplied: differences });
    expect(listDiscrepancyMessages()).toEqual(differences);
    expect(harness.readLatest()).toMatchObject({
      edition: 2,
      unapplied: [{ kind: "input", input: "inbox/late.json" }],
    });
    expect((await harness.get("/v1/flights/2026-03-01")).json.flights[0].unapplied).toHaveLength(1);
    expect(harness.metrics).toContainEqual(["InputKeptOut", 1]);
    expect((await harness.postStep("depart")).json).toMatchObject({
      status: 409,
      unapplied: [{ kind: "input" }],
    });
  });

  it("returns 409 for new input, and records no discrepancy for the same load", async () => {
    expect((await harness.post("/v1/plans", buildFlight(1000, { final: true }))).status).toBe(409);
    expect(
      (await harness.post("/v1/editions", buildEditionBody(buildFlight(1000), { P1: "C" }))).status,
    ).toBe(409);
    expect(harness.readLatest().unapplied).toBeUndefined();
    await harness.post("/v1/editions", buildEditionBody(buildFlight(1000), { P1: "A" }));
    expect(listDiscrepancyMessages()).toEqual([
      "P1 on leg 1, position: C in the current edition, A in the input.",
    ]);
  });

  it("is not withdrawn by invalid input, which remains a discrepancy until a valid input follows", async () => {
    expect((await harness.ingest("inbox/bad.json", buildInvalidFlight())).outcome).toBe("refused");
    expect(harness.readLatest()).toMatchObject({ state: "issued", unapplied: [{ kind: "unreadable" }] });
    await harness.ingest("inbox/bad.json", buildFlight(1000));
    expect((await harness.postStep("depart")).status).toBe(200);
  });

  it("rejects an input that was submitted before the lock and delivered after it", async () => {
    await harness.postStep("reopen");
    const delayedMessage = await harness.upload("inbox/slow.json", buildFlight(1500));
    await harness.postStep("finalise");
    await harness.drainQueue(delayedMessage);
    expect(harness.readLatest()).toMatchObject({ edition: 4, unapplied: [{ input: "inbox/slow.json" }] });
  });

  it("plans the newest rejected input when reopened, and corrects its receipt", async () => {
    const older = await harness.upload("inbox/older.json", buildFlight(1500));
    await harness.ingest("inbox/newer.json", buildFlight(2000));
    await harness.drainQueue(older);
    expect((await harness.postStep("reopen")).json).toMatchObject({
      state: "issued",
      edition: 3,
      phase: "preliminary",
      locked: false,
    });
    expect(harness.listEditionWeights()).toEqual([11_000, 11_000, 12_000]);
    expect(harness.readLatest().unapplied).toBeUndefined();
    await harness.drainQueue(...harness.delayedMessages);
    expect(harness.readReceipt("inbox/newer.json")).toMatchObject({ outcome: "planned", edition: 3 });
  });

  it("keeps the rejected input when reopened while its aircraft file is invalid", async () => {
    await harness.ingest("inbox/late.json", buildFlight(2000));
    await harness.ingest("aircraft/small.json", "{");
    expect((await harness.postStep("reopen")).json).toMatchObject({ state: "withdrawn", locked: false });
    await harness.ingest("aircraft/small.json", createAircraftFile());
    expect(harness.readCurrentFile("loadsheet.txt")).toMatch(/ 12000$/);
  });

  it("keeps later changes when it plans a rejected input", async () => {
    const fuel = { takeOff: 2500, trip: 1000 };
    await harness.post("/v1/plans", buildPalletFlight([1000, 500]));
    await harness.postChanges([
      { id: "P1", weight: 1900 },
      { add: createBulk("BOX", 100, { position: "1" }) },
      { fuel },
    ]);
    await harness.postStep("reopen");
    const { states } = harness.readJson(harness.readLatest().plan).legs[0];
    expect([states.zeroFuel.weight, states.takeOff.weight]).toEqual([12_500, 15_000]);
  });

  it("warns of a rejected change that reopening drops, up to the next FINAL", async () => {
    await harness.postChanges([{ id: "P1", weight: 3200 }]);
    await harness.postStep("reopen");
    const { json } = await harness.postStep("finalise");
    expect(json.diagnostics).toContainEqual(
      matchDiagnostic("discrepancy.notApplied", { description: expect.stringMatching(/1000 kg.*3200 kg/) }),
    );
    expect((await fetchHistory()).map(({ kind }) => kind)).toContain("dismissed");
  });

  it("departs only once changes resolve every discrepancy", async () => {
    const fuel = { takeOff: 2500, trip: 1000 };
    await harness.ingest("inbox/late.json", buildFlight(1040, { legs: [createLeg("AAA", "BBB", { fuel })] }));
    await harness.postChanges([{ id: "P1", weight: 1030 }, { fuel }]);
    expect(listDiscrepancyMessages()).toEqual([
      "P1, weight: 1030 kg in the current edition, 1040 kg in the input.",
    ]);
    await harness.postChanges([{ id: "P1", weight: 1040 }]);
    expect((await harness.postStep("depart")).status).toBe(200);
  });

  it("departs with a recorded dismissal that covers only the listed discrepancies", async () => {
    await harness.ingest("inbox/late.json", buildFlight(1040));
    const seenIds = harness.readLatest().unapplied.map(({ id }) => id);
    await harness.ingest("inbox/late.json", buildFlight(2000));
    expect((await harness.postStep("depart", { dismiss: seenIds })).status).toBe(409);
    await harness.postStep("depart", { dismiss: true }, { claims: { sub: "u1", name: "Desk 2" } });
    expect(harness.readLatest().unapplied).toBeUndefined();
    expect((await fetchHistory()).slice(-2)).toMatchObject([
      { kind: "dismissed", reason: expect.stringContaining("2000 kg"), by: { id: "u1", name: "Desk 2" } },
      { kind: "departed", leg: 1, edition: 2 },
    ]);
  });

  it.each([
    [
      "takes less",
      createAircraftFile({
        positions: [createPosition("B", 800), createPosition("C", 1000, { maxWeight: 900 })],
      }),
    ],
    ["is gone", buildAircraftWithoutC()],
  ])(
    "is withdrawn and not replanned when new aircraft data says that its position %s",
    async (_, aircraft) => {
      await harness.ingest("aircraft/small.json", aircraft);
      expect(harness.readLatest()).toMatchObject({ state: "withdrawn", phase: "final", locked: true });
      expect((await harness.postStep("depart")).status).toBe(409);
      await harness.ingest("aircraft/small.json", buildHeavierAircraft());
      expect(harness.readPositions()).toEqual({ P1: "C" });
      expect(harness.readCurrentFile("loadsheet.txt")).toMatch(/11500 FINAL/);
    },
  );

  it.each(["depart", "cancel"])("ignores new aircraft data after %s", async (step) => {
    await harness.postStep(step);
    const latest = harness.readLatest();
    await harness.ingest("aircraft/small.json", buildHeavierAircraft());
    await harness.drainQueue(...harness.delayedMessages);
    expect(harness.readLatest()).toEqual(latest);
  });

  it("is planned with the current aircraft data when reopened after a cancellation", async () => {
    await harness.postStep("cancel", { reason: "Fog." });
    expect(harness.readLatest()).toMatchObject({
      state: "withdrawn",
      reason: "The flight is cancelled. Fog.",
    });
    await harness.ingest("aircraft/small.json", buildHeavierAircraft());
    await harness.postStep("reopen");
    expect(harness.readCurrentFile("loadsheet.txt")).toMatch(/ 11500$/);
  });
});

describe("a list that is marked final", () => {
  it("is checked on the previous positions, sets no lock, and causes a warning when replaced", async () => {
    await harness.post("/v1/editions", buildEditionBody(buildFlight(1000), { P1: "A" }));
    await harness.ingest("inbox/final.json", buildFlight(1200, { final: true }));
    expect(harness.readPositions()).toEqual({ P1: "A" });
    expect(harness.readLatest()).toMatchObject({ phase: "final", locked: false });
    const { outcome, diagnostics, warnings } = await harness.ingest("inbox/old.json", buildFlight(1000));
    expect([outcome, harness.readLatest().phase]).toEqual(["planned", "preliminary"]);
    expect(diagnostics).toEqual([matchDiagnostic("edition.finalReplaced", { edition: 3 })]);
    expect(warnings).toEqual([diagnostics[0].message]);
  });

  it("withdraws the plan if it violates a limit on the previous positions", async () => {
    const receipt = await harness.ingest("inbox/final.json", buildFlight(3100, { final: true }));
    expect(receipt).toMatchObject({ outcome: "unsafe", unsafePlan: { status: "violated" } });
    expect(harness.readLatest().state).toBe("withdrawn");
  });

  it("stays PRELIM if an item has no position, even after a resend or new aircraft data", async () => {
    const file = buildPalletFlight([1000, 500], { final: true });
    await harness.ingest("inbox/final.json", file);
    expect((await harness.ingest("inbox/final.json", file)).outcome).toBe("unchanged");
    await harness.ingest("aircraft/small.json", buildHeavierAircraft());
    expect(harness.readLatest()).toMatchObject({ edition: 3, phase: "preliminary" });
    expect(harness.readCurrentFile("loadsheet.txt")).not.toMatch(/FINAL/);
  });
});

describe("the audit trail", () => {
  it("records the sender of each edition, step and aircraft, and prints the signed-in name as `preparedBy`", async () => {
    const createAuth = (name: string) => ({ claims: { sub: name.toLowerCase(), name } });
    await harness.post("/v1/plans", buildFlight(2000), createAuth("Early"));
    expect(JSON.parse(harness.readCurrentFile("flight.json")).preparedBy).toBe("Early");
    expect(
      (await harness.post("/v1/plans", buildFlight(2000), createAuth("Late"))).headers["trimline-outcome"],
    ).toBe("unchanged");
    await harness.postStep("finalise", {}, createAuth("Late"));
    expect(JSON.parse(harness.readCurrentFile("flight.json")).preparedBy).toBe("Late");
    await harness.request("PUT", "/v1/aircraft/small", {
      body: buildHeavierAircraft(),
      ...createAuth("Engineering"),
    });
    await harness.drainQueue();
    expect((await harness.get("/v1/aircraft")).json.aircraft).toMatchObject([{ by: { id: "engineering" } }]);
    await harness.ingest("aircraft/small.json", buildHeavierAircraft(10_600));

    const { editions } = (await harness.get(`${FLIGHT_URL}/editions`)).json;
    expect(editions.map(({ cause, by, input }) => [cause, by?.name ?? input])).toEqual([
      ["input", "inbox/first.json"],
      ["input", "Early"],
      ["finalise", "Late"],
      ["aircraft", "Engineering"],
      ["aircraft", undefined],
    ]);
  });

  it("lists a past withdrawal", async () => {
    await harness.ingest("inbox/bad.json", buildInvalidFlight());
    await harness.ingest("inbox/good.json", buildFlight(2000));
    expect(await fetchHistory()).toMatchObject([{ kind: "withdrawn", input: "inbox/bad.json" }]);
  });
});
