import { describe, expect, it } from "vitest";
import { createAircraftFile, createPosition, createUld } from "../../support/factories.ts";
import {
  buildAircraftWithoutC,
  buildFlight,
  buildHeavierAircraft,
  buildUnsafeFlight,
  FLIGHT_PREFIX,
} from "../support/flights.ts";
import { useServiceHarness } from "../support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });

function readPosition(edition: number) {
  return harness.readJson(`${FLIGHT_PREFIX}/${edition}/plan.json`).legs[0].placements[0].position;
}

/** Runs `action` just before the first call that satisfies `isMatch`. */
function runBeforeCall(isMatch, action) {
  harness.intercept = async (call, send) => {
    if (isMatch(call)) {
      harness.intercept = undefined;
      await action();
    }
    return send();
  };
}

describe("an aircraft update", () => {
  it.each([
    ["the bucket as JSON", () => harness.ingest("aircraft/small.json", buildHeavierAircraft())],
    [
      "the bucket as YAML",
      () => harness.ingest("aircraft/small.yaml", `---\n${JSON.stringify(buildHeavierAircraft())}`),
    ],
    ["the API", () => harness.request("PUT", "/v1/aircraft/small", { body: buildHeavierAircraft() })],
  ])("through %s issues a new edition with the updated weights", async (_, updateAircraft) => {
    await harness.ingest("inbox/a.json", buildFlight(1000));
    await updateAircraft();
    await harness.drainQueue();
    expect(harness.listEditionWeights()).toEqual([11_000, 11_500]);
    expect(harness.readJson(`${FLIGHT_PREFIX}/2/aircraft.json`).revision).toBe("dow 10500");
    expect(harness.listKeys("outbox/aircraft/").map((key) => harness.readJson(key).outcome)).toEqual([
      "accepted",
    ]);
    expect(await harness.ingest("inbox/a.json", buildFlight(1000))).toMatchObject({
      outcome: "unchanged",
      edition: 2,
    });
  });

  it("keeps placements that are still safe, although others would now trim better", async () => {
    await harness.ingest("inbox/a.json", buildFlight(1000));
    await harness.ingest("aircraft/small.json", createAircraftFile({ target: { arm: 1100 } }));
    expect(readPosition(2)).toBe("C");
    await harness.ingest("inbox/a.json", buildFlight(1001));
    expect(readPosition(3)).toBe("E");
  });

  it.each([
    ["is gone", buildAircraftWithoutC()],
    [
      "takes less",
      createAircraftFile({
        positions: [createPosition("B", 800), createPosition("C", 1000, { maxWeight: 900 })],
      }),
    ],
  ])("replans when the position %s", async (_, aircraft) => {
    await harness.ingest("inbox/a.json", buildFlight(1000));
    await harness.ingest("aircraft/small.json", aircraft);
    expect(readPosition(2)).toMatch(/^[BD]$/);
  });

  it("withdraws a flight that becomes invalid, and reissues it when the update is reverted", async () => {
    await harness.ingest(
      "inbox/a.json",
      buildFlight(0, { load: [createUld("P1", 1000, { position: "C" })] }),
    );
    await harness.ingest("aircraft/small.json", buildAircraftWithoutC());
    expect(harness.readLatest().state).toBe("withdrawn");
    expect(harness.readReceipt("inbox/a.json").outcome).toBe("refused");
    expect(harness.metrics).toContainEqual(["PlanWithdrawnByAircraft", 1]);
    await harness.ingest("aircraft/small.json", createAircraftFile());
    expect(harness.readLatest()).toMatchObject({ state: "issued", edition: 2 });
    expect(harness.readReceipt("inbox/a.json")).toMatchObject({ outcome: "planned", edition: 2 });
  });

  it.each([
    ["had no safe plan", buildUnsafeFlight(), "small"],
    ["named an aircraft that was not there yet", buildUnsafeFlight({ aircraft: "strong" }), "strong"],
  ])("plans a flight that %s, and corrects its receipt", async (_, file, id) => {
    await harness.ingest("inbox/a.json", file);
    expect(harness.readLatest().state).toBe("withdrawn");
    const positions = [createPosition("C", 1000, { maxWeight: 4000 })];
    await harness.ingest(`aircraft/${id}.json`, createAircraftFile({ id, positions }));
    expect(harness.listEditionWeights()).toEqual([14_000]);
    expect(harness.readReceipt("inbox/a.json")).toMatchObject({ outcome: "planned", edition: 1 });
  });

  it("applies only to flights on that stored aircraft, from yesterday in the airline's time zone", async () => {
    // Just after noon UTC on 28 February, it is 1 March in Auckland.
    harness.options.timeZone = "Pacific/Auckland";
    harness.putObject("aircraft/other.json", createAircraftFile({ id: "other" }));
    await harness.receive();
    const flights = [
      { date: "2026-02-27" },
      { date: "2026-02-28" },
      { date: "2026-03-01" },
      { date: "2027-01-01" },
      { flight: "XX1", aircraft: "other" },
      { flight: "XX2", aircraft: createAircraftFile() },
    ].map((fields) => buildFlight(1000, fields));
    for (const file of flights) {
      await harness.ingest("inbox/a.json", file);
    }
    await harness.ingest("aircraft/small.json", buildHeavierAircraft());
    const editions = flights.map(
      (file) => harness.readLatest(`plans/${file.date}/${file.flight}-AAA`).edition,
    );
    expect(editions).toEqual([1, 2, 2, 2, 1, 1]);
  });

  it("corrects every receipt that refers to a withdrawn plan", async () => {
    const file = buildFlight(2500, { load: [createUld("P1", 2500, { mustFly: true })] });
    await harness.ingest("inbox/a.json", file);
    await harness.ingest("inbox/again.json", file);
    await harness.ingest("aircraft/small.json", buildHeavierAircraft(24_000));
    expect(["a", "again"].map((name) => harness.readReceipt(`inbox/${name}.json`).outcome)).toEqual([
      "unsafe",
      "unsafe",
    ]);
  });

  it("issues no edition for a whitespace change or a duplicate event", async () => {
    await harness.ingest("inbox/a.json", buildFlight(1000));
    await harness.ingest("aircraft/small.json", JSON.stringify(createAircraftFile(), null, 2));
    const message = await harness.upload("aircraft/small.json", buildHeavierAircraft());
    await harness.drainQueue(message, message);
    expect(harness.listEditionWeights()).toEqual([11_000, 11_500]);
  });

  it("does not change the submission time of a flight's input", async () => {
    await harness.ingest("inbox/a.json", buildFlight(1000));
    const pendingMessage = await harness.upload("inbox/b.json", buildFlight(2000));
    await harness.ingest("aircraft/small.json", buildHeavierAircraft());
    await harness.drainQueue(pendingMessage);
    expect(harness.listEditionWeights()).toEqual([11_000, 11_500, 12_500]);
  });

  it("applies to a flight that was being solved on the old data", async () => {
    const message = await harness.upload("inbox/a.json", buildFlight(1000));
    runBeforeCall(
      ({ input }) => input.Key?.startsWith("ledger/"),
      () => harness.ingest("aircraft/small.json", buildHeavierAircraft()),
    );
    await harness.drainQueue(message);
    expect(harness.listEditionWeights()).toEqual([11_500]);
  });

  it("applies to a flight stored with the old data just after the flights were listed", async () => {
    const message = await harness.upload("inbox/a.json", buildFlight(1000));
    runBeforeCall(
      ({ isWrite }) => isWrite,
      () => harness.ingest("aircraft/small.json", buildHeavierAircraft()),
    );
    await harness.drainQueue(message);
    expect(harness.listEditionWeights()).toEqual([11_000, 11_500]);
    expect(harness.readReceipt("inbox/a.json").edition).toBe(2);
  });
});

