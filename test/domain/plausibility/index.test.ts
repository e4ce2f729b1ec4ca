// The small aircraft weighs 10,000 kg at 1000 cm. Its MAC is 400 cm from 900 cm, and its envelopes span 850 to 1150 cm.

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { listAircraftDiagnostics, parseFlight } from "../../../shared/domain/parse.ts";
import { hasAclpp, readAclppAircraft } from "../../support/aclpp.ts";
import { listCodes, matchDiagnostic } from "../../support/diagnostics.ts";
import {
  createAircraftFile,
  createEnvelope,
  createFlightFile,
  createHold,
  createPosition,
} from "../../support/factories.ts";

const { envelopes, maxWeights, tanks, uldTypes } = createAircraftFile();
const [mainTank] = tanks;
const [pallet] = uldTypes;

const listDiagnostics = (fields: object) =>
  listAircraftDiagnostics(createAircraftFile({ uldTypes: [pallet], ...fields }));
const createRow = (...overrides: object[]) => ({
  positions: overrides.map((fields, index) => createPosition("ABCDE"[index], 600 + 200 * index, fields)),
});
const createPair = (leftFields: object, leftArm = 900) => ({
  positions: [
    createPosition("AL", leftArm, { lateralArm: -130, ...leftFields }),
    createPosition("AR", 900, { lateralArm: 130 }),
  ],
});
const createTank = (...table: object[]) => ({ tanks: [{ id: "main", table }] });
const createType = (fields: object) => ({ uldTypes: [{ ...pallet, ...fields }] });
const createLimit = (fields: object) => ({ limits: [{ id: "L", ...fields }] });
const createTail = (fields: object) => ({ registrations: { "X-XA": fields } });
const createCrew = (fields: object) => ({
  crewCodes: { two: { cockpit: 2, weight: 170, arm: 300, ...fields } },
});
const createTakeOff = (takeOff: object) => ({ envelopes: { ...envelopes, takeOff } });
const createZones = (...zones: [arm: number, seats: number][]) => ({
  cabinZones: zones.map(([arm, seats], index) => ({ id: `O${index}`, arm, seats })),
});
const createTrim = (...points: [mac: number, trim: number][]) => ({
  stabiliserTrim: { table: points.map(([mac, trim]) => ({ mac, trim })) },
});

describe("a plausible aircraft has no diagnostics", () => {
  const directory = new URL("../../../examples/aircraft/", import.meta.url);

  it.each(readdirSync(directory).filter((name) => name.endsWith(".json")))("in the example %s", (name) => {
    expect(listAircraftDiagnostics(JSON.parse(readFileSync(new URL(name, directory), "utf8")))).toEqual([]);
  });

  it.each([
    ["with complete data", {}],
    ["without a taxi envelope", { envelopes: { ...envelopes, taxi: undefined } }],
    ["without a MAC", { mac: undefined }],
    ["with a weak last position", createRow({}, {}, {}, {}, { maxWeight: 1200 })],
    ["with two positions of different strength", createRow({}, { maxWeight: 1200 })],
    ["with a value on its bound", { passengerWeights: { adult: 120 } }],
    ["with an allowance of 0", { lastMinuteChange: { max: 0 } }],
  ])("%s", (_title, fields) => {
    expect(listDiagnostics(fields)).toEqual([]);
  });

  it.skipIf(!hasAclpp)("in the MD-11F, except for its missing data", () => {
    expect(listCodes(listAircraftDiagnostics(readAclppAircraft()))).toEqual([
      "slot.lateralArmMissing",
      "aircraft.maxWeightMissing",
      "aircraft.envelopeMissing",
    ]);
  });
});

type RangeCase = [path: string, quantity: string, expected: object, fields: object];

