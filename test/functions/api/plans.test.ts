import { describe, expect, it } from "vitest";
import { createApi } from "../../../functions/api/app.ts";
import { MAX_INPUT_BYTES } from "../../../shared/input/limits.ts";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { createAircraftFile, createUld } from "../../support/factories.ts";
import {
  buildFlight,
  buildHeavierAircraft,
  buildInvalidFlight,
  buildUnsafeFlight,
  FLIGHT_PREFIX,
  FLIGHT_URL,
} from "../support/flights.ts";
import { encodeMultipartForm } from "../support/gateway.ts";
import { useServiceHarness } from "../support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });

const listWrites = () => harness.calls.filter(({ isWrite }) => isWrite);

describe("POST /v1/plans", () => {
  it("returns 201 with the plan and its location", async () => {
    const { status, headers, json } = await harness.post("/v1/plans", buildFlight());
    expect(status).toBe(201);
    expect(headers).toMatchObject({
      location: `${FLIGHT_URL}/editions/1/plan.json`,
      etag: '"1"',
      "trimline-edition": "1",
      "trimline-outcome": "planned",
    });
    expect(json.legs[0].states.takeOff.weight).toBe(13_000);
    expect((await harness.get(headers.location)).json).toEqual(json);
  });

  it("returns the same edition for the same input", async () => {
    const first = await harness.post("/v1/plans", buildFlight());
    const second = await harness.post("/v1/plans", buildFlight(), {
      headers: { "content-type": "text/plain" },
    });
    expect(second).toMatchObject({
      status: 201,
      json: first.json,
      headers: { "trimline-outcome": "unchanged" },
    });
    expect(harness.listEditionWeights()).toHaveLength(1);
  });

  it.each([
    [400, buildInvalidFlight(), { title: "Bad Request", errors: [{ path: "load[0].weight" }] }],
    [422, buildUnsafeFlight(), { plan: { status: "infeasible", conflict: { items: ["P1"] } } }],
  ])(
    "returns %i as problem details, and withdraws the previous plan",
    async (status, file, expectedFields) => {
      await harness.post("/v1/plans", buildFlight());
      const response = await harness.post("/v1/plans", file);
      expect(response.headers["content-type"]).toBe("application/problem+json");
      expect(response).toMatchObject({ status, json: { type: "about:blank", status, ...expectedFields } });
      const currentResponse = await harness.get(FLIGHT_URL);
      expect(currentResponse).toMatchObject({ status: 409, json: { reason: harness.readLatest().reason } });
    },
  );

  it("returns 409 for a request that a newer input has superseded", async () => {
    const time = harness.now();
    await harness.ingest("inbox/a.json", buildFlight(2000));
    expect((await harness.post("/v1/plans", buildFlight(1000), { time })).status).toBe(409);
    expect(harness.listEditionWeights()).toEqual([12_000]);
  });

  it("returns 413 above the size limit, and 400 for a missing body", async () => {
    expect((await harness.post("/v1/plans", " ".repeat(MAX_INPUT_BYTES + 1))).json.status).toBe(413);
    expect((await harness.post("/v1/plans", undefined)).json.status).toBe(400);
  });

  it("returns 500 without leaking the error message", async () => {
    harness.intercept = () => Promise.reject(new Error("arn:aws:iam::secret"));
    const { status, body } = await harness.post("/v1/plans", buildFlight());
    expect(status).toBe(500);
    expect(body).not.toContain("secret");
    expect(harness.metrics).toEqual([["Fault", 1]]);
  });

  it("limits a solve to the gateway's 30 s, or to the function's remaining time if less", async () => {
    const timeLimits = [];
    harness.options.plan = (parsed, options) => {
      timeLimits.push(options.maxTimeLimit);
      return planResolvedFlight(parsed, options);
    };
    const file = buildFlight(1000, { options: { effort: "prove", timeLimit: 600 } });
    await harness.post("/v1/plans?dryRun=true", file, {
      context: { getRemainingTimeInMillis: () => 900_000 },
    });
    await harness.post("/v1/plans", file, { context: { getRemainingTimeInMillis: () => 9000 } });
    expect(timeLimits[0] * 1.1 + 3.5).toBeLessThan(29);
    expect(timeLimits[1]).toBeLessThanOrEqual(5);
    expect(timeLimits[0]).toBeGreaterThan(timeLimits[1]);
  });

  it("forwards an abort to the solver, and changes nothing", async () => {
    await harness.post("/v1/plans", buildFlight(1000));
    const controller = new AbortController();
    harness.options.plan = async (_flight, { signal }) => {
      controller.abort();
      signal.throwIfAborted();
    };
    const init = { method: "POST", body: JSON.stringify(buildFlight(2000)), signal: controller.signal };
    expect((await createApi(harness.serviceOptions).request("/v1/plans", init)).status).toBe(408);
    expect(harness.readLatest()).toMatchObject({ state: "issued", edition: 1 });
  });
});

