// Parses a section title into the flight, destination, category or offload status of the rows below it.

import { isSameFlightNumber } from "../../../domain/flight-number.ts";
import { parseDateCandidates, parseMonthName } from "../../dates.ts";
import type { FlightContext, FlightReference } from "../../types.ts";
import {
  createWordSet,
  findCategory,
  findOffloadPhrase,
  hasBulkKeyword,
  parseLoadStatus,
  splitWords,
} from "../names/keywords.ts";

/** The attributes shared by the rows of one section. */
export interface ListSection {
  flight?: FlightReference;
  to?: string;
  category?: string;
  isBulk?: boolean;
  /** The title that marks the rows as offloaded. */
  offloadStatus?: string;
}

/** Each `topic` is one way to divide a list. A title may cover several topics. */
export type SectionTitle = { topic: "flight" | "status" | "destination" | "kind"; attributes: ListSection }[];

const FLIGHT_WORD = /(?:\b(?:flight|flt|flug|vol|vuelo)|航班号?)(?: (?:no|nr|number))?[ .:：#]*$/i;
const OTHER_FLIGHT_WORD =
  /\b(?:ex|from|inbound|transfer|connecting|onto|to|for onward|von|aus|de)(?: flight| flt)?[ .:]*$/i;
const FLIGHT_DESIGNATOR =
  /(?<![A-Z\d-])([A-Z]{3}|[A-Z][A-Z\d]|\d[A-Z]) ?(\d{1,4}[A-Z]?)(?![A-Z\d]|[.-]\d\d?[.-]\d)/gi;
const DATE_IN_TEXT =
  /\d{4}[-/年]\d\d?[-/月]\d\d?|\d\d?[./-]\d\d?[./-]\d{2,4}|\d\d?[ -]?[a-z]{3,9}[ -]?(?:\d{4}|\d\d)(?![\d:])/i;
const DAY_AFTER_FLIGHT = /^(?:\/(\d\d)(?![\d./-])|[ /,-]{1,3}(?=\d\d[A-Z]{3}\b)(\d\d))([A-Z]{3})?/i;

const DESTINATION_WORDS = createWordSet(
  "for to dest destination destn unload unloading offload at nach fur ziel pour vers para destino 目的站 目的地 至",
);
const KIND_WORDS = createWordSet(
  "uld ulds pallet pallets container containers main lower upper deck maindeck lowerdeck md ld belly fwd aft forward " +
    "hold transit joining local transfer through originating paletten palettes conteneurs contenedores hauptdeck unterdeck 集装器 主舱 下舱",
);
const FILLER_WORDS = createWordSet(
  "load loads loading items item units section information info details list the and in en a only below following station stn ladung",
);

export function findAirlineCode({ flight = "" }: FlightContext): string | undefined {
  return /^(?:[A-Z]{3}|..)/.exec(flight)?.[0];
}

function findDate(text: string, expectedDate: string | undefined): string | undefined {
  const dates = parseDateCandidates(DATE_IN_TEXT.exec(text)?.[0] ?? "");
  return dates.length === 1 ? dates[0] : dates.find((date) => date === expectedDate);
}

/**
 * A designator counts as a flight number, instead of a gate or an aircraft type, only if the preceding word, its
 * airline code or a following date indicates so.
 */
export function findFlightInText(text: string, context: FlightContext): FlightReference | undefined {
  const airlineCode = findAirlineCode(context);
  const matches = [...text.matchAll(FLIGHT_DESIGNATOR)].flatMap((match) => {
    const { 0: designator, 1: letters, 2: number, index } = match;
    const before = text.slice(Math.max(0, index - 30), index);
    const after = text.slice(index + designator.length);
    const [, afterSlash, day = afterSlash, month] = DAY_AFTER_FLIGHT.exec(after) ?? [];
    const isLikely = !airlineCode && /^[A-Z]{2}$/.test(letters) && number.length > 1 && letters !== "MD";
    const isFlight =
      FLIGHT_WORD.test(before) ||
      letters.toUpperCase() === airlineCode ||
      isLikely ||
      (day !== undefined && /^[A-Z\d]{2}$/.test(letters));
    if (!isFlight || OTHER_FLIGHT_WORD.test(before)) {
      return [];
    }
    const date = /print|creat|issued/i.test(after) ? undefined : findDate(after, context.date);
    const partialDate =
      date || !day ? {} : { day: Number(day), month: (month && parseMonthName(month)) || undefined };
    return { flight: (letters + number).toUpperCase(), date, ...partialDate };
  });
  return matches.find(({ flight }) => isSameFlightNumber(flight, context.flight ?? "")) ?? matches[0];
}

function findDestination(text: string, words: string[], { stops }: FlightContext): string | undefined {
  const routeStops = stops.slice(1).filter((stop) => words.includes(stop.toLowerCase()));
  const labelledCode = words.find(
    (word, index) =>
      DESTINATION_WORDS.has(words[index - 1]) &&
      /^[a-z]{3}$/.test(word) &&
      text.includes(word.toUpperCase()) &&
      !KIND_WORDS.has(word) &&
      !FILLER_WORDS.has(word),
  );
  const hasOriginWord = words.some((word) => ["from", "ex", "origin"].includes(word));
  return new Set(routeStops).size > 1 || hasOriginWord
    ? undefined
    : (routeStops[0] ?? (words.length < 4 ? labelledCode?.toUpperCase() : undefined));
}

/**
 * Returns undefined if `text` is not a title. Unless `isStrict`, a title may have additional words, as in `Offloaded
 * due to weight` or `JFK - New York`.
 */
export function parseSectionTitle(
  text: string,
  context: FlightContext,
  isStrict = false,
): SectionTitle | undefined {
  const offload = findOffloadPhrase(text);
  const to = findDestination(text, splitWords(text), context);
  // `Offload at JFK` names a destination, and `Offloaded ex XX408` names an earlier flight.
  const isOffloaded =
    offload && !(to && /^offload /i.test(text)) && !/^(?:from|ex|none|nil|0)\b/.test(offload.after);
  const words = splitWords(isOffloaded ? `${offload.before} ${offload.after}` : text);
  const isKind = (word: string): boolean =>
    KIND_WORDS.has(word) || hasBulkKeyword(word) || findCategory(word) !== undefined;
  const isKnownWord = (word: string): boolean =>
    isKind(word) || DESTINATION_WORDS.has(word) || FILLER_WORDS.has(word) || word === to?.toLowerCase();
  const areAllWordsKnown = words.every(isKnownWord);
  if (isOffloaded && (isStrict ? areAllWordsKnown : splitWords(offload.before).every(isKnownWord))) {
    return [{ topic: "status", attributes: { offloadStatus: text } }];
  }
  const flight = findFlightInText(text, context);
  if (flight) {
    return [{ topic: "flight", attributes: { flight } }];
  }
  if (parseLoadStatus(text) === "loaded") {
    return [{ topic: "status", attributes: {} }];
  }
  // Text after a dash, a colon or a bracket is often an annotation: `JFK - New York`, `Mail (2 ULDs)`.
  const [prefix, annotation] = text.replace(/^\W+/, "").split(/ [-–] |[(:,]/, 2);
  if (!areAllWordsKnown) {
    const startsWithAirport =
      to && !offload && splitWords(text).find((word) => !DESTINATION_WORDS.has(word)) === to.toLowerCase();
    const prefixTitle =
      annotation === undefined || offload ? undefined : parseSectionTitle(prefix, context, true);
    return isStrict
      ? undefined
      : (prefixTitle ?? (startsWithAirport ? [{ topic: "destination", attributes: { to } }] : undefined));
  }
  const kind = { category: findCategory(text), isBulk: hasBulkKeyword(text) || undefined };
  const title: SectionTitle = [
    ...(to ? [{ topic: "destination" as const, attributes: { to } }] : []),
    ...(words.some(isKind) ? [{ topic: "kind" as const, attributes: kind }] : []),
  ];
  return title.length > 0 ? title : undefined;
}
