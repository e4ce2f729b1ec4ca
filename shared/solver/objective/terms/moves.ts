import type { LinearSum } from "../../mip/linear-model.ts";
import { sumColumns } from "../../mip/linear-model.ts";
import type { PlacementColumns } from "../../mip/placement-columns.ts";
import type { LoadProblem } from "../../model/problem.ts";
import type { IncrementalScore } from "../../score/assignment-state.ts";
import type { ObjectiveTerm } from "../term.ts";

/** For each item, its slots in the previous plan, by load unit and leg. */
function listPreviousSlots(problem: LoadProblem): { unit: number; leg: number; slot: number }[][] {
  const { previous, unitsByItem, legs, slotCount } = problem;
  return unitsByItem.map((units) =>
    units
      .flatMap((unit) =>
        legs.map((_, leg) => ({ unit, leg, slot: previous?.slots[unit * legs.length + leg] ?? slotCount })),
      )
      .filter(({ slot }) => slot !== slotCount),
  );
}

function computeForcedMoveCost({ previous }: LoadProblem): number {
  return previous ? previous.moveCost * previous.forcedMoveCount : 0;
}

function createMovesScore(problem: LoadProblem): IncrementalScore {
  const previousSlots = listPreviousSlots(problem);
  const { moveCost = 0 } = problem.previous ?? {};
  const forcedCost = computeForcedMoveCost(problem);
  const countMoved = (item: number, slots: Int16Array, legCount: number): number => {
    for (const { unit, leg, slot } of previousSlots[item]) {
      if (slots[unit * legCount + leg] !== slot) {
        return 1;
      }
    }
    return 0;
  };
  // For each item, the value of `updateCount` when it was last counted.
  const lastCountedIn = new Float64Array(previousSlots.length);
  let updateCount = 0;
  // The assignment starts empty, so every item with a previous slot counts as moved.
  let committed = previousSlots.filter((itemSlots) => itemSlots.length > 0).length;
  let trial = committed;
  return {
    update: ({ changeCount, changedUnits, slots, committedSlots, legCount }) => {
      updateCount++;
      trial = committed;
      for (let change = 0; change < changeCount; change++) {
        const { item } = problem.loadUnits[changedUnits[change]];
        if (lastCountedIn[item] !== updateCount) {
          lastCountedIn[item] = updateCount;
          trial += countMoved(item, slots, legCount) - countMoved(item, committedSlots, legCount);
        }
      }
      return forcedCost + moveCost * trial;
    },
    commit: () => {
      committed = trial;
    },
  };
}

/** An item counts as moved unless each of its load units is on its previous slot. */
function formulateMoves(columns: PlacementColumns): LinearSum {
  const { model, problem } = columns;
  const cost: LinearSum = [[model.addBinary(1), computeForcedMoveCost(problem)]];
  for (const previousSlots of listPreviousSlots(problem).filter((itemSlots) => itemSlots.length > 0)) {
    const movedColumn = model.addFraction();
    cost.push([movedColumn, problem.previous?.moveCost ?? 0]);
    for (const { unit, leg, slot } of previousSlots) {
      const sameSlotColumn = columns.getSlotColumns(unit, leg).get(slot);
      const alternatives = sameSlotColumn === undefined ? [movedColumn] : [movedColumn, sameSlotColumn];
      model.addUpperBound(sumColumns(alternatives, -1), -1);
    }
  }
  return cost;
}

/** The cost of the previous plan's items that changed slot or are now left behind. */
export const movesTerm: ObjectiveTerm<"moves"> = {
  kind: "moves",
  temperatureProfile: "moves",
  estimateScale: ({ previous }) => previous?.moveCost ?? 0,
  computeBound: computeForcedMoveCost,
  measure: ({ costs }) => costs.moves ?? 0,
  createScore: createMovesScore,
  formulate: formulateMoves,
};
