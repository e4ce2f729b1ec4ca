// Fits whole words in a box, horizontally or vertically, at the largest font size possible.

import { wrapWords } from "../text/plain.ts";
import { BLACK } from "./colours.ts";
import {
  type Box,
  CAPITAL_HEIGHT,
  countColumns,
  drawText,
  insetBox,
  type Point,
  type Shape,
} from "./shapes.ts";

/** Words that start on a new line and wrap when necessary. */
export interface LabelPhrase {
  words: string[];
  bold?: boolean;
}

/** One possible arrangement of a label's text. */
export type LabelVariant = LabelPhrase[];

interface LabelFit {
  lines: { text: string; bold?: boolean }[];
  size: number;
  vertical: boolean;
}

const LINE_HEIGHT = 1.12;
const SHRINK_FACTOR = 0.95;
/** Score factor for vertical text, which is harder to read than horizontal text. */
const VERTICAL_PENALTY = 0.8;
/** Score factor for each variant relative to the previous variant. */
const VARIANT_PENALTY = 0.94;
/** Below this fraction of the font size, the next detail level is used. */
const MIN_FONT_SCALE = 0.6;

function computeBlockHeight(lineCount: number, size: number): number {
  return ((lineCount - 1) * LINE_HEIGHT + CAPITAL_HEIGHT) * size;
}

function findLargestFit(variant: LabelVariant, bounds: Box, fontSize: number, vertical: boolean): LabelFit {
  const [width, height] = vertical ? [bounds.height, bounds.width] : [bounds.width, bounds.height];
  const maxWordLength = Math.max(...variant.flatMap(({ words }) => words.map((word) => word.length)));
  for (let size = fontSize; ; size *= SHRINK_FACTOR) {
    const columns = countColumns(width, size);
    const isMinSize = size < fontSize / 20;
    if (columns >= maxWordLength || isMinSize) {
      const wrapPhrase = (words: string[]): string[] => wrapWords(words, Math.max(columns, maxWordLength));
      const lines = variant.flatMap(({ words, bold }) => wrapPhrase(words).map((text) => ({ text, bold })));
      if (computeBlockHeight(lines.length, size) <= height || isMinSize) {
        return { lines, size, vertical };
      }
    }
  }
}

function findBestFit(variants: LabelVariant[], bounds: Box, fontSize: number): LabelFit {
  const fits = variants.flatMap((variant, rank) =>
    [false, true].map((vertical) => {
      const fit = findLargestFit(variant, bounds, fontSize, vertical);
      return { fit, score: fit.size * (vertical ? VERTICAL_PENALTY : 1) * VARIANT_PENALTY ** rank };
    }),
  );
  return fits.reduce((best, other) => (other.score > best.score ? other : best)).fit;
}

/**
 * Draws a label centred in `box`. `levels` is ordered from most to least detailed, and each level lists
 * equivalent variants. The first level that is legible is drawn.
 */
export function drawBoxLabel(box: Box, levels: LabelVariant[][], fontSize: number, fill = BLACK): Shape[] {
  const bounds = insetBox(box, fontSize * 0.26);
  let fit = findBestFit(levels[0], bounds, fontSize);
  for (const variants of levels.slice(1)) {
    fit = fit.size < MIN_FONT_SCALE * fontSize ? findBestFit(variants, bounds, fontSize) : fit;
  }
  const { lines, size, vertical } = fit;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  return lines.map((line, index) => {
    const baseline = computeBlockHeight(index + 1, size) - computeBlockHeight(lines.length, size) / 2;
    const point: Point = vertical ? [x + baseline, y] : [x, y + baseline];
    return drawText(line.text, point, { size, vertical, fill, bold: line.bold, anchor: "middle" });
  });
}
