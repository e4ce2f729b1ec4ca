import { sumBy } from "../../../domain/sum.ts";
import { scaleSum } from "../../mip/linear-model.ts";
import { computeMeanWeight, type LoadProblem } from "../../model/problem.ts";
import { maxAbs } from "../../numeric.ts";
import type { ObjectiveTerm } from "../term.ts";

/** The moment of moving a load unit of mean weight from one side to the centre line. */
function estimateLateralMoment(problem: LoadProblem): number {
  return maxAbs(problem.lateralArms) * computeMeanWeight(problem);
}

/** Σ over legs of the zero-fuel CG's distance from the centre line. */
export const lateralTerm: ObjectiveTerm<"lateral"> = {
  kind: "lateral",
  temperatureProfile: "tieBreak",
  estimateScale: (problem) => estimateLateralMoment(problem) / problem.legs[0].emptyWeight,
  measure: ({ legs }) => sumBy(legs, ({ states }) => Math.abs(states.zeroFuel.lateralArm)),
  createScore: ({ legs }, { balance }) => {
    const computeOffset = (leg: number): number =>
      balance.getLateralDeviation(leg) / (legs[leg].emptyWeight + balance.getLoad(leg));
    return { update: () => balance.sumOverLegs(computeOffset) };
  },
  formulate: ({ problem }, legs) =>
    legs.flatMap((rows, leg) =>
      scaleSum(rows.addLateralDeviation(), 1 / (problem.legs[leg].emptyWeight + rows.maxLoad)),
    ),
};

/** Σ over legs of the moment about the centre line, for the weighted objective. */
export const lateralMomentTerm: ObjectiveTerm<"lateralMoment"> = {
  kind: "lateralMoment",
  temperatureProfile: "tieBreak",
  estimateScale: estimateLateralMoment,
  measure: ({ legs }) =>
    sumBy(legs, ({ states }) => Math.abs(states.zeroFuel.lateralArm) * states.zeroFuel.weight),
  createScore: (_, { balance }) => ({ update: () => balance.sumOverLegs(balance.getLateralDeviation) }),
  formulate: (_columns, legs) => legs.flatMap((rows) => rows.addLateralDeviation()),
};
