// Reads the flight, date and aircraft that a load list names.

import { normaliseId } from "../../domain/fields.ts";
import { isSameFlightNumber } from "../../domain/flight-number.ts";
import { matchesDate, parseDayAndMonth } from "../dates.ts";
import type { FlightContext, FlightReference } from "../types.ts";
import type { FlightEntry } from "./regions/preamble-reader.ts";
import { matchesFlight } from "./regions/select-flight.ts";
import { findAirlineCode, findFlightInText } from "./regions/titles.ts";
import type { TableReporter } from "./reporter.ts";
import { filterEntries, listPossibleDates, locateEntry } from "./values/entry.ts";

const REGISTRATION = /\b[A-Z\d]{1,2}-[A-Z]{3,4}\b/g;

function readDate(entry: FlightEntry, context: FlightContext): FlightReference {
  const dates = listPossibleDates(entry);
  // If day and month are ambiguous, the target flight's date decides. Without that date, the cell is ignored.
  const date =
    dates.find((candidate) => candidate === context.date) ??
    (dates.length === 1 || context.date ? dates[0] : undefined);
  return date ? { date } : parseDayAndMonth(entry.cell.text);
}

/** A registration in free text is recognised by having the same country prefix as the flight's registration. */
function findRegistration(title: string, { registration }: FlightContext): string | undefined {
  const country = registration?.split("-")[0];
  const matches = title.match(REGISTRATION)?.filter((match) => match.split("-")[0] === country) ?? [];
  return matches.find((match) => match === registration) ?? matches[0];
}

function checkListIdentity(
  identity: FlightReference,
  entries: FlightEntry[],
  context: FlightContext,
  reporter: TableReporter,
): void {
  const { flight, date } = context;
  const findExplicitEntry = (name: string): FlightEntry | undefined =>
    filterEntries(entries, name).find(({ isFromTitle }) => !isFromTitle);
  const isOtherFlight = flight && identity.flight && !isSameFlightNumber(identity.flight, flight);
  if (!isOtherFlight && (!date || matchesDate(identity, date))) {
    return;
  }
  const [entry, received = "", expected = ""] = isOtherFlight
    ? [findExplicitEntry("flight"), identity.flight, flight]
    : [findExplicitEntry("date"), identity.date ?? `day ${identity.day}`, date];
  if (entry) {
    reporter.add("list.otherFlight", { received, expected }, locateEntry(entry));
  } else {
    // A title may name the inbound flight or the list's creation date, so a mismatch is only a warning.
    reporter.add("table.titleMismatch", { received });
  }
}

/** A date column may hold flight dates or weighing dates, so different dates are reported. */
function readDates(entries: FlightEntry[], context: FlightContext, reporter: TableReporter): FlightReference {
  const [first, ...rest] = entries.map((entry) => ({ entry, identity: readDate(entry, context) }));
  const conflict = rest.find(
    ({ entry, identity }) => entry.headingCell && identity.date && identity.date !== first.identity.date,
  );
  if (conflict) {
    const dates = [first.entry.cell.text, conflict.entry.cell.text];
    reporter.add("table.severalDates", { dates }, locateEntry(conflict.entry));
  }
  return first?.identity ?? {};
}

/** `flights` are from the rows and sections. If they differ, `flight` is set only if `context` selects one. */
export function readListIdentity(
  allEntries: FlightEntry[],
  title: string,
  flights: FlightReference[],
  context: FlightContext,
  reporter: TableReporter,
): FlightReference {
  const readFlight = (entry: FlightEntry): FlightReference =>
    findFlightInText(`flight ${entry.cell.text.slice(0, 80).replace(/\.0$/, "")}`, context) ??
    parseBareFlightNumber(entry, context);

  // If this flight's section is not the first, the preamble describes another flight.
  const isLaterSection =
    context.flight !== undefined &&
    flights.some((reference) => matchesFlight(reference, context)) &&
    !matchesFlight(findFlightInText(title, context) ?? {}, context);
  const entries = allEntries.filter(({ headingCell }) => headingCell || !isLaterSection);
  const [flight, registration, aircraft, station] = ["flight", "registration", "aircraft", "from"].map(
    (name) => filterEntries(entries, name)[0],
  );
  const identity: FlightReference = {
    ...(flight ? readFlight(flight) : (flights[0] ?? findFlightInText(title, context))),
    ...readDates(filterEntries(entries, "date"), context, reporter),
    registration:
      registration?.cell.text.slice(0, 20) ?? findRegistration(isLaterSection ? "" : title, context),
    aircraft: aircraft?.cell.text.slice(0, 80),
    station: station && normaliseId(station.cell.text).slice(0, 4),
  };
  checkListIdentity(identity, entries, context, reporter);
  return new Set(flights.map((reference) => reference.flight)).size > 1 && !context.flight
    ? { ...identity, flight: undefined }
    : identity;
}

/** A warehouse that serves one airline omits the airline code. */
function parseBareFlightNumber({ cell }: FlightEntry, context: FlightContext): FlightReference {
  const text = normaliseId(cell.text)
    .replace(/\.0$/, "")
    .replace(/[^A-Z\d]/g, "")
    .slice(0, 10);
  const airlineCode = findAirlineCode(context) ?? "";
  return { flight: /^\d{1,4}$/.test(text) && text !== context.flight ? airlineCode + text : text };
}
