// Runs the three handlers on the embedded S3 and SQS. A test controls when, how often and in which order each message
// is delivered, and can observe or fail every AWS call.

import { setImmediate } from "node:timers/promises";
import { handle } from "hono/aws-lambda";
import { afterAll, beforeAll, beforeEach, expect } from "vitest";
import { type EmbeddedAws, startEmbeddedAws } from "../../../cli/local/embedded-aws.ts";
import { OrderedS3Store } from "../../../cli/local/embedded-stores.ts";
import { createApi } from "../../../functions/api/app.ts";
import { createNightlyHandler } from "../../../functions/nightly/nightly.ts";
import { createWorkerHandler } from "../../../functions/worker/worker.ts";
import { getLegDirectory } from "../../../shared/documents/files.ts";
import { NULL_TELEMETRY } from "../../../shared/service/telemetry.ts";
import { createAircraftFile } from "../../support/factories.ts";
import { callDirectly } from "./direct-calls.ts";
import { FLIGHT_PREFIX, FLIGHT_URL } from "./flights.ts";
import { buildGatewayEvent, type GatewayRequestOptions } from "./gateway.ts";

export interface AwsCall {
  /** Such as `PutObject`. */
  name: string;
  input: Record<string, string>;
  isWrite: boolean;
}

type AwsInterceptor = (call: AwsCall, send: () => Promise<unknown>) => Promise<unknown>;

/** Replaces document rendering, which takes most of a plan's time, in tests of storage. */
async function renderStubDocuments(flight, plan, { edition, time, legs }) {
  return legs.flatMap((legIndex) =>
    ["loadsheet.txt", "cpm.txt"].map((name) => ({
      path: getLegDirectory(flight.legs, legIndex) + name,
      contentType: "text/plain",
      bytes: Buffer.from(
        `${edition} ${time.toISOString()} ${plan.legs[legIndex].states.zeroFuel.weight}${flight.legs[legIndex].final ? " FINAL" : ""}`,
      ),
    })),
  );
}

export const EDITION_FILES = ["aircraft.json", "cpm.txt", "flight.json", "loadsheet.txt", "plan.json"];

export class ServiceHarness {
  aws!: EmbeddedAws;
  objects = new OrderedS3Store();
  /** Handler options in addition to the clients and the clock. */
  options = {};
  intercept?: AwsInterceptor;
  /** Calls the stores without HTTP, for tests that make thousands of calls. */
  isDirect = false;
  calls: AwsCall[] = [];
  /** Messages that the handlers sent with a delay. They are not queued, so the test decides when to deliver them. */
  delayedMessages: { body: string }[] = [];
  queuedMessages: { body: string }[] = [];
  /** Events published to the topic, if `options.topicArn` is set. */
  events = [];
  errors: unknown[] = [];
  metrics: [string, number][] = [];
  time = 0;
  #pendingCalls = new Set<Promise<unknown>>();

  /** Resets the bucket to contain only the small aircraft, and the clock to noon on the day before the flights. */
  async reset() {
    await this.waitForCalls();
    for (const key of this.listKeys("")) {
      this.remove(key);
    }
    Object.assign(this, {
      options: { render: renderStubDocuments },
      intercept: undefined,
      delayedMessages: [],
      errors: [],
    });
    this.time = Date.parse("2026-02-28T12:00:00Z");
    this.putObject("aircraft/small.json", createAircraftFile());
    await this.receive();
    Object.assign(this, { calls: [], metrics: [], events: [] });
  }

  /** Advances the clock by one second on each call. */
  now = () => {
    this.time += 1000;
    return new Date(this.time);
  };

  get serviceOptions() {
    const { s3, sqs, sns, bucket, queueUrl } = this.aws;
    const telemetry = {
      ...NULL_TELEMETRY,
      error: (_message, error) => this.errors.push(error),
      metric: (name, value) => this.metrics.push([name, value]),
    };
    const clients = {
      s3: this.#instrumentClient(s3),
      sqs: this.#instrumentClient(sqs),
      sns: this.#instrumentClient(sns),
    };
    return { ...clients, bucket, queueUrl, now: this.now, telemetry, ...this.options };
  }

  #instrumentClient(client) {
    const send = (command) => {
      const name = command.constructor.name.replace(/Command$/, "");
      const call = { name, input: command.input, isWrite: /^(Put|Send|Publish)/.test(name) };
      this.calls.push(call);
      const forwardCall = async () => {
        if (command.input.Entries?.[0]?.DelaySeconds) {
          this.delayedMessages.push(...command.input.Entries.map((entry) => ({ body: entry.MessageBody })));
          return {};
        }
        if (name === "Publish") {
          this.events.push(JSON.parse(command.input.Message));
          return this.isDirect ? {} : client.send(command);
        }
        return this.isDirect ? callDirectly(this.objects, this.aws.enqueue, call) : client.send(command);
      };
      const promise = this.intercept ? this.intercept(call, forwardCall) : forwardCall();
      this.#pendingCalls.add(promise);
      return promise.finally(() => this.#pendingCalls.delete(promise));
    };
    return { send };
  }

