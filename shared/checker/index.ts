// The checker verifies every plan, and computes all values in it.

import { formatDiagnostics, isNotChecked, mergeDiagnostics } from "../domain/diagnostics/format.ts";
import type { Flight, Item, Loading } from "../domain/flight.ts";
import { buildPinnedLoading } from "../domain/loading.ts";
import type { Plan } from "../domain/plan.ts";
import { compareWithPrevious } from "../domain/previous/changes.ts";
import { collectDiagnostics } from "./check-rules.ts";
import { computeCosts } from "./costs/index.ts";
import { findRehandledItems } from "./costs/stops.ts";
import { listLeftBehind } from "./left-behind.ts";
import { buildLoadedLeg, checkLeg } from "./leg.ts";
import { buildArrivalLoad, buildLegLoads } from "./leg-load.ts";
import { buildDiagnosticFields } from "./plan-diagnostics.ts";
import { planStops } from "./stops.ts";

/** Checks `loading` against all limits. Values and costs are computed even if a limit is violated. */
export function checkLoading(flight: Flight, loading: Loading): Plan {
  const route = buildLegLoads(flight, loading);
  const arrivalLoad = buildArrivalLoad(flight);
  // For the stop before each leg.
  const rehandled = route.map((departure, legIndex) => {
    const arrival = legIndex > 0 ? route[legIndex - 1] : arrivalLoad;
    return arrival ? findRehandledItems(flight, arrival, departure) : new Set<Item>();
  });
  const stops = planStops(flight, route, rehandled, arrivalLoad);
  const loadedLegs = route.map((_, index) => buildLoadedLeg(flight, route, index));
  const diagnostics = loadedLegs.map((leg) =>
    formatDiagnostics([...stops.legs[leg.index].diagnostics, ...collectDiagnostics(leg)]),
  );
  const legs = loadedLegs.map((leg, index) =>
    checkLeg(leg, stops.legs[index].operations, diagnostics[index]),
  );
  const warnings = diagnostics.flat().filter((diagnostic) => !isNotChecked(diagnostic));
  const unchecked = diagnostics.flat().filter(isNotChecked);
  const { weight, length, volume } = flight.units;
  return {
    version: 1,
    flight: flight.flight,
    date: flight.date,
    aircraft: flight.aircraft.id,
    units: volume ? { weight, length, volume } : { weight, length },
    status: legs.every((leg) => leg.checks.every((check) => check.ok)) ? "feasible" : "violated",
    ...(stops.arrival && { arrival: stops.arrival }),
    legs,
    leftBehind: listLeftBehind(flight, route),
    costs: computeCosts(flight, route, legs, rehandled),
    ...compareWithPrevious(flight, loading),
    ...buildDiagnosticFields(mergeDiagnostics(warnings, flight.diagnostics, unchecked)),
    solver: { milliseconds: 0 },
  };
}

/** Checks the items on the positions that the flight specifies. */
export function checkPinnedLoading(flight: Flight): Plan {
  return checkLoading(flight, buildPinnedLoading(flight));
}
