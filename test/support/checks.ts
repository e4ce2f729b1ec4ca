import { checkPinnedLoading } from "../../shared/checker/index.ts";
import { isNotChecked } from "../../shared/domain/diagnostics/format.ts";
import type { Check, Plan } from "../../shared/domain/plan.ts";
import { createFlight, type FlightFields } from "./factories.ts";

/** The checker's plan of a small flight whose items have positions. */
export function checkFields(fields: FlightFields): Plan {
  return checkPinnedLoading(createFlight(fields));
}

export function listViolatedChecks(plan: Plan): Check[] {
  return plan.legs.flatMap((leg) => leg.checks.filter((check) => !check.ok));
}

/** Each violated check as `kind id`. */
export function listViolationLabels(plan: Plan): string[] {
  return listViolatedChecks(plan).map((check) => `${check.kind} ${check.id}`);
}

export function findCheck(plan: Plan, id: string, legIndex = 0): Check | undefined {
  return plan.legs[legIndex].checks.find((check) => check.id === id);
}

export function listNotChecked({ diagnostics = [] }) {
  return diagnostics.filter(isNotChecked);
}

/** The plan's diagnostics, other than unchecked limits. */
export function listWarnings({ diagnostics = [] }) {
  return diagnostics.filter((diagnostic) => !isNotChecked(diagnostic));
}
