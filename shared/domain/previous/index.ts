// Joins a flight to its previous plan, by recording the previous placements on its items.

import { createDiagnostic } from "../diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";
import type { Flight, Item, SlotAllocation } from "../flight.ts";
import { groupBy } from "../group-by.ts";
import { createAllocationResolver } from "../loading.ts";
import type { ParsedFlight } from "../parse.ts";
import { sumBy } from "../sum.ts";
import { convertWeight } from "../units.ts";
import { type PreviousItemState, pinFinalLegs } from "./final.ts";
import { matchPreviousItems, preserveGeneratedIds } from "./items.ts";
import { createPreviousPlanError, matchLegs, type PreviousPlan } from "./plan.ts";

export type { PreviousPlan };

export interface PreviousOptions {
  /** With `check`, every leg is treated as final, and an item without a position is rejected. */
  purpose?: "plan" | "check";
  /** The name of the plan's file, for error messages. */
  file?: string;
}

/** Like `applyPreviousPlan`, but first aligns the flight's generated ids with those in `plan`. */
export function joinPreviousPlan<Parsed extends ParsedFlight>(
  inputFlight: Parsed,
  plan?: PreviousPlan,
  options?: PreviousOptions,
): Parsed {
  const parsed = plan ? preserveGeneratedIds(inputFlight, plan) : inputFlight;
  return { ...parsed, flight: applyPreviousPlan(parsed.flight, plan, options) };
}

/** Must be called even without `plan`, because it also pins the items of final legs. */
export function applyPreviousPlan(flight: Flight, plan?: PreviousPlan, options?: PreviousOptions): Flight {
  const { joined, previousStates } = plan
    ? attachPreviousItems(flight, plan, options?.file)
    : { joined: flight, previousStates: new Map() };
  const isFinalLeg = flight.legs.map((leg) => leg.final || options?.purpose === "check");
  const { items, unplaced } = pinFinalLegs(joined, previousStates, isFinalLeg);
  const itemIds = [...new Set(unplaced.flat())].sort();
  if (itemIds.length === 0) {
    return { ...joined, items };
  }
  if (options?.purpose === "check") {
    const error = createDiagnostic("previous.positionMissing", {}, { path: ["load"], itemIds });
    throw createPreviousPlanError(error, options.file);
  }
  const legs = flight.legs.map((leg, index) => ({
    ...leg,
    final: leg.final && unplaced[index].length === 0,
  }));
  const warning = formatDiagnostic(createDiagnostic("final.positionsUnknown", {}, { itemIds }));
  return { ...joined, items, legs, diagnostics: [...joined.diagnostics, warning] };
}

function attachPreviousItems(
  flight: Flight,
  plan: PreviousPlan,
  file?: string,
): { joined: Flight; previousStates: Map<number, PreviousItemState> } {
  const planLegIndexes = matchLegs(flight, plan, file);
  const previousStates = new Map<number, PreviousItemState>();
  if (plan.aircraft.toLowerCase() !== flight.aircraft.id.toLowerCase()) {
    const warning = createDiagnostic("previous.otherAircraft", { aircraftId: plan.aircraft });
    const diagnostics = [...flight.diagnostics, formatDiagnostic(warning)];
    return { joined: { ...flight, diagnostics }, previousStates };
  }
  const weightFactor = convertWeight(1, plan.units.weight, flight.units.weight);
  const previousIds = matchPreviousItems(flight, plan);
  const placementsByLeg = planLegIndexes.map((planLegIndex) =>
    groupBy(plan.legs[planLegIndex]?.placements ?? [], ({ id }) => id),
  );
  const leftBehind = new Map(plan.leftBehind.map((entry) => [entry.id, entry]));
  const resolveAllocation = createAllocationResolver(flight);

  const items = flight.items.map((item): Item => {
    const id = previousIds.get(item) ?? "";
    const placements = placementsByLeg.map((placementsById) => placementsById.get(id) ?? []);
    const firstPlacements = placements.find((parts) => parts.length > 0);
    const { reason, pieces: leftBehindCount = 0 } = leftBehind.get(id) ?? {};
    const allocations = placements.map((parts) =>
      parts.flatMap((part) => resolveAllocation(item, part) ?? []),
    );
    const hasUnknownSlot = allocations.some((parts, legIndex) => parts.length < placements[legIndex].length);
    if ((!firstPlacements && !leftBehind.has(id)) || hasUnknownSlot) {
      return item;
    }
    if (!firstPlacements) {
      previousStates.set(item.index, { isCertain: true, reason });
      return { ...item, previous: { weight: item.weight, allocations } };
    }
    const loadedCount = sumBy(firstPlacements, (part) => part.pieces ?? 1);
    const totalCount = loadedCount + leftBehindCount;
    const weight = (weightFactor * sumBy(firstPlacements, (part) => part.weight) * totalCount) / loadedCount;
    const isSameCount = totalCount === item.pieces;
    const isInSingleSlot = totalCount === loadedCount && placements.every((parts) => parts.length <= 1);
    previousStates.set(item.index, { isCertain: isSameCount || isInSingleSlot, reason });
    const adjusted = isSameCount ? allocations : allocations.map((parts) => redistributePieces(parts, item));
    return { ...item, previous: { weight, allocations: adjusted } };
  });

  const matchedIds = new Set(
    items.flatMap((item) => (item.previous ? (previousIds.get(flight.items[item.index]) ?? []) : [])),
  );
  const removed = placementsByLeg.flatMap((placementsById, legIndex) =>
    [...placementsById.values()]
      .flat()
      .flatMap(({ id, position }) => (matchedIds.has(id) ? [] : { id, leg: legIndex + 1, position })),
  );
  return { joined: { ...flight, items, previous: { removed } }, previousStates };
}

/**
 * Adjusts `allocations` to a new piece count. Extra pieces go to the fullest hold, and pieces are removed from the
 * emptiest hold first.
 */
function redistributePieces(allocations: SlotAllocation[], { pieces }: Item): SlotAllocation[] {
  let remainingCount = pieces;
  const cappedAllocations = allocations
    .toSorted((a, b) => b.pieces - a.pieces)
    .map(({ slot: slotIndex, pieces: oldCount }) => {
      const newCount = Math.min(oldCount, remainingCount);
      remainingCount -= newCount;
      return { slot: slotIndex, pieces: newCount };
    });
  if (cappedAllocations.length > 0) {
    cappedAllocations[0].pieces += remainingCount;
  }
  return cappedAllocations.filter((allocation) => allocation.pieces > 0).sort((a, b) => a.slot - b.slot);
}
