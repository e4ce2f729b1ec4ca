// A strip is a full-width horizontal slice of a block. Page breaks occur only between strips.

import { BLACK } from "../drawings/colours.ts";
import { countColumns, drawLine, drawText, type Shape, truncateText } from "../drawings/shapes.ts";
import type { PositionedShapes } from "./content-stream.ts";

export interface PageStrip {
  height: number;
  content: PositionedShapes[];
  /** Prevents a page break after this strip. */
  keepWithNext?: boolean;
  /** The table title and header to repeat if this strip starts a page. */
  header?: PageStrip;
}

export function createStrip(height: number, shapes: Shape[]): PageStrip {
  return { height, content: [{ origin: [0, 0], shapes }] };
}

export function translateStrip({ content }: PageStrip, dx: number, dy: number): PositionedShapes[] {
  return content.map(({ origin: [x, y], ...rest }) => ({ ...rest, origin: [x + dx, y + dy] }));
}

/** Joins `strips` into one unbreakable strip. */
export function stackStrips(strips: PageStrip[]): PageStrip {
  const result: PageStrip = { height: 0, content: [] };
  for (const strip of strips) {
    result.content.push(...translateStrip(strip, 0, result.height));
    result.height += strip.height;
  }
  return result;
}

export function createTitleStrip(title: string, width: number, size: number): PageStrip {
  const ruleY = size + 10;
  const text = truncateText(title.toUpperCase(), countColumns(width, size));
  const shapes = [
    drawText(text, [0, ruleY - 3], { size, bold: true }),
    drawLine([0, ruleY], [width, ruleY], { stroke: BLACK, strokeWidth: 0.8 }),
  ];
  return { ...createStrip(ruleY + 0.4, shapes), keepWithNext: true };
}
