// Distances between loads, in plan view. The vertical distance between decks is unknown and treated as 0.

import type { Aircraft, SegregationRule, Slot } from "../domain/aircraft.ts";
import {
  computeFootprint,
  isOverlapping,
  type PositionedLoad,
  type Span,
} from "../domain/footprint/index.ts";
import { isAtMost } from "../domain/tables.ts";

function measureGap(a: Span, b: Span): number {
  return Math.max(0, a.from - b.to, b.from - a.to);
}

/** The edge-to-edge distance. A hold without ends is measured from its arm. */
export function measureDistance(a: PositionedLoad, b: PositionedLoad): number {
  const [first, second] = [computeFootprint(a), computeFootprint(b)];
  return Math.hypot(measureGap(first.along, second.along), measureGap(first.across, second.across));
}

/**
 * Whether the loads are on one deck, end to end or side by side, less than `adjacentGap` apart. Diagonal neighbours are
 * not adjacent.
 */
export function areAdjacent(aircraft: Aircraft, a: PositionedLoad, b: PositionedLoad): boolean {
  if (a.slot.deck !== b.slot.deck || isAtMost(aircraft.adjacentGap, measureDistance(a, b))) {
    return a.slot.id === b.slot.id;
  }
  const [first, second] = [computeFootprint(a), computeFootprint(b)];
  return isOverlapping(first.across, second.across) || isOverlapping(first.along, second.along);
}

export function isHoldWithoutEnds(slot: Slot): boolean {
  return slot.kind === "hold" && !slot.ends;
}

/** A hold without ends is assumed to touch the next slot on its deck. */
function mayTouch(aircraft: Aircraft, a: PositionedLoad, b: PositionedLoad): boolean {
  if (a.slot.deck !== b.slot.deck || !(isHoldWithoutEnds(a.slot) || isHoldWithoutEnds(b.slot))) {
    return false;
  }
  const [forward, aft] = (a.slot.arm < b.slot.arm ? [a, b] : [b, a]).map(
    (load) => computeFootprint(load).along,
  );
  const isBetween = ({ arm }: Slot): boolean => !isAtMost(arm, forward.to) && !isAtMost(aft.from, arm);
  return !aircraft.slots.some((slot) => slot.deck === a.slot.deck && !slot.oversizeLoad && isBetween(slot));
}

/** The distance used for segregation: 0 if the data cannot rule out that the loads touch. */
export function measureSeparation(aircraft: Aircraft, a: PositionedLoad, b: PositionedLoad): number {
  return mayTouch(aircraft, a, b) ? 0 : measureDistance(a, b);
}

/** Whether two incompatible loads in these slots would violate `rule`. */
export function isTooClose(
  aircraft: Aircraft,
  rule: SegregationRule,
  a: PositionedLoad,
  b: PositionedLoad,
): boolean {
  switch (rule.apart) {
    case "compartment":
      return a.slot.compartment === b.slot.compartment;
    case "notAdjacent":
      return areAdjacent(aircraft, a, b) || mayTouch(aircraft, a, b);
    case "distance":
      return !isAtMost(rule.distance, measureSeparation(aircraft, a, b));
  }
}
