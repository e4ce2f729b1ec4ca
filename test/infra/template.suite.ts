import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ACCESS_TABLE } from "../functions/api/access-table.ts";
import { matchesPermission } from "./permissions.ts";
import { listPolicyPermissions, ROOT, type synthesiseApp, type TemplateResource } from "./template.ts";

export function defineTemplateTests({ template, stderr }: Awaited<ReturnType<typeof synthesiseApp>>) {
  const bucket = template.getResource("S3::Bucket", "PlannerBucket");
  const queue = template.getResource("SQS::Queue", "PlannerQueue");
  const deadLetterQueue = template.getResource("SQS::Queue", "PlannerDeadLetters");
  const listStatements = (policy: TemplateResource) => policy.Properties.PolicyDocument.Statement;
  const denyPlainHttpStatement = expect.objectContaining({
    Effect: "Deny",
    Condition: { Bool: { "aws:SecureTransport": "false" } },
  });

  test("cdk-nag and the CDK's validator report nothing", () => {
    expect(stderr).toBe("");
  });

  test("the bucket and the queues keep their logical ids, as a new id would replace them", () => {
    expect([bucket.id, queue.id, deadLetterQueue.id]).toEqual([
      "PlannerBucket67B3598C",
      "PlannerQueue516EB695",
      "PlannerDeadLetters47D8AC8A",
    ]);
  });

  test("the bucket is private, encrypted, versioned, logged, TLS-only and retained on deletion", () => {
    expect(bucket).toMatchObject({
      DeletionPolicy: "RetainExceptOnCreate",
      UpdateReplacePolicy: "Retain",
      Properties: {
        VersioningConfiguration: { Status: "Enabled" },
        BucketEncryption: {
          ServerSideEncryptionConfiguration: [{ ServerSideEncryptionByDefault: { SSEAlgorithm: "AES256" } }],
        },
        LoggingConfiguration: { DestinationBucketName: expect.stringContaining("AccessLog") },
      },
    });
    expect(Object.values(bucket.Properties.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(listStatements(template.getResource("S3::BucketPolicy", "PlannerBucket"))).toContainEqual(
      denyPlainHttpStatement,
    );
  });

  test("by default only `requests/` and `nights/` expire", () => {
    const rules = bucket.Properties.LifecycleConfiguration.Rules.filter((rule) => rule.ExpirationInDays);
    expect(rules.map((rule) => rule.Prefix)).toEqual(["requests/", "nights/"]);
  });

  test("uploads notify the queue, and the worker cannot write to any notifying prefix", () => {
    const [{ Properties }] = template.resources.filter(
      ({ Type }) => Type === "Custom::S3BucketNotifications",
    );
    expect(Properties.NotificationConfiguration.QueueConfigurations).toEqual(
      ["aircraft/", "schedule/", "inbox/"].map((Value) => ({
        Events: ["s3:ObjectCreated:*"],
        Filter: { Key: { FilterRules: [{ Name: "prefix", Value }] } },
        QueueArn: `<${queue.id}.Arn>`,
      })),
    );
    const writes = template
      .listHandlerPermissions("worker")
      .filter((line) => line.startsWith("s3:PutObject"));
    expect(writes.map((line) => line.split("/")[1]).sort()).toEqual(
      ["ledger", "nights", "outbox", "plans", "reports"].sort(),
    );
  });

  test("the visibility timeout is six worker timeouts, and `maxReceiveCount` equals the worker's `MAX_RECEIVES`", () => {
    const { Timeout, Environment } = template.findHandler("worker").Properties;
    expect(queue.Properties.VisibilityTimeout).toBe(6 * Timeout);
    expect(queue.Properties.RedrivePolicy).toEqual({
      deadLetterTargetArn: `<${deadLetterQueue.id}.Arn>`,
      maxReceiveCount: Number(Environment.Variables.MAX_RECEIVES),
    });
    expect(template.getResource("Lambda::EventSourceMapping").Properties).toMatchObject({
      BatchSize: 1,
      FunctionResponseTypes: ["ReportBatchItemFailures"],
      ScalingConfig: { MaximumConcurrency: 5 },
    });
  });

  test.each(["worker", "api", "nightly"])(
    "the %s function cannot delete objects or access resources outside the stack",
    (name) => {
      const allowedPattern =
        /^(s3:(Get|Put)Object\w* <PlannerBucket\w+\.Arn>\/[a-z]+\/\*|s3:ListBucket <|sqs:\w+ <PlannerQueue|sns:Publish <PlannerEvents|logs:\w+ <)/;
      const permissions = template.listHandlerPermissions(name);
      expect(permissions.length).toBeGreaterThan(4);
      expect(permissions.filter((permission) => !allowedPattern.test(permission))).toEqual([]);
      const roleId = template.findHandler(name).Properties.Role.slice(1, -".Arn>".length);
      expect(template.getResource("IAM::Role", roleId).Properties.ManagedPolicyArns).toBeUndefined();
    },
  );

  test("every route needs a signed request, and the stage is throttled and logged", () => {
    const routes = template.listResources("ApiGatewayV2::Route").map(({ Properties }) => Properties);
    expect(routes.map(({ RouteKey, AuthorizationType }) => `${RouteKey} ${AuthorizationType}`)).toEqual([
      "GET /{proxy+} AWS_IAM",
      "POST /{proxy+} AWS_IAM",
      "PUT /{proxy+} AWS_IAM",
    ]);
    expect(template.getResource("ApiGatewayV2::Stage").Properties).toMatchObject({
      DefaultRouteSettings: { ThrottlingRateLimit: 20, ThrottlingBurstLimit: 40 },
      AccessLogSettings: { Format: expect.stringContaining("$context.identity.userArn") },
    });
    expect(template.getResource("ApiGatewayV2::Integration").Properties.PayloadFormatVersion).toBe("2.0");
    expect(template.findHandler("api").Properties.Timeout).toBeLessThan(30);
  });

  test("the API's log group is under /aws/vendedlogs/, and its name includes the API id", () => {
    expect(template.getResource("Logs::LogGroup", "ApiAccessLog").Properties.LogGroupName).toBe(
      `/aws/vendedlogs/trimline/Trimline/<${template.getResource("ApiGatewayV2::Api").id}>`,
    );
  });

  test.each(["Reader", "Controller", "Keeper"])(
    "the %s policy allows exactly the routes of its role",
    (name) => {
      const permissions = listPolicyPermissions(template.getResource("IAM::ManagedPolicy", `${name}Policy`));
      const invokePrefix = `execute-api:Invoke arn:<AWS::Partition>:execute-api:<AWS::Region>:<AWS::AccountId>:<${template.getResource("ApiGatewayV2::Api").id}>`;
      expect(permissions.filter((permission) => !permission.startsWith(`${invokePrefix}/$default/`))).toEqual(
        [],
      );
      const allowedRoutes = ACCESS_TABLE.filter(({ method, path }) =>
        permissions.some((permission) =>
          matchesPermission(permission, `${invokePrefix}/$default/${method}${path}`),
        ),
      );
      expect(allowedRoutes).toEqual(ACCESS_TABLE.filter(({ roles }) => roles.includes(name.toLowerCase())));
    },
  );

  test("only PlannerPolicy can write an edition or a flight record", () => {
    const keys = ["plans/2027-03-01/XX1-FRA/1/plan.json", "ledger/2027-03-01/XX1-FRA.json"];
    const requiredPermissions = keys.flatMap((key) =>
      ["Put", "Delete"].map((verb) => `s3:${verb}Object <${bucket.id}.Arn>/${key}`),
    );
    const writers = template
      .listResources("IAM::ManagedPolicy")
      .filter((policy) =>
        listPolicyPermissions(policy).some((permission) =>
          requiredPermissions.some((candidate) => matchesPermission(permission, candidate)),
        ),
      );
    expect(writers.map(({ id }) => id)).toEqual([expect.stringMatching(/^PlannerPolicy/)]);
  });

  test("UploaderPolicy can rename a temporary file, but cannot read or delete any other input", () => {
    const permissions = listPolicyPermissions(template.getResource("IAM::ManagedPolicy", "UploaderPolicy"));
    const listAllowedVerbs = (key: string) =>
      ["Get", "Delete"].filter((verb) =>
        permissions.some((candidate) =>
          matchesPermission(candidate, `s3:${verb}Object <${bucket.id}.Arn>/${key}`),
        ),
      );
    expect(listAllowedVerbs("inbox/a.csv.tmp")).toEqual(["Get", "Delete"]);
    expect(listAllowedVerbs("schedule/2027-03-01/a.csv.filepart")).toEqual(["Get", "Delete"]);
    expect([
      ...listAllowedVerbs("inbox/a.csv"),
      ...listAllowedVerbs("inbox/a.tmp.csv"),
      ...listAllowedVerbs("aircraft/a.tmp"),
    ]).toEqual([]);
  });

  test("the worker, the API and `serve` can publish events, and the queue's tags name the topic", () => {
    const topic = `<${template.getResource("SNS::Topic", "PlannerEvents").id}>`;
    for (const name of ["worker", "api"]) {
      expect(template.listHandlerPermissions(name)).toContain(`sns:Publish ${topic}`);
      expect(template.findHandler(name).Properties.Environment.Variables.TOPIC_ARN).toBe(topic);
    }
    expect(listPolicyPermissions(template.getResource("IAM::ManagedPolicy", "PlannerPolicy"))).toEqual(
      expect.arrayContaining([`sns:Publish ${topic}`, `sqs:ListQueueTags <${queue.id}.Arn>`]),
    );
    expect(queue.Properties.Tags).toContainEqual({ Key: "trimline:TOPIC_ARN", Value: topic });
  });

  test("has alarms for an empty nightly run, an input rejected by a lock, and a plan withdrawn by aircraft data", () => {
    const getAlarm = (name: string) =>
      template.getResource("CloudWatch::Alarm", `Monitoring${name}`).Properties;
    expect(getAlarm("NightEmpty")).toMatchObject({
      MetricName: "ScheduledInputs",
      Statistic: "Minimum",
      ComparisonOperator: "LessThanThreshold",
      Threshold: 1,
    });
    const listAlarmMetrics = (name: string) =>
      getAlarm(name).Metrics.flatMap(({ MetricStat }) =>
        MetricStat ? `${MetricStat.Metric.Dimensions[0].Value} ${MetricStat.Metric.MetricName}` : [],
      );
    expect(listAlarmMetrics("InputKeptOut")).toEqual(["worker InputKeptOut", "api InputKeptOut"]);
    expect(listAlarmMetrics("WithdrawnByAircraft")).toContain("worker PlanWithdrawnByAircraft");
  });

  test("the nightly run is scheduled in the local time zone, which all three functions receive", () => {
    expect(template.getResource("Scheduler::Schedule").Properties).toMatchObject({
      ScheduleExpression: "cron(0 22 * * ? *)",
      ScheduleExpressionTimezone: "Europe/Berlin",
      Target: { Arn: `<${template.findHandler("nightly").id}.Arn>` },
    });
    for (const name of ["worker", "api", "nightly"]) {
      expect(template.findHandler(name).Properties.Environment.Variables.TIME_ZONE).toBe("Europe/Berlin");
    }
  });

  test("every alarm notifies `alarmEmail` through a topic that CloudWatch may publish to", () => {
    const topic = `<${template.getResource("SNS::Topic", "Monitoring").id}>`;
    for (const { Properties } of template.listResources("CloudWatch::Alarm")) {
      expect(Properties).toMatchObject({ AlarmActions: [topic], OKActions: [topic] });
    }
    expect(template.getResource("SNS::Subscription").Properties).toMatchObject({
      Endpoint: "duty@example.com",
    });
    expect(listStatements(template.getResource("SNS::TopicPolicy", "Monitoring"))).toEqual([
      denyPlainHttpStatement,
      expect.objectContaining({ Effect: "Allow", Principal: { Service: "cloudwatch.amazonaws.com" } }),
    ]);
    expect(template.getResource("CloudWatch::Alarm", "MonitoringDeadLetters").Properties).toMatchObject({
      Dimensions: [{ Name: "QueueName", Value: `<${deadLetterQueue.id}.QueueName>` }],
      Threshold: 1,
    });
  });

  test("the manual documents every alarm and every stack output", () => {
    const readDocsPage = (name: string) => readFileSync(join(ROOT, "docs", name), "utf8");
    const alarms = template.listResources("CloudWatch::Alarm");
    expect(alarms).toHaveLength(10);
    for (const { Properties } of alarms) {
      expect(readDocsPage("operating.md")).toContain(
        `\n### ${/Runbook: "(\w+)"/.exec(Properties.AlarmDescription)?.[1]}\n`,
      );
    }
    expect(template.outputs.BucketName.Value).toBe(`<${bucket.id}>`);
    expect(template.outputs.ApiUrl.Value).toMatch(/^https:\/\/<ApiHttpApi\w+>\.execute-api\./);
    for (const name of Object.keys(template.outputs)) {
      expect(readDocsPage("deploying.md")).toContain(`\`${name}\``);
    }
  });

  test("PlannerPolicy includes the API handler's permissions, and UploaderPolicy writes only inputs", () => {
    const plannerPermissions = listPolicyPermissions(
      template.getResource("IAM::ManagedPolicy", "PlannerPolicy"),
    );
    const apiPermissions = template.listHandlerPermissions("api").filter((line) => !line.startsWith("logs:"));
    expect(plannerPermissions).toEqual(expect.arrayContaining(apiPermissions));
    const uploaderPermissions = listPolicyPermissions(
      template.getResource("IAM::ManagedPolicy", "UploaderPolicy"),
    );
    const writes = uploaderPermissions
      .filter((line) => line.startsWith("s3:Put"))
      .map((line) => line.split("/")[1]);
    expect(writes).toEqual(["inbox", "schedule"]);
  });
}
