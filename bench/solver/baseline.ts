// The model of Souffriau and Vanden Berghe, equations (1) to (16), with constant CG limits, solved directly by HiGHS
// with default options. It is deliberately untuned.

import loadHighs from "highs";
import { canFit } from "../../shared/checker/fit.ts";
import {
  type CgLine,
  type Limit,
  type LimitMaximum,
  type Slot,
  STATES,
} from "../../shared/domain/aircraft.ts";
import type { Flight, Item, Loading } from "../../shared/domain/flight.ts";
import { K1, K2 } from "./divisors.ts";

const TIME_LIMIT_SECONDS = 10;

/** A binary variable that assigns `item` to `slot`. */
interface BaselineAssignment {
  item: Item;
  slot: Slot;
}

interface BaselineColumn {
  objective: number;
  /** If false, the variable is continuous and non-negative. */
  isBinary: boolean;
}

interface BaselineRow {
  terms: [column: number, coefficient: number][];
  lower?: number;
  upper?: number;
}

const highs = await loadHighs();

/** (7) to (9): forbidden assignments are omitted from the model. */
function listAssignments(flight: Flight, items: Item[]): BaselineAssignment[] {
  return items.flatMap((item) =>
    flight.aircraft.slots.filter((slot) => canFit(flight, item, slot)).map((slot) => ({ item, slot })),
  );
}

function buildLimitRows(flight: Flight, assignments: BaselineAssignment[]): BaselineRow[] {
  return [
    ...buildWeightAndCgRows(flight, assignments),
    ...flight.aircraft.limits.map((limit) => buildLimitRow(limit, flight, assignments)),
  ];
}

const createBinary = (objective: number): BaselineColumn => ({ objective, isBinary: true });
const createContinuous = (objective: number): BaselineColumn => ({ objective, isBinary: false });

function toLoading(values: Float64Array | undefined, assignments: BaselineAssignment[]): Loading | undefined {
  const selected = values && assignments.filter((_, column) => values[column] > 0.5);
  return selected && [selected.map(({ item, slot }) => ({ item: item.index, slot: slot.index, pieces: 1 }))];
}

/** Solves one leg of ULDs. Returns undefined if HiGHS finds no solution. */
export function solveBaseline(flight: Flight): Loading | undefined {
  const assignments = listAssignments(flight, flight.items);
  const rows = [
    ...buildDeviationRows(flight, assignments),
    ...buildAssignmentRows(flight, assignments),
    ...buildLimitRows(flight, assignments),
  ];
  // (1), (15) and (16). The four deviation columns follow the assignment columns.
  const deviations = [-1 / K1, -1 / K1, -1 / K2, -1 / K2].map(createContinuous);
  const columns = [...assignments.map(({ item }) => createBinary(item.value)), ...deviations];
  return toLoading(maximise(columns, rows), assignments);
}

/**
 * Loads every item under the same constraints, minimising the cost of trim and of moves from the `previous` positions.
 * Stops within `tolerance`, a length, of the optimal trim.
 */
export function solveMinCost(
  flight: Flight,
  tolerance: number,
  previous = new Map<string, string>(),
): Loading | undefined {
  const assignments = listAssignments(flight, flight.items);
  const rows = [
    ...buildDeviationRows(flight, assignments),
    ...buildAssignmentRows(flight, assignments, 1),
    ...buildLimitRows(flight, assignments),
  ];
  const [{ dryOperating, fuel, trimCost }] = flight.legs;
  const load = flight.items.reduce((total, item) => total + item.weight, 0);
  const costPerMoment = trimCost / (dryOperating.weight + fuel[flight.aircraft.target.at].weight + load);
  const isMove = ({ item, slot }: BaselineAssignment): boolean =>
    (previous.get(item.id) ?? slot.id) !== slot.id;
  const columns = [
    ...assignments.map((assignment) => createBinary(isMove(assignment) ? -flight.moveCost : 0)),
    ...[-costPerMoment, -costPerMoment, 0, 0].map(createContinuous),
  ];
  return toLoading(maximise(columns, rows, { mip_abs_gap: tolerance * trimCost }), assignments);
}

/**
 * Maximum weight that ULDs like `emptyUld` can add to the booked load. Each position has a binary and a weight
 * variable.
 */
