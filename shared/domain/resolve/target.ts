// The target CG and the tipping limit. Each is a constant or a function of weight.

import type { Aircraft, Target } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import { convertLength, type LengthUnit } from "../units.ts";
import { CG_NOTATIONS, convertIndexToMoment, mapOptional, requireOneOf, resolveArm } from "./cg.ts";
import { AIRCRAFT_LINE_RULES, resolveLine } from "./lines.ts";

/**
 * A target index applies at all weights. Its line extends from the dry operating weight divided by this factor to that
 * weight multiplied by it.
 */
const TARGET_WEIGHT_FACTOR = 100;

/** `lengthUnit` is the aircraft file's unit. */
export function resolveTarget(file: AircraftFile, lengthUnit: LengthUnit, reporter: PathReporter): Target {
  const { at = "zeroFuel", band } = file.target;
  if (requireOneOf(reporter, file.target, [...CG_NOTATIONS, "line"]) === undefined) {
    return { at, cg: Number.NaN };
  }
  const cg = resolveTargetCg(file, reporter);
  return { at, cg, band: mapOptional(band, (halfWidth) => resolveBand(halfWidth, file, lengthUnit)) };
}

function resolveTargetCg(file: AircraftFile, reporter: PathReporter): Target["cg"] {
  const { line, index } = file.target;
  if (line) {
    return resolveLine(file, reporter.at("line"), line, { ...AIRCRAFT_LINE_RULES, allowsSteps: false });
  }
  if (index === undefined) {
    return resolveArm(file, reporter, file.target);
  }
  const dryWeight = file.dryOperating.weight;
  const intercept = convertIndexToMoment(file, reporter.at("index"), 0, index, "aircraft");
  const table = [dryWeight / TARGET_WEIGHT_FACTOR, dryWeight * TARGET_WEIGHT_FACTOR].map((x) => ({
    x,
    y: intercept + x * Number(file.index?.referenceArm),
  }));
  return { linearIn: "moment", table };
}

/** The band's dimension depends on the target's notation, so it is converted here and not by its schema. */
function resolveBand(halfWidth: number, file: AircraftFile, lengthUnit: LengthUnit): Target["band"] {
  const sampleCg = file.target.line?.[0] ?? file.target;
  if (sampleCg.index !== undefined) {
    return { arm: 0, moment: halfWidth * Number(file.index?.c) };
  }
  const arm =
    sampleCg.mac === undefined
      ? convertLength(halfWidth, lengthUnit, file.units.length)
      : (halfWidth * Number(file.mac?.length)) / 100;
  return { arm, moment: 0 };
}

export function resolveTippingLimit(file: AircraftFile, reporter: PathReporter): Aircraft["tippingLimit"] {
  const limit = file.tippingLimit;
  if (limit?.line === undefined) {
    return limit && resolveArm(file, reporter, limit);
  }
  requireOneOf(reporter, limit, ["arm", "mac", "line"]);
  return resolveLine(file, reporter.at("line"), limit.line, { ...AIRCRAFT_LINE_RULES, allowsSteps: true });
}
