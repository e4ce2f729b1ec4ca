// Running loads (weight per length) and floor loads (weight per area).

import type { SpreadLimit } from "../../domain/aircraft.ts";
import type { Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { Flight, Item } from "../../domain/flight.ts";
import {
  computeBearingLength,
  computeOverlapShare,
  createCentredSpan,
  measureSpan,
  type PositionedLoad,
} from "../../domain/footprint/index.ts";
import type { Check } from "../../domain/plan.ts";
import { convertWeight } from "../../domain/units.ts";
import { formatRounded } from "../format.ts";
import type { PlacedLoad } from "../leg-load.ts";
import { checkZone, listZoneLoads, sumOverZone } from "../zones.ts";
import { type CheckRule, type LoadedLeg, reportLoads } from "./rule.ts";

/** A lighter piece of bulk is handled manually, and cannot overload the floor. */
const HEAVY_PIECE_KG = 150;

/** A ULD whose length is at least this fraction of its position's is assumed to fill the position. */
const MIN_FILL_RATIO = 0.9;

export const linearRule: CheckRule<"linear"> = {
  kind: "linear",
  checkLimit: (leg, limit) => [checkSpread(leg, limit)],
  reportUnchecked: (leg) => [
    ...reportMissingSizes(leg, "linear"),
    ...reportLoads(
      leg,
      "runningLoad.limitMissing",
      ({ slot }) =>
        slot.oversizeLoad?.floating === true && listSlotLimits(leg.flight, "linear", slot.index).length === 0,
    ),
  ],
};

export const floorRule: CheckRule<"floor"> = {
  kind: "floor",
  checkLimit: (leg, limit) => [checkSpread(leg, limit)],
  reportUnchecked: (leg) => [
    ...reportMissingSizes(leg, "floor"),
    ...reportLoads(
      leg,
      "floorLoad.contactAreaMissing",
      ({ item, slot }) =>
        isSmallOnItsUld(item) &&
        isHeavy(leg.flight, item) &&
        listSlotLimits(leg.flight, "floor", slot.index).length > 0,
    ),
  ],
};

export function computeBaseArea({ uldType }: Pick<Item, "uldType">): number {
  return uldType ? uldType.length * uldType.width : 0;
}

/** A ULD's `contactArea`, capped by the size of the load, or else its base area. 0 for bulk. */
export function computeFloorArea(item: Item): number {
  const { uldType, contactArea, length = 0, width = 0 } = item;
  const base = computeBaseArea(item);
  return uldType && contactArea !== undefined ? Math.min(contactArea, Math.max(base, length * width)) : base;
}

/** The limit's unit of length or area, in the flight's units. */
export function getUnitSize({ kind, per }: SpreadLimit): number {
  return kind === "linear" ? per.length : per.length ** 2;
}

/** The length or area on which one piece bears, if the item specifies it. Such a piece is checked individually. */
export function getItemBearingSize({ kind, each }: SpreadLimit, item: Item): number | undefined {
  const { uldType, contactArea, length, width } = item;
  if (kind === "linear") {
    return each && !uldType ? length : undefined;
  }
  if (uldType) {
    return contactArea === undefined ? undefined : computeFloorArea(item);
  }
  return contactArea ?? (length && width ? length * width : undefined);
}

/**
 * A short ULD bears only on its own length, centred on the position's arm, so its share of a range differs from the
 * position's.
 */
export function computeRunningShare(limit: SpreadLimit, load: PositionedLoad, share: number): number {
  const { slot, uldType } = load;
  const length = computeBearingLength(load);
  const usesSlotShare = limit.hasSlotList || !uldType || slot.oversizeLoad?.cgOffset;
  if (usesSlotShare || !slot.ends || length >= MIN_FILL_RATIO * measureSpan(slot.ends)) {
    return share;
  }
  const centre = Math.min(Math.max(slot.arm, slot.ends.from + length / 2), slot.ends.to - length / 2);
  const { from = -Infinity, to = Infinity } = limit;
  return computeOverlapShare(createCentredSpan(centre, length), { from, to });
}

/** A sentence that gives the minimum length or area, rounded up, that satisfies `max`. */
export function formatSpreadingAdvice(limit: SpreadLimit, item: Item, max: number): string {
  const unit = `${limit.per.unit}${limit.kind === "floor" ? "2" : ""}`;
  const minSize = formatRounded(Math.ceil((100 * item.weight) / item.pieces / max - 1e-9) / 100, unit, 0.01);
  return `${item.pieces > 1 ? "Each piece of " : ""}${item.id} must be spread over at least ${minSize} ${unit}.`;
}

/** The weight per length or area of one ULD or piece. 0 for a load that is not checked individually. */
function computeDensity(limit: SpreadLimit, load: PlacedLoad): number {
  const typeSize = limit.kind === "linear" ? computeBearingLength(load) : computeBaseArea(load);
  const size = getItemBearingSize(limit, load.item) ?? (limit.each && load.uldType ? typeSize : undefined);
  return size ? ((load.weight / load.pieces) * getUnitSize(limit)) / size : 0;
}

/** The mean over the zone. Bulk has no base area, so it is excluded from floor loads. */
function computeMeanDensity({ aboard }: LoadedLeg, limit: SpreadLimit): number {
  if (limit.kind === "linear") {
    const getWeight = (load: PlacedLoad, share: number): number =>
      (load.weight * computeRunningShare(limit, load, share)) / share;
    const weight = sumOverZone(limit, aboard, getWeight);
    return (weight * getUnitSize(limit)) / (Number(limit.to) - Number(limit.from));
  }
  const weight = sumOverZone(limit, aboard, (load) => (load.uldType ? load.weight : 0));
  return weight === 0 ? 0 : (weight * getUnitSize(limit)) / sumOverZone(limit, aboard, computeBaseArea);
}

/** Only the highest density is checked, since it bounds all others. */
function checkSpread(leg: LoadedLeg, limit: SpreadLimit): Check {
  const isLinear = limit.kind === "linear";
  const unit = `${leg.flight.units.weight}/${limit.per.unit}${isLinear ? "" : "2"}`;
  const label = isLinear ? "The running load" : "The floor load";
  let maxDensity = limit.each ? 0 : computeMeanDensity(leg, limit);
  let densestLoad: PlacedLoad | undefined;
  for (const load of listZoneLoads(limit, leg.aboard)) {
    const density = computeDensity(limit, load);
    if (density > maxDensity) {
      [maxDensity, densestLoad] = [density, load];
    }
  }
  if (!densestLoad) {
    return checkZone(leg, limit, limit.max, maxDensity, unit, label);
  }
  const { item, slot } = densestLoad;
  const itemLabel = `${label} of ${item.id} ${slot.kind === "hold" ? "in hold" : "on"} ${slot.id}`;
  const check = checkZone(leg, limit, limit.max, maxDensity, unit, itemLabel);
  check.items = [item.id];
  if (!check.ok && check.unit === unit && check.limit > 0 && getItemBearingSize(limit, item)) {
    check.message += ` ${formatSpreadingAdvice(limit, item, check.limit)}`;
  }
  return check;
}

function listSlotLimits({ aircraft }: Flight, kind: SpreadLimit["kind"], slotIndex: number): SpreadLimit[] {
  return aircraft.limits.filter(
    (limit): limit is SpreadLimit =>
      limit.kind === kind && limit.zone.some((entry) => entry.slot === slotIndex),
  );
}

function isHeavy({ units }: Flight, { weight, pieces }: Item): boolean {
  return weight / pieces >= convertWeight(HEAVY_PIECE_KG, "kg", units.weight);
}

/** A pallet is too thin to spread a load that covers less than half of its base. */
function isSmallOnItsUld(item: Item): boolean {
  const { contactArea, length = Infinity, width = Infinity } = item;
  return contactArea === undefined && length * width < computeBaseArea(item) / 2;
}

function reportMissingSizes(leg: LoadedLeg, kind: SpreadLimit["kind"]): Diagnostic[] {
  const { flight } = leg;
  return reportLoads(
    leg,
    kind === "floor" ? "floorLoad.sizeMissing" : "runningLoad.lengthMissing",
    ({ item, slot }) =>
      !item.uldType &&
      isHeavy(flight, item) &&
      listSlotLimits(flight, kind, slot.index).some(
        (limit) => (kind === "floor" || limit.each) && getItemBearingSize(limit, item) === undefined,
      ),
  );
}
