// Teletype limits: 63 columns per line and 60 lines per part. Long content wraps or continues, and is never truncated.

import { wrapText } from "../text/plain.ts";
import { toField, toTypeBText } from "./characters.ts";

export const MAX_LINE_LENGTH = 63;
const MAX_PART_LINES = 60;
/** Maximum length of a registration or version in a message's flight line. */
const NAME_WIDTH = 12;

/** Lines that are kept in the same part. */
export type Paragraph = string[];

/** Wraps `text` and prefixes every line, so that user input can never start a line. */
export function wrapWithPrefix(
  text: string,
  prefix: string,
  continuationPrefix = prefix,
  columns = MAX_LINE_LENGTH,
): Paragraph {
  const lines = wrapText(toTypeBText(text), columns - prefix.length);
  return lines.map((line, index) => (index === 0 ? prefix : continuationPrefix) + line);
}

/** Concatenates `fields`, which include their separators, and breaks lines only between fields. */
export function wrapFields(fields: string[]): Paragraph {
  const lines: string[] = [];
  for (const field of fields) {
    const lastLine = lines.at(-1);
    if (lastLine !== undefined && lastLine.length + field.length <= MAX_LINE_LENGTH) {
      lines[lines.length - 1] = lastLine + field;
    } else {
      lines.push(field);
    }
  }
  return lines;
}

type NameField = { field: string; overflow: Paragraph };

/**
 * Converts a registration or version to a field without punctuation. If the field is longer than `width`, it holds
 * `placeholder` and the full name goes in an SI line.
 */
export function formatNameField(label: string, name = "", width = NAME_WIDTH, placeholder = ""): NameField {
  const field = toField(name).replaceAll("-", "");
  return field.length <= width
    ? { field, overflow: [] }
    : { field: placeholder, overflow: wrapWithPrefix(name, `SI ${label} `) };
}

/** Splits a line that is too long, which only an extremely large number can cause. */
function splitLongLine(line: string): string[] {
  const trimmed = line.trimEnd();
  return trimmed.length <= MAX_LINE_LENGTH
    ? [trimmed]
    : [trimmed.slice(0, MAX_LINE_LENGTH), ...splitLongLine(`+${trimmed.slice(MAX_LINE_LENGTH)}`)];
}

/** A paragraph is split across parts only if it has more than `maxLines` lines. */
function splitIntoParts(paragraphs: Paragraph[], maxLines: number): string[][] {
  const parts: string[][] = [[]];
  const chunks = paragraphs.flatMap((lines) =>
    lines.length <= maxLines ? [lines] : lines.map((line) => [line]),
  );
  for (const lines of chunks) {
    if (parts[parts.length - 1].length + lines.length > maxLines) {
      parts.push([]);
    }
    parts[parts.length - 1].push(...lines);
  }
  return parts;
}

/** Repeats `heading` in every part, so that each part can be identified on its own. */
export function buildMessage(heading: string[], body: Paragraph[]): string {
  const headingLines = heading.flatMap(splitLongLine);
  const paragraphs = body.map((lines) => lines.flatMap(splitLongLine));
  const allLines = [...headingLines, ...paragraphs.flat()];
  if (allLines.length <= MAX_PART_LINES) {
    return `${allLines.join("\n")}\n`;
  }
  // Reserve two lines per part, for the END PART line and the blank separator.
  const parts = splitIntoParts(paragraphs, MAX_PART_LINES - headingLines.length - 2);
  const footers = parts.map((_, index) => `END PART ${index + 1} OF ${parts.length}\n`);
  return parts.map((lines, index) => [...headingLines, ...lines, footers[index]].join("\n")).join("\n");
}
