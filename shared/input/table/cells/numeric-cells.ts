// Lenient number parsing, used to classify rows and columns. values/ does the strict parsing.

import { ULD_CODE_PREFIX } from "../names/keywords.ts";
import { parseUnit } from "../names/units.ts";
import type { SheetCell } from "./grid.ts";
import { parseNumberText } from "./numbers.ts";

/** Returns one value per valid decimal separator, in descending order. Empty if `cell` is not numeric. */
export function listPossibleValues(cell: SheetCell | undefined): number[] {
  if (!cell || !/\d/.test(cell.text) || ULD_CODE_PREFIX.test(cell.text)) {
    return [];
  }
  if (cell.number !== undefined) {
    return [cell.number];
  }
  const { valuesBySeparator = {}, affix } = parseNumberText(cell.text) ?? {};
  return affix === undefined || parseUnit(affix)
    ? Object.values<number>(valuesBySeparator).sort((a, b) => b - a)
    : [];
}

/** Returns the largest possible value of `cell`, or `fallback` if it is not numeric. */
export function estimateValue(cell: SheetCell | undefined, fallback = Number.NaN): number {
  return listPossibleValues(cell)[0] ?? fallback;
}

export function isNumericCell(cell: SheetCell | undefined): boolean {
  return listPossibleValues(cell).length > 0;
}
