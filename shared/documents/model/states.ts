import type { Aircraft, EnvelopeState, StateName } from "../../domain/aircraft.ts";

/** Standard abbreviations of the weight states. */
export const STATE_CODES: Record<EnvelopeState, string> = {
  zeroFuel: "ZFW",
  taxi: "TXW",
  takeOff: "TOW",
  landing: "LAW",
  inFlight: "in flight",
};

export const STATE_NAMES: Record<StateName, string> = {
  zeroFuel: "Zero fuel",
  taxi: "Taxi",
  takeOff: "Take-off",
  landing: "Landing",
};

/** Loadsheet order, in which the taxi weight is last. */
export const LOADSHEET_STATES: StateName[] = ["zeroFuel", "takeOff", "landing", "taxi"];

/** Text printed for a limit that the aircraft data omits: "" if the omission is expected, otherwise "not checked". */
export function formatMissingLimit(
  { noLimit }: Aircraft,
  kind: keyof Aircraft["noLimit"],
  state: StateName,
): string {
  // Take-off limits usually cover taxiing, so manuals often have no taxi envelope.
  const isExpected = noLimit[kind].includes(state) || (kind === "envelopes" && state === "taxi");
  return isExpected ? "" : "not checked";
}
