import { expect, it } from "vitest";
import { SLOT_KIND_LABEL } from "../../../shared/domain/resolve/zones.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { createFlight, createLeg, createUld } from "../../support/factories.ts";
import { type ErrorCase, listFlightErrors, matchSingleError } from "../error-helpers.ts";

const CABIN = {
  cabinZones: [
    { id: "OA", seats: 4, arm: 700 },
    { id: "OB", seats: 10, indexPerWeight: 0.02 },
  ],
  passengerWeights: { adult: 84, female: 70, child: 35, infant: 10 },
};
const FLEET = {
  registrations: {
    "X-ABCD": { dryOperating: { weight: 10_500, arm: 990 }, maxWeights: { takeOff: 31_000 } },
  },
};

const createSeating = (passengers: object, aircraft: object = CABIN) => ({
  aircraft,
  legs: [createLeg("AAA", "BBB", { passengers } as never)],
});

it("weighs passengers by type and zone, and gives an infant no seat", () => {
  const { passengers } = createFlight(
    createSeating({ oa: { male: 2, female: 2, infant: 1 }, OB: { child: 2 } }),
  ).legs[0];
  expect(passengers).toMatchObject({
    weight: 318 + 70,
    moment: 318 * 700 + 70 * 1200,
    byType: { adult: 0, male: 2, female: 2, child: 2, infant: 1 },
    byZone: [
      { zone: "OA", seated: 4 },
      { zone: "OB", seated: 2 },
    ],
  });
});

it("matches a registration without dashes or case, and merges its weights with the type's", () => {
  expect(createFlight({ aircraft: FLEET, registration: "xabcd" }).legs[0]).toMatchObject({
    dryOperating: { weight: 10_500, moment: 10_395_000 },
    maxWeights: { zeroFuel: 25_000, takeOff: 31_000 },
  });
});

it("warns if the aircraft has registrations and the flight gives none", () => {
  expect(createFlight({ aircraft: FLEET }).diagnostics).toEqual([
    matchDiagnostic("flight.registrationMissing"),
  ]);
});

it("adds the flight's adjustments to every leg, and a leg's adjustments to that leg", () => {
  const { legs } = createFlight({
    adjustments: [{ name: "Crew", weight: 100, arm: 200 }],
    legs: [
      createLeg("AAA", "BBB"),
      createLeg("BBB", "CCC", { adjustments: [{ name: "Pantry", weight: -50, index: -2 }] }),
    ],
  });
  expect(legs.map(({ dryOperating }) => dryOperating)).toEqual([
    { weight: 10_100, moment: 10_020_000 },
    { weight: 10_050, moment: 10_020_000 - 50 * 1000 - 2 * 10_000 },
  ]);
});

it("lets a leg lower a maximum weight, but not raise one", () => {
  const { legs, diagnostics } = createFlight({
    legs: [createLeg("AAA", "BBB", { maxWeights: { takeOff: 29_000, landing: 99_000 } })],
  });
  expect(legs[0].maxWeights).toMatchObject({ takeOff: 29_000, landing: 28_000 });
  expect(diagnostics).toEqual([
    matchDiagnostic(
      "leg.maxWeightAboveAircraft",
      { state: "landing", maxWeight: 28_000, unit: "kg" },
      { leg: 1 },
    ),
  ]);
});

it("uses the aircraft's length unit if the flight has none", () => {
  expect(createFlight({ units: { weight: "lb" } }).units).toEqual({
    weight: "lb",
    length: "cm",
    volume: "m3",
  });
});

it.each<ErrorCase>([
  [
    "disconnected legs",
    { legs: [createLeg("AAA", "BBB"), createLeg("CCC", "DDD")] },
    "legs[1].from",
    "route.disconnected",
    { expected: "BBB", received: "CCC" },
  ],
  [
    "more passengers than seats",
    createSeating({ OA: { adult: 4, child: 1 } }),
    "legs[0].passengers.OA",
    "passengers.aboveZoneSeats",
    { count: 5, seatCount: 4 },
  ],
  [
    "an unknown cabin zone",
    createSeating({ constructor: { adult: 1 } }),
    "legs[0].passengers.constructor",
    "reference.unknown",
    { kind: "cabin zone" },
  ],
  [
    "passengers of no known weight",
    createSeating({ OA: { infant: 1 } }, { ...CABIN, passengerWeights: { adult: 84 } }),
    "legs[0].passengers.OA.infant",
    "passengers.standardWeightMissing",
    { type: "infant" },
  ],
  [
    "an unknown registration",
    { aircraft: FLEET, registration: "X-ABCE" },
    "registration",
    "reference.unknown",
    { kind: "registration", suggestion: "XABCD" },
  ],
  [
    "an adjustment with no CG",
    { adjustments: [{ name: "Crew", weight: 90 }] },
    "adjustments[0]",
    "field.alternativeMissing",
    { fields: expect.arrayContaining(["arm"]) },
  ],
  [
    "a dry operating weight of 0",
    { adjustments: [{ name: "All", weight: -10_000, arm: 1 }] },
    "adjustments",
    "dryOperating.notPositive",
    { weight: 0, unit: "kg" },
  ],
  [
    "an unknown position out of service",
    { outOfService: ["Z"] },
    "outOfService[0]",
    "reference.unknown",
    { kind: SLOT_KIND_LABEL, name: "Z" },
  ],
  [
    "a height without a unit",
    { units: { weight: "kg" }, load: [createUld("A", 500, { height: 1 })] },
    "units.length",
    "flight.lengthUnitMissing",
  ],
  [
    "a volume without a unit",
    { units: { weight: "kg" }, load: [createUld("A", 500, { volume: 1 })] },
    "units.volume",
    "flight.volumeUnitMissing",
  ],
])("rejects a flight with %s", (_name, fields, path, code, parameters) => {
  expect(listFlightErrors(fields)).toEqual(matchSingleError(path, code, parameters));
});
