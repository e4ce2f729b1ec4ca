// The bar below the deck plan. Shows the dragged item with a preview of the drop, or the selected item.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Item } from "../../../shared/domain/flight.ts";
import { checkDraft } from "../../editing/check-draft.ts";
import { formatPositions } from "../../editing/compare.ts";
import { getPinState, isAboardOnLeg, type PinState } from "../../editing/draft.ts";
import { canSetPinState, type ItemRef } from "../../editing/moves.ts";
import { formatItemWeight, formatQuantity, formatRoute, joinTruthy } from "../../format.ts";
import { ChangeList } from "../common/change-list.tsx";
import { Button } from "../common/controls.tsx";
import { useWindowEvent } from "../common/hooks.ts";
import { Icon } from "../common/icon.tsx";
import { Notice } from "../common/notice.tsx";
import { useEditor } from "./editor-context.ts";
import { listItemActions } from "./item-actions.ts";
import type { DraggedItem, DragState } from "./use-drag-state.ts";

function DragPreview({ drag, dragged }: { drag: DragState; dragged: DraggedItem }): VNode {
  const { preview } = drag;
  return (
    <>
      <span class="item-title">
        <b>{dragged.item.id}</b> {dragged.pieces && `${formatQuantity(dragged.pieces, "piece")} `}in hand
      </span>
      <span class="hint">
        <Icon name="check" /> {checkDraft(dragged.draft).status === "feasible" ? "within limits" : "no worse"}
        <Icon name="warning" /> violates a limit or offloads an item
        {dragged.mode === "stepwise" && (
          <>
            <kbd>←↑↓→</kbd> choose <kbd>Enter</kbd> put down
          </>
        )}
      </span>
      <Button onClick={() => drag.dropItem()}>
        Put back <kbd>Esc</kbd>
      </Button>
      <div class="drop-preview" role="status">
        {preview?.rejection && (
          <Notice tone="bad" title="The move is not allowed.">
            {preview.rejection}
          </Notice>
        )}
        {preview && preview.changes.length > 0 && <ChangeList changes={preview.changes} />}
        {dragged.mode === "stepwise" && Boolean(preview?.displaced.length) && (
          <p class="tap-again">Tap it again to do this.</p>
        )}
      </div>
    </>
  );
}

function SelectedItem({ itemRef }: { itemRef: ItemRef }): VNode {
  const editor = useEditor();
  const { draft, selection } = editor;
  const actions = listItemActions(editor);
  const { item, from, pieces } = itemRef;
  const { legs, aircraft } = draft.flight;
  const parts = [
    item.type,
    formatItemWeight(draft.flight, item),
    formatRoute([{ from: legs[item.firstLeg].from, to: legs[item.lastLeg].to }]),
    draft.aboard.has(item.id) ? `on ${formatPositions(draft, item)}` : "stays behind",
    item.priority && `priority ${item.priority}`,
    item.mustFly && "must fly",
    item.codes.join(" "),
    item.description,
  ];
  const details = joinTruthy(parts, " · ");
  return (
    <>
      <span class="item-title" title={details}>
        <b>{item.id}</b> {details}
      </span>
      {from !== undefined && selection.maxPieces > 1 && (
        <label>
          <input
            type="number"
            min={1}
            max={selection.maxPieces}
            value={selection.countText}
            aria-invalid={Number.isNaN(pieces)}
            onInput={({ currentTarget }) => selection.setCountText(currentTarget.value)}
            onKeyDown={(event) => {
              if (event.key === "Enter") {
                // Otherwise the same key press would drop the pieces on the hold that receives the focus.
                event.preventDefault();
                actions.find(({ key }) => key === "Enter")?.run?.();
              }
            }}
          />{" "}
          of {selection.maxPieces} pieces in {aircraft.slots[from].id}
        </label>
      )}
      <span class="item-actions">
        {actions.map(({ label, key, run }) => (
          <Button key={key} data-key={key} aria-disabled={!run} onClick={run}>
            {label} <kbd>{key}</kbd>
          </Button>
        ))}
      </span>
    </>
  );
}

function AllItemsActions(): VNode {
  const { draft, legIndex, applyEdit } = useEditor();
  const setPinStates = (items: Item[], pinState: PinState): void =>
    applyEdit({ kind: "pin", items, pinState });
  const { items } = draft.flight;
  const pinned = items.filter((item) => getPinState(draft, item) === "pinned");
  const aboard = items.filter(
    (item) => isAboardOnLeg(draft, item, legIndex) && canSetPinState(draft, item, "loaded"),
  );
  const isAllLoaded = aboard.length > 0 && aboard.every((item) => getPinState(draft, item) === "loaded");
  return (
    <span class="item-actions all">
      <Button aria-disabled={pinned.length === 0} onClick={() => setPinStates(pinned, "free")}>
        Unpin all ({pinned.length})
      </Button>
      <Button
        aria-disabled={aboard.length === 0}
        onClick={() => setPinStates(aboard, isAllLoaded ? "free" : "loaded")}
      >
        {isAllLoaded ? "Unmark all" : "All loaded"} ({aboard.length})
      </Button>
    </span>
  );
}

/** Tracks the pointer in its own state, so that the page does not re-render. */
export function DragGhost({ dragged }: { dragged: DraggedItem }): VNode | null {
  const [pointer, setPointer] = useState<{ x: number; y: number }>();
  useWindowEvent("pointermove", ({ clientX, clientY }) => setPointer({ x: clientX, y: clientY }));
  const { item, pieces = item.pieces, draft } = dragged;
  return pointer ? (
    <div class="ghost" aria-hidden="true" style={{ translate: `${pointer.x}px ${pointer.y}px` }}>
      <b>{item.id}</b>
      {item.pieces > 1 ? formatQuantity(pieces, "piece") : formatItemWeight(draft.flight, item)}
    </div>
  ) : null;
}

export function ItemBar(): VNode {
  const { drag, selection } = useEditor();
  return (
    <section class="item-bar" aria-label="Selected item">
      {drag.dragged ? (
        <DragPreview drag={drag} dragged={drag.dragged} />
      ) : selection.itemRef ? (
        <SelectedItem itemRef={selection.itemRef} />
      ) : (
        <span class="hint item-title">
          Drag a ULD to move, swap or offload it, or use the arrow keys and <kbd>Enter</kbd>. What you place
          is pinned <Icon name="pin" /> and stays when you plan the rest.
        </span>
      )}
      {!drag.dragged && <AllItemsActions />}
    </section>
  );
}
