// Formats the fields that identify a document, in airline notation.

import { ENVELOPE_STATES } from "../../domain/aircraft.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { LegDocumentModel } from "./document-model.ts";
import { STATE_CODES } from "./states.ts";

export const INLINE_AIRCRAFT_NOTICE = "GIVEN WITH THE FLIGHT, NOT THE STORED DATA";

const MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];

/** Formats "2026-03-01" as "01MAR26". */
export function formatIataDate(isoDate: string): string {
  return `${isoDate.slice(8, 10)}${MONTHS[Number(isoDate.slice(5, 7)) - 1]}${isoDate.slice(2, 4)}`;
}

/** UTC time of issue, such as "0915". */
export function formatIssueTime({ issue }: LegDocumentModel): string {
  return issue.time.toISOString().slice(11, 16).replace(":", "");
}

/** For example "28FEB26 0915 UTC". */
export function formatIssueDateTime(model: LegDocumentModel): string {
  return `${formatIataDate(model.issue.time.toISOString())} ${formatIssueTime(model)} UTC`;
}

/** Flight number and day of the month, such as "XX123/01". */
export function formatFlightAndDay({ flight }: LegDocumentModel): string {
  return `${flight.flight}/${flight.date.slice(8, 10)}`;
}

export function formatEdition({ issue }: LegDocumentModel): string {
  return `${issue.edition}`.padStart(2, "0");
}

/** Id and revision of the aircraft data used. */
export function formatAircraftRevision({ flight: { aircraft } }: LegDocumentModel): string {
  return `${aircraft.id}, revision ${aircraft.revision ?? "not given"}`;
}

/** Lists the weight variant, codes, standard weights and named envelopes used on this leg. */
export function listDataSelections({ flight, leg }: LegDocumentModel): [label: string, value: string][] {
  const namedEnvelopes = ENVELOPE_STATES.flatMap((state) =>
    (leg.envelopes[state] ?? []).flatMap(({ name }) => (name === undefined ? [] : { name, state })),
  );
  const envelopes = [...groupBy(namedEnvelopes, ({ name }) => name)].map(
    ([name, uses]) => `${name} (${uses.map(({ state }) => STATE_CODES[state]).join(" ")})`,
  );
  const selections = {
    "Weight variant": flight.weightVariant,
    "Crew code": leg.crewCode,
    "Pantry code": leg.pantryCode,
    "Standard weights": leg.passengers.weightSet,
    "CG envelope": envelopes.join(", "),
  };
  return Object.entries(selections).filter((selection): selection is [string, string] =>
    Boolean(selection[1]),
  );
}
