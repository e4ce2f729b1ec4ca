// Charts of an aircraft's envelopes and fuel tables. Each point is labelled with its values from the aircraft file.

import { type CgLine, ENVELOPE_STATES, type Mass, type MaxWeights, STATES } from "../../domain/aircraft.ts";
import type { AircraftFile } from "../../domain/aircraft-file.ts";
import type { ResolvedAircraft } from "../../domain/resolve/aircraft.ts";
import type { Airframe } from "../../domain/resolve/airframes.ts";
import type { EnvelopeTable } from "../../domain/resolve/envelopes.ts";
import { STATE_CODES } from "../model/states.ts";
import { buildChartFrame, type ChartFrame, computePlotBox } from "./chart-frame.ts";
import { WHITE } from "./colours.ts";
import { drawFrameAndTarget, drawMaxWeightLines, getTracePaint } from "./envelope-chart.ts";
import {
  type CgCurve,
  type CgPoint,
  getEnvelopeRange,
  interpolateCurve,
  type TargetCurves,
  traceOutline,
  traceTarget,
} from "./envelope-curves.ts";
import { drawCgDiamond } from "./markers.ts";
import {
  type Box,
  type Drawing,
  drawGroup,
  drawPolygon,
  drawPolyline,
  drawRect,
  drawText,
  hasOverlap,
  measureText,
  type Shape,
} from "./shapes.ts";

const FONT_SIZE = 7.5;
const HEIGHT = 205;

/** A point of a limit line or fuel table, as written in the aircraft file. */
interface InputPoint {
  weight: number;
  arm?: number;
  mac?: number;
  index?: number;
}

interface PointLabel {
  point: CgPoint;
  text: string;
}

export interface AircraftChart {
  title: string;
  airframe: Airframe;
  curve: CgCurve;
  /** True for an envelope outline, false for a fuel table. */
  isClosed: boolean;
  labels: PointLabel[];
  /** True if the file specifies arms, in which case the CG axis is in arms. */
  usesArms: boolean;
  maxWeights: MaxWeights;
  target: TargetCurves;
}

const NO_TARGET = { target: [], band: [] };

/** The file may list `inputPoints` in either order; `points` is always sorted by ascending weight. */
function buildPointLabels(inputPoints: InputPoint[], points: CgCurve): PointLabel[] {
  const isDescending = inputPoints[0].weight > inputPoints[inputPoints.length - 1].weight;
  return (isDescending ? inputPoints.toReversed() : inputPoints).map(
    ({ weight, arm, mac, index }, pointIndex) => ({
      point: points[pointIndex],
      text: `${index === undefined ? (arm ?? mac) : `index ${index}`} at ${weight}`,
    }),
  );
}

function listLineMasses({ linearIn, table }: CgLine): Mass[] {
  return table.map(({ x, y }) => ({ weight: x, moment: linearIn === "arm" ? x * y : y }));
}

function toCurvePoint({ weight, moment }: Mass): CgPoint {
  return { weight, arm: moment / weight };
}

/** The airframe of the first registration that `table` applies to, or else the aircraft type's. */
function findTableAirframe({ airframe, registrations }: ResolvedAircraft, table: EnvelopeTable): Airframe {
  const registration = [...registrations].find(
    ([name, { weightVariant = "" }]) =>
      table.registrations?.includes(name) ?? table.weightVariants?.includes(weightVariant),
  );
  return registration?.[1] ?? airframe;
}

/** The charts include the maximum weights and the target CG, which make a misplaced limit line obvious. */
export function buildEnvelopeCharts(file: AircraftFile, resolved: ResolvedAircraft): AircraftChart[] {
  // Same order as `resolved.envelopeTables`.
  const inputEnvelopes = [
    ...ENVELOPE_STATES.flatMap((state) => file.envelopes?.[state] ?? []),
    ...(file.envelopeTables ?? []),
  ];
  return resolved.envelopeTables.map((table, index) => {
    const { envelope, states } = table;
    const airframe = findTableAirframe(resolved, table);
    const weights = getEnvelopeRange(envelope);
    const { aircraft } = resolved;
    const limitedStates = STATES.filter((state) => states.includes(state) && state in airframe.maxWeights);
    return {
      title: `${states.map((state) => STATE_CODES[state]).join(", ")} envelope${envelope.name ? `: ${envelope.name}` : ""}`,
      airframe,
      curve: traceOutline(envelope, weights),
      isClosed: true,
      labels: (["forward", "aft"] as const).flatMap((side) =>
        buildPointLabels(inputEnvelopes[index][side], listLineMasses(envelope[side]).map(toCurvePoint)),
      ),
      usesArms: inputEnvelopes[index].forward[0].arm !== undefined,
      maxWeights: Object.fromEntries(limitedStates.map((state) => [state, airframe.maxWeights[state]])),
      target: states.includes(aircraft.target.at) ? traceTarget(aircraft, weights) : NO_TARGET,
    };
  });
}

