import { describe, expect, it } from "vitest";
import { parseFlight } from "../../../shared/domain/parse.ts";
import {
  createAircraftFile,
  createBulk,
  createEnvelope,
  createFlight,
  createFlightFile,
  createLeg,
  createUld,
} from "../../support/factories.ts";
import { type ErrorCase, listAircraftErrors, listFlightErrors, matchSingleError } from "../error-helpers.ts";

const CODES = {
  registrations: {
    BASIC: { basic: { weight: 9500, arm: 1000 } },
    DRY: { dryOperating: { weight: 9900, arm: 1000 } },
  },
  crewCodes: { two: { cockpit: 2, weight: 170, arm: 300 } },
  pantryCodes: { A: { weight: 100, arm: 400 }, NIL: { weight: 0 } },
};
const CABIN = {
  cabinZones: [
    { id: "OA", seats: 4, classes: { C: 4 }, arm: 700 },
    { id: "OB", seats: 20, classes: { Y: 20 }, arm: 1100 },
  ],
  passengerWeights: { adult: 80, infant: 0, bag: 15 },
};
const SEATED = { OA: { adult: 3 }, OB: { adult: 10, infant: 1 } };
const createEnvelopeTable = (name: string, fields: object) => ({
  name,
  states: ["takeOff"],
  ...createEnvelope(900, 1100),
  ...fields,
});
const createSeating = (fields: object) => ({
  aircraft: CABIN,
  legs: [createLeg("AAA", "BBB", { passengers: SEATED, ...fields })],
});

it("a leg's codes override the flight's, and are summed into the dry operating weight", () => {
  const legs = [
    createLeg("AAA", "BBB"),
    createLeg("BBB", "CCC", { pantryCode: "NIL", adjustments: [{ name: "Oil", weight: 5, arm: 900 }] }),
  ];
  const flight = createFlight({
    aircraft: CODES,
    registration: "BASIC",
    crewCode: "two",
    pantryCode: "A",
    legs,
  });
  expect(flight.legs.map(({ dryOperating }) => dryOperating.weight)).toEqual([9770, 9675]);
  expect(flight.legs[1].dryOperatingParts.map(({ name }) => name)).toEqual([
    "Basic weight",
    "Crew two",
    "Pantry NIL",
    "Oil",
  ]);
  expect(flight.legs[0].crew).toEqual({ cockpit: 2, cabin: 0 });
});

it("a maximum weight comes from the tail, then its variant, then the type", () => {
  const aircraft = {
    weightVariants: { light: { maxWeights: { takeOff: 29_000, landing: 27_000 } } },
    registrations: { A: { weightVariant: "light", maxWeights: { landing: 26_000 } } },
  };
  expect(createFlight({ aircraft, registration: "A" }).legs[0].maxWeights).toMatchObject({
    zeroFuel: 25_000,
    takeOff: 29_000,
    landing: 26_000,
  });
});

it("a leg has only the applicable envelopes, or an empty list if none applies", () => {
  const envelopeTables = [
    createEnvelopeTable("wet", { condition: "wet" }),
    createEnvelopeTable("dry", { unless: "wet" }),
    createEnvelopeTable("heavy", { states: ["landing"], fuel: { from: 1500 } }),
    createEnvelopeTable("late", { states: ["inFlight"], fuel: { to: 1200 } }),
  ];
  const legs = [createLeg("AAA", "BBB", { conditions: ["wet"] }), createLeg("BBB", "CCC")];
  const [first, second] = createFlight({ aircraft: { envelopes: {}, envelopeTables }, legs }).legs;
  expect(first.envelopes).toMatchObject({
    takeOff: [{ name: "wet" }],
    landing: [],
    inFlight: [{ fuel: { from: 0, to: 1200 } }],
  });
  expect(first.envelopes.zeroFuel).toBeUndefined();
  expect(second.envelopes.takeOff).toMatchObject([{ name: "dry" }]);
});

it.each([
  [
    { arm: 1000, band: 5.08 },
    { arm: 2, moment: 0 },
  ],
  [
    { mac: 25, band: 1.27 },
    { arm: 2, moment: 0 },
  ],
  [
    { index: 50, band: 2.54 },
    { arm: 0, moment: 10_000 },
  ],
])("converts the band of %j to the flight's length unit", (target, { arm, moment }) => {
  const { band } = createFlight({ aircraft: { target }, units: { weight: "kg", length: "in" } }).aircraft
    .target;
  expect(band).toEqual({ arm: expect.closeTo(arm, 9), moment: expect.closeTo(moment, 6) });
});

