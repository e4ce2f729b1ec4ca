// The fast path for JSON. It has no line numbers, so a file with errors is parsed again as a tree.

import { DiagnosticCollector } from "../../domain/diagnostic-collector.ts";
import { checkSize } from "../../domain/shape/size.ts";
import { MAX_NESTING, MAX_VALUES } from "../limits.ts";
import type { RawInput } from "../types.ts";
import { detectDataKind } from "./kind.ts";
import { createNestingError, createValueCountError } from "./tree.ts";

/** Up to this length, building a tree takes a fraction of a second. */
const MAX_FAST_TREE_LENGTH = 250_000;

/** Rejects text that exceeds the size limits, before parsing it. Returns the number of keys in `text`. */
function checkJsonLimits(text: string): number {
  let keyCount = 0;
  let valueCount = 0;
  let depth = 0;
  let line = 1;
  let isInString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (isInString) {
      index += character === "\\" ? 1 : 0;
      isInString = character !== '"';
    } else if (character === '"') {
      isInString = true;
    } else if (character === "\n") {
      line++;
    } else if (character === ":") {
      keyCount++;
    } else if (character === ",") {
      valueCount++;
    } else if (character === "}" || character === "]") {
      depth--;
    } else if (character === "{" || character === "[") {
      valueCount++;
      depth++;
      if (depth > MAX_NESTING) {
        throw createNestingError(line);
      }
    }
  }
  if (valueCount > MAX_VALUES) {
    throw createValueCountError();
  }
  return keyCount;
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) {
    return 0;
  }
  const members = Object.values(value);
  let keyCount = Array.isArray(value) ? 0 : members.length;
  for (const member of members) {
    keyCount += countKeys(member);
  }
  return keyCount;
}

/** Undefined if `text` is not JSON or has a duplicate key, which `JSON.parse` would accept. */
export function tryParseJson(text: string): unknown {
  const sourceKeyCount = checkJsonLimits(text);
  try {
    const data: unknown = JSON.parse(text);
    return countKeys(data) === sourceKeyCount ? data : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Returns a `RawInput` without line numbers for a long file that exceeds `INPUT_LIMITS`, which validation will reject.
 */
export function detectOversizedInput(text: string): RawInput | undefined {
  const parsed = tryParseJson(text);
  const data = Array.isArray(parsed) ? { load: parsed } : parsed;
  if (text.length <= MAX_FAST_TREE_LENGTH || checkSize(data, new DiagnosticCollector().root)) {
    return undefined;
  }
  return { kind: detectDataKind(data), data, locate: (diagnostic) => diagnostic, diagnostics: [] };
}
