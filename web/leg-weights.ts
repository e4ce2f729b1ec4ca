// Formats the weight and CG of each state. Values within limits use the loadsheet's rounding, so the two always agree.

import { formatBalance, type PrintedCg } from "../shared/documents/model/balance.ts";
import { apportionTotal } from "../shared/documents/model/rounding.ts";
import { computePrintedUnderload, roundWeights } from "../shared/documents/model/weights.ts";
import { STATES, type StateName } from "../shared/domain/aircraft.ts";
import type { Flight } from "../shared/domain/flight.ts";
import type { PlanLeg, PlanState } from "../shared/domain/plan.ts";
import { type CgDisplayScale, countDistinguishingDecimals, formatDecimal, getCgScale } from "./format.ts";

/** A limit is absent if the aircraft data does not define it. */
export interface FormattedState {
  weight: string;
  maxWeight?: string;
  isOverweight: boolean;
  cg: string;
  forward?: string;
  aft?: string;
  isOutOfEnvelope: boolean;
}

export interface FormattedLegWeights {
  states: Record<StateName, FormattedState>;
  dryOperating: string;
  trafficLoad: string;
  ballastFuel?: string;
  takeOffFuel: string;
  tripFuel: string;
  underload?: string;
  /** One setting per trim table, with its unit. Empty if the aircraft has no table. */
  stabiliserTrim: string;
}

type FormattedWeight = Pick<FormattedState, "weight" | "maxWeight">;
type FormattedCg = Pick<FormattedState, "cg" | "forward" | "aft">;

function formatOptional(value: number | undefined, decimals = 0): string | undefined {
  return value === undefined ? undefined : formatDecimal(value, decimals);
}

function formatViolatedWeight({ weight, maxWeight = 0 }: PlanState): FormattedWeight {
  const decimals = countDistinguishingDecimals(weight, maxWeight);
  return { weight: formatDecimal(weight, decimals), maxWeight: formatDecimal(maxWeight, decimals) };
}

function formatViolatedCg(state: PlanState, scale: CgDisplayScale): FormattedCg {
  const cg = scale.getValue(state);
  const limits = [state.forwardLimit, state.aftLimit].map((limit) => limit && scale.getValue(limit));
  const decimals = Math.max(
    ...limits.map((limit) => countDistinguishingDecimals(cg, limit ?? cg, scale.decimals)),
  );
  const [forward, aft] = limits.map((limit) => formatOptional(limit, decimals));
  return { cg: formatDecimal(cg, decimals), forward, aft };
}

function formatValidCg(printed: PrintedCg, { decimals }: CgDisplayScale): FormattedCg {
  const [forward, aft] = [printed.forward, printed.aft].map((limit) =>
    limit === "" ? undefined : formatDecimal(Number(limit), decimals),
  );
  return { cg: formatDecimal(Number(printed.actual), decimals), forward, aft };
}

export function formatLegWeights(flight: Flight, planLeg: PlanLeg, legIndex: number): FormattedLegWeights {
  const weights = roundWeights(planLeg);
  const leg = flight.legs[legIndex];
  const balance = formatBalance(flight, leg, planLeg);
  const scale = getCgScale(flight);
  const formatState = (name: StateName): FormattedState => {
    const [isOverweight, isOutOfEnvelope] = ["maxWeight", "envelope"].map((kind) =>
      planLeg.checks.some((check) => !check.ok && check.kind === kind && check.state === name),
    );
    const state = planLeg.states[name];
    const { actual, max } = weights[name];
    return {
      isOverweight,
      isOutOfEnvelope,
      ...(isOverweight
        ? formatViolatedWeight(state)
        : { weight: formatDecimal(actual), maxWeight: formatOptional(max) }),
      ...(isOutOfEnvelope
        ? formatViolatedCg(state, scale)
        : formatValidCg(balance.states[name][scale.notation], scale)),
    };
  };
  const { zeroFuel, takeOff, landing } = weights;
  const ballast = leg.fuel.zeroFuel.weight;
  const deadload = planLeg.states.zeroFuel.weight - leg.dryOperating.weight - leg.passengers.weight - ballast;
  const components = [leg.dryOperating.weight, leg.passengers.weight, deadload, ballast];
  const [dryOperating, , , ballastFuel] = apportionTotal(components, zeroFuel.actual);
  const states = Object.fromEntries(STATES.map((name) => [name, formatState(name)]));
  return {
    states: states as FormattedLegWeights["states"],
    dryOperating: formatDecimal(dryOperating),
    trafficLoad: formatDecimal(zeroFuel.actual - dryOperating - ballastFuel),
    ballastFuel: ballast > 0 ? formatDecimal(ballastFuel) : undefined,
    takeOffFuel: formatDecimal(takeOff.actual - zeroFuel.actual),
    tripFuel: formatDecimal(takeOff.actual - landing.actual),
    underload: formatOptional(computePrintedUnderload(weights)),
    stabiliserTrim: balance.stabiliserTrims.map((trim) => trim.replace(/^-/, "−")).join(", "),
  };
}
