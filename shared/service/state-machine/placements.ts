// Converts a flight and its placements to a checked plan, or to the solver's input.

import { checkLoading } from "../../checker/index.ts";
import { buildDiagnosticFields } from "../../checker/plan-diagnostics.ts";
import type { AircraftFile } from "../../domain/aircraft-file.ts";
import { mergeDiagnostics } from "../../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../../domain/diagnostics/schema.ts";
import type { Flight, Loading } from "../../domain/flight.ts";
import type { FlightFile } from "../../domain/flight-file.ts";
import { buildLoadingFromPlan } from "../../domain/loading.ts";
import { type ParsedFlight, parseFlight } from "../../domain/parse.ts";
import { isSafe, type Plan, type PlanLeg } from "../../domain/plan.ts";
import { compareWithPrevious } from "../../domain/previous/changes.ts";
import { applyPreviousPlan, type PreviousPlan } from "../../domain/previous/index.ts";
import type { InputPlacement } from "../../store/inputs.ts";
import { buildRemainingFlight, restoreDepartedLegs } from "./departed.ts";
import { indexById, toCanonicalJson } from "./flight-files.ts";

/** The previous plan and the departed legs that a flight is planned against. */
export interface PlanHistory {
  previous?: PreviousPlan;
  departed: PlanLeg[];
}

export function parseWithDiagnostics(
  file: FlightFile,
  aircraft: AircraftFile,
  diagnostics: FormattedDiagnostic[],
): ParsedFlight {
  const parsed = parseFlight(file, aircraft);
  const merged = mergeDiagnostics(diagnostics, parsed.flight.diagnostics);
  return { ...parsed, flight: { ...parsed.flight, diagnostics: merged } };
}

/** Returns undefined if `placements` do not match the flight's legs, items and positions. */
export function checkPlacements(
  parsed: ParsedFlight,
  history: PlanHistory,
  placements: InputPlacement[][],
  reasons: Plan["leftBehind"] = [],
): Plan | undefined {
  const { flight } = parsed;
  if (placements.length !== flight.legs.length) {
    return undefined;
  }
  const { mergedFlight, loading } = resolvePlacements(flight, history.previous, placements);
  if (!loading) {
    return undefined;
  }
  const plan = restoreDepartedLegs(checkLoading(mergedFlight, loading), history.departed);
  // The checker has a reason only for offloaded items, so take the others from `reasons`.
  const offloaded = new Set(flight.items.filter((item) => item.offloaded).map(({ id }) => id));
  const reasonsById = indexById(reasons.filter(({ id }) => !offloaded.has(id)));
  const leftBehind = plan.leftBehind.map((entry) => ({
    ...entry,
    reason: (reasonsById.get(entry.id) ?? entry).reason,
  }));
  const changes = history.departed.length > 0 && compareRemainingLegs(parsed, history, placements);
  return { ...plan, leftBehind, ...changes };
}

/** Attaches the previous plan to `flight`, without pinning final legs to it, and resolves `placements`. */
function resolvePlacements(
  flight: Flight,
  previous: PreviousPlan | undefined,
  placements: InputPlacement[][],
): { mergedFlight: Flight; loading?: Loading } {
  const openLegs = flight.legs.map((leg) => ({ ...leg, final: false }));
  const merged = applyPreviousPlan({ ...flight, legs: openLegs }, previous);
  const legs = flight.legs.map(({ from, to }, legIndex) => ({ from, to, placements: placements[legIndex] }));
  return { mergedFlight: { ...merged, legs: flight.legs }, loading: buildLoadingFromPlan(merged, { legs }) };
}

