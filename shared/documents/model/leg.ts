// The rounded values of one leg. Every document uses them, so all documents agree and their totals add up as printed.

import { STATES, type StateName } from "../../domain/aircraft.ts";
import type { Flight, HeadCount, Leg } from "../../domain/flight.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { Plan, PlanLeg } from "../../domain/plan.ts";
import { sumBy } from "../../domain/sum.ts";
import { formatBalance, type PrintedBalance } from "./balance.ts";
import { listDistinct } from "./distinct.ts";
import { buildPrintedLoad, type PrintedPlacement, sumTrafficWeight } from "./load.ts";
import { apportionWeights, formatSigned } from "./rounding.ts";
import { computePrintedUnderload, type PrintedWeights, roundWeights } from "./weights.ts";

export interface Subtotal {
  name: string;
  weight: number;
}

export interface PrintedHeadCount {
  /** Males, females, children and infants; or adults, children and infants if any adult's sex is unspecified. */
  counts: { name: string; count: number }[];
  /** Includes infants. */
  total: number;
  /** Occupied seats per class, highest class first, or a single total if classes are unknown. */
  seated: number[];
}

export interface PrintedPassengers extends PrintedHeadCount {
  /** Includes supernumeraries, who are excluded from the counts. */
  weight: number;
  /** If the flight has no counts by destination, all passengers are listed for the next stop. */
  getHeadCount(destination: string): PrintedHeadCount;
}

export interface LegModel {
  flight: Flight;
  plan: Plan;
  legIndex: number;
  leg: Leg;
  planLeg: PlanLeg;
  /** Cockpit and cabin crew, such as "2/0", or "" if unspecified. */
  crew: string;
  /** The remaining stops. */
  destinations: string[];
  placements: PrintedPlacement[];
  compartments: Subtotal[];
  deadload: number;
  passengers: PrintedPassengers;
  trafficLoad: number;
  dryOperating: number;
  /** Components of `dryOperating`, such as "Pantry +300". Empty if there is only one. */
  dryOperatingParts: string[];
  /** Ballast fuel is part of the zero fuel weight, and is excluded from the other three values. */
  fuel: { ballast: number; takeOff: number; trip: number; taxi: number };
  weights: PrintedWeights;
  /** `underload` and `limitedBy` are absent if the aircraft has no maximum weight. */
  underload?: number;
  limitedBy?: StateName;
  balance: PrintedBalance;
}

/** Sums traffic weight by compartment, omitting compartments with no weight. */
export function sumByCompartment(placements: PrintedPlacement[]): Subtotal[] {
  return [...groupBy(placements, ({ slot }) => slot.compartment)]
    .map(([name, group]) => ({ name, weight: sumTrafficWeight(group) }))
    .filter(({ weight }) => weight > 0);
}

export function filterByDestination({ placements }: LegModel, destination: string): PrintedPlacement[] {
  return placements.filter((placement) => placement.destination === destination);
}

/** Formats each category as "C/900", or as "BY/80/1040" if all of its bags are counted. */
export function formatCategoryTotals(placements: PrintedPlacement[]): string {
  const totals = [...groupBy(placements, ({ item }) => item.category)].flatMap(([name, group]) => {
    const weight = sumTrafficWeight(group);
    const bagCount = sumBy(group, ({ bags }) => Number(bags));
    return weight > 0 ? (bagCount > 0 ? [name, bagCount, weight] : [name, weight]).join("/") : [];
  });
  return totals.join(" ");
}

function buildPrintedPassengers({ passengers, to }: Leg, weight: number): PrintedPassengers {
  // All counts in a message have the same fields, so the leg's total determines the fields.
  const buildHeadCount = ({ byType, byClass }: HeadCount): PrintedHeadCount => {
    const { adult, male, female, child, infant } = byType;
    const adultCounts =
      passengers.byType.adult > 0 ? { adults: adult + male + female } : { males: male, females: female };
    const counts = Object.entries({ ...adultCounts, children: child, infants: infant });
    const total = sumBy(counts, ([, count]) => count);
    const seated = byClass?.map((cabinClass) => cabinClass.seated) ?? [total - infant];
    return { counts: counts.map(([name, count]) => ({ name, count })), total, seated };
  };
  // Receivers parse classes by position, so either every destination lists classes or none does.
  const groups = passengers.byDestination ?? [{ ...passengers, to }];
  const byDestination = groups.every(({ byClass }) => byClass)
    ? groups
    : groups.map((group) => ({ ...group, byClass: undefined }));
  const emptyHeadCount = {
    byType: { adult: 0, male: 0, female: 0, child: 0, infant: 0 },
    byClass: byDestination[0]?.byClass?.map(({ name }) => ({ name, seated: 0 })),
  };
  return {
    ...buildHeadCount(passengers),
    weight,
    getHeadCount: (destination) =>
      buildHeadCount(byDestination.find((group) => group.to === destination) ?? emptyHeadCount),
  };
}

function formatDryOperatingParts({ dryOperatingParts: parts, crewCode }: Leg, total: number): string[] {
  if (parts.length < 2) {
    return [];
  }
  const [base, ...adjustments] = apportionWeights(parts, total);
  // Without a crew code, the first part is itself a dry operating weight. Rename it to avoid confusion with the total.
  return [
    `${crewCode === undefined ? "Standard" : base.name} ${base.weight}`,
    ...adjustments.map(({ name, weight }) => `${name} ${formatSigned(weight)}`),
  ];
}

/** Returns `planLeg.limitedBy`, unless another state has a smaller margin after rounding. */
function findLimitingState({ limitedBy }: PlanLeg, weights: PrintedWeights): StateName | undefined {
  const underload = computePrintedUnderload(weights);
  return (limitedBy ? [limitedBy, ...STATES] : STATES).find((state) => {
    const { actual, max } = weights[state];
    return max !== undefined && max - actual === underload;
  });
}

export function buildLegModel(flight: Flight, plan: Plan, legIndex: number): LegModel {
  const leg = flight.legs[legIndex];
  const planLeg = plan.legs[legIndex];
  const weights = roundWeights(planLeg);
  const { placements, dryOperating, passengers, ballastFuel } = buildPrintedLoad(flight, planLeg, legIndex);
  const deadload = sumTrafficWeight(placements);
  return {
    flight,
    plan,
    legIndex,
    leg,
    planLeg,
    crew: leg.crew ? `${leg.crew.cockpit}/${leg.crew.cabin}` : "",
    destinations: listDistinct(flight.legs.slice(legIndex).map(({ to }) => to)),
    placements,
    compartments: sumByCompartment(placements),
    deadload,
    passengers: buildPrintedPassengers(leg, passengers),
    trafficLoad: deadload + passengers,
    dryOperating,
    dryOperatingParts: formatDryOperatingParts(leg, dryOperating),
    fuel: {
      ballast: ballastFuel,
      takeOff: weights.takeOff.actual - weights.zeroFuel.actual,
      trip: weights.takeOff.actual - weights.landing.actual,
      taxi: weights.taxi.actual - weights.takeOff.actual,
    },
    weights,
    underload: computePrintedUnderload(weights),
    limitedBy: findLimitingState(planLeg, weights),
    balance: formatBalance(flight, leg, planLeg),
  };
}
