// Warnings about a valid aircraft: data that it lacks, and values that are implausible or inconsistent.

import type { AircraftFile } from "../aircraft-file.ts";
import { DiagnosticCollector } from "../diagnostic-collector.ts";
import { createDiagnostic, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ResolvedAircraft } from "../resolve/aircraft.ts";
import { checkAllowances } from "./allowances.ts";
import { checkBalance } from "./balance.ts";
import { checkCabins } from "./cabins.ts";
import { buildContext } from "./context.ts";
import { checkEnvelopes } from "./envelopes.ts";
import { checkTanks } from "./fuel.ts";
import { checkLimits } from "./limits.ts";
import { checkMissingData } from "./missing-data.ts";
import { checkSlots } from "./slots.ts";
import { checkUldTypes } from "./uld-types.ts";
import { checkWeights } from "./weights.ts";

/** One wrong value can make many others implausible. */
const MAX_WARNING_COUNT = 40;

/** The values on which the others depend come first. */
const CHECKS = [
  checkMissingData,
  checkWeights,
  checkBalance,
  checkEnvelopes,
  checkTanks,
  checkCabins,
  checkUldTypes,
  checkSlots,
  checkLimits,
  checkAllowances,
];

/** `resolved` is in the file's own units. */
export function checkPlausibility(file: AircraftFile, resolved: ResolvedAircraft): Diagnostic[] {
  const { root, warnings } = new DiagnosticCollector();
  const context = buildContext(file, resolved, root);
  for (const check of CHECKS) {
    check(context);
  }
  const omittedCount = warnings.splice(MAX_WARNING_COUNT).length;
  return omittedCount > 0
    ? [...warnings, createDiagnostic("aircraft.tooManyWarnings", { omittedCount })]
    : warnings;
}