export function solveCapacity(flight: Flight, emptyUld: Item): number | undefined {
  const bookedAssignments = listAssignments(flight, flight.items);
  const slots = listAssignments(flight, [emptyUld]).map(({ slot }) => slot);
  const createAssignments = (weight: number): BaselineAssignment[] =>
    slots.map((slot) => ({ item: { ...emptyUld, weight }, slot }));
  const binaries = [...bookedAssignments, ...createAssignments(0)];
  const weightBounds = slots.flatMap((slot, index): BaselineRow[] => {
    const buildBoundTerms = (bound: number): BaselineRow["terms"] => [
      [binaries.length + index, 1],
      [bookedAssignments.length + index, -bound],
    ];
    const maxWeight = Math.min(slot.maxWeight, Number(emptyUld.uldType?.maxWeight));
    return [
      { terms: buildBoundTerms(maxWeight), upper: 0 },
      { terms: buildBoundTerms(emptyUld.weight), lower: 0 },
    ];
  });
  const rows = [
    ...buildAssignmentRows(flight, binaries, 1),
    ...buildLimitRows(flight, [...binaries, ...createAssignments(1)]),
    ...weightBounds,
  ];
  const values = maximise(
    [...binaries.map(() => createBinary(0)), ...slots.map(() => createContinuous(1))],
    rows,
  );
  return values?.slice(binaries.length).reduce((total, weight) => total + weight, 0);
}

function buildTerms(
  assignments: BaselineAssignment[],
  getCoefficient: (assignment: BaselineAssignment) => number,
): BaselineRow["terms"] {
  return assignments
    .map((assignment, column): BaselineRow["terms"][number] => [column, getCoefficient(assignment)])
    .filter(([, value]) => value !== 0);
}

/** Terms of the load's moment about `arm`, and the moment required to put the CG at `arm`. */
function buildMomentTerms(
  arm: number,
  state: (typeof STATES)[number],
  flight: Flight,
  assignments: BaselineAssignment[],
) {
  const { dryOperating, fuel } = flight.legs[0];
  return {
    terms: buildTerms(assignments, ({ item, slot }) => item.weight * (slot.arm - arm)),
    requiredMoment:
      arm * (dryOperating.weight + fuel[state].weight) - dryOperating.moment - fuel[state].moment,
  };
}

/** (2) and (3), in the state to which the aircraft's target applies. */
function buildDeviationRows(flight: Flight, assignments: BaselineAssignment[]): BaselineRow[] {
  const { cg, at: state } = flight.aircraft.target;
  if (typeof cg !== "number") {
    throw new Error("The paper's model supports only a constant target.");
  }
  const buildDeviationTerms = (offset: number): BaselineRow["terms"] => [
    [assignments.length + offset, 1],
    [assignments.length + offset + 1, -1],
  ];
  const { terms, requiredMoment } = buildMomentTerms(cg, state, flight, assignments);
  const lateralTerms = buildTerms(assignments, ({ item, slot }) => item.weight * slot.lateralArm);
  return [
    { terms: [...terms, ...buildDeviationTerms(0)], lower: requiredMoment, upper: requiredMoment },
    { terms: [...lateralTerms, ...buildDeviationTerms(2)], lower: 0, upper: 0 },
  ];
}

/** (4) to (6), and each hold's weight limit. Each item is assigned at least `minCount` times. */
function buildAssignmentRows(
  { items, aircraft: { slots } }: Flight,
  assignments: BaselineAssignment[],
  minCount?: 1,
): BaselineRow[] {
  const itemTerms = items.map((): BaselineRow["terms"] => []);
  const slotTerms = slots.map((): BaselineRow["terms"] => []);
  assignments.forEach(({ item, slot }, column) => {
    itemTerms[item.index]?.push([column, 1]);
    slotTerms[slot.index].push([column, slot.kind === "hold" ? item.weight / slot.maxWeight : 1]);
  });
  const overlapTerms = slots.flatMap((slot) =>
    (slot.kind === "position" ? slot.excludes : [])
      .filter((otherIndex) => otherIndex > slot.index)
      .map((otherIndex) => [...slotTerms[slot.index], ...slotTerms[otherIndex]]),
  );
  return [
    ...itemTerms.map((terms) => ({ terms, lower: minCount, upper: 1 })),
    ...[...slotTerms, ...overlapTerms].map((terms) => ({ terms, upper: 1 })),
  ];
}

function findConstantArm(line: CgLine | undefined): number | undefined {
  const isConstant = line?.linearIn === "arm" && line.table.every(({ y }) => y === line.table[0].y);
  return isConstant ? line.table[0].y : undefined;
}

