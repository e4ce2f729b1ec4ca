import { formatList } from "../../domain/format.ts";
import { findCommonCode } from "../../domain/handling-codes.ts";
import { sum } from "../../domain/sum.ts";
import { checkMaximum } from "../checks.ts";
import { listItemIds } from "../leg-load.ts";
import { listZoneLoads } from "../zones.ts";
import type { CheckRule } from "./rule.ts";

/** A piece that is partly in the zone counts in full. */
export const countRule: CheckRule<"count"> = {
  kind: "count",
  checkLimit({ aboard }, limit) {
    const { id, codes, max } = limit;
    const loads = listZoneLoads(limit, aboard).filter(({ item }) => findCommonCode(item.codes, codes));
    const subject = { id, kind: "count", unit: "pcs", items: [...new Set(listItemIds(loads))] };
    const describeValue = (): string => `The count of ${formatList(codes, "or")} in zone ${id}`;
    return [checkMaximum(subject, sum(loads.map((load) => load.pieces)), max, describeValue)];
  },
};
