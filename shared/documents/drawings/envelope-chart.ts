// The envelope chart. States differ by dash pattern and marker shape, so the chart is legible in monochrome.

import { type EnvelopeState, type MaxWeights, STATES, type StateName } from "../../domain/aircraft.ts";
import type { Flight, Leg } from "../../domain/flight.ts";
import type { Plan, PlanLeg } from "../../domain/plan.ts";
import { formatMissingLimit, STATE_CODES } from "../model/states.ts";
import { transliterate } from "../text/transliterate.ts";
import { buildChartFrame, type ChartFrame, computePlotBox } from "./chart-frame.ts";
import { BLACK, DARK_GREY, MID_GREY, WHITE } from "./colours.ts";
import { computeEnvelopeCurves, type EnvelopeCurves, type TargetCurves } from "./envelope-curves.ts";
import { drawLegend, type LegendEntry } from "./legend.ts";
import {
  type Box,
  type Drawing,
  drawBackground,
  drawGroup,
  drawLine,
  drawPolygon,
  drawPolyline,
  drawRect,
  drawText,
  measureText,
  type Paint,
  type Point,
  type Shape,
  truncateText,
} from "./shapes.ts";

export interface EnvelopeOptions {
  /** Default 560 by 420. */
  width?: number;
  height?: number;
  /** Default 11. */
  fontSize?: number;
}

type TraceKind = EnvelopeState | "fuel" | "target";

/** `width` and `dash` are in multiples of the font size. */
const TRACE_STYLES: Record<TraceKind, { stroke: string; width: number; dash?: number[] }> = {
  takeOff: { stroke: BLACK, width: 0.11 },
  zeroFuel: { stroke: BLACK, width: 0.11, dash: [0.7, 0.35] },
  landing: { stroke: BLACK, width: 0.11, dash: [0.14, 0.28] },
  taxi: { stroke: MID_GREY, width: 0.09 },
  inFlight: { stroke: MID_GREY, width: 0.14, dash: [0.4, 0.25] },
  fuel: { stroke: "#1f5f9e", width: 0.24 },
  target: { stroke: "#2b7a4b", width: 0.1, dash: [1.3, 0.3, 0.15, 0.3] },
};

/** Each marker is a regular polygon. `rotation` is the angle of its first corner, in turns from the top. */
const MARKERS: Record<StateName, { corners: number; rotation: number; fill: string }> = {
  zeroFuel: { corners: 4, rotation: 1 / 8, fill: BLACK },
  taxi: { corners: 4, rotation: 0, fill: WHITE },
  takeOff: { corners: 3, rotation: 0, fill: BLACK },
  landing: { corners: 3, rotation: 1 / 2, fill: WHITE },
};

const MAX_NAME_LENGTH = 24;
const BAND_COLOUR = "#e3f1e8";
/** Colour of an envelope that applies only to some registrations, fuel loads or conditions. */
const NAMED_ENVELOPE_COLOUR = "#a1441b";

export function getTracePaint(trace: TraceKind, size: number, name?: string): Paint {
  const { stroke, width, dash } = TRACE_STYLES[trace];
  return {
    stroke: name ? NAMED_ENVELOPE_COLOUR : stroke,
    strokeWidth: width * size * (name ? 1.8 : 1),
    dash: dash?.map((length) => length * size),
  };
}

function drawStateMarker(state: StateName, [x, y]: Point, size: number): Shape {
  const { corners, rotation, fill } = MARKERS[state];
  const points = Array.from({ length: corners }, (_, corner): Point => {
    const angle = 2 * Math.PI * (rotation + corner / corners);
    return [x + size * 0.48 * Math.sin(angle), y - size * 0.48 * Math.cos(angle)];
  });
  return drawPolygon(points, { fill, stroke: BLACK, strokeWidth: size * 0.09 });
}

/** Returns label heights for the sorted `anchors` that are at least `gap` apart and above the bottom of `plot`. */
function spreadLabels(anchors: { y: number }[], gap: number, plot: Box): number[] {
  const bottom = plot.y + plot.height;
  let previousY = Number.NEGATIVE_INFINITY;
  return anchors.map(({ y }, index) => {
    previousY = Math.min(Math.max(y, previousY + gap), bottom - gap * (anchors.length - index - 0.5));
    return previousY;
  });
}

/** Draws the frame, with the trim band behind the grid and the target line in front. */
export function drawFrameAndTarget(frame: ChartFrame, { target, band }: TargetCurves, size: number): Shape[] {
  const bandArea = drawGroup("band", [drawPolygon(band.map(frame.projectPoint), { fill: BAND_COLOUR })]);
  const targetLine = drawPolyline(target.map(frame.projectPoint), getTracePaint("target", size));
  return [...(band.length > 0 ? [bandArea] : []), frame.shape, drawGroup("target", [targetLine])];
}

export function drawMaxWeightLines(maxWeights: MaxWeights, frame: ChartFrame, size: number): Shape {
  const { plot, projectWeight } = frame;
  const right = plot.x + plot.width;
  const maxima = STATES.flatMap((state) => {
    const maxWeight = maxWeights[state];
    return maxWeight === undefined ? [] : [{ state, y: projectWeight(maxWeight) }];
  }).sort((a, b) => a.y - b.y);
  const labelYs = spreadLabels(maxima, size, plot);
  const style = { size: size * 0.9, fill: DARK_GREY };
  const shapes = maxima.flatMap(({ state, y }, index) => {
    const points: Point[] = [
      [plot.x, y],
      [right, y],
      [right + size * 0.6, labelYs[index]],
    ];
    return [
      drawPolyline(points, { stroke: DARK_GREY, strokeWidth: size * 0.05 }),
      drawText(`M${STATE_CODES[state]}`, [right + size * 0.8, labelYs[index] + size * 0.3], style),
    ];
  });
  return drawGroup("maxima", shapes);
}

