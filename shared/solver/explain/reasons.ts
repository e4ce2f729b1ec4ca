// Explains why each item is left behind. A reason reports only the result of adding the item to the final plan.

import { formatLegName, formatRounded, formatShortList, formatWithUnit } from "../../checker/format.ts";
import { BULK, type Flight, type Item } from "../../domain/flight.ts";
import type { Plan } from "../../domain/plan.ts";
import { sumBy } from "../../domain/sum.ts";
import { isAtMost } from "../../domain/tables.ts";
import { OVERLAP_LABEL } from "../model/constraints/overlap.ts";
import { toLoading } from "../model/index.ts";
import type { ItemRank } from "../model/priority.ts";
import { compareByRank, isMandatory } from "../model/priority.ts";
import type { Assignment, ConstraintLabel, LoadProblem } from "../model/problem.ts";
import { NO_UNIT } from "../score/assignment-state.ts";
import type { Scorer } from "../score/index.ts";
import type { FlightSolver } from "../stage/flight-solver.ts";
import { LotInserter } from "../stage/top-up.ts";
import { explainNoSlot, getSlotKind } from "./no-slot.ts";
import { explainPartShipment } from "./part-shipment.ts";

/** The load that occupies or overlaps `slot`. */
interface BlockingLoad {
  slot: number;
  units: number[];
  items: Item[];
  rank: ItemRank;
}

interface ReasonContext {
  flight: Flight;
  problem: LoadProblem;
  topUp: LotInserter;
  /** Load weight of each leg in the final plan. */
  loads: number[];
  /** Computed lazily. */
  blockersByLeg: BlockingLoad[][];
}

/** Replaces the checker's reason in each `leftBehind` entry with a more specific one, where available. */
export function addLeftBehindReasons(
  { flight, problem, settings }: FlightSolver,
  assignment: Assignment,
  leftBehind: Plan["leftBehind"],
): Plan["leftBehind"] {
  if (leftBehind.length === 0) {
    return leftBehind;
  }
  const items = new Map(flight.items.map((item) => [item.id, item]));
  const topUp = new LotInserter(problem, settings.finalDeadline, settings.parameters);
  topUp.scorer.adopt(assignment);
  const loads = flight.legs.map((_, leg) => topUp.scorer.balance.getLoad(leg));
  const context: ReasonContext = { flight, problem, topUp, loads, blockersByLeg: [] };
  return leftBehind.map((entry) => {
    const item = items.get(entry.id);
    if (!item || item.offloaded || (item.type !== BULK && !item.uldType)) {
      return entry;
    }
    return { ...entry, reason: findReason(item, entry.pieces ?? item.pieces) };
  });

  function findReason(item: Item, leftBehindCount: number): string {
    if (settings.finalDeadline.hasPassed()) {
      return "No position was found for it within the time limit.";
    }
    if (leftBehindCount < item.pieces) {
      return explainPartShipment(flight, toLoading(problem, assignment), item, leftBehindCount);
    }
    if (problem.unitsByItem[item.index].length === 0) {
      return explainNoSlot(flight, item);
    }
    return item.ballast
      ? "It is ballast, and the plan does not need it."
      : (explainOverweight(context, item) ?? explainViolations(context, item));
  }
}

/** An aircraft weight limit is more informative than a position or zone limit, so it is tested first. */
function explainOverweight({ flight, problem, loads }: ReasonContext, item: Item): string | undefined {
  for (let leg = item.firstLeg; leg <= item.lastLeg; leg++) {
    const [tightest] = problem.legs[leg].loadBounds.toSorted((a, b) => a.max - b.max);
    const load = loads[leg];
    if (tightest && !isAtMost(load + item.trafficWeight, tightest.max)) {
      const [weight, margin] = [item.weight, Math.max(tightest.max - load, 0)].map((amount) =>
        formatWithUnit(amount, flight.units.weight, load + item.trafficWeight - tightest.max),
      );
      return `It weighs ${weight}, and the planned load${formatLegSuffix(flight, leg)} leaves ${margin} under ${tightest.rule.name}.`;
    }
  }
  return undefined;
}

function explainViolations(context: ReasonContext, item: Item): string {
  const { flight, problem, topUp } = context;
  const [unit, ...otherUnits] = problem.unitsByItem[item.index];
  for (let leg = item.firstLeg; leg <= item.lastLeg && otherUnits.length === 0; leg++) {
    const slots = topUp.listFreeSlots(unit, leg);
    if (slots.length === 0) {
      return explainNoFreeSlot(context, item, unit, leg);
    }
    const violations = listViolationsBySlot(topUp.scorer, unit, leg, slots);
    if (violations.length === slots.length) {
      const namesBySlot = violations.map(listLimitNames);
      const commonNames = namesBySlot[0].filter((name) => namesBySlot.every((names) => names.includes(name)));
      const ids = formatShortList(new Set(slots.map((slot) => flight.aircraft.slots[slot].id)));
      const location = `${item.type === BULK ? "in" : "on"} any ${getSlotKind(item)} that is available to it (${ids})`;
      const isCapacity = (rule: ConstraintLabel): boolean =>
        rule.isSlotLimit === true && rule !== OVERLAP_LABEL;
      if (item.type === BULK && violations.every((rules) => rules.some(isCapacity))) {
        return `Every hold that can take it (${ids}) is too full for it${formatLegSuffix(flight, leg)}, by weight or by volume.`;
      }
      const advice = formatAdvice(item, violations.flat());
      if (violations.every((rules) => formatAdvice(item, rules))) {
        const names = listLimitNames(violations.flat().filter((rule) => rule.advice?.item === item.id));
        return `It is too dense for ${summariseLimits(names)} ${location}.${advice}`;
      }
      const allNames = formatShortList(new Set(namesBySlot.flat()));
      const limits = commonNames.length > 0 ? summariseLimits(commonNames) : `one of ${allNames}`;
      return `With the planned load${formatLegSuffix(flight, leg)}, adding it ${location} would violate ${limits}.${advice}`;
    }
  }
  topUp.tryLoading(item.index);
  topUp.scorer.score();
  const violations = topUp.scorer.listViolations().map(({ rule }) => rule);
  topUp.scorer.state.rollBack();
  if (violations.length > 0) {
    return `With the planned load, adding all of its pieces would violate ${summariseLimits(listLimitNames(violations))}.${formatAdvice(item, violations)}`;
  }
  return flight.options.objective
    ? "It would fit, but the flight's objective ranks its balance penalty above its value."
    : "With the planned load, adding it would marginally exceed a limit.";
}

