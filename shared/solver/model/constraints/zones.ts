// Shared helpers for the constraint builders of zone limits.

import type { Limit, LimitMaximum, Slot } from "../../../domain/aircraft.ts";
import type { Constraint, ConstraintLabel, ConstraintTerm } from "../problem.ts";
import type { ConstraintContext, ItemMeasure } from "./constraint-builder.ts";

export function createLimitLabel({ id }: Limit): ConstraintLabel {
  return { id, name: `limit ${id}` };
}

/** Σ share × factor × amount over the load in the limit's zone. */
export function buildZoneTerm(
  context: ConstraintContext,
  limit: Limit,
  amount: ItemMeasure,
  getFactor: (slot: Slot) => number = () => 1,
): ConstraintTerm {
  const slots = limit.zone
    .map(({ slot, share }) => ({ slot, factor: share * getFactor(context.flight.aircraft.slots[slot]) }))
    .filter(({ factor }) => factor !== 0);
  return { measure: context.registerMeasure(amount), slots };
}

/** `load` ≤ `max` × (`size` + Σ `per`). A maximum that is a table gives a constraint for each leg. */
export function buildZoneConstraints(
  context: ConstraintContext,
  limit: Limit,
  load: ConstraintTerm[],
  max: LimitMaximum,
  size = 1,
  per: ConstraintTerm[] = [],
): Constraint[] {
  const rule = createLimitLabel(limit);
  if (typeof max === "number") {
    return [{ rule, terms: [...load, ...per.map((term) => scaleTerm(term, -max))], max: max * size }];
  }
  return context.legs.map(({ emptyWeight }, leg) => {
    const origin = max.by === "cg" ? context.referenceArm : emptyWeight;
    const table = max.table.map(({ x, y }) => ({ x: x - origin, y }));
    const by = max.by === "cg" ? "arm" : "load";
    return { rule, leg, terms: load, max: size, variableMax: { by, table, per } };
  });
}

function scaleTerm(term: ConstraintTerm, scale: number): ConstraintTerm {
  return { ...term, slots: term.slots.map(({ slot, factor }) => ({ slot, factor: factor * scale })) };
}
