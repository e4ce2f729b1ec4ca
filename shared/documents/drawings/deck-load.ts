// Draws the boxes of the deck plan: ULDs, holds and empty positions.

import type { Slot } from "../../domain/aircraft.ts";
import type { Flight } from "../../domain/flight.ts";
import { computeFootprint, measureSpan } from "../../domain/footprint/index.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { PlanLeg } from "../../domain/plan.ts";
import { listDistinct } from "../model/distinct.ts";
import { isBaggage, isSpecialLoad, type PrintedPlacement, sumGrossWeight } from "../model/load.ts";
import { hasOverhang } from "../model/oversize-loads.ts";
import { listEmptySlots } from "../model/slots.ts";
import { formatCount } from "../text/plain.ts";
import { drawBoxLabel, type LabelPhrase, type LabelVariant } from "./box-label.ts";
import { DARK_GREY } from "./colours.ts";
import { type DeckLayout, projectArm } from "./deck-layout.ts";
import {
  BAGGAGE_STRIPE_HEIGHT,
  drawBaggageMarker,
  drawCgDiamond,
  drawCross,
  drawRehandledMarker,
  getEmptyPaint,
  getLoadedPaint,
  getOverhangPaint,
} from "./markers.ts";
import { type Box, drawGroup, drawRect, hasOverlap, insetBox, type Shape } from "./shapes.ts";

/** One colour per destination, cyclically. The destination is also printed, so no information depends on colour. */
const DESTINATION_COLOURS = ["#d9e4ee", "#fbf6e4", "#bfd3c4", "#f1dfdc"];
const MIXED_COLOUR = "#e4dff0";

/** A hold with more items than this is only summarised, since a list would never fit. */
const MAX_LISTED_ITEMS = 12;

/** The load of one leg, and the geometry to draw it in. */
export interface DeckScene {
  flight: Flight;
  planLeg: PlanLeg;
  placements: PrintedPlacement[];
  layout: DeckLayout;
}

type DestinationStyle = { colour: string; label: string; order: number };

/** Style for the destination of the load in one box. */
export function getDestinationStyle(placements: PrintedPlacement[]): DestinationStyle {
  const [{ item, destination }] = placements;
  const colour = DESTINATION_COLOURS[item.lastLeg % DESTINATION_COLOURS.length];
  return placements.every((placement) => placement.item.lastLeg === item.lastLeg)
    ? { colour, label: destination, order: item.lastLeg }
    : { colour: MIXED_COLOUR, label: "mixed", order: Number.MAX_SAFE_INTEGER };
}

/** Groups `placements` by drawn box: one ULD, or the entire contents of a hold. */
export function groupByBox(placements: PrintedPlacement[]): PrintedPlacement[][] {
  return [...groupBy(placements, (load) => (load.slot.kind === "hold" ? load.slot.id : load)).values()];
}

/** All of `codes`, with a fallback of the first code and a count if there are more than two. */
function listCodeVariants(codes: string[]): string[][] {
  return codes.length > 2 ? [codes, [codes[0], `+${codes.length - 1}`]] : [codes];
}

function listLabelCodes({ item, codes }: PrintedPlacement): string[] {
  return item.ballast ? ["BALLAST", ...codes] : codes;
}

function buildUldLabels(placement: PrintedPlacement): LabelVariant[][] {
  const { slot, item, weight, destination } = placement;
  const codes = listLabelCodes(placement);
  const id = { words: [item.id] };
  // Without the colon, a position id such as `CFR` could be mistaken for a handling code.
  const position = codes.length > 0 ? `${slot.id}:` : slot.id;
  return listCodeVariants(codes).map((words) => [
    [{ words: [slot.id], bold: true }, id, { words: [`${weight}`, destination] }, { words, bold: true }],
    [{ words: [position, ...words], bold: true }, id, { words: [`${weight}`, destination] }],
    [{ words: [position, ...words], bold: true }, { words: [item.id, `${weight}`, destination] }],
    [{ words: [slot.id, destination, `${weight}`, ...words], bold: true }, id],
  ]);
}

function buildHoldLabels(slot: Slot, placements: PrintedPlacement[]): LabelVariant[][] {
  const title = {
    words: [`${slot.oversizeLoad?.floating ? "" : "Hold "}${slot.id}:`, `${sumGrossWeight(placements)}`],
    bold: true,
  };
  const codes = listDistinct(placements.flatMap(listLabelCodes));
  const byDestination = [...groupBy(placements, (placement) => placement.destination)];
  const itemPhrases = placements.map((placement) => {
    const { item, weight, destination, pieces } = placement;
    const pieceWords = pieces < item.pieces ? [`${pieces}/${item.pieces} pcs`] : [];
    return { words: [item.id, `${weight} ${destination}`, ...pieceWords, ...listLabelCodes(placement)] };
  });
  const totals: LabelPhrase[] = [
    { words: [formatCount(placements.length, "item")] },
    ...byDestination.map(([destination, group]) => ({ words: [`${sumGrossWeight(group)}`, destination] })),
  ];
  const summaries = listCodeVariants(codes).map((words) => [[title, ...totals, { words, bold: true }]]);
  return placements.length <= MAX_LISTED_ITEMS ? [[[title, ...itemPhrases]], ...summaries] : summaries;
}

