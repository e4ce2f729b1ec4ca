// Drag and drop, either with a pointer or in discrete steps with keys or taps.

import { useMemo, useRef, useState } from "preact/hooks";
import type { Draft } from "../../editing/draft.ts";
import type { ItemRef } from "../../editing/moves.ts";
import type { DraftEdit, EditProposal } from "../../editing/proposal.ts";
import { useWindowEvent } from "../common/hooks.ts";

/** A slot index, or `ground` to offload. */
export type DropTarget = number | "ground";

export interface DraggedItem extends ItemRef {
  mode: "drag" | "stepwise";
  /** The drag is cancelled if the draft or the leg changes. */
  draft: Draft;
  legIndex: number;
}

export interface DragState {
  dragged?: DraggedItem;
  hoverTarget?: DropTarget;
  /** The result of dropping the item on `hoverTarget`. */
  preview?: EditProposal;
  proposeDrop(target: DropTarget): EditProposal | undefined;
  handlePointerDown(event: PointerEvent, itemRef: ItemRef): void;
  startDrag(itemRef: ItemRef): void;
  setHoverTarget(target: DropTarget | undefined): void;
  /** Cancels the drag if `target` is absent. */
  dropItem(target?: DropTarget): void;
}

interface DragContext {
  draft: Draft;
  legIndex: number;
  fromThisLegOn: boolean;
  propose(edit: DraftEdit): EditProposal;
  accept(proposal: EditProposal): void;
}

/** A shorter pointer movement is a click. */
const DRAG_THRESHOLD_PX = 5;

/** Positions overlap, so this picks the best-fitting target under the pointer, and then the nearest. */
export function findDropTarget({ clientX: x, clientY: y }: MouseEvent): DropTarget | undefined {
  const candidates = document
    .elementsFromPoint(x, y)
    .filter((element): element is HTMLElement => element.hasAttribute("data-target"))
    .map((element) => {
      const box = element.getBoundingClientRect();
      const distance = Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y);
      return { target: element.dataset.target, rank: Number(element.dataset.rank ?? 0), distance };
    })
    .sort((a, b) => a.rank - b.rank || a.distance - b.distance);
  const target = candidates[0]?.target;
  return target === undefined || target === "ground" ? target : Number(target);
}

export function useDragState({ draft, legIndex, fromThisLegOn, propose, accept }: DragContext): DragState {
  const [lastDragged, setDragged] = useState<DraggedItem>();
  const [hovered, setHovered] = useState<DropTarget>();
  const pointerDown = useRef<{ event: PointerEvent; itemRef: ItemRef } | undefined>(undefined);
  if (lastDragged && (lastDragged.draft !== draft || lastDragged.legIndex !== legIndex)) {
    pointerDown.current = undefined;
    setDragged(undefined);
  }
  const dragged = lastDragged?.draft === draft && lastDragged.legIndex === legIndex ? lastDragged : undefined;
  const hoverTarget = dragged && hovered;

  const proposeDrop = (target: DropTarget | undefined): EditProposal | undefined => {
    if (!dragged || target === undefined) {
      return undefined;
    }
    const { item, from, pieces } = dragged;
    const earliestLeg = fromThisLegOn ? legIndex : 0;
    return target === "ground"
      ? propose({ kind: "offload", item, from, pieces, legIndex })
      : propose({ kind: "move", item, from, pieces, legIndex, to: target, earliestLeg });
  };
  const preview = useMemo(() => proposeDrop(hoverTarget), [draft, dragged, hoverTarget, fromThisLegOn]);

  const beginDrag = (itemRef: ItemRef, mode: DraggedItem["mode"]): void => {
    setDragged({ ...itemRef, mode, draft, legIndex });
    setHovered(undefined);
  };
  const dropItem = (target?: DropTarget): void => {
    const proposal = target === hoverTarget ? preview : proposeDrop(target);
    pointerDown.current = undefined;
    // A tap or a fast drag has shown no preview, so a drop that displaces other items needs confirmation.
    if (dragged && target !== hoverTarget && proposal?.displaced.length) {
      setDragged({ ...dragged, mode: "stepwise" });
      setHovered(target);
      return;
    }
    setDragged(undefined);
    if (proposal) {
      accept(proposal);
    }
  };

  useWindowEvent("pointermove", (event) => {
    const start = pointerDown.current;
    const isSamePointer = start?.event.pointerId === event.pointerId;
    if (dragged && (dragged.mode === "stepwise" ? event.pointerType === "mouse" : isSamePointer)) {
      setHovered(findDropTarget(event));
    } else if (start && isSamePointer) {
      const distance = Math.hypot(event.clientX - start.event.clientX, event.clientY - start.event.clientY);
      if (distance >= DRAG_THRESHOLD_PX) {
        beginDrag(start.itemRef, "drag");
      }
    }
  });
  useWindowEvent("pointerup", (event) => {
    if (pointerDown.current?.event.pointerId === event.pointerId) {
      dropItem(findDropTarget(event));
    }
  });
  useWindowEvent("pointercancel", () => pointerDown.current && dropItem());

  return {
    dragged,
    hoverTarget,
    preview,
    proposeDrop,
    setHoverTarget: setHovered,
    dropItem,
    startDrag: (itemRef) => beginDrag(itemRef, "stepwise"),
    handlePointerDown: (event, itemRef) => {
      if (event.button === 0 && event.isPrimary && !dragged) {
        pointerDown.current = { event, itemRef };
      }
    },
  };
}
