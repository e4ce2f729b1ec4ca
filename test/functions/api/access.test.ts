import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { handle } from "hono/aws-lambda";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { identifyCaller } from "../../../functions/api/access/caller.ts";
import { createApi } from "../../../functions/api/app.ts";
import { ACCESS_SETTINGS, startDeployment } from "../site/deployment.ts";
import {
  buildEditionBody,
  buildFlight,
  buildTwoLegFlight,
  FLIGHT_URL,
  updateFlightItem,
} from "../support/flights.ts";
import { useServiceHarness } from "../support/service-harness.ts";
import { ACCESS_TABLE } from "./access-table.ts";

const harness = useServiceHarness({ isDirect: true });
beforeEach(() => void Object.assign(harness.options, { access: ACCESS_SETTINGS }));

/** Returns claims in the format that API Gateway passes to the handler. */
const signInAs = (role: string, stations = "[*]") => ({
  claims: { sub: role, groups: `[staff trimline-${role}]`, stations },
});
const signInAt = (station: string) => signInAs("controller", `[ZZZ ${station}]`);
const listWrites = () => harness.calls.filter(({ isWrite }) => isWrite);

describe("roles", () => {
  it("ACCESS_TABLE covers every route", async () => {
    const { paths } = (await harness.get("/openapi.json", signInAs("reader"))).json;
    const routes = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    );
    expect(new Set(ACCESS_TABLE.map(({ route }) => route))).toEqual(
      new Set([...routes, "GET /openapi.json"]),
    );
  });

  it.each(["reader", "controller", "keeper", "stranger"])(
    "allows a %s exactly the routes in ACCESS_TABLE",
    async (role) => {
      const allowedRoutes = [];
      for (const { route, method, path } of ACCESS_TABLE) {
        const { status } = await harness.request(method, path, {
          ...signInAs(role),
          body: method === "GET" ? undefined : {},
        });
        expect(status, route).toBeLessThan(500);
        if (status !== 403) {
          allowedRoutes.push(route);
        }
      }
      const expectedEntries = ACCESS_TABLE.filter(
        ({ route, roles }) => roles.includes(role) || route === "GET /v1/caller",
      );
      expect(allowedRoutes).toEqual(expectedEntries.map(({ route }) => route));
    },
  );

  it("names the missing role in a 403, and stores nothing", async () => {
    const { status, json } = await harness.post("/v1/plans", buildFlight(), signInAs("keeper"));
    expect([status, json.detail]).toEqual([
      403,
      expect.stringContaining("role controller; your sign-in has keeper"),
    ]);
    expect((await harness.post("/v1/plans", buildFlight())).status).toBe(403);
    expect((await harness.post("/v1/%70lans", buildFlight(), signInAs("reader"))).status).toBe(403);
    expect(listWrites()).toEqual([]);
  });

  it("allows any valid token when no roles are configured", async () => {
    Object.assign(harness.options, { access: {} });
    expect((await harness.post("/v1/plans", buildFlight(), signInAs("stranger", "[]"))).status).toBe(201);
  });

  it.each([
    ["[a trimline-reader trimline-keeper]", ["reader", "keeper"]],
    ["trimline-keeper", ["keeper"]],
    ["a,trimline-keeper", ["keeper"]],
    ['["ops", "trimline-keeper"]', ["controller", "keeper"]],
    [["ops"], ["controller"]],
    ["[trimline-keepers not-ops trimline-controller]", []],
    [undefined, []],
  ])("maps the claim %j to %j when the controller group is ops", (groups, roles) => {
    expect(
      identifyCaller({ jwt: { claims: { groups } } }, { roles: { claim: "groups", controller: "ops" } }),
    ).toEqual({ roles });
  });

  it("identifies a signed request by its ARN", () => {
    const userArn = "arn:aws:sts::123456789012:assumed-role/LoadControl/duty";
    expect(identifyCaller({ iam: { userArn } }, {}).id).toBe(userArn);
  });
});

