import { describe, expect, it } from "vitest";
import { DOCUMENT_NAMES } from "../../../shared/documents/files.ts";
import { createAircraftFile, createLeg } from "../../support/factories.ts";
import {
  buildFlight,
  buildInvalidFlight,
  buildUnsafeFlight,
  FLIGHT_PREFIX,
  FLIGHT_URL,
} from "../support/flights.ts";
import { EDITION_FILES, useServiceHarness } from "../support/service-harness.ts";

const harness = useServiceHarness();

describe("flights", () => {
  it("lists a day's flights with their states, optionally filtered by name", async () => {
    await harness.post("/v1/plans", buildFlight(1000));
    await harness.post("/v1/plans", buildInvalidFlight({ flight: "XX2" }));
    await harness.post("/v1/plans", buildFlight(1000, { date: "2026-03-02" }));
    expect((await harness.get("/v1/flights/2026-03-01")).json.flights).toMatchObject([
      {
        name: "XX123-AAA",
        state: "issued",
        edition: 1,
        etag: '"1"',
        summary: { route: ["AAA", "BBB"], load: 1000 },
      },
      { name: "XX2-AAA", state: "withdrawn", reason: expect.stringContaining("rejected") },
    ]);
    expect((await harness.get("/v1/flights/2026-03-01?name=xx2-aaa")).json.flights).toMatchObject([
      { flight: "XX2" },
    ]);
    expect((await harness.get("/v1/flights/2026-03-01?name=XX9-AAA")).json.flights).toEqual([]);
    expect((await harness.get("/v1/flights/2026-03-03")).json).toEqual({ date: "2026-03-03", flights: [] });
  });

  it("paginates a day, and keeps the route and registration of a withdrawn flight", async () => {
    for (const flightNumber of ["XX3", "XX1", "XX10"]) {
      await harness.post("/v1/plans", buildUnsafeFlight({ flight: flightNumber, registration: "XX-ONE" }));
    }
    const first = (await harness.get("/v1/flights/2026-03-01?limit=2")).json;
    const second = (await harness.get(`/v1/flights/2026-03-01?limit=2&after=${first.next}`)).json;
    expect([first, second].map(({ flights }) => flights.map(({ flight }) => flight))).toEqual([
      ["XX1", "XX10"],
      ["XX3"],
    ]);
    expect(second).toEqual({ date: "2026-03-01", flights: [expect.anything()] });
    expect(second.flights[0]).toMatchObject({
      state: "withdrawn",
      route: ["AAA", "BBB"],
      registration: "XX-ONE",
    });
  });

  it("ends a page before it exceeds Lambda's 6 MB limit", async () => {
    await harness.post("/v1/plans", buildFlight());
    const record = harness.readJson("ledger/2026-03-01/XX123-AAA.json");
    record.summary.leftBehind = [{ id: "P9", reason: '"'.repeat(10_000) }];
    for (let flightNumber = 1000; flightNumber < 1300; flightNumber++) {
      const identity = { ...record.flight, flight: `XX${flightNumber}` };
      harness.putObject(`ledger/2026-03-01/XX${flightNumber}-AAA.json`, { ...record, flight: identity });
    }
    const names = [];
    for (let after = "AA1-AAA"; after; ) {
      const { body, json } = await harness.get(`/v1/flights/2026-03-01?after=${after}`);
      expect(JSON.stringify({ body }).length).toBeLessThan(6_000_000);
      names.push(...json.flights.map(({ name }) => name));
      after = json.next;
    }
    expect([names.length, new Set(names).size]).toEqual([301, 301]);
  });

  it("returns the current plan as uncacheable, and lists the previous editions", async () => {
    expect((await harness.get(FLIGHT_URL)).status).toBe(404);
    await harness.ingest("inbox/a.json", buildFlight(1000));
    await harness.post("/v1/plans", buildFlight(2000));
    const { json, headers } = await harness.get(FLIGHT_URL, { headers: { "if-none-match": '"1"' } });
    expect(json).toEqual(harness.readJson(`${FLIGHT_PREFIX}/2/plan.json`));
    expect(headers).toMatchObject({ etag: '"2"', "cache-control": "no-store" });
    expect((await harness.get(FLIGHT_URL, { headers: { "if-none-match": '"2"' } })).status).toBe(304);

    const { editions } = (await harness.get(`${FLIGHT_URL}/editions`)).json;
    expect(editions).toMatchObject([
      { edition: 1, cause: "input", channel: "inbox", input: "inbox/a.json" },
      { edition: 2, cause: "input", channel: "api" },
    ]);
    expect(editions[0].files.sort()).toEqual(EDITION_FILES);
    expect((await harness.get(`${FLIGHT_URL}/editions/1/flight.json`)).json).toEqual(buildFlight(1000));
  });

  it("serves each leg's rendered documents byte for byte, with sandboxing headers", async () => {
    harness.options.render = undefined;
    await harness.post(
      "/v1/plans",
      buildFlight(1000, { legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")] }),
    );
    const [{ files }] = (await harness.get(`${FLIGHT_URL}/editions`)).json.editions;
    const documents = DOCUMENT_NAMES.filter((name) => name !== "notoc.pdf");
    expect(files.slice(3).sort()).toEqual(
      ["1-AAA", "2-BBB"].flatMap((legDirectory) => documents.map((name) => `${legDirectory}/${name}`)).sort(),
    );

    const pdf = await harness.get(`${FLIGHT_URL}/editions/1/2-BBB/lir.pdf`);
    expect(pdf.isBase64Encoded).toBe(true);
    expect(
      pdf.bytes.equals(
        harness.objects.getObject(harness.aws.bucket, `${FLIGHT_PREFIX}/1/2-BBB/lir.pdf`).body,
      ),
    ).toBe(true);
    expect(pdf.headers).toMatchObject({
      "content-type": "application/pdf",
      "content-disposition": 'inline; filename="XX123-AAA-2026-03-01-ed1-2-BBB-lir.pdf"',
    });
    const html = await harness.get(`${FLIGHT_URL}/editions/1/1-AAA%2Floadsheet.html`);
    expect(html.headers).toMatchObject({
      "content-type": "text/html; charset=utf-8",
      "x-content-type-options": "nosniff",
      "content-security-policy": expect.stringMatching(/^default-src 'none'.*sandbox$/),
    });
  });
});

describe("aircraft", () => {
  it("validates, stores, lists and returns an aircraft", async () => {
    const aircraft = createAircraftFile({ id: "A330 (P2F) 1+2" });
    const url = `/v1/aircraft/${encodeURIComponent(aircraft.id)}`;
    expect((await harness.get(url)).status).toBe(404);
    expect(await harness.request("PUT", url, { body: aircraft })).toMatchObject({
      status: 201,
      headers: { location: url },
    });
    expect((await harness.request("PUT", url, { body: `---\n${JSON.stringify(aircraft)}` })).status).toBe(
      200,
    );
    expect((await harness.get(url)).json).toEqual(aircraft);
    harness.putObject("aircraft/small.yaml", createAircraftFile());
    harness.putObject("aircraft/notes.txt", "");
    expect((await harness.get("/v1/aircraft")).json.aircraft.map(({ id }) => id)).toEqual([
      aircraft.id,
      "small",
    ]);
  });

  it.each([
    ["tanks", createAircraftFile({ tanks: [] })],
    ["id", createAircraftFile({ id: "other" })],
  ])("does not store an aircraft with an error in %s", async (path, body) => {
    const { json } = await harness.request("PUT", "/v1/aircraft/small", { body });
    expect(json).toMatchObject({ status: 400, errors: [{ path }] });
    expect(harness.readJson("aircraft/small.json")).toEqual(createAircraftFile());
  });

  it("returns 409 with the errors of an invalid stored aircraft", async () => {
    harness.putObject("aircraft/small.json", createAircraftFile({ tanks: [] }));
    expect((await harness.get("/v1/aircraft/small")).json).toMatchObject({
      status: 409,
      errors: [{ path: "tanks" }],
    });
  });
});

describe("ids and path parameters", () => {
  it("cannot address other object keys", async () => {
    await harness.post("/v1/plans", buildFlight());
    harness.calls = [];
    const urls = [
      "/v1/aircraft/..%2Fplans%2F2026-03-01%2FXX123-AAA%2Flatest",
      "/v1/aircraft/..%5Coutbox%5Ca",
      "/v1/aircraft/small%00",
      "/v1/requests/..%2Finbox%2Fa.json",
      "/v1/flights/..%2Faircraft",
      "/v1/flights/2026-02-30",
      "/v1/flights/2026-03-01?name=../XX123-AAA",
      "/v1/flights/2026-03-01/..%2F..%2Faircraft%2Fsmall",
      `${FLIGHT_URL}/editions/..%2F1/plan.json`,
      `${FLIGHT_URL}/editions/1/..%2Flatest.json`,
      `${FLIGHT_URL}/editions/1/..%2F..%2F..%2F../aircraft%2Fsmall.json`,
      `${FLIGHT_URL}/editions/1/constructor`,
      `${FLIGHT_URL}/editions/2/plan.json`,
      "/v1/unknown",
    ];
    for (const url of urls) {
      const { status, headers } = await harness.get(url);
      expect([400, 404], url).toContain(status);
      expect(headers["content-type"]).toBe("application/problem+json");
    }
    const id = "../inbox/a";
    const putResponse = await harness.request("PUT", `/v1/aircraft/${encodeURIComponent(id)}`, {
      body: createAircraftFile({ id }),
    });
    const dryRunResponse = await harness.post("/v1/plans?dryRun=true", buildFlight(1000, { aircraft: id }));
    expect([putResponse.status, dryRunResponse.status]).toEqual([400, 400]);
    expect(new Set(harness.calls.map(({ input }) => input.Key))).toEqual(
      new Set(["ledger/2026-03-01/XX123-AAA.json"]),
    );
  });
});

describe("GET /openapi.json", () => {
  it("describes every route, and defines every referenced schema", async () => {
    const { json, body } = await harness.get("/openapi.json");
    expect(json.openapi).toBe("3.1.0");
    const routes = Object.entries(json.paths).flatMap(([path, item]) =>
      Object.keys(item).map((method) => `${method} ${path}`),
    );
    expect(routes.sort()).toEqual([
      "get /v1/aircraft",
      "get /v1/aircraft/{id}",
      "get /v1/caller",
      "get /v1/flights/{date}",
      "get /v1/flights/{date}/{name}",
      "get /v1/flights/{date}/{name}/editions",
      "get /v1/flights/{date}/{name}/editions/{edition}/{file}",
      "get /v1/flights/{date}/{name}/editions/{edition}/{leg}/{file}",
      "get /v1/requests/{id}",
      "post /v1/capacity",
      "post /v1/checks",
      "post /v1/editions",
      "post /v1/flights/{date}/{name}/cancel",
      "post /v1/flights/{date}/{name}/changes",
      "post /v1/flights/{date}/{name}/depart",
      "post /v1/flights/{date}/{name}/finalise",
      "post /v1/flights/{date}/{name}/reopen",
      "post /v1/plans",
      "post /v1/readings",
      "put /v1/aircraft/{id}",
    ]);
    for (const { responses } of Object.values(json.paths).flatMap(Object.values)) {
      expect(Object.keys(responses)).toEqual(expect.arrayContaining(["401", "403", "429"]));
    }
    const file = json.paths["/v1/flights/{date}/{name}/editions/{edition}/{file}"].get.responses[200];
    expect(Object.keys(file.content).sort()).toEqual([
      "application/json",
      "application/pdf",
      "text/html",
      "text/plain",
    ]);
    const schemaRefs = new Set(
      Array.from(body.matchAll(/"#\/components\/schemas\/(\w+)"/g), ([, name]) => name),
    );
    expect([...schemaRefs, "Event"].sort()).toEqual(Object.keys(json.components.schemas).sort());
    expect(json.components.schemas.Flight.required).toEqual(
      expect.arrayContaining(["flight", "legs", "load"]),
    );
  });
});
