// Display formatting. Rounding never hides a violation or overstates a margin.

import { roundDown, roundUp } from "../shared/documents/model/rounding.ts";
import type { Flight, Item } from "../shared/domain/flight.ts";
import type { Check, PlanCg } from "../shared/domain/plan.ts";
import { RELATIVE_EPSILON } from "../shared/domain/tables.ts";
import type { LengthUnit } from "../shared/domain/units.ts";

/** Smaller differences are within the checker's floating-point tolerance. */
const MAX_DECIMALS = 10;

// Cached, because constructing a format is slow and a drag formats hundreds of numbers per frame.
const NUMBER_FORMATS = Array.from(
  { length: MAX_DECIMALS + 1 },
  (_, decimals) =>
    new Intl.NumberFormat("en-GB", {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      signDisplay: "negative",
    }),
);

const ARM_DECIMALS: Record<LengthUnit, number> = { m: 3, cm: 1, in: 2 };

/** Separates thousands with a narrow space, because many locales use the comma as the decimal separator. */
export function formatDecimal(value: number, decimals = 0): string {
  return NUMBER_FORMATS[decimals].format(value).replaceAll(",", "\u202f").replace("-", "−");
}

/** Formats `value` with up to three decimals and no trailing zeros. */
export function formatUpToThousandths(value: number): string {
  return formatDecimal(value, 3).replace(/\.?0+$/, "");
}

export function formatRoundedDown(value: number, decimals = 0): string {
  const scale = 10 ** decimals;
  const scaled = value * scale;
  return formatDecimal(Math.floor(scaled + RELATIVE_EPSILON * Math.abs(scaled)) / scale, decimals);
}

/** Returns the decimals needed to display `a` and `b` as different numbers, if they differ. */
export function countDistinguishingDecimals(a: number, b: number, minDecimals = 0): number {
  let decimals = minDecimals;
  while (a !== b && decimals < MAX_DECIMALS && formatDecimal(a, decimals) === formatDecimal(b, decimals)) {
    decimals += 1;
  }
  return decimals;
}

function getDefaultDecimals({ actual, limit, unit }: Check): number {
  const magnitude = Math.max(Math.abs(actual), Math.abs(limit));
  if (unit === "% MAC") {
    return 1;
  }
  if (unit === "m" || unit === "cm" || unit === "in") {
    return ARM_DECIMALS[unit];
  }
  if (magnitude >= 100 || (Number.isInteger(actual) && Number.isInteger(limit))) {
    return 0;
  }
  return magnitude < 10 ? 2 : 1;
}

/** Rounds as the loadsheet does: a limit inward, a load toward its limit, a CG to the nearest value within it. */
function roundPassedCheck(check: Check, decimals: number): [actual: number, limit: number] {
  const isMinimum =
    check.margin > 0
      ? check.actual > check.limit
      : check.kind === "counterbalance" || check.kind === "minWeight" || check.side === "forward";
  // Negate a minimum to treat it as a maximum.
  const scale = (isMinimum ? -1 : 1) * 10 ** decimals;
  const limit = roundDown(check.limit * scale);
  const round = check.kind === "envelope" ? Math.round : roundUp;
  return [Math.min(round(check.actual * scale), limit) / scale, limit / scale];
}

export function formatCheckValues(check: Check): { actual: string; limit: string; margin: string } {
  const minDecimals = getDefaultDecimals(check);
  const decimals = check.ok
    ? minDecimals
    : countDistinguishingDecimals(check.actual, check.limit, minDecimals);
  const [actual, limit] = check.ok ? roundPassedCheck(check, decimals) : [check.actual, check.limit];
  return {
    actual: formatDecimal(actual, decimals),
    limit: formatDecimal(limit, decimals),
    // A check that passes only within the tolerance has a margin of 0, not a negative margin.
    margin: formatRoundedDown(check.ok ? Math.max(check.margin, 0) : check.margin, decimals),
  };
}

export interface CgDisplayScale {
  notation: "mac" | "arm";
  unit: string;
  decimals: number;
  getValue(cg: PlanCg): number;
}

/** Uses % MAC if the aircraft has a MAC, otherwise the arm. */
export function getCgScale(flight: Flight): CgDisplayScale {
  if (flight.aircraft.mac) {
    return { notation: "mac", unit: "% MAC", decimals: 1, getValue: (cg) => cg.mac as number };
  }
  const unit = flight.units.length;
  return { notation: "arm", unit, decimals: ARM_DECIMALS[unit], getValue: (cg) => cg.arm };
}

export function formatLength(value: number, unit: LengthUnit): string {
  return `${formatDecimal(value, ARM_DECIMALS[unit])} ${unit}`;
}

export function formatQuantity(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatRoute(legs: { from: string; to: string }[]): string {
  return [legs[0].from, ...legs.map((leg) => leg.to)].join("–");
}

/** Returns undefined for empty `text`, and NaN for invalid or ambiguous text such as `3,079` or `3.079`. */
export function parseNumberInput(text: string): number | undefined {
  const digits = text.replace(/\s/g, "").replace("−", "-");
  if (digits === "") {
    return undefined;
  }
  const mayBeThousands = /^-?[1-9]\d{0,2}\.\d{3}$/.test(digits);
  return /^-?\d+(\.\d+)?$/.test(digits) && !mayBeThousands ? Number(digits) : Number.NaN;
}

/** The inverse of `parseNumberInput`. */
export function formatNumberInput(value: number | undefined): string {
  const digits = String(value ?? "");
  return Number.isNaN(parseNumberInput(digits)) && /\.\d{3}$/.test(digits) ? `${digits}0` : digits;
}

/** Spells out the month, because the order of day and month in a date input depends on the browser's locale. */
function formatUtcDate(instant: string | number, options: Intl.DateTimeFormatOptions): string {
  const format = { timeZone: "UTC", day: "numeric", month: "short", ...options } as const;
  return new Date(instant).toLocaleString("en-GB", format).replace(",", "");
}

export function formatDay(date: string): string {
  return formatUtcDate(date, { weekday: "short", year: "numeric" });
}

/** Formats `instant` as `14:35Z`. */
export function formatTimeOfDay(instant: string | number): string {
  return `${new Date(instant).toISOString().slice(11, 16)}Z`;
}

export function capitaliseFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Uses UTC, as the documents do. */
export function formatTimestamp(instant: string | number): string {
  return `${formatUtcDate(instant, { hour: "2-digit", minute: "2-digit" })}Z`;
}

export function formatItemWeight({ units }: Flight, { weight }: Item): string {
  return `${formatUpToThousandths(weight)} ${units.weight}`;
}

export function joinTruthy(parts: unknown[], separator = ", "): string {
  return parts.filter(Boolean).join(separator);
}