describe("stations", () => {
  const DAY_URL = "/v1/flights/2026-03-01";
  const buildHeavierRoute = () => updateFlightItem(buildTwoLegFlight(), "P3", { weight: 700 });
  beforeEach(async () => {
    expect((await harness.post("/v1/plans", buildTwoLegFlight(), signInAt("AAA"))).status).toBe(201);
    harness.calls = [];
  });

  it("shows a flight only to the stations on its route", async () => {
    const paths = ["", "/editions", "/editions/1/plan.json", "/editions/1/1-AAA/cpm.txt"];
    for (const [caller, status] of [
      [signInAt("AAA"), 200],
      [signInAt("ccc"), 200],
      [signInAt("DDD"), 403],
      [signInAs("reader", ""), 403],
    ] as const) {
      for (const path of paths) {
        expect((await harness.get(FLIGHT_URL + path, caller)).status, path).toBe(status);
      }
      for (const path of [DAY_URL, `${DAY_URL}?name=XX123-AAA`]) {
        expect((await harness.get(path, caller)).json.flights).toHaveLength(status === 200 ? 1 : 0);
      }
    }
  });

  it("hides a flight's dry run, capacity and async result from other stations", async () => {
    const headers = { prefer: "respond-async" };
    const { location } = (
      await harness.post("/v1/plans", buildHeavierRoute(), { ...signInAt("AAA"), headers })
    ).headers;
    await harness.drainQueue();
    expect((await harness.get(location, signInAt("DDD"))).status).toBe(403);
    expect((await harness.get(location, signInAt("BBB"))).status).toBeLessThan(400);
    for (const path of ["/v1/plans?dryRun=true", "/v1/capacity"]) {
      expect((await harness.post(path, buildTwoLegFlight(), signInAt("DDD"))).status, path).toBe(403);
    }
  });

  it.each(["BBB", "DDD"])(
    "rejects every write from %s while the flight is at AAA, including invalid input",
    async (station) => {
      const positions = [harness.readPositions(0), harness.readPositions(1)];
      const requests = [
        ["/v1/plans", buildHeavierRoute()],
        ["/v1/plans", buildHeavierRoute(), { prefer: "respond-async" }],
        ["/v1/plans", updateFlightItem(buildTwoLegFlight(), "P1", { weight: -1 })],
        ["/v1/plans", buildFlight(1000, { flight: "XX9" })],
        ["/v1/editions", buildEditionBody(buildHeavierRoute(), ...positions), { "if-match": "*" }],
        [`${FLIGHT_URL}/finalise`, { leg: 1 }],
        [`${FLIGHT_URL}/changes`, { leg: 1, requestId: "1", changes: [{ id: "P1", weight: 900 }] }],
        [`${FLIGHT_URL}/depart`, { leg: 1 }],
        [`${FLIGHT_URL}/cancel`, {}],
        [`${FLIGHT_URL}/reopen`, {}],
      ] as const;
      for (const [path, body, headers] of requests) {
        expect((await harness.post(path, body, { ...signInAt(station), headers })).status, path).toBe(403);
      }
      expect(listWrites()).toEqual([]);
    },
  );

  it("transfers write access to the next station when a leg departs", async () => {
    await harness.postStep("finalise", { leg: 1 }, signInAt("AAA"));
    expect((await harness.postStep("depart", { leg: 1 }, signInAt("AAA"))).status).toBe(200);
    expect((await harness.postStep("cancel", {}, signInAt("AAA"))).status).toBe(403);
    expect((await harness.postStep("finalise", { leg: 2 }, signInAt("AAA"))).status).toBe(403);
    expect((await harness.post("/v1/plans", buildHeavierRoute(), signInAt("BBB"))).status).toBe(201);
    expect((await harness.postStep("finalise", { leg: 2 }, signInAt("BBB"))).status).toBe(201);
  });
});

describe("behind a mock JWT authoriser", () => {
  const pageDirectory = mkdtempSync(join(tmpdir(), "trimline-test-"));
  let deployment: Awaited<ReturnType<typeof startDeployment>>;
  beforeAll(async () => {
    deployment = await startDeployment({
      pageDirectory,
      api: (event) => handle(createApi(harness.serviceOptions))(event),
    });
  });
  afterAll(async () => {
    await deployment.close();
    rmSync(pageDirectory, { recursive: true });
  });

  it.each([
    ["a controller's token", "controller", {}, 201],
    ["an expired token", "controller", { exp: 1 }, 401],
    ["a token for another audience", "controller", { aud: "payroll" }, 401],
    ["a token without the scope", "controller", { scope: "openid" }, 403],
    ["a reader's token", "reader", {}, 403],
    ["another station's token", "jfk-controller", {}, 403],
  ] as const)("%s", async (_name, login, claims, status) => {
    const headers = { authorization: `Bearer ${await deployment.token(login, claims)}` };
    const response = await fetch(`${deployment.url}/v1/plans`, {
      method: "POST",
      body: JSON.stringify(buildFlight()),
      headers,
    });
    expect(response.status).toBe(status);
    expect(harness.readLatest()?.edition).toBe(status === 201 ? 1 : undefined);
  });
});
