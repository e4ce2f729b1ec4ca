// Warns of impossible dimensions of an oversize load, which are usually in the wrong unit.

import { computeFootprint, measureSpan } from "../../domain/footprint/index.ts";
import { isAtMost } from "../../domain/tables.ts";
import type { PlacedLoad } from "../leg-load.ts";
import { type CheckRule, reportLoads } from "./rule.ts";
import { computeFloorArea } from "./spread.ts";

function hasCgOutside(load: PlacedLoad): boolean {
  const { cgOffset, uldType, length } = load.item;
  if (!cgOffset) {
    return false;
  }
  // Bulk without a length is assumed to fill its hold. A hold without ends has a size of 0, and is not checked.
  const size = (uldType ? undefined : length) ?? measureSpan(computeFootprint(load).along);
  return size > 0 && Math.abs(cgOffset) > size / 2;
}

function isContactAreaTooLarge({ item }: PlacedLoad): boolean {
  const { contactArea, uldType } = item;
  return contactArea !== undefined && uldType !== undefined && !isAtMost(contactArea, computeFloorArea(item));
}

export const oversizeLoadPlausibilityRule: CheckRule<"oversizeLoadPlausibility"> = {
  kind: "oversizeLoadPlausibility",
  reportWarnings: (leg) => [
    ...reportLoads(leg, "item.cgOutsideLoad", hasCgOutside),
    ...reportLoads(leg, "item.contactAreaTooLarge", isContactAreaTooLarge),
  ],
};
