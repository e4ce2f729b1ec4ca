// Table fields that are derived from the schemas, without an alias definition.

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { isError } from "../../../shared/domain/diagnostics/diagnostic.ts";
import { flightFileSchema } from "../../../shared/domain/flight-file.ts";
import { detectFileKind, readAircraftInputFile } from "../../../shared/input/index.ts";
import { readRawInput } from "../../../shared/input/raw-input.ts";
import { listSchemaAlternatives } from "../../../shared/input/schemas.ts";
import { parseColumnHeading, parsePreambleName } from "../../../shared/input/table/names/headings.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { createInputFile } from "../support.ts";
import { buildWorkbook } from "../workbook.ts";

/** Lists every field of `schema` by its name in a spreadsheet. */
function listFieldNames(schema, name = "") {
  const [firstOption] = listSchemaAlternatives(schema);
  if (firstOption instanceof z.ZodObject) {
    return Object.entries(firstOption.shape).flatMap(([key, field]) =>
      listFieldNames(field, `${name} ${key}`.trim()),
    );
  }
  if (firstOption instanceof z.ZodRecord) {
    return listFieldNames(firstOption.valueType, `${name} K`);
  }
  return firstOption instanceof z.ZodArray && firstOption.element instanceof z.ZodObject
    ? listFieldNames(firstOption.element, `${name} 1`)
    : [name];
}

describe("schema fields in a table", () => {
  const allNames = listFieldNames(flightFileSchema);
  const listNamesUnder = (prefix) =>
    allNames.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  const specialSyntaxNames = /^(?:\$schema|version|units|legs|load|adjustments|madeUpId|dangerousGoods)/;

  it.each([
    ["item", listNamesUnder("load 1 "), parseColumnHeading],
    [
      "dangerous goods",
      listNamesUnder("load 1 dangerousGoods 1 ").map((name) => `DG ${name}`),
      parseColumnHeading,
    ],
    [
      "leg",
      listNamesUnder("legs 1 ").map((name) => name.replace(/^(?!adjustments)/, "leg 1 ")),
      parsePreambleName,
    ],
    ["flight", allNames, parsePreambleName],
  ])("recognises %s fields", (_, names, parseName) => {
    expect(names.length).toBeGreaterThan(10);
    expect(names.filter((name) => !specialSyntaxNames.test(name) && !parseName(name))).toEqual([]);
  });
});

it("reads schema-derived fields with their units", async () => {
  const text = `flight,XX123
date,25MAR26
aircraft,test
route,FRA-SNN-JFK
TOF (kg),20000,45000
trip fuel (kg),9000,37000
ballast fuel (t),1,1
departure,2026-03-25T09:15:00+01:00,2026-03-25T13:00:00Z
distance (km),1200,4900
leg 1 final,yes
supernumeraries 1 zone,A,A
supernumeraries 1 weight (kg),90,90
classes Y,3,0
crew code,2/4
replan,Keep load
missing restraints,"A2, L1:2"
condition,wet runway
baggage 1 count,80
id,kg,length (cm),cg offset (in),contact area (ft2),floating deck,floating arm (m),aboard,compartment,position,UN no,subsidiary hazards,radioactive category
PMC40001XX,3000,400,-10,10,main,25,A1,MD 1,any > A2,2915,6.1 8,II
`;
  const { data, diagnostics } = await readRawInput({ format: "csv", text });
  expect(diagnostics.filter(isError)).toEqual([]);
  expect(data).toMatchObject({
    units: { weight: "kg", length: "cm" },
    crewCode: "2/4",
    options: { replan: "keepLoad" },
    missingRestraints: { A2: 1, L1: 2 },
    conditions: ["wet runway"],
    baggage: [{ count: 80 }],
    legs: [
      {
        fuel: { ballast: 1000 },
        departure: "2026-03-25T09:15:00+01:00",
        distance: 1200,
        final: true,
        classes: { Y: 3 },
      },
      { departure: "2026-03-25T13:00:00Z", supernumeraries: [{ zone: "A", weight: 90 }] },
    ],
    load: [
      {
        length: 400,
        cgOffset: -25.4,
        contactArea: expect.closeTo(9290.304, 6),
        floating: { deck: "main", arm: 2500 },
        aboard: "A1",
        compartment: ["MD", "1"],
        position: [null, "A2"],
        dangerousGoods: [{ subsidiaryHazards: ["6.1", "8"], radioactiveCategory: "II" }],
      },
    ],
  });
});

