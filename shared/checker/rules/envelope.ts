import { type Envelope, STATES, type StateName } from "../../domain/aircraft.ts";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { Flight } from "../../domain/flight.ts";
import type { Check, PlanCg, PlanLeg } from "../../domain/plan.ts";
import { getTableRange, isAtMost } from "../../domain/tables.ts";
import { checkMaximum, checkMinimum, createOutOfRangeCheck, createViolation } from "../checks.ts";
import { formatLegName, formatRounded, formatWithUnit, roundForDisplay, STATE_LABELS } from "../format.ts";
import {
  type BurnPoint,
  computeLimitArm,
  type EnvelopeSide,
  findWorstPoint,
  getFuelRange,
  isBurnCovered,
  isProvablyInside,
  listFallbackEnvelopes,
} from "../in-flight.ts";
import { buildPlanCg, type LegStates } from "../states.ts";
import type { CheckRule, LoadedLeg } from "./rule.ts";

type CheckState = NonNullable<Check["state"]>;

const SIDES: EnvelopeSide[] = ["forward", "aft"];

export const envelopeRule: CheckRule<"envelope"> = {
  kind: "envelope",
  checkAircraft: (leg) => [...STATES.flatMap((name) => checkState(leg, name)), ...checkInFlight(leg)],
  reportWarnings: reportExcursion,
  reportUnchecked: reportMissingEnvelopes,
};

function reportMissingEnvelopes({ flight: { aircraft, legs }, index }: LoadedLeg): Diagnostic[] {
  return STATES.filter(
    (name) => !legs[index].envelopes[name] && !aircraft.noLimit.envelopes.includes(name),
  ).map((name) => {
    const subject = legs.some(({ envelopes }) => envelopes[name]) ? { legIndex: index } : {};
    return name === "taxi"
      ? createDiagnostic("envelope.missingForTaxi", {}, subject)
      : createDiagnostic("envelope.missing", { state: STATE_LABELS[name] }, subject);
  });
}

function checkSide(
  { units }: Flight,
  state: CheckState,
  side: EnvelopeSide,
  cg: PlanCg,
  limit: PlanCg,
  describeValue: () => string,
): Check {
  const subject = { id: `${state}.${side}`, kind: "envelope", state, side, unit: units.length };
  const check =
    side === "aft"
      ? checkMaximum(subject, cg.arm, limit.arm, describeValue, "behind the aft limit")
      : checkMinimum(subject, cg.arm, limit.arm, describeValue, "ahead of the forward limit");
  // Crews use % MAC rather than the arm.
  if (!check.ok && cg.mac !== undefined && limit.mac !== undefined) {
    const excess = cg.mac - limit.mac;
    check.message += ` That is ${formatRounded(cg.mac, "%", excess)}% MAC; the limit is ${formatRounded(limit.mac, "%", excess)}%.`;
  }
  return check;
}

/** Returns a failed check if `weight` is outside the range of either line of `envelope`. */
function checkWeight(
  { units }: Flight,
  state: CheckState,
  envelope: Envelope,
  weight: number,
  label: string,
): Check[] {
  const uncoveredTable = SIDES.map((side) => envelope[side].table).find((table) => {
    const { from, to } = getTableRange(table);
    return !isAtMost(from, weight) || !isAtMost(weight, to);
  });
  const subject = { id: `${state}.envelope`, kind: "envelope", state, unit: units.weight };
  const name = state === "inFlight" ? "the in-flight envelope" : "its envelope";
  return uncoveredTable ? [createOutOfRangeCheck(subject, weight, uncoveredTable, label, name)] : [];
}

function reportNoApplicableEnvelope(state: CheckState, stateLabel: string): Check {
  const message = `None of the aircraft's ${stateLabel} envelopes applies to this leg's registration, fuel and conditions.`;
  return createViolation({ id: `${state}.envelope`, kind: "envelope", state }, message);
}

function checkState({ flight, index, states }: LoadedLeg, name: StateName): Check[] {
  const envelopes = flight.legs[index].envelopes[name];
  const state = states[name];
  const { weight, forwardLimit, aftLimit } = state;
  const stateLabel = STATE_LABELS[name];
  if (!envelopes) {
    return [];
  }
  if (envelopes.length === 0) {
    return [reportNoApplicableEnvelope(name, stateLabel)];
  }
  if (!forwardLimit || !aftLimit) {
    return envelopes
      .flatMap((envelope) => checkWeight(flight, name, envelope, weight, `The ${stateLabel} weight`))
      .slice(0, 1);
  }
  const describeValue = (): string => `The ${stateLabel} CG`;
  return SIDES.map((side) => {
    const limit = side === "aft" ? aftLimit : forwardLimit;
    const strictest = envelopes.find(({ [side]: line }) => computeLimitArm(line, side, weight) === limit.arm);
    return appendEnvelopeName(checkSide(flight, name, side, state, limit, describeValue), strictest);
  });
}

