// Compatibility with the first release, as a program written against it. release-1.tar.br holds that release's
// examples, its --out directory for them, and a data directory of its `serve`. Never regenerate the archive or update
// these calls: every later release must support both, although its output may differ.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { Ajv } from "ajv";
import { beforeAll, describe, expect, it, vi } from "vitest";
import {
  BIN,
  LEG_DOCUMENTS,
  listFilesRecursively,
  parseJsonLines,
  ROOT,
  runTrimline,
  writeFiles,
} from "../cli/command.ts";
import { extractArchive } from "./release-archive.ts";

const DATE = "2027-03-01";
const directory = extractArchive("release-1.tar.br");
const readBytes = (path: string) => readFileSync(join(directory, path));
const readJson = (path: string) => JSON.parse(readBytes(path).toString());
const importBuilt = (file: string) => import(pathToFileURL(join(ROOT, "dist", file)).href);

const NARROWBODY = "examples/flights/narrowbody.json";
const POSITIONED = "examples/flights/positioned.json";
const WITHOUT_LOAD = "examples/templates/flight-without-load.yaml";
const LOAD_LIST = "examples/templates/load-list.csv";

describe("the library", () => {
  const createInput = (path: string) => ({
    flight: readBytes(path),
    aircraft: (id: string) => readBytes(`examples/aircraft/${id}.json`),
  });

  it("reads, plans, checks and renders", async () => {
    const { checkFlight, isSafe, planFlight, readAircraft, readFlight, renderDocuments } =
      await importBuilt("index.js");
    const { aircraft, warnings } = await readAircraft(
      readBytes("examples/aircraft/narrowbody-freighter.json"),
    );
    expect([aircraft.id, warnings]).toEqual(["narrowbody-freighter", []]);
    const input = { flight: readBytes(WITHOUT_LOAD), load: readBytes(LOAD_LIST), aircraft };
    expect((await readFlight(input)).flight.load).toHaveLength(4);

    const plan = await planFlight(input, { effort: "quick", timeLimit: 5 });
    expect([isSafe(plan), plan.leftBehind]).toEqual([true, []]);
    const documents = await renderDocuments(input, plan, { edition: 2, time: new Date(0) });
    expect(documents.map(({ path }) => path)).toEqual(expect.arrayContaining(LEG_DOCUMENTS));
    expect((await checkFlight(createInput(POSITIONED))).status).toBe("feasible");
  });

  it("rejects invalid input with an InputError", async () => {
    const { InputError, readFlight } = await importBuilt("index.js");
    const error = await readFlight({ flight: "{" }).catch((rejection) => rejection);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ file: "flight", errors: [{ path: "", line: 1 }] });
  });

  it("opens each stored plan, and renders the safe ones", async () => {
    const { isSafe, renderDocuments } = await importBuilt("index.js");
    const schema = JSON.parse(readFileSync(join(ROOT, "schemas", "plan.schema.json"), "utf8"));
    const isPlan = new Ajv({ strict: false }).compile(schema);
    const rendered = [];
    for (const name of readdirSync(join(directory, "examples/flights"))) {
      const path = `examples/flights/${name}`;
      const { flight, legs } = readJson(path);
      const plan = readJson(`out/${DATE}/${flight}-${legs[0].from}/plan.json`);
      expect(isPlan(plan), name).toBe(true);
      if (isSafe(plan)) {
        rendered.push(...(await renderDocuments(createInput(path), plan)).map((document) => document.path));
      }
    }
    const stored = listFilesRecursively(join(directory, "out")).filter((path) => !path.endsWith("plan.json"));
    expect(rendered.sort()).toEqual(stored.map((path) => path.split("/").slice(2).join("/")).sort());
  });

  it("exports the CDK constructs", async () => {
    expect(Object.keys(await importBuilt("cdk.js"))).toEqual(
      expect.arrayContaining([
        "DropFolder",
        "Monitoring",
        "NightlyRun",
        "Planner",
        "PlanningApi",
        "TrimlineStack",
      ]),
    );
  });
});

