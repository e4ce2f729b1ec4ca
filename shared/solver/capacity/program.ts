// The maximum extra weight as a mixed integer program. A ULD of any weight is a convex combination of an empty and a
// full ULD, so the solver's constraints apply unchanged.

import type { Item, Loading } from "../../domain/flight.ts";
import { sum } from "../../domain/sum.ts";
import type { Deadline } from "../deadline.ts";
import { estimateSize, formulateTask } from "../mip/formulation.ts";
import { runHighs } from "../mip/highs.ts";
import type { LinearSum } from "../mip/linear-model.ts";
import { sumColumns } from "../mip/linear-model.ts";
import type { PlacementColumns } from "../mip/placement-columns.ts";
import { createRootRegion, type Region, splitRegion } from "../mip/region.ts";
import { compileProblem, toLoading } from "../model/index.ts";
import { isAboard, type LoadProblem, listArmTables } from "../model/problem.ts";
import { confineItems } from "../model/restrict.ts";
import { createSafePlanObjective, type SolverTask } from "../objective/objective.ts";
import type { SolverParameters } from "../parameters.ts";
import {
  type CapacityQuery,
  checkExtraLoad,
  createExtraItem,
  type ExtraLoad,
  isExtraLoadSafe,
} from "./extra-load.ts";

export interface ExtraLoadResult {
  /** Validated by the checker. */
  load: ExtraLoad;
  /** Whether no safe load is heavier by more than the tolerance. */
  isProven: boolean;
}

/** For each slot range, the items whose convex combination is loaded there. */
type ExtremeItems = Item[][];

/** Improves `start` by branch and bound over regions. If the checker rejects a solution, its region is split. */
export async function maximiseExtraLoad(
  query: CapacityQuery,
  start: ExtraLoad,
  parameters: SolverParameters,
  deadline: Deadline,
): Promise<ExtraLoadResult> {
  const isTrivial = query.slotRanges.length === 0 || isAtMaxWeight(query, start);
  if (isTrivial || deadline.hasPassed()) {
    return { load: start, isProven: isTrivial };
  }
  const { task, extremes } = buildTask(query, start.booked, parameters);
  const { gap, maxExactColumns, nodes, maxRegions, backoffFactors } = parameters.capacity;
  const relative = estimateSize(task.problem).columns > maxExactColumns ? gap : 0;
  const branches = [{ region: createRootRegion(task.problem, task.objective), bound: Infinity }];
  let best = start;
  let isProven = true;
  for (let solvedCount = 0; ; solvedCount++) {
    const cutoff = Math.floor((1 + relative) * sum(best.weights)) + 0.5;
    const branch = branches.sort((a, b) => a.bound - b.bound).pop();
    if (!branch || branch.bound < cutoff || solvedCount === maxRegions) {
      return { load: best, isProven: isProven && !(branch && branch.bound >= cutoff) };
    }
    const columns = formulateTask(task, branch.region, false);
    const weightColumns = addWeightColumns(columns, extremes);
    const request = { cutoff: -cutoff, gap: { absolute: 0.5, relative }, maxNodes: nodes, deadline };
    const { values, bound, isComplete } = await runHighs(columns.model, request);
    isProven &&= isComplete;
    if (!values) {
      continue;
    }
    const booked = toLoading(task.problem, columns.toAssignment(values)).map((placements) =>
      placements.filter(({ item }) => item < query.flight.items.length),
    );
    const load = { booked, weights: weightColumns.map((column) => Math.round(values[column])) };
    const safeLoad = [1, ...backoffFactors]
      .map((factor) => scaleLoad(query, load, factor))
      .find((candidate) => isExtraLoadSafe(query, candidate));
    if (safeLoad && sum(safeLoad.weights) >= cutoff) {
      best = safeLoad;
    }
    const subregions = splitAtViolation(query, task.problem, load, branch.region, solvedCount);
    isProven &&= subregions !== undefined;
    branches.push(...(subregions ?? []).map((region) => ({ region, bound: -bound })));
  }
}

