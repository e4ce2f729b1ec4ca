// The objects under `plans/`. Every operation is idempotent and safe for concurrent writers.

import type { AircraftFile } from "../domain/aircraft-file.ts";
import type { FlightIdentity } from "../domain/errors.ts";
import type { FlightFile } from "../domain/flight-file.ts";
import type { Plan } from "../domain/plan.ts";
import type { Bucket, ObjectContent } from "./bucket.ts";
import { type Edition, type FlightRecord, getLastChange } from "./flight-record.ts";
import { buildEditionKey, buildLatestKey, buildPlanKey } from "./keys.ts";
import { buildFlightProgress, type FlightProgress } from "./progress.ts";

export interface EditionFile extends ObjectContent {
  path: string;
}

export type LatestPointer = {
  version: 1;
  /** The count of editions and withdrawals. It never decreases. */
  change: number;
  time: string;
  /** Increases with every change to this file, including a departure. Absent in files from the first release. */
  revision?: number;
} & FlightProgress &
  ({ state: "issued"; edition: number; plan: string } | { state: "withdrawn"; reason: string });

/** Never overwrites a file. `plan.json` is written last, so that its presence marks a complete edition. */
export async function writeEdition(
  bucket: Bucket,
  flight: FlightIdentity,
  edition: number,
  files: EditionFile[],
): Promise<void> {
  const writeFile = (file: EditionFile): Promise<unknown> =>
    bucket.putIf(buildEditionKey(flight, edition, file.path), file, undefined);
  await Promise.all(files.filter(({ path }) => path !== "plan.json").map(writeFile));
  await Promise.all(files.filter(({ path }) => path === "plan.json").map(writeFile));
}

/** Updates `latest.json` to the record's state, unless it is already at or beyond that state. */
export async function advanceLatest(bucket: Bucket, record: FlightRecord): Promise<void> {
  const { flight, revision } = record;
  const last = getLastChange(record);
  const state =
    last.state === "issued"
      ? { state: last.state, edition: last.edition, plan: buildPlanKey(flight, last.edition) }
      : { state: last.state, reason: last.reason };
  const change = record.changes.length;
  const progress = buildFlightProgress(record);
  const latest: LatestPointer = { version: 1, ...state, change, time: last.time, revision, ...progress };
  await bucket.update<LatestPointer>(buildLatestKey(record.flight), (current) =>
    current && current.change >= change && (current.revision ?? 0) >= revision ? current : latest,
  );
}

/** Returns undefined if the edition has been deleted from the bucket. */
export async function readEdition(
  bucket: Bucket,
  identity: FlightIdentity,
  edition: number,
): Promise<Edition | undefined> {
  const [flight, aircraft, plan] = await Promise.all([
    bucket.getJson<FlightFile>(buildEditionKey(identity, edition, "flight.json")),
    bucket.getJson<AircraftFile>(buildEditionKey(identity, edition, "aircraft.json")),
    readPlan(bucket, identity, edition),
  ]);
  return flight && aircraft && plan && { flight: flight.value, aircraft: aircraft.value, plan };
}

export async function readPlan(
  bucket: Bucket,
  flight: FlightIdentity,
  edition: number,
): Promise<Plan | undefined> {
  return (await bucket.getJson<Plan>(buildPlanKey(flight, edition)))?.value;
}
