import { createServer } from "node:http";
import { Socket } from "node:net";
import { S3Client } from "@aws-sdk/client-s3";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { startEmbeddedAws } from "../../cli/local/embedded-aws.ts";
import { OrderedS3Store } from "../../cli/local/embedded-stores.ts";
import { closeServer, listenOnLoopback } from "../../cli/local/loopback.ts";
import { readServiceOptions } from "../../functions/environment.ts";
import { Bucket } from "../../shared/store/bucket.ts";
import { createAwsClient } from "../../shared/store/clients.ts";
import { TaskQueue } from "../../shared/store/queue.ts";
import { EventTopic } from "../../shared/store/topic.ts";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

/** `intercept` receives each request with its number, and returns true if it has handled the request. */
async function startServer(intercept, body = "whole") {
  const stats = { requestCount: 0, sockets: new Set() };
  const server = createServer((request, response) => {
    stats.sockets.add(request.socket);
    if (!intercept(request.resume(), response, ++stats.requestCount)) {
      response.end(body);
    }
  });
  vi.stubEnv("AWS_ENDPOINT_URL", `http://127.0.0.1:${await listenOnLoopback(server, 0)}`);
  vi.stubEnv("BUCKET_NAME", "bucket");
  onTestFinished(() => closeServer(server));
  return stats;
}

const createDeployedBucket = () => new Bucket(readServiceOptions("test").s3, "bucket");
const createShortTimeoutBucket = () =>
  new Bucket(
    createAwsClient((settings) => new S3Client({ ...settings, forcePathStyle: true }), {
      connectionMs: 3000,
      socketMs: 500,
      idleMs: 3000,
    }),
    "bucket",
  );
const readText = async (bucket: Bucket) => Buffer.from((await bucket.get("key")).bytes).toString();

test.each([
  ["after a freeze, none of them is tried", 60_000, 0],
  ["without an idle period, only one of them is tried", 0, 1],
])("when all pooled connections are dead: %s", async (_name, idleMs, expectedAttempts) => {
  let deadSockets = new Set();
  let deadAttempts = 0;
  const stats = await startServer(
    ({ socket }) => deadSockets.has(socket) && ++deadAttempts && socket.resetAndDestroy(),
  );
  const bucket = createDeployedBucket();
  vi.useFakeTimers({ toFake: ["Date"] });
  await Promise.all(Array.from({ length: 12 }, () => readText(bucket)));
  deadSockets = new Set(stats.sockets);
  expect(deadSockets.size).toBeGreaterThan(4);
  vi.setSystemTime(Date.now() + idleMs);
  expect(await readText(bucket)).toBe("whole");
  expect(deadAttempts).toBe(expectedAttempts);
});

test("a connection is reused across calls, including one for a missing key", async () => {
  const stats = await startServer(
    (_request, response, requestNumber) => requestNumber === 2 && response.writeHead(404).end(),
  );
  const bucket = createDeployedBucket();
  vi.useFakeTimers({ toFake: ["Date"] });
  expect([await readText(bucket), await bucket.get("key"), await readText(bucket)]).toEqual([
    "whole",
    undefined,
    "whole",
  ]);
  expect(stats.sockets.size).toBe(1);
});

const writePartialBody = (response, onWritten?) =>
  response.writeHead(200, { "content-length": 5 }).write("wh", onWritten) || true;

test.each([
  ["gets no response", () => true],
  ["stalls in its body", (response) => writePartialBody(response)],
  ["is truncated", (response) => writePartialBody(response, () => response.socket.end())],
])("a download that %s is retried", async (_name, intercept) => {
  await startServer((_request, response, requestNumber) => requestNumber === 1 && intercept(response));
  expect(await readText(createShortTimeoutBucket())).toBe("whole");
});

test("a body that is always truncated throws instead of returning a shorter file", async () => {
  const stats = await startServer((_request, response) =>
    writePartialBody(response, () => response.socket.end()),
  );
  await expect(readText(createDeployedBucket())).rejects.toThrow();
  expect(stats.requestCount).toBe(3);
});

test.each([
  ["S3", "whole", () => readText(createDeployedBucket())],
  ["SQS", "{}", () => new TaskQueue("http://127.0.0.1/queue").send([{ task: "request", id: "1" }])],
  ["SNS", "<PublishResponse><PublishResult/></PublishResponse>", () => new EventTopic("arn").publish({}, {})],
])("the deployed %s client times out an inactive socket after 4 s", async (_name, body, call) => {
  await startServer(() => false, body);
  const timeouts = vi.spyOn(Socket.prototype, "setTimeout");
  onTestFinished(() => timeouts.mockRestore());
  await call();
  expect(timeouts).toHaveBeenCalledWith(4000, expect.any(Function));
});

test("listPrefixes returns each prefix once, across pages of 1,000", async () => {
  const objects = new OrderedS3Store();
  const aws = await startEmbeddedAws({ objects });
  onTestFinished(aws.close);
  const names = Array.from({ length: 1002 }, (_, index) => String(1000 + index));
  for (const key of ["loose", ...names.flatMap((name) => [`${name}/a`, `${name}/b/c`])]) {
    objects.putObject(aws.bucket, `ledger/${key}`, Buffer.alloc(0), "text/plain");
  }
  expect(await new Bucket(aws.s3, aws.bucket).listPrefixes("ledger/")).toEqual(names);
});
