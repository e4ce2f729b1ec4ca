// Serialises shapes as a PDF content stream. String operators are several times faster than pdf-lib objects.

import { BLACK } from "../drawings/colours.ts";
import { type Paint, type Point, roundCoordinate, type Shape, type TextStyle } from "../drawings/shapes.ts";
import { type FontWeight, getFont, toPrintable } from "./fonts.ts";

/** Shapes with their `origin` in page coordinates. */
export interface PositionedShapes {
  origin: Point;
  shapes: Shape[];
  scale?: number;
}

/** For each font weight, the code point of each glyph id in use. */
export type UsedGlyphs = Record<FontWeight, Map<number, number>>;

const ANCHOR_FRACTIONS = { start: 0, middle: 0.5, end: 1 };

export function formatHex(value: number): string {
  return value.toString(16).padStart(4, "0");
}

function formatOperands(...values: number[]): string {
  return values.map(roundCoordinate).join(" ");
}

const colourCache = new Map<string, string>();

function formatColour(code: string): string {
  const channels =
    colourCache.get(code) ??
    formatOperands(...[1, 3, 5].map((index) => Number.parseInt(code.slice(index, index + 2), 16) / 255));
  colourCache.set(code, channels);
  return channels;
}

function paintPath(path: string, { fill, stroke, strokeWidth = 1, dash = [] }: Paint): string {
  const fillOperators = fill ? `${formatColour(fill)} rg ` : "";
  const strokeOperators = stroke
    ? `${formatColour(stroke)} RG ${formatOperands(strokeWidth)} w [${formatOperands(...dash)}] 0 d `
    : "";
  const operator = fill ? (stroke ? "B" : "f") : stroke ? "S" : "n";
  return `${fillOperators}${strokeOperators}${path} ${operator}`;
}

function buildPolylinePath(points: Point[]): string {
  return points.map((point, index) => `${formatOperands(...point)} ${index === 0 ? "m" : "l"}`).join(" ");
}

function serialiseText(content: string, [x, y]: Point, style: TextStyle, used: UsedGlyphs): string {
  const weight = style.bold ? "bold" : "regular";
  const font = getFont(weight);
  const characters = [...toPrintable(content)];
  let glyphs = "";
  for (const character of characters) {
    const codePoint = character.codePointAt(0) ?? 0;
    const glyph = font.glyphs[codePoint] ?? 0;
    used[weight].set(glyph, used[weight].get(glyph) ?? codePoint);
    glyphs += formatHex(glyph);
  }
  const anchorOffset =
    (ANCHOR_FRACTIONS[style.anchor ?? "start"] * characters.length * font.advance * style.size) / 1000;
  // The page is flipped so that y increases downward, so text must be flipped back.
  const matrix = style.vertical
    ? `0 -1 -1 0 ${formatOperands(x, y + anchorOffset)}`
    : `1 0 0 -1 ${formatOperands(x - anchorOffset, y)}`;
  return `BT ${formatColour(style.fill ?? BLACK)} rg /${weight} ${formatOperands(style.size)} Tf ${matrix} Tm <${glyphs}> Tj ET`;
}

function serialiseShape(shape: Shape, used: UsedGlyphs): string {
  switch (shape.kind) {
    case "rect": {
      const { x, y, width, height } = shape.box;
      return paintPath(`${formatOperands(x, y, width, height)} re`, shape.paint);
    }
    case "polyline":
    case "polygon": {
      const closing = shape.kind === "polygon" ? " h" : "";
      return shape.points.length > 1 ? paintPath(buildPolylinePath(shape.points) + closing, shape.paint) : "";
    }
    case "text":
      return serialiseText(shape.text, shape.origin, shape.style, used);
    case "group":
      return shape.shapes.map((member) => serialiseShape(member, used)).join("\n");
  }
}

/** Builds one page's content stream, and adds the glyphs that it uses to `used`. */
export function buildContentStream(content: PositionedShapes[], height: number, used: UsedGlyphs): string {
  const parts = content.map(({ origin, shapes, scale = 1 }) => {
    const operators = shapes.map((shape) => serialiseShape(shape, used)).join("\n");
    return `q ${formatOperands(scale, 0, 0, scale, ...origin)} cm\n${operators}\nQ`;
  });
  return `1 0 0 -1 0 ${height} cm 1 j\n${parts.join("\n")}\n`;
}
