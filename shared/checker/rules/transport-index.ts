// The limits on radioactive goods of 49 CFR 175.700(b).

import type { Flight, Item, Leg } from "../../domain/flight.ts";
import { getPrimaryClass, isApproved } from "../../domain/hazards.ts";
import { sumBy } from "../../domain/sum.ts";
import { isAtMost } from "../../domain/tables.ts";
import { checkMaximum, createSubject } from "../checks.ts";
import { formatRounded } from "../format.ts";
import { prorateByPieces } from "../leg-load.ts";
import { findFirstPassengerLeg, hasPassengers } from "./cargo-aircraft-only.ts";
import { type CheckRule, reportLoads } from "./rule.ts";

const WITH_PASSENGERS = { package: 3, aboard: 50, aircraft: "with passengers" };
const CARGO_AIRCRAFT = { package: 10, aboard: 200, aircraft: "on a cargo aircraft" };
const MAX_INDEX_BY_CATEGORY = { I: 0, II: 1, III: Infinity };

export function getMaxTransportIndex(leg: Leg): number {
  return (hasPassengers(leg) ? WITH_PASSENGERS : CARGO_AIRCRAFT).aboard;
}

/** Packages with an approval are ignored. */
function findMaxPackageIndex({ dangerousGoods }: Item): number {
  let maxIndex = 0;
  for (const goods of dangerousGoods) {
    maxIndex = isApproved(goods) ? maxIndex : Math.max(maxIndex, goods.transportIndex ?? 0);
  }
  return maxIndex;
}

function selectLimits(flight: Flight, item: Item): typeof CARGO_AIRCRAFT {
  return findFirstPassengerLeg(flight, item) === undefined ? CARGO_AIRCRAFT : WITH_PASSENGERS;
}

function explainPackageLimit(flight: Flight, item: Item): string {
  const limit = selectLimits(flight, item);
  const maxIndex = findMaxPackageIndex(item);
  const index = formatRounded(maxIndex, undefined, maxIndex - limit.package);
  return `${item.id} has a package with a transport index of ${index}, and the maximum ${limit.aircraft} is ${limit.package}.`;
}

/** A white label and an excepted package have no transport index. */
function isIndexMissing({ hazards }: Item): boolean {
  return hazards.substances.some(({ codes, goods }) => {
    const isClass7 = goods !== undefined && getPrimaryClass(goods) === "7";
    const isYellow = codes.includes("RRY") || (isClass7 && !codes.includes("RRW") && !codes.includes("RRE"));
    return isYellow && (goods?.transportIndex === undefined || !goods.packages);
  });
}

export const transportIndexRule: CheckRule<"transportIndex"> = {
  kind: "transportIndex",
  fit: {
    isSatisfied: (flight, item) =>
      item.hazards.transportIndex === 0 ||
      isAtMost(findMaxPackageIndex(item), selectLimits(flight, item).package),
    explain: explainPackageLimit,
    shortReason: "its transport index is too high for",
    explainAll: explainPackageLimit,
  },
  checkLoad({ flight, index, aboard }) {
    const loads = aboard.loads.filter(({ item }) => item.hazards.transportIndex > 0);
    const total = sumBy(loads, ({ item, pieces }) =>
      prorateByPieces(item.hazards.transportIndex, item, pieces),
    );
    const subject = createSubject("transportIndex", "transportIndex", loads, "TI");
    const max = getMaxTransportIndex(flight.legs[index]);
    return loads.length > 0
      ? [checkMaximum(subject, total, max, () => "The sum of the transport indexes aboard")]
      : [];
  },
  reportWarnings: (leg) =>
    reportLoads(leg, "radioactive.indexAboveCategory", ({ item }) =>
      item.dangerousGoods.some(
        ({ radioactiveCategory = "III", transportIndex = 0 }) =>
          transportIndex > MAX_INDEX_BY_CATEGORY[radioactiveCategory],
      ),
    ),
  reportUnchecked: (leg) => [
    ...reportLoads(leg, "radioactive.dataMissing", ({ item }) => isIndexMissing(item)),
    ...reportLoads(
      leg,
      "radioactive.distanceNotChecked",
      ({ item }) => item.codes.includes("RRY") || isIndexMissing(item),
    ),
  ],
};
