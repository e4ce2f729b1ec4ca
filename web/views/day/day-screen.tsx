import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatDay, formatQuantity } from "../../format.ts";
import { toHash } from "../../route.ts";
import { listFlights } from "../../server/api.ts";
import { Button } from "../common/controls.tsx";
import { usePolling } from "../common/hooks.ts";
import { Icon } from "../common/icon.tsx";
import { ErrorNotice } from "../common/notice.tsx";
import { useRequest } from "../common/use-request.ts";
import { EditionList } from "./edition-list.tsx";
import { FlightTable, getAlertMessage } from "./flight-table.tsx";

const MS_PER_DAY = 86_400_000;
const REFRESH_INTERVAL_MS = 30_000;

function buildDayHash(date: string, offsetDays = 0): string {
  const time = Date.parse(date) + offsetDays * MS_PER_DAY;
  return toHash({ view: "day", date: Number.isNaN(time) ? date : new Date(time).toISOString().slice(0, 10) });
}

export function DayScreen({ date, name }: { date: string; name?: string }): VNode {
  const [refreshCount, setRefreshCount] = useState(0);
  const refreshFlights = (): void => setRefreshCount((count) => count + 1);
  usePolling(refreshFlights, REFRESH_INTERVAL_MS);
  const [query, setQuery] = useState("");
  const { value: flights, error } = useRequest(date, (signal) => listFlights(date, signal), refreshCount);
  const alertCount = flights?.filter((row) => getAlertMessage(row) !== undefined).length;
  const matches = flights?.filter((row) =>
    [row.name, row.registration, ...row.route].join(" ").toUpperCase().includes(query.trim().toUpperCase()),
  );
  return (
    <main class={name ? "day with-editions" : "day"}>
      <div class="day-head">
        <h1>{formatDay(date)}</h1>
        <a class="button" href={buildDayHash(date, -1)} aria-label="The day before">
          <Icon name="previous" />
        </a>
        <input
          type="date"
          aria-label="Date"
          value={date}
          onChange={({ currentTarget: { value } }) =>
            /^[1-9]\d{3}-/.test(value) && location.assign(buildDayHash(value))
          }
        />
        <a class="button" href={buildDayHash(date, 1)} aria-label="The day after">
          <Icon name="next" />
        </a>
        <span class="muted" role="status">
          {flights
            ? `${formatQuantity(flights.length, "flight")}, ${alertCount} to look at`
            : error
              ? ""
              : "Loading…"}
        </span>
        <input
          type="search"
          aria-label="Find a flight, airport or registration"
          placeholder="Flight, airport or tail"
          value={query}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        />
        <Button onClick={refreshFlights}>Refresh</Button>
      </div>
      <section class="card flights" aria-label="Flights">
        <ErrorNotice title="The day's flights could not be loaded." error={error} />
        {flights?.length === 0 && (
          <p class="empty-state">
            No flight has been issued for this date. <a href={toHash({ view: "open" })}>Open one</a> to plan
            it.
          </p>
        )}
        {matches && Boolean(flights?.length) && <FlightTable flights={matches} selected={name} />}
      </section>
      {name && <EditionList key={date + name} flight={{ date, name }} onChange={refreshFlights} />}
    </main>
  );
}
