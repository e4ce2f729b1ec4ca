// Files that slightly exceed each limit, and files that exceed one by as much as the byte limit allows. The benchmark
// times them.

import { INPUT_LIMITS } from "../../shared/domain/input-limits.ts";
import * as limits from "../../shared/input/limits.ts";
import { aircraftData } from "./aircraft.ts";
import { buildWorkbook } from "./workbook.ts";

const MAX_FILL_LENGTH = limits.MAX_INPUT_BYTES - 1000;
const HEAD = [
  ["flight", "XX123"],
  ["date", "25MAR26"],
  ["aircraft", "test"],
  ["route", "FRA-JFK"],
  ["TOF (kg)", 45000],
  ["trip (kg)", 37000],
  ["id", "type", "kg"],
];
const leg = { from: "FRA", to: "JFK", fuel: { takeOff: 45000, trip: 37000 } };
const flight = {
  version: 1,
  flight: "XX123",
  date: "2026-03-25",
  aircraft: "test",
  units: { weight: "kg" },
  legs: [leg],
  load: [],
};

const generateList = (count, createEntry) => Array.from({ length: count }, (_, index) => createEntry(index));
const repeatToLimit = (text) => text.repeat(Math.floor(MAX_FILL_LENGTH / text.length));
const createRows = (count) => [...HEAD, ...generateList(count, (at) => [`B${at}`, "BULK", 10])];
const createLoad = (count) => generateList(count, (at) => ({ id: `B${at}`, type: "BULK", weight: 10 }));
const createWorkbookWithXml = (extra) => buildWorkbook([{ rows: HEAD, extra }]);

/** Creates a flight of `count` items in each format. A CPM is joined to `json(0)`. */
export const flightBuilders = {
  json: (count) => JSON.stringify({ ...flight, load: createLoad(count) }, null, 1),
  yaml: (count) =>
    `${Object.entries(flight)
      .slice(0, -1)
      .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
      .join(
        "",
      )}load:\n${generateList(count, (at) => `  - { id: B${at}, type: BULK, weight: 10 }\n`).join("")}`,
  csv: (count) => `${createRows(count).join("\n")}\n`,
  xlsx: (count) => buildWorkbook([{ rows: createRows(count) }]),
  cpm: (count) => `CPM\nXX123/25.XXABC\n${"-51/JFK/10/C\n".repeat(count)}`,
};

function createUnderstatedZipBomb() {
  const bytes = Buffer.from(createWorkbookWithXml(" ".repeat(2 * limits.MAX_UNPACKED_BYTES)));
  const name = "xl/worksheets/sheet0.xml";
  // The uncompressed size is 8 bytes before the name in a local header, and 22 bytes before it in the central
  // directory.
  bytes.writeUInt32LE(1000, bytes.indexOf(name) - 8);
  bytes.writeUInt32LE(1000, bytes.lastIndexOf(name) - 22);
  return bytes;
}

