import fc from "fast-check";
import { checkPinnedLoading } from "../../../shared/checker/index.ts";
import {
  createBulk,
  createEnvelope,
  createFlight,
  createLeg,
  createPosition,
  createUld,
  type FlightFields,
} from "../../support/factories.ts";
import { createCheckedFlight, type FlightWithPlan } from "./flights.ts";

const STOPS = ["AAA", "BBB", "CCC"];
const POSITIONS = ["A", "B", "C", "D", "E"];

/** Generates weights with a fractional part of 0, 0.5 or any number of thousandths. */
function createWeightArbitrary(min: number, max: number) {
  const fraction = fc.oneof(
    fc.constantFrom(0, 0.5),
    fc.integer({ min: 1, max: 999 }).map((thousandths) => thousandths / 1000),
  );
  return fc
    .tuple(fc.integer({ min, max }), fraction)
    .map(([integer, fractionalPart]) => integer + fractionalPart);
}

const itemArbitrary = fc.record({
  weight: createWeightArbitrary(250, 900),
  lastStop: fc.integer({ min: 1, max: 2 }),
  category: fc.constantFrom("C", "C", "M", "BY", "D"),
  codes: fc.subarray(["AVI", "RFL", "PER"], { maxLength: 2 }),
});

/** Margin between a state's weight and its maximum. Often 0 or less than 1. */
const marginArbitrary = fc.option(
  fc.oneof(
    fc.constant(0),
    createWeightArbitrary(0, 0),
    createWeightArbitrary(0, 3),
    createWeightArbitrary(1, 5000),
  ),
  {
    nil: undefined,
  },
);

const parametersArbitrary = fc.record({
  unit: fc.constantFrom("kg", "lb"),
  legs: fc.integer({ min: 1, max: 2 }),
  dryOperating: createWeightArbitrary(9000, 11_000),
  fuel: fc.record({
    takeOff: createWeightArbitrary(2000, 3000),
    trip: createWeightArbitrary(0, 1500),
    taxi: createWeightArbitrary(0, 90),
  }),
  adults: fc.integer({ min: 0, max: 9 }),
  ulds: fc.array(itemArbitrary, { maxLength: POSITIONS.length }),
  loose: fc.array(itemArbitrary, { maxLength: 6 }),
  margins: fc.record({
    zeroFuel: marginArbitrary,
    taxi: marginArbitrary,
    takeOff: marginArbitrary,
    landing: marginArbitrary,
  }),
});

function buildFlightFields({ unit, legs, dryOperating, fuel, adults, ulds, loose }): FlightFields {
  const buildItemFields = ({ lastStop, category, codes }) => ({
    to: STOPS[Math.min(lastStop, legs)],
    category,
    codes,
  });
  const wideEnvelope = createEnvelope(500, 1500, 1000, 90_000);
  return {
    units: { weight: unit, length: "cm" },
    aircraft: {
      dryOperating: { weight: dryOperating, arm: 1000 },
      maxWeights: {},
      envelopes: { zeroFuel: wideEnvelope, takeOff: wideEnvelope },
      positions: POSITIONS.map((id, index) =>
        createPosition(id, 600 + 200 * index, { compartment: index < 3 ? "MD" : "AFT" }),
      ),
      cabinZones: [{ id: "OA", seats: 10, arm: 900 }],
      passengerWeights: { adult: 84.3 },
    },
    legs: STOPS.slice(0, legs).map((from, index) =>
      createLeg(from, STOPS[index + 1], { fuel, passengers: { OA: { adult: adults } } }),
    ),
    load: [
      ...ulds.map((item, index) =>
        createUld(`PAG1${index}${index}00XX`, item.weight, {
          ...buildItemFields(item),
          position: POSITIONS[index],
        }),
      ),
      ...loose.map((item, index) =>
        createBulk(`LOOSE-${index}`, item.weight / 4, {
          ...buildItemFields(item),
          position: `${1 + (index % 2)}`,
        }),
      ),
    ],
  };
}

/** Safe flights in kg or lb on an aircraft in kg, with fractional weights close to their maxima. */
export const safeFlightArbitrary: fc.Arbitrary<FlightWithPlan> = parametersArbitrary.map((parameters) => {
  const fields = buildFlightFields(parameters);
  const { legs } = checkPinnedLoading(createFlight(fields));
  const maxWeights = legs.map(({ states }) =>
    Object.fromEntries(
      Object.entries(parameters.margins).flatMap(([state, margin]) =>
        margin === undefined ? [] : [[state, states[state].weight + margin]],
      ),
    ),
  );
  return createCheckedFlight({
    ...fields,
    legs: fields.legs?.map((flightLeg, index) => ({ ...flightLeg, maxWeights: maxWeights[index] })),
  });
});
