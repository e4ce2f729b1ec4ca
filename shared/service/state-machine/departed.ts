// A departed leg is immutable. The remaining legs are planned as a separate flight with the transit load aboard, and
// the departed legs of the last plan are then prepended.

import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { Item } from "../../domain/flight.ts";
import type { FlightFile, FlightFileItem } from "../../domain/flight-file.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { ParsedFlight } from "../../domain/parse.ts";
import type { Placement, Plan, PlanLeg } from "../../domain/plan.ts";
import {
  type FactDifference,
  isPresenceDifference,
  selectReportedDifferences,
} from "../../store/discrepancies.ts";
import type { InputPlacement } from "../../store/inputs.ts";
import type { MachineState } from "./commands.ts";
import { compareFacts, type FlightFacts, isAdvisory } from "./differences.ts";
import {
  arePlacementsEqual,
  countPieces,
  indexById,
  isJsonEqual,
  omitUndefined,
  resizeItem,
  toPositionField,
} from "./flight-files.ts";

export function listDepartedLegs({ record, previous }: MachineState): PlanLeg[] {
  const departedCount = record?.departed.length ?? 0;
  if (departedCount > 0 && !previous) {
    throw new Error(
      "The last edition of a flight with a departed leg is missing from the bucket. Restore it.",
    );
  }
  return previous?.plan.legs.slice(0, departedCount) ?? [];
}

const MAX_ERROR_COUNT = 50;

/** Returns an error for each change that `input` would make to a departed leg. */
export function validateDepartedLegs(
  departed: PlanLeg[],
  current: FlightFacts,
  input: FlightFacts,
  placements: InputPlacement[][] | undefined,
): Diagnostic[] {
  const departedCount = departed.length;
  if (input.parsed.file.legs.length === departedCount && current.parsed.file.legs.length > departedCount) {
    return [createDiagnostic("departedLeg.noLegRemaining", {}, { path: ["legs"] })];
  }
  const departedIds = new Set(departed.flatMap((leg) => leg.placements.map(({ id }) => id)));
  const [before, after] = [current, input].map(({ parsed }) =>
    indexById(parsed.flight.items.filter((item) => !item.offloaded)),
  );
  const hasBoarded = (item: Item | undefined): boolean => item !== undefined && item.firstLeg < departedCount;
  const isDepartedLegAffected = ({ item: id, leg: legIndex, field }: FactDifference): boolean => {
    if (legIndex !== undefined) {
      return legIndex < departedCount;
    }
    if (id === undefined) {
      return true;
    }
    if (!departedIds.has(id)) {
      return hasBoarded(after.get(id)) && !hasBoarded(before.get(id));
    }
    // Load that is still aboard may change its destination.
    const [oldLastLeg, newLastLeg] = [before, after].map((items) => items.get(id)?.lastLeg ?? -1);
    return field !== "to" || oldLastLeg < departedCount || newLastLeg < departedCount - 1;
  };
  const differences = compareFacts(current, input).filter(
    (fact) => !isAdvisory(fact) && isDepartedLegAffected(fact),
  );
  const errors = selectReportedDifferences(differences).map(createDepartedLegError);
  if (errors.length > MAX_ERROR_COUNT) {
    const overflowError = createDiagnostic("input.tooManyErrors", { maxErrorCount: MAX_ERROR_COUNT });
    return [...errors.slice(0, MAX_ERROR_COUNT), overflowError];
  }
  if (errors.length > 0 || !placements) {
    return errors;
  }
  const legIndex = departed.findIndex((leg, index) => !arePlacementsEqual(leg.placements, placements[index]));
  return legIndex < 0 ? [] : [createDiagnostic("departedLeg.placementsChanged", {}, { legIndex })];
}

function createDepartedLegError(difference: FactDifference): Diagnostic {
  const { item, leg: legIndex, field } = difference;
  const { currentValue: expected = "none", inputValue: received = "none" } = difference;
  const subject = { itemIds: item === undefined ? undefined : [item], legIndex };
  if (isPresenceDifference(difference)) {
    return difference.inputValue === undefined
      ? createDiagnostic("departedLeg.itemRemoved", { weight: expected }, subject)
      : createDiagnostic("departedLeg.itemAdded", { weight: received }, subject);
  }
  const legNumber = legIndex === undefined ? undefined : legIndex + 1;
  return createDiagnostic("departedLeg.fieldChanged", { field, legNumber, expected, received }, subject);
}

/** The remaining legs, with the transit load as `aboard`. */
export function buildRemainingFlight({ file, flight }: ParsedFlight, departed: PlanLeg[]): FlightFile {
  const departedCount = departed.length;
  const arrivalsById = groupBy(departed[departedCount - 1].placements, ({ id }) => id);
  const items = indexById(flight.items);
  const load = file.load.flatMap((entry) => {
    const { type, firstLeg, lastLeg } = items.get(entry.id) as Item;
    const placements = arrivalsById.get(entry.id);
    if (firstLeg >= departedCount) {
      return entry;
    }
    const isInTransit = placements && lastLeg >= departedCount;
    return isInTransit ? toTransitItem({ ...entry, type }, placements, departedCount - firstLeg) : [];
  });
  const ids = new Set(load.map(({ id }) => id));
  return omitUndefined({
    ...file,
    legs: file.legs.slice(departedCount),
    load: load.map((item) => (item.nextTo && !ids.has(item.nextTo) ? { ...item, nextTo: undefined } : item)),
  });
}

/** All transit load must continue, including ballast and the loaded pieces of a part shipment. */
function toTransitItem(
  entry: FlightFileItem,
  placements: Placement[],
  flownLegCount: number,
): FlightFileItem {
  const { from: _, ballast, minPieces, position, ...item } = entry;
  const pieces = countPieces(placements, item.pieces ?? 1);
  return {
    ...item,
    ...(pieces < (item.pieces ?? 1) && resizeItem(item, pieces)),
    ...(item.floating ? { mustFly: true } : { aboard: toPositionField(placements) }),
    position: Array.isArray(position) ? position.slice(flownLegCount) : position,
  };
}

/** Replaces the first legs of `plan` with the `departed` legs. Only the remaining legs determine the status. */
export function restoreDepartedLegs(plan: Plan, departed: PlanLeg[]): Plan {
  const departedCount = departed.length;
  if (departedCount === 0) {
    return plan;
  }
  const remainingLegs = plan.legs.slice(departedCount);
  const isSafe = remainingLegs.every((leg) => leg.checks.every((check) => check.ok));
  const lastDeparted = updateUnloading(departed[departedCount - 1], plan.legs[departedCount - 1]);
  const legs = [...departed.with(-1, lastDeparted), ...remainingLegs];
  return { ...plan, status: isSafe ? "feasible" : "violated", legs };
}

/** The unloading at the next stop has not happened yet, and depends on the following leg. */
function updateUnloading(leg: PlanLeg, { unloading, rehandled }: PlanLeg): PlanLeg {
  const [before, after] = [leg.unloading, unloading].map(({ steps, tailStand }) => [
    steps.map(({ id, position }) => [id, position]),
    tailStand,
  ]);
  return isJsonEqual(before, after) ? leg : { ...leg, unloading, rehandled };
}
