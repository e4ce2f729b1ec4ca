// Detects a file's format from its content.

import { createDiagnostic, type Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import { createInputError } from "../domain/errors.ts";
import { decodeText, findLineNumber } from "./decode.ts";
import { MAX_INPUT_BYTES } from "./limits.ts";
import { createSizeError } from "./types.ts";

type TextFormat = "json" | "yaml" | "cpm" | "uws" | "csv";

export type DetectedContent = { format: "xlsx"; bytes: Uint8Array } | { format: TextFormat; text: string };

const UNSUPPORTED_SIGNATURES = [
  ["%PDF", "file.pdf"],
  ["\xd0\xcf\x11\xe0", "file.legacyWorkbook"],
  ["\x89PNG", "file.image"],
  ["\xff\xd8\xff", "file.image"],
  ["{\\rtf", "file.richText"],
  ["\x1f\x8b", "file.compressed"],
] as const;

// `{ version: 1 }` is YAML, and `[Draft] load list` is the title of a table.
const JSON_START = /^\s*(?:\{(?!\s*[A-Za-z'#])|\[\s*(?:[[\]{"]|\d+[,\]]|$)|\/[/*])/;
const YAML_START = /^\s*(?:\{|%YAML|---[ \t]*(?:#|\n)|-\s+(?:\{|\w+:\s))/;
const YAML_FIELD =
  /^ {0,8}["']?(?:(?:legs|load|units|positions|uldTypes|dryOperating)["']? *: *(?:$|[[{#&])|version["']? *: +["']?\d+["']? *(?:$|#))/m;
const CPM_HEADING = /^[^\w\n]{0,20}(?:COR )?CPM(?:[ \t]*$|[ \t]+(?:\w+\/\d|\(?PART|COR))/im;
const UWS_HEADING = /^[^\w\n]{0,20}(?:COR )?UWS\b[^\n,;\t|]{0,60}$/im;
// A table may also have the title UWS, but its fields are not separated by slashes.
const UWS_LINE =
  /^[ \t]{0,20}(?:[-.]? ?[A-Z0-9][A-Z0-9 -]{2,15}\/ ?[A-Z0-9]{1,7} ?\/[^\n,;\t|]*|[-.]?NIL)$/im;
const CODE_FENCE = /^\s{0,20}```\w{0,10}[ \t]*\n/;
const CPM_LINE = /^[ \t]{0,20}(?:-[ \t]?[A-Z0-9-]{1,16}[ \t]?[/.]|[A-Z0-9]{3,10}\/\d\d)/im;
const CPM_START = /^\s*(?:[A-Z0-9]{3,10}\/\d\d[^\n,;\t]*\n\s*)?-[A-Z0-9-]{1,16}[/.]/i;
const LDM_HEADING = /^LDM[ \t]{0,20}\n[A-Z0-9]{3,10}\/\d\d/im;

function detectTextFormat(text: string): TextFormat {
  if (JSON_START.test(text)) {
    return "json";
  }
  if (YAML_FIELD.test(text) || YAML_START.test(text.replace(/^#.*/gm, ""))) {
    return "yaml";
  }
  if (UWS_HEADING.test(text) && UWS_LINE.test(text)) {
    return "uws";
  }
  if ((CPM_HEADING.test(text) && CPM_LINE.test(text)) || CPM_START.test(text)) {
    return "cpm";
  }
  return "csv";
}

/** Common in text pasted from a web page or an email. They look like spaces, but do not separate or indent. */
const UNICODE_SPACES = /[\u00a0\u2007\u2009\u202f\u3000]/g;
const UNICODE_SPACE_IN_SYNTAX = /(?:^[ \t-]{0,80}|[:,{[] ?)[\u00a0\u2007\u2009\u202f\u3000]/m;

/** Reports a Unicode space in a syntactic position, which is the likely cause if the JSON or YAML is rejected. */
export function findUnicodeSpace(text: string): Diagnostic | undefined {
  const line = findLineNumber(text, UNICODE_SPACE_IN_SYNTAX);
  return line ? createDiagnostic("file.noBreakSpace", {}, { location: { line } }) : undefined;
}

export function detectContent(bytes: Uint8Array): DetectedContent {
  if (bytes.length > MAX_INPUT_BYTES) {
    throw createSizeError("bytes", MAX_INPUT_BYTES);
  }
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  if (start.startsWith("PK\x03\x04") || start.startsWith("PK\x05\x06")) {
    return { format: "xlsx", bytes };
  }
  const unsupported = UNSUPPORTED_SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (unsupported) {
    throw createInputError(unsupported[1]);
  }
  const text = decodeText(bytes);
  if (!/\S/.test(text)) {
    throw createInputError("file.empty");
  }
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(text)) {
    throw createInputError("file.markup");
  }
  if (CODE_FENCE.test(text)) {
    throw createInputError("file.codeFence", {}, { location: { line: 1 } });
  }
  const format = detectTextFormat(text.replace(UNICODE_SPACES, " "));
  if (format === "csv" && LDM_HEADING.test(text)) {
    throw createInputError("file.loadMessage");
  }
  return { format, text };
}
