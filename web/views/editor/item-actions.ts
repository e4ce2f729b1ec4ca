// Actions on the selected item, shared by the buttons and the keyboard shortcuts.

import { countPiecesLeftBehind, getPinState, type PinState } from "../../editing/draft.ts";
import { canSetPinState } from "../../editing/moves.ts";
import type { Editor } from "./editor-context.ts";

export interface ItemAction {
  label: string;
  /** Label of the shortcut key. */
  key: string;
  /** Absent if the action is unavailable. Its button is still rendered, so that the layout does not shift. */
  run?(): void;
}

export function listItemActions(editor: Editor): ItemAction[] {
  const { draft, legIndex, drag, selection, applyEdit, openDialog } = editor;
  const { itemRef } = selection;
  if (!itemRef || drag.dragged) {
    return [];
  }
  const { item, from, pieces } = itemRef;
  const pinState = getPinState(draft, item);
  const isCountValid = !Number.isNaN(pieces);
  const isLeftBehind = from === undefined && countPiecesLeftBehind(draft, item) > 0;
  const countSuffix = pieces ? ` ${pieces}` : "";
  const createPinAction = (next: PinState): ItemAction["run"] =>
    canSetPinState(draft, item, next)
      ? () => applyEdit({ kind: "pin", items: [item], pinState: next })
      : undefined;
  const offload = (): void => applyEdit({ kind: "offload", ...itemRef, legIndex });
  return [
    {
      label: isLeftBehind ? "Load" : `Move${countSuffix}`,
      key: "Enter",
      run: isCountValid && (isLeftBehind || from !== undefined) ? () => drag.startDrag(itemRef) : undefined,
    },
    {
      label: pinState === "free" ? "Pin" : "Unpin",
      key: "P",
      run: pinState === "loaded" ? undefined : createPinAction(pinState === "free" ? "pinned" : "free"),
    },
    {
      label: pinState === "loaded" ? "Unmark" : "Loaded",
      key: "L",
      run: createPinAction(pinState === "loaded" ? "free" : "loaded"),
    },
    { label: `Offload${countSuffix}`, key: "Del", run: isCountValid && !isLeftBehind ? offload : undefined },
    { label: "Edit…", key: "E", run: () => openDialog("edit") },
  ];
}
