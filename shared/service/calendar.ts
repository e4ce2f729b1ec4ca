const DAY_MS = 24 * 60 * 60 * 1000;

/** Intl accepts abbreviations that IANA does not, with surprising meanings: BST is Dhaka and IST is Kolkata. */
const IANA_THREE_LETTERS = /^(CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)$/;

/** Returns the IANA form of `name`, or undefined for an offset, an abbreviation or an unknown name. */
export function toIanaTimeZone(name: string): string | undefined {
  let resolvedName: string;
  try {
    resolvedName = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
  // Intl resolves aliases to one canonical name, so only that name's letter case can be corrected.
  const zone = resolvedName.toLowerCase() === name.toLowerCase() ? resolvedName : name;
  const isIanaName =
    zone.length === 3 ? IANA_THREE_LETTERS.test(zone) : !/^[^A-Z]|\/[a-z]|^SystemV/.test(zone);
  return isIanaName ? zone : undefined;
}

/** The calendar date in `timeZone` at `instant`, plus `daysAhead` days, as `YYYY-MM-DD`. */
export function formatDateInZone(timeZone: string, instant: Date, daysAhead = 0): string {
  const format = new Intl.DateTimeFormat("en", {
    timeZone,
    year: "numeric",
    month: "numeric",
    day: "numeric",
  });
  const parts = format.formatToParts(instant).map(({ type, value }) => [type, Number(value)] as const);
  const { year, month, day } = Object.fromEntries(parts);
  // Add the days in UTC, which has no daylight saving transitions.
  return new Date(Date.UTC(year, month - 1, day) + daysAhead * DAY_MS).toISOString().slice(0, 10);
}
