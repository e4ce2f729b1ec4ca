import type { Aircraft, SegregationRule, Slot } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import { type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import { groupBy } from "../group-by.ts";
import { SEGREGATION_PRESETS } from "../segregation-presets.ts";
import { convertLength } from "../units.ts";

const DEFAULT_ADJACENT_GAP_CM = 50;
const DEFAULT_UNLOAD_ORDER = [["BT"], ["BF"], ["B"], ["BC"], ["BY"]];

export function resolveSegregation(file: AircraftFile, reporter: PathReporter): Aircraft["segregation"] {
  if (file.segregation === undefined) {
    return undefined;
  }
  const { preset, rules } = file.segregation;
  if (preset === undefined && !rules?.length) {
    reporter.report("segregation.empty");
  }
  const customRules = (rules ?? []).map(({ codes, from, apart, distance, id }, index): SegregationRule => {
    const childReporter = reporter.at("rules", index);
    const rule = { id: id ?? `${codes.join("+")}/${from.join("+")}`, codes, from };
    if ((apart === "distance") !== (distance !== undefined) && childReporter.at("apart").isValid) {
      childReporter.at("distance").report("segregation.distanceMismatch");
    }
    return apart === "distance" ? { ...rule, apart, distance: Number(distance) } : { ...rule, apart };
  });
  return [...(preset ? SEGREGATION_PRESETS[preset] : []), ...customRules];
}

export function resolveAdjacentGap(file: AircraftFile): number {
  return file.segregation?.adjacentGap ?? convertLength(DEFAULT_ADJACENT_GAP_CM, "cm", file.units.length);
}

export function resolveDryIce(file: AircraftFile, reporter: PathReporter, slots: Slot[]): Aircraft["dryIce"] {
  if (file.dryIce === undefined) {
    return undefined;
  }
  const compartmentSlots = groupBy(slots, (slot) => slot.compartment);
  const compartments = Object.entries(file.dryIce.compartments ?? {}).map(([compartment, max]) => {
    resolveReference(reporter.at("compartments", compartment), compartment, compartmentSlots, "compartment");
    return { compartment, max };
  });
  if (file.dryIce.max === undefined && compartments.length === 0) {
    reporter.report("dryIce.emptyLimits");
  }
  return { max: file.dryIce.max, compartments };
}

export interface UnloadRanks {
  byCategory: Map<string, number>;
  defaultRank: number;
}

export function resolveUnloadOrder(file: AircraftFile, reporter: PathReporter): UnloadRanks {
  const groups = file.unloadOrder ?? DEFAULT_UNLOAD_ORDER;
  const byCategory = new Map<string, number>();
  groups.forEach((group, rank) => {
    group.forEach((category, index) => {
      if (byCategory.has(category)) {
        reporter.at(rank, index).report("unloadOrder.repeatedCategory", { category });
      }
      byCategory.set(category, rank);
    });
  });
  return { byCategory, defaultRank: groups.length };
}

/** An unlisted two-letter category has the rank of its first letter, so BX ranks as B. */
export function getUnloadRank({ byCategory, defaultRank }: UnloadRanks, category: string): number {
  return byCategory.get(category) ?? byCategory.get(category[0]) ?? defaultRank;
}
