// One leg's tidiness counts in the MIP. Each function returns a sum that is an upper bound on its count.

import type { PositionRow } from "../../checker/costs/tidiness.ts";
import { groupBy } from "../../domain/group-by.ts";
import { isAtMost } from "../../domain/tables.ts";
import { type LinearModel, type LinearSum, scaleSum, sumColumns } from "./linear-model.ts";
import type { PlacementColumns } from "./placement-columns.ts";

export function addTidinessRows(columns: PlacementColumns, leg: number): LinearSum {
  const { rows, loadUnits } = columns.problem;
  const groups = new Set(loadUnits.filter(({ isBulk }) => !isBulk).map(({ group }) => group));
  return [
    ...rows.flatMap((row) => addUnpairedRows(columns, leg, row)),
    ...[...groups].flatMap((group) => addBlockRows(columns, leg, group)),
    ...addBulkRows(columns, leg),
  ];
}

/** A column from 0 to 1 that is at least each of the sums, plus `offset`. */
function addMaxColumn(model: LinearModel, sums: LinearSum[], offset = 0): LinearSum {
  const activeSums = sums.filter((sum) => model.getUpperBound(sum) + offset > 0);
  const column: LinearSum = activeSums.length > 0 ? [[model.addFraction(), 1]] : [];
  for (const sum of activeSums) {
    model.addUpperBound([...sum, ...scaleSum(column, -1)], -offset);
  }
  return column;
}

function addUnpairedRows(columns: PlacementColumns, leg: number, { left, right }: PositionRow): LinearSum {
  const addSide = (slots: number[], others: number[]): LinearSum => {
    const opposite = scaleSum(columns.sumOccupancy(leg, others), -1);
    return slots.flatMap((slot) =>
      addMaxColumn(columns.model, [[...columns.sumOccupancy(leg, [slot]), ...opposite]]),
    );
  };
  return [...addSide(left, right), ...addSide(right, left)];
}

/**
 * A block starts at a row of positions r that contains the group, unless the nearest loaded row before r also does. So
 * for each earlier row q within `maxRowGap`: start(r) ≥ hasGroup(r) + loaded(q) − 1 − Σ hasGroup(q ... r − 1), with
 * loaded(q) = 1 for the furthest row.
 */
function addBlockRows(columns: PlacementColumns, leg: number, group: number): LinearSum {
  const { model, problem } = columns;
  const { rows, maxRowGap, loadUnits } = problem;
  const sumGroup = (slot: number): LinearSum =>
    columns
      .listUldColumns(leg, slot)
      .flatMap(({ unit, column }): LinearSum => (loadUnits[unit].group === group ? [[column, 1]] : []));
  const hasGroup = rows.map(({ slots }) => {
    const bySlot = slots.map((slot) => model.addAuxiliary(sumGroup(slot)));
    const column = addMaxColumn(model, bySlot);
    model.addUpperBound([...column, ...scaleSum(bySlot.flat(), -1)], 0);
    return column;
  });
  return rows.flatMap(({ deck, arm }, row) => {
    if (hasGroup[row].length === 0) {
      return [];
    }
    const first = rows.findIndex((other) => other.deck === deck && isAtMost(arm - other.arm, maxRowGap));
    const buildStartSum = (from: number): LinearSum => [
      ...hasGroup[row],
      ...scaleSum(hasGroup.slice(from, row).flat(), -1),
    ];
    const blockStart = addMaxColumn(model, [buildStartSum(first)]);
    for (let middleRow = first + 1; middleRow < row; middleRow++) {
      for (const slot of rows[middleRow].slots) {
        const loaded = columns.sumOccupancy(leg, [slot]);
        model.addUpperBound([...buildStartSum(middleRow), ...loaded, ...scaleSum(blockStart, -1)], 1);
      }
    }
    return blockStart;
  });
}

type BulkColumn = Record<"item" | "lastLeg" | "hold" | "column", number>;

function addBulkRows(columns: PlacementColumns, leg: number): LinearSum {
  const { model, problem } = columns;
  const placements = problem.loadUnits.flatMap(({ isBulk, item, lastLeg }, unit): BulkColumn[] => {
    const slotColumns = isBulk ? [...columns.getSlotColumns(unit, leg)] : [];
    return slotColumns.map(([slot, column]) => ({ item, lastLeg, hold: problem.holdBySlot[slot], column }));
  });
  const addIndicators = (subset: BulkColumn[], key: keyof BulkColumn): LinearSum[] =>
    [...groupBy(subset, (placement) => placement[key]).values()]
      .map((group) => group.map(({ column }) => sumColumns([column])))
      .map((sums) => addMaxColumn(model, sums));
  const mixedHolds = [...groupBy(placements, ({ hold }) => hold).values()].flatMap((holdColumns) => {
    const destinations = addIndicators(holdColumns, "lastLeg");
    const pairs = destinations.flatMap((a, index) => destinations.slice(0, index).map((b) => [...a, ...b]));
    return addMaxColumn(model, pairs, -1);
  });
  const splits = [...groupBy(placements, ({ item }) => item)]
    .filter(([item]) => problem.unitsByItem[item].length > 1)
    .flatMap(
      ([item, group]): LinearSum => [...addIndicators(group, "hold").flat(), [columns.lotColumns[item], -1]],
    );
  return [...mixedHolds, ...splits];
}