describe("the CLI", () => {
  const runCli = (line: string) => runTrimline(line.split(" "), directory);

  it("plans into the stored output directory with every flag", () => {
    const { status, stdout } = runCli(
      `plan ${NARROWBODY} examples/flights/no-safe-plan.json --aircraft examples/aircraft --out out --edition 2 --json --jobs 2 --effort quick --time-limit 20`,
    );
    expect([status, parseJsonLines(stdout).map((plan) => plan.status)]).toEqual([
      1,
      ["optimal", "infeasible"],
    ]);
    expect(listFilesRecursively(join(directory, `out/${DATE}/XX505-CVG`))).toEqual([
      ...LEG_DOCUMENTS,
      "plan.json",
    ]);
  });

  it("checks, validates and writes its examples", () => {
    expect(runCli(`check ${POSITIONED} --aircraft examples/aircraft --out checked --json`).status).toBe(0);
    const { stdout } = runCli(
      `validate ${WITHOUT_LOAD} --load ${LOAD_LIST} --aircraft examples/aircraft --json`,
    );
    expect(parseJsonLines(stdout)).toMatchObject([{ file: WITHOUT_LOAD, kind: "flight", warnings: [] }]);
    expect(runCli("init mine").status).toBe(0);
    expect(existsSync(join(directory, "mine/aircraft/narrowbody-freighter.json"))).toBe(true);
    expect(runCli("plan missing.json").status).toBe(2);
    expect(runCli("serve --help").stdout).toContain("--bucket");
  });
});

