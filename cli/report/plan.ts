// Terminal report of a plan.

import type { Flight } from "../../shared/domain/flight.ts";
import { isSafe, type Plan, type PlanStatus, type StageReport } from "../../shared/domain/plan.ts";
import { sum } from "../../shared/domain/sum.ts";
import { formatReadSummary, type ReadSummary } from "../../shared/input/summary.ts";
import { EXIT_STATUS } from "../exit-status.ts";
import {
  formatGrouped,
  formatItemCount,
  formatSection,
  formatTable,
  formatWeightValue,
  indentLines,
} from "./layout.ts";
import { formatLegReport } from "./leg.ts";

const HEADLINES: Record<PlanStatus, string> = {
  optimal: "OPTIMAL: within every limit, and proven best",
  feasible: "FEASIBLE: within every limit",
  infeasible: "INFEASIBLE: no safe plan exists",
  timeout: "TIMEOUT: no safe plan was found in time. Try a longer --time-limit",
  violated: "VIOLATED: this load is not safe",
};

export interface PlanReportContext {
  file: string;
  aircraftPath?: string;
  /** The directory that the plan was written to. */
  directory?: string;
  read?: ReadSummary;
}

export function formatPlanReport(flight: Flight, plan: Plan, context: PlanReportContext): string[] {
  const route = [flight.legs[0].from, ...flight.legs.map((leg) => leg.to)].join("-");
  const { read } = context;
  const isList = read && read.format !== "json" && read.format !== "yaml";
  const blocks = [
    [
      `${plan.flight} ${plan.date} ${route}  ${HEADLINES[plan.status]}${formatUncheckedCount(plan)}`,
      ...indentLines(formatTable(buildSummaryRows(flight, plan, context), "ll")),
      ...indentLines(isList ? formatReadSummary(read) : []),
    ],
    formatSection("Changes from the previous plan", formatChanges(plan)),
    ...plan.legs.map((_, legIndex) => formatLegReport(flight, plan, legIndex)),
    formatSection("Conflict", plan.conflict ? [plan.conflict.message] : []),
    formatSection("Left behind", formatLeftBehind(flight, plan)),
    formatSection("Warnings", plan.warnings),
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block) => [...block, ""]);
}

export function formatBatchSummary(statuses: number[]): string {
  const kinds: [number, string][] = [
    [EXIT_STATUS.safe, "within limits"],
    [EXIT_STATUS.unsafe, "with no safe plan"],
    [EXIT_STATUS.invalidInput, "rejected"],
    [EXIT_STATUS.internalError, "failed"],
  ];
  const parts = kinds.flatMap(([status, label]) => {
    const count = statuses.filter((candidate) => candidate === status).length;
    return count === 0 ? [] : [`${count} ${label}`];
  });
  return `${formatItemCount(statuses.length, "file")}: ${parts.join(", ")}`;
}

function formatUncheckedCount(plan: Plan): string {
  const count = plan.notChecked.length;
  return isSafe(plan) && count > 0 ? ` (${count} NOT CHECKED: see the warnings)` : "";
}

function buildSummaryRows(flight: Flight, plan: Plan, context: PlanReportContext): string[][] {
  const { file, aircraftPath, directory } = context;
  const { id, revision } = flight.aircraft;
  const aircraft = [id, flight.registration, revision && `revision ${revision}`, aircraftPath];
  const rows = [
    ["Flight", file],
    ["Aircraft", aircraft.filter(Boolean).join(", ")],
  ];
  if (plan.legs.length > 0) {
    const { trim, rehandling, unloadOrder, moves = 0 } = plan.costs;
    const costs = `trim ${formatGrouped(trim, 1)}, rehandling ${formatGrouped(rehandling)}, unloading order ${formatGrouped(unloadOrder)}`;
    rows.push(
      ["Load", formatLoadSummary(flight, plan)],
      ["Costs", plan.changes ? `${costs}, moves ${formatGrouped(moves)}` : costs],
    );
  }
  const unprovenStages = plan.solver.stages?.filter((stage) => !stage.proven) ?? [];
  if (unprovenStages.length > 0) {
    const timeoutNote = plan.solver.timeLimitReached ? " (the time limit was reached)" : "";
    rows.push(["Unproven", unprovenStages.map(describeGap).join("; ") + timeoutNote]);
  }
  if (directory !== undefined) {
    rows.push(["Written", `${directory} (${isSafe(plan) ? "plan and documents" : "plan.json only"})`]);
  } else if (isSafe(plan)) {
    rows.push(["Written", "nothing: add --out DIRECTORY for the documents"]);
  }
  return rows;
}

function describeGap({ name, value, bound }: StageReport): string {
  return `${name} is ${formatGrouped(value, 1)}, with a bound of ${formatGrouped(bound, 1)}`;
}

function formatLoadSummary(flight: Flight, plan: Plan): string {
  const loadedIds = new Set(plan.legs.flatMap((leg) => leg.placements.map(({ id }) => id)));
  const weight = sum(flight.items.map((item) => item.weight)) - sum(listLeftBehindWeights(flight, plan));
  return `${formatGrouped(loadedIds.size)} of ${formatItemCount(flight.items.length, "item")}, ${formatWeightValue(weight)} ${plan.units.weight}`;
}

/** For a split shipment, counts only the pieces that are left behind. */
function listLeftBehindWeights(flight: Flight, plan: Plan): number[] {
  const items = new Map(flight.items.map((item) => [item.id, item]));
  return plan.leftBehind.map(({ id, pieces }) => {
    const item = items.get(id);
    return item ? (item.weight * (pieces ?? item.pieces)) / item.pieces : 0;
  });
}

function formatChanges({ changes, removedFrom = [], legs, units }: Plan): string[] {
  if (changes === undefined) {
    return [];
  }
  const formatPositions = (id: string): string => {
    const placementsByLeg = legs.map((leg) => leg.placements.filter((placement) => placement.id === id));
    const firstPlacements = placementsByLeg.find((placements) => placements.length > 0) ?? [];
    return firstPlacements.map(({ position }) => position).join(", ");
  };
  const formatLeg = (legNumber: number): string =>
    legs.length > 1 ? ` on ${legs[legNumber - 1].from}-${legs[legNumber - 1].to}` : "";
  const rows = [
    ...removedFrom.map(({ id, leg, position }) => ["Off", id, `from ${position}${formatLeg(leg)}`]),
    ...changes.moved.map(({ id, leg, from, to }) => ["Moved", id, `from ${from} to ${to}${formatLeg(leg)}`]),
    ...changes.added.map((id) => ["On", id, formatPositions(id)]),
    ...changes.reweighed.map(({ id, from, to }) => [
      "Reweighed",
      id,
      `from ${formatWeightValue(from)} to ${formatWeightValue(to)} ${units.weight}`,
    ]),
  ];
  return rows.length > 0 ? formatTable(rows, "lll") : ["None: the load and its positions are the same"];
}

function formatLeftBehind(flight: Flight, plan: Plan): string[] {
  const weights = listLeftBehindWeights(flight, plan);
  const rows = plan.leftBehind.map(({ id, pieces, reason }, index) => [
    pieces === undefined ? id : `${id} (${formatItemCount(pieces, "piece")})`,
    `${formatWeightValue(weights[index])} ${plan.units.weight}`,
    reason,
  ]);
  return formatTable(rows, "lrl");
}
