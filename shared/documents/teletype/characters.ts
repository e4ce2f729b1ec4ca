// The Type B character set is A-Z, 0-9, space and .,-/()':=+?

import { transliterate } from "../text/transliterate.ts";

/** No replacement may merge two numbers ("1;5" into "1,5") or turn inches into feet. */
const REPLACEMENTS = new Map([
  ['"', "''"],
  ["`", "'"],
  [";", ", "],
  ["!", ". "],
  ["_", " "],
  ["\\", " / "],
  ["|", " / "],
  ["*", " X "],
  ["^", " TO THE POWER "],
  ["~", " ABOUT "],
  ["$", " DOLLAR "],
  ["[", "("],
  ["]", ")"],
  ["{", "("],
  ["}", ")"],
  ["&", " AND "],
  ["%", " PCT "],
  ["@", " AT "],
  ["#", " NO "],
  ["<", " LT "],
  [">", " GT "],
]);

/** Converts `text` to one Type B line. ZCZC and NNNN are split, since they start and end a transmission. */
export function toTypeBText(text: string): string {
  return transliterate(text)
    .toUpperCase()
    .replace(/(?<=\d ?)~(?= ?[-+]?\d)/g, " TO ")
    .replace(/[^A-Z0-9 .,\-/()':=+?]/g, (character) => REPLACEMENTS.get(character) ?? "?")
    .replace(/ZCZ(?=C)|NNN(?=N)/g, "$& ")
    .replace(/ +/g, " ")
    .trim();
}

/** Converts `name` to one message field, replacing every possible field separator. */
export function toField(name: string): string {
  return transliterate(name)
    .trim()
    .toUpperCase()
    .replace(/[^A-Z0-9-]/g, "-");
}
