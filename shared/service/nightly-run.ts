// The nightly run: enqueues a day's schedule, and records each result as a row of the report.

import { randomUUID } from "node:crypto";
import * as z from "zod";
import { createDiagnostic } from "../domain/diagnostics/diagnostic.ts";
import { MAX_INPUT_BYTES } from "../input/limits.ts";
import type { ObjectInfo } from "../store/bucket.ts";
import { listDiscrepancyMessages } from "../store/discrepancies.ts";
import { type FlightRecord, getLastChange, getPhase, listRouteAirports } from "../store/flight-record.ts";
import { buildPlanKey, buildSchedulePrefix, isDirectoryMarker, isTemporary } from "../store/keys.ts";
import type { Receipt } from "../store/receipts.ts";
import type { NightlyReportRow } from "../store/report-rows.ts";
import {
  addReportRow,
  extendReport,
  isSameUpload,
  MAX_REPORT_PARTS,
  mergePartialPart,
  openReport,
  readReport,
} from "../store/reports.ts";
import type { ScheduledTask } from "../store/tasks.ts";
import type { InvocationDeadline } from "./deadline.ts";
import { findFlight } from "./flights.ts";
import { createRejection } from "./rejections.ts";
import { requireQueue, type Service } from "./service.ts";
import { issueReceipt, type ObjectCreatedEvent, processObject, toUpload } from "./uploads.ts";

/** The receipt lists all errors. */
const MAX_ERRORS_PER_ROW = 10;

/**
 * Returns the number of scheduled inputs. `expectedKeys` are files that are not in the bucket yet; the report stays
 * incomplete until they arrive.
 */
export async function startNightlyRun(
  service: Service,
  date: string,
  expectedKeys: string[] = [],
): Promise<number> {
  const queue = requireQueue(service);
  const files = await listSchedule(service, date);
  const expectedFiles = expectedKeys.map((key) => ({ key, etag: "", size: 0, uploaded: "" }));
  const filesByKey = new Map([...expectedFiles, ...files].map((file) => [file.key, file]));
  await openReport(service.bucket, date, [...filesByKey.values()].map(createPendingRow), service.now());
  await queue.send(createTasks(date, files));
  // The event of a file uploaded since the listing may have been processed before the report existed.
  await enqueueLateFiles(service, date, false);
  return files.length;
}

/** A file uploaded before its nightly run waits for the run. A later file is planned immediately. */
export async function processScheduleUpload(
  service: Service,
  event: ObjectCreatedEvent,
  isRetry: boolean,
): Promise<void> {
  const [, date, name] = event.key.split("/");
  if (name !== undefined && z.iso.date().safeParse(date).success) {
    await enqueueLateFiles(service, date, isRetry);
  } else {
    const upload = { ...toUpload(event), channel: "schedule" } as const;
    await issueReceipt(service, upload, createRejection(createDiagnostic("upload.invalidScheduleKey")));
  }
}

/**
 * Enqueues all files that the report lacks, so that a late batch does not rewrite the report once per file. A retry
 * also enqueues the pending files, since the failure may have occurred between listing and sending.
 */
async function enqueueLateFiles(service: Service, date: string, isRetry: boolean): Promise<void> {
  const report = await readReport(service.bucket, date);
  if (!report) {
    return;
  }
  const rows = new Map(report.flights.map((row) => [row.input, row]));
  const lateFiles = (await listSchedule(service, date)).filter((file) => {
    const row = rows.get(file.key);
    return !row || !isSameUpload(row, file) || (isRetry && row.outcome === "pending");
  });
  if (lateFiles.length > 0) {
    await extendReport(service.bucket, date, lateFiles.map(createPendingRow), service.now());
    await requireQueue(service).send(createTasks(date, lateFiles));
  }
}

async function listSchedule({ bucket }: Service, date: string): Promise<ScheduledFile[]> {
  const objects = await bucket.list(buildSchedulePrefix(date));
  return objects.filter(({ key }) => !isDirectoryMarker(key) && !isTemporary(key)).map(toScheduledFile);
}

