import type { VNode } from "preact";
import { toHash } from "../../route.ts";
import { ConnectionNotice } from "../common/live-status.tsx";
import { ErrorNotice, Notice } from "../common/notice.tsx";
import { describeLatestChange, RejectedInputNotice, WithdrawnNotice } from "../common/phase.tsx";
import { useEditor } from "./editor-context.ts";

/** Warns if the displayed edition is not current, or if the flight changed after the user loaded it. */
export function FlightStatusNotices(): VNode {
  const { edition, flightKey, current, storageError } = useEditor();
  const { status, hasRemoteChange, isFresh } = current;
  const isOutdated = edition === undefined ? hasRemoteChange : edition !== status?.edition;
  return (
    <>
      <ConnectionNotice live={current} />
      <WithdrawnNotice status={status} />
      {status?.state === "issued" && isOutdated && (
        <Notice tone="warn" title={!edition ? describeLatestChange(status) : "This edition is superseded."}>
          <a href={toHash({ view: "flight", ...flightKey })}>Edition {status.edition}</a>{" "}
          {isFresh ? "is" : "was"} in force.
        </Notice>
      )}
      <RejectedInputNotice status={status} />
      <ErrorNotice
        title="The draft could not be saved in this browser. A reload will discard it."
        error={storageError}
      />
    </>
  );
}
