// Markers and paints that distinguish kinds of load on the deck plan. None depends on colour alone.

import { BLACK, DARK_GREY, MID_GREY, WHITE } from "./colours.ts";
import { type Box, drawGroup, drawLine, drawPolygon, type Paint, type Point, type Shape } from "./shapes.ts";

/** In multiples of the font size. */
export const BAGGAGE_STRIPE_HEIGHT = 0.6;

export function getLoadedPaint(fill: string, isSpecial: boolean, fontSize: number): Paint {
  return { fill, stroke: BLACK, strokeWidth: fontSize * (isSpecial ? 0.2 : 0.07) };
}

export function getEmptyPaint(fontSize: number): Paint {
  const dash = [fontSize * 0.3, fontSize * 0.2];
  return { fill: WHITE, stroke: MID_GREY, strokeWidth: fontSize * 0.06, dash };
}

export function drawRehandledMarker({ x, y }: Box, fontSize: number): Shape {
  const side = fontSize * 0.85;
  const corners: Point[] = [
    [x, y],
    [x + side, y],
    [x, y + side],
  ];
  return drawGroup("rehandled-mark", [drawPolygon(corners, { fill: BLACK })]);
}

export function drawCross({ x, y, width, height }: Box, fontSize: number): Shape[] {
  const paint = { stroke: MID_GREY, strokeWidth: fontSize * 0.06 };
  return [drawLine([x, y], [x + width, y + height], paint), drawLine([x, y + height], [x + width, y], paint)];
}

export function getOverhangPaint(fontSize: number): Paint {
  return { ...getLoadedPaint("#f3d9a8", false, fontSize), dash: [fontSize * 0.5, fontSize * 0.15] };
}

/** Draws a hatched stripe along the bottom of the box. */
export function drawBaggageMarker({ x, y, width, height }: Box, fontSize: number): Shape {
  const side = BAGGAGE_STRIPE_HEIGHT * fontSize;
  const [top, bottom] = [y + height - side, y + height];
  const count = Math.max(1, Math.round(width / side));
  const step = width / count;
  const paint = { stroke: BLACK, strokeWidth: fontSize * 0.11 };
  const hatching = Array.from({ length: count }, (_, index) =>
    drawLine([x + index * step, bottom], [x + (index + 1) * step, top], paint),
  );
  const border = drawLine([x, top], [x + width, top], { stroke: DARK_GREY, strokeWidth: fontSize * 0.05 });
  return drawGroup("bags-mark", [...hatching, border]);
}

export function drawCgDiamond([x, y]: Point, fontSize: number): Shape {
  const radius = fontSize * 0.45;
  const corners: Point[] = [
    [x - radius, y],
    [x, y - radius],
    [x + radius, y],
    [x, y + radius],
  ];
  const paint = { fill: BLACK, stroke: WHITE, strokeWidth: fontSize * 0.08 };
  return drawGroup("own-cg", [drawPolygon(corners, paint)]);
}
