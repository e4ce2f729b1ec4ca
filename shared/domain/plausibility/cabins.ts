// A full cabin must balance near the aircraft's CG.

import type { CabinZone } from "../aircraft.ts";
import type { Path } from "../diagnostics/location.ts";
import { sum } from "../sum.ts";
import type { PlausibilityContext } from "./context.ts";
import { RangeValidator } from "./range-validator.ts";
import { RANGES } from "./ranges.ts";

/** Below any airline's standard weight, children included. */
const PASSENGER_KILOGRAMS = 70;
/** As a fraction of the dry operating weight. A lighter cabin, as behind a freighter's cockpit, may be anywhere. */
const MIN_BALANCED_CABIN_SHARE = 0.1;

export function checkCabins(context: PlausibilityContext): void {
  checkCabin(context, context.cabinZones, ["cabinZones"]);
  for (const [name, { zones, change }] of context.cabinVersions) {
    checkCabin(context, zones, ["cabinVersions", name, "cabinZones"], name);
    const validator = new RangeValidator(context, ["cabinVersions", name, "change"], "cabin version", name);
    const range = RANGES.dryWeightRatio.cabinVersionChange;
    validator.checkRatio(range, "weight change", change?.weight, context.dryWeight);
  }
}

function checkCabin(context: PlausibilityContext, zones: CabinZone[], path: Path, version?: string): void {
  const { dryCg, dryWeight, weightUnit: unit } = context;
  for (const [index, { id, arm, seats }] of zones.entries()) {
    const validator = new RangeValidator(context, [...path, index], "cabin zone", id);
    validator.checkArm(RANGES.offset.stationFromDryCg, "arm", arm, dryCg);
    if (seats === 0) {
      validator.reporter.report("cabinZone.noSeats", { id });
    }
  }
  const seatCount = sum(zones.map(({ seats }) => seats));
  const weight = (seatCount * PASSENGER_KILOGRAMS) / unit.metricSize;
  if (zones.length > 1 && weight > MIN_BALANCED_CABIN_SHARE * dryWeight.value) {
    const meanArm = sum(zones.map(({ seats, arm }) => seats * arm)) / seatCount;
    const validator = new RangeValidator(context, path, "cabin version", version);
    validator.checkArm(RANGES.offset.seatsFromDryCg, "mean seat arm", meanArm, dryCg);
  }
}
