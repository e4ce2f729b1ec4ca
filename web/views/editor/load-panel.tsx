// Lists every item, with left-behind items first. Dropping an item on this panel offloads it.

import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { sum } from "../../../shared/domain/sum.ts";
import { checkDraft, getLeftBehindReason } from "../../editing/check-draft.ts";
import {
  countPiecesLeftBehind,
  type Draft,
  getAllocations,
  getPinState,
  isAboardOnLeg,
  listLeftBehind,
} from "../../editing/draft.ts";
import type { ItemRef } from "../../editing/moves.ts";
import { formatDecimal, formatUpToThousandths } from "../../format.ts";
import { Button } from "../common/controls.tsx";
import { useLatest } from "../common/hooks.ts";
import { Icon, type IconName } from "../common/icon.tsx";
import { moveRowFocus } from "../common/roving-focus.ts";
import { describeTotal } from "../dialogs/read-summary-dialog.tsx";
import { useEditor } from "./editor-context.ts";
import type { DragState } from "./use-drag-state.ts";

/** One row per item, or per hold for an item that is split across holds. */
function groupRows(draft: Draft, legIndex: number): { title: string; rows: ItemRef[] }[] {
  const { items, aircraft } = draft.flight;
  // An oversize load's slot is a copy at the end of `slots`, so sort it by the original's index.
  const getSlotOrder = (slot: number): number =>
    aircraft.slots.findIndex(({ id }) => id === aircraft.slots[slot].id);
  const aboard = items.flatMap((item) =>
    getAllocations(draft, item, legIndex).map(({ slot, pieces }) => ({ item, from: slot, pieces })),
  );
  const leftBehind = listLeftBehind(draft).map((item) => ({
    item,
    pieces: countPiecesLeftBehind(draft, item),
  }));
  const otherLegs = items.filter(
    (item) => draft.aboard.has(item.id) && !isAboardOnLeg(draft, item, legIndex),
  );
  return [
    { title: "Stays behind", rows: leftBehind },
    { title: "Aboard", rows: aboard.sort((a, b) => getSlotOrder(a.from) - getSlotOrder(b.from)) },
    { title: "On other legs", rows: otherLegs.map((item) => ({ item })) },
  ];
}

function computeRowWeight({ item, pieces = item.pieces }: ItemRef): number {
  return pieces === item.pieces ? item.weight : (item.weight * pieces) / item.pieces;
}

