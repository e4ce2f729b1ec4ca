// The types of the nightly report, and the totals that its JSON and HTML forms share.

import type { FlightIdentity, Problem } from "../domain/errors.ts";
import { sum } from "../domain/sum.ts";
import { convertWeight } from "../domain/units.ts";
import type { FlightPhase } from "./events.ts";
import type { InputResult } from "./receipts.ts";
import type { PlanSummary } from "./summary.ts";

/** One scheduled input. The edition and summary are those that were current when the flight's last row was written. */
export interface NightlyReportRow extends Partial<FlightIdentity>, Partial<PlanSummary> {
  input: string;
  etag: string;
  uploaded: string;
  /** The receipt's outcome. `failed` means that every delivery failed and the message is in the dead-letter queue. */
  outcome: InputResult["outcome"] | "pending" | "failed";
  edition?: number;
  plan?: string;
  /** The `change` of the flight's `latest.json` that the row shows. */
  change?: number;
  /** The `revision` of `latest.json`, which also counts changes without a new edition. A stored row may lack it. */
  revision?: number;
  phase?: FlightPhase;
  /** The unresolved discrepancies, as sentences. Absent if there are none. */
  unapplied?: string[];
  reason?: string;
  errors?: Problem[];
  /** The number of further errors in the receipt, if any. */
  moreErrors?: number;
}

export interface NightlyReport {
  version: 1;
  date: string;
  updated: string;
  /** True if no row is pending. */
  complete: boolean;
  counts: Record<NightlyReportRow["outcome"], number>;
  /** Count of flights that have no current plan and are not cancelled. A stored report may lack it. */
  withoutPlan?: number;
  /** Count of flights with `unapplied` entries. A stored report may lack it. */
  withUnapplied?: number;
  /** Kilograms saved by the trim of the current plans, over the `flights` that have an estimate. */
  saving?: { fuel: number; co2: number; flights: number };
  flights: NightlyReportRow[];
}

/** A row with an unknown flight counts as a separate flight. */
export function getRowFlightKey({ input, date, flight, origin }: NightlyReportRow): string {
  return flight === undefined ? input : `${date} ${flight} ${origin}`;
}

/** Not derived from `outcome`, which stays `planned` after the plan is withdrawn. */
export function isWithoutPlan(row: NightlyReportRow): boolean {
  return row.outcome !== "pending" && row.edition === undefined && row.phase !== "cancelled";
}

/** The day's totals. A flight counts once, however many files it has. */
export function computeReportTotals(
  rows: NightlyReportRow[],
): Required<Pick<NightlyReport, "withoutPlan" | "withUnapplied">> & Pick<NightlyReport, "saving"> {
  const filterFlights = (predicate: (row: NightlyReportRow) => unknown): NightlyReportRow[] => [
    ...new Map(rows.filter(predicate).map((row) => [getRowFlightKey(row), row])).values(),
  ];
  const rowsWithSaving = filterFlights((row) => row.saving);
  const sumKilograms = (key: "fuel" | "co2"): number =>
    sum(rowsWithSaving.map((row) => convertWeight(row.saving?.[key] ?? 0, row.units?.weight ?? "kg", "kg")));
  const saving = { fuel: sumKilograms("fuel"), co2: sumKilograms("co2"), flights: rowsWithSaving.length };
  return {
    withoutPlan: filterFlights(isWithoutPlan).length,
    withUnapplied: filterFlights((row) => row.unapplied).length,
    saving: saving.flights > 0 ? saving : undefined,
  };
}
