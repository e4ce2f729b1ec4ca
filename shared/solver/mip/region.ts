// Envelopes in arm, CG-dependent maxima and the CG itself are nonlinear. They are linearised over a region of loads and
// arms; a smaller region gives a tighter relaxation.

import { sumBy } from "../../domain/sum.ts";
import { computeLoadRange, isAboard, type LoadProblem, listArmTables } from "../model/problem.ts";
import type { LoadSelection } from "../model/selection.ts";
import { computeLoadBounds } from "../objective/trivial-bounds.ts";

/** For each leg, the intervals of its load and of its zero-fuel arm relative to the reference arm. */
export type Region = Record<"load" | "arm", { from: number; to: number }>[];

/** An interval narrower than this fraction of its full range is not split. */
const MIN_RELATIVE_WIDTH = 1e-7;

export function createRootRegion(problem: LoadProblem, selection: LoadSelection): Region {
  const { legs, loadUnits, arms } = problem;
  return legs.map((balance, leg) => {
    const { emptyWeight, emptyMoment } = balance;
    const { min, max } = computeLoadRange(balance);
    const legUnits = loadUnits.filter((unit) => isAboard(unit, leg));
    const requiredWeight = sumBy(legUnits, ({ lot, weight }) => (selection.required[lot] ? weight : 0));
    const totalWeight = sumBy(legUnits, ({ weight }) => weight);
    const load = { from: Math.max(requiredWeight, min), to: Math.min(totalWeight, max) };
    for (const valueBound of selection.valueBounds) {
      const { min, max } = computeLoadBounds(problem, selection, valueBound, leg);
      load.to = Math.min(load.to, Math.max(max, load.from));
      load.from = Math.max(load.from, Math.min(min, load.to));
    }
    const armRange = [Math.min(0, ...arms), Math.max(0, ...arms)];
    const extremes = [0, totalWeight].flatMap((weight) =>
      armRange.map((arm) => (emptyMoment + weight * arm) / (emptyWeight + weight)),
    );
    const arm = { from: Math.min(...extremes), to: Math.max(...extremes) };
    for (const table of listArmTables(problem, leg)) {
      arm.from = Math.max(arm.from, table[0].x);
      arm.to = Math.min(arm.to, table[table.length - 1].x);
    }
    return { load, arm };
  });
}

/**
 * Splits `region` in two at `value`, where the relaxation then becomes exact, or at the midpoint if `value` is near an
 * end. Returns undefined if the interval is too narrow.
 */
export function splitRegion(
  region: Region,
  leg: number,
  axis: "load" | "arm",
  value: number,
  range: number,
): Region[] | undefined {
  const { from, to } = region[leg][axis];
  const margin = (to - from) / 50;
  if (to - from <= MIN_RELATIVE_WIDTH * range) {
    return undefined;
  }
  const cut = from + margin < value && value < to - margin ? value : (from + to) / 2;
  const setInterval = (from: number, to: number): Region =>
    region.with(leg, { ...region[leg], [axis]: { from, to } });
  return [setInterval(from, cut), setInterval(cut, to)];
}
