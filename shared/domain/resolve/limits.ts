import type { Limit, LimitMaximum } from "../aircraft.ts";
import type { AircraftFile, AircraftFileLimit } from "../aircraft-file.ts";
import { checkUniqueIds, type PathReporter } from "../diagnostic-collector.ts";
import { convertLength, type LengthUnit } from "../units.ts";
import { type CgFrame, mapOptional, resolveArm } from "./cg.ts";
import { buildAscendingTable } from "./lines.ts";
import type { SlotEntry } from "./slots.ts";
import { buildSlotLookup, resolveZone } from "./zones.ts";

/** `lengthUnit` is the aircraft file's unit, which is the default `per` of a running or floor load. */
export function resolveLimits(
  file: AircraftFile,
  lengthUnit: LengthUnit,
  reporter: PathReporter,
  slotEntries: SlotEntry[],
): Limit[] {
  const entries = file.limits ?? [];
  const slotLookup = buildSlotLookup(slotEntries);
  checkUniqueIds(reporter, entries);
  return entries.flatMap((entry, index) => {
    const childReporter = reporter.at(index);
    const zone = resolveZone(entry, slotLookup, childReporter);
    if (!childReporter.at("kind").isValid) {
      return [];
    }
    const zoneEntries = zone.map(({ slot: slotIndex }) => slotEntries[slotIndex]);
    checkZoneData(entry, zoneEntries, slotEntries, childReporter);
    return resolveLimit(entry, zone, file, lengthUnit, childReporter);
  });
}

function resolveLimit(
  entry: AircraftFileLimit,
  zone: Limit["zone"],
  frame: CgFrame,
  lengthUnit: LengthUnit,
  reporter: PathReporter,
): Limit {
  const { id, kind, from, to, decks } = entry;
  const base = { id, zone, hasSlotList: entry.positions !== undefined, from, to, decks };
  switch (kind) {
    case "cumulative":
    case "lateralMoment":
      return { ...base, kind, max: resolveMaximum(entry.max, frame, reporter) };
    case "linear":
    case "floor": {
      const { per: unit = lengthUnit, each = false } = entry;
      const isOpenEnded = from === undefined || to === undefined;
      if (kind === "linear" && isOpenEnded && !each && reporter.at("each").isValid) {
        reporter.at(from === undefined ? "from" : "to").report("limit.linearEndMissing");
      }
      const per = { unit, length: convertLength(1, unit, frame.units.length) };
      return { ...base, kind, max: resolveMaximum(entry.max, frame, reporter), per, each };
    }
    case "counterbalance":
      return { ...base, kind, min: entry.min };
    case "count":
      return { ...base, kind, codes: entry.codes, max: entry.max };
    case "lateralImbalance":
    case "unsymmetrical": {
      const { max, maxPercent } = entry;
      if (max === undefined && maxPercent === undefined) {
        reporter.at("max").report("limit.maxMissing", { kind });
      }
      const resolvedMax = mapOptional(max, (input) => resolveMaximum(input, frame, reporter));
      return { ...base, kind, max: resolvedMax, maxPercent };
    }
  }
}

function resolveMaximum(
  max: NonNullable<AircraftFileLimit["max"]>,
  frame: CgFrame,
  limitReporter: PathReporter,
): LimitMaximum {
  if (typeof max === "number") {
    return max;
  }
  if ("byCg" in max) {
    const list = limitReporter.at("max", "byCg");
    const points = max.byCg.map((point, index) => ({
      x: resolveArm(frame, list.at(index), point),
      y: point.max,
    }));
    return { by: "cg", table: buildAscendingTable(list, points, { axis: "CG", allowsSteps: true }) };
  }
  const points = max.byWeight.map((point) => ({ x: point.weight, y: point.max }));
  const list = limitReporter.at("max", "byWeight");
  return { by: "weight", table: buildAscendingTable(list, points, { axis: "weight", allowsSteps: true }) };
}

/** Reports a limit that would always pass because its zone lacks the required data. */
function checkZoneData(
  { id, kind }: AircraftFileLimit,
  zone: SlotEntry[],
  allEntries: SlotEntry[],
  reporter: PathReporter,
): void {
  const hasLateralArm = ({ entry }: SlotEntry): boolean => entry.lateralArm !== undefined;
  const hasSide = ({ entry }: SlotEntry): boolean => entry.side !== undefined;
  const isSideLimit = kind === "lateralImbalance" || kind === "unsymmetrical";
  if (zone.length === 0) {
    reporter.report("limit.emptyZone", { id });
  } else if (kind === "lateralMoment" && !(zone.some(hasSide) ? zone : allEntries).some(hasLateralArm)) {
    reporter.report("limit.lateralArmMissing", { id });
  } else if (isSideLimit && !allEntries.some(hasSide) && !allEntries.some(hasLateralArm)) {
    reporter.report("limit.sideMissing", { id });
  } else if (isSideLimit && !zone.some(({ slot }) => slot.side)) {
    reporter.report("limit.noSideInZone", { id });
  }
}
