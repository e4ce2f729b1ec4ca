import { isUtf8 } from "node:buffer";
import { utf8, utf16be, utf16le, windows1252 } from "iconv-lite/codecs";
import { createDiagnostic, type Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import { createInputError } from "../domain/errors.ts";

/** Decodes UTF-8, UTF-16 or Windows-1252 text, and normalises line ends to LF. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = bytes[0] === 0xfe || bytes[0] === 0 ? utf16be : utf16le;
  const text = (bytes.includes(0) ? utf16 : isUtf8(bytes) ? utf8 : windows1252).decode(bytes);
  // Binary data, damaged UTF-8 with its byte-order mark, or UTF-16 that ends inside a character.
  if (/\0|^ï»¿|\ufffd$/.test(text)) {
    throw createInputError("file.notText");
  }
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS programs end a file with \x1a.
  return text.replace(/^\ufeff+|\x1a$/g, "").replace(/\r\r\n|\r\n?/g, "\n");
}

/** Four different non-ASCII characters of Latin-1 in a row, or a two-byte UTF-8 sequence decoded as Latin-1. */
const GARBLED_TEXT = /([¡-ÿ])(?!\1)[¡-ÿ]{3}|Ã[¡-¿]/;

/** The 1-based number of the first line that matches `pattern`. */
export function findLineNumber(text: string, pattern: RegExp): number | undefined {
  const offset = text.search(pattern);
  return offset < 0 ? undefined : text.slice(0, offset).split("\n").length;
}

/** A file does not declare its code page, so only garbled text shows that it is not Windows-1252. */
export function checkEncoding(text: string): Diagnostic[] {
  const line = findLineNumber(text, GARBLED_TEXT);
  return line ? [createDiagnostic("file.garbledText", { line }, { location: { line } })] : [];
}
