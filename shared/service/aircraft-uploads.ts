// Handles new aircraft data. The API writes to the same key as an upload, so both arrive here as S3 events.

import { createDiagnostic } from "../domain/diagnostics/diagnostic.ts";
import { listAircraftDiagnostics } from "../domain/parse.ts";
import { isClosed } from "../store/flight-record.ts";
import { listFlights } from "../store/flight-record-storage.ts";
import { parseAircraftKey } from "../store/keys.ts";
import type { AircraftResult, InputResult } from "../store/receipts.ts";
import type { QueueTask } from "../store/tasks.ts";
import { mapFlightRecords } from "./flights.ts";
import { createRejection, DELETED_ERROR } from "./rejections.ts";
import { requireQueue, type Service } from "./service.ts";
import { getFirstOpenDate } from "./submit.ts";
import { isReplaced, issueReceipt, type ObjectCreatedEvent, toUpload } from "./uploads.ts";

export async function processAircraftUpload(service: Service, event: ObjectCreatedEvent): Promise<void> {
  const result = await applyAircraftUpload(service, event);
  if (result) {
    const isAccepted = result.outcome === "accepted";
    const by = isAccepted ? await service.aircraftRepository.findUploader(result.aircraft) : undefined;
    await issueReceipt(service, { ...toUpload(event), by }, result);
  }
}

async function applyAircraftUpload(
  service: Service,
  event: ObjectCreatedEvent,
): Promise<InputResult | AircraftResult | undefined> {
  const id = parseAircraftKey(event.key);
  if (id === undefined) {
    return createRejection(createDiagnostic("upload.invalidAircraftKey"));
  }
  const object = await service.bucket.head(event.key);
  if (isReplaced(event, object)) {
    return undefined;
  }
  const aircraft = object && (await service.aircraftRepository.read(id, object));
  if (!aircraft?.file) {
    return createRejection(...(aircraft?.errors ?? [DELETED_ERROR]));
  }
  const currentObject = await service.aircraftRepository.locate(id);
  if (currentObject && currentObject.key !== aircraft.key) {
    const reason = `${currentObject.key} is the current file: it is not older than this one.`;
    return { outcome: "superseded", reason };
  }
  await enqueueReconciliations(service, id, aircraft.version);
  return { outcome: "accepted", aircraft: id, diagnostics: listAircraftDiagnostics(aircraft.file) };
}

/** Sends one message per flight, since each may need a solve. */
async function enqueueReconciliations(service: Service, id: string, version: string): Promise<void> {
  const flights = await listFlights(service.bucket, { from: getFirstOpenDate(service) });
  const tasks = await mapFlightRecords(service, flights, (record): QueueTask | undefined => {
    const { aircraft: stamp } = record.lastProcessed;
    const isOutdated = stamp?.id === id && stamp.version !== version && !isClosed(record);
    return isOutdated ? { task: "review", flight: record.flight } : undefined;
  });
  await requireQueue(service).send(tasks);
}
