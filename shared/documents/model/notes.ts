// Builds the notes for the captain that accompany the loadsheet values.

import type { Flight } from "../../domain/flight.ts";
import type { Check, Plan, PlanLeg } from "../../domain/plan.ts";
import { formatCount } from "../text/plain.ts";
import { listCaptainWarnings, listNotCheckedMessages } from "./diagnostics.ts";
import { listDistinct } from "./distinct.ts";
import type { LegModel } from "./leg.ts";
import { isSpecialLoad, listPartShipments, type PrintedPlacement, sumGrossWeight } from "./load.ts";
import { formatFixed, roundDown, roundUp } from "./rounding.ts";
import { LOADSHEET_STATES, STATE_CODES } from "./states.ts";

export interface DocumentNote {
  text: string;
  /** True if the note reports an unchecked limit or requires action. */
  isCaution: boolean;
}

export function createNote(text: string): DocumentNote {
  return { text, isCaution: false };
}

export function createCaution(text: string): DocumentNote {
  return { text, isCaution: true };
}

const CLOSEST_LIMIT_COUNT = 3;
/** A minimum weight is reported if the actual weight is within this factor of it. */
const NEAR_MINIMUM_FACTOR = 1.05;

function listSpecialLoadNotes(placements: PrintedPlacement[]): string[] {
  const specialLoad = placements.filter(isSpecialLoad);
  const codes = listDistinct(specialLoad.flatMap((placement) => placement.codes));
  return specialLoad.length > 0
    ? [`Special load aboard, see NOTOC${codes.length > 0 ? `: ${codes.join(" ")}` : ""}.`]
    : [];
}

/** Reports the components of the printed weights that their labels do not imply. */
function listWeightNotes({ flight, leg, placements, fuel, weights }: LegModel): string[] {
  const unit = flight.units.weight;
  const crewBags = sumGrossWeight(placements.filter((placement) => placement.item.trafficWeight === 0));
  const ballast = placements
    .filter(({ item }) => item.ballast)
    .map(({ slot, weight }) => `${weight} ${unit} on ${slot.id}`);
  const { supernumeraries } = leg.passengers;
  const minima = LOADSHEET_STATES.flatMap((state) => {
    const min = leg.minWeights[state];
    const isNear = min !== undefined && weights[state].actual <= NEAR_MINIMUM_FACTOR * min;
    return isNear ? `${STATE_CODES[state]} ${roundUp(min)}` : [];
  });
  return [
    crewBags > 0 &&
      `Crew bags of ${crewBags} ${unit} are in the dry operating weight, not in the traffic load.`,
    ballast.length > 0 && `Ballast in the load, which must stay aboard: ${ballast.join(", ")}.`,
    fuel.ballast > 0 &&
      `Ballast fuel of ${fuel.ballast} ${unit} is in the zero fuel weight, and must not be burnt.`,
    supernumeraries.count > 0 &&
      `Supernumeraries: ${supernumeraries.count}. Their ${Math.round(supernumeraries.weight)} ${unit} are in the passengers' weight.`,
    minima.length > 0 && `Minimum weight: ${minima.join(", ")}.`,
  ].filter((note) => note !== false);
}

/** Rounds `actual` up and `limit` down, as for weights, but never prints `actual` above `limit`. */
function formatUtilisation({ id, actual, limit, unit }: Check): string {
  const decimals = limit < 100 ? 1 : 0;
  const scale = 10 ** decimals;
  const max = roundDown(limit * scale);
  const load = Math.min(roundUp(actual * scale), max);
  return `${id} ${formatFixed(load / scale, decimals)} of ${formatFixed(max / scale, decimals)} ${unit ?? ""}`.trim();
}

function listClosestLimitNotes({ aircraft }: Flight, { checks }: PlanLeg): string[] {
  const kinds = new Set<string>(aircraft.limits.map((limit) => limit.kind));
  kinds.delete("counterbalance");
  const closest = checks
    .filter(({ kind, actual, limit }) => kinds.has(kind) && actual > 0 && limit > 0)
    .sort((a, b) => b.actual / b.limit - a.actual / a.limit)
    .slice(0, CLOSEST_LIMIT_COUNT)
    .map(formatUtilisation);
  return closest.length > 0 ? [`Closest structural limits: ${closest.join(", ")}.`] : [];
}

/** Lists the left-behind items whose first leg is `legIndex`. */
export function listLeftBehindOnLeg(flight: Flight, plan: Plan, legIndex: number): Plan["leftBehind"] {
  const boardingIds = new Set(flight.items.filter((item) => item.firstLeg === legIndex).map(({ id }) => id));
  return plan.leftBehind.filter(({ id }) => boardingIds.has(id));
}

/** Reports only a count, because an id on a loadsheet implies that the item is aboard. */
function listLeftBehindNotes({ flight, plan, legIndex, leg, placements }: LegModel): string[] {
  const { length } = listLeftBehindOnLeg(flight, plan, legIndex).filter(({ pieces }) => pieces === undefined);
  return [
    ...listPartShipments(placements).map(
      ({ item, pieces }) =>
        `Part shipment ${item.id}: ${pieces} of ${item.pieces} pieces fly, and ${item.pieces - pieces} stay behind.`,
    ),
    ...(length > 0 ? [`${formatCount(length, "item")} left behind at ${leg.from}, in no total.`] : []),
  ];
}

export function listCaptainNotes(model: LegModel): DocumentNote[] {
  const cautions = [...listSpecialLoadNotes(model.placements), ...listNotCheckedMessages(model)];
  const information = [
    ...listCaptainWarnings(model),
    ...listWeightNotes(model),
    ...listLeftBehindNotes(model),
    ...listClosestLimitNotes(model.flight, model.planLeg),
  ];
  return [...cautions.map(createCaution), ...information.map(createNote)];
}
