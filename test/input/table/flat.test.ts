import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import {
  captureReadError,
  createFlatRows,
  createFlatRowsWithCells,
  FLIGHT,
  formatCsv,
  IDENTITY,
  readTestFlight,
} from "../support.ts";

const cleanCsv = formatCsv(createFlatRows());
const buildSemicolonCsv = (cells) => formatCsv(createFlatRowsWithCells(cells), ";");
const buildCommaCsv = (cells) => formatCsv(createFlatRowsWithCells(cells));
const buildCsvWithDate = (date) => buildCommaCsv({ B2: date, B3: date, B4: date });
const encodeUtf16 = (text) => Buffer.from(text, "utf16le");

describe("valid variants of a flat table", () => {
  it.each([
    ["in the base format", cleanCsv],
    ["in UTF-8 with a byte-order mark", `\ufeff${cleanCsv}`],
    [
      "in UTF-16 with tabs, as Excel's Unicode text",
      encodeUtf16(`\ufeff${formatCsv(createFlatRows(), "\t")}`),
    ],
    ["in big-endian UTF-16", encodeUtf16(`\ufeff${cleanCsv}`).swap16()],
    ["in UTF-16 without a byte-order mark", encodeUtf16(cleanCsv)],
    [
      "in Windows-1252",
      Buffer.from(`Ladeliste f\xfcr K\xf6ln\n${buildSemicolonCsv({ J2: "3\xa0079,5" })}`, "latin1"),
    ],
    ["with semicolons", buildSemicolonCsv({})],
    ["with a sep line", `sep=;\r\n${buildSemicolonCsv({})}`],
    ["with CRLF", cleanCsv.replaceAll("\n", "\r\n")],
    ["with CR", cleanCsv.replaceAll("\n", "\r")],
    ["with mixed line ends", cleanCsv.replace("\n", "\r\n").replace("812\n", "812\r")],
    ["with a title above the header", `Load list, morning shift\n\n${cleanCsv}`],
    [
      "with a title that has other delimiters",
      `Warehouse 3, gate 7, dock 2, shift 1\n${buildSemicolonCsv({})}`,
    ],
    [
      "with a title that looks like names",
      `Flight: XX123 to New York\nFrom: Warehouse\nRoute: FRA to JFK\nTotal: 3 ULDs\n${cleanCsv}`,
    ],
    ["with empty rows", `\n,,,\n${cleanCsv.replaceAll("\n", "\n\n,,,,,,,,,\n")}`],
    [
      "with empty columns",
      formatCsv(createFlatRows().map((row) => ["", ...row.slice(0, 8), "", ...row.slice(8), "", ""])),
    ],
    [
      "with every field in quotes",
      createFlatRows()
        .map((row) => `"${row.join('","')}"\n`)
        .join(""),
    ],
    [
      "with spaces around its fields",
      createFlatRows()
        .map((row) => `${row.join(" , ")} \n`)
        .join(""),
    ],
    ["with the columns in another order", formatCsv(createFlatRows().map((row) => row.toReversed()))],
    ["with headings in capitals", cleanCsv.replace(/.*/, (header) => header.toUpperCase())],
    [
      "with heading aliases",
      buildCommaCsv({
        A1: "Flt No.",
        C1: "A/C",
        D1: "Origin",
        E1: "Dest",
        F1: "TOF [kg]",
        H1: "ULD",
        J1: "Gross kg",
      }),
    ],
    [
      "with camelCase and snake_case headings",
      buildCommaCsv({ F1: "takeOffFuelKg", G1: "trip_fuel_kg", J1: "Weight in KGS" }),
    ],
    ["with a row of units", cleanCsv.replaceAll(" (kg)", "").replace("\n", "\n,,,,,kg,kg,,-,kg\n")],
    [
      "with a column of units",
      buildCommaCsv({
        F1: "take-off fuel",
        G1: "trip fuel",
        J1: "weight",
        K1: "unit",
        K2: "kg",
        K3: "KG",
        K4: "kg",
      }),
    ],
    ["with the unit in its title", `All weights in kg\n${cleanCsv.replaceAll(" (kg)", "")}`],
    ["with 3.079,5", buildSemicolonCsv({ J2: "3.079,5", J4: "2.500", F2: "45.000" })],
    ["with 3,079.5", buildCommaCsv({ J2: "3,079.5", J4: "2,500" })],
    ["with 3 079,5", buildSemicolonCsv({ J2: "3 079,5", J4: "2\u202f500" })],
    ["with 3'079.5", buildSemicolonCsv({ J2: "3'079.5" })],
    [
      "with units in the cells",
      buildCommaCsv({ J1: "weight", J2: "3079.5 kg", J3: "812kg", J4: "2 500 KG" }),
    ],
    ["with fuel in tonnes", buildCommaCsv({ G1: "trip fuel (t)", G2: 37, G3: 37, G4: "37.0" })],
    ["with spaces in ids", buildCommaCsv({ H2: "PMC 40001 XX", H3: "ake 50002 xx", A3: "xx 123" })],
    ["with the flight on the first row only", cleanCsv.replace(/(3079.5\n|812\n)XX123.*?37000/g, "$1,,,,,,")],
    ["with the header again on a second page", cleanCsv.replace("812\n", `812\n${createFlatRows()[0]}\n`)],
    ["with a total", buildCommaCsv({ A5: "Total", J5: 6391.5 })],
    ["with a total under the ids, and no line end", buildCommaCsv({ H5: "TOTAL:", J5: "6391.5" }).trimEnd()],
    ["with a total beside its label", `${cleanCsv}Total,6391.5\n`],
    ["with a total and a count", buildCommaCsv({ A5: "Sum", H5: "3 ULDs", J5: 6391.5 })],
    ["with a total rounded to an integer", buildCommaCsv({ A5: "Total", J5: 6392 })],
    ["with a total that has no label", buildCommaCsv({ J5: 6391.5 })],
    [
      "with subtotals",
      `${cleanCsv.replace("812\n", "812\nSubtotal,,,,,,,,,3891.5\n")}Subtotal,,,,,,,,,2500\nGrand total,,,,,,,,,6391.5\n`,
    ],
    ["with dashes as blanks", buildCommaCsv({ K1: "priority", K2: "-", K3: "n/a" })],
    ...["25.03.2026", "25MAR26", "46106", "25/03/2026", "3/25/2026"].map((date) => [
      `with the date ${date}`,
      buildCsvWithDate(date),
    ]),
  ])("reads the flight without a warning from a file %s", async (_, content) => {
    const { file, readerDiagnostics } = await readTestFlight(content);
    expect(file).toEqual(FLIGHT);
    expect(readerDiagnostics).toEqual([]);
  });
});

