import pMap from "p-map";
import type { FlightIdentity } from "../domain/errors.ts";
import { isInputCause } from "../store/events.ts";
import { type FlightRecord, listEditions } from "../store/flight-record.ts";
import { READ_CONCURRENCY, readFlightRecord } from "../store/flight-record-storage.ts";
import { correctReceipt, hasReceipt, type Upload } from "../store/receipts.ts";
import { isSameSubmission } from "../store/submission.ts";
import type { InvocationDeadline } from "./deadline.ts";
import { publishRejection } from "./events.ts";
import { flushOutbox } from "./outbox.ts";
import type { Service } from "./service.ts";
import { runReconciliation } from "./submit.ts";

/** Completes any pending effects first, so that a replaced plan is never returned. */
export async function findFlight(
  service: Service,
  flight: FlightIdentity,
): Promise<FlightRecord | undefined> {
  const stored = await readFlightRecord(service.bucket, flight);
  return stored && flushOutbox(service, stored);
}

/** Retains only the result of `project` for each flight record, since a day's records can be large. */
export async function mapFlightRecords<Projection>(
  service: Service,
  flights: FlightIdentity[],
  project: (record: FlightRecord) => Projection | undefined,
): Promise<Projection[]> {
  const readProjection = async (flight: FlightIdentity): Promise<Projection | undefined> => {
    const record = await findFlight(service, flight);
    return record && project(record);
  };
  const projections = await pMap(flights, readProjection, { concurrency: READ_CONCURRENCY });
  return projections.filter((projection) => projection !== undefined);
}

/** Completes a flight's pending effects, applies new aircraft data, and corrects the receipts that become outdated. */
export async function reconcileFlight(
  service: Service,
  flight: FlightIdentity,
  deadline: InvocationDeadline,
): Promise<void> {
  const { record } = await runReconciliation(service, flight, deadline);
  const result = record?.lastProcessed.result;
  if (record && result) {
    for (const upload of listAffectedUploads(record)) {
      // Publish the rejection before writing the first receipt, since a retry of the input stops if a receipt exists.
      if (result.outcome === "refused" && !(await hasReceipt(service.bucket, upload))) {
        await publishRejection(service, upload, result);
      }
      await correctReceipt(service.bucket, upload, result);
    }
  }
  if (record?.unpublishedEvents) {
    throw new Error("The flight has events that could not be published to the topic.");
  }
}

/** The latest input and, if its outcome was `unchanged`, the input that produced the edition. */
function listAffectedUploads(record: FlightRecord): Upload[] {
  const { submission } = record.lastProcessed;
  const edition = listEditions(record).findLast(({ cause }) => cause === "input");
  const causes = record.changes
    .slice(edition ? record.changes.indexOf(edition) + 1 : 0)
    .map(({ cause }) => cause);
  const hasSameResult =
    causes.length > 0 && !causes.some((cause) => isInputCause(cause) || cause === "reopen");
  const hasSource = edition && hasSameResult && !isSameSubmission(edition.submission, submission);
  const submissions = hasSource ? [submission, edition.submission] : [submission];
  return submissions.filter((upload): upload is Upload => upload.key !== undefined);
}
