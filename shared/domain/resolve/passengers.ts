import type { CabinZone } from "../aircraft.ts";
import { type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import { type HeadCount, PASSENGER_TYPES, type Passengers } from "../flight.ts";
import type { FlightFileLeg } from "../flight-file.ts";
import { sum, sumBy } from "../sum.ts";
import { resolveKeyedEntries, toIdentityMap } from "./keyed-entries.ts";
import {
  checkSeating,
  countOccupiedSeats,
  inferClassesFromZones,
  type PassengerCounts,
  resolveClasses,
  sumClassCounts,
  type ZonePassengers,
} from "./passenger-classes.ts";
import type { FlightSetup } from "./setup.ts";
import { findWeightOutlier } from "./typical-weights.ts";

/** `legs` starts with the leg to resolve, and `reporter` is at that leg's path. */
export function resolvePassengers(
  legs: FlightFileLeg[],
  setup: FlightSetup,
  reporter: PathReporter,
): Passengers {
  const [leg] = legs;
  const { cabinZones } = setup.aircraft;
  const zones = new Map(cabinZones.map((zone) => [zone.id, zone]));
  const entries = resolveKeyedEntries(reporter.at("passengers"), leg.passengers ?? {}, zones, "cabin zone");
  const persons = (leg.supernumeraries ?? []).filter(({ zone }, index) =>
    resolveReference(reporter.at("supernumeraries", index, "zone"), zone, zones, "cabin zone"),
  );
  const byZone = cabinZones.map((zone) => {
    const entry = entries.find(({ target }) => target === zone);
    const zonePersons = persons.filter((person) => person.zone === zone.id);
    const seated = countOccupiedSeats(entry?.value ?? {}) + zonePersons.length;
    if (seated > zone.seats) {
      const zoneReporter = entry?.reporter ?? reporter.at("supernumeraries");
      zoneReporter.report("passengers.aboveZoneSeats", {
        count: seated,
        zoneId: zone.id,
        seatCount: zone.seats,
      });
    }
    const weight =
      (entry ? weighPassengers(entry.value, setup, entry.reporter) : 0) +
      sum(zonePersons.map((person) => person.weight));
    return { zone: zone.id, seated, weight, moment: weight * zone.arm };
  });
  const byType = sumHeadCounts(entries.map(({ value }) => value));
  const byDestination = resolveDestinations(legs, byType, cabinZones, reporter);
  const destinationClasses = Object.values(leg.destinations ?? {}).map(({ classes }) => classes);
  const classes = leg.classes ?? sumClassCounts(destinationClasses);
  const byClass = classes
    ? resolveClasses(classes, byType, cabinZones, reporter.at(leg.classes ? "classes" : "destinations"))
    : inferClassesFromZones(entries, cabinZones);
  if (leg.classes && destinationClasses.some(Boolean)) {
    reporter.at("classes").report("passengers.classesGivenTwice");
  }
  checkPassengerPlausibility(leg, entries, setup, reporter);
  checkSeating(byClass ?? [], entries, reporter);
  return {
    weight: sum(byZone.map((zone) => zone.weight)),
    moment: sum(byZone.map((zone) => zone.moment)),
    byType,
    byZone,
    byClass,
    byDestination: byDestination?.length === 1 ? [{ ...byDestination[0], byClass }] : byDestination,
    supernumeraries: { count: persons.length, weight: sumBy(persons, ({ weight }) => weight) },
    weightSet: setup.weightSet,
  };
}

function sumHeadCounts(groups: PassengerCounts[]): HeadCount["byType"] {
  const totals = PASSENGER_TYPES.map((type) => [type, sumBy(groups, (group) => group[type] ?? 0)]);
  return Object.fromEntries(totals);
}

function weighPassengers(counts: PassengerCounts, { weights }: FlightSetup, reporter: PathReporter): number {
  const presentTypes = PASSENGER_TYPES.filter((type) => Number(counts[type]) > 0);
  for (const type of presentTypes.filter((name) => weights[name] === undefined)) {
    reporter.at(type).report("passengers.standardWeightMissing", { type });
  }
  return sum(presentTypes.map((type) => Number(counts[type]) * Number(weights[type])));
}

function resolveDestinations(
  legs: FlightFileLeg[],
  byType: HeadCount["byType"],
  zones: CabinZone[],
  legReporter: PathReporter,
): Passengers["byDestination"] {
  const input = legs[0].destinations;
  if (input === undefined) {
    return undefined;
  }
  const reporter = legReporter.at("destinations");
  const stops = [...new Set(legs.map(({ to }) => to))];
  const entries = resolveKeyedEntries(reporter, input, toIdentityMap(stops), "onward airport");
  const total = sumHeadCounts(Object.values(input));
  const mismatchedTypes = PASSENGER_TYPES.filter((type) => Math.abs(total[type] - byType[type]) > 0);
  if (mismatchedTypes.length > 0 && legReporter.at("passengers").isValid) {
    const listCounts = (counts: PassengerCounts): string[] =>
      mismatchedTypes.map((type) => `${counts[type]} ${type}`);
    reporter.report("passengers.destinationSumMismatch", {
      destinationCounts: listCounts(total),
      zoneCounts: listCounts(byType),
    });
  }
  return entries
    .sort((a, b) => stops.indexOf(a.target) - stops.indexOf(b.target))
    .map(({ target, value, reporter: childReporter }) => ({
      to: target,
      byType: sumHeadCounts([value]),
      byClass: value.classes && resolveClasses(value.classes, value, zones, childReporter.at("classes")),
    }));
}

function checkPassengerPlausibility(
  leg: FlightFileLeg,
  entries: ZonePassengers[],
  { aircraft, resolved }: FlightSetup,
  reporter: PathReporter,
): void {
  const route = `${leg.from}-${leg.to}`;
  const hasWeights = Object.keys(resolved.passengerWeights).length + resolved.standardWeights.size > 0;
  if (aircraft.cabinZones.length > 0 && hasWeights && (leg.passengers ?? leg.supernumeraries) === undefined) {
    reporter.report("passengers.missing", { route });
  }
  for (const { weight } of leg.supernumeraries ?? []) {
    const outlier = findWeightOutlier("supernumerary", weight, resolved.units.weight);
    if (outlier) {
      reporter.report("supernumerary.weightOutsideRange", outlier);
    }
  }
  for (const { target, value } of entries) {
    const { adult = 0, male = 0, female = 0, infant: infantCount = 0 } = value;
    const adultCount = adult + male + female;
    if (infantCount > adultCount) {
      reporter.report("passengers.tooManyInfants", { route, zoneId: target.id, infantCount, adultCount });
    }
  }
}
