import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Draft } from "../../editing/draft.ts";
import type { DraftEdit, EditProposal } from "../../editing/proposal.ts";
import type { FlightTabName } from "../../fields/layout.ts";

import type { CurrentEditionState } from "./use-current-edition.ts";
import type { DragState } from "./use-drag-state.ts";
import type { EditorState } from "./use-editor-state.ts";
import type { ItemSelection } from "./use-selection.ts";

export type FlightActionName = "issue" | "change" | "finalise" | "depart" | "cancel" | "reopen";

export type DialogName =
  FlightActionName | FlightTabName | "add" | "edit" | "documents" | "warnings" | "capacity" | "read";

/** The state and actions that the editor's panels and dialogs share. */
export interface Editor extends EditorState {
  legIndex: number;
  permissionError?: string;
  current: CurrentEditionState;
  selection: ItemSelection;
  drag: DragState;
  /** The result of the previewed drop during a drag, otherwise `draft`. */
  displayedDraft: Draft;
  warnings: string[];
  propose(edit: DraftEdit): EditProposal;
  applyEdit(edit: DraftEdit): void;
  openDialog(name: DialogName): void;
  closeDialog(): void;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  return useContext(EditorContext) as Editor;
}
