import { buildReceiptKey, PREFIXES } from "../../../shared/store/keys.ts";
import type { Receipt } from "../../../shared/store/receipts.ts";
import { BUCKET } from "../embedded-aws.ts";
import { isPrefixOf, isProvablyComplete } from "./completeness.ts";
import type { DataFiles } from "./data-files.ts";
import {
  type DirectoryStore,
  type FileSnapshot,
  INPUT_PREFIXES,
  isInputKey,
  SETUP_PREFIXES,
  type UploadListener,
} from "./directory-store.ts";
import { type FileState, isFileUnchanged, type ObjectIndex } from "./object-index.ts";

/** A file is ingested after it is unchanged for this long, because its writer may only have paused. */
export const DEBOUNCE_MS = 5000;
/** The shorter interval for a file whose content is provably complete. */
const COMPLETE_DEBOUNCE_MS = 750;

interface ScannedContent extends FileSnapshot {
  isComplete: boolean;
  /** True once a later scan found the file unchanged, so it was not read during a write. */
  isStable: boolean;
}

interface PendingChange {
  /** Undefined if the file was deleted. */
  file: FileState | undefined;
  detectedAt: number;
  arrived: number;
  /** Undefined until the file has been read. */
  content?: ScannedContent;
  /** The previous content, retained until it is known whether the file is growing or was replaced. */
  previous?: ScannedContent;
}

export interface InputWatcherOptions {
  files: DataFiles;
  index: ObjectIndex;
  store: DirectoryStore;
  onUpload: UploadListener;
  log(line: string): void;
}

/**
 * Converts saved files to uploads. It polls, which also works on network drives. Watcher libraries compare only size
 * and mtime, so they cannot distinguish a growing file from a replacement with the same name.
 */
export class InputWatcher {
  readonly #options: InputWatcherOptions;
  readonly #changes = new Map<string, PendingChange>();
  readonly #unreadableKeys = new Set<string>();
  /** Undefined until the first scan of a directory that has no index. */
  #lastScanTime: number | undefined;

  constructor(options: InputWatcherOptions) {
    this.#options = options;
    this.#lastScanTime = options.index.isCopy ? 0 : options.index.lastWriteTime;
  }

  /** True if a changed, readable file is waiting to be ingested. */
  get hasPendingChanges(): boolean {
    return [...this.#changes.keys()].some((key) => !this.#unreadableKeys.has(key));
  }

  /** Keys of the files that are still being written, or are unreadable. */
  get pendingKeys(): string[] {
    return [...this.#changes].filter(([, { file }]) => file).map(([key]) => key);
  }

  scan(now: number): void {
    const { files, index, log } = this.#options;
    const filesByKey = new Map(INPUT_PREFIXES.flatMap((prefix) => [...files.walk(prefix)]));
    const indexedKeys = [...index.records.keys()].filter(isInputKey);
    // A flight waits for the aircraft and mappings that were saved before it, so those are scanned first.
    let setupDetectedAt = Number.POSITIVE_INFINITY;
    for (const key of new Set([...filesByKey.keys(), ...indexedKeys, ...this.#changes.keys()])) {
      const isSetup = SETUP_PREFIXES.some((prefix) => key.startsWith(prefix));
      try {
        const change = this.#detectChange(key, filesByKey.get(key), now);
        const debounceMs = change?.content?.isComplete ? COMPLETE_DEBOUNCE_MS : DEBOUNCE_MS;
        const isDue = change && now - change.detectedAt >= debounceMs;
        if (isDue && (isSetup || change.detectedAt < setupDetectedAt)) {
          this.#applyChange(key, change);
        } else if (change?.file && isSetup) {
          setupDetectedAt = Math.min(setupDetectedAt, change.detectedAt);
        }
        this.#unreadableKeys.delete(key);
      } catch (error) {
        // Another program may have locked the file, so each scan retries it.
        if (!this.#unreadableKeys.has(key)) {
          this.#unreadableKeys.add(key);
          log(`Cannot read ${key} yet: ${(error as Error).message}`);
        }
      }
    }
    this.#lastScanTime = now;
  }

  /** Returns the change at `key` that has not been ingested yet, if any. */
  #detectChange(key: string, file: FileState | undefined, now: number): PendingChange | undefined {
    let change = this.#changes.get(key);
    if (!isFileUnchanged((change ?? this.#options.index.records.get(key))?.file, file)) {
      const previous = change?.previous ?? change?.content;
      change = { file, detectedAt: now, arrived: this.#estimateSaveTime(key, file, now), previous };
      this.#changes.set(key, change);
    }
    if (change?.content) {
      change.content.isStable = true;
    } else if (change && file) {
      const body = this.#options.store.readInput(key, file);
      change.previous &&= this.#resolvePrevious(key, change.previous, body);
      const { arrived } = change;
      change.content = { file, body, arrived, isComplete: isProvablyComplete(body), isStable: false };
    }
    return change;
  }

  /** Ingests `previous` if `body` replaced it, as it may be a different flight. Returns `previous` while undecided. */
  #resolvePrevious(key: string, previous: ScannedContent, body: Buffer): ScannedContent | undefined {
    const { store, onUpload, log } = this.#options;
    if (!key.startsWith(PREFIXES.inbox) || isPrefixOf(previous.body, body)) {
      return undefined;
    }
    if (isPrefixOf(body, previous.body)) {
      return previous;
    }
    if (previous.isStable || previous.isComplete) {
      store.ingestInput(key, previous, onUpload);
    } else {
      log(`${key} was overwritten before it was ingested. Use a separate file name for each flight.`);
    }
    return undefined;
  }

  #applyChange(key: string, { content, previous }: PendingChange): void {
    const { store, onUpload, log } = this.#options;
    if (content) {
      store.ingestInput(key, content, onUpload);
    } else {
      store.evictObject(key);
      if (previous) {
        log(`${key} was removed before it was ingested, and is ignored.`);
      }
    }
    this.#changes.delete(key);
  }

  #estimateSaveTime(key: string, file: FileState | undefined, now: number): number {
    // mtime can predate a copy, and ctime can predate the move of a parent directory.
    const saveTime = Math.floor(Math.min(Math.max(file?.ctimeMs ?? now, this.#lastScanTime ?? 0), now));
    return (this.#lastScanTime === undefined ? this.#readReceiptTime(key) : undefined) ?? saveTime;
  }

  /** In a copy without its index, old inputs must keep their times, or they would supersede the current plans. */
  #readReceiptTime(key: string): number | undefined {
    try {
      const { body } = this.#options.store.getObject(BUCKET, buildReceiptKey(key));
      const receipt: Receipt = JSON.parse(body.toString());
      return Date.parse(receipt.arrival.time);
    } catch {
      return undefined;
    }
  }
}
