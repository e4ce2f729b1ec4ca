// The loadsheet, in the layout of AHM 517.

import type { StateName } from "../../domain/aircraft.ts";
import { getModelBeforeLmc, type LegDocumentModel } from "../model/document-model.ts";
import { formatEdition, formatIataDate, formatIssueDateTime, formatIssueTime } from "../model/heading.ts";
import type { LmcLine } from "../model/last-minute-changes.ts";
import type { LegModel } from "../model/leg.ts";
import { formatSigned } from "../model/rounding.ts";
import { formatMissingLimit } from "../model/states.ts";
import { wrapText, wrapWords } from "../text/plain.ts";
import { formatCgLimits } from "./cg-limits.ts";
import { toTypeBText } from "./characters.ts";
import {
  buildCompartmentKeys,
  formatAircraftData,
  formatNotes,
  formatNotocLine,
  formatPassengerCounts,
  formatRemarks,
  formatStabiliserLines,
  formatUnitLine,
  listBalanceFields,
} from "./common-lines.ts";
import { formatLoadMessageBody } from "./ldm.ts";
import { buildMessage, formatNameField, MAX_LINE_LENGTH, type Paragraph, wrapWithPrefix } from "./message.ts";

/** Width of a label and its weight. The last minute changes section begins after it. */
const WEIGHT_WIDTH = 30;
const SEPARATOR_LINE = "-".repeat(MAX_LINE_LENGTH);

/** Starts each cell at its one-based column, or one space after the previous cell if that cell overflows. */
function alignCells(cells: [column: number, text: string][]): string {
  return cells.reduce((line, [column, text]) => `${line.trimEnd()} `.padEnd(column) + text, "").slice(1);
}

function formatWeightLine(label: string, weight: number | string): string {
  return label + ` ${weight}`.padStart(WEIGHT_WIDTH - label.length);
}

function formatStateLine(model: LegDocumentModel, label: string, state: StateName): string {
  const { weights, limitedBy } = getModelBeforeLmc(model);
  const adjustedWeight = model.lmc ? model.weights[state].actual : "";
  const { actual, max } = weights[state];
  const missingLimit = formatMissingLimit(model.flight.aircraft, "maxWeights", state).toUpperCase();
  const maximum =
    max === undefined
      ? missingLimit && `MAX ${missingLimit}`
      : `MAX ${`${max}`.padStart(6)}  ${limitedBy === state ? "L" : ""}`;
  return `${formatWeightLine(`${label.padEnd(17)}ACTUAL`, actual)} ${maximum.padEnd(15)} ADJ ${adjustedWeight}`;
}

function formatLoadLines(model: LegModel): Paragraph {
  const { passengers } = model;
  const classes = model.leg.passengers.byClass?.map(({ name, seated }) => `${name}/${seated}`) ?? [];
  const distribution = model.compartments.map(buildCompartmentKeys(model).formatSubtotal);
  const [firstLine = "", ...otherLines] = wrapWords(distribution, MAX_LINE_LENGTH - WEIGHT_WIDTH - 1);
  const indent = " ".repeat(WEIGHT_WIDTH + 1);
  return [
    "                        WEIGHT           DISTRIBUTION",
    `${formatWeightLine("LOAD IN COMPARTMENTS", model.deadload)} ${firstLine}`,
    ...otherLines.map((line) => indent + line),
    alignCells([
      [1, formatWeightLine("PASSENGER/CABIN BAG", passengers.weight)],
      [32, formatPassengerCounts(passengers)],
      [48, `TTL ${passengers.total}`],
      [56, "CAB 0"],
    ]),
    ...wrapWords(classes, MAX_LINE_LENGTH - WEIGHT_WIDTH - 5).map((line) => `${indent}PAX ${line}`),
  ];
}

function formatWeightLines(model: LegDocumentModel): Paragraph {
  const { trafficLoad, dryOperating } = getModelBeforeLmc(model);
  return [
    formatWeightLine("TOTAL TRAFFIC LOAD", trafficLoad),
    formatWeightLine("DRY OPERATING WEIGHT", dryOperating),
    ...(model.fuel.ballast > 0 ? [formatWeightLine("BALLAST FUEL", model.fuel.ballast)] : []),
    formatStateLine(model, "ZERO FUEL WEIGHT", "zeroFuel"),
    formatWeightLine("TAKE OFF FUEL", model.fuel.takeOff),
    formatStateLine(model, "TAKE OFF WEIGHT", "takeOff"),
    formatWeightLine("TRIP FUEL", model.fuel.trip),
    formatStateLine(model, "LANDING WEIGHT", "landing"),
    formatWeightLine("TAXI FUEL", model.fuel.taxi),
    formatStateLine(model, "TAXI WEIGHT", "taxi"),
  ];
}

function formatStatus({ leg }: LegDocumentModel): string {
  return leg.final ? "FINAL" : "PRELIMINARY";
}

function joinColumns(left = "", right = ""): string {
  return `${left.padEnd(WEIGHT_WIDTH)} : ${right}`;
}

