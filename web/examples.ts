import type { AircraftFile } from "../shared/domain/aircraft-file.ts";
import type { FlightFile } from "../shared/domain/flight-file.ts";
import { capitaliseFirst } from "./format.ts";

/** Contents of examples.json. */
export interface Examples {
  aircraft: AircraftFile[];
  flights: { name: string; file: FlightFile }[];
}

export interface ExampleFlight {
  title: string;
  description: string;
  file: File;
}

/** Wraps each example in a `File` with its aircraft embedded, so that it opens like an upload. */
export function listExamples({ aircraft, flights }: Examples): ExampleFlight[] {
  return flights.map(({ name, file }) => {
    const aircraftFile = aircraft.find(({ id }) => id === file.aircraft);
    const title = name.replace(/\.json$/, "").replaceAll("-", " ");
    return {
      title: capitaliseFirst(title),
      description: file.remarks?.replace("Illustrative, not for flight. ", "") ?? "",
      file: new File([JSON.stringify({ ...file, aircraft: aircraftFile ?? file.aircraft })], name),
    };
  });
}
