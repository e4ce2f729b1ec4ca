// Fault injection: each scenario runs repeatedly, with a fault at each of its AWS calls in turn.

import { describe, expect, it } from "vitest";
import {
  buildFlight,
  buildHeavierAircraft,
  buildUnsafeFlight,
  FLIGHT_PREFIX,
  FLIGHT_URL,
} from "./support/flights.ts";
import { type AwsCall, EDITION_FILES, useServiceHarness } from "./support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });

/**
 * `isEligible` selects the calls to fail, `isDelivered` sends the call first, and `isFatal` fails all later calls too.
 */
const FAULTS = {
  "a call fails": { isEligible: (_call: AwsCall) => true, isDelivered: false, isFatal: false },
  "a write's response is lost": {
    isEligible: (call: AwsCall) => call.isWrite,
    isDelivered: true,
    isFatal: false,
  },
  "the process stops before a write": {
    isEligible: (call: AwsCall) => call.isWrite,
    isDelivered: false,
    isFatal: true,
  },
};

/** Returns an interceptor that checks the storage invariants on every call, and appends to `violations`. */
function createInvariantGuard(violations: string[]) {
  const bodiesByKey = new Map<string, string>();
  let change = harness.readLatest()?.change ?? 0;
  return async ({ name, input }: AwsCall, send) => {
    if (name === "PutObject" && /^plans\/.*\/\d+\//.test(input.Key)) {
      const body = input.Body.toString();
      if (input.IfNoneMatch !== "*" || body !== (bodiesByKey.get(input.Key) ?? body)) {
        violations.push(`${input.Key} could be rewritten, or has two contents`);
      }
      bodiesByKey.set(input.Key, body);
    }
    const output = await send();
    const latest = harness.readLatest();
    if (latest?.change < change) {
      violations.push("latest.json went back");
    }
    if (
      latest?.edition &&
      harness.listKeys(`${FLIGHT_PREFIX}/${latest.edition}/`).length < EDITION_FILES.length
    ) {
      violations.push(`latest.json names edition ${latest.edition}, which is half written`);
    }
    change = latest?.change ?? 0;
    return output;
  };
}

async function injectFaultAtEachCall(fault: keyof typeof FAULTS, { prepare, attempt, recover, verify }) {
  const { isEligible, isDelivered, isFatal } = FAULTS[fault];
  for (let targetIndex = 0; ; targetIndex++) {
    await harness.reset();
    const fixture = await prepare();
    const violations: string[] = [];
    const guard = createInvariantGuard(violations);
    let callCount = 0;
    let faultedCall: AwsCall | undefined;
    harness.intercept = async (call, send) => {
      const isTarget = isEligible(call) && callCount++ === targetIndex;
      if (!isTarget && !(faultedCall && isFatal)) {
        return guard(call, send);
      }
      faultedCall ??= call;
      if (isDelivered) {
        await guard(call, send);
      }
      throw new Error("injected");
    };
    const attemptResult = await attempt(fixture);
    await harness.waitForCalls();
    if (!faultedCall) {
      expect(targetIndex).toBeGreaterThan(0);
      return;
    }
    harness.intercept = guard;
    try {
      await recover(attemptResult, fixture);
      await verify();
      expect(violations).toEqual([]);
    } catch (cause) {
      throw new Error(`Wrong after call ${targetIndex}, ${faultedCall.name} ${faultedCall.input.Key}`, {
        cause,
      });
    }
  }
}

/** Emulates the queue by redelivering the failed message. Asserts that the worker did not swallow the error. */
const WORKER_STEPS = {
  attempt: (messages) => harness.deliver(messages),
  async recover(failed) {
    expect(failed).toHaveLength(1);
    expect(await harness.deliver(failed, { delivery: 2 })).toEqual([]);
    await harness.drainQueue();
  },
};

async function uploadAfterFirstEdition(key: string, content: unknown) {
  await harness.ingest("inbox/first.json", buildFlight(1000));
  return [await harness.upload(key, content)];
}

function expectSecondEdition(weight = 12_000) {
  expect(harness.listEditionWeights()).toEqual([11_000, weight]);
  expect(harness.readLatest()).toMatchObject({ state: "issued", edition: 2 });
}

