// An assignment never uses two mutually exclusive positions. Two cases need conflict pairs: a hold that shares floor
// with another slot, and positions whose ULDs overlap only for the wider or longer types.

import type { Slot } from "../../../domain/aircraft.ts";
import type { Flight } from "../../../domain/flight.ts";
import {
  computeMinFootprint,
  hasCollision,
  hasFloorConflict,
  listPossibleLoads,
  type PositionedLoad,
} from "../../../domain/footprint/index.ts";
import type { ConstraintBuilder } from "./constraint-builder.ts";

export const OVERLAP_LABEL = {
  id: "overlap",
  name: "the rule that two loads must not overlap",
  isSlotLimit: true,
};

function areMutuallyExclusive(a: Slot, b: Slot): boolean {
  return a.kind === "position" && b.kind === "position" && a.excludes.includes(b.index);
}

/** A ULD type, or undefined for bulk. */
type LoadType = PositionedLoad["uldType"];

/** For each type of load, the types that it can overlap on some two slots that are not mutually exclusive positions. */
function findOverlappingTypes({ aircraft, items }: Flight): Map<LoadType, Set<LoadType>> {
  const overlaps = new Map(items.map((item) => [item.uldType, new Set<LoadType>()]));
  const addOverlap = (a: PositionedLoad, b: PositionedLoad): void => {
    overlaps.get(a.uldType)?.add(b.uldType);
    overlaps.get(b.uldType)?.add(a.uldType);
  };
  const sortedLoads = aircraft.slots
    .flatMap((slot) => listPossibleLoads(slot, aircraft.uldTypes))
    .filter(({ uldType }) => overlaps.has(uldType))
    .map(({ slot, uldType }) => ({ slot, uldType, floor: computeMinFootprint({ slot, uldType }) }))
    .sort((a, b) => a.floor.along.from - b.floor.along.from);
  for (const [index, a] of sortedLoads.entries()) {
    for (let next = index + 1; sortedLoads[next]?.floor.along.from <= a.floor.along.to; next++) {
      const b = sortedLoads[next];
      if (hasCollision(a.slot, a.floor, b.slot, b.floor) && !areMutuallyExclusive(a.slot, b.slot)) {
        addOverlap(a, b);
      }
    }
    // A hold's declared `overlaps` apply even if the footprints do not intersect.
    const excluded = a.slot.kind === "hold" ? a.slot.excludes : [];
    for (const b of excluded.flatMap((index) => sortedLoads.filter(({ slot }) => slot.index === index))) {
      addOverlap(a, b);
    }
  }
  return overlaps;
}

export const overlapBuilder: ConstraintBuilder<"overlap"> = {
  kind: "overlap",
  buildPairRules(flight) {
    const overlappingTypes = findOverlappingTypes(flight);
    return [
      {
        getLabel: () => OVERLAP_LABEL,
        isSubject: (item) => Boolean(overlappingTypes.get(item.uldType)?.size),
        isCounterpart: (subject, other) =>
          subject.index <= other.index && overlappingTypes.get(subject.uldType)?.has(other.uldType) === true,
        appliesWithinItem: true,
        hasConflict: (subject, counterpart) =>
          !areMutuallyExclusive(subject.slot, counterpart.slot) && hasFloorConflict(subject, counterpart),
      },
    ];
  },
};
