// The loadsheet for the cockpit printer, in the layout of AHM 518.

import type { StateName } from "../../domain/aircraft.ts";
import type { LegDocumentModel } from "../model/document-model.ts";
import { formatFlightAndDay, formatIataDate, formatIssueTime } from "../model/heading.ts";
import { formatSigned } from "../model/rounding.ts";
import { formatMissingLimit, STATE_CODES } from "../model/states.ts";
import { formatCgLimits } from "./cg-limits.ts";
import {
  formatAircraftData,
  formatNotes,
  formatNotocLine,
  formatRemarks,
  formatStabiliserLines,
  formatUnitLine,
  listBalanceFields,
} from "./common-lines.ts";
import { buildMessage, formatNameField, type Paragraph, wrapWithPrefix } from "./message.ts";

function formatWeightLine({ flight, weights, limitedBy }: LegDocumentModel, state: StateName): string {
  const { actual, max } = weights[state];
  const maximum = `${max ?? formatMissingLimit(flight.aircraft, "maxWeights", state).toUpperCase()}`;
  return `${STATE_CODES[state]} ${actual}  ${maximum && `MAX ${maximum}`}  ${limitedBy === state ? "L" : ""}`;
}

/** The ACARS loadsheet prints only the corrected values, and lists the changes that they include. */
function formatLmcLines({ lmc }: LegDocumentModel): Paragraph[] {
  if (!lmc) {
    return [];
  }
  const lines = lmc.lines.map(({ destination, kind, position, weight, detail }) =>
    wrapWithPrefix([destination, kind, position, formatSigned(weight), detail].join(" "), "LMC "),
  );
  return [[`ALL FIGURES INCLUDE LMC OF ${formatSigned(lmc.total)} TO EDNO${lmc.edition}`], ...lines];
}

export function renderAcarsLoadsheet(model: LegDocumentModel): string {
  const { flight, leg, fuel, passengers } = model;
  const registration = formatNameField("REG", flight.registration);
  const heading = [
    `LOADSHEET ${leg.final ? "FINAL" : "PRELIM"} ${formatIssueTime(model)} EDNO${model.issue.edition}`,
    `${formatFlightAndDay(model)} ${formatIataDate(flight.date)}`,
    [leg.from, leg.to, registration.field, model.crew].filter(Boolean).join(" "),
  ];
  const byType = passengers.counts.flatMap(({ name, count }) => (count > 0 ? `${name} ${count}` : []));
  const weights = [
    formatWeightLine(model, "zeroFuel"),
    `TOF ${fuel.takeOff}`,
    formatWeightLine(model, "takeOff"),
    `TIF ${fuel.trip}`,
    formatWeightLine(model, "landing"),
    `UNDLD ${model.underload ?? "NOT CHECKED"}`,
    formatWeightLine(model, "taxi"),
    `PAX/${passengers.seated.join("/")} TTL ${passengers.total}`,
    ...wrapWithPrefix(byType.join(" "), "PAX BY TYPE "),
    formatNotocLine(model),
    formatUnitLine(model),
  ];
  return buildMessage(heading, [
    weights,
    ...formatLmcLines(model),
    listBalanceFields(model).map((field) => field.join(" ")),
    formatStabiliserLines(model),
    formatCgLimits(model),
    ...formatNotes(model),
    formatAircraftData(model),
    wrapWithPrefix(flight.preparedBy ?? "", "PREPARED BY "),
    registration.overflow,
    formatRemarks(model),
  ]);
}
