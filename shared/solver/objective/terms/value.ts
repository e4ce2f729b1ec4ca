import { computeMean } from "../../model/problem.ts";
import type { ObjectiveTerm } from "../term.ts";
import { computeMaxGain } from "../trivial-bounds.ts";

/** The total gain of the loaded lots, negated because every term is minimised. */
export const valueTerm: ObjectiveTerm<"value"> = {
  kind: "value",
  temperatureProfile: "value",
  // Fall back on the required lots, so that the term stays active when no lot is optional.
  estimateScale: (_problem, { gains, required }) =>
    computeMean(gains.filter((gain, lot) => gain > 0 && !required[lot])) || computeMean(gains),
  computeBound: (problem, selection) => -computeMaxGain(problem, selection),
  measure: (_plan, { gain }) => -gain,
  createScore: (_problem, { selection }) => ({ update: () => -selection.gain }),
  formulate: (columns, _legs, { gains }) => gains.map((gain, lot) => [columns.lotColumns[lot], -gain]),
};
