// Ramp work at a leg's departure airport: the load that is unloaded, left in position, moved and loaded.

import type { GroundOrder } from "../../domain/plan.ts";
import type { LegDocumentModel } from "./document-model.ts";
import { buildPrintedLoad, type PrintedPlacement, resolvePlacements } from "./load.ts";
import { roundUp } from "./rounding.ts";

export interface RampAction {
  placement: PrintedPlacement;
  /** One-based step number in the loading or unloading sequence. */
  step?: number;
  /** True if the item has the same position on arrival and departure, and is not handled. */
  isUntouched: boolean;
  /** Target positions of a rehandled item when unloading, or its source positions when loading. */
  otherPositions: string[];
}

export interface Turnaround {
  /** In unloading order. */
  unloaded: RampAction[];
  /** All load aboard on departure, from nose to tail. */
  aboard: RampAction[];
}

function listRampActions(
  placements: PrintedPlacement[],
  order: GroundOrder,
  otherPlacements: PrintedPlacement[],
): RampAction[] {
  const steps = new Map(order.steps.map(({ id, position }, index) => [`${id}/${position}`, index + 1]));

  return placements.map((placement) => {
    const step = steps.get(`${placement.item.id}/${placement.slot.id}`);
    const positions = otherPlacements
      .filter(({ item }) => item === placement.item)
      .map(({ slot }) => slot.id);
    const isUntouched = step === undefined && positions.includes(placement.slot.id);
    return { placement, step, isUntouched, otherPositions: isUntouched ? [] : positions };
  });
}

function sortByStep(actions: RampAction[]): RampAction[] {
  const lastStep = actions.length + 1;
  return actions
    .filter(({ isUntouched }) => !isUntouched)
    .sort((a, b) => (a.step ?? lastStep) - (b.step ?? lastStep));
}

/** The unloading sequence that precedes this leg: that of the previous leg, or of the arrival load. */
export function getPrecedingUnloading({ plan, legIndex }: LegDocumentModel): GroundOrder {
  return (plan.legs[legIndex - 1] ?? plan.arrival)?.unloading ?? { steps: [] };
}

function listArrivalLoad({ flight, plan, legIndex }: LegDocumentModel): PrintedPlacement[] {
  if (legIndex > 0) {
    return buildPrintedLoad(flight, plan.legs[legIndex - 1], legIndex - 1).placements;
  }
  const placements = flight.items.flatMap(({ id, aboard = [] }) =>
    aboard.map(({ slot, pieces }) => ({ id, position: flight.aircraft.slots[slot].id, pieces })),
  );
  return resolvePlacements(flight, placements).map((exact) => ({ ...exact, weight: roundUp(exact.weight) }));
}

export function buildTurnaround(model: LegDocumentModel): Turnaround {
  const arrivalLoad = listArrivalLoad(model);
  return {
    unloaded: sortByStep(listRampActions(arrivalLoad, getPrecedingUnloading(model), model.placements)),
    aboard: listRampActions(model.placements, model.planLeg.loading, arrivalLoad),
  };
}
