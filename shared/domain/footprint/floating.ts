// A floating load is tied down on no position. Its slot takes its properties from the slots that it covers.

import type { Aircraft, Slot, UldType } from "../aircraft.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import { buildNameHint } from "../diagnostics/name-hint.ts";
import { BULK, type Item } from "../flight.ts";
import { sumBy } from "../sum.ts";
import {
  computeFootprint,
  computeMinFootprint,
  computeOverlapShare,
  createCentredSpan,
  type Footprint,
  isOverlapping,
  listPossibleLoads,
  measureSpan,
  type Span,
} from "./index.ts";

/** Returns an id such as FLOAT506, or FLOAT506L on the left. */
function generateSlotId(arm: number, side: Slot["side"], usedIds: string[]): string {
  const name = `FLOAT${Math.round(arm)}${side?.[0].toUpperCase() ?? ""}`;
  let id = name;
  for (let suffix = 2; usedIds.includes(id); suffix++) {
    id = `${name}-${suffix}`;
  }
  return id;
}

/** Splits `span` at the ends of `spans`. */
function splitSpan(span: Span, spans: Span[]): Span[] {
  const ends = spans.flatMap(({ from, to }) => [from, to]).filter((arm) => span.from < arm && arm < span.to);
  const cuts = [span.from, ...new Set(ends.sort((a, b) => a - b)), span.to];
  return cuts.slice(1).map((to, index) => ({ from: cuts[index], to }));
}

/**
 * The pro rata sum of the covered slots' maximum weights. Overlapping slots are alternatives, so each segment counts
 * once, with the higher of the strongest full-width slot and the strongest left and right pair. Slots that accept the
 * item's type take precedence.
 */
function findMaxWeight(
  uldTypes: UldType[],
  type: string,
  slots: Slot[],
  load: Footprint,
): number | undefined {
  const floors = slots
    .flatMap((slot) => listPossibleLoads(slot, uldTypes))
    .map(({ slot, uldType }) => {
      const { along, across } = computeFootprint({ slot, uldType });
      const width = slot.side && uldType ? computeOverlapShare(across, load.across) : 1;
      const perLength = slot.emptyOnly ? 0 : (slot.maxWeight * width) / measureSpan(along);
      return { ...along, side: slot.side, isOfType: uldType?.id === type, perLength };
    })
    .filter((floor) => measureSpan(floor) > 0);
  const segments = splitSpan(load.along, floors).flatMap((segment) => {
    const overlapping = floors.filter((floor) => isOverlapping(floor, segment));
    const ofType = overlapping.filter(({ isOfType }) => isOfType);
    const candidates = ofType.length > 0 ? ofType : overlapping;
    const findMaxLoad = (side: Slot["side"]): number =>
      Math.max(0, ...candidates.filter((floor) => floor.side === side).map(({ perLength }) => perLength));
    const perLength = Math.max(findMaxLoad(undefined), findMaxLoad("left") + findMaxLoad("right"));
    return candidates.length > 0 ? { length: measureSpan(segment), perLength } : [];
  });
  // Gaps between positions are assumed to have the mean strength of the covered segments.
  const coveredLength = sumBy(segments, ({ length }) => length);
  const mean = sumBy(segments, ({ length, perLength }) => length * perLength) / coveredLength;
  return segments.length > 0 ? mean * measureSpan(load.along) : undefined;
}

/** The caller must set the slot's `index` and `excludes`. */
export function createFloatingSlot(
  aircraft: Aircraft,
  item: Item,
  { deck, arm, lateralArm }: NonNullable<Item["floating"]>,
  usedIds: string[],
  reporter: PathReporter,
): Slot {
  const { uldType, length, width, shape, cgOffset = 0 } = item;
  const side = lateralArm === 0 ? undefined : lateralArm < 0 ? "left" : "right";
  const deckSlots = aircraft.slots.filter((slot) => slot.deck === deck);
  if (deckSlots.length === 0) {
    const decks = new Set(aircraft.slots.map((slot) => slot.deck));
    const hint = buildNameHint(deck, decks);
    reporter.at("deck").report("reference.unknown", { kind: "deck", name: deck, ...hint });
  }
  if (item.type === BULK && length === undefined) {
    reporter.report("item.floatingLengthMissing");
  }
  const ends = createCentredSpan(arm, uldType?.length ?? length ?? 0);
  const across = createCentredSpan(lateralArm, Math.max(uldType?.width ?? 0, width ?? 0));
  const coveredSlots = deckSlots.filter((slot) =>
    listPossibleLoads(slot, aircraft.uldTypes)
      .map(computeMinFootprint)
      .some((floor) => isOverlapping(floor.along, ends) && isOverlapping(floor.across, across)),
  );
  if (deckSlots.length > 0 && coveredSlots.length === 0) {
    reporter.report("item.floatingOutsideDeck", { arm });
  }
  const getDistance = (slot: Slot): number => Math.hypot(slot.arm - arm, slot.lateralArm - lateralArm);
  const nearest = deckSlots.toSorted((a, b) => getDistance(a) - getDistance(b))[0] ?? aircraft.slots[0];
  const footprint = { along: ends, across };
  const baseSlots = coveredSlots.length > 0 ? coveredSlots : [nearest];
  const heights = baseSlots.flatMap((slot) => slot.maxHeight ?? []);
  const base = {
    index: Number.NaN,
    id: generateSlotId(arm, side, usedIds),
    shape,
    oversizeLoad: { length, width, cgOffset, floating: true },
    deck,
    compartment: nearest.compartment,
    arm: arm + cgOffset,
    lateralArm,
    side,
    ends,
    maxWeight: findMaxWeight(aircraft.uldTypes, item.type, coveredSlots, footprint) ?? nearest.maxWeight,
    maxHeight: heights.length > 0 ? Math.min(...heights) : undefined,
    crushableOnly: baseSlots.some((slot) => slot.crushableOnly),
    accessible: baseSlots.some((slot) => slot.accessible),
    forbiddenCodes: [...new Set(baseSlots.flatMap((slot) => slot.forbiddenCodes))],
    excludes: [],
    doorPath: nearest.doorPath,
    blockedBy: [],
  } satisfies Partial<Slot>;
  return item.type === BULK ? { ...base, kind: "hold" } : { ...base, kind: "position", types: [item.type] };
}

/**
 * The share of `createFloatingSlot` in a zone defined by a slot list. Each segment uses the highest share of the slots
 * that it covers.
 */
export function computeFloatingShare(floating: Slot, shares: Map<Slot, number>, uldTypes: UldType[]): number {
  const { ends = createCentredSpan(floating.arm, 0) } = floating;
  const coveredSpans = [...shares].flatMap(([slot, share]): (Span & { share: number })[] =>
    floating.excludes.includes(slot.index)
      ? listPossibleLoads(slot, uldTypes).map((load) => ({ ...computeFootprint(load).along, share }))
      : [],
  );
  return sumBy(splitSpan(ends, coveredSpans), (segment) => {
    const spans = coveredSpans.filter((span) => isOverlapping(span, segment));
    return Math.max(0, ...spans.map((span) => span.share)) * computeOverlapShare(ends, segment);
  });
}
