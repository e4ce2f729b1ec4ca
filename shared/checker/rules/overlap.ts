// Two loads must not occupy the same floor area.

import type { Slot } from "../../domain/aircraft.ts";
import { computeMinFootprint, hasCollision } from "../../domain/footprint/index.ts";
import type { Check } from "../../domain/plan.ts";
import { createSubject, createViolation } from "../checks.ts";
import { formatShortList } from "../format.ts";
import { isHoldWithoutEnds } from "../geometry.ts";
import { listItemIds, type PlacedLoad } from "../leg-load.ts";
import { type CheckRule, reportLoads } from "./rule.ts";

function describeLoads(loads: PlacedLoad[]): string {
  const { kind, id } = loads[0].slot;
  return `${formatShortList(listItemIds(loads))} ${kind === "hold" ? "in hold" : "on"} ${id}`;
}

/**
 * Whether a load extends more than halfway to another slot on its deck, where missing hold ends prevent an overlap
 * check.
 */
function mayOverhang(slots: Slot[], { item: { length }, slot }: PlacedLoad): boolean {
  const isExtentUnknown = (other: Slot): boolean =>
    isHoldWithoutEnds(slot) || (slot.oversizeLoad?.length !== undefined && isHoldWithoutEnds(other));
  const isNear = (other: Slot): boolean =>
    other.id !== slot.id && other.deck === slot.deck && Math.abs(other.arm - slot.arm) < Number(length);
  return length !== undefined && slots.some((other) => isNear(other) && isExtentUnknown(other));
}

export const overlapRule: CheckRule<"overlap"> = {
  kind: "overlap",
  checkLoad({ aboard }) {
    const groups = aboard.bySlot.filter((loads) => loads !== undefined);
    const footprints = groups.map((loads) => computeMinFootprint(loads[0]));
    const checks: Check[] = [];
    for (const [index, loads] of groups.entries()) {
      const { slot } = loads[0];
      if (slot.kind === "position" && loads.length > 1) {
        const message = `${formatShortList(listItemIds(loads))} are on position ${slot.id}, which takes one ULD.`;
        checks.push(createViolation(createSubject(slot.id, "overlap", loads), message));
      }
      for (let otherIndex = index + 1; otherIndex < groups.length; otherIndex++) {
        const otherLoads = groups[otherIndex];
        if (
          slot.excludes.includes(otherLoads[0].slot.index) ||
          hasCollision(slot, footprints[index], otherLoads[0].slot, footprints[otherIndex])
        ) {
          const message = `${describeLoads(loads)} and ${describeLoads(otherLoads)} overlap.`;
          checks.push(createViolation(createSubject(slot.id, "overlap", [...loads, ...otherLoads]), message));
        }
      }
    }
    return checks;
  },
  reportUnchecked: (leg) =>
    reportLoads(leg, "overhang.holdEndsMissing", (load) => mayOverhang(leg.flight.aircraft.slots, load)),
};
