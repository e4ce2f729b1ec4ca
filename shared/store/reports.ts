// The nightly report. Rewriting it for each flight would take quadratic time, so rows are collected in a bounded number
// of parts, and the worker that completes a part merges it into the report.

import type { Bucket } from "./bucket.ts";
import { buildReportKey, buildReportPartKey } from "./keys.ts";
import {
  computeReportTotals,
  getRowFlightKey,
  type NightlyReport,
  type NightlyReportRow,
} from "./report-rows.ts";
import { retryWithBackoff } from "./retry.ts";
import type { ScheduledTask } from "./tasks.ts";

export const MAX_REPORT_PARTS = 50;

interface ReportPart {
  version: 1;
  rows: NightlyReportRow[];
}

type ReportPartId = ScheduledTask["part"];

/** Lists the run's inputs as pending. An upload that an earlier run processed keeps its row until it is replaced. */
export function openReport(
  bucket: Bucket,
  date: string,
  pending: NightlyReportRow[],
  now: Date,
): Promise<void> {
  return updateReport(bucket, date, now, (rows) => {
    const rowsByInput = new Map(rows.map((row) => [row.input, row]));
    return pending.map((row) => {
      const existing = rowsByInput.get(row.input);
      return existing && isSameUpload(existing, row) && existing.outcome !== "failed" ? existing : row;
    });
  });
}

/** Adds inputs uploaded after the run as pending, each replacing an earlier upload of its key. */
export function extendReport(
  bucket: Bucket,
  date: string,
  pending: NightlyReportRow[],
  now: Date,
): Promise<void> {
  return updateReport(bucket, date, now, (rows) => {
    const byInput = new Map(rows.map((row) => [row.input, row]));
    for (const row of pending) {
      const existing = byInput.get(row.input);
      if (!existing || !isSameUpload(existing, row)) {
        byInput.set(row.input, selectLaterRow(existing ?? row, row));
      }
    }
    return [...byInput.values()];
  });
}

export async function readReport(bucket: Bucket, date: string): Promise<NightlyReport | undefined> {
  return (await bucket.getJson<NightlyReport>(buildReportKey(date, "json")))?.value;
}

export async function addReportRow(
  bucket: Bucket,
  partId: ReportPartId,
  row: NightlyReportRow,
  now: Date,
): Promise<void> {
  const part = await bucket.update<ReportPart>(buildPartKey(partId), (current) => {
    const rows = current?.rows ?? [];
    const existing = rows.find(({ input }) => input === row.input);
    const otherRows = rows.filter((candidate) => candidate !== existing);
    return { version: 1, rows: [...otherRows, existing ? selectLaterRow(existing, row) : row] };
  });
  if (part.rows.length >= partId.rows) {
    await mergePart(bucket, partId.date, part, now);
  }
}

/** Merges an incomplete part, so that one stuck flight does not hide the others. */
export async function mergePartialPart(bucket: Bucket, partId: ReportPartId, now: Date): Promise<void> {
  const part = await bucket.getJson<ReportPart>(buildPartKey(partId));
  if (part) {
    await mergePart(bucket, partId.date, part.value, now);
  }
}

function buildPartKey({ date, run, number }: ReportPartId): string {
  return buildReportPartKey(date, run, number);
}

export function isSameUpload(a: NightlyReportRow, b: Pick<NightlyReportRow, "uploaded" | "etag">): boolean {
  return a.uploaded === b.uploaded && a.etag === b.etag;
}

function selectLaterRow(existing: NightlyReportRow, row: NightlyReportRow): NightlyReportRow {
  const wouldHideResult = row.outcome === "failed" && existing.outcome !== "pending";
  return wouldHideResult || row.uploaded < existing.uploaded ? existing : row;
}

function mergePart(bucket: Bucket, date: string, part: ReportPart, now: Date): Promise<void> {
  const partRows = new Map(part.rows.map((row) => [row.input, row]));
  return updateReport(bucket, date, now, (rows) =>
    rows.map((existing) => selectLaterRow(existing, partRows.get(existing.input) ?? existing)),
  );
}

/** Updates all rows of one flight to its newest state, so that none shows a replaced or withdrawn edition. */
function synchroniseRows(rows: NightlyReportRow[]): NightlyReportRow[] {
  const oldestFirst = rows.toSorted(
    (a, b) => (a.change ?? 0) - (b.change ?? 0) || (a.revision ?? 0) - (b.revision ?? 0),
  );
  const newestRows = new Map(oldestFirst.map((row) => [getRowFlightKey(row), row]));
  return rows.map((row) => {
    const newest = newestRows.get(getRowFlightKey(row)) ?? row;
    if (newest.change === row.change && newest.revision === row.revision) {
      return row;
    }
    const { input, etag, uploaded, outcome, errors, moreErrors } = row;
    const reason = newest.edition === undefined ? newest.reason : row.reason;
    return { ...newest, input, etag, uploaded, outcome, errors, moreErrors, reason };
  });
}

async function updateReport(
  bucket: Bucket,
  date: string,
  now: Date,
  change: (rows: NightlyReportRow[]) => NightlyReportRow[],
): Promise<void> {
  const page = await bucket.head(buildReportKey(date, "html"));
  const report = await bucket.update<NightlyReport>(buildReportKey(date, "json"), (current) => {
    const flights = synchroniseRows(change(current?.flights ?? []));
    const hasTotals = current?.withoutPlan !== undefined && current.withUnapplied !== undefined;
    if (hasTotals && areSameRows(flights, current.flights)) {
      return current;
    }
    const counts = { pending: 0, planned: 0, unchanged: 0, superseded: 0, unsafe: 0, refused: 0, failed: 0 };
    for (const { outcome } of flights) {
      counts[outcome]++;
    }
    const totals = computeReportTotals(flights);
    const complete = counts.pending === 0;
    return { version: 1, date, updated: now.toISOString(), complete, counts, ...totals, flights };
  });
  if (!(await writeReportPage(bucket, report, page?.etag))) {
    await rewriteReportPage(bucket, date);
  }
}

/** Compares row by row, since most rows are identical objects after an update. */
function areSameRows(rows: NightlyReportRow[], otherRows: NightlyReportRow[]): boolean {
  const isSameRow = (row: NightlyReportRow, index: number): boolean =>
    row === otherRows[index] || JSON.stringify(row) === JSON.stringify(otherRows[index]);
  return rows.length === otherRows.length && rows.every(isSameRow);
}

/**
 * Returns undefined if another writer came first. `pageEtag` must have been read before `report`, so that an older
 * report cannot overwrite a newer page.
 */
async function writeReportPage(
  bucket: Bucket,
  report: NightlyReport,
  pageEtag: string | undefined,
): Promise<string | undefined> {
  const { renderReportHtml } = await import("./report-html.ts");
  const content = { contentType: "text/html; charset=utf-8", bytes: renderReportHtml(report) };
  return bucket.putIf(buildReportKey(report.date, "html"), content, pageEtag);
}

async function rewriteReportPage(bucket: Bucket, date: string): Promise<void> {
  const key = buildReportKey(date, "html");
  await retryWithBackoff(`write ${key}`, async () => {
    const page = await bucket.head(key);
    const report = await readReport(bucket, date);
    return report && writeReportPage(bucket, report, page?.etag);
  });
}
