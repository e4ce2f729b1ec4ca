// Generates limits just above or below the values of one loading, so that they bind.

import { STATES } from "../../../shared/domain/aircraft.ts";
import type { AircraftFile } from "../../../shared/domain/aircraft-file.ts";
import type { Plan, PlanState } from "../../../shared/domain/plan.ts";
import type { LimitFile } from "../factories.ts";
import type { FlightFeatures } from "./features.ts";
import type { SeededRandom } from "./seeded-random.ts";

type CgLineFile = NonNullable<AircraftFile["target"]["line"]>;
type CgUnit = "arm" | "mac" | "index";

const MIN_WEIGHT = 9000;
const MAX_WEIGHT = 36_000;
const KINDS = [
  "cumulative",
  "linear",
  "floor",
  "counterbalance",
  "lateralImbalance",
  "unsymmetrical",
  "lateralMoment",
  "count",
] as const;

/** Assumes the `mac` and `index` of `createAircraftFile`. */
function createCgPoint(unit: CgUnit, weight: number, arm: number): CgLineFile[number] {
  const value = { arm, mac: (arm - 900) / 4, index: (weight * (arm - 1000)) / 10_000 + 50 }[unit];
  return { weight, [unit]: value };
}

/** Returns 75% to 125% of `value`, and sometimes exactly `value`. */
function perturb(random: SeededRandom, value: number): number {
  return random.nextBoolean(15) ? value : (value * random.nextInt(75, 125)) / 100;
}

function generateZone(random: SeededRandom, aircraft: AircraftFile, needsEnds: boolean): Partial<LimitFile> {
  const ids = [...new Set([...(aircraft.positions ?? []), ...(aircraft.holds ?? [])].map((slot) => slot.id))];
  const from = random.nextInt(400, 1050);
  const range = { from, to: from + random.nextInt(250, 700) };
  const shares = Object.fromEntries(random.pickSubset(ids).map((id) => [id, random.pick([0.3, 0.5, 1])]));
  const zones = [{ positions: random.pickSubset(ids) }, { positions: shares }, { to: range.to }, { from }];
  return needsEnds || random.nextBoolean(25) ? range : random.pick(zones);
}

/** Zone limits with placeholder bounds. Checking a loading against them yields their actual values. */
export function generateUnboundedLimits(
  random: SeededRandom,
  features: FlightFeatures,
  aircraft: AircraftFile,
): LimitFile[] {
  const kinds: LimitFile["kind"][] = KINDS.filter((kind) => features.has(kind));
  if (features.has("byCg") || features.has("byWeight")) {
    kinds.push(random.pick(["cumulative", "cumulative", "linear", "floor"] as const));
  }
  return kinds
    .flatMap((kind) => (random.nextBoolean(30) ? [kind, kind] : [kind]))
    .map((kind, index): LimitFile => {
      const each = (kind === "linear" || kind === "floor") && random.nextBoolean(35);
      const isLateral = kind === "lateralImbalance" || kind === "unsymmetrical";
      const coversAircraft = (isLateral || kind === "lateralMoment") && random.nextBoolean(70);
      const zone = coversAircraft ? { from: 0 } : generateZone(random, aircraft, kind === "linear" && !each);
      const limit = { id: `L${index + 1}`, kind, ...zone };
      if (kind === "linear" || kind === "floor") {
        return { ...limit, each, per: random.pick(["m", "ft"] as const), max: 0 };
      }
      if (kind === "count") {
        return { ...limit, codes: ["HUM"], max: 0 };
      }
      if (kind === "counterbalance") {
        return { ...limit, min: 0 };
      }
      return isLateral && random.nextBoolean(45) ? { ...limit, maxPercent: 0 } : { ...limit, max: 0 };
    });
}

