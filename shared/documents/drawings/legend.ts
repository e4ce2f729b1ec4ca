import { DARK_GREY } from "./colours.ts";
import { type Box, CAPITAL_HEIGHT, drawGroup, drawText, measureText, type Shape } from "./shapes.ts";

export interface LegendEntry {
  label: string;
  /** Draws the symbol that `label` describes. */
  drawSample(box: Box): Shape[];
}

/** Lengths in multiples of the font size. */
const SAMPLE_WIDTH = 2.2;
const ENTRY_GAP = 1.6;
export const LEGEND_ROW_HEIGHT = 1.5;

/** Lays out `entries` from the top left corner of `area`, wrapping to new rows as needed. */
export function drawLegend(
  entries: LegendEntry[],
  area: Omit<Box, "height">,
  size: number,
): { shape: Shape; height: number } {
  const shapes: Shape[] = [];
  let { x, y } = area;
  for (const { label, drawSample } of entries) {
    const width = (SAMPLE_WIDTH + 0.5) * size + measureText(label, size);
    if (x > area.x && x + width > area.x + area.width) {
      x = area.x;
      y += LEGEND_ROW_HEIGHT * size;
    }
    const baseline = y + (size * (1 + CAPITAL_HEIGHT)) / 2;
    shapes.push(
      ...drawSample({ x, y, width: SAMPLE_WIDTH * size, height: size }),
      drawText(label, [x + (SAMPLE_WIDTH + 0.5) * size, baseline], { size, fill: DARK_GREY }),
    );
    x += width + ENTRY_GAP * size;
  }
  return { shape: drawGroup("legend", shapes), height: y - area.y + LEGEND_ROW_HEIGHT * size };
}
