// A workbook is read as a spreadsheet program displays it.

import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import {
  captureReadError,
  createFlatRowsWithCells,
  FLIGHT,
  readTestFlight,
  WITHOUT_LOAD,
} from "../support.ts";
import { buildWorkbook, STYLE } from "../workbook.ts";

const SHEET_PART = "xl/worksheets/sheet0.xml";

/** Builds the flat table, and applies each `[part, text, replacement]` edit to its XML. */
function buildFlightWorkbook(cells, ...edits) {
  function applyEdits(parts) {
    for (const [part, text, replacement] of edits) {
      parts[part] = parts[part].replace(text, replacement);
    }
    return parts;
  }
  return buildWorkbook([{ rows: createFlatRowsWithCells(cells) }], { change: applyEdits });
}

const createFormattedCell = (value) => ({ value, style: STYLE.padded });
const createFormatEdit = (code) => [
  "xl/styles.xml",
  'formatCode="000"',
  `formatCode="${code.replaceAll('"', "&quot;").replaceAll("$", "$$$$")}"`,
];
const recalculationEdit = ["xl/workbook.xml", "</sheets>", '</sheets><calcPr fullCalcOnLoad="1"/>'];
const createStrikeRuleEdits = (formula) => [
  ["xl/styles.xml", "</cellXfs>", "</cellXfs><dxfs><dxf><font><strike/></font></dxf></dxfs>"],
  [
    SHEET_PART,
    "</sheetData>",
    () =>
      `</sheetData><conditionalFormatting sqref="A2:K9"><cfRule type="expression" dxfId="0"><formula>${formula}</formula></cfRule></conditionalFormatting>`,
  ],
];

describe("number formats and conditional formats", () => {
  it.each([
    [
      "with the airline code in a number format",
      buildFlightWorkbook({ A2: createFormattedCell(123) }, createFormatEdit('"XX"000')),
    ],
    [
      "with an id's letters in a number format",
      buildFlightWorkbook({ H3: createFormattedCell(50002) }, createFormatEdit('"AKE"00000"XX"')),
    ],
    [
      "with kilograms shown as tonnes",
      buildFlightWorkbook({ J4: createFormattedCell(2500) }, createFormatEdit('0.00,\\ "t"')),
    ],
    [
      "with an inline string that also has a value",
      buildFlightWorkbook({ J3: { type: "inlineStr", xml: "<v>812</v><is><t>812</t></is>" } }),
    ],
    [
      "with a stored result and `fullCalcOnLoad`",
      buildFlightWorkbook({ J3: { formula: "K1", value: 812 } }, recalculationEdit),
    ],
    [
      "with a row height of 0 but no `customHeight`",
      buildFlightWorkbook({}, [SHEET_PART, '<row r="3"', '<row r="3" ht="0"']),
    ],
    [
      "with a strikethrough rule that matches no cell",
      buildFlightWorkbook({}, ...createStrikeRuleEdits("$J2&gt;9000")),
    ],
  ])("reads the flight %s", async (_, bytes) => {
    const { file, readerDiagnostics } = await readTestFlight(bytes);
    expect(file).toEqual(FLIGHT);
    expect(readerDiagnostics).toEqual([]);
  });

  it("warns about a strikethrough rule that cannot be evaluated", async () => {
    const result = await readTestFlight(
      buildFlightWorkbook({}, ...createStrikeRuleEdits("COUNTIF(Z:Z,$H2)")),
    );
    expect(result.readerDiagnostics).toEqual([
      matchDiagnostic("workbook.strikeRuleNotEvaluated", { range: "A2:K9" }),
    ]);
  });

  it("accepts strikethrough on an offloaded item", async () => {
    const { file } = await readTestFlight(
      buildFlightWorkbook({ K1: "status", K3: "Offloaded" }, ...createStrikeRuleEdits('$K2="offloaded"')),
    );
    expect(file.load.map(({ offloaded }) => offloaded)).toEqual([undefined, true, undefined]);
  });
});

it.each([
  [
    "a placeholder formula result",
    buildFlightWorkbook({ G2: { formula: "K1+K2", value: 0 } }, recalculationEdit),
    "cell.formulaNotCalculated",
  ],
  [
    "a sum of constants stored as 0",
    buildFlightWorkbook({ G2: { formula: "6000+400", value: 0 } }),
    "cell.formulaNotCalculated",
  ],
  [
    "pounds as a currency",
    buildFlightWorkbook({ J3: createFormattedCell(812) }, createFormatEdit("#,##0\\ [$lb]")),
    "cell.unitConflict",
    { units: ["kg", "lb"] },
  ],
  [
    "a value scaled to thousands without a unit",
    buildFlightWorkbook({ J4: createFormattedCell(2500) }, createFormatEdit("0.0,")),
    "cell.scaledByFormat",
    { text: "2.5" },
  ],
  [
    "a value that its format hides",
    buildFlightWorkbook({ J4: createFormattedCell(2500) }, createFormatEdit(";;;")),
    "cell.hiddenByFormat",
  ],
  [
    "a flight number in scientific notation",
    buildFlightWorkbook({ A2: createFormattedCell(1e7) }, createFormatEdit("0.00E+00")),
    "cell.convertedToExponent",
    { field: "flight" },
  ],
  [
    "a row of height 0",
    buildFlightWorkbook({}, [SHEET_PART, '<row r="3"', '<row r="3" ht="0" customHeight="1"']),
    "row.hidden",
    {},
    { path: "row 3" },
  ],
  [
    "a row struck through by a conditional format",
    buildFlightWorkbook({}, ...createStrikeRuleEdits("$J2&lt;1000")),
    "cell.struckThrough",
    {},
    { path: 'row 3, column J "weight (kg)"' },
  ],
])("rejects a workbook with %s", async (_, bytes, code, parameters = {}, subject = {}) => {
  expect((await captureReadError(bytes)).errors).toContainEqual(matchDiagnostic(code, parameters, subject));
});

describe("a workbook with several sheets", () => {
  const createSheet = (name, ...rows) => ({ name, rows: [["ULD", "kg", "Remarks"], ...rows] });
  const [firstUld, secondUld] = [
    ["AKE50002XX", 812],
    ["AKE50113XX", 500],
  ];
  const readSheetsLoad = async (...sheets) =>
    (await readTestFlight(WITHOUT_LOAD, { load: buildWorkbook(sheets) })).file.load;

  it("reads only the target flight's sheet", async () => {
    expect(await readSheetsLoad(createSheet("XX122", secondUld), createSheet("XX123", firstUld))).toEqual([
      { id: firstUld[0], weight: 812 },
    ]);
  });

  it("adds details from a notes sheet, but no items", async () => {
    const load = await readSheetsLoad(
      createSheet("Notes", [...firstUld, "AVI"]),
      createSheet("List", firstUld, secondUld),
    );
    expect(load).toEqual([
      { id: firstUld[0], weight: 812, codes: ["AVI"] },
      { id: secondUld[0], weight: 500 },
    ]);
  });

  it("treats a sheet name such as Offloaded or Bulk as a section title", async () => {
    const load = await readSheetsLoad(createSheet("List", firstUld), createSheet("Offloaded", secondUld), {
      name: "Bulk",
      rows: [
        ["Dest", "kg"],
        ["JFK", 90],
      ],
    });
    expect(load).toMatchObject([
      { id: firstUld[0] },
      { id: secondUld[0], offloaded: true },
      { type: "BULK", weight: 90 },
    ]);
  });
});
