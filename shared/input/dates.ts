// Parses the date formats that people and spreadsheets use.

import type { FlightReference } from "./types.ts";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

const DAY_MILLISECONDS = 86_400_000;
/** The serial days of 2000 to 2099. Any other number is unlikely to be a date. */
const SERIAL_DAY_RANGE = { first: 36_526, last: 73_050 };
const DAYS_FROM_1900_TO_1904 = 1462;

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME = /(?:t|,? )\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|lt|[-+]\d\d(?::?\d\d)?)?$/;

function buildIsoDate(year: string, month: number | string, day: string): string[] {
  const fullYear = year.length === 2 ? `20${year}` : year;
  const iso = `${fullYear}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = Date.parse(iso);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(iso) ? [iso] : [];
}

export function parseMonthName(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** The first pattern that matches applies. A pattern with `first` and `second` has day and month in either order. */
const DATE_FORMATS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<year>20\d\d)(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4}|\d\d)$/,
  /^(?<first>\d\d?)[-/](?<second>\d\d?)(?:\/|-(?=\d{4}))(?<year>\d{4}|\d\d)$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/. ]{0,2}(?<name>[a-z]{3,9})[-/., ]{0,2}(?<year>\d{4}|\d\d)$/,
  /^(?<name>[a-z]{3,9})[-. ]{1,2}(?<day>\d\d?)(?:st|nd|rd|th)?[-, ]{1,2}(?<year>\d{4})$/,
  /^(?<year>\d{4})[- ](?<name>[a-z]{3,9})[- ](?<day>\d\d?)$/,
];

/** Converts a spreadsheet's serial day, whose fraction is the time of day. Empty if it is out of range. */
export function convertSerialDate(serialDay: number, is1904System = false): string[] {
  const day = Math.floor(serialDay) + (is1904System ? DAYS_FROM_1900_TO_1904 : 0);
  if (!(day >= SERIAL_DAY_RANGE.first && day <= SERIAL_DAY_RANGE.last)) {
    return [];
  }
  // Day 0 is 30 December 1899, because spreadsheets treat 1900 as a leap year.
  return [new Date(Date.UTC(1899, 11, 30) + day * DAY_MILLISECONDS).toISOString().slice(0, 10)];
}

/** The possible dates of `text`, as `YYYY-MM-DD`. There are two if the order of day and month is ambiguous. */
export function parseDateCandidates(text: string, is1904System = false): string[] {
  const date = text
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/[年月]/g, "-")
    .replace("日", "")
    .replace(WEEKDAY, "")
    .replace(TIME, "");
  if (/^\d{5}(?:[.,]\d+)?$/.test(date)) {
    return convertSerialDate(Number.parseInt(date, 10), is1904System);
  }
  for (const pattern of DATE_FORMATS) {
    const { year, month, name, day, first, second } = pattern.exec(date)?.groups ?? {};
    if (first) {
      return [...new Set([...buildIsoDate(year, second, first), ...buildIsoDate(year, first, second)])];
    }
    if (year) {
      return buildIsoDate(year, month ?? parseMonthName(name), day);
    }
  }
  return [];
}

/** The day and the month of a date without its year, such as `01MAR`. */
export function parseDayAndMonth(text: string): Pick<FlightReference, "day" | "month"> {
  const [, day, name = ""] = /^(\d\d?)[ -]?([a-z]{3,9})$/i.exec(text) ?? [];
  return day && parseMonthName(name) ? { day: Number(day), month: parseMonthName(name) } : {};
}

/** Whether `date` matches every date field of `list`. A list without date fields matches any date. */
export function matchesDate(list: FlightReference, date: string): boolean {
  const [, month, day] = date.split("-").map(Number);
  return (list.date ?? date) === date && (list.day ?? day) === day && (list.month ?? month) === month;
}
