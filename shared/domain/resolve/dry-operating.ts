// A leg's dry operating weight: the tail's dry operating weight, or its basic weight plus crew and pantry, plus
// adjustments.

import type { Aircraft, Mass } from "../aircraft.ts";
import { type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import type { Leg } from "../flight.ts";
import type { FlightFile, FlightFileLeg } from "../flight-file.ts";
import { sum } from "../sum.ts";
import { resolveMass } from "./cg.ts";
import { locateLeg } from "./route.ts";
import type { FlightSetup } from "./setup.ts";

export interface WeightComponent extends Mass {
  name: string;
}

type Adjustment = NonNullable<FlightFile["adjustments"]>[number];
type DryOperating = Pick<Leg, "dryOperating" | "dryOperatingParts" | "crewCode" | "pantryCode" | "crew">;

/** The nose and tail are within this multiple of the distance from the CG to the furthest slot or cabin zone. */
const FUSELAGE_EXTENT_FACTOR = 2.5;
/** An index within this fraction of `k` is assumed to include `k`. */
const K_TOLERANCE = 0.2;

export function resolveAdjustments(
  adjustments: Adjustment[] | undefined,
  setup: FlightSetup,
  reporter: PathReporter,
): WeightComponent[] {
  const frame = { ...setup.aircraft, units: setup.resolved.units };
  return (adjustments ?? []).map((adjustment, index) => {
    const mass = resolveMass(frame, reporter.at(index), adjustment, "addition");
    checkAdjustment(adjustment, mass, setup, reporter.at(index));
    return { name: adjustment.name, ...mass };
  });
}

export function resolveDryOperating(
  file: FlightFile,
  legIndex: number,
  flightAdjustments: WeightComponent[],
  setup: FlightSetup,
  root: PathReporter,
): DryOperating {
  const leg = file.legs[legIndex];
  const legReporter = locateLeg(root, legIndex);
  const locate = (field: keyof FlightFileLeg): PathReporter => (leg[field] ? legReporter : root).at(field);
  const { crewCode = file.crewCode, pantryCode = file.pantryCode } = leg;
  const { airframe, cabinVersion, resolved } = setup;
  const parts: WeightComponent[] = [];
  let crew = leg.crew ?? file.crew;
  if (!airframe.needsCodes && (crewCode ?? pantryCode) === undefined) {
    parts.push({ name: "Dry operating weight", ...airframe.dryOperating });
  } else if (airframe.basic) {
    const crewEntry = resolveCode(crewCode, resolved.crewCodes, "crewCode", locate("crewCode"));
    const pantryEntry = resolveCode(pantryCode, resolved.pantryCodes, "pantryCode", locate("pantryCode"));
    parts.push({ name: "Basic weight", ...airframe.basic });
    parts.push(...(crewEntry ? [{ name: `Crew ${crewCode}`, ...crewEntry }] : []));
    parts.push(...(pantryEntry ? [{ name: `Pantry ${pantryCode}`, ...pantryEntry }] : []));
    if (crew && crewEntry && !isSameCrew(crew, crewEntry)) {
      legReporter.report("crew.codeMismatch", { route: `${leg.from}-${leg.to}`, crewCode: String(crewCode) });
    }
    crew ??= crewEntry;
  } else {
    locate(crewCode === undefined ? "pantryCode" : "crewCode").report("dryOperating.basicWeightMissing");
  }
  if (cabinVersion?.change) {
    parts.push({ name: `Cabin ${cabinVersion.name}`, ...cabinVersion.change });
  }
  const legAdjustments = resolveAdjustments(leg.adjustments, setup, legReporter.at("adjustments"));
  parts.push(...flightAdjustments, ...legAdjustments);
  const weight = sum(parts.map((part) => part.weight));
  if (weight <= 0 && parts.length > 0) {
    locate("adjustments").report("dryOperating.notPositive", { weight, unit: resolved.units.weight });
  }
  return {
    dryOperating: { weight, moment: sum(parts.map((part) => part.moment)) },
    dryOperatingParts: parts.map((part) => ({ name: part.name, weight: part.weight })),
    crewCode,
    pantryCode,
    crew: crew && { cockpit: crew.cockpit, cabin: crew.cabin ?? 0 },
  };
}

/** An omitted code would understate the weight, so it is an error if the aircraft defines any `codes`. */
function resolveCode<Code>(
  name: string | undefined,
  codes: Map<string, Code>,
  field: string,
  reporter: PathReporter,
): Code | undefined {
  if (name !== undefined) {
    return resolveReference(reporter, name, codes, field);
  }
  if (codes.size > 0) {
    reporter.report("dryOperating.codeMissing", { field, choices: [...codes.keys()] });
  }
  return undefined;
}

function checkAdjustment(
  { name, index }: Adjustment,
  { weight, moment }: Mass,
  { aircraft, resolved }: FlightSetup,
  reporter: PathReporter,
): void {
  const { dryOperating } = resolved.airframe;
  const centre = dryOperating.moment / dryOperating.weight;
  const maxDistance = FUSELAGE_EXTENT_FACTOR * computeMaxDistance(centre, aircraft);
  const k = aircraft.index?.k ?? 0;
  if (index !== undefined && Math.abs(index - k) < K_TOLERANCE * Math.abs(k)) {
    reporter.report("adjustment.indexIncludesConstant", { name, index, k, indexChange: index - k });
  } else if (weight !== 0 && Math.abs(moment / weight - centre) > maxDistance) {
    const arm = Number((moment / weight).toPrecision(4));
    reporter.report("adjustment.outsideAircraft", { name, arm, unit: resolved.units.length });
  }
}

function computeMaxDistance(centre: number, { slots, cabinZones, mac }: Aircraft): number {
  const distances = [...slots, ...cabinZones].map(({ arm }) => Math.abs(arm - centre));
  // An aircraft whose only hold is near its CG is still several chords long.
  return Math.max(2 * (mac?.length ?? 0), ...distances);
}

function isSameCrew(a: NonNullable<FlightFile["crew"]>, b: NonNullable<FlightFile["crew"]>): boolean {
  return a.cockpit === b.cockpit && (a.cabin ?? 0) === (b.cabin ?? 0);
}