describe("an invalid aircraft file", () => {
  it.each([
    [
      "aircraft/small.json",
      { ...createAircraftFile(), tanks: [] },
      { path: "tanks", code: "value.tooFewEntries" },
    ],
    [
      "aircraft/small.json",
      createAircraftFile({ id: "large" }),
      {
        path: "id",
        code: "upload.aircraftIdMismatch",
        parameters: { expectedId: "small", receivedId: "large" },
      },
    ],
    ["aircraft/small.txt", createAircraftFile(), { code: "upload.invalidAircraftKey" }],
    ["aircraft/old/small.json", createAircraftFile(), { code: "upload.invalidAircraftKey" }],
  ])("at %s is rejected, and changes no flight", async (key, file, error) => {
    await harness.ingest("inbox/a.json", buildFlight(1000));
    const { outcome, errors, diagnostics } = await harness.ingest(key, file);
    expect(outcome).toBe("refused");
    expect(errors[0]).toMatchObject(error);
    expect(diagnostics[0]).toMatchObject({ ...error, severity: "error" });
    expect(harness.readLatest()).toMatchObject({ state: "issued", edition: 1 });
  });

  it("causes new inputs to be rejected with its errors until it is corrected", async () => {
    await harness.ingest("inbox/a.json", buildFlight(1000));
    await harness.ingest("aircraft/small.yaml", "version: 1\nid: small\n");
    const { errors } = await harness.ingest("inbox/a.json", buildFlight(2000));
    expect(errors[0]).toMatchObject({
      path: "aircraft",
      code: "aircraft.storedDataInvalid",
      parameters: { key: "aircraft/small.yaml" },
    });
    expect(errors).toContainEqual(expect.objectContaining({ path: "aircraft.tanks", code: "field.missing" }));
    expect(errors.map(({ code }) => code)).not.toContain("aircraft.notFound");
    expect(harness.readLatest().state).toBe("withdrawn");
    await harness.ingest("aircraft/small.json", buildHeavierAircraft());
    expect(harness.listEditionWeights()).toEqual([11_000, 12_500]);
  });

  it("is superseded when the other format's file is newer", async () => {
    const olderMessage = await harness.upload("aircraft/small.yaml", buildHeavierAircraft());
    await harness.ingest("aircraft/small.json", createAircraftFile());
    await harness.drainQueue(olderMessage);
    expect(harness.readReceipt("aircraft/small.yaml").outcome).toBe("superseded");
  });
});
