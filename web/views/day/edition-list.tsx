// A flight's editions and the events between them, newest first.

import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { compareDrafts } from "../../editing/compare.ts";
import { capitaliseFirst, formatRoute, formatTimestamp } from "../../format.ts";
import { toHash } from "../../route.ts";
import type { FlightRef } from "../../server/api.ts";
import { loadEdition } from "../../server/editions.ts";
import { countDepartedLegs, describeEditionState } from "../../server/flight-status.ts";
import type { FlightStatus } from "../../server/status-cache.ts";
import { ChangeList } from "../common/change-list.tsx";
import { Button } from "../common/controls.tsx";
import { ConnectionNotice, usePolledFlightStatus } from "../common/live-status.tsx";
import { Notice } from "../common/notice.tsx";
import {
  EVENT_LABELS,
  type FlightHistoryEvent,
  formatActor,
  RejectedInputNotice,
  WithdrawnNotice,
} from "../common/phase.tsx";
import { useRequest } from "../common/use-request.ts";
import { DocumentsDialog } from "../dialogs/documents-dialog.tsx";

type EditionSummary = FlightStatus["editions"][number];

/** Older editions are compared on demand, because each comparison takes several requests. */
const AUTO_COMPARED_EDITIONS = 3;

function describeOrigin({ cause, channel, input, lastMinute }: EditionSummary): string {
  const channels = { api: "the API", inbox: input ?? "the inbox", schedule: input ?? "the schedule" };
  const causes = {
    input: `from ${channels[channel]}`,
    placements: "as placed",
    aircraft: "for new aircraft data",
    finalise: "as FINAL",
    change: lastMinute ? "with LMC lines" : "changed, with a new loadsheet",
    cancel: "on cancelling",
    reopen: "on reopening",
  };
  return causes[cause];
}

function EditionComparison({ flight, edition }: { flight: FlightRef; edition: number }): VNode {
  const { value, error } = useRequest(`${edition}`, async () => {
    const [before, after] = await Promise.all(
      [edition - 1, edition].map((number) => loadEdition(flight, number)),
    );
    return compareDrafts(before.draft, after.draft);
  });
  return <ChangeList changes={value} error={error} />;
}

interface EditionItemProps {
  flight: FlightRef;
  status: FlightStatus;
  isFresh: boolean;
  row: EditionSummary;
}

function EditionItem({ flight, status, isFresh, row }: EditionItemProps): VNode {
  const { edition } = row;
  const [isCompared, setCompared] = useState(status.editions.slice(-AUTO_COMPARED_EDITIONS).includes(row));
  const [isDialogOpen, setDialogOpen] = useState(false);
  const nextLeg =
    edition === status.edition ? Math.min(countDepartedLegs(status), status.legs.length - 1) : 0;
  return (
    <li class="edition">
      <div class="edition-head">
        <h3>Edition {edition}</h3>
        <span class={isFresh && edition === status.edition ? "badge in-force" : "badge"}>
          {isFresh ? describeEditionState(status, edition) : "state unknown"}
        </span>
        <span class="muted">
          {formatTimestamp(row.issued)}, {describeOrigin(row)}
          {formatActor(row)}
        </span>
        <Button class="small" onClick={() => setDialogOpen(true)}>
          Documents
        </Button>
        <a
          class="button small"
          href={toHash({ view: "flight", ...flight, edition })}
          aria-label={`Open edition ${edition}`}
        >
          Open
        </a>
      </div>
      {edition > 1 && (
        <details open={isCompared} onToggle={({ currentTarget }) => setCompared(currentTarget.open)}>
          <summary>Changes from edition {edition - 1}</summary>
          {isCompared && <EditionComparison flight={flight} edition={edition} />}
        </details>
      )}
      {isDialogOpen && (
        <DocumentsDialog
          flight={flight}
          edition={edition}
          initialLeg={nextLeg}
          onClose={() => setDialogOpen(false)}
        />
      )}
    </li>
  );
}

function EventItem({ event, status }: { event: FlightHistoryEvent; status: FlightStatus }): VNode {
  const leg = status.legs.length > 1 && event.leg ? status.legs[event.leg - 1] : undefined;
  return (
    <li class="edition event">
      <b>
        {capitaliseFirst(EVENT_LABELS[event.kind])} {leg && formatRoute([leg])}
      </b>{" "}
      <span class="muted">
        {formatTimestamp(event.time)}
        {formatActor(event)} {event.input && `from ${event.input}`}
      </span>
      <p>{event.reason}</p>
    </li>
  );
}

function renderTimeline({ flight, status, isFresh }: Omit<EditionItemProps, "row">): VNode[] {
  const editions = status.editions.map((row) => ({
    time: row.issued,
    entry: <EditionItem key={row.edition} flight={flight} status={status} isFresh={isFresh} row={row} />,
  }));
  // These two kinds of event are represented by the editions that they created.
  const events = status.history
    .filter(({ kind }) => kind !== "finalised" && kind !== "changed")
    .map((event, index) => ({
      time: event.time,
      entry: <EventItem key={`event ${index}`} event={event} status={status} />,
    }));
  return [...events, ...editions]
    .sort((a, b) => Date.parse(a.time) - Date.parse(b.time))
    .map(({ entry }) => entry)
    .reverse();
}

/** Calls `onChange` when the flight's status changes, so that the day list can refresh its row. */
export function EditionList({ flight, onChange }: { flight: FlightRef; onChange(): void }): VNode {
  const live = usePolledFlightStatus(flight);
  const { status, isFresh } = live;
  useLayoutEffect(onChange, [status?.etag, status?.unapplied?.length, live.error === undefined]);
  return (
    <section class="card editions" aria-label="Editions">
      <h2>Editions of {flight.name}</h2>
      <ConnectionNotice live={live} />
      {isFresh && !status && (
        <Notice tone="bad" title={`Flight ${flight.name} on ${flight.date} was not found.`} />
      )}
      <WithdrawnNotice status={status} />
      <RejectedInputNotice status={status} />
      <ol>{status && renderTimeline({ flight, status, isFresh })}</ol>
    </section>
  );
}
