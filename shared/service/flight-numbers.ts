// XX0121 and XX121 are one flight to the airline, but have separate prefixes in the bucket.

import { createDiagnostic } from "../domain/diagnostics/diagnostic.ts";
import { formatDiagnostic, mergeDiagnostics } from "../domain/diagnostics/format.ts";
import { getCurrentEdition } from "../store/flight-record.ts";
import { readFlightRecord } from "../store/flight-record-storage.ts";
import { formatFlightName } from "../store/keys.ts";
import type { Service } from "./service.ts";
import type { InputParseResult } from "./state-machine/commands.ts";

const DIGIT_COUNTS = [1, 2, 3, 4];

/** The flight number with every possible count of leading zeros. */
export function listNumberVariants(flight: string): string[] {
  const [, airline, number, suffix] = /^([A-Z]{3}|[A-Z0-9]{2})0*(\d{1,4})([A-Z]?)$/.exec(flight) ?? [];
  const padded = airline ? DIGIT_COUNTS.map((count) => number.padStart(count, "0")) : [];
  return [...new Set([flight, ...padded.map((digits) => airline + digits + suffix)])];
}

export async function warnOfNumberVariants(
  { bucket }: Service,
  result: InputParseResult,
): Promise<InputParseResult> {
  if ("error" in result) {
    return result;
  }
  const { parsedInput, notes } = result;
  const { flight, date, legs } = parsedInput.flight;
  const variants = listNumberVariants(flight)
    .filter((variant) => variant !== flight)
    .map((variant) => ({ flight: variant, date, origin: legs[0].from }));
  const records = await Promise.all(variants.map((variant) => readFlightRecord(bucket, variant)));
  const diagnostics = variants
    .filter((_, index) => getCurrentEdition(records[index]?.value))
    .map((variant) =>
      createDiagnostic("flight.numberVariantPlanned", { flightName: formatFlightName(variant) }),
    )
    .map(formatDiagnostic);
  return {
    ...result,
    parsedInput: { ...parsedInput, diagnostics: mergeDiagnostics(parsedInput.diagnostics, diagnostics) },
    notes: { ...notes, diagnostics: mergeDiagnostics(notes?.diagnostics ?? [], diagnostics) },
  };
}