/** (10), and the CG limits that are constant in weight. */
function buildWeightAndCgRows(flight: Flight, assignments: BaselineAssignment[]): BaselineRow[] {
  const { dryOperating, fuel, maxWeights } = flight.legs[0];
  return STATES.flatMap((state) => {
    const rows: BaselineRow[] = [];
    const max = maxWeights[state];
    if (max !== undefined) {
      const terms = buildTerms(assignments, ({ item }) => item.weight);
      rows.push({ terms, upper: max - dryOperating.weight - fuel[state].weight });
    }
    for (const side of ["forward", "aft"] as const) {
      const arm = findConstantArm(flight.legs[0].envelopes[state]?.[0]?.[side]);
      if (arm !== undefined) {
        const { terms, requiredMoment } = buildMomentTerms(arm, state, flight, assignments);
        rows.push(side === "forward" ? { terms, lower: requiredMoment } : { terms, upper: requiredMoment });
      }
    }
    return rows;
  });
}

/** Expresses `max` in the paper's form: slope × zero fuel weight + constant. */
function toLinearFunction(max: LimitMaximum | undefined): { slope: number; constant: number } {
  if (typeof max === "number") {
    return { slope: 0, constant: max };
  }
  if (max?.by !== "weight" || max.table.length !== 2) {
    throw new Error("The paper's model supports only a maximum that is linear in the zero fuel weight.");
  }
  const [first, last] = max.table;
  const slope = (last.y - first.y) / (last.x - first.x);
  return { slope, constant: first.y - slope * first.x };
}

/** (11) to (14). */
function buildLimitRow(limit: Limit, flight: Flight, assignments: BaselineAssignment[]): BaselineRow {
  const shares = new Map(limit.zone.map(({ slot, share }) => [slot, share]));
  const getShare = ({ slot }: BaselineAssignment): number => shares.get(slot.index) ?? 0;
  const getLoad = (assignment: BaselineAssignment): number => getShare(assignment) * assignment.item.weight;
  if (limit.kind === "counterbalance") {
    return { terms: buildTerms(assignments, getLoad), lower: limit.min };
  }
  const { slope, constant } = toLinearFunction(limit.max);
  if (limit.kind === "cumulative" || (limit.kind === "linear" && !limit.each)) {
    const length = limit.kind === "linear" ? (Number(limit.to) - Number(limit.from)) / limit.per.length : 1;
    return {
      terms: buildTerms(
        assignments,
        (assignment) => getLoad(assignment) - length * slope * assignment.item.weight,
      ),
      upper: length * (slope * flight.legs[0].dryOperating.weight + constant),
    };
  }
  if (limit.kind === "floor" && !limit.each && slope === 0) {
    const getArea = ({ item: { uldType } }: BaselineAssignment): number =>
      (Number(uldType?.length) * Number(uldType?.width)) / limit.per.length ** 2;
    return {
      terms: buildTerms(
        assignments,
        (assignment) => getLoad(assignment) - constant * getShare(assignment) * getArea(assignment),
      ),
      upper: 0,
    };
  }
  if ((limit.kind === "lateralImbalance" || limit.kind === "unsymmetrical") && slope === 0) {
    const getSign = ({ slot }: BaselineAssignment): number =>
      Number(slot.side === "left") - Number(slot.side === "right");
    return {
      terms: buildTerms(assignments, (assignment) => getSign(assignment) * getLoad(assignment)),
      lower: -constant,
      upper: constant,
    };
  }
  throw new Error(`The paper's model has no row for the limit ${limit.id}.`);
}

function maximise(columns: BaselineColumn[], rows: BaselineRow[], options = {}): Float64Array | undefined {
  const { objectiveSense, variableType, solutionStatus } = highs.constants;
  const size = { numCols: columns.length, numRows: rows.length };
  const terms = rows.flatMap((row) => row.terms);
  const starts = [0];
  for (const row of rows) {
    starts.push(starts[starts.length - 1] + row.terms.length);
  }
  const data = {
    ...size,
    sense: objectiveSense.maximize,
    colCost: columns.map(({ objective }) => objective),
    colLower: columns.map(() => 0),
    colUpper: columns.map(({ isBinary }) => (isBinary ? 1 : highs.infinity)),
    integrality: columns.map(({ isBinary }) => (isBinary ? variableType.integer : variableType.continuous)),
    rowLower: rows.map((row) => row.lower ?? -highs.infinity),
    rowUpper: rows.map((row) => row.upper ?? highs.infinity),
    matrix: {
      ...size,
      format: "csr" as const,
      starts,
      indices: terms.map(([column]) => column),
      values: terms.map(([, coefficient]) => coefficient),
    },
  };
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, time_limit: TIME_LIMIT_SECONDS, ...options });
    model.passModel(data);
    model.run();
    const isFeasible = Number(model.info.get("primal_solution_status")) === solutionStatus.feasible;
    return isFeasible ? model.getSolution().colValue : undefined;
  });
}
