import fc from "fast-check";
import { expect, it } from "vitest";
import {
  computeUpperLines,
  evaluateCurve,
  interpolateTable,
  negateCurve,
} from "../../../shared/solver/model/curve.ts";

const stepCurve = interpolateTable([
  { x: 0, y: 10 },
  { x: 10, y: 30 },
  { x: 10, y: 5 },
  { x: 20, y: 5 },
]);

it("a curve is linear between points, and takes the lower value at a step", () => {
  expect([0, 5, 10, 15].map((x) => evaluateCurve(stepCurve, x))).toEqual([10, 20, 5, 5]);
});

it("a negated curve keeps the stricter value on a step", () => {
  expect(evaluateCurve(negateCurve(stepCurve), 10)).toBe(-30);
});

it("a step at the last x of a table takes the lower value", () => {
  const table = [
    { x: 0, y: 10 },
    { x: 10, y: 10 },
    { x: 10, y: 4 },
  ];
  expect(evaluateCurve(interpolateTable(table), 10)).toBe(4);
});

it("the upper lines are never below a convex, concave or stepped curve", () => {
  const createInteger = (size) => fc.integer({ min: -size, max: size });
  const arcs = fc.array(
    fc.record({ constant: createInteger(500), slope: createInteger(20), curvature: createInteger(3) }),
    {
      minLength: 1,
      maxLength: 4,
    },
  );
  const fraction = fc.integer({ min: 0, max: 40 }).map((fortieths) => fortieths / 40);
  fc.assert(
    fc.property(arcs, fraction, fraction, fraction, (shapes, first, second, position) => {
      const curve = shapes.map((shape, index) => ({ ...shape, from: 10 * index, to: 10 * index + 10 }));
      const [from, to] = [Math.min(first, second), Math.max(first, second)].map(
        (end) => end * 10 * shapes.length,
      );
      const x = from + position * (to - from);
      for (const { intercept, slope } of computeUpperLines(curve, from, to)) {
        expect(intercept + slope * x).toBeGreaterThanOrEqual(evaluateCurve(curve, x) - 1e-6);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it("the upper lines of a parabola are its tangents at both ends", () => {
  // 100 − (x − 10)² has the tangents 20x at 0 and 400 − 20x at 20.
  const curve = [{ from: 0, to: 20, constant: 0, slope: 20, curvature: -1 }];
  expect(computeUpperLines(curve, 0, 20)).toEqual([
    { intercept: 0, slope: 20 },
    { intercept: 400, slope: -20 },
  ]);
});
