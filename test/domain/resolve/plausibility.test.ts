import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { createBulk, createFlight, createLeg, createPosition, createUld } from "../../support/factories.ts";
import { listFlightErrors, matchSingleError } from "../error-helpers.ts";

const CABIN = {
  cabinZones: [{ id: "OA", seats: 50, arm: 900 }],
  passengerWeights: { adult: 80, child: 35, infant: 0 },
};
const createLegFields = (fields: object, aircraft = {}) => ({
  aircraft,
  legs: [createLeg("AAA", "BBB", fields)],
});
const createAdjustmentFields = (fields: object) => ({
  adjustments: [{ name: "Pantry", weight: 300, ...fields }],
});
const createItemFields = (id: string, fields: object, aircraft = {}) => ({
  aircraft,
  load: [{ id, weight: 900, ...fields }],
});
const LOW_CEILING = { positions: [createPosition("A", 600, { types: ["AKE"], maxHeight: 130 })] };
const FINAL_FIELDS = { registration: "XX-A", commander: "One", preparedBy: "Two" };

describe("an implausible flight gets one warning, and its corrected version gets none", () => {
  it.each([
    [
      "an index that includes k",
      createAdjustmentFields({ index: 51.5 }),
      matchDiagnostic("adjustment.indexIncludesConstant", { name: "Pantry", k: 50, indexChange: 1.5 }),
      createAdjustmentFields({ index: 1.5 }),
    ],
    [
      "an arm outside the aircraft",
      createAdjustmentFields({ arm: 9000 }),
      matchDiagnostic("adjustment.outsideAircraft", { name: "Pantry", arm: 9000, unit: "cm" }),
      createAdjustmentFields({ arm: 100 }),
    ],
    [
      "another type's code",
      createItemFields("PAG10001XX", { type: "AKE" }),
      matchDiagnostic("item.typeContradictsCode", { type: "AKE" }, { itemIds: ["PAG10001XX"] }),
      createItemFields("AKE10001XX", { type: "AKE" }),
    ],
    [
      "an unknown code of another base",
      createItemFields("PMC10001XX", { type: "AKE" }),
      matchDiagnostic("item.typeContradictsCode", { typeCode: "PMC" }),
      createItemFields("RKN10001XX", { type: "AKE" }),
    ],
    [
      "a ULD given as bulk",
      createItemFields("AKE10001XX", { type: "BULK" }),
      matchDiagnostic("item.typeContradictsCode", { type: "BULK" }, { itemIds: ["AKE10001XX"] }),
      createItemFields("BOX10001XX", { type: "BULK" }),
    ],
    [
      "a container higher than its shell",
      createItemFields("AKE10001XX", { height: 290 }),
      matchDiagnostic("item.heightContradictsType", { height: 290, typeHeight: 160, unit: "cm" }),
      createItemFields("PAG10001XX", { height: 290 }),
    ],
    [
      "a container height that fits a position only because it is below the shell's",
      createItemFields("AKE10001XX", { height: 120 }, LOW_CEILING),
      matchDiagnostic("item.heightContradictsType", { height: 120, unit: "cm" }),
      createItemFields("AKE10001XX", { height: 120 }),
    ],
    [
      "an overhang without a size",
      createItemFields("PAG10001XX", { codes: ["OHG"] }),
      matchDiagnostic("item.overhangSizeMissing", {}, { itemIds: ["PAG10001XX"] }),
      createItemFields("PAG10001XX", { codes: ["OHG"], length: 260 }),
    ],
    [
      "no fuel at landing",
      createLegFields({ fuel: { takeOff: 2000, trip: 1901 } }),
      matchDiagnostic("fuel.belowReserve", { weight: 99, unit: "kg" }, { leg: 1 }),
      createLegFields({ fuel: { takeOff: 2000, trip: 1900 } }),
    ],
    [
      "only ballast at landing",
      createLegFields({ fuel: { takeOff: 900, trip: 900, ballast: 500 } }),
      matchDiagnostic("fuel.belowReserve", { weight: 0, unit: "kg" }),
      createLegFields({}),
    ],
    [
      "more infants than adults",
      createLegFields({ passengers: { OA: { adult: 2, child: 9, infant: 3 } } }, CABIN),
      matchDiagnostic(
        "passengers.tooManyInfants",
        { zoneId: "OA", infantCount: 3, adultCount: 2 },
        { leg: 1 },
      ),
      createLegFields({ passengers: { OA: { adult: 3, infant: 3 } } }, CABIN),
    ],
    [
      "no passengers",
      createLegFields({}, CABIN),
      matchDiagnostic("passengers.missing", { route: "AAA-BBB" }, { leg: 1 }),
      createLegFields({ passengers: {} }, CABIN),
    ],
    [
      "a final leg with missing fields",
      { ...createLegFields({ final: true }), commander: "One" },
      matchDiagnostic("final.fieldsMissing", { fields: ["registration", "preparedBy"] }, { leg: 1 }),
      { ...FINAL_FIELDS, final: true },
    ],
    [
      "an offloaded flight kit",
      createItemFields("KIT", { type: "BULK", codes: ["FKT"], offloaded: true }),
      matchDiagnostic("item.flightKitOffloaded", {}, { itemIds: ["KIT"] }),
      createItemFields("KIT", { type: "BULK", codes: ["FKT"] }),
    ],
  ])("%s", (_name, implausibleFields, expected, plausibleFields) => {
    expect(createFlight(implausibleFields).diagnostics).toEqual([expected]);
    expect(createFlight(plausibleFields).diagnostics).toEqual([]);
  });
});

