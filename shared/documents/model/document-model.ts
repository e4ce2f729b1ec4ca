// The content of one edition's documents for one leg.

import type { Flight } from "../../domain/flight.ts";
import type { Plan } from "../../domain/plan.ts";
import { computeLastMinuteChanges, type LastMinuteChanges } from "./last-minute-changes.ts";
import { buildLegModel, type LegModel } from "./leg.ts";
import { type DocumentNote, listCaptainNotes } from "./notes.ts";

export interface EditionInfo {
  /** Starts at 1. Messages of later editions are marked as corrections. */
  edition: number;
  time: Date;
  /** By leg index: the last full loadsheet, if the leg's changes are to be printed as LMC lines. */
  lmcBaselines?: ({ edition: number; flight: Flight; plan: Plan } | undefined)[];
  /** True if the flight supplied inline aircraft data under the id of a stored aircraft. */
  ownAircraft?: boolean;
  /** Zero-based indices of the legs to render. Default: all. */
  legs?: number[];
}

/** The inherited values describe the current load, after any last minute changes. */
export interface LegDocumentModel extends LegModel {
  issue: EditionInfo;
  lmc?: LastMinuteChanges;
  notes: DocumentNote[];
  /** The flight's remarks, one per line. */
  remarks: string[];
}

export function buildDocumentModel(
  flight: Flight,
  plan: Plan,
  legIndex: number,
  issue: EditionInfo,
): LegDocumentModel {
  const model = buildLegModel(flight, plan, legIndex);
  const baseline = issue.lmcBaselines?.[legIndex];
  const before = baseline && buildLegModel(baseline.flight, baseline.plan, legIndex);
  const lmc = before && computeLastMinuteChanges(before, baseline.edition, model);
  const remarks = (flight.remarks ?? "").split(/[\r\n]+/).filter((line) => line.trim() !== "");
  return { ...model, issue, lmc, notes: listCaptainNotes(model), remarks };
}

/** Returns the values for a loadsheet's main columns, which last minute changes do not alter. */
export function getModelBeforeLmc(model: LegDocumentModel): LegModel {
  return model.lmc?.before ?? model;
}
