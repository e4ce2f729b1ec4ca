import { type LinearSum, scaleSum, sumColumns } from "../../mip/linear-model.ts";
import type { PlacementColumns } from "../../mip/placement-columns.ts";
import { NO_UNIT } from "../../score/assignment-state.ts";
import { RehandlingScore } from "../../score/rehandling.ts";
import type { ObjectiveTerm } from "../term.ts";

/** The cost of transit load that is unloaded and reloaded at a stop. */
export const rehandlingTerm: ObjectiveTerm<"rehandling"> = {
  kind: "rehandling",
  temperatureProfile: "handling",
  isSlow: true,
  estimateScale: ({ legs, arrival, rehandlingCost }) => (legs.length > 1 || arrival ? rehandlingCost : 0),
  measure: ({ costs }) => costs.rehandling,
  createScore: (problem) => new RehandlingScore(problem),
  formulate: (columns, legs) =>
    legs.flatMap((_, stop) => (stop > 0 || columns.problem.arrival ? addStopRows(columns, stop) : [])),
};

/** The columns of one occupant of a location at a stop: any ULD on a position, or one bulk load unit in a hold. */
interface OccupantColumns {
  arriving: LinearSum;
  leaving: LinearSum;
  undisturbed: LinearSum;
}

/**
 * Adds the rows for the stop before leg `stop`. A load unit is *undisturbed* only if it is on the same location before
 * and after. Disturbing any load on a location disturbs all load on its blockers. A transit item with a disturbed load
 * unit is rehandled.
 */
function addStopRows(columns: PlacementColumns, stop: number): LinearSum {
  const { model, problem } = columns;
  const { arrival, loadUnits, locationBySlot, slotCount } = problem;
  const constantOne = model.addBinary(1);
  const occupants = locationBySlot.map(() => new Map<number, OccupantColumns>());
  const getOccupant = (slot: number, unit: number): OccupantColumns => {
    const key = loadUnits[unit]?.isBulk ? unit : NO_UNIT;
    const byKey = occupants[locationBySlot[slot]];
    const occupant = byKey.get(key) ?? { arriving: [], leaving: [], undisturbed: [] };
    byKey.set(key, occupant);
    return occupant;
  };
  for (const slot of new Set(stop === 0 ? arrival?.vacatedSlots : [])) {
    getOccupant(slot, NO_UNIT).arriving.push([constantOne, 1]);
  }
  const columnByItem = new Map<number, number>();
  for (const [unit, { item, lot }] of loadUnits.entries()) {
    const arrivalSlot = arrival?.slots[unit] ?? slotCount;
    const arrivalColumns = new Map(arrivalSlot === slotCount ? [] : [[arrivalSlot, constantOne]]);
    const columnsBefore = stop > 0 ? columns.getSlotColumns(unit, stop - 1) : arrivalColumns;
    const columnsAfter = columns.getSlotColumns(unit, stop);
    const undisturbed: LinearSum = [];
    for (const [slot, leaving] of columnsAfter) {
      getOccupant(slot, unit).leaving.push([leaving, 1]);
    }
    for (const [slot, arriving] of columnsBefore) {
      getOccupant(slot, unit).arriving.push([arriving, 1]);
      const leaving = columnsAfter.get(slot);
      if (leaving !== undefined) {
        const undisturbedSum: LinearSum = [[model.addFraction(), 1]];
        model.addUpperBound([...undisturbedSum, [arriving, -1]], 0);
        model.addUpperBound([...undisturbedSum, [leaving, -1]], 0);
        undisturbed.push(...undisturbedSum);
        getOccupant(slot, unit).undisturbed.push(...undisturbedSum);
      }
    }
    if (columnsBefore.size > 0 && columnsAfter.size > 0) {
      const column = columnByItem.get(item) ?? model.addFraction();
      columnByItem.set(item, column);
      model.addUpperBound([[columns.lotColumns[lot], 1], [column, -1], ...scaleSum(undisturbed, -1)], 0);
    }
  }
  const occupantLists = occupants.map((byKey) => [...byKey.values()]);
  addBlockingRows(columns, occupantLists);
  return sumColumns(columnByItem.values(), problem.rehandlingCost);
}

function addBlockingRows({ model, problem }: PlacementColumns, occupants: OccupantColumns[][]): void {
  const undisturbed = occupants.map((list) =>
    list.map((occupant) => model.addAuxiliary(occupant.undisturbed)),
  );
  for (const [location, locationOccupants] of occupants.entries()) {
    const blockerSums = problem.blockers[location]
      .flatMap((blocker) => undisturbed[blocker])
      .filter((sum) => sum.length > 0);
    if (locationOccupants.length === 0 || blockerSums.length === 0) {
      continue;
    }
    const changedColumn = model.addFraction();
    for (const [index, { arriving, leaving }] of locationOccupants.entries()) {
      const negated = scaleSum(undisturbed[location][index], -1);
      for (const occupancy of [arriving, leaving]) {
        model.addUpperBound([...occupancy, ...negated, [changedColumn, -1]], 0);
      }
    }
    for (const undisturbedSum of blockerSums) {
      model.addUpperBound([[changedColumn, 1], ...undisturbedSum], 1);
    }
  }
}