/** Only a conditional envelope has a name. */
function appendEnvelopeName(check: Check, envelope: Envelope | undefined): Check {
  if (!check.ok && envelope?.name !== undefined) {
    check.message += ` The envelope that applies is ${envelope.name}.`;
  }
  return check;
}

function checkPoint(flight: Flight, side: EnvelopeSide, { weight, fuel, arm, limit }: BurnPoint): Check {
  const describeValue = (): string =>
    `The CG in flight, with ${formatWithUnit(Math.round(fuel), flight.units.weight)} of fuel left,`;
  const [cg, line] = [arm, limit].map((value) => buildPlanCg(flight.aircraft, weight, value));
  return checkSide(flight, "inFlight", side, cg, line, describeValue);
}

/** Each in-flight envelope applies to the part of the burn within its fuel range. */
function checkInFlight({ flight, index, states }: LoadedLeg): Check[] {
  const leg = flight.legs[index];
  const envelopes = leg.envelopes.inFlight;
  if (!envelopes) {
    return [];
  }
  if (!isBurnCovered(leg, envelopes)) {
    return [reportNoApplicableEnvelope("inFlight", "in-flight")];
  }
  const weightWithoutFuel = states.takeOff.weight - leg.fuel.takeOff.weight;
  const rangeChecks = envelopes.flatMap((envelope) =>
    Object.values(getFuelRange(leg, envelope)).flatMap((fuel) =>
      checkWeight(flight, "inFlight", envelope, weightWithoutFuel + fuel, "The weight in flight"),
    ),
  );
  const sideChecks = SIDES.flatMap((side) => {
    const checks = envelopes.flatMap((envelope) => {
      const point = findWorstPoint(leg, states, [envelope], side, envelope.fuel);
      return point ? appendEnvelopeName(checkPoint(flight, side, point), envelope) : [];
    });
    return checks.sort((a, b) => a.margin - b.margin).slice(0, 1);
  });
  return [...rangeChecks.slice(0, 1), ...sideChecks];
}

/**
 * For an aircraft without an in-flight envelope, the point of the burn that is furthest outside all take-off and
 * landing envelopes that cover its weight.
 */
export function findExcursion(flight: Flight, index: number, states: LegStates): PlanLeg["cgExcursion"] {
  const leg = flight.legs[index];
  const envelopes = listFallbackEnvelopes(leg);
  const sidesToSearch = SIDES.filter(
    (side) => envelopes.length > 0 && !isProvablyInside(leg, states, envelopes, side),
  );
  const points = sidesToSearch.flatMap((side) => findWorstPoint(leg, states, envelopes, side) ?? []);
  const [worst] = points
    .filter(({ limit, excess }) => !isAtMost(limit + excess, limit))
    .sort((a, b) => b.excess - a.excess);
  if (!worst) {
    return undefined;
  }
  const { weight, fuel } = worst;
  const [cg, limit] = [worst.arm, worst.limit].map((arm) => buildPlanCg(flight.aircraft, weight, arm));
  return { ...cg, weight, fuel, limit };
}

function reportExcursion({ flight, index, excursion }: LoadedLeg): Diagnostic[] {
  // An excursion at take-off or landing is already reported as a failed check.
  const { fuel, envelopes } = flight.legs[index];
  const isCheckedAt = (state: StateName): boolean =>
    envelopes[state] !== undefined && Math.abs(fuel[state].weight - Number(excursion?.fuel)) < 1e-3;
  if (!excursion || isCheckedAt("takeOff") || isCheckedAt("landing")) {
    return [];
  }
  const { arm, mac, limit } = excursion;
  const { weight: weightUnit, length: lengthUnit } = flight.units;
  const excess = Math.abs(arm - limit.arm);
  const parameters = {
    route: formatLegName(flight, index),
    fuel: Math.round(excursion.fuel),
    side: arm > limit.arm ? "aft" : "forward",
    arm: roundForDisplay(arm, lengthUnit, excess),
    limit: roundForDisplay(limit.arm, lengthUnit, excess),
    excess: roundForDisplay(excess, lengthUnit, excess),
    weightUnit,
    lengthUnit,
    ...(mac !== undefined &&
      limit.mac !== undefined && {
        mac: roundForDisplay(mac, "%", mac - limit.mac),
        limitMac: roundForDisplay(limit.mac, "%", mac - limit.mac),
      }),
  };
  return [createDiagnostic("cg.outsideEnvelopesInFlight", parameters, { legIndex: index })];
}
