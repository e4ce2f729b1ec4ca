// Loads the two PDF fonts once per process. They are small, so each is compressed once and embedded in full: subsetting
// for every document would take longer than the rest of the rendering.

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { deflateSync } from "node:zlib";
import { parse } from "opentype.js/dist/opentype.mjs";
import { transliterate } from "../text/transliterate.ts";
import { FONT_FILES } from "./font-files.ts";

export type FontWeight = keyof typeof FONT_FILES;

/** Lengths are in thousandths of the font size, as in PDF. */
export interface PdfFont {
  name: string;
  deflated: Uint8Array;
  byteLength: number;
  /** Glyph ids by code point. */
  glyphs: Record<number, number | undefined>;
  advance: number;
  ascent: number;
  descent: number;
  capHeight: number;
  bounds: number[];
}

const fontCache = new Map<FontWeight, PdfFont>();

/** Reads the font file next to the bundle if there is one, and otherwise from its package. */
function readFontFile(specifier: string): Buffer {
  const bundledUrl = new URL(`./${basename(specifier)}`, import.meta.url);
  return readFileSync(
    existsSync(bundledUrl) ? bundledUrl : createRequire(import.meta.url).resolve(specifier),
  );
}

function loadFont(specifier: string): PdfFont {
  const bytes = readFontFile(specifier);
  const font = parse(new Uint8Array(bytes).buffer, { lowMemory: true });
  const { cmap, head, hhea, os2 } = font.tables;
  const toThousandths = (length: number): number => Math.round((1000 * length) / font.unitsPerEm);
  return {
    name: basename(specifier, ".ttf").replace("_", "-"),
    deflated: deflateSync(bytes, { level: 3 }),
    byteLength: bytes.length,
    glyphs: cmap.glyphIndexMap,
    advance: toThousandths(font.charToGlyph("0").advanceWidth ?? hhea.advanceWidthMax),
    ascent: toThousandths(font.ascender),
    descent: toThousandths(font.descender),
    capHeight: toThousandths(os2.sCapHeight),
    bounds: [head.xMin, head.yMin, head.xMax, head.yMax].map(toThousandths),
  };
}

export function getFont(weight: FontWeight): PdfFont {
  const font = fontCache.get(weight) ?? loadFont(FONT_FILES[weight]);
  fontCache.set(weight, font);
  return font;
}

/** Converts `text` to one line, and transliterates the characters that the font lacks. */
export function toPrintable(text: string): string {
  if (/^[ -~]*$/.test(text)) {
    return text;
  }
  const { glyphs } = getFont("regular");
  return transliterate(text, (character) => Boolean(glyphs[character.codePointAt(0) ?? 0]));
}
