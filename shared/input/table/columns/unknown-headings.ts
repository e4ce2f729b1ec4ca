// Classifies columns with an unknown heading by their values, and reports each result.

import { sum } from "../../../domain/sum.ts";
import { isHandlingCode, parseSpecialLoad } from "../../special-load.ts";
import { isNumericCell, listPossibleValues } from "../cells/numeric-cells.ts";
import type { FieldOwner } from "../names/fields.ts";
import { isPassengerOrAdjustmentName, splitUnits } from "../names/headings.ts";
import {
  findAirportCode,
  findOffloadPhrase,
  parseCategory,
  parseLoadStatus,
  parseYesOrNo,
  ULD_CODE_PREFIX,
  WAYBILL_NUMBER,
} from "../names/keywords.ts";
import { parseUnit } from "../names/units.ts";
import {
  assignField,
  type ColumnCandidate,
  type ColumnContext,
  filterByField,
  formatColumnMapping,
  hasField,
  locateColumn,
  locateHeading,
} from "./layout.ts";

const DIMENSION_HEADING = /\b(?:dims?|dimensions?|size|L ?x ?W|CG|footprint|floor load|abmessung\w*)\b|尺寸/i;
const CATEGORY_LETTERS = /^(?:[CMEX]|B[TFCY]?)$/;

/** A column whose mean differs from the gross weights' by a larger factor is not a weight of the same items. */
const MAX_WEIGHT_RATIO = 2.5;

/** Returns the handling code for the heading of a yes/no column, such as `AVI` or `DG`. */
export function parseFlagHeading(heading: string): string | undefined {
  const name = heading.toUpperCase().replace(/\W*(?:Y\/N)?\W*$/, "");
  if (/^(?:DG|HAZMAT|DANGEROUS GOODS|GEFAHRGUT)$/.test(name)) {
    return "DGR";
  }
  const code = /^OVERHANG\b/.test(name) ? "OHG" : name;
  return isHandlingCode(code) ? code : undefined;
}

function computeMean({ cells }: ColumnCandidate): number {
  return sum(cells.map((cell) => listPossibleValues(cell)[0] ?? 0)) / cells.length;
}

function canBeWeights(column: ColumnCandidate, columns: ColumnCandidate[]): boolean {
  const gross = filterByField(columns, "item", "weight")[0] ?? filterByField(columns, "list", "net")[0];
  const ratio = gross ? computeMean(column) / computeMean(gross) : 0;
  const hasUnit = splitUnits(column.text).units.some(({ measure }) => measure === "weight");
  return hasUnit || (ratio > 1 / MAX_WEIGHT_RATIO && ratio < MAX_WEIGHT_RATIO);
}

/** Returns whether the column was assigned or reported. A destination column must include the last stop. */
function classifyAirportColumn(column: ColumnCandidate, context: ColumnContext): boolean {
  const { table, candidates, reporter } = context;
  const { stops } = context.flightContext;
  const airports = column.cells.map(({ text }) => findAirportCode(text)?.toUpperCase() ?? "");
  const laterStops = airports.filter((value) => stops.includes(value, 1));
  if (hasField(candidates, "item", "to") || laterStops.length === 0) {
    return false;
  }
  if (laterStops.length === airports.length && airports.includes(stops[stops.length - 1])) {
    assignField(column, "item", "to");
    reporter.add("column.fieldInferred", { field: "destination" }, locateColumn(table, column));
  } else if (stops.length > 2) {
    const mapping = formatColumnMapping([column]);
    reporter.add("column.airportsAmbiguous", { mapping }, locateHeading(table, column));
  } else {
    reporter.add("column.mayHaveAirports", {}, locateColumn(table, column));
  }
  return true;
}

