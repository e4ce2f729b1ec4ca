import type { Aircraft } from "../../domain/aircraft.ts";
import type { Flight, Item, Leg } from "../../domain/flight.ts";
import { formatLegName, formatSlotName } from "../format.ts";
import { type CheckRule, reportLoads } from "./rule.ts";

function hasAccessibleSlots(aircraft: Aircraft): boolean {
  return aircraft.slots.some((slot) => slot.accessible);
}

/** Supernumeraries are not passengers. */
export function hasPassengers({ passengers }: Leg): boolean {
  return Object.values(passengers.byType).some((count) => count > 0);
}

export function findFirstPassengerLeg(flight: Flight, item: Item): number | undefined {
  for (let legIndex = item.firstLeg; legIndex <= item.lastLeg; legIndex++) {
    if (hasPassengers(flight.legs[legIndex])) {
      return legIndex;
    }
  }
  return undefined;
}

/** The index of the item's first leg with passengers, unless the item is approved for passenger flights. */
function findProhibitedLeg(flight: Flight, item: Item): number | undefined {
  return item.hazards.isApprovedWithPassengers ? undefined : findFirstPassengerLeg(flight, item);
}

export const cargoAircraftOnlyRule: CheckRule<"cargoAircraftOnly"> = {
  kind: "cargoAircraftOnly",
  fit: {
    isSatisfied: (flight, item, slot) =>
      !item.cargoAircraftOnly ||
      (findProhibitedLeg(flight, item) === undefined &&
        (slot.accessible || !hasAccessibleSlots(flight.aircraft))),
    explain(flight, item, slot) {
      const legIndex = findProhibitedLeg(flight, item);
      const reason =
        legIndex === undefined
          ? `${formatSlotName(slot)} is not accessible`
          : `${formatLegName(flight, legIndex)} has passengers`;
      return `${item.id} is for cargo aircraft only, and ${reason}.`;
    },
    shortReason: "goods for cargo aircraft only may not go on",
  },
  reportUnchecked: (leg) =>
    reportLoads(
      leg,
      "cargoAircraftOnly.accessUnknown",
      ({ item }) => item.cargoAircraftOnly && !hasAccessibleSlots(leg.flight.aircraft),
    ),
};
