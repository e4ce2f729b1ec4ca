// Schemas of the API's request and response bodies. The OpenAPI document is generated from them.

import { z } from "@hono/zod-openapi";
import { aircraftFileSchema } from "../../shared/domain/aircraft-file.ts";
import { capacitySchema } from "../../shared/domain/capacity.ts";
import { formattedDiagnosticSchema } from "../../shared/domain/diagnostics/schema.ts";
import { text } from "../../shared/domain/fields.ts";
import { flightFileSchema } from "../../shared/domain/flight-file.ts";
import { planSchema } from "../../shared/domain/plan.ts";
import { readSummarySchema } from "../../shared/input/summary.ts";
import { clientDiagnosticSchema } from "../../shared/service/client-diagnostics.ts";
import { lastMinuteChangeSchema } from "../../shared/service/state-machine/change-schema.ts";
import { CAUSES, eventSchema, senderSchema } from "../../shared/store/events.ts";
import { STEP_KINDS } from "../../shared/store/flight-record.ts";
import { progressSchema } from "../../shared/store/progress.ts";
import { CHANNELS } from "../../shared/store/submission.ts";
import { summarySchema } from "../../shared/store/summary.ts";

export const planBody = planSchema.meta({ id: "Plan" });
export const capacityBody = capacitySchema.meta({ id: "Capacity" });
export const aircraftBody = aircraftFileSchema.meta({ id: "Aircraft" });
const flightBody = flightFileSchema
  .extend({ aircraft: z.union([z.string(), aircraftBody]) })
  .meta({ id: "Flight" });

const diagnosticFields = {
  diagnostics: z.array(formattedDiagnosticSchema),
  warnings: z.array(z.string()).describe("The messages of `diagnostics`."),
};

const errorEntrySchema = formattedDiagnosticSchema
  .omit({ severity: true, id: true })
  .extend({ path: z.string() });

export const problemBody = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    file: z.string().optional().describe("The name of the file that `errors` is about."),
    errors: z.array(errorEntrySchema).optional(),
    reason: z.string().optional().describe("Why there is no current plan."),
    plan: planBody.optional().describe("The plan that is not safe."),
    unapplied: progressSchema.shape.unapplied,
  })
  .meta({ id: "Problem", description: "RFC 9457 problem details." });

export const readingBody = z
  .object({
    flight: flightBody,
    aircraft: aircraftBody,
    ...diagnosticFields,
    read: readSummarySchema,
  })
  .meta({ id: "Reading" });

const fileSchema = z
  .union([z.string(), z.strictObject({ base64: z.base64() }), z.looseObject({}), z.array(z.unknown())])
  .describe("The file's text, its bytes as `{ base64 }`, or its JSON.");

export const filesBody = z.strictObject({
  flight: fileSchema,
  load: fileSchema.optional().describe("A list, a UWS or a CPM."),
  mapping: fileSchema.optional(),
  aircraft: fileSchema.optional().describe("Only for `/v1/readings`."),
  previous: planBody
    .nullable()
    .optional()
    .describe(
      "Only for a dry run and `/v1/capacity`: replaces the current edition and its pins. `null` for none.",
    ),
});

const legNumberSchema = z.int().min(1).optional().describe("From 1. A flight of several legs needs it.");

export const STEP_BODIES = {
  Finalise: z.strictObject({
    leg: legNumberSchema,
    preparedBy: text.optional().describe("Default: the signed-in name."),
  }),
  Changes: z.strictObject({
    leg: legNumberSchema,
    requestId: z.string().min(1).max(255).describe("Unique per request, to detect retries."),
    changes: z.array(lastMinuteChangeSchema).min(1).max(100),
  }),
  Depart: z.strictObject({
    leg: legNumberSchema,
    dismiss: z
      .union([z.boolean(), z.array(z.string())])
      .optional()
      .describe(
        "Depart in spite of all that is `unapplied`, or of the entries with these ids. It is recorded.",
      ),
  }),
  Reason: z.strictObject({ reason: text.optional() }),
};

const placementSchema = z.object({
  id: z.string(),
  position: z.string(),
  pieces: z.int().nonnegative().optional(),
});

