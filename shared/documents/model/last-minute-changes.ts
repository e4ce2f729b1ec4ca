// Last minute changes (LMC): the differences between the last full loadsheet and the current load.

import { PASSENGER_TYPES, type Passengers } from "../../domain/flight.ts";
import { groupBy } from "../../domain/group-by.ts";
import { listDistinct } from "./distinct.ts";
import type { LegModel } from "./leg.ts";
import { type PrintedPlacement, resolvePlacements, sumTrafficWeight } from "./load.ts";
import { apportionWeights, formatSigned } from "./rounding.ts";

export interface LmcLine {
  destination: string;
  /** The load category, or PAX. */
  kind: string;
  /** The position or hold. */
  position: string;
  /** The item or passengers concerned, and the action. */
  detail: string;
  /** Weight change: negative for load that was removed. */
  weight: number;
}

export interface LastMinuteChanges {
  /** The last full loadsheet, whose values are reprinted unchanged. */
  before: LegModel;
  edition: number;
  lines: LmcLine[];
  /** Sum of `lines`, which equals the corrected zero fuel weight minus the printed zero fuel weight. */
  total: number;
}

/** A smaller weight difference is floating-point error from unit conversion. */
const WEIGHT_EPSILON = 1e-6;

function getPlacementKey({ item, slot, destination }: PrintedPlacement): string {
  return [item.id, slot.id, destination, item.category].join("/");
}

function buildLoadLines(before: LegModel, after: LegModel): LmcLine[] {
  const previous = resolvePlacements(before.flight, before.planLeg.placements);
  const current = resolvePlacements(after.flight, after.planLeg.placements);
  return [...groupBy([...previous, ...current], getPlacementKey).values()].flatMap((group) => {
    const [{ item, slot, destination }] = group;
    const removed = group.filter((placement) => previous.includes(placement));
    const added = group.filter((placement) => current.includes(placement));
    const weight = sumTrafficWeight(added) - sumTrafficWeight(removed);
    const createLine = (action: string): LmcLine[] => [
      { destination, kind: item.category, position: slot.id, detail: `${item.id} ${action}`, weight },
    ];
    if (removed.length === added.length) {
      return Math.abs(weight) < WEIGHT_EPSILON ? [] : createLine("corrected");
    }
    const isMoved = [previous, current].every((load) => load.some((other) => other.item.id === item.id));
    return isMoved ? createLine("moved") : createLine(added.length > 0 ? "on" : "off");
  });
}

function buildPassengerLines(before: Passengers, after: Passengers, destination: string): LmcLine[] {
  const countSeated = ({ byZone }: Passengers, name: string): number =>
    byZone.find(({ zone }) => zone === name)?.seated ?? 0;
  const zones = listDistinct([...before.byZone, ...after.byZone].map(({ zone }) => zone));
  const differences = [
    ...PASSENGER_TYPES.map((name) => ({ name, count: after.byType[name] - before.byType[name] })),
    ...zones.map((zone) => ({
      name: `in ${zone}`,
      count: countSeated(after, zone) - countSeated(before, zone),
    })),
  ].filter(({ count }) => count !== 0);
  const weight = after.weight - before.weight;
  const detail = differences.map(({ name, count }) => `${formatSigned(count)} ${name}`).join(", ");
  return detail === "" && Math.abs(weight) < WEIGHT_EPSILON
    ? []
    : [{ destination, kind: "PAX", position: "", detail, weight }];
}

/** Serialises the values that LMC lines cannot correct. A change to any of them requires a full loadsheet. */
function serialiseFixedValues({ flight, leg, weights }: LegModel): string {
  const maxima = Object.values(weights).map(({ max }) => max);
  return JSON.stringify([flight.units.weight, flight.registration, leg.dryOperating, leg.fuel, maxima]);
}

/** Returns undefined if nothing changed, or if the change requires a full loadsheet. */
export function computeLastMinuteChanges(
  before: LegModel,
  edition: number,
  after: LegModel,
): LastMinuteChanges | undefined {
  const exactLines = [
    ...buildLoadLines(before, after),
    ...buildPassengerLines(before.leg.passengers, after.leg.passengers, after.leg.to),
  ];
  if (exactLines.length === 0 || serialiseFixedValues(before) !== serialiseFixedValues(after)) {
    return undefined;
  }
  const total = after.weights.zeroFuel.actual - before.weights.zeroFuel.actual;
  return { before, edition, total, lines: apportionWeights(exactLines, total) };
}
