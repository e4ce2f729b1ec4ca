import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { captureReadError, FLIGHT, IDENTITY, readTestFlight, WITHOUT_LOAD } from "../support.ts";

const cpm = `CPM
XX123/25.XXABC.3546.FRA
-A1/N
-A2/PMC40001XX/JFK/2500/C.RFL.PER
-21L/AKE50002XX/JFK/812/BY
-21R/N
-52/JFK/47/BC/187/BY
`;

const LOADED = [
  { id: "PMC40001XX", to: "JFK", weight: 2500, category: "C", codes: ["RFL", "PER"], position: "A2" },
  { id: "AKE50002XX", to: "JFK", weight: 812, category: "BY", position: "21L" },
  { id: "BULK-1", madeUpId: true, type: "BULK", to: "JFK", weight: 47, category: "BC", position: "52" },
  { id: "BULK-2", madeUpId: true, type: "BULK", to: "JFK", weight: 187, category: "BY", position: "52" },
];

const readForCheck = (load, flight = WITHOUT_LOAD) => readTestFlight(flight, { load, purpose: "check" });
const multipartCpm = cpm.replace(
  "-21L",
  "END PART 1 OF 2\n\nQU JFKKLXX\n.FRAKLXX 250915\nCPM\nXX123/25.XXABC.3546.FRA\n-21L",
);

describe("a CPM is read with its positions", () => {
  it.each([
    ["in the standard layout", cpm],
    [
      "with the weight before the destination",
      cpm.replace("JFK/2500", "2500/JFK").replace("JFK/812", "812/JFK").replace("JFK/47", "47/JFK"),
    ],
    ["with the unit of one value in a remark", `${cpm}SI DRY ICE WEIGHT 40 LB\nSI LBS TRANSFER IN 52\n`],
    ["with a contour code", cpm.replace("2500/C", "2500/Q5/C")],
    ["with a contour code before the weight", cpm.replace("2500/C", "Q5/2500/C")],
    ["with crew bags among a ULD's categories", cpm.replace("812/BY", "812/D/BY")],
    ["with NIL for an empty position", cpm.replace("A1/N", "A1/NIL").replace("21R/N", "21R.NIL")],
    [
      "with section headings",
      cpm
        .replace("-A1", "M/D RIGHT SIDE\n-A1")
        .replace("-21L", "- LOWER DECK -\n-21L")
        .replace("-52", "BULK\n-52"),
    ],
    ["with free quarters and free volume", cpm.replace("812/BY", "812/BY1").replace("187/BY", "187/BY.VR3")],
    [
      "in a teletype envelope, with SI text",
      `ZCZC 001\r\n\x01QU JFKKLXX JFKFFXX\r\n.FRAKLXX 250915\r\n\x02${cpm}SI PALLET 2/3 WET\nCALL 069/1234\n\x03\nNNNN`,
    ],
    ["with two positions on a line", cpm.replace("BY\n-21R", "BY-21R")],
    ["with wrapped lines", cpm.replace(".PER", "\n.PER").replace("/187", "\n/187")],
    ["in parts", `${multipartCpm}END PART 2 OF 2\n`],
    ["in lower case, with spaces in its ids", cpm.toLowerCase().replace("pmc40001xx", "pmc 40001 xx")],
    ["without a total or a station", cpm.replace(".3546.FRA", ".31904H01")],
    ["without its heading", cpm.split("\n").slice(2).join("\n")],
  ])("%s", async (_, text) => {
    const { file, readerDiagnostics } = await readForCheck(text);
    expect(file.load).toEqual(LOADED);
    expect(readerDiagnostics).toEqual([]);
  });

  it("with an owner code of three letters, and an empty ULD", async () => {
    const { file } = await readForCheck("CPM\nXX123/25.XXABC\n-21L/AKE1234XYZ/JFK/70/X\n");
    expect(file.load).toEqual([{ id: "AKE1234XYZ", to: "JFK", weight: 70, category: "X", position: "21L" }]);
  });

  it("in the flight's unit", async () => {
    const { flight } = await readForCheck(cpm, WITHOUT_LOAD.replace('"kg"', '"lb"'));
    expect([flight.units.weight, flight.items[0].weight]).toEqual(["lb", 2500]);
  });
});

