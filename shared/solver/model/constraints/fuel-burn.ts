// A CG limit that holds all through the fuel burn, as one curve over the load:
//   bound(load) = min over the fuel f of [ limit(load + f) + fuel(f) ]
// For one arc of each curve, the minimum lies at an end of either arc or where the derivative is 0. On each of those
// f is linear in the load, so the bound is the lower envelope of finitely many parabolas.

import { minBy } from "../../numeric.ts";
import type { Curve, QuadraticArc } from "../curve.ts";
import { evaluateArc } from "../curve.ts";

function computeSlope({ from, slope, curvature }: QuadraticArc, x: number): number {
  return slope + 2 * curvature * (x - from);
}

/** The same parabola on the interval from `from` to `to`. */
export function clipArc(arc: QuadraticArc, from: number, to: number): QuadraticArc {
  return { ...arc, from, to, constant: evaluateArc(arc, from), slope: computeSlope(arc, from) };
}

/** Where two arcs cross, strictly between `from` and `to`. */
function findCrossings(first: QuadraticArc, second: QuadraticArc, from: number, to: number): number[] {
  const a = first.curvature - second.curvature;
  const b = computeSlope(first, from) - computeSlope(second, from);
  const c = evaluateArc(first, from) - evaluateArc(second, from);
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [from + q / a, from + c / q].filter((x) => from < x && x < to).sort((x, y) => x - y);
}

/** The pointwise minimum (`sign` 1) or maximum (−1). Where only one curve is defined, its value is used. */
function mergeCurves(first: Curve, second: Curve, sign: 1 | -1): Curve {
  const ends = [...first, ...second].flatMap(({ from, to }) => [from, to]);
  const breakpoints = [...new Set(ends)].sort((a, b) => a - b);
  const pieces: { arc: QuadraticArc; from: number; to: number }[] = [];
  for (const [index, to] of breakpoints.slice(1).entries()) {
    const from = breakpoints[index];
    const arcs = [first, second].flatMap(
      (curve) => curve.find((arc) => arc.from <= from && to <= arc.to) ?? [],
    );
    const crossings = arcs.length > 1 ? findCrossings(arcs[0], arcs[1], from, to) : [];
    const cuts = arcs.length === 0 ? [] : [from, ...crossings, to];
    for (const [cut, end] of cuts.slice(1).entries()) {
      const middle = (cuts[cut] + end) / 2;
      const arc = minBy(arcs, (candidate) => sign * evaluateArc(candidate, middle));
      const last = pieces.at(-1);
      if (last?.arc === arc) {
        last.to = end;
      } else {
        pieces.push({ arc, from: cuts[cut], to: end });
      }
    }
  }
  return pieces.map(({ arc, from, to }) => clipArc(arc, from, to));
}

export function computeUpperEnvelope(curves: Curve[]): Curve {
  return curves.reduce((highest, curve) => mergeCurves(highest, curve, -1), []);
}

/** The loads at which `start` + `rate` × load lies on the arc. */
function findLoadRange({ from, to }: QuadraticArc, start: number, rate: number): number[] {
  return rate === 0
    ? [-Infinity, Infinity]
    : [(from - start) / rate, (to - start) / rate].sort((a, b) => a - b);
}

/** limit(load + f) + fuel(f), where f = `start` + `rate` × load, for the loads up to `max` on both arcs. */
function composeArcs(
  limit: QuadraticArc,
  fuel: QuadraticArc,
  start: number,
  rate: number,
  max: number,
): Curve {
  const ranges = [[0, max], findLoadRange(fuel, start, rate), findLoadRange(limit, start, rate + 1)];
  const from = Math.max(...ranges.map(([min]) => min));
  const to = Math.min(...ranges.map(([, max]) => max));
  const f = start + rate * from;
  const arc = {
    from,
    to,
    constant: evaluateArc(limit, from + f) + evaluateArc(fuel, f),
    slope: (rate + 1) * computeSlope(limit, from + f) + rate * computeSlope(fuel, f),
    curvature: (rate + 1) ** 2 * limit.curvature + rate ** 2 * fuel.curvature,
  };
  return from < to ? [arc] : [];
}

function listCandidateCurves(limit: QuadraticArc, fuel: QuadraticArc, maxLoad: number): Curve[] {
  const paths = [
    [fuel.from, 0],
    [fuel.to, 0],
    [limit.from, -1],
    [limit.to, -1],
  ];
  const curvature = limit.curvature + fuel.curvature;
  // If either arc is linear, the derivative is 0 at one fixed point, which must lie on the other arc.
  const start = -(computeSlope(limit, 0) + computeSlope(fuel, 0)) / (2 * curvature);
  const isOutside = (arc: QuadraticArc): boolean => start < arc.from || start > arc.to;
  const rate = -limit.curvature / curvature;
  if (curvature > 0 && !(rate === 0 && isOutside(fuel)) && !(rate === -1 && isOutside(limit))) {
    paths.push([start, rate]);
  }
  return paths.map(([from, pathRate]) => composeArcs(limit, fuel, from, pathRate, maxLoad));
}

/**
 * Defined for loads from 0 to `maxLoad`. The result is capped at `ceiling`, and equals `ceiling` outside the weight
 * range of `limit`.
 */
export function minimiseOverBurn(limit: Curve, fuel: Curve, maxLoad: number, ceiling: number): Curve {
  const ceilingCurve = [{ from: 0, to: maxLoad, constant: ceiling, slope: 0, curvature: 0 }];
  return limit
    .flatMap((arc) => fuel.flatMap((fuelArc) => listCandidateCurves(arc, fuelArc, maxLoad)))
    .filter((curve) => curve.length > 0)
    .reduce((lowest, curve) => mergeCurves(lowest, curve, 1), ceilingCurve);
}
