// Keyboard navigation on the deck plan.

import type { DeckLayout, SlotBox } from "../../../shared/documents/drawings/index.ts";
import type { Slot } from "../../../shared/domain/aircraft.ts";

const getCentreX = ({ x, width }: SlotBox): number => x + width / 2;

/** Groups slots into lanes, from top to bottom: the right side, centre line and left side of each deck. */
function buildLanes(layout: DeckLayout, slots: Slot[]): SlotBox[][] {
  return layout.decks
    .flatMap(({ deck }) => ["right", undefined, "left"].map((side) => ({ deck, side })))
    .map(({ deck, side }) =>
      slots
        .filter((slot) => slot.deck === deck && slot.side === side)
        .map(({ index }) => layout.boxes[index])
        .sort((a, b) => getCentreX(a) - getCentreX(b)),
    )
    .filter((lane) => lane.length > 0);
}

/** Left and Right wrap to the adjacent lane, so that every slot is reachable. Up and Down change lanes. */
export function findNextSlot(
  layout: DeckLayout,
  slots: Slot[],
  from: number,
  key: string,
): number | undefined {
  const lanes = buildLanes(layout, slots);
  const currentBox = layout.boxes[from];
  const allBoxes = lanes.flat();
  const laneIndex = lanes.findIndex((boxes) => boxes.includes(currentBox));
  const getDistance = (box: SlotBox): number => Math.abs(getCentreX(box) - getCentreX(currentBox));
  const findInLanes = (otherLanes: SlotBox[][]): SlotBox | undefined => {
    const nearest = otherLanes.map((boxes) => boxes.toSorted((a, b) => getDistance(a) - getDistance(b))[0]);
    // Skip a lane that has no slot near the current one.
    return nearest.find((box) => getDistance(box) <= Math.max(box.width, currentBox.width)) ?? nearest[0];
  };
  switch (key) {
    case "ArrowLeft":
      return allBoxes[allBoxes.indexOf(currentBox) - 1]?.slot;
    case "ArrowRight":
      return allBoxes[allBoxes.indexOf(currentBox) + 1]?.slot;
    case "ArrowUp":
      return findInLanes(lanes.slice(0, laneIndex).reverse())?.slot;
    case "ArrowDown":
      return findInLanes(lanes.slice(laneIndex + 1))?.slot;
    case "Home":
      return lanes[laneIndex]?.[0].slot;
    case "End":
      return lanes[laneIndex]?.at(-1)?.slot;
    default:
      return undefined;
  }
}
