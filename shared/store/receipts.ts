import { listWarningMessages } from "../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../domain/diagnostics/schema.ts";
import {
  convertStoredErrors,
  convertStoredWarnings,
  type ResultWithMessages,
} from "../domain/diagnostics/stored-messages.ts";
import { type FlightIdentity, type Problem, toProblem } from "../domain/errors.ts";
import type { Plan } from "../domain/plan.ts";
import type { ReadSummary } from "../input/summary.ts";
import type { Bucket } from "./bucket.ts";
import { buildReceiptKey } from "./keys.ts";
import { isNewer, isSameSubmission, type Submission } from "./submission.ts";

/** The fields that a receipt has for any outcome. */
export interface ResultNotes {
  read?: ReadSummary;
  /** The items that the previous list of the same kind had, and this one omits. */
  removed?: string[];
  /** For a rejected input, its errors. A plan has the diagnostics of its flight. */
  diagnostics?: FormattedDiagnostic[];
}

export interface PlannedResult {
  outcome: "planned" | "unchanged";
  flight: FlightIdentity;
  edition: number;
  /** The key of the edition's plan. */
  plan: string;
  changes?: Plan["changes"];
}

export interface SupersededResult {
  outcome: "superseded";
  flight?: FlightIdentity;
  reason: string;
  conditionFailed?: true;
  locked?: true;
  /** The differences from the current edition, as sentences. */
  unapplied?: string[];
}

export interface RejectedResult {
  outcome: "refused";
  flight?: FlightIdentity;
  errors: Problem[];
  diagnostics: FormattedDiagnostic[];
  file?: string;
  /** The input is valid, but would alter a departed leg. */
  departed?: true;
  /** A value in a last minute change exceeds an aircraft limit. */
  pastLimit?: true;
}

export interface UnsafeResult {
  outcome: "unsafe";
  flight: FlightIdentity;
  reason: string;
  unsafePlan: Plan;
}

/** The result of processing a flight's input. */
export type InputResult = (PlannedResult | SupersededResult | UnsafeResult | RejectedResult) & ResultNotes;

/** The result of accepting new aircraft data. */
export interface AircraftResult {
  outcome: "accepted";
  aircraft: string;
  diagnostics: FormattedDiagnostic[];
}

export type Receipt<Body = InputResult> = {
  version: 1;
  input: string;
  arrival: Submission;
  warnings?: string[];
} & Body;

/** A submission that has a key, and therefore a receipt. */
export type Upload = Submission & { key: string };

export function migrateResult({ warnings, errors, ...fields }: ResultWithMessages): InputResult {
  const errorDiagnostics = convertStoredErrors(errors);
  return {
    ...fields,
    ...(errors && { errors: errorDiagnostics.map(toProblem) }),
    diagnostics: [...errorDiagnostics, ...convertStoredWarnings(warnings)],
  } as InputResult;
}

export async function readReceipt(bucket: Bucket, inputKey: string): Promise<Receipt | undefined> {
  const receipt = (await bucket.getJson<Receipt>(buildReceiptKey(inputKey)))?.value;
  // The receipts of earlier releases have only messages.
  return receipt && !receipt.diagnostics ? { ...receipt, ...migrateResult(receipt) } : receipt;
}

export async function hasReceipt(bucket: Bucket, upload: Upload): Promise<boolean> {
  const receipt = await readReceipt(bucket, upload.key);
  return receipt !== undefined && isSameSubmission(receipt.arrival, upload);
}

/** A key's receipt belongs to its newest upload. A redelivery keeps the first result. */
export function writeReceipt<Body extends InputResult | AircraftResult>(
  bucket: Bucket,
  upload: Upload,
  result: Body,
): Promise<Receipt<Body>> {
  return updateReceipt(bucket, upload, result, (old) => !isPlanned(old) && result.outcome === "planned");
}

/** Replaces an outdated result, as when new aircraft data has withdrawn or restored the plan. */
export async function correctReceipt(bucket: Bucket, upload: Upload, result: InputResult): Promise<void> {
  await updateReceipt(bucket, upload, result, (existing) =>
    isPlanned(existing) ? !isPlanned(result) : existing.outcome !== result.outcome,
  );
}

function isPlanned({ outcome }: InputResult | AircraftResult): boolean {
  return outcome === "planned" || outcome === "unchanged";
}

function updateReceipt<Body extends InputResult | AircraftResult>(
  bucket: Bucket,
  upload: Upload,
  result: Body,
  shouldReplace: (existing: Body) => boolean,
): Promise<Receipt<Body>> {
  const { diagnostics = [] } = result;
  const header: Receipt<object> = { version: 1, input: upload.key, arrival: upload };
  const receipt = { ...header, ...result, diagnostics, warnings: listWarningMessages(diagnostics) };
  return bucket.update<Receipt<Body>>(buildReceiptKey(upload.key), (current) => {
    if (!current) {
      return receipt;
    }
    const keepsCurrent = isSameSubmission(current.arrival, upload)
      ? !shouldReplace(current)
      : isNewer(current.arrival, upload);
    return keepsCurrent ? current : receipt;
  });
}