/** The slots blocked only by optional load, lowest-ranked load first. */
function findBlockingLoads({ flight, problem, topUp }: ReasonContext, leg: number): BlockingLoad[] {
  const blockers = problem.excludes.flatMap((excludes, slot) => {
    const units = [slot, ...excludes]
      .map((usedSlot) => topUp.scorer.state.getOccupant(usedSlot, leg))
      .filter((other) => other !== NO_UNIT);
    const items = units.map((other) => flight.items[problem.loadUnits[other].item]).sort(compareByRank);
    if (items.length === 0 || items.some(isMandatory)) {
      return [];
    }
    const value = sumBy(items, (other) => other.value);
    return [{ slot, units, items, rank: { priority: items[0].priority, value } }];
  });
  return blockers.sort((a, b) => compareByRank(b.rank, a.rank));
}

/** Names the lowest-ranked load that blocks `item`, and the limits that prevent an exchange. */
function explainNoFreeSlot(context: ReasonContext, item: Item, unit: number, leg: number): string {
  const { flight, problem, topUp } = context;
  const { state } = topUp.scorer;
  const prefix = `Every position that can take it is in use or overlapped${formatLegSuffix(flight, leg)}`;
  const choices = new Set(problem.loadUnits[unit].choices[leg]);
  context.blockersByLeg[leg] ??= findBlockingLoads(context, leg);
  const lowest = context.blockersByLeg[leg].find(({ slot }) => choices.has(slot));
  if (!lowest) {
    return `${prefix}, by load that must fly.`;
  }
  const blockerLabel = `${formatShortList(lowest.items.map(({ id }) => id))} (${formatRank(lowest.rank)})`;
  if (compareByRank(lowest.rank, item) <= 0) {
    return `${prefix}, by load that ranks at least as high: the lowest is ${blockerLabel}, against its own ${formatRank(item)}.`;
  }
  for (const other of lowest.units) {
    state.assign(other, leg, state.offSlot);
  }
  const violations = listLimitNames(listViolationsBySlot(topUp.scorer, unit, leg, [lowest.slot]).flat());
  return violations.length > 0
    ? `${prefix}, and replacing ${blockerLabel} would violate ${summariseLimits(violations)}.`
    : `${prefix}. The lowest-ranked blocking load is ${blockerLabel}. The search found no better plan with the two exchanged.`;
}

/**
 * The rules violated on `leg` with `unit` on each of `slots`, up to the first slot without a violation. Uncommitted
 * changes count for the first slot, and are then rolled back.
 */
function listViolationsBySlot(
  scorer: Scorer,
  unit: number,
  leg: number,
  slots: number[],
): ConstraintLabel[][] {
  const rulesBySlot: ConstraintLabel[][] = [];
  for (const slot of slots) {
    scorer.state.assign(unit, leg, slot);
    scorer.score();
    const violations = scorer.trial.violation > 0 ? scorer.listViolations() : [];
    scorer.state.rollBack();
    const rules = violations.filter((violation) => violation.leg === leg).map(({ rule }) => rule);
    if (rules.length === 0) {
      break;
    }
    rulesBySlot.push(rules);
  }
  return rulesBySlot;
}

/** Distinct rule names, with table ranges last. */
function listLimitNames(rules: ConstraintLabel[]): string[] {
  const ordered = rules.toSorted((a, b) => Number(a.isTableRange ?? false) - Number(b.isTableRange ?? false));
  return [...new Set(ordered.map(({ name }) => name))];
}

function formatAdvice(item: Item, rules: ConstraintLabel[]): string {
  const advice = rules.find((rule) => rule.advice?.item === item.id)?.advice;
  return advice ? ` ${advice.text}` : "";
}

/** One item can violate many limits at once, so with more than two only the first is named. */
function summariseLimits(names: string[]): string {
  return names.length > 2 ? `${names[0]} and ${names.length - 1} other limits` : formatShortList(names);
}

function formatRank({ priority, value }: ItemRank): string {
  return `${priority === undefined ? "" : `priority ${priority}, `}value ${formatRounded(value)}`;
}

function formatLegSuffix(flight: Flight, leg: number): string {
  return flight.legs.length > 1 ? ` on ${formatLegName(flight, leg)}` : "";
}
