import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App, CfnParameter, Duration, Stack, Validations } from "aws-cdk-lib";
import type { CfnFunction } from "aws-cdk-lib/aws-lambda";
import type { RetentionDays } from "aws-cdk-lib/aws-logs";
import { AwsSolutionsChecks } from "cdk-nag";
import { afterAll, expect, test, vi } from "vitest";
import { BUNDLES_CONTEXT_KEY } from "../../infra/handler-function.ts";
import { Monitoring, Planner, PlanningApi } from "../../infra/index.ts";
import { normaliseTimeZone } from "../../infra/setting-validation.ts";
import { parseStackProps } from "../../infra/settings.ts";
import { TrimlineStack, type TrimlineStackProps } from "../../infra/trimline-stack.ts";
import { ROOT } from "./template.ts";

const outdir = mkdtempSync(join(tmpdir(), "trimline-test-"));
afterAll(() => rmSync(outdir, { recursive: true }));

/** Nothing is synthesised, so any small directory can replace the bundles. */
function createApp() {
  return new App({ outdir, autoSynth: false, context: { [BUNDLES_CONTEXT_KEY]: import.meta.dirname } });
}

const JWT = { issuer: "https://login.example.com", audience: ["load-control"] };

function createStack(settings: unknown) {
  return new TrimlineStack(createApp(), "Trimline", parseStackProps(settings));
}

test("the settings in cdk.json are valid", () => {
  const { context } = JSON.parse(readFileSync(join(ROOT, "cdk.json"), "utf8"));
  expect(createStack(context.trimline).planner.timeZone).toBe(context.trimline.timeZone);
});

test("applies settings given as a JSON string to their resources", () => {
  const settings = {
    memorySize: 1024,
    workerTimeoutSeconds: 300,
    nightly: { at: "04:05" },
    logRetentionDays: 7,
  };
  const { planner, api, nightly } = createStack(JSON.stringify(settings));
  expect(planner.worker.node.defaultChild).toMatchObject({ memorySize: 1024, timeout: 300 });
  expect(api.handler.node.defaultChild).toMatchObject({ memorySize: 1024 });
  expect(planner.queue.node.defaultChild).toMatchObject({ visibilityTimeout: 1800 });
  expect(planner.worker.logGroup.node.defaultChild).toMatchObject({ retentionInDays: 7 });
  expect(nightly.schedule.node.defaultChild).toMatchObject({ scheduleExpression: "cron(5 4 * * ? *)" });
});

test.each([
  [{ timezone: "UTC" }, 'Unrecognized key: "timezone"'],
  [{ timeZone: "Berlin" }, "timeZone must be an IANA name"],
  [{ timeZone: "+01:00" }, "timeZone must be an IANA name"],
  [{ timeZone: "BST" }, "timeZone must be an IANA name"],
  [{ timeZone: "ist" }, "timeZone must be an IANA name"],
  [{ timeZone: "SystemV/EST5" }, "timeZone must be an IANA name"],
  [{ api: { jwt: { ...JWT, roles: { claim: "groups", keeper: "Data Keepers" } } } }, "without a space"],
  [{ api: { jwt: { ...JWT, signInScopes: ["openid"] } } }, "no clientId"],
  [{ api: { jwt: { ...JWT, clientId: "page", signInScopes: ["plans"] } } }, 'must include "openid"'],
  [{ api: { jwt: { ...JWT, clientId: "page", providerOrigins: ["*"] } } }, "https URL"],
  [{ nightly: { at: "24:00" } }, "must be HH:MM"],
  [{ nightly: { daysAhead: -1 } }, "daysAhead must be an integer of at least 0"],
  [{ planRetentionDays: 7 }, "planRetention must be 30 days or more"],
  [{ workerTimeoutSeconds: 5 }, "workerTimeout must be from 30 to 900"],
  [{ memorySize: 128 }, "from 256 to 10,240"],
  [{ maxConcurrency: 1 }, "from 2 to 1,000"],
  [{ logRetentionDays: 2 }, "logRetentionDays"],
  [{ alarmEmail: "duty" }, "alarmEmail"],
  [{ api: { jwt: { issuer: "https://login.example.com", audience: [] } } }, "api.jwt.audience"],
])("rejects the settings %j", (settings, message) => {
  expect(() => createStack(settings)).toThrow(message);
});