describe("a CPM read for planning", () => {
  it("has its positions removed after they resolve the types", async () => {
    const { file, flight } = await readTestFlight(WITHOUT_LOAD, { load: cpm });
    expect(file.load.map(({ type, position }) => [type, position])).toEqual([
      ["PMC-MD", undefined],
      ["AKE", undefined],
      ["BULK", undefined],
      ["BULK", undefined],
    ]);
    expect(flight.items.some(({ pins }) => pins)).toBe(false);
  });

  it("from the previous station and another aircraft excludes the unloaded items", async () => {
    const inbound = "CPM\nXX9/24.XXOLD.1312.BOM\n-43L/AKE50002XX/JFK/812/C\n-43R/AKE50113XX/FRA/500/C\n";
    const { file, readerDiagnostics } = await readTestFlight(WITHOUT_LOAD, { load: inbound });
    expect(file.load).toEqual([{ id: "AKE50002XX", type: "AKE", to: "JFK", weight: 812, category: "C" }]);
    expect(readerDiagnostics).toEqual([
      matchDiagnostic("message.possiblyOtherFlight", { flight: "XX9", day: 24 }),
      matchDiagnostic("message.inboundLoad", { origin: "FRA", unloadedIds: ["AKE50113XX"] }),
      matchDiagnostic("list.transitOnOtherAircraft"),
    ]);
  });
});

describe("a CPM joined to a flight with its own items", () => {
  const flightItems = [{ id: "PMC40001XX", type: "PMC-MD", weight: 2400, priority: 1, codes: ["AVI"] }];

  it("inherits their other fields, and warns of weight differences", async () => {
    const { file, readerDiagnostics } = await readForCheck(
      cpm,
      JSON.stringify({ ...FLIGHT, load: flightItems }),
    );
    expect(file.load[0]).toEqual({ ...LOADED[0], type: "PMC-MD", priority: 1, codes: ["AVI", "RFL", "PER"] });
    expect(readerDiagnostics).toEqual([
      matchDiagnostic(
        "list.weightDiffers",
        { listWeight: 2500, flightWeight: 2400 },
        { itemIds: ["PMC40001XX"] },
      ),
    ]);
  });

  it("fails a check if it omits one of the flight's items", async () => {
    const error = await captureReadError(JSON.stringify(FLIGHT), { load: cpm, purpose: "check" });
    expect(error).toMatchObject({ file: "flight", errors: [{ path: "load[2].position" }] });
  });

  it("is rejected if both files have bulk, which could be duplicated", async () => {
    const flight = JSON.stringify({ ...FLIGHT, load: [{ id: "BAGS", type: "BULK", weight: 234 }] });
    expect((await captureReadError(flight, { load: cpm })).errors).toEqual([
      matchDiagnostic("list.bulkInBothFiles"),
    ]);
  });
});

describe("a suspect CPM produces a warning", () => {
  it.each([
    ["message.possiblyTruncated", {}, cpm.replace(".3546", "").trimEnd()],
    ["message.strayLoadNotRead", { line: 9, section: "after SI" }, `${cpm}SI\n-21R/AKE50113XX/JFK/500/C\n`],
    ["message.unknownCode", { line: 4, codes: ["Z9"] }, cpm.replace(".PER", ".PER.Z9")],
  ])("%s", async (code, parameters, text) => {
    const { file, readerDiagnostics } = await readForCheck(text);
    expect(file.load).toEqual(LOADED);
    expect(readerDiagnostics).toEqual([matchDiagnostic(code, parameters)]);
  });
});

