import { useWindowEvent } from "../common/hooks.ts";
import type { Editor } from "./editor-context.ts";
import { listItemActions } from "./item-actions.ts";

const SHORTCUT_LABELS: Record<string, string> = { delete: "Del", backspace: "Del", p: "P", l: "L", e: "E" };

function findCommand(event: KeyboardEvent, editor: Editor, onEscape: () => void): (() => void) | undefined {
  const { drag } = editor;
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) {
    return { z: event.shiftKey ? editor.redo : editor.undo, y: editor.redo }[key];
  }
  if (key === "escape") {
    return drag.dragged ? () => drag.dropItem() : editor.isSolving ? editor.cancelSolve : onEscape;
  }
  // Single-key shortcuts apply only near the load. Safari leaves the focus on the body after a button click.
  const focused = document.activeElement;
  const isLoadFocused = focused === document.body || focused?.closest(".deck, .load, .item-bar");
  const action = listItemActions(editor).find((candidate) => candidate.key === SHORTCUT_LABELS[key]);
  return isLoadFocused ? action?.run : undefined;
}

/** Calls `onEscape` on Escape when there is no drag or solve to cancel. */
export function useShortcuts(editor: Editor, onEscape: () => void): void {
  useWindowEvent("keydown", (event) => {
    const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
    const shouldIgnore = isTyping || event.altKey || document.querySelector("dialog[open]");
    const command = shouldIgnore ? undefined : findCommand(event, editor, onEscape);
    if (command) {
      event.preventDefault();
      command();
    }
  });
}
