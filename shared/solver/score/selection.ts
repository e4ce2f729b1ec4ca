import type { LoadProblem } from "../model/problem.ts";
import type { LoadSelection } from "../model/selection.ts";
import type { SolverParameters } from "../parameters.ts";
import type { AssignmentState } from "./assignment-state.ts";
import { computeViolation } from "./violation.ts";

// Offsets in the totals: the gain, the count of missing required lots, then the value of each value bound.
const GAIN = 0;
const MISSING = 1;
const VALUE_BOUNDS = 2;

/** The gain of the loaded lots, and the violation of the required lots and the value bounds. */
export class SelectionScore {
  gain = 0;
  violation = 0;

  private readonly parameters: SolverParameters["violation"];
  private readonly trial: Float64Array;
  private readonly committed: Float64Array;
  /** Each lot's contribution to each total when it is loaded. */
  private readonly amounts: Float64Array[];
  /** The lot index at the cell of each lot's first load unit and first leg; −1 elsewhere. */
  private readonly lotByCell: Int32Array;
  private readonly valueBounds: { min: number; valueScale: number }[];

  constructor(problem: LoadProblem, selection: LoadSelection, parameters: SolverParameters["violation"]) {
    this.parameters = parameters;
    const { gains, required, valueBounds } = selection;
    this.amounts = gains.map((gain, lot) =>
      Float64Array.of(gain, -Number(required[lot]), ...valueBounds.map(({ values }) => values[lot])),
    );
    this.committed = new Float64Array(VALUE_BOUNDS + selection.valueBounds.length);
    this.committed[MISSING] = selection.required.filter(Boolean).length;
    this.trial = this.committed.slice();
    this.lotByCell = new Int32Array(problem.loadUnits.length * problem.legs.length).fill(-1);
    for (const { index, units } of problem.lots) {
      if (units.length > 0) {
        this.lotByCell[units[0] * problem.legs.length + problem.loadUnits[units[0]].firstLeg] = index;
      }
    }
    this.valueBounds = valueBounds.map(({ values, min }) => ({
      min,
      valueScale: 1 / (Math.max(...values) || 1),
    }));
  }

  update(state: AssignmentState): void {
    const { trial, committed, valueBounds } = this;
    for (let index = 0; index < trial.length; index++) {
      trial[index] = committed[index];
    }
    for (let change = 0; change < state.changeCount; change++) {
      const cell = state.changedUnits[change] * state.legCount + state.changedLegs[change];
      const isLeftBehind = state.slots[cell] === state.offSlot;
      if (isLeftBehind !== (state.committedSlots[cell] === state.offSlot) && this.lotByCell[cell] >= 0) {
        const amounts = this.amounts[this.lotByCell[cell]];
        for (let index = 0; index < trial.length; index++) {
          trial[index] += isLeftBehind ? -amounts[index] : amounts[index];
        }
      }
    }
    this.gain = trial[GAIN];
    this.violation = this.parameters.missingItem * trial[MISSING];
    for (let index = 0; index < valueBounds.length; index++) {
      const deficit = valueBounds[index].min - trial[VALUE_BOUNDS + index];
      this.violation += computeViolation(
        deficit * valueBounds[index].valueScale,
        this.parameters.fixedForTotals,
      );
    }
  }

  commit(): void {
    for (let index = 0; index < this.trial.length; index++) {
      this.committed[index] = this.trial[index];
    }
  }
}
