import * as z from "zod";
import { planSchema } from "./plan.ts";

const row = z.object({
  /** The airport where the load would be loaded. */
  from: z.string(),
  /** The airport where the load would be unloaded. */
  to: z.string(),
  /** A ULD type, or `BULK`. */
  type: z.string(),
  /** The number of ULDs that carry `weight`. 0 for bulk. */
  count: z.number(),
  /** The maximum gross weight that can be added using only this type. */
  weight: z.number(),
  /** For bulk, the free volume of the holds that take `weight`, if all volumes are known. */
  volume: z.number().optional(),
  /** A sentence that names the limiting constraint. */
  limitedBy: z.string(),
  /** The distribution of `weight` over positions or holds, in the plan that verifies this row. */
  load: z.array(z.object({ position: z.string(), weight: z.number() })),
});

export const capacitySchema = z.object({
  /** The flight's units. */
  units: planSchema.shape.units,
  /** False if no safe plan carries the entire booked load. Every row is then 0 and gives the reason. */
  bookedFlies: z.boolean(),
  /** One row per airport pair and type. Rows are alternatives and cannot be summed. */
  capacity: z.array(row),
  /** The diagnostics of the booked load's plan. */
  diagnostics: planSchema.shape.diagnostics.unwrap(),
  /** The messages of `diagnostics`. */
  warnings: z.array(z.string()),
});

/** The remaining saleable capacity of a flight. */
export type Capacity = z.infer<typeof capacitySchema>;
export type CapacityRow = Capacity["capacity"][number];
