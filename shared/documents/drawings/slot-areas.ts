// Converts the footprints of one deck's slots to drawing areas: arms along the fuselage, and fractions of the deck
// width across it. Dimensions that a footprint does not define are estimated, so that every slot has a legible box.

import type { Aircraft, Hold, Position, Slot } from "../../domain/aircraft.ts";
import {
  computeFootprint,
  createCentredSpan,
  inferSide,
  listPossibleLoads,
  measureSpan,
  type Span,
} from "../../domain/footprint/index.ts";
import { type Box, hasOverlap } from "./shapes.ts";

/** `x` and `width` are in arms. The deck spans `y` from 0 (right) to 1 (left); extra rows follow below it. */
export interface SlotArea extends Box {
  slot: Slot;
}

/** Minimum fraction of its length that a position keeps, so that it is still recognisable as its ULD type. */
const MIN_LENGTH_FRACTION = 0.55;

/** Footprint of the largest ULD type that `position` accepts. */
function findLargestFootprint({ uldTypes }: Aircraft, position: Position): { along: Span; width: number } {
  const footprints = listPossibleLoads(position, uldTypes).map(computeFootprint);
  const [{ along }] = footprints.toSorted((a, b) => measureSpan(b.along) - measureSpan(a.along));
  return { along, width: Math.max(...footprints.map(({ across }) => measureSpan(across))) };
}

/** The view is from above with the nose on the left, so the right side is at the top. */
export function createSlotArea(slot: Slot, along: Span, widthFraction = 1): SlotArea {
  const side = slot.kind === "position" ? inferSide(slot) : slot.side;
  const across = side
    ? { y: side === "right" ? 0 : 0.5, height: 0.5 }
    : { y: (1 - widthFraction) / 2, height: widthFraction };
  return { slot, x: along.from, width: measureSpan(along), ...across };
}

function computePositionAreas(aircraft: Aircraft, positions: Position[]): SlotArea[] {
  const footprints = positions.map((position) => findLargestFootprint(aircraft, position));
  const deckWidth = Math.max(
    ...footprints.map(({ width }, index) => (inferSide(positions[index]) ? 2 * width : width)),
  );
  const hasSides = positions.some(inferSide);
  return footprints.map(({ along, width }, index) =>
    createSlotArea(positions[index], along, hasSides ? Math.max(0.55, width / deckWidth) : 1),
  );
}

/** Whether two slots that can be loaded at the same time would be drawn overlapping. */
function hasConflict(a: SlotArea, b: SlotArea): boolean {
  const { slot } = a;
  const areExclusive = slot.id === b.slot.id || slot.excludes.includes(b.slot.index);
  return !areExclusive && hasOverlap(a, b);
}

/**
 * Shortens overlapping areas whose ends are estimated from the ULD length, dividing the distance between their arms.
 */
function shortenEstimatedAreas(areas: SlotArea[]): void {
  const estimates = areas.map((area) => ({ ...area }));
  for (const [index, estimate] of estimates.entries()) {
    const area = areas[index];
    let from = estimate.x;
    let to = estimate.x + estimate.width;
    for (const other of estimate.slot.ends
      ? []
      : estimates.filter((other) => hasOverlap(estimate, other) && hasConflict(estimate, other))) {
      const distance = other.slot.arm - estimate.slot.arm;
      const extent = other.slot.ends
        ? Math.abs(distance) - other.width / 2
        : (Math.abs(distance) * estimate.width) / (estimate.width + other.width);
      if (extent >= (MIN_LENGTH_FRACTION * estimate.width) / 2) {
        from = distance < 0 ? Math.max(from, estimate.slot.arm - extent) : from;
        to = distance > 0 ? Math.min(to, estimate.slot.arm + extent) : to;
      }
    }
    area.x = from;
    area.width = to - from;
  }
}

/** A hold without `ends` has no defined size, so it takes the free space around its arm, up to `length`. */
function computeHoldArea(hold: Hold, holds: Hold[], positions: SlotArea[], length: number): SlotArea {
  const area = createSlotArea(hold, hold.ends ?? createCentredSpan(hold.arm, length));
  if (hold.ends) {
    return area;
  }
  const neighbours = holds.filter((other) => other.arm !== hold.arm);
  const edges = [
    ...positions.flatMap(({ x, width }) => [x, x + width]),
    ...neighbours.flatMap(({ ends, arm }) => (ends ? [ends.from, ends.to] : (arm + hold.arm) / 2)),
  ];
  const forwardEdge = Math.max(...edges.filter((edge) => edge <= hold.arm));
  const aftEdge = Math.min(...edges.filter((edge) => edge > hold.arm));
  const width = Math.max(Math.min(length, aftEdge - forwardEdge), length / 3);
  const x = Math.max(forwardEdge, Math.min(hold.arm - width / 2, aftEdge - width));
  return { ...area, x, width };
}

/** Moves each area that still conflicts, such as a third position abreast, to an extra row. */
function moveConflictsToExtraRows(areas: SlotArea[]): void {
  const placedAreas: SlotArea[] = [];
  for (const area of areas) {
    while (placedAreas.some((other) => hasOverlap(area, other) && hasConflict(area, other))) {
      const row = area.y < 1 ? 1 : area.y + 0.5;
      Object.assign(area, { y: row, height: 0.5 });
    }
    placedAreas.push(area);
  }
}

export function arrangeDeck(aircraft: Aircraft, slots: Slot[], holdLength: number): SlotArea[] {
  const holds = slots.filter((slot) => slot.kind === "hold");
  const positions = computePositionAreas(
    aircraft,
    slots.filter((slot) => slot.kind === "position"),
  );
  shortenEstimatedAreas(positions);
  const areas = [...positions, ...holds.map((hold) => computeHoldArea(hold, holds, positions, holdLength))];
  moveConflictsToExtraRows(areas);
  return areas;
}
