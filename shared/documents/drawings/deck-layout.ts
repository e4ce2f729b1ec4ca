// Geometry of the deck plan. It depends only on the aircraft, so it is stable when load is moved.

import type { Aircraft, Slot } from "../../domain/aircraft.ts";
import {
  computeFootprint,
  createCentredSpan,
  isSlotCopy,
  listPossibleLoads,
  type Span,
} from "../../domain/footprint/index.ts";
import { sumBy } from "../../domain/sum.ts";
import { findOriginalSlot, listDecks } from "../model/slots.ts";
import type { Box } from "./shapes.ts";
import { arrangeDeck, createSlotArea, type SlotArea } from "./slot-areas.ts";

export interface DeckPlanOptions {
  /** Default 1100. */
  width?: number;
  /** Maximum height of the drawing. The actual height is less if the decks need less. */
  maxHeight?: number;
  /** Default 10. Text is smaller only where it would not fit its box. */
  fontSize?: number;
  /** Whether to draw a legend below the decks. Default true. */
  legend?: boolean;
}

export interface SlotBox extends Box {
  /** Index in `Aircraft.slots`. */
  slot: number;
}

export interface DeckBox extends Box {
  deck: string;
}

export interface DeckLayout {
  width: number;
  height: number;
  fontSize: number;
  /** From top to bottom. Every deck spans the arm range of all slots; its height covers its own slots. */
  decks: DeckBox[];
  /** One for every position and hold, used or not, in the order of `Aircraft.slots`. */
  boxes: SlotBox[];
  /** One for each cabin zone, in a strip above the decks. */
  cabin: (Box & { zone: string })[];
  /** x = offset + unitsPerArm × arm. */
  scale: { offset: number; unitsPerArm: number };
  /** The y coordinate of the arm axis. */
  axisY: number;
}

// Lengths in multiples of the font size.
const NOSE_LENGTH = 4.2;
const TAIL_LENGTH = 2.4;
const TOP_MARGIN = 0.5;
const DECK_GAP = 2.1;
const CABIN_STRIP = { height: 1.8, gap: 1 };
const AXIS_HEIGHT = 2.3;
const LEGEND_HEIGHT = 1.8;
/** Fits a vertical id of 16 characters. */
const MAX_LANE_WIDTH = 10;
const MIN_LANE_WIDTH = 4;

export function projectArm({ scale }: Pick<DeckLayout, "scale">, arm: number): number {
  return scale.offset + scale.unitsPerArm * arm;
}

/** Length of a hold without `ends`: long enough to be legible at this aircraft's scale. */
function estimateHoldLength({ slots }: Aircraft): number {
  const arms = slots.filter((slot) => !slot.oversizeLoad).map((slot) => slot.arm);
  const span = Math.max(...arms) - Math.min(...arms);
  const fraction = slots.some((slot) => slot.kind === "position") ? 0.085 : 0.3;
  return fraction * (span || Math.abs(arms[0]) || 1);
}

/** Areas of the fixed slots of each deck, followed by those of floating loads, which overlay them. */
function computeDeckAreas(aircraft: Aircraft): { deck: string; areas: SlotArea[] }[] {
  const length = estimateHoldLength(aircraft);
  return listDecks(aircraft).map(([deck, slots]) => {
    const fixedSlots = slots.filter((slot) => !slot.oversizeLoad);
    const floatingAreas = slots
      .filter((slot) => slot.oversizeLoad?.floating)
      .map((slot) => createSlotArea(slot, computeSlotSpan(aircraft, slot)));
    return { deck, areas: [...arrangeDeck(aircraft, fixedSlots, length), ...floatingAreas] };
  });
}

/** Extent of `slot` along the fuselage, including any overhang. */
function computeSlotSpan({ uldTypes }: Aircraft, slot: Slot): Span {
  return computeFootprint(listPossibleLoads(slot, uldTypes)[0] ?? { slot }).along;
}

