import { dump } from "js-yaml";
import { describe, expect, it } from "vitest";
import { detectFileKind, readAircraftInputFile } from "../../shared/input/index.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { aircraftData } from "./aircraft.ts";
import { captureReadError, createFlatRows, createInputFile, FLIGHT, formatCsv } from "./support.ts";
import { buildWorkbook } from "./workbook.ts";

const list = "ULD,Gross kg\nAKE50002XX,812\n";
const cpm = "CPM\nXX123/25.XXABC.812.FRA\n-21L/AKE50002XX/JFK/812/C\n";

describe("a file's kind is detected from its content, not its name", () => {
  it.each([
    ["aircraft", JSON.stringify(aircraftData)],
    ["aircraft", dump({ ...aircraftData, dryOperating: undefined }, { skipInvalid: true })],
    ["flight", JSON.stringify({ ...FLIGHT, aircraft: aircraftData })],
    ["flight", dump(FLIGHT, { flowLevel: 0 })],
    ["flight", `[Draft] load list\n${formatCsv(createFlatRows())}`],
    ["flight", buildWorkbook([{ rows: createFlatRows() }])],
    ["loadList", JSON.stringify(FLIGHT.load)],
    ["loadList", `Date: 25MAR26\n${list}`],
    ["loadList", "Flight,ULD,Gross kg,Dest\nXX123,AKE50002XX,812,SNN\nXX123,AKE50113XX,900,JFK\n"],
    ["loadList", cpm],
  ])("%# is %s", async (kind, content) => {
    expect(await detectFileKind(createInputFile(content, "wrong.pdf"))).toBe(kind);
  });
});

describe("a file that is not a flight is rejected with a specific error", () => {
  it.each([
    ["an .xls", Buffer.from("d0cf11e0a1b11ae10000", "hex"), matchDiagnostic("file.legacyWorkbook")],
    ["a PDF", "%PDF-1.7\n", matchDiagnostic("file.pdf")],
    ["an image", Buffer.from("89504e470d0a1a0a", "hex"), matchDiagnostic("file.image")],
    ["a web page saved as .xls", "<html><table></table></html>", matchDiagnostic("file.markup")],
    ["other binary data", Buffer.from([1, 2, 3, 4, 0, 0, 0, 9]), matchDiagnostic("file.notText")],
    [
      "UTF-16 truncated in a character",
      Buffer.from(`\ufeff${list}`, "utf16le").subarray(0, -1),
      matchDiagnostic("file.notText"),
    ],
    ["an empty file", " \r\n", matchDiagnostic("file.empty")],
    ["a letter", "Dear all,\nthe list follows.\n", matchDiagnostic("table.notFound")],
    [
      "an aircraft",
      JSON.stringify(aircraftData),
      matchDiagnostic("file.wrongKind", { received: "an aircraft" }),
    ],
    ["a bare list", list, matchDiagnostic("file.listWithoutFlight")],
    ["a CPM alone", cpm, matchDiagnostic("file.listWithoutFlight")],
  ])("%s", async (_, content, expected) => {
    const error = await captureReadError(content);
    expect(error.errors).toEqual([expected]);
    expect(error.file).toBe("flight");
  });
});

it("a flight or a table is rejected as an aircraft", async () => {
  await expect(readAircraftInputFile(createInputFile(JSON.stringify(FLIGHT)))).rejects.toMatchObject({
    errors: [matchDiagnostic("file.wrongKind", { received: "a flight" })],
  });
  await expect(readAircraftInputFile(createInputFile(list))).rejects.toMatchObject({
    errors: [matchDiagnostic("file.notAircraft")],
  });
});
