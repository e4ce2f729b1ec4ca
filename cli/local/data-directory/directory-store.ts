import { createHash } from "node:crypto";
import { closeSync, openSync, readFileSync, readSync, rmSync, statSync } from "node:fs";
import { MAX_INPUT_BYTES } from "../../../shared/input/limits.ts";
import { PREFIXES } from "../../../shared/store/keys.ts";
import { BUCKET } from "../embedded-aws.ts";
import { OrderedS3Store, S3Error, type S3Object } from "../embedded-stores.ts";
import { type DataFiles, statIfExists } from "./data-files.ts";
import {
  type FileState,
  isFileUnchanged,
  isSameSave,
  type ObjectIndex,
  type ObjectRecord,
  toFileState,
} from "./object-index.ts";

/** Prefixes of the files that configure how flights are read and planned. */
export const SETUP_PREFIXES = [PREFIXES.aircraft, PREFIXES.mappings];
/** Prefixes that users save files under. */
export const INPUT_PREFIXES = [...SETUP_PREFIXES, PREFIXES.inbox, PREFIXES.schedule];

/** A file's state and content at one instant. */
export interface FileSnapshot {
  file: FileState;
  body: Buffer;
  /** Time of the save, in epoch milliseconds. */
  arrived: number;
}

export type UploadListener = (record: ObjectRecord, body: Buffer) => void;

const EMPTY_BODY = Buffer.alloc(0);

export function isInputKey(key: string): boolean {
  return INPUT_PREFIXES.some((prefix) => key.startsWith(prefix));
}

/**
 * An S3 bucket backed by regular files. Results are read from disk on demand. Inputs are cached in memory as ingested,
 * so that a handler never reads a partially saved file.
 */
export class DirectoryStore extends OrderedS3Store {
  /** Called for each object that a handler stores. */
  onStored?: (key: string, body: Buffer) => void;
  readonly #files: DataFiles;
  readonly #index: ObjectIndex;

  constructor(files: DataFiles, index: ObjectIndex) {
    super();
    this.#files = files;
    this.#index = index;
    this.createBucket(BUCKET);
  }

