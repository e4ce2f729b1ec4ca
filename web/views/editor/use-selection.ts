// The selected item and piece count, shared by buttons, shortcuts and drags.

import { useState } from "preact/hooks";
import { countPiecesLeftBehind, type Draft, findItem, getAllocations } from "../../editing/draft.ts";
import type { ItemRef } from "../../editing/moves.ts";

export interface ItemSelection {
  /** `pieces` is NaN while `countText` is invalid, which disables moving and offloading. */
  itemRef?: ItemRef;
  /** The item's piece count in the selected hold. 0 on the ground. */
  maxPieces: number;
  countText: string;
  select(itemRef: ItemRef | undefined): void;
  setCountText(pieces: string): void;
  /** Returns `itemRef`, with the entered piece count if it is the selection. Undefined if that count is invalid. */
  resolveDraggable(itemRef: ItemRef): ItemRef | undefined;
  /** Selects the pieces that an edit added or offloaded, so that repeating the shortcut offloads nothing more. */
  followEdit(next: Draft): void;
}

interface SelectionState {
  id: string;
  from?: number;
  /** The entered count applies only to `draft`. */
  count?: { countText: string; draft: Draft };
}

export function useSelection(draft: Draft, legIndex: number): ItemSelection {
  const [state, setState] = useState<SelectionState>();
  const item = findItem(draft, state?.id);
  const allocations = item ? getAllocations(draft, item, legIndex) : [];
  // The selection persists across drafts and legs.
  const isOnGround = item && state?.from === undefined && countPiecesLeftBehind(draft, item) > 0;
  const allocation = isOnGround
    ? undefined
    : (allocations.find(({ slot }) => slot === state?.from) ?? allocations[0]);
  const maxPieces = allocation?.pieces ?? 0;
  const countText = state?.count?.draft === draft ? state.count.countText : String(maxPieces);
  const entered = /^\d+$/.test(countText) ? Number(countText) : 0;
  const count = entered >= 1 && entered <= maxPieces ? entered : Number.NaN;
  const itemRef = item && { item, from: allocation?.slot, pieces: maxPieces > 1 ? count : undefined };
  const isSelected = (candidate: ItemRef | undefined): boolean =>
    candidate?.item === item && candidate?.from === itemRef?.from;

  return {
    itemRef,
    maxPieces,
    countText,
    select: (next) => (next && isSelected(next)) || setState(next && { id: next.item.id, from: next.from }),
    setCountText: (text) =>
      item && setState({ id: item.id, from: allocation?.slot, count: { countText: text, draft } }),
    resolveDraggable: (candidate) =>
      !isSelected(candidate) ? candidate : Number.isNaN(itemRef?.pieces) ? undefined : itemRef,
    followEdit: (next) => {
      const addedItem = next.flight.items.find(({ id }) => !findItem(draft, id));
      const updatedItem = findItem(next, item?.id);
      const wasOffloaded =
        item && updatedItem && countPiecesLeftBehind(next, updatedItem) > countPiecesLeftBehind(draft, item);
      const id = addedItem?.id ?? (wasOffloaded ? updatedItem.id : undefined);
      if (id !== undefined) {
        setState({ id });
      }
    },
  };
}
