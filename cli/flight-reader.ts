// Reads a flight file with its aircraft and its load list.

import type { Diagnostic } from "../shared/domain/diagnostics/diagnostic.ts";
import { type FlightIdentity, InputError } from "../shared/domain/errors.ts";
import type { FlightPurpose } from "../shared/domain/resolve/items.ts";
import { type FlightReadResult, type InputFile, readFlightInputFile } from "../shared/input/index.ts";
import type { AircraftFinder } from "./aircraft-finder.ts";

export interface LocatedFlight extends FlightReadResult {
  /** Absent if the flight has an inline aircraft. */
  aircraftPath?: string;
}

export interface FlightFileOptions {
  finder: AircraftFinder;
  purpose: FlightPurpose;
  load?: InputFile;
  mapping?: InputFile;
}

export async function readFlightFile(source: InputFile, options: FlightFileOptions): Promise<LocatedFlight> {
  const { finder, ...readOptions } = options;
  const file = source.name ?? "";
  let aircraftPath: string | undefined;
  try {
    const parsed = await readFlightInputFile(source, {
      ...readOptions,
      findAircraft: async (id) => {
        const match = await finder.find(id, file);
        aircraftPath = match?.path;
        return match?.aircraft;
      },
    });
    return { ...parsed, aircraftPath };
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    const hint = { searchPaths: finder.listSearchPaths(file), option: "--aircraft" };
    const diagnostics = error.rawDiagnostics.map((diagnostic) =>
      isAircraftNotFound(diagnostic)
        ? { ...diagnostic, parameters: { ...diagnostic.parameters, ...hint } }
        : diagnostic,
    );
    throw new InputError(diagnostics, error);
  }
}

export function isAircraftNotFound({ code }: Diagnostic): boolean {
  return code === "aircraft.notFound";
}

/** Returns the identity of the flight in `source`, even if the flight or its aircraft is invalid. */
export async function readFlightIdentity(
  source: InputFile,
  mapping?: InputFile,
): Promise<FlightIdentity | undefined> {
  try {
    const { file } = await readFlightInputFile(source, { mapping, findAircraft: async () => undefined });
    return { flight: file.flight, date: file.date, origin: file.legs[0].from };
  } catch (error) {
    return error instanceof InputError ? error.identity : undefined;
  }
}
