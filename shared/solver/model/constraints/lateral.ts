// A limit on |left − right| is two constraints, one for each sign.

import type { LimitMaximum, SideLimit } from "../../../domain/aircraft.ts";
import type { Constraint, ConstraintTerm } from "../problem.ts";
import type { ConstraintBuilder, ConstraintContext } from "./constraint-builder.ts";
import { getItemWeight } from "./sums.ts";
import { buildZoneConstraints, buildZoneTerm } from "./zones.ts";

export const lateralImbalanceBuilder: ConstraintBuilder<"lateralImbalance"> = {
  kind: "lateralImbalance",
  buildForLimit: buildSideConstraints,
};

export const unsymmetricalBuilder: ConstraintBuilder<"unsymmetrical"> = {
  kind: "unsymmetrical",
  buildForLimit: buildSideConstraints,
};

export const lateralMomentBuilder: ConstraintBuilder<"lateralMoment"> = {
  kind: "lateralMoment",
  buildForLimit: (context, limit) =>
    [1, -1].flatMap((sign) => {
      const moment = buildZoneTerm(context, limit, getItemWeight, (slot) => sign * slot.lateralArm);
      return buildZoneConstraints(context, limit, [moment], limit.max);
    }),
};

function buildSideConstraints(context: ConstraintContext, limit: SideLimit): Constraint[] {
  const { max, maxPercent } = limit;
  const total = buildZoneTerm(context, limit, getItemWeight, ({ side }) => (side ? 1 : 0));
  return ["left", "right"].flatMap((heavierSide) => {
    const excess = buildZoneTerm(context, limit, getItemWeight, ({ side }) =>
      side ? (side === heavierSide ? 1 : -1) : 0,
    );
    const constrain = (bound: LimitMaximum, size?: number, per?: ConstraintTerm[]): Constraint[] =>
      buildZoneConstraints(context, limit, [excess], bound, size, per);
    const absolute = max === undefined ? [] : constrain(max);
    return maxPercent === undefined ? absolute : [...absolute, ...constrain(maxPercent / 100, 0, [total])];
  });
}
