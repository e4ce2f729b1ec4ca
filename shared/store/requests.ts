import { type Bucket, createJsonContent } from "./bucket.ts";
import type { SubmittedInput } from "./inputs.ts";
import { buildReceiptKey, buildRequestKey } from "./keys.ts";
import type { Upload } from "./receipts.ts";

/** The request's `If-Match` and `If-None-Match` headers. */
export interface RequestCondition {
  ifMatch?: string;
  ifNoneMatch?: string;
}

/** An API request queued for the worker. */
export interface StoredRequest {
  version: 1;
  arrival: Upload;
  input: SubmittedInput;
  condition?: RequestCondition;
  /** The flight's airports, whose staff may read the result. */
  route?: string[];
}

export function writeRequest(bucket: Bucket, request: StoredRequest): Promise<void> {
  return bucket.put(request.arrival.key, createJsonContent(request));
}

export async function readRequest(bucket: Bucket, id: string): Promise<StoredRequest | undefined> {
  return (await bucket.getJson<StoredRequest>(buildRequestKey(id)))?.value;
}

interface FailureMarker {
  version: 1;
  /** A request without a receipt by this time gets none, unless its dead letter is redriven. */
  after: string;
}

/** Five deliveries, each invisible for six times Lambda's maximum timeout, take 7.5 hours. */
const MAX_RETRY_PERIOD_MS = 8 * 60 * 60 * 1000;

function buildFailureKey({ arrival }: StoredRequest): string {
  return buildReceiptKey(`${arrival.key}.failed`);
}

export function writeFailure(bucket: Bucket, request: StoredRequest, after: Date): Promise<void> {
  const failure: FailureMarker = { version: 1, after: after.toISOString() };
  return bucket.put(buildFailureKey(request), createJsonContent(failure));
}

/** Whether all attempts have failed. In an outage the worker cannot write the marker, so the request's age decides. */
export async function hasFailed(bucket: Bucket, request: StoredRequest, now: Date): Promise<boolean> {
  const failure = await bucket.getJson<FailureMarker>(buildFailureKey(request));
  const deadline = failure
    ? Date.parse(failure.value.after)
    : Date.parse(request.arrival.time) + MAX_RETRY_PERIOD_MS;
  return now.getTime() >= deadline;
}
