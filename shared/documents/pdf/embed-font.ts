// Embeds a TrueType font as a composite font whose character codes are glyph ids (ISO 32000-1, 9.7). pdf-lib's fontkit
// embedder subsets and compresses the font for every file, which takes as long as rendering all of a leg's documents.
// Here the font is compressed once per process.

import { type PDFContext, type PDFRef, PDFString } from "@cantoo/pdf-lib";
import { formatHex } from "./content-stream.ts";
import type { PdfFont } from "./fonts.ts";

/** Font descriptor flags: FixedPitch and Symbolic. */
const FONT_FLAGS = 1 | 4;
/** Maximum number of entries in one `bfchar` section of a CMap. */
const MAX_SECTION_ENTRIES = 100;

/** Builds the ToUnicode CMap, which PDF viewers need for searching and copying text. */
function buildToUnicodeCMap(codePoints: Map<number, number>): string {
  const entries = [...codePoints].map(
    ([glyph, codePoint]) => `<${formatHex(glyph)}> <${formatHex(codePoint)}>`,
  );
  const sections: string[] = [];
  for (let start = 0; start < entries.length; start += MAX_SECTION_ENTRIES) {
    const section = entries.slice(start, start + MAX_SECTION_ENTRIES);
    sections.push(`${section.length} beginbfchar`, ...section, "endbfchar");
  }
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <0000> <ffff> endcodespacerange",
    ...sections,
    "endcmap CMapName currentdict /CMap defineresource pop end end",
  ].join("\n");
}

/** `codePoints` maps each glyph id in use to its code point. */
export function embedFont(context: PDFContext, font: PdfFont, codePoints: Map<number, number>): PDFRef {
  const descriptor = context.obj({
    Type: "FontDescriptor",
    FontName: font.name,
    Flags: FONT_FLAGS,
    FontBBox: font.bounds,
    ItalicAngle: 0,
    Ascent: font.ascent,
    Descent: font.descent,
    CapHeight: font.capHeight,
    StemV: 0,
    FontFile2: context.register(
      context.stream(font.deflated, { Filter: "FlateDecode", Length1: font.byteLength }),
    ),
  });
  const cidFont = context.obj({
    Type: "Font",
    Subtype: "CIDFontType2",
    BaseFont: font.name,
    CIDSystemInfo: { Registry: PDFString.of("Adobe"), Ordering: PDFString.of("Identity"), Supplement: 0 },
    CIDToGIDMap: "Identity",
    DW: font.advance,
    FontDescriptor: context.register(descriptor),
  });
  return context.register(
    context.obj({
      Type: "Font",
      Subtype: "Type0",
      BaseFont: font.name,
      Encoding: "Identity-H",
      DescendantFonts: [context.register(cidFont)],
      ToUnicode: context.register(context.stream(buildToUnicodeCMap(codePoints))),
    }),
  );
}
