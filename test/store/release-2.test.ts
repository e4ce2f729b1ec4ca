// Compatibility with the second release (e80418b). release-2.tar.br is never regenerated. It contains:
// - bucket/: the objects that the release stored, with flights in every phase;
// - recording.json: scenarios that each start from that bucket, with the release's own results;
// - examples/ and out/: the release's examples, and the --out directory that it wrote for six of them.
// Results may have additional fields and reworded messages. Every other value must equal the recorded one.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { listFilesRecursively, parseJsonLines, runTrimline } from "../cli/command.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";
import { extractArchive } from "./release-archive.ts";

const directory = extractArchive("release-2.tar.br");
const readBytes = (path: string) => readFileSync(join(directory, path));
const readJson = (path: string) => JSON.parse(readBytes(path).toString());

/** Fields whose strings are messages, or random identifiers. Only their presence and count are compared. */
const VARIABLE_STRING_FIELDS = new Set(["message", "detail", "reason", "warnings", "unapplied", "run"]);

/** Converts a recorded value to the argument of `toMatchObject`. */
function createMatcher(value: unknown, field = "") {
  if (Array.isArray(value)) {
    return value.map((element) => createMatcher(element, field));
  }
  if (value && typeof value === "object") {
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, createMatcher(child, key)]));
  }
  if (field === "milliseconds") {
    return expect.any(Number);
  }
  return typeof value === "string" && VARIABLE_STRING_FIELDS.has(field) ? expect.any(String) : value;
}

/** Replaces the text of each printed warning, with its continuation lines, by a placeholder. */
function maskWarnings(document: string): string {
  return document.replace(/^NOTE .*(\r?\n {3}\+ .*)*/gm, "NOTE");
}

describe("the service, on the stored bucket", () => {
  const harness = useServiceHarness({ isDirect: true });
  const { time, topicArn, modified, scenarios } = readJson("recording.json");
  const storedObjects = new Map(Object.keys(modified).map((key) => [key, readBytes(`bucket/${key}`)]));

  beforeEach(async () => {
    for (const [key, bytes] of storedObjects) {
      harness.putObject(key, bytes, new Date(modified[key]));
    }
    await harness.receive();
    harness.time = Date.parse(time);
    // Uses the real renderer, and a clock that the handlers do not advance.
    harness.options = { topicArn, now: () => new Date(harness.time) };
  });

  /** Runs HTTP requests, uploads, nightly runs and queued messages in order. Returns the HTTP responses. */
  async function runActions(actions) {
    const responses = [];
    for (const { method, url, key, content, night, messages = [], ...options } of actions) {
      if (url) {
        const { status, headers, json } = await harness.request(method, url, options);
        responses.push({ status, etag: headers.etag, body: json });
      } else if (key) {
        await harness.ingest(key, content);
      } else if (night) {
        await harness.runNightly(night);
      }
      await harness.drainQueue(...messages);
    }
    return responses;
  }

  function listModifiedKeys(): string[] {
    return ["outbox/", "plans/", "reports/"]
      .flatMap((prefix) => harness.listKeys(prefix))
      .filter((key) => harness.readText(key) !== storedObjects.get(key)?.toString());
  }

  it("returns every file of every edition unchanged", async () => {
    const keys = [...storedObjects.keys()].filter((key) => /^plans\/.*\/\d+\//.test(key));
    expect(keys.length).toBeGreaterThan(300);
    for (const key of keys) {
      const [, date, name, ...path] = key.split("/");
      const { bytes } = await harness.get(`/v1/flights/${date}/${name}/editions/${path.join("/")}`);
      expect(bytes.equals(storedObjects.get(key)), key).toBe(true);
    }
  });

  it.each(scenarios.map((scenario) => [scenario.name, scenario]))("%s", async (_, { actions, expected }) => {
    expect(await runActions(actions)).toMatchObject(createMatcher(expected.responses));
    expect(harness.events).toMatchObject(createMatcher(expected.events));
    expect(listModifiedKeys()).toEqual(Object.keys(expected.objects));
    for (const [key, content] of Object.entries(expected.objects)) {
      if (key.endsWith(".json")) {
        expect(harness.readJson(key), key).toMatchObject(createMatcher(content));
      } else if (key.endsWith(".txt")) {
        expect(maskWarnings(harness.readText(key)), key).toBe(maskWarnings(content));
      }
    }
  });
});

describe("the command, on the stored examples", () => {
  const runCommand = (line: string) => runTrimline(line.split(" "), directory);

  it("validates every flight and aircraft", () => {
    const paths = ["flights", "aircraft"].flatMap((kind) =>
      readdirSync(join(directory, "examples", kind)).map((name) => `examples/${kind}/${name}`),
    );
    const { status, stdout } = runCommand(`validate ${paths.join(" ")} --aircraft examples/aircraft --json`);
    expect([status, parseJsonLines(stdout).map(({ file }) => file)]).toEqual([0, paths]);
  });

  it("keeps the placements of the stored --out directory, and writes the same files", () => {
    const paths = ["narrowbody", "route", "passenger", "dangerous-goods", "bulk"].map(
      (name) => `examples/flights/${name}.json`,
    );
    const storedFiles = listFilesRecursively(join(directory, "out"));
    const expectedPlans = paths.map(readJson).map(({ date, flight, legs }) => {
      const plan = readJson(`out/${date}/${flight}-${legs[0].from}/plan.json`);
      return { legs: plan.legs.map(({ placements, states }) => ({ placements, states })) };
    });
    const { status, stdout } = runCommand(
      `plan ${paths.join(" ")} --aircraft examples/aircraft --previous out --out out --edition 2 --json --jobs 1`,
    );
    expect(status).toBe(0);
    expect(parseJsonLines(stdout)).toMatchObject(expectedPlans);
    expect(parseJsonLines(stdout).map((plan) => plan.changes)).not.toContain(undefined);
    expect(listFilesRecursively(join(directory, "out"))).toEqual(storedFiles);
  });
});
