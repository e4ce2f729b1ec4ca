// The aircraft as configured for one flight: tail, cabin version and standard weights.

import type { Aircraft } from "../aircraft.ts";
import { type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import type { FlightFile } from "../flight-file.ts";
import type { ResolvedAircraft } from "./aircraft.ts";
import { type Airframe, normaliseRegistration } from "./airframes.ts";
import type { CabinVersion, StandardWeights } from "./cabins.ts";
import { findWeightOutlier, type TypicalWeightType } from "./typical-weights.ts";

export interface FlightSetup {
  resolved: ResolvedAircraft;
  /** With the zones of the cabin version. */
  aircraft: Aircraft;
  airframe: Airframe;
  cabinVersion?: CabinVersion;
  weights: StandardWeights;
  weightSet?: string;
}

export function resolveSetup(file: FlightFile, resolved: ResolvedAircraft, root: PathReporter): FlightSetup {
  const airframe = selectAirframe(file.registration, resolved, root.at("registration"));
  const versionName = file.configuration ?? airframe.cabinVersion;
  const cabinVersion = selectCabinVersion(versionName, resolved, root.at("configuration"));
  const sets = resolved.standardWeights;
  const setReporter = root.at("standardWeights");
  const selectedSet = resolveReference(setReporter, file.standardWeights, sets, "standard weight set");
  const overrides = file.passengerWeights ?? {};
  for (const [type, weight] of Object.entries(overrides)) {
    const outlier = findWeightOutlier(type as TypicalWeightType, weight, resolved.units.weight);
    if (outlier) {
      root.at("passengerWeights", type).report("standardWeight.outsideRange", { ...outlier, type });
    }
  }
  const labels = Object.entries(overrides).map((entry) => entry.join(" "));
  const base = selectedSet ?? resolved.passengerWeights;
  return {
    resolved,
    aircraft: cabinVersion ? { ...resolved.aircraft, cabinZones: cabinVersion.zones } : resolved.aircraft,
    airframe,
    cabinVersion,
    weights: {
      adult: overrides.adult ?? base.adult,
      male: overrides.male ?? overrides.adult ?? base.male ?? base.adult,
      female: overrides.female ?? overrides.adult ?? base.female ?? base.adult,
      child: overrides.child ?? base.child,
      infant: overrides.infant ?? base.infant,
      bag: overrides.bag ?? base.bag,
    },
    weightSet: file.passengerWeights ? `the flight's own: ${labels.join(", ")}` : file.standardWeights,
  };
}

function selectAirframe(
  registration: string | undefined,
  resolved: ResolvedAircraft,
  reporter: PathReporter,
): Airframe {
  const { airframe, registrations, aircraft, envelopeTables } = resolved;
  if (registrations.size === 0) {
    return airframe;
  }
  if (registration === undefined) {
    if (envelopeTables.some((table) => table.registrations ?? table.weightVariants)) {
      reporter.report("flight.registrationRequired", { aircraftId: aircraft.id });
    }
    reporter.report("flight.registrationMissing", { aircraftId: aircraft.id });
    return airframe;
  }
  // A registration of only dashes normalises to "", which must not be mistaken for `INVALID_TEXT`.
  const key = normaliseRegistration(registration) || registration;
  return resolveReference(reporter, key, registrations, "registration") ?? airframe;
}

function selectCabinVersion(
  name: string | undefined,
  { cabinVersions, cabinZones }: ResolvedAircraft,
  reporter: PathReporter,
): CabinVersion | undefined {
  if (cabinVersions.size === 0) {
    return undefined;
  }
  if (name === undefined && cabinZones.length === 0) {
    reporter.report("flight.configurationMissing", { choices: [...cabinVersions.keys()] });
  }
  return resolveReference(reporter, name, cabinVersions, "cabin version");
}
