// `trimline validate`: reports every diagnostic of each file, without solving.

import { join } from "node:path";
import type { AircraftFile } from "../shared/domain/aircraft-file.ts";
import { createDiagnostic } from "../shared/domain/diagnostics/diagnostic.ts";
import { formatDiagnostic, listWarningMessages } from "../shared/domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../shared/domain/diagnostics/schema.ts";
import { InputError } from "../shared/domain/errors.ts";
import { listAircraftDiagnostics } from "../shared/domain/parse.ts";
import { detectFileKind, type InputFile, readAircraftInputFile } from "../shared/input/index.ts";
import { AircraftFinder, type AircraftMatch } from "./aircraft-finder.ts";
import { EXIT_STATUS } from "./exit-status.ts";
import { createFileError, readInputFile, readOptionalFile, writeFileAtomically } from "./files.ts";
import { isAircraftNotFound, readFlightFile } from "./flight-reader.ts";
import type { CommandOptions } from "./options.ts";
import { formatFailure, formatFailureJson, toCommandFailure } from "./report/failure.ts";
import { formatItemCount } from "./report/layout.ts";
import { stderr, stdout } from "./terminal.ts";

interface FileValidation {
  kind: "aircraft" | "flight";
  summary: string;
  diagnostics: FormattedDiagnostic[];
  /** The validated aircraft, or the flight's aircraft. Absent if it was not found. */
  aircraft?: AircraftFile;
}

type LoadedFile = { match: AircraftMatch } | { flight: InputFile };

export async function runValidate(files: string[], options: CommandOptions): Promise<number> {
  // Load all aircraft first, because flights in the same command may refer to them.
  const loadedFiles: Promise<LoadedFile>[] = [];
  const preloaded: AircraftMatch[] = [];
  for (const file of files) {
    const loadPromise = loadFile(file, options);
    loadedFiles.push(loadPromise);
    const content = await loadPromise.catch(() => undefined);
    if (content && "match" in content) {
      preloaded.push(content.match);
    }
  }

  const finder = new AircraftFinder(options.aircraft, preloaded);
  let status: number = EXIT_STATUS.safe;
  for (const [index, file] of files.entries()) {
    try {
      const content = await loadedFiles[index];
      const validation =
        "match" in content
          ? validateAircraft(content.match)
          : await validateFlight(content.flight, finder, options);
      const drawings = options.out === undefined ? undefined : await writeDrawings(validation, options.out);
      const { kind, summary, diagnostics } = validation;
      const warnings = listWarningMessages(diagnostics);
      if (options.json) {
        stdout.print([JSON.stringify({ file, kind, diagnostics, warnings, drawings })]);
      } else {
        stdout.print([`${file}: ${summary}`, ...warnings.map((warning) => `  warning: ${warning}`)]);
        stdout.print((drawings ?? []).map((path) => `  drawn: ${path}`));
      }
    } catch (error) {
      const failure = toCommandFailure(error);
      status = Math.max(status, failure.status);
      if (options.json) {
        stdout.print([formatFailureJson(failure, file)]);
      } else {
        stderr.print(formatFailure(failure, file));
      }
    }
  }
  return status;
}

async function loadFile(path: string, options: CommandOptions): Promise<LoadedFile> {
  const source = await readInputFile(path);
  const kind = await detectFileKind(source, await readOptionalFile(options.mapping));
  if (kind === "loadList") {
    throw createFileError(path, "list.flightRequired");
  }
  return kind === "aircraft"
    ? { match: { path, aircraft: await readAircraftInputFile(source) } }
    : { flight: source };
}

function formatCounts(counts: Record<string, number>): string {
  const parts = Object.entries(counts).map(([noun, count]) => formatItemCount(count, noun));
  return parts.join(", ");
}

function validateAircraft({ aircraft }: AircraftMatch): FileValidation {
  const { positions = [], holds = [], limits = [] } = aircraft;
  const counts = { position: positions.length, hold: holds.length, limit: limits.length };
  const summary = `valid aircraft ${aircraft.id} (${formatCounts(counts)})`;
  return { kind: "aircraft", summary, diagnostics: listAircraftDiagnostics(aircraft), aircraft };
}

async function validateFlight(
  source: InputFile,
  finder: AircraftFinder,
  options: CommandOptions,
): Promise<FileValidation> {
  const [load, mapping] = [await readOptionalFile(options.load), await readOptionalFile(options.mapping)];
  try {
    const { flight, aircraftFile } = await readFlightFile(source, { finder, load, mapping, purpose: "plan" });
    const counts = formatCounts({ leg: flight.legs.length, item: flight.items.length });
    const summary = `valid flight ${flight.flight} of ${flight.date} on ${flight.aircraft.id} (${counts})`;
    return { kind: "flight", summary, diagnostics: flight.diagnostics, aircraft: aircraftFile };
  } catch (error) {
    // Without --aircraft, a missing aircraft is only a warning if the file has no other error.
    if (error instanceof InputError && !options.aircraft && error.rawDiagnostics.every(isAircraftNotFound)) {
      const { aircraftId = "" } = error.rawDiagnostics[0].parameters;
      const searchPaths = finder.listSearchPaths(source.name ?? "");
      const warning = createDiagnostic("aircraft.unavailable", { aircraftId, searchPaths });
      const diagnostics = [formatDiagnostic(warning)];
      return { kind: "flight", summary: "valid in form, but NOT CHECKED against its aircraft", diagnostics };
    }
    throw error;
  }
}

/** Returns the written paths. A validated aircraft id is safe in a file name. */
async function writeDrawings({ aircraft }: FileValidation, directory: string): Promise<string[]> {
  const { drawAircraft } = await import("../shared/documents/aircraft.ts");
  const drawings = aircraft
    ? await drawAircraft(aircraft, listWarningMessages(listAircraftDiagnostics(aircraft)), new Date())
    : [];
  for (const { name, bytes } of drawings) {
    await writeFileAtomically(join(directory, name), bytes);
  }
  return drawings.map(({ name }) => join(directory, name));
}
