// A summary of what was read, for the sender to verify. Also used in the browser.

import * as z from "zod";
import { quote } from "../domain/format.ts";
import { WEIGHT_UNITS } from "../domain/units.ts";

const readColumnSchema = z.object({
  /** The column letter, prefixed by the sheet name if the workbook has several sheets. */
  column: z.string(),
  /** The heading in the file. Empty if the column has none. */
  heading: z.string(),
  /** The field that the column was read as. Absent if it was not read. */
  field: z.string().optional(),
});

export const readSummarySchema = z.object({
  /** The format of the load list, or of the flight file if no list was joined. */
  format: z.enum(["json", "yaml", "csv", "xlsx", "cpm", "uws"]),
  /** The number of items, excluding offloaded items. */
  items: z.number(),
  /** The gross weight of those items. */
  weight: z.number(),
  /** The unit of `weight`, which is the flight's. */
  unit: z.enum(WEIGHT_UNITS),
  /** The number of items marked as offloaded. */
  offloaded: z.number(),
  /** How each column of a table was read. */
  columns: z.array(readColumnSchema),
  /** The reader's warnings about the load and notes on the file. */
  warnings: z.array(z.string()),
});

/** One column of a table, and the field that it was read as. */
export type ReadColumn = z.infer<typeof readColumnSchema>;

/** What was read from a flight's file or its load list. */
export type ReadSummary = z.infer<typeof readSummarySchema>;

/** Lines of plain text, without the warnings. */
export function formatReadSummary({
  format,
  items,
  weight,
  unit,
  offloaded,
  columns,
}: ReadSummary): string[] {
  const total = `${weight.toLocaleString("en", { maximumFractionDigits: 1 })} ${unit}`;
  const offloadedText = offloaded > 0 ? `, and ${offloaded} marked to stay behind` : "";
  const columnLabels = columns.map(
    ({ column, heading, field }) => `${column} ${quote(heading)}: ${field ?? "not read"}`,
  );
  return [
    `Read from ${format.toUpperCase()}: ${items} ${items === 1 ? "item" : "items"}, ${total}${offloadedText}.`,
    ...(columnLabels.length > 0 ? [`Columns: ${columnLabels.join("; ")}.`] : []),
  ];
}
