// Whether an item may use a slot. Shared by the checker, the solver and the web page.

import type { Slot } from "../domain/aircraft.ts";
import type { Flight, Item } from "../domain/flight.ts";
import { RULES, type RuleKind } from "./rules/index.ts";
import type { CheckRule, FitTest } from "./rules/rule.ts";

export type FitRule = CheckRule<RuleKind> & { fit: FitTest };

const FIT_RULES = RULES.filter((rule): rule is FitRule => rule.fit !== undefined);
const FITS = FIT_RULES.map((rule) => rule.fit);

/** Allocates no memory, because the solver calls it for every item and slot. */
export function canFit(flight: Flight, item: Item, slot: Slot): boolean {
  for (const fit of FITS) {
    if (!fit.isSatisfied(flight, item, slot)) {
      return false;
    }
  }
  return true;
}

export function findViolatedFitRules(flight: Flight, item: Item, slot: Slot): FitRule[] {
  return FIT_RULES.filter((rule) => !rule.fit.isSatisfied(flight, item, slot));
}
