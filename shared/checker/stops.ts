// The ground operations before and after each leg.

import { createDiagnostic, type Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import type { Flight, Item } from "../domain/flight.ts";
import type { GroundOrder, Plan, PlanLeg } from "../domain/plan.ts";
import { buildGroundOrder, type GroundPhase, listGroundCases } from "./ground-order.ts";
import { formatLoadPositions, hasSameAllocation, type LegLoad, type PlacedLoad } from "./leg-load.ts";

export type GroundOperations = Pick<PlanLeg, "rehandled" | "loading" | "unloading">;

/** A load is handled at a stop unless it is also aboard on `adjacentLeg` and is not rehandled. */
function createMovePredicate(adjacentLeg?: LegLoad, rehandled?: Set<Item>): (load: PlacedLoad) => boolean {
  return ({ item }) => !adjacentLeg?.byItem[item.index] || rehandled?.has(item) === true;
}

function listIds(items: Set<Item> | undefined): string[] {
  return [...(items ?? [])].map(({ id }) => id);
}

function reportTailStands(
  { legs }: Flight,
  legIndex: number,
  orders: [order: GroundOrder | undefined, operation: "load" | "unload", airport: string][],
): Diagnostic[] {
  const occupiedZoneCount = legs[legIndex].passengers.byZone.filter(({ weight }) => weight > 0).length;
  const cabinZoneCount = occupiedZoneCount > 1 ? occupiedZoneCount : undefined;
  return orders
    .filter(([order]) => order?.tailStand)
    .map(([, operation, airport]) =>
      createDiagnostic("ground.tailStandRequired", { operation, airport, cabinZoneCount }, { legIndex }),
    );
}

/** Without this warning, the ramp would assume that load already aboard keeps its position. */
function reportRequiredMoves({ items }: Flight, arrivalLoad: LegLoad, departure: LegLoad): Diagnostic[] {
  return items.flatMap(({ id, index }) => {
    const [before, after] = [arrivalLoad.byItem[index], departure.byItem[index]];
    return before && after && !hasSameAllocation(before, after)
      ? createDiagnostic(
          "aboard.moveRequired",
          { fromPositions: formatLoadPositions(before), toPositions: formatLoadPositions(after) },
          { legIndex: 0, itemIds: [id] },
        )
      : [];
  });
}

/** `rehandled` has the items rehandled at the stop before each leg. `arrivalLoad` is aboard before the first leg. */
export function planStops(
  flight: Flight,
  route: LegLoad[],
  rehandled: Set<Item>[],
  arrivalLoad: LegLoad | undefined,
): { arrival: Plan["arrival"]; legs: { operations: GroundOperations; diagnostics: Diagnostic[] }[] } {
  // The inbound flight's fuel is unknown, so the ground cases for loading are used.
  const arrival = arrivalLoad && {
    rehandled: listIds(rehandled[0]),
    unloading: buildGroundOrder(
      flight,
      listGroundCases(flight, 0, "loading"),
      "unloading",
      arrivalLoad.loads,
      createMovePredicate(route[0], rehandled[0]),
    ),
  };
  const legs = route.map(({ loads }, legIndex) => {
    const { from, to } = flight.legs[legIndex];
    const planPhase = (phase: GroundPhase, adjacentLeg?: LegLoad, items?: Set<Item>): GroundOrder => {
      const cases = listGroundCases(flight, legIndex, phase);
      return buildGroundOrder(flight, cases, phase, loads, createMovePredicate(adjacentLeg, items));
    };
    const loading = planPhase("loading", route[legIndex - 1] ?? arrivalLoad, rehandled[legIndex]);
    const unloading = planPhase("unloading", route[legIndex + 1], rehandled[legIndex + 1]);
    const moves = legIndex === 0 && arrivalLoad ? reportRequiredMoves(flight, arrivalLoad, route[0]) : [];
    const warnings = reportTailStands(flight, legIndex, [
      [legIndex === 0 ? arrival?.unloading : undefined, "unload", from],
      [loading, "load", from],
      [unloading, "unload", to],
    ]);
    const operations = { rehandled: listIds(rehandled[legIndex + 1]), loading, unloading };
    return { operations, diagnostics: [...moves, ...warnings] };
  });
  return { arrival, legs };
}