describe("a dry run", () => {
  it.each([
    [200, buildFlight(2000)],
    [422, buildUnsafeFlight()],
    [400, buildInvalidFlight()],
  ])("returns %i and writes nothing", async (status, file) => {
    const headers = { prefer: "respond-async" };
    expect((await harness.post("/v1/plans?dryRun=true", file, { headers })).status).toBe(status);
    expect(listWrites()).toEqual([]);
  });

  it.each(["dryRun=1", "dryrun=true", "dryRun", "dryRun=false&dryRun=true"])(
    "is rejected when mistyped as ?%s",
    async (query) => {
      expect((await harness.post(`/v1/plans?${query}`, buildFlight())).status).toBe(400);
      expect(listWrites()).toEqual([]);
    },
  );

  it("lists the valid parameters when mistyped", async () => {
    expect((await harness.post("/v1/plans?dryrun=true", buildFlight())).json.errors).toEqual([
      matchDiagnostic("request.invalidValue", {
        rule: "unrecognized_keys",
        detail: expect.stringMatching(/"dryrun".*name and dryRun/),
      }),
    ]);
  });
});

describe("conditional requests", () => {
  it.each([
    ["unknown", "if-none-match", "*", 201],
    ["unknown", "if-match", "*", 412],
    ["unknown", "if-match", '"1"', 412],
    ["unknown", "if-match", '"none"', 201],
    ["withdrawn", "if-match", '"none"', 412],
    ["issued", "if-none-match", "*", 412],
    ["issued", "if-match", "*", 201],
    ["issued", "if-match", '"7", "1"', 201],
    ["issued", "if-match", '"2"', 412],
    ["issued", "if-match", 'W/"1"', 412],
    ["withdrawn", "if-none-match", "*", 201],
    ["withdrawn", "if-match", '"1"', 412],
    ["withdrawn", "if-match", "its own", 201],
  ])("for a flight that is %s, %s: %s returns %i", async (state, header, value, status) => {
    for (const file of {
      unknown: [],
      issued: [buildFlight()],
      withdrawn: [buildFlight(), buildInvalidFlight()],
    }[state]) {
      await harness.post("/v1/plans", file);
    }
    const previousLatest = harness.readLatest();
    const tag = value === "its own" ? (await harness.get(FLIGHT_URL)).headers.etag : value;
    expect((await harness.post("/v1/plans", buildFlight(2000), { headers: { [header]: tag } })).status).toBe(
      status,
    );
    expect(harness.readLatest()?.change === previousLatest?.change).toBe(status === 412);
  });

  it("does not withdraw the plan for an invalid input whose precondition fails", async () => {
    await harness.post("/v1/plans", buildFlight());
    for (const file of [buildInvalidFlight(), buildUnsafeFlight()]) {
      await harness.post("/v1/plans", file, { headers: { "if-match": '"9"' } });
    }
    expect(harness.readLatest().state).toBe("issued");
  });
});

