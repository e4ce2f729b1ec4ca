import { describe, expect, it } from "vitest";
import { checkLoading } from "../../../shared/checker/index.ts";
import { interpolateArm } from "../../../shared/domain/tables.ts";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { evaluateCurve } from "../../../shared/solver/model/curve.ts";
import { compileProblem } from "../../../shared/solver/model/index.ts";
import { checkFields, findCheck, listViolationLabels } from "../../support/checks.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import {
  createAircraftFile,
  createEnvelope,
  createFlight,
  createLeg,
  createUld,
} from "../../support/factories.ts";
import { SeededRandom } from "../../support/random/seeded-random.ts";

const createTanks = (...points) => [{ id: "main", table: points.map(([weight, arm]) => ({ weight, arm })) }];
const createLegs = (takeOff, trip) => [createLeg("AAA", "BBB", { fuel: { takeOff, trip } })];
const mergeEnvelopes = (envelopes) => ({ ...createAircraftFile().envelopes, ...envelopes });

describe("the CG in flight", () => {
  // The fuel f adds 300 f − 0.0375 f² to the moment about 1000. Over 10,000 + f, that peaks at
  // f = 10,000 × (√1.8 − 1) = 3416.4, with 43.769 cm. Take-off is at 1000.0 and landing at 1008.4.
  const nonlinearFuel = { tanks: createTanks([0, 1300], [8000, 1000]) };
  const legs = createLegs(8000, 7700);
  const narrowEnvelope = createEnvelope(900, 1030);

  it("is checked against an inFlight envelope at its extreme between corners", () => {
    const plan = checkFields({
      aircraft: { ...nonlinearFuel, envelopes: mergeEnvelopes({ inFlight: narrowEnvelope }) },
      legs,
    });
    expect(listViolationLabels(plan)).toEqual(["envelope inFlight.aft"]);
    expect(findCheck(plan, "inFlight.aft")).toMatchObject({ state: "inFlight", side: "aft" });
    expect(findCheck(plan, "inFlight.aft").actual).toBeCloseTo(1043.769, 3);
    expect(findCheck(plan, "inFlight.aft").message).toMatch(/with 3416 kg of fuel left/);
  });

  it("gets a warning if it is outside both the take-off and the landing envelope", () => {
    const plan = checkFields({
      aircraft: {
        ...nonlinearFuel,
        envelopes: mergeEnvelopes({ takeOff: narrowEnvelope, landing: narrowEnvelope }),
      },
      legs,
    });
    expect(plan.status).toBe("feasible");
    expect(plan.diagnostics).toEqual([
      matchDiagnostic(
        "cg.outsideEnvelopesInFlight",
        {
          route: "AAA-BBB",
          fuel: 3416,
          side: "aft",
          arm: 1043.8,
          limit: 1030,
          excess: 13.8,
          mac: 35.9,
          limitMac: 32.5,
        },
        { leg: 1 },
      ),
    ]);
  });

  it("gets no warning if either envelope contains it at that weight", () => {
    const findExcursion = (landing) =>
      checkFields({
        aircraft: { ...nonlinearFuel, envelopes: mergeEnvelopes({ takeOff: narrowEnvelope, landing }) },
        legs,
      }).legs[0].cgExcursion;
    expect(findExcursion(createEnvelope(900, 1050))).toBeUndefined();
    // (300 × 5000 − 0.0375 × 5000²) ÷ 15,000 = 37.5
    expect(findExcursion(createEnvelope(900, 1050, 5000, 15_000)).arm).toBeCloseTo(1037.5, 3);
  });

  it("must be within the inFlight envelope's weights at landing too", () => {
    const inFlight = createEnvelope(850, 1150, 10_500, 40_000);
    expect(
      listViolationLabels(checkFields({ aircraft: { envelopes: mergeEnvelopes({ inFlight }) }, legs })),
    ).toEqual(["envelope inFlight.envelope"]);
  });

  it("stays inside the envelopes in a plan, at the expense of trim", async () => {
    const aircraft = {
      ...nonlinearFuel,
      envelopes: mergeEnvelopes({ takeOff: narrowEnvelope, landing: narrowEnvelope }),
    };
    const plan = await planResolvedFlight(createFlight({ aircraft, legs, load: [createUld("P1", 1000)] }));
    // On C, the best trim, the peak is 1040.7. On B it is 200 × 1000 ÷ 14,500 = 13.8 further forward.
    expect(plan.legs[0].placements[0].position).toBe("B");
    expect(plan.legs[0].cgExcursion).toBeUndefined();
  });

  it("matches dense sampling of the burn, in both the checker and the solver's bound", () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new SeededRandom(seed);
      const points = [0, random.nextInt(1000, 7000), 8000].map((weight) => [
        weight,
        random.nextInt(700, 1300),
      ]);
      const aft = [9000, random.nextInt(12_000, 19_000), 30_000].map((weight) => ({
        weight,
        arm: random.nextInt(1000, 1100),
      }));
      const envelopes = { inFlight: { ...createEnvelope(500, 0, 9000, 30_000), aft } };
      const flight = createFlight({
        aircraft: { tanks: createTanks(...points), envelopes },
        legs,
        load: [createUld("P1", random.nextInt(200, 3000))],
      });
      const { weight } = flight.items[0];
      const tank = { linearIn: "arm", table: points.map(([x, y]) => ({ x, y })) };
      const samples = Array.from({ length: 1541 }, (_, step) => {
        const fuel = 300 + 5 * step;
        const total = 10_000 + weight + fuel;
        const limit = interpolateArm(flight.legs[0].envelopes.inFlight[0].aft, total);
        const momentMargin = total * (limit - 1000) - fuel * (interpolateArm(tank, fuel) - 1000);
        return { momentMargin, margin: momentMargin / total };
      });
      const centreCheck = findCheck(
        checkLoading(flight, [[{ item: 0, slot: 2, pieces: 1 }]]),
        "inFlight.aft",
      );
      const findMin = (field) => Math.min(...samples.map((point) => point[field]));
      expect(findMin("margin") - centreCheck.margin, `seed ${seed}`).toSatisfy(
        (gap) => gap > -1e-9 && gap < 0.2,
      );
      const { curve } = compileProblem(flight).legs[0].momentBounds.find(
        ({ rule }) => rule.id === "inFlight.aft",
      );
      const bound = Math.min(findMin("momentMargin"), 500 * (weight + 1));
      expect(bound - evaluateCurve(curve, weight), `seed ${seed}`).toSatisfy(
        (gap) => gap > -1e-3 && gap < 3000,
      );
    }
  });
});

