// Verifies that a list is for the flight and aircraft that it is joined to.

import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { normaliseId } from "../../domain/fields.ts";
import { isSameFlightNumber } from "../../domain/flight-number.ts";
import { type FlightContext, type FlightReference, type RawRecord, toAlphanumeric } from "../types.ts";

/** `listFields` are explicit fields of the list. Unlike a title they are unambiguous, so a mismatch is an error. */
export function checkFlightAndDate(listFields: RawRecord, context: FlightContext): Diagnostic[] {
  return (["flight", "date"] as const).flatMap((field) => {
    const [listValue, flightValue] = [listFields[field], context[field]];
    if (typeof listValue !== "string" || !flightValue) {
      return [];
    }
    const received = normaliseId(listValue);
    const isSame = field === "date" ? listValue === flightValue : isSameFlightNumber(received, flightValue);
    const parameters = { received, expected: flightValue };
    return isSame ? [] : createDiagnostic("list.otherFlight", parameters, { path: [field] });
  });
}

/** Mismatches are only warnings, because either file may be stale and the load may still be correct. */
export function checkListAircraft(
  listType: string,
  reference: FlightReference,
  context: FlightContext,
): Diagnostic[] {
  const { registration, aircraft } = context;
  const warnings: Diagnostic[] = [];
  const received = reference.registration;
  if (received && registration && toAlphanumeric(received) !== toAlphanumeric(registration)) {
    warnings.push(createDiagnostic("list.otherRegistration", { listType, received, expected: registration }));
  }
  const listValue = toAlphanumeric(reference.aircraft ?? "");
  const flightNames = [aircraft?.id, aircraft?.name, registration].map((name) => toAlphanumeric(name ?? ""));
  const isMatch = flightNames.some((name) => name && (name.includes(listValue) || listValue.includes(name)));
  if (reference.aircraft && aircraft && !isMatch) {
    warnings.push(
      createDiagnostic("list.otherAircraft", {
        listType,
        received: reference.aircraft,
        expected: aircraft.id,
      }),
    );
  }
  return warnings;
}
