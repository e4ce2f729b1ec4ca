import * as z from "zod";
import { SEVERITIES } from "./definition.ts";

export const formattedDiagnosticSchema = z.object({
  /** Stable, and listed in the manual. */
  code: z.string(),
  /** `error`: the input is rejected. `blocking`: no FINAL is issued. `warning`: printed for the captain. `info`: for the sender only. */
  severity: z.enum(SEVERITIES),
  /** Derived from the code, the subject and the parameters, so it changes when they do. */
  id: z.string(),
  /** For people. Its wording can change in any release. */
  message: z.string(),
  /** The values in the message. */
  parameters: z.record(z.string(), z.union([z.string(), z.number(), z.array(z.string())])),
  /** The leg that it applies to, counted from 1. If absent, it applies to every leg, or to the legs of its items. */
  leg: z.number().optional(),
  /** The items that it is about. */
  itemIds: z.array(z.string()).optional(),
  /** The field, such as `load[3].weight`, or the row and column of a table. */
  path: z.string().optional(),
  /** The line of the input file. */
  line: z.number().optional(),
});

/** A diagnostic as it is published and stored. It has its own message, so it outlives its entry in the catalogue. */
export type FormattedDiagnostic = z.infer<typeof formattedDiagnosticSchema>;