/** Charts the CG of the empty aircraft as each tank is filled on its own. A typo shows as a kink in the curve. */
export function buildFuelCharts(file: AircraftFile, { airframe, fuel }: ResolvedAircraft): AircraftChart[] {
  const dryOperating = airframe.dryOperating;
  return file.tanks.flatMap(({ id, table, tables = [] }, tankIndex) => {
    const inputTables = table
      ? [{ table, density: undefined }]
      : tables.toSorted((a, b) => a.density - b.density);
    return inputTables.map(({ table, density }, index) => {
      const masses = listLineMasses(fuel.tanks[tankIndex].tables[index].line).map(({ weight, moment }) => ({
        weight: dryOperating.weight + weight,
        moment: dryOperating.moment + moment,
      }));
      return {
        title: `Fuel in ${id}${density ? `, density ${density}` : ""}`,
        airframe,
        curve: interpolateCurve(masses),
        isClosed: false,
        labels: buildPointLabels(table, masses.map(toCurvePoint)),
        usesArms: table[0].arm !== undefined,
        maxWeights: {},
        target: NO_TARGET,
      };
    });
  });
}

/** Places each label beside its point, and shifts it towards the plot's vertical centre until it overlaps no other. */
function placeLabels(labels: PointLabel[], { plot, projectPoint }: ChartFrame): Shape[] {
  const size = FONT_SIZE * 0.9;
  const occupiedBoxes: Box[] = [];
  return labels.flatMap((label) => {
    const [x, y] = projectPoint(label.point);
    const width = measureText(label.text, size);
    const step = y > plot.y + plot.height / 2 ? -size : size;
    const box = {
      x: x > plot.x + plot.width / 2 ? x - width - size : x + size,
      y: y + 0.7 * step - size / 2,
      width,
      height: size,
    };
    while (occupiedBoxes.some((other) => hasOverlap(box, other))) {
      box.y += step;
    }
    occupiedBoxes.push(box);
    return [drawRect(box, { fill: WHITE }), drawText(label.text, [box.x, box.y + size * 0.85], { size })];
  });
}

export function drawChart(resolved: ResolvedAircraft, chart: AircraftChart, width: number): Drawing {
  const { title, curve, labels, maxWeights, target } = chart;
  const dryOperating = toCurvePoint(chart.airframe.dryOperating);
  const points = [
    ...curve,
    ...labels.map(({ point }) => point),
    dryOperating,
    ...Object.values(maxWeights).map((weight) => ({ ...dryOperating, weight })),
    ...target.target,
  ];
  const maxWeight = Math.max(...points.map(({ weight }) => weight));
  const plot = computePlotBox({ width, height: HEIGHT }, maxWeight, FONT_SIZE);
  const frame = buildChartFrame(resolved, chart.usesArms, points, plot, FONT_SIZE);
  const plotPoints = curve.map(frame.projectPoint);
  const line = chart.isClosed
    ? drawPolygon(plotPoints, getTracePaint("takeOff", FONT_SIZE))
    : drawPolyline(plotPoints, getTracePaint("fuel", FONT_SIZE));
  const dryLabel = chart.isClosed ? [{ point: dryOperating, text: "DOW" }] : [];
  const shapes = [
    ...drawFrameAndTarget(frame, target, FONT_SIZE),
    drawMaxWeightLines(maxWeights, frame, FONT_SIZE),
    drawGroup("line", [
      line,
      drawCgDiamond(frame.projectPoint(dryOperating), FONT_SIZE),
      ...placeLabels([...labels, ...dryLabel], frame),
    ]),
  ];
  return { title, width, height: HEIGHT, shapes };
}
