import type { VNode } from "preact";
import type { DraftChange } from "../../editing/compare.ts";
import { ErrorNotice } from "./notice.tsx";

export function ChangeList({ changes, error }: { changes?: DraftChange[]; error?: unknown }): VNode {
  if (error !== undefined) {
    return <ErrorNotice title="The editions could not be compared." error={error} />;
  }
  if (!changes?.length) {
    return <p class="muted">{changes ? "Nothing in the load, the fuel or the aircraft." : "Comparing…"}</p>;
  }
  return (
    <ul class="changes">
      {changes.map(({ subject, text }) => (
        <li key={subject + text}>
          <b>{subject}</b> <span>{text}</span>
        </li>
      ))}
    </ul>
  );
}