describe("warnings for a flat table", () => {
  it.each([
    ["column.notNeeded", buildCommaCsv({ K1: "Shipper", K2: "Acme" }), 'column K "Shipper"'],
    ["column.unknown", buildCommaCsv({ K1: "Shift", K2: "early" }), 'column K "Shift"'],
    ["column.mayHaveWeights", buildCommaCsv({ K1: "Second scale", K2: 2959 }), 'column K "Second scale"'],
    ["column.headingMissing", buildCommaCsv({ L2: "late" }), "column L"],
    ["table.mayBeTruncated", cleanCsv.trimEnd(), "row 4", { field: "weight", text: "2500" }],
    [
      "row.readAsNote",
      `${cleanCsv}Printed by the night shift\n`,
      "row 5",
      { text: "Printed by the night shift" },
    ],
    ["row.fewerCells", buildCommaCsv({ K1: "codes" }).replace("812,", "812"), "row 3"],
  ])("reads the flight and reports %s", async (code, content, path, parameters = {}) => {
    const result = await readTestFlight(content);
    expect(result.file).toEqual(FLIGHT);
    expect(result.readerDiagnostics).toEqual([matchDiagnostic(code, parameters, { path })]);
    expect(result.readerDiagnostics).toEqual([
      expect.objectContaining({ message: expect.stringContaining(path) }),
    ]);
  });

  it("reports ignored pieces once, with the ids of all affected items", async () => {
    const result = await readTestFlight(buildCommaCsv({ K1: "Pcs", K2: 14, K4: 3 }));
    expect(result.file).toEqual(FLIGHT);
    expect(result.readerDiagnostics).toEqual([
      matchDiagnostic("table.piecesIgnored", {}, { itemIds: ["PMC40001XX", "PMC40773XX"] }),
    ]);
  });
});

