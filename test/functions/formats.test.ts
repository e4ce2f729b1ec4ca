import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, it } from "vitest";
import { encodeMultipartForm } from "./support/gateway.ts";
import { useServiceHarness } from "./support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });

const readExampleBytes = (path: string) => readFileSync(new URL(`../../examples/${path}`, import.meta.url));
const binaryOptions = { headers: { "content-type": "application/octet-stream" } };

/** Omits the solver statistics and the changes from the previous plan. */
const toComparablePlan = (plan) => ({ ...plan, solver: undefined, changes: undefined });

beforeEach(async () => {
  await harness.ingest(
    "aircraft/narrowbody-freighter.json",
    readExampleBytes("aircraft/narrowbody-freighter.json"),
  );
});

describe("a load list", () => {
  it.each(["flight-flat.xlsx", "flight-block.xlsx", "flight-flat.csv", "flight.yaml"])(
    "as %s produces the same plan as its JSON, through the inbox and the API",
    async (name) => {
      const bytes = readExampleBytes(`templates/${name}`);
      const receipt = await harness.ingest("inbox/no-extension", bytes);
      const inboxPlan = harness.readJson(receipt.plan);
      const json = harness.readJson(receipt.plan.replace("plan.json", "flight.json"));
      expect(inboxPlan.legs[0].placements.length).toBeGreaterThan(3);

      for (const body of [bytes, json]) {
        const response = await harness.post("/v1/plans?dryRun=true", body, binaryOptions);
        expect(toComparablePlan(response.json)).toEqual(toComparablePlan(inboxPlan));
        expect((await harness.post("/v1/plans", body, binaryOptions)).headers["trimline-outcome"]).toBe(
          "unchanged",
        );
      }
    },
  );

  it("as a CPM in a form is added to its flight, and is reparsed after an aircraft change", async () => {
    const { body, headers } = await encodeMultipartForm(
      ["flight", "flight.yaml", readExampleBytes("templates/flight-without-load.yaml").toString()],
      ["load", "cpm.txt", readExampleBytes("templates/load-cpm.txt").toString()],
    );
    const { status, json } = await harness.post("/v1/plans", body, { headers });
    expect(status).toBe(201);
    expect(json.legs[0].placements.length).toBeGreaterThan(3);

    const aircraft = {
      ...JSON.parse(readExampleBytes("aircraft/narrowbody-freighter.json").toString()),
      revision: "next",
    };
    await harness.ingest("aircraft/narrowbody-freighter.json", aircraft);
    const nextResponse = await harness.get("/v1/flights/2027-03-01/XX126-CVG");
    expect(nextResponse.headers.etag).toBe('"2"');
    expect(nextResponse.json.legs[0].placements).toEqual(json.legs[0].placements);
  });

  it("withdraws the plan if it is truncated but identifies its flight", async () => {
    const bytes = readExampleBytes("flights/narrowbody.json");
    await harness.ingest("inbox/a.json", bytes);
    expect((await harness.ingest("inbox/a.json", bytes.subarray(0, -40))).outcome).toBe("refused");
    expect(harness.readLatest("plans/2027-03-01/XX505-CVG").state).toBe("withdrawn");
  });
});
