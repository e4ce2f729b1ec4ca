// The messages that Trimline sends to its own queue. S3's events are the queue's only other messages.

import * as z from "zod";
import { buildRequestKey, formatFlightPath } from "./keys.ts";

const scheduledTaskSchema = z.object({
  task: z.literal("scheduled"),
  key: z.string(),
  etag: z.string(),
  size: z.number(),
  uploaded: z.iso.datetime(),
  /** The report part that receives the row, and the number of rows that complete that part. */
  part: z.object({ date: z.iso.date(), run: z.uuid(), number: z.int(), rows: z.int() }),
});

export const taskSchema = z.discriminatedUnion("task", [
  scheduledTaskSchema,
  z.object({ task: z.literal("request"), id: z.uuid() }),
  // Reconcile the flight: complete its pending effects, and apply new aircraft data.
  z.object({
    task: z.literal("review"),
    flight: z.object({ flight: z.string(), date: z.iso.date(), origin: z.string() }),
  }),
]);

export type QueueTask = z.infer<typeof taskSchema>;
export type ScheduledTask = z.infer<typeof scheduledTaskSchema>;

/** Escapes to ASCII: SQS rejects some characters that a key may contain, and the embedded SQS all above U+FFFF. */
export function serialiseTask(task: QueueTask): string {
  return JSON.stringify({ version: 1, ...task }).replace(
    /[^ -~]/g,
    (codeUnit) => `\\u${codeUnit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The key or flight path that identifies `task` in the bucket. */
export function describeTask(task: QueueTask): string {
  switch (task.task) {
    case "scheduled":
      return task.key;
    case "request":
      return buildRequestKey(task.id);
    case "review":
      return formatFlightPath(task.flight);
  }
}
