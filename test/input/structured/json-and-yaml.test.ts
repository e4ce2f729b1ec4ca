import { dump } from "js-yaml";
import { describe, expect, it } from "vitest";
import { parseAircraft } from "../../../shared/domain/parse.ts";
import { readAircraftInputFile } from "../../../shared/input/index.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { aircraftData } from "../aircraft.ts";
import { captureReadError, createInputFile, FLIGHT, IDENTITY, readTestFlight } from "../support.ts";

const json = `{
  "version": 1, "flight": "XX123", "date": "2026-03-25", "aircraft": "test",
  "units": { "weight": "kg" },
  "legs": [{ "from": "FRA", "to": "JFK", "fuel": { "takeOff": 45000, "trip": 37000 } }],
  "load": [
    { "id": "PMC40001XX", "type": "PMC-MD", "weight": 3079.5 },
    { "id": "AKE50002XX", "type": "AKE", "weight": 812 },
    { "id": "PMC40773XX", "type": "PMC-LD", "weight": 2500 }
  ]
}
`;

const yaml = `version: 1
flight: XX123
date: 2026-03-25
aircraft: test
units: { weight: kg }
legs:
  - { from: FRA, to: JFK, fuel: { takeOff: 45000, trip: 37000 } }
load:
  - { id: PMC40001XX, type: PMC-MD, weight: 3079.5 }
  - id: AKE50002XX
    type: AKE
    weight: 812
  - id: PMC40773XX
    type: PMC-LD
    weight: 2500
`;

describe.each([
  ["JSON", json],
  ["YAML", yaml],
])("%s", (_, text) => {
  it.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a byte-order mark and CRLF", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 without a byte-order mark", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16 without a byte-order mark", Buffer.from(text, "utf16le").swap16()],
  ])("is read in %s", async (_, bytes) => {
    expect(await readTestFlight(bytes)).toMatchObject({ file: FLIGHT, readerDiagnostics: [] });
  });

  it.each(["11", "1E3", "-0"])("preserves the id %s as text", async (id) => {
    const { file } = await readTestFlight(text.replace(/"?AKE50002XX"?/, id));
    expect(file.load[1]).toEqual({ id, type: "AKE", weight: 812 });
  });

  it("parses 1E3 as a number in a numeric field", async () => {
    expect((await readTestFlight(text.replace("812", "1E3"))).file.load[1].weight).toBe(1000);
  });

  it("rejects __proto__ as an unknown field", async () => {
    const error = await captureReadError(text.replace(/"?aircraft"?:/, '"__proto__":'));
    expect(error.errors.map(({ path }) => path)).toContain("__proto__");
  });
});