describe("serve with the stored data directory", () => {
  let url: string;
  beforeAll(async () => {
    const args = [BIN, "serve", "--port", "0", "--data", "data"];
    const server = spawn(process.execPath, args, { cwd: directory, stdio: ["ignore", "pipe", "inherit"] });
    const exited = once(server, "exit");
    const [line] = await Promise.race([once(createInterface(server.stdout), "line"), exited]);
    [url] = String(line).match(/http:\S+/);
    return async () => {
      server.kill();
      await exited;
    };
  });

  const FLIGHTS = `/v1/flights/${DATE}`;
  const fetchPath = (path: string, headers = {}) => fetch(url + path, { headers });
  const fetchJson = async (path: string) => (await fetchPath(path)).json();
  const postPath = (path: string, body, headers = {}) => fetch(url + path, { method: "POST", body, headers });
  const createFlightBody = (flight: string) => JSON.stringify({ ...readJson(NARROWBODY), flight });
  const waitUntil = (check) => vi.waitFor(check, { timeout: 150_000, interval: 100 });

  it("lists the flights, and serves every stored file unchanged", async () => {
    const { flights } = await fetchJson(FLIGHTS);
    expect(flights.map(({ name }) => name)).toEqual(
      readdirSync(join(directory, `data/plans/${DATE}`)).sort(),
    );
    expect((await fetchJson(`${FLIGHTS}?name=XX505-CVG`)).flights).toMatchObject([
      { state: "issued", edition: 2, etag: '"2"' },
    ]);
    expect((await fetchJson(`${FLIGHTS}/XX505-CVG/editions`)).editions).toHaveLength(2);
    for (const path of listFilesRecursively(join(directory, `data/plans/${DATE}/XX303-FRA/1`))) {
      const response = await fetchPath(`${FLIGHTS}/XX303-FRA/editions/1/${path}`);
      const stored = readBytes(`data/plans/${DATE}/XX303-FRA/1/${path}`);
      expect(Buffer.from(await response.arrayBuffer()).equals(stored), path).toBe(true);
    }
    expect(await fetchJson(`${FLIGHTS}/XX101-FRA`)).toEqual(
      readJson(`data/plans/${DATE}/XX101-FRA/1/plan.json`),
    );
    expect((await fetchPath(`${FLIGHTS}/XX101-FRA`, { "if-none-match": '"1"' })).status).toBe(304);
    expect((await fetchPath(`${FLIGHTS}/XX404-AMS`)).status).toBe(409);
    const [request] = readdirSync(join(directory, "data/requests"));
    expect(await fetchJson(`/v1/requests/${request}`)).toMatchObject({ flight: "XX202" });
  });

  it.each([
    "examples/flights/all-fits.json",
    "examples/flights/dangerous-goods.json",
    "examples/flights/route.json",
    "examples/flights/bulk.json",
    "examples/templates/flight-block.xlsx",
    "narrowbody-final.json",
  ])("recognises %s as unchanged", async (path) => {
    const { headers } = await postPath("/v1/plans", readBytes(path), {
      "content-type": "application/octet-stream",
    });
    expect(headers.get("trimline-outcome")).toBe("unchanged");
  });

  it("continues the edition numbers, and honours preconditions", async () => {
    const changed = JSON.stringify({ ...readJson("examples/flights/passenger.json"), remarks: "Changed" });
    expect((await postPath("/v1/plans", changed, { "if-none-match": "*" })).status).toBe(412);
    const { status, headers } = await postPath("/v1/plans", changed, { "if-match": '"1"' });
    expect([status, headers.get("etag"), headers.get("trimline-edition")]).toEqual([201, '"2"', "2"]);
    expect(readJson(`data/plans/${DATE}/XX606-LHR/latest.json`)).toMatchObject({
      state: "issued",
      edition: 2,
    });
  });

  it("reads, checks and dry-runs a flight, and issues manual placements", async () => {
    const form = new FormData();
    form.set("flight", new Blob([readBytes(WITHOUT_LOAD)]));
    form.set("load", new Blob([readBytes(LOAD_LIST)]));
    expect((await (await postPath("/v1/readings?purpose=plan", form)).json()).flight.load).toHaveLength(4);
    expect((await (await postPath("/v1/checks?name=a.json", readBytes(POSITIONED))).json()).status).toBe(
      "feasible",
    );
    const plan = await (await postPath("/v1/plans?dryRun=true", createFlightBody("XX1"))).json();
    const placements = plan.legs.map((leg) => leg.placements);
    const edition = JSON.stringify({ flight: JSON.parse(createFlightBody("XX1")), placements, warnings: [] });
    expect((await postPath("/v1/editions", edition, { "content-type": "application/json" })).status).toBe(
      201,
    );
    expect((await fetchJson("/openapi.json")).openapi).toMatch(/^3\.1/);
  });

  it("processes an asynchronous request, an inbox upload and a nightly run through the queue", async () => {
    const response = await postPath("/v1/plans", createFlightBody("XX2"), { prefer: "respond-async" });
    expect(response.status).toBe(202);
    await waitUntil(async () => expect((await fetchPath(response.headers.get("location"))).status).toBe(200));
    writeFiles(directory, { "data/inbox/new.json": createFlightBody("XX3") });
    await waitUntil(() =>
      expect(readJson("data/outbox/inbox/new.json.json")).toMatchObject({ outcome: "planned" }),
    );
    writeFiles(directory, { [`data/schedule/${DATE}/new.json`]: createFlightBody("XX4") });
    expect(await (await postPath(`/local/nights/${DATE}`, "")).json()).toMatchObject({ inputs: 3 });
    await waitUntil(() => {
      const { complete, flights } = readJson(`data/reports/${DATE}.json`);
      expect([complete, flights.map((row) => row.edition)]).toEqual([true, [1, 1, 1]]);
    });
  });

  it("serves and accepts aircraft data", async () => {
    expect(JSON.stringify(await fetchJson("/v1/aircraft"))).toContain("narrowbody-bulk");
    const aircraft = await fetchJson("/v1/aircraft/narrowbody-bulk");
    const body = JSON.stringify({ ...aircraft, revision: "next" });
    expect((await fetch(`${url}/v1/aircraft/narrowbody-bulk`, { method: "PUT", body })).status).toBe(200);
    expect((await fetchJson("/v1/aircraft/narrowbody-bulk")).revision).toBe("next");
  });
});
