import { sum, sumBy } from "../../../domain/sum.ts";
import { addTidinessRows } from "../../mip/tidiness-rows.ts";
import { isAboard, type LoadProblem, type LoadUnit } from "../../model/problem.ts";
import type { LoadSelection } from "../../model/selection.ts";
import { TidinessScore } from "../../score/tidiness.ts";
import type { ObjectiveTerm } from "../term.ts";

/** Each loaded group forms a block, and an odd number of ULDs restricted to side positions leaves a lone ULD. */
function computeMinCount({ legs, loadUnits, rows }: LoadProblem, { required }: LoadSelection): number {
  const sideSlots = new Set(rows.flatMap(({ left, right }) => [...left, ...right]));
  const hasOnlyPairs = rows.every(({ left, right }) => left.length <= 1 && right.length <= 1);
  return sumBy([...legs.keys()], (leg) => {
    const ulds = loadUnits.filter((unit) => !unit.isBulk && isAboard(unit, leg));
    const sideCandidates = ulds.filter(({ choices }) => choices[leg].some((slot) => sideSlots.has(slot)));
    const isOnSide = ({ lot, choices }: LoadUnit): boolean =>
      required[lot] && choices[leg].every((slot) => sideSlots.has(slot));
    const loneCount = hasOnlyPairs && sideCandidates.every(isOnSide) ? sideCandidates.length % 2 : 0;
    return loneCount + new Set(ulds.filter(({ lot }) => required[lot]).map(({ group }) => group)).size;
  });
}

/** Σ over legs of the lone ULDs, the blocks, the mixed holds and the splits. */
export const tidinessTerm: ObjectiveTerm<"tidiness"> = {
  kind: "tidiness",
  temperatureProfile: "tidiness",
  isSlow: true,
  estimateScale: () => 1,
  computeBound: computeMinCount,
  measure: ({ legs }) => sum(legs.flatMap((leg) => Object.values(leg.tidiness ?? {}))),
  createScore: (problem) => new TidinessScore(problem),
  formulate: (columns, legs) => legs.flatMap((_, leg) => addTidinessRows(columns, leg)),
};
