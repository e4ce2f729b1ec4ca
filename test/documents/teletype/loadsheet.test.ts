import { describe, expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import {
  createAircraftFile,
  createBulk,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "../../support/factories.ts";
import { createCheckedFlight, FIRST_EDITION, parseExampleFlight } from "../support/flights.ts";
import { collapseWhitespace, renderTestDocuments } from "../support/parse-documents.ts";

const highLimit = { maxWeight: 40_000 };

const freighter = createCheckedFlight({
  registration: "XX-ABC",
  configuration: "F",
  crew: { cockpit: 2 },
  aircraft: {
    revision: "7",
    dryOperating: { weight: 110_000, arm: 1000 },
    maxWeights: { zeroFuel: 170_000, takeOff: 233_000, landing: 182_000 },
    envelopes: {},
    tanks: [{ id: "all", table: [0, 90_000].map((weight) => ({ weight, arm: 1000 })) }],
    uldTypes: [{ id: "PAG", length: 200, width: 250, ...highLimit }],
    positions: [createPosition("C", 1000, highLimit)],
    holds: [createHold("3", 1500, highLimit), createHold("1", 500, highLimit)],
  },
  legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 45_000, trip: 37_000 } })],
  load: [
    createUld("PAG10001XX", 33_000, { position: "C" }),
    createBulk("AFT", 5100, { position: "3" }),
    createBulk("FWD", 3100, { position: "1" }),
  ],
});

describe("teletype loadsheet", () => {
  it("has the layout of AHM 517", async () => {
    const lines = (await renderTestDocuments(freighter)).readText("loadsheet.txt").split("\n");
    expect(lines.slice(0, 14)).toEqual([
      "L O A D S H E E T           CHECKED      APPROVED         EDNO",
      "ALL WEIGHTS IN KG                                          01",
      "FROM/TO FLIGHT       A/C REG VERSION      CREW    DATE    TIME",
      "AAA BBB XX123        XXABC   F            2/0     01MAR26 0915",
      "                        WEIGHT           DISTRIBUTION",
      "LOAD IN COMPARTMENTS     41200 MD/33000 1/3100 3/5100",
      "PASSENGER/CABIN BAG          0 0/0/0/0         TTL 0   CAB 0",
      "TOTAL TRAFFIC LOAD       41200",
      "DRY OPERATING WEIGHT    110000",
      "ZERO FUEL WEIGHT ACTUAL 151200 MAX 170000  L   ADJ",
      "TAKE OFF FUEL            45000",
      "TAKE OFF WEIGHT  ACTUAL 196200 MAX 233000      ADJ",
      "TRIP FUEL                37000",
      "LANDING WEIGHT   ACTUAL 159200 MAX 182000      ADJ",
    ]);
    expect(lines).toContain("UNDERLOAD BEFORE LMC     18800 : LMC TOTAL +/-");
    expect(lines).toContain("A/C DATA SMALL, REVISION 7");
  });

  it("reports unchecked limits, and leaves unavailable values blank", async () => {
    const text = (await renderTestDocuments(freighter)).readText("loadsheet.txt");
    expect(text).toMatch(/^TAXI WEIGHT +ACTUAL 196200 MAX NOT CHECKED ADJ$/m);
    expect(text).toMatch(/^CG TOW .* NOT CHECKED$/m);
    expect(text).toContain("NOTE THE TAKE-OFF CG WAS NOT CHECKED");
    expect(text).toMatch(/^STAB TO +:$/m);
  });

  it("keeps columns separate with ICAO airport codes and a long flight number", async () => {
    const flight = createCheckedFlight({ flight: "ABCDE12345", legs: [createLeg("EDDF", "KJFK")] });
    expect((await renderTestDocuments(flight)).readText("loadsheet.txt")).toMatch(
      /^EDDF KJFK ABCDE12345 {30}01MAR26 0915$/m,
    );
  });
});

describe("ACARS loadsheet", () => {
  it("has the layout of AHM 518", async () => {
    expect((await renderTestDocuments(freighter)).readText("acars.txt").split("\n").slice(0, 9)).toEqual([
      "LOADSHEET PRELIM 0915 EDNO1",
      "XX123/01 01MAR26",
      "AAA BBB XXABC 2/0",
      "ZFW 151200  MAX 170000  L",
      "TOF 45000",
      "TOW 196200  MAX 233000",
      "TIF 37000",
      "LAW 159200  MAX 182000",
      "UNDLD 18800",
    ]);
  });

  it("is marked FINAL if the flight is final", async () => {
    expect((await renderTestDocuments(createCheckedFlight({ final: true }))).readText("acars.txt")).toMatch(
      /^LOADSHEET FINAL 0915 EDNO1\n/,
    );
  });
});

const renderLoadsheets = async (fields, directory = "") => {
  const documents = await renderTestDocuments(createCheckedFlight(fields));
  return ["loadsheet.txt", "acars.txt"].map((name) => documents.readText(directory + name));
};

