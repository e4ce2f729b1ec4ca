// The floor area that a load occupies. Overlap, adjacency, running loads, door paths and drawings are derived from it.

import type { Slot, UldType } from "../aircraft.ts";
import { isAtMost } from "../tables.ts";

/** A ULD of some type on a position, or bulk in a hold. */
export interface PositionedLoad {
  slot: Slot;
  uldType?: UldType;
}

export interface Span {
  from: number;
  to: number;
}

/** Arms along the fuselage, and lateral arms across it. */
export interface Footprint {
  along: Span;
  across: Span;
}

interface BaseSize {
  length: number;
  width: number;
}

const FULL_WIDTH: Span = { from: Number.MIN_SAFE_INTEGER, to: Number.MAX_SAFE_INTEGER };

/** Manuals round sizes and arms, so a ULD may exceed the size of its position by this fraction. */
const SIZE_TOLERANCE = 0.02;

export function createCentredSpan(centre: number, size: number): Span {
  return { from: centre - size / 2, to: centre + size / 2 };
}

export function measureSpan({ from, to }: Span): number {
  return to - from;
}

/** Spans that only touch do not overlap. A zero-length span overlaps a span that contains it. */
export function isOverlapping(a: Span, b: Span): boolean {
  return a.to > b.from && b.to > a.from && !isAtMost(a.to, b.from) && !isAtMost(b.to, a.from);
}

/** The fraction of `span` that is inside `range`. */
export function computeOverlapShare(span: Span, range: Span): number {
  const [from, to] = [Math.max(span.from, range.from), Math.min(span.to, range.to)];
  return isAtMost(to, from) ? 0 : (to - from) / measureSpan(span);
}

/** Whether the slot is a copy of an aircraft slot, created for an overhanging or off-centre load. */
export function isSlotCopy({ oversizeLoad }: Slot): boolean {
  return oversizeLoad?.floating === false;
}

/** The arm of the slot's centre. The `arm` of a slot copy is the CG of its oversize load. */
export function getSlotCentre(slot: Slot): number {
  return slot.arm - (slot.oversizeLoad?.cgOffset ?? 0);
}

/** Returns `slot.side` or, if that is absent, the side implied by an id such as `11L`. */
export function inferSide(slot: Slot): Slot["side"] {
  const lastCharacter = slot.id.length > 1 ? slot.id.at(-1) : undefined;
  return slot.side ?? (lastCharacter === "L" ? "left" : lastCharacter === "R" ? "right" : undefined);
}

function canFitBetweenEnds({ ends }: Slot, length: number): boolean {
  return !ends || length * (1 - SIZE_TOLERANCE) <= measureSpan(ends);
}

/**
 * A ULD's base size as loaded. Without a position `orientation`, the ULD is rotated only if it does not fit otherwise.
 */
export function computeBaseSize(slot: Slot, { length, width }: BaseSize): BaseSize {
  const orientation = slot.kind === "position" ? slot.orientation : undefined;
  const isRotated = orientation
    ? (orientation === "lengthwise") === length < width
    : !canFitBetweenEnds(slot, length) && width < length;
  return isRotated ? { length: width, width: length } : { length, width };
}

/** If `side` is set and `lateralArm` is 0, the ULD is assumed to extend to the centre line. */
function computeLateralSpan(lateralArm: number, side: Slot["side"], width: number): Span {
  const sideCentre = (side === "left" ? -width : width) / 2;
  return createCentredSpan(lateralArm === 0 && side ? sideCentre : lateralArm, width);
}

function addOverhang({ along, across }: Footprint, slot: Slot): Footprint {
  if (!slot.oversizeLoad) {
    return { along, across };
  }
  const widenSpan = (span: Span, centre: number, size?: number): Span =>
    size === undefined
      ? span
      : { from: Math.min(span.from, centre - size / 2), to: Math.max(span.to, centre + size / 2) };
  return {
    along: widenSpan(along, getSlotCentre(slot), slot.oversizeLoad.length),
    across: widenSpan(across, (across.from + across.to) / 2, slot.oversizeLoad.width),
  };
}

/**
 * The position's ends or, without them, the ULD's base, plus any overhang. Bulk occupies the full width of its hold.
 */
