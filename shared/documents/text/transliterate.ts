// Transliterates text to a document's character set, without changing the meaning of any number.

import anyAscii from "any-ascii";
import { toSingleLine } from "./plain.ts";

/** Matches a complete superscript exponent, or any other single non-ASCII character. */
const NON_ASCII_PATTERN = /([⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+)|[^ -~]/gu;

/** Drops a lone combining mark. Any other character without a transliteration becomes "?". */
function toAscii(characters: string): string {
  return anyAscii(characters) || (/\p{M}/u.test(characters) ? "" : "?");
}

/** `before` and `after` are the characters adjacent to `character`. */
function toAsciiInContext(before: string, character: string, after: string): string {
  const [followsDigit, precedesDigit] = [before, after].map((neighbour) => /\p{N}/u.test(neighbour));
  // Greek mu would become "m", turning micrograms into milligrams.
  if (character === "μ" && !/\p{Script=Greek}/u.test(before + after)) {
    return "u";
  }
  // A middle dot between digits is ambiguous: it may be a decimal point or a multiplication sign.
  if (/[·⋅∙•]/.test(character) && followsDigit && precedesDigit) {
    return "(dot)";
  }
  const replacement = character === "‰" ? " per mille" : toAscii(character);
  if (/\p{Nd}/u.test(character)) {
    return replacement;
  }
  // Separate generated digits from adjacent digits, so that 1½ does not become 11/2.
  const prefix = followsDigit && /^\d/.test(replacement) ? " " : "";
  return prefix + replacement + (precedesDigit && /\d$/.test(replacement) ? " " : "");
}

/**
 * Converts `text` to one line of printable ASCII and the characters that `isSupported` accepts. For example, "Łódź"
 * becomes "Lodz" and "10⁹" becomes "10^9".
 */
export function transliterate(
  text: string,
  isSupported: (character: string) => boolean = () => false,
): string {
  const line = toSingleLine(text).normalize("NFC").replace(/\s/g, " ");
  return line.replace(NON_ASCII_PATTERN, (match: string, exponent: string | undefined, offset: number) => {
    if ([...match].every(isSupported)) {
      return match;
    }
    const [before, after] = [line.charAt(offset - 1), line.charAt(offset + match.length)];
    if (exponent === undefined) {
      return toAsciiInContext(before, match, after);
    }
    // After a unit, as in m², the exponent is conventionally written as a plain digit.
    return (/\p{L}/u.test(before) ? "" : "^") + toAscii(exponent) + (/\p{N}/u.test(after) ? " " : "");
  });
}