it("missing restraints do not modify the cached aircraft", () => {
  const aircraft = createAircraftFile({
    restraints: [{ id: "lock", positions: ["A", "B"], maxWeights: [1800] }],
  });
  const { aircraftFile: sharedAircraft } = parseFlight({ ...createFlightFile(), aircraft }, undefined);
  const parseWithMissingLocks = (lock: number) =>
    parseFlight({ ...createFlightFile(), aircraft: "small", missingRestraints: { lock } }, sharedAircraft)
      .flight;
  expect(
    parseWithMissingLocks(1)
      .aircraft.slots.slice(0, 3)
      .map((slot) => slot.maxWeight),
  ).toEqual([1800, 1800, 3000]);
  expect(parseWithMissingLocks(2).outOfService).toEqual([0, 1]);
  expect(parseWithMissingLocks(0).aircraft.slots[0].maxWeight).toBe(3000);
});

describe("passengers", () => {
  it("have the class of their zone, if the zone has one class", () => {
    expect(createFlight(createSeating({})).legs[0].passengers.byClass).toEqual([
      { name: "C", seated: 3 },
      { name: "Y", seated: 10 },
    ]);
  });

  it("are listed by destination in route order", () => {
    const destinations = {
      CCC: { adult: 9, infant: 1, classes: { Y: 9 } },
      BBB: { adult: 4, classes: { Y: 1, C: 3 } },
    };
    const legs = [
      createLeg("AAA", "BBB", { passengers: SEATED, destinations }),
      createLeg("BBB", "CCC", { passengers: {} }),
    ];
    expect(createFlight({ aircraft: CABIN, legs }).legs[0].passengers.byDestination).toMatchObject([
      { to: "BBB", byClass: [{ seated: 3 }, { seated: 1 }] },
      { to: "CCC", byType: { adult: 9, infant: 1 }, byClass: [{ seated: 0 }, { seated: 9 }] },
    ]);
  });

  it("exclude supernumeraries, who add weight and occupy seats", () => {
    const { passengers } = createFlight(
      createSeating({ passengers: undefined, supernumeraries: [{ zone: "OA", weight: 90 }] }),
    ).legs[0];
    expect(passengers).toMatchObject({
      weight: 90,
      moment: 63_000,
      byType: { adult: 0 },
      byZone: [{ seated: 1 }, { seated: 0 }],
    });
  });
});

describe("baggage given by count", () => {
  const uldTypes = [{ id: "PAG", length: 200, width: 250, tare: 100, maxWeight: 700, maxBags: 45 }];
  const parseBaggage = (baggage: object[]) =>
    parseFlight(createFlightFile({ aircraft: { ...CABIN, uldTypes }, baggage }), undefined);

  it("is packed evenly, within the ULD's maxBags and maxWeight", () => {
    const listUldLoads = (lot: object) =>
      parseBaggage([{ type: "PAG", ...lot }]).flight.items.map(({ id, bags, weight }) => [id, bags, weight]);
    // 600 kg of payload is 40 bags of 15 kg.
    expect(listUldLoads({ count: 81 })).toEqual([
      ["BAG-1", 27, 505],
      ["BAG-2", 27, 505],
      ["BAG-3", 27, 505],
    ]);
    expect(listUldLoads({ count: 47, weight: 470 })).toEqual([
      ["BAG-1", 24, 340],
      ["BAG-2", 23, 330],
    ]);
    expect(listUldLoads({ count: 0 })).toEqual([]);
  });

  it("is added to the file's load, which parses to the same flight", () => {
    const { file, flight } = parseBaggage([{ count: 10, category: "BT", to: "BBB" }]);
    expect(file.load).toMatchObject([{ id: "BAG-BT-BBB", weight: 150, pieces: 10, mustFly: true }]);
    expect(parseFlight(file, undefined).flight).toEqual(flight);
  });
});

