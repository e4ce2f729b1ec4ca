// Uses only pdf-lib's object layer. Its document layer imports forms, images and the standard fonts, which take longer
// to load than a flight's PDFs take to render.

import { deflateSync } from "node:zlib";
import { PDFContext, PDFHexString, PDFString, PDFWriter } from "@cantoo/pdf-lib";
import type { DocumentLayout } from "../layouts/layout.ts";
import { buildContentStream, type UsedGlyphs } from "./content-stream.ts";
import { embedFont } from "./embed-font.ts";
import { getFont } from "./fonts.ts";
import { paginate } from "./pages.ts";

/** The output is deterministic: it depends on neither the clock nor random values. */
export function renderPdf(layout: DocumentLayout): Promise<Uint8Array> {
  const context = PDFContext.create();
  const [pageTree, resources] = [context.nextRef(), context.nextRef()];
  const usedGlyphs: UsedGlyphs = { regular: new Map(), bold: new Map() };
  const pages = paginate(layout).map(({ width, height, content }) => {
    const operators = context.stream(deflateSync(buildContentStream(content, height, usedGlyphs)), {
      Filter: "FlateDecode",
    });
    const page = context.obj({
      Type: "Page",
      Parent: pageTree,
      MediaBox: [0, 0, width, height],
      Resources: resources,
      Contents: context.register(operators),
    });
    return context.register(page);
  });
  const fonts = {
    regular: embedFont(context, getFont("regular"), usedGlyphs.regular),
    bold: embedFont(context, getFont("bold"), usedGlyphs.bold),
  };
  context.assign(resources, context.obj({ Font: fonts }));
  context.assign(pageTree, context.obj({ Type: "Pages", Kids: pages, Count: pages.length }));

  const catalog = context.obj({
    Type: "Catalog",
    Pages: pageTree,
    Lang: PDFString.of("en"),
    ViewerPreferences: { DisplayDocTitle: true },
  });
  const information = context.obj({
    Title: PDFHexString.fromText(`${layout.title} ${layout.identity}`),
    Producer: PDFString.of("Trimline"),
    CreationDate: PDFString.fromDate(layout.time),
  });
  context.trailerInfo = { Root: context.register(catalog), Info: context.register(information) };
  return PDFWriter.forContext(context, Number.POSITIVE_INFINITY).serializeToBuffer();
}
