// The library's public API. Exports must never be removed or renamed.

export type { AircraftFile } from "./domain/aircraft-file.ts";
export type { Capacity } from "./domain/capacity.ts";
export type { FormattedDiagnostic } from "./domain/diagnostics/schema.ts";
export { InputError, type Problem } from "./domain/errors.ts";
export type { FlightFile, FlightFileItem } from "./domain/flight-file.ts";
export {
  type Check,
  isSafe,
  type Placement,
  type Plan,
  type PlanLeg,
  type PlanStatus,
} from "./domain/plan.ts";
export {
  checkFlight,
  flightCapacity,
  planFlight,
  readAircraft,
  readFlight,
  renderDocuments,
} from "./library/facade.ts";
export type {
  AircraftReading,
  Content,
  DocumentOptions,
  FlightDocument,
  FlightInput,
  FlightReading,
  PlanOptions,
} from "./library/types.ts";
