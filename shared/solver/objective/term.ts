import type { Flight } from "../../domain/flight.ts";
import type { Plan } from "../../domain/plan.ts";
import type { LegRows } from "../mip/leg-rows.ts";
import type { LinearSum } from "../mip/linear-model.ts";
import type { PlacementColumns } from "../mip/placement-columns.ts";
import type { LoadProblem } from "../model/problem.ts";
import type { LoadSelection } from "../model/selection.ts";
import type { SolverParameters } from "../parameters.ts";
import type { IncrementalScore } from "../score/assignment-state.ts";
import type { BalanceScore } from "../score/balance.ts";
import type { SelectionScore } from "../score/selection.ts";

/** A quantity that a stage can minimise or cap. `measure`, `createScore` and `formulate` must agree. */
export interface ObjectiveTerm<Kind extends string = string> {
  kind: Kind;
  temperatureProfile: keyof SolverParameters["annealing"]["temperatures"];
  /** The term is slow to score and has many weak MIP rows, so it is scored last and omitted from the relaxation. */
  isSlow?: boolean;
  /** Typical change of the term in one move. 0 means that the term is always 0 on this flight, and is omitted. */
  estimateScale(problem: LoadProblem, selection: LoadSelection): number;
  /** Lower bound on the term. Default: 0. */
  computeBound?(problem: LoadProblem, selection: LoadSelection): number;
  /** The term's value from the checked plan. `gain` is the sum of the stage's gains over the loaded lots. */
  measure(plan: Pick<Plan, "legs" | "costs">, context: { flight: Flight; gain: number }): number;
  /** The incremental score may read the two `shared` scores, which are updated before it. */
  createScore(
    problem: LoadProblem,
    shared: { balance: BalanceScore; selection: SelectionScore },
  ): IncrementalScore;
  /** Adds the term's rows to the MIP. For any plan, the minimum of the returned sum is at most the true value. */
  formulate(columns: PlacementColumns, legs: LegRows[], selection: LoadSelection): LinearSum;
}
