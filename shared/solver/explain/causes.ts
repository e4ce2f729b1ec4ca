// Lists the candidate causes of a conflict, and formats the conflict message.

import { formatLegName, formatShortList, formatSlotName, formatWithUnit } from "../../checker/format.ts";
import { checkPinnedLoading } from "../../checker/index.ts";
import type { Slot } from "../../domain/aircraft.ts";
import type { Flight } from "../../domain/flight.ts";
import type { Conflict } from "../../domain/plan.ts";
import { sumBy } from "../../domain/sum.ts";
import { compileProblem } from "../model/index.ts";
import { isMandatory } from "../model/priority.ts";
import { type ConstraintLabel, isAboard, isForbidden, type LoadProblem } from "../model/problem.ts";
import { explainNoSlot } from "./no-slot.ts";

/** A cause of kind `limit` has the label of its constraints. */
export type ConflictCause = Conflict["causes"][number] & { label?: ConstraintLabel };

function hasLimit(causes: ConflictCause[], rule: ConstraintLabel): boolean {
  return causes.some(({ label }) => label?.name === rule.name);
}

/**
 * Order: limits, items by descending weight, then table ranges. QuickXplain prefers earlier causes, so a conflict has
 * few items, and includes a table only if extending the table would resolve it.
 */
export function listCauses(flight: Flight, problem: LoadProblem): ConflictCause[] {
  // A constraint that the pins make redundant is omitted from `problem`, but may bind once the pins are dropped.
  const unpinnedItems = flight.items.map((item) => ({ ...item, pins: undefined }));
  const unpinned = compileProblem({ ...flight, items: unpinnedItems });
  const rules = [problem, unpinned].flatMap(({ legs, constraints, conflictPairs }) => [
    ...legs.flatMap((leg) => [...leg.loadBounds, ...leg.momentBounds]),
    ...constraints,
    ...conflictPairs.filter(isForbidden),
  ]);
  const labels = new Map(rules.filter(({ rule }) => !rule.isSlotLimit).map(({ rule }) => [rule.name, rule]));
  const listLimits = (isTableRange: boolean): ConflictCause[] =>
    [...labels.values()]
      .filter((label) => Boolean(label.isTableRange) === isTableRange)
      .map((label) => ({ kind: "limit", id: label.id, message: label.name, label }));
  const causes = listLimits(false);
  for (const item of flight.items.toSorted((a, b) => b.weight - a.weight)) {
    const itemLabel = `${item.id} (${formatWithUnit(item.weight, flight.units.weight)})`;
    if (item.mustFly) {
      const message = `${itemLabel} ${item.aboard ? "is already aboard, and " : ""}must fly`;
      causes.push({ kind: "mustFly", id: item.id, message });
    }
    if (item.pins) {
      const ids = item.pins.flatMap((pin) => pin ?? []).map(({ slot }) => flight.aircraft.slots[slot].id);
      const message = `${itemLabel} is pinned to ${[...new Set(ids)].join(" and ")}`;
      causes.push({ kind: "pin", id: item.id, message });
    }
  }
  return [...causes, ...listLimits(true)];
}

/** `flight` must have only the pins and `mustFly` items of the conflict. */
export function describeConflict(
  flight: Flight,
  causes: ConflictCause[],
  ballast: Conflict["ballast"],
): string {
  const list = causes.map(({ message }) => message).join("; ");
  const details = listDetails(flight, compileProblem(flight), causes);
  const hasItems = causes.some(({ kind }) => kind !== "limit");
  const slot = flight.aircraft.slots.find(({ id }) => id === ballast?.position);
  const ballastIds = flight.items.filter((item) => item.ballast && !item.offloaded).map(({ id }) => id);
  const ballastClause =
    ballastIds.length > 0 ? `, as well as the ballast on offer (${formatShortList(ballastIds)}),` : "";
  const sentences = [
    "No safe plan exists.",
    causes.length > 1 ? `These constraints conflict: ${list}.` : `This constraint cannot be met: ${list}.`,
    ...details,
    !hasItems &&
      "No selection of the offered load resolves this: check the fuel, the passengers and the aircraft's data.",
    causes.length > 1 && "Remove or change one of them.",
    ballast &&
      slot &&
      `About ${formatWithUnit(ballast.weight, flight.units.weight)} of ballast in ${formatSlotName(slot)}${ballastClause} would make a plan safe.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** Sentences that quantify the conflict, or name the positions and holds involved. */
function listDetails(flight: Flight, problem: LoadProblem, causes: ConflictCause[]): string[] {
  const items = flight.items.filter(isMandatory);
  const unplaceable = items.find((item) => problem.unitsByItem[item.index].length === 0);
  if (unplaceable) {
    return [explainNoSlot(flight, unplaceable)];
  }
  if (items.length === 0) {
    return describeExcess(flight, problem, causes).map((sentence) => `With no load: ${sentence}`);
  }
  const limits = causes.filter(({ kind }) => kind === "limit");
  if (limits.length > 0) {
    const advice = problem.constraints.flatMap(({ rule }) =>
      hasLimit(limits, rule) && items.some(({ id, pins }) => !pins && id === rule.advice?.item)
        ? (rule.advice?.text ?? [])
        : [],
    );
    return [...describeExcess(flight, problem, limits), ...new Set(advice)];
  }
  const units = items.flatMap((item) => problem.unitsByItem[item.index]);
  const slots = new Set(units.flatMap((unit) => problem.loadUnits[unit].choices.flat()));
  const names = new Set([...slots].map((slot) => formatSlotCapacity(flight, flight.aircraft.slots[slot])));
  return [`There is not enough capacity on ${formatShortList(names)}.`];
}

/** The checker's messages if every required item is pinned; otherwise the required weight against each maximum. */
function describeExcess(flight: Flight, problem: LoadProblem, limits: ConflictCause[]): string[] {
  const items = flight.items.filter(isMandatory);
  if (items.every((item) => item.pins?.every(Boolean))) {
    const checks = checkPinnedLoading(flight).legs.flatMap((leg) => leg.checks);
    const conflictChecks = checks.filter((check) => limits.some(({ id }) => id === check.id));
    return [...new Set(conflictChecks.flatMap((check) => check.message ?? []))];
  }
  const formatWeight = (amount: number): string => formatWithUnit(amount, flight.units.weight);
  return problem.legs.flatMap(({ loadBounds }, leg) => {
    const load = sumBy(items, (item) => (isAboard(item, leg) ? item.trafficWeight : 0));
    const prefix = `On ${formatLegName(flight, leg)} they weigh ${formatWeight(load)}`;
    return loadBounds
      .filter(({ rule, max }) => load > max && hasLimit(limits, rule))
      .map(({ rule, max }) => `${prefix}, and ${rule.name} allows ${formatWeight(max)}.`);
  });
}

function formatSlotCapacity({ units }: Flight, slot: Slot): string {
  if (slot.kind === "position") {
    return slot.id;
  }
  const volume =
    slot.maxVolume !== undefined && units.volume ? `, ${formatWithUnit(slot.maxVolume, units.volume)}` : "";
  return `hold ${slot.id} (${formatWithUnit(slot.maxWeight, units.weight)}${volume})`;
}
