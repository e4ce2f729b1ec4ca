// The binary columns for lot selection and slot assignment, and the rows that prevent ULDs from overlapping.

import { type Assignment, isAboard, type LoadProblem } from "../model/problem.ts";
import type { LinearModel, LinearSum } from "./linear-model.ts";
import { sumColumns } from "./linear-model.ts";

export class PlacementColumns {
  /** For each lot, the column that is 1 if the lot is loaded. */
  readonly lotColumns: number[];
  /** For each cell of the assignment: slot → the column that is 1 if the load unit is on that slot. */
  private readonly columnsByCell: Map<number, number>[];
  /** For each leg and slot, the load units allowed there. */
  private readonly candidates: { unit: number; column: number }[][][];
  private readonly amountCache: Map<number[], LinearSum>[][];
  readonly model: LinearModel;
  readonly problem: LoadProblem;

  constructor(model: LinearModel, problem: LoadProblem, required: boolean[]) {
    this.model = model;
    this.problem = problem;
    this.lotColumns = problem.lots.map(({ index, units }) => {
      const column = model.addBinary(required[index] ? 1 : 0);
      model.addUpperBound([[column, 1]], units.length);
      return column;
    });
    for (const { index, item } of problem.lots.slice(problem.unitsByItem.length)) {
      model.addUpperBound([[this.lotColumns[index], 1], ...sumColumns([this.lotColumns[item]], -1)], 0);
    }
    this.candidates = problem.legs.map(() => problem.arms.map(() => []));
    this.amountCache = problem.legs.map(() => problem.arms.map(() => new Map()));
    this.columnsByCell = problem.loadUnits.flatMap((unit, index) =>
      unit.choices.map((slots, leg) => {
        const columns = new Map(slots.map((slot) => [slot, model.addBinary()]));
        for (const [slot, column] of columns) {
          this.candidates[leg][slot].push({ unit: index, column });
        }
        if (isAboard(unit, leg)) {
          model.addEquality([...sumColumns(columns.values()), [this.lotColumns[unit.lot], -1]]);
        }
        return columns;
      }),
    );
    for (const clique of findCliques(problem)) {
      for (const leg of problem.legs.keys()) {
        model.addUpperBound(this.sumOccupancy(leg, clique), 1);
      }
    }
  }

  getSlotColumns(unit: number, leg: number): Map<number, number> {
    return this.columnsByCell[unit * this.problem.legs.length + leg];
  }

  /** The ULDs allowed on `slot`, with their columns. */
  listUldColumns(leg: number, slot: number): { unit: number; column: number }[] {
    return this.candidates[leg][slot].filter(({ unit }) => !this.problem.loadUnits[unit].isBulk);
  }

  /** The number of ULDs on `slots`. */
  sumOccupancy(leg: number, slots: number[]): LinearSum {
    return sumColumns(slots.flatMap((slot) => this.listUldColumns(leg, slot)).map(({ column }) => column));
  }

  /** The sum of `amounts` over the load units on `slot`. */
  sumAmount(leg: number, slot: number, amounts: number[]): LinearSum {
    const cache = this.amountCache[leg][slot];
    let sum = cache.get(amounts);
    if (!sum) {
      const candidates = this.candidates[leg][slot].filter(({ unit }) => amounts[unit] !== 0);
      sum = this.model.addAuxiliary(candidates.map(({ unit, column }) => [column, amounts[unit]]));
      cache.set(amounts, sum);
    }
    return sum;
  }

  toAssignment(values: Float64Array): Assignment {
    return Int16Array.from(
      this.columnsByCell,
      (columns) => [...columns].findLast(([, column]) => values[column] > 0.5)?.[0] ?? this.problem.slotCount,
    );
  }

  /** Adds a no-good cut: a load unit must change slot, or an unloaded item must be loaded. */
  excludeAssignment(assignment: Assignment): void {
    const used = this.columnsByCell.flatMap((columns, cell) => columns.get(assignment[cell]) ?? []);
    const unloadedCells = this.columnsByCell.filter((columns, cell) => !columns.has(assignment[cell]));
    const unused = unloadedCells.flatMap((columns) => [...columns.values()]);
    this.model.addUpperBound([...sumColumns(used), ...sumColumns(unused, -1)], used.length - 1);
  }
}

/** Cliques of mutually exclusive slots that cover every slot and exclusion. They are tighter than pairs. */
function findCliques({ excludes }: LoadProblem): number[][] {
  const neighbours = excludes.map((slots) => new Set(slots));
  const covered = excludes.map(() => new Set<number>());
  const cliques: number[][] = [];
  for (const [slot, excludedSlots] of excludes.entries()) {
    if (excludedSlots.length === 0) {
      cliques.push([slot]);
    }
    for (const other of excludedSlots) {
      if (covered[slot].has(other)) {
        continue;
      }
      const clique = [slot, other];
      for (const next of excludedSlots) {
        if (clique.every((member) => neighbours[member].has(next))) {
          clique.push(next);
        }
      }
      for (const member of clique) {
        for (const next of clique) {
          covered[member].add(next);
        }
      }
      cliques.push(clique);
    }
  }
  return cliques;
}
