import { describe, expect, it } from "vitest";
import { MAX_INPUT_BYTES } from "../../../shared/input/limits.ts";
import { renderReportHtml } from "../../../shared/store/report-html.ts";
import { createUld } from "../../support/factories.ts";
import {
  buildFlight,
  buildHeavierAircraft,
  buildInvalidFlight,
  buildUnsafeFlight,
  FLIGHT_PREFIX,
} from "../support/flights.ts";
import { useServiceHarness } from "../support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });

const SCHEDULE_PREFIX = "schedule/2026-03-01/";
const readReport = () => harness.readJson("reports/2026-03-01.json");
const readReportHtml = () => harness.readText("reports/2026-03-01.html");

async function completeNightlyRun() {
  await harness.runNightly();
  await harness.drainQueue();
}

/** Schedules `count` files that are rejected quickly. The report's cost does not depend on their content. */
function scheduleEmptyFiles(count: number) {
  for (let index = 0; index < count; index++) {
    harness.putObject(`${SCHEDULE_PREFIX}${String(index).padStart(4, "0")}.json`, "{}");
  }
}

/** Returns a flight with `count` items, each with one error. */
function buildFlightWithErrors(count: number) {
  return buildFlight(0, { load: Array.from({ length: count }, (_, index) => createUld(`P${index}`, -1)) });
}

describe("the nightly function", () => {
  it.each([
    [{}, {}, "2026-03-01"],
    [{}, { timeZone: "Pacific/Auckland" }, "2026-03-02"],
    [{}, { daysAhead: 0 }, "2026-02-28"],
    [{ date: "2031-12-24" }, {}, "2031-12-24"],
    // 23:30 in Berlin, before the 23-hour day on which daylight saving time starts.
    [{ time: "2026-03-28T22:30:00Z" }, { timeZone: "Europe/Berlin" }, "2026-03-29"],
    [{ time: "2027-01-01T04:00:00Z" }, { timeZone: "America/Chicago" }, "2027-01-01"],
  ])(
    "with the event %j and options %j plans %s, and completes an empty day immediately",
    async (event, options, date) => {
      Object.assign(harness.options, options);
      expect(await harness.runNightly(event)).toEqual({ date, inputs: 0, report: `reports/${date}.json` });
      expect(harness.readJson(`reports/${date}.json`)).toMatchObject({
        version: 1,
        date,
        complete: true,
        flights: [],
      });
    },
  );

  it.each(["2026-02-30", "../plans", "1.3.2026"])("rejects the date %s", async (date) => {
    await expect(harness.runNightly({ date })).rejects.toThrow(/YYYY-MM-DD/);
    expect(harness.calls).toEqual([]);
  });

  it("retries only the failed entries of a batch", async () => {
    scheduleEmptyFiles(12);
    let failureCount = 3;
    harness.intercept = async ({ name, input }, send) => {
      if (name !== "SendMessageBatch" || failureCount-- <= 0) {
        return send();
      }
      const [{ Id }, ...rest] = input.Entries;
      input.Entries = rest;
      await send();
      return { Failed: [{ Id }] };
    };
    await harness.runNightly();
    const keys = (await harness.receive()).map(({ body }) => JSON.parse(body).key);
    expect(keys.sort()).toEqual(harness.listKeys(SCHEDULE_PREFIX));
  });

  it("fails when an entry keeps failing, and names its file", async () => {
    scheduleEmptyFiles(2);
    const Failed = [{ Id: "1", Code: "InvalidMessageContents", Message: "Invalid characters found." }];
    harness.intercept = async ({ name }, send) => (name === "SendMessageBatch" ? { Failed } : send());
    await expect(harness.runNightly()).rejects.toThrow(
      `SQS returned InvalidMessageContents for ${SCHEDULE_PREFIX}0001.json: Invalid characters found.`,
    );
  });

  it("paginates beyond 1,000 keys without more calls per flight", async () => {
    const measureCallsPerFile = async (count: number) => {
      await harness.reset();
      scheduleEmptyFiles(count);
      await completeNightlyRun();
      expect(harness.listKeys("outbox/")).toHaveLength(count);
      expect(readReport()).toMatchObject({ complete: true, counts: { refused: count } });
      expect(
        harness.calls.filter(({ name, input }) => name === "PutObject" && /^reports.*json/.test(input.Key))
          .length,
      ).toBeLessThanOrEqual(51);
      return harness.calls.length / count;
    };
    expect(await measureCallsPerFile(1010)).toBeLessThanOrEqual(await measureCallsPerFile(101));
  });
});

