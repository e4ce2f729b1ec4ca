// Checks the aircraft's segregation rules.

import type { Aircraft, SegregationRule } from "../../domain/aircraft.ts";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { Flight, Item } from "../../domain/flight.ts";
import { groupBy } from "../../domain/group-by.ts";
import { findCommonCode, isDangerousCode } from "../../domain/handling-codes.ts";
import { findIncompatibleCodes } from "../../domain/hazards.ts";
import type { Check } from "../../domain/plan.ts";
import { checkMaximum, checkMinimum, createSubject, createViolation } from "../checks.ts";
import { formatShortList, formatSlotName } from "../format.ts";
import { isHoldWithoutEnds, isTooClose, measureSeparation } from "../geometry.ts";
import { type LegLoad, listItemIds, type PlacedLoad } from "../leg-load.ts";
import { type CheckRule, type LoadedLeg, reportLoads } from "./rule.ts";

export const segregationRule: CheckRule<"segregation"> = {
  kind: "segregation",
  checkLoad: ({ flight, aboard }) =>
    flight.aircraft.segregation?.flatMap((rule) => checkRule(flight, rule, aboard)) ?? [],
  fit: {
    isSatisfied: ({ aircraft }, item) => findInternalViolation(aircraft, item) === undefined,
    explain({ aircraft }, item) {
      const rule = findInternalViolation(aircraft, item) as SegregationRule;
      const codes = findIncompatibleCodes(rule, item.hazards, item.hazards)?.join(" and ");
      return `${item.id} carries both ${codes}, which rule ${rule.id} segregates.`;
    },
    shortReason: "its own goods may not be together on",
  },
  reportUnchecked: (leg) =>
    leg.flight.aircraft.segregation
      ? [
          ...reportLoads(leg, "segregation.hazardUnknown", ({ item }) => item.hazards.isUnidentified),
          ...reportMissingHoldEnds(leg),
        ]
      : reportLoads(leg, "segregation.tableMissing", ({ item }) => isDangerous(item)),
};

/** The loads of one slot that have a code in a rule's `codes`, and those of one slot that have a code in its `from`. */
type LoadPair = [PlacedLoad[], PlacedLoad[]];

/** Groups by slot, so that a hold with hundreds of coded items is measured once. */
function groupLoadsWithCodes(aboard: LegLoad, codes: string[]): PlacedLoad[][] {
  const loads = aboard.loads.filter(({ item }) => findCommonCode(item.codes, codes));
  return [...groupBy(loads, (load) => load.slot).values()];
}

/** The pieces of one item are not segregated from each other. */
export function mustStayApart(rule: SegregationRule, first: Item, second: Item): boolean {
  return first !== second && findIncompatibleCodes(rule, first.hazards, second.hazards) !== undefined;
}

/** All pairs of slots whose loads are incompatible under `rule`. */
function findIncompatiblePairs(rule: SegregationRule, aboard: LegLoad): LoadPair[] {
  const firstGroups = groupLoadsWithCodes(aboard, rule.codes);
  const secondGroups = firstGroups.length > 0 ? groupLoadsWithCodes(aboard, rule.from) : [];
  const pairs = new Map<number, LoadPair>();
  for (const first of firstGroups) {
    for (const second of secondGroups) {
      if (first.some(({ item }) => second.some((other) => mustStayApart(rule, item, other.item)))) {
        const [a, b] = [first[0].slot.index, second[0].slot.index];
        pairs.set(Math.min(a, b) * aboard.bySlot.length + Math.max(a, b), [first, second]);
      }
    }
  }
  return [...pairs.values()];
}

function describePair(rule: SegregationRule, [first, second]: LoadPair): string {
  const describeGroup = (loads: PlacedLoad[], codes: string[]): string =>
    `${formatShortList(listItemIds(loads))} (${findCommonCode(loads[0].item.codes, codes)}) in ${formatSlotName(loads[0].slot)}`;
  return `${describeGroup(first, rule.codes)} and ${describeGroup(second, rule.from)}`;
}

function checkPair(flight: Flight, rule: SegregationRule, pair: LoadPair): Check {
  const loads = pair.flat();
  if (rule.apart === "distance") {
    const subject = createSubject(rule.id, "segregation", loads, flight.units.length);
    const distance = measureSeparation(flight.aircraft, pair[0][0], pair[1][0]);
    const describeValue = (): string =>
      `Under rule ${rule.id}, the distance between ${describePair(rule, pair)}`;
    return checkMinimum(subject, distance, rule.distance, describeValue);
  }
  const relation = rule.apart === "compartment" ? "in one compartment" : "adjacent";
  const message = `${describePair(rule, pair)} are ${relation}, which rule ${rule.id} forbids.`;
  return createViolation(createSubject(rule.id, "segregation", loads), message);
}

/** One check per violation, or one passing check if the rule applies and is satisfied. */
function checkRule(flight: Flight, rule: SegregationRule, aboard: LegLoad): Check[] {
  const { aircraft } = flight;
  const pairs = findIncompatiblePairs(rule, aboard);
  const violatingPairs = pairs.filter(([first, second]) => isTooClose(aircraft, rule, first[0], second[0]));
  if (violatingPairs.length > 0 || pairs.length === 0) {
    return violatingPairs.map((pair) => checkPair(flight, rule, pair));
  }
  if (rule.apart !== "distance") {
    return [checkMaximum({ id: rule.id, kind: "segregation" }, 0, 0, () => rule.id)];
  }
  const measurePair = ([first, second]: LoadPair): number => measureSeparation(aircraft, first[0], second[0]);
  const nearest = pairs.reduce((a, b) => (measurePair(b) < measurePair(a) ? b : a));
  return [checkPair(flight, rule, nearest)];
}

function findInternalViolation({ segregation }: Aircraft, { hazards }: Item): SegregationRule | undefined {
  return hazards.substances.length > 1
    ? segregation?.find((rule) => findIncompatibleCodes(rule, hazards, hazards))
    : undefined;
}

function isDangerous(item: Item): boolean {
  return item.dangerousGoods.length > 0 || item.codes.some(isDangerousCode);
}

function reportMissingHoldEnds({ flight: { aircraft }, aboard, index }: LoadedLeg): Diagnostic[] {
  if (!aircraft.segregation || !aircraft.slots.some(isHoldWithoutEnds)) {
    return [];
  }
  const slots = aircraft.segregation
    .filter((rule) => rule.apart !== "compartment")
    .flatMap((rule) => findIncompatiblePairs(rule, aboard))
    .flatMap(([first, second]) => [first[0].slot, second[0].slot]);
  const holds = new Set(slots.filter(isHoldWithoutEnds).map((hold) => hold.id));
  return holds.size > 0
    ? [createDiagnostic("segregation.holdEndsMissing", { holdIds: [...holds] }, { legIndex: index })]
    : [];
}