function createDoublingAliases() {
  return `version: 1\na0: &a0 [x, x]\n${generateList(25, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`).join("")}`;
}

const tooManyItems = INPUT_LIMITS.items + 1;
const positions = generateList(INPUT_LIMITS.positions + 1, (at) => ({
  ...aircraftData.positions[0],
  id: `P${at}`,
}));

/**
 * [name, function that creates the file, `maxCount` or `code` of the expected error, whether the file is a load list]
 */
export const OVERSIZED_FILES = [
  ["bytes", () => " ".repeat(limits.MAX_INPUT_BYTES + 1), { maxCount: 4_194_304 }],
  ["JSON nesting", () => repeatToLimit("["), { maxCount: 32 }],
  ["YAML nesting", () => `version: 1\nload: ${"[".repeat(10_000)}`, { maxCount: 32 }],
  [
    "YAML nesting by aliases",
    () =>
      `version: 1\na0: &a0 [x]\n${generateList(40, (at) => `a${at + 1}: &a${at + 1} [*a${at}]\n`).join("")}`,
    { maxCount: 32 },
  ],
  ["JSON values", () => `[${repeatToLimit("1,")}1]`, { maxCount: 100_000 }],
  ["YAML values", () => `version: 1\nload:\n${repeatToLimit("- 1\n")}`, { maxCount: 100_000 }],
  [
    "YAML values, just",
    () => `version: 1\nload:\n${"- a: 1\n".repeat(limits.MAX_VALUES / 2)}`,
    { maxCount: 100_000 },
  ],
  [
    "YAML aliases",
    () => `version: &a 1\nload:\n${"- *a\n".repeat(limits.MAX_YAML_ALIASES + 1)}`,
    { maxCount: 2_000 },
  ],
  ["YAML aliases that double", createDoublingAliases, { maxCount: 100_000 }],
  [
    "YAML aliases to a long text",
    () => `version: 1\na: &a ${"x".repeat(100_000)}\nload:\n${"- id: *a\n".repeat(1000)}`,
    { maxCount: 100_000 },
  ],
  [
    "dangerous goods in a cell",
    () => `id,kg,UN no\nAKE50002XX,1,${"|".repeat(1000)}\n`,
    { maxCount: 200 },
    true,
  ],
  ["items in JSON", () => flightBuilders.json(tooManyItems), { maxCount: 2_000 }],
  ["items in JSON, by far", () => flightBuilders.json(24_000), { maxCount: 2_000 }],
  ["items in YAML", () => flightBuilders.yaml(tooManyItems), { maxCount: 2_000 }],
  ["items in CSV", () => flightBuilders.csv(tooManyItems), { maxCount: 2_000 }],
  ["items in CSV, by far", () => flightBuilders.csv(limits.MAX_ROWS - HEAD.length), { maxCount: 2_000 }],
  ["items in a workbook", () => flightBuilders.xlsx(tooManyItems), { maxCount: 2_000 }],
  [
    "items in a workbook, by far",
    () => flightBuilders.xlsx(limits.MAX_ROWS - HEAD.length),
    { maxCount: 2_000 },
  ],
  ["items in a CPM", () => flightBuilders.cpm(tooManyItems), { maxCount: 2_000 }, true],
  [
    "items in a CPM, by far",
    () => `CPM\n${`-51/JFK${"/1/C".repeat(900)}\n`.repeat(1000)}`,
    { maxCount: 2_000 },
    true,
  ],
  [
    "legs",
    () => JSON.stringify({ ...flight, legs: generateList(INPUT_LIMITS.legs + 1, () => leg) }),
    { maxCount: 20 },
  ],
  ["legs in a table", () => flightBuilders.csv(1).replace("FRA", "AAA-".repeat(30)), { maxCount: 20 }],
  [
    "positions",
    () => JSON.stringify({ ...flight, aircraft: { ...aircraftData, positions } }),
    { maxCount: 1_000 },
  ],
  ["rows", () => `id,kg\n${repeatToLimit("a\n")}`, { maxCount: 10_000 }],
  ["blank cells", () => `id,kg\n${repeatToLimit(",")}x`, { maxCount: 300_000 }],
  ["filled cells", () => `id,kg\n${`${"x,".repeat(200)}\n`.repeat(1000)}`, { maxCount: 100_000 }],
  ["columns", () => `id,kg${",x".repeat(limits.MAX_COLUMNS)}\n`, { maxCount: 256 }],
  [
    "characters in a cell",
    () => flightBuilders.csv(1).replace("B0", repeatToLimit("x")),
    { code: "cell.tooLong" },
  ],
  ["lines of a CPM", () => `CPM\n${repeatToLimit("-A1/N\n")}`, { maxCount: 10_000 }, true],
  [
    "unpacked bytes",
    () => createWorkbookWithXml(" ".repeat(limits.MAX_UNPACKED_BYTES)),
    { maxCount: 8_388_608 },
  ],
  ["unpacked bytes, understated", createUnderstatedZipBomb, { code: "workbook.corrupt" }],
  [
    "cells in a workbook",
    () => createWorkbookWithXml(`<row>${"<c><v>1</v></c>".repeat(200)}</row>`.repeat(600)),
    { maxCount: 100_000 },
  ],
  [
    "columns, after a flood of blank cells",
    () => createWorkbookWithXml(`<row>${'<c r="A8" s="1"/>'.repeat(490_000)}<c r="ZZ8"><v>1</v></c></row>`),
    { maxCount: 256 },
  ],
  [
    "parts of a workbook",
    () => buildWorkbook([], { change: () => Object.fromEntries(generateList(1001, (at) => [`p${at}`, ""])) }),
    { maxCount: 1_000 },
  ],
];

export function hasExpectedError({ errors }, { code, maxCount }) {
  return errors.some((error) => (code ? error.code === code : error.parameters.maxCount === maxCount));
}
