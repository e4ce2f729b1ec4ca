// An oversize load that extends beyond the floor. The data does not locate the walls, so a small protrusion is only a
// warning. A protrusion larger than the load's own position is a violation.

import type { Slot } from "../../domain/aircraft.ts";
import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { Flight, Item } from "../../domain/flight.ts";
import {
  computeFootprint,
  getSlotCentre,
  isSlotCopy,
  listPossibleLoads,
  measureSpan,
  type Span,
} from "../../domain/footprint/index.ts";
import { convertLength } from "../../domain/units.ts";
import { formatSlotName, formatWithUnit, roundForDisplay } from "../format.ts";
import type { LegLoad } from "../leg-load.ts";
import { listItemIds } from "../leg-load.ts";
import type { CheckRule } from "./rule.ts";

/** The minimum clearance around the positions of any aircraft. */
const CLEARANCE_CM = 10;

/** A longer gap between slots, as over the wing box, is assumed to have a wall at each end. */
const MAX_FLOOR_GAP_CM = 300;

/** The contiguous floor section nearest to `arm`. */
function findFloorSection(spans: Span[], arm: number, maxGap: number): Span {
  const sections: Span[] = [];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = sections.at(-1);
    if (last && from - last.to <= maxGap) {
      last.to = Math.max(last.to, to);
    } else {
      sections.push({ from, to });
    }
  }
  const measureDistance = ({ from, to }: Span): number => Math.max(from - arm, arm - to);
  return sections.reduce((a, b) => (measureDistance(b) < measureDistance(a) ? b : a));
}

/** The distance by which the item extends beyond its deck's floor, and whether that exceeds the size of `slot`. */
export function measureProtrusion(
  { aircraft, units }: Flight,
  { uldType, shape }: Item,
  slot: Slot,
): { distance: number; isTooFar: boolean } | undefined {
  const { length, width, floating } = slot.oversizeLoad ?? {};
  if (slot.shape !== shape || !(length || width || floating)) {
    return undefined;
  }
  const deckSlots = aircraft.slots.filter(({ deck, oversizeLoad }) => deck === slot.deck && !oversizeLoad);
  const footprints = deckSlots
    .flatMap((deckSlot) => listPossibleLoads(deckSlot, aircraft.uldTypes))
    .map(computeFootprint);
  const section = findFloorSection(
    footprints.map(({ along }) => along),
    getSlotCentre(slot),
    convertLength(MAX_FLOOR_GAP_CM, "cm", units.length),
  );
  const floorWidth = {
    from: Math.min(...footprints.map(({ across }) => across.from)),
    to: Math.max(...footprints.map(({ across }) => across.to)),
  };
  const load = computeFootprint({ slot, uldType });
  const base = computeFootprint({ slot: { ...slot, oversizeLoad: undefined }, uldType });
  const measureExcess = (span: Span, floor: Span): number =>
    Math.max(floor.from - span.from, span.to - floor.to);
  const [along, across] = [measureExcess(load.along, section), measureExcess(load.across, floorWidth)];
  // A hold without ends has no size to compare with, and a floating load may intentionally lie outside all positions.
  const isTooFar =
    isSlotCopy(slot) &&
    measureSpan(base.along) > 0 &&
    (along > measureSpan(base.along) || across > measureSpan(base.across));
  const distance = Math.max(along, across);
  return distance > convertLength(CLEARANCE_CM, "cm", units.length) ? { distance, isTooFar } : undefined;
}

export function listProtrudingItemIds(flight: Flight, { loads }: LegLoad): string[] {
  const protrudingLoads = loads.filter(({ item, slot }) => measureProtrusion(flight, item, slot));
  return [...new Set(listItemIds(protrudingLoads))];
}

function describeProtrusion(flight: Flight, item: Item, slot: Slot): string {
  const distance = formatWithUnit(measureProtrusion(flight, item, slot)?.distance ?? 0, flight.units.length);
  return `${item.id} in ${formatSlotName(slot)} extends ${distance} beyond the floor that the aircraft's positions and holds cover.`;
}

export const protrusionRule: CheckRule<"protrusion"> = {
  kind: "protrusion",
  fit: {
    isSatisfied: (flight, item, slot) =>
      !slot.oversizeLoad || !measureProtrusion(flight, item, slot)?.isTooFar,
    explain: describeProtrusion,
    shortReason: "it extends too far beyond the floor from",
  },
  reportWarnings: ({ flight, aboard, index }) =>
    aboard.loads.flatMap(({ item, slot }) => {
      const protrusion = slot.oversizeLoad && measureProtrusion(flight, item, slot);
      if (!protrusion || protrusion.isTooFar) {
        return [];
      }
      const unit = flight.units.length;
      const distance = roundForDisplay(protrusion.distance, unit);
      const parameters = { slotKind: slot.kind, positionId: slot.id, distance, unit };
      return createDiagnostic("item.protrudes", parameters, { legIndex: index, itemIds: [item.id] });
    }),
};
