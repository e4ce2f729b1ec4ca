// Labels the checks of one leg and sorts them by remaining margin.

import { STATE_LABELS } from "../../shared/checker/format.ts";
import type { StateName } from "../../shared/domain/aircraft.ts";
import type { Flight } from "../../shared/domain/flight.ts";
import type { Check, PlanLeg } from "../../shared/domain/plan.ts";
import { computePercentMac } from "../../shared/domain/tables.ts";
import { formatFieldName } from "../fields/labels.ts";
import { capitaliseFirst } from "../format.ts";
import { checkDraft, getCheckKey, type LegViolation, listViolations } from "./check-draft.ts";
import type { Draft } from "./draft.ts";

export interface RankedCheck {
  /** Identifies the limit across drafts. */
  key: string;
  /** CG values are converted to % MAC if the aircraft has a MAC. */
  check: Check;
  name: string;
  /** Label of the limit's kind. Empty if `name` includes it. */
  kind: string;
  /** Margin as a fraction of the limit: 0 at the limit, negative if violated. */
  relativeMargin: number;
  /** The weight state, for a limit on the whole aircraft. */
  state?: StateName;
}

/** Formats the part of a check's name that follows the state. */
function formatStateLimit({ kind, side }: Check): string {
  if (kind === "envelope") {
    return side ? `CG, ${side}` : "envelope";
  }
  return kind === "minWeight" ? "weight, minimum" : "weight";
}

export function formatStateName(state: StateName): string {
  return capitaliseFirst(STATE_LABELS[state]);
}

function convertCheckToMac({ aircraft }: Flight, check: Check): Check {
  if (!aircraft.mac) {
    return check;
  }
  const [actual, limit] = [check.actual, check.limit].map(
    (arm) => computePercentMac(aircraft, arm) as number,
  );
  return { ...check, actual, limit, margin: (100 * check.margin) / aircraft.mac.length, unit: "% MAC" };
}

function labelCheck(check: Check): Pick<RankedCheck, "name" | "kind" | "state"> {
  const { id, kind, state } = check;
  if (kind === "holdWeight" || kind === "holdVolume") {
    return { name: `Hold ${id}`, kind: kind === "holdWeight" ? "weight" : "volume" };
  }
  if (!state) {
    return { name: id, kind: formatFieldName(kind) };
  }
  return state === "inFlight"
    ? { name: `In-flight ${formatStateLimit(check)}`, kind: "" }
    : { name: `${formatStateName(state)} ${formatStateLimit(check)}`, kind: "", state };
}

/** Returns the quantity that the margin of `check` is relative to. */
function getMarginScale(check: Check, { states }: PlanLeg, trafficLoad: number): number {
  const { state, side, kind } = check;
  if (state && side) {
    // An arm's magnitude depends on the datum, so a CG margin is relative to half the envelope's width.
    const { forwardLimit, aftLimit } = states[state === "inFlight" ? "takeOff" : state];
    return forwardLimit && aftLimit ? (aftLimit.arm - forwardLimit.arm) / 2 : 0;
  }
  if (state && state !== "inFlight" && kind === "maxWeight") {
    // The aircraft and fuel dominate the weight, so the margin is relative to the allowed traffic load.
    return trafficLoad + check.margin;
  }
  return Math.max(Math.abs(check.limit), Math.abs(check.actual));
}

/** Violations first, then by relative margin. Passed height checks are last: most ULDs are built to their contour. */
export function rankChecks(flight: Flight, planLeg: PlanLeg, legIndex: number): RankedCheck[] {
  const getTier = ({ ok, kind, unit }: Check): number => (!ok ? 0 : kind === "height" || !unit ? 2 : 1);
  const { dryOperating, fuel } = flight.legs[legIndex];
  const trafficLoad = planLeg.states.zeroFuel.weight - dryOperating.weight - fuel.zeroFuel.weight;
  const keyCounts = new Map<string, number>();
  return planLeg.checks
    .map((check) => {
      const key = getCheckKey(check);
      const occurrence = keyCounts.get(key) ?? 0;
      keyCounts.set(key, occurrence + 1);
      const scale = getMarginScale(check, planLeg, trafficLoad);
      const relativeMargin = scale > 0 ? check.margin / scale : Math.sign(check.margin);
      const displayed = check.state && check.side ? convertCheckToMac(flight, check) : check;
      return { ...labelCheck(check), key: key + occurrence, check: displayed, relativeMargin };
    })
    .sort((a, b) => getTier(a.check) - getTier(b.check) || a.relativeMargin - b.relativeMargin);
}

/** Returns the top-ranked violation on `preferredLeg`, or else on the first leg that has a violation. */
export function findWorstViolation(draft: Draft, preferredLeg = 0): LegViolation | undefined {
  const plan = checkDraft(draft);
  const legs = listViolations(plan).map(({ legIndex }) => legIndex);
  if (legs.length === 0) {
    return undefined;
  }
  const legIndex = legs.includes(preferredLeg) ? preferredLeg : legs[0];
  return { legIndex, check: rankChecks(draft.flight, plan.legs[legIndex], legIndex)[0].check };
}

/** Returns the indexes of the slots that `check` covers. Empty for a limit on the whole aircraft. */
export function listCheckSlots({ aircraft }: Flight, check: Check): number[] {
  const limit = aircraft.limits.find(({ id, kind }) => id === check.id && kind === check.kind);
  if (limit) {
    return limit.zone.map(({ slot }) => slot);
  }
  return aircraft.slots.filter(({ id }) => check.positions?.includes(id)).map(({ index }) => index);
}