// biome-ignore format: one case on each line
it.each<RangeCase>([
  ["maxWeights", "maximum taxi weight", { value: 67_240, max: 30_900 }, { maxWeights: { ...maxWeights, taxi: 67_240 } }],
  ["maxWeights", "maximum landing weight", { min: 25_000 }, { maxWeights: { zeroFuel: 25_000, landing: 2800 } }],
  ["maxWeights", "maximum landing weight", { max: 37_700 }, { maxWeights: { landing: 38_000 } }],
  ["minWeights.zeroFuel", "minimum zeroFuel weight", { min: 7000 }, { minWeights: { zeroFuel: 900 } }],
  ["basic", "basic weight", { min: 9000 }, { ...createCrew({}), basic: { weight: 5900, arm: 1000 } }],
  ["registrations.X-XA", "dry operating weight", { id: "X-XA", max: 11_000 }, createTail({ dryOperating: { weight: 22_046, arm: 1000 } })],
  ["registrations.X-XA", "maximum zeroFuel weight", { min: 20_000 }, createTail({ maxWeights: { zeroFuel: 15_000 } })],
  ["registrations.X-XA", "maximum takeOff weight", { min: 28_000 }, createTail({ maxWeights: { takeOff: 27_000 } })],
  ["crewCodes.two", "weight per member", { value: 187.5, max: 130 }, createCrew({ weight: 375 })],
  ["pantryCodes.A", "weight", { max: 1000 }, { pantryCodes: { A: { weight: 1100, arm: 400 } } }],
  ["cabinVersions.Y.change", "weight change", { max: 1000 }, { cabinVersions: { Y: { cabinZones: [], change: { weight: 1100, arm: 900 } } } }],
  ["passengerWeights", "standard adult weight", { value: 185, max: 120 }, { passengerWeights: { adult: 185 } }],
  ["passengerWeights", "standard adult weight", { unit: "lb", min: 132.28 }, { units: { weight: "lb", length: "cm" }, passengerWeights: { adult: 84 } }],
  ["standardWeights.summer", "standard bag weight", { max: 30 }, { standardWeights: { summer: { bag: 33 } } }],
  ["mac.length", "MAC length", { value: 4000, max: 1800 }, { mac: { leadingEdge: 900, length: 4000 } }],
  ["stabiliserTrim", "stabiliser trim", { value: 45, max: 20 }, createTrim([0, 45], [50, 1])],
  ["envelopes.takeOff", "first weight", { min: 4500 }, createTakeOff(createEnvelope(850, 1150, 500))],
  ["envelopes.takeOff", "last weight", { min: 29_100 }, createTakeOff(createEnvelope(850, 1150, 5000, 20_000))],
  ["envelopes.takeOff", "last weight", { max: 43_500 }, createTakeOff(createEnvelope(850, 1150, 5000, 400_000))],
  ["envelopes.takeOff", "last weight", { max: 35_700 }, createTakeOff({ ...createEnvelope(850, 1150), aft: createEnvelope(850, 1150, 5000, 34_000).aft })],
  ["tanks[0]", "maxWeight", { min: 8000 }, { tanks: [{ ...mainTank, maxWeight: 4536 }] }],
  ["tanks", "fuel capacity", { max: 14_000 }, createTank({ weight: 0, arm: 1000 }, { weight: 22_046, arm: 1000 })],
  ["maxFuelImbalance", "maxFuelImbalance", { max: 2000 }, { maxFuelImbalance: 5000 }],
  ["uldTypes[0]", "length", { min: 50 }, createType({ length: 20 })],
  ["uldTypes[0]", "width", { max: 1250 }, createType({ width: 2500 })],
  ["uldTypes[0]", "height", { min: 80 }, createType({ height: 63 })],
  ["uldTypes[0]", "maxWeight per area", { value: 2200, max: 1600 }, createType({ maxWeight: 11_000 })],
  ["uldTypes[0]", "maxWeight per bag", { value: 1250, max: 120 }, createType({ maxBags: 4 })],
  ["uldTypes[0]", "tare", { min: 40 }, createType({ tare: 10 })],
  ["positions[1]", "maxWeight", { id: "B", max: 12_000 }, createRow({}, { maxWeight: 30_000 })],
  ["positions[1]", "maxWeight", { min: 500, referenceValue: 5000 }, createRow({}, { maxWeight: 300 })],
  ["positions[2]", "maxWeight", { value: 6614, max: 6000 }, createRow({}, {}, { maxWeight: 6614 }, {}, {})],
  ["positions[1]", "maxHeight", { min: 146.4 }, createRow({ maxHeight: 244 }, { maxHeight: 96 }, { maxHeight: 300 })],
  ["holds[1]", "maxWeight per length", { value: 11, max: 10 }, { holds: [createHold("1", 500), createHold("2", 800, { maxWeight: 2200 }), createHold("3", 1500)] }],
  ["positions[0]", "length", { value: 100, min: 170 }, createRow({ from: 550, to: 650 })],
  ["positions[0]", "maxHeight", { max: 450 }, createRow({ maxHeight: 2440 })],
  ["positions[0]", "lateralArm", { max: 250 }, createRow({ lateralArm: -1300 })],
  ["positions[0]", "maxWeight", { id: "AL", max: 3300 }, createPair({ maxWeight: 4000 })],
  ["positions[0]", "lateralArm", { min: 117 }, createPair({ lateralArm: -103 })],
  ["positions[0]", "length", { max: 220 }, createPair({ from: 780, to: 1020 })],
  ["holds[0]", "maxWeight per volume", { unit: "kg/m3", min: 70 }, { holds: [createHold("1", 500, { maxVolume: 177 })] }],
  ["doors[0]", "width", { max: 450 }, { doors: [{ id: "D", deck: "main", side: "left", from: 60, to: 900 }] }],
  ["limits[0]", "max", { max: 6000, referenceValue: 3000 }, createLimit({ kind: "cumulative", positions: ["A"], max: 25_000 })],
  ["limits[0]", "max", { max: 6000 }, { ...createPair({}), ...createLimit({ kind: "lateralImbalance", decks: ["main"], max: 9000 }) }],
  ["limits[0]", "max", { unit: "kg/cm2", max: 0.2 }, createLimit({ kind: "floor", each: true, max: 700 })],
  ["limits[0]", "max", { unit: "kg/m", min: 100 }, createLimit({ kind: "linear", each: true, per: "m", max: 15 })],
  ["limits[0]", "max", { max: 3750 }, createLimit({ kind: "linear", decks: ["main"], from: 500, to: 900, per: "m", max: 5100 })],
  ["limits[1]", "max", { id: "FWD-1", min: 5000 }, { limits: [5000, 4500].map((max, index) => ({ id: `FWD-${index}`, kind: "cumulative", to: 900 + 200 * index, max })) }],
  ["dryIce", "dryIce", { max: 600 }, { dryIce: { max: 2000 } }],
  ["dryIce.compartments", "dryIce", { id: "1", max: 200 }, { dryIce: { max: 200, compartments: { 1: 250 } } }],
  ["lastMinuteChange", "lastMinuteChange", { max: 500 }, { lastMinuteChange: { max: 3000 } }],
  ["zeroFuelWeightAllowance", "zeroFuelWeightAllowance", { max: 1000 }, { zeroFuelWeightAllowance: 3000 }],
  ["segregation.adjacentGap", "adjacentGap", { min: 5 }, { segregation: { preset: "basic", adjacentGap: 0.5 } }],
  ["restraints[0]", "first maximum", { max: 4500 }, { restraints: [{ id: "lock", positions: ["A"], maxWeights: [18_000] }] }],
])("%s has an implausible %s: %j", (path, quantity, expected, fields) => {
  expect(listDiagnostics(fields)).toContainEqual(matchDiagnostic("aircraft.implausibleValue", { quantity, ...expected }, { path }));
});

