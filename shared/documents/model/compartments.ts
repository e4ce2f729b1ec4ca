// Derives compartment maxima from the aircraft's limits and holds, since aircraft files do not state them.

import type { Limit, Slot } from "../../domain/aircraft.ts";
import type { Flight } from "../../domain/flight.ts";
import { sumBy } from "../../domain/sum.ts";
import { listDistinct } from "./distinct.ts";
import type { LegDocumentModel } from "./document-model.ts";
import { roundDown } from "./rounding.ts";

export interface CompartmentMaximum {
  weight: number;
  /** The other compartments that count towards the same maximum. */
  sharedWith: string[];
}

/** A zone weight limit, with its value on this leg. */
interface ZoneWeightLimit {
  weight: number;
  shares: Map<number, number>;
  /** The compartments that the limit covers. Empty unless it covers each of them completely. */
  compartments: string[];
}

function listCoveredCompartments(slots: Slot[], limit: Limit): string[] {
  const zone = limit.zone.filter(({ slot }) => !slots[slot].oversizeLoad);
  const names = listDistinct(zone.map(({ slot }) => slots[slot].compartment));
  const slotCount = slots.filter((slot) => !slot.oversizeLoad && names.includes(slot.compartment)).length;
  return zone.length === slotCount && zone.every(({ share }) => share === 1) ? names : [];
}

function listWeightLimits({ flight: { aircraft }, planLeg }: LegDocumentModel): ZoneWeightLimit[] {
  return aircraft.limits.flatMap((limit) => {
    // For a limit that varies with weight or CG, `check.limit` is its value on this leg.
    const check = planLeg.checks.find(({ id, kind }) => id === limit.id && kind === limit.kind);
    const isRunningLoad = limit.kind === "linear" && !limit.each;
    if (!check || !(isRunningLoad || limit.kind === "cumulative")) {
      return [];
    }
    const lengthFactor = isRunningLoad ? (Number(limit.to) - Number(limit.from)) / limit.per.length : 1;
    return {
      weight: check.limit * lengthFactor,
      shares: new Map(limit.zone.map(({ slot, share }) => [slot, share])),
      compartments: isRunningLoad ? [] : listCoveredCompartments(aircraft.slots, limit),
    };
  });
}

/** Positions may be mutually exclusive, so their maxima cannot be summed and count as unlimited. */
function getCapacity({ outOfService }: Flight, slot: Slot): number {
  if (outOfService.includes(slot.index)) {
    return 0;
  }
  return slot.kind === "hold" ? slot.maxWeight : Number.POSITIVE_INFINITY;
}

/** Maximum total weight on `slots` under one limit. Slots with the smallest share are filled first. */
function computeMaxUnderLimit(flight: Flight, { weight, shares }: ZoneWeightLimit, slots: Slot[]): number {
  const getShare = (slot: Slot): number => shares.get(slot.index) ?? 0;
  let [remaining, total] = [weight, 0];
  for (const slot of slots.toSorted((a, b) => getShare(a) - getShare(b))) {
    const share = getShare(slot);
    const capacity = getCapacity(flight, slot);
    const load = share === 0 ? capacity : Math.min(capacity, remaining / share);
    remaining -= share === 0 ? 0 : load * share;
    total += load;
  }
  return total;
}

function computeMaxWeight(flight: Flight, limits: ZoneWeightLimit[], slots: Slot[]): number {
  const capacity = sumBy(slots, (slot) => getCapacity(flight, slot));
  return Math.min(capacity, ...limits.map((limit) => computeMaxUnderLimit(flight, limit, slots)));
}

/**
 * For each compartment, returns its individual maximum and its lowest shared maximum, where these exist. The individual
 * maximum respects every limit.
 */
export function computeCompartmentMaxima(
  model: LegDocumentModel,
  compartments: [string, Slot[]][],
): CompartmentMaximum[][] {
  const limits = listWeightLimits(model);
  return compartments.map(([name, allSlots]) => {
    const slots = allSlots.filter(({ oversizeLoad }) => !oversizeLoad);
    const coveringLimits = limits.filter((limit) => limit.compartments.includes(name));
    const [sharedLimit] = coveringLimits
      .filter((limit) => limit.compartments.length > 1)
      .sort((a, b) => a.weight - b.weight);
    const individualMax = computeMaxWeight(model.flight, limits, slots);
    const hasIndividualMax =
      coveringLimits.some((limit) => limit.compartments.length === 1) ||
      slots.every((slot) => slot.kind === "hold");
    const maxima: CompartmentMaximum[] = [];
    if (hasIndividualMax && individualMax < (sharedLimit?.weight ?? Number.POSITIVE_INFINITY)) {
      maxima.push({ weight: roundDown(individualMax), sharedWith: [] });
    }
    if (sharedLimit) {
      const sharedWith = sharedLimit.compartments.filter((other) => other !== name);
      maxima.push({ weight: roundDown(sharedLimit.weight), sharedWith });
    }
    return maxima;
  });
}

/** Maximum weight of each of `holds`, given its `maxWeight` and every limit that includes it. */
export function computeHoldMaxima(model: LegDocumentModel, holds: Slot[]): number[] {
  const limits = listWeightLimits(model);
  return holds.map((hold) => roundDown(computeMaxWeight(model.flight, limits, [hold])));
}