/** Compares only the remaining legs, so that transit load that is unloaded early counts as removed. */
function compareRemainingLegs(
  parsed: ParsedFlight,
  { previous, departed }: PlanHistory,
  placements: InputPlacement[][],
): Pick<Plan, "changes" | "removedFrom"> {
  const remaining = parseFlight(buildRemainingFlight(parsed, departed), parsed.aircraftFile).flight;
  const { mergedFlight, loading } = resolvePlacements(remaining, previous, placements.slice(departed.length));
  const { changes, removedFrom } = loading ? compareWithPrevious(mergedFlight, loading) : {};
  const offsetLeg = <Entry extends { leg: number }>(entry: Entry): Entry => ({
    ...entry,
    leg: entry.leg + departed.length,
  });
  return {
    changes: changes && { ...changes, moved: changes.moved.map(offsetLeg) },
    removedFrom: removedFrom?.map(offsetLeg),
  };
}

/** An edition's reasons may be invalid for other data, so each is prefixed with its edition number. */
export function prefixReasonsWithEdition({ leftBehind }: Plan, edition: number): Plan["leftBehind"] {
  return leftBehind.map((entry) => {
    const prefix = /^In edition \d+: /.test(entry.reason) ? "" : `In edition ${edition}: `;
    return { ...entry, reason: prefix + entry.reason };
  });
}

/** The remaining legs, as input for the solver. */
export function prepareToSolve(parsed: ParsedFlight, { previous, departed }: PlanHistory): ParsedFlight {
  const remaining =
    departed.length > 0 ? parseFlight(buildRemainingFlight(parsed, departed), parsed.aircraftFile) : parsed;
  const flight = applyPreviousPlan({ ...remaining.flight, diagnostics: parsed.flight.diagnostics }, previous);
  return { ...remaining, flight };
}

/** Extends the solver's plan of the remaining legs to the whole route. */
export function completeRoute(
  parsed: ParsedFlight,
  history: PlanHistory,
  solvedPlan: Plan,
  previousReasons: Plan["leftBehind"] = [],
): Plan {
  if (history.departed.length === 0 || solvedPlan.legs.length === 0) {
    return solvedPlan;
  }
  const placements = [...history.departed, ...solvedPlan.legs].map((leg) => leg.placements);
  const plan = checkPlacements(parsed, history, placements, [...previousReasons, ...solvedPlan.leftBehind]);
  if (!plan) {
    const message =
      "The placements of a departed leg do not match this flight or its aircraft data, for example because a position was removed.";
    const conflict = { message, limits: [], items: [], causes: [], minimal: false };
    return { ...solvedPlan, status: "infeasible", legs: [], conflict };
  }
  return {
    ...plan,
    ...buildDiagnosticFields(addSolverDiagnostics(plan, solvedPlan, history.departed.length)),
    status: isSafe(plan) ? solvedPlan.status : plan.status,
    solver: solvedPlan.solver,
  };
}

/** Adds the diagnostics that only `solvedPlan` has. Its leg numbers start at the first remaining leg. */
function addSolverDiagnostics(plan: Plan, solvedPlan: Plan, departedCount: number): FormattedDiagnostic[] {
  const { diagnostics = [] } = plan;
  const getKey = ({ code, parameters, itemIds }: FormattedDiagnostic): string =>
    toCanonicalJson([code, parameters, itemIds]);
  const keys = new Set(diagnostics.map(getKey));
  const newDiagnostics = (solvedPlan.diagnostics ?? [])
    .filter((diagnostic) => !keys.has(getKey(diagnostic)))
    .map((diagnostic) => ({ ...diagnostic, leg: diagnostic.leg && diagnostic.leg + departedCount }));
  return [...diagnostics, ...newDiagnostics];
}

export function explainUnsafePlan(plan: Plan): string {
  if (plan.status === "timeout") {
    return "No safe plan was found within the time limit.";
  }
  if (plan.status === "infeasible") {
    return plan.conflict?.message ?? "No safe plan exists.";
  }
  const violation = plan.legs.flatMap((leg) => leg.checks).find((check) => !check.ok);
  return ["The placements violate a limit.", violation?.message].filter(Boolean).join(" ");
}
