// The values of an aircraft against which its other values are compared.

import type { CabinZone, CgLine } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import type { Span } from "../footprint/index.ts";
import type { ResolvedAircraft } from "../resolve/aircraft.ts";
import type { Airframe } from "../resolve/airframes.ts";
import { convertLength, convertWeight } from "../units.ts";

export interface Unit {
  symbol?: string;
  /** The size of the unit in kilograms and metres. */
  metricSize: number;
}

export interface Quantity {
  name: string;
  /** Undefined if the file omits it. */
  value: number | undefined;
  unit: Unit;
}

export interface NamedSpan extends Span {
  name: string;
}

export interface PlausibilityContext extends ResolvedAircraft {
  file: AircraftFile;
  root: PathReporter;
  weightUnit: Unit;
  lengthUnit: Unit;
  dryWeight: Quantity & { value: number };
  dryCg: NamedSpan;
  /** The zones of all cabin versions. */
  allCabinZones: CabinZone[];
  /** From the most forward CG limit to the most aft. Undefined without envelopes. */
  cgRange?: NamedSpan;
  /** The unit of CG tolerances. NaN, which passes every check, if there is neither a `mac` nor an envelope. */
  chord: number;
}

/** The chord of an aircraft without a `mac`, as a multiple of its CG range. */
const CHORD_TO_CG_RANGE = 4;

/** `resolved` is in the file's own units. */
export function buildContext(
  file: AircraftFile,
  resolved: ResolvedAircraft,
  root: PathReporter,
): PlausibilityContext {
  const { aircraft, airframe, units, cabinZones, cabinVersions, envelopeTables } = resolved;
  const weightUnit = { symbol: units.weight, metricSize: convertWeight(1, units.weight, "kg") };
  const cgLimits = envelopeTables
    .flatMap(({ envelope }) => [envelope.forward, envelope.aft].flatMap(listPoints))
    .map(({ arm }) => arm);
  const cgRange = cgLimits.length > 0 ? createSpan("envelopes", ...cgLimits) : undefined;
  return {
    ...resolved,
    file,
    root,
    weightUnit,
    lengthUnit: { symbol: units.length, metricSize: convertLength(1, units.length, "m") },
    dryWeight: { name: "dry operating weight", value: airframe.dryOperating.weight, unit: weightUnit },
    dryCg: createSpan("dry operating CG", computeDryArm(airframe)),
    allCabinZones: [...cabinZones, ...[...cabinVersions.values()].flatMap(({ zones }) => zones)],
    cgRange,
    chord: aircraft.mac?.length ?? CHORD_TO_CG_RANGE * Number(computeLength(cgRange)),
  };
}

export function createSpan(name: string, ...arms: number[]): NamedSpan {
  return { name, from: Math.min(...arms), to: Math.max(...arms) };
}

export function computeLength(span: Span | undefined): number | undefined {
  return span && span.to - span.from;
}

export function computeDryArm({ dryOperating }: Airframe): number {
  return dryOperating.moment / dryOperating.weight;
}

export function listPoints({ linearIn, table }: CgLine): { weight: number; arm: number }[] {
  return table.map(({ x, y }) => ({ weight: x, arm: linearIn === "arm" ? y : y / x }));
}