describe("errors for a flat table", () => {
  const formatWeightPath = (row) => `row ${row}, column J "weight (kg)"`;
  it.each([
    [
      "a missing weight unit",
      buildCommaCsv({ J1: "weight" }),
      'row 1, column J "weight"',
      "cell.unitMissing",
      { measure: "weight", examples: ["weight (kg)", "weight (lb)"] },
    ],
    [
      "a missing fuel unit",
      buildCommaCsv({ G1: "trip fuel" }),
      'row 1, column G "trip fuel"',
      "cell.unitMissing",
      { measure: "weight" },
    ],
    [
      "a missing length unit",
      buildCommaCsv({ K1: "height", K2: 160 }),
      'row 1, column K "height"',
      "cell.unitMissing",
      { measure: "length", examples: ["height (cm)", "height (in)"] },
    ],
    [
      "a cell unit that conflicts with the heading",
      buildCommaCsv({ J3: "812 lb" }),
      formatWeightPath(3),
      "cell.unitConflict",
      { units: ["kg", "lb"] },
    ],
    [
      "the ambiguous unit tons",
      buildCommaCsv({ J3: "0.8 tons" }),
      formatWeightPath(3),
      "cell.unitUnexpected",
      { unit: "tons" },
    ],
    [
      "03/04/2026",
      buildCsvWithDate("03/04/2026"),
      'row 2, column B "date"',
      "cell.dateAmbiguous",
      { dates: ["2026-04-03", "2026-03-04"] },
    ],
    [
      "a day that does not exist",
      buildCsvWithDate("30.02.2026"),
      'row 2, column B "date"',
      "cell.dateInvalid",
      { text: "30.02.2026" },
    ],
    [
      "3.079 with an unknown decimal separator",
      buildCommaCsv({ J2: "3.079" }),
      formatWeightPath(2),
      "cell.decimalSeparatorAmbiguous",
      { largerValue: 3079, smallerValue: 3.079, unambiguousText: "3.0790" },
    ],
    [
      "3,079 between semicolons",
      buildSemicolonCsv({ J2: "3,079" }),
      formatWeightPath(2),
      "cell.decimalSeparatorAmbiguous",
      { largerValue: 3079, smallerValue: 3.079 },
    ],
    [
      "2.500 in a file with both decimal separators",
      buildSemicolonCsv({ J3: "812,5", J4: "2.500" }),
      formatWeightPath(4),
      "cell.decimalSeparatorAmbiguous",
      { text: "2.500" },
    ],
    [
      "a number split by a comma",
      cleanCsv.replace("2500", "2,500"),
      formatWeightPath(4),
      "cell.splitByComma",
    ],
    [
      "a split number that fills the next column",
      buildCommaCsv({ K1: "priority" }).replace("2500", "2,500"),
      formatWeightPath(4),
      "cell.splitByComma",
    ],
    [
      "more cells than headings",
      cleanCsv.replace("AKE,", "AKE,small,"),
      "row 3, column K",
      "row.tooManyCells",
      { delimiter: "," },
    ],
    [
      "a repeated id",
      buildCommaCsv({ H4: "PMC 40001 XX" }),
      'row 4, column H "id"',
      "id.repeated",
      { id: "PMC40001XX", related: "row 2" },
    ],
    ["a weight below tare", buildCommaCsv({ J4: 25 }), formatWeightPath(4), "item.belowTare", { weight: 25 }],
    ["a missing weight", buildCommaCsv({ J3: "" }), formatWeightPath(3), "row.weightMissing"],
    [
      "a weight that is not a number",
      buildCommaCsv({ J3: "8l2" }),
      formatWeightPath(3),
      "cell.numberInvalid",
      { text: "8l2" },
    ],
    ["a missing id", buildCommaCsv({ H3: "" }), 'row 3, column H "id"', "total.labelMissing", { total: 812 }],
    [
      "a mismatched total",
      buildCommaCsv({ A5: "Total", J5: 7391.5 }),
      formatWeightPath(5),
      "total.weightMismatch",
      { total: 7391.5, itemCount: 3, sum: 6391.5 },
    ],
    [
      "an unlabelled number that is not the sum",
      buildCommaCsv({ J5: 6000 }),
      'row 5, column H "id"',
      "total.labelMissing",
      { total: 6000 },
    ],
    [
      "rows with different flights",
      buildCommaCsv({ A4: "XX124" }),
      'row 4, column A "flight"',
      "table.flightValueConflict",
      { field: "flight", value: "XX124", otherValue: "XX123", related: "row 2" },
    ],
    [
      "rows with different fuel",
      buildCommaCsv({ G3: 37001 }),
      'row 3, column G "trip fuel (kg)"',
      "table.legValueConflict",
      { field: "trip fuel", value: "37001" },
    ],
    [
      "a last row truncated before its weight",
      cleanCsv.slice(0, -9),
      formatWeightPath(4),
      "row.truncated",
      { cellCount: 9, expectedCellCount: 10 },
    ],
    ["a last row truncated in its first cell", `${cleanCsv}XX1`, 'row 5, column B "date"', "row.truncated"],
    [
      "a last row truncated after its weight",
      buildCommaCsv({ K1: "codes", K4: "RFL" }).slice(0, -7),
      'row 4, column K "codes"',
      "row.truncated",
    ],
    ["an unclosed quote", cleanCsv.replace("AKE,", '"AKE,'), "row 3", "row.unclosedQuote"],
    [
      "quotes that span two rows",
      cleanCsv.replace("PMC-MD", '"PMC-MD').replace("AKE,", 'AKE",'),
      "row 2",
      "row.unclosedQuote",
    ],
    [
      "two columns of weights",
      buildCommaCsv({ K1: "gross (kg)", K2: 3200 }),
      'row 1, column K "gross (kg)"',
      "column.repeated",
      { field: "gross weight", related: 'column J "weight (kg)"' },
    ],
    [
      "a missing weight column",
      buildCommaCsv({ J1: "net (kg)" }),
      "row 1",
      "column.grossMissing",
      { netHeading: "net (kg)" },
    ],
    [
      "an invalid boolean",
      buildCommaCsv({ K1: "must fly", K2: "maybe" }),
      'row 2, column K "must fly"',
      "cell.booleanInvalid",
      { text: "maybe" },
    ],
    [
      "passengers without a zone",
      buildCommaCsv({ K1: "pax", K2: 4 }),
      'row 1, column K "pax"',
      "table.passengerNameInvalid",
      { name: "pax" },
    ],
    [
      "fuel below the table",
      `${cleanCsv}taxi fuel (kg),400\n`,
      "row 5",
      "row.fieldBelowHeader",
      { field: "taxi fuel (kg)" },
    ],
    [
      "a ULD above the header",
      `AKE60001XX,AKE,500\n${cleanCsv}`,
      "row 1",
      "row.uldAboveHeader",
      { uld: "AKE60001XX" },
    ],
    [
      "an unknown aircraft",
      cleanCsv.replaceAll("test", "other"),
      'row 2, column C "aircraft"',
      "aircraft.notFound",
      { aircraftId: "other" },
    ],
    [
      "trip fuel above take-off fuel",
      cleanCsv.replaceAll("37000", "47000"),
      'row 2, column G "trip fuel (kg)"',
      "fuel.tripAboveTakeOff",
    ],
    [
      "missing trip fuel",
      formatCsv(createFlatRows().map((row) => row.toSpliced(6, 1))),
      "",
      "table.fieldMissing",
      { field: "trip fuel (kg)" },
    ],
  ])("rejects %s", async (_, content, path, code, parameters = {}) => {
    const error = await captureReadError(content);
    expect(error.errors).toEqual([matchDiagnostic(code, parameters, { path })]);
    expect(error.file).toBe("flight");
  });

  it("reports all errors in file order, with the flight's identity", async () => {
    const error = await captureReadError(buildCommaCsv({ J2: 25, J3: "", H4: "AKE50002XX" }));
    expect(error.errors.map(({ path }) => path)).toEqual([
      formatWeightPath(2),
      formatWeightPath(3),
      'row 4, column H "id"',
    ]);
    expect(error.identity).toEqual(IDENTITY);
  });

  it("reports no identity if the rows name two flights", async () => {
    expect((await captureReadError(buildCommaCsv({ A4: "XX124" }))).identity).toBeUndefined();
  });
});

