// A flight record is replaced only by a conditional write, so exactly one of any racing writers succeeds.

import type { FlightIdentity } from "../domain/errors.ts";
import { type Bucket, createJsonContent, type Versioned } from "./bucket.ts";
import type { FlightRecord } from "./flight-record.ts";
import { migrateRecordV1 } from "./flight-record-v1.ts";
import { migrateRecordV2 } from "./flight-record-v2.ts";
import { buildLatestKey, buildRecordKey, PREFIXES, parseRecordKey } from "./keys.ts";

export type VersionedRecord = Versioned<FlightRecord>;

export async function readFlightRecord(
  bucket: Bucket,
  flight: FlightIdentity,
): Promise<VersionedRecord | undefined> {
  const object = await bucket.get(buildRecordKey(flight));
  if (!object) {
    return undefined;
  }
  const stored = JSON.parse(new TextDecoder().decode(object.bytes));
  if (![1, 2, 3].includes(stored?.version) || !Array.isArray(stored.changes)) {
    throw new Error(
      `${object.key}: expected a flight record of version 1 to 3; received ${stored?.version}.`,
    );
  }
  const migrated = stored.version === 1 ? await migrateRecordV1(bucket, stored) : stored;
  return { value: migrated.version === 2 ? migrateRecordV2(migrated) : migrated, etag: object.etag };
}

/** Throws if editions exist without a record, since the flight would restart at edition 1 and adopt their files. */
export async function readRecordForUpdate(
  bucket: Bucket,
  flight: FlightIdentity,
): Promise<VersionedRecord | undefined> {
  const stored = await readFlightRecord(bucket, flight);
  if (stored || !(await bucket.head(buildLatestKey(flight)))) {
    return stored;
  }
  // Another writer may have just created both.
  const reread = await readFlightRecord(bucket, flight);
  if (!reread) {
    throw new Error(
      `${buildRecordKey(flight)} is missing. Restore it, or remove the flight's objects under plans/ too.`,
    );
  }
  return reread;
}

/** Returns undefined if the stored record no longer has `etag`. */
export async function replaceFlightRecord(
  bucket: Bucket,
  record: FlightRecord,
  etag: string | undefined,
): Promise<VersionedRecord | undefined> {
  const newEtag = await bucket.putIf(buildRecordKey(record.flight), createJsonContent(record), etag);
  return newEtag === undefined ? undefined : { value: record, etag: newEtag };
}

export const READ_CONCURRENCY = 24;

export async function listDates(bucket: Bucket): Promise<string[]> {
  return (await bucket.listPrefixes(PREFIXES.ledger)).filter((name) => /^\d{4}-/.test(name));
}

/** Sorted by date, then name. */
export async function listFlights(
  bucket: Bucket,
  filter: { date: string; flightNumber?: string } | { from: string },
): Promise<FlightIdentity[]> {
  const objects = await ("date" in filter
    ? bucket.list(`${PREFIXES.ledger}${filter.date}/${filter.flightNumber ? `${filter.flightNumber}-` : ""}`)
    : bucket.list(PREFIXES.ledger, `${PREFIXES.ledger}${filter.from}`));
  return objects.flatMap(({ key }) => parseRecordKey(key) ?? []);
}
