// Necessary conditions for a plan without a tail stand. They guide the solver; the checker finds the loading order.
//
// Consider a slot and all slots behind it, as seen from the door. When the last of them is loaded (or the first
// unloaded), the access path is empty. In the best case, all other load forward of the tipping arm is aboard and no
// other load aft of it. If the aircraft tips even then, no order is stable.

import { listGroundCases } from "../../../checker/ground-order.ts";
import { computeMaxLoadMoment, computeTippingArm } from "../../../checker/tipping.ts";
import type { CgLine, Mass, Slot } from "../../../domain/aircraft.ts";
import type { Flight } from "../../../domain/flight.ts";
import { sum } from "../../../domain/sum.ts";
import { minBy } from "../../numeric.ts";
import { computeUpperLines, type LinearFunction } from "../curve.ts";
import type { Constraint, ConstraintTerm, LoadProblem } from "../problem.ts";
import { buildMomentCurve } from "./leg-bounds.ts";

const TIPPING_LABEL = { id: "tippingLimit", name: "the tipping limit" };

/** Linear upper bounds on the load's moment, for load weights up to `maxLoad`. Each slope is an arm. */
function buildTippingLines(limit: number | CgLine, cases: Mass[], maxLoad: number): LinearFunction[] {
  if (typeof limit === "number") {
    return [{ slope: limit, intercept: computeMaxLoadMoment(limit, cases, 0) }];
  }
  const findWorstCase = (load: number): Mass =>
    minBy(cases, (mass) => computeMaxLoadMoment(limit, [mass], load));
  const getY = (x: number): number => computeTippingArm(limit, x) * (limit.linearIn === "moment" ? x : 1);
  return [...new Set([findWorstCase(0), findWorstCase(maxLoad)])].flatMap((empty) => {
    const [first, last] = [empty.weight, empty.weight + maxLoad].map((x) => ({ x, y: getY(x) }));
    const table = [first, ...limit.table.filter(({ x }) => first.x < x && x < last.x), last];
    return computeUpperLines(buildMomentCurve({ ...limit, table }, empty, 0), 0, maxLoad);
  });
}

export function addTippingConstraints(flight: Flight, problem: LoadProblem): LoadProblem {
  const { slots, tippingLimit } = flight.aircraft;
  if (tippingLimit === undefined) {
    return problem;
  }
  const weights = problem.loadUnits.map((unit) => unit.weight);
  const measures = [...problem.measures, weights];
  const weightMeasure = measures.length - 1;
  const constraints = [...problem.constraints];
  const paths = slots.map((slot) => new Set(slot.blockedBy));
  const isBehind = (slot: Slot, front: Slot): boolean =>
    [front.index, ...front.blockedBy].every((blocker) => paths[slot.index].has(blocker));
  const slotsBehind = slots.map((front) => slots.filter((slot) => slot === front || isBehind(slot, front)));

  function buildLineConstraints(leg: number, transitMeasure: number, line: LinearFunction): Constraint[] {
    const { slope: tippingArm, intercept: max } = line;
    const buildTerm = (measure: number, termSlots: Slot[]): ConstraintTerm => ({
      measure,
      slots: termSlots.map((slot) => ({ slot: slot.index, factor: slot.arm - tippingArm })),
    });
    const forwardSlots = slots.filter((slot) => slot.arm < tippingArm);
    const termsBySlot = slots.flatMap(({ index, arm }): ConstraintTerm[][] => {
      const behind = new Set(slotsBehind[index]);
      const isInCycle = [...paths[index]].some((blocker) => paths[blocker].has(index));
      const pathSlots = forwardSlots.filter((slot) => paths[index].has(slot.index));
      const counterweights = forwardSlots.filter(
        (slot) => !paths[index].has(slot.index) && !behind.has(slot),
      );
      return arm > tippingArm && !isInCycle
        ? [[buildTerm(weightMeasure, [...behind, ...counterweights]), buildTerm(transitMeasure, pathSlots)]]
        : [];
    });
    const sums = [[buildTerm(weightMeasure, slots)], ...termsBySlot];
    return sums.map((terms) => ({ rule: TIPPING_LABEL, leg, terms, max }));
  }

  for (const leg of flight.legs.keys()) {
    for (const phase of ["loading", "unloading"] as const) {
      // Transit load may remain on the access path if nothing behind it moves, so it counts as a counterweight there.
      const transitWeights = problem.loadUnits.map(({ item, firstLeg, lastLeg, weight }) =>
        (phase === "loading" ? firstLeg < leg || flight.items[item].aboard : lastLeg > leg) ? weight : 0,
      );
      measures.push(transitWeights);
      const cases = listGroundCases(flight, leg, phase);
      for (const line of buildTippingLines(tippingLimit, cases, sum(weights) + 1)) {
        constraints.push(...buildLineConstraints(leg, measures.length - 1, line));
      }
    }
  }
  return { ...problem, measures, constraints };
}
