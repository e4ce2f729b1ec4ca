import { type CgLine, ENVELOPE_STATES, type Envelope, type EnvelopeState } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import { type PathReporter, resolveReferences } from "../diagnostic-collector.ts";
import type { Leg } from "../flight.ts";
import { getTableRange, interpolateArm, isAtMost } from "../tables.ts";
import { normaliseRegistration } from "./airframes.ts";
import type { CgFrame } from "./cg.ts";
import { toIdentityMap, toNameMap } from "./keyed-entries.ts";
import { AIRCRAFT_LINE_RULES, isValidTable, resolveLine } from "./lines.ts";

type EnvelopeTableEntry = NonNullable<AircraftFile["envelopeTables"]>[number];
type EnvelopeEntry = Pick<EnvelopeTableEntry, "forward" | "aft">;

/** An envelope with the states and conditions in which it applies. A general envelope has no name. */
export interface EnvelopeTable extends Omit<EnvelopeTableEntry, "name" | "forward" | "aft"> {
  envelope: Envelope;
}

/** The properties of a leg that select its envelopes. */
export interface EnvelopeCriteria {
  registration?: string;
  weightVariant?: string;
  cabinVersion?: string;
  conditions: string[];
  fuel: Leg["fuel"];
}

export function resolveEnvelopeTables(file: AircraftFile, root: PathReporter): EnvelopeTable[] {
  const generalTables = ENVELOPE_STATES.flatMap((state) => {
    const entry = file.envelopes?.[state];
    return entry
      ? { states: [state], envelope: resolveEnvelope(entry, file, root.at("envelopes", state)) }
      : [];
  });
  const tails = toIdentityMap(Object.keys(file.registrations ?? {}).map(normaliseRegistration));
  const [variants, versions] = [toNameMap(file.weightVariants), toNameMap(file.cabinVersions)];
  const conditionalTables = (file.envelopeTables ?? []).map(({ name, forward, aft, ...criteria }, index) => {
    const reporter = root.at("envelopeTables", index);
    const registrations = criteria.registrations?.map(normaliseRegistration);
    resolveReferences(reporter.at("registrations"), registrations, tails, "registration");
    resolveReferences(reporter.at("weightVariants"), criteria.weightVariants, variants, "weight variant");
    resolveReferences(reporter.at("cabinVersions"), criteria.cabinVersions, versions, "cabin version");
    const { from = Number.NaN, to = Number.NaN } = criteria.fuel ?? {};
    if (from >= to) {
      reporter.at("fuel", "to").report("envelope.fuelRangeReversed", { from, to });
    }
    const envelope = { name, ...resolveEnvelope({ forward, aft }, file, reporter) };
    return { ...criteria, registrations, envelope };
  });
  return [...generalTables, ...conditionalTables];
}

/** Fuel ranges are inclusive, so on a boundary both tables apply. */
export function selectEnvelopes(tables: EnvelopeTable[], criteria: EnvelopeCriteria): Leg["envelopes"] {
  const ballast = criteria.fuel.zeroFuel.weight;
  const envelopes: Leg["envelopes"] = {};
  for (const state of ENVELOPE_STATES) {
    const stateTables = tables.filter((table) => table.states.includes(state));
    if (stateTables.length === 0) {
      continue;
    }
    const [minFuel, maxFuel] = getUsableFuelRange(state, criteria.fuel);
    envelopes[state] = stateTables
      .filter((table) => isApplicable(table, criteria))
      .flatMap(({ envelope, fuel }) => {
        const { from = 0, to = maxFuel } = fuel ?? {};
        if (!isAtMost(from, maxFuel) || !isAtMost(minFuel, to)) {
          return [];
        }
        return fuel && state === "inFlight"
          ? { ...envelope, fuel: { from: from + ballast, to: to + ballast } }
          : envelope;
      });
  }
  return envelopes;
}

/** The minimum and maximum usable fuel that select the envelopes of `state`. */
function getUsableFuelRange(state: EnvelopeState, fuel: Leg["fuel"]): number[] {
  const fuelState = state === "zeroFuel" ? "takeOff" : state;
  const ends = fuelState === "inFlight" ? [fuel.landing, fuel.takeOff] : [fuel[fuelState], fuel[fuelState]];
  return ends.map(({ weight }) => weight - fuel.zeroFuel.weight);
}

function isApplicable(table: EnvelopeTable, criteria: EnvelopeCriteria): boolean {
  const { registration, weightVariant, cabinVersion, conditions } = criteria;
  const isListed = (names: string[] | undefined, name = ""): boolean => names?.includes(name) ?? true;
  return (
    isListed(table.registrations, registration && normaliseRegistration(registration)) &&
    isListed(table.weightVariants, weightVariant) &&
    isListed(table.cabinVersions, cabinVersion) &&
    (table.condition === undefined || conditions.includes(table.condition)) &&
    (table.unless === undefined || !conditions.includes(table.unless))
  );
}

function resolveEnvelope(entry: EnvelopeEntry, frame: CgFrame, reporter: PathReporter): Envelope {
  const resolveSide = (side: "forward" | "aft"): CgLine =>
    resolveLine(frame, reporter.at(side), entry[side], { ...AIRCRAFT_LINE_RULES, allowsSteps: true });
  const envelope = { forward: resolveSide("forward"), aft: resolveSide("aft") };
  checkEnvelope(envelope, frame, reporter);
  return envelope;
}

function checkEnvelope(envelope: Envelope, frame: CgFrame, reporter: PathReporter): void {
  const tables = [envelope.forward.table, envelope.aft.table];
  if (!tables.every(isValidTable)) {
    return;
  }
  const from = Math.max(...tables.map((table) => getTableRange(table).from));
  const to = Math.min(...tables.map((table) => getTableRange(table).to));
  if (from >= to) {
    reporter.report("envelope.noCommonWeights");
    return;
  }
  const corners = [...new Set(tables.flat().map(({ x }) => x))]
    .filter((weight) => weight >= from && weight <= to)
    .sort((a, b) => a - b);
  for (let index = 1; index < corners.length; index++) {
    const weight = findCrossing(envelope, corners[index - 1], corners[index]);
    if (weight !== undefined) {
      reporter.report("envelope.linesCross", { weight, unit: frame.units.weight });
      return;
    }
  }
}

/**
 * Finds a weight between two corners at which the lines cross. The envelope's width, as a moment, is quadratic in the
 * weight. Three interior samples, which avoid any step, determine the parabola, whose minimum is at an end or at the
 * vertex.
 */
function findCrossing({ forward, aft }: Envelope, from: number, to: number): number | undefined {
  const middle = (from + to) / 2;
  const quarter = (to - from) / 4;
  if (quarter < 1e-6 * to) {
    return undefined;
  }
  const computeMoment = (line: CgLine, weight: number): number =>
    weight * Number(interpolateArm(line, weight));
  const [before, centre, after] = [middle - quarter, middle, middle + quarter].map(
    (weight) => computeMoment(aft, weight) - computeMoment(forward, weight),
  );
  const slope = (after - before) / 2;
  const curvature = (after + before) / 2 - centre;
  const vertex = curvature > 0 ? Math.max(-2, Math.min(2, -slope / (2 * curvature))) : 0;
  const tolerance = 1e-9 * (Math.abs(computeMoment(aft, middle)) + Math.abs(centre));
  const crossingOffset = [-2, 2, vertex].find((x) => centre + slope * x + curvature * x * x < -tolerance);
  return crossingOffset === undefined ? undefined : middle + crossingOffset * quarter;
}
