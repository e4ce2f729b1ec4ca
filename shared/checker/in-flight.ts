// The CG from take-off to landing, as the fuel burns.
//
// Between two corners of the fuel's tables and of the envelopes, every moment is a quadratic in the weight W. So the
// distance from the CG to a limit is (aW² + bW + c) ÷ W, and its extreme is at an end or at W = √(c ÷ a).

import type { CgLine, Envelope, Mass } from "../domain/aircraft.ts";
import type { BurnSegment, Leg } from "../domain/flight.ts";
import type { PlanState } from "../domain/plan.ts";
import { interpolateArm, isAtMost, RELATIVE_EPSILON } from "../domain/tables.ts";
import type { LegStates } from "./states.ts";

export type EnvelopeSide = "forward" | "aft";

/** One point of the fuel burn, compared with one side of an envelope. */
export interface BurnPoint {
  weight: number;
  fuel: number;
  arm: number;
  limit: number;
  /** The distance of the CG beyond the limit. Negative inside the limit. */
  excess: number;
}

type Quadratic = [a: number, b: number, c: number];

/** Fits three evenly spaced values, as a function of the distance from the middle value. */
function fitQuadratic([before, middle, after]: number[], step: number): Quadratic {
  return [(before + after - 2 * middle) / (2 * step * step), (after - before) / (2 * step), middle];
}

function findRoots([a, b, c]: Quadratic): number[] {
  // This form keeps its precision when a is near 0.
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [q / a, c / q];
}

/**
 * The weights between two corners at which the excess over the less strict limit can be maximal. `getExcesses`
 * returns the excess over each limit at a weight.
 */
function listCandidateWeights(from: number, to: number, getExcesses: (weight: number) => number[]): number[] {
  const middle = (from + to) / 2;
  const step = (to - from) / 4;
  const samples = [middle - step, middle, middle + step].map((weight) =>
    getExcesses(weight).map((excess) => excess * weight),
  );
  const moments = samples[1].map((_, line) => samples.map((sample) => sample[line]));
  const extremes = moments.map((values) => {
    const [a, b, c] = fitQuadratic(values, step);
    return Math.sqrt(middle * middle + (c - b * middle) / a);
  });
  const gaps = moments.slice(1).map((values) => values.map((value, sample) => value - moments[0][sample]));
  const crossings = gaps.flatMap((values) =>
    findRoots(fitQuadratic(values, step)).map((offset) => middle + offset),
  );
  // A limit may end or step at a corner, so the weights just inside the corners are also candidates.
  const nearEnds = [from * (1 + 10 * RELATIVE_EPSILON), to * (1 - 10 * RELATIVE_EPSILON)];
  const interiorWeights = [...nearEnds, ...extremes, ...crossings];
  return [from, to, ...interiorWeights.filter((weight) => from < weight && weight < to)];
}

/** `from`, the corner weights of `lines` strictly between, and `to`. */
function listCornerWeights(lines: CgLine[], from: number, to: number): number[] {
  const corners = lines.flatMap(({ table }) => table.map(({ x }) => x)).filter((x) => from < x && x < to);
  return [from, ...new Set(corners.sort((a, b) => a - b)), to];
}

function subtractFuel({ fuel }: Leg, { weight, arm }: PlanState): Mass {
  return { weight: weight - fuel.takeOff.weight, moment: weight * arm - fuel.takeOff.moment };
}

export function computeLimitArm(line: CgLine, side: EnvelopeSide, weight: number): number | undefined {
  return interpolateArm(line, weight, side === "aft" ? "lower" : "higher");
}

/**
 * A fast conservative test that avoids the search for most flights: a bound on the CG is inside the strictest arm of
 * one envelope. A parabola lies within the triangle of its ends and the intersection of their tangents.
 */
