// Formats user text and numbers for messages.

const MAX_QUOTE_LENGTH = 60;
const MAX_LIST_LENGTH = 24;
const MAX_ABBREVIATED_NAME_COUNT = 6;

/** Quotes and truncates `text`, and escapes control characters that a terminal would interpret. */
export function quote(text: string): string {
  const truncated = text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}...` : text;
  return JSON.stringify(truncated).replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Rounds to 9 significant digits, to remove the rounding error of unit conversions. */
export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(9)));
}

export function formatList(names: readonly string[], conjunction: "and" | "or" = "and"): string {
  if (names.length > MAX_LIST_LENGTH) {
    return `${names.slice(0, MAX_LIST_LENGTH).join(", ")} ${conjunction} ${names.length - MAX_LIST_LENGTH} more`;
  }
  return names.length < 2
    ? names.join("")
    : `${names.slice(0, -1).join(", ")} ${conjunction} ${names.at(-1)}`;
}

/** Replaces the end of a long list by an entry such as "295 more", so that hundreds of bags do not fill a document. */
export function abbreviateNames(names: readonly string[]): readonly string[] {
  const listedCount = MAX_ABBREVIATED_NAME_COUNT - 1;
  return names.length > MAX_ABBREVIATED_NAME_COUNT
    ? [...names.slice(0, listedCount), `${names.length - listedCount} more`]
    : names;
}