describe.each(Object.keys(FAULTS))("when %s", (fault) => {
  it("a retried upload leaves one complete edition and one receipt", () =>
    injectFaultAtEachCall(fault, {
      ...WORKER_STEPS,
      prepare: () => uploadAfterFirstEdition("inbox/second.json", buildFlight(2000)),
      verify() {
        expectSecondEdition();
        expect(harness.listKeys("outbox/")).toHaveLength(2);
        expect(harness.readReceipt("inbox/second.json")).toMatchObject({ outcome: "planned", edition: 2 });
      },
    }));

  it("a retried request leaves one complete edition", () =>
    injectFaultAtEachCall(fault, {
      prepare: async () => undefined,
      attempt: () => harness.post("/v1/plans", buildFlight(1000)),
      async recover(failed) {
        expect(failed.status).toBe(500);
        expect((await harness.post("/v1/plans", buildFlight(1000))).headers.etag).toBe('"1"');
        await harness.drainQueue(...harness.delayedMessages);
      },
      verify: () => expect(harness.listEditionWeights()).toEqual([11_000]),
    }));
});

describe("when a call fails", () => {
  const fault = "a call fails";

  it("a retried withdrawal withdraws the plan", () =>
    injectFaultAtEachCall(fault, {
      ...WORKER_STEPS,
      prepare: () => uploadAfterFirstEdition("inbox/second.json", buildUnsafeFlight()),
      verify() {
        expect(harness.readLatest()).toMatchObject({ state: "withdrawn", change: 2 });
        expect(harness.readReceipt("inbox/second.json").outcome).toBe("unsafe");
      },
    }));

  it("new aircraft data is applied to its flight exactly once", () =>
    injectFaultAtEachCall(fault, {
      ...WORKER_STEPS,
      prepare: () => uploadAfterFirstEdition("aircraft/small.json", buildHeavierAircraft()),
      attempt: async (messages) => {
        const failed = await harness.deliver(messages);
        return failed.length > 0 ? failed : harness.deliver(await harness.receive());
      },
      verify() {
        expectSecondEdition(11_500);
        expect(harness.readReceipt("aircraft/small.json").outcome).toBe("accepted");
      },
    }));

  it("the nightly run ends with one edition, one receipt and a complete report", () =>
    injectFaultAtEachCall(fault, {
      prepare: async () => harness.putObject("schedule/2026-03-01/a.json", buildFlight(1000)),
      attempt: () =>
        harness.runNightly().then(
          async () => harness.deliver(await harness.receive()),
          () => undefined,
        ),
      recover: (failed) =>
        failed ? WORKER_STEPS.recover(failed) : harness.runNightly().then(() => harness.drainQueue()),
      verify() {
        expect(harness.listEditionWeights()).toEqual([11_000]);
        expect(harness.readReceipt("schedule/2026-03-01/a.json").outcome).toBe("planned");
        expect(harness.readJson("reports/2026-03-01.json")).toMatchObject({
          complete: true,
          counts: { planned: 1 },
        });
        expect(harness.readText("reports/2026-03-01.html")).toContain("Complete");
      },
    }));

  it("an asynchronous request gets its result", () => {
    let url = "";
    return injectFaultAtEachCall(fault, {
      ...WORKER_STEPS,
      async prepare() {
        url = (await harness.post("/v1/plans", buildFlight(1000), { headers: { prefer: "respond-async" } }))
          .json.url;
        return harness.receive();
      },
      async verify() {
        expect(harness.listEditionWeights()).toEqual([11_000]);
        expect((await harness.get(url)).headers["trimline-outcome"]).toBe("planned");
      },
    });
  });
});