it("warns of crew bags that are too heavy for the crew count", () => {
  const listCrewBagWarnings = (load: object[], fields = {}) =>
    createFlight({ load, ...fields }).diagnostics.filter(({ code }) => code === "crewBags.tooHeavy");
  expect(listCrewBagWarnings([createBulk("BAGS", 140, { category: "D" })])).toEqual([]);
  expect(listCrewBagWarnings([createBulk("BAGS", 141, { category: "D" })])).toEqual([
    matchDiagnostic(
      "crewBags.tooHeavy",
      { weight: 141, unit: "kg", assumedCrewCount: 4 },
      { itemIds: ["BAGS"], leg: 1 },
    ),
  ]);
  expect(
    listCrewBagWarnings([createUld("BAGS", 500, { category: "D" })], { crew: { cockpit: 2, cabin: 10 } }),
  ).toEqual([]);
});

it("a warning identifies its item or leg", () => {
  const legs = [createLeg("AAA", "BBB", { fuel: { takeOff: 1000, trip: 1000 } }), createLeg("BBB", "CCC")];
  const flight = createFlight({ legs, load: [createUld("X", 100, { from: "BBB" })] });
  expect(flight.diagnostics).toMatchObject([
    { code: "item.atTare", itemIds: ["X"] },
    { code: "fuel.belowReserve", leg: 1 },
  ]);
});

it("accepts crew bags with a crew count, and warns only of an implausible supernumerary weight", () => {
  const crew = { cockpit: 2, cabin: 0 };
  expect(createFlight({ crew, load: [createBulk("BAGS", 40, { category: "D" })] }).diagnostics).toEqual([]);
  const listWarningsForWeight = (weight) =>
    createFlight(createLegFields({ supernumeraries: [{ zone: "OA", weight }] }, CABIN)).diagnostics;
  expect([listWarningsForWeight(100), listWarningsForWeight(900)]).toEqual([
    [],
    [matchDiagnostic("supernumerary.weightOutsideRange", { weight: 900 }, { leg: 1 })],
  ]);
});

it("rejects two ULDs aboard on the same position", () => {
  const load = [createUld("P1", 500, { aboard: "B" }), createUld("P2", 500, { aboard: "B" })];
  expect(listFlightErrors({ load })).toEqual(
    matchSingleError("load[1].aboard", "item.aboardConflict", { positionId: "B" }),
  );
});