// biome-ignore format: one case on each line
it.each<RangeCase>([
  ["dryOperating", "dry operating CG", { value: 100, percentMac: -200, min: 810 }, { dryOperating: { weight: 10_000, arm: 100 } }],
  ["dryOperating", "dry operating CG", { min: 730 }, { mac: undefined, dryOperating: { weight: 10_000, arm: 100 } }],
  ["basic", "basic CG", { max: 1040 }, { ...createCrew({}), basic: { weight: 9500, arm: 1100 } }],
  ["registrations.X-XA", "dry operating CG", { max: 1024 }, createTail({ dryOperating: { weight: 10_000, arm: 1030 } })],
  ["crewCodes.two", "arm", { max: 3400, k: 50 }, createCrew({ arm: undefined, index: 49 })],
  ["index", "referenceArm", { min: 610 }, { index: { referenceArm: 100, c: 10_000, k: 50 } }],
  ["tippingLimit", "tippingLimit", { min: 1000 }, { tippingLimit: { arm: 900 } }],
  ["stabiliserTrim", "stabiliser trim CG", { max: 1210 }, createTrim([0, 4], [90, 1])],
  ["envelopes.takeOff", "aft limit", { weight: 5000, max: 1160 }, createTakeOff(createEnvelope(850, 1170))],
  ["envelopes.takeOff", "aft limit", { min: 1090 }, createTakeOff(createEnvelope(850, 1050))],
  ["envelopes.takeOff", "forward limit", { min: 828 }, { mac: { leadingEdge: 850, length: 400 }, ...createTakeOff(createEnvelope(805, 1100)) }],
  ["tanks[0]", "fuel arm", { value: 1500, k: 50 }, createTank({ weight: 1000, index: 50 }, { weight: 9000, index: 450 })],
  ["tanks[1]", "fuel arm", { max: 3420 }, { tanks: [mainTank, { id: "trim", table: [0, 1000].map((weight) => ({ weight, arm: 4000 })) }] }],
  ["tanks[0]", "fuel increment's arm", { weight: 7000, value: -400 }, createTank(...[1000, 1000, 900].map((arm, index) => ({ weight: 6000 + 500 * index, arm })))],
  ["cabinZones[0]", "arm", { max: 4200 }, createZones([7000, 4])],
  ["cabinZones", "mean seat arm", { value: 1600, max: 1480 }, createZones([1200, 10], [2000, 10])],
  ["positions[1]", "arm", { value: 800, min: 816 }, createRow({}, { to: 990 })],
  ["holds[0]", "arm", { min: 460 }, { holds: [createHold("1", 500, { arm: 450 })] }],
  ["holds[0]", "arm", { max: 4200 }, { holds: [createHold("1", 15_000)] }],
  ["positions[0]", "arm", { id: "AL", max: 940 }, createPair({}, 990)],
])("%s has an implausible %s: %j", (path, quantity, expected, fields) => {
  expect(listDiagnostics(fields)).toContainEqual(matchDiagnostic("aircraft.implausibleArm", { quantity, ...expected }, { path }));
});

