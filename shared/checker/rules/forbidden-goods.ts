// Dangerous goods that are forbidden on all flights or on passenger flights.

import type { Flight, Item } from "../../domain/flight.ts";
import { isApproved } from "../../domain/hazards.ts";
import { formatLegName } from "../format.ts";
import { findFirstPassengerLeg, hasPassengers } from "./cargo-aircraft-only.ts";
import { type CheckRule, reportLoads } from "./rule.ts";

const APPROVAL_HINT =
  "If an authority has approved it, set approval in its dangerousGoods to the approval's name or number.";

function explainProhibition(flight: Flight, item: Item): string {
  const { on, description } = item.hazards.prohibition ?? {};
  const legIndex = findFirstPassengerLeg(flight, item) ?? item.firstLeg;
  const route = formatLegName(flight, legIndex);
  const scope = on === "any" ? "on any aircraft" : `with passengers, and ${route} has passengers`;
  return `${item.id} carries ${description}, which may not fly ${scope}. ${APPROVAL_HINT}`;
}

export const forbiddenGoodsRule: CheckRule<"forbiddenGoods"> = {
  kind: "forbiddenGoods",
  fit: {
    isSatisfied: (flight, item) =>
      !item.hazards.prohibition ||
      (item.hazards.prohibition.on === "passenger" && findFirstPassengerLeg(flight, item) === undefined),
    explain: explainProhibition,
    shortReason: "its goods are forbidden on",
    explainAll: explainProhibition,
  },
  // Class 9 without a UN number may be lithium batteries, which are forbidden with passengers.
  reportUnchecked: (leg) =>
    reportLoads(
      leg,
      "dangerousGoods.unNumberMissing",
      ({ item }) =>
        hasPassengers(leg.flight.legs[leg.index]) &&
        item.hazards.substances.some(
          ({ codes, unNumber, goods }) => goods && !unNumber && !goods.code && codes.includes("RMD"),
        ),
    ),
  reportWarnings: (leg) =>
    reportLoads(leg, "dangerousGoods.toxicGasNotApproved", ({ item }) =>
      item.hazards.substances.some(({ codes, goods }) => codes.includes("RPG") && !isApproved(goods)),
    ),
};
