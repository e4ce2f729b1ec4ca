import { createInputError, type InputError } from "../../../domain/errors.ts";
import { INPUT_LIMITS } from "../../../domain/input-limits.ts";
import { MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_BYTES, MAX_VALUES, MAX_WORKBOOK_PARTS } from "../../limits.ts";

/** Includes blank cells. */
export const MAX_FIELDS = 3 * MAX_VALUES;

const MAX_COUNTS = {
  "table.tooManyRows": MAX_ROWS,
  "table.tooManyColumns": MAX_COLUMNS,
  "table.tooManyFilledCells": MAX_VALUES,
  "table.tooManyCells": MAX_FIELDS,
  "table.tooManyLegs": INPUT_LIMITS.legs,
  "table.tooManyDangerousGoods": INPUT_LIMITS.listEntries,
  "workbook.tooLarge": MAX_UNPACKED_BYTES,
  "workbook.tooManyParts": MAX_WORKBOOK_PARTS,
};

/** The error for a file that exceeds a size limit. Reading stops at this error. */
export function createLimitError(code: keyof typeof MAX_COUNTS): InputError {
  return createInputError(code, { maxCount: MAX_COUNTS[code] });
}
