// Estimates the minimum ballast on a single slot that would make a plan safe.
//
// Too much ballast is as unsafe as too little, so plain bisection does not work. For each candidate slot, a geometric
// series of weights is added as optional items. The checker bisects the weight in the resulting plan, and the search
// repeats with a lower maximum, since another arrangement of the load may need less.

import { canFit } from "../../checker/fit.ts";
import { checkLoading } from "../../checker/index.ts";
import type { Slot } from "../../domain/aircraft.ts";
import { BULK, type Flight, type Item } from "../../domain/flight.ts";
import { listPossibleLoads, type PositionedLoad } from "../../domain/footprint/index.ts";
import { NO_HAZARDS } from "../../domain/hazards.ts";
import { type Conflict, isSafe } from "../../domain/plan.ts";
import { sumBy } from "../../domain/sum.ts";
import type { Deadline } from "../deadline.ts";
import { appendItems, compileProblem, toLoading } from "../model/index.ts";
import type { Assignment, ConstraintLabel } from "../model/problem.ts";
import { confineItems } from "../model/restrict.ts";
import { bisect } from "../numeric.ts";
import { createSafePlanObjective } from "../objective/objective.ts";
import { isTriviallyInfeasible } from "../objective/trivial-bounds.ts";
import type { SolverParameters } from "../parameters.ts";
import { runStage } from "../stage/index.ts";

function createBallastItem(
  { legs }: Flight,
  index: number,
  { uldType }: PositionedLoad,
  weight: number,
): Item {
  return {
    index,
    id: `ballast ${index}`,
    type: uldType?.id ?? BULK,
    uldType,
    weight,
    trafficWeight: weight,
    pieces: 1,
    firstLeg: 0,
    lastLeg: legs.length - 1,
    value: 0,
    mustFly: false,
    offloaded: false,
    category: "E",
    unloadRank: 0,
    codes: [],
    crushable: false,
    cargoAircraftOnly: false,
    dangerousGoods: [],
    hazards: NO_HAZARDS,
  };
}

/** The slots and ULD types on which ballast best counteracts `limits`, best first. */
function listBallastLocations(flight: Flight, limits: ConstraintLabel[], count: number): PositionedLoad[] {
  const { slots, uldTypes, limits: zones } = flight.aircraft;
  const candidates = slots
    .flatMap((slot) => listPossibleLoads(slot, uldTypes))
    .filter((location) => canFit(flight, createBallastItem(flight, 0, location, 1), location.slot))
    .filter(({ slot }, index, locations) => locations[index - 1]?.slot !== slot)
    .sort((a, b) => a.slot.arm - b.slot.arm);
  const selectBest = (score: (slot: Slot) => number): PositionedLoad[] => {
    const ranked = candidates.toSorted((a, b) => score(b.slot) - score(a.slot));
    // The top-ranked slots may be small, so also include the slot with the greatest score × capacity.
    const getEffect = ({ slot }: PositionedLoad): number => score(slot) * slot.maxWeight;
    const strongest = candidates.toSorted((a, b) => getEffect(b) - getEffect(a));
    return [...ranked.slice(0, count), ...strongest.slice(0, 1)].filter(({ slot }) => score(slot) > 0);
  };
  const { weight, moment } = flight.legs[0].dryOperating;
  const [forward, aft] = [-1, 1].map((sign) => selectBest(({ arm }) => sign * (arm - moment / weight)));
  const locations = limits.flatMap(({ id, side, hasMinWeight }) => {
    const limit = zones.find((zone) => zone.id === id);
    if (limit?.kind === "counterbalance") {
      return selectBest(({ index }) => limit.zone.find(({ slot }) => slot === index)?.share ?? 0);
    }
    if (side) {
      return side === "aft" ? forward : aft;
    }
    return hasMinWeight
      ? [...selectBest(({ arm }) => 1 / (1 + Math.abs(arm - moment / weight))), ...forward, ...aft]
      : [];
  });
  return [...new Set(locations)];
}

/** Searches for a ballast weight of at most `maxWeight` at `location` with which a safe plan exists. */
async function findBallastWeight(
  flight: Flight,
  location: PositionedLoad,
  maxWeight: number,
  deadline: Deadline,
  parameters: SolverParameters,
): Promise<number | undefined> {
  const { weightCount, weightRatio } = parameters.ballastAdvice;
  const first = flight.items.length;
  const minWeight = Math.max(location.uldType?.tare ?? 0, 1);
  const series = Array.from({ length: weightCount }, (_, step) =>
    Math.floor(maxWeight / weightRatio ** step),
  );
  const weights = [...new Set(series)].filter((weight) => weight >= minWeight);
  const items = weights.map((weight, step) => createBallastItem(flight, first + step, location, weight));
  const problem = compileProblem(appendItems(flight, items));
  confineItems(problem, items, location.slot.index);
  const objective = createSafePlanObjective(problem);
  const isBlocked = problem.loadUnits.some(
    ({ item, choices }) => item >= first && choices.some((slots) => slots.length === 0),
  );
  if (weights.length === 0 || isBlocked || isTriviallyInfeasible(problem, objective.required)) {
    return undefined;
  }
  // A hold can contain several ballast items, so cap their sum.
  problem.measures.push(problem.loadUnits.map(({ item, weight }) => (item >= first ? weight : 0)));
  const terms = [{ measure: problem.measures.length - 1, slots: [{ slot: location.slot.index, factor: 1 }] }];
  problem.constraints.push({ rule: { id: "ballast", name: "the ballast on offer" }, terms, max: maxWeight });
  const isAcceptable = (assignment: Assignment): boolean =>
    isSafe(checkLoading(appendItems(flight, items), toLoading(problem, assignment)));
  const stage = { problem, objective, parameters, isAcceptable, deadline };
  const { best } = await runStage({ ...stage, purpose: "feasibility", mustFind: false, effort: "quick" });
  const loading = best && toLoading(problem, best.assignment);
  const total = loading && sumBy(loading[0], ({ item }) => weights[item - first] ?? 0);
  if (!loading || !total) {
    return undefined;
  }
  // Replace the ballast items with a single one, and minimise its weight.
  const ballast = { item: first, slot: location.slot.index, pieces: 1 };
  const merged = loading.map((placements) => [...placements.filter(({ item }) => item < first), ballast]);
  const isSafeWeight = (weight: number): boolean =>
    isSafe(checkLoading(appendItems(flight, [createBallastItem(flight, first, location, weight)]), merged));
  return isSafeWeight(total) ? bisect(total, Math.ceil(minWeight) - 1, isSafeWeight) : undefined;
}

/** `limits` are those in the conflict. Returns undefined if ballast on no single slot was found to resolve it. */
export async function adviseBallast(
  flight: Flight,
  limits: ConstraintLabel[],
  deadline: Deadline,
  parameters: SolverParameters,
): Promise<Conflict["ballast"]> {
  const { slotCount, minImprovement } = parameters.ballastAdvice;
  let best: Conflict["ballast"];
  for (const location of listBallastLocations(flight, limits, slotCount)) {
    const capacity = Math.min(location.slot.maxWeight, location.uldType?.maxWeight ?? Infinity);
    while (!deadline.hasPassed()) {
      const maxWeight = Math.floor(Math.min(capacity, best ? best.weight * (1 - minImprovement) : Infinity));
      const weight = await findBallastWeight(flight, location, maxWeight, deadline, parameters);
      if (weight === undefined) {
        break;
      }
      best = { weight, position: location.slot.id };
    }
  }
  return best;
}