test.each<[TrimlineStackProps, string]>([
  [{ memorySize: 128 }, "memorySize must be an integer from 256 to 10,240 (MB); received 128."],
  [{ memorySize: 255 }, "memorySize must be"],
  [{ memorySize: 10_241 }, "memorySize must be"],
  [{ memorySize: 512.5 }, "memorySize must be"],
  [{ memorySize: Number.NaN }, "10,240 (MB); received NaN."],
  [{ maxConcurrency: 0 }, "maxConcurrency must be an integer from 2 to 1,000; received 0."],
  [{ maxConcurrency: 2.5 }, "maxConcurrency must be"],
  [{ maxConcurrency: 1001 }, "maxConcurrency must be"],
  [{ logRetention: 2 as RetentionDays }, "logRetention must be one of the periods"],
  [{ workerTimeout: Duration.seconds(901) }, "workerTimeout must be"],
  [{ planRetention: Duration.days(29) }, "planRetention must be"],
  [{ alarmEmail: "duty" }, 'alarmEmail must be an email address; received "duty".'],
  [{ api: { rateLimit: 0 } }, "rateLimit must be a number above 0; received 0."],
  [{ api: { burstLimit: 0 } }, "burstLimit must be an integer of at least 1; received 0."],
  [{ api: { burstLimit: 1.5 } }, "burstLimit must be"],
  [{ api: { jwt: { issuer: "http://login.example.com", audience: ["a"] } } }, "issuer must be an https URL"],
])("the constructs reject an invalid prop (%#)", (props, message) => {
  expect(() => new TrimlineStack(createApp(), "Trimline", props)).toThrow(message);
});

test.each([
  ["europe/london", "Europe/London"],
  ["utc", "UTC"],
  ["CET", "CET"],
  ["Asia/Kolkata", "Asia/Kolkata"],
  ["Etc/GMT+5", "Etc/GMT+5"],
  ["America/Port_of_Spain", "America/Port_of_Spain"],
])("normalises the time zone %s to %s", (timeZone, expected) => {
  expect(normaliseTimeZone(timeZone)).toBe(expected);
});

test("`alarmWhenEmpty: false` removes the NightEmpty alarm", () => {
  const { alarms } = createStack({ nightly: { alarmWhenEmpty: false } }).monitoring;
  expect(alarms.map(({ node }) => node.id).filter((id) => id.startsWith("Night"))).toEqual([
    "NightFailed",
    "NightMissed",
  ]);
});

test("cdk-nag reports no violation for the settings in docs/access.md", () => {
  const bundleDirectory = join(outdir, "bundles");
  mkdirSync(join(bundleDirectory, "page"), { recursive: true });
  writeFileSync(join(bundleDirectory, "page", "index.html"), "");
  const { context } = JSON.parse(readFileSync(join(ROOT, "cdk.json"), "utf8"));
  const app = new App({
    outdir: join(outdir, "page"),
    context: { ...context, [BUNDLES_CONTEXT_KEY]: bundleDirectory },
  });
  const [, settings] = /```json(.*?)```/s.exec(readFileSync(join(ROOT, "docs", "access.md"), "utf8"));
  new TrimlineStack(app, "Trimline", parseStackProps(settings));
  const checks = new AwsSolutionsChecks(app);
  const validate = vi.spyOn(checks, "validate");
  Validations.of(app).addPlugins(checks);
  const { template } = app.synth().getStackByName("Trimline");
  expect(validate).toHaveReturnedWith(expect.objectContaining({ success: true, violations: [] }));
  expect(template.Outputs.PageUrl).toEqual(template.Outputs.ApiUrl);
});

test.each([2, 1000])("accepts a maxConcurrency of %i", (maxConcurrency) => {
  expect(() => createStack({ maxConcurrency })).not.toThrow();
});

test("the constructs accept unresolved CDK tokens", () => {
  const stack = new Stack(createApp(), "Airline");
  const count = new CfnParameter(stack, "Count", { type: "Number" }).valueAsNumber;
  const text = new CfnParameter(stack, "Text").valueAsString;
  const planner = new Planner(stack, "P", { memorySize: count, maxConcurrency: count, logRetention: count });
  const jwt = { issuer: `https://login.example.com/${text}`, audience: [text] };
  const api = new PlanningApi(stack, "Api", { planner, jwt, rateLimit: count, burstLimit: count });
  new Monitoring(stack, "Monitoring", { planner, api, alarmEmail: text });
  expect(stack.resolve((api.handler.node.defaultChild as CfnFunction).memorySize)).toEqual({ Ref: "Count" });
});