describe("the nightly report", () => {
  it("shows every flight as pending, then each outcome, and ends complete", async () => {
    harness.putObject(
      `${SCHEDULE_PREFIX}a.json`,
      buildFlight(0, { load: [createUld("P1", 1000), createUld("P2", 4000)] }),
    );
    harness.putObject(`${SCHEDULE_PREFIX}b.json`, buildUnsafeFlight({ flight: "XX2" }));
    harness.putObject(`${SCHEDULE_PREFIX}c.json`, buildInvalidFlight({ flight: "XX3" }));
    harness.putObject(`${SCHEDULE_PREFIX}d.json`, Buffer.alloc(MAX_INPUT_BYTES + 1));
    harness.putObject(`${SCHEDULE_PREFIX}e.json`, buildFlight());
    harness.putObject(`${SCHEDULE_PREFIX}folder/`, "");
    harness.putObject("schedule/2026-03-02/a.json", buildFlight());
    await harness.runNightly();
    harness.remove(`${SCHEDULE_PREFIX}e.json`);
    expect(readReport()).toMatchObject({ complete: false, counts: { pending: 5 } });

    const [first, ...rest] = await harness.receive();
    await harness.drainQueue(first);
    expect(readReport()).toMatchObject({ complete: false, counts: { planned: 1, pending: 4 } });
    expect(readReportHtml()).toContain("4 pending, 1 planned");

    await harness.drainQueue(...rest);
    expect(readReport().complete).toBe(true);
    expect(readReport().flights).toMatchObject([
      {
        input: `${SCHEDULE_PREFIX}a.json`,
        outcome: "planned",
        flight: "XX123",
        status: "optimal",
        plan: `${FLIGHT_PREFIX}/1/plan.json`,
        load: 1000,
        // The MAC starts at 900 cm and is 400 cm long.
        trim: [{ cg: { arm: 1000, mac: 25 }, target: { arm: 1000, mac: 25 } }],
        leftBehind: [{ id: "P2" }],
      },
      { outcome: "unsafe", flight: "XX2", status: "infeasible", reason: expect.stringContaining("P1") },
      { outcome: "refused", flight: "XX3", errors: [{ path: "load[0].weight" }] },
      { outcome: "refused", errors: [{ code: "upload.tooLarge" }] },
      { outcome: "refused", errors: [{ code: "upload.deleted" }] },
    ]);
    expect(readReportHtml()).toMatch(/Complete.*1,000 kg.*25\.00 \(25\.00\) % MAC.*P2: /s);
    expect(harness.calls.filter(({ input }) => input.Key === `${SCHEDULE_PREFIX}d.json`)).toEqual([]);
  });

  it("ends complete in JSON and HTML when every message is delivered twice concurrently", async () => {
    scheduleEmptyFiles(60);
    await harness.runNightly();
    const messages = await harness.receive();
    const failed = await Promise.all([...messages, ...messages].map((message) => harness.deliver([message])));
    expect(failed.flat()).toEqual([]);
    expect(readReport()).toMatchObject({ complete: true, counts: { refused: 60 } });
    expect(readReportHtml()).toContain("Complete</strong>: 60 refused");
  });

  it.each(["HeadObject", "PutObject"])(
    "shows both outcomes in the HTML when two workers race at %s",
    async (commandName) => {
      scheduleEmptyFiles(2);
      await harness.runNightly();
      const [slow, fast] = await harness.receive();
      harness.intercept = async ({ name, input }, send) => {
        if (name === commandName && input.Key === "reports/2026-03-01.html") {
          harness.intercept = undefined;
          await harness.deliver([fast]);
        }
        return send();
      };
      expect(await harness.deliver([slow])).toEqual([]);
      expect(readReportHtml()).toContain("Complete</strong>: 2 refused");
    },
  );

  it("is not blocked by a flight that keeps failing, and records its outcome after a redrive", async () => {
    scheduleEmptyFiles(51);
    await harness.runNightly();
    const [failing, ...rest] = await harness.receive();
    harness.intercept = ({ input }, send) =>
      input.Key === `${SCHEDULE_PREFIX}0000.json` ? Promise.reject(new Error("injected")) : send();
    await harness.drainQueue(...rest);
    await harness.deliver([failing], { delivery: 2 });
    expect(readReport()).toMatchObject({ complete: false, counts: { pending: 1, refused: 50 } });
    expect(await harness.deliver([failing], { delivery: 5 })).toEqual([failing]);
    expect(readReport()).toMatchObject({ complete: true, counts: { failed: 1, refused: 50 } });
    harness.intercept = undefined;
    await harness.drainQueue(failing);
    expect(readReport().counts).toMatchObject({ failed: 0, refused: 51 });
  });

  it.each([
    ["replaces", buildFlight(2000), { edition: 2, load: 2000 }],
    ["withdraws", buildUnsafeFlight(), { reason: expect.stringContaining("No safe plan") }],
  ])("does not show an edition that a second file for its flight %s", async (_, second, expectedRow) => {
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight(1000));
    harness.putObject(`${SCHEDULE_PREFIX}b.json`, second);
    await completeNightlyRun();
    expect(readReport().flights).toMatchObject([
      { input: `${SCHEDULE_PREFIX}a.json`, outcome: "planned", ...expectedRow },
      expectedRow,
    ]);
    expect(readReport().flights[0].plan).toBe(harness.readLatest().plan);
    expect(readReportHtml()).not.toMatch(/edition 1|1,000 kg/);
  });

  it("counts a withdrawn flight in withoutPlan until it has a new plan", async () => {
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight());
    harness.putObject(`${SCHEDULE_PREFIX}b.json`, buildFlight(1000, { flight: "XX2" }));
    await completeNightlyRun();
    expect(readReport().withoutPlan).toBe(0);
    await harness.post("/v1/plans", buildInvalidFlight());
    await completeNightlyRun();
    expect(readReport()).toMatchObject({ counts: { planned: 2 }, withoutPlan: 1 });
    expect(readReportHtml()).toContain("1 flight has no plan in force.");
    expect(readReportHtml()).toContain('planned</td><td><span class="no-plan">withdrawn</span></td>');

    await harness.post("/v1/plans", buildFlight(2000));
    await completeNightlyRun();
    expect(readReport().withoutPlan).toBe(0);
    expect(readReportHtml()).not.toMatch(/no plan in force|withdrawn/);
  });

  it("counts each flight and each unreadable file once in withoutPlan, excluding pending rows", async () => {
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight());
    harness.putObject(`${SCHEDULE_PREFIX}b.json`, buildUnsafeFlight());
    scheduleEmptyFiles(2);
    await harness.runNightly();
    expect(readReport().withoutPlan).toBe(0);
    expect(readReportHtml()).toContain("pending</td><td></td>");
    await harness.drainQueue();
    // XX123, and the two files that identify no flight.
    expect(readReport().withoutPlan).toBe(3);
    expect(readReportHtml()).toContain("3 flights have no plan in force.");
    expect(readReportHtml()).toContain(
      'unsafe</td><td><span class="no-plan">withdrawn</span><small>infeasible</small>',
    );
    expect(readReportHtml()).toContain('refused</td><td><span class="no-plan">none</span></td>');
  });

  it("recomputes withoutPlan for a report stored without it", async () => {
    scheduleEmptyFiles(1);
    await completeNightlyRun();
    harness.putObject("reports/2026-03-01.json", { ...readReport(), withoutPlan: undefined });
    expect(Buffer.from(renderReportHtml(readReport())).toString()).toContain(
      "1 flight has no plan in force.",
    );
    await completeNightlyRun();
    expect(readReport().withoutPlan).toBe(1);
  });

  it.each([
    [3, undefined, undefined],
    [4, undefined, "4 errors"],
    [10, undefined, "10 errors"],
    [11, 1, "11 errors"],
    [37, 27, "37 errors"],
  ])(
    "shows at most ten of %i errors, and refers to the receipt for the rest",
    async (count, omittedCount, summary) => {
      harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlightWithErrors(count));
      await completeNightlyRun();
      expect(harness.readReceipt(`${SCHEDULE_PREFIX}a.json`).errors).toHaveLength(count);
      expect(readReport().flights[0].moreErrors).toBe(omittedCount);
      expect(readReportHtml().match(/load\[\d+\]/g)).toHaveLength(Math.min(count, 10));
      expect(readReportHtml().match(/<summary>(\d+ errors)/)?.[1]).toBe(summary);
      expect(readReportHtml().match(/And \d+ more[^<]*/)?.[0]).toBe(
        omittedCount && `And ${omittedCount} more in the receipt: outbox/${SCHEDULE_PREFIX}a.json.json`,
      );
    },
  );

  it("keeps a separate error count for each file of the same flight", async () => {
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlightWithErrors(12));
    harness.putObject(`${SCHEDULE_PREFIX}b.json`, buildFlight());
    harness.putObject(`${SCHEDULE_PREFIX}c.json`, buildFlightWithErrors(37));
    await completeNightlyRun();
    expect(readReport().flights.map(({ moreErrors }) => moreErrors)).toEqual([2, undefined, 27]);
  });

  it("flags a flight whose date differs from its schedule prefix", async () => {
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight(1000));
    harness.putObject(`${SCHEDULE_PREFIX}b.json`, buildFlight(1000, { date: "2026-02-28" }));
    await completeNightlyRun();
    expect(readReportHtml().match(/Dated [\d-]+/g)).toEqual(["Dated 2026-02-28"]);
  });

  it("escapes HTML in keys and errors", async () => {
    harness.putObject(
      `${SCHEDULE_PREFIX}<script>alert(1)</script>.json`,
      buildFlight(1000, { aircraft: "<img src=x>" }),
    );
    await completeNightlyRun();
    expect(readReportHtml()).toContain("&lt;script&gt;alert(1)");
    expect(readReportHtml()).toContain("&lt;img src=x&gt;");
    expect(readReportHtml()).not.toMatch(/<script|<img/);
  });
});

