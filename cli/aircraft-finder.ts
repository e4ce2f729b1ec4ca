// Finds a flight's aircraft file on disk, by the `id` inside the file.

import { readdir, stat } from "node:fs/promises";
import { dirname, join, parse } from "node:path";
import type { AircraftFile } from "../shared/domain/aircraft-file.ts";
import { createInputError, InputError } from "../shared/domain/errors.ts";
import { decodeText } from "../shared/input/decode.ts";
import { readAircraftInputFile } from "../shared/input/index.ts";
import { isDirectory, readInputFile } from "./files.ts";

export interface AircraftMatch {
  path: string;
  aircraft: AircraftFile;
}

/** A possible aircraft file. It is validated only if it may have the requested id. */
interface AircraftCandidate {
  path: string;
  text: string;
}

export class AircraftFinder {
  private readonly aircraftPath?: string;
  private readonly preloaded: AircraftMatch[];
  private readonly candidatesByDirectory = new Map<string, Promise<AircraftCandidate[]>>();
  private readonly searches = new Map<string, Promise<AircraftMatch | undefined>>();

  /** `aircraftPath` is the file or directory of `--aircraft`. The `preloaded` aircraft take precedence over it. */
  constructor(aircraftPath?: string, preloaded: AircraftMatch[] = []) {
    this.aircraftPath = aircraftPath;
    this.preloaded = preloaded;
  }

  /** Paths to search for the aircraft of `flightFile`, in order of precedence. */
  listSearchPaths(flightFile: string): string[] {
    const directory = dirname(flightFile);
    return this.aircraftPath
      ? [this.aircraftPath]
      : [directory, join(directory, "aircraft"), join(directory, "..", "aircraft")];
  }

  async find(id: string, flightFile: string): Promise<AircraftMatch | undefined> {
    let match = this.preloaded.find(({ aircraft }) => isSameId(aircraft.id, id));
    for (const path of this.listSearchPaths(flightFile)) {
      match ??= await memoise(this.searches, JSON.stringify([path, id]), () => this.search(path, id));
    }
    return match;
  }

  private async search(path: string, id: string): Promise<AircraftMatch | undefined> {
    if (path === this.aircraftPath && !(await isDirectory(path))) {
      return readAircraftWithId(path, id);
    }
    const candidates = await memoise(this.candidatesByDirectory, path, () => listCandidates(path));
    const matches: AircraftMatch[] = [];
    for (const candidate of candidates.filter((file) => mayHaveId(file, id))) {
      const aircraft = await readCandidate(candidate, id);
      if (aircraft && isSameId(aircraft.id, id)) {
        matches.push({ path: candidate.path, aircraft });
      }
    }
    if (matches.length > 1) {
      const paths = matches.map((match) => match.path);
      throw createInputError("aircraft.ambiguous", { aircraftId: id, paths }, { path: ["aircraft"] });
    }
    return matches[0];
  }
}

function isSameId(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function memoise<Value>(cache: Map<string, Value>, key: string, compute: () => Value): Value {
  const value = cache.get(key) ?? compute();
  cache.set(key, value);
  return value;
}

async function readAircraftWithId(path: string, id: string): Promise<AircraftMatch> {
  const aircraft = await readAircraftInputFile(await readInputFile(path));
  if (!isSameId(aircraft.id, id)) {
    const parameters = { expectedId: id, receivedId: aircraft.id, file: path };
    throw createInputError("aircraft.idMismatch", parameters, { path: ["aircraft"] });
  }
  return { path, aircraft };
}

async function listCandidates(directory: string): Promise<AircraftCandidate[]> {
  const names = await readdir(directory).catch((): string[] => []);
  const candidates: AircraftCandidate[] = [];
  for (const name of names.filter((entry) => /^[^.].*\.(json|ya?ml|xlsx)$/i.test(entry)).sort()) {
    const path = join(directory, name);
    // To avoid opening every workbook, a workbook or an unreadable file is opened only if its name is the id.
    const text = /\.xlsx$/i.test(name) ? undefined : await readText(path).catch(() => undefined);
    if (text === undefined || (/dryOperating|uldTypes/.test(text) && !/\blegs["']?\s*:/.test(text))) {
      candidates.push({ path, text: text ?? "" });
    }
  }
  return candidates;
}

/** Returns "" unless `path` is a regular file, because reading a named pipe would block. */
async function readText(path: string): Promise<string> {
  return (await stat(path)).isFile() ? decodeText((await readInputFile(path)).bytes) : "";
}

function mayHaveId(candidate: AircraftCandidate, id: string): boolean {
  return candidate.text.toLowerCase().includes(id.toLowerCase()) || isSameId(parse(candidate.path).name, id);
}

/** Skips an invalid file, unless it appears to have `id`: another file must not silently replace that one. */
async function readCandidate(
  { path, text }: AircraftCandidate,
  id: string,
): Promise<AircraftFile | undefined> {
  try {
    return await readAircraftInputFile(await readInputFile(path));
  } catch (error) {
    const ids = Array.from(text.matchAll(/\bid["']?\s*:\s*["']?([^"',#\r\n]*)/g), (match) => match[1].trim());
    if ([parse(path).name, ...ids].some((name) => isSameId(name, id)) || !(error instanceof InputError)) {
      throw error;
    }
    return undefined;
  }
}
