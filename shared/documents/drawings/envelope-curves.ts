// Computes the curves of the envelope chart, as lists of weight and arm.

import {
  type Aircraft,
  type CgLine,
  type Envelope,
  type EnvelopeState,
  type Mass,
  STATES,
} from "../../domain/aircraft.ts";
import type { Flight, Leg } from "../../domain/flight.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { PlanLeg } from "../../domain/plan.ts";
import { computeTargetBand, getTableRange, interpolateValue } from "../../domain/tables.ts";

export type CgPoint = { weight: number; arm: number };
export type CgCurve = CgPoint[];

export interface NumericRange {
  from: number;
  to: number;
}

export interface TargetCurves {
  target: CgCurve;
  /** Outline of the ideal trim band. Empty if the aircraft has no band. */
  band: CgCurve;
}

export interface EnvelopeCurves extends TargetCurves {
  weights: NumericRange;
  /** States with the same envelope share one outline. */
  outlines: { states: EnvelopeState[]; name?: string; curve: CgCurve }[];
  fuel: CgCurve;
}

/** A line that is straight in moment is curved in arm, so each section is drawn as this many segments. */
const SEGMENT_COUNT = 6;

export function interpolateCurve(masses: Mass[]): CgCurve {
  return masses.flatMap((mass, index) => {
    const previous = masses[index - 1] ?? mass;
    const length = previous === mass ? 1 : SEGMENT_COUNT;
    return Array.from({ length }, (_, segment) => {
      const fraction = (segment + 1) / length;
      const weight = previous.weight + fraction * (mass.weight - previous.weight);
      return { weight, arm: (previous.moment + fraction * (mass.moment - previous.moment)) / weight };
    });
  });
}

function intersectRanges(...ranges: NumericRange[]): NumericRange {
  return { from: Math.max(...ranges.map(({ from }) => from)), to: Math.min(...ranges.map(({ to }) => to)) };
}

/** Traces the part of a CG line within the range `weights`. */
function traceLine({ linearIn, table }: CgLine, weights: NumericRange): CgCurve {
  const { from, to } = intersectRanges(weights, getTableRange(table));
  if (from > to) {
    return [];
  }
  const clipAt = (x: number): { x: number; y: number }[] => {
    const y = interpolateValue(table, x);
    return y === undefined || table.some((point) => point.x === x) ? [] : [{ x, y }];
  };
  const points = [...clipAt(from), ...table.filter(({ x }) => x >= from && x <= to), ...clipAt(to)];
  return linearIn === "arm"
    ? points.map(({ x, y }) => ({ weight: x, arm: y }))
    : interpolateCurve(points.map(({ x, y }) => ({ weight: x, moment: y })));
}

export function getEnvelopeRange({ forward, aft }: Envelope): NumericRange {
  return intersectRanges(getTableRange(forward.table), getTableRange(aft.table));
}

export function traceOutline(envelope: Envelope, weights: NumericRange): CgCurve {
  const range = intersectRanges(weights, getEnvelopeRange(envelope));
  return [...traceLine(envelope.forward, range), ...traceLine(envelope.aft, range).reverse()];
}

/** Weight range that covers every state, every maximum weight and the usable part of `envelopes`. */
function computeWeightRange(envelopes: Envelope[], leg: Leg, planLeg: PlanLeg): NumericRange {
  const states = STATES.map((state) => planLeg.states[state]);
  const markedWeights = [
    leg.dryOperating.weight,
    ...states.flatMap(({ weight, maxWeight }) => [weight, maxWeight ?? weight]),
  ];
  const usableRange = { from: 0.8 * Math.min(...markedWeights), to: 1.8 * Math.max(...markedWeights) };
  const ranges = envelopes
    .map((envelope) => intersectRanges(usableRange, getEnvelopeRange(envelope)))
    .filter(({ from, to }) => from <= to);
  const weights = [...markedWeights, ...ranges.flatMap(({ from, to }) => [from, to])];
  return { from: Math.min(...weights), to: Math.max(...weights) };
}

function traceFuelCurve(leg: Leg, planLeg: PlanLeg): CgCurve {
  // Ballast fuel is included both in each state's fuel and in the zero fuel weight, so subtract it once.
  const { zeroFuel } = planLeg.states;
  const ballast = leg.fuel.zeroFuel;
  const weight = zeroFuel.weight - ballast.weight;
  const moment = zeroFuel.weight * zeroFuel.arm - ballast.moment;
  const fuel = leg.fuelLine.length > 1 ? leg.fuelLine : [leg.fuel.landing, leg.fuel.takeOff, leg.fuel.taxi];
  const addFuel = (mass: Mass): Mass => ({ weight: weight + mass.weight, moment: moment + mass.moment });
  return interpolateCurve([ballast, ...fuel].map(addFuel));
}

export function traceTarget(aircraft: Aircraft, weights: NumericRange): TargetCurves {
  const { cg, band } = aircraft.target;
  const listEndMasses = (arm: number): Mass[] =>
    [weights.from, weights.to].map((weight) => ({ weight, moment: weight * arm }));
  const target = typeof cg === "number" ? interpolateCurve(listEndMasses(cg)) : traceLine(cg, weights);
  const traceBandEdge = (sign: number): CgCurve =>
    target.map(({ weight, arm }) => ({ weight, arm: arm + sign * computeTargetBand(aircraft, weight) }));
  return { target, band: band ? [...traceBandEdge(-1), ...traceBandEdge(1).reverse()] : [] };
}

export function computeEnvelopeCurves(flight: Flight, planLeg: PlanLeg, leg: Leg): EnvelopeCurves {
  const stateEnvelopes = (["takeOff", "zeroFuel", "landing", "taxi", "inFlight"] as const).flatMap((state) =>
    (leg.envelopes[state] ?? []).map((envelope) => ({ state, envelope })),
  );
  const envelopes = stateEnvelopes.map(({ envelope }) => envelope);
  const weights = computeWeightRange(envelopes, leg, planLeg);
  const byShape = groupBy(stateEnvelopes, ({ envelope: { name, forward, aft } }) =>
    JSON.stringify([name, forward, aft]),
  );
  const outlines = [...byShape.values()].map((group) => ({
    states: group.map(({ state }) => state),
    name: group[0].envelope.name,
    curve: traceOutline(group[0].envelope, weights),
  }));
  return { weights, outlines, fuel: traceFuelCurve(leg, planLeg), ...traceTarget(flight.aircraft, weights) };
}
