import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import {
  captureReadError,
  createFlatRows,
  createFlatRowsWithCells,
  FLIGHT,
  readTestFlight,
} from "../support.ts";
import { buildWorkbook, STYLE } from "../workbook.ts";

const buildFlightWorkbook = (cells, sheet = {}, options = {}) =>
  buildWorkbook([{ rows: createFlatRowsWithCells(cells), ...sheet }], options);
const createDateCells = (cell) => ({ B2: cell, B3: cell, B4: cell });
const addNamespacePrefix = (parts) => ({
  ...parts,
  "xl/worksheets/sheet0.xml": parts["xl/worksheets/sheet0.xml"]
    .replace(/<(\/?)(?=\w)/g, "<$1x:")
    .replace(/ r="\w+"/g, ""),
});

describe("valid variants of a workbook", () => {
  const cover = {
    name: "Cover",
    rows: [["Load list"], ["Date", "01.01.2020"], ["Weight", "see next sheet"]],
  };
  const preambleRows = [
    ["flight", "XX123"],
    ["date", "25MAR26"],
    ["aircraft", "test"],
    ["route", "FRA-JFK"],
    ["TOF (kg)", 45000],
    ["trip (kg)", 37000],
  ];
  it.each([
    ["that declares a million rows", buildFlightWorkbook({})],
    ["with Excel's dates", buildFlightWorkbook(createDateCells({ value: 46106, style: STYLE.date }))],
    [
      "with a time of day and a custom date format",
      buildFlightWorkbook(createDateCells({ value: 46106.9, style: STYLE.customDate })),
    ],
    [
      "with dates from 1904",
      buildFlightWorkbook(createDateCells({ value: 44644, style: STYLE.date }), {}, { from1904: true }),
    ],
    ["with ISO dates", buildFlightWorkbook(createDateCells({ value: "2026-03-25T00:00:00", type: "d" }))],
    [
      "with formulas and their saved results",
      buildFlightWorkbook({
        J3: { formula: "742+70", value: 812 },
        H3: { formula: "X1", type: "str", value: "AKE50002XX" },
      }),
    ],
    [
      "with a formula whose result is empty",
      buildFlightWorkbook({ K1: "codes", K2: { formula: 'IF(1,"")', type: "str", value: "" } }),
    ],
    ["with floating-point error", buildFlightWorkbook({ J3: 812.0000000000001 })],
    ["with numbers as text", buildFlightWorkbook({ J2: "3.079,5", J4: "2.500" })],
    [
      "with rich, inline and phonetic text",
      buildFlightWorkbook({
        H3: { type: "inlineStr", xml: "<is><r><t>AKE 5</t></r><r><t>0002XX</t></r><rPh><t>x</t></rPh></is>" },
      }),
    ],
    [
      "with the unit in the cells' format",
      buildFlightWorkbook({
        J1: "weight",
        ...Object.fromEntries(
          FLIGHT.load.map(({ weight }, index) => [
            `J${index + 2}`,
            { value: weight, style: STYLE.kilograms },
          ]),
        ),
      }),
    ],
    [
      "with a total by formula",
      buildFlightWorkbook({ A5: "Total", J5: { formula: "SUM(J2:J4)", value: 6391.5 } }),
    ],
    [
      "with a formatted blank cell in the last corner",
      buildFlightWorkbook({}, { extra: '<row r="1048576"><c r="XFD1048576" s="1"/></row>' }),
    ],
    ["with prefixes and without addresses", buildFlightWorkbook({}, {}, { change: addNamespacePrefix })],
    ["after a cover sheet", buildWorkbook([cover, { rows: createFlatRows() }])],
    [
      "with the flight on the cover sheet",
      buildWorkbook([{ rows: preambleRows }, { rows: createFlatRows().map((row) => row.slice(7)) }]),
    ],
  ])("reads the flight from a workbook %s", async (_, bytes) => {
    const { file, readerDiagnostics } = await readTestFlight(bytes);
    expect(file).toEqual(FLIGHT);
    expect(readerDiagnostics).toEqual([]);
  });
});

