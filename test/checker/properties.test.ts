import { describe, expect, it } from "vitest";
import { checkLoading } from "../../shared/checker/index.ts";
import { computeTippingArm } from "../../shared/checker/tipping.ts";
import { STATES } from "../../shared/domain/aircraft.ts";
import { selectSlot } from "../../shared/domain/footprint/index.ts";
import { groupBy } from "../../shared/domain/group-by.ts";
import { planSchema } from "../../shared/domain/plan.ts";
import { SeededRandom } from "../support/random/seeded-random.ts";
import { DEFAULT_SEED_COUNT, generateFlight, parseFlightFile } from "../support/random-flights.ts";
import { convertToImperial, INCHES_PER_CM, moveDatum, POUNDS_PER_KG } from "../support/rescale.ts";

// The flights can be very small, because no exhaustive search is needed.
const flights = Array.from({ length: DEFAULT_SEED_COUNT }, (_, seed) => ({
  seed,
  ...generateFlight(seed, 150),
}));
// A floating slot's id contains its arm, which depends on the units.
const metricFlights = flights.filter(
  ({ features }) => !features.has("imperial") && !features.has("floating"),
);

/**
 * The parts of a plan that are independent of units and datum, with weights and arms converted to the original ones.
 */
function extractInvariants(plan, { weight = 1, length = 1, datum = 0 } = {}) {
  const values = plan.legs.flatMap((leg) => [
    (leg.underload ?? 0) / weight,
    leg.stabiliserTrim ?? 0,
    ...STATES.map((name) => leg.states[name]).flatMap((state) => [
      state.weight / weight,
      (state.arm - datum) / length,
      state.lateralArm / length,
      state.mac,
      state.index,
      state.forwardLimit?.mac ?? 0,
      state.aftLimit?.mac ?? 0,
    ]),
  ]);
  const results = plan.legs.map((leg) => ({
    checks: leg.checks.map(({ id, kind, ok }) => `${kind} ${id} ${ok}`),
    rehandled: leg.rehandled,
    tailStands: [leg.loading.tailStand, leg.unloading.tailStand],
  }));
  return { results, notChecked: plan.notChecked, values: [...values, ...Object.values(plan.costs)] };
}

function expectSamePlans(rewrite, conversion) {
  for (const { seed, file, flight, reference } of metricFlights) {
    const { values, ...expected } = extractInvariants(checkLoading(flight, reference));
    const { values: actualValues, ...actual } = extractInvariants(
      checkLoading(parseFlightFile(rewrite(file)), reference),
      conversion,
    );
    expect(actual, `seed ${seed}`).toEqual(expected);
    expect(
      Math.max(...values.map((value, index) => Math.abs(value - actualValues[index]))),
      `seed ${seed}`,
    ).toBeLessThan(1e-6);
  }
}

describe("on random flights", () => {
  const imperial = { weight: POUNDS_PER_KG, length: INCHES_PER_CM };

  it("pounds and inches give the same values and results as kilograms and centimetres", () => {
    expectSamePlans(convertToImperial, imperial);
  });

  it("a flight in pounds on an aircraft in kilograms gives the same values and results", () => {
    expectSamePlans((file) => ({ ...convertToImperial(file), aircraft: file.aircraft }), imperial);
  });

  it.each([635.5, -1000])(
    "moving the datum by %d cm changes no MAC percentage, index, cost or check result",
    (datum) => {
      expectSamePlans((file) => moveDatum(file, datum), { datum });
    },
  );

  it("a random loading gives a valid plan, with a message for each violated check", () => {
    for (const { seed, flight } of flights) {
      const random = new SeededRandom(seed);
      const placeRandomly = (item) => ({
        item: item.index,
        slot: random.pick(flight.aircraft.slots).index,
        pieces: random.nextInt(0, 2),
      });
      const plan = checkLoading(
        flight,
        flight.legs.map(() => flight.items.map(placeRandomly)),
      );
      // The schema rejects NaN and Infinity.
      expect(planSchema.safeParse(plan).error, `seed ${seed}`).toBeUndefined();
      for (const check of plan.legs.flatMap((leg) => leg.checks)) {
        expect([check.margin >= 0, check.message === undefined]).toEqual([check.ok, check.ok]);
        expect(check.message ?? "").not.toMatch(/undefined|NaN|Infinity/);
      }
    }
  });

  it("ground steps transform each leg's load into the next, respecting blockers and the tipping limit", () => {
    for (const { seed, flight, reference } of flights) {
      const { slots, tippingLimit } = flight.aircraft;
      const tippingArm =
        typeof tippingLimit === "number"
          ? tippingLimit
          : Math.max(...(tippingLimit?.table ?? []).map(({ x }) => computeTippingArm(tippingLimit, x)));
      const slotsById = groupBy(slots, ({ id }) => id);
      const findSlot = ({ id, position }) =>
        selectSlot(
          slotsById.get(position),
          flight.items.find((item) => item.id === id),
        );
      const buildKey = ({ id, position, pieces }) => `${id} ${position} ${pieces}`;
      const aboard = new Map(
        flight.items.flatMap(({ id, pieces: totalPieces, aboard = [] }) =>
          aboard.map(({ slot, pieces }) => [
            buildKey({ id, position: slots[slot].id, pieces: totalPieces > 1 ? pieces : undefined }),
            slots[slot],
          ]),
        ),
      );
      const replaySteps = (order, applyStep) => {
        for (const step of order?.steps ?? []) {
          const slot = findSlot(step);
          // Ignore loads that block each other, since one must move first.
          const blockers = [...aboard.values()].filter(
            (other) => slot.blockedBy.includes(other.index) && !other.blockedBy.includes(slot.index),
          );
          expect(blockers, `seed ${seed}`).toEqual([]);
          expect(order.tailStand !== false || step.arm <= tippingArm + 1e-6, `seed ${seed}`).toBe(true);
          applyStep(buildKey(step), slot);
        }
      };
      const removeLoad = (key) => expect(aboard.delete(key), `seed ${seed}`).toBe(true);
      const { arrival, legs } = checkLoading(flight, reference);
      replaySteps(arrival?.unloading, removeLoad);
      for (const leg of legs) {
        replaySteps(leg.loading, (key, slot) => aboard.set(key, slot));
        expect([...aboard.keys()].sort(), `seed ${seed}`).toEqual(leg.placements.map(buildKey).sort());
        replaySteps(leg.unloading, removeLoad);
      }
      expect(aboard.size).toBe(0);
    }
  });
});
