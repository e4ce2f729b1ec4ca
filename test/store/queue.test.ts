import { expect, it } from "vitest";
import { TaskQueue } from "../../shared/store/queue.ts";
import { type QueueTask, serialiseTask } from "../../shared/store/tasks.ts";
import { buildFlight } from "../functions/support/flights.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";

// Uses HTTP, so that the embedded SQS validates the characters of each body.
const harness = useServiceHarness();

const ID = "00000000-0000-4000-8000-000000000000";

function createReconcileTask(name: string): QueueTask {
  return { task: "review", flight: { flight: name, date: "2026-03-01", origin: "AAA" } };
}

it.each([
  ["😀", "\\ud83d\\ude00"],
  ["é\u007f", "\\u00e9\\u007f"],
  ["\ufffe\uffff", "\\ufffe\\uffff"],
  ["\ud83d", "\\ud83d"],
  ["\\é", "\\\\\\u00e9"],
])("a message with %j is sent as ASCII and round-trips", async (name, escaped) => {
  const task = createReconcileTask(name);
  expect(serialiseTask(task)).toContain(`{"flight":"${escaped}",`);
  await new TaskQueue(harness.aws.queueUrl, harness.aws.sqs).send([task]);
  expect((await harness.receive()).map(({ body }) => JSON.parse(body))).toEqual([{ version: 1, ...task }]);
});

it("a file with an emoji in its name is planned, from the schedule and from the inbox", async () => {
  harness.putObject("schedule/2026-03-01/😀.json", buildFlight());
  await harness.runNightly();
  await harness.drainQueue();
  expect(harness.readJson("reports/2026-03-01.json")).toMatchObject({
    complete: true,
    flights: [{ input: "schedule/2026-03-01/😀.json", outcome: "planned" }],
  });
  expect((await harness.ingest("inbox/😀.json", buildFlight(2000))).outcome).toBe("planned");
});

it("reports each message that SQS keeps rejecting, with the SQS error", async () => {
  const Failed = [
    { Id: "1", Code: "InternalError", Message: "Try later." },
    { Id: "2", Code: "Throttled" },
  ];
  harness.intercept = async () => ({ Failed });
  const queue = new TaskQueue(harness.aws.queueUrl, harness.serviceOptions.sqs);
  await expect(
    queue.send([createReconcileTask("XX1"), createReconcileTask("XX2"), { task: "request", id: ID }]),
  ).rejects.toThrow(
    "Could not send every message of a batch in 8 attempts. " +
      "SQS returned InternalError for 2026-03-01/XX2-AAA: Try later.; " +
      `SQS returned Throttled for requests/${ID}`,
  );
});
