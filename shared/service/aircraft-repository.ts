import type { AircraftFile } from "../domain/aircraft-file.ts";
import { createDiagnostic, type Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import { InputError } from "../domain/errors.ts";
import { type InputFile, readAircraftInputFile } from "../input/index.ts";
import { MAX_INPUT_BYTES } from "../input/limits.ts";
import { type Bucket, createJsonContent, type ObjectInfo } from "../store/bucket.ts";
import { deriveId } from "../store/events.ts";
import type { AircraftVersion } from "../store/inputs.ts";
import { buildUploadLogKey, listAircraftKeys, PREFIXES, parseAircraftKey } from "../store/keys.ts";
import type { Sender } from "../store/submission.ts";
import { TOO_LARGE_ERROR } from "./rejections.ts";
import { toCanonicalJson } from "./state-machine/flight-files.ts";

const MAX_CACHE_SIZE = 32;

/** An aircraft's object in the bucket: `file` if it is valid, and otherwise `errors`. */
export interface StoredAircraft {
  key: string;
  version: string;
  file?: AircraftFile;
  errors?: Diagnostic[];
}

/** The API uploads of an aircraft, oldest first. `digest` is the hash of the uploaded data. */
interface AircraftUploadLog {
  version: 1;
  uploads: { time: string; by?: Sender; digest: string }[];
}

export class AircraftRepository {
  readonly #bucket: Bucket;
  readonly #cache = new Map<string, StoredAircraft>();

  constructor(bucket: Bucket) {
    this.#bucket = bucket;
  }

  /** The current object: the most recently uploaded of the file formats, with JSON winning a tie. */
  async locate(id: string): Promise<ObjectInfo | undefined> {
    const objects = await Promise.all(listAircraftKeys(id).map((key) => this.#bucket.head(key)));
    return objects.filter((object) => object !== undefined).sort(compareNewestFirst)[0];
  }

  async isCurrent(stamp: AircraftVersion): Promise<boolean> {
    const object = await this.locate(stamp.id);
    return stamp.version === (object && formatVersion(object));
  }

  /** Always checks the current version in the bucket, but downloads it only on a cache miss. */
  async find(id: string): Promise<StoredAircraft | undefined> {
    const object = await this.locate(id);
    return object && (this.#cache.get(formatVersion(object)) ?? (await this.read(id, object)));
  }

  async read(id: string, { key, size, etag }: ObjectInfo): Promise<StoredAircraft | undefined> {
    const object =
      size > MAX_INPUT_BYTES
        ? { key, etag, bytes: undefined }
        : await this.#bucket.get(key, { maxBytes: MAX_INPUT_BYTES });
    if (!object) {
      return undefined;
    }
    const content = await parseStoredAircraft(id, key, object.bytes);
    const aircraft: StoredAircraft = { key, version: formatVersion(object), ...content };
    if (this.#cache.size >= MAX_CACHE_SIZE) {
      this.#cache.clear();
    }
    this.#cache.set(aircraft.version, aircraft);
    return aircraft;
  }

  /** Writes the upload log first, so that current data always has a log entry. */
  async store(file: AircraftFile, time: Date, by: Sender | undefined): Promise<void> {
    const upload = { time: time.toISOString(), by, digest: deriveId(toCanonicalJson(file)) };
    await this.#bucket.update<AircraftUploadLog>(buildUploadLogKey(file.id), (current) => ({
      version: 1,
      uploads: [...(current?.uploads ?? []), upload],
    }));
    await this.#bucket.put(listAircraftKeys(file.id)[0], createJsonContent(file));
  }

  /** The sender of the current data. Undefined for a file uploaded directly to the bucket. */
  async findUploader(id: string): Promise<Sender | undefined> {
    const log = await this.#bucket.getJson<AircraftUploadLog>(buildUploadLogKey(id));
    const lastUpload = log?.value.uploads.at(-1);
    const file = lastUpload?.by && (await this.find(id))?.file;
    return file && deriveId(toCanonicalJson(file)) === lastUpload.digest ? lastUpload.by : undefined;
  }

  /** Compares ids case-insensitively, as the parser does. */
  async has(id: string): Promise<boolean> {
    return (await this.list()).some((stored) => stored.id.toLowerCase() === id.toLowerCase());
  }

  async list(): Promise<{ id: string; updated: string }[]> {
    const updatedById = new Map<string, string>();
    for (const { key, modified } of (await this.#bucket.list(PREFIXES.aircraft)).sort(compareNewestFirst)) {
      const id = parseAircraftKey(key);
      if (id !== undefined && !updatedById.has(id)) {
        updatedById.set(id, modified.toISOString());
      }
    }
    return [...updatedById].map(([id, updated]) => ({ id, updated })).sort((a, b) => (a.id < b.id ? -1 : 1));
  }
}

/** Rejects a file whose id differs from `id`, which would put another aircraft's data on a loadsheet. */
export async function readAircraftWithId(id: string, source: InputFile): Promise<AircraftFile> {
  const file = await readAircraftInputFile(source);
  if (file.id !== id) {
    const parameters = { expectedId: id, receivedId: file.id };
    const error = createDiagnostic("upload.aircraftIdMismatch", parameters, { path: ["id"] });
    throw new InputError([error], { file: source.name });
  }
  return file;
}

type AircraftContent = Pick<StoredAircraft, "file" | "errors">;

async function parseStoredAircraft(id: string, name: string, bytes?: Uint8Array): Promise<AircraftContent> {
  try {
    return bytes ? { file: await readAircraftWithId(id, { name, bytes }) } : { errors: [TOO_LARGE_ERROR] };
  } catch (error) {
    if (error instanceof InputError) {
      return { errors: error.rawDiagnostics };
    }
    throw error;
  }
}

function formatVersion({ key, etag }: Pick<ObjectInfo, "key" | "etag">): string {
  return `${key} ${etag}`;
}

function compareNewestFirst(a: ObjectInfo, b: ObjectInfo): number {
  return b.modified.getTime() - a.modified.getTime();
}
