import type { Slot, StateName } from "../domain/aircraft.ts";
import type { Flight } from "../domain/flight.ts";
import { abbreviateNames, formatList as listInFull } from "../domain/format.ts";

export const STATE_LABELS: Record<StateName, string> = {
  zeroFuel: "zero fuel",
  taxi: "taxi",
  takeOff: "take-off",
  landing: "landing",
};

const MAX_DECIMALS = 20;

/** The number of decimals that show `value` to `digits` significant digits. */
function countDecimals(value: number, digits: number): number {
  return value === 0 ? 0 : Math.min(digits - 1 - Math.floor(Math.log10(Math.abs(value))), MAX_DECIMALS);
}

/**
 * Rounds to one decimal, or to three if `unit` is metres. More decimals are used for a small `value`, or to make
 * `difference` from another value visible.
 */
export function roundForDisplay(value: number, unit?: string, difference = 0): number {
  const decimals = Math.max(unit === "m" ? 3 : 1, countDecimals(value, 2), countDecimals(difference, 1));
  return Number(value.toFixed(decimals));
}

export function formatRounded(value: number, unit?: string, difference = 0): string {
  return String(roundForDisplay(value, unit, difference));
}

export function formatWithUnit(value: number, unit: string | undefined, difference = 0): string {
  const text = formatRounded(value, unit, difference);
  return unit === undefined ? text : `${text} ${unit === "pcs" && text === "1" ? "pc" : unit}`;
}

/** Formats `A, B and C`, abbreviating a long list. */
export function formatShortList(names: Iterable<string>): string {
  return listInFull(abbreviateNames([...names]));
}

export function formatLegName(flight: Flight, legIndex: number): string {
  return `${flight.legs[legIndex].from}-${flight.legs[legIndex].to}`;
}

export function formatSlotName(slot: Slot): string {
  return `${slot.kind} ${slot.id}`;
}

/** A sentence to append if the slot has a missing restraint, or "". */
export function formatRestraintNote({ id, missingRestraint }: Slot): string {
  return missingRestraint === undefined ? "" : ` ${id} lacks the restraint ${missingRestraint}.`;
}
