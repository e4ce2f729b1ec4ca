import { beforeEach, expect, it } from "vitest";
import { buildFlight } from "../functions/support/flights.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";
import { listCodes } from "../support/diagnostics.ts";

const harness = useServiceHarness({ isDirect: true });
const RECORD_KEY = "ledger/2026-03-01/XX123-AAA.json";
const WARNING = "ROW 3 IS HIDDEN.";
const NOTE = "File note: COLOUR WAS IGNORED.";

beforeEach(async () => {
  await harness.post("/v1/plans", buildFlight());
  const time = harness.now().toISOString();
  const arrival = { channel: "api", time, id: "1" };
  const identity = { flight: "XX123", date: "2026-03-01", origin: "AAA" };
  harness.putObject(RECORD_KEY, {
    version: 2,
    flight: identity,
    revision: 1,
    changes: [
      {
        state: "issued",
        edition: 1,
        status: "optimal",
        time,
        cause: "input",
        arrival,
        final: [false],
        files: [],
      },
    ],
    steps: [],
    newest: { arrival, answer: { outcome: "planned", flight: identity, edition: 1, plan: "plan.json" } },
    arrivals: { flight: arrival },
    accepted: { flight: buildFlight(), warnings: [WARNING, NOTE], listWarnings: { uws: [WARNING] } },
    departed: [],
    unapplied: [],
  });
});

it("a version 2 record's warning is printed once on the next loadsheet, and its file note is not", async () => {
  harness.options.render = undefined;
  const { json } = await harness.postStep("finalise");
  expect(listCodes(json.diagnostics)).toEqual(["stored.warning", "stored.note", "final.fieldsMissing"]);
  expect(json.warnings).toEqual([WARNING, NOTE, json.diagnostics[2].message]);
  expect(harness.readCurrentFile("loadsheet.txt").match(/HIDDEN|COLOUR/g)).toEqual(["HIDDEN"]);
  expect(harness.readJson(RECORD_KEY).version).toBe(3);
});

it("a stored receipt's error gets a code, and keeps its path, line and message", async () => {
  const id = "0b7f6c0e-3c0f-4d53-9a55-0d5c1f1f7a11";
  const error = { path: "load[0].weight", line: 3, message: "50 kg is below the tare." };
  harness.putObject(`outbox/requests/${id}.json`, { version: 1, outcome: "refused", errors: [error] });
  expect((await harness.get(`/v1/requests/${id}`)).json).toMatchObject({
    status: 400,
    errors: [{ ...error, code: "stored.error" }],
  });
});