describe("teletype and ACARS loadsheets", () => {
  const createLegs = (first, second) => [createLeg("AAA", "BBB", first), createLeg("BBB", "CCC", second)];

  it("determine the final status, NOTOC flag and notes per leg", async () => {
    const ice = createUld("PAG10001XX", 500, { position: "C", from: "BBB", dryIce: 10 });
    const fields = { legs: createLegs({ final: true }, {}), load: [ice] };
    for (const text of await renderLoadsheets(fields, "1-AAA/")) {
      expect(text).toMatch(/^NOTOC: NO$/m);
      expect(text).toMatch(/FINAL LOADSHEET ISSUED|^LOADSHEET FINAL/);
      expect(text).not.toContain("DRY ICE");
    }
    for (const text of await renderLoadsheets(fields, "2-BBB/")) {
      expect(text).toMatch(/^NOTOC: YES$/m);
      expect(text).toContain("DRY ICE");
      expect(text).not.toContain("FINAL");
    }
  });

  it("do not report a missing taxi envelope, or a limit listed in `noLimit`", async () => {
    const { envelopes, maxWeights } = createAircraftFile();
    const aircraft = {
      envelopes: { ...envelopes, taxi: undefined },
      maxWeights: { ...maxWeights, zeroFuel: undefined },
      noLimit: { maxWeights: ["zeroFuel"] },
    };
    expect((await renderLoadsheets({ aircraft })).filter((text) => text.includes("NOT CHECKED"))).toEqual([]);
  });

  it("print the CG only in the configured unit", async () => {
    for (const text of await renderLoadsheets({ aircraft: { documents: { cg: ["arm"] } } })) {
      expect(text).toMatch(/^ARMTOW +1000.0\b/m);
      expect(text).not.toMatch(/MAC|LITOW|DOI/);
    }
  });

  it("count ballast fuel once, in the zero fuel weight", async () => {
    const [text, acars] = await renderLoadsheets({
      legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 5000, trip: 1000, ballast: 1000 } })],
    });
    expect(text).toMatch(
      /WEIGHT +10000\nBALLAST FUEL +1000\nZERO FUEL WEIGHT ACTUAL +11000 .*\nTAKE OFF FUEL +5000\n.* 16000 /,
    );
    expect(acars).toContain("BALLAST FUEL OF 1000 KG");
  });
});

it("the loadsheet lists the adjustments that make up the dry operating weight", async () => {
  const adjustments = [
    { name: "Pantry", weight: 300, arm: 900 },
    { name: "No raft", weight: -45, arm: 900 },
  ];
  const [text] = await renderLoadsheets({ adjustments });
  expect(text).toMatch(/^DRY OPERATING WEIGHT +10255$/m);
  expect(text).toContain("DOW PART STANDARD 10000\nDOW PART PANTRY +300\nDOW PART NO RAFT -45\n");
});

// Computed independently from the example's files. DOW: 42,250 + (2 x 85 + 4 x 75) + (200 + 400) + 140 = 43,460. DOI:
// 51.1 - 2.3375 - 1.7625 + 1.8375 - 2.4 + 5.2 - 1.4 = 50.24. Passengers: 70 x 88 + 60 x 70 + 6 x 35 = 10,570. Load: 460
// + 940 + 60, plus 102 bags of 13 kg and 3 containers of 80 kg = 3,026. Landing margin: 66,000 - 60,656 = 5,344.
it("the loadsheet of the fleet example matches an independent calculation", async () => {
  const flight = parseExampleFlight("fleet");
  const documents = await renderTestDocuments(
    { flight, plan: await planResolvedFlight(flight) },
    { ...FIRST_EDITION, legs: [0] },
  );
  expect(documents.readText("1-OSL/loadsheet.txt").split("\n").map(collapseWhitespace)).toEqual(
    expect.arrayContaining([
      "PASSENGER/CABIN BAG 10570 70/60/6/1 TTL 137 CAB 0",
      "PAX C/10 Y/126",
      "TOTAL TRAFFIC LOAD 13596",
      "DRY OPERATING WEIGHT 43460",
      "ZERO FUEL WEIGHT ACTUAL 57056 MAX 62500 ADJ",
      "TAKE OFF WEIGHT ACTUAL 63056 MAX 77000 ADJ",
      "LANDING WEIGHT ACTUAL 60656 MAX 66000 L ADJ",
      "DOI 50.24 : DEST SPEC CL/CPT +/- WEIGHT",
      "UNDERLOAD BEFORE LMC 5344 : LMC TOTAL +/-",
      ...["WEIGHT VARIANT WV77", "CREW CODE 2/4", "PANTRY CODE A", "CG ENVELOPE WV77 (TOW)"],
      ...["BASIC WEIGHT 42250", "CREW 2/4 +470", "PANTRY A +600", "CABIN 12C150Y +140"].map(
        (part) => `DOW PART ${part}`,
      ),
    ]),
  );
  expect(documents.readText("1-OSL/acars.txt")).toMatch(
    /^PAX\/10\/126 TTL 137$.*^STAB TO .* \(FLAPS 1\)\nSTAB TO .* \(FLAPS 3\)$/ms,
  );
  expect(documents.readText("1-OSL/ldm.txt").replaceAll("\n.", ".")).toMatch(
    /^-CPH.30\/20\/0\/0.T930\..*PAX\/4\/46.PAD\/0\/0\n-BCN.40\/40\/6\/1.T2096\..*PAX\/6\/80.PAD\/0\/0\n.*B\/30\/470/m,
  );
});