describe("Prefer: respond-async", () => {
  const prefer = "wait=5, respond-async";

  it.each([
    [200, buildFlight(2000), {}],
    [422, buildUnsafeFlight(), {}],
    [412, buildFlight(2000), { "if-none-match": "*" }],
  ])("returns 202, and %i from the poll URL after the worker finishes", async (status, file, headers) => {
    await harness.post("/v1/plans", buildFlight(1000));
    const accepted = await harness.post("/v1/plans", file, { headers: { prefer, ...headers } });
    expect(accepted).toMatchObject({ status: 202, headers: { "preference-applied": "respond-async" } });
    expect((await harness.get(accepted.headers.location)).status).toBe(202);
    const [message] = await harness.receive();
    await harness.drainQueue(message, message);
    expect((await harness.get(accepted.headers.location)).status).toBe(status);
    expect(harness.listEditionWeights()).toHaveLength(status === 200 ? 2 : 1);
  });

  it("orders the submission by request time, not by processing time", async () => {
    const { json } = await harness.post("/v1/plans", buildFlight(1000), { headers: { prefer } });
    await harness.post("/v1/plans", buildFlight(2000));
    await harness.drainQueue();
    expect((await harness.get(json.url)).status).toBe(409);
  });

  it("responds synchronously for invalid input, or if there is no queue", async () => {
    expect((await harness.post("/v1/plans", buildInvalidFlight(), { headers: { prefer } })).status).toBe(400);
    harness.options.queueUrl = undefined;
    expect((await harness.post("/v1/plans", buildFlight(), { headers: { prefer } })).status).toBe(201);
  });

  it("returns 500 after the last attempt fails, and the plan after a redrive", async () => {
    const { json } = await harness.post("/v1/plans", buildFlight(), { headers: { prefer } });
    const messages = await harness.receive();
    harness.options.plan = () => Promise.reject(new Error("out of memory"));
    const statuses = [];
    for (const delivery of [4, 5]) {
      await harness.deliver(messages, { delivery });
      statuses.push((await harness.get(json.url)).status);
    }
    harness.options.plan = undefined;
    await harness.drainQueue(...messages);
    expect([...statuses, (await harness.get(json.url)).status]).toEqual([202, 500, 200]);
  });

  it("returns 500 after the deadline of an unfinished last attempt", async () => {
    const { json } = await harness.post("/v1/plans", buildFlight(), { headers: { prefer } });
    const solveStarted = Promise.withResolvers();
    harness.options.plan = () => new Promise(solveStarted.resolve);
    harness.deliver(await harness.receive(), {
      delivery: 5,
      context: { getRemainingTimeInMillis: () => 60_000 },
    });
    await solveStarted.promise;
    expect((await harness.get(json.url)).status).toBe(202);
    harness.time += 60_000;
    expect((await harness.get(json.url)).status).toBe(500);
  });

  it("returns 500 when the request has no result after the queue's retry period", async () => {
    const { json } = await harness.post("/v1/plans", buildFlight(), { headers: { prefer } });
    harness.time += 8 * 3_600_000;
    expect((await harness.get(json.url)).status).toBe(500);
  });

  it("returns 404 for an unknown request id", async () => {
    expect((await harness.get("/v1/requests/0b7f6c0e-3c0f-4d53-9a55-0d5c1f1f7a11")).status).toBe(404);
  });
});

