// The maximum and minimum load of a zone.

import { checkMinimum } from "../checks.ts";
import { checkZone, getLoadWeight, sumOverZone } from "../zones.ts";
import type { CheckRule } from "./rule.ts";

export const cumulativeRule: CheckRule<"cumulative"> = {
  kind: "cumulative",
  checkLimit(leg, limit) {
    const weight = sumOverZone(limit, leg.aboard, getLoadWeight);
    return [checkZone(leg, limit, limit.max, weight, leg.flight.units.weight, "The load")];
  },
};

export const counterbalanceRule: CheckRule<"counterbalance"> = {
  kind: "counterbalance",
  checkLimit({ flight, aboard }, limit) {
    const subject = { id: limit.id, kind: limit.kind, unit: flight.units.weight };
    const weight = sumOverZone(limit, aboard, getLoadWeight);
    return [checkMinimum(subject, weight, limit.min, () => `The load in zone ${limit.id}`)];
  },
};