export function computeFootprint({ slot, uldType }: PositionedLoad): Footprint {
  const base = slot.kind === "position" && uldType ? computeBaseSize(slot, uldType) : undefined;
  const width = base?.width ?? (slot.oversizeLoad?.floating ? slot.oversizeLoad.width : undefined);
  const along = slot.ends ?? createCentredSpan(getSlotCentre(slot), base?.length ?? 0);
  const across = width === undefined ? FULL_WIDTH : computeLateralSpan(slot.lateralArm, slot.side, width);
  return addOverhang({ along, across }, slot);
}

/** The area that a load occupies in either orientation, allowing for `SIZE_TOLERANCE`. */
export function computeMinFootprint({ slot, uldType }: PositionedLoad): Footprint {
  const shrinkSpan = (span: Span): Span =>
    createCentredSpan((span.from + span.to) / 2, measureSpan(span) * (1 - SIZE_TOLERANCE));
  if (slot.oversizeLoad?.floating) {
    return computeFootprint({ slot, uldType });
  }
  if (slot.kind === "hold" || !uldType) {
    const along = slot.ends ? shrinkSpan(slot.ends) : createCentredSpan(getSlotCentre(slot), 0);
    // The width of a hold on one side is unknown.
    const across = slot.side ? computeLateralSpan(slot.lateralArm, slot.side, 0) : FULL_WIDTH;
    return addOverhang({ along, across }, slot);
  }
  const { length, width } = computeBaseSize(slot, uldType);
  const canRotate = !slot.orientation && canFitBetweenEnds(slot, width);
  const shorterSide = Math.min(length, width);
  const [minLength, minWidth] = canRotate ? [shorterSide, shorterSide] : [length, width];
  const along = slot.ends ?? shrinkSpan(createCentredSpan(getSlotCentre(slot), minLength));
  const across = shrinkSpan(computeLateralSpan(slot.lateralArm, inferSide(slot), minWidth));
  return addOverhang({ along, across }, slot);
}

/** Bulk can share floor area with other bulk, unless it overhangs its hold or is a floating load. */
function canShareFloor({ kind, oversizeLoad }: Slot): boolean {
  return kind === "hold" && oversizeLoad?.length === undefined;
}

/** Whether loads with these minimum footprints in slots `a` and `b` would overlap. */
export function hasCollision(a: Slot, footprintA: Footprint, b: Slot, footprintB: Footprint): boolean {
  return (
    a.deck === b.deck &&
    a.id !== b.id &&
    isOverlapping(footprintA.along, footprintB.along) &&
    isOverlapping(footprintA.across, footprintB.across) &&
    !(canShareFloor(a) && canShareFloor(b))
  );
}

/** Whether two loads in different slots would occupy the same floor area. */
export function hasFloorConflict(a: PositionedLoad, b: PositionedLoad): boolean {
  return (
    a.slot.excludes.includes(b.slot.index) ||
    hasCollision(a.slot, computeMinFootprint(a), b.slot, computeMinFootprint(b))
  );
}

/** The length of floor that bears a ULD: the shorter of its base and its position. */
export function computeBearingLength({ slot, uldType }: PositionedLoad): number {
  const slotLength = slot.ends ? measureSpan(slot.ends) : Infinity;
  const length = Math.min(slotLength, uldType ? computeBaseSize(slot, uldType).length : Infinity);
  return Number.isFinite(length) ? length : 0;
}

/** One load for each ULD type that `slot` accepts, or one bulk load for a hold. */
export function listPossibleLoads(slot: Slot, uldTypes: UldType[]): PositionedLoad[] {
  return slot.kind === "hold"
    ? [{ slot }]
    : uldTypes.filter(({ id }) => slot.types.includes(id)).map((uldType) => ({ slot, uldType }));
}

/**
 * Selects the slot that accepts the item among `entries`, which share an id. Falls back to the first, so that the
 * checker reports the mismatch.
 */
export function selectSlot(entries: Slot[], { type, shape }: { type: string; shape?: string }): Slot {
  const isMatch = (slot: Slot): boolean =>
    slot.shape === shape && (slot.kind === "hold" || slot.types.includes(type));
  return entries.find(isMatch) ?? entries[0];
}
