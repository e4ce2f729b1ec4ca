// Axes of the envelope chart: weight on the y axis, and CG on the x axis in % MAC or as an arm.

import type { Flight } from "../../domain/flight.ts";
import { computePercentMac } from "../../domain/tables.ts";
import { DARK_GREY, LIGHT_GREY } from "./colours.ts";
import type { CgCurve, CgPoint, NumericRange } from "./envelope-curves.ts";
import {
  type Box,
  drawGroup,
  drawLine,
  drawRect,
  drawText,
  measureText,
  type Point,
  type Shape,
  type Size,
} from "./shapes.ts";
import { computeTicks } from "./ticks.ts";

export interface ChartFrame {
  plot: Box;
  shape: Shape;
  projectWeight(weight: number): number;
  projectPoint(state: CgPoint): Point;
}

function computePaddedRange(values: number[], paddingFraction: number): NumericRange {
  const from = Math.min(...values);
  const to = Math.max(...values);
  const margin = Math.max((to - from) * paddingFraction, Math.abs(to) * 0.002, 0.01);
  return { from: from - margin, to: to + margin };
}

/** The plot area of a chart of `size`, with a left margin that fits weight labels up to `maxWeight`. */
export function computePlotBox({ width, height }: Size, maxWeight: number, fontSize: number): Box {
  const x = measureText(`${Math.round(maxWeight * 1.1)}`, fontSize) + fontSize * 0.4;
  return { x, y: fontSize * 1.5, width: width - x - fontSize * 3.2, height: height - fontSize * 4.4 };
}

/** Builds a frame around `plot` whose axes cover all of `points`. */
export function buildChartFrame(
  flight: Pick<Flight, "aircraft" | "units">,
  usesArms: boolean,
  points: CgCurve,
  plot: Box,
  fontSize: number,
): ChartFrame {
  const toAxisCg = (arm: number): number =>
    usesArms ? arm : (computePercentMac(flight.aircraft, arm) ?? arm);
  const cgs = points.map(({ arm }) => toAxisCg(arm));
  const weights = points.map(({ weight }) => weight);
  const cgRange = computePaddedRange(cgs, 0.09);
  const weightRange = computePaddedRange(weights, 0.05);
  const right = plot.x + plot.width;
  const bottom = plot.y + plot.height;
  const projectCg = (cg: number): number =>
    plot.x + (plot.width * (cg - cgRange.from)) / (cgRange.to - cgRange.from);
  const projectWeight = (weight: number): number =>
    bottom - (plot.height * (weight - weightRange.from)) / (weightRange.to - weightRange.from);

  const size = fontSize * 0.9;
  const grid = { stroke: LIGHT_GREY, strokeWidth: size * 0.06 };
  const style = { size, fill: DARK_GREY };
  const columns = computeTicks(cgRange.from, cgRange.to, plot.width / (size * 4.5)).flatMap((cg) => [
    drawLine([projectCg(cg), plot.y], [projectCg(cg), bottom], grid),
    drawText(`${cg}`, [projectCg(cg), bottom + size * 1.25], { ...style, anchor: "middle" }),
  ]);
  const weightTicks = computeTicks(weightRange.from, weightRange.to, plot.height / (size * 2.4));
  const rows = weightTicks.flatMap((weight) => {
    const y = projectWeight(weight);
    const label = drawText(`${weight}`, [plot.x - size * 0.4, y + size * 0.36], { ...style, anchor: "end" });
    return [drawLine([plot.x, y], [right, y], grid), label];
  });
  const cgTitle = flight.aircraft.mac && !usesArms ? "CG, % MAC" : `CG, arm in ${flight.units.length}`;
  const shape = drawGroup("axis", [
    ...columns,
    ...rows,
    drawRect(plot, { stroke: DARK_GREY, strokeWidth: size * 0.07 }),
    drawText(`Weight, ${flight.units.weight}`, [plot.x, plot.y - size * 0.5], style),
    drawText(cgTitle, [plot.x + plot.width / 2, bottom + size * 2.5], { ...style, anchor: "middle" }),
  ]);
  const projectPoint = ({ weight, arm }: CgPoint): Point => [projectCg(toAxisCg(arm)), projectWeight(weight)];
  return { plot, shape, projectWeight, projectPoint };
}
