import { randomUUID } from "node:crypto";
import { mkdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../../shared/domain/errors.ts";
import { PREFIXES } from "../../../shared/store/keys.ts";
import { createFileError } from "../../files.ts";
import { type EmbeddedAws, startEmbeddedAws } from "../embedded-aws.ts";
import { DataFiles } from "./data-files.ts";
import { DirectoryStore, INPUT_PREFIXES, type UploadListener } from "./directory-store.ts";
import { InputWatcher } from "./input-watcher.ts";
import { lockDataDirectory } from "./lock.ts";
import { ObjectIndex } from "./object-index.ts";
import { QueueJournal } from "./queue-journal.ts";
import { startScanner } from "./scanner.ts";
import { UploadVersions } from "./upload-versions.ts";

export interface DataDirectoryOptions {
  onStored?(key: string, body: Buffer): void;
  log(line: string): void;
}

/** The embedded S3 and SQS, persisted in a directory. */
export interface DataDirectory {
  root: string;
  aws: EmbeddedAws;
  /** True if the directory has never been used and has no aircraft. */
  isNew: boolean;
  /** Resolves when recently saved files have been ingested. */
  waitUntilIdle(): Promise<void>;
  /** Keys of the files that are still being written, or are unreadable. */
  listPendingKeys(): string[];
  close(): Promise<void>;
}

export async function openDataDirectory(path: string, options: DataDirectoryOptions): Promise<DataDirectory> {
  const { files, index, store, unlock } = loadDataDirectory(resolve(path));
  store.onStored = options.onStored;
  const journal = new QueueJournal(files);
  const uploads = new UploadVersions(files);
  const aws = await startEmbeddedAws({
    objects: store,
    // Random, because other users of this machine can connect to the port.
    accessKeyId: randomUUID(),
    readVersion: (key, versionId) => uploads.read(key, versionId),
    onQueueChange(change) {
      journal.record(change);
      if (change.status === "consumed") {
        uploads.release(change.body);
      } else if (change.status === "dlq") {
        options.log(`A message was dead-lettered, and is retried at the next start: ${change.body}`);
      }
    },
  });
  journal.replay(aws.enqueue);

  const onUpload: UploadListener = (record, body) => {
    if (!record.key.startsWith(PREFIXES.mappings)) {
      aws.enqueue(uploads.add(record, body));
    }
  };
  const watcher = new InputWatcher({ files, index, store, onUpload, log: options.log });
  const scanner = startScanner(watcher, options.log);

  return {
    root: files.root,
    aws,
    isNew: index.lastWriteTime === undefined && files.walk(PREFIXES.aircraft).next().done === true,
    waitUntilIdle: scanner.waitUntilIdle,
    listPendingKeys: () => watcher.pendingKeys,
    async close(): Promise<void> {
      scanner.stop();
      await aws.close();
      unlock();
    },
  };
}

function loadDataDirectory(directory: string): {
  files: DataFiles;
  index: ObjectIndex;
  store: DirectoryStore;
  unlock(): void;
} {
  let unlock: (() => void) | undefined;
  try {
    mkdirSync(directory, { recursive: true });
    const root = realpathSync(directory);
    unlock = lockDataDirectory(root);
    const files = new DataFiles(root);
    for (const name of Object.values(PREFIXES).map((prefix) => prefix.slice(0, -1))) {
      if (!files.resolveKey(name)) {
        throw new Error(`${name} is a link, and links are not followed`);
      }
    }
    for (const prefix of INPUT_PREFIXES) {
      mkdirSync(join(root, prefix), { recursive: true });
    }
    const index = new ObjectIndex(files);
    const store = new DirectoryStore(files, index);
    store.load();
    return { files, index, store, unlock };
  } catch (error) {
    unlock?.();
    throw error instanceof InputError
      ? error
      : createFileError(directory, "serve.directoryUnusable", { reason: (error as Error).message });
  }
}