/** Draws the full footprint of an overhanging load beneath `box`, clipped to the deck's width. */
function drawOverhang(box: Box, { slot, item: { uldType } }: PrintedPlacement, layout: DeckLayout): Shape {
  const { along, across } = computeFootprint({ slot, uldType });
  const base = computeFootprint({ slot: { ...slot, oversizeLoad: undefined }, uldType });
  const deck = layout.decks.find(({ deck }) => deck === slot.deck) ?? box;
  // A load that is no wider than its base is drawn narrower, so that the base ULD remains visible.
  const widthRatio = measureSpan(across) / measureSpan(base.across);
  const halfHeight = (box.height / 2) * (widthRatio > 1 ? widthRatio : 0.8);
  const centreY = box.y + box.height / 2;
  const top = Math.max(deck.y, centreY - halfHeight);
  const bottom = Math.min(deck.y + deck.height, centreY + halfHeight);
  const width = measureSpan(along) * layout.scale.unitsPerArm;
  const overhangBox = { x: projectArm(layout, along.from), y: top, width, height: bottom - top };
  return drawGroup("overhang", [drawRect(overhangBox, getOverhangPaint(layout.fontSize))]);
}

function drawLoadedBox(box: Box, placements: PrintedPlacement[], { planLeg, layout }: DeckScene): Shape {
  const { fontSize } = layout;
  const hasBaggage = placements.some(isBaggage);
  const labelBox = hasBaggage ? { ...box, height: box.height - BAGGAGE_STRIPE_HEIGHT * fontSize } : box;
  const { slot, item } = placements[0];
  const isHold = slot.kind === "hold";
  const hasSpecialLoad = placements.some(isSpecialLoad);
  const isRehandled = placements.some((placement) => planLeg.rehandled.includes(placement.item.id));
  const labels = isHold ? buildHoldLabels(slot, placements) : buildUldLabels(placements[0]);
  const shapes = [
    drawRect(box, getLoadedPaint(getDestinationStyle(placements).colour, hasSpecialLoad, fontSize)),
    ...(isRehandled ? [drawRehandledMarker(box, fontSize)] : []),
    ...(hasBaggage ? [drawBaggageMarker(box, fontSize)] : []),
    ...drawBoxLabel(labelBox, labels, fontSize),
    ...placements
      .filter(({ item }) => item.cgOffset)
      .map(({ slot }) => drawCgDiamond([projectArm(layout, slot.arm), box.y + fontSize * 0.1], fontSize)),
  ];
  const classes = [
    isHold ? "hold loaded" : "uld",
    hasBaggage && "bags",
    slot.oversizeLoad?.floating && "floating",
    hasSpecialLoad && "special",
    isRehandled && "rehandled",
  ];
  const data = { slot: slot.index, position: slot.id, ...(isHold ? {} : { item: item.id }) };
  return drawGroup(classes.filter(Boolean).join(" "), shapes, data);
}

function drawEmptyBox(box: Box, slot: Slot, { flight, layout: { fontSize } }: DeckScene): Shape {
  const isOutOfService = flight.outOfService.includes(slot.index);
  const words = slot.kind === "hold" ? ["Hold", slot.id] : [slot.id];
  const shapes = [
    drawRect(box, getEmptyPaint(fontSize)),
    ...(isOutOfService ? drawCross(box, fontSize) : []),
    ...drawBoxLabel(box, [[[{ words }]]], fontSize, DARK_GREY),
  ];
  const classes = [slot.kind === "hold" && "hold", "empty", isOutOfService && "out-of-service"];
  return drawGroup(classes.filter(Boolean).join(" "), shapes, { slot: slot.index, position: slot.id });
}

/** Divides the height among boxes at the same coordinates. ULDs overlap only in a plan that violates a limit. */
function separateOverlappingBoxes(boxes: Box[]): Box[] {
  return boxes.map((box) => {
    const overlapping = boxes.filter((other) => other === box || hasOverlap(box, other));
    if (overlapping.length === 1) {
      return box;
    }
    const coincident = overlapping.filter((other) => other.x === box.x && other.y === box.y);
    const height = box.height / coincident.length;
    return { ...box, y: box.y + coincident.indexOf(box) * height, height };
  });
}

/** Draws the empty slots, then the overhangs, then the loads. */
export function drawSlots(scene: DeckScene): Shape[] {
  const { flight, placements, layout } = scene;
  const getSlotBox = (slot: Slot): Box => insetBox(layout.boxes[slot.index], layout.fontSize * 0.11);
  const computeArea = ([{ slot }]: PrintedPlacement[]): number =>
    getSlotBox(slot).width * getSlotBox(slot).height;

  // Draw the largest first, so that overlapping loads in an invalid plan remain visible.
  const loads = groupByBox(placements).sort((a, b) => computeArea(b) - computeArea(a));
  const boxes = loads.map(([{ slot }]) => getSlotBox(slot));
  const loadShapes = separateOverlappingBoxes(boxes).map((box, index) =>
    drawLoadedBox(box, loads[index], scene),
  );
  const overhangShapes = placements
    .filter(({ slot }) => hasOverhang(slot))
    .map((placement) => drawOverhang(getSlotBox(placement.slot), placement, layout));
  const emptyShapes = listEmptySlots(flight.aircraft, placements)
    .filter((slot) => !boxes.some((other) => hasOverlap(getSlotBox(slot), other)))
    .map((slot) => drawEmptyBox(getSlotBox(slot), slot, scene));
  return [...emptyShapes, ...overhangShapes, ...loadShapes];
}
