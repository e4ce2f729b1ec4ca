// Warehouse load lists for XX410 FRA-JFK-ORD. In the test data, ` / ` separates rows.

import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { formatLoadLines, readLoadList } from "../layouts/read-layout.ts";

const A = "PMC40417XX";
const B = "AKE20931XX";
const C = "PAG07315XX";
const HEADER = "ULD,Gross kg,Dest";
const ROWS = `${A},2380,JFK / ${B},640,ORD`;
const BASIC_LIST = `${HEADER} / ${ROWS}`;
const EXPECTED_LOAD = [`${A} 2380 JFK C`, `${B} 640 ORD C`];

const readListText = (list, mapping) => readLoadList(`${list.replaceAll(" / ", "\n")}\n`, mapping);
const listWarnings = (result) => result.readerDiagnostics.filter(({ severity }) => severity !== "info");
const readErrors = (list, mapping) =>
  readListText(list, mapping).then(
    () => [],
    ({ errors }) => errors,
  );
const buildListWithColumn = (heading, first, second = "") =>
  `${HEADER},${heading} / ${A},2380,JFK,${first} / ${B},640,ORD,${second}`;

describe("load lists without warnings", () => {
  it.each([
    [
      "a tare headed as the weight",
      `ULD,ULD Weight kg,Cargo kg,Total kg,Dest / ${A},118,2262,2380,JFK / ${B},72,568,640,ORD`,
    ],
    [
      "net, tare and gross under unknown headings",
      `ULD,X kg,Y kg,Z kg,Dest / ${A},2380,118,2262,JFK / ${B},640,72,568,ORD`,
    ],
    ["net and tare alone", `ULD,Net kg,Tare kg,Dest / ${A},2262,118,JFK / ${B},568,72,ORD / Total,2830,190,`],
    ["a tare and the cargo alone", `ULD,ULD Weight kg,Cargo kg,Dest / ${A},118,2262,JFK / ${B},72,568,ORD`],
    [
      "a gross weight that one row lacks",
      `ULD,Net kg,Tare kg,Gross kg,Dest / ${A},2262,118,2380,JFK / ${B},568,72,,ORD`,
    ],
    [
      "an unqualified weight and a weight including the ULD",
      `ULD,Weight kg,Weight incl. ULD kg,Dest / ${A},2262,2380,JFK / ${B},568,640,ORD`,
    ],
    ["the gross weight in two units", buildListWithColumn("Gross lb", 5247, 1411)],
    ["a chargeable weight", buildListWithColumn("Chargeable kg", 2500, 760)],
    ["ids and destinations under unknown headings", `Tag,Gross kg,Stop / ${ROWS}`],
    ["a row number headed Item", `Item,Unit,Gross kg,Dest / 1,${A},2380,JFK / 2,${B},640,ORD`],
    [
      "an id in three columns",
      "Type,Serial,Owner,Gross kg,Dest / PMC,40417,XX,2380,JFK / AKE,20931,XX,640,ORD",
    ],
    ["generic ULD types", buildListWithColumn("Type", "Pallet", "LD3")],
    [
      "a header of two rows",
      `ULD,Weight (kg),,,Dest / ,Net,Tare,Gross, / ${A},2262,118,2380,JFK / ${B},568,72,640,ORD`,
    ],
    ["headings in two languages", `集装器号 ULD No,Bruttogewicht/Gross (kg),Ziel (Destination) / ${ROWS}`],
    ["a header below 400 rows of text", `${"Terms of carriage / ".repeat(400)}${BASIC_LIST}`],
    [
      "fixed-width columns",
      `ULD           Gross kg   Dest / ${A}        2380   JFK / ${B}         640   ORD`,
    ],
    ["the unit under the table", `ULD,Gross,Dest / ${ROWS} / All weights in kg`],
    ["destinations as titles", `ULD,Gross kg / FOR JFK / ${A},2380 / ORD - Chicago / ${B},640`],
    [
      "a final destination and an unloading station",
      buildListWithColumn("Unload station", "JFK", "ORD").replace(",JFK,JFK", ",BOS,JFK"),
    ],
    [
      "subtotals, a count and a footer",
      `${HEADER} / ${A},2380,JFK / JFK total,2380, / ${B},640,ORD / ORD,640, / All destinations,3020, / Number of ULDs,2, / Weighed by,Desk 4, / Signature,______,`,
    ],
    ["a summary by type", `${BASIC_LIST} / Total,3020, / PMC,2380, / AKE,640,`],
    ["points as thousands separators", `ULD;Brutto kg;Ziel / ${A};2.380;JFK / ${B};640;ORD`],
    [
      "rows numbered under Pos, and an estimate",
      `Pos,Est. weight kg,${HEADER} / 1,2300,${A},2380,JFK / 2,700,${B},640,ORD`,
    ],
    [
      "destinations with their cities, and earlier origins",
      `${HEADER},Origin / ${A},2380,New York (JFK),HAM / ${B},640,ORD Chicago,FRA`,
    ],
    ["a routing", `ULD,Gross kg,Routing / ${A},2380,FRA-JFK / ${B},640,FRA-ORD`],
    ["airports under Offload", `ULD,Gross kg,Offload / ${ROWS}`],
    [
      "separate cargo and mail weights",
      `${HEADER},Cargo kg,Mail kg,Tare kg / ${A},2380,JFK,2262,0,118 / ${B},640,ORD,100,468,72`,
    ],
    ["another airline's flight below", `XX410 / ${BASIC_LIST} / YY77/01MAR / ${HEADER} / ${C},1944,JFK`],
    ["a limit under the total", `${BASIC_LIST} / Total,3020, / Max payload,90000,`],
    [
      "snake_case headings",
      `uld_id,weight,measure,dest,is_offloaded / ${A},2380,KG,JFK,N / ${B},640,KG,ORD,N / ${C},1944,KG,JFK,Y`,
    ],
    [
      "field aliases as headings of unrelated columns",
      buildListWithColumn("State,Loaded,Bags", "NY,09:15,some", "IL,10:00,none"),
    ],
    ["a row of 0 kg", `${BASIC_LIST} / BULK,0,JFK`],
    [
      "a form's unused rows",
      `No,${HEADER},Must fly / 1,${A},2380,JFK,no / 2,${B},640,ORD,no / 3,,0,,FALSE / 4,,,,`,
    ],
    ["nan and NULL for blanks", buildListWithColumn("SHC", "nan", "NULL")],
    ["remarks that only look like codes", buildListWithColumn("Remarks", "NEW NET", "NO DRY ICE")],
    ["an offloaded section", `${BASIC_LIST} / OFFLOADED / ${C},1944,JFK`],
    [
      "a standby section with its own header",
      `${BASIC_LIST} / Standby (if space permits) / ${HEADER} / ${C},1944,JFK`,
    ],
    ["a status column", `${buildListWithColumn("Tila", "LOADED", "Built")} / ${C},1944,JFK,Cancelled`],
    [
      "an offload in the remarks, without a weight",
      `${buildListWithColumn("Remarks", "")} / ${C},,JFK,Offloaded - net torn`,
    ],
    ["another flight below", `Flight XX410 / ${BASIC_LIST} / Flight XX418 / ${HEADER} / ${C},1944,JFK`],
    [
      "the same flight of another day above",
      `XX410 28FEB27 / ${HEADER} / ${C},1944,JFK / XX410 01MAR27 / ${BASIC_LIST}`,
    ],
    ["a zero-padded flight number and an ambiguous date", `Flight,XX0410 / Date,01/03/2027 / ${BASIC_LIST}`],
  ])("reads a list with %s", async (_, list) => {
    const result = await readListText(list);
    expect(formatLoadLines(result.file.load)).toEqual(EXPECTED_LOAD.toSorted());
    expect(listWarnings(result)).toEqual([]);
  });

  it.each([
    [
      "codes under an unknown heading",
      buildListWithColumn("Koodit", "RFL", "PER"),
      [`${A} 2380 JFK C RFL`, `${B} 640 ORD C PER`],
    ],
    [
      "codes among remarks",
      buildListWithColumn("Remarks", "paint RFL UN1263", "keep cool"),
      [`${A} 2380 JFK C RFL`, EXPECTED_LOAD[1]],
    ],
    [
      "a yes/no column for a handling code",
      buildListWithColumn("AVI", "N", "Y"),
      [EXPECTED_LOAD[0], `${B} 640 ORD C AVI`],
    ],
    [
      "a category for a description",
      buildListWithColumn("Contents", "Machine parts", "Mail"),
      [EXPECTED_LOAD[0], `${B} 640 ORD M`],
    ],
    [
      "load without an id or a tare",
      `ULD,Net kg,Tare kg,Gross kg,Dest / ${A},2262,118,2380,JFK / ,85,,85,JFK`,
      [EXPECTED_LOAD[0], "BULK 85 JFK C"],
    ],
    [
      "categories as titles",
      `${HEADER} / CARGO / ${A},2380,JFK / MAIL / ${B},640,ORD`,
      [EXPECTED_LOAD[0], `${B} 640 ORD M`],
    ],
    [
      "a destination on a group's first row",
      `Dest,ULD,Gross kg / JFK,${A},2380 / ,${C},1944 / ORD,${B},640`,
      [...EXPECTED_LOAD, `${C} 1944 JFK C`],
    ],
    [
      "bulk without ids",
      `${BASIC_LIST} / BULK,255,JFK / BULK,119,ORD / Loose mail,80,ORD`,
      [...EXPECTED_LOAD, "BULK 255 JFK C", "BULK 119 ORD C", "BULK 80 ORD M"],
    ],
    [
      "bulk in its own table, and again in a summary",
      `${BASIC_LIST} / Total,3020, / BULK / Dest,Pcs,Weight kg / JFK,3,255 / Total,3,255 / Bulk,,255`,
      [...EXPECTED_LOAD, "BULK 255 JFK C"],
    ],
    [
      "a row for each waybill",
      `${HEADER},AWB,SHC / ${A},2380,JFK,000-1, / ${A},2380,JFK,000-2,RFL / ${B},640,ORD,000-3, / ,,,000-4,AVI`,
      [`${A} 2380 JFK C RFL`, `${B} 640 ORD C AVI`],
    ],
    [
      "waybills' weights and a tare",
      `ULD,Tare kg,Dest,AWB,AWB kg / ${A},118,JFK,000-1,2000 / ,,,000-2,262 / ${B},72,ORD,000-3,568`,
      EXPECTED_LOAD,
    ],
  ])("reads the items of a list with %s", async (_, list, load) => {
    const result = await readListText(list);
    expect(formatLoadLines(result.file.load)).toEqual(load.toSorted());
    expect(listWarnings(result)).toEqual([]);
  });

  it.each([
    ["L (in),W (in),H (in)", "125,60,65", { weight: 2380, length: 125, width: 60, height: 65 }],
    ["CG offset (cm),Footprint (m2)", "20 fwd,2", { cgOffset: -20, contactArea: 20000 }],
    ["Overhang (in)", "30", { codes: ["OHG"] }],
    ["Remarks", "overhang 40 in aft", { codes: ["OHG"] }],
    ["UN no,Category", "2915,III-Yellow", { dangerousGoods: [{ radioactiveCategory: "III" }] }],
    [
      "Floating deck,Floating arm (cm),Length (cm),Width (cm)",
      "Main,3000,318,244",
      { floating: { deck: "main" } },
    ],
  ])("reads item fields from the columns %s", async (headings, cells, item) => {
    expect((await readListText(`${HEADER},${headings} / ${A},2380,JFK,${cells}`)).file.load[0]).toMatchObject(
      item,
    );
  });

  it("converts dry ice in a remark to the flight's unit", async () => {
    const { file } = await readListText(buildListWithColumn("Remarks", "DRY ICE 100 LB"));
    expect(file.load[0]).toMatchObject({ codes: ["ICE"], dryIce: expect.closeTo(45.359, 3) });
  });

  it("restores a UN number and a class that were converted to numbers", async () => {
    const { file } = await readListText(buildListWithColumn("UN no,Class", "12,1.4S", "1263.0,3.0"));
    expect(file.load.map(({ dangerousGoods }) => dangerousGoods)).toEqual([
      [{ unNumber: "0012", class: "1.4S" }],
      [{ unNumber: "1263", class: "3" }],
    ]);
  });
});

