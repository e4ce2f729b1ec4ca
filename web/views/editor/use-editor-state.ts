// State of the open flight: its draft and undo history, the pending solve, and saving to browser storage.

import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { isSafe, type Plan } from "../../../shared/domain/plan.ts";
import type { DraftChange } from "../../editing/compare.ts";
import type { Draft } from "../../editing/draft.ts";
import { createHistory, pushState, redo, type UndoHistory, undo } from "../../editing/history.ts";
import { type EditProposal, proposeEdit } from "../../editing/proposal.ts";
import { discardDraft, saveDraft } from "../../editor-state/saved-drafts.ts";
import { createDraftRoute, type EditorSession, getFlightKey } from "../../editor-state/session.ts";
import { solveDraft } from "../../editor-state/solve-draft.ts";
import type { FlightRef } from "../../server/api.ts";
import { useWindowEvent } from "../common/hooks.ts";

/** The result of the last action, if the deck alone does not show it. */
export type ActionOutcome =
  | { kind: "planned"; changes: DraftChange[] }
  | { kind: "replaced"; edition: number; changes: DraftChange[] }
  | { kind: "rerouted"; changes: DraftChange[] }
  | { kind: "unsafe"; plan: Plan }
  | { kind: "failed"; error: unknown }
  | { kind: "cancelled" }
  | { kind: "rejected"; rejection: string };

interface EditorSnapshot {
  /** The session as opened. Only `route` and `follows` are updated. */
  session: EditorSession;
  history: UndoHistory<Draft>;
  /** Cleared by every change. The result of any other solve is ignored. */
  pendingSolve?: { draft: Draft };
  outcome?: ActionOutcome;
}

export interface EditorState extends Omit<EditorSnapshot, "pendingSolve"> {
  draft: Draft;
  flightKey: FlightRef;
  /** The edition number, while the draft is an unedited edition. */
  edition?: number;
  isSolving: boolean;
  /** The error from saving the draft to browser storage. */
  storageError?: unknown;
  /** The only way to change the draft. */
  accept(proposal: EditProposal): void;
  undo(): void;
  redo(): void;
  startSolve(): void;
  cancelSolve(): void;
  setEtag(etag: string): void;
  /** Discards the draft and shows `session` instead. */
  replaceSession(session: EditorSession, outcome?: ActionOutcome): void;
}

function createSnapshot(session: EditorSession, canPlan: boolean): EditorSnapshot {
  const { draft } = session;
  return {
    session,
    history: createHistory(draft),
    pendingSolve: canPlan && !draft.source && !draft.edited ? { draft } : undefined,
  };
}

/** An edited edition becomes a draft with its own route. */
function applyHistory(
  { session }: EditorSnapshot,
  history: UndoHistory<Draft>,
  outcome?: ActionOutcome,
): EditorSnapshot {
  const route = session.route.view === "draft" ? session.route : createDraftRoute();
  return { session: { ...session, route }, history, outcome };
}

function applyProposal(state: EditorSnapshot, { draft, changes, rejection }: EditProposal): EditorSnapshot {
  if (rejection) {
    return { ...state, outcome: { kind: "rejected", rejection } };
  }
  // An item with a new destination is still aboard, so nothing else on the page would show the change.
  const rerouted = changes.filter(({ path }) => path[0] === "load" && path[2] === "to");
  const outcome = rerouted.length > 0 ? ({ kind: "rerouted", changes: rerouted } as const) : undefined;
  return draft === state.history.present
    ? state
    : applyHistory(state, pushState(state.history, draft), outcome);
}

function endSolve({ session, history }: EditorSnapshot, outcome: ActionOutcome): EditorSnapshot {
  return { session, history, outcome };
}

function applySolverResult(state: EditorSnapshot, plan: Plan, departedCount: number): EditorSnapshot {
  const { session, history } = state;
  if (!isSafe(plan)) {
    return endSolve(state, { kind: "unsafe", plan });
  }
  const { draft, changes, rejection } = proposeEdit(history.present, { kind: "plan", plan }, departedCount);
  if (rejection) {
    return endSolve(state, { kind: "rejected", rejection });
  }
  if (history.present.source) {
    const outcome = { kind: "planned", changes } as const;
    const isSameEdition = changes.length === 0 && session.route.view === "flight";
    return isSameEdition ? endSolve(state, outcome) : applyHistory(state, pushState(history, draft), outcome);
  }
  // A file's first plan starts the history, so that undo cannot return to an empty aircraft.
  return applyHistory(state, history.past.length === 0 ? createHistory(draft) : pushState(history, draft));
}

export function useEditorState(
  initialSession: EditorSession,
  departedCount: number,
  canPlan: boolean,
): EditorState {
  const [state, setState] = useState(() => createSnapshot(initialSession, canPlan));
  const [storageError, setStorageError] = useState<unknown>();
  const { session, history, pendingSolve, outcome } = state;
  const draft = history.present;

  useEffect(() => {
    if (!pendingSolve) {
      return;
    }
    const controller = new AbortController();

    const updateIfPending = (update: (state: EditorSnapshot) => EditorSnapshot): void =>
      setState((state) => (state.pendingSolve === pendingSolve ? update(state) : state));
    solveDraft(pendingSolve.draft, controller.signal)
      .then((plan) => updateIfPending((state) => applySolverResult(state, plan, departedCount)))
      .catch((error) => updateIfPending((state) => endSolve(state, { kind: "failed", error })));
    return () => controller.abort();
  }, [pendingSolve]);

  useLayoutEffect(() => {
    const { route } = session;
    try {
      if (route.view === "draft") {
        saveDraft({ ...session, route, draft });
      }
      setStorageError(undefined);
    } catch (error) {
      setStorageError(error);
    }
  }, [session, draft]);
  useWindowEvent("beforeunload", (event) => storageError !== undefined && event.preventDefault());

  const createHistoryAction = (step: (history: UndoHistory<Draft>) => UndoHistory<Draft>) => (): void =>
    setState((state) =>
      step(state.history) === state.history ? state : applyHistory(state, step(state.history)),
    );
  return {
    session,
    history,
    outcome,
    draft,
    flightKey: getFlightKey(draft.flight),
    edition: session.route.view === "flight" ? session.edition : undefined,
    isSolving: pendingSolve !== undefined,
    storageError,
    accept: (proposal) => setState((state) => applyProposal(state, proposal)),
    undo: createHistoryAction(undo),
    redo: createHistoryAction(redo),
    startSolve: () =>
      setState(({ session, history }) => ({ session, history, pendingSolve: { draft: history.present } })),
    cancelSolve: () => setState((state) => endSolve(state, { kind: "cancelled" })),
    setEtag: (etag) => setState((state) => ({ ...state, session: { ...state.session, follows: etag } })),
    replaceSession: (next, outcome) => {
      if (session.route.view === "draft") {
        discardDraft(session.route);
      }
      setState({ ...createSnapshot(next, false), outcome });
    },
  };
}