/** Whether a maximum aircraft weight is reached. Only removing ballast could then add capacity. */
function isAtMaxWeight(query: CapacityQuery, load: ExtraLoad): boolean {
  const { legs } = checkExtraLoad(query, load);
  const isFull = legs.some(({ underload }, leg) => isAboard(query.template, leg) && (underload ?? 1) < 1);
  return isFull && !query.flight.items.some((item) => item.ballast);
}

/** Load can be moved at any stop, so pinning the legs outside the queried range loses no capacity. */
function pinOtherLegs({ flight, template }: CapacityQuery, booked: Loading): Item[] {
  return flight.items.map((item) => {
    const legs = [...booked.keys()].slice(item.firstLeg, item.lastLeg + 1);
    if (legs.every((leg) => isAboard(template, leg))) {
      return item;
    }
    const placements = legs.map((leg) => booked[leg].filter((placement) => placement.item === item.index));
    const pins = legs.map((leg, index) => (isAboard(template, leg) ? item.pins?.[index] : placements[index]));
    return placements[0].length > 0 ? { ...item, pins } : { ...item, offloaded: true };
  });
}

function buildTask(
  query: CapacityQuery,
  booked: Loading,
  baseParameters: SolverParameters,
): { task: SolverTask; extremes: ExtremeItems } {
  const { flight, template, slotRanges } = query;
  let index = flight.items.length;
  const extremes = slotRanges.map(({ minWeight: min, maxWeight: max }) =>
    (template.uldType ? [min, max] : [max]).map((weight) => createExtraItem(template, index++, weight)),
  );
  const items = [...pinOtherLegs(query, booked), ...extremes.flat()];
  const problem = compileProblem({ ...flight, items });
  for (const [rangeIndex, { slot }] of slotRanges.entries()) {
    confineItems(problem, extremes[rangeIndex], slot);
  }
  const objective = createSafePlanObjective(problem);
  // Pair cuts are valid only for integer ULD columns.
  const parameters = { ...baseParameters, mip: { ...baseParameters.mip, pairCutCount: 0 } };
  return { task: { problem, objective, parameters }, extremes };
}

/** Relaxes the columns of each slot's extreme items, and returns one weight column per slot. */
function addWeightColumns(columns: PlacementColumns, extremes: ExtremeItems): number[] {
  const { model, problem, lotColumns } = columns;
  return extremes.map((items) => {
    for (const { index } of items) {
      const slotColumns = problem.unitsByItem[index].flatMap((unit) =>
        problem.legs.flatMap((_, leg) => [...columns.getSlotColumns(unit, leg).values()]),
      );
      for (const column of [lotColumns[index], ...slotColumns]) {
        model.relaxColumn(column);
      }
    }
    const weight = model.addInteger(Math.max(...items.map((item) => item.weight)));
    const weighted: LinearSum = items.map((item) => [lotColumns[item.index], item.weight]);
    model.addEquality([...weighted, [weight, -1]]);
    if (items.length > 1) {
      const shares = sumColumns(items.map(({ index }) => lotColumns[index]));
      model.addEquality([...shares, [model.addBinary(), -1]]);
    }
    model.minimise([[weight, -1]]);
    return weight;
  });
}

function scaleLoad({ slotRanges }: CapacityQuery, { booked, weights }: ExtraLoad, factor: number): ExtraLoad {
  const scale = (weight: number, index: number): number =>
    weight && Math.max(slotRanges[index].minWeight, Math.floor(factor * weight));
  return { booked, weights: weights.map(scale) };
}

/** Returns [] if `load` is safe, and undefined if it is unsafe and `region` is too narrow to split. */
function splitAtViolation(
  query: CapacityQuery,
  problem: LoadProblem,
  load: ExtraLoad,
  region: Region,
  iteration: number,
): Region[] | undefined {
  const { legs } = checkExtraLoad(query, load);
  const leg = legs.findIndex(({ checks }) => checks.some((check) => !check.ok));
  if (leg === -1) {
    return [];
  }
  const { weight, arm } = legs[leg].states.zeroFuel;
  const { emptyWeight } = problem.legs[leg];
  const { referenceArm } = problem;
  return listArmTables(problem, leg).length > 0 && iteration % 2 === 0
    ? splitRegion(region, leg, "arm", arm - referenceArm, Math.abs(referenceArm))
    : splitRegion(region, leg, "load", weight - emptyWeight, emptyWeight);
}