function createTasks(date: string, files: ScheduledFile[]): ScheduledTask[] {
  const runId = randomUUID();
  const partSize = Math.ceil(files.length / MAX_REPORT_PARTS);
  return files.map((file, index) => {
    const partIndex = Math.floor(index / partSize);
    const rowCount = Math.min(partSize, files.length - partIndex * partSize);
    return { task: "scheduled", ...file, part: { date, run: runId, number: partIndex, rows: rowCount } };
  });
}

export async function processScheduledTask(
  service: Service,
  task: ScheduledTask,
  deadline: InvocationDeadline & { isRetry: boolean },
): Promise<void> {
  const { bucket } = service;
  try {
    if (deadline.isRetry) {
      await mergePartialPart(bucket, task.part, service.now());
    }
    await addReportRow(bucket, task.part, await planScheduledFile(service, task, deadline), service.now());
  } catch (error) {
    if (deadline.isLastAttempt) {
      const reason = "Every attempt failed with an internal error. The message is in the dead-letter queue.";
      await addReportRow(
        bucket,
        task.part,
        { ...createPendingRow(task), outcome: "failed", reason },
        service.now(),
      );
    }
    throw error;
  }
}

async function planScheduledFile(
  service: Service,
  task: ScheduledTask,
  deadline: InvocationDeadline,
): Promise<NightlyReportRow> {
  const isTooLarge = task.size > MAX_INPUT_BYTES;
  const object = isTooLarge ? undefined : await service.bucket.get(task.key, { maxBytes: MAX_INPUT_BYTES });
  // The file may have been uploaded again since it was listed.
  const file = object ? toScheduledFile(object) : task;
  const { key, etag, uploaded } = file;
  const upload = { channel: "schedule", time: uploaded, key, id: `${uploaded} ${etag}` } as const;
  const receipt = await processObject(service, upload, isTooLarge ? {} : object, deadline);
  const record = receipt.flight && (await findFlight(service, receipt.flight));
  const row = { ...createPendingRow(file), outcome: receipt.outcome };
  return { ...row, ...getReceiptFields(receipt), ...(record && getStatusFields(record)) };
}

type ScheduledFile = Omit<ScheduledTask, "task" | "part">;

function toScheduledFile({ key, etag, size, modified }: ObjectInfo): ScheduledFile {
  return { key, etag, size, uploaded: modified.toISOString() };
}

function createPendingRow({ key, etag, uploaded }: ScheduledFile): NightlyReportRow {
  return { input: key, etag, uploaded, outcome: "pending" };
}

function getReceiptFields(receipt: Receipt): Partial<NightlyReportRow> {
  switch (receipt.outcome) {
    case "refused": {
      const errors = receipt.errors.slice(0, MAX_ERRORS_PER_ROW);
      const moreErrors = receipt.errors.length - errors.length;
      return moreErrors > 0 ? { errors, moreErrors } : { errors };
    }
    case "unsafe":
      return { status: receipt.unsafePlan.status, reason: receipt.reason };
    case "superseded":
      return { reason: receipt.reason };
    default:
      return {};
  }
}

/** A superseded input is still a flight of the day, so its row shows the current edition. */
function getStatusFields(record: FlightRecord): Partial<NightlyReportRow> {
  const last = getLastChange(record);
  const unapplied = record.discrepancies.flatMap(listDiscrepancyMessages);
  const flight = {
    ...record.flight,
    change: record.changes.length,
    route: record.currentInput && listRouteAirports(record),
    revision: record.revision,
    phase: getPhase(record),
    unapplied: unapplied.length > 0 ? unapplied : undefined,
  };
  return last.state === "issued"
    ? { ...flight, ...record.summary, edition: last.edition, plan: buildPlanKey(record.flight, last.edition) }
    : { ...flight, reason: last.reason };
}
