// The deck plan: each deck seen from above, nose to the left, to scale along the fuselage.

import type { Flight } from "../../domain/flight.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { Plan } from "../../domain/plan.ts";
import { buildPrintedLoad, isBaggage } from "../model/load.ts";
import { hasOverhang } from "../model/oversize-loads.ts";
import { toSingleLine } from "../text/plain.ts";
import { BLACK, DARK_GREY, WHITE } from "./colours.ts";
import { computeDeckLayout, type DeckPlanOptions, projectArm } from "./deck-layout.ts";
import { type DeckScene, drawSlots, getDestinationStyle, groupByBox } from "./deck-load.ts";
import { DOOR_PAINT, drawArmAxis, drawCabinStrip, drawDeckOutline } from "./fuselage.ts";
import { drawLegend, type LegendEntry } from "./legend.ts";
import {
  drawBaggageMarker,
  drawCgDiamond,
  drawCross,
  drawRehandledMarker,
  getEmptyPaint,
  getLoadedPaint,
  getOverhangPaint,
} from "./markers.ts";
import {
  type Box,
  type Drawing,
  drawBackground,
  drawGroup,
  drawPolygon,
  drawRect,
  drawText,
  measureText,
  type Point,
  type Shape,
  type TextTransform,
} from "./shapes.ts";

function drawCgMarker(x: number, y: number, size: number): Shape {
  const corners: Point[] = [
    [x, y + size * 0.75],
    [x - size * 0.45, y],
    [x + size * 0.45, y],
  ];
  return drawPolygon(corners, { fill: BLACK });
}

function drawTakeOffCg({ planLeg, layout }: DeckScene): Shape {
  const [{ x, width }] = layout.decks;
  const cgX = projectArm(layout, planLeg.states.takeOff.arm);
  const marker = drawCgMarker(cgX, layout.axisY - layout.fontSize * 0.25, layout.fontSize);
  return drawGroup("cg", cgX >= x && cgX <= x + width ? [marker] : []);
}

function listLegendEntries({ flight, planLeg, placements, layout }: DeckScene): LegendEntry[] {
  const size = layout.fontSize;
  const entries: LegendEntry[] = [];
  const addEntry = (label: string, drawSample: LegendEntry["drawSample"]): void => {
    entries.push({ label, drawSample });
  };
  const drawSwatch = (box: Box, fill = WHITE): Shape => drawRect(box, getLoadedPaint(fill, false, size));
  const drawEmpty = (box: Box): Shape => drawRect(box, getEmptyPaint(size));
  const getMarkerX = (box: Box): number => box.x + box.width - size / 2;
  const styles = groupBy(groupByBox(placements).map(getDestinationStyle), ({ order }) => order);
  for (const [, [{ label, colour }]] of [...styles].sort(([a], [b]) => a - b)) {
    addEntry(label, (box) => [drawSwatch(box, colour)]);
  }
  if (placements.some(isBaggage)) {
    addEntry("bags", (box) => [drawSwatch(box), drawBaggageMarker(box, size)]);
  }
  addEntry("special load", (box) => [drawRect(box, getLoadedPaint(WHITE, true, size))]);
  addEntry("empty", (box) => [drawEmpty(box)]);
  addEntry("take-off CG", (box) => [drawCgMarker(getMarkerX(box), box.y, size)]);
  if (planLeg.rehandled.length > 0) {
    addEntry(`rehandled at ${planLeg.to}`, (box) => [drawSwatch(box), drawRehandledMarker(box, size * 0.85)]);
  }
  if (flight.outOfService.length > 0) {
    addEntry("out of service", (box) => [drawEmpty(box), ...drawCross(box, size)]);
  }
  if (placements.some(({ slot }) => hasOverhang(slot))) {
    addEntry("overhang", (box) => [drawRect(box, getOverhangPaint(size))]);
  }
  if (placements.some(({ item }) => item.cgOffset)) {
    addEntry("load's own CG", (box) => [drawCgDiamond([getMarkerX(box), box.y + box.height / 2], size)]);
  }
  if (flight.aircraft.doors.length > 0) {
    addEntry("door", (box) => [
      drawRect({ ...box, y: box.y + box.height / 4, height: box.height / 2 }, DOOR_PAINT),
    ]);
  }
  return entries;
}

function drawDeckLegend(scene: DeckScene): Shape {
  const { flight, layout } = scene;
  const size = layout.fontSize;
  const entries = listLegendEntries(scene);
  const y = layout.height - size * 1.3;
  const note = `gross weights in ${flight.units.weight}`;
  const area = { x: size * 0.3, y, width: layout.width - measureText(note, size) };
  // The layout reserves one row for the legend, so the font shrinks when a route has many destinations.
  let legendSize = size * 0.85;
  while (drawLegend(entries, area, legendSize).height > legendSize * 2 && legendSize > size / 4) {
    legendSize *= 0.9;
  }
  const style = { size: legendSize, fill: DARK_GREY, anchor: "end" } as const;
  const noteText = drawText(note, [layout.width - size * 0.3, y + legendSize * 0.86], style);
  return drawGroup("key", [drawLegend(entries, area, legendSize).shape, noteText]);
}

/** Also draws a plan that violates a limit. `legIndex` is zero-based. */
export function drawDeckPlan(
  flight: Flight,
  plan: Plan,
  legIndex: number,
  options: DeckPlanOptions = {},
  transformText: TextTransform = toSingleLine,
): Drawing {
  const layout = computeDeckLayout(flight.aircraft, options);
  const planLeg = plan.legs[legIndex];
  const { placements } = buildPrintedLoad(flight, planLeg, legIndex);
  const scene = { flight, planLeg, placements, layout };
  const { byZone } = flight.legs[legIndex].passengers;
  const seatedByZone = new Map(byZone.map(({ zone, seated }) => [zone, seated]));
  const { width, height } = layout;
  return {
    title: `Deck plan of ${flight.flight} from ${planLeg.from} to ${planLeg.to}`,
    width,
    height,
    shapes: [
      drawGroup("paper", [drawBackground(width, height)]),
      ...drawCabinStrip(flight.aircraft, layout, seatedByZone),
      ...layout.decks.flatMap((deck) => drawDeckOutline(flight.aircraft, layout, deck, transformText)),
      ...drawSlots(scene),
      drawArmAxis(layout, flight.units.length),
      drawTakeOffCg(scene),
      ...(options.legend === false ? [] : [drawDeckLegend(scene)]),
    ],
  };
}
