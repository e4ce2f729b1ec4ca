// weight ÷ size ≤ max is modelled as weight ≤ max × size, which is linear.

import {
  computeBaseArea,
  computeFloorArea,
  computeRunningShare,
  formatSpreadingAdvice,
  getItemBearingSize,
  getUnitSize,
} from "../../../checker/rules/spread.ts";
import type { SpreadLimit, UldType } from "../../../domain/aircraft.ts";
import type { PositionedLoad } from "../../../domain/footprint/index.ts";
import { computeBearingLength, listPossibleLoads } from "../../../domain/footprint/index.ts";
import { isAtMost } from "../../../domain/tables.ts";
import type { Constraint, ConstraintTerm } from "../problem.ts";
import type { ConstraintBuilder, ConstraintContext, ItemMeasure } from "./constraint-builder.ts";
import { getItemWeight } from "./sums.ts";
import { buildZoneConstraints, buildZoneTerm } from "./zones.ts";

export const linearBuilder: ConstraintBuilder<"linear"> = {
  kind: "linear",
  buildForLimit(context, limit) {
    const { max, from = 0, to = 0 } = limit;
    if (limit.each) {
      return [...buildUldConstraints(context, limit), ...buildDensityConstraints(context, limit)];
    }
    const load = [buildZoneTerm(context, limit, getItemWeight), ...buildShortUldTerms(context, limit)];
    return buildZoneConstraints(context, limit, load, max, (to - from) / getUnitSize(limit));
  },
};

export const floorBuilder: ConstraintBuilder<"floor"> = {
  kind: "floor",
  buildForLimit(context, limit) {
    const load = buildZoneTerm(context, limit, getItemWeight, (slot) => (slot.kind === "position" ? 1 : 0));
    const buildAreaTerm = (): ConstraintTerm =>
      buildZoneTerm(context, limit, computeBaseArea, () => 1 / getUnitSize(limit));
    const uldConstraints = limit.each
      ? buildUldConstraints(context, limit)
      : buildZoneConstraints(context, limit, [load], limit.max, 0, [buildAreaTerm()]);
    return [...uldConstraints, ...buildDensityConstraints(context, limit)];
  },
};

function listUsedUldTypes({ flight: { aircraft, items } }: ConstraintContext): UldType[] {
  return aircraft.uldTypes.filter(({ id }) => items.some((item) => item.type === id));
}

/** For each ULD type that is shorter than its positions, the correction to its share of the zone. */
function buildShortUldTerms(context: ConstraintContext, limit: SpreadLimit): ConstraintTerm[] {
  return listUsedUldTypes(context).flatMap((uldType) => {
    const slots = limit.zone.flatMap(({ slot: index, share }) => {
      const slot = context.flight.aircraft.slots[index];
      const acceptsType = slot.kind === "position" && slot.types.includes(uldType.id);
      const factor = acceptsType ? computeRunningShare(limit, { slot, uldType }, share) - share : 0;
      return factor === 0 ? [] : { slot: index, factor };
    });
    const getTypeWeight: ItemMeasure = (item) => (item.type === uldType.id ? item.weight : 0);
    return slots.length > 0 ? { measure: context.registerMeasure(getTypeWeight), slots } : [];
  });
}

/** One constraint for each position, which holds one ULD at most. */
function buildUldConstraints(context: ConstraintContext, limit: SpreadLimit): Constraint[] {
  const types = listUsedUldTypes(context);
  const counts = new Map(
    types.map((type): [UldType | undefined, ItemMeasure] => [type, (item) => Number(item.type === type.id)]),
  );
  return limit.zone.flatMap(({ slot: index }) => {
    const slot = context.flight.aircraft.slots[index];
    const buildTerm = (amount: ItemMeasure, factor: number): ConstraintTerm => ({
      measure: context.registerMeasure(amount),
      slots: [{ slot: index, factor }],
    });
    if (slot.kind === "hold") {
      return [];
    }
    const unitSize = getUnitSize(limit);
    const buildLengthTerm = (load: PositionedLoad): ConstraintTerm =>
      buildTerm(counts.get(load.uldType) as ItemMeasure, computeBearingLength(load) / unitSize);
    const size =
      limit.kind === "floor"
        ? [buildTerm(computeFloorArea, 1 / unitSize)]
        : listPossibleLoads(slot, types).map(buildLengthTerm);
    return buildZoneConstraints(context, limit, [buildTerm(getItemWeight, 1)], limit.max, 0, size);
  });
}

/** One constraint for each item that specifies its size, unless it is within the maximum at every weight and CG. */
function buildDensityConstraints(context: ConstraintContext, limit: SpreadLimit): Constraint[] {
  const minLimit = typeof limit.max === "number" ? limit.max : Math.min(...limit.max.table.map(({ y }) => y));
  const slots = limit.zone.map(({ slot }) => ({ slot, factor: 1 }));
  return context.flight.items.flatMap((item) => {
    const size = (item.pieces * (getItemBearingSize(limit, item) ?? Infinity)) / getUnitSize(limit);
    if (isAtMost(item.weight / size, minLimit)) {
      return [];
    }
    const buildTerm = (amount: number): ConstraintTerm => ({
      measure: context.registerMeasure((other) => (other === item ? amount : 0)),
      slots,
    });
    const advice =
      minLimit > 0 ? { item: item.id, text: formatSpreadingAdvice(limit, item, minLimit) } : undefined;
    const [load, per] = [item.weight, size].map(buildTerm);
    const constraints = buildZoneConstraints(context, limit, [load], limit.max, 0, [per]);
    return constraints.map((constraint) => ({ ...constraint, rule: { ...constraint.rule, advice } }));
  });
}