/** Four x values around `centre`. The middle two are sometimes equal, which makes a step. */
function generateBreakpoints(
  random: SeededRandom,
  centre: number,
  spread: number,
  [min, max]: number[],
): number[] {
  const low = Math.max(min + 1, Math.round(centre) - random.nextInt(0, spread));
  const high = random.nextBoolean(35) ? low : Math.round(centre) + random.nextInt(1, spread);
  // Sometimes end the table within the range that a loading can reach.
  return [
    min,
    low,
    high,
    random.nextBoolean(15) ? Math.max(high, Math.round(centre)) + random.nextInt(1, spread) : max,
  ];
}

function generateMaximum(
  random: SeededRandom,
  features: FlightFeatures,
  value: number,
  zeroFuel: PlanState,
): LimitFile["max"] {
  const generateMax = (): number => (value * random.nextInt(55, 140)) / 100;
  if (features.has("byCg") && random.nextBoolean(features.has("byWeight") ? 50 : 85)) {
    const inMac = random.nextBoolean(40);
    const arms = generateBreakpoints(random, zeroFuel.arm, 30, [700, 1300]);
    return {
      byCg: arms.map((arm) => ({ ...(inMac ? { mac: (arm - 900) / 4 } : { arm }), max: generateMax() })),
    };
  }
  if (features.has("byWeight") && random.nextBoolean(85)) {
    const weights = generateBreakpoints(random, zeroFuel.weight, 2000, [MIN_WEIGHT, MAX_WEIGHT]);
    return { byWeight: weights.map((weight) => ({ weight, max: generateMax() })) };
  }
  return perturb(random, value);
}

function tightenLimit(
  random: SeededRandom,
  features: FlightFeatures,
  limit: LimitFile,
  plan: Plan,
): LimitFile {
  const values = plan.legs.flatMap((leg) =>
    leg.checks.filter(({ id }) => id === limit.id).map(({ actual }) => actual),
  );
  if (limit.kind === "count") {
    return { ...limit, max: Math.max(Math.max(...values) - random.nextInt(0, 1), 0) };
  }
  if (limit.min !== undefined) {
    return { ...limit, min: perturb(random, Math.min(...values) || random.pick([0, 0, 300])) };
  }
  if (limit.maxPercent !== undefined) {
    return { ...limit, maxPercent: Math.min(perturb(random, Math.max(...values) || 30), 90) };
  }
  const value = Math.max(...values) || (limit.kind === "lateralMoment" ? 90_000 : 300);
  return { ...limit, max: generateMaximum(random, features, value, random.pick(plan.legs).states.zeroFuel) };
}

/** Each vertex is generated independently, so the envelope is rarely convex. */
function generateEnvelope(
  random: SeededRandom,
  state: PlanState,
  margin = 0,
): { forward: CgLineFile; aft: CgLineFile } {
  const unit = random.pick(["arm", "mac", "index"] as const);
  const weights = generateBreakpoints(random, state.weight, 2500, [MIN_WEIGHT, MAX_WEIGHT]);
  const centre = Math.round(state.arm) + random.nextInt(-15, 15);
  const generateLine = (side: number): CgLineFile =>
    weights.map((weight) => createCgPoint(unit, weight, centre + side * (margin + random.nextInt(2, 55))));
  return { forward: generateLine(-1), aft: generateLine(1) };
}

