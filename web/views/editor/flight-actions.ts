// The flight-level actions, and the reason that each is disabled.

import { checkDraft } from "../../editing/check-draft.ts";
import { isUnplanned, listUndecidedItems } from "../../editing/draft.ts";
import type { Editor, FlightActionName } from "./editor-context.ts";

export interface FlightAction {
  name: FlightActionName;
  label: string;
  disabledReason?: string;
}

export interface FlightActions {
  /** Issues the draft as an edition or a last minute change. */
  submit: FlightAction;
  /** Advances the flight to its next phase. */
  next: FlightAction;
  others: FlightAction[];
}

/** Pairs of condition and reason. The first truthy condition disables the action. */
type DisableRules = [unknown, string][];

export function listFlightActions(editor: Editor): FlightActions {
  const { draft, edition, isSolving, drag, current, permissionError } = editor;
  const { status } = current;
  const createAction = (name: FlightActionName, label: string, rules: DisableRules): FlightAction => {
    const allRules: DisableRules = [[status?.phase === "departed", "The flight has departed."], ...rules];
    return { name, label, disabledReason: permissionError ?? allRules.find(([condition]) => condition)?.[1] };
  };
  const [undecidedItem] = listUndecidedItems(draft);
  const readinessRules: DisableRules = [
    [isUnplanned(draft), "The flight has not been planned."],
    [undecidedItem, `${undecidedItem?.id} has no position. Load it, offload it or plan the rest.`],
    [isSolving || drag.dragged, "The plan is still changing."],
  ];
  const editionRules: DisableRules = [
    [!current.matchesDraft, "The displayed plan is not the plan in force."],
  ];
  const isLocked = status?.locked ?? false;
  const isFinal = isLocked && status?.state === "issued";

  const issue = createAction("issue", "Issue…", [
    [isLocked, "The flight is locked. Reopen it first."],
    ...readinessRules,
    [checkDraft(draft).status !== "feasible", "A limit is violated."],
    [edition !== undefined && edition === status?.edition, "This is the edition in force."],
  ]);
  const change = createAction("change", "Issue LMC…", [
    ...readinessRules,
    [current.matchesDraft, "Change the load, the passengers or the fuel first."],
  ]);
  const reopen = createAction("reopen", "Reopen…", [[!isLocked, "The flight is not locked."]]);
  const cancel = createAction("cancel", "Cancel the flight…", [
    [!status, "The flight has not been issued."],
    [status?.phase === "cancelled", "It is cancelled."],
  ]);
  const next = isFinal
    ? createAction("depart", "Depart…", editionRules)
    : createAction("finalise", "Finalise…", editionRules);
  return isLocked && !isFinal
    ? { submit: issue, next: reopen, others: [cancel] }
    : { submit: isFinal ? change : issue, next, others: [reopen, cancel] };
}
