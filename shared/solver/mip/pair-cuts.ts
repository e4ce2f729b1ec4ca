// Clique cuts for two positions that share a maximum. For any load x, a ULD of at least x on the first position
// excludes a ULD over (maximum − x) on the second. The cuts remove only fractional solutions, and close most of the gap
// on an overbooked flight.

import { isAtMost } from "../../domain/tables.ts";
import type { Constraint } from "../model/problem.ts";
import { sumColumns } from "./linear-model.ts";
import type { PlacementColumns } from "./placement-columns.ts";

export function addPairCuts(columns: PlacementColumns, leg: number, row: Constraint, count: number): void {
  const { model, problem } = columns;
  if (count === 0) {
    return;
  }
  const [{ measure, slots }, ...otherTerms] = row.terms;
  const isPair = otherTerms.length === 0 && slots.length === 2 && slots.every(({ factor }) => factor >= 0);
  if (row.variableMax || !isPair) {
    return;
  }
  const [firstUlds, secondUlds] = slots.map(({ slot, factor }) =>
    columns
      .listUldColumns(leg, slot)
      .map(({ unit, column }) => ({ column, load: factor * problem.measures[measure][unit] })),
  );
  const listConflicting = (load: number): typeof secondUlds =>
    secondUlds.filter((uld) => !isAtMost(load + uld.load, row.max));
  const loads = [...new Set(firstUlds.map(({ load }) => load))]
    .filter((load) => listConflicting(load).length > 0)
    .sort((a, b) => a - b);
  const steps = Array.from({ length: count }, (_, step) => loads[Math.floor((step * loads.length) / count)]);
  const overHalf = loads.find((load) => load > row.max / 2);
  for (const threshold of new Set([...steps, overHalf].filter((load) => load !== undefined))) {
    const clique = [...firstUlds.filter(({ load }) => load >= threshold), ...listConflicting(threshold)];
    model.addUpperBound(sumColumns(clique.map(({ column }) => column)), 1);
  }
}
