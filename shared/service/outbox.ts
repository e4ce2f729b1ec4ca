// Executes a transition's effects: edition files, `latest.json` and events. They depend only on the flight record and
// on immutable editions, so every process writes the same bytes.

import { DOCUMENT_TYPES, type DocumentName, getLegDirectory } from "../documents/files.ts";
import type { EditionInfo as Heading } from "../documents/index.ts";
import type { FormattedDiagnostic } from "../domain/diagnostics/schema.ts";
import type { Flight } from "../domain/flight.ts";
import { createJsonContent, type Versioned } from "../store/bucket.ts";
import { advanceLatest, type EditionFile, readEdition, writeEdition } from "../store/editions.ts";
import {
  type Edition,
  type EditionRecord,
  type FlightRecord,
  getCurrentEdition,
  listEditions,
} from "../store/flight-record.ts";
import { replaceFlightRecord } from "../store/flight-record-storage.ts";
import { buildEditionKey } from "../store/keys.ts";
import { publishEvents, recordOutboxTelemetry } from "./events.ts";
import type { Service } from "./service.ts";
import { setFinalLegs } from "./state-machine/flight-files.ts";
import { parseWithDiagnostics } from "./state-machine/placements.ts";

/** Renders the files of the edition in the outbox, if there is one. */
export async function renderEdition(service: Service, record: FlightRecord): Promise<EditionFile[]> {
  const edition = getCurrentEdition(record);
  const content = record.outbox?.content;
  if (!content || !edition) {
    return [];
  }
  const flight = parseForPrinting(content, edition.final, content.readerDiagnostics);
  const heading: Heading = {
    edition: edition.edition,
    time: new Date(edition.time),
    ownAircraft: edition.ownAircraft,
    legs: [...flight.legs.keys()].slice(record.departed.length),
    lmcBaselines: await readBaseLoadsheet(service, record, edition),
  };
  return [
    { path: "plan.json", ...createJsonContent(content.plan) },
    { path: "flight.json", ...createJsonContent(content.flight) },
    { path: "aircraft.json", ...createJsonContent(content.aircraft) },
    ...(await readDepartedDocuments(service, record, flight)),
    ...(await service.render(flight, content.plan, heading)),
  ];
}

function parseForPrinting(edition: Edition, final: boolean[], diagnostics: FormattedDiagnostic[]): Flight {
  return parseWithDiagnostics(setFinalLegs(edition.flight, final), edition.aircraft, diagnostics).flight;
}

/** The loadsheet that the LMC lines amend. If it has been deleted, a full loadsheet is printed. */
async function readBaseLoadsheet(
  service: Service,
  record: FlightRecord,
  { lastMinute, final }: EditionRecord,
): Promise<Heading["lmcBaselines"]> {
  const base = lastMinute && (await readEdition(service.bucket, record.flight, lastMinute.baseEdition));
  if (!base) {
    return undefined;
  }
  const amended = {
    edition: lastMinute.baseEdition,
    flight: parseForPrinting(base, final, []),
    plan: base.plan,
  };
  return base.plan.legs.map((_, legIndex) => (legIndex === lastMinute.leg ? amended : undefined));
}

/** Every later edition contains a departed leg's documents byte for byte. */
async function readDepartedDocuments(
  { bucket }: Service,
  record: FlightRecord,
  { legs }: Flight,
): Promise<EditionFile[]> {
  const editions = listEditions(record);
  const documents = record.departed.flatMap((edition, legIndex) =>
    editions[edition - 1].files
      .filter((path) => path.startsWith(getLegDirectory(legs, legIndex)))
      .map((path) => ({ path, key: buildEditionKey(record.flight, edition, path) })),
  );
  const objects = await Promise.all(documents.map(({ key }) => bucket.get(key)));
  return documents.flatMap(({ path }, index) => {
    const bytes = objects[index]?.bytes;
    return bytes ? { path, bytes, contentType: getContentType(path) } : [];
  });
}

export function getContentType(path: string): string {
  return DOCUMENT_TYPES[path.split("/").at(-1) as DocumentName] ?? "application/json";
}

/** Executes the pending effects of a flight record, whichever process wrote it. Every write is idempotent. */
export async function flushOutbox(
  service: Service,
  stored: Versioned<FlightRecord>,
  renderedFiles?: EditionFile[],
): Promise<FlightRecord> {
  const { outbox, unpublishedEvents = [], ...rest } = stored.value;
  const record: FlightRecord = rest;
  const edition = getCurrentEdition(record);
  if (outbox?.content && edition) {
    const files = renderedFiles ?? (await renderEdition(service, stored.value));
    await writeEdition(service.bucket, record.flight, edition.edition, files);
    record.changes = record.changes.with(-1, { ...edition, files: files.map(({ path }) => path) });
  }
  if (outbox) {
    await advanceLatest(service.bucket, record);
    recordOutboxTelemetry(service.telemetry, stored.value);
  }
  const remainingEvents = await publishEvents(service, [...unpublishedEvents, ...(outbox?.events ?? [])]);
  if (remainingEvents.length > 0) {
    record.unpublishedEvents = remainingEvents;
  }
  if (outbox || remainingEvents.length < unpublishedEvents.length) {
    // This fails only if another writer came first, and that writer then completes the effects.
    await replaceFlightRecord(service.bucket, record, stored.etag);
  }
  return record;
}
