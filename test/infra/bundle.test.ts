import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundleFunctions } from "../../infra/bundle.ts";

const directory = mkdtempSync(join(tmpdir(), "trimline-test-"));
const { outputs } = await bundleFunctions(directory).finally(() => rmSync(directory, { recursive: true }));

const LAZY_MODULES = ["pdf-lib", "shared/input/xlsx", "csv-parse", "yaml/", "highs/", "client-sqs", "hono/"];

function listSources(chunks: Iterable<string>) {
  return [...chunks].flatMap((chunk) => Object.keys(outputs[chunk]?.inputs ?? {}));
}

/** Returns the `LAZY_MODULES` that the function `name` imports statically. */
function listEagerModules(name: string) {
  const chunks = new Set(Object.keys(outputs).filter((path) => path.endsWith(`/${name}.mjs`)));
  for (const chunk of chunks) {
    for (const { path } of outputs[chunk]?.imports.filter(({ kind }) => kind === "import-statement") ?? []) {
      chunks.add(path);
    }
  }
  return LAZY_MODULES.filter((module) => listSources(chunks).some((source) => source.includes(module)));
}

test("bundles every large module, and loads only the API's router at a cold start", () => {
  const allSources = listSources(Object.keys(outputs));
  expect(LAZY_MODULES.filter((module) => !allSources.some((source) => source.includes(module)))).toEqual([]);
  expect(listEagerModules("worker")).toEqual([]);
  expect(listEagerModules("nightly")).toEqual([]);
  expect(listEagerModules("api")).toEqual(["hono/"]);
});