export function isProvablyInside(
  leg: Leg,
  { takeOff, landing }: LegStates,
  envelopes: Envelope[],
  side: EnvelopeSide,
): boolean {
  const sign = side === "aft" ? 1 : -1;
  const dry = subtractFuel(leg, takeOff);
  const computeArm = (weight: number, moment: number): number =>
    (sign * (dry.moment + moment)) / (dry.weight + weight);
  let maxArm = sign * takeOff.arm;
  for (const { heavy, middle, light } of leg.burn) {
    const apex = 2 * middle.moment - (heavy.moment + light.moment) / 2;
    maxArm = Math.max(maxArm, computeArm(middle.weight, apex), computeArm(light.weight, light.moment));
  }
  return envelopes.some(({ [side]: line }) =>
    listCornerWeights([line], landing.weight, takeOff.weight).every(
      (weight) => maxArm <= sign * Number(computeLimitArm(line, side, weight)),
    ),
  );
}

/** A leg without trip fuel has one zero-length segment. */
export function listBurnSegments({ burn, fuel: { takeOff } }: Leg): BurnSegment[] {
  return burn.length > 0 ? burn : [{ heavy: takeOff, middle: takeOff, light: takeOff }];
}

/**
 * The point of the burn with the greatest excess over `side` of the least strict envelope that covers its weight. Only
 * fuel within `range` is considered. Undefined if no envelope covers any point.
 */
export function findWorstPoint(
  leg: Leg,
  { takeOff }: LegStates,
  envelopes: Envelope[],
  side: EnvelopeSide,
  range = { from: 0, to: Infinity },
): BurnPoint | undefined {
  const sign = side === "aft" ? 1 : -1;
  const lines = envelopes.map((envelope) => envelope[side]);
  const dry = subtractFuel(leg, takeOff);
  let worst: BurnPoint | undefined;
  for (const { heavy, middle, light } of listBurnSegments(leg)) {
    const [from, to] = [Math.max(light.weight, range.from), Math.min(heavy.weight, range.to)];
    const halfRange = (heavy.weight - light.weight) / 2 || 1;
    const [a, b, c] = fitQuadratic([light.moment, middle.moment, heavy.moment], halfRange);
    const computePoints = (weight: number): BurnPoint[] => {
      const fuel = weight - dry.weight;
      const offset = fuel - middle.weight;
      const arm = (dry.moment + (a * offset + b) * offset + c) / weight;
      return lines.flatMap((line) => {
        const limit = computeLimitArm(line, side, weight);
        return limit === undefined ? [] : { weight, fuel, arm, limit, excess: sign * (arm - limit) };
      });
    };
    const corners = from <= to ? listCornerWeights(lines, dry.weight + from, dry.weight + to) : [];
    const getExcesses = (weight: number): number[] => computePoints(weight).map(({ excess }) => excess);
    const weights = corners.slice(1).flatMap((end, i) => listCandidateWeights(corners[i], end, getExcesses));
    for (const weight of weights) {
      const [leastStrict] = computePoints(weight).sort((first, second) => first.excess - second.excess);
      worst = leastStrict && (!worst || leastStrict.excess > worst.excess) ? leastStrict : worst;
    }
  }
  return worst;
}

/** The take-off and landing envelopes, if the aircraft has no in-flight envelope. */
export function listFallbackEnvelopes({ envelopes }: Leg): Envelope[] {
  return envelopes.inFlight ? [] : [...(envelopes.takeOff ?? []), ...(envelopes.landing ?? [])];
}

/** The range of in-flight fuel to which an in-flight envelope applies. */
export function getFuelRange({ fuel }: Leg, { fuel: range }: Envelope): { from: number; to: number } {
  return {
    from: Math.max(fuel.landing.weight, range?.from ?? 0),
    to: Math.min(fuel.takeOff.weight, range?.to ?? Infinity),
  };
}

/** Whether at least one of `envelopes` applies at every point of the burn. */
export function isBurnCovered(leg: Leg, envelopes: Envelope[]): boolean {
  const ranges = envelopes.map((envelope) => getFuelRange(leg, envelope)).sort((a, b) => a.from - b.from);
  const coveredFuel = ranges.reduce(
    (maxFuel, { from, to }) => (isAtMost(from, maxFuel) ? Math.max(maxFuel, to) : maxFuel),
    leg.fuel.landing.weight,
  );
  return ranges.length > 0 && isAtMost(leg.fuel.takeOff.weight, coveredFuel);
}