describe("load lists with warnings", () => {
  it.each([
    [buildListWithColumn("Reweigh", 2410, 655), "column.mayHaveWeights", {}, { path: 'column D "Reweigh"' }],
    [`${HEADER} / ${A},2380,JFK / Total,2380, / ${B},640,ORD`, "total.itemsBelow", {}, { itemIds: [B] }],
    [
      `${HEADER} / ${A},2380,JFK / Second wave of the day / ${B},640,ORD`,
      "row.noteAboveItems",
      { text: "Second wave of the day" },
    ],
    [`${BASIC_LIST} / Note: ${A} contains RFL`, "row.noteMayChangeLoad"],
    [
      buildListWithColumn("Note", "NIET MEENEMEN"),
      "cell.mayOffloadItem",
      { text: "NIET MEENEMEN" },
      { itemIds: [A] },
    ],
    [buildListWithColumn("Dims (in)", "200x90x70"), "column.mayHaveDimensions"],
    [
      buildListWithColumn("Description", "Fireworks 1.3G"),
      "cell.mayNameDangerousGoods",
      { text: "Fireworks 1.3G" },
      { itemIds: [A] },
    ],
    [
      buildListWithColumn("Dock", "RFL"),
      "cell.mayChangeLoad",
      { text: "RFL" },
      { path: "row 2, column D", itemIds: [A] },
    ],
    [buildListWithColumn("Priority", 0, 1), "cell.priorityZero", {}, { itemIds: [A] }],
    [buildListWithColumn("Status", "RTG", "RTG"), "column.statusUnknown", { status: "RTG" }],
    [buildListWithColumn("Length", 318, 153), "column.quantityNotRead", { field: "length" }],

    [
      `Flight,${HEADER} / XX410,${A},2380,JFK / XX418,${C},1944,JFK / XX410,${B},640,ORD`,
      "table.otherFlightRowsSkipped",
      { itemCount: 1, flights: ["XX418"] },
    ],
  ])("warns about %s", async (list, code, parameters = {}, subject = {}) => {
    const result = await readListText(list);
    expect(formatLoadLines(result.file.load)).toEqual(EXPECTED_LOAD.toSorted());
    expect(listWarnings(result)).toEqual([matchDiagnostic(code, parameters, subject)]);
  });
});

