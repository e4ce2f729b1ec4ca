import { expect, it } from "vitest";
import { tryLayout } from "./read-layout.ts";

// `npm run bench -- input` reads thousands of layouts, and reports the acceptance rate.
const SEEDS = Array.from({ length: 120 }, (_, seed) => seed);

const results = await Promise.all(SEEDS.map((seed) => tryLayout(seed)));

it("misreads no generated layout", () => {
  expect(results.filter(({ outcome }) => outcome === "misread")).toEqual([]);
});

it("reads every generated layout whose headings are known", () => {
  const knownHeadingResults = results.filter(({ features }) => !features.unknownHeadings);
  expect(knownHeadingResults).not.toEqual([]);
  expect(knownHeadingResults.filter(({ outcome }) => outcome !== "read")).toEqual([]);
});

it("reports a row number in the errors of each rejected layout that has a table", () => {
  const isLocated = ({ code, location }) => location?.row !== undefined || code === "table.notFound";
  expect(results.filter(({ errors }) => errors && !errors.some(isLocated))).toEqual([]);
});
