// Slots that are out of service, and positions whose limit is reduced by a missing restraint.

import type { Aircraft, Slot } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import {
  checkUniqueIds,
  type PathReporter,
  resolveReference,
  resolveReferences,
} from "../diagnostic-collector.ts";
import type { FlightFile } from "../flight-file.ts";
import { toNameMap } from "./keyed-entries.ts";
import { SLOT_KIND_LABEL } from "./zones.ts";

export interface Restraint {
  slots: number[];
  /** The maximum weight with 1, 2, ... restraints missing. 0 allows only an empty ULD. */
  maxWeights: number[];
}

interface RestraintContext {
  aircraft: Aircraft;
  resolved: { restraints: Map<string, Restraint>; slotsById: Map<string, Slot[]> };
}

export function resolveRestraints(
  { restraints = [] }: AircraftFile,
  slotsById: Map<string, Slot[]>,
  list: PathReporter,
): Map<string, Restraint> {
  checkUniqueIds(list, restraints);
  return new Map(
    restraints.map(({ id, positions, maxWeights }, index) => {
      const reporter = list.at(index);
      const slots = resolveReferences(reporter.at("positions"), positions, slotsById, SLOT_KIND_LABEL).flat();
      if (maxWeights.some((weight, step) => weight > maxWeights[step - 1])) {
        reporter.at("maxWeights").report("restraint.maxWeightIncreases");
      }
      return [id, { slots: slots.map((slot) => slot.index), maxWeights }];
    }),
  );
}

/**
 * Returns the aircraft with its maximum weights reduced for missing restraints, and the indexes of the unusable slots.
 */
export function applyUnserviceability(
  file: FlightFile,
  { aircraft, resolved }: RestraintContext,
  root: PathReporter,
): { aircraft: Aircraft; outOfService: number[] } {
  const { slotsById, restraints } = resolved;
  const groups = resolveReferences(root.at("outOfService"), file.outOfService, slotsById, SLOT_KIND_LABEL);
  const outOfService = new Set(groups.flat().map((slot) => slot.index));
  if (file.missingRestraints === undefined) {
    return { aircraft, outOfService: [...outOfService] };
  }
  const slots = [...aircraft.slots];
  for (const [id, missingCount] of toNameMap(file.missingRestraints)) {
    const restraint = resolveReference(root.at("missingRestraints", id), id, restraints, "restraint");
    const max = restraint?.maxWeights[missingCount - 1];
    for (const index of restraint && missingCount > 0 ? restraint.slots : []) {
      const slot = slots[index];
      if (max === undefined) {
        outOfService.add(index);
      }
      if (max === undefined || max < slot.maxWeight) {
        const reduction = max === 0 ? { emptyOnly: true } : { maxWeight: max ?? slot.maxWeight };
        slots[index] = { ...slot, ...reduction, missingRestraint: id };
      }
    }
  }
  return { aircraft: { ...aircraft, slots }, outOfService: [...outOfService] };
}