/** The labels form one column beside the points, on the side with more free space. */
function drawStatePoints(planLeg: PlanLeg, { plot, projectPoint }: ChartFrame, size: number): Shape[] {
  const points = STATES.map((state) => {
    const [x, y] = projectPoint(planLeg.states[state]);
    return { state, x, y };
  }).sort((a, b) => a.y - b.y);
  const xs = points.map(({ x }) => x);
  const side = Math.min(...xs) + Math.max(...xs) > 2 * plot.x + plot.width ? -1 : 1;
  return spreadLabels(points, size * 1.3, plot).map((y, index) => {
    const { state, ...point } = points[index];
    const width = measureText(STATE_CODES[state], size) + size * 0.4;
    const neighbours = points.filter((other) => Math.abs(other.y - y) < size * 2);
    const edge = side * Math.max(...[point, ...neighbours].map(({ x }) => side * x)) + side * size * 1.5;
    const centreX = edge + (side * width) / 2;
    const shapes = [
      drawLine([point.x, point.y], [edge, y], { stroke: DARK_GREY, strokeWidth: size * 0.05 }),
      drawRect({ x: centreX - width / 2, y: y - size * 0.55, width, height: size * 1.1 }, { fill: WHITE }),
      drawText(STATE_CODES[state], [centreX, y + size * 0.36], { size, bold: true, anchor: "middle" }),
      drawStateMarker(state, [point.x, point.y], size),
    ];
    return drawGroup("state", shapes, { state });
  });
}

function buildLegendEntries(flight: Flight, leg: Leg, curves: EnvelopeCurves, size: number): LegendEntry[] {
  const createEntry = (label: string, trace: TraceKind, name?: string): LegendEntry => ({
    label,
    drawSample: ({ x, y, width, height }) => [
      drawLine([x, y + height / 2], [x + width, y + height / 2], getTracePaint(trace, size, name)),
    ],
  });
  const formatStateCodes = (states: EnvelopeState[]): string =>
    states.map((state) => STATE_CODES[state]).join("/");
  const uncheckedStates = STATES.filter(
    (state) => !leg.envelopes[state] && formatMissingLimit(flight.aircraft, "envelopes", state),
  );
  const entries = curves.outlines.map(({ states, name }) => {
    const label = name ? truncateText(transliterate(name), MAX_NAME_LENGTH) : "limits";
    return createEntry(`${formatStateCodes(states)} ${label}`, states[0], name);
  });
  entries.push(createEntry("fuel", "fuel"));
  entries.push(createEntry(`${STATE_CODES[flight.aircraft.target.at]} target`, "target"));
  if (uncheckedStates.length > 0) {
    entries.push({ label: `no envelope for ${formatStateCodes(uncheckedStates)}`, drawSample: () => [] });
  }
  return entries;
}

/** Also draws a plan that violates a limit, since the axes cover every point. `legIndex` is zero-based. */
export function drawEnvelopeChart(
  flight: Flight,
  plan: Plan,
  legIndex: number,
  options: EnvelopeOptions = {},
): Drawing {
  const { width = 560, height = 420, fontSize: size = 11 } = options;
  const planLeg = plan.legs[legIndex];
  const leg = flight.legs[legIndex];
  const curves = computeEnvelopeCurves(flight, planLeg, leg);
  const entries = buildLegendEntries(flight, leg, curves, size);
  const drawLegendAt = (y: number): ReturnType<typeof drawLegend> =>
    drawLegend(entries, { x: size, y, width: width - size }, size * 0.85);
  const legendTop = height - drawLegendAt(0).height;

  const plot = computePlotBox({ width, height: legendTop }, curves.weights.to, size);
  const states = STATES.map((state) => planLeg.states[state]);
  const rangePoints = Object.values(curves.weights).map((weight) => ({ weight, arm: states[0].arm }));
  const { outlines, fuel, target, band } = curves;
  const curvePoints = [...outlines.flatMap(({ curve }) => curve), ...fuel, ...target, ...band];
  const cgUnits = flight.aircraft.documents?.cg ?? [];
  const usesArms = cgUnits.includes("arm") && !cgUnits.includes("mac");
  const frame = buildChartFrame(flight, usesArms, [...curvePoints, ...states, ...rangePoints], plot, size);

  const envelopes = outlines.map(({ states, name, curve }) => {
    const outline = drawPolygon(curve.map(frame.projectPoint), getTracePaint(states[0], size, name));
    return drawGroup("envelope", [outline], { state: states.join(" ") });
  });
  return {
    title: `CG envelopes of ${flight.flight} from ${planLeg.from} to ${planLeg.to}`,
    width,
    height,
    shapes: [
      drawGroup("paper", [drawBackground(width, height)]),
      ...drawFrameAndTarget(frame, curves, size),
      drawMaxWeightLines(leg.maxWeights, frame, size),
      ...envelopes.reverse(),
      drawGroup("fuel", [drawPolyline(fuel.map(frame.projectPoint), getTracePaint("fuel", size))]),
      ...drawStatePoints(planLeg, frame, size),
      drawLegendAt(legendTop).shape,
    ],
  };
}