it.each(["Compartment", "Aboard", "Distance", "Flight kit"])(
  "rejects an invalid value in the column %s",
  async (heading) => {
    const { errors } = await captureReadError(buildCommaCsv({ K1: heading, K2: 12, K3: 7, K4: 30 }));
    expect(errors.map(({ path }) => path)).toContain(
      `row ${heading === "Distance" ? 3 : 2}, column K "${heading}"`,
    );
  },
);

it.each(["CG offset (cm)", "Load length (cm)", "Contact area (m2)", "Floating arm (m)", "Ballast fuel (kg)"])(
  "rejects an invalid number in the safety-relevant column %s",
  async (heading) => {
    const { errors } = await captureReadError(buildCommaCsv({ K1: heading, K2: "2O0" }));
    expect(errors.map(({ path }) => path)).toContain(`row 2, column K "${heading}"`);
  },
);

it("rejects one invalid cell among valid cells under a short dimension heading", async () => {
  const { errors } = await captureReadError(
    buildCommaCsv({ K1: "Length (cm)", K2: 318, K3: "l53", L1: "Width (cm)", L2: 244, L3: 156 }),
  );
  expect(errors).toContainEqual(
    matchDiagnostic("cell.numberInvalid", { text: "l53" }, { path: 'row 3, column K "Length (cm)"' }),
  );
});

