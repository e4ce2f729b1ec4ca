import { createSubject, createViolation } from "../checks.ts";
import { formatSlotName } from "../format.ts";
import { areAdjacent } from "../geometry.ts";
import type { CheckRule } from "./rule.ts";

export const nextToRule: CheckRule<"nextTo"> = {
  kind: "nextTo",
  checkLoad: ({ flight, aboard }) =>
    aboard.loads.flatMap((load) => {
      const { id, nextTo: partnerIndex } = load.item;
      const partner = partnerIndex === undefined ? undefined : aboard.byItem[partnerIndex]?.[0];
      if (partnerIndex === undefined || (partner && areAdjacent(flight.aircraft, load, partner))) {
        return [];
      }
      const location = partner ? `in ${formatSlotName(partner.slot)}` : "not aboard";
      const message = `${id} in ${formatSlotName(load.slot)} must be next to ${flight.items[partnerIndex].id}, which is ${location}.`;
      return createViolation(createSubject(id, "nextTo", partner ? [load, partner] : [load]), message);
    }),
};
