import { dump } from "js-yaml";
import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../support/diagnostics.ts";
import {
  captureReadError,
  createFlatRows,
  FLIGHT,
  formatCsv,
  IDENTITY,
  readTestFlight,
  WITHOUT_LOAD,
} from "./support.ts";
import { buildWorkbook } from "./workbook.ts";

const rows = createFlatRows().map((row) => row.slice(7));
const list = formatCsv(rows);

describe("joining a load list to a flight file", () => {
  it.each([
    ["as CSV", list],
    ["as a workbook", buildWorkbook([{ rows }])],
    ["as a JSON array", JSON.stringify(FLIGHT.load)],
    ["as a YAML list", dump(FLIGHT.load)],
    ["as YAML with its units", dump({ version: 1, units: { weight: "kg" }, load: FLIGHT.load })],
  ])("accepts the list %s", async (_, load) => {
    const { file, readerDiagnostics } = await readTestFlight(WITHOUT_LOAD, { load });
    expect(file).toEqual(FLIGHT);
    expect(readerDiagnostics).toEqual([]);
  });

  it("accepts a flight block without a table", async () => {
    const block =
      "flight,XX123\ndate,25MAR26\naircraft,test\nroute,FRA-JFK\nTOF (kg),45000\ntrip (kg),37000\n";
    expect((await readTestFlight(block, { load: list })).file).toEqual(FLIGHT);
  });

  it("converts the list's units once", async () => {
    const { file } = await readTestFlight(WITHOUT_LOAD, {
      load: "ULD,Gross lb,Dest,height (in)\nAKE50002XX,1000,JFK,64\n",
    });
    expect(file.units).toEqual({ weight: "kg", length: "in" });
    expect(file.load).toEqual([
      { id: "AKE50002XX", weight: expect.closeTo(453.59237, 9), to: "JFK", height: 64 },
    ]);
  });

  it("retains the list's positions as pins", async () => {
    const { flight } = await readTestFlight(WITHOUT_LOAD, { load: "id,kg,pos\nAKE50002XX,812,21L\n" });
    expect(flight.items[0].pins).toHaveLength(1);
  });

  it("retains the flight's own items, with a warning", async () => {
    const { file, readerDiagnostics } = await readTestFlight(JSON.stringify(FLIGHT), {
      load: "id,kg\nAKE60001XX,500\n",
    });
    expect(file.load).toEqual([{ id: "AKE60001XX", weight: 500 }, ...FLIGHT.load]);
    expect(readerDiagnostics).toEqual([matchDiagnostic("list.flightFileHasItems", { count: 3 })]);
  });
});

describe("an invalid joined list is rejected under its own file name", () => {
  it.each([
    [
      "without a unit, though the flight has one",
      list.replace(" (kg)", ""),
      'row 1, column C "weight"',
      matchDiagnostic("cell.unitMissing"),
    ],
    [
      "for a validation error",
      list.replace("812", "8"),
      'row 3, column C "weight (kg)"',
      matchDiagnostic("item.belowTare"),
    ],
    [
      "if it is for another flight",
      `flight,XX124\n${list}`,
      'row 1, column B "flight"',
      matchDiagnostic("list.otherFlight", { received: "XX124", expected: "XX123" }),
    ],
    [
      "for an item without a type",
      "id,kg\nCRATE,812\n",
      'row 2, column A "id"',
      matchDiagnostic("total.labelUnknown", { label: "CRATE" }),
    ],
    ["if it is not a list", Buffer.from("%PDF-1.7"), "", matchDiagnostic("file.pdf")],
  ])("%s", async (_, load, path, expected) => {
    const error = await captureReadError(WITHOUT_LOAD, { load });
    expect(error.errors).toEqual([expected]);
    expect(error.errors[0].path).toBe(path);
    expect(error).toMatchObject({ file: "list", identity: IDENTITY });
  });

  it("together with the flight file's errors, if both files have errors", async () => {
    const error = await captureReadError(WITHOUT_LOAD.replace("37000", "47000"), {
      load: list.replace("812", ""),
    });
    expect(error.errors.map(({ path }) => path)).toEqual([
      "legs[0].fuel.trip",
      'list, row 3, column C "weight (kg)"',
    ]);
  });
});

it("an item in both files is rejected at its path in the flight file", async () => {
  const error = await captureReadError(JSON.stringify(FLIGHT), { load: "id,kg\nAKE50002XX,812\n" });
  expect(error.errors).toEqual([
    matchDiagnostic("id.repeated", { related: "list" }, { line: 1, path: "load[1].id" }),
  ]);
});

it("a list's length unit is not applied to the flight's own lengths", async () => {
  const flight = WITHOUT_LOAD.replace('"fuel"', '"trimCost":10,"fuel"');
  const { errors } = await captureReadError(flight, { load: "id,kg,height (in)\nAKE50002XX,812,64\n" });
  expect(errors).toContainEqual(expect.objectContaining({ path: "units.length" }));
});

it("a list's warning uses the renumbered item id", async () => {
  const flight = JSON.stringify({
    ...FLIGHT,
    load: [{ id: "BULK-1", type: "BULK", weight: 90, category: "M" }],
  });
  const { file, readerDiagnostics } = await readTestFlight(flight, {
    load: "UWS\nXX123/25.FRA\nBULK\n-JFK/255/P/C\n",
  });
  expect(file.load[0]).toMatchObject({ id: "BULK-2", weight: 255 });
  expect(readerDiagnostics).toContainEqual(
    matchDiagnostic("message.provisionalWeight", {}, { itemIds: ["BULK-2"] }),
  );
});