describe("a flat table", () => {
  it("reads every item field", async () => {
    const extraColumns = {
      Dest: "JFK",
      Origin: "FRA",
      "height (cm)": 160,
      "volume (m³)": 9.5,
      value: 12,
      priority: 2,
      "must fly": "x",
      category: "Mail",
      SHC: "rfl / PER",
      position: "A1",
      offloaded: "no",
      crushable: "TRUE",
      "dry ice (kg)": 20,
      "next to": "ake 50002 xx",
      description: 'Paint, "red"\nand thinner',
      "UN number": "UN1263 | UN1845",
      "shipping name": "Paint | Dry ice",
      class: "3 | 9",
      "packing group": "II |",
      packages: "4 | 1",
      "net quantity": "5 L | 20 kg",
      CAO: "yes | no",
    };
    const [header, firstRow, ...otherRows] = createFlatRows();
    const rows = [
      [...header, ...Object.keys(extraColumns)],
      [...firstRow, ...Object.values(extraColumns)],
      ...otherRows,
    ];
    const { file, readerDiagnostics } = await readTestFlight(formatCsv(rows));
    expect(readerDiagnostics).toEqual([]);
    expect(file.units).toEqual({ weight: "kg", length: "cm", volume: "m3" });
    expect(file.load[0]).toEqual({
      ...FLIGHT.load[0],
      from: "FRA",
      to: "JFK",
      height: 160,
      volume: 9.5,
      value: 12,
      priority: 2,
      mustFly: true,
      category: "M",
      codes: ["RFL", "PER"],
      position: "A1",
      offloaded: false,
      crushable: true,
      dryIce: 20,
      nextTo: "AKE50002XX",
      description: 'Paint, "red"\nand thinner',
      dangerousGoods: [
        {
          unNumber: "UN1263",
          shippingName: "Paint",
          class: "3",
          packingGroup: "II",
          packages: 4,
          netQuantity: "5 L",
          cargoAircraftOnly: true,
        },
        {
          unNumber: "UN1845",
          shippingName: "Dry ice",
          class: "9",
          packages: 1,
          netQuantity: "20 kg",
          cargoAircraftOnly: false,
        },
      ],
    });
  });

  it("reads a position that splits bulk pieces between holds", async () => {
    const { file } = await readTestFlight(
      buildCommaCsv({ H3: "bags", I3: "loose", K1: "pieces", K3: 36, L1: "position", L3: "51:20 + 52:16" }),
    );
    expect(file.load[1]).toEqual({
      id: "BAGS",
      type: "BULK",
      weight: 812,
      pieces: 36,
      position: { 51: 20, 52: 16 },
    });
  });

  it("preserves ids that look like numbers or totals", async () => {
    const { file } = await readTestFlight(buildCommaCsv({ H2: "007", H3: "1E3", H4: "TOTAL-1" }));
    expect(file.load.map(({ id }) => id)).toEqual(["007", "1E3", "TOTAL-1"]);
  });

  it("uses the items' weight unit, and converts fuel to it once", async () => {
    const { file } = await readTestFlight(buildCommaCsv({ F1: "take-off fuel (lb)", G1: "trip fuel (lb)" }));
    expect(file.load).toEqual(FLIGHT.load);
    expect(file.legs[0].fuel.takeOff).toBeCloseTo(20411.65665, 6);
  });

  it("reads the euro sign and curly quotes of Windows-1252", async () => {
    const { file } = await readTestFlight(
      Buffer.from(buildCommaCsv({ K1: "description", K2: "\x80 \x93caf\xe9\x94" }), "latin1"),
    );
    expect(file.load[0].description).toBe("€ “café”");
  });

  it("reads a comma in a weight as a thousands separator in a comma-delimited file, and reports it", async () => {
    const result = await readTestFlight(buildCommaCsv({ J2: "3,079" }));
    expect(result.file.load[0].weight).toBe(3079);
    expect(result.readerDiagnostics).toEqual([matchDiagnostic("table.commasReadAsThousands")]);
  });

  it("warns if the file's decimal separator yields a weight of a few kilograms", async () => {
    const result = await readTestFlight(buildCommaCsv({ I3: "BULK", J3: "1.200" }));
    expect(result.file.load[1].weight).toBe(1.2);
    expect(result.readerDiagnostics).toEqual([
      matchDiagnostic("cell.readAsDecimal", { value: 1.2, otherValue: 1200 }, { itemIds: ["AKE50002XX"] }),
    ]);
  });

  it("reads a single row without an item as a flight with no load", async () => {
    const { file } = await readTestFlight(
      formatCsv(createFlatRowsWithCells({ H2: "", I2: "", J2: "" }).slice(0, 2)),
    );
    expect(file).toEqual({ ...FLIGHT, load: [] });
  });

  it('requires every item\'s position if `purpose` is "check"', async () => {
    const error = await captureReadError(buildCommaCsv({ K1: "pos", K2: "A1", K4: "11P" }), {
      purpose: "check",
    });
    expect(error.errors).toEqual([
      matchDiagnostic("item.positionMissing", {}, { path: 'row 3, column K "pos"' }),
    ]);
  });
});
