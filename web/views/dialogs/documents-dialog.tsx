// Documents are fetched, not linked, so that each request has the access token and checks the edition's state.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { FlightRef } from "../../server/api.ts";
import { type EditionDocumentKey, fetchDocument } from "../../server/editions.ts";
import { describeEditionState, isCurrentEdition } from "../../server/flight-status.ts";
import { Button, IconButton } from "../common/controls.tsx";
import { Dialog } from "../common/dialog.tsx";
import { ConnectionNotice, useFlightStatus } from "../common/live-status.tsx";
import { ErrorNotice, Notice } from "../common/notice.tsx";
import { RejectedInputNotice } from "../common/phase.tsx";
import { useRequest } from "../common/use-request.ts";

interface DocumentsDialogProps {
  flight: FlightRef;
  edition: number;
  /** Index of the leg whose documents are shown first. */
  initialLeg?: number;
  onClose(): void;
}

const DOCUMENT_TITLES: Record<string, string> = {
  "loadsheet.pdf": "Loadsheet",
  "loadsheet.html": "Loadsheet",
  "loadsheet.txt": "Loadsheet",
  "lir.pdf": "Loading instruction",
  "notoc.pdf": "Notification to captain",
  "acars.txt": "ACARS loadsheet",
  "ldm.txt": "Load message",
  "cpm.txt": "Container and pallet message",
  "plan.json": "The plan as data",
};

const PHASE_MESSAGES: Record<string, string> = {
  preliminary: "It is preliminary.",
  final: "It is FINAL.",
  departed: "This leg has departed.",
};

/** A PDF viewer reads the URL again to print or save the file. */
const OBJECT_URL_LIFETIME_MS = 3_600_000;

/** Returns a prefix such as `2-JFK/`, or an empty string for a single-leg flight. */
function getLegPrefix(file: string): string {
  return file.slice(0, file.lastIndexOf("/") + 1);
}

function createObjectUrl(file: File): string {
  const url = URL.createObjectURL(file);
  setTimeout(() => URL.revokeObjectURL(url), OBJECT_URL_LIFETIME_MS);
  return url;
}

async function downloadDocument(key: EditionDocumentKey): Promise<void> {
  const file = await fetchDocument(key);
  Object.assign(document.createElement("a"), { href: createObjectUrl(file), download: file.name }).click();
}

async function openInTab(key: EditionDocumentKey): Promise<void> {
  // Browsers allow `window.open` only synchronously in a click handler. A phone may have no PDF viewer.
  const tab = navigator.pdfViewerEnabled ? window.open() : null;
  if (!tab) {
    return downloadDocument(key);
  }
  try {
    tab.location.href = createObjectUrl(await fetchDocument(key));
  } catch (error) {
    tab.close();
    throw error;
  }
}

export function DocumentsDialog({ flight, edition, initialLeg = 0, onClose }: DocumentsDialogProps): VNode {
  const live = useFlightStatus(flight);
  const { status } = live;
  const files = status?.editions.find((entry) => entry.edition === edition)?.files ?? [];
  const legPrefixes = files
    .filter((file) => file.endsWith("loadsheet.txt"))
    .map(getLegPrefix)
    .sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10));
  const [legIndex, setLegIndex] = useState(initialLeg);
  const [previewFile, setPreviewFile] = useState("loadsheet.txt");
  const [error, setError] = useState<unknown>();
  const buildDocumentKey = (name: string): EditionDocumentKey => {
    return { ...flight, edition, legIndex, file: name === "plan.json" ? name : legPrefixes[legIndex] + name };
  };
  const state = status && live.isFresh ? describeEditionState(status, edition, legIndex) : undefined;
  const isCurrent = status !== undefined && isCurrentEdition(status, edition, legIndex);
  const phase = status?.legs[legIndex]?.phase ?? "";
  const text = useRequest(`${buildDocumentKey(previewFile).file} ${state}`, async () =>
    state ? (await fetchDocument(buildDocumentKey(previewFile))).text() : "",
  );
  const runAction = (action: (key: EditionDocumentKey) => Promise<void>, name: string): void => {
    setError(undefined);
    action(buildDocumentKey(name)).catch(setError);
  };

  const renderRow = ([name, title]: [string, string]): VNode => {
    const format = name.split(".")[1];
    const isText = format === "txt";
    const openDocument = (): void =>
      isText ? setPreviewFile(name) : runAction(format === "pdf" ? openInTab : downloadDocument, name);
    return (
      <li key={name}>
        <Button aria-pressed={isText ? name === previewFile : undefined} onClick={openDocument}>
          {title} <small>{format.toUpperCase()}</small>
        </Button>
        <IconButton
          icon="download"
          label={`Download ${name}`}
          onClick={() => runAction(downloadDocument, name)}
        />
      </li>
    );
  };

  return (
    <Dialog title={`Documents of ${flight.name}, edition ${edition}`} wide onClose={onClose}>
      <div class="dialog-body documents">
        <div>
          <ConnectionNotice live={live} />
          {state && (
            <Notice tone={isCurrent ? "good" : "bad"} title={`Edition ${edition} is ${state}.`}>
              {isCurrent ? PHASE_MESSAGES[phase] : "Do not fly on these documents."}
            </Notice>
          )}
          {status && isCurrent && <RejectedInputNotice status={status} />}
          {legPrefixes.length > 1 && (
            <div class="legs">
              {legPrefixes.map((prefix, index) => (
                <Button key={prefix} aria-pressed={index === legIndex} onClick={() => setLegIndex(index)}>
                  {prefix.slice(0, -1).replace("-", " from ")}
                </Button>
              ))}
            </div>
          )}
          <ul class="document-list">
            {Object.entries(DOCUMENT_TITLES)
              .filter(([name]) => files.includes(buildDocumentKey(name).file))
              .map(renderRow)}
          </ul>
          <ErrorNotice title="The document could not be loaded." error={error ?? text.error} />
        </div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a scrollable region must be keyboard-focusable */}
        <pre tabIndex={0}>{text.value}</pre>
      </div>
    </Dialog>
  );
}