function inferField(column: ColumnCandidate, context: ColumnContext): [FieldOwner, string] | undefined {
  const { text, cells } = column;
  const isEveryCell = (test: (value: string) => unknown): boolean => cells.every((cell) => test(cell.text));
  const flag = parseFlagHeading(text);
  if (flag === "OHG" || (flag && isEveryCell((value) => parseYesOrNo(value) !== undefined))) {
    return ["list", "remarks"];
  }
  if (isEveryCell((value) => parseUnit(value)?.measure === "weight" && value.length > 1)) {
    return ["flight", "units"];
  }
  if (isEveryCell((value) => value.split(/[\s,;/|.+-]+/).every(isHandlingCode))) {
    return ["item", "codes"];
  }
  if (cells.some((cell) => parseLoadStatus(cell.text) === "offloaded")) {
    return ["list", cells.some((cell) => parseLoadStatus(cell.text) === "loaded") ? "status" : "remarks"];
  }
  // Without an `M`, the letters could identify docks or shifts.
  const hasLetters =
    isEveryCell((value) => CATEGORY_LETTERS.test(value)) && cells.some((cell) => cell.text === "M");
  if ((isEveryCell(parseCategory) || hasLetters) && !hasField(context.candidates, "item", "category")) {
    return ["item", "category"];
  }
  if (isEveryCell((value) => WAYBILL_NUMBER.test(value))) {
    return ["list", "waybill"];
  }
  const hasLoadRemarks = cells.some((cell) => {
    const { codes, unNumbers, ambiguousCodes } = parseSpecialLoad(cell.text);
    const hasSpecialLoad = codes.length + unNumbers.length + ambiguousCodes.length > 0;
    return hasSpecialLoad || findOffloadPhrase(cell.text) || (parseCategory(cell.text) ?? "C") !== "C";
  });
  return hasLoadRemarks ? ["list", "remarks"] : undefined;
}

export function classifyUnknownColumn(column: ColumnCandidate, context: ColumnContext): void {
  const { table, candidates, reporter } = context;
  const { stops } = context.flightContext;
  const { text, cells } = column;
  const isAirportColumn =
    cells.length > 0 && cells.every((cell) => /^[A-Z]{3}$/i.test(findAirportCode(cell.text) ?? ""));
  if (isPassengerOrAdjustmentName(text)) {
    reporter.add("table.passengerNameInvalid", { name: text }, locateHeading(table, column));
    return;
  }
  if (stops.length > 2 && stops.includes(text.toUpperCase(), 1) && cells.length > 0) {
    reporter.add("column.headingIsAirport", {}, locateHeading(table, column));
    return;
  }
  const flags = cells.map((cell) => parseYesOrNo(cell.text));
  const isOffloadHeading = findOffloadPhrase(text) || /hold|block/i.test(text);
  if (isOffloadHeading && flags.includes(true) && !flags.includes(undefined)) {
    const mapping = formatColumnMapping([column]);
    reporter.add("column.offloadAmbiguous", { mapping }, locateHeading(table, column));
    return;
  }
  if (isAirportColumn && classifyAirportColumn(column, context)) {
    return;
  }
  // PER and a few other handling codes are also airport codes.
  const isOffRoute =
    isAirportColumn &&
    cells.every((cell) => cell.text.length === 3) &&
    !cells.every((cell) => isHandlingCode(cell.text.toUpperCase()));
  const hasStop = isAirportColumn && cells.some((cell) => stops.includes(cell.text));
  const field = cells.length > 0 && !hasStop ? inferField(column, context) : undefined;
  const isDestinationMissing = stops.length !== 2 && !hasField(candidates, "item", "to");
  const reference = locateColumn(table, column);
  if (field) {
    assignField(column, ...field);
    reporter.add("column.fieldInferred", { field: field[1] }, reference);
    return;
  }
  reporter.unknownNames.add(text);
  if (cells.length > 0 && cells.every(isNumericCell) && canBeWeights(column, candidates)) {
    reporter.add("column.mayHaveWeights", {}, reference);
  } else if (cells.length > 0 && DIMENSION_HEADING.test(text)) {
    reporter.add("column.mayHaveDimensions", {}, reference);
  } else if (cells.some((cell) => ULD_CODE_PREFIX.test(cell.text))) {
    reporter.add("column.mayHaveUlds", {}, reference);
  } else if (isOffRoute && isDestinationMissing && stops.length > 0) {
    reporter.add("column.mayHaveDestinations", {}, reference);
  } else {
    reporter.add(text ? "column.unknown" : "column.headingMissing", {}, reference);
  }
}
