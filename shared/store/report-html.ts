// The nightly report as a self-contained HTML page. The `html` tag escapes all interpolated values.

import { html, raw } from "hono/html";
import { formatProblem } from "../domain/errors.ts";
import { buildReceiptKey } from "./keys.ts";
import {
  computeReportTotals,
  isWithoutPlan,
  type NightlyReport,
  type NightlyReportRow,
} from "./report-rows.ts";

type Markup = ReturnType<typeof html>;

const STYLE = `
body { font: 14px/1.4 system-ui, sans-serif; margin: 24px; color: #1b1f24; }
p { margin: 4px 0; }
h1 { font-size: 20px; margin: 0 0 4px; }
table { border-collapse: collapse; width: 100%; margin-top: 16px; font-variant-numeric: tabular-nums; }
th, td { border-bottom: 1px solid #d0d5db; padding: 6px 10px; text-align: left; vertical-align: top; }
thead th { border-bottom: 2px solid #1b1f24; white-space: nowrap; }
small { display: block; color: #555e68; font-weight: normal; overflow-wrap: anywhere; }
ul { margin: 0; padding: 0; list-style: none; }
summary { cursor: pointer; }
.figure { text-align: right; }
.figure, .trim { white-space: nowrap; }
.trim small { white-space: normal; }
.notes { width: 35%; overflow-wrap: anywhere; }
.attention { background: #fdf0ee; }
.attention .outcome, .misfiled, .no-plan { font-weight: bold; color: #a1200f; }
`;

/** Outcomes that need attention come first. */
const OUTCOME_ORDER: NightlyReportRow["outcome"][] = [
  "failed",
  "unsafe",
  "refused",
  "pending",
  "planned",
  "unchanged",
  "superseded",
];

/** Longer lists are collapsed. */
const MAX_VISIBLE_REASONS = 3;

const integerFormat = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

const PAGE_END = `</tbody>
</table>
</body>
</html>
`;

/**
 * Each row is converted to a buffer immediately, since as a rope of small strings it takes many times its size in
 * memory.
 */
export function renderReportHtml(report: NightlyReport): Uint8Array {
  const { date, counts, flights } = report;
  const outcomes = OUTCOME_ORDER.filter((outcome) => counts[outcome] > 0);
  const outcomeCounts = outcomes.map((outcome) => `${counts[outcome]} ${outcome}`);
  const rows = flights.toSorted((a, b) => getSortRank(a) - getSortRank(b));
  const pageStart = html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Load plans for ${date}</title>
<style>${raw(STYLE)}</style>
</head>
<body>
<h1>Load plans for ${date}</h1>
<p><strong>${report.complete ? "Complete" : "In progress"}</strong>: ${outcomeCounts.join(", ") || "nothing was scheduled"}.
As of ${report.updated.slice(0, 19).replace("T", " ")} UTC. A flight's latest.json says what is in force now.</p>
${renderTotals(report)}
<table>
<thead><tr><th>Flight</th><th>Outcome</th><th>Plan</th><th class="figure">Load</th><th>CG (target)</th>
<th>Left behind, and errors</th></tr></thead>
<tbody>`;
  const rowBuffers = rows.map((row) => toBuffer(renderRow(row, date)));
  return Buffer.concat([toBuffer(pageStart), ...rowBuffers, toBuffer(PAGE_END)]);
}

function toBuffer(markup: Markup | string): Buffer {
  return Buffer.from(markup.toString());
}

/** Recomputed from the rows, since a stored report may lack the totals. */
function renderTotals({ flights }: NightlyReport): Markup {
  const { withoutPlan, withUnapplied, saving } = computeReportTotals(flights);
  const renderAlert = (count: number, description: string): Markup | false =>
    count > 0 &&
    html`<p class="no-plan">${count === 1 ? "1 flight has" : `${count} flights have`} ${description}.</p>`;
  const savingHtml =
    saving &&
    html`<p>Against the middle of the envelope, trim ${formatSaving(saving, "kg")} on
${saving.flights === 1 ? "1 flight" : `${saving.flights} flights`}, by the operator's own figures.</p>`;
  return html`${renderAlert(withUnapplied, "newer figures that a lock kept out")}${renderAlert(withoutPlan, "no plan in force")}${savingHtml}`;
}