describe("an invalid CPM is rejected with its line number", () => {
  it.each([
    [
      "a mismatched total",
      cpm.replace("-52/JFK/47/BC/187/BY\n", ""),
      2,
      matchDiagnostic("message.totalMismatch", { total: 3546, sum: 3312 }),
    ],
    [
      "a missing weight",
      cpm.replace("/812", ""),
      5,
      matchDiagnostic("message.fieldMissing", { field: "weight" }),
    ],
    [
      "a missing destination",
      cpm.replace("JFK/812", "812"),
      5,
      matchDiagnostic("message.fieldMissing", { field: "destination" }),
    ],
    ["a truncated line", cpm.slice(0, -4), 7, matchDiagnostic("message.categoryMissing", { weight: 187 })],
    [
      "a weight with a separator",
      cpm.replace("2500", "2.500"),
      4,
      matchDiagnostic("message.fractionalWeight", { text: "2.500" }),
    ],
    [
      "a line without its leading dash",
      cpm.replace("-21L", "21L"),
      5,
      matchDiagnostic("message.invalidLine"),
    ],
    [
      "a repeated ULD",
      cpm.replace("PMC40001XX/JFK/2500", "AKE50002XX/JFK/1500").replace("3546", "2546"),
      5,
      matchDiagnostic("id.repeated", { related: "the CPM, line 4" }),
    ],
    [
      "a weight below tare",
      cpm.replace("812", "12").replace("3546", "2746"),
      5,
      matchDiagnostic("item.belowTare", { weight: 12 }),
    ],
    [
      "a destination off the route",
      cpm.replace("JFK/812", "LAX/812"),
      5,
      matchDiagnostic("route.unknownDestination"),
    ],
    [
      "a position that the aircraft lacks",
      cpm.replace("21L", "29L"),
      5,
      matchDiagnostic("reference.unknown", { name: "29L" }),
    ],
    [
      "a unit that is not the flight's",
      `${cpm}SI ALL WEIGHTS IN LB\n`,
      8,
      matchDiagnostic("message.otherUnit", { received: "lb", expected: "kg" }),
    ],
    [
      "another unit in a heading",
      cpm.replace("-A1", "ALL WEIGHTS IN LBS\n-A1"),
      3,
      matchDiagnostic("message.otherUnit", { received: "lb" }),
    ],
    [
      "another unit in the envelope",
      `WT UNIT: LB\n${cpm}`,
      1,
      matchDiagnostic("message.otherUnit", { received: "lb" }),
    ],
    ["another unit alone", `${cpm}SI LBS\n`, 8, matchDiagnostic("message.otherUnit", { received: "lb" })],
    [
      "load after SI, with no total to rule it out",
      `${cpm.replace(".3546", "")}SI\n-21R/AKE50113XX/JFK/500/C\n`,
      9,
      matchDiagnostic("message.strayLoad", { section: "after SI" }),
    ],
    [
      "another flight's CPM after it",
      `${cpm}CPM\nXX124/25.XXABC.0.FRA\n-A1/N\n`,
      9,
      matchDiagnostic("message.secondFlight"),
    ],
    [
      "a missing part",
      multipartCpm.split("\n\n")[0],
      undefined,
      matchDiagnostic("message.partMissing", { partNumber: 2 }),
    ],
    ["no positions", "CPM\nXX123/25.XXABC.0.FRA\n", undefined, matchDiagnostic("message.empty")],
  ])("%s", async (_, load, line, expected) => {
    const error = await captureReadError(WITHOUT_LOAD, { load, purpose: "check" });
    expect(error.errors).toEqual([expected]);
    expect(error.errors[0].line).toBe(line);
    expect(error).toMatchObject({ file: "list", identity: IDENTITY });
  });

  it("unless the error is the flight's missing unit", async () => {
    const error = await captureReadError(WITHOUT_LOAD.replace('"units":{"weight":"kg"},', ""), { load: cpm });
    expect(error).toMatchObject({ file: "flight", errors: [{ path: "units" }] });
  });
});
