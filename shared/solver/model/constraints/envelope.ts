import { STATE_LABELS } from "../../../checker/format.ts";
import { getFuelRange, isBurnCovered } from "../../../checker/in-flight.ts";
import { STATES } from "../../../domain/aircraft.ts";
import { getTableRange } from "../../../domain/tables.ts";
import type { ConstraintBuilder } from "./constraint-builder.ts";
import type { LegBounds } from "./leg-bounds.ts";

const SIDES = ["forward", "aft"] as const;

export const envelopeBuilder: ConstraintBuilder<"envelope"> = {
  kind: "envelope",
  addLegBounds(bounds) {
    for (const state of STATES) {
      const label = `${STATE_LABELS[state]} envelope`;
      const envelopes = bounds.leg.envelopes[state];
      const rangeRule = {
        id: `${state}.envelope`,
        name: `the range of weights of the ${label}`,
        hasMinWeight: true,
      };
      if (envelopes?.length === 0) {
        bounds.markInfeasible({ ...rangeRule, name: `the requirement for an applicable ${label}` });
      }
      for (const side of SIDES) {
        const rule = { id: `${state}.${side}`, name: `the ${side} ${STATE_LABELS[state]} CG limit`, side };
        for (const { [side]: line } of envelopes ?? []) {
          bounds.addWeightRange(rangeRule, state, getTableRange(line.table));
          bounds.addCgLimit(rule, state, side, line);
        }
      }
    }
    addInFlightBounds(bounds);
  },
};

function addInFlightBounds(bounds: LegBounds): void {
  const { leg } = bounds;
  const rangeRule = {
    id: "inFlight.envelope",
    name: "the range of the in-flight envelope",
    hasMinWeight: true,
  };
  if (leg.envelopes.inFlight && !isBurnCovered(leg, leg.envelopes.inFlight)) {
    bounds.markInfeasible(rangeRule);
    return;
  }
  for (const envelope of leg.envelopes.inFlight ?? []) {
    const fuel = getFuelRange(leg, envelope);
    for (const side of SIDES) {
      // The envelope must cover both minimum and maximum fuel. Both bounds are expressed as take-off weights.
      const { from, to } = getTableRange(envelope[side].table);
      const { weight } = leg.fuel.takeOff;
      const range = { from: from + weight - fuel.from, to: to + weight - fuel.to };
      bounds.addWeightRange(rangeRule, "takeOff", range);
      const rule = { id: `inFlight.${side}`, name: `the ${side} in-flight CG limit`, side };
      bounds.addInFlightCgLimit(rule, side, [envelope], fuel);
    }
  }
}
