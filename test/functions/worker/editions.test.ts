import { describe, expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { createAircraftFile } from "../../support/factories.ts";
import { buildFlight, buildInvalidFlight, buildUnsafeFlight, FLIGHT_PREFIX } from "../support/flights.ts";
import { useServiceHarness } from "../support/service-harness.ts";

const harness = useServiceHarness();

describe("editions", () => {
  it("stores the plan, its inputs as used, latest.json and a receipt", async () => {
    const receipt = await harness.ingest("inbox/a.json", buildFlight(1000));
    const plan = `${FLIGHT_PREFIX}/1/plan.json`;
    expect(receipt).toMatchObject({ version: 1, input: "inbox/a.json", outcome: "planned", plan });
    expect(harness.readLatest()).toMatchObject({ version: 1, state: "issued", edition: 1, plan });
    expect(harness.readJson(plan).legs[0].placements).toEqual([{ id: "P1", position: "C", weight: 1000 }]);
    expect(harness.readJson(`${FLIGHT_PREFIX}/1/flight.json`)).toEqual(buildFlight(1000));
    expect(harness.readJson(`${FLIGHT_PREFIX}/1/aircraft.json`)).toEqual(createAircraftFile());
    expect(harness.listEditionWeights()).toEqual([11_000]);
  });

  it("issues no edition for an equal flight with a different file name, whitespace or key order", async () => {
    await harness.ingest("inbox/a.json", buildFlight());
    const reordered = Object.fromEntries(
      Object.entries({ ...buildFlight(), $schema: "flight.json" }).reverse(),
    );
    const receipt = await harness.ingest("inbox/b.txt", JSON.stringify(reordered, null, 4));
    expect(receipt).toMatchObject({ outcome: "unchanged", plan: `${FLIGHT_PREFIX}/1/plan.json` });
    expect(harness.listEditionWeights()).toEqual([11_000]);
  });

  it("issues three editions for the inputs A, B, A", async () => {
    for (const weight of [1000, 2000, 1000]) {
      await harness.ingest("inbox/a.json", buildFlight(weight));
    }
    expect(harness.listEditionWeights()).toEqual([11_000, 12_000, 11_000]);
    expect(harness.readLatest().edition).toBe(3);
  });

  it("supersedes an older input that is delivered after a newer input", async () => {
    const olderMessage = await harness.upload("inbox/old.json", buildFlight(1000));
    await harness.ingest("inbox/new.json", buildFlight(2000));
    await harness.drainQueue(olderMessage);
    expect(harness.readReceipt("inbox/old.json").outcome).toBe("superseded");
    expect(harness.listEditionWeights()).toEqual([12_000]);
  });

  it("counts an unchanged input as the newest submission", async () => {
    await harness.ingest("inbox/first.json", buildFlight(1000));
    const middleMessage = await harness.upload("inbox/between.json", buildFlight(2000));
    await harness.ingest("inbox/again.json", buildFlight(1000));
    await harness.drainQueue(middleMessage);
    expect(harness.readReceipt("inbox/between.json").outcome).toBe("superseded");
    expect(harness.listEditionWeights()).toEqual([11_000]);
  });

  it.each([
    ["inbox", "api"],
    ["api", "inbox"],
  ])("resolves a timestamp tie in favour of the API, when processed as %s then %s", async (...order) => {
    const time = harness.now();
    const senders = {
      inbox: () => harness.ingest("inbox/a.json", buildFlight(1000), time),
      api: () => harness.post("/v1/plans", buildFlight(2000), { time }),
    };
    for (const channel of order) {
      await senders[channel]();
    }
    expect(harness.listEditionWeights().at(-1)).toBe(12_000);
  });

  it("writes one receipt with the first outcome when events are duplicated and reordered", async () => {
    const first = await harness.upload("inbox/1.json", buildFlight(1000));
    const second = await harness.upload("inbox/2.json", buildFlight(2000));
    await harness.drainQueue(first, first, second, first, second);
    expect(harness.listEditionWeights()).toEqual([11_000, 12_000]);
    expect(harness.listKeys("outbox/").map((key) => harness.readJson(key))).toMatchObject([
      { outcome: "planned", edition: 1 },
      { outcome: "planned", edition: 2 },
    ]);
  });

  it("issues one edition when five workers receive the same event concurrently", async () => {
    const message = await harness.upload("inbox/a.json", buildFlight());
    const failedMessages = await Promise.all(Array.from({ length: 5 }, () => harness.deliver([message])));
    expect(failedMessages.flat()).toEqual([]);
    expect(harness.listEditionWeights()).toEqual([11_000]);
    expect(harness.readReceipt("inbox/a.json").outcome).toBe("planned");
  });
});

describe("withdrawal", () => {
  it.each([
    ["has no safe plan", buildUnsafeFlight(), "unsafe", /No safe plan exists/],
    ["is rejected but identifies its flight", buildInvalidFlight(), "refused", /rejected.*load\[0\]\.weight/],
  ])(
    "withdraws the plan when the newest input %s, and reissues it for the previous input",
    async (_, file, outcome, reason) => {
      await harness.ingest("inbox/a.json", buildFlight());
      expect(await harness.ingest("inbox/b.json", file)).toMatchObject({ outcome });
      expect(harness.readLatest()).toMatchObject({
        state: "withdrawn",
        reason: expect.stringMatching(reason),
      });
      expect(harness.readLatest()).not.toHaveProperty("edition");
      expect(harness.readLatest()).not.toHaveProperty("plan");
      expect(harness.listEditionWeights()).toEqual([11_000]);

      expect(await harness.ingest("inbox/a.json", buildFlight())).toMatchObject({
        outcome: "planned",
        edition: 2,
      });
      expect(harness.readJson(`${FLIGHT_PREFIX}/2/plan.json`).status).toBe("optimal");
    },
  );

  it("keeps the plan when an invalid input is older or identifies no flight", async () => {
    const olderMessages = [
      await harness.upload("inbox/1.json", buildInvalidFlight()),
      await harness.upload("inbox/2.json", buildUnsafeFlight()),
    ];
    await harness.ingest("inbox/a.json", buildFlight());
    await harness.drainQueue(...olderMessages);
    await harness.ingest("inbox/3.json", "{ not json");
    expect([1, 2, 3].map((name) => harness.readReceipt(`inbox/${name}.json`).outcome)).toEqual([
      "refused",
      "superseded",
      "refused",
    ]);
    expect(harness.readLatest()).toMatchObject({ state: "issued", edition: 1 });
  });

  it("is not reversed by an older valid input", async () => {
    const olderMessage = await harness.upload("inbox/old.json", buildFlight());
    await harness.ingest("inbox/new.json", buildInvalidFlight());
    await harness.drainQueue(olderMessage);
    expect(harness.readLatest().state).toBe("withdrawn");
    expect(harness.listEditionWeights()).toEqual([]);
  });

  it.each(["plan", "render"])(
    "lasts while an error in `%s` is retried, and does not block the retry",
    async (step) => {
      await harness.ingest("inbox/a.json", buildFlight(1000));
      const originalOptions = harness.options;
      harness.options = { ...originalOptions, [step]: () => Promise.reject(new Error("out of memory")) };
      const message = await harness.upload("inbox/b.json", buildFlight(2000));
      expect(await harness.deliver([message])).toEqual([message]);
      expect(harness.readLatest()).toMatchObject({
        state: "withdrawn",
        reason: expect.stringContaining("internal error"),
      });
      expect(harness.readReceipt("inbox/b.json")).toBeUndefined();

      harness.options = originalOptions;
      await harness.drainQueue(message);
      expect(harness.listEditionWeights()).toEqual([11_000, 12_000]);
      expect(harness.readReceipt("inbox/b.json").outcome).toBe("planned");
    },
  );
});

it("withdraws the previous plan before the last attempt, in case the solve kills the process", async () => {
  await harness.ingest("inbox/a.json", buildFlight(1000));
  const states = [];
  harness.options.plan = (parsed) => {
    states.push(harness.readLatest().state);
    return planResolvedFlight(parsed);
  };
  await harness.deliver([await harness.upload("inbox/b.json", buildFlight(2000))], { delivery: 5 });
  await harness.deliver([await harness.upload("inbox/c.json", buildFlight(3000))], { delivery: 4 });
  expect(states).toEqual(["withdrawn", "issued"]);
  expect(harness.listEditionWeights()).toEqual([11_000, 12_000, 13_000]);
});

describe("objects deleted from the bucket", () => {
  it("issues a new edition for the same input when the plan's files are missing", async () => {
    await harness.ingest("inbox/a.json", buildFlight());
    for (const key of harness.listKeys("plans/")) {
      harness.remove(key);
    }
    expect(await harness.ingest("inbox/a.json", buildFlight())).toMatchObject({
      outcome: "planned",
      edition: 2,
    });
    expect(harness.readJson(harness.readLatest().plan).status).toBe("optimal");
  });

  it("fails instead of reusing an existing edition when the flight record is missing", async () => {
    await harness.post("/v1/plans", buildFlight(1000));
    harness.remove("ledger/2026-03-01/XX123-AAA.json");
    expect((await harness.post("/v1/plans", buildFlight(2000))).status).toBe(500);
    expect(harness.errors).toMatchObject([{ message: expect.stringContaining("Restore it") }]);
  });
});
