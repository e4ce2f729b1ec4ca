// Resolves the weights of the type and of each tail, and the crew and pantry codes.

import { type Mass, type MaxWeights, STATES } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import { type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import { sum } from "../sum.ts";
import { type CgFrame, mapOptional, requireOneOf, resolveMass } from "./cg.ts";
import { toNameMap } from "./keyed-entries.ts";

/** The weights of the type as a whole, or of one registration. */
export interface Airframe {
  /** For a tail with only a basic weight, an estimate that is used for plausibility checks. */
  dryOperating: Mass;
  basic?: Mass;
  /** True if the tail has only a basic weight, so a flight must give crew and pantry codes. */
  needsCodes?: boolean;
  maxWeights: MaxWeights;
  minWeights: MaxWeights;
  weightVariant?: string;
  cabinVersion?: string;
}

export interface CrewCode extends Mass {
  cockpit: number;
  cabin?: number;
}

export interface FleetWeights {
  airframe: Airframe;
  /** Keyed by `normaliseRegistration`. */
  registrations: Map<string, Airframe>;
  crewCodes: Map<string, CrewCode>;
  pantryCodes: Map<string, Mass>;
}

type WeightLimits = Pick<Airframe, "maxWeights" | "minWeights">;
type TailEntry = NonNullable<AircraftFile["registrations"]>[string];
type CodeEntry = NonNullable<AircraftFile["pantryCodes"]>[string];

/** Teletype messages write D-ALCA as DALCA. */
export function normaliseRegistration(registration: string): string {
  return registration.replace(/[\s-]/g, "").toUpperCase();
}

export function resolveFleet(file: AircraftFile, root: PathReporter): FleetWeights {
  const dryOperating = resolveMass(file, root.at("dryOperating"), file.dryOperating, "aircraft");
  const basic = resolveBasic(file, file, root);
  const airframe = { dryOperating, basic, ...mergeWeightLimits([file], root) };
  const registrations = new Map<string, Airframe>();
  for (const [name, entry] of toNameMap(file.registrations)) {
    const key = normaliseRegistration(name);
    const reporter = root.at("registrations", name);
    if (key === "") {
      reporter.report("key.empty", { kind: "registration" });
    } else if (registrations.has(key)) {
      reporter.report("key.repeated", { kind: "registration", name });
    }
    registrations.set(key, resolveTail(entry, airframe, file, reporter));
  }
  const crewCodes = new Map<string, CrewCode>();
  for (const [name, code] of toNameMap(file.crewCodes)) {
    const mass = resolveCodeMass(code, file, root.at("crewCodes", name));
    crewCodes.set(name, { cockpit: code.cockpit, cabin: code.cabin, ...mass });
  }
  const pantryCodes = new Map<string, Mass>();
  for (const [name, code] of toNameMap(file.pantryCodes)) {
    pantryCodes.set(name, resolveCodeMass(code, file, root.at("pantryCodes", name)));
  }
  return { airframe, registrations, crewCodes, pantryCodes };
}

function resolveTail(entry: TailEntry, type: Airframe, file: AircraftFile, reporter: PathReporter): Airframe {
  const { weightVariant, cabinVersion } = entry;
  const variants = toNameMap(file.weightVariants);
  const variant = resolveReference(reporter.at("weightVariant"), weightVariant, variants, "weight variant");
  resolveReference(reporter.at("cabinVersion"), cabinVersion, toNameMap(file.cabinVersions), "cabin version");
  const dryOperating = mapOptional(entry.dryOperating, (mass) =>
    resolveMass(file, reporter.at("dryOperating"), mass, "aircraft"),
  );
  const basic = resolveBasic(entry, file, reporter);
  const limits = mergeWeightLimits([file, variant ?? {}, entry], reporter);
  const overrides = { ...limits, weightVariant, cabinVersion };
  if (dryOperating || basic === undefined) {
    // A tail with its own `dryOperating` does not inherit the type's basic weight.
    return dryOperating ? { dryOperating, basic, ...overrides } : { ...type, ...overrides };
  }
  const typeBasic = type.basic ?? type.dryOperating;
  const estimate = {
    weight: type.dryOperating.weight + basic.weight - typeBasic.weight,
    moment: type.dryOperating.moment + basic.moment - typeBasic.moment,
  };
  return { dryOperating: estimate, basic, needsCodes: true, ...overrides };
}

function resolveBasic({ basic }: TailEntry, file: AircraftFile, reporter: PathReporter): Mass | undefined {
  if (basic && file.crewCodes === undefined) {
    reporter.at("basic").report("basicWeight.crewCodesMissing");
  }
  return basic && resolveMass(file, reporter.at("basic"), basic, "aircraft");
}

/** Later entries of `sources` override earlier ones. */
function mergeWeightLimits(sources: TailEntry[], reporter: PathReporter): WeightLimits {
  const [maxWeights, minWeights] = (["maxWeights", "minWeights"] as const).map((field): MaxWeights => {
    const entries = sources.flatMap((source) => Object.entries(source[field] ?? {}));
    return Object.fromEntries(entries.filter(([, weight]) => weight !== undefined));
  });
  for (const state of STATES.filter((name) => Number(minWeights[name]) >= Number(maxWeights[name]))) {
    reporter.at("minWeights", state).report("minWeight.notBelowMax", {
      state,
      minWeight: Number(minWeights[state]),
      maxWeight: Number(maxWeights[state]),
    });
  }
  return { maxWeights, minWeights };
}

function resolveCodeMass(code: CodeEntry, frame: CgFrame, reporter: PathReporter): Mass {
  requireOneOf(reporter, code, ["weight", "parts"]);
  const { weight = Number.NaN, parts } = code;
  if (parts === undefined) {
    // A weight of 0 (no catering) needs no CG.
    return weight === 0 && !code.index
      ? { weight, moment: 0 }
      : resolveMass(frame, reporter, { ...code, weight }, "addition");
  }
  requireOneOf(reporter, code, ["arm", "mac", "index", "parts"]);
  const masses = parts.map((part, index) => ({
    count: part.count ?? 1,
    ...resolveMass(frame, reporter.at("parts", index), part, "addition"),
  }));
  return {
    weight: sum(masses.map(({ count, weight }) => count * weight)),
    moment: sum(masses.map(({ count, moment }) => count * moment)),
  };
}