describe("POST /v1/editions", () => {
  const buildBody = (position: string, file = buildFlight(1000)) => ({
    flight: file,
    placements: [[{ id: "P1", position }]],
  });

  it("issues the placements unchanged, with the reader's warnings, and pins nothing", async () => {
    const file = buildFlight(0, { load: [createUld("P1", 1000), createUld("P2", 500)] });
    const { status, json } = await harness.post("/v1/editions", {
      ...buildBody("A", file),
      warnings: ["A column was ignored."],
    });
    expect(status).toBe(201);
    expect(json.legs[0].states.zeroFuel.arm).toBeCloseTo((10_000 * 1000 + 1000 * 600) / 11_000);
    expect(json).toMatchObject({ leftBehind: [{ id: "P2" }], warnings: ["A column was ignored."] });
    expect(harness.readJson(`${FLIGHT_PREFIX}/1/flight.json`)).toEqual(file);
  });

  it("preserves the supplied left-behind reasons, and prefixes their edition after an aircraft change", async () => {
    const load = [createUld("P1", 1000), createUld("P2", 500), createUld("P3", 500, { offloaded: true })];
    const leftBehind = ["P1", "P2", "P3"].map((id) => ({ id, reason: "It came late." }));
    const { json } = await harness.post("/v1/editions", {
      ...buildBody("A", buildFlight(0, { load })),
      leftBehind,
    });
    const offloaded = { id: "P3", reason: expect.stringMatching(/^It is .*offloaded/) };
    expect(json.leftBehind).toEqual([{ id: "P2", reason: "It came late." }, offloaded]);
    await harness.ingest("aircraft/small.json", buildHeavierAircraft(10_500));
    await harness.ingest("aircraft/small.json", buildHeavierAircraft(10_600));
    expect(harness.readJson(`${FLIGHT_PREFIX}/3/plan.json`).leftBehind).toEqual([
      { id: "P2", reason: "In edition 1: It came late." },
      offloaded,
    ]);
  });

  it("keeps safe placements after an aircraft change, and replans unsafe ones", async () => {
    await harness.post("/v1/editions", buildBody("A"));
    await harness.ingest("aircraft/small.json", buildHeavierAircraft());
    await harness.ingest(
      "aircraft/small.json",
      createAircraftFile({ positions: createAircraftFile().positions.slice(1) }),
    );
    const positions = [1, 2, 3].map(
      (edition) => harness.readJson(`${FLIGHT_PREFIX}/${edition}/plan.json`).legs[0].placements[0].position,
    );
    expect(positions).toEqual(["A", "A", "C"]);
    const { editions } = (await harness.get(`${FLIGHT_URL}/editions`)).json;
    expect(editions.map(({ cause }) => cause)).toEqual(["placements", "aircraft", "aircraft"]);
  });

  it.each([
    ["a violated limit", 422, buildBody("A", buildFlight(3500))],
    [
      "a violated pin",
      422,
      buildBody("A", buildFlight(0, { load: [createUld("P1", 1000, { position: "B" })] })),
    ],
    ["an unknown position", 400, buildBody("Z")],
    ["too many legs", 400, { flight: buildFlight(), placements: [[], []] }],
    ["an invalid flight", 400, buildBody("A", buildInvalidFlight())],
    ["no placements", 400, { flight: buildFlight() }],
    ["no JSON", 400, "{"],
    ["deep nesting", 400, `{"placements":[],"flight":{"a":${"[".repeat(50_000)}${"]".repeat(50_000)}}}`],
  ])("with %s returns %i, and stores and withdraws nothing", async (_, status, body) => {
    await harness.post("/v1/plans", buildFlight());
    harness.calls = [];
    expect((await harness.post("/v1/editions", body)).status).toBe(status);
    expect(listWrites()).toEqual([]);
  });

  it("replays the first response for the same Idempotency-Key, although If-Match is now stale", async () => {
    await harness.post("/v1/plans", buildFlight());
    const options = { headers: { "if-match": '"1"', "idempotency-key": "mine" } };
    const first = await harness.post("/v1/editions", buildBody("A"), options);
    expect(await harness.post("/v1/editions", buildBody("A"), options)).toMatchObject({
      status: 201,
      json: first.json,
    });
    expect((await harness.post("/v1/editions", buildBody("B"), options)).status).toBe(412);
    expect(harness.listEditionWeights()).toHaveLength(2);
  });

  it("returns 412 when another edition was issued in the meantime", async () => {
    const { headers } = await harness.post("/v1/plans", buildFlight());
    const options = { headers: { "if-match": headers.etag } };
    expect((await harness.post("/v1/editions", buildBody("A"), options)).status).toBe(201);
    expect((await harness.post("/v1/editions", buildBody("B"), options)).status).toBe(412);
    expect(harness.listEditionWeights()).toHaveLength(2);
  });
});

describe("a JSON body of files", () => {
  const list = "ULD,Type,Weight (kg)\nP7,PAG,700\n";
  const emptyFlight = buildFlight(0, { load: [] });

  it.each([
    ["text", { flight: JSON.stringify(emptyFlight), load: list }],
    ["base64", { flight: emptyFlight, load: { base64: Buffer.from(list).toString("base64") } }],
    ["JSON", { flight: emptyFlight, load: [createUld("P7", 700)] }],
  ])("adds a load list sent as %s to its flight", async (_, body) => {
    expect((await harness.post("/v1/plans", body)).status).toBe(201);
    expect(harness.listEditionWeights()).toEqual([10_700]);
  });

  it.each([
    [
      { code: "request.invalidValue", parameters: { detail: expect.stringContaining("lode") } },
      { flight: emptyFlight, lode: list },
    ],
    [
      { code: "request.previousNotAllowed", path: "previous" },
      { flight: emptyFlight, previous: null },
    ],
  ])("is rejected with %o", async (error, body) => {
    expect((await harness.post("/v1/plans", body)).json).toMatchObject({
      status: 400,
      errors: [error],
    });
  });
});

