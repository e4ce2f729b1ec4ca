import { sumBy } from "../../../domain/sum.ts";
import { scaleSum } from "../../mip/linear-model.ts";
import { computeMeanWeight, type LoadProblem } from "../../model/problem.ts";
import type { ObjectiveTerm } from "../term.ts";

/** The moment of moving a load unit of mean weight by a quarter of the aircraft's length. */
function estimateTrimMoment(problem: LoadProblem): number {
  const length = Math.max(0, ...problem.arms) - Math.min(0, ...problem.arms);
  return (length / 4) * computeMeanWeight(problem) || 1;
}

/** Σ over legs of the leg's trim cost × the CG's distance from the band around the target. */
export const trimTerm: ObjectiveTerm<"trim"> = {
  kind: "trim",
  temperatureProfile: "trim",
  estimateScale: (problem) =>
    (Math.max(...problem.trimCosts) * estimateTrimMoment(problem)) / problem.legs[0].targetWeight,
  measure: ({ costs }) => costs.trim,
  createScore: ({ legs, trimCosts, band }, { balance }) => {
    const computeLegCost = (leg: number): number => {
      const weight = legs[leg].targetWeight + balance.getLoad(leg);
      const distance = (balance.getTargetDeviation(leg) - band.moment) / weight - band.arm;
      return trimCosts[leg] * Math.max(distance, 0);
    };
    return { update: () => balance.sumOverLegs(computeLegCost) };
  },
  // The distance is moment ÷ weight. Dividing by the region's maximum weight gives a linear lower bound.
  formulate: ({ problem: { legs, trimCosts, band } }, legRows) =>
    legRows.flatMap((rows, leg) =>
      scaleSum(rows.addTargetDeviation(band), trimCosts[leg] / (legs[leg].targetWeight + rows.maxLoad)),
    ),
};

/** Σ over legs of the moment about the target, for the weighted objective. */
export const trimMomentTerm: ObjectiveTerm<"trimMoment"> = {
  kind: "trimMoment",
  temperatureProfile: "trim",
  estimateScale: estimateTrimMoment,
  measure: ({ legs }) =>
    sumBy(legs, ({ states, target }) =>
      target ? Math.abs(states[target.at].arm - target.arm) * states[target.at].weight : 0,
    ),
  createScore: (_problem, { balance }) => ({ update: () => balance.sumOverLegs(balance.getTargetDeviation) }),
  formulate: (_columns, legs) => legs.flatMap((rows) => rows.addTargetDeviation()),
};