export const placementsBody = z.strictObject({
  flight: flightBody,
  placements: z
    .array(z.array(placementSchema))
    .describe("One list for each leg. Unlisted items are left behind."),
  leftBehind: z
    .array(z.object({ id: z.string(), reason: z.string().min(1).max(4000) }))
    .optional()
    .describe("Reasons to store for the items left behind."),
  diagnostics: z
    .array(clientDiagnosticSchema)
    .max(1000)
    .optional()
    .describe("From `POST /v1/readings`, to be kept in the plan."),
  warnings: z
    .array(z.string().max(4000))
    .max(1000)
    .optional()
    .describe("The same as messages, which become `stored.warning` or `stored.note`. Prefer `diagnostics`."),
});

const flightStateSchema = z.object({
  state: z.enum(["issued", "withdrawn"]),
  etag: z.string().describe("For `If-Match`."),
  updated: z.iso.datetime(),
  edition: z.int().optional().describe("The current edition."),
  reason: z.string().optional().describe("Why the plan is withdrawn."),
  ...progressSchema.shape,
  route: z.array(z.string()).describe("Empty until an input could be read."),
  registration: z.string().optional(),
  departure: z.string().optional().describe("Of the first leg that has not departed."),
});

export const flightStateBody = flightStateSchema.meta({ id: "FlightState" });

const dayFlightSchema = flightStateSchema.extend({
  name: z.string(),
  flight: z.string(),
  date: z.iso.date(),
  origin: z.string(),
  summary: summarySchema.optional(),
});

export const dayBody = z
  .object({
    date: z.iso.date(),
    flights: z.array(dayFlightSchema),
    next: z.string().optional().describe("The `after` value for the next page, if any."),
  })
  .meta({ id: "Day" });

const editionEntrySchema = z.object({
  edition: z.int(),
  issued: z.iso.datetime(),
  cause: z.enum(CAUSES).describe("A new input, a person's placements, new data for the aircraft, or a step."),
  channel: z.enum(CHANNELS),
  input: z.string().optional().describe("The input's key in the bucket."),
  status: planSchema.shape.status,
  files: z.array(z.string()),
  by: senderSchema.optional().describe("Who sent the request, or stored the aircraft's new data."),
  changes: planSchema.shape.changes,
  lastMinute: z.boolean().optional().describe("The loadsheet carries its change as LMC lines."),
  ownAircraft: z.boolean().optional().describe("An inline aircraft overrode the stored one."),
});

const historyEntrySchema = z.object({
  kind: z.enum(["withdrawn", ...STEP_KINDS]),
  time: z.iso.datetime(),
  leg: z.int().optional(),
  edition: z.int().optional(),
  reason: z.string().optional(),
  by: senderSchema.optional(),
  input: z.string().optional(),
});

export const editionsBody = flightStateSchema
  .extend({
    editions: z.array(editionEntrySchema),
    history: z.array(historyEntrySchema).describe("Withdrawals and steps, oldest first."),
    pinned: z.array(z.string()).describe("The items whose pins a controller set, which outlive a new list."),
  })
  .meta({ id: "Editions" });

export const eventBody = z.object(eventSchema.shape).describe("A message on the stack's topic.");

export const pendingBody = z.object({ state: z.literal("pending"), url: z.string() }).meta({ id: "Pending" });

export const fleetBody = z.object({
  aircraft: z.array(z.object({ id: z.string(), updated: z.iso.datetime(), by: senderSchema.optional() })),
});

export const storedAircraftBody = z.object({ id: z.string(), ...diagnosticFields });

export type ProblemBody = z.infer<typeof problemBody>;
export type ReadingBody = z.infer<typeof readingBody>;
export type PlacementsBody = z.infer<typeof placementsBody>;
export type FlightState = z.infer<typeof flightStateSchema>;
export type DayFlight = z.infer<typeof dayFlightSchema>;
export type DayBody = z.infer<typeof dayBody>;
export type EditionEntry = z.infer<typeof editionEntrySchema>;
export type HistoryEntry = z.infer<typeof historyEntrySchema>;
export type ChangesBody = z.infer<typeof STEP_BODIES.Changes>;
export type EditionsBody = z.infer<typeof editionsBody>;
