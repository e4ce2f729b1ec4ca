import { describe, expect, it } from "vitest";
import { MAX_INPUT_BYTES } from "../../../shared/input/limits.ts";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { createUld } from "../../support/factories.ts";
import { buildFlight, buildInvalidFlight } from "../support/flights.ts";
import { useServiceHarness } from "../support/service-harness.ts";

const harness = useServiceHarness();

describe("S3 events", () => {
  it.each(["inbox/März 1/a+b & 100%.json", "inbox/__proto__", "inbox/a%20b?#.json"])(
    "decodes the key %s",
    async (key) => {
      expect(await harness.ingest(key, buildFlight())).toMatchObject({ input: key, outcome: "planned" });
    },
  );

  it("writes receipts for very long keys under distinct keys of at most 1,024 bytes", async () => {
    const keys = ["1", "2"].map((suffix) => `inbox/${"ł".repeat(508)}x${suffix}`);
    for (const key of keys) {
      expect(Buffer.byteLength(key)).toBe(1024);
      await harness.ingest(key, buildFlight());
    }
    const receipts = harness.listKeys("outbox/");
    expect(receipts.map((key) => harness.readJson(key).input).sort()).toEqual(keys);
    expect(receipts.filter((key) => Buffer.byteLength(key) > 1024 || key.includes("\uFFFD"))).toEqual([]);
  });

  it("ignores the test event, directory markers, deletions and keys that are not inputs", async () => {
    const directoryEvent = await harness.upload("inbox/tomorrow/", "");
    const { body } = await harness.upload("inbox/a.json", buildFlight());
    await harness.drainQueue(
      { body: JSON.stringify({ Service: "Amazon S3", Event: "s3:TestEvent", Bucket: "trimline" }) },
      directoryEvent,
      { body: body.replace("ObjectCreated:Put", "ObjectRemoved:Delete") },
      { body: body.replace("inbox", "outbox") },
    );
    expect(harness.calls).toEqual([]);
  });

  it("is never triggered by its own writes", async () => {
    await harness.deliver([await harness.upload("inbox/a.json", buildFlight())]);
    expect(harness.listEditionWeights()).toHaveLength(1);
    expect(await harness.receive()).toEqual([]);
  });

  it("rejects an empty file", async () => {
    const receipt = await harness.ingest("inbox/empty.csv", "");
    expect(receipt).toMatchObject({
      outcome: "refused",
      errors: [{ code: "file.empty" }],
    });
  });

  it("rejects an object deleted before it is read, and keeps the receipt of an object deleted afterwards", async () => {
    const unreadEvent = await harness.upload("inbox/gone.json", buildFlight(2000));
    const processedEvent = await harness.upload("inbox/read.json", buildFlight(1000));
    await harness.drainQueue(processedEvent);
    harness.remove("inbox/gone.json");
    harness.remove("inbox/read.json");
    await harness.drainQueue(unreadEvent, processedEvent);
    expect(harness.readReceipt("inbox/gone.json").errors[0].code).toBe("upload.deleted");
    expect(harness.readReceipt("inbox/read.json").outcome).toBe("planned");
  });

  it.each(["inbox/large.json", "aircraft/large.json"])(
    "rejects %s above the size limit without reading it",
    async (key) => {
      const receipt = await harness.ingest(key, Buffer.alloc(MAX_INPUT_BYTES + 1, " "));
      expect(receipt.errors).toMatchObject([{ code: "upload.tooLarge", parameters: { maxMebibytes: 4 } }]);
      expect(harness.calls.filter(({ name, input }) => name === "GetObject" && input.Key === key)).toEqual(
        [],
      );
    },
  );

  it.each([
    ["in order", [0, 1]],
    ["the newer first", [1, 0]],
  ])("plans the newer of two uploads to one key, delivered %s", async (_, order) => {
    const messages = [
      await harness.upload("inbox/a.json", buildFlight(1000)),
      await harness.upload("inbox/a.json", buildFlight(2000)),
    ];
    await harness.drainQueue(...order.map((index) => messages[index]));
    expect(harness.listEditionWeights()).toEqual([12_000]);
    expect(harness.readReceipt("inbox/a.json")).toMatchObject({ outcome: "planned", edition: 1 });
  });

  it("plans an overwritten upload from its version, and keeps the newer upload's receipt", async () => {
    const olderMessage = await harness.upload("inbox/a.json", buildFlight(1000, { flight: "XX1" }));
    harness.putObject("versions/1", buildFlight(1000, { flight: "XX1" }));
    await harness.ingest("inbox/a.json", buildFlight(2000));
    // The embedded S3 has no versioning, so the old version is served from another key.
    harness.intercept = (call, send) => {
      if (call.input.VersionId) {
        call.input.Key = `versions/${call.input.VersionId}`;
      }
      return send();
    };
    await harness.drainQueue({
      body: olderMessage.body.replace('"sequencer"', '"versionId":"1","sequencer"'),
    });
    expect(harness.listEditionWeights("plans/2026-03-01/XX1-AAA")).toEqual([11_000]);
    expect(harness.readReceipt("inbox/a.json").flight.flight).toBe("XX123");
  });
});

