// version-1.json is a snapshot of a bucket and a queue that the first release left with work in progress. Never
// regenerate it: every later release must resume from it.

import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, it } from "vitest";
import { useServiceHarness } from "../functions/support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });
const stored = JSON.parse(readFileSync(new URL("version-1.json", import.meta.url), "utf8"));

beforeEach(async () => {
  for (const [key, { modified, text }] of Object.entries(stored.objects)) {
    harness.putObject(key, text, new Date(modified));
  }
  await harness.receive();
  harness.time = Date.parse("2026-02-28T18:00:00Z");
});

describe("a version 1 bucket", () => {
  it("lists its flights, and completes its partly written edition", async () => {
    expect(harness.readLatest("plans/2026-03-01/XX3-AAA")).toBeUndefined();
    expect((await harness.get("/v1/flights/2026-03-01")).json.flights).toMatchObject([
      { name: "XX1-AAA", state: "issued", edition: 1, summary: { load: 1000 } },
      { name: "XX2-AAA", state: "withdrawn" },
      { name: "XX3-AAA", state: "issued", edition: 1 },
    ]);
    expect(harness.listEditionWeights("plans/2026-03-01/XX3-AAA")).toEqual([13_000]);
    const { body } = await harness.get("/v1/flights/2026-03-01/XX1-AAA/editions/1/loadsheet.txt");
    expect(body).toBe(stored.objects["plans/2026-03-01/XX1-AAA/1/loadsheet.txt"].text);
  });

  it("recognises a known input, and continues the edition numbers for new aircraft data", async () => {
    expect((await harness.ingest("inbox/again.json", stored.objects["inbox/1.json"].text)).outcome).toBe(
      "unchanged",
    );
    const aircraft = JSON.parse(stored.objects["aircraft/small.json"].text);
    await harness.ingest("aircraft/small.json", { ...aircraft, dryOperating: { weight: 10_500, arm: 1000 } });
    expect(harness.listEditionWeights("plans/2026-03-01/XX1-AAA")).toEqual([11_000, 11_500]);
  });

  it("has its queued messages processed", async () => {
    await harness.drainQueue(...stored.messages.map((body) => ({ body })));
    expect(harness.readJson("reports/2026-03-02.json")).toMatchObject({
      complete: true,
      counts: { refused: 1, planned: 1 },
    });
    expect(harness.listEditionWeights("plans/2026-03-01/XX4-AAA")).toEqual([10_400]);
    expect(harness.readLatest("plans/2026-03-01/XX3-AAA").edition).toBe(1);
  });
});

it("a flight record of a later version causes a failure and is not modified", async () => {
  const key = "ledger/2026-03-01/XX1-AAA.json";
  harness.putObject(key, { version: 4 });
  const message = await harness.upload("inbox/again.json", stored.objects["inbox/1.json"].text);
  expect(await harness.deliver([message])).toEqual([message]);
  expect(harness.readJson(key)).toEqual({ version: 4 });
});
