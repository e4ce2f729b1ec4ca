// The line that names a message's flight, such as `XX410/01.XXTFA.5194.FRA`.

import { parseMonthName } from "../dates.ts";
import type { FlightReference } from "../types.ts";

export interface FlightLine extends FlightReference {
  flight: string;
  day: number;
  total?: number;
}

const FLIGHT_AND_DAY =
  /^([A-Z0-9]{2,10}|[A-Z0-9]{2,3} \d{1,4}[A-Z]?)(?: ?\/ ?| )(\d\d)(?:\/(\d\d)\b|[/ ]?(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)(?:\d\d|\d{4})?)?(?:[./ ]+(.*))?$/;

export function parseFlightLine(text: string): FlightLine | undefined {
  const [, flight, day, monthNumber, monthName, rest = ""] = FLIGHT_AND_DAY.exec(text) ?? [];
  if (flight === undefined || flight === "BULK" || flight === "PART") {
    return undefined;
  }
  const fields = rest.includes(".") ? rest.replace(/ /g, "").split(".") : rest.split(/[ /]/);
  // If the registration is omitted, the total or the station comes first.
  const isTotal = /^\d+$/.test(fields[0]) && !/^\d+$/.test(fields[1] ?? "");
  const isStation = /^[A-Z]{3}$/.test(fields[0]) && fields[0] !== "NIL";
  const [registration, ...remainingFields] = isTotal || isStation ? ["", ...fields] : fields;
  const total = remainingFields.find((field) => /^\d+$/.test(field));
  return {
    flight: flight.replace(" ", ""),
    day: Number(day),
    month: monthName ? parseMonthName(monthName) : Number(monthNumber) || undefined,
    registration: ["", "NIL"].includes(registration) ? undefined : registration,
    total: total === undefined ? undefined : Number(total),
    station:
      remainingFields.findLast((field) => /^[A-Z]{3}$/.test(field)) ??
      remainingFields.findLast((field) => /^[A-Z]{4}$/.test(field)),
  };
}
