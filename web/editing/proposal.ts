// Every change to a draft is a `DraftEdit`. One `EditProposal` serves as both its preview and its result.

import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { Diagnostic } from "../../shared/domain/diagnostics/diagnostic.ts";
import { InputError } from "../../shared/domain/errors.ts";
import type { Item } from "../../shared/domain/flight.ts";
import type { Plan } from "../../shared/domain/plan.ts";
import { convertToFieldError } from "../fields/labels.ts";
import { formatRoute } from "../format.ts";
import { checkDraft, hasWorseViolation } from "./check-draft.ts";
import { compareDrafts, comparePinStates, type DraftChange } from "./compare.ts";
import { applyPlan, type Draft, findItem, getPinState, type PinState } from "./draft.ts";
import { applyFileEdit, offloadItem } from "./edits.ts";
import { type ItemMove, type ItemRef, moveItem, setPinState } from "./moves.ts";

export type DraftEdit =
  | ({ kind: "move" } & ItemMove)
  | ({ kind: "offload"; legIndex: number } & ItemRef)
  | { kind: "pin"; items: Item[]; pinState: PinState }
  /** Replaces the whole file. `item` is the edited item, and `from` its selected hold. */
  | { kind: "file"; file: unknown; item?: Item; from?: number }
  | { kind: "remove"; item: Item }
  | { kind: "aircraft"; aircraftFile: AircraftFile }
  | { kind: "plan"; plan: Plan };

export interface EditProposal {
  /** The resulting draft, or the original object if the edit is rejected or changes nothing. */
  draft: Draft;
  /** All resulting changes, with those of the edited item first. */
  changes: DraftChange[];
  /** Other items that the edit moves or offloads. */
  displaced: Item[];
  /** Why the edit is rejected, and how to resolve that. */
  rejection?: string;
  /** Validation errors, if the edit is rejected because it makes the flight invalid. */
  errors?: Diagnostic[];
}

function applyEdit(draft: Draft, edit: DraftEdit, departedCount: number): Draft {
  switch (edit.kind) {
    case "move":
      return moveItem(draft, { ...edit, earliestLeg: Math.max(edit.earliestLeg ?? 0, departedCount) });
    case "offload":
      return offloadItem(draft, edit, edit.legIndex, departedCount);
    case "pin":
      return setPinState(draft, edit.items, edit.pinState);
    case "file":
      return applyFileEdit(draft, edit);
    case "remove":
      return applyFileEdit(draft, {
        file: { ...draft.file, load: draft.file.load.toSpliced(edit.item.index, 1) },
      });
    case "aircraft":
      return applyFileEdit(draft, { file: draft.file, aircraftFile: edit.aircraftFile });
    case "plan":
      return applyPlan(draft, edit.plan);
  }
}

/** Rejects any edit that alters the first `departedCount` legs. */
export function proposeEdit(draft: Draft, edit: DraftEdit, departedCount = 0): EditProposal {
  try {
    return evaluateEdit(draft, applyEdit(draft, edit, departedCount), edit, departedCount);
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    const errors = error.rawDiagnostics;
    const rejection = errors.map((cause) => convertToFieldError(draft.file, cause).message).join(" ");
    return { draft, changes: [], displaced: [], rejection, errors };
  }
}

function evaluateEdit(draft: Draft, next: Draft, edit: DraftEdit, departedCount: number): EditProposal {
  const editedItem = "item" in edit ? edit.item : undefined;
  const isEditedItem = ({ subject }: DraftChange): number => Number(subject === editedItem?.id);
  const changes = [...compareDrafts(draft, next), ...comparePinStates(draft, next)].sort(
    (a, b) => isEditedItem(b) - isEditedItem(a),
  );
  const displaced = changes
    .filter(({ path }) => path[0] === "load" && path[2] === "position")
    .flatMap(({ subject }) => findItem(draft, subject) ?? [])
    .filter((item) => item !== editedItem && draft.aboard.has(item.id));
  const rejection =
    next !== draft &&
    (validateOffloadAtStop(draft, next, edit, departedCount) ??
      validateDepartedLegs(draft, next, departedCount) ??
      validatePins(draft, edit, displaced));
  if (rejection) {
    return { draft, changes: [], displaced: [], rejection };
  }
  // A plan that moves nothing still updates `reasons` and `source`.
  return { draft: changes.length > 0 || edit.kind === "plan" ? next : draft, changes, displaced };
}

/** True if the edit is accepted, offloads no other item, and neither adds nor worsens a violation. */
export function isSafeProposal(before: Draft, { draft, displaced, rejection }: EditProposal): boolean {
  return (
    !rejection &&
    displaced.every(({ id }) => draft.aboard.has(id)) &&
    !hasWorseViolation(checkDraft(before), checkDraft(draft))
  );
}

function validatePins(draft: Draft, edit: DraftEdit, displaced: Item[]): string | undefined {
  if ((edit.kind === "move" || edit.kind === "offload") && getPinState(draft, edit.item) === "loaded") {
    return `${edit.item.id} is marked as loaded. Unmark it first.`;
  }
  const blocker = displaced.find(({ id }) => draft.pinStates.has(id) || draft.partialPins.has(id));
  if (!blocker) {
    return undefined;
  }
  const [state, hint] = getPinState(draft, blocker) === "loaded" ? ["loaded", "Unmark"] : ["pinned", "Unpin"];
  const isOnEarlierLegsOnly =
    edit.kind === "move" && blocker.lastLeg < edit.legIndex && edit.from !== undefined;
  const alternative = isOnEarlierLegsOnly
    ? `, or move only from ${draft.flight.legs[edit.legIndex].from} on`
    : "";
  return `It would displace ${blocker.id}, which is ${state}. ${hint} that first${alternative}.`;
}

/** An item carried on a departed leg is offloaded by changing its destination, which applies only to a whole item. */
function validateOffloadAtStop(
  draft: Draft,
  next: Draft,
  edit: DraftEdit,
  departedCount: number,
): string | undefined {
  if (edit.kind !== "offload" || edit.item.firstLeg >= departedCount || edit.legIndex < departedCount) {
    return undefined;
  }
  const { id, mustFly, lastLeg } = edit.item;
  if (mustFly) {
    return `${id} must fly to ${draft.flight.legs[lastLeg].to}. Change its destination to unload it at this stop.`;
  }
  return findItem(next, id)?.lastLeg === lastLeg
    ? `${id} has flown a leg, so it cannot be partially offloaded at this stop.`
    : undefined;
}

function validateDepartedLegs(draft: Draft, next: Draft, departedCount: number): string | undefined {
  const serialiseLeg = (version: Draft, legIndex: number): string => {
    const { placements, states } = checkDraft(version).legs[legIndex];
    return JSON.stringify([placements, states, version.file.legs[legIndex]]);
  };
  const { legs } = draft.flight;
  const isAltered = (index: number): boolean =>
    departedCount === legs.length || serialiseLeg(draft, index) !== serialiseLeg(next, index);
  const alteredLeg = legs.slice(0, departedCount).find((_, index) => isAltered(index));
  return alteredLeg && `It would alter ${formatRoute([alteredLeg])}, which has departed.`;
}
