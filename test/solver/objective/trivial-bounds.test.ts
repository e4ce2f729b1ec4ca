import { describe, expect, it } from "vitest";
import { compileProblem } from "../../../shared/solver/model/index.ts";
import { createFeasibilityObjective } from "../../../shared/solver/objective/objective.ts";
import { computeLoadBounds } from "../../../shared/solver/objective/trivial-bounds.ts";
import { createFlight, createUld } from "../../support/factories.ts";

describe("computeLoadBounds", () => {
  // The pallets have values of 3, 1, 0.5 and 0 per kg.
  const problem = compileProblem(
    createFlight({
      load: [createUld("a", 1000), createUld("b", 2000), createUld("c", 800), createUld("d", 300)],
    }),
  );
  const values = [3000, 2000, 400, 0];

  it.each([
    // Minimum: a and half of b. Maximum: c, b, 700 kg of a, and d.
    [[false, false, false, false], 4000, 4500, 2000, 3800],
    // c is required and adds 400. Minimum: c, a and 600 kg of b. Maximum: unchanged.
    [[false, false, true, false], 4000, 4500, 2400, 3800],
    // a is required and reaches the minimum. The remaining 200 of value are 400 kg of c.
    [[true, false, false, false], 2500, 3200, 1000, 1700],
    [[false, false, false, false], 0, Infinity, 0, 4100],
  ])(
    "with %j required and a value of %d to %d, returns %d to %d kg",
    (required, min, max, minLoad, maxLoad) => {
      const loads = computeLoadBounds(problem, createFeasibilityObjective(required), { values, min, max }, 0);

      expect(loads.min).toBeCloseTo(minLoad, 1);
      expect(loads.max).toBeCloseTo(maxLoad, 1);
    },
  );
});