describe("envelopes selected by fuel weight", () => {
  const envelopeTables = [
    { name: "light", states: ["takeOff"], fuel: { to: 2000 }, ...createEnvelope(850, 1150) },
    { name: "heavy", states: ["takeOff"], fuel: { from: 2000, to: 4000 }, ...createEnvelope(850, 1010) },
  ];
  const aircraft = { envelopes: { zeroFuel: createEnvelope(850, 1150) }, envelopeTables };
  it("are named in the violation message", () => {
    const plan = checkFields({
      aircraft,
      legs: createLegs(2000, 500),
      load: [createUld("P1", 1000, { position: "D" })],
    });
    expect(findCheck(plan, "takeOff.aft").message).toMatch(/The envelope that applies is heavy\.$/);
  });

  it.each([
    [1999, []],
    [2000, ["envelope takeOff.aft"]],
    [4001, ["envelope takeOff.envelope"]],
  ])("with %d kg violate %j", (fuel, expectedViolations) => {
    expect(
      listViolationLabels(
        checkFields({
          aircraft,
          legs: createLegs(fuel, 500),
          load: [createUld("P1", 1000, { position: "D" })],
        }),
      ),
    ).toEqual(expectedViolations);
  });
});

it("a limit listed in noLimit is not reported as unchecked", () => {
  const { zeroFuel: _weight, ...maxWeights } = createAircraftFile().maxWeights;
  const { zeroFuel: _envelope, ...envelopes } = createAircraftFile().envelopes;
  const noLimit = { maxWeights: ["zeroFuel"], envelopes: ["zeroFuel"] };
  expect(checkFields({ aircraft: { maxWeights, envelopes, noLimit } }).notChecked).toEqual([]);
});
