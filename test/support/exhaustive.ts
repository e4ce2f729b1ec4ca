// A test oracle for small flights: runs the checker on every loading, independently of the solver.

import { countCautions } from "../../shared/checker/cautions.ts";
import { canFit } from "../../shared/checker/fit.ts";
import { checkLoading } from "../../shared/checker/index.ts";
import type { Flight, Item, Loading } from "../../shared/domain/flight.ts";
import type { Check, Conflict, Plan, PlanLeg } from "../../shared/domain/plan.ts";
import { listViolatedChecks } from "./checks.ts";
import { enumerateLoadings } from "./loadings.ts";

interface ObjectiveValues {
  /** The loaded value of each priority class, highest class first. */
  values: number[];
  /** The weight of the loaded ballast. */
  ballast: number;
  /** Tail stands, and legs with a CG excursion. */
  cautions: number;
  cost: number;
  /** Σ over legs of the zero-fuel CG's distance from the centre line. */
  lateral: number;
  /** The sum of the four tidiness counts over all legs. */
  tidiness: number;
  /** The weighted objective, if the flight sets `options.objective`. */
  equation?: number;
}

export interface LoadingOutcome extends ObjectiveValues {
  loading: Loading;
  leftBehind: string[];
  /** The ids of the items that moved since the previous plan, comma-separated. */
  moved: string;
  violations: Check[];
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function getPriorityClass(item: Item): number {
  return item.priority ?? Number.MAX_SAFE_INTEGER;
}

function computeMomentPenalty({ states, target }: PlanLeg, { k1, k2 }: { k1: number; k2: number }): number {
  const { weight, arm, lateralArm } = states[target?.at ?? "zeroFuel"];
  return (weight * Math.abs(arm - (target?.arm ?? arm))) / k1 + (weight * Math.abs(lateralArm)) / k2;
}

export function evaluateLoading(
  flight: Flight,
  loading: Loading,
  plan: Plan = checkLoading(flight, loading),
): LoadingOutcome {
  const leftBehind = plan.leftBehind.map(({ id }) => id);
  const getLoadedFraction = ({ index, firstLeg, pieces }: Item): number =>
    sum(loading[firstLeg].filter(({ item }) => item === index).map((placement) => placement.pieces)) / pieces;
  const classes = [...new Set(flight.items.map(getPriorityClass))].sort((a, b) => a - b);
  const values = classes.map((rank) =>
    sum(
      flight.items
        .filter((item) => getPriorityClass(item) === rank)
        .map((item) => item.value * getLoadedFraction(item)),
    ),
  );
  const { objective } = flight.options;
  return {
    loading,
    leftBehind,
    moved: [...(plan.changes?.moved.map(({ id }) => id) ?? []), ...(plan.changes?.removed ?? [])].join(),
    violations: listViolatedChecks(plan),
    values,
    ballast: sum(
      flight.items.filter((item) => item.ballast).map((item) => item.weight * getLoadedFraction(item)),
    ),
    cautions: countCautions(plan),
    tidiness: sum(plan.legs.flatMap((leg) => Object.values(leg.tidiness ?? {}))),
    cost: sum(Object.values(plan.costs)),
    lateral: sum(plan.legs.map((leg) => Math.abs(leg.states.zeroFuel.lateralArm))),
    equation:
      objective &&
      sum(values) -
        (plan.costs.moves ?? 0) -
        sum(plan.legs.map((leg) => computeMomentPenalty(leg, objective))),
  };
}

export function evaluateAllLoadings(flight: Flight): LoadingOutcome[] {
  return Array.from(enumerateLoadings(flight), (loading) => evaluateLoading(flight, loading));
}

export function isSafeOutcome(outcome: LoadingOutcome): boolean {
  return outcome.violations.length === 0;
}

type ReportedCause = Conflict["causes"][number];

/** A slot's own limits are background constraints: they apply unless the conflict names the slot. */
function isSlotCheck(check: Check): boolean {
  return check.positions?.[0] === check.id && check.kind !== "pin";
}

function isCauseViolated(outcome: LoadingOutcome, { kind, id }: ReportedCause, limitIds: string[]): boolean {
  if (kind === "mustFly") {
    return outcome.leftBehind.includes(id);
  }
  const isOfKind = (check: Check): boolean =>
    kind === "pin" ? check.kind === "pin" : !["pin", "mustFly"].includes(check.kind);
  // A weight outside an envelope's range violates both of its lines, unless the range is a separate cause.
  const rangeId = id.replace(/\.(forward|aft)$/, ".envelope");
  const ids = limitIds.includes(rangeId) ? [id] : [id, rangeId];
  return outcome.violations.some((check) => ids.includes(check.id) && isOfKind(check));
}

/**
 * For each loading, the `causes` that it violates, ignoring every other pin, `mustFly` flag and limit. A conflict is
 * valid if every loading violates a cause, and minimal if each cause is the only violation of some loading.
 */
export function listViolatedCauses(flight: Flight, causes: ReportedCause[]): ReportedCause[][] {
  const limitIds = causes.filter(({ kind }) => kind === "limit").map(({ id }) => id);
  const loadings = enumerateLoadings(
    flight,
    (_flight, item, slot) => limitIds.includes(slot.id) || canFit(flight, item, slot),
  );
  return Array.from(loadings, (loading) => evaluateLoading(flight, loading))
    .filter((outcome) =>
      outcome.violations.every((check) => !isSlotCheck(check) || limitIds.includes(check.id)),
    )
    .map((outcome) => causes.filter((cause) => isCauseViolated(outcome, cause, limitIds)));
}