function formatBalanceLines(model: LegModel): Paragraph {
  const trim = formatStabiliserLines(model, "STAB TO ", WEIGHT_WIDTH);
  const zones = model.leg.passengers.byZone.map(({ zone, seated }) => `${zone}/${seated}`);
  return [
    ...listBalanceFields(model).map(([name, value]) => formatWeightLine(name, value)),
    ...(trim.length > 0 ? trim : ["STAB TO"]),
    ...wrapWords(zones, WEIGHT_WIDTH - "SEATED ".length).map((line) => `SEATED ${line}`),
  ];
}

function formatSignedWeight(label: string, weight: number): string {
  return label.padEnd(20) + formatSigned(weight).replace(/\d+/, (digits) => digits.padStart(9));
}

/** The specification column is too narrow for an id, so `detail` goes on separate lines. */
function formatLmcLine({ destination, kind, position, detail, weight }: LmcLine): Paragraph {
  const cells = alignCells([
    [1, destination],
    [6, kind],
    [14, position],
  ]);
  const head =
    cells.length < 20 ? [formatSignedWeight(cells, weight)] : [cells, formatSignedWeight("", weight)];
  return [...head, ...wrapText(toTypeBText(detail), 25).map((line) => `     ${line}`)];
}

function formatBalanceAndChanges(model: LegDocumentModel): Paragraph {
  const { lmc } = model;
  const before = getModelBeforeLmc(model);
  const left = formatBalanceLines(before);
  const right = ["DEST SPEC    CL/CPT +/- WEIGHT", ...(lmc?.lines.flatMap(formatLmcLine) ?? [])];
  const length = Math.max(left.length, right.length);
  return [
    // The signature lines repeat the status, but may be in a later part.
    `${"-".repeat(24)} ${formatStatus(model)} `.padEnd(MAX_LINE_LENGTH, "-"),
    joinColumns("BALANCE AND SEATING CONDITIONS", "LAST MINUTE CHANGES"),
    ...Array.from({ length }, (_, index) => joinColumns(left[index], right[index])),
    joinColumns(
      formatWeightLine("UNDERLOAD BEFORE LMC", before.underload ?? ""),
      lmc ? formatSignedWeight("LMC TOTAL", lmc.total) : "LMC TOTAL +/-",
    ),
    SEPARATOR_LINE,
  ];
}

/** These lines precede the CG table, which always describes the current load. */
function formatCorrectedLines(model: LegDocumentModel): Paragraph {
  if (!model.lmc) {
    return [];
  }
  return [
    `CORRECTED BY THE LMC TO EDNO ${model.lmc.edition}. USE THESE FIGURES:`,
    formatWeightLine("UNDERLOAD AFTER LMC", model.underload ?? ""),
    ...formatStabiliserLines(model, "STAB TO AFTER LMC "),
  ];
}

function formatSignatureLines(model: LegDocumentModel): Paragraph[] {
  const { preparedBy, commander } = model.flight;
  const formatSigner = (label: string, name = ""): Paragraph => {
    const lines = wrapWithPrefix(name, label);
    return [...(lines.length > 0 ? lines : [label]), `SIGNATURE ${".".repeat(30)}`];
  };
  return [
    [SEPARATOR_LINE, ...formatAircraftData(model)],
    model.dryOperatingParts.flatMap((part) => wrapWithPrefix(part, "DOW PART ", "   + ")),
    [`${formatStatus(model)} LOADSHEET ISSUED ${formatIssueDateTime(model)}`],
    [...formatSigner("PREPARED BY ", preparedBy), ...formatSigner("COMMANDER ", commander)],
  ];
}

export function renderTextLoadsheet(model: LegDocumentModel): string {
  const { flight, leg } = model;
  const registration = formatNameField("REG", flight.registration, 7, "SEE SI");
  const version = formatNameField("VERSION", flight.configuration, 12, "SEE SI");
  const heading = [
    "L O A D S H E E T           CHECKED      APPROVED         EDNO",
    formatUnitLine(model) + formatEdition(model).padStart(44),
    "FROM/TO FLIGHT       A/C REG VERSION      CREW    DATE    TIME",
    alignCells([
      [1, `${leg.from} ${leg.to}`],
      [9, flight.flight],
      [22, registration.field],
      [30, version.field],
      [43, model.crew],
      [51, formatIataDate(flight.date)],
      [59, formatIssueTime(model)],
    ]),
  ];
  return buildMessage(heading, [
    formatLoadLines(getModelBeforeLmc(model)),
    formatWeightLines(model),
    formatBalanceAndChanges(model),
    [...formatCorrectedLines(model), ...formatCgLimits(model)],
    [SEPARATOR_LINE, "CAPTAINS INFORMATION / NOTES", formatNotocLine(model)],
    ...formatNotes(model),
    [SEPARATOR_LINE, "LOADMESSAGE BEFORE LMC"],
    ...formatLoadMessageBody(getModelBeforeLmc(model)),
    registration.overflow,
    version.overflow,
    formatRemarks(model),
    ...formatSignatureLines(model),
  ]);
}
