// The subset of SVG elements used by drawings and PDF pages. As in SVG, y increases downward.

import { WHITE } from "./colours.ts";

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export type Point = [x: number, y: number];

/** Colours are "#rrggbb". An omitted `fill` or `stroke` is not painted. */
export interface Paint {
  fill?: string;
  stroke?: string;
  strokeWidth?: number;
  dash?: number[];
}

export interface TextStyle {
  size: number;
  bold?: boolean;
  fill?: string;
  anchor?: "start" | "middle" | "end";
  /** Rotates the text by 90°, to read from bottom to top. */
  vertical?: boolean;
}

/** Rendered as `data-*` attributes. */
type GroupData = Record<string, string | number>;

export type Shape =
  | { kind: "rect"; box: Box; paint: Paint }
  | { kind: "polyline" | "polygon"; points: Point[]; paint: Paint }
  | { kind: "text"; origin: Point; text: string; style: TextStyle }
  | { kind: "group"; className: string; data: GroupData; shapes: Shape[] };

export interface Drawing extends Size {
  title: string;
  shapes: Shape[];
}

export type TextTransform = (name: string) => string;

/** Glyph dimensions as fractions of the font size. All text is monospaced, so width follows from character count. */
export const CHARACTER_WIDTH = 0.602;
export const CAPITAL_HEIGHT = 0.72;

export function measureText(text: string, size: number): number {
  return text.length * CHARACTER_WIDTH * size;
}

export function countColumns(width: number, size: number): number {
  return Math.floor(width / (CHARACTER_WIDTH * size) + 1e-9);
}

/** Truncates `name` with an ellipsis. Only for names that are printed in full elsewhere, never for numbers or ids. */
export function truncateText(name: string, columns: number): string {
  const characters = [...name];
  return characters.length <= columns ? name : `${characters.slice(0, Math.max(0, columns - 1)).join("")}…`;
}

export function drawRect(box: Box, paint: Paint): Shape {
  return { kind: "rect", box, paint };
}

export function drawBackground(width: number, height: number): Shape {
  return drawRect({ x: 0, y: 0, width, height }, { fill: WHITE });
}

export function drawPolyline(points: Point[], paint: Paint): Shape {
  return { kind: "polyline", points, paint };
}

export function drawLine(from: Point, to: Point, paint: Paint): Shape {
  return drawPolyline([from, to], paint);
}

export function drawPolygon(points: Point[], paint: Paint): Shape {
  return { kind: "polygon", points, paint };
}

/** `origin` is on the baseline. */
export function drawText(text: string, origin: Point, style: TextStyle): Shape {
  return { kind: "text", origin, text, style };
}

export function drawGroup(className: string, shapes: Shape[], data: GroupData = {}): Shape {
  return { kind: "group", className, data, shapes };
}

/** Moves `shapes` down by `offset`. */
export function translateShapes(shapes: Shape[], offset: number): Shape[] {
  const translatePoint = ([x, y]: Point): Point => [x, y + offset];
  return shapes.map((shape): Shape => {
    switch (shape.kind) {
      case "rect":
        return { ...shape, box: { ...shape.box, y: shape.box.y + offset } };
      case "text":
        return { ...shape, origin: translatePoint(shape.origin) };
      case "group":
        return { ...shape, shapes: translateShapes(shape.shapes, offset) };
      default:
        return { ...shape, points: shape.points.map(translatePoint) };
    }
  });
}

export function insetBox({ x, y, width, height }: Box, margin: number): Box {
  return {
    x: x + margin,
    y: y + margin,
    width: Math.max(0, width - 2 * margin),
    height: Math.max(0, height - 2 * margin),
  };
}

/** Whether two boxes overlap. Boxes that only touch do not. */
export function hasOverlap(a: Box, b: Box): boolean {
  const overlapX = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const overlapY = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return overlapX > 0.01 && overlapY > 0.01;
}

/** Rounds to 0.01 pt, which is finer than any printer's resolution. */
export function roundCoordinate(value: number): number {
  return Math.round(value * 100) / 100;
}
