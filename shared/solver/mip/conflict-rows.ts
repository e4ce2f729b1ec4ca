import type { ConflictPair } from "../model/problem.ts";
import { type LinearSum, scaleSum } from "./linear-model.ts";
import type { PlacementColumns } from "./placement-columns.ts";

/**
 * Adds a row for each slot of the subject and each counterpart: either they do not conflict, or the price is paid.
 * Returns the cost.
 */
export function addConflictRows(columns: PlacementColumns, conflict: ConflictPair): LinearSum {
  const { model, problem } = columns;
  const penalty: LinearSum = conflict.price === undefined ? [] : [[model.addFraction(), 1]];
  for (const [slot, subject] of columns.getSlotColumns(conflict.subject, conflict.leg)) {
    const offset = slot * (problem.slotCount + 1);
    for (const { unit, conflictTable } of conflict.counterparts) {
      // A required counterpart must be on a slot without conflict. An optional one must not be on a slot with a
      // conflict.
      const isRequired = conflictTable[offset + problem.slotCount];
      const otherSum: LinearSum = [...columns.getSlotColumns(unit, conflict.leg)]
        .filter(([otherSlot]) => conflictTable[offset + otherSlot] !== isRequired)
        .map(([, column]) => [column, isRequired ? -1 : 1]);
      model.addUpperBound([[subject, 1], ...otherSum, ...scaleSum(penalty, -1)], 1 - isRequired);
    }
  }
  return scaleSum(penalty, conflict.price ?? 0);
}
