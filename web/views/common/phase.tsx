// Labels and notices for a flight's history and phase.

import type { VNode } from "preact";
import { formatTimestamp } from "../../format.ts";
import type { FlightStatus } from "../../server/status-cache.ts";
import { Notice } from "./notice.tsx";

export type FlightHistoryEvent = FlightStatus["history"][number];

export const EVENT_LABELS: Record<FlightHistoryEvent["kind"], string> = {
  withdrawn: "withdrawn",
  finalised: "finalised",
  changed: "changed at the last minute",
  departed: "marked as departed",
  cancelled: "cancelled",
  reopened: "reopened",
  dismissed: "dismissed the rejected input",
  keptOut: "rejected by the lock",
};

export function formatActor({ by }: Pick<FlightHistoryEvent, "by">): string {
  const name = by?.name ?? by?.id;
  return name ? ` by ${name}` : "";
}

/** Describes the latest event or edition, for a flight that changed after the user loaded it. */
export function describeLatestChange({ history, editions }: FlightStatus): string {
  const event = history.findLast(({ kind }) => kind !== "keptOut" && kind !== "dismissed");
  const lastEdition = editions.at(-1);
  if (event && (!lastEdition || event.time >= lastEdition.issued)) {
    return `The flight was ${EVENT_LABELS[event.kind]} meanwhile${formatActor(event)}.`;
  }
  const actor =
    lastEdition?.cause === "aircraft" ? "New aircraft data" : (lastEdition?.by?.name ?? "Someone else");
  return `${actor} has issued edition ${lastEdition?.edition} meanwhile.`;
}

export function WithdrawnNotice({ status }: { status?: FlightStatus }): VNode | null {
  const title = `${status?.phase === "cancelled" ? "Cancelled" : "Withdrawn"}: no plan is in force.`;
  return status?.state === "withdrawn" ? (
    <Notice tone="bad" title={title}>
      {status.reason}
    </Notice>
  ) : null;
}

export function RejectedInputNotice({ status }: { status?: FlightStatus }): VNode | null {
  return status?.unapplied?.length ? (
    <Notice tone="bad" title="The lock rejected a newer input, which may describe the actual load.">
      Make the same change, reopen the flight, or dismiss it when departing.
      <ul class="rejected-inputs">
        {status.unapplied.flatMap((entry) =>
          entry.differences.map(({ message }) => (
            <li key={entry.id + message}>
              <span class="muted">{formatTimestamp(entry.time)}</span> {message}
            </li>
          )),
        )}
      </ul>
    </Notice>
  ) : null;
}
