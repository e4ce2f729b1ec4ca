// The events published to other systems. An event refers to a plan by key, and does not contain it.

import { createHash } from "node:crypto";
import * as z from "zod";
import { CHANNELS } from "./submission.ts";

export const PHASES = ["preliminary", "final", "departed", "cancelled"] as const;
export type FlightPhase = (typeof PHASES)[number];

export const CAUSES = ["input", "placements", "aircraft", "finalise", "change", "cancel", "reopen"] as const;
export type ChangeCause = (typeof CAUSES)[number];

/** Whether a change results from a new input, with or without manual placements. */
export function isInputCause(cause: ChangeCause): boolean {
  return cause === "input" || cause === "placements";
}

export const senderSchema = z.object({
  id: z.string().optional().describe("The token's subject, or the IAM ARN."),
  name: z.string().optional().describe("Of a person who signed in."),
});

export const eventSchema = z.strictObject({
  version: z.literal(1),
  id: z.string().describe("The same in every delivery of one event, and in no other."),
  kind: z.enum([
    "issued",
    "withdrawn",
    "refused",
    "finalised",
    "departed",
    "cancelled",
    "reopened",
    "keptOut",
  ]),
  time: z.iso.datetime(),
  flight: z.object({ flight: z.string(), date: z.iso.date(), origin: z.string() }).optional(),
  station: z.string().optional().describe("The airport that the leg concerned leaves."),
  revision: z
    .int()
    .optional()
    .describe("That of `latest.json` after the event. It orders a flight's events."),
  phase: z.enum(PHASES).optional().describe("The flight's, after the event."),
  leg: z.int().optional().describe("From 1."),
  edition: z.int().optional(),
  plan: z.string().optional().describe("The key of the edition's `plan.json`."),
  cause: z.enum(CAUSES).optional(),
  reason: z.string().optional(),
  channel: z.enum(CHANNELS),
  input: z.string().optional().describe("The input's key."),
  by: senderSchema.optional(),
});

export type FlightEvent = z.infer<typeof eventSchema>;

/** A deterministic id: a hash of `parts`. */
export function deriveId(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}
