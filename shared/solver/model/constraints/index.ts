// The checker's rules as bounds, linear constraints and conflict pairs. Each builder has the same file name as its rule
// in checker/rules/.

import type { Flight } from "../../../domain/flight.ts";
import type { LoadProblem, LoadUnit } from "../problem.ts";
import { holdVolumeBuilder, holdWeightBuilder } from "./capacity.ts";
import { buildConflictPairs } from "./conflict-pairs.ts";
import type { ConstraintBuilder, ConstraintContext, ItemMeasure } from "./constraint-builder.ts";
import { countBuilder } from "./count.ts";
import { counterbalanceBuilder, cumulativeBuilder } from "./cumulative.ts";
import { dryIceBuilder } from "./dry-ice.ts";
import { envelopeBuilder } from "./envelope.ts";
import { fuelImbalanceBuilder } from "./fuel-imbalance.ts";
import { lateralImbalanceBuilder, lateralMomentBuilder, unsymmetricalBuilder } from "./lateral.ts";
import { LegBounds } from "./leg-bounds.ts";
import { maxWeightBuilder } from "./max-weight.ts";
import { minWeightBuilder } from "./min-weight.ts";
import { nextToBuilder } from "./next-to.ts";
import { overlapBuilder } from "./overlap.ts";
import { segregationBuilder } from "./segregation.ts";
import { floorBuilder, linearBuilder } from "./spread.ts";
import { getItemWeight } from "./sums.ts";
import { tableBuilder } from "./table.ts";
import { transportIndexBuilder } from "./transport-index.ts";
import { createUnloadOrderRule } from "./unload-order.ts";

export const CONSTRAINT_BUILDERS: ConstraintBuilder[] = [
  maxWeightBuilder,
  minWeightBuilder,
  envelopeBuilder,
  tableBuilder,
  fuelImbalanceBuilder,
  cumulativeBuilder,
  counterbalanceBuilder,
  linearBuilder,
  floorBuilder,
  lateralImbalanceBuilder,
  unsymmetricalBuilder,
  lateralMomentBuilder,
  countBuilder,
  holdWeightBuilder,
  holdVolumeBuilder,
  overlapBuilder,
  segregationBuilder,
  nextToBuilder,
  dryIceBuilder,
  transportIndexBuilder,
];

export function buildConstraints(
  flight: Flight,
  loadUnits: LoadUnit[],
  referenceArm: number,
): Pick<LoadProblem, "legs" | "measures" | "constraints" | "conflictPairs"> {
  const legs = flight.legs.map((_, leg) => {
    const bounds = new LegBounds(flight, leg, loadUnits, referenceArm);
    for (const builder of CONSTRAINT_BUILDERS) {
      builder.addLegBounds?.(bounds);
    }
    return bounds.balance;
  });
  const amounts: ItemMeasure[] = [getItemWeight];
  const registerMeasure = (amount: ItemMeasure): number =>
    amounts.includes(amount) ? amounts.indexOf(amount) : amounts.push(amount) - 1;
  const context: ConstraintContext = { flight, legs, referenceArm, registerMeasure };
  const { limits, slots } = flight.aircraft;
  const builders = CONSTRAINT_BUILDERS;
  const constraints = [
    ...limits.flatMap(
      (limit) => builders.find(({ kind }) => kind === limit.kind)?.buildForLimit?.(context, limit) ?? [],
    ),
    ...slots.flatMap((slot) => builders.flatMap((builder) => builder.buildForSlot?.(context, slot) ?? [])),
    ...builders.flatMap((builder) => builder.buildForLoad?.(context) ?? []),
  ];
  const measures = amounts.map((amount) =>
    loadUnits.map(({ item, pieces }) => (amount(flight.items[item]) * pieces) / flight.items[item].pieces),
  );
  const pairRules = builders.flatMap((builder) => builder.buildPairRules?.(flight) ?? []);
  const conflictPairs = buildConflictPairs(flight, loadUnits, [...pairRules, createUnloadOrderRule(flight)]);
  return { legs, measures, constraints, conflictPairs };
}
