// Restrictions on the kind of load that each position and hold accepts.

import type { Slot } from "../../domain/aircraft.ts";
import { BULK, type Flight } from "../../domain/flight.ts";
import { findCommonCode } from "../../domain/handling-codes.ts";
import { formatRestraintNote, formatShortList, formatSlotName } from "../format.ts";
import type { CheckRule } from "./rule.ts";

const EMPTY_ULD = "X";

export const typeRule: CheckRule<"type"> = {
  kind: "type",
  fit: {
    isSatisfied: (_flight, item, slot) =>
      slot.shape === item.shape &&
      (slot.kind === "hold"
        ? item.type === BULK
        : item.uldType !== undefined && slot.types.includes(item.type)),
    explain: (_flight, item, slot) =>
      slot.oversizeLoad || item.floating
        ? `${item.id} does not match the dimensions or the arm for which ${formatSlotName(slot)} was generated.`
        : `${item.id} is of type ${item.type}, and ${formatSlotName(slot)} takes only ` +
          `${slot.kind === "hold" ? "bulk" : formatShortList(slot.types)}.`,
    shortReason: "it is of the wrong type for",
  },
};

/** Finds an out-of-service slot that has the id of `slot` or overlaps it. */
function findUnserviceableSlot({ aircraft, outOfService }: Flight, slot: Slot): Slot | undefined {
  for (const index of outOfService) {
    if (aircraft.slots[index].id === slot.id || slot.excludes.includes(index)) {
      return aircraft.slots[index];
    }
  }
  return undefined;
}

export const outOfServiceRule: CheckRule<"outOfService"> = {
  kind: "outOfService",
  fit: {
    isSatisfied: (flight, _item, slot) => findUnserviceableSlot(flight, slot) === undefined,
    explain(flight, item, slot) {
      const unserviceable = findUnserviceableSlot(flight, slot) ?? slot;
      const clause = unserviceable.id === slot.id ? "which" : `which overlaps ${unserviceable.id}, and that`;
      return `${item.id} cannot use ${formatSlotName(slot)}, ${clause} is out of service.${formatRestraintNote(unserviceable)}`;
    },
    shortReason: "the flight cannot use",
  },
};

export const restraintRule: CheckRule<"restraint"> = {
  kind: "restraint",
  fit: {
    isSatisfied: (_flight, item, slot) => !slot.emptyOnly || item.category === EMPTY_ULD,
    explain: (_flight, item, slot) =>
      `${item.id} is not an empty ULD (category ${EMPTY_ULD}), and ${formatSlotName(slot)} takes nothing else with its restraints missing.${formatRestraintNote(slot)}`,
    shortReason: "a missing restraint allows only an empty ULD on",
  },
};

export const compartmentRule: CheckRule<"compartment"> = {
  kind: "compartment",
  fit: {
    isSatisfied: (_flight, item, slot) => item.compartments?.includes(slot.compartment) ?? true,
    explain: (_flight, item, slot) =>
      `${item.id} is restricted to compartment ${item.compartments?.join(" or ")}, and ${formatSlotName(slot)} is in ${slot.compartment}.`,
    shortReason: "its compartment does not include",
    explainAll: (_flight, { type, compartments = [] }) =>
      `Compartment ${compartments.join(" or ")} has nothing that takes its type, ${type}.`,
  },
};

export const crushableRule: CheckRule<"crushable"> = {
  kind: "crushable",
  fit: {
    isSatisfied: (_flight, item, slot) => item.crushable || !slot.crushableOnly,
    explain: (_flight, item, slot) =>
      `${item.id} is not crushable, and ${formatSlotName(slot)} takes only a crushable load.`,
    shortReason: "only a crushable load may go on",
  },
};

export const codeRule: CheckRule<"code"> = {
  kind: "code",
  fit: {
    isSatisfied: (_flight, item, slot) => findCommonCode(item.codes, slot.forbiddenCodes) === undefined,
    explain: (_flight, item, slot) =>
      `${item.id} carries ${findCommonCode(item.codes, slot.forbiddenCodes)}, which ${formatSlotName(slot)} does not allow.`,
    shortReason: "its handling codes are not allowed on",
  },
};
