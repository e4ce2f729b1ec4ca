import type { VNode } from "preact";
import { listExamples } from "../examples.ts";
import type { DraftRoute } from "../route.ts";
import { getExamples } from "../server/api.ts";
import { hasValidationErrors } from "../server/request.ts";
import { Button } from "./common/controls.tsx";
import { Icon } from "./common/icon.tsx";
import { ErrorNotice } from "./common/notice.tsx";
import { useRequest } from "./common/use-request.ts";
import { DraftList } from "./draft-list.tsx";

/** A pending or failed request to open a flight. */
export interface OpenRequest {
  name: string;
  files?: File[];
  error?: unknown;
}

interface StartScreenProps {
  openRequest?: OpenRequest;
  onOpen(files: File[]): void;
  onCancel(): void;
  onDiscard(route: DraftRoute): void;
}

export function OpenRequestNotice({ request, onCancel }: { request?: OpenRequest; onCancel(): void }): VNode {
  if (!request || request.error !== undefined) {
    return <ErrorNotice title={`${request?.name} was not opened.`} error={request?.error} />;
  }
  return (
    <div class="notice" role="status">
      <div>Reading {request.name}…</div>
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}

function FilePicker({ onSelect }: { onSelect(files: File[]): void }): VNode {
  return (
    <input
      type="file"
      multiple
      class="visually-hidden"
      onChange={({ currentTarget }) => {
        onSelect([...(currentTarget.files ?? [])]);
        // Reset, so that selecting the same file again fires a change event.
        currentTarget.value = "";
      }}
    />
  );
}

/** A file picker selects from one directory, but a flight and its aircraft file are usually in two. */
function AddFilePrompt({ files, onOpen }: { files: File[] } & Pick<StartScreenProps, "onOpen">): VNode {
  const addFiles = (added: File[]): void =>
    onOpen([...files.filter((file) => added.every(({ name }) => name !== file.name)), ...added]);
  return (
    <p class="add-file">
      If its aircraft, flight or load list is in another file:
      {/* biome-ignore lint/a11y/noLabelWithoutControl: FilePicker renders the input */}
      <label class="button">
        Add that file…
        <FilePicker onSelect={addFiles} />
      </label>
    </p>
  );
}

export function StartScreen({ openRequest, onOpen, onCancel, onDiscard }: StartScreenProps): VNode {
  const examples = useRequest("examples", async (signal) => listExamples(await getExamples(signal)));
  return (
    <main class="start">
      <h1>Open a flight</h1>
      {/* biome-ignore lint/a11y/noLabelWithoutControl: FilePicker renders the input */}
      <label class="drop-zone">
        <Icon name="upload" />
        <strong>Drop a flight here, or choose a file</strong>
        <span>
          JSON, YAML, CSV, TSV or XLSX. Give its load list, UWS, CPM or aircraft file together with it, if it
          has one.
          <br />
          It is planned at once. Nothing is in force until you issue it.
        </span>
        <FilePicker onSelect={onOpen} />
      </label>
      <OpenRequestNotice request={openRequest} onCancel={onCancel} />
      {openRequest?.files && hasValidationErrors(openRequest.error) && (
        <AddFilePrompt files={openRequest.files} onOpen={onOpen} />
      )}
      <DraftList onDiscard={onDiscard} />
      <h2>
        Or try an example <small>Illustrative, not for flight</small>
      </h2>
      <ErrorNotice title="The examples could not be loaded." error={examples.error} />
      <ul class="examples">
        {examples.value?.map(({ title, description, file }) => (
          <li key={file.name}>
            <Button onClick={() => onOpen([file])}>
              <strong>{title}</strong> <span>{description}</span>
            </Button>
          </li>
        ))}
      </ul>
    </main>
  );
}