export function LoadPanel(): VNode {
  const editor = useEditor();
  const { draft, legIndex, drag, selection, session, openDialog } = editor;
  const selected = selection.itemRef;
  const latest = useLatest(editor);
  const listRef = useRef<HTMLDivElement>(null);
  const addButtonRef = useRef<HTMLButtonElement>(null);

  // Memoised, because a drag re-renders the page often and the list may have hundreds of rows.
  const groups = useMemo(() => {
    const { flight } = draft;
    const groups = groupRows(draft, legIndex);
    const isSelected = ({ item, from }: ItemRef): boolean =>
      item === selected?.item && from === selected.from;
    const allRows = groups.flatMap(({ rows }) => rows);
    const tabStop = allRows.find(isSelected) ?? allRows[0];
    const { rehandled, to } = checkDraft(draft).legs[legIndex];

    const renderRow = (itemRef: ItemRef): VNode => {
      const { item, from, pieces = item.pieces } = itemRef;
      const isLeftBehind = from === undefined && itemRef.pieces !== undefined;
      const canMove = isLeftBehind || from !== undefined;
      const selectRow = (): void => latest.current.selection.select(itemRef);
      const startDrag = (start: (drag: DragState, itemRef: ItemRef) => void): void => {
        const draggable = canMove && latest.current.selection.resolveDraggable(itemRef);
        if (draggable) {
          start(latest.current.drag, draggable);
        }
      };
      return (
        <li key={`${item.id} ${item.pieces > 1 ? from : ""}`}>
          <Button
            class="item"
            data-row
            data-item={item.id}
            tabIndex={itemRef === tabStop ? 0 : -1}
            aria-current={isSelected(itemRef)}
            onFocus={selectRow}
            onPointerDown={(event) => {
              selectRow();
              startDrag((drag, draggable) => drag.handlePointerDown(event, draggable));
            }}
            onClick={({ detail }) => detail === 0 && startDrag((drag, ref) => drag.startDrag(ref))}
          >
            <span class="grip">{canMove && <Icon name="grip" />}</span>
            {from !== undefined && <b class="item-position">{flight.aircraft.slots[from].id}</b>}
            <span class="item-id">{item.id}</span>
            <span class="item-flags">
              {item.pieces > 1 && <span class="muted">×{pieces} </span>}
              {getPinState(draft, item) === "pinned" && <LabelledIcon icon="pin" label="pinned" />}
              {getPinState(draft, item) === "loaded" && <LabelledIcon icon="lock" label="marked as loaded" />}
              {rehandled.includes(item.id) && <LabelledIcon icon="rehandled" label={`rehandled at ${to}`} />}
            </span>
            <span class="item-codes muted">
              {[...item.codes, isLeftBehind && item.priority ? `priority ${item.priority}` : ""].join(" ")}
            </span>
            <span class="muted">{flight.legs[item.lastLeg].to}</span>
            <span class="item-weight">
              {item.pieces > 1
                ? formatDecimal(computeRowWeight(itemRef))
                : formatUpToThousandths(item.weight)}
            </span>
            {isLeftBehind && <span class="item-reason">{getLeftBehindReason(draft, item)}</span>}
          </Button>
        </li>
      );
    };

    return groups
      .filter(({ rows }) => rows.length > 0)
      .map(({ title, rows }) => (
        <div key={title}>
          <h3>
            {title} <small>{new Set(rows.map(({ item }) => item)).size}</small>
            <small>
              {formatDecimal(sum(rows.map(computeRowWeight)))} {flight.units.weight}
            </small>
          </h3>
          <ul aria-label={title}>{rows.map(renderRow)}</ul>
        </div>
      ));
  }, [draft, legIndex, selected?.item, selected?.from]);

  // Scroll only this list. Scrolling the page would move the deck during a touch.
  useLayoutEffect(() => {
    const row = listRef.current?.querySelector<HTMLElement>('[aria-current="true"]');
    if (row && listRef.current) {
      const top = row.offsetTop - listRef.current.scrollTop;
      if (top < 0 || top > listRef.current.clientHeight - row.offsetHeight) {
        listRef.current.scrollTop = row.offsetTop - listRef.current.clientHeight / 2;
      }
    }
    // Focus a newly added or offloaded item, so that Enter loads it.
    if (document.activeElement === addButtonRef.current || document.activeElement === document.body) {
      row?.focus({ preventScroll: true });
    }
  }, [selected?.item.id, selected?.from]);

  return (
    <section class="panel load" aria-label="Load">
      <div class="panel-head">
        <h2>Load</h2>
        <button type="button" class="small" ref={addButtonRef} onClick={() => openDialog("add")}>
          Add item…
        </button>
      </div>
      {session.read && (
        <Button class="read-summary" onClick={() => openDialog("read")}>
          Read: {describeTotal(session.read)}…
        </Button>
      )}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the handler only moves the focus between rows */}
      <div class="scrollable" ref={listRef} onKeyDown={moveRowFocus}>
        {groups.length > 0 ? groups : <p class="empty-state">This flight has no load.</p>}
      </div>
      {drag.dragged?.from !== undefined && (
        <Button
          class={drag.hoverTarget === "ground" ? "ground hovered" : "ground"}
          data-target="ground"
          onClick={() => drag.dropItem("ground")}
        >
          Take {drag.dragged.item.id} off the aircraft
        </Button>
      )}
    </section>
  );
}

function LabelledIcon({ icon, label }: { icon: IconName; label: string }): VNode {
  return (
    <span class="mark" role="img" aria-label={label} title={label}>
      <Icon name={icon} />
    </span>
  );
}
