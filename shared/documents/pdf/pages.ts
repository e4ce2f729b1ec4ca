// Paginates a document layout. Every page has the title, flight, edition and page number.

import { sumBy } from "../../domain/sum.ts";
import { BLACK, DARK_GREY, MID_GREY } from "../drawings/colours.ts";
import { drawLine, drawText, measureText, type Shape, type Size } from "../drawings/shapes.ts";
import {
  type ColumnsBlock,
  type DocumentLayout,
  type FigureBlock,
  GUTTER,
  getContentWidth,
  getHalfWidth,
  getPageSize,
  type LayoutBlock,
  type LayoutSection,
  PAGE_MARGIN,
} from "../layouts/layout.ts";
import type { PositionedShapes } from "./content-stream.ts";
import { toPrintable } from "./fonts.ts";
import { createTitleStrip, type PageStrip, stackStrips, translateStrip } from "./strips.ts";
import { buildTableStrips } from "./table.ts";

export interface PdfPage extends Size {
  content: PositionedShapes[];
}

/** Heights of the page header and footer, in points. */
const HEADER_HEIGHT = 54;
const FOOTER_HEIGHT = 42;

/** The space available to a block on one page. */
interface BlockBounds extends Size {
  textSize: number;
}

function buildFigureStrips(figure: FigureBlock, bounds: BlockBounds): PageStrip[] {
  const title = createTitleStrip(figure.title, bounds.width, bounds.textSize);
  const { shapes, height } = figure.draw(bounds.width, toPrintable);
  const gap = 4;
  const scale = Math.min(1, Math.floor((100 * (bounds.height - title.height - gap)) / height) / 100);
  return [title, { height: height * scale + gap, content: [{ origin: [0, gap], shapes, scale }] }];
}

/** If the columns are too tall for one page, they are laid out one after the other. */
function buildColumnStrips({ left, right }: ColumnsBlock, bounds: BlockBounds): PageStrip[] {
  const halfBounds = { ...bounds, width: getHalfWidth(bounds.width) };
  const [leftStrip, rightStrip] = [left, right].map((blocks) =>
    stackStrips(blocks.flatMap((block) => buildBlockStrips(block, halfBounds))),
  );
  const height = Math.max(leftStrip.height, rightStrip.height);
  const content = [...leftStrip.content, ...translateStrip(rightStrip, halfBounds.width + GUTTER, 0)];
  return height <= bounds.height
    ? [{ height, content }]
    : [...left, ...right].flatMap((block) => buildBlockStrips(block, bounds));
}

function buildBlockStrips(block: LayoutBlock, bounds: BlockBounds): PageStrip[] {
  switch (block.kind) {
    case "table":
      return buildTableStrips(block, bounds.width, bounds.textSize);
    case "figure":
      return buildFigureStrips(block, bounds);
    case "pair":
      return buildColumnStrips(block, bounds);
  }
}

/** Groups consecutive strips that must be on the same page. */
function groupIntoRuns(strips: PageStrip[], height: number): PageStrip[][] {
  const runs: PageStrip[][] = [];
  for (const [index, strip] of strips.entries()) {
    const run = runs.at(-1) ?? [];
    const runHeight = sumHeights([...run, strip]) + (run[0]?.header?.height ?? 0);
    if (strips[index - 1]?.keepWithNext && runHeight <= height) {
      run.push(strip);
    } else {
      runs.push([strip]);
    }
  }
  return runs;
}

function sumHeights(strips: PageStrip[]): number {
  return sumBy(strips, (strip) => strip.height);
}

function paginateSection(layout: DocumentLayout, section: LayoutSection): PdfPage[] {
  const size = getPageSize(layout, section);
  const height = size.height - HEADER_HEIGHT - FOOTER_HEIGHT;
  const bounds = { width: getContentWidth(layout, section), height, textSize: layout.textSize };
  const strips = section.blocks.flatMap((block) => buildBlockStrips(block, bounds));
  const pages: PageStrip[][] = [[]];
  for (const run of groupIntoRuns(strips, bounds.height)) {
    const page = pages[pages.length - 1];
    if (page.length === 0 || sumHeights(page) + sumHeights(run) <= bounds.height) {
      page.push(...run);
    } else {
      pages.push(run[0].header ? [run[0].header, ...run] : run);
    }
  }
  return pages.map((page) => ({
    ...size,
    content: translateStrip(stackStrips(page), PAGE_MARGIN, HEADER_HEIGHT),
  }));
}

function drawHeaderAndFooter(layout: DocumentLayout, { width, height }: PdfPage, label: string): Shape[] {
  const [left, right] = [PAGE_MARGIN, width - PAGE_MARGIN];
  const bottom = height - FOOTER_HEIGHT;
  const footerStyle = { size: 7, fill: DARK_GREY };
  // A long title shrinks to leave space for the identity.
  const titleWidth = right - left - measureText(`  ${layout.identity}`, 9.5);
  const size = Math.min(13, titleWidth / measureText(layout.title, 1));
  return [
    drawText(layout.title.toUpperCase(), [left, HEADER_HEIGHT - 13], { size, bold: true }),
    drawText(layout.identity, [right, HEADER_HEIGHT - 13], { size: 9.5, bold: true, anchor: "end" }),
    drawLine([left, HEADER_HEIGHT - 7], [right, HEADER_HEIGHT - 7], { stroke: BLACK, strokeWidth: 1.6 }),
    drawLine([left, bottom + 6], [right, bottom + 6], { stroke: MID_GREY, strokeWidth: 0.4 }),
    drawText(layout.footer, [left, bottom + 16], footerStyle),
    drawText(label, [right, bottom + 16], { ...footerStyle, anchor: "end" }),
  ];
}

export function paginate(layout: DocumentLayout): PdfPage[] {
  const pages = layout.sections.flatMap((section) => paginateSection(layout, section));
  return pages.map((page, index) => {
    const shapes = drawHeaderAndFooter(layout, page, `Page ${index + 1} of ${pages.length}`);
    return { ...page, content: [{ origin: [0, 0], shapes }, ...page.content] };
  });
}
