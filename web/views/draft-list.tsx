import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { discardDraft, listDrafts, type SavedDraft } from "../editor-state/saved-drafts.ts";
import { formatDay, formatRoute, formatTimestamp } from "../format.ts";
import { type DraftRoute, toHash } from "../route.ts";
import { Button } from "./common/controls.tsx";

export function DraftList({ onDiscard }: { onDiscard(route: DraftRoute): void }): VNode | null {
  const [drafts, setDrafts] = useState(listDrafts);
  const handleDiscard = ({ route, flight, isChanged }: SavedDraft): void => {
    if (!isChanged || confirm(`Your changes to ${flight.flight} have not been issued. Discard them?`)) {
      discardDraft(route);
      onDiscard(route);
      setDrafts(listDrafts());
    }
  };
  return drafts.length === 0 ? null : (
    <>
      <h2>
        Or go on with a draft <small>Kept in this browser, and not issued</small>
      </h2>
      <ul class="card drafts" aria-label="Drafts">
        {drafts.map((draft) => (
          <li key={draft.route.id}>
            <a href={toHash(draft.route)}>
              {draft.flight.flight} {formatRoute(draft.flight.legs)}
            </a>
            <span class="muted">
              {formatDay(draft.flight.date)} · {draft.isChanged ? "changed" : "opened"}{" "}
              {formatTimestamp(draft.time)}
            </span>
            <Button class="small" onClick={() => handleDiscard(draft)}>
              Discard
            </Button>
          </li>
        ))}
      </ul>
    </>
  );
}
