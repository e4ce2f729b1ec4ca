// Piecewise quadratic functions of a leg's load. A limit that is linear in arm is quadratic in moment.

import type { LookupTable } from "../../domain/aircraft.ts";
import { clamp } from "../numeric.ts";

/** constant + slope × d + curvature × d², where d = x − from. */
export interface QuadraticArc {
  from: number;
  to: number;
  constant: number;
  slope: number;
  curvature: number;
}

/** Arcs in ascending order of x. At a discontinuity, the lower value applies. */
export type Curve = QuadraticArc[];

export interface LinearFunction {
  intercept: number;
  slope: number;
}

/** Tolerance at an arc's end points, as a fraction of the curve's extent. */
const ENDPOINT_EPSILON = 1e-11;

export function evaluateArc(arc: QuadraticArc, x: number): number {
  const offset = x - arc.from;
  return arc.constant + offset * (arc.slope + offset * arc.curvature);
}

export function interpolateTable(table: LookupTable): Curve {
  return table.flatMap(({ x, y }, index) => {
    const next = table[index + 1];
    if (next && next.x > x) {
      return [{ from: x, to: next.x, constant: y, slope: (next.y - y) / (next.x - x), curvature: 0 }];
    }
    // At a discontinuity on the first or last x of the table, the outer point gets an arc of zero length.
    const isArcEnd = index > 0 && table[index - 1].x < x;
    return isArcEnd ? [] : [{ from: x, to: x, constant: y, slope: 0, curvature: 0 }];
  });
}

export function negateCurve(curve: Curve): Curve {
  return curve.map((arc) => ({
    ...arc,
    constant: -arc.constant,
    slope: -arc.slope,
    curvature: -arc.curvature,
  }));
}

export function offsetCurve(curve: Curve, offset: number): Curve {
  return curve.map((arc) => ({ ...arc, constant: arc.constant + offset }));
}

/** Clamps `x` to the curve's domain. Other bounds keep a plan within that domain. */
export function evaluateCurve(curve: Curve, x: number): number {
  const { from } = curve[0];
  const { to } = curve[curve.length - 1];
  const clampedX = clamp(x, from, to);
  const epsilon = ENDPOINT_EPSILON * (to - from);
  let value = Infinity;
  for (const arc of curve) {
    if (arc.from - epsilon <= clampedX && clampedX <= arc.to + epsilon) {
      value = Math.min(value, evaluateArc(arc, clampedX));
    }
  }
  return value;
}

/** Points whose upper hull lies on or above the curve between `from` and `to`, in order. */
function listCoveringPoints(curve: Curve, from: number, to: number): LookupTable {
  const points: LookupTable = [{ x: from, y: evaluateCurve(curve, from) }];
  for (const arc of curve) {
    const start = Math.max(arc.from, from);
    const end = Math.min(arc.to, to);
    if (start < end) {
      points.push({ x: start, y: evaluateArc(arc, start) });
      if (arc.curvature < 0) {
        // Intersection of the tangents at the two end points.
        const half = (end - start) / 2;
        points.push({ x: start + half, y: evaluateArc(arc, start + half) - arc.curvature * half * half });
      }
      points.push({ x: end, y: evaluateArc(arc, end) });
    }
  }
  points.push({ x: to, y: evaluateCurve(curve, to) });
  return points;
}

/** An upper bound on the curve between `from` and `to`. */
export function computeCurveMax(curve: Curve, from: number, to: number): number {
  return Math.max(...listCoveringPoints(curve, from, to).map((point) => point.y));
}

/** The lines of a tight concave upper bound on the curve between `from` and `to`. */
export function computeUpperLines(curve: Curve, from: number, to: number): LinearFunction[] {
  const epsilon = 1e-9 * (to - from);
  const hull: LookupTable = [];
  for (let point of listCoveringPoints(curve, from, to)) {
    const last = hull.at(-1);
    if (last && point.x - last.x <= epsilon) {
      hull.pop();
      point = { x: last.x, y: Math.max(last.y, point.y) };
    }
    while (hull.length > 1 && !isAboveChord(hull[hull.length - 2], hull[hull.length - 1], point)) {
      hull.pop();
    }
    hull.push(point);
  }
  if (hull.length === 1) {
    return [{ intercept: hull[0].y, slope: 0 }];
  }
  return interpolateTable(hull).map(({ from, constant, slope }) => ({
    intercept: constant - slope * from,
    slope,
  }));
}

type Point = LookupTable[number];

function isAboveChord(left: Point, middle: Point, right: Point): boolean {
  return (middle.y - left.y) * (right.x - left.x) > (right.y - left.y) * (middle.x - left.x);
}
