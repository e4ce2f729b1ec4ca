// A thin S3 wrapper that returns "not found" and "precondition failed" as values instead of errors.

import type { Readable } from "node:stream";
import {
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  type ListObjectsV2Output,
  type ListObjectsV2Request,
  PutObjectCommand,
  type S3Client,
} from "@aws-sdk/client-s3";
import { retryWithBackoff } from "./retry.ts";

/** The SDK retries only until the headers arrive, so a truncated body is retried here. */
const MAX_DOWNLOAD_ATTEMPTS = 3;

export interface ObjectInfo {
  key: string;
  /** Includes the quotes. */
  etag: string;
  size: number;
  /** S3 has one-second resolution. */
  modified: Date;
}

export interface ObjectContent {
  contentType: string;
  bytes: Uint8Array;
}

export interface Versioned<Value> {
  value: Value;
  etag: string;
}

type WriteCondition = { IfMatch?: string; IfNoneMatch?: "*" };

export function createJsonContent(value: unknown): ObjectContent {
  return { contentType: "application/json", bytes: Buffer.from(`${JSON.stringify(value)}\n`) };
}

export class Bucket {
  readonly #s3: S3Client;
  readonly #name: string;

  constructor(s3: S3Client, name: string) {
    this.#s3 = s3;
    this.#name = name;
  }

  async head(key: string): Promise<ObjectInfo | undefined> {
    const command = new HeadObjectCommand({ Bucket: this.#name, Key: key });
    const response = await ignoreNotFound(this.#s3.send(command));
    return response && createObjectInfo(key, response.ETag, response.ContentLength, response.LastModified);
  }

  /** For an object larger than `maxBytes`, returns the metadata without downloading the body. */
  async get(
    key: string,
    options: { versionId?: string; maxBytes?: number } = {},
  ): Promise<(ObjectInfo & { bytes?: Uint8Array }) | undefined> {
    const command = new GetObjectCommand({ Bucket: this.#name, Key: key, VersionId: options.versionId });
    for (let attempt = 1; ; attempt++) {
      const response = await ignoreNotFound(this.#s3.send(command));
      if (!response) {
        return undefined;
      }
      const info = createObjectInfo(key, response.ETag, response.ContentLength, response.LastModified);
      if (info.size > (options.maxBytes ?? Number.POSITIVE_INFINITY)) {
        (response.Body as Readable).destroy();
        return info;
      }
      try {
        return { ...info, bytes: (await response.Body?.transformToByteArray()) ?? new Uint8Array() };
      } catch (error) {
        if (attempt === MAX_DOWNLOAD_ATTEMPTS) {
          throw error;
        }
      }
    }
  }

  /** Reads a JSON file that Trimline wrote. */
  async getJson<Value extends { version: 1 }>(key: string): Promise<Versioned<Value> | undefined> {
    const object = await this.get(key);
    if (!object) {
      return undefined;
    }
    const value = JSON.parse(new TextDecoder().decode(object.bytes));
    if (value?.version !== 1) {
      throw new Error(`${key}: expected version 1; received ${value?.version}.`);
    }
    return { value, etag: object.etag };
  }

  async put(key: string, content: ObjectContent): Promise<void> {
    await this.#put(key, content, {});
  }

  /**
   * Writes only if the object still has `etag` or, if `etag` is undefined, does not exist. Returns the new ETag, or
   * undefined if another writer came first.
   */
  async putIf(key: string, content: ObjectContent, etag: string | undefined): Promise<string | undefined> {
    const condition = etag === undefined ? ({ IfNoneMatch: "*" } as const) : { IfMatch: etag };
    const result = await retryWithBackoff(`write ${key}`, async () => {
      try {
        return { etag: await this.#put(key, content, condition) };
      } catch (error) {
        if (getHttpStatus(error) === 412 || isNotFound(error)) {
          return { etag: undefined };
        }
        // 409 means that two writes overlapped; the other one did not necessarily succeed.
        if (getHttpStatus(error) === 409) {
          return undefined;
        }
        throw error;
      }
    });
    return result.etag;
  }

  /** Applies `change` atomically and returns the stored value. If `change` returns its argument, nothing is written. */
  update<Value extends { version: 1 }>(
    key: string,
    change: (current: Value | undefined) => Value,
  ): Promise<Value> {
    return retryWithBackoff(`update ${key}`, async () => {
      const current = await this.getJson<Value>(key);
      const next = change(current?.value);
      const isStored =
        next === current?.value || (await this.putIf(key, createJsonContent(next), current?.etag));
      return isStored ? next : undefined;
    });
  }

  /** Every object under `prefix`, in key order. */
  async list(prefix: string, startAfter?: string): Promise<ObjectInfo[]> {
    const pages = await this.#listPages({ Prefix: prefix, StartAfter: startAfter });
    return pages
      .flatMap(({ Contents = [] }) => Contents)
      .map(({ Key = "", ETag, Size, LastModified }) => createObjectInfo(Key, ETag, Size, LastModified));
  }

  /** The names of the common prefixes directly under `prefix`, in order. */
  async listPrefixes(prefix: string): Promise<string[]> {
    const pages = await this.#listPages({ Prefix: prefix, Delimiter: "/" });
    return pages
      .flatMap(({ CommonPrefixes = [] }) => CommonPrefixes)
      .map(({ Prefix = "" }) => Prefix.slice(prefix.length, -1));
  }

  async #listPages(query: Omit<ListObjectsV2Request, "Bucket">): Promise<ListObjectsV2Output[]> {
    const pages: ListObjectsV2Output[] = [];
    let token: string | undefined;
    do {
      const pagination = token === undefined ? {} : { StartAfter: undefined, ContinuationToken: token };
      const command = new ListObjectsV2Command({ Bucket: this.#name, ...query, ...pagination });
      const page = await this.#s3.send(command);
      pages.push(page);
      token = page.NextContinuationToken;
    } while (token !== undefined);
    return pages;
  }

  async #put(key: string, content: ObjectContent, condition: WriteCondition): Promise<string> {
    const input = { Bucket: this.#name, Key: key, Body: content.bytes, ContentType: content.contentType };
    return String((await this.#s3.send(new PutObjectCommand({ ...input, ...condition }))).ETag);
  }
}

function createObjectInfo(key: string, etag = "", size = 0, modified = new Date(0)): ObjectInfo {
  // Truncate to seconds, so that a listing with milliseconds agrees with the Last-Modified header.
  return { key, etag, size, modified: new Date(Math.floor(modified.getTime() / 1000) * 1000) };
}

function getHttpStatus(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;
}

/** A missing bucket is also a 404, but must be thrown. */
function isNotFound(error: unknown): boolean {
  return getHttpStatus(error) === 404 && (error as Error).name !== "NoSuchBucket";
}

function ignoreNotFound<Output>(request: Promise<Output>): Promise<Output | undefined> {
  return request.catch((error) => (isNotFound(error) ? undefined : Promise.reject(error)));
}
