// Terminal report of one leg: placements, weights and CGs against their limits, and the smallest margins.

import { STATE_LABELS } from "../../shared/checker/format.ts";
import { STATES } from "../../shared/domain/aircraft.ts";
import type { Flight } from "../../shared/domain/flight.ts";
import type { Check, Plan, PlanCg, PlanLeg, PlanState } from "../../shared/domain/plan.ts";
import type { LengthUnit } from "../../shared/domain/units.ts";
import {
  formatColumns,
  formatFloored,
  formatGrouped,
  formatSection,
  formatTable,
  formatWeightValue,
  indentLines,
  roundWithinLimits,
} from "./layout.ts";

const MAX_MARGIN_ROWS = 5;

/** The state table shows the first two kinds. A ULD is built up to its height limit, so that margin is always small. */
const UNRANKED_KINDS = ["maxWeight", "envelope", "height"];

/** Decimals that give about 1 mm of precision. */
const ARM_DECIMALS: Record<LengthUnit, number> = { m: 3, cm: 1, in: 2 };

export function formatLegReport(flight: Flight, plan: Plan, legIndex: number): string[] {
  const leg = plan.legs[legIndex];
  const violations = leg.checks.filter(({ ok }) => !ok).map(({ id, message }) => `${id}: ${message}`);
  return formatSection(`${leg.from}-${leg.to}`, [
    ...formatSection("BROKEN LIMITS", violations),
    ...formatPlacements(flight, leg),
    "",
    ...formatStateTable(plan, leg),
    ...formatRemarks(plan, leg),
    ...formatSection("Tightest margins", formatMargins(leg.checks)),
  ]);
}

/** Grouped by deck, and sorted by arm. */
function formatPlacements(flight: Flight, leg: PlanLeg): string[] {
  if (leg.placements.length === 0) {
    return ["No load"];
  }
  const slots = new Map(flight.aircraft.slots.map((slot) => [slot.id, slot]));
  const items = new Map(flight.items.map((item) => [item.id, item]));
  const getArm = (position: string): number => slots.get(position)?.arm ?? 0;
  const placements = leg.placements.toSorted((a, b) => getArm(a.position) - getArm(b.position));
  const rows = placements.map(({ id, position, weight, pieces }) => [
    position,
    id,
    formatWeightValue(weight),
    flight.legs.length > 1 ? flight.legs[items.get(id)?.lastLeg ?? 0].to : "",
    pieces === undefined ? "" : `${pieces} pcs`,
  ]);
  const lines = formatTable(rows, "llrlr");
  const decks = new Set(flight.aircraft.slots.map((slot) => slot.deck));
  return [...decks].flatMap((deck) => {
    const deckLines = lines.filter((_, index) => slots.get(placements[index].position)?.deck === deck);
    return formatSection(`Deck ${deck}`, formatColumns(deckLines));
  });
}

function getCgDecimals(plan: Plan, cg: PlanCg): number {
  return cg.mac === undefined ? ARM_DECIMALS[plan.units.length] : 2;
}

function formatCg(plan: Plan, cg: PlanCg): string {
  return formatGrouped(cg.mac ?? cg.arm, getCgDecimals(plan, cg));
}

/** Returns the forward limit, the CG and the aft limit. */
function formatCgCells(plan: Plan, state: PlanState): string[] {
  const { forwardLimit, aftLimit } = state;
  if (!forwardLimit || !aftLimit) {
    return ["-", formatCg(plan, state), "-"];
  }
  const decimals = getCgDecimals(plan, state);
  const [forward, actual, aft] = [forwardLimit, state, aftLimit].map((cg) => cg.mac ?? cg.arm);
  return roundWithinLimits([forward, actual, aft], decimals).map((value) => formatGrouped(value, decimals));
}

/** Returns the weight and the maximum weight. */
function formatWeightCells({ weight, maxWeight }: PlanState): string[] {
  return maxWeight === undefined
    ? [formatWeightValue(weight), "-"]
    : roundWithinLimits([0, weight, maxWeight], 1).slice(1).map(formatWeightValue);
}

function getCgUnit(plan: Plan, leg: PlanLeg): string {
  return leg.states.zeroFuel.mac === undefined ? plan.units.length : "% MAC";
}

function formatStateTable(plan: Plan, leg: PlanLeg): string[] {
  const cgHeading = `CG (${getCgUnit(plan, leg)})`;
  const heading = ["", `weight (${plan.units.weight})`, "maximum", "forward", cgHeading, "aft", ""];
  const rows = STATES.map((name) => {
    const state = leg.states[name];
    const flag = leg.checks.some((check) => !check.ok && check.state === name) ? "BROKEN" : "";
    return [STATE_LABELS[name], ...formatWeightCells(state), ...formatCgCells(plan, state), flag];
  });
  return indentLines(formatTable([heading, ...rows], "lrrrrrl"));
}

function formatRemarks(plan: Plan, leg: PlanLeg): string[] {
  const { target, underload, limitedBy, rehandled } = leg;
  const lines = [
    target && `Target CG ${formatCg(plan, target)} ${getCgUnit(plan, leg)} at ${STATE_LABELS[target.at]}`,
    underload !== null &&
      limitedBy &&
      `Underload ${formatFloored(underload)} ${plan.units.weight}, limited by the ${STATE_LABELS[limitedBy]} weight`,
    rehandled.length > 0 && `Rehandled at ${leg.to}: ${rehandled.join(", ")}`,
  ];
  return indentLines(lines.filter((line) => typeof line === "string"));
}

/** Ranks `checks` by margin as a fraction of the limit. */
function formatMargins(checks: Check[]): string[] {
  const rows = checks
    .filter((check) => check.ok && check.unit && !UNRANKED_KINDS.includes(check.kind))
    .filter((check) => check.actual > 0 && check.limit > 0)
    .sort((a, b) => a.margin / a.limit - b.margin / b.limit)
    .slice(0, MAX_MARGIN_ROWS)
    .map(({ id, kind, actual, limit, margin, unit }) => {
      const decimals = limit < 100 ? 2 : 0;
      const isMinimum = actual > limit && margin > 0;
      const [min, value, max] = roundWithinLimits(
        isMinimum ? [limit, actual, actual + 1] : [0, actual, limit],
        decimals,
      );
      return [
        id,
        kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`),
        formatGrouped(value, decimals),
        `limit ${formatGrouped(isMinimum ? min : max, decimals)}`,
        formatFloored(margin, decimals),
        `${unit} to spare`,
      ];
    });
  return formatTable(rows, "llrlrl");
}