describe("an inline aircraft with the id of a stored aircraft", () => {
  const inlineFlight = buildFlight(1000, { aircraft: buildHeavierAircraft() });

  it("is marked on the documents and in the list of editions", async () => {
    harness.options.render = undefined;
    const loadsheets = [];
    for (const file of [
      inlineFlight,
      buildFlight(1000, { aircraft: { ...inlineFlight.aircraft, id: "charter" } }),
    ]) {
      await harness.post("/v1/plans", file);
      loadsheets.push(harness.readCurrentFile("loadsheet.txt"));
    }
    expect(loadsheets.map((text) => /STORED/.test(text))).toEqual([true, false]);
    const { editions } = (await harness.get(`${FLIGHT_URL}/editions`)).json;
    expect(editions.map(({ ownAircraft }) => ownAircraft)).toEqual([true, undefined]);
  });

  it("is rejected by forbidInlineAircraft on every issuing route, ignoring letter case", async () => {
    harness.options.forbidInlineAircraft = true;
    const upperCaseFlight = buildFlight(1000, { aircraft: createAircraftFile({ id: "SMALL" }) });
    expect((await harness.post("/v1/plans", upperCaseFlight)).json.errors).toMatchObject([
      { path: "aircraft", code: "aircraft.inlineForbidden" },
    ]);
    expect((await harness.post("/v1/editions", { flight: inlineFlight, placements: [[]] })).status).toBe(400);
    expect((await harness.ingest("inbox/a.json", inlineFlight)).outcome).toBe("refused");
    expect((await harness.post("/v1/plans?dryRun=true", inlineFlight)).status).toBe(200);
    expect(harness.listEditionWeights()).toEqual([]);
  });
});

describe("routes that store nothing", () => {
  it("POST /v1/capacity returns the capacity of four free positions of 3,000 kg", async () => {
    const { status, json } = await harness.post("/v1/capacity", buildFlight(1000));
    expect(status).toBe(200);
    expect(json.capacity.find(({ type }) => type === "PAG")).toMatchObject({
      from: "AAA",
      to: "BBB",
      count: 4,
      weight: 12_000,
    });
    expect(listWrites()).toEqual([]);
  });

  it.each([
    [1000, "feasible"],
    [3500, "violated"],
  ])("POST /v1/checks reports %i kg on A as %s", async (weight, status) => {
    const response = await harness.post(
      "/v1/checks",
      buildFlight(0, { load: [createUld("P1", weight, { position: "A" })] }),
    );
    expect(response).toMatchObject({ status: 200, json: { status } });
    expect(listWrites()).toEqual([]);
  });

  it("POST /v1/checks rejects an item without a position", async () => {
    expect((await harness.post("/v1/checks", buildFlight())).json.errors[0].path).toMatch(/^load\[0\]/);
  });

  it("POST /v1/readings returns the flight and its aircraft, or errors with the file name", async () => {
    const { json } = await harness.post("/v1/readings", buildFlight());
    expect(json).toEqual({
      flight: buildFlight(),
      aircraft: createAircraftFile(),
      diagnostics: [],
      warnings: [],
      read: expect.objectContaining({ items: 1, weight: 1000 }),
    });
    expect((await harness.post("/v1/readings?name=a.json", buildInvalidFlight())).json).toMatchObject({
      file: "a.json",
    });
    expect(listWrites()).toEqual([]);
  });

  it("POST /v1/readings classifies a form's files by content, and uses the aircraft among them", async () => {
    const { body, headers } = await encodeMultipartForm(
      ["file", "1", buildHeavierAircraft()],
      ["file", "2", [createUld("P9", 900)]],
      ["file", "3", buildFlight(0, { load: [] })],
    );
    const { json } = await harness.post("/v1/readings", body, { headers });
    expect(json.flight).toMatchObject({ aircraft: { revision: "dow 10500" }, load: [{ id: "P9" }] });
  });

  it.each([
    [
      "request.partRepeated",
      [
        ["file", "1", buildFlight()],
        ["file", "2", buildFlight()],
      ],
    ],
    ["request.flightMissing", [["load", "1", []]]],
    ["request.partUnknown", [["plan", "1", buildFlight()]]],
    [
      "request.aircraftNotAllowed",
      [
        ["flight", "1", buildFlight()],
        ["aircraft", "2", createAircraftFile()],
      ],
    ],
  ])("POST /v1/plans rejects a form with %s", async (code, parts) => {
    const { body, headers } = await encodeMultipartForm(...parts);
    expect((await harness.post("/v1/plans", body, { headers })).json).toMatchObject({
      status: 400,
      errors: [{ code }],
    });
  });
});