it("resolves partial pins, aboard positions, ballast and part shipments", () => {
  const load = [
    createUld("SOME", 500, { position: [null, "B"] }),
    createUld("NONE", 500, { position: [null, null] }),
    createUld("TRANSIT", 500, { aboard: "C" }),
    createBulk("SAND", 500, { ballast: true, pieces: 20 }),
    createBulk("PART", 500, { pieces: 10, minPieces: 4, position: { 1: 6 } }),
  ];
  expect(
    createFlight({ legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")], load }).items,
  ).toMatchObject([
    { pins: [undefined, [{ slot: 1 }]] },
    { pins: undefined },
    { aboard: [{ slot: 2 }], mustFly: true, pins: undefined },
    { value: 0, category: "E", minPieces: 1 },
    { pins: [[{ pieces: 6 }], [{ pieces: 6 }]] },
  ]);
});

const createCodeFields = (fields: object) => ({
  aircraft: CODES,
  registration: "BASIC",
  crewCode: "two",
  pantryCode: "A",
  ...fields,
});
const ROUTE = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];

it.each<ErrorCase>([
  [
    "an unknown crew code",
    createCodeFields({ crewCode: "tow", legs: ROUTE }),
    "crewCode",
    "reference.unknown",
    { suggestion: "two" },
  ],
  [
    "a basic weight without its pantry",
    createCodeFields({ pantryCode: undefined }),
    "pantryCode",
    "dryOperating.codeMissing",
    { choices: ["A", "NIL"] },
  ],
  [
    "codes on a dry operating weight",
    createCodeFields({ registration: "DRY" }),
    "crewCode",
    "dryOperating.basicWeightMissing",
  ],
  [
    "no cabin version",
    { aircraft: { cabinVersions: { Y: { cabinZones: [] } } } },
    "configuration",
    "flight.configurationMissing",
    { choices: ["Y"] },
  ],
  [
    "an unknown condition",
    { aircraft: { envelopeTables: [createEnvelopeTable("T", { condition: "wet" })] }, conditions: ["wte"] },
    "conditions[0]",
    "reference.unknown",
    { suggestion: "wet" },
  ],
  [
    "no registration to select an envelope",
    {
      aircraft: {
        registrations: { A: {} },
        envelopeTables: [createEnvelopeTable("T", { registrations: ["A"] })],
      },
    },
    "registration",
    "flight.registrationRequired",
  ],
  [
    "an unknown set of weights",
    { standardWeights: "summer" },
    "standardWeights",
    "reference.noneDefined",
    { name: "summer" },
  ],
  [
    "an unknown restraint",
    { missingRestraints: { lock: 1 } },
    "missingRestraints.lock",
    "reference.noneDefined",
    { kind: "restraint", name: "lock" },
  ],
  [
    "destinations that do not add up",
    createSeating({ destinations: { BBB: { adult: 12, infant: 1 } } }),
    "legs[0].destinations",
    "passengers.destinationSumMismatch",
    { destinationCounts: ["12 adult"], zoneCounts: ["13 adult"] },
  ],
  [
    "an infant in a class",
    createSeating({ classes: { C: 3, Y: 11 } }),
    "legs[0].classes",
    "passengers.classSumMismatch",
    { sum: 14, total: 13 },
  ],
  [
    "a class that is too full",
    createSeating({ classes: { C: 5, Y: 8 } }),
    "legs[0].classes.C",
    "passengers.aboveClassSeats",
    { className: "C", seatCount: 4 },
  ],
  [
    "a supernumerary without a seat",
    createSeating({ passengers: { OA: { adult: 4 } }, supernumeraries: [{ zone: "OA", weight: 80 }] }),
    "legs[0].passengers.OA",
    "passengers.aboveZoneSeats",
    { count: 5 },
  ],
  ["bags of no known weight", { baggage: [{ count: 3 }] }, "baggage[0].weight", "baggage.weightMissing"],
  [
    "bags in a type of no known size",
    { baggage: [{ count: 3, weight: 40, type: "AKE" }] },
    "baggage[0].type",
    "baggage.typeDataMissing",
    { type: "AKE" },
  ],
  [
    "bags for another airport",
    { baggage: [{ count: 3, weight: 40, to: "ZZZ" }] },
    "baggage[0].to",
    "route.unknownDestination",
    { airport: "ZZZ" },
  ],
  [
    "a baggage id that is in use",
    { baggage: [{ count: 3, weight: 40 }], load: [createBulk("BAG", 5)] },
    "baggage[0].id",
    "baggage.idInUse",
    { id: "BAG" },
  ],
  [
    "an aboard position for an item that boards later",
    { legs: ROUTE, load: [createUld("X", 500, { aboard: "A", from: "BBB" })] },
    "load[0].aboard",
    "item.aboardBeforeBoarding",
    { airport: "BBB" },
  ],
  [
    "an unknown compartment",
    { load: [createUld("X", 500, { compartment: ["MD", "9"] })] },
    "load[0].compartment",
    "reference.unknown",
    { name: "9" },
  ],
  [
    "a pin below minPieces",
    { load: [createBulk("X", 500, { pieces: 10, minPieces: 4, position: { 1: 3 } })] },
    "load[0].position",
    "pin.pieceCountMismatch",
    { count: 3, minPieces: 4 },
  ],
  [
    "a piece count that varies between legs",
    {
      legs: ROUTE,
      load: [createBulk("X", 500, { pieces: 10, minPieces: 4, position: [{ 1: 5 }, { 1: 6 }] })],
    },
    "load[0].position",
    "pin.pieceCountVaries",
  ],
  [
    "a floating load on a position",
    { load: [createUld("X", 500, { floating: { deck: "main", arm: 700 }, position: "A" })] },
    "load[0].floating",
    "item.floatingWithPosition",
  ],
  [
    "a time without its offset",
    { legs: [createLeg("AAA", "BBB", { departure: "2026-03-01T09:15:00" })] },
    "legs[0].departure",
    "value.invalidFormat",
  ],
])("rejects a flight with %s", (_name, fields, path, code, parameters) => {
  expect(listFlightErrors(fields)).toEqual(matchSingleError(path, code, parameters));
});

const TRIM = [
  { mac: 0, trim: 1 },
  { mac: 50, trim: 0 },
];

it.each<ErrorCase>([
  [
    "a basic weight without crews",
    { basic: { weight: 9000, arm: 1000 } },
    "basic",
    "basicWeight.crewCodesMissing",
  ],
  [
    "an unknown variant",
    { registrations: { A: { weightVariant: "X" } } },
    "registrations.A.weightVariant",
    "reference.noneDefined",
    { kind: "weight variant", name: "X" },
  ],
  [
    "a minimum above its maximum",
    { minWeights: { zeroFuel: 26_000 } },
    "minWeights.zeroFuel",
    "minWeight.notBelowMax",
    { minWeight: 26_000, maxWeight: 25_000 },
  ],
  [
    "an envelope of an unknown tail",
    { envelopeTables: [createEnvelopeTable("T", { registrations: ["A"] })] },
    "envelopeTables[0].registrations[0]",
    "reference.noneDefined",
    { kind: "registration", name: "A" },
  ],
  [
    "a limit that contradicts noLimit",
    { noLimit: { maxWeights: ["zeroFuel"] } },
    "noLimit.maxWeights",
    "noLimit.contradicted",
    { state: "zeroFuel" },
  ],
  [
    "stabiliser tables without names",
    { stabiliserTrims: [{ table: TRIM }] },
    "stabiliserTrims[0].name",
    "stabiliserTrim.nameNotUnique",
  ],
  [
    "restraints whose maxima rise",
    { restraints: [{ id: "L", positions: ["A"], maxWeights: [5, 9] }] },
    "restraints[0].maxWeights",
    "restraint.maxWeightIncreases",
  ],
  [
    "class seats that do not sum to the zone's",
    { cabinZones: [{ id: "OA", seats: 5, classes: { Y: 4 }, arm: 700 }] },
    "cabinZones[0].classes",
    "cabinZone.classSumMismatch",
    { sum: 4, seatCount: 5 },
  ],
  [
    "an undefined CG notation in documents",
    { index: undefined, documents: { cg: ["index"] } },
    "documents.cg[0]",
    "documents.cgFormatUndefined",
    { format: "index" },
  ],
])("rejects an aircraft with %s", (_name, fields, path, code, parameters) => {
  expect(listAircraftErrors(fields)).toEqual(matchSingleError(path, code, parameters));
});
