import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { QueueChange } from "../embedded-stores.ts";
import { type DataFiles, tryRead } from "./data-files.ts";

/** Persists each message as a file until the worker has processed it, so dead letters are retried after a restart. */
export class QueueJournal {
  readonly #files: DataFiles;
  readonly #directory: string;

  constructor(files: DataFiles) {
    this.#files = files;
    this.#directory = files.getStatePath("queue");
  }

  record({ status, messageId, body }: QueueChange): void {
    const path = join(this.#directory, `${messageId}.json`);
    if (status === "published") {
      this.#files.writeAtomically(path, JSON.stringify({ version: 1, body }));
    } else if (status === "consumed") {
      rmSync(path, { force: true });
    }
  }

  /** Re-enqueues the last run's unprocessed messages. Each is journalled again before its old file is removed. */
  replay(enqueue: (body: string) => void): void {
    const names = tryRead(() => readdirSync(this.#directory)) ?? [];
    for (const name of names.filter((name) => name.endsWith(".json"))) {
      const path = join(this.#directory, name);
      enqueue(JSON.parse(readFileSync(path, "utf8")).body);
      rmSync(path);
    }
  }
}
