// Parses queue messages: S3 events and Trimline's own tasks.

import { unescape as decodePercents } from "node:querystring";
import * as z from "zod";
import type { ObjectCreatedEvent } from "../../shared/service/uploads.ts";
import { type QueueTask, taskSchema } from "../../shared/store/tasks.ts";

const s3RecordSchema = z.object({
  eventName: z.string(),
  eventTime: z.iso.datetime({ offset: true }),
  s3: z.object({
    object: z.object({
      key: z.string(),
      size: z.number().optional(),
      eTag: z.string().optional(),
      versionId: z.string().nullish(),
      sequencer: z.hex().optional(),
    }),
  }),
});

const messageSchema = z.union([
  z.object({ Records: z.array(s3RecordSchema) }),
  // Sent by S3 when a bucket's notifications are configured.
  z.object({ Event: z.literal("s3:TestEvent") }),
  taskSchema,
]);

export type WorkItem = QueueTask | { task: "object"; upload: ObjectCreatedEvent };

/** Throws on an unknown message type, so that the message reaches the dead-letter queue for inspection. */
export function parseWorkItems(body: string): WorkItem[] {
  const parsed = messageSchema.parse(JSON.parse(body));
  if ("task" in parsed) {
    return [parsed];
  }
  const records = "Records" in parsed ? parsed.Records : [];
  return records
    .filter(({ eventName }) => eventName.includes("ObjectCreated:"))
    .map((record) => ({ task: "object", upload: parseS3Record(record) }));
}

function parseS3Record({ eventTime, s3: { object } }: z.infer<typeof s3RecordSchema>): ObjectCreatedEvent {
  return {
    // S3 form-encodes the keys in its events.
    key: decodePercents(object.key.replaceAll("+", " ")),
    time: new Date(eventTime).toISOString(),
    size: object.size,
    etag: object.eTag && `"${object.eTag.replaceAll('"', "")}"`,
    // While versioning is suspended, every upload has the version "null".
    versionId: object.versionId && object.versionId !== "null" ? object.versionId : undefined,
    sequencer: object.sequencer,
  };
}