// biome-ignore format: one case on each line
it.each<[code: string, path: string | undefined, parameters: object, fields: object]>([
  ["aircraft.maxWeightMissing", "maxWeights", { states: ["taxi", "landing"] }, { maxWeights: { zeroFuel: 25_000, takeOff: 30_000 } }],
  ["aircraft.envelopeMissing", "envelopes", { states: ["zeroFuel", "taxi", "landing"] }, { envelopes: { takeOff: envelopes.takeOff } }],
  ["aircraft.fuelOrderMissing", "fuelOrder", {}, { tanks: [mainTank, { ...mainTank, id: "aux" }] }],
  ["aircraft.passengerWeightsMissing", "passengerWeights", {}, createZones([1000, 13])],
  ["aircraft.inconsistentNames", undefined, { field: "deck", names: ["main", "Main"] }, createRow({}, { deck: "Main" })],
  ["aircraft.inconsistentNames", undefined, { field: "compartment", names: ["MD", "md"] }, createRow({}, { compartment: "md" })],
  ["target.outsideEnvelope", "target", { state: "zeroFuel" }, { target: { arm: 10 } }],
  ["envelope.widerThanGeneral", "envelopeTables[0]", { name: "WIDE", side: "aft", state: "landing" }, { envelopeTables: [{ name: "WIDE", states: ["landing"], condition: "c", ...createEnvelope(850, 1160) }] }],
  ["stabiliserTrim.notMonotonic", "stabiliserTrim", {}, createTrim([0, 4], [25, 1], [50, 2])],
  ["tank.notInFuelOrder", "fuelOrder.fill", { id: "aux", order: "fill" }, { tanks: [mainTank, { ...mainTank, id: "aux" }], fuelOrder: { fill: [{ tanks: ["main"] }] } }],
  ["tank.sideContradictsId", "tanks[0]", { id: "left", side: "right" }, { tanks: [{ ...mainTank, id: "left", side: "right" }] }],
  ["tank.asymmetric", "tanks[0]", { id: "left", otherId: "right" }, { tanks: [{ ...mainTank, id: "left", maxWeight: 9000 }, { ...mainTank, id: "right" }] }],
  ["uldType.unused", "uldTypes", { typeIds: ["AKE"] }, { uldTypes }],
  ["ends.armOutside", "positions[0]", { id: "A", arm: 60, from: 500, to: 700 }, createRow({ arm: 60 })],
  ["slot.lateralArmMissing", undefined, { slotIds: ["A"] }, createRow({ side: "left" })],
  ["slot.sideContradictsId", "positions[0]", { id: "AL", side: "right" }, createPair({ lateralArm: 130 })],
  ["slot.blockedAcrossDecks", undefined, { id: "B", deck: "lower", otherId: "A" }, createRow({}, { deck: "lower", blockedBy: ["A"] })],
  ["hold.overlapsHold", "holds[1]", { id: "2", otherId: "1" }, { holds: [createHold("1", 500), createHold("2", 650)] }],
  ["cabinZone.noSeats", "cabinZones[0]", { id: "O0" }, createZones([1000, 0])],
  ["limit.emptyZone", "limits[0]", { id: "L" }, createLimit({ kind: "cumulative", from: 9000, max: 1 })],
  ["limit.noSideInZone", "limits[0]", { id: "L" }, { ...createPair({}), ...createLimit({ kind: "lateralImbalance", decks: ["lower"], max: 500 }) }],
])("warns of %s at %s: %j", (code, path, parameters, fields) => {
  expect(listDiagnostics(fields)).toContainEqual(matchDiagnostic(code, parameters, path && { path }));
});

it("a table in the wrong unit gives one warning for each quantity", () => {
  const diagnostics = listDiagnostics(
    createTank(...[3000, 6000, 9000].map((weight) => ({ weight, arm: 394 }))),
  );
  expect(diagnostics.map(({ parameters }) => parameters.quantity)).toEqual([
    "fuel arm",
    "fuel increment's arm",
  ]);
});

it("only the first 40 plausibility warnings are listed", () => {
  const positions = Array.from({ length: 45 }, (_, index) =>
    createPosition(`P${index}`, 600, { maxHeight: 5 }),
  );
  expect(listDiagnostics({ positions }).slice(40)).toEqual([
    matchDiagnostic("aircraft.tooManyWarnings", { omittedCount: 5 }),
  ]);
});

it("the paths of an inline aircraft's warnings are relative to the aircraft", () => {
  const parsed = parseFlight(createFlightFile({ aircraft: createRow({ arm: 60 }) }), undefined);
  expect(listAircraftDiagnostics(parsed.aircraftFile)[0]).toMatchObject({
    code: "ends.armOutside",
    path: "positions[0]",
  });
});
