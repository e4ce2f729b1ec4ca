import { formatShortList } from "../../checker/format.ts";
import { appendItems, compileProblem } from "../model/index.ts";
import { minBy } from "../numeric.ts";
import {
  type CapacityQuery,
  checkExtraLoad,
  createExtraItem,
  type ExtraLoad,
  listFreeRanges,
  listUsedRanges,
  setExtraWeight,
} from "./extra-load.ts";

const MAX_LISTED_LIMITS = 3;

/** Names the limits that any more weight would violate. Returns "" if the search timed out before reaching one. */
export function explainLimit(query: CapacityQuery, load: ExtraLoad): string {
  const { template, slotRanges } = query;
  const kind = template.uldType ? "position" : "hold";
  if (slotRanges.length === 0) {
    return `No ${kind} in service takes ${template.type}.`;
  }
  const usableRanges = [...listUsedRanges(load), ...listFreeRanges(query, load)];
  if (usableRanges.length === 0) {
    return `The booked load leaves no position that takes ${template.type}.`;
  }
  const namesById = mapLimitNames(query);
  const slotLimitName = `the maximum weights of the ${kind}s that are left`;
  let uncovered = usableRanges.map((index) => {
    const weight = Math.max(slotRanges[index].minWeight, load.weights[index] + 1);
    const { legs } = checkExtraLoad(query, setExtraWeight(load, index, weight));
    const slotId = query.flight.aircraft.slots[slotRanges[index].slot].id;
    const violations = legs.flatMap(({ checks }) => checks.filter(({ ok }) => !ok));
    return violations.map(({ id }) => (id === slotId ? slotLimitName : (namesById.get(id) ?? `limit ${id}`)));
  });
  // Greedy set cover: the fewest limits that block every slot.
  const names: string[] = [];
  for (uncovered = uncovered.filter((limits) => limits.length > 0); uncovered.length > 0; ) {
    const remaining = uncovered;
    const countCovered = (name: string): number => remaining.filter((limits) => limits.includes(name)).length;
    const mostCommon = minBy(remaining.flat(), (name) => -countCovered(name));
    names.push(mostCommon);
    uncovered = remaining.filter((limits) => !limits.includes(mostCommon));
  }
  const omittedCount = names.length - MAX_LISTED_LIMITS;
  const listedNames =
    omittedCount > 1 ? [...names.slice(0, MAX_LISTED_LIMITS), `${omittedCount} other limits`] : names;
  return listedNames.length > 0 ? `The capacity is limited by ${formatShortList(listedNames)}.` : "";
}

/** Limit names by check id. The maximum extra load is included, so that no constraint is dropped as redundant. */
function mapLimitNames({ flight, template, slotRanges }: CapacityQuery): Map<string, string> {
  const count = flight.items.length;
  const items = slotRanges.map(({ maxWeight }, index) => createExtraItem(template, count + index, maxWeight));
  const { legs, constraints } = compileProblem(appendItems(flight, items));
  const bounds = legs.flatMap(({ loadBounds, momentBounds }) => [...loadBounds, ...momentBounds]);
  return new Map([...bounds, ...constraints].map(({ rule }) => [rule.id, rule.name]));
}
