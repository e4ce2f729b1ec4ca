import { existsSync } from "node:fs";
import { join } from "node:path";
import { createDiagnostic } from "../../shared/domain/diagnostics/diagnostic.ts";
import { formatDiagnostics } from "../../shared/domain/diagnostics/format.ts";
import type { FlightIdentity } from "../../shared/domain/errors.ts";
import type { ParsedFlight } from "../../shared/domain/parse.ts";
import { joinPreviousPlan } from "../../shared/domain/previous/index.ts";
import { parsePreviousPlan } from "../../shared/domain/previous/plan.ts";
import type { InputFile } from "../../shared/input/index.ts";
import { isDirectory, readInputFile } from "../files.ts";
import { getFlightDirectory, PLAN_FILE, PREVIOUS_PLAN_FILE } from "./output-directory.ts";

export interface PreviousPlanFile {
  /** The value of `--previous`. */
  path: string;
  /** Absent if `path` is a directory with no plan for this flight. */
  source?: InputFile;
}

/** `path` is a plan file, a previous `--out` directory, or one flight's subdirectory. */
export async function findPreviousPlan(path: string, identity?: FlightIdentity): Promise<PreviousPlanFile> {
  if (!(await isDirectory(path))) {
    return { path, source: await readInputFile(path) };
  }
  const directories = identity ? [getFlightDirectory(path, identity), path] : [];
  const names = [PREVIOUS_PLAN_FILE, PLAN_FILE];
  const files = directories.flatMap((directory) => names.map((name) => join(directory, name)));
  const file = files.find((candidate) => existsSync(candidate));
  return { path, source: file === undefined ? undefined : await readInputFile(file) };
}

export function attachPreviousPlan(
  parsed: ParsedFlight,
  previous: PreviousPlanFile | undefined,
  purpose: "plan" | "check",
): ParsedFlight {
  if (previous?.source) {
    const { bytes, name: file } = previous.source;
    return joinPreviousPlan(parsed, parsePreviousPlan(bytes, file), { purpose, file });
  }
  const warnings = previous ? [createDiagnostic("previous.notFound", { directory: previous.path })] : [];
  const diagnostics = [...parsed.flight.diagnostics, ...formatDiagnostics(warnings)];
  const flight = { ...parsed.flight, diagnostics };
  return joinPreviousPlan({ ...parsed, flight }, undefined, { purpose, file: previous?.path });
}
