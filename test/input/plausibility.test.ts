import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../support/diagnostics.ts";
import {
  captureReadError,
  createFlatRows,
  createFlatRowsWithCells,
  FLIGHT,
  formatCsv,
  readTestFlight,
  WITHOUT_LOAD,
} from "./support.ts";
import { buildWorkbook } from "./workbook.ts";

const readLoad = async (load) => (await readTestFlight(WITHOUT_LOAD, { load })).file.load;

describe("net weight detection", () => {
  it.each([
    [
      "by a column that adds a tare to them",
      "ULD,Weight kg,Paino\nAKE50002XX,730,812\n",
      { largerHeading: "Paino" },
    ],
    [
      "by a title",
      "All weights excl. tare\nULD,kg\nAKE50002XX,730\n",
      { titleRow: 1, title: "All weights excl. tare" },
    ],
  ])("rejects net weights identified %s", async (_, load, parameters) => {
    const { errors } = await captureReadError(WITHOUT_LOAD, { load });
    expect(errors).toEqual([
      matchDiagnostic("column.weightsLikelyNet", parameters, { path: expect.stringContaining("column B") }),
    ]);
  });

  it.each([
    ["that are the sum of two others", "ULD,Weight kg,Tare,Total kg\nAKE50002XX,730,82,812\n"],
    ["beside the tare and the net weight", "ULD,Weight kg,Tare,Net kg\nAKE50002XX,812,82,730\n"],
    ["that are headed gross", "Gross and net weights\nULD,Gross kg,Net kg\nAKE50002XX,812,730\n"],
  ])("accepts weights %s", async (_, load) => {
    expect(await readLoad(load)).toEqual([{ id: "AKE50002XX", weight: 812 }]);
  });
});

describe("a workbook", () => {
  it("warns of ULDs on an additional sheet without a header", async () => {
    const workbook = buildWorkbook([
      { rows: createFlatRows() },
      { name: "Page 2", rows: [["AKE50113XX", 500]] },
    ]);
    expect((await readTestFlight(workbook)).readerDiagnostics).toEqual([
      matchDiagnostic("workbook.sheetNotRead", { sheet: "Page 2" }),
    ]);
  });

  const buildTextRuns = (strike) => `<r><rPr>${strike}</rPr><t>8</t></r><r><t>12</t></r>`;
  const createSharedStringWorkbook = (strike) =>
    buildWorkbook([{ rows: createFlatRowsWithCells({ J3: "812" }) }], {
      change: (parts) => ({
        ...parts,
        "xl/sharedStrings.xml": parts["xl/sharedStrings.xml"].replace("<t>812</t>", buildTextRuns(strike)),
      }),
    });
  const createInlineStringWorkbook = (strike) =>
    buildWorkbook([
      {
        rows: createFlatRowsWithCells({
          J3: { type: "inlineStr", xml: `<is>${buildTextRuns(strike)}</is>` },
        }),
      },
    ]);

  it.each([
    ["shared", createSharedStringWorkbook],
    ["inline", createInlineStringWorkbook],
  ])("rejects %s text that is partly struck through", async (_, createWorkbook) => {
    expect((await captureReadError(createWorkbook("<strike/>"))).errors).toEqual([
      matchDiagnostic("cell.struckThrough", {}, { path: 'row 3, column J "weight (kg)"' }),
    ]);
    expect((await readTestFlight(createWorkbook('<strike val="false"/>'))).file).toEqual(FLIGHT);
  });
});

describe("a list", () => {
  it("may have BULK instead of a ULD code", async () => {
    expect(await readLoad("ULD,kg,pcs\nBulk,300,12\n")).toEqual([
      { id: "BULK", type: "BULK", weight: 300, pieces: 12 },
    ]);
  });

  it("is rejected if a cell's unit conflicts with its column's", async () => {
    expect((await captureReadError(formatCsv(createFlatRowsWithCells({ J2: "3.1 t" })))).errors).toEqual([
      matchDiagnostic("cell.unitConflict", { units: ["kg", "t"] }),
    ]);
  });

  it.each([
    ["Load list XX124 / 25MAR26", [matchDiagnostic("table.titleMismatch", { received: "XX124" })]],
    ["Load list XX 0123, ex XX124", []],
    ["Warehouse B747 gate 12", []],
  ])("with the title %s is compared with the flight number", async (title, warnings) => {
    const load = `${title}\nULD;kg\nAKE50002XX;812\n`;
    expect((await readTestFlight(WITHOUT_LOAD, { load })).readerDiagnostics).toEqual(warnings);
  });

  it("is rejected if it is an LDM", async () => {
    const load = "LDM\nXX123/25.XXABC.0Y.2/0\n-JFK.0/0/0/0.T2900.MD2500.1/400.PAX/0.PAD/0\n";
    expect((await captureReadError(WITHOUT_LOAD, { load })).errors).toEqual([
      matchDiagnostic("file.loadMessage"),
    ]);
  });

  it("in YAML warns of a possible thousands separator", async () => {
    const result = await readTestFlight(WITHOUT_LOAD, {
      load: "- { id: MAIL, type: BULK, weight: 1.200 }\n",
    });
    expect(result.file.load[0].weight).toBe(1.2);
    expect(result.readerDiagnostics).toEqual([
      matchDiagnostic("yaml.possibleThousandsSeparator", { value: 1.2, alternative: 1200 }),
    ]);
  });

  it.each([
    ["Windows-1251", "\xd0\xfb\xe1\xe0", 1],
    ["UTF-8 with a stray byte", "Caf\xc3\xa9 \xe9", 1],
    ["Windows-1252", "Cr\xe9\xe9e \xe0 Gr\xf6\xdfe \xb7\xb7\xb7\xb7", 0],
  ])("in %s has a warning only if its text is garbled", async (_, text, count) => {
    const bytes = Buffer.from(formatCsv(createFlatRowsWithCells({ K1: "description", K3: text })), "latin1");
    expect((await readTestFlight(bytes)).readerDiagnostics).toEqual(
      Array(count).fill(matchDiagnostic("file.garbledText", { line: 3 })),
    );
  });
});