function generateTables(
  random: SeededRandom,
  features: FlightFeatures,
  aircraft: AircraftFile,
  plan: Plan,
): Partial<AircraftFile> {
  const { states } = random.pick(plan.legs);
  const tables: Partial<AircraftFile> = {};
  if (features.has("envelope")) {
    tables.envelopes = Object.fromEntries(
      random.pickSubset(STATES).map((name) => [name, generateEnvelope(random, states[name])]),
    );
  }
  if (features.has("excursion")) {
    const [takeOff, landing] = [states.takeOff, states.landing].map((state) =>
      generateEnvelope(random, state),
    );
    tables.envelopes = { ...tables.envelopes, takeOff, landing: random.pick([takeOff, landing]) };
  }
  if (features.has("inFlight")) {
    tables.envelopes = {
      ...tables.envelopes,
      inFlight: generateEnvelope(random, random.pick([states.takeOff, states.landing]), 15),
    };
  }
  if (features.has("envelopeTables")) {
    const ranges = [{ to: 1500 }, { from: random.pick([1500, 1500, 2000]) }];
    const tableStates = random.pickSubset(["takeOff", "inFlight"] as const);
    tables.envelopeTables = ranges.map((fuel, index) => ({
      name: `T${index}`,
      states: tableStates,
      fuel,
      ...generateEnvelope(random, states.takeOff, 20),
    }));
  }
  if (features.has("minWeight")) {
    const name = random.pick(STATES);
    tables.minWeights = {
      [name]: Math.min(...plan.legs.map((leg) => leg.states[name].weight)) - random.nextInt(-100, 900),
    };
  }
  if (features.has("targetLine")) {
    const { at = "zeroFuel" } = aircraft.target;
    const unit = random.pick(["arm", "mac", "index"] as const);
    const weights = [
      ...new Set(generateBreakpoints(random, states[at].weight, 2500, [MIN_WEIGHT, MAX_WEIGHT])),
    ];
    tables.target = {
      at,
      line: weights.map((weight) => createCgPoint(unit, weight, random.nextInt(950, 1050))),
    };
  }
  if (features.has("stabiliserTrim")) {
    const arms = [-1, 1].map((side) => Math.round(states.takeOff.arm) + side * random.nextInt(5, 50));
    const weights = random.nextBoolean(50)
      ? [undefined]
      : [MIN_WEIGHT, states.takeOff.weight + random.nextInt(-500, 3000)];
    tables.stabiliserTrim = {
      table: weights.flatMap((weight) => arms.map((arm, index) => ({ weight, arm, trim: 5 - 3 * index }))),
    };
  }
  if (features.has("tipping")) {
    const steps = plan.legs.flatMap((leg) => [...leg.loading.steps, ...leg.unloading.steps]);
    const furthestAft = Math.max(Number(aircraft.dryOperating.arm), ...steps.map((step) => step.arm));
    const arm = Math.max(furthestAft + random.nextInt(-15, 5), Number(aircraft.dryOperating.arm) + 3);
    const unit = random.pick(["arm", "index"] as const);
    const line = [MIN_WEIGHT, 14_000, 24_000].map((weight) =>
      createCgPoint(unit, weight, Math.round(arm) + random.nextInt(-4, 12)),
    );
    tables.tippingLimit = features.has("tippingLine") ? { line } : { arm: Math.round(arm) };
  }
  return tables;
}

/** Adds every limit that `features` require, derived from the values of `plan`. */
export function addBindingLimits(
  random: SeededRandom,
  features: FlightFeatures,
  aircraft: AircraftFile,
  plan: Plan,
): AircraftFile {
  const limitedAircraft = {
    ...aircraft,
    ...generateTables(random, features, aircraft, plan),
    limits: aircraft.limits?.map((limit) => tightenLimit(random, features, limit, plan)),
  };
  // Priorities and values matter only if some load must be left behind.
  if ((["maxWeight", "priorities", "values"] as const).some((feature) => features.has(feature))) {
    const name = random.pick(STATES);
    const maxWeight = Math.max(...plan.legs.map((leg) => leg.states[name].weight));
    const max = maxWeight - random.pick([0, 1, random.nextInt(0, 1500), random.nextInt(0, 1500)]);
    limitedAircraft.maxWeights = {
      [name]: Math.max(max, 10_100, (limitedAircraft.minWeights?.[name] ?? 0) + 1),
    };
  }
  if (features.has("dryIce")) {
    const { compartment } = random.pick([...(aircraft.positions ?? []), ...(aircraft.holds ?? [])]);
    const compartments = { [compartment]: random.nextInt(20, 90) };
    limitedAircraft.dryIce = random.pick([
      { compartments },
      { max: random.nextInt(60, 180) },
      { compartments, max: 150 },
    ]);
  }
  return limitedAircraft;
}
