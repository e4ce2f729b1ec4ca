import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { request, ServerResponse } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { GetObjectCommand } from "@aws-sdk/client-s3";
import { SubscribeCommand } from "@aws-sdk/client-sns";
import { ReceiveMessageCommand, TagQueueCommand } from "@aws-sdk/client-sqs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { EXAMPLES_DIRECTORY, locateAssets } from "../../../cli/local/assets.ts";
import { startEmbeddedAws } from "../../../cli/local/embedded-aws.ts";
import { uploadExamples } from "../../../cli/local/local-service.ts";
import { type LocalServer, startServer } from "../../../cli/local/serve.ts";
import { buildServiceAssets } from "../../../scripts/service-assets.ts";
import { Bucket } from "../../../shared/store/bucket.ts";
import { readFlightRecord } from "../../../shared/store/flight-record-storage.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";

const tempDirectory = mkdtempSync(join(tmpdir(), "trimline-test-"));
const assets = locateAssets(join(tempDirectory, "assets"));
beforeAll(() => buildServiceAssets(join(tempDirectory, "assets")));
afterAll(() => rmSync(tempDirectory, { recursive: true }));

const EXAMPLE = JSON.parse(readFileSync(join(EXAMPLES_DIRECTORY, "flights", "narrowbody.json"), "utf8"));
const DATE = EXAMPLE.date;
const buildFlightJson = (designator: string, remarks?: string) =>
  JSON.stringify({ ...EXAMPLE, flight: designator, remarks });
const waitUntil = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 150_000, interval: 100 });

