// Applies every rule to one leg. The solver calls this for each candidate plan, so it uses plain loops.

import type { Diagnostic } from "../domain/diagnostics/diagnostic.ts";
import type { Flight, Item } from "../domain/flight.ts";
import { groupBy } from "../domain/group-by.ts";
import type { Check } from "../domain/plan.ts";
import { createSubject, createViolation } from "./checks.ts";
import { canFit, findViolatedFitRules } from "./fit.ts";
import type { PlacedLoad } from "./leg-load.ts";
import { RULES, type RuleKind } from "./rules/index.ts";
import type { CheckRule, LoadedLeg } from "./rules/rule.ts";

/** The cast makes a limit kind without a rule a compile error. */
const RULE_BY_KIND = Object.fromEntries(RULES.map((rule) => [rule.kind, rule])) as Record<
  RuleKind,
  CheckRule<RuleKind>
>;

const ITEM_RULES = RULES.filter((rule) => rule.checkItem);
const AIRCRAFT_CHECKS = RULES.flatMap((rule) => rule.checkAircraft ?? []);
const SLOT_CHECKS = RULES.flatMap((rule) => rule.checkSlot ?? []);
const LOAD_CHECKS = RULES.flatMap((rule) => rule.checkLoad ?? []);
const DIAGNOSTIC_SOURCES = [
  ...RULES.flatMap((rule) => rule.reportWarnings ?? []),
  ...RULES.flatMap((rule) => rule.reportUnchecked ?? []),
];

/** Appends the results of `mapEntry` to `results`. Several times faster than `flatMap`. */
function collectResults<Entry, Result>(
  entries: Iterable<Entry>,
  mapEntry: (entry: Entry) => Result[],
  results: Result[] = [],
): Result[] {
  for (const entry of entries) {
    for (const result of mapEntry(entry)) {
      results.push(result);
    }
  }
  return results;
}

/** Reports only the first violation, because the others are its consequences. */
function checkItem(leg: LoadedLeg, item: Item): Check[] {
  for (const rule of ITEM_RULES) {
    const violationText = rule.checkItem?.(leg, item);
    if (violationText) {
      const positions = leg.aboard.byItem[item.index]?.map((load) => load.slot.id);
      const subject = { id: item.id, kind: rule.kind, positions, items: [item.id] };
      return [createViolation(subject, `${item.id} ${violationText}.`)];
    }
  }
  return [];
}

/** Skips rules with `checkSlot`, which have already reported the violation with its values. */
function checkFit(flight: Flight, load: PlacedLoad): Check[] {
  const { item, slot } = load;
  return (canFit(flight, item, slot) ? [] : findViolatedFitRules(flight, item, slot))
    .filter((rule) => !rule.checkSlot)
    .map(({ kind, fit }) =>
      createViolation(createSubject(slot.id, kind, [load]), fit.explain(flight, item, slot)),
    );
}

export function checkRules(leg: LoadedLeg): Check[] {
  const { flight, aboard } = leg;
  const { limits } = flight.aircraft;
  const checks = collectResults(flight.items, (item) => checkItem(leg, item));
  collectResults(AIRCRAFT_CHECKS, (check) => check(leg), checks);
  collectResults(limits, (limit) => RULE_BY_KIND[limit.kind].checkLimit?.(leg, limit) ?? [], checks);
  // A hold and its copies for oversize loads are checked as one hold.
  for (const loads of groupBy(aboard.loads, ({ slot }) => (slot.kind === "hold" ? slot.id : slot)).values()) {
    collectResults(SLOT_CHECKS, (check) => check(leg, loads[0].slot, loads), checks);
    collectResults(loads, (load) => checkFit(flight, load), checks);
  }
  return collectResults(LOAD_CHECKS, (check) => check(leg), checks);
}

export function collectDiagnostics(leg: LoadedLeg): Diagnostic[] {
  return collectResults(DIAGNOSTIC_SOURCES, (report) => report(leg));
}
