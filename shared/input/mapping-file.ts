// A mapping file translates an operator's headings and values to Trimline's.

import * as z from "zod";
import { text, unitsSchema } from "../domain/fields.ts";

export const mappingSchema = z.strictObject({
  version: z.literal(1),
  /** Maps each heading, or `column C` for a column without one, to a Trimline heading or `ignore`. */
  columns: z.record(z.string(), text).optional(),
  /** The units of values that specify none. */
  units: unitsSchema.partial().optional(),
  /** Maps the operator's values to Trimline's, as in `RTG: loaded`. */
  values: z.record(z.string(), text).optional(),
  /** Values that are treated as an empty cell. */
  ignore: z.array(text).optional(),
});

export type TableMapping = z.infer<typeof mappingSchema>;
