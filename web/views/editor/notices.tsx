// Solver progress, and the outcome of the last action.

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Item } from "../../../shared/domain/flight.ts";
import type { Conflict } from "../../../shared/domain/plan.ts";
import { listViolations } from "../../editing/check-draft.ts";
import type { DraftChange } from "../../editing/compare.ts";
import { findItem, getPinState } from "../../editing/draft.ts";
import { formatQuantity } from "../../format.ts";
import { ChangeList } from "../common/change-list.tsx";
import { Button } from "../common/controls.tsx";
import { ErrorNotice, Notice } from "../common/notice.tsx";
import { useEditor } from "./editor-context.ts";
import type { ActionOutcome } from "./use-editor-state.ts";

export function SolverProgress(): VNode {
  const { draft, cancelSolve } = useEditor();
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(() => setSeconds(Math.floor((performance.now() - start) / 1000)), 250);
    return () => clearInterval(timer);
  }, []);
  const { items } = draft.flight;
  const pinSuffix = draft.pinStates.size > 0 ? ` around ${draft.pinStates.size} pinned` : "";
  return (
    <div class="solving">
      <div>
        <strong role="status">
          Planning {formatQuantity(items.length - draft.pinStates.size, "item")}
          {pinSuffix}…
        </strong>
        <progress aria-label="Planning" />
        <span class="muted">{seconds} s</span>
        <Button onClick={cancelSolve}>
          Cancel <kbd>Esc</kbd>
        </Button>
      </div>
    </div>
  );
}

function ConflictNotice({ conflict }: { conflict?: Conflict }): VNode {
  const { draft, applyEdit, startSolve } = useEditor();
  const unpinAndSolve = (item: Item): void => {
    applyEdit({ kind: "pin", items: [item], pinState: "free" });
    startSolve();
  };
  const pinned = conflict?.causes.flatMap(({ kind, id }) => (kind === "pin" && findItem(draft, id)) || []);
  return (
    <Notice tone="bad" title="Planning failed.">
      {conflict?.message}
      <p class="causes">
        {pinned?.map((item) => (
          <Button key={item.id} class="small" onClick={() => unpinAndSolve(item)}>
            {getPinState(draft, item) === "loaded" ? "Unmark" : "Unpin"} {item.id}
          </Button>
        ))}
      </p>
    </Notice>
  );
}

function ChangesNotice({ title, changes }: { title: string; changes: DraftChange[] }): VNode {
  return (
    <div class="notice" role="status">
      <div>
        <strong>{title}</strong>
        {changes.length > 0 && <ChangeList changes={changes} />}
      </div>
    </div>
  );
}

export function OutcomeNotice({ outcome }: { outcome: ActionOutcome }): VNode {
  switch (outcome.kind) {
    case "planned": {
      const { changes } = outcome;
      const moves =
        changes.length === 0 ? "Nothing moves." : `${formatQuantity(changes.length, "item")} changed place:`;
      return <ChangesNotice title={`Planned. ${moves}`} changes={changes} />;
    }
    case "rerouted":
      return <ChangesNotice title="A destination has changed." changes={outcome.changes} />;
    case "replaced":
      return (
        <ChangesNotice title={`Edition ${outcome.edition} has just been issued.`} changes={outcome.changes} />
      );
    case "rejected":
      return (
        <Notice tone="bad" title="The edit was rejected.">
          {outcome.rejection}
        </Notice>
      );
    case "cancelled":
      return <ChangesNotice title="Planning was cancelled. The load is unchanged." changes={[]} />;
    case "failed":
      return <ErrorNotice title="Planning failed. The load is unchanged." error={outcome.error} />;
  }
  const { status, conflict } = outcome.plan;
  if (status === "timeout") {
    return (
      <Notice tone="bad" title="No safe plan was found within the time limit.">
        One may exist: unpin or offload some items, and plan again.
      </Notice>
    );
  }
  if (status === "violated") {
    return (
      <Notice tone="bad" title="A final leg violates a limit, and its load cannot be moved.">
        {listViolations(outcome.plan)[0]?.check.message}
      </Notice>
    );
  }
  return <ConflictNotice conflict={conflict} />;
}
