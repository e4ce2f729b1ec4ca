// Synthesis takes seconds, so it runs once for all suites that need the stack.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe } from "vitest";
import { defineBundleTests } from "./bundles.suite.ts";
import { defineConsumerAppTests } from "./consumer-app.suite.ts";
import { defineTemplateTests } from "./template.suite.ts";
import { ROOT, synthesiseApp } from "./template.ts";
import { defineUpgradeTests } from "./upgrade.suite.ts";

const tempDirectory = mkdtempSync(join(tmpdir(), "trimline-test-"));
afterAll(() => rmSync(tempDirectory, { recursive: true }));

const { context } = JSON.parse(readFileSync(join(ROOT, "cdk.json"), "utf8"));
// Fixed settings, so that the tests still pass after an operator edits cdk.json.
const trimline = { timeZone: "Europe/Berlin", alarmEmail: "duty@example.com" };
const stack = await synthesiseApp(join(ROOT, "infra", "app.ts"), join(tempDirectory, "out"), {
  ...context,
  trimline,
});

describe("the template", () => defineTemplateTests(stack));
describe("an upgrade from the first release", () => defineUpgradeTests(stack));
describe("the synthesised bundles", () => defineBundleTests(stack));
describe("the constructs in a consumer's CDK app", () =>
  defineConsumerAppTests(stack, join(tempDirectory, "airline")));
