import type { VNode } from "preact";
import type { DayFlight } from "../../../functions/api/schemas.ts";
import {
  capitaliseFirst,
  formatDecimal,
  formatLength,
  formatTimeOfDay,
  formatTimestamp,
  joinTruthy,
} from "../../format.ts";
import { toHash } from "../../route.ts";
import { Icon } from "../common/icon.tsx";

/** Returns a message if the flight has a rejected input or was withdrawn without being cancelled. */
export function getAlertMessage({ unapplied, state, phase, reason }: DayFlight): string | undefined {
  const messages = unapplied?.flatMap(({ differences }) => differences.map(({ message }) => message));
  if (messages?.length) {
    return `Rejected by the lock: ${messages.join(" ")}`;
  }
  return state === "withdrawn" && phase !== "cancelled" ? (reason ?? "") : undefined;
}

/** Flights with an alert first, then by departure time, with unknown times last. */
function sortFlights(flights: DayFlight[]): DayFlight[] {
  const getRank = (flight: DayFlight): number => Number(getAlertMessage(flight) === undefined);
  const getDepartureTime = ({ departure, legs }: DayFlight): number =>
    Date.parse(departure ?? legs[0]?.departure ?? "") || Number.MAX_SAFE_INTEGER;
  return flights.toSorted((a, b) => getRank(a) - getRank(b) || getDepartureTime(a) - getDepartureTime(b));
}

/** Formats the first leg's CG and target. */
function formatTrim({ trim: [{ cg, target }], units }: NonNullable<DayFlight["summary"]>): string {
  if (cg.mac === undefined) {
    return [cg, target].flatMap((point) => (point ? formatLength(point.arm, units.length) : [])).join(" / ");
  }
  return `${[cg.mac, target?.mac].flatMap((mac) => (mac === undefined ? [] : formatDecimal(mac, 1))).join(" / ")} %`;
}

function FlightTableRow({ row, isSelected }: { row: DayFlight; isSelected: boolean }): VNode {
  const { date, name, summary, route } = row;
  const departure = row.departure ?? row.legs[0]?.departure;
  const isIssued = row.state === "issued";
  const alertMessage = getAlertMessage(row);
  const tone = alertMessage !== undefined ? "bad" : isIssued ? "good" : "muted";
  return (
    <tr class={joinTruthy([isSelected && "selected-row", alertMessage !== undefined && "has-alert"], " ")}>
      <td class="time" title={departure}>
        {departure ? formatTimeOfDay(departure) : "–"}
      </td>
      <th scope="row">
        <a href={toHash({ view: isIssued ? "flight" : "day", date, name })}>{row.flight}</a>
      </th>
      <td class="route">{route.join("–") || row.origin}</td>
      <td class="registration" title={summary?.aircraft}>
        {row.registration ?? <span class="muted">{summary?.aircraft}</span>}
      </td>
      <td class={`phase ${row.phase}`}>{capitaliseFirst(row.phase)}</td>
      <td class={`state ${tone}`}>
        <Icon name={!isIssued ? "cross" : tone === "bad" ? "warning" : "check"} />{" "}
        {isIssued ? `Edition ${row.edition}` : "Withdrawn"}
      </td>
      {isIssued && summary && alertMessage === undefined ? (
        <>
          <td class="numeric">
            {formatDecimal(summary.load)} {summary.units.weight}
          </td>
          <td class={summary.leftBehind.length > 0 ? "numeric notable" : "numeric"}>
            {summary.leftBehind.length}
          </td>
          <td class="numeric">{formatTrim(summary)}</td>
        </>
      ) : (
        <td class="reason" colSpan={3}>
          <p title={alertMessage ?? row.reason}>{alertMessage ?? row.reason}</p>
        </td>
      )}
      <td class="changed muted">{formatTimestamp(row.updated)}</td>
      <td class="more">
        <a class="button small" href={toHash({ view: "day", date, name })} aria-label={`Editions of ${name}`}>
          Editions
        </a>
      </td>
    </tr>
  );
}

const HEADINGS = [
  ["Departs"],
  ["Flight"],
  ["Route"],
  ["Registration"],
  ["Phase"],
  ["In force"],
  ["Load", "numeric"],
  ["Behind", "numeric"],
  ["CG / target", "numeric"],
  ["Changed", "changed"],
];

export function FlightTable({ flights, selected }: { flights: DayFlight[]; selected?: string }): VNode {
  return (
    <table class="listing">
      <thead>
        <tr>
          {HEADINGS.map(([heading, classes]) => (
            <th key={heading} scope="col" class={classes}>
              {heading}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {sortFlights(flights).map((row) => (
          <FlightTableRow key={row.name} row={row} isSelected={row.name === selected} />
        ))}
      </tbody>
    </table>
  );
}
