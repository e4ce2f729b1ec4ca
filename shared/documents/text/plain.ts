/**
 * Replaces line breaks and other control characters with spaces, and unencodable code points with "?". Removes format
 * characters, since a bidirectional override could reverse the digits that follow it.
 */
export function toSingleLine(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\p{Cs}\uFFFE\uFFFF]/gu, "?");
}

/** Wraps `words` into lines of at most `columns` characters. Only a word longer than a line is split. */
export function wrapWords(words: string[], columns: number): string[] {
  const width = Math.max(1, columns);
  const lines: string[] = [];
  for (const word of words) {
    const lastLine = lines.at(-1);
    if (lastLine !== undefined && lastLine.length + 1 + word.length <= width) {
      lines[lines.length - 1] = `${lastLine} ${word}`;
      continue;
    }
    for (let start = 0; start < word.length; start += width) {
      lines.push(word.slice(start, start + width));
    }
  }
  return lines;
}

export function wrapText(text: string, columns: number): string[] {
  return wrapWords(text.split(" ").filter(Boolean), columns);
}

export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
