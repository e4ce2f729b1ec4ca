// A warehouse list may contain several flights. Only the target flight's rows are read.

import { normaliseId } from "../../../domain/fields.ts";
import { isSameFlightNumber } from "../../../domain/flight-number.ts";
import { matchesDate } from "../../dates.ts";
import type { FlightContext, FlightReference } from "../../types.ts";
import { findCell } from "../cells/grid.ts";
import { findColumn } from "../columns/layout.ts";
import type { TableReporter } from "../reporter.ts";
import { type BodyRow, filterItemRows, isTotalRow, locateBodyRow } from "./rows.ts";

export function matchesFlight(reference: FlightReference, { flight, date }: FlightContext): boolean {
  const isSameNumber = !flight || !reference.flight || isSameFlightNumber(reference.flight, flight);
  return isSameNumber && (!date || matchesDate(reference, date));
}

function formatFlight({ flight, date, day }: FlightReference): string {
  return `${flight}${date ? ` of ${date}` : day ? ` of day ${day}` : ""}`;
}

/** A load list's flight column takes precedence over the section title. */
function findRowFlight({ row, layout, section }: BodyRow, isLoadList: boolean): FlightReference | undefined {
  const cell = isLoadList ? findCell(row, findColumn(layout, "flight", "flight")?.index) : undefined;
  return cell && /^\w{2,3} ?\d/.test(cell.text)
    ? { flight: normaliseId(cell.text).split("/")[0].slice(0, 10) }
    : section.flight;
}

/** Returns the target flight's rows, and the flights that those rows name. */
export function selectFlightRows(
  rows: BodyRow[],
  context: FlightContext,
  isLoadList: boolean,
  reporter: TableReporter,
): { rows: BodyRow[]; flights: FlightReference[] } {
  const items = filterItemRows(rows);
  const rowFlights = items.flatMap((row) => findRowFlight(row, isLoadList) ?? []);
  const flights = [...new Map(rowFlights.map((flight) => [formatFlight(flight), flight])).values()];
  const isTargetRow = (row: BodyRow): boolean => matchesFlight(findRowFlight(row, isLoadList) ?? {}, context);
  const otherRows = items.filter((row) => !isTargetRow(row));
  if (otherRows.length === 0) {
    return { rows, flights };
  }
  const otherFlights = flights.filter((flight) => !matchesFlight(flight, context)).map(formatFlight);
  const reference = locateBodyRow(otherRows[0]);
  if (otherRows.length === items.length) {
    if (flights.length > 1) {
      reporter.add("table.flightNotListed", { flights: otherFlights }, reference);
    }
    return { rows, flights };
  }
  const isInterleaved = otherRows.some(({ section }) => matchesFlight(section.flight ?? {}, context));
  const hasRowsWithoutFlight = rowFlights.length < items.length;
  if (isInterleaved && hasRowsWithoutFlight) {
    reporter.add("row.flightMissing", { flights: otherFlights }, reference);
  }
  const code =
    isInterleaved || hasRowsWithoutFlight
      ? "table.otherFlightRowsSkipped"
      : "table.otherFlightSectionSkipped";
  reporter.add(code, { itemCount: otherRows.length, flights: otherFlights }, reference);
  // A total among interleaved rows of several flights does not apply to the target flight.
  const selectedRows = rows.filter((row) => isTargetRow(row) && !(isInterleaved && isTotalRow(row)));
  return { rows: selectedRows, flights: flights.filter((flight) => matchesFlight(flight, context)) };
}