describe("serve with a data directory", () => {
  const dataPath = join(tempDirectory, "data");
  const log: string[] = [];
  let server: LocalServer;
  const startTestServer = async () => {
    server = await startServer({ port: 0, data: dataPath, assets, log: (line) => log.push(line) });
  };
  beforeAll(startTestServer);
  afterAll(() => server.close());

  const fetchPath = (path: string) => fetch(server.url + path);
  const readStoredJson = (key: string) => JSON.parse(readFileSync(join(dataPath, key), "utf8"));
  function saveFile(key: string, text: string) {
    mkdirSync(dirname(join(dataPath, key)), { recursive: true });
    writeFileSync(join(dataPath, key), text);
  }
  /** Uses `node:http`, because `fetch` cannot set the `Host` header. */
  function requestStatus(headers: Record<string, string>, method = "GET", path = "/") {
    return new Promise((resolve, reject) => {
      const clientRequest = request(server.url + path, { method, headers }, (response) =>
        resolve(response.resume().statusCode),
      );
      clientRequest.on("error", reject).end();
    });
  }

  test("serves the page at / with a strict CSP, and seeds the example aircraft", async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const page = await fetchPath("/");
    expect(page.headers.get("content-type")).toContain("text/html");
    expect(page.headers.get("content-security-policy")).toMatch(
      /^default-src 'none'.*frame-ancestors 'none'$/,
    );
    expect((await fetchPath("/page.js")).headers.get("content-type")).toContain("javascript");
    expect((await (await fetchPath("/examples.json")).json()).flights.length).toBeGreaterThan(0);
    expect((await fetchPath(`/v1/aircraft/${EXAMPLE.aircraft}`)).status).toBe(200);
    expect((await fetchPath("/.state/objects.jsonl")).status).toBe(404);
  });

  test("accepts same-origin and non-browser requests, and rejects cross-site requests", async () => {
    const { port } = new URL(server.url);
    const navigationHeaders = { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" };
    expect(await requestStatus({ origin: server.url, "sec-fetch-site": "same-origin" })).toBe(200);
    expect(await requestStatus({ host: `localhost:${port}`, origin: `http://localhost:${port}` })).toBe(200);
    expect(await requestStatus(navigationHeaders)).toBe(200);
    for (const headers of [
      { host: `other.test:${port}` },
      { host: `127.0.0.1.other.test:${port}` },
      { origin: "https://other.test" },
      { origin: "http://127.0.0.1:1" },
      { origin: "null" },
      { "sec-fetch-site": "same-site", "sec-fetch-dest": "script" },
    ]) {
      expect(await requestStatus(headers, "GET", "/v1/aircraft"), JSON.stringify(headers)).toBe(403);
    }
    expect(await requestStatus(navigationHeaders, "POST", `/local/nights/${DATE}`)).toBe(403);
  });

  test("stores a posted flight as files, and serves its PDF unchanged", async () => {
    const response = await fetch(`${server.url}/v1/plans`, { method: "POST", body: buildFlightJson("XX1") });
    expect(response.status).toBe(201);
    expect((await fetch(new URL(String(response.headers.get("location")), server.url))).status).toBe(200);
    const pdf = Buffer.from(
      await (await fetchPath(`/v1/flights/${DATE}/XX1-CVG/editions/1/lir.pdf`)).arrayBuffer(),
    );
    expect(pdf.equals(readFileSync(join(dataPath, `plans/${DATE}/XX1-CVG/1/lir.pdf`)))).toBe(true);
  });

  test("reads a body without Content-Length", async () => {
    const requestInit = { method: "POST", body: new Blob([buildFlightJson("XX1")]).stream(), duplex: "half" };
    expect((await fetch(`${server.url}/v1/readings`, requestInit)).status).toBe(200);
  });

  test("rejects a body above the gateway's limit", async () => {
    expect(await requestStatus({ "content-length": String(11 * 2 ** 20) }, "POST", "/v1/plans")).toBe(413);
  });

  test("writes receipts for files saved in inbox/", async () => {
    saveFile("inbox/a.json", buildFlightJson("XX2", "A"));
    saveFile("inbox/bad.json", "{}");
    await waitUntil(() =>
      expect(readStoredJson("outbox/inbox/a.json.json")).toMatchObject({ outcome: "planned", edition: 1 }),
    );
    await waitUntil(() => expect(readStoredJson("outbox/inbox/bad.json.json").outcome).toBe("refused"));
    expect(log).toContain("inbox/a.json: planned, XX2-CVG edition 1");
    saveFile("inbox/b.json", buildFlightJson("XX2", "B"));
    await waitUntil(() => expect(readStoredJson("outbox/inbox/b.json.json")).toMatchObject({ edition: 2 }));
  });

  test("processes pending work after a restart without duplicating editions", async () => {
    const headers = { prefer: "respond-async" };
    await fetch(`${server.url}/v1/plans`, { method: "POST", body: buildFlightJson("XX3"), headers });
    await server.close();
    saveFile("inbox/while-stopped.json", buildFlightJson("XX4"));
    await startTestServer();
    await waitUntil(() => expect(readdirSync(join(dataPath, ".state", "queue"))).toEqual([]));
    const editions = ["XX1", "XX2", "XX3", "XX4"].map(
      (name) => readStoredJson(`plans/${DATE}/${name}-CVG/latest.json`).edition,
    );
    expect(editions).toEqual([1, 2, 1, 1]);
    expect(existsSync(join(dataPath, `plans/${DATE}/XX2-CVG/3`))).toBe(false);
    expect((await fetchPath(`/v1/flights/${DATE}/XX2-CVG`)).headers.get("trimline-edition")).toBe("2");
  });

  test("starts a nightly run for any valid date", async () => {
    saveFile(`schedule/${DATE}/😀.json`, buildFlightJson("XX5"));
    const runNightly = (date: string) => fetch(`${server.url}/local/nights/${date}`, { method: "POST" });
    expect(await (await runNightly(DATE)).json()).toMatchObject({ date: DATE, inputs: 1 });
    await waitUntil(() =>
      expect(readStoredJson(`reports/${DATE}.json`)).toMatchObject({
        complete: true,
        counts: { planned: 1 },
      }),
    );
    expect((await runNightly("2027-02-30")).status).toBe(400);
    saveFile(`schedule/${DATE}/late.json`, buildFlightJson("XX6"));
    await waitUntil(() => expect(readStoredJson(`reports/${DATE}.json`).counts.planned).toBe(2));
  });

  test("rejects a port or a data directory that is in use, and creates nothing", async () => {
    const port = Number(new URL(server.url).port);
    const otherPath = join(tempDirectory, "other");
    await expect(startServer({ port, data: otherPath, assets })).rejects.toMatchObject({
      errors: [matchDiagnostic("serve.portInUse", { port: String(port) })],
    });
    expect(existsSync(otherPath)).toBe(false);
    await expect(startServer({ port: 0, data: dataPath, assets })).rejects.toMatchObject({
      errors: [matchDiagnostic("serve.directoryLocked", {})],
    });
  });
});

test("serve --bucket stores in the bucket and leaves queued tasks to the deployed worker", async () => {
  const aws = await startEmbeddedAws();
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await aws.close();
  });
  for (const [name, value] of Object.entries({ ...aws.environment, AWS_PROFILE: undefined })) {
    vi.stubEnv(name, value);
  }
  await uploadExamples(aws, "aircraft", "aircraft/");
  await expect(startServer({ port: 0, bucket: "misspelt", assets })).rejects.toMatchObject({
    errors: [matchDiagnostic("bucket.notFound", {})],
  });

  const server = await startServer({ port: 0, bucket: aws.bucket, assets });
  onTestFinished(() => server.close());
  const post = (path: string, body?: string, headers = {}) =>
    fetch(server.url + path, { method: "POST", body, headers });
  expect((await post("/v1/plans", buildFlightJson("XX1"))).status).toBe(201);
  const latest = await aws.s3.send(
    new GetObjectCommand({ Bucket: aws.bucket, Key: `plans/${DATE}/XX1-CVG/latest.json` }),
  );
  expect(JSON.parse(String(await latest.Body?.transformToString()))).toMatchObject({ edition: 1 });

  expect((await post("/v1/plans", buildFlightJson("XX2"), { prefer: "respond-async" })).status).toBe(202);
  const queueOutput = await aws.sqs.send(
    new ReceiveMessageCommand({ QueueUrl: aws.queueUrl, MaxNumberOfMessages: 10 }),
  );
  expect(queueOutput.Messages?.map(({ Body }) => JSON.parse(String(Body)).task)).toContain("request");
  expect((await post(`/local/nights/${DATE}`)).status).toBe(404);
});

