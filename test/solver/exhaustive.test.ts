// Compares the planner with exhaustive search, on seeded flights that combine every limit and rule.
//   SEEDS=17 runs one seed; SEEDS=17,1000-5000 runs several.
//   LOADINGS=20000 sets the maximum number of loadings per flight.
// `generateFlight(seed).file` is a seed's flight file, for `trimline plan`.

import { describe, expect, it } from "vitest";
import { checkLoading } from "../../shared/checker/index.ts";
import { buildLoadingFromPlan } from "../../shared/domain/loading.ts";
import { isSafe } from "../../shared/domain/plan.ts";
import { convertLength } from "../../shared/domain/units.ts";
import { planResolvedFlight } from "../../shared/planning.ts";
import {
  evaluateAllLoadings,
  evaluateLoading,
  isSafeOutcome,
  listViolatedCauses,
  sum,
} from "../support/exhaustive.ts";
import { DEFAULT_MAX_LOADINGS, DEFAULT_SEED_COUNT, generateFlight } from "../support/random-flights.ts";
import { addRandomPreviousPlan } from "./previous-plan.ts";

const VALUE_TOLERANCE = 0.0005;
const EPSILON = 1e-6;

const seeds = (process.env.SEEDS ?? `0-${DEFAULT_SEED_COUNT - 1}`).split(",").flatMap((range) => {
  const [first, last = first] = range.split("-").map(Number);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
});
const maxLoadings = Number(process.env.LOADINGS ?? DEFAULT_MAX_LOADINGS);

function convertMillimetres(flight, count) {
  return convertLength(count / 10, "cm", flight.units.length);
}

/** The objectives in lexicographic order, each as a value to minimise. */
function listCriteria(flight, plan, actual) {
  const { objective } = flight.options;
  if (objective) {
    const perWeight =
      convertMillimetres(flight, 1) / objective.k1 + convertMillimetres(flight, 5) / objective.k2;
    const balance = perWeight * sum(plan.legs.map((leg) => leg.states[leg.target.at].weight));
    const tolerance = () => balance + VALUE_TOLERANCE * sum(actual.values);
    const moreBallast = {
      name: "more ballast",
      getValue: (outcome) => Number(outcome.ballast > actual.ballast),
      tolerance: () => 0,
    };
    return [moreBallast, { name: "equation (1)", getValue: (outcome) => -outcome.equation, tolerance }];
  }
  const values = actual.values.map((_, rank) => ({
    name: `value of class ${rank + 1}`,
    getValue: (outcome) => -outcome.values[rank],
    tolerance: (best) => VALUE_TOLERANCE * -best,
  }));
  const trimCosts = sum(flight.legs.map((leg) => leg.trimCost));
  // A zero-value item is loaded if possible, so plans without it are excluded from the cost comparison.
  const zeroValueItems = flight.items.filter(
    (item) => item.value === 0 && !item.ballast && !actual.leftBehind.includes(item.id),
  );
  const countDroppedZeroValue = (outcome) =>
    Number(zeroValueItems.some(({ id }) => outcome.leftBehind.includes(id)));
  return [
    ...values,
    { name: "ballast", getValue: (outcome) => outcome.ballast, tolerance: () => 0 },
    { name: "items of no value", getValue: countDroppedZeroValue, tolerance: () => 0 },
    { name: "cautions", getValue: (outcome) => outcome.cautions, tolerance: () => 0 },
    {
      name: "cost",
      getValue: (outcome) => outcome.cost,
      tolerance: () => convertMillimetres(flight, 1) * trimCosts,
    },
    {
      name: "lateral",
      getValue: (outcome) => outcome.lateral,
      tolerance: () => convertMillimetres(flight, 5) * flight.legs.length,
    },
    // The tidiness stage never moves an item, so a replan is compared only with plans that move the same items.
    {
      name: "moved items",
      getValue: (outcome) => Number(outcome.moved !== actual.moved),
      tolerance: () => 0,
    },
    { name: "tidiness", getValue: (outcome) => outcome.tidiness, tolerance: () => 0 },
  ];
}

