import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { createFileError } from "../../files.ts";
import { STATE_DIRECTORY } from "./data-files.ts";

const SQLITE_BUSY = 5;

/**
 * Takes an exclusive lock, because two services on one directory would issue duplicate edition numbers. Returns the
 * unlock function.
 *
 * SQLite is Node's only access to operating system file locks. Such a lock ends with its process, so unlike a lock file
 * it cannot survive a crash, be copied with the directory, or appear stale while the machine sleeps.
 */
export function lockDataDirectory(root: string): () => void {
  mkdirSync(join(root, STATE_DIRECTORY), { recursive: true });
  const lock = new DatabaseSync(join(root, STATE_DIRECTORY, "lock.sqlite"));
  try {
    lock.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
  } catch (error) {
    lock.close();
    const isLocked = (error as { errcode?: number }).errcode === SQLITE_BUSY;
    throw isLocked ? createFileError(root, "serve.directoryLocked") : error;
  }
  return () => lock.close();
}