describe("an SQS batch", () => {
  it("fails only malformed messages, and does not retry invalid input", async () => {
    const malformed = [{ body: "not json" }, { body: '{"task":"unknown"}' }];
    const invalidEvent = await harness.upload("inbox/bad.json", buildInvalidFlight({ flight: "XX9" }));
    const validEvent = await harness.upload("inbox/good.json", buildFlight());
    expect(await harness.deliver([malformed[0], invalidEvent, validEvent, malformed[1]])).toEqual(malformed);
    expect(harness.readReceipt("inbox/bad.json").errors).toMatchObject([{ path: "load[0].weight", line: 1 }]);
    expect(harness.readReceipt("inbox/good.json").outcome).toBe("planned");
  });

  it("retries a failed message with exponential backoff", async () => {
    for (const delivery of [1, 2, 4, 5]) {
      await harness.deliver([{ body: "not json", receiptHandle: "handle" }], { delivery });
    }
    const changes = harness.calls.filter(({ name }) => name === "ChangeMessageVisibility");
    expect(changes.map(({ input }) => input.VisibilityTimeout)).toEqual([10, 40, 640, 0]);
  });

  it("limits a solve to the remaining time, and requeues a message that would get too little", async () => {
    let remainingMs = 60_000;
    const timeLimits = [];
    harness.options.plan = (parsed, options) => {
      timeLimits.push(options.maxTimeLimit);
      remainingMs = 8000;
      return planResolvedFlight(parsed, options);
    };
    const slow = await harness.upload("inbox/a.json", buildFlight(1000, { options: { timeLimit: 3600 } }));
    const next = await harness.upload("inbox/b.json", buildFlight(2000));
    const context = { getRemainingTimeInMillis: () => remainingMs };
    expect(await harness.deliver([slow, next], { context })).toEqual([next]);
    expect(timeLimits).toEqual([expect.closeTo((60 - 3.5) / 1.1)]);
  });
});

it("emits metrics for solve time, status, rejections and weight left behind in kg", async () => {
  const units = { weight: "lb", length: "in" };
  await harness.ingest(
    "inbox/a.json",
    buildFlight(0, { units, load: [createUld("P1", 1000), createUld("P2", 10_000)] }),
  );
  await harness.ingest("inbox/b.json", buildInvalidFlight());
  expect(Object.fromEntries(harness.metrics)).toEqual({
    SolveTime: expect.any(Number),
    PlanOptimal: 1,
    EditionIssued: 1,
    WeightLeftBehind: expect.closeTo(4535.9237),
    PlanWithdrawn: 1,
    InputRefused: 1,
  });
});
