// The costs of a plan. Costs are not limits; the solver minimises their sum.

import type { Flight, Item } from "../../domain/flight.ts";
import type { Plan, PlanLeg } from "../../domain/plan.ts";
import { sum } from "../../domain/sum.ts";
import type { LegLoad } from "../leg-load.ts";
import { listMovedItems } from "./moves.ts";
import { findOutOfOrderLoads } from "./stops.ts";
import { computeTrimCost } from "./trim.ts";

/** `rehandled` has the items rehandled at the stop before each leg. */
export function computeCosts(
  flight: Flight,
  route: LegLoad[],
  legs: PlanLeg[],
  rehandled: Set<Item>[],
): Plan["costs"] {
  const outOfOrderCount = sum(route.map((arrival, index) => findOutOfOrderLoads(arrival, index).size));
  return {
    trim: sum(legs.map((leg, index) => computeTrimCost(flight, flight.legs[index], leg))),
    rehandling: flight.rehandlingCost * sum(rehandled.map((items) => items.size)),
    unloadOrder: flight.unloadOrderCost * outOfOrderCount,
    moves: flight.moveCost * listMovedItems(flight, route).length,
  };
}
