import { isUtf8 } from "node:buffer";
import { randomUUID } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, renameSync, rmSync, type Stats, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { isTemporary } from "../../../shared/store/keys.ts";

/** Subdirectory for Trimline's internal state. No object key resolves into it. */
export const STATE_DIRECTORY = ".state";

/** The files of a data directory, by object key. Never accesses a path outside `root`, even through a symlink. */
export class DataFiles {
  readonly root: string;
  readonly #tempDirectory: string;
  readonly #nonUtf8Paths = new Map<string, Buffer>();

  constructor(root: string) {
    this.root = root;
    this.#tempDirectory = this.getStatePath("drafts");
    rmSync(this.#tempDirectory, { recursive: true, force: true });
    mkdirSync(this.#tempDirectory, { recursive: true });
  }

  getStatePath(name: string): string {
    return join(this.root, STATE_DIRECTORY, name);
  }

  /** Returns undefined if `key` leads outside `root` or is not a valid file path. */
  resolveKey(key: string): string | undefined {
    const names = key.split("/");
    if (names[0].startsWith(".") || !names.every(isFileName)) {
      return undefined;
    }
    let path = this.root;
    for (const name of names) {
      path = join(path, name);
      if (statIfExists(path)?.isSymbolicLink()) {
        return undefined;
      }
    }
    return path;
  }

  /** A reader sees the old content or the new content, never a partial write, even after a power failure. */
  writeAtomically(path: string, content: Uint8Array | string): void {
    const tempPath = join(this.#tempDirectory, randomUUID());
    mkdirSync(dirname(path), { recursive: true });
    mkdirSync(this.#tempDirectory, { recursive: true });
    try {
      writeFileSync(tempPath, content, { flush: true });
      renameSync(tempPath, path);
    } finally {
      rmSync(tempPath, { force: true });
    }
  }

  /** Like `resolveKey`, but also resolves a file from `walk` whose name is not UTF-8. */
  resolveRawPath(key: string): string | Buffer | undefined {
    return this.#nonUtf8Paths.get(key) ?? this.resolveKey(key);
  }

  /** Yields the regular files under `prefix`, such as `inbox/`, except temporary files. */
  *walk(prefix: string): Generator<[key: string, stats: Stats]> {
    const directory = this.resolveRawPath(prefix.slice(0, -1));
    if (!directory) {
      return;
    }
    const names = tryRead(() => readdirSync(directory, "buffer")) ?? [];
    for (const name of names) {
      const key = prefix + encodeFileName(name, names);
      const path = Buffer.concat([Buffer.from(directory), Buffer.from(sep), name]);
      if (isUtf8(path)) {
        this.#nonUtf8Paths.delete(key);
      } else {
        this.#nonUtf8Paths.set(key, path);
      }
      const stats = isTemporary(key) ? undefined : statIfExists(path);
      if (stats?.isDirectory()) {
        yield* this.walk(`${key}/`);
      } else if (stats?.isFile()) {
        yield [key, stats];
      }
    }
  }
}

/** A key must be UTF-8. If `name` is not, its non-ASCII bytes are percent-encoded, as in `%FC`. */
function encodeFileName(name: Buffer, siblings: Buffer[]): string {
  if (isUtf8(name)) {
    return name.toString();
  }
  let encodedName = name
    .toString("latin1")
    .replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  while (siblings.some((sibling) => sibling.toString() === encodedName)) {
    encodedName = `%${encodedName}`;
  }
  return encodedName;
}

/** A backslash is a path separator on Windows, and a valid character on other systems. */
function isFileName(name: string): boolean {
  return !/^\.{0,2}$|\0/.test(name) && !name.includes(sep);
}

/** Returns undefined if `path` does not exist: a user may remove a file or directory at any time. */
export function statIfExists(path: string | Buffer): Stats | undefined {
  return tryRead(() => lstatSync(path, { throwIfNoEntry: false }));
}

export function tryRead<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG"].includes(String((error as NodeJS.ErrnoException).code))) {
      return undefined;
    }
    throw error;
  }
}
