import type { Slot } from "../../domain/aircraft.ts";
import type { Item } from "../../domain/flight.ts";
import type { Check } from "../../domain/plan.ts";
import { sumBy } from "../../domain/sum.ts";
import { checkMaximum, createSubject } from "../checks.ts";
import { type PlacedLoad, prorateByPieces } from "../leg-load.ts";
import { type CheckRule, reportLoads } from "./rule.ts";

function hasDryIce(item: Item): boolean {
  return item.codes.includes("ICE") && item.dryIce !== 0;
}

export const dryIceRule: CheckRule<"dryIce"> = {
  kind: "dryIce",
  checkLoad({ flight, aboard }) {
    const { max, compartments = [] } = flight.aircraft.dryIce ?? {};
    const checkWeight = (id: string, loads: PlacedLoad[], location: string, limit?: number): Check[] => {
      if (limit === undefined || loads.length === 0) {
        return [];
      }
      const weight = sumBy(loads, ({ item, pieces }) => prorateByPieces(item.dryIce ?? 0, item, pieces));
      const subject = createSubject(id, "dryIce", loads, flight.units.weight);
      return [checkMaximum(subject, weight, limit, () => `The dry ice ${location}`)];
    };
    const dryIceLoads = aboard.loads.filter((load) => load.item.dryIce);
    const compartmentChecks = compartments.flatMap(({ compartment, max }) => {
      const loads = dryIceLoads.filter((load) => load.slot.compartment === compartment);
      return checkWeight(`dryIce.${compartment}`, loads, `in compartment ${compartment}`, max);
    });
    return [...checkWeight("dryIce", dryIceLoads, "aboard", max), ...compartmentChecks];
  },
  reportUnchecked: (leg) => {
    const limits = leg.flight.aircraft.dryIce;
    const hasLimit = ({ compartment }: Slot): boolean =>
      limits?.max !== undefined || !!limits?.compartments.some((limit) => limit.compartment === compartment);
    const isWeightMissing = ({ item }: PlacedLoad): boolean => item.dryIce === undefined && hasDryIce(item);
    return [
      ...reportLoads(leg, "dryIce.limitMissing", ({ item, slot }) => hasDryIce(item) && !hasLimit(slot)),
      ...(limits ? reportLoads(leg, "dryIce.weightMissing", isWeightMissing) : []),
    ];
  },
};
