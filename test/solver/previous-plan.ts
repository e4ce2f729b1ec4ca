import { checkLoading } from "../../shared/checker/index.ts";
import type { Flight } from "../../shared/domain/flight.ts";
import { applyPreviousPlan } from "../../shared/domain/previous/index.ts";
import { enumerateLoadings } from "../support/loadings.ts";
import { SeededRandom } from "../support/random/seeded-random.ts";

/**
 * Adds a previous plan for every third seed. It is an arbitrary loading, so it may violate limits and pins, and may
 * omit an item.
 */
export function addRandomPreviousPlan(flight: Flight, seed: number): Flight {
  if (seed % 3 > 0) {
    return flight;
  }
  const random = new SeededRandom(seed);
  const plan = checkLoading(flight, random.pick([...enumerateLoadings(flight)]));
  const leftBehind = plan.leftBehind.filter(({ pieces }) => pieces !== undefined || random.nextBoolean(50));
  return applyPreviousPlan({ ...flight, moveCost: random.pick([130, 130, 10]) }, { ...plan, leftBehind });
}
