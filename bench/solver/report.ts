import type { BenchmarkSection, MetricRow } from "./metrics.ts";

const COLUMN_WIDTHS = [48, 9, 9];

export function formatMetricValue(value: number | undefined): string {
  if (value === undefined) {
    return "";
  }
  return Math.abs(value) >= 100 ? value.toFixed(0) : String(Number(Number(value.toFixed(4)).toPrecision(3)));
}

function formatCells(cells: string[]): string {
  const padded = cells.map((cell, column) =>
    column === 0 ? cell.padEnd(COLUMN_WIDTHS[0]) : cell.padStart(COLUMN_WIDTHS[column] ?? 0),
  );
  return `  ${padded.join("  ")}`.trimEnd();
}

function formatRow({ name, goal, value, isMissed }: MetricRow): string {
  const required = goal ? `${goal.comparison === "at least" ? ">=" : "<="} ${goal.threshold}` : "";
  return formatCells([name, formatMetricValue(value), required, isMissed ? "MISSED" : ""]);
}

export function formatSection({ title, rows, trials }: BenchmarkSection): string {
  if (trials.length === 0) {
    return `${title}: skipped. Specify a checkout of github.com/fbrandt/ACLPP with --aclpp.\n`;
  }
  return [`${title} (${trials.length})`, ...rows.map(formatRow), ""].join("\n");
}

export function listMissedGoals(sections: BenchmarkSection[]): string[] {
  return sections.flatMap(({ title, rows }) =>
    rows.filter((row) => row.isMissed).map((row) => `${title}: ${row.name}`),
  );
}
