import * as z from "zod";
import { messageId, text } from "../../domain/fields.ts";
import { fuelSchema, itemSchema, passengerCountsSchema, pinSchema } from "../../domain/flight-file.ts";

const { weight, pieces } = itemSchema.shape;

const passengerDeltasSchema = z.partialRecord(
  z.keyof(passengerCountsSchema),
  z.int().min(-10_000).max(10_000),
);

const CHANGE_SCHEMAS = [
  z.strictObject({ id: messageId, offloaded: z.literal(true) }),
  z.strictObject({ id: messageId, weight, pieces }),
  z.strictObject({ id: messageId, position: pinSchema }),
  z.strictObject({ add: itemSchema }).describe("With its `position`."),
  z.strictObject({
    passengers: z.record(z.string(), passengerDeltasSchema).describe("Differences, by zone."),
    class: text
      .optional()
      .describe("Where the leg counts its passengers by class, and the zone has several."),
    to: text.optional().describe("Where the leg counts them by destination, and has several."),
  }),
  z.strictObject({ fuel: fuelSchema }).describe("The leg's whole fuel."),
] as const;

export const lastMinuteChangeSchema = z.union(CHANGE_SCHEMAS, {
  error:
    "Expected one of { id, offloaded: true }, { id, weight }, { id, position }, { add }, { passengers } and { fuel }.",
});

export type LastMinuteChange = z.infer<typeof lastMinuteChangeSchema>;
