// Sends the draft's differences from the current FINAL edition as last minute changes.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { buildLastMinuteChanges } from "../../editing/last-minute.ts";
import { findWorstViolation } from "../../editing/limits.ts";
import { generateRandomId } from "../../editor-state/session.ts";
import { postPhaseAction } from "../../server/api.ts";
import { countDepartedLegs } from "../../server/flight-status.ts";
import { ChangeList } from "../common/change-list.tsx";
import { Notice } from "../common/notice.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { EditionDifferences } from "./differences.tsx";
import { SubmitDialog, type SubmitProps } from "./submit-dialog.tsx";

export function LastMinuteChangeDialog({ onDone }: SubmitProps): VNode {
  const { draft, session, flightKey, current, setEtag } = useEditor();
  const { latestEdition, status } = current;

  const legIndex = countDepartedLegs(status);
  const [id] = useState(generateRandomId);
  const isOpen = latestEdition !== undefined && legIndex < draft.flight.legs.length;
  const { changes = [], unsupported = [] } = isOpen
    ? buildLastMinuteChanges(latestEdition.draft, draft, legIndex)
    : {};
  const body = { leg: legIndex + 1, requestId: `${id}-${latestEdition?.number}`, changes };
  const violation = findWorstViolation(draft, legIndex);

  return (
    <SubmitDialog
      onDone={onDone}
      title={`Last minute change to ${flightKey.name}`}
      action={violation ? "Report this change" : "Make this change"}
      pastTense="changed"
      isDone={isOpen && changes.length + unsupported.length === 0}
      isReady={changes.length > 0 && unsupported.length === 0}
      etag={session.follows}
      onAcceptEtag={setEtag}
      send={(etag) => postPhaseAction(flightKey, "changes", body, etag)}
    >
      <p>
        This makes a new FINAL edition, and moves nothing else. Within the aircraft's allowance the loadsheet
        gets LMC lines. Past it, and for fuel or dangerous goods, there is a whole new loadsheet. New load
        that stays on the ground is not recorded.
      </p>
      <EditionDifferences />
      {unsupported.length > 0 && (
        <Notice
          tone="bad"
          title="These edits are not valid as last minute changes. Undo them, or reopen the flight and issue it."
        >
          <ChangeList changes={unsupported} />
        </Notice>
      )}
      {violation && (
        <Notice tone="bad" title="A limit is violated, so the server will reject the change.">
          {violation.check.message} If this is the actual load, report it: the flight then cannot depart until
          the discrepancy is resolved.
        </Notice>
      )}
    </SubmitDialog>
  );
}
