// Processes inputs that arrive through the bucket: inbox uploads, scheduled files and queued API requests.

import { type InputFile, identifyList } from "../input/index.ts";
import { MAX_INPUT_BYTES } from "../input/limits.ts";
import type { ObjectInfo } from "../store/bucket.ts";
import {
  type AircraftResult,
  hasReceipt,
  type InputResult,
  type Receipt,
  type Upload,
  writeReceipt,
} from "../store/receipts.ts";
import { readRequest, writeFailure } from "../store/requests.ts";
import type { InvocationDeadline } from "./deadline.ts";
import { publishRejection } from "./events.ts";
import { decodeFile, encodeFile } from "./input-parser.ts";
import { findFlightForList, findMapping } from "./lists.ts";
import { createRejection, DELETED_ERROR, TOO_LARGE_ERROR } from "./rejections.ts";
import type { Service } from "./service.ts";
import { submitInput, submitList } from "./submit.ts";

/** The fields of an S3 event for a new object. */
export interface ObjectCreatedEvent {
  key: string;
  time: string;
  size?: number;
  /** Includes the quotes. */
  etag?: string;
  versionId?: string;
  sequencer?: string;
}

export function toUpload({ key, time, etag, versionId, sequencer }: ObjectCreatedEvent): Upload {
  return { channel: "inbox", time, key, id: versionId ?? [time, etag, sequencer].join(" "), sequencer };
}

export async function processInboxUpload(
  service: Service,
  event: ObjectCreatedEvent,
  deadline: InvocationDeadline,
): Promise<void> {
  const { key, size = 0, versionId } = event;
  const upload = toUpload(event);
  if (await hasReceipt(service.bucket, upload)) {
    return;
  }
  if (size > MAX_INPUT_BYTES) {
    await issueReceipt(service, upload, createRejection(TOO_LARGE_ERROR));
    return;
  }
  // Read by version id, so that an upload is planned even if its key has since been reused for another flight.
  const object = await service.bucket.get(key, { versionId, maxBytes: MAX_INPUT_BYTES });
  if (!isReplaced(event, object)) {
    await processObject(service, upload, object, deadline);
  }
}

/** Whether the key now holds a newer upload, which has its own event and will write the receipt. */
export function isReplaced({ etag }: ObjectCreatedEvent, object: ObjectInfo | undefined): boolean {
  return object !== undefined && etag !== undefined && object.etag !== etag;
}

export async function processObject(
  service: Service,
  upload: Upload,
  object: { bytes?: Uint8Array } | undefined,
  deadline: InvocationDeadline,
): Promise<Receipt> {
  if (!object?.bytes) {
    return issueReceipt(service, upload, createRejection(object ? TOO_LARGE_ERROR : DELETED_ERROR));
  }
  const result = await submitFile(service, upload, { name: upload.key, bytes: object.bytes }, deadline);
  return issueReceipt(service, upload, result);
}

async function submitFile(
  service: Service,
  upload: Upload,
  source: InputFile,
  deadline: InvocationDeadline,
): Promise<InputResult> {
  const mapping = await findMapping(service, upload.key);
  if (mapping && "outcome" in mapping) {
    return mapping;
  }
  const input = { flight: encodeFile(source), mapping };
  const options = { submission: upload, ...deadline };
  const list =
    upload.channel === "inbox" ? await identifyList(source, mapping && decodeFile(mapping)) : undefined;
  if (!list?.flight) {
    return (await submitInput(service, input, options)).result;
  }
  const match = await findFlightForList(service, { ...list, flight: list.flight });
  return "outcome" in match
    ? match
    : (await submitList(service, match.flight, { ...input, list: match.name }, options)).result;
}

export async function processRequest(
  service: Service,
  id: string,
  deadline: InvocationDeadline,
): Promise<void> {
  const request = await readRequest(service.bucket, id);
  if (!request) {
    throw new Error(`The request ${id} is no longer in the bucket.`);
  }
  const { arrival, input, condition } = request;
  if (await hasReceipt(service.bucket, arrival)) {
    return;
  }
  // Written in advance, since the last attempt may crash the process.
  const markFailedAfter = async (milliseconds: number): Promise<void> => {
    if (deadline.isLastAttempt) {
      await writeFailure(service.bucket, request, new Date(service.now().getTime() + milliseconds));
    }
  };
  try {
    await markFailedAfter(deadline.getRemainingMs?.() ?? 0);
    const { result } = await submitInput(service, input, { submission: arrival, condition, ...deadline });
    await issueReceipt(service, arrival, result);
  } catch (error) {
    await markFailedAfter(0);
    throw error;
  }
}

export async function issueReceipt<Body extends InputResult | AircraftResult>(
  service: Service,
  upload: Upload,
  result: Body,
): Promise<Receipt<Body>> {
  service.telemetry.info("Input answered", { input: upload.key, outcome: result.outcome });
  if (result.outcome === "refused") {
    await publishRejection(service, upload, result);
  }
  return writeReceipt(service.bucket, upload, result);
}