describe("YAML", () => {
  it.each([
    ["007", "007"],
    ["NO", "NO"],
    ["true", "TRUE"],
    ["0x1F", "0X1F"],
    ["2026-03-25", "2026-03-25"],
  ])("preserves the id %s as text", async (sourceText, id) => {
    expect((await readTestFlight(yaml.replace("AKE50002XX", sourceText))).file.load[1].id).toBe(id);
  });

  it("reads comments, document markers, anchors, merge keys and yes", async () => {
    const text = `# Today\n---\n${yaml}  - &bags { id: B1, type: BULK, weight: 90, mustFly: yes }\n  - { id: B2, <<: *bags, position: 51 }\n...\n`;
    expect((await readTestFlight(text)).file.load.slice(3)).toEqual([
      { id: "B1", type: "BULK", weight: 90, mustFly: true },
      { id: "B2", type: "BULK", weight: 90, mustFly: true, position: "51" },
    ]);
  });

  it("warns if the text ends in a weight without a newline", async () => {
    expect((await readTestFlight(yaml.slice(0, -2))).readerDiagnostics).toEqual([
      matchDiagnostic("yaml.possiblyTruncated", { text: "250" }),
    ]);
  });

  it("reads an aircraft whose ids are unquoted numbers", async () => {
    const text = dump(aircraftData).replace(/['"](\d+)['"]/g, "$1");
    expect(text).toContain("id: 51\n");
    expect(await readAircraftInputFile(createInputFile(text))).toEqual(parseAircraft(aircraftData));
  });
});

describe("an error includes its line and the flight's identity", () => {
  it.each([
    [
      "JSON with a repeated key",
      json.replace('"weight": 812', '"weight": 812,\n"w\\u0065ight": 900'),
      8,
      "load[1].weight",
      matchDiagnostic("file.repeatedKey", { key: "weight", firstLine: 7 }),
    ],
    ["JSON with a missing comma", json.replace('"AKE",', '"AKE"'), 7, "", matchDiagnostic("json.syntax")],
    [
      "JSON with a trailing comma",
      json.replace("2500 }", "2500 },"),
      9,
      "",
      matchDiagnostic("json.trailingComma", { bracket: "]" }),
    ],
    [
      "JSON with a comment",
      json.replace('"load"', '// late\n"load"'),
      5,
      "",
      matchDiagnostic("json.comment"),
    ],
    ["JSON truncated in a number", json.slice(0, -12), 8, "", matchDiagnostic("json.truncated")],
    ["JSON truncated in a string", json.slice(0, -32), 8, "", matchDiagnostic("json.truncated")],
    [
      "JSON with text for a number",
      json.replace("812", '"812"'),
      7,
      "load[1].weight",
      matchDiagnostic("value.textForNumber", { received: "812" }),
    ],
    [
      "JSON with true for an id",
      json.replace('"AKE50002XX"', "true"),
      7,
      "load[1].id",
      matchDiagnostic("value.wrongType"),
    ],
    [
      "JSON with a weight below tare",
      json.replace("2500", "25"),
      8,
      "load[2].weight",
      matchDiagnostic("item.belowTare"),
    ],
    [
      "YAML with a repeated key",
      yaml.replace("812", "812\n    weight: 900"),
      13,
      "load[1].weight",
      matchDiagnostic("file.repeatedKey", { firstLine: 12 }),
    ],
    [
      "YAML with a wrong indent",
      yaml.replace("    type: AKE", "   type: AKE"),
      11,
      "",
      matchDiagnostic("yaml.syntax"),
    ],
    [
      "YAML with an unknown field",
      yaml.replace("type: AKE", "tpye: AKE"),
      11,
      "load[1].tpye",
      matchDiagnostic("field.unknown", { suggestion: "type" }),
    ],
    [
      "YAML with a missing field",
      yaml.replace("    weight: 812\n", ""),
      10,
      "load[1].weight",
      matchDiagnostic("field.missing"),
    ],
    [
      "YAML with a thousands separator",
      yaml.replace("2500", "2,500"),
      15,
      "load[2].weight",
      matchDiagnostic("value.textForNumber", { received: "2,500" }),
    ],
    [
      "YAML with a repeated id",
      yaml.replace("PMC40773XX", "PMC40001XX"),
      13,
      "load[2].id",
      matchDiagnostic("id.repeated"),
    ],
    [
      "YAML with an alias to itself",
      `${yaml}remarks: &a [*a]\n`,
      16,
      "",
      matchDiagnostic("yaml.unknownAlias", { alias: "a" }),
    ],
    [
      "YAML with a tag",
      `${yaml}remarks: !include x\n`,
      16,
      "",
      matchDiagnostic("yaml.unsupportedTag", { tag: "!include" }),
    ],
    ["YAML with two documents", `${yaml}---\n${yaml}`, 17, "", matchDiagnostic("yaml.secondDocument")],
  ])("%s", async (_, text, line, path, expected) => {
    const error = await captureReadError(text);
    expect(error.errors).toEqual([expected]);
    expect(error.errors[0]).toMatchObject({ line, path });
    expect(error).toMatchObject({ file: "flight", identity: IDENTITY });
  });

  it("except that the identity is omitted if the origin is truncated", async () => {
    expect(
      (await captureReadError(json.replace("FRA", "EDDF").split('F", "to"')[0])).identity,
    ).toBeUndefined();
  });

  it("an aircraft's error includes its line", async () => {
    const text = dump(aircraftData).replace("arm: 3000", "arm: aft");
    const line = text.split("\n").findIndex((textLine) => textLine.includes("aft")) + 1;
    await expect(readAircraftInputFile(createInputFile(text, "a.yaml"))).rejects.toMatchObject({
      file: "a.yaml",
      errors: [{ line, path: "positions[1].arm" }],
    });
  });
});

it.each([
  [
    "a code fence",
    `\`\`\`json\n${JSON.stringify(FLIGHT)}\n\`\`\`\n`,
    matchDiagnostic("file.codeFence", {}, { line: 1 }),
  ],
  [
    "a no-break space after a colon",
    dump(FLIGHT).replace("date: ", "date:\u00a0"),
    matchDiagnostic("file.noBreakSpace", {}, { line: 3 }),
  ],
  [
    "no-break spaces that indent",
    dump(FLIGHT).replace(/^ +/gm, (spaces) => "\u00a0".repeat(spaces.length)),
    matchDiagnostic("file.noBreakSpace"),
  ],
])("the error identifies %s", async (_, text, expected) => {
  expect((await captureReadError(text)).errors[0]).toEqual(expected);
});