describe("passenger and baggage plausibility", () => {
  const listWarnings = (fields) => createFlight({ aircraft: CABIN, ...fields }).diagnostics;
  const createSeating = (adult, fields = {}) => ({ passengers: { OA: { adult } }, ...fields });

  it("warns of a weight in the wrong unit, and of a per-bag weight given as the total", () => {
    const listWarningsInPounds = (fields) =>
      listWarnings({ units: { weight: "lb" }, legs: [createLeg("AAA", "BBB", createSeating(9))], ...fields });
    expect(
      listWarningsInPounds({ passengerWeights: { adult: 185 }, baggage: [{ count: 20, weight: 660 }] }),
    ).toEqual([]);
    expect(
      listWarningsInPounds({ passengerWeights: { adult: 84 }, baggage: [{ count: 20, weight: 33 }] }),
    ).toEqual([
      matchDiagnostic("standardWeight.outsideRange", {
        type: "adult",
        weight: 84,
        unit: "lb",
        min: 121,
        max: 287,
      }),
      matchDiagnostic(
        "baggage.weightOutsideRange",
        { weight: 1.6, unit: "lb", count: 20 },
        { itemIds: ["BAG"] },
      ),
    ]);
  });

  it("warns if a leg has fewer passengers than continue from the previous leg", () => {
    const firstLeg = createLeg(
      "AAA",
      "BBB",
      createSeating(30, { destinations: { BBB: { adult: 10 }, CCC: { adult: 20 } } }),
    );
    const listOnwardWarnings = (adult) =>
      listWarnings({ legs: [firstLeg, createLeg("BBB", "CCC", createSeating(adult))] });
    expect([listOnwardWarnings(20), listOnwardWarnings(2)]).toEqual([
      [],
      [
        matchDiagnostic(
          "passengers.belowThroughCount",
          { throughCount: 20, count: 2, airport: "BBB" },
          { leg: 2 },
        ),
      ],
    ]);
  });

  it("warns if a class's zones seat more passengers than the class has", () => {
    const cabinZones = [
      { id: "OA", seats: 10, arm: 900, classes: { J: 10 } },
      { id: "OB", seats: 50, arm: 1100, classes: { Y: 50 } },
    ];
    const listClassWarnings = (classes) =>
      listWarnings({
        aircraft: { ...CABIN, cabinZones },
        legs: [createLeg("AAA", "BBB", createSeating(8, { classes }))],
      });
    expect([listClassWarnings({ J: 8 }), listClassWarnings({ J: 2, Y: 6 })]).toEqual([
      [],
      [
        matchDiagnostic(
          "passengers.seatingAboveClass",
          { seatedCount: 8, className: "J", count: 2 },
          { leg: 1 },
        ),
      ],
    ]);
  });
});

it("bulk with dimensions has the volume of its bounding boxes", () => {
  const size = { length: 100, width: 50, height: 40, pieces: 3 };
  expect(createFlight({ load: [createBulk("BOXES", 60, size)] }).items[0].volume).toBeCloseTo(0.6);
  expect(createFlight({ load: [createBulk("BOXES", 60, { ...size, volume: 0.2 })] }).diagnostics).toEqual([
    matchDiagnostic(
      "item.volumeBelowSize",
      { volume: 0.2, unit: "m3", computedVolume: 0.6 },
      { itemIds: ["BOXES"] },
    ),
  ]);
});

it("ballast fuel can be shared by wing tanks, whose sides are inferred from LH and RH", () => {
  const table = [0, 5000].map((weight) => ({ weight, arm: 1000 }));
  const aircraft = {
    tanks: ["LH", "RH"].map((id) => ({ id, table })),
    fuelOrder: { fill: [{ tanks: ["LH", "RH"] }] },
  };
  const fuel = { takeOff: 2000, trip: 1000, ballast: 600, ballastTank: ["LH", "RH"] };
  expect(createFlight(createLegFields({ fuel }, aircraft)).legs[0].fuel.zeroFuel.tanks).toMatchObject([
    { weight: 300, side: "left" },
    { weight: 300, side: "right" },
  ]);
});