  /** Waits for the calls that a failed handler left pending. */
  async waitForCalls() {
    await Promise.allSettled(this.#pendingCalls);
  }

  /** Stores an object with `time` as its last-modified time. */
  putObject(key: string, content: unknown, time = this.now()) {
    const object = this.objects.putObject(this.aws.bucket, key, toBuffer(content), "text/plain");
    object.lastModified = time;
  }

  /** Stores an object and returns its S3 event message, with `time` as the event time. */
  async upload(key: string, content: unknown, time = this.now()) {
    this.putObject(key, content, time);
    const [message] = await this.receive();
    const event = JSON.parse(message.body);
    event.Records[0].eventTime = time.toISOString();
    return { ...message, body: JSON.stringify(event) };
  }

  /** Returns the messages queued since the last call. */
  async receive() {
    // S3 sends the event asynchronously after it stores the object.
    await setImmediate();
    return this.queuedMessages.splice(0);
  }

  /** Delivers one batch to a new worker, and returns the messages that failed. */
  async deliver(messages, { delivery = 1, context = undefined } = {}) {
    const attributes = { ApproximateReceiveCount: String(delivery) };
    const Records = messages.map((message, index) => ({ messageId: String(index), attributes, ...message }));
    const { batchItemFailures } = await createWorkerHandler(this.serviceOptions)({ Records }, context);
    return batchItemFailures.map(({ itemIdentifier }) => messages[itemIdentifier]);
  }

  /** Delivers `initialMessages`, then all queued messages until the queue is empty. Asserts that none fails. */
  async drainQueue(...initialMessages) {
    let messages = initialMessages.length > 0 ? initialMessages : await this.receive();
    while (messages.length > 0) {
      const failed = await this.deliver(messages);
      expect(failed, String(this.errors.at(-1)?.stack)).toEqual([]);
      messages = await this.receive();
    }
  }

  /** Uploads a file, runs the worker, and returns the receipt. */
  async ingest(key: string, content: unknown, time?: Date) {
    await this.drainQueue(await this.upload(key, content, time));
    return this.readReceipt(key);
  }

  runNightly(event = { date: "2026-03-01" }) {
    return createNightlyHandler(this.serviceOptions)(event);
  }

  async request(
    method: string,
    url: string,
    { body, ...options }: GatewayRequestOptions & { body?: unknown } = {},
  ) {
    const bytes = body === undefined ? undefined : toBuffer(body);
    const event = buildGatewayEvent(method, url, bytes, { time: this.now(), ...options });
    const result = await handle(createApi(this.serviceOptions))(event, options.context);
    const responseBytes = Buffer.from(result.body, result.isBase64Encoded ? "base64" : "utf8");
    const json = /json/.test(result.headers["content-type"])
      ? JSON.parse(responseBytes.toString())
      : undefined;
    return { ...result, status: result.statusCode, bytes: responseBytes, json };
  }

  get(url: string, options?: GatewayRequestOptions) {
    return this.request("GET", url, options);
  }

  post(url: string, body: unknown, options?: GatewayRequestOptions) {
    return this.request("POST", url, { body, ...options });
  }

  /** Posts to the phase route `name` of the default flight. */
  postStep(name: string, body?: unknown, options?: GatewayRequestOptions) {
    return this.post(`${FLIGHT_URL}/${name}`, body, options);
  }

  postChanges(changes: object[], fields = {}) {
    return this.postStep("changes", { requestId: `request ${this.time}`, changes, ...fields });
  }

  /** Returns each item's position on a leg of the current edition. */
  readPositions(legIndex = 0): Record<string, string> {
    const { placements } = this.readJson(this.readLatest().plan).legs[legIndex];
    return Object.fromEntries(placements.map(({ id, position }) => [id, position]));
  }

  /** Reads a file of the current edition. */
  readCurrentFile(file: string): string | undefined {
    return this.readText(`${FLIGHT_PREFIX}/${this.readLatest().edition}/${file}`);
  }

  listKeys(prefix: string): string[] {
    const { objects } = this.objects.listObjects(this.aws.bucket, {
      prefix,
      maxKeys: Number.POSITIVE_INFINITY,
    });
    return objects.map(({ key }) => key);
  }

  remove(key: string) {
    this.objects.deleteObject(this.aws.bucket, key);
  }

  readText(key: string): string | undefined {
    return this.objects.peekObject(this.aws.bucket, key)?.body.toString();
  }

  readJson(key: string) {
    return JSON.parse(this.readText(key) ?? "null") ?? undefined;
  }

  readReceipt(key: string) {
    return this.readJson(`outbox/${key}.json`);
  }

  readLatest(prefix = FLIGHT_PREFIX) {
    return this.readJson(`${prefix}/latest.json`);
  }

  /**
   * Returns the zero fuel weight of each edition. Asserts that the editions are complete and numbered consecutively
   * from 1.
   */
  listEditionWeights(prefix = FLIGHT_PREFIX): number[] {
    const keys = this.listKeys(`${prefix}/`).filter((key) => !key.endsWith("latest.json"));
    const editions = Array.from(
      { length: Math.ceil(keys.length / EDITION_FILES.length) },
      (_, index) => index + 1,
    );
    expect(keys).toEqual(
      editions.flatMap((edition) => EDITION_FILES.map((file) => `${prefix}/${edition}/${file}`)).sort(),
    );
    return editions.map(
      (edition) => this.readJson(`${prefix}/${edition}/plan.json`).legs[0].states.zeroFuel.weight,
    );
  }
}

function toBuffer(content: unknown): Buffer {
  return Buffer.from(
    typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
  );
}

/** Creates one harness for a test file, and resets it before each test. */
export function useServiceHarness({ isDirect = false } = {}): ServiceHarness {
  const harness = new ServiceHarness();
  harness.isDirect = isDirect;
  beforeAll(async () => {
    harness.aws = await startEmbeddedAws({
      objects: harness.objects,
      onQueueChange: ({ status, body }) => status === "published" && harness.queuedMessages.push({ body }),
    });
  });
  beforeEach(() => harness.reset());
  afterAll(() => harness.aws.close());
  return harness;
}