it.each([
  [`Registration,XX-TFB / ${BASIC_LIST}`, "XX-TFB"],
  [`Load list XX410 XX-TFB / ${BASIC_LIST}`, "XX-TFB"],
  [`Aircraft: narrowbody-freighter / ${BASIC_LIST}`, "narrowbody-freighter"],
])("warns that %s is for another aircraft", async (list, name) => {
  const result = await readListText(list);
  expect(formatLoadLines(result.file.load)).toEqual(EXPECTED_LOAD.toSorted());
  expect(listWarnings(result).map(({ parameters }) => parameters.received)).toEqual([name]);
});

it("rejects a list in which every ULD's weight is close to its tare", async () => {
  await expect(readListText(`${HEADER} / ${A},118,JFK / ${B},74,ORD`)).rejects.toMatchObject({
    errors: [matchDiagnostic("list.tareWeights", { weight: 118 })],
  });
});

describe("invalid load lists", () => {
  it.each([
    [`ULD,Net kg,Dest / ${ROWS}`, "column.grossMissing", { netHeading: "Net kg" }],
    [`ULD,Net kg,Tare kg,Gross kg / ${A},2262,118,3280`, "row.grossMismatch", { gross: 3280, sum: 2380 }],
    [buildListWithColumn("Status", "LOADED", "RTG"), "cell.statusUnknown", { status: "RTG" }],
    [`ULD,Gross kg,Stop / ${A},2380,JFK / ${B},640,JFK`, "column.airportsAmbiguous"],
    [
      `ULD,Weight kg,AWB / ${A},1200,000-1 / ${A},1062,000-2`,
      "row.weightConflict",
      { related: 'row 2, column B "Weight kg"' },
    ],
    [
      `${HEADER},AWB,Status / ${A},2380,JFK,000-1,OK / ${A},2380,JFK,000-2,Offloaded`,
      "row.partlyOffloaded",
      { status: "Offloaded" },
    ],
    [
      `${BASIC_LIST} / OFFLOADED / ${C},1944,JFK / MAIL / AKE48572XX,480,ORD`,
      "row.sectionAmbiguous",
      { title: "MAIL" },
    ],
    [`${BASIC_LIST} / ${B} offloaded at the last minute`, "row.offloadAmbiguous"],
    [`${BASIC_LIST} / Number of ULDs,3,`, "total.countMismatch", { itemCount: 2 }],
    [`${BASIC_LIST} / ${C},0,JFK`, "row.weightZero"],
    [`${BASIC_LIST} / RESERVE / ${C},1944,JFK`, "row.titleUnknown", { text: "RESERVE" }],
    [`${BASIC_LIST} / Total,3020, / Cargo,2380, / Mail,640,`, "total.labelUnknown", { label: "Cargo" }],
    [`ULD,Gross kg,JFK,ORD / ${A},2380,x, / ${B},640,,x`, "column.headingIsAirport"],
    [buildListWithColumn("Customs hold active", "N", "Y"), "column.offloadAmbiguous"],
    [
      buildListWithColumn("Date", "2027-03-01", "2027-03-02"),
      "table.severalDates",
      { dates: ["2027-03-01", "2027-03-02"] },
    ],
    [`${BASIC_LIST} / ,255,JFK`, "total.labelMissing", { total: 255 }],
    [
      `Flight XX408 / ${BASIC_LIST} / Flight XX418 / ${HEADER} / ${C},1944,JFK`,
      "table.flightNotListed",
      { flights: ["XX408", "XX418"] },
    ],
  ])("rejects %s", async (list, code, parameters = {}) => {
    expect(await readErrors(list)).toContainEqual(matchDiagnostic(code, parameters));
  });
});