describe("an aircraft workbook", () => {
  const readTemplate = (name) =>
    createInputFile(readFileSync(new URL(`../../../examples/templates/${name}`, import.meta.url)));
  const pairs = [
    ["version", 1],
    ["id", "test"],
    ["units weight", "kg"],
    ["units length", "m"],
    ["dry operating weight (kg)", 12400, "# with the crew"],
    ["dry operating arm", 14.1],
    ["max weights zero fuel", 20500],
    ["target arm", 14.2],
    ["tanks 1 id", "wings"],
  ];
  const fuel = [["tanks 1 table"], ["weight", "arm (m)"], [0, 14.4], [5000, "14,5"]];
  const readWorkbookAircraft = (...rows) =>
    readAircraftInputFile(
      createInputFile(
        buildWorkbook([
          { name: "Data", rows: [...pairs, [], ...rows] },
          {
            name: "Holds",
            rows: [
              ["holds"],
              ["id", "deck", "compartment", "arm", "max weight"],
              [5, "main", "AFT", 21.3, 600],
            ],
          },
          { name: "# Notes", rows: [["any"]] },
        ]),
      ),
    );

  it("equals the same aircraft in YAML", async () => {
    const [workbook, yaml] = await Promise.all(
      ["small-freighter-workbook.xlsx", "small-freighter.yaml"].map((name) =>
        readAircraftInputFile(readTemplate(name)),
      ),
    );
    expect({ ...workbook, id: yaml.id }).toEqual(yaml);
    expect(await detectFileKind(readTemplate("small-freighter-workbook.xlsx"))).toBe("aircraft");
  });

  it("supports lists of numbers, entries with only a key, and a list split over two tables", async () => {
    const [title, header, ...points] = fuel;
    const rows = [
      title,
      header,
      points[0],
      [],
      title,
      header,
      points[1],
      [],
      ["weight variants"],
      ["name"],
      ["LO"],
      [],
    ];
    const restraints = [
      ["restraints"],
      ["id", "positions", "max weights"],
      ["L1", 5, "400, 0"],
      ["L2", 5, 300],
    ];
    expect(await readWorkbookAircraft(...rows, ...restraints)).toMatchObject({
      tanks: [{ table: [{ weight: 0 }, { weight: 5000 }] }],
      weightVariants: { LO: {} },
      restraints: [{ maxWeights: [400, 0] }, { maxWeights: [300] }],
    });
  });

  it("reads a record's entries by their keys", async () => {
    const registrations = [
      ["registrations"],
      ["tail", "dry operating weight", "dry operating arm"],
      ["XX-A", 12450, 14],
    ];
    expect(await readWorkbookAircraft(...fuel, [], ...registrations)).toMatchObject({
      tanks: [
        {
          id: "wings",
          table: [
            { weight: 0, arm: 14.4 },
            { weight: 5000, arm: 14.5 },
          ],
        },
      ],
      registrations: { "XX-A": { dryOperating: { weight: 12450, arm: 14 } } },
    });
  });

  it.each([
    [fuel.with(1, ["weight", "arm (in)"]), "row 12, column B", "aircraftSheet.unitMismatch", { unit: "in" }],
    [
      fuel.with(1, ["weight", "station"]),
      "row 12, column B",
      "aircraftSheet.fieldUnknown",
      { name: "station", parent: "tanks[0].table" },
    ],
    [fuel.toSpliced(3, 0, []), "row 15, column A", "aircraftSheet.fieldUnknown", { name: "5000" }],
    [fuel.with(3, [-5, 14.5]), 'row 14, column A "weight"', "value.tooSmall", {}],
    [
      [...fuel, [], ["target arm", 14]],
      'row 16, column B "target arm"',
      "aircraftSheet.fieldRepeated",
      { related: 'sheet "Data", row 8, column B "target arm"' },
    ],
  ])("reports an error with its sheet and cell (%#)", async (rows, cell, code, parameters) => {
    const { errors } = await readWorkbookAircraft(...rows).catch((error) => error);
    expect(errors).toContainEqual(matchDiagnostic(code, parameters, { path: `sheet "Data", ${cell}` }));
  });
});
