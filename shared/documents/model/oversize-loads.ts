// Ramp instructions for a load that overhangs, is floating, has an off-centre CG or needs a minimum contact area.

import type { Aircraft, Slot } from "../../domain/aircraft.ts";
import type { Flight } from "../../domain/flight.ts";
import { listDistinct } from "./distinct.ts";
import type { PrintedPlacement } from "./load.ts";
import { findOriginalSlot } from "./slots.ts";

/**
 * Lists the fixed slots that an oversize load on `slot` blocks, in addition to those that a standard load would block.
 */
export function listCoveredSlots(aircraft: Aircraft, slot: Slot): Slot[] {
  if (!slot.oversizeLoad) {
    return [];
  }
  const baseExclusions = slot.oversizeLoad.floating ? [] : findOriginalSlot(aircraft, slot).excludes;
  const coveredSlots = slot.excludes
    .filter((index) => !baseExclusions.includes(index))
    .map((index) => aircraft.slots[index]);
  return coveredSlots.filter(({ id, oversizeLoad }) => !oversizeLoad && id !== slot.id);
}

export function hasOverhang({ oversizeLoad }: Slot): boolean {
  return oversizeLoad?.floating === false && (oversizeLoad.length ?? oversizeLoad.width) !== undefined;
}

export function describeOversizeLoad(flight: Flight, { item, slot }: PrintedPlacement): string[] {
  const unit = flight.units.length;
  const formatLength = (value: number): string => `${Number(Math.abs(value).toFixed(2))} ${unit}`;
  const { length, width, cgOffset, contactArea, floating } = item;
  const coveredIds = listDistinct(listCoveredSlots(flight.aircraft, slot).map(({ id }) => id));
  const side = floating?.lateralArm
    ? `, ${formatLength(floating.lateralArm)} ${slot.side} of the centre line`
    : "";
  return [
    floating &&
      `FLOATING: tie down on the ${floating.deck} deck, centred at arm ${floating.arm} ${unit}${side}`,
    hasOverhang(slot) && "OVERHANGS",
    length && `${formatLength(length)} long`,
    width && `${formatLength(width)} wide`,
    coveredIds.length > 0 && `keep ${coveredIds.join(" ")} empty`,
    cgOffset && `its CG must be ${formatLength(cgOffset)} ${cgOffset > 0 ? "AFT" : "FORWARD"} of its centre`,
    contactArea && `must bear on ${formatLength(contactArea)}2`,
  ].filter((detail) => typeof detail === "string");
}
