// Draws the fixed parts of a deck plan: deck outlines, doors, compartments, the cabin and the arm axis.

import type { Aircraft } from "../../domain/aircraft.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { LengthUnit } from "../../domain/units.ts";
import { drawBoxLabel } from "./box-label.ts";
import { DARK_GREY, MID_GREY, PALE_GREY, WHITE } from "./colours.ts";
import { type DeckBox, type DeckLayout, projectArm } from "./deck-layout.ts";
import {
  type Box,
  countColumns,
  drawGroup,
  drawLine,
  drawPolygon,
  drawPolyline,
  drawRect,
  drawText,
  hasOverlap,
  insetBox,
  measureText,
  type Point,
  type Shape,
  type TextTransform,
  truncateText,
} from "./shapes.ts";
import { computeTicks } from "./ticks.ts";

export const DOOR_PAINT = { fill: "#1f5f9e" };

/** The outline is schematic, since aircraft files do not describe the shape of the fuselage. */
function drawHull({ deck, x, y, width, height }: DeckBox, size: number): Shape {
  const top = y - size * 0.25;
  const halfHeight = height / 2 + size * 0.25;
  const nose = Array.from({ length: 17 }, (_, index): Point => {
    const angle = (Math.PI * index) / 16;
    return [x - size * (0.2 + 3.8 * Math.sin(angle)), top + halfHeight * (1 + Math.cos(angle))];
  });
  const end = x + width + size * 0.3;
  const tail: Point[] = [
    [end, top],
    [end + size * 1.9, top + halfHeight * 0.55],
    [end + size * 1.9, top + halfHeight * 1.45],
    [end, top + halfHeight * 2],
  ];
  const name = truncateText(deck, countColumns(height * 0.8, size));
  const nameStyle = { size, bold: true, vertical: true, anchor: "middle" } as const;
  const sideStyle = { size: size * 0.8, fill: DARK_GREY, anchor: "middle" } as const;
  return drawGroup("hull", [
    drawPolygon([...nose, ...tail], { fill: "#f7f7f7", stroke: DARK_GREY, strokeWidth: size * 0.08 }),
    drawText(name, [x - size * 1.4, top + halfHeight], nameStyle),
    drawText("R", [end + size * 0.8, top + halfHeight * 0.72], sideStyle),
    drawText("L", [end + size * 0.8, top + halfHeight * 1.28 + size * 0.6], sideStyle),
  ]);
}

/** Draws a labelled bracket under each compartment, unless its label would overlap a previous label. */
function drawCompartments(
  aircraft: Aircraft,
  layout: DeckLayout,
  deck: DeckBox,
  transformText: TextTransform,
): Shape {
  const size = layout.fontSize * 0.85;
  const y = deck.y + deck.height + layout.fontSize * 1.1;
  const slots = aircraft.slots.filter((slot) => slot.deck === deck.deck && !slot.oversizeLoad);
  const brackets: Shape[] = [];
  const labels: Shape[] = [];
  const labelBoxes: Box[] = [];
  for (const [compartment, members] of groupBy(slots, (slot) => transformText(slot.compartment))) {
    const boxes = members.map((slot) => layout.boxes[slot.index]);
    const from = Math.min(...boxes.map((box) => box.x)) + 1;
    const to = Math.max(...boxes.map((box) => box.x + box.width)) - 1;
    const columns = Math.max(2, countColumns(to - from, size) - 2);
    const name =
      compartment.length + 4 <= columns ? `CPT ${compartment}` : truncateText(compartment, columns);
    const width = measureText(name, size) + size;
    const label = { x: (from + to - width) / 2, y: y - size / 2, width, height: size };
    if (!labelBoxes.some((other) => hasOverlap(label, other))) {
      labelBoxes.push(label);
      const corners: Point[] = [
        [from, y - size / 2],
        [from, y],
        [to, y],
        [to, y - size / 2],
      ];
      brackets.push(drawPolyline(corners, { stroke: MID_GREY, strokeWidth: size * 0.07 }));
      labels.push(
        drawRect(label, { fill: WHITE }),
        drawText(name, [(from + to) / 2, y + size * 0.36], { size, fill: DARK_GREY, anchor: "middle" }),
      );
    }
  }
  return drawGroup("compartments", [...brackets, ...labels]);
}

/** Draws each door as a bar on its side of the outline. */
function drawDoors(aircraft: Aircraft, layout: DeckLayout, { deck, y, height }: DeckBox): Shape[] {
  const thickness = layout.fontSize * 0.42;
  return aircraft.doors
    .filter((door) => door.deck === deck)
    .map(({ id, side, from, to }) => {
      const x = projectArm(layout, from);
      const barY = side === "right" ? y - thickness : y + height;
      const bar = { x, y: barY, width: projectArm(layout, to) - x, height: thickness };
      return drawGroup("door", [drawRect(bar, DOOR_PAINT)], { door: id });
    });
}

export function drawDeckOutline(
  aircraft: Aircraft,
  layout: DeckLayout,
  deck: DeckBox,
  transformText: TextTransform,
): Shape[] {
  return [
    drawHull({ ...deck, deck: transformText(deck.deck.toUpperCase()) }, layout.fontSize),
    ...drawDoors(aircraft, layout, deck),
    drawCompartments(aircraft, layout, deck, transformText),
  ];
}

/** `seatedByZone` has the occupied seat count of each zone. It is omitted when no flight is drawn. */
export function drawCabinStrip(
  { cabinZones }: Aircraft,
  { cabin, fontSize }: DeckLayout,
  seatedByZone?: Map<string, number>,
): Shape[] {
  return cabin.map(({ zone, ...box }, index) => {
    const capacity = cabinZones[index].seats;
    const seats = seatedByZone ? `${seatedByZone.get(zone) ?? 0}/${capacity}` : `${capacity}`;
    const levels = [["Cabin", `${zone}:`, seats, "seats"], [zone, seats], [zone]].map((words) => [
      [{ words }],
    ]);
    const paint = { fill: PALE_GREY, stroke: MID_GREY, strokeWidth: fontSize * 0.06 };
    const shapes = [
      drawRect(insetBox(box, fontSize * 0.11), paint),
      ...drawBoxLabel(box, levels, fontSize, DARK_GREY),
    ];
    return drawGroup("cabin-zone", shapes, { zone });
  });
}

export function drawArmAxis(layout: DeckLayout, unit: LengthUnit): Shape {
  const { scale, fontSize } = layout;
  const size = fontSize * 0.85;
  const y = layout.axisY + fontSize * 0.5;
  const { x, width } = layout.decks[0] ?? { x: 0, width: layout.width };
  const paint = { stroke: DARK_GREY, strokeWidth: size * 0.07 };
  const toArm = (tickX: number): number => (tickX - scale.offset) / scale.unitsPerArm;
  const ticks = computeTicks(toArm(x + size * 3), toArm(x + width), width / (size * 8));
  const tickShapes = ticks.flatMap((arm) => {
    const tickX = projectArm(layout, arm);
    return [
      drawLine([tickX, y], [tickX, y + size * 0.4], paint),
      drawText(`${arm}`, [tickX, y + size * 1.4], { size, fill: DARK_GREY, anchor: "middle" }),
    ];
  });
  return drawGroup("axis", [
    drawLine([x, y], [x + width, y], paint),
    drawText(`arm ${unit}`, [size * 0.3, y + size * 1.4], { size, fill: DARK_GREY }),
    ...tickShapes,
  ]);
}
