// Necessary conditions for a plan without cautions: no tail stand, no in-flight CG outside the envelopes, and no load
// that protrudes past the floor.

import { listFallbackEnvelopes } from "../../../checker/in-flight.ts";
import { measureProtrusion } from "../../../checker/rules/protrusion.ts";
import type { Slot } from "../../../domain/aircraft.ts";
import type { Flight } from "../../../domain/flight.ts";
import type { LoadProblem } from "../problem.ts";
import { LegBounds } from "./leg-bounds.ts";
import { addTippingConstraints } from "./tipping.ts";

const EXCURSION_LABEL = { id: "cgExcursion", name: "the take-off and landing envelopes in flight" };
const PROTRUSION_LABEL = { id: "protrusion", name: "the floor limits" };

export function addCautionConstraints(flight: Flight, problem: LoadProblem): LoadProblem {
  const legs = problem.legs.map((balance, index) => {
    const bounds = new LegBounds(flight, index, problem.loadUnits, problem.referenceArm);
    const envelopes = listFallbackEnvelopes(bounds.leg);
    for (const side of envelopes.length > 0 ? (["forward", "aft"] as const) : []) {
      bounds.addInFlightCgLimit(EXCURSION_LABEL, side, envelopes, { from: 0, to: Infinity });
    }
    return { ...balance, momentBounds: [...balance.momentBounds, ...bounds.balance.momentBounds] };
  });
  const canProtrude = (slot: Slot): boolean =>
    flight.items.some((item) => item.shape !== undefined && measureProtrusion(flight, item, slot));
  const slots = flight.aircraft.slots
    .filter((slot) => slot.oversizeLoad && canProtrude(slot))
    .map(({ index }) => ({ slot: index, factor: 1 }));
  const measures = [...problem.measures, problem.loadUnits.map(() => 1)];
  const terms = [{ measure: measures.length - 1, slots }];
  const constraints = problem.constraints.concat(
    slots.length > 0 ? { rule: PROTRUSION_LABEL, terms, max: 0 } : [],
  );
  return addTippingConstraints(flight, { ...problem, legs, measures, constraints });
}
