// The weight, height and volume limits of positions and holds.

import type { Slot } from "../../domain/aircraft.ts";
import type { Flight, Item } from "../../domain/flight.ts";
import type { Check } from "../../domain/plan.ts";
import { sumBy } from "../../domain/sum.ts";
import { isAtMost } from "../../domain/tables.ts";
import { checkMaximum, createSubject } from "../checks.ts";
import { formatRestraintNote, formatShortList, formatSlotName, formatWithUnit } from "../format.ts";
import { listItemIds, type PlacedLoad, prorateByPieces } from "../leg-load.ts";
import { type CheckRule, type FitTest, reportLoads } from "./rule.ts";

/** The lower of the slot's and the ULD type's maximum weight. */
function getMaxWeight(slot: Slot, item: Item): number {
  return Math.min(slot.maxWeight, item.uldType?.maxWeight ?? Infinity);
}

function getMaxVolume(slot: Slot): number | undefined {
  return slot.kind === "hold" ? slot.maxVolume : undefined;
}

function isWithinLimit(total: number | undefined, pieces: number, maximum: number | undefined): boolean {
  return total === undefined || maximum === undefined || isAtMost(total / pieces, maximum);
}

function isHeightMissing({ item, slot }: PlacedLoad): boolean {
  return slot.maxHeight !== undefined && item.height === undefined;
}

function isVolumeMissing({ item, slot }: PlacedLoad): boolean {
  return getMaxVolume(slot) !== undefined && item.volume === undefined;
}

function describePiece(item: Item): string {
  return item.pieces > 1 ? `One piece of ${item.id}` : item.id;
}

/** Formats both values with enough decimals to distinguish them. */
function formatPair(actual = 0, maximum = 0, unit: string | undefined = undefined): string[] {
  return [actual, maximum].map((value) => formatWithUnit(value, unit, actual - maximum));
}

function describeExcess(slot: Slot, [actual, maximum]: string[]): string {
  return `${actual}, and ${formatSlotName(slot)} takes at most ${maximum}.`;
}

function createWeightFit(kind: Slot["kind"]): FitTest {
  return {
    isSatisfied: (_flight, item, slot) =>
      slot.kind !== kind || isWithinLimit(item.weight, item.pieces, getMaxWeight(slot, item)),
    explain: ({ units }, item, slot) =>
      `${describePiece(item)} weighs ${describeExcess(slot, formatPair(item.weight / item.pieces, getMaxWeight(slot, item), units.weight))}${formatRestraintNote(slot)}`,
    shortReason: "it is too heavy for",
    explainAll({ units }, item, slots, slotsLabel) {
      const maximum = Math.max(...slots.map((slot) => getMaxWeight(slot, item)));
      const [weight, maxText] = formatPair(item.weight / item.pieces, maximum, units.weight);
      return `At ${weight}${item.pieces > 1 ? " a piece" : ""} it is too heavy for ${slotsLabel}: none takes more than ${maxText}.`;
    },
  };
}

function checkWeight({ units }: Flight, slot: Slot, loads: PlacedLoad[], max: number): Check {
  const subject = createSubject(slot.id, `${slot.kind}Weight`, loads, units.weight);
  const weight = sumBy(loads, (load) => load.weight);
  const describeValue = (): string =>
    `The load of ${formatSlotName(slot)} (${formatShortList(listItemIds(loads))})`;
  const check = checkMaximum(subject, weight, max, describeValue);
  return check.ok ? check : { ...check, message: `${check.message}${formatRestraintNote(slot)}` };
}

export const positionWeightRule: CheckRule<"positionWeight"> = {
  kind: "positionWeight",
  noConstraintReason: "A position takes one ULD, so the fit test is sufficient.",
  fit: createWeightFit("position"),
  checkSlot: ({ flight }, slot, loads) =>
    slot.kind === "position" ? [checkWeight(flight, slot, loads, getMaxWeight(slot, loads[0].item))] : [],
};

export const holdWeightRule: CheckRule<"holdWeight"> = {
  kind: "holdWeight",
  fit: createWeightFit("hold"),
  checkSlot: ({ flight }, slot, loads) =>
    slot.kind === "hold" ? [checkWeight(flight, slot, loads, slot.maxWeight)] : [],
};

export const heightRule: CheckRule<"height"> = {
  kind: "height",
  noConstraintReason: "Heights are not additive, so the fit test is sufficient.",
  fit: {
    isSatisfied: (_flight, item, slot) => isWithinLimit(item.height, 1, slot.maxHeight),
    explain: ({ units }, item, slot) =>
      `${item.id} has a height of ${describeExcess(slot, formatPair(item.height, slot.maxHeight, units.length))}`,
    shortReason: "it is too high for",
    explainAll({ units }, item, slots, slotsLabel) {
      const maximum = Math.max(...slots.map((slot) => slot.maxHeight ?? 0));
      const [heightText, maxText] = formatPair(item.height, maximum, units.length);
      return `Its height of ${heightText} exceeds the maximum of ${slotsLabel}: none takes more than ${maxText}.`;
    },
  },
  checkSlot({ flight }, slot, loads) {
    const tallest = loads.reduce((a, b) => ((b.item.height ?? 0) > (a.item.height ?? 0) ? b : a));
    if (slot.maxHeight === undefined || tallest.item.height === undefined) {
      return [];
    }
    const describeValue = (): string => `The height of ${tallest.item.id} in ${formatSlotName(slot)}`;
    const subject = createSubject(slot.id, "height", [tallest], flight.units.length);
    return [checkMaximum(subject, tallest.item.height, slot.maxHeight, describeValue)];
  },
  reportUnchecked: (leg) => reportLoads(leg, "height.missing", isHeightMissing),
};

export const holdVolumeRule: CheckRule<"holdVolume"> = {
  kind: "holdVolume",
  fit: {
    isSatisfied: (_flight, item, slot) => isWithinLimit(item.volume, item.pieces, getMaxVolume(slot)),
    explain: ({ units }, item, slot) =>
      `${describePiece(item)} fills ${describeExcess(slot, formatPair((item.volume ?? 0) / item.pieces, getMaxVolume(slot), units.volume))}`,
    shortReason: "it is too large for",
  },
  checkSlot({ flight }, slot, loads) {
    const max = getMaxVolume(slot);
    const loadsWithVolume = loads.filter((load) => load.item.volume !== undefined);
    if (max === undefined || loadsWithVolume.length === 0) {
      return [];
    }
    const subject = createSubject(slot.id, "holdVolume", loadsWithVolume, flight.units.volume);
    const volume = sumBy(loadsWithVolume, ({ item, pieces }) =>
      prorateByPieces(item.volume ?? 0, item, pieces),
    );
    return [checkMaximum(subject, volume, max, () => `The volume in hold ${slot.id}`)];
  },
  reportUnchecked: (leg) => reportLoads(leg, "volume.missing", isVolumeMissing),
};