describe("a scheduled input", () => {
  it("is a no-op on a second run, and is planned on the next run once corrected", async () => {
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight(1000));
    harness.putObject(`${SCHEDULE_PREFIX}b.json`, buildInvalidFlight({ flight: "XX2" }));
    await completeNightlyRun();
    const readOutputs = () =>
      ["plans/", "outbox/", "reports/"].flatMap((prefix) =>
        harness.listKeys(prefix).map((key) => harness.readText(key)),
      );
    const previousOutputs = readOutputs();
    await completeNightlyRun();
    expect(readOutputs()).toEqual(previousOutputs);

    harness.putObject(`${SCHEDULE_PREFIX}b.json`, buildFlight(2000, { flight: "XX2" }));
    await harness.runNightly();
    expect(readReport().flights.map(({ outcome }) => outcome)).toEqual(["planned", "pending"]);
    await harness.drainQueue();
    expect(readReport()).toMatchObject({ complete: true, counts: { planned: 2 } });
  });

  it("for a past date is planned once its aircraft exists, and ignores later aircraft changes", async () => {
    harness.time = Date.parse("2026-03-09T12:00:00Z");
    harness.remove("aircraft/small.json");
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight(1000));
    await completeNightlyRun();
    expect(readReport().counts.refused).toBe(1);
    for (const weight of [10_500, 10_600]) {
      await harness.ingest("aircraft/small.json", buildHeavierAircraft(weight));
      await completeNightlyRun();
    }
    expect(readReport().counts.planned).toBe(1);
    expect(harness.listEditionWeights()).toEqual([11_500]);
  });

  it("is superseded by a later inbox upload, which the report shows", async () => {
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight(1000));
    await harness.ingest("inbox/a.json", buildFlight(2000));
    await completeNightlyRun();
    expect(harness.listEditionWeights()).toEqual([12_000]);
    expect(readReport().flights).toMatchObject([{ outcome: "superseded", edition: 1, load: 2000 }]);
  });

  it("is superseded by an inbox upload in the same second, which is S3's timestamp resolution", async () => {
    const uploadTime = harness.now().getTime();
    await harness.ingest("inbox/a.json", buildFlight(2000), new Date(uploadTime));
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight(1000), new Date(uploadTime + 900));
    await completeNightlyRun();
    expect(harness.listEditionWeights()).toEqual([12_000]);
  });

  it("replaces an earlier API submission", async () => {
    await harness.post("/v1/plans", buildFlight(2000));
    harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight(1000));
    await completeNightlyRun();
    expect(harness.listEditionWeights()).toEqual([12_000, 11_000]);
  });

  it.each([false, true])(
    "with the later key wins a tie within one second (reversed: %s)",
    async (isReversed) => {
      const time = harness.now();
      harness.putObject(`${SCHEDULE_PREFIX}v1.json`, buildFlight(1000), time);
      harness.putObject(`${SCHEDULE_PREFIX}v2.json`, buildFlight(2000), time);
      await harness.runNightly();
      const messages = await harness.receive();
      await harness.drainQueue(...(isReversed ? messages.reverse() : messages));
      expect(harness.listEditionWeights().at(-1)).toBe(12_000);
    },
  );
});
