import type { Plan } from "../domain/plan.ts";
import { sum } from "../domain/sum.ts";

/**
 * Counts undesirable conditions that violate no limit: ground operations that need a tail stand, legs with an in-flight
 * CG excursion, and protruding loads.
 */
export function countCautions({ legs, arrival }: Pick<Plan, "legs" | "arrival">): number {
  const orders = [arrival?.unloading, ...legs.flatMap((leg) => [leg.loading, leg.unloading])];
  const legCounts = legs.map(({ cgExcursion, protruding = [] }) => (cgExcursion ? 1 : 0) + protruding.length);
  return orders.filter((order) => order?.tailStand).length + sum(legCounts);
}
