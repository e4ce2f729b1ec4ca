// The documents' deck plan SVG, with a button overlaid on each slot.

import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import {
  computeDeckLayout,
  projectArm,
  renderDeckPlanSvg,
  type SlotBox,
} from "../../../shared/documents/drawings/index.ts";
import type { Slot } from "../../../shared/domain/aircraft.ts";
import type { Check } from "../../../shared/domain/plan.ts";
import { checkDraft } from "../../editing/check-draft.ts";
import { listItemsInSlot } from "../../editing/draft.ts";
import { listCheckSlots } from "../../editing/limits.ts";
import { type ItemRef, isCompatibleSlot, resolveSlot } from "../../editing/moves.ts";
import { findFittingSlots, type SlotFit } from "../../editing/targets.ts";
import { InlineSvg, useElementSize } from "../common/drawing.tsx";
import { findNextSlot } from "./deck-navigation.ts";
import { useEditor } from "./editor-context.ts";
import { SlotButton } from "./slot-button.tsx";
import { findDropTarget } from "./use-drag-state.ts";
import { useDropSafety } from "./use-drop-safety.ts";

/** In pixels. In a narrower container the ids would be illegible, so the plan scrolls instead. */
const MIN_FIT_WIDTH = 740;
const SCROLLING_WIDTH = 1100;
/** Fraction of the window's height. */
const MAX_HEIGHT_RATIO = 0.46;
const STRIP_HEIGHT = 24;