describe("when the process stops before a write", () => {
  const fault = "the process stops before a write";

  it("another writer completes the edition, and the retry's receipt reports the outcome", () =>
    injectFaultAtEachCall(fault, {
      ...WORKER_STEPS,
      prepare: async () => [await harness.upload("inbox/first.json", buildFlight(1000))],
      async recover(failed) {
        await harness.ingest("inbox/second.json", buildFlight(2000));
        await WORKER_STEPS.recover(failed);
      },
      verify() {
        const wasClaimed = harness.readReceipt("inbox/first.json").outcome === "planned";
        expect(harness.listEditionWeights()).toEqual(wasClaimed ? [11_000, 12_000] : [12_000]);
        expect(harness.readLatest().edition).toBe(wasClaimed ? 2 : 1);
      },
    }));

  it.each([
    ["the worker", () => harness.drainQueue(...harness.delayedMessages)],
    ["a reader", () => harness.get(FLIGHT_URL)],
  ])("a request that is not retried is completed by %s, or has no effect", (_, recover) =>
    injectFaultAtEachCall(fault, {
      prepare: async () => undefined,
      attempt: () => harness.post("/v1/plans", buildFlight(1000)),
      recover,
      verify() {
        const wasClaimed = harness.listKeys("ledger/").length > 0;
        expect(harness.listEditionWeights()).toEqual(wasClaimed ? [11_000] : []);
        expect(harness.readLatest()?.edition).toBe(wasClaimed ? 1 : undefined);
      },
    }),
  );
});

describe("conditional writes", () => {
  it.each([
    ["returns 409 once for each write", 409, false],
    ["returns 412 for a write that succeeded, as after an SDK retry", 412, true],
  ])("issue one edition when S3 %s", async (_, httpStatusCode, isDelivered) => {
    let shouldFail = false;
    harness.intercept = async (call, send) => {
      shouldFail = call.isWrite && (isDelivered || !shouldFail);
      if (!shouldFail) {
        return send();
      }
      if (isDelivered) {
        await send();
      }
      throw Object.assign(new Error("injected"), { $metadata: { httpStatusCode } });
    };
    expect(await harness.ingest("inbox/a.json", buildFlight(1000))).toMatchObject({
      outcome: "planned",
      edition: 1,
    });
    expect(harness.listEditionWeights()).toEqual([11_000]);
  });
});

describe("20 concurrent changes to one flight", () => {
  const weights = Array.from({ length: 20 }, (_, index) => 1000 + index);

  async function runConcurrently<Result>(actions: (() => Promise<Result>)[]) {
    const violations: string[] = [];
    harness.intercept = createInvariantGuard(violations);
    const results = await Promise.all(actions.map((action) => action()));
    expect(violations).toEqual([]);
    return results;
  }

  it("get distinct consecutive edition numbers when their timestamps are equal", async () => {
    const time = harness.now();
    const responses = await runConcurrently(
      weights.map((weight) => () => harness.post("/v1/plans", buildFlight(weight), { time })),
    );
    const editions = harness.listEditionWeights();
    expect(editions).toHaveLength(20);
    expect(responses.map(({ headers }) => editions[headers["trimline-edition"] - 1] - 10_000)).toEqual(
      weights,
    );
    expect(harness.readLatest().edition).toBe(20);
  });

  it("are numbered in submission order or superseded, and the newest becomes current", async () => {
    const messages = [];
    for (const weight of weights) {
      messages.push(await harness.upload(`inbox/${weight}.json`, buildFlight(weight)));
    }
    const failed = await runConcurrently(messages.map((message) => () => harness.deliver([message])));
    expect(failed.flat()).toEqual([]);
    const outcomes = weights.map((weight) => harness.readReceipt(`inbox/${weight}.json`).outcome);
    const plannedWeights = weights.filter((_, index) => outcomes[index] !== "superseded");
    expect(harness.listEditionWeights()).toEqual(plannedWeights.map((weight) => 10_000 + weight));
    expect(harness.readJson(harness.readLatest().plan).legs[0].placements[0].weight).toBe(1019);
  });

  it("succeed exactly once when all have the same If-Match", async () => {
    await harness.post("/v1/plans", buildFlight(500));
    const options = { headers: { "if-match": '"1"' } };
    const responses = await runConcurrently(
      weights.map((weight) => () => harness.post("/v1/plans", buildFlight(weight), options)),
    );
    expect(responses.map(({ status }) => status).sort()).toEqual([201, ...Array(19).fill(412)]);
    expect(harness.listEditionWeights()).toHaveLength(2);
  });
});
