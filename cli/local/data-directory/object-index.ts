import { randomUUID } from "node:crypto";
import { appendFileSync, readFileSync, statSync } from "node:fs";
import { type DataFiles, statIfExists, tryRead } from "./data-files.ts";

/** An object's S3 metadata, with the state of its file when the metadata was recorded. */
export interface ObjectRecord {
  key: string;
  etag: string;
  contentType: string;
  metadata: Record<string, string>;
  /** Upload time in epoch milliseconds. Determines which of two inputs is newer. */
  arrived: number;
  file: FileState;
}

export interface FileState {
  size: number;
  mtimeMs: number;
  ctimeMs: number;
  ino: number;
}

/** Written once per start, so only a copy or a restore of the directory changes its ctime. */
const MARKER_FILE = "marker";

type IndexLogEntry = { version: 1; marker: FileState } | ObjectRecord | { removed: string };

/** Object records of a data directory, persisted as an append-only log that is compacted at each start. */
export class ObjectIndex {
  readonly records = new Map<string, ObjectRecord>();
  /** Time of the last write to the log, in epoch milliseconds. Undefined for an unused directory. */
  readonly lastWriteTime: number | undefined;
  /** True for a copied or restored directory, whose file times are not the inputs' upload times. */
  readonly isCopy: boolean;
  readonly #files: DataFiles;
  readonly #path: string;

  constructor(files: DataFiles) {
    this.#files = files;
    this.#path = files.getStatePath("objects.jsonl");
    this.lastWriteTime = statIfExists(this.#path)?.mtimeMs;
    this.isCopy = false;
    for (const entry of readLogEntries(this.#path)) {
      if ("version" in entry) {
        this.isCopy = !isFileUnchanged(entry.marker, statIfExists(files.getStatePath(MARKER_FILE)));
      } else if ("removed" in entry) {
        this.records.delete(entry.removed);
      } else {
        this.records.set(entry.key, entry);
      }
    }
  }

  set(record: ObjectRecord): void {
    this.records.set(record.key, record);
    appendFileSync(this.#path, serialiseEntry(record));
  }

  remove(key: string): void {
    if (this.records.delete(key)) {
      appendFileSync(this.#path, serialiseEntry({ removed: key }));
    }
  }

  compact(): void {
    const marker = this.#files.getStatePath(MARKER_FILE);
    this.#files.writeAtomically(marker, randomUUID());
    const header: IndexLogEntry = { version: 1, marker: toFileState(statSync(marker)) };
    this.#files.writeAtomically(this.#path, [header, ...this.records.values()].map(serialiseEntry).join(""));
  }
}

export function toFileState({ size, mtimeMs, ctimeMs, ino }: FileState): FileState {
  return { size, mtimeMs, ctimeMs, ino };
}

/** True if the file certainly has the same content. A copy can preserve size and mtime, but not ctime. */
export function isFileUnchanged(a: FileState | undefined, b: FileState | undefined): boolean {
  return isSameSave(a, b) && a?.ctimeMs === b?.ctimeMs;
}

/** True if the file was not saved again. A backup or a change of owner updates only ctime. */
export function isSameSave(a: FileState | undefined, b: FileState | undefined): boolean {
  return a?.size === b?.size && a?.mtimeMs === b?.mtimeMs && a?.ino === b?.ino;
}

/** The leading newline separates the entry from a line that a crash truncated. */
function serialiseEntry(entry: IndexLogEntry): string {
  return `\n${JSON.stringify(entry)}`;
}

function readLogEntries(path: string): IndexLogEntry[] {
  const text = tryRead(() => readFileSync(path, "utf8")) ?? "";
  return text.split("\n").flatMap((line) => {
    try {
      return [JSON.parse(line) as IndexLogEntry];
    } catch {
      // Skip a truncated entry. Its file is then treated as new.
      return [];
    }
  });
}
