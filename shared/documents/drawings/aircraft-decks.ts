// Draws every position and hold with its arm and maximum weight, for comparison with the weight and balance manual.

import type { Aircraft, Slot } from "../../domain/aircraft.ts";
import type { ResolvedAircraft } from "../../domain/resolve/aircraft.ts";
import { listDecks } from "../model/slots.ts";
import { drawBoxLabel } from "./box-label.ts";
import { PALE_GREY, WHITE } from "./colours.ts";
import { computeDeckLayout, type DeckLayout } from "./deck-layout.ts";
import { drawArmAxis, drawCabinStrip, drawDeckOutline } from "./fuselage.ts";
import { getLoadedPaint } from "./markers.ts";
import {
  type Drawing,
  drawGroup,
  drawRect,
  hasOverlap,
  insetBox,
  type Shape,
  type TextTransform,
  translateShapes,
} from "./shapes.ts";

const FONT_SIZE = 7.5;
/** Height of each deck, in multiples of the font size. */
const DECK_HEIGHT = 19;
const AXIS_HEIGHT = 2.3;

/** Assigns each slot to the first layer of its deck in which it overlaps no other slot. */
function sortIntoLayers(aircraft: Aircraft, { boxes }: DeckLayout): Slot[][] {
  return listDecks(aircraft).flatMap(([, slots]) => {
    const layers: Slot[][] = [];
    for (const slot of slots) {
      const isClear = ({ index }: Slot): boolean => !hasOverlap(boxes[index], boxes[slot.index]);
      const layer = layers.find((layerSlots) => layerSlots.every(isClear));
      if (layer) {
        layer.push(slot);
      } else {
        layers.push([slot]);
      }
    }
    return layers;
  });
}

function drawSlotBox(slot: Slot, { boxes }: DeckLayout, transformText: TextTransform): Shape {
  const box = insetBox(boxes[slot.index], FONT_SIZE * 0.11);
  const id = { words: [slot.id], bold: true };
  const values = [
    { words: [`arm ${Number(slot.arm.toFixed(3))}`] },
    { words: [`max ${Math.round(slot.maxWeight)}`] },
  ];
  const types = { words: slot.kind === "position" ? slot.types.map(transformText) : ["bulk"] };
  const shapes = [
    drawRect(box, getLoadedPaint(slot.kind === "hold" ? PALE_GREY : WHITE, false, FONT_SIZE)),
    ...drawBoxLabel(box, [[[id, ...values, types]], [[id, ...values]], [[id]]], FONT_SIZE),
  ];
  return drawGroup("slot", shapes, { position: slot.id });
}

/** Returns one drawing per cabin version and one per layer of each deck, all at the same scale. */
export function drawAircraftDecks(
  resolved: ResolvedAircraft,
  width: number,
  transformText: TextTransform,
): Drawing[] {
  const { units, cabinZones, cabinVersions } = resolved;
  const cabins = [{ name: "", zones: cabinZones }, ...cabinVersions.values()].filter(
    ({ zones }) => zones.length > 0,
  );
  const aircraft = { ...resolved.aircraft, cabinZones: cabins.flatMap(({ zones }) => zones) };
  const maxHeight = (listDecks(aircraft).length * DECK_HEIGHT + AXIS_HEIGHT) * FONT_SIZE;
  const layout = computeDeckLayout(aircraft, { width, maxHeight, fontSize: FONT_SIZE, legend: false });
  const createDrawing = (title: string, shapes: Shape[], top: number, bottom: number): Drawing => ({
    title,
    width,
    height: bottom - top + AXIS_HEIGHT * FONT_SIZE,
    shapes: translateShapes([...shapes, drawArmAxis({ ...layout, axisY: bottom }, units.length)], -top),
  });
  const cabinDrawings = cabins.map(({ name, zones }) => {
    const firstIndex = aircraft.cabinZones.indexOf(zones[0]);
    const cabin = layout.cabin.slice(firstIndex, firstIndex + zones.length);
    const shapes = drawCabinStrip({ ...aircraft, cabinZones: zones }, { ...layout, cabin });
    return createDrawing(`Cabin ${name}`.trim(), shapes, 0, cabin[0].y + cabin[0].height);
  });
  const deckDrawings = sortIntoLayers(aircraft, layout).flatMap((slots) =>
    layout.decks
      .filter(({ deck }) => deck === slots[0].deck)
      .map((deck) => {
        const shapes = [
          ...drawDeckOutline(aircraft, layout, deck, transformText),
          ...slots.map((slot) => drawSlotBox(slot, layout, transformText)),
        ];
        const title = `${deck.deck} deck, ${slots[0].id} to ${slots.at(-1)?.id}: weights in ${units.weight}`;
        return createDrawing(title, shapes, deck.y - FONT_SIZE / 2, deck.y + deck.height + 1.6 * FONT_SIZE);
      }),
  );
  return [...cabinDrawings, ...deckDrawings];
}
