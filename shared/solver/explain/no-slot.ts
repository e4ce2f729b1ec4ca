// Explains why an item has no available slot, independent of the optional load.

import { canFit, findViolatedFitRules } from "../../checker/fit.ts";
import { formatShortList, formatSlotName } from "../../checker/format.ts";
import type { Slot } from "../../domain/aircraft.ts";
import { BULK, type Flight, type Item } from "../../domain/flight.ts";
import { groupBy } from "../../domain/group-by.ts";
import { groupPinsBySlot } from "../model/load-units.ts";

export function getSlotKind(item: Item): string {
  return item.type === BULK ? "hold" : "position";
}

export function explainNoSlot(flight: Flight, item: Item): string {
  const { slots } = flight.aircraft;
  const pinnedSlots = item.pins?.flatMap((pin) => pin ?? []).map(({ slot }) => slots[slot]);
  for (const slot of pinnedSlots ?? []) {
    const [misfit] = findViolatedFitRules(flight, item, slot);
    if (misfit) {
      return misfit.fit.explain(flight, item, slot);
    }
  }
  const suitableSlots = pinnedSlots ?? slots.filter((slot) => canFit(flight, item, slot));
  return suitableSlots.length > 0
    ? explainBlockedByPins(flight, item, suitableSlots)
    : explainNoSuitableSlot(flight, item) + describeMissingRestraints(flight, item);
}

/** Names the missing restraints of the slots that accept the item's type. */
function describeMissingRestraints({ aircraft }: Flight, { type }: Item): string {
  const slotsOfType = aircraft.slots.filter((slot) =>
    slot.kind === "hold" ? type === BULK : slot.types.includes(type),
  );
  const restraints = new Set(slotsOfType.flatMap((slot) => slot.missingRestraint ?? []));
  return restraints.size > 0 ? ` These restraints are missing: ${formatShortList(restraints)}.` : "";
}

function explainBlockedByPins(flight: Flight, item: Item, suitableSlots: Slot[]): string {
  const blockers = groupPinsBySlot(flight)
    .slice(item.firstLeg, item.lastLeg + 1)
    .flatMap((itemsBySlot) => suitableSlots.flatMap((slot) => itemsBySlot[slot.index]))
    .filter((other) => other !== item);
  const subject = item.pins
    ? `The position that ${item.id} is pinned to`
    : `Every position that can take ${item.id}`;
  return `${subject} is taken or overlapped by pinned load: ${formatShortList(new Set(blockers.map(({ id }) => id)))}.`;
}

function explainNoSuitableSlot(flight: Flight, item: Item): string {
  const candidates = flight.aircraft.slots
    .map((slot) => ({ slot, rules: findViolatedFitRules(flight, item, slot) }))
    .filter(({ rules }) => !rules.some(({ kind }) => kind === "type"));
  const isBulk = item.type === BULK;
  if (candidates.length === 0) {
    return isBulk ? "The aircraft has no bulk hold." : `No position takes its type, ${item.type}.`;
  }
  const prefix = `No ${getSlotKind(item)} can take it`;
  const fit = candidates[0].rules.find((rule) => candidates.every(({ rules }) => rules.includes(rule)))?.fit;
  if (fit) {
    const slots = candidates.map(({ slot }) => slot);
    const label = isBulk ? "every hold" : `every position that takes type ${item.type}`;
    return (
      fit.explainAll?.(flight, item, slots, label) ?? `${prefix}. ${fit.explain(flight, item, slots[0])}`
    );
  }
  const reasons = [...groupBy(candidates, ({ rules }) => rules[0])].map(([rule, group]) => {
    const ids = new Set(group.map(({ slot }) => slot.id));
    return `${rule.fit.shortReason} ${group.length === 1 ? formatSlotName(group[0].slot) : formatShortList(ids)}`;
  });
  return `${prefix}: ${reasons.join("; ")}.`;
}
