import type { CabinZone, Mass } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import { checkUniqueIds, INVALID_TEXT, type PathReporter } from "../diagnostic-collector.ts";
import { sum } from "../sum.ts";
import { type CgFrame, resolveMass, resolveStationArm } from "./cg.ts";
import { toNameMap } from "./keyed-entries.ts";
import { resolveEnds } from "./slots.ts";

type ZoneEntry = NonNullable<AircraftFile["cabinZones"]>[number];
export type StandardWeights = NonNullable<AircraftFile["passengerWeights"]>;

export interface CabinVersion {
  name: string;
  zones: CabinZone[];
  /** Added to the basic or dry operating weight. */
  change?: Mass;
}

export interface Cabins {
  /** The zones for a flight without a cabin version. */
  cabinZones: CabinZone[];
  cabinVersions: Map<string, CabinVersion>;
  /** The default standard weights. */
  passengerWeights: StandardWeights;
  standardWeights: Map<string, StandardWeights>;
  bagVolume?: number;
}

export function resolveCabins(file: AircraftFile, root: PathReporter): Cabins {
  const versions = [...toNameMap(file.cabinVersions)].map(([name, { cabinZones, change }]): CabinVersion => {
    const reporter = root.at("cabinVersions", name);
    return {
      name,
      zones: resolveZones(cabinZones, file, reporter.at("cabinZones")),
      change: change && resolveMass(file, reporter.at("change"), change, "addition"),
    };
  });
  if (file.bagVolume !== undefined && file.units.volume === undefined) {
    root.at("bagVolume").report("aircraft.volumeUnitMissing");
  }
  return {
    cabinZones: resolveZones(file.cabinZones ?? [], file, root.at("cabinZones")),
    cabinVersions: new Map(versions.map((version) => [version.name, version])),
    passengerWeights: file.passengerWeights ?? {},
    standardWeights: toNameMap(file.standardWeights),
    bagVolume: file.bagVolume,
  };
}

function resolveZones(zones: ZoneEntry[], frame: CgFrame, list: PathReporter): CabinZone[] {
  checkUniqueIds(list, zones);
  return zones.map((zone, index) => {
    const reporter = list.at(index);
    const arm = resolveStationArm(frame, reporter, zone);
    const classes = [...toNameMap(zone.classes)].map(([name, seats]) => ({ name, seats }));
    checkClassNames(zone.classes, reporter.at("classes"));
    const seats = sum(classes.map((cabinClass) => cabinClass.seats));
    if (zone.classes && Math.abs(seats - zone.seats) > 0) {
      reporter.at("classes").report("cabinZone.classSumMismatch", { sum: seats, seatCount: zone.seats });
    }
    return { id: zone.id, seats: zone.seats, classes, arm, ends: resolveEnds(zone, arm, reporter) };
  });
}

export function checkClassNames(classes: Record<string, number> | undefined, reporter: PathReporter): void {
  for (const name of Object.keys(classes ?? {})) {
    if (name !== INVALID_TEXT && !/^[A-Z]{1,2}$/.test(name)) {
      reporter.at(name).report("class.invalidName", { name });
    }
  }
}
