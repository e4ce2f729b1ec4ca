import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { AircraftFile } from "../../../shared/domain/aircraft-file.ts";
import { checkDraft, getLeftBehindReason } from "../../editing/check-draft.ts";
import { buildPinnedFile, countPiecesLeftBehind, type Draft, listLeftBehind } from "../../editing/draft.ts";
import { formatQuantity } from "../../format.ts";
import { getAircraft, issueEdition } from "../../server/api.ts";
import { countDepartedLegs } from "../../server/flight-status.ts";
import { ApiError } from "../../server/request.ts";
import { ChangeList } from "../common/change-list.tsx";
import { Button } from "../common/controls.tsx";
import { Notice, WarningList } from "../common/notice.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { EditionDifferences } from "./differences.tsx";
import { SubmitDialog, type SubmitProps, usePreparedBy } from "./submit-dialog.tsx";

/** Returns the stored aircraft file if it differs from the draft's. */
async function fetchUpdatedAircraft({ file, aircraftFile }: Draft): Promise<AircraftFile | undefined> {
  const stored = typeof file.aircraft === "string" ? await getAircraft(file.aircraft) : aircraftFile;
  return JSON.stringify(stored) === JSON.stringify(aircraftFile) ? undefined : stored;
}

export function LoadSummary({ draft }: { draft: Draft }): VNode {
  const leftBehind = listLeftBehind(draft);
  const names = leftBehind.map((item) =>
    draft.aboard.has(item.id)
      ? `${item.id} (${formatQuantity(countPiecesLeftBehind(draft, item), "piece")})`
      : item.id,
  );
  return (
    <p>
      <b>{formatQuantity(draft.aboard.size, "item")} aboard.</b>{" "}
      {leftBehind.length === 0 ? "Nothing stays behind." : <b>{leftBehind.length} left behind:</b>}{" "}
      {names.join(", ")}
    </p>
  );
}

function UpdatedAircraftNotice({ aircraftFile }: { aircraftFile: AircraftFile }): VNode {
  const editor = useEditor();
  const proposal = editor.propose({ kind: "aircraft", aircraftFile });
  const applyAircraft = (): void => {
    editor.accept(proposal);
    editor.closeDialog();
  };
  return (
    <Notice tone="warn" title="With the new data:">
      {proposal.rejection ?? <ChangeList changes={proposal.changes} />}
      <Button disabled={proposal.rejection !== undefined} onClick={applyAircraft}>
        Show this load with the new data
      </Button>
    </Notice>
  );
}

export function IssueDialog({ onDone }: SubmitProps): VNode {
  const { draft, session, flightKey, current, warnings, setEtag } = useEditor();
  const plan = checkDraft(draft);
  const [preparedBy, preparedByInput] = usePreparedBy();
  const [newAircraft, setNewAircraft] = useState<AircraftFile>();
  const replacedEdition = current.status?.edition;
  const isFinal = draft.flight.legs.slice(countDepartedLegs(current.status)).some((leg) => leg.final);

  const sendEdition = async (etag: string): Promise<void> => {
    const aircraft = await fetchUpdatedAircraft(draft);
    if (aircraft) {
      setNewAircraft(aircraft);
      const detail =
        "The stored aircraft data has changed. This page's values were computed from the previous data.";
      throw new ApiError(409, { detail });
    }
    const leftBehind = listLeftBehind(draft);
    const body = {
      flight: { ...buildPinnedFile(draft), preparedBy },
      placements: plan.legs.map((leg) => leg.placements),
      leftBehind: leftBehind.map((item) => ({ id: item.id, reason: getLeftBehindReason(draft, item) })),
      diagnostics: session.readerDiagnostics,
    };
    await issueEdition(body, etag);
  };

  return (
    <SubmitDialog
      onDone={onDone}
      title={`Issue ${flightKey.name} of ${flightKey.date}`}
      action="Issue this plan"
      pastTense="issued"
      isDone={current.matchesDraft}
      isReady={!newAircraft && !current.status?.locked}
      etag={session.follows}
      onAcceptEtag={current.status?.locked ? undefined : setEtag}
      send={sendEdition}
    >
      {newAircraft && <UpdatedAircraftNotice aircraftFile={newAircraft} />}
      <p>
        The server checks this plan again and puts it in force
        {replacedEdition ? ` in place of edition ${replacedEdition}` : ""}, with its documents.{" "}
        {isFinal ? (
          <b>The loadsheet is marked final, as the flight says that this load is confirmed as loaded.</b>
        ) : (
          "The loadsheet is preliminary."
        )}
      </p>
      <LoadSummary draft={draft} />
      <WarningList warnings={warnings} />
      {replacedEdition && <EditionDifferences />}
      {preparedByInput}
    </SubmitDialog>
  );
}
