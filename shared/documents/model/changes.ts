// Lists the ramp actions on one leg that differ from the previous edition.

import { listDistinct } from "./distinct.ts";
import type { LegModel } from "./leg.ts";
import { type PrintedPlacement, sumGrossWeight } from "./load.ts";

export interface RampChange {
  action: "TAKE OFF" | "MOVE" | "ADD" | "WEIGHT";
  id: string;
  detail: string;
}

/** Returns the changes in execution order, or undefined if there is no previous plan. */
export function listRampChanges({ flight, plan, legIndex, placements }: LegModel): RampChange[] | undefined {
  const { changes, removedFrom = [] } = plan;
  if (!changes) {
    return undefined;
  }
  const unit = flight.units.weight;
  const findPlacements = (id: string): PrintedPlacement[] => placements.filter(({ item }) => item.id === id);
  const formatPositions = (id: string): string =>
    listDistinct(findPlacements(id).map(({ slot }) => slot.id)).join(" ");
  const isAboard = (id: string): boolean => findPlacements(id).length > 0;
  const isOnLeg = ({ leg }: { leg: number }): boolean => leg === legIndex + 1;
  const result: RampChange[] = [];
  for (const { id, position } of removedFrom.filter(isOnLeg)) {
    // A generated id may have been reassigned to another item since the previous edition.
    const explanation = isAboard(id)
      ? `the last edition's item of this name, NOT the one on ${formatPositions(id)} below`
      : "it does not fly";
    result.push({ action: "TAKE OFF", id, detail: `from ${position}: ${explanation}` });
  }
  for (const { id, from, to } of changes.moved.filter(isOnLeg)) {
    result.push({ action: "MOVE", id, detail: `from ${from} to ${to}` });
  }
  for (const id of changes.added.filter(isAboard)) {
    const weight = sumGrossWeight(findPlacements(id));
    result.push({ action: "ADD", id, detail: `on ${formatPositions(id)}, ${weight} ${unit}` });
  }
  for (const { id, from, to } of changes.reweighed.filter(({ id }) => isAboard(id))) {
    const detail = `on ${formatPositions(id)}, now ${Math.round(to)} ${unit}, was ${Math.round(from)}`;
    result.push({ action: "WEIGHT", id, detail });
  }
  return result;
}
