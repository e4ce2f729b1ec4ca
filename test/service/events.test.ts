import { readFileSync } from "node:fs";
import { SubscribeCommand } from "@aws-sdk/client-sns";
import { CreateQueueCommand, ReceiveMessageCommand } from "@aws-sdk/client-sqs";
import { beforeEach, describe, expect, it } from "vitest";
import { eventSchema } from "../../shared/store/events.ts";
import { buildFlight, buildInvalidFlight, FLIGHT_PREFIX, FLIGHT_URL } from "../functions/support/flights.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });

const listEventKinds = () => [...new Map(harness.events.map(({ id, kind }) => [id, kind])).values()];
const enableTopic = () => Object.assign(harness.options, { topicArn: harness.aws.topicArn });

beforeEach(enableTopic);

it("publishes a flight's lifecycle as schema-valid events that refer to the plan", async () => {
  await harness.ingest("inbox/a.json", buildInvalidFlight());
  await harness.ingest("inbox/a.json", buildFlight(1000));
  await harness.postStep("cancel");
  await harness.postStep("reopen");
  await harness.postStep("finalise", {}, { claims: { sub: "u1" } });
  await harness.ingest("inbox/a.json", buildFlight(2000));
  await harness.postStep("depart", { dismiss: true });
  await harness.ingest("inbox/b.json", "no flight at all");
  expect(harness.events.map((event) => eventSchema.parse(event).kind).join(" ")).toBe(
    "withdrawn refused issued withdrawn cancelled reopened issued issued finalised keptOut departed refused",
  );
  expect(listEventKinds()).toHaveLength(harness.events.length);
  expect(harness.events[8]).toMatchObject({
    station: "AAA",
    phase: "final",
    leg: 1,
    plan: `${FLIGHT_PREFIX}/3/plan.json`,
    by: { id: "u1" },
  });
  const attributes = harness.calls
    .filter(({ name }) => name === "Publish")
    .map(({ input }) => Object.keys(input.MessageAttributes));
  expect([attributes[0], attributes.at(-1)]).toEqual([["kind", "station", "flight"], ["kind"]]);
});

it("the manual lists every event kind and field, and its example matches the schema", () => {
  const page = readFileSync(new URL("../../docs/events.md", import.meta.url), "utf8");
  expect(eventSchema.safeParse(JSON.parse(/```json\n(.*?)```/s.exec(page)[1])).error).toBeUndefined();
  const names = [...Object.keys(eventSchema.shape), ...eventSchema.shape.kind.options];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

it("delivers events to a subscriber that filters by kind and station", async ({ onTestFinished }) => {
  const { sqs, sns, topicArn } = harness.aws;
  const { QueueUrl } = await sqs.send(new CreateQueueCommand({ QueueName: "ramp" }));
  const FilterPolicy = JSON.stringify({ kind: ["finalised"], station: ["AAA"] });
  const Endpoint = topicArn.replace(":sns:", ":sqs:").replace(/[^:]+$/, "ramp");
  await sns.send(
    new SubscribeCommand({
      TopicArn: topicArn,
      Protocol: "sqs",
      Endpoint,
      Attributes: { FilterPolicy, RawMessageDelivery: "true" },
    }),
  );
  harness.isDirect = false;
  onTestFinished(() => {
    harness.isDirect = true;
  });
  await harness.post("/v1/plans", buildFlight());
  await harness.postStep("finalise");
  const { Messages } = await sqs.send(new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10 }));
  expect(Messages.map(({ Body }) => JSON.parse(Body))).toMatchObject([{ kind: "finalised", edition: 2 }]);
});

it("processes flights while the topic is down, and publishes their events in order afterwards", async () => {
  harness.intercept = (call, send) => (call.name === "Publish" ? Promise.reject(new Error("down")) : send());
  expect((await harness.post("/v1/plans", buildFlight())).status).toBe(201);
  expect((await harness.postStep("finalise")).status).toBe(201);
  expect((await harness.get(FLIGHT_URL)).status).toBe(200);
  const [task] = await harness.receive();
  expect(await harness.deliver([task])).toEqual([task]);
  harness.intercept = undefined;
  await harness.drainQueue(task);
  expect(harness.events.map(({ kind, edition }) => `${kind} ${edition}`)).toEqual([
    "issued 1",
    "issued 2",
    "finalised 2",
  ]);
});

it("publishes a rejection event when a reconciliation processes the input before its retry", async () => {
  const message = await harness.upload("inbox/a.json", buildInvalidFlight());
  harness.intercept = (call, send) => (call.name === "Publish" ? Promise.reject(new Error("down")) : send());
  expect(await harness.deliver([message])).toEqual([message]);
  harness.intercept = undefined;
  await harness.drainQueue();
  await harness.drainQueue(message);
  expect(listEventKinds()).toEqual(["withdrawn", "refused"]);
});

describe.each([
  ["fails", false],
  ["succeeds, but its response is lost", true],
])("when each S3, SQS and SNS call in turn %s", (_, isApplied) => {
  const prepareUpload = (content: unknown) => async () => {
    const message = await harness.upload("inbox/b.json", content);
    return async () => (await harness.deliver([message])).length === 0;
  };
  const prepareStep =
    (name: string, body = {}) =>
    async () =>
    async () =>
      (await harness.postStep(name, body)).status !== 500;
  const change = { requestId: "a", changes: [{ id: "P1", weight: 1040 }] };

  it.each([
    ["a list", [], prepareUpload(buildFlight(2000)), ["issued"], 2],
    ["an invalid list", [], prepareUpload(buildInvalidFlight()), ["withdrawn", "refused"], 1],
    ["a list that a lock rejects", ["finalise"], prepareUpload(buildFlight(2000)), ["keptOut"], 2],
    ["finalise", [], prepareStep("finalise"), ["issued", "finalised"], 2],
    ["changes", ["finalise"], prepareStep("changes", change), ["issued"], 3],
    ["depart", ["finalise"], prepareStep("depart"), ["departed"], 2],
    ["cancel", [], prepareStep("cancel"), ["withdrawn", "cancelled"], 1],
    ["reopen", ["finalise"], prepareStep("reopen"), ["reopened", "issued"], 3],
  ])(
    "%s loses no event or metric, and duplicates no edition",
    async (_, previousSteps, prepare, expectedKinds, editionCount) => {
      for (let failingCall = 0; ; failingCall++) {
        await harness.reset();
        await harness.post("/v1/plans", buildFlight(1000));
        for (const step of previousSteps) {
          await harness.postStep(step);
        }
        enableTopic();
        const attempt = await prepare();
        harness.metrics = [];
        let callCount = 0;
        harness.intercept = async (call, send) => {
          if ((isApplied && !call.isWrite) || callCount++ !== failingCall) {
            return send();
          }
          await (isApplied ? send() : undefined);
          throw new Error("injected");
        };
        const isDone = await attempt();
        await harness.waitForCalls();
        harness.intercept = undefined;
        expect(isDone || (await attempt()), `call ${failingCall}`).toBe(true);
        await harness.drainQueue();
        expect(listEventKinds().sort(), `call ${failingCall}`).toEqual(expectedKinds.toSorted());
        expect(harness.listEditionWeights(), `call ${failingCall}`).toHaveLength(editionCount);
        expect(harness.metrics.some(([name]) => name === "EditionIssued")).toBe(
          expectedKinds.includes("issued"),
        );
        if (callCount <= failingCall) {
          expect(failingCall).toBeGreaterThan(2);
          return;
        }
      }
    },
  );
});