/** For each objective, no loading that ties on the earlier objectives is better by more than the tolerance. */
function expectOptimal(flight, plan, actual, safeOutcomes) {
  let candidates = safeOutcomes;
  for (const { name, getValue, tolerance } of listCriteria(flight, plan, actual)) {
    const best = candidates.reduce((a, b) => (getValue(b) < getValue(a) ? b : a));
    const description = `${name} of ${JSON.stringify(actual.loading)} against ${JSON.stringify(best.loading)}`;
    expect(getValue(actual), description).toBeLessThanOrEqual(
      getValue(best) + tolerance(getValue(best)) + EPSILON,
    );
    const stageReport = plan.solver.stages?.find((stage) => stage.name === name);
    if (stageReport) {
      expect(stageReport.bound, `the bound on ${description}`).toBeLessThanOrEqual(
        getValue(best) + EPSILON * (1 + getValue(best)),
      );
    }
    candidates = candidates.filter((candidate) => getValue(candidate) <= getValue(actual) + EPSILON);
  }
}

function serialiseLoading(flight, loading, excludedId) {
  const omitExcluded = (placements) =>
    placements.filter((placement) => flight.items[placement.item].id !== excludedId);
  return JSON.stringify(
    loading.map((placements) =>
      omitExcluded(placements)
        .map(({ item, slot, pieces }) => [item, slot, pieces])
        .sort(),
    ),
  );
}

function isBallast(flight, id) {
  return flight.items.some((item) => item.id === id && item.ballast);
}

function expectNothingToAdd(flight, actual, safeOutcomes) {
  const largerOutcomes = safeOutcomes.filter(
    (outcome) => outcome.leftBehind.length === actual.leftBehind.length - 1,
  );
  const serialised = serialiseLoading(flight, actual.loading);
  const addable = actual.leftBehind.filter(
    (id) =>
      !isBallast(flight, id) &&
      largerOutcomes.some(({ loading }) => serialiseLoading(flight, loading, id) === serialised),
  );
  expect(addable, "items that could be added to the plan as it stands").toEqual([]);
}

function expectCorrectPlan(flight, plan, safeOutcomes) {
  expect(
    isSafe(plan),
    `the status is ${plan.status}, but ${JSON.stringify(safeOutcomes[0].loading)} is safe`,
  ).toBe(true);
  const loading = buildLoadingFromPlan(flight, plan);
  const checkedPlan = checkLoading(flight, loading);
  expect(checkedPlan).toMatchObject({ status: "feasible", legs: plan.legs, costs: plan.costs });
  const actual = evaluateLoading(flight, loading, checkedPlan);
  expect(plan.leftBehind.map(({ id }) => id).sort()).toEqual(actual.leftBehind.toSorted());

  const listLeftBehindLoad = ({ leftBehind }) => leftBehind.filter((id) => !isBallast(flight, id));
  const fullOutcomes = safeOutcomes.filter(
    (outcome) => listLeftBehindLoad(outcome).length === 0 && outcome.ballast <= actual.ballast,
  );
  const isLexicographic = !flight.options.objective;
  if (isLexicographic && fullOutcomes.length > 0) {
    expect(
      listLeftBehindLoad(actual),
      `everything flies in ${JSON.stringify(fullOutcomes[0].loading)}`,
    ).toEqual([]);
  }
  if (isLexicographic) {
    expectNothingToAdd(flight, actual, safeOutcomes);
  }
  expectOptimal(flight, plan, actual, safeOutcomes);
  if (plan.status === "optimal") {
    expect(plan.solver.stages?.filter((stage) => !stage.proven) ?? []).toEqual([]);
  }
}

function expectCorrectConflict(flight, plan) {
  expect(plan.status).toBe("infeasible");
  const { causes, minimal } = plan.conflict;
  const description = JSON.stringify(causes.map(({ kind, id }) => `${kind} ${id}`));
  const violatedCauses = listViolatedCauses(flight, causes);
  expect(
    violatedCauses.filter((violated) => violated.length === 0).length,
    `loadings that keep all of ${description}`,
  ).toBe(0);
  const redundantCauses = causes.filter(
    (cause) => !violatedCauses.some((violated) => violated.length === 1 && violated[0] === cause),
  );
  expect(redundantCauses, `causes among ${description} whose dropping resolves nothing`).toEqual([]);
  expect(minimal).toBe(true);
}

describe("planFlight against exhaustive search", () => {
  it.each(seeds)("returns an optimal plan or a minimal conflict on seed %d", async (seed) => {
    const flight = addRandomPreviousPlan(generateFlight(seed, maxLoadings).flight, seed);
    const safeOutcomes = evaluateAllLoadings(flight).filter(isSafeOutcome);
    const plan = await planResolvedFlight(flight, { timeLimit: 150 });
    if (safeOutcomes.length > 0) {
      expectCorrectPlan(flight, plan, safeOutcomes);
    } else {
      expectCorrectConflict(flight, plan);
    }
  });
});
