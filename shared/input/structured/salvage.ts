import type { FlightIdentity } from "../../domain/errors.ts";
import { extractIdentity } from "../../domain/parse.ts";

function findFirstValue(key: string, text: string): string | undefined {
  // Require a terminator, because the text may be truncated inside the value.
  const pattern = `(?:^|[\\s{,])["']?${key}["']? ?: {0,9}["']?([\\w -]{2,20}?)(?:["',}]| *[#\\n])`;
  return new RegExp(pattern).exec(text)?.[1];
}

/**
 * Extracts the flight identity from malformed JSON or YAML, so that the flight's previous plan does not remain current.
 */
export function salvageIdentity(text: string): FlightIdentity | undefined {
  const legs = /\blegs["']? ?:/.exec(text);
  const from = legs ? findFirstValue("from", text.slice(legs.index)) : undefined;
  const [flight, date] = [findFirstValue("flight", text), findFirstValue("date", text)];
  return extractIdentity({ flight, date, legs: [{ from }] });
}