/** A zone without `ends` is centred on its arm and extends halfway to the nearest other zone. */
function computeCabinSpans(aircraft: Aircraft): (Span & { zone: string })[] {
  const { cabinZones } = aircraft;
  return cabinZones.map(({ id, arm, ends }) => {
    const distances = cabinZones.map((other) => Math.abs(other.arm - arm)).filter(Boolean);
    const length = distances.length > 0 ? Math.min(...distances) : estimateHoldLength(aircraft);
    return { zone: id, ...(ends ?? createCentredSpan(arm, length)) };
  });
}

/** Returns the deck's width in lanes, and its drawn height in deck widths. */
function measureDeck(areas: SlotArea[]): { lanes: number; rows: number } {
  const rows = Math.max(1, ...areas.map(({ y, height }) => y + height));
  const hasSides = areas.some(({ slot, y, height }) => !slot.oversizeLoad && y < 1 && height === 0.5);
  return { lanes: hasSides ? 2 : 1.2, rows };
}

export function computeDeckLayout(aircraft: Aircraft, options: DeckPlanOptions = {}): DeckLayout {
  const { width = 1100, maxHeight = Number.POSITIVE_INFINITY, fontSize = 10, legend = true } = options;
  const deckAreas = computeDeckAreas(aircraft);
  const zones = computeCabinSpans(aircraft);
  const spans = [
    ...deckAreas.flatMap(({ areas }) => areas.map(({ x, width }) => ({ from: x, to: x + width }))),
    ...aircraft.slots.filter(isSlotCopy).map((slot) => computeSlotSpan(aircraft, slot)),
    ...aircraft.doors,
    ...zones,
  ];
  const [minArm, maxArm] = [
    Math.min(...spans.map(({ from }) => from)),
    Math.max(...spans.map(({ to }) => to)),
  ];
  const length = width - (NOSE_LENGTH + TAIL_LENGTH) * fontSize;
  const unitsPerArm = length / (maxArm - minArm);
  const scale = { offset: NOSE_LENGTH * fontSize - unitsPerArm * minArm, unitsPerArm };

  const cabin = zones.map(({ zone, from, to }) => ({
    zone,
    x: projectArm({ scale }, from),
    y: TOP_MARGIN * fontSize,
    width: (to - from) * unitsPerArm,
    height: CABIN_STRIP.height * fontSize,
  }));
  let top = (TOP_MARGIN + (zones.length > 0 ? CABIN_STRIP.height + CABIN_STRIP.gap : 0)) * fontSize;
  const sizes = deckAreas.map(({ areas }) => measureDeck(areas));
  const footerHeight = (AXIS_HEIGHT + (legend ? LEGEND_HEIGHT : 0)) * fontSize;
  const availableHeight = maxHeight - footerHeight - top - DECK_GAP * deckAreas.length * fontSize;
  const availableLaneWidth = availableHeight / sumBy(sizes, ({ lanes, rows }) => lanes * rows);
  const laneWidth = Math.max(
    MIN_LANE_WIDTH * fontSize,
    Math.min(MAX_LANE_WIDTH * fontSize, availableLaneWidth),
  );

  const decks: DeckBox[] = [];
  const boxes: SlotBox[] = [];
  for (const [index, { deck, areas }] of deckAreas.entries()) {
    const deckWidth = sizes[index].lanes * laneWidth;
    for (const area of areas) {
      boxes[area.slot.index] = {
        slot: area.slot.index,
        x: projectArm({ scale }, area.x),
        y: top + area.y * deckWidth,
        width: area.width * unitsPerArm,
        height: area.height * deckWidth,
      };
    }
    decks.push({
      deck,
      x: NOSE_LENGTH * fontSize,
      y: top,
      width: length,
      height: sizes[index].rows * deckWidth,
    });
    top += decks[index].height + DECK_GAP * fontSize;
  }
  for (const copy of aircraft.slots.filter(isSlotCopy)) {
    boxes[copy.index] = { ...boxes[findOriginalSlot(aircraft, copy).index], slot: copy.index };
  }
  return { width, height: top + footerHeight, fontSize, decks, boxes, cabin, scale, axisY: top };
}