  /** Loads the directory's objects. Inputs saved since the last run are left to `InputWatcher`. */
  load(): void {
    const filesByKey = new Map(Object.values(PREFIXES).flatMap((prefix) => [...this.#files.walk(prefix)]));
    for (const key of this.#index.records.keys()) {
      if (!filesByKey.has(key)) {
        this.#index.records.delete(key);
      }
    }
    for (const [key, file] of filesByKey) {
      const existing = this.#index.records.get(key);
      if (!isInputKey(key)) {
        this.#loadResult(key, file);
      } else if (existing && (this.#index.isCopy || isSameSave(existing.file, file))) {
        const body = this.readInput(key, file);
        if (computeObjectEtag(body) === existing.etag) {
          this.#index.records.set(key, this.#exposeObject({ ...existing, file: toFileState(file) }, body));
        }
      }
    }
    this.#index.compact();
  }

  /** Reads at most `MAX_INPUT_BYTES` + 1 bytes, which is enough to reject an oversize file. */
  readInput(key: string, file: FileState): Buffer {
    const buffer = Buffer.alloc(Math.min(file.size, MAX_INPUT_BYTES + 1));
    const descriptor = openSync(this.#files.resolveRawPath(key) ?? this.#requirePath(key), "r");
    try {
      return buffer.subarray(0, readSync(descriptor, buffer));
    } finally {
      closeSync(descriptor);
    }
  }

  /** Stores a snapshot as the object at `key`. Calls `onUpload` if the snapshot is a new upload. */
  ingestInput(key: string, { file, body, arrived }: FileSnapshot, onUpload: UploadListener): void {
    const etag = computeObjectEtag(body);
    const existing = this.#index.records.get(key);
    const isNew = existing?.etag !== etag || !isSameSave(existing.file, file);
    const record = isNew ? createRecord(key, etag, arrived, file) : { ...existing, file: toFileState(file) };
    this.#exposeObject(record, body);
    // Notify before indexing, so that a crash duplicates the event instead of losing it.
    if (isNew) {
      onUpload(record, body);
    }
    this.#index.set(record);
  }

  /** Removes the object of a deleted file. */
  evictObject(key: string): void {
    super.deleteObject(BUCKET, key);
    this.#index.remove(key);
  }

  override putObject(...args: Parameters<OrderedS3Store["putObject"]>): S3Object {
    const [, key, body] = args;
    const file = statSync(this.#write(key, body));
    const object = super.putObject(...args);
    const { etag, contentType, metadata, lastModified } = object;
    const record = { ...createRecord(key, etag, lastModified.getTime(), file), contentType, metadata };
    this.#index.set(this.#exposeObject(record, isInputKey(key) ? body : EMPTY_BODY));
    this.onStored?.(key, body);
    return object;
  }

  override getObject(bucket: string, key: string): S3Object {
    const object = this.headObject(bucket, key);
    return isInputKey(key) ? object : { ...object, body: readFileSync(this.#requirePath(key)) };
  }

  override headObject(bucket: string, key: string): S3Object {
    this.#syncWithDisk(key);
    return super.headObject(bucket, key);
  }

  override peekObject(bucket: string, key: string): S3Object | undefined {
    this.#syncWithDisk(key);
    return super.peekObject(bucket, key);
  }

  override deleteObject(_bucket: string, key: string): void {
    rmSync(this.#requirePath(key), { force: true });
    this.evictObject(key);
  }

  /** Converts errors to `S3Error`, the only type whose message (such as "disk full") reaches a handler. */
  #write(key: string, body: Buffer): string {
    try {
      const path = this.#requirePath(key);
      this.#files.writeAtomically(path, body);
      return path;
    } catch (error) {
      throw error instanceof S3Error ? error : new S3Error("InternalError", (error as Error).message, 500);
    }
  }

  /** A user may delete or edit results while the service runs. */
  #syncWithDisk(key: string): void {
    const existing = this.#index.records.get(key);
    if (!existing || isInputKey(key)) {
      return;
    }
    const path = this.#files.resolveKey(key);
    const file = path ? statIfExists(path) : undefined;
    if (!file?.isFile()) {
      this.evictObject(key);
    } else if (!isFileUnchanged(existing.file, file)) {
      this.#loadResult(key, file);
    }
  }

  #loadResult(key: string, file: FileState): void {
    const existing = this.#index.records.get(key);
    const isUnchanged = existing && isFileUnchanged(existing.file, file);
    const etag = isUnchanged ? existing.etag : computeObjectEtag(readFileSync(this.#requirePath(key)));
    const base = existing ?? createRecord(key, etag, file.mtimeMs, file);
    const record = { ...base, etag, file: toFileState(file) };
    this.#index.records.set(key, this.#exposeObject(record, EMPTY_BODY));
  }

  #exposeObject(record: ObjectRecord, body: Buffer): ObjectRecord {
    const { key, etag, contentType, metadata } = record;
    const lastModified = new Date(record.arrived);
    const contentLength = record.file.size;
    this.restoreObject(BUCKET, { key, etag, contentType, metadata, lastModified, contentLength, body });
    return record;
  }

  #requirePath(key: string): string {
    const path = this.#files.resolveKey(key);
    if (!path) {
      throw new S3Error("InvalidArgument", `The key ${key} cannot be a file inside the data directory.`, 400);
    }
    return path;
  }
}

function createRecord(key: string, etag: string, arrived: number, file: FileState): ObjectRecord {
  const contentType = "application/octet-stream";
  return { key, etag, arrived, contentType, metadata: {}, file: toFileState(file) };
}

export function computeObjectEtag(body: Buffer): string {
  return `"${createHash("md5").update(body).digest("hex")}"`;
}