export function Deck({ highlightedCheck }: { highlightedCheck?: Check }): VNode {
  const { draft, displayedDraft, legIndex, drag, selection, outcome } = useEditor();
  const selected = selection.itemRef;
  const { flight } = draft;
  const { dragged } = drag;
  const [frameRef, size] = useElementSize();
  const [focused, setFocused] = useState<number>();
  const width = size.width < MIN_FIT_WIDTH ? SCROLLING_WIDTH : size.width;
  const maxHeight = Math.max(300, Math.round(innerHeight * MAX_HEIGHT_RATIO));

  const { svg, layout, drawnSlots, itemsBySlot } = useMemo(() => {
    const options = { width, maxHeight, fontSize: Math.max(10.5, Math.min(13, width / 120)) };
    const svg = renderDeckPlanSvg(flight, checkDraft(draft), legIndex, options);
    return {
      svg,
      layout: computeDeckLayout(flight.aircraft, options),
      drawnSlots: new Set([...svg.matchAll(/<g [^>]*data-slot="(\d+)"/g)].map(([, slot]) => Number(slot))),
      itemsBySlot: flight.aircraft.slots.map(({ index }) => listItemsInSlot(draft, index, legIndex)),
    };
  }, [draft, legIndex, width, maxHeight]);

  const fitBySlot = useMemo(
    () => (dragged ? findFittingSlots(draft, dragged.item, legIndex) : new Map<number, SlotFit>()),
    [dragged],
  );
  const targets = [...fitBySlot.keys()].filter((slot) => fitBySlot.get(slot) === "fits");
  const safetyBySlot = useDropSafety(
    drag,
    targets.filter((slot) => slot !== dragged?.from),
  );
  const slots = flight.aircraft.slots.filter(({ index }) => drawnSlots.has(index) || fitBySlot.has(index));
  const tabStop = slots.find(({ index }) => index === focused) ?? slots[0];
  const highlightedSlots = highlightedCheck ? listCheckSlots(displayedDraft.flight, highlightedCheck) : [];
  const changedIds = outcome && "changes" in outcome ? outcome.changes.map(({ subject }) => subject) : [];
  const { checks, states } = checkDraft(displayedDraft).legs[legIndex];
  const previewX = projectArm(layout, states.takeOff.arm);
  const violatedSlots = new Set(checks.flatMap((check) => (check.ok ? [] : listCheckSlots(flight, check))));

  const focusSlot = (slot: number | undefined): void =>
    frameRef.current?.querySelector<HTMLElement>(`[data-target="${slot}"]`)?.focus();
  useLayoutEffect(() => {
    if (dragged?.mode === "stepwise") {
      const emptySlot = targets.find((slot) => itemsBySlot[slot].length === 0);
      const initialSlot = typeof drag.hoverTarget === "number" ? drag.hoverTarget : dragged.from;
      focusSlot(initialSlot ?? emptySlot ?? [...fitBySlot.keys()][0] ?? tabStop?.index);
    }
  }, [dragged]);
  // Keep the focus on the selected item, even if the focused slot was rendered only during the drag.
  useLayoutEffect(() => {
    const active = document.activeElement;
    const isFocusLost = focused !== undefined && tabStop?.index !== focused && active === document.body;
    if (!dragged && (isFocusLost || frameRef.current?.contains(active))) {
      focusSlot(selected?.from);
    }
  }, [draft, dragged]);

  /** In a hold with several items, returns the selected item, or else the heaviest. */
  const findItemRef = (from: number): ItemRef | undefined => {
    const items = itemsBySlot[from].toSorted((a, b) => b.weight - a.weight);
    const item = items.find((candidate) => candidate === selected?.item) ?? items[0];
    return item && { item, from };
  };

  const findDraggable = (slot: number): ItemRef | undefined => {
    const itemRef = findItemRef(slot);
    return itemRef && selection.resolveDraggable(itemRef);
  };

  const onKeyDown = (event: KeyboardEvent, from: number): void => {
    const reachable = slots.filter(
      (slot) => !dragged || slot.index === from || isCompatibleSlot(dragged.item, slot),
    );
    const next = findNextSlot(layout, reachable, from, event.key);
    if (next !== undefined) {
      event.preventDefault();
      focusSlot(next);
    }
  };

  const onClick = (event: MouseEvent, slot: number): void => {
    const isKeyboard = event.detail === 0;
    const itemRef = findDraggable(slot);
    if (dragged) {
      drag.dropItem(isKeyboard ? slot : findDropTarget(event));
    } else if (isKeyboard && itemRef) {
      selection.select(itemRef);
      drag.startDrag(itemRef);
    } else if (isKeyboard && selected && !draft.aboard.has(selected.item.id)) {
      drag.startDrag(selected);
    }
  };

  const onPointerDown = (event: PointerEvent, slot: number): void => {
    const itemRef = findDraggable(slot);
    if (dragged) {
      // Focusing would preview the move, and the same tap would then confirm it before the user could read the preview.
      event.preventDefault();
    } else {
      selection.select(findItemRef(slot));
    }
    if (itemRef) {
      drag.handlePointerDown(event, itemRef);
    }
  };

  const onFocus = (slot: number): void => {
    setFocused(slot);
    if (dragged?.mode === "stepwise") {
      drag.setHoverTarget(slot);
    } else if (!dragged) {
      selection.select(findItemRef(slot));
    }
  };

  /** A centre-line position is drawn as a strip if it would cover side positions that are also drop targets. */
  const getSlotBox = (slot: Slot): SlotBox => {
    const box = layout.boxes[slot.index];
    const isSideTarget = (index: number): boolean =>
      fitBySlot.get(index) === "fits" && flight.aircraft.slots[index].side !== undefined;
    const isCentreLine = slot.kind === "position" && !slot.side;
    const isStrip = isCentreLine && !drawnSlots.has(slot.index) && slot.excludes.some(isSideTarget);
    return isStrip ? { ...box, y: box.y + (box.height - STRIP_HEIGHT) / 2, height: STRIP_HEIGHT } : box;
  };

  const renderSlot = (slot: Slot): VNode => {
    const { index } = slot;
    const items = itemsBySlot[index];
    // A position may have one slot per ULD type. Use the dragged item's slot, not the occupant's.
    const variant = dragged && index !== dragged.from ? resolveSlot(flight, dragged.item, index) : undefined;
    return (
      <SlotButton
        key={index}
        slot={slot}
        box={getSlotBox(slot)}
        items={items}
        fit={variant === undefined ? undefined : (fitBySlot.get(variant) ?? "incompatible")}
        flags={{
          undrawn: !drawnSlots.has(index),
          selected: selected !== undefined && items.includes(selected.item),
          changed: items.some(({ id }) => changedIds.includes(id)),
          highlighted: highlightedSlots.includes(index),
          violated: violatedSlots.has(index) && (items.length > 0 || drag.hoverTarget === index),
          origin: dragged?.from === index,
          hovered: drag.hoverTarget === index,
          safe: safetyBySlot.get(index) === true,
          unsafe: safetyBySlot.get(index) === false,
        }}
        tabIndex={slot === tabStop ? 0 : -1}
        onKeyDown={(event) => onKeyDown(event, index)}
        onClick={(event) => onClick(event, index)}
        onPointerDown={(event) => onPointerDown(event, index)}
        onFocus={() => onFocus(index)}
      />
    );
  };

  return (
    <section
      class={dragged ? "deck dragging" : highlightedSlots.length > 0 ? "deck highlighting" : "deck"}
      aria-label="Deck plan"
    >
      <div class="deck-frame" ref={frameRef}>
        <div class="deck-sheet" style={{ width: `${layout.width}px`, height: `${layout.height}px` }}>
          <InlineSvg svg={svg} />
          {slots.map(renderSlot)}
          {displayedDraft !== draft && (
            <span class="cg-preview" style={{ left: `${previewX}px`, height: `${layout.axisY}px` }} />
          )}
        </div>
      </div>
    </section>
  );
}
