import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { openRoute } from "../../editor-state/open-flight.ts";
import { buildFlightTabs } from "../../fields/layout.ts";
import { countDepartedLegs } from "../../server/flight-status.ts";
import { Dialog, DialogBody } from "../common/dialog.tsx";
import { WarningList } from "../common/notice.tsx";
import { CapacityDialog } from "../dialogs/capacity-dialog.tsx";
import { LastMinuteChangeDialog } from "../dialogs/change-dialog.tsx";
import { DocumentsDialog } from "../dialogs/documents-dialog.tsx";
import { IssueDialog } from "../dialogs/issue-dialog.tsx";
import { DepartDialog, FinaliseDialog, LockDialog } from "../dialogs/phase-dialogs.tsx";
import { ReadSummaryDialog } from "../dialogs/read-summary-dialog.tsx";
import { EditForm } from "../forms/edit-form.tsx";
import { ItemDialog } from "../forms/item-dialog.tsx";
import { type DialogName, useEditor } from "./editor-context.ts";
import { getDisplayedEdition } from "./flight-bar.tsx";

export function ActiveDialog({ name }: { name: DialogName }): VNode | undefined {
  const editor = useEditor();
  const { draft, session, flightKey: flight, legIndex, selection, closeDialog: onClose } = editor;
  // Keep the dialog on the edition that it opened with, even if a newer edition is issued.
  const edition = useRef<number | undefined>(undefined);
  edition.current = name === "documents" ? (edition.current ?? getDisplayedEdition(editor)) : undefined;

  const openCurrentEdition = async (next = onClose): Promise<void> => {
    editor.replaceSession(await openRoute({ view: "flight", ...flight }));
    next();
  };
  const showDocuments = (): Promise<void> => openCurrentEdition(() => editor.openDialog("documents"));

  switch (name) {
    case "add":
      return <ItemDialog />;
    case "edit":
      return selection.itemRef && <ItemDialog itemRef={selection.itemRef} />;
    case "issue":
      return <IssueDialog onDone={showDocuments} />;
    case "change":
      return <LastMinuteChangeDialog onDone={showDocuments} />;
    case "finalise":
      return <FinaliseDialog onDone={showDocuments} />;
    case "depart":
      return <DepartDialog onDone={() => openCurrentEdition()} />;
    case "cancel":
    case "reopen":
      // Keep an unissued draft, because the flight may be reopened in order to issue it.
      return (
        <LockDialog action={name} onDone={async () => (editor.edition ? openCurrentEdition() : onClose())} />
      );
    case "documents":
      return edition.current === undefined ? undefined : (
        <DocumentsDialog flight={flight} edition={edition.current} initialLeg={legIndex} onClose={onClose} />
      );
    case "capacity":
      return <CapacityDialog draft={draft} onClose={onClose} />;
    case "read":
      return session.read && <ReadSummaryDialog summary={session.read} onClose={onClose} />;
    case "warnings":
      return (
        <Dialog title="Warnings" onClose={onClose}>
          <DialogBody>
            <WarningList warnings={editor.warnings} />
          </DialogBody>
        </Dialog>
      );
    default: {
      const tabs = buildFlightTabs(draft.file, countDepartedLegs(editor.current.status));
      return <EditForm title={`Edit ${flight.name}`} action="Apply" tabs={tabs} initialTab={name} />;
    }
  }
}