it("warns that items without a destination go to the last stop", async () => {
  expect(listWarnings(await readListText(`ULD,Gross kg / ${A},2380`))).toEqual([
    matchDiagnostic("table.destinationsMissing", { destination: "ORD" }),
  ]);
});

describe("a mapping", () => {
  const list = `ULD,W1,W2,Dest / ${A},2380,2400,JFK / ${B},640,655,ORD`;

  it("is suggested in the error, and makes the list readable once filled in", async () => {
    const [{ message, parameters }] = await readErrors(list);
    expect(message).toContain(parameters.mapping);
    const starterMapping = `${parameters.mapping}\n`;
    expect(await readErrors(list, starterMapping)).toContainEqual(
      expect.objectContaining({ line: 3, path: "columns.W1" }),
    );
    const { file, readerDiagnostics } = await readListText(
      list,
      starterMapping.replace('"?"', "gross (kg)").replace('"?"', "ignore"),
    );
    expect(file.load.map(({ weight }) => weight)).toEqual([2380, 640]);
    expect(readerDiagnostics).toEqual([]);
  });

  it("defines units, cell values and a column without a heading", async () => {
    const mapping = {
      version: 1,
      columns: { "column C": "status" },
      units: { weight: "lb" },
      values: { BMP: "offloaded" },
      ignore: ["?"],
    };
    const { file } = await readListText(`ULD,Gross, / ${A},5000,? / ${B},900,BMP`, JSON.stringify(mapping));
    expect(file.load).toMatchObject([{ weight: expect.closeTo(2267.96, 2) }, { offloaded: true }]);
  });

  it("cannot override the unit in a heading", async () => {
    expect(await readErrors(BASIC_LIST, "version: 1\nunits: { weight: lb }\n")).toContainEqual(
      matchDiagnostic("cell.unitConflict", { units: ["kg", "lb"] }),
    );
  });
});

