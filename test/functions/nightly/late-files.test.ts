import { expect, it } from "vitest";
import { buildFlight } from "../support/flights.ts";
import { useServiceHarness } from "../support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });

const SCHEDULE_PREFIX = "schedule/2026-03-01/";
const readReport = () => harness.readJson("reports/2026-03-01.json");
const listOutcomes = () =>
  readReport().flights.map(({ input, outcome }) => `${input.slice(SCHEDULE_PREFIX.length)} ${outcome}`);

/** Stores a file and returns its S3 event message. */
function uploadFile(key: string, content: unknown) {
  const time = harness.now();
  harness.putObject(key, content, time);
  const record = { eventName: "ObjectCreated:Put", eventTime: time.toISOString(), s3: { object: { key } } };
  return { body: JSON.stringify({ Records: [record] }) };
}

async function completeNightlyRun(event?) {
  await harness.runNightly(event);
  await harness.drainQueue();
}

it("a scheduled file waits for the nightly run, and its event is a no-op afterwards", async () => {
  const event = uploadFile(`${SCHEDULE_PREFIX}a.json`, buildFlight());
  await harness.drainQueue(event);
  expect([harness.readLatest(), readReport()]).toEqual([undefined, undefined]);
  await completeNightlyRun();
  harness.calls = [];
  await harness.drainQueue(event);
  expect(harness.calls.filter(({ isWrite }) => isWrite)).toEqual([]);
});

it("a file added or replaced after the nightly run is planned and reported", async () => {
  await completeNightlyRun();
  await harness.drainQueue(uploadFile(`${SCHEDULE_PREFIX}a.json`, buildFlight(1000)));
  await harness.drainQueue(uploadFile(`${SCHEDULE_PREFIX}a.json`, buildFlight(2000)));
  await harness.drainQueue(uploadFile(`${SCHEDULE_PREFIX}b.json`, "{}"));
  expect(harness.listEditionWeights()).toEqual([11_000, 12_000]);
  expect(listOutcomes()).toEqual(["a.json planned", "b.json refused"]);
  expect(readReport()).toMatchObject({ complete: true, flights: [{ edition: 2 }, {}] });
});

it("a file uploaded between the nightly run's listing and its report is planned", async () => {
  harness.intercept = async ({ name }, send) => {
    const output = await send();
    if (name === "ListObjectsV2") {
      harness.intercept = undefined;
      await harness.drainQueue(uploadFile(`${SCHEDULE_PREFIX}a.json`, buildFlight()));
    }
    return output;
  };
  await completeNightlyRun();
  expect(listOutcomes()).toEqual(["a.json planned"]);
});

it("late files are queued once, and none is lost when queueing fails", async () => {
  await completeNightlyRun();
  const [first, ...rest] = ["a", "b", "c"].map((name) => uploadFile(`${SCHEDULE_PREFIX}${name}.json`, "{}"));
  harness.intercept = ({ name }, send) =>
    name === "SendMessageBatch" ? Promise.reject(new Error("down")) : send();
  expect(await harness.deliver([first, ...rest])).toEqual([first]);
  harness.intercept = undefined;
  await harness.deliver([first], { delivery: 2 });
  const tasks = await harness.receive();
  expect(tasks).toHaveLength(3);
  await harness.drainQueue(...tasks);
  expect(readReport()).toMatchObject({ complete: true, counts: { refused: 3 } });
});

it("the report is incomplete while a file is still being written", async () => {
  await completeNightlyRun({ date: "2026-03-01", awaited: [`${SCHEDULE_PREFIX}a.json`] });
  expect([readReport().complete, ...listOutcomes()]).toEqual([false, "a.json pending"]);
  await harness.drainQueue(uploadFile(`${SCHEDULE_PREFIX}a.json`, buildFlight()));
  expect([readReport().complete, ...listOutcomes()]).toEqual([true, "a.json planned"]);
});

it.each(["schedule/a.json", "schedule/2026-3-1/a.json", "schedule/2026-03-01"])(
  "%s is rejected because it is not under a schedule date",
  async (key) => {
    await harness.drainQueue(uploadFile(key, buildFlight()));
    expect(harness.readReceipt(key).errors[0].code).toBe("upload.invalidScheduleKey");
    expect(harness.readLatest()).toBeUndefined();
  },
);

it.each(["a.json.tmp", "a.json.filepart", "a.json.PART", ".a.json.Xy12Zw", "~$a.xlsx"])(
  "the temporary file %s is ignored in the inbox and in the schedule",
  async (name) => {
    await harness.drainQueue(await harness.upload(`inbox/${name}`, buildFlight()));
    harness.putObject(SCHEDULE_PREFIX + name, buildFlight());
    await completeNightlyRun();
    expect([harness.readLatest(), ...listOutcomes(), ...harness.listKeys("outbox/")]).toEqual([undefined]);
  },
);
