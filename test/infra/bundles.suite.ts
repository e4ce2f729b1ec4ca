// Runs one day of the service on the code and the environment that the template gives each function.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { GetObjectCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type EmbeddedAws, startEmbeddedAws } from "../../cli/local/embedded-aws.ts";
import { LocalFunction } from "../../cli/local/local-function.ts";
import { pollQueue, toSqsEvent, waitUntilDrained } from "../../cli/local/queue-poller.ts";
import { createGatewayEvent } from "./gateway-event.ts";
import { listRequiredPermissions, matchesPermission } from "./permissions.ts";
import { ROOT, type synthesiseApp } from "./template.ts";

const HANDLER_NAMES = ["worker", "api", "nightly"] as const;
type QueueHandlerName = (typeof HANDLER_NAMES)[number];

const readExample = (path: string) => JSON.parse(readFileSync(join(ROOT, "examples", path), "utf8"));
const AIRCRAFT = readExample("aircraft/narrowbody-freighter.json");
// Far in the future, as new aircraft data only replans flights of today or later.
const DATE = "2099-03-01";
const createFlight = (designator: string) => ({
  ...readExample("flights/narrowbody.json"),
  flight: designator,
  date: DATE,
});

export function defineBundleTests({ template, getCodeDirectory }: Awaited<ReturnType<typeof synthesiseApp>>) {
  const bucketId = template.getResource("S3::Bucket", "PlannerBucket").id;
  const queueId = template.getResource("SQS::Queue", "PlannerQueue").id;
  const topicId = template.getResource("SNS::Topic", "PlannerEvents").id;
  const arns = { bucketArn: `<${bucketId}.Arn>`, queueArn: `<${queueId}.Arn>`, topicArn: `<${topicId}>` };
  const calls: Record<QueueHandlerName, Set<string>> = {
    worker: new Set(),
    api: new Set(),
    nightly: new Set(),
  };
  const logs: string[] = [];
  let aws: EmbeddedAws;
  let functions: Record<QueueHandlerName, LocalFunction<unknown, ReturnType<typeof JSON.parse>>>;
  let poller: ReturnType<typeof pollQueue>;

  function deployFunction(name: QueueHandlerName) {
    const lambda = template.findHandler(name);
    const references = {
      [`<${bucketId}>`]: aws.bucket,
      [`<${queueId}>`]: aws.queueUrl,
      [arns.topicArn]: aws.topicArn,
    };
    const variables = Object.entries<string>(lambda.Properties.Environment.Variables);
    const threadScript = join(ROOT, "cli", "local", "function-thread.ts");
    return new LocalFunction({
      name,
      assets: { functionsDirectory: getCodeDirectory(lambda), threadScript },
      environment: {
        ...aws.environment,
        ...Object.fromEntries(variables.map(([key, value]) => [key, references[value] ?? value])),
        // The token is sent with each AWS request, and identifies the calling function.
        AWS_SESSION_TOKEN: name,
      },
      timeoutSeconds: 170,
      concurrency: 1,
      onLogLine: (line) => logs.push(line),
    });
  }

  beforeAll(async () => {
    aws = await startEmbeddedAws({
      notifyPrefixes: ["aircraft/", "schedule/", "inbox/"],
      onRequest(request) {
        for (const requiredPermission of listRequiredPermissions(request, arns)) {
          calls[request.headers["x-amz-security-token"] as QueueHandlerName]?.add(requiredPermission);
        }
      },
    });
    functions = {
      worker: deployFunction("worker"),
      api: deployFunction("api"),
      nightly: deployFunction("nightly"),
    };
    const invokeWorker = (event: unknown) => functions.worker.invoke(event);
    poller = pollQueue(aws, {
      invoke: invokeWorker,
      concurrency: 1,
      onError: (error) => logs.push(String(error)),
    });
  });
  afterAll(async () => {
    await Promise.all([poller.stop(), ...HANDLER_NAMES.map((name) => functions[name].close())]);
    await aws.close();
  });

  async function uploadObject(key: string, content: unknown) {
    const Body = Buffer.isBuffer(content) ? content : JSON.stringify(content);
    await aws.s3.send(new PutObjectCommand({ Bucket: aws.bucket, Key: key, Body }));
    await waitUntilDrained(aws);
  }
  async function readObjectBytes(key: string) {
    const { Body } = await aws.s3.send(new GetObjectCommand({ Bucket: aws.bucket, Key: key }));
    return Buffer.from((await Body?.transformToByteArray()) ?? []);
  }
  const readObjectJson = async (key: string) => JSON.parse((await readObjectBytes(key)).toString());
  const callApi = (...request: Parameters<typeof createGatewayEvent>) =>
    functions.api.invoke(createGatewayEvent(...request));

  test("the worker plans an uploaded flight, and stores its plan, documents and receipt", async () => {
    await uploadObject(`aircraft/${AIRCRAFT.id}.json`, AIRCRAFT);
    await uploadObject("inbox/from the ramp.json", createFlight("XX1"));
    const receipt = await readObjectJson("outbox/inbox/from the ramp.json.json");
    expect(receipt).toMatchObject({ outcome: "planned", plan: `plans/${DATE}/XX1-CVG/1/plan.json` });
    const plan = await readObjectJson(receipt.plan);
    const collectIds = (items: { id: string }[]) => new Set(items.map(({ id }) => id));
    expect(collectIds(plan.legs[0].placements)).toEqual(collectIds(createFlight("XX1").load));
    expect((await readObjectBytes(`${dirname(receipt.plan)}/loadsheet.txt`)).toString()).toContain(
      "LOADSHEET",
    );
  });

  test("the worker reads an upload at the version in its event", async () => {
    const object = {
      key: "inbox/from+the+ramp.json",
      versionId: "3HL4kqtJlcpXroDTDmJ",
      sequencer: "0055AED6DCD90281E5",
    };
    const record = { eventName: "ObjectCreated:Put", eventTime: new Date().toISOString(), s3: { object } };
    aws.enqueue(JSON.stringify({ Records: [record] }));
    await waitUntilDrained(aws);
    expect(calls.worker).toContain(`s3:GetObjectVersion <${bucketId}.Arn>/inbox/from the ramp.json`);
  });

  test("the worker loads HiGHS from its bundle, and proves a flight infeasible", async () => {
    const aircraft = readExample("aircraft/widebody-freighter.json");
    await uploadObject("inbox/unsafe.json", { ...readExample("flights/no-safe-plan.json"), aircraft });
    const receipt = await readObjectJson("outbox/inbox/unsafe.json.json");
    expect(receipt).toMatchObject({ outcome: "unsafe", unsafePlan: { status: "infeasible" } });
  });

  test("the API handles a gateway event, and returns a PDF unchanged in base64", async () => {
    const createResponse = await callApi("POST", "/v1/plans", { body: createFlight("XX2") });
    expect(createResponse).toMatchObject({ statusCode: 201, isBase64Encoded: false });
    expect(JSON.parse(createResponse.body)).toMatchObject({ flight: "XX2", leftBehind: [] });

    const pdf = await callApi("GET", `/v1/flights/${DATE}/XX2-CVG/editions/1/loadsheet.pdf`);
    expect(pdf).toMatchObject({
      statusCode: 200,
      isBase64Encoded: true,
      headers: { "content-type": "application/pdf" },
    });
    const bytes = Buffer.from(pdf.body, "base64");
    expect(bytes.subarray(0, 5).toString()).toBe("%PDF-");
    expect(bytes.equals(await readObjectBytes(`plans/${DATE}/XX2-CVG/1/loadsheet.pdf`))).toBe(true);
  });

  test("the API reads a spreadsheet that the gateway sends in base64", async () => {
    const body = readFileSync(join(ROOT, "examples", "templates", "flight-flat.xlsx"));
    const response = await callApi("POST", "/v1/plans?dryRun=true", { body });
    expect(response.statusCode).toBe(200);
  });

  test("the API serves its other routes, and queues asynchronous requests and new aircraft data for the worker", async () => {
    const asyncResponse = await callApi("POST", "/v1/plans", {
      body: createFlight("XX3"),
      headers: { prefer: "respond-async" },
    });
    expect(asyncResponse.statusCode).toBe(202);
    const changedAircraft = { ...AIRCRAFT, revision: "2", dryOperating: { ...AIRCRAFT.dryOperating } };
    changedAircraft.dryOperating.weight += 10;
    expect((await callApi("PUT", `/v1/aircraft/${AIRCRAFT.id}`, { body: changedAircraft })).statusCode).toBe(
      200,
    );
    await waitUntilDrained(aws);
    expect(await readObjectJson(`plans/${DATE}/XX2-CVG/latest.json`)).toMatchObject({ edition: 2 });

    const dayPath = `/v1/flights/${DATE}`;
    const paths = [
      asyncResponse.headers.location,
      dayPath,
      `${dayPath}/XX3-CVG`,
      `${dayPath}/XX3-CVG/editions`,
    ];
    for (const path of [...paths, "/v1/aircraft", `/v1/aircraft/${AIRCRAFT.id}`, "/openapi.json"]) {
      expect((await callApi("GET", path)).statusCode, path).toBeLessThan(400);
    }
    expect((await callApi("GET", `/v1/requests/${randomUUID()}`)).statusCode).toBe(404);
    const { legs } = await readObjectJson(`plans/${DATE}/XX2-CVG/2/plan.json`);
    const body = { flight: createFlight("XX5"), placements: legs.map(({ placements }) => placements) };
    expect(
      (await callApi("POST", "/v1/editions", { body, headers: { "if-none-match": "*" } })).statusCode,
    ).toBe(201);
  });

  test("the nightly function handles the Scheduler's event, and the run produces a complete report", async () => {
    await uploadObject(`schedule/${DATE}/good.json`, createFlight("XX4"));
    await uploadObject(`schedule/${DATE}/bad.json`, { version: 1 });
    // 23:30 UTC on 27 February is 28 February in Berlin, so the next day is 1 March.
    const { Input } = template.getResource("Scheduler::Schedule").Properties.Target;
    const event = JSON.parse(Input.replace("<aws.scheduler.scheduled-time>", "2099-02-27T23:30:00Z"));
    expect(await functions.nightly.invoke(event)).toMatchObject({ date: DATE, inputs: 2 });
    await waitUntilDrained(aws);
    expect(await readObjectJson(`reports/${DATE}.json`)).toMatchObject({
      complete: true,
      counts: { planned: 1, refused: 1 },
    });
  });

  test("a file uploaded after its nightly run is planned on its S3 event", async () => {
    await uploadObject("mappings/schedule.json", { version: 1, columns: { Kilos: "weight" } });
    const table = readFileSync(join(ROOT, "examples", "templates", "flight-flat.csv"));
    await uploadObject(`schedule/${DATE}/late.csv`, table);
    expect(await readObjectJson(`reports/${DATE}.json`)).toMatchObject({
      complete: true,
      counts: { planned: 2 },
    });
  });

  test("a finalised flight departs only after a rejected input is resolved", async () => {
    const postAction = async (name: string, body = {}) =>
      (await callApi("POST", `/v1/flights/${DATE}/XX1-CVG/${name}`, { body })).statusCode;
    const [firstItem, ...otherItems] = createFlight("XX1").load;
    expect(await postAction("finalise")).toBe(201);
    await uploadObject("inbox/from the ramp.json", {
      ...createFlight("XX1"),
      load: [{ ...firstItem, weight: firstItem.weight - 10 }, ...otherItems],
    });
    expect(await postAction("depart")).toBe(409);
    expect(
      await postAction("changes", {
        requestId: "1",
        changes: [{ id: firstItem.id, weight: firstItem.weight - 10 }],
      }),
    ).toBe(201);
    expect(await postAction("depart")).toBe(200);
  });

  test("the worker reports a failed message as a batch item failure, and shortens its visibility timeout", async () => {
    const Attributes = { ApproximateReceiveCount: "1" };
    const event = toSqsEvent(aws, [{ MessageId: "bad", ReceiptHandle: "none", Body: "{}", Attributes }]);
    expect(await functions.worker.invoke(event)).toEqual({ batchItemFailures: [{ itemIdentifier: "bad" }] });
    expect(calls.worker).toContain(`sqs:ChangeMessageVisibility <${queueId}.Arn>`);
  });

  test.each(HANDLER_NAMES)(
    "the template allows every call that the %s function made, and no unused S3 access",
    (name) => {
      const permissions = template.listHandlerPermissions(name);
      const requiredPermissions = [...calls[name]];
      expect(
        requiredPermissions.filter(
          (required) => !permissions.some((permission) => matchesPermission(permission, required)),
        ),
      ).toEqual([]);
      const unusedPermissions = permissions.filter(
        (permission) => !requiredPermissions.some((required) => matchesPermission(permission, required)),
      );
      expect(unusedPermissions.filter((permission) => /^s3:|^sqs:Send|^sns:/.test(permission))).toEqual([]);
    },
  );

  test("the handlers log JSON with no unexpected error, and publish the metrics that the alarms use", () => {
    const entries = logs.map((line) => JSON.parse(line));
    expect(entries.filter(({ level, messageId }) => level === "ERROR" && messageId !== "bad")).toEqual([]);
    const publishedMetrics = entries.flatMap(({ _aws, service }) =>
      (_aws?.CloudWatchMetrics ?? []).flatMap(({ Namespace, Dimensions, Metrics }) =>
        Metrics.map(
          ({ Name: QueueHandlerName }) => `${Namespace} ${Dimensions}=${service} ${QueueHandlerName}`,
        ),
      ),
    );
    const { Namespace, Dimensions, MetricName } = template.getResource(
      "CloudWatch::Alarm",
      "MonitoringNightMissed",
    ).Properties;
    expect(publishedMetrics).toContain(
      `${Namespace} ${Dimensions[0].Name}=${Dimensions[0].Value} ${MetricName}`,
    );
    expect(publishedMetrics).toContain(`${Namespace} service=worker SolveTime`);
    expect(publishedMetrics).toContain(`${Namespace} service=worker InputKeptOut`);
    expect(publishedMetrics).toContain(`${Namespace} service=api EditionIssued`);
  });
}
