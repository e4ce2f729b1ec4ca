import { checkLoading } from "../checker/index.ts";
import { buildDiagnosticFields } from "../checker/plan-diagnostics.ts";
import { STATES } from "../domain/aircraft.ts";
import { createDiagnostic } from "../domain/diagnostics/diagnostic.ts";
import { isNotChecked, mergeDiagnostics } from "../domain/diagnostics/format.ts";
import { convertPlanWarnings } from "../domain/diagnostics/stored-messages.ts";
import type { Flight } from "../domain/flight.ts";
import { buildLoadingFromPlan } from "../domain/loading.ts";
import { isSafe, type Plan, type PlanLeg, planSchema } from "../domain/plan.ts";
import { createPartError } from "./content.ts";

/** The relative error caused by summing in a different order. */
const RELATIVE_TOLERANCE = 1e-9;

/**
 * A caller's plan may have been edited, or may predate a change to the flight. Its placements are therefore checked
 * again, and the recomputed values replace its own.
 */
export function recheckPlan(flight: Flight, plan: Plan): Plan {
  if (!planSchema.safeParse(plan).success) {
    throw createPartError("plan", createDiagnostic("plan.invalid"));
  }
  if (!isSafe(plan)) {
    throw createPartError(
      "plan",
      createDiagnostic("plan.notSafe", { status: plan.status }, { path: ["status"] }),
    );
  }
  const loading = plan.legs.length === flight.legs.length ? buildLoadingFromPlan(flight, plan) : undefined;
  const checkedPlan = loading && checkLoading(flight, loading);
  if (!checkedPlan || !isSafe(checkedPlan) || !arePlansConsistent(checkedPlan, plan)) {
    throw createPartError("plan", createDiagnostic("plan.flightMismatch"));
  }
  // The check has its own list of unchecked limits, and an edited plan must not replace one of its diagnostics.
  const checkedIds = new Set(checkedPlan.diagnostics?.map(({ id }) => id));
  const diagnostics = mergeDiagnostics(
    checkedPlan.diagnostics ?? [],
    plan.diagnostics?.filter((diagnostic) => !isNotChecked(diagnostic) && !checkedIds.has(diagnostic.id)) ??
      [],
    convertPlanWarnings(plan, checkedPlan),
  );
  // The caller may have omitted the previous plan from this call.
  const { changes, removedFrom } = checkedPlan.changes ? checkedPlan : plan;
  const reasons = new Map(plan.leftBehind.map(({ id, reason }) => [id, reason]));
  const leftBehind = checkedPlan.leftBehind.map((entry) => ({
    ...entry,
    reason: reasons.get(entry.id) ?? entry.reason,
  }));
  const diagnosticFields = buildDiagnosticFields(diagnostics);
  return { ...checkedPlan, status: plan.status, changes, removedFrom, leftBehind, ...diagnosticFields };
}

function arePlansConsistent(checkedPlan: Plan, inputPlan: Plan): boolean {
  return (
    buildComparisonKey(checkedPlan) === buildComparisonKey(inputPlan) &&
    JSON.stringify(inputPlan.unnamedItems ?? checkedPlan.unnamedItems) ===
      JSON.stringify(checkedPlan.unnamedItems) &&
    checkedPlan.legs.every((leg, index) => hasSameStates(leg, inputPlan.legs[index]))
  );
}

function buildComparisonKey(plan: Plan): string {
  const route = plan.legs.map((leg) => [leg.from, leg.to]);
  const leftBehind = plan.leftBehind.map((item) => item.id).sort();
  return JSON.stringify([plan.flight, plan.date, plan.aircraft, route, leftBehind]);
}

function hasSameStates(first: PlanLeg, second: PlanLeg): boolean {
  const isClose = (a: number, b: number): boolean =>
    Math.abs(a - b) <= RELATIVE_TOLERANCE * Math.max(1, Math.abs(a));
  return STATES.every(
    (state) =>
      isClose(first.states[state].weight, second.states[state].weight) &&
      isClose(first.states[state].arm, second.states[state].arm),
  );
}
