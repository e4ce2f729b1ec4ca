// Optional data whose absence limits what can be planned or checked.

import { STATES } from "../aircraft.ts";
import type { PlausibilityContext } from "./context.ts";

/** A freighter has a few seats for grooms and couriers, who are weighed. */
const MAX_SUPERNUMERARY_SEAT_COUNT = 12;

export function checkMissingData(context: PlausibilityContext): void {
  const { aircraft, airframe, allCabinZones, envelopeTables, root } = context;
  const tails = [...context.registrations.values()];
  const withoutMaxWeight = STATES.filter(
    (state) =>
      !aircraft.noLimit.maxWeights.includes(state) &&
      !(state in airframe.maxWeights) &&
      !(tails.length > 0 && tails.every(({ maxWeights }) => state in maxWeights)),
  );
  if (withoutMaxWeight.length > 0) {
    root.at("maxWeights").report("aircraft.maxWeightMissing", { states: withoutMaxWeight });
  }
  const withoutEnvelope = STATES.filter(
    (state) =>
      !aircraft.noLimit.envelopes.includes(state) &&
      !envelopeTables.some(({ states }) => states.includes(state)),
  );
  // Take-off limits usually allow for taxiing, so manuals often have no envelope for it.
  if (withoutEnvelope.some((state) => state !== "taxi")) {
    root.at("envelopes").report("aircraft.envelopeMissing", { states: withoutEnvelope });
  }
  if (context.fuel.fill === undefined) {
    root.at("fuelOrder").report("aircraft.fuelOrderMissing");
  }
  if (
    allCabinZones.some(({ seats }) => seats > MAX_SUPERNUMERARY_SEAT_COUNT) &&
    Object.keys(context.passengerWeights).length + context.standardWeights.size === 0
  ) {
    root.at("passengerWeights").report("aircraft.passengerWeightsMissing");
  }
  const usedTypeIds = new Set(aircraft.slots.flatMap((slot) => (slot.kind === "position" ? slot.types : [])));
  const typeIds = aircraft.uldTypes.map(({ id }) => id).filter((id) => !usedTypeIds.has(id));
  if (typeIds.length > 0) {
    root.at("uldTypes").report("uldType.unused", { typeIds });
  }
}
