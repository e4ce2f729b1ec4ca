import { addConflictRows } from "../../mip/conflict-rows.ts";
import type { ConflictPair, LoadProblem } from "../../model/problem.ts";
import { ConflictScore } from "../../score/conflicts.ts";
import type { ObjectiveTerm } from "../term.ts";

function listPricedPairs({ conflictPairs }: LoadProblem): ConflictPair[] {
  return conflictPairs.filter(({ price }) => price !== undefined);
}

/** The cost of ULDs that block a ULD that should be unloaded before them. */
export const unloadOrderTerm: ObjectiveTerm<"unloadOrder"> = {
  kind: "unloadOrder",
  temperatureProfile: "handling",
  isSlow: true,
  estimateScale: (problem) => listPricedPairs(problem)[0]?.price ?? 0,
  measure: ({ costs }) => costs.unloadOrder,
  createScore: (problem) => new ConflictScore(problem, listPricedPairs(problem)),
  formulate: (columns) => listPricedPairs(columns.problem).flatMap((pair) => addConflictRows(columns, pair)),
};