describe("a workbook", () => {
  it("copies a merged value to each of its rows", async () => {
    const { file } = await readTestFlight(
      buildFlightWorkbook({ K1: "codes", K2: "PER" }, { merges: ["K2:K3"] }),
    );
    expect(file.load.map(({ codes }) => codes)).toEqual([["PER"], ["PER"], undefined]);
  });

  it("pads an id with the zeros of its number format", async () => {
    const { file } = await readTestFlight(
      buildFlightWorkbook({ H2: { value: 7, style: STYLE.padded }, H3: 11 }),
    );
    expect(file.load.map(({ id }) => id)).toEqual(["007", "11", "PMC40773XX"]);
  });

  it("reads and reports a hidden row that the total includes", async () => {
    const result = await readTestFlight(
      buildFlightWorkbook({ A5: "Total", J5: 6391.5 }, { hiddenRows: [3] }),
    );
    expect(result.file).toEqual(FLIGHT);
    expect(result.readerDiagnostics).toEqual([
      matchDiagnostic("row.hiddenButCounted", {}, { path: "row 3", itemIds: ["AKE50002XX"] }),
    ]);
  });

  it("skips and reports a hidden sheet", async () => {
    const result = await readTestFlight(
      buildWorkbook([
        { name: "Old", hidden: true, rows: createFlatRowsWithCells({ J3: 900 }) },
        { rows: createFlatRows() },
      ]),
    );
    expect(result.file).toEqual(FLIGHT);
    expect(result.readerDiagnostics).toEqual([
      matchDiagnostic("workbook.hiddenSheetNotRead", { sheet: "Old" }),
    ]);
  });

  const weightPath = 'row 3, column J "weight (kg)"';
  const corruptedBytes = buildFlightWorkbook({}).map((byte, index, bytes) =>
    index === Math.floor(bytes.length / 2) ? byte ^ 4 : byte,
  );
  it.each([
    [
      "a formula without a result",
      buildFlightWorkbook({ J3: { formula: "742+70" } }),
      weightPath,
      "cell.formulaWithoutResult",
    ],
    [
      "a formula without a result in an optional column",
      buildFlightWorkbook({ K1: "codes", K3: { formula: "X1" } }),
      'row 3, column K "codes"',
      "cell.formulaWithoutResult",
    ],
    [
      "an error cell",
      buildFlightWorkbook({ J3: { type: "e", value: "#N/A" } }),
      weightPath,
      "cell.formulaError",
      { value: "#N/A" },
    ],
    [
      "a weight converted to a date",
      buildFlightWorkbook({ J3: { value: 46106, style: STYLE.date } }),
      weightPath,
      "cell.convertedToDate",
    ],
    [
      "pounds in a cell's format",
      buildFlightWorkbook({ J3: { value: 812, style: STYLE.pounds } }),
      weightPath,
      "cell.unitConflict",
      { units: ["kg", "lb"] },
    ],
    [
      "a weight merged over two items",
      buildFlightWorkbook({ J3: "" }, { merges: ["J2:J3"] }),
      weightPath,
      "cell.merged",
      { field: "weight" },
    ],
    [
      "a struck-through cell",
      buildFlightWorkbook({ J3: { value: 812, style: STYLE.struck } }),
      weightPath,
      "cell.struckThrough",
    ],
    ["a hidden row", buildFlightWorkbook({}, { hiddenRows: [3] }), "row 3", "row.hidden"],
    [
      "a missing weight on a named sheet",
      buildWorkbook([{ rows: [["Cover"]] }, { name: "Load", rows: createFlatRowsWithCells({ J3: "" }) }]),
      `sheet "Load", ${weightPath}`,
      "row.weightMissing",
    ],
    [
      "items on two sheets",
      buildWorkbook([
        { name: "Early", rows: createFlatRows() },
        { name: "Late", rows: createFlatRows() },
      ]),
      "",
      "workbook.severalItemTables",
      { sheets: ["Early", "Late"] },
    ],
    ["a truncated archive", buildFlightWorkbook({}).slice(0, -200), "", "workbook.corrupt"],
    ["a flipped bit", corruptedBytes, "", "workbook.corrupt"],
    ["an archive that is not XLSX", zipSync({ "content.xml": strToU8("<a/>") }), "", "workbook.notXlsx"],
  ])("is rejected for %s", async (_, bytes, path, code, parameters = {}) => {
    expect((await captureReadError(bytes)).errors).toEqual([matchDiagnostic(code, parameters, { path })]);
  });
});
