import fc from "fast-check";
import { dump } from "js-yaml";
import { describe, expect, it } from "vitest";
import { InputError } from "../../shared/domain/errors.ts";
import {
  createFlatRows,
  createFlatRowsWithCells,
  FLIGHT,
  formatCsv,
  readTestFlight,
  WITHOUT_LOAD,
} from "./support.ts";
import { buildWorkbook } from "./workbook.ts";

const RUNS = { seed: 7, numRuns: 300 };

const flat = formatCsv(createFlatRowsWithCells({ A5: "Total", J5: 6391.5 }));
const block =
  "flight;XX123\ndate;25.03.2026\naircraft;test\nfrom;to;TOF kg;trip kg;adults zone A\nFRA;SNN;20.000;9.000;2\nSNN;JFK;45.000;37.000;0\n" +
  "adjustment pantry (kg);10;10\nadjustment pantry index;1;1\nULD;Gross kg;Dest;pos;UN no\nAKE 50002 XX;812,5;SNN;21L;UN1263\nAKE50113XX;900;JFK;21R;\n";
const cpm =
  "CPM\nXX123/25.XXABC.3546.FRA\n-A1/N\n-A2/PMC40001XX/JFK/2500/C.RFL\n-21L/AKE50002XX/812/JFK/Q5/BY\n-52/JFK/47/BC/187/BY.VR3\n" +
  "SI BULK 52/BAGS/47/3PCS\nSI TYPE PMC40001XX/PMC-MD\n";

const FLIGHT_WEIGHTS = [3079.5, 812, 2500];
const CPM_WEIGHTS = [2500, 812, 47, 187];

function listWeights({ file }) {
  return file.load.map(({ weight }) => weight);
}

const fragment = fc.oneof(
  fc.constantFrom(
    ...',;\t\n"./-:|{}[]*&<> 0',
    "",
    "",
    "9",
    "total",
    "leg 2",
    "to",
    "kg",
    "lb",
    "__proto__",
    "constructor",
    "CPM\n",
    "SI ",
    "\x1b",
  ),
  fc.string({ unit: "binary", maxLength: 3 }),
);
const edits = fc.array(fc.tuple(fc.nat(9999), fc.nat(8), fragment), { minLength: 1, maxLength: 4 });

function applyEdits(text, changes) {
  return changes.reduce((result, [position, length, insert]) => {
    const index = position % (result.length + 1);
    return result.slice(0, index) + insert + result.slice(index + length);
  }, text);
}

/** The read result, or undefined if the input is rejected with a printable error. */
async function tryRead(content, options) {
  try {
    return await readTestFlight(content, options);
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    expect(error.errors.length).toBeGreaterThan(0);
    expect(error.message).not.toMatch(/undefined|NaN|\[object|[^\P{Cc}\n]/u);
    return undefined;
  }
}

function createEditedWorkbook(changes) {
  const editParts = (parts) => ({
    ...parts,
    "xl/worksheets/sheet0.xml": applyEdits(parts["xl/worksheets/sheet0.xml"], changes),
  });
  return buildWorkbook([{ rows: createFlatRows(), merges: ["A2:A4"] }], { change: editParts });
}

/** Rejection is always safe, so each property also requires that the undamaged input is read. */
describe("a damaged input is read or is rejected with a printable error", () => {
  it.each([
    ["a flat table", (changes) => tryRead(applyEdits(flat, changes)), FLIGHT_WEIGHTS],
    ["a block", (changes) => tryRead(applyEdits(block, changes)), [812.5, 900]],
    [
      "a CPM",
      (changes) =>
        tryRead(WITHOUT_LOAD, {
          load: applyEdits(cpm, changes),
          purpose: changes.length % 2 ? "plan" : "check",
        }),
      CPM_WEIGHTS,
    ],
    [
      "the flight file of a CPM",
      (changes) => tryRead(applyEdits(dump(FLIGHT), changes), { load: cpm }),
      [...CPM_WEIGHTS, 2500],
    ],
    ["JSON", (changes) => tryRead(applyEdits(JSON.stringify(FLIGHT, null, 1), changes)), FLIGHT_WEIGHTS],
    ["YAML", (changes) => tryRead(applyEdits(dump(FLIGHT), changes)), FLIGHT_WEIGHTS],
    ["a worksheet", (changes) => tryRead(createEditedWorkbook(changes)), FLIGHT_WEIGHTS],
  ])("in %s", async (_, readEdited, expectedWeights) => {
    expect(listWeights(await readEdited([]))).toEqual(expectedWeights);
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => void (await readEdited(changes))),
      RUNS,
    );
  });
});

/** The inputs that are read without a diagnostic, each with its result. Fails if there are fewer than `minCount`. */
async function listCleanReads(inputs, readInput, minCount) {
  const reads = [];
  for (const input of inputs) {
    const result = await readInput(input);
    if (result?.readerDiagnostics.length === 0) {
      reads.push({ input, result });
    }
  }
  expect(reads.length).toBeGreaterThanOrEqual(minCount);
  return reads;
}

function listPrefixes(text) {
  return Array.from({ length: text.length + 1 }, (_, length) => text.slice(0, length));
}

describe("no weight changes without a diagnostic", () => {
  it("where a table is truncated at any character", async () => {
    // A cut at a line end leaves a valid, shorter table, which only a total above it could reveal.
    const reads = await listCleanReads(listPrefixes(formatCsv(createFlatRows())), tryRead, 3);
    expect(reads.map(({ result }) => listWeights(result))).toEqual([[3079.5], [3079.5, 812], FLIGHT_WEIGHTS]);
  });

  it("where a CPM with a total is truncated at any character", async () => {
    const results = await Promise.all(listPrefixes(cpm).map((load) => tryRead(WITHOUT_LOAD, { load })));
    const weights = results.filter(Boolean).map((result) => listWeights(result).join());
    expect(new Set(weights)).toEqual(new Set([CPM_WEIGHTS.join()]));
  });

  it("where a table is damaged at one offset above its total", async () => {
    const [items, total] = flat.split("\nTotal");
    const texts = fc
      .sample(edits, RUNS)
      .map(([editParts]) => `${applyEdits(items, [editParts])}\nTotal${total}`);
    for (const { input, result } of await listCleanReads(texts, tryRead, 1)) {
      expect(
        listWeights(result).reduce((sum, weight) => sum + weight),
        input,
      ).toBeCloseTo(6391.5, 1);
    }
  });

  it("where any byte of a workbook is changed", async () => {
    const bytes = buildWorkbook([{ rows: createFlatRows() }]);
    const changes = fc.sample(fc.tuple(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 })), RUNS);
    const results = await Promise.all(
      changes.map(([offset, bits]) => tryRead(bytes.with(offset, bytes[offset] ^ bits))),
    );
    // A change to a timestamp or to an unread part leaves the workbook valid.
    const files = results.filter(Boolean).map(({ file }) => file);
    expect(files.length).toBeGreaterThan(0);
    expect(files).toEqual(files.map(() => FLIGHT));
  });
});
