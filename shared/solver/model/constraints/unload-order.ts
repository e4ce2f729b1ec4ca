import type { Flight } from "../../../domain/flight.ts";
import type { PairRule } from "./conflict-pairs.ts";

/** A soft constraint: a ULD incurs the cost once if it blocks any ULD that should be unloaded before it. */
export function createUnloadOrderRule({ unloadOrderCost }: Flight): PairRule {
  return {
    getLabel: () => ({ id: "unloadOrder", name: "the order of unloading" }),
    price: unloadOrderCost,
    isSubject: (item, leg) => unloadOrderCost > 0 && item.uldType !== undefined && item.lastLeg === leg,
    isCounterpart: (subject, other) =>
      other.uldType !== undefined &&
      other.lastLeg === subject.lastLeg &&
      other.unloadRank < subject.unloadRank,
    hasConflict: (subject, { slot }) =>
      slot.kind === "position" && slot.blockedBy.includes(subject.slot.index),
  };
}