test("serve --bucket uses the bucket's clock and the stack's settings", async () => {
  // The bucket's clock is ten minutes behind the handler's.
  const lagMs = 10 * 60_000;
  const { writeHead } = ServerResponse.prototype;
  const writeHeadSpy = vi.spyOn(ServerResponse.prototype, "writeHead").mockImplementation(function (...args) {
    return writeHead.apply(this.setHeader("date", new Date(Date.now() - lagMs).toUTCString()), args);
  });
  const aws = await startEmbeddedAws({ notifyPrefixes: ["aircraft/"] });
  onTestFinished(async () => {
    writeHeadSpy.mockRestore();
    vi.unstubAllEnvs();
    await aws.close();
  });
  for (const [name, value] of Object.entries({ ...aws.environment, AWS_PROFILE: undefined, USER: "duty" })) {
    vi.stubEnv(name, value);
  }
  await uploadExamples(aws, "aircraft", "aircraft/");
  await aws.sqs.send(
    new TagQueueCommand({ QueueUrl: aws.queueUrl, Tags: { "trimline:TOPIC_ARN": aws.topicArn } }),
  );
  // The dead-letter queue is the subscriber, because nothing else reads it.
  await aws.sns.send(
    new SubscribeCommand({
      TopicArn: aws.topicArn,
      Protocol: "sqs",
      Endpoint: aws.queueArn.replace(/work$/, "dead-letters"),
    }),
  );
  const server = await startServer({ port: 0, bucket: aws.bucket, assets });
  onTestFinished(() => server.close());

  const before = Date.now() - lagMs;
  expect(
    (await fetch(`${server.url}/v1/plans`, { method: "POST", body: buildFlightJson("XX1") })).status,
  ).toBe(201);
  const after = Date.now() - lagMs;
  const { value: record } = await readFlightRecord(new Bucket(aws.s3, aws.bucket), {
    flight: "XX1",
    date: DATE,
    origin: "CVG",
  });
  for (const time of [record.changes[0].submission.time, record.changes[0].time]) {
    expect(Date.parse(time)).toBeGreaterThan(before - 1000);
    expect(Date.parse(time)).toBeLessThan(after + 1000);
  }
  const { Messages } = await aws.sqs.send(
    new ReceiveMessageCommand({ QueueUrl: aws.deadLetterQueueUrl, WaitTimeSeconds: 5 }),
  );
  const event = JSON.parse(JSON.parse(Messages[0].Body).Message);
  expect(event).toMatchObject({ kind: "issued", by: { id: expect.stringMatching(/^duty@/) } });
});

test("serve rejects a time zone abbreviation", async () => {
  vi.stubEnv("TIME_ZONE", "BST");
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(startServer({ port: 0, data: join(tempDirectory, "zone"), assets })).rejects.toMatchObject({
    errors: [{ code: "option.invalid", path: "TIME_ZONE" }],
  });
});

test("npm start plans the examples, prints a loadsheet and the output paths, and is repeatable", async () => {
  const directory = join(tempDirectory, "examples");
  const script = join(import.meta.dirname, "../../../cli/local/start.ts");
  const runStartScript = () => promisify(execFile)(process.execPath, [script, directory]);
  const first = await runStartScript();
  expect(first.stderr).toBe("");
  expect(first.stdout).toContain("inbox/all-fits.json: planned, XX101-FRA edition 1");
  expect(first.stdout).toContain("inbox/no-safe-plan.json: unsafe");
  expect(first.stdout).toContain(join("examples", "plans"));
  expect(first.stdout).toContain(`http://127.0.0.1:8080/#/day/${DATE}`);
  const loadsheet = readFileSync(join(directory, `plans/${DATE}/XX101-FRA/1/loadsheet.txt`), "utf8");
  expect(first.stdout).toContain(loadsheet.trim());
  expect((await runStartScript()).stdout).toContain("inbox/all-fits.json: unchanged, XX101-FRA edition 1");
});
