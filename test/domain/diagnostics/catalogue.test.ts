import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { DIAGNOSTICS_PAGE_URL, generateDiagnosticsPage } from "../../../scripts/diagnostics-page.ts";
import { CATALOGUE } from "../../../shared/domain/diagnostics/catalogue/index.ts";

const ROOT = join(import.meta.dirname, "../../..");
const CATALOGUE_DIRECTORY = join(ROOT, "shared/domain/diagnostics/catalogue");
const CODES = Object.keys(CATALOGUE);

function listSourceFiles(directory) {
  return readdirSync(directory, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(directory, name));
}

it("names every code subject.condition", () => {
  expect(CODES.filter((code) => !/^[a-z][a-zA-Z]*\.[a-z][a-zA-Z0-9]*$/.test(code))).toEqual([]);
});

it("defines each code in one file only", async () => {
  const files = listSourceFiles(CATALOGUE_DIRECTORY).filter((file) => !file.endsWith("index.ts"));
  const modules = await Promise.all(files.map((file) => import(file)));
  const definedCodes = modules
    .flatMap(Object.entries)
    .filter(([name]) => name.endsWith("_DIAGNOSTICS"))
    .flatMap(([, definitions]) => Object.keys(definitions));
  expect(definedCodes.sort()).toEqual(CODES.toSorted());
});

it("has no code that the source never reports", () => {
  const source = ["shared", "cli", "functions", "web"]
    .flatMap((directory) => listSourceFiles(join(ROOT, directory)))
    .filter((file) => !file.startsWith(CATALOGUE_DIRECTORY))
    .map((file) => readFileSync(file, "utf8"))
    .join("\n");
  expect(CODES.filter((code) => !source.includes(`"${code}"`))).toEqual([]);
});

it("uses only formats that the template language has", () => {
  const invalidCodes = CODES.filter((code) =>
    [...CATALOGUE[code].template.matchAll(/\{\w+:([^}]+)\}/g)].some(
      ([, format]) => !/^(quote|or|quoteOr|[^|]*\|[^|]*)$/.test(format),
    ),
  );
  expect(invalidCodes).toEqual([]);
});

it("is listed in docs/diagnostics.md, as `npm run docs` generates it", () => {
  expect(readFileSync(DIAGNOSTICS_PAGE_URL, "utf8")).toBe(generateDiagnosticsPage());
});
