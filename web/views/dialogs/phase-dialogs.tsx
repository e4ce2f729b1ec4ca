// Confirmation dialogs for phase transitions. Each acts on the current edition.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { getPinState, isAboardOnLeg } from "../../editing/draft.ts";
import { formatRoute } from "../../format.ts";
import { postPhaseAction } from "../../server/api.ts";
import { countDepartedLegs } from "../../server/flight-status.ts";
import { Notice, WarningList } from "../common/notice.tsx";
import { RejectedInputNotice } from "../common/phase.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { LoadSummary } from "./issue-dialog.tsx";
import { SubmitDialog, type SubmitProps, TextField, usePreparedBy } from "./submit-dialog.tsx";

/** Returns the next leg to depart, as of when the dialog opened. */
function useNextLeg(): { legIndex: number; name: string } {
  const { draft, current } = useEditor();
  const [legIndex] = useState(countDepartedLegs(current.status));
  return { legIndex, name: `${draft.flight.flight} ${formatRoute([draft.flight.legs[legIndex]])}` };
}

export function FinaliseDialog({ onDone }: SubmitProps): VNode {
  const { draft, flightKey, current } = useEditor();
  const { status, latestEdition } = current;
  const { legIndex, name } = useNextLeg();
  const [preparedBy, preparedByInput] = usePreparedBy();
  const aboard = draft.flight.items.filter((item) => isAboardOnLeg(draft, item, legIndex));
  const unmarked = aboard.filter((item) => getPinState(draft, item) !== "loaded" && !item.floating);
  const missingFields = (["registration", "commander"] as const).filter((field) => !draft.file[field]);
  return (
    <SubmitDialog
      onDone={onDone}
      title={`Finalise ${name}`}
      action="It is loaded so: issue FINAL"
      pastTense="finalised"
      isDone={status?.locked === true && status.phase === "final"}
      send={(etag) => postPhaseAction(flightKey, "finalise", { leg: legIndex + 1, preparedBy }, etag)}
    >
      <p>
        This confirms that the aircraft <b>is loaded</b> as edition {status?.edition} says, and issues those
        positions as FINAL. It locks the flight: a newer list is rejected and shown, and only a last minute
        change alters the load.
      </p>
      <LoadSummary draft={draft} />
      {unmarked.length > 0 && unmarked.length < aboard.length && (
        <Notice tone="warn" title="Not marked as loaded:">
          {unmarked.map(({ id }) => id).join(", ")}
        </Notice>
      )}
      {missingFields.length > 0 && (
        <Notice tone="warn" title={`The flight has no ${missingFields.join(" and no ")}.`}>
          The FINAL will state this. Enter it under Flight… now: after finalising, that requires reopening.
        </Notice>
      )}
      <WarningList warnings={latestEdition?.plan.warnings ?? []} />
      {preparedByInput}
    </SubmitDialog>
  );
}

export function DepartDialog({ onDone }: SubmitProps): VNode {
  const { draft, flightKey, current } = useEditor();
  const { status } = current;
  const { legIndex, name } = useNextLeg();
  // Tracked by id, so that an input rejected after the checkbox was ticked is not dismissed.
  const [dismissedIds, setDismissedIds] = useState<string[]>([]);
  const rejectedIds = status?.unapplied?.map(({ id }) => id) ?? [];
  const isDismissed = rejectedIds.every((id) => dismissedIds.includes(id));
  const dismiss = rejectedIds.length > 0 ? dismissedIds : undefined;
  return (
    <SubmitDialog
      onDone={onDone}
      title={`Depart ${name}`}
      action="It has departed"
      pastTense="marked as departed"
      isDone={countDepartedLegs(status) > legIndex}
      isReady={isDismissed}
      send={(etag) => postPhaseAction(flightKey, "depart", { leg: legIndex + 1, dismiss }, etag)}
    >
      <p>
        This freezes the leg and its documents as edition {status?.edition} has them.{" "}
        <b>It cannot be undone.</b>{" "}
        {legIndex + 1 < draft.flight.legs.length && "The later legs are unlocked."}
      </p>
      <RejectedInputNotice status={status} />
      {rejectedIds.length > 0 && (
        <label class="checkbox">
          <input
            type="checkbox"
            checked={isDismissed}
            onChange={() => setDismissedIds(isDismissed ? [] : rejectedIds)}
          />
          I have checked this, and the FINAL is right. Dismiss it, and record that.
        </label>
      )}
    </SubmitDialog>
  );
}

const LOCK_ACTIONS = {
  cancel: {
    verb: "Cancel",
    pastTense: "cancelled",
    effect: "This withdraws the plan and its documents, and locks the flight until it is reopened.",
  },
  reopen: {
    verb: "Reopen",
    pastTense: "reopened",
    effect:
      "This unlocks what has not departed, and issues a preliminary edition in place of any FINAL. " +
      "A list that the lock rejected is planned and put in force.",
  },
};

export function LockDialog({ action, onDone }: SubmitProps & { action: keyof typeof LOCK_ACTIONS }): VNode {
  const { flightKey, current } = useEditor();
  const { status } = current;
  const { verb, pastTense, effect } = LOCK_ACTIONS[action];
  const [reason, setReason] = useState("");
  return (
    <SubmitDialog
      onDone={onDone}
      title={`${verb} ${flightKey.name} of ${flightKey.date}`}
      action={`${verb} the flight`}
      pastTense={pastTense}
      isDone={action === "cancel" ? status?.phase === "cancelled" : !status?.locked}
      send={(etag) => postPhaseAction(flightKey, action, { reason: reason.trim() || undefined }, etag)}
    >
      <p>{effect}</p>
      <RejectedInputNotice status={status} />
      <TextField label="Reason" value={reason} onInput={setReason} />
    </SubmitDialog>
  );
}
