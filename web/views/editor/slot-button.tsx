// A button over a slot in the deck plan. Each state has an icon and a label as well as a colour.

import type { ButtonHTMLAttributes, VNode } from "preact";
import type { SlotBox } from "../../../shared/documents/drawings/index.ts";
import type { Slot } from "../../../shared/domain/aircraft.ts";
import type { Flight, Item } from "../../../shared/domain/flight.ts";
import { checkDraft } from "../../editing/check-draft.ts";
import { getPinState } from "../../editing/draft.ts";
import type { SlotFit } from "../../editing/targets.ts";
import { formatItemWeight, formatQuantity, joinTruthy } from "../../format.ts";
import { Button } from "../common/controls.tsx";
import { Icon } from "../common/icon.tsx";
import { useEditor } from "./editor-context.ts";

interface SlotButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "slot"> {
  slot: Slot;
  box: SlotBox;
  items: Item[];
  /** Whether the dragged item fits this slot. */
  fit?: SlotFit | "incompatible";
  /** Each true flag becomes a CSS class. */
  flags: Record<
    | "undrawn"
    | "selected"
    | "changed"
    | "highlighted"
    | "violated"
    | "origin"
    | "hovered"
    | "safe"
    | "unsafe",
    boolean
  >;
}

/** Of overlapping slots under the pointer, the one with the lowest `rank` is the drop target. */
const FIT_DISPLAY = {
  fits: { rank: 0, label: "can take it" },
  covered: { rank: 1, label: "covered by another ULD" },
  incompatible: { rank: 2, label: "cannot take it" },
};

function describeContents(flight: Flight, slot: Slot, items: Item[]): string {
  if (items.length !== 1) {
    return items.length === 0 ? "empty" : formatQuantity(items.length, "item");
  }
  const [item] = items;
  const weight = slot.kind === "position" && formatItemWeight(flight, item);
  return joinTruthy([item.id, weight, `to ${flight.legs[item.lastLeg].to}`, ...item.codes]);
}

export function SlotButton({ slot, box, items, fit, flags, ...buttonProps }: SlotButtonProps): VNode {
  const { draft, legIndex } = useEditor();
  const { legs } = checkDraft(draft);
  const isRehandledAfter = (previousLeg: number): boolean =>
    items.some(({ id }) => legs[previousLeg]?.rehandled.includes(id));
  const isMarkedLoaded = items.length > 0 && items.every((item) => getPinState(draft, item) === "loaded");
  const isPinned = !isMarkedLoaded && items.some(({ id }) => draft.pinStates.has(id));
  // The SVG already marks items that are rehandled at the end of this leg.
  const isRehandled = isRehandledAfter(legIndex - 1);
  const states = { ...flags, pinned: isPinned, locked: isMarkedLoaded, rehandled: isRehandled };
  const classes = Object.entries(states).map(([name, isSet]) => isSet && name);
  const label = joinTruthy([
    `${slot.kind === "hold" ? "Hold " : ""}${slot.id}: ${describeContents(draft.flight, slot, items)}`,
    isPinned && "pinned",
    isMarkedLoaded && "marked as loaded",
    flags.changed && "just changed",
    isRehandled && `rehandled at ${legs[legIndex].from}`,
    isRehandledAfter(legIndex) && `rehandled at ${legs[legIndex].to}`,
    flags.violated && "violates a limit",
    fit && FIT_DISPLAY[fit].label,
  ]);
  return (
    <Button
      {...buttonProps}
      class={joinTruthy(["slot", fit, items.length > 0 && "loaded", ...classes], " ")}
      style={{ left: `${box.x}px`, top: `${box.y}px`, width: `${box.width}px`, height: `${box.height}px` }}
      data-target={slot.index}
      data-position={slot.id}
      data-rank={fit ? FIT_DISPLAY[fit].rank : 0}
      aria-label={label}
      title={fit ? undefined : label}
    >
      {isPinned && <Icon name="pin" />}
      {isMarkedLoaded && <Icon name="lock" />}
      {isRehandled && <Icon name="rehandled" />}
      {flags.violated && !fit && <Icon name="cross" />}
      {flags.safe && <Icon name="check" />}
      {flags.unsafe && <Icon name="warning" />}
      {flags.undrawn && <span class="slot-id">{slot.id}</span>}
    </Button>
  );
}
