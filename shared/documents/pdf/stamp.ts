// Watermarks an existing PDF. It uses a standard PDF font, so nothing is embedded.

import { PDFName, PDFPageLeaf, PDFParser, PDFWriter } from "@cantoo/pdf-lib";

const RED = "0.69 0 0.13";
/** Advance width of Courier, as a fraction of the font size. */
const ADVANCE_WIDTH = 0.6;
/** In points. The banner is in the top margin, above the page header. */
const BANNER = { height: 26, fontSize: 14 };
const ROTATION_RADIANS = Math.PI / 6;

/** Draws a banner at the top, and `text` diagonally across the page in outline, so that the content stays legible. */
function buildStampOperators(text: string, width: number, height: number): string {
  const bannerX = (width - text.length * ADVANCE_WIDTH * BANNER.fontSize) / 2;
  const length = 0.95 * Math.min(width, height);
  const [cos, sin] = [Math.cos(ROTATION_RADIANS), Math.sin(ROTATION_RADIANS)];
  const textMatrix = [cos, sin, -sin, cos, (width - length * cos) / 2, (height - length * sin) / 2];
  const size = length / (text.length * ADVANCE_WIDTH);
  return [
    `${RED} rg 0 ${height - BANNER.height} ${width} ${BANNER.height} re f`,
    `BT 1 g /stamp ${BANNER.fontSize} Tf ${bannerX} ${height - BANNER.height + 6} Td (${text}) Tj ET`,
    `BT ${RED} RG 2 w 1 Tr /stamp ${size} Tf ${textMatrix.join(" ")} Tm (${text}) Tj ET`,
  ].join("\n");
}

/** `text` must contain only ASCII capitals and spaces. */
export async function stampPages(pdf: Uint8Array, text: string): Promise<Uint8Array> {
  const context = await PDFParser.forBytesWithOptions(pdf, Number.POSITIVE_INFINITY).parseDocument();
  const font = context.register(context.obj({ Type: "Font", Subtype: "Type1", BaseFont: "Courier-Bold" }));
  for (const [, page] of context.enumerateIndirectObjects()) {
    if (page instanceof PDFPageLeaf) {
      const { width, height } = page.MediaBox().asRectangle();
      // `normalize` also wraps the existing content in q/Q, so that its transform does not affect the stamp.
      page.normalize();
      page.setFontDictionary(PDFName.of("stamp"), font);
      page.addContentStream(context.register(context.stream(buildStampOperators(text, width, height))));
    }
  }
  return PDFWriter.forContext(context, Number.POSITIVE_INFINITY).serializeToBuffer();
}
