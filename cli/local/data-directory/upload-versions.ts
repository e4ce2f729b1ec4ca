import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseWorkItems } from "../../../functions/worker/messages.ts";
import { PREFIXES } from "../../../shared/store/keys.ts";
import { BUCKET, type ObjectVersion } from "../embedded-aws.ts";
import { type DataFiles, tryRead } from "./data-files.ts";
import { computeObjectEtag } from "./directory-store.ts";
import type { ObjectRecord } from "./object-index.ts";

/**
 * Emulates bucket versioning. Each upload to `inbox/` is retained until the worker has processed its event, because the
 * next flight may overwrite the same key before then.
 */
export class UploadVersions {
  readonly #files: DataFiles;

  constructor(files: DataFiles) {
    this.#files = files;
  }

  /** Returns the S3 event for an upload. `eventTime` is the file's save time, which may predate the service's start. */
  add({ key, etag, arrived, file }: ObjectRecord, body: Buffer): string {
    const eventTime = new Date(arrived).toISOString();
    const sequencer = arrived.toString(16).toUpperCase().padStart(16, "0");
    // Equals the id that the worker derives for an unversioned upload, so that existing receipts still match.
    const versionId = key.startsWith(PREFIXES.inbox) ? [eventTime, etag, sequencer].join(" ") : undefined;
    if (versionId) {
      this.#files.writeAtomically(this.#getVersionPath(key, versionId), body);
    }
    const object = {
      key: encodeURIComponent(key).replaceAll("%2F", "/").replaceAll("%20", "+"),
      size: file.size,
      eTag: etag.replaceAll('"', ""),
      versionId,
      sequencer,
    };
    const record = {
      eventVersion: "2.1",
      eventSource: "aws:s3",
      eventTime,
      eventName: "ObjectCreated:Put",
      s3: { bucket: { name: BUCKET }, object },
    };
    return JSON.stringify({ Records: [record] });
  }

  read(key: string, versionId: string): ObjectVersion | undefined {
    const body = tryRead(() => readFileSync(this.#getVersionPath(key, versionId)));
    return body && { body, etag: computeObjectEtag(body) };
  }

  /** Deletes the upload versions that a processed `message` refers to. */
  release(message: string): void {
    for (const task of message.includes("versionId") ? parseWorkItems(message) : []) {
      if (task.task === "object" && task.upload.versionId) {
        rmSync(this.#getVersionPath(task.upload.key, task.upload.versionId), { force: true });
      }
    }
  }

  #getVersionPath(key: string, versionId: string): string {
    const name = createHash("sha256").update(`${versionId} ${key}`).digest("hex");
    return join(this.#files.getStatePath("uploads"), name);
  }
}
