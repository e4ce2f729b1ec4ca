// A flight's progress, as shown in `latest.json` and the API.

import * as z from "zod";
import { DISCREPANCY_KINDS, describeDiscrepancy } from "./discrepancies.ts";
import { PHASES, senderSchema } from "./events.ts";
import { type FlightRecord, getPhase, isLocked } from "./flight-record.ts";

const discrepancySchema = z.object({
  id: z.string().describe("For `dismiss`."),
  kind: z
    .enum(DISCREPANCY_KINDS)
    .describe("An input that differs or cannot be read, or a change that breaks a limit."),
  time: z.iso.datetime(),
  input: z.string().optional().describe("The input's key."),
  by: senderSchema.optional(),
  differences: z.array(z.object({ message: z.string(), item: z.string().optional() })),
});

export const progressSchema = z.object({
  phase: z.enum(PHASES).describe("That of the first leg that has not departed."),
  locked: z.boolean().describe("New input is not applied."),
  legs: z.array(
    z.object({
      from: z.string(),
      to: z.string(),
      departure: z.string().optional(),
      phase: z.enum(PHASES),
      edition: z.int().optional().describe("The edition that it departed with."),
    }),
  ),
  unapplied: z
    .array(discrepancySchema)
    .optional()
    .describe("Rejected inputs and changes. They block departure until they are resolved."),
});

export type FlightProgress = z.infer<typeof progressSchema>;

export function buildFlightProgress(record: FlightRecord): FlightProgress {
  const legs = (record.currentInput?.flight.legs ?? []).map(({ from, to, departure }, legIndex) => ({
    from,
    to,
    departure,
    phase: getPhase(record, legIndex),
    edition: record.departed.at(legIndex),
  }));
  const unapplied = record.discrepancies.map((entry) => ({
    id: entry.id,
    kind: entry.kind,
    time: entry.time,
    input: entry.submission.key,
    by: entry.submission.by,
    differences: describeDiscrepancy(entry),
  }));
  return {
    phase: getPhase(record),
    locked: isLocked(record),
    legs,
    ...(unapplied.length > 0 && { unapplied }),
  };
}
