// Warnings about a whole flight: inconsistent values, and fields that a final loadsheet requires.

import type { PathReporter } from "../diagnostic-collector.ts";
import { CREW_BAGS, type Flight, type Leg } from "../flight.ts";
import { sum } from "../sum.ts";
import { convertWeight } from "../units.ts";
import { countOccupiedSeats } from "./passenger-classes.ts";
import { locateLeg } from "./route.ts";

type ResolvedFlight = Omit<Flight, "diagnostics">;

/**
 * A 30-minute reserve is about 2% of the dry operating weight for any aircraft size. This threshold is half of that.
 */
const MIN_LANDING_FUEL_SHARE = 0.01;
/** A large suitcase and a flight bag. */
const MAX_BAG_KG_PER_CREW_MEMBER = 35;
/** Assumed if the flight gives no crew: a double flight crew, plus attendants in proportion to the seats. */
const DEFAULT_COCKPIT_CREW = 4;
const SEATS_PER_ATTENDANT = 25;

export function checkFlightPlausibility(flight: ResolvedFlight, root: PathReporter): void {
  checkAboard(flight, root);
  flight.legs.forEach((leg, legIndex) => {
    const reporter = locateLeg(root, legIndex);
    checkCrewBags(flight, legIndex, reporter);
    checkThroughPassengers(flight.legs[legIndex - 1], leg, reporter);
    checkLandingFuel(leg, flight.units.weight, reporter);
    if (leg.final) {
      checkFinalFields(flight, reporter);
    }
  });
}

/** Reports ULDs whose `aboard` positions overlap, since one of the positions must be wrong. */
function checkAboard({ items, aircraft: { slots } }: ResolvedFlight, root: PathReporter): void {
  const itemIdBySlot = new Map<number, string>();
  for (const { id, index, aboard = [] } of items) {
    const positions = aboard.map(({ slot }) => slots[slot]).filter(({ kind }) => kind === "position");
    for (const slot of positions) {
      const otherId = [slot.index, ...slot.excludes].map((other) => itemIdBySlot.get(other)).find(Boolean);
      if (otherId) {
        const reporter = root.at("load", index, "aboard");
        reporter.report("item.aboardConflict", { positionId: slot.id }, { itemIds: [id, otherId] });
      }
      itemIdBySlot.set(slot.index, id);
    }
  }
}

function checkCrewBags(flight: ResolvedFlight, legIndex: number, reporter: PathReporter): void {
  const { items, legs, aircraft, units } = flight;
  const bags = items.filter(
    (item) =>
      item.category === CREW_BAGS && !item.offloaded && item.firstLeg <= legIndex && legIndex <= item.lastLeg,
  );
  if (bags.length === 0) {
    return;
  }
  const itemIds = bags.map((item) => item.id);
  const { crew } = legs[legIndex];
  if (!crew) {
    reporter.report("crewBags.crewMissing", {}, { itemIds });
  }
  const seats = sum(aircraft.cabinZones.map((zone) => zone.seats));
  const crewCount = crew
    ? crew.cockpit + crew.cabin
    : DEFAULT_COCKPIT_CREW + Math.round(seats / SEATS_PER_ATTENDANT);
  const maxWeight = crewCount * convertWeight(MAX_BAG_KG_PER_CREW_MEMBER, "kg", units.weight);
  const weight = sum(bags.map((item) => item.weight));
  // Allow for one ULD's tare, because the dry operating weight may include the crew's container.
  if (weight > maxWeight + Math.max(...bags.map((item) => item.uldType?.tare ?? 0))) {
    const parameters = { weight: Math.round(weight), unit: units.weight };
    const crewParameter = crew ? { crewCount } : { assumedCrewCount: crewCount };
    reporter.report("crewBags.tooHeavy", { ...parameters, ...crewParameter }, { itemIds });
  }
}

function checkThroughPassengers(previousLeg: Leg | undefined, leg: Leg, reporter: PathReporter): void {
  const { from, to, passengers } = leg;
  const onwardGroups = previousLeg?.passengers.byDestination?.filter((group) => group.to !== from) ?? [];
  const throughCount = sum(onwardGroups.map(({ byType }) => countOccupiedSeats(byType)));
  const count = countOccupiedSeats(passengers.byType);
  if (count < throughCount) {
    reporter.report("passengers.belowThroughCount", {
      route: `${from}-${to}`,
      airport: from,
      throughCount,
      count,
    });
  }
}

function checkLandingFuel({ from, to, fuel, dryOperating }: Leg, unit: string, reporter: PathReporter): void {
  const landingFuel = fuel.landing.weight - fuel.zeroFuel.weight;
  if (landingFuel < MIN_LANDING_FUEL_SHARE * dryOperating.weight) {
    reporter.report("fuel.belowReserve", { route: `${from}-${to}`, weight: Math.round(landingFuel), unit });
  }
}

function checkFinalFields(flight: ResolvedFlight, reporter: PathReporter): void {
  const fields = (["registration", "commander", "preparedBy"] as const).filter(
    (field) => flight[field] === undefined,
  );
  if (fields.length > 0) {
    reporter.report("final.fieldsMissing", { fields });
  }
}