it("the summary has the item count, the weight and each column's field", async () => {
  const { read: summary } = await readListText(
    `${buildListWithColumn("Seal", 1, 2)} / OFFLOADED / ${C},1944,JFK,3`,
  );
  expect(summary).toMatchObject({ format: "csv", items: 2, weight: 3020, unit: "kg", offloaded: 1 });
  expect(summary.columns).toEqual([
    { column: "A", heading: "ULD", field: "id" },
    { column: "B", heading: "Gross kg", field: "gross weight (kg)" },
    { column: "C", heading: "Dest", field: "destination" },
    { column: "D", heading: "Seal" },
  ]);
});

it("generated ids are marked, and do not depend on the row order", async () => {
  const rows = ["BULK,255,JFK", "BULK,119,ORD", "BULK,80,JFK"];
  for (const order of [rows, rows.toReversed()]) {
    const { file } = await readListText([HEADER, ...order].join(" / "));
    expect(Object.fromEntries(file.load.map(({ id, weight, madeUpId }) => [id, madeUpId && weight]))).toEqual(
      {
        "BULK-1": 80,
        "BULK-2": 255,
        "BULK-3": 119,
      },
    );
  }
});

it("sets itemIds to the normalised or generated id of the item in the row", async () => {
  const result = await readListText(
    `${HEADER},Note / pmc 40417 xx,2380,JFK,NIET MEENEMEN / BULK,255,JFK,NIET MEENEMEN / BULK,80,JFK,`,
  );
  expect(listWarnings(result)).toEqual([
    matchDiagnostic("cell.mayOffloadItem", {}, { itemIds: [A] }),
    matchDiagnostic("cell.mayOffloadItem", {}, { itemIds: ["BULK-2"] }),
  ]);
});

it.each([
  ["Compartment", "1"],
  ["Aboard", "11L"],
])(
  "rejects an unknown value in the column %s, instead of dropping the column",
  async (heading, validValue) => {
    expect((await readListText(buildListWithColumn(heading, "", validValue))).file.load[1]).toHaveProperty(
      heading.toLowerCase(),
    );
    const errors = await readErrors(buildListWithColumn(heading, "Z9", validValue));
    expect(errors.map(({ path }) => path)).toEqual([`row 2, column D "${heading}"`]);
  },
);
