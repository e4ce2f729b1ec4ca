import { type CallerInfo, UNKNOWN_FLIGHT_ETAG } from "./api.ts";
import type { FlightStatus } from "./status-cache.ts";

export function getFlightEtag(status: FlightStatus | undefined): string {
  return status?.etag ?? UNKNOWN_FLIGHT_ETAG;
}

/** Legs depart in order, so the count is also the index of the next leg to depart. */
export function countDepartedLegs(status: Pick<FlightStatus, "legs"> | undefined): number {
  return status?.legs.filter(({ phase }) => phase === "departed").length ?? 0;
}

/** Returns the current edition, or the last edition of a withdrawn flight. */
export function getLatestEditionNumber(status: FlightStatus | undefined): number | undefined {
  return status?.edition ?? status?.editions.at(-1)?.edition;
}

/** The edition with which a leg departed remains current for that leg, even if later legs change. */
export function isCurrentEdition(status: FlightStatus, edition: number, legIndex?: number): boolean {
  return edition === status.edition || (legIndex !== undefined && edition === status.legs[legIndex]?.edition);
}

export function describeEditionState(status: FlightStatus, edition: number, legIndex?: number): string {
  if (isCurrentEdition(status, edition, legIndex)) {
    return "in force";
  }
  return status.state === "withdrawn" ? "not in force" : "superseded";
}

/**
 * Returns why the caller may not plan or change a flight departing from `station`. The server enforces the same rule.
 */
export function getPermissionError({ roles, stations }: CallerInfo, station: string): string | undefined {
  if (!roles.includes("controller")) {
    return "Only a load controller may do this.";
  }
  return stations && !stations.includes(station)
    ? `You are not a load controller for station ${station}.`
    : undefined;
}