function formatSaving({ fuel, co2 }: { fuel: number; co2: number }, unit: string | undefined): string {
  const formatAmount = (weight: number): string => `${integerFormat.format(Math.abs(weight))} ${unit}`;
  return `${fuel < 0 ? "costs" : "saves"} ${formatAmount(fuel)} of fuel and ${formatAmount(co2)} of CO₂`;
}

function getSortRank(row: NightlyReportRow): number {
  const urgency = row.unapplied ? 2 : Number(isWithoutPlan(row));
  return OUTCOME_ORDER.indexOf(row.outcome) - urgency * OUTCOME_ORDER.length;
}

function renderRow(row: NightlyReportRow, date: string): Markup {
  const name = row.flight && `${row.flight} ${row.route?.join("-") ?? row.origin}`;
  const otherDate = row.date && row.date !== date && html`<div class="misfiled">Dated ${row.date}</div>`;
  const load =
    row.load !== undefined &&
    html`${integerFormat.format(row.load)} ${row.units?.weight}<small>items: ${row.items}</small>`;
  const saving = row.saving && html`<small>${formatSaving(row.saving, row.units?.weight)}</small>`;
  return html`
<tr class="${isWithoutPlan(row) || row.unapplied ? "attention" : ""}"><th scope="row">${name}${otherDate}<small>${row.input}</small></th>
<td class="outcome">${row.outcome}</td><td>${renderPlanCell(row)}</td><td class="figure">${load}</td>
<td class="trim">${renderList(formatTrimLines(row))}${saving}</td><td class="notes">${renderNotes(row)}</td></tr>`;
}

function renderPlanCell(row: NightlyReportRow): Markup | undefined {
  if (row.phase === "cancelled") {
    return html`cancelled`;
  }
  if (row.edition !== undefined) {
    const phase = row.phase && row.phase !== "preliminary" && html`, <strong>${row.phase}</strong>`;
    return html`${row.status}${phase}<small>edition ${row.edition}, ${row.aircraft}</small>`;
  }
  if (!isWithoutPlan(row)) {
    return undefined;
  }
  // The `state` of the flight's `latest.json`, if it has one.
  const state = row.change === undefined ? "none" : "withdrawn";
  return html`<span class="no-plan">${state}</span>${row.status && html`<small>${row.status}</small>`}`;
}

function formatTrimLines({ trim = [], units }: NightlyReportRow): string[] {
  return trim.map(({ from, to, cg, target }) => {
    const [key, unit] =
      cg.mac === undefined ? (["arm", units?.length] as const) : (["mac", "% MAC"] as const);
    const leg = trim.length > 1 ? `${from}-${to} ` : "";
    return `${leg}${cg[key]?.toFixed(2)} (${target?.[key]?.toFixed(2) ?? "none"}) ${unit}`;
  });
}

function renderNotes(row: NightlyReportRow): Markup {
  const { reason, errors, unapplied, leftBehind = [] } = row;
  const discrepancyHtml =
    unapplied && html`<div class="no-plan">Kept out by the lock:</div>${renderList(unapplied)}`;
  const errorHtml = html`${discrepancyHtml}${errors ? renderErrors(row) : reason}`;
  const reasons = renderList(leftBehind.map((item) => `${item.id}: ${item.reason}`));
  if (leftBehind.length <= MAX_VISIBLE_REASONS) {
    return html`${errorHtml}${reasons}`;
  }
  const ids = leftBehind.map(({ id }) => id).join(", ");
  return html`${errorHtml}<details><summary>${leftBehind.length} left behind: ${ids}</summary>${reasons}</details>`;
}

function renderErrors({ input, errors = [], moreErrors = 0 }: NightlyReportRow): Markup | undefined {
  const lines = errors.map((error) => formatProblem(error));
  const count = errors.length + moreErrors;
  if (count <= MAX_VISIBLE_REASONS) {
    return renderList(lines);
  }
  const [first, ...others] = lines;
  if (moreErrors > 0) {
    others.push(`And ${moreErrors} more in the receipt: ${buildReceiptKey(input)}`);
  }
  return html`<details><summary>${count} errors. The first: ${first}</summary>${renderList(others)}</details>`;
}

function renderList(lines: string[]): Markup | undefined {
  return lines.length === 0 ? undefined : html`<ul>${lines.map((line) => html`<li>${line}</li>`)}</ul>`;
}
