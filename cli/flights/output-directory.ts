// A flight's directory under `--out`. It never contains a partial file, or documents from two runs.

import { mkdir, mkdtemp, readdir, rename, rm, rmdir, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { DOCUMENT_NAMES, isLegDirectory } from "../../shared/documents/files.ts";
import type { FlightIdentity } from "../../shared/domain/errors.ts";
import { isSafe } from "../../shared/domain/plan.ts";
import { convertFileError } from "../files.ts";
import type { FlightJobResult } from "./job.ts";

export const PLAN_FILE = "plan.json";
/** Holds the previous plan from when the directory is cleared until a safe plan is written. */
export const PREVIOUS_PLAN_FILE = "previous-plan.json";
const STAGING_PREFIX = ".trimline-writing-";

export function getFlightDirectory(root: string, { flight, date, origin }: FlightIdentity): string {
  return join(root, date, `${flight}-${origin}`);
}

/**
 * Removes only the files of a previous run. `plan.json` is removed first and written last. If it is `previousPath`, it
 * is renamed instead: the aircraft was loaded from that plan, and this run may produce none.
 */
export async function clearFlightDirectory(directory: string, previousPath?: string): Promise<void> {
  try {
    const entries = await readdir(directory, { withFileTypes: true });
    if (previousPath !== undefined && resolve(previousPath) === resolve(directory, PLAN_FILE)) {
      await rename(previousPath, join(directory, PREVIOUS_PLAN_FILE));
    }
    await rm(join(directory, PLAN_FILE), { force: true });
    await removeDocuments(directory);
    for (const { name } of entries.filter((entry) => entry.isDirectory())) {
      if (isLegDirectory(name)) {
        await removeDocuments(join(directory, name));
        await removeIfEmpty(join(directory, name));
      } else if (name.startsWith(STAGING_PREFIX)) {
        await rm(join(directory, name), { recursive: true });
      }
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") {
      throw convertFileError(error, directory, "written");
    }
  }
}

/** `directory` must have been cleared. All files are written to a staging directory before the first is renamed. */
export async function writeFlightDirectory(directory: string, result: FlightJobResult): Promise<void> {
  const { plan, documents } = result;
  const files = [...documents, { path: PLAN_FILE, bytes: `${JSON.stringify(plan, null, 2)}\n` }];
  try {
    await mkdir(directory, { recursive: true });
    const stagingPath = await mkdtemp(join(directory, STAGING_PREFIX));
    for (const [index, { bytes }] of files.entries()) {
      await writeFile(join(stagingPath, String(index)), bytes);
    }
    for (const [index, { path }] of files.entries()) {
      await mkdir(dirname(join(directory, path)), { recursive: true });
      await rename(join(stagingPath, String(index)), join(directory, path));
    }
    await rmdir(stagingPath);
    if (isSafe(plan)) {
      await rm(join(directory, PREVIOUS_PLAN_FILE), { force: true });
    }
  } catch (error) {
    await clearFlightDirectory(directory);
    throw convertFileError(error, directory, "written");
  }
}

async function removeDocuments(directory: string): Promise<void> {
  const entries = await readdir(directory, { withFileTypes: true });
  for (const entry of entries) {
    if (!entry.isDirectory() && DOCUMENT_NAMES.some((name) => name === entry.name)) {
      await rm(join(directory, entry.name), { force: true });
    }
  }
}

async function removeIfEmpty(directory: string): Promise<void> {
  if ((await readdir(directory)).length === 0) {
    await rmdir(directory);
  }
}
