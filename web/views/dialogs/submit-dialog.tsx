// Base of every dialog that changes stored state. Handles conditional requests, conflicts and lost responses.

import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { listViolations } from "../../editing/check-draft.ts";
import { getFlightEtag } from "../../server/flight-status.ts";
import { ApiError, isRequestRejected } from "../../server/request.ts";
import { useCaller } from "../common/caller.ts";
import { Button } from "../common/controls.tsx";
import { Dialog, DialogBody } from "../common/dialog.tsx";
import { useOnMount } from "../common/hooks.ts";
import { ConnectionNotice, refreshFlightStatus } from "../common/live-status.tsx";
import { ErrorNotice, Notice } from "../common/notice.tsx";
import { describeLatestChange, WithdrawnNotice } from "../common/phase.tsx";
import { useEditor } from "../editor/editor-context.ts";

export interface SubmitProps {
  onDone(): Promise<void>;
}

interface SubmitDialogProps extends SubmitProps {
  title: string;
  /** Label of the submit button. */
  action: string;
  /** The action's past participle for error messages, such as `issued`. */
  pastTense: string;
  /** Whether the flight's status shows the action as applied. Detects success when the response is lost. */
  isDone: boolean;
  isReady?: boolean;
  /** The `If-Match` value. Default: the flight's ETag when the dialog opened. */
  etag?: string;
  /** Lets the user continue after a conflict. If absent, the dialog can then only be closed. */
  onAcceptEtag?(etag: string): void;
  send(etag: string): Promise<void>;
  children: ComponentChildren;
}

interface SubmitState {
  isBusy?: boolean;
  error?: unknown;
  /** The ETag of a request that got no definite response, and so may have been applied. */
  unconfirmedEtag?: string;
}

export function SubmitDialog(props: SubmitDialogProps): VNode {
  const { title, action, pastTense, isDone, isReady = true, onAcceptEtag, onDone } = props;
  const { flightKey, current, closeDialog } = useEditor();
  const { status } = current;
  const currentEtag = getFlightEtag(status);
  const [initialEtag] = useState(currentEtag);
  const [{ isBusy, error, unconfirmedEtag }, setState] = useState<SubmitState>({});
  const etag = props.etag ?? initialEtag;
  const mayBeOwnWrite = unconfirmedEtag !== undefined && unconfirmedEtag !== currentEtag;
  const isOwnWrite = mayBeOwnWrite && isDone;
  // An edition that is still loading may be the result of this dialog's request.
  const isComparing =
    mayBeOwnWrite && !current.latestEdition && !current.loadError && status?.edition !== undefined;
  const hasConflict = !isBusy && !isOwnWrite && !isComparing && currentEtag !== etag;

  const runTask = async (task: () => Promise<void>): Promise<void> => {
    setState({ isBusy: true, unconfirmedEtag });
    try {
      await task();
    } catch (failure) {
      await refreshFlightStatus(flightKey);
      const lostEtag = isRequestRejected(failure) ? undefined : etag;
      setState({ error: failure, unconfirmedEtag: unconfirmedEtag ?? lostEtag });
    }
  };
  useOnMount(() => refreshFlightStatus(flightKey));
  useLayoutEffect(() => {
    if (isOwnWrite && !isBusy && current.isFresh) {
      runTask(onDone);
    }
  }, [isOwnWrite, current.fetchedAt]);

  const acceptConflict = (): void => {
    setState({});
    onAcceptEtag?.(currentEtag);
  };

  const handleSubmit = (event: Event): void => {
    event.preventDefault();
    if (isReady && !isBusy && !hasConflict) {
      runTask(() => props.send(etag).then(onDone));
    }
  };

  return (
    <Dialog title={title} busy={isBusy} onClose={closeDialog}>
      <form onSubmit={handleSubmit}>
        <DialogBody>
          <ConnectionNotice live={current} />
          {hasConflict && status && (
            <Notice tone="bad" title={describeLatestChange(status)}>
              Nothing was overwritten. {!onAcceptEtag && "Close this dialog and review the edition in force."}
            </Notice>
          )}
          {!hasConflict && <SubmitErrorNotice pastTense={pastTense} error={error} />}
          <WithdrawnNotice status={status} />
          {props.children}
        </DialogBody>
        <div class="dialog-foot">
          {hasConflict && onAcceptEtag && (
            <Button class="align-start" onClick={acceptConflict}>
              Continue with my plan…
            </Button>
          )}
          <Button data-first disabled={isBusy} onClick={closeDialog}>
            Close
          </Button>
          <button type="submit" class="primary" disabled={!isReady || isBusy || hasConflict}>
            {isBusy ? "Sending…" : action}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

function SubmitErrorNotice({ pastTense, error }: { pastTense: string; error: unknown }): VNode {
  if (error instanceof ApiError && error.plan) {
    const messages = listViolations(error.plan).map(({ check }) => check.message);
    const title = `Not ${pastTense}: the server's check found a violated limit.`;
    return <ErrorNotice title={title} error={messages.join(" ")} />;
  }
  const uncertainTitle = `The flight may or may not have been ${pastTense}. The request is safe to retry.`;
  return (
    <ErrorNotice title={isRequestRejected(error) ? `Not ${pastTense}.` : uncertainTitle} error={error} />
  );
}

interface TextFieldProps {
  label: string;
  value: string;
  onInput(value: string): void;
}

export function TextField({ label, value, onInput }: TextFieldProps): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <input value={value} autocomplete="off" onInput={({ currentTarget }) => onInput(currentTarget.value)} />
    </label>
  );
}

/** Defaults to the signed-in name, unless the draft's `preparedBy` is not inherited from the previous edition. */
export function usePreparedBy(): [name: string | undefined, input: VNode] {
  const { draft, session, current } = useEditor();
  const { name: userName } = useCaller();
  const draftName = draft.file.preparedBy;
  const isInherited = session.edition && draftName === current.latestEdition?.draft.file.preparedBy;
  const [name, setName] = useState((isInherited ? (userName ?? draftName) : (draftName ?? userName)) ?? "");
  const input = <TextField label="Prepared by" value={name} onInput={setName} />;
  return [name.trim() || undefined, input];
}
