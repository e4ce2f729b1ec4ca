// Finds the id column by its values: ULD codes under any heading, or the parts of a ULD code in several columns.

import { isHandlingCode } from "../../special-load.ts";
import { findCell, type SheetCell, type SheetRow } from "../cells/grid.ts";
import { isField } from "../names/fields.ts";
import { splitUnits } from "../names/headings.ts";
import { hasBulkKeyword, isTotalLabel, ULD_CODE_PREFIX } from "../names/keywords.ts";
import { assignField, type ColumnCandidate, filterByField, hasField } from "./layout.ts";

const TYPE_CODE = /^[A-Z][A-Z\d][A-Z]$/i;
const SERIAL_NUMBER =
  /^(?!\d+ ?(?:kg|lb)s?$)(?:[A-Z]{3} ?)?\d{3,5}(?:\.0)?(?: ?[A-Z][A-Z\d]{1,2}| ?\d[A-Z])?$/i;
/** Usually the heading of row numbers, but sometimes of serial numbers. */
const ROW_NUMBER_HEADING = /^(?:s\W?)?n[or]\.?$/i;
const OWNER_CODE = /^(?=.*[A-Z])[A-Z\d]{2,3}$/i;

function hasMajorityMatch({ cells }: ColumnCandidate, pattern: RegExp): boolean {
  const dataCells = cells.filter(({ text }) => !hasBulkKeyword(text) && !isTotalLabel(text));
  return dataCells.filter(({ text }) => pattern.test(text)).length > dataCells.length / 2;
}

function canBeField({ heading }: ColumnCandidate, ...names: string[]): boolean {
  const isUnitColumn = heading?.field.kind === "units" && !heading.isMapped;
  return !heading || isUnitColumn || names.includes(heading.field.name);
}

/** Returns the type, serial number and owner columns. The type or the owner may be in the serial number's column. */
function findUldCodeColumns(
  candidates: ColumnCandidate[],
): [ColumnCandidate | undefined, ColumnCandidate, ColumnCandidate | undefined] | undefined {
  for (const [index, serial] of candidates.entries()) {
    if (
      !(canBeField(serial, "serial", "id") || ROW_NUMBER_HEADING.test(serial.text)) ||
      !hasMajorityMatch(serial, SERIAL_NUMBER) ||
      splitUnits(serial.text).units.length > 0
    ) {
      continue;
    }
    const hasSerialHeading = hasField([serial], "list", "serial");
    const [leftColumn, rightColumn] = [candidates[index - 1], candidates[index + 1]];
    const type = [leftColumn, ...(hasSerialHeading ? filterByField(candidates, "item", "type") : [])].find(
      (column) =>
        column &&
        canBeField(column, "type", "id") &&
        hasMajorityMatch(column, TYPE_CODE) &&
        !column.cells.some(({ text }) => isHandlingCode(text)),
    );
    const owner = [...filterByField(candidates, "list", "owner"), rightColumn].find(
      (column) => column && canBeField(column, "owner", "codes") && hasMajorityMatch(column, OWNER_CODE),
    );
    const hasType = type || hasMajorityMatch(serial, /^[A-Z]/i);
    const hasOwner = owner || hasMajorityMatch(serial, /[A-Z]\d?$/i);
    if ((type || owner) && hasType && (hasOwner || (hasSerialHeading && !serial.heading?.isLoose))) {
      return [type, serial, owner];
    }
  }
  return undefined;
}

function joinUldCode(row: SheetRow, columns: (ColumnCandidate | undefined)[]): SheetRow {
  const [type, serial, owner] = columns.map((column) => findCell(row, column?.index));
  if (
    !serial ||
    !SERIAL_NUMBER.test(serial.text) ||
    (type && !TYPE_CODE.test(type.text)) ||
    hasBulkKeyword(type?.text ?? "")
  ) {
    return row;
  }
  // A spreadsheet drops leading zeros, but a serial number has at least four digits.
  const digits = serial.text.replace(/\.0$/, "").replace(/^\d{3}$/, "00$&");
  const text = `${type?.text ?? ""}${digits}${owner?.text ?? ""}`;
  const isStruckThrough = [type, serial, owner].some((cell) => cell?.isStruckThrough);
  const id: SheetCell = { ...serial, text, number: undefined, isStruckThrough };
  const removedCells = ULD_CODE_PREFIX.test(text) ? [owner, type] : [owner];
  const cells = row.cells.filter((cell) => !removedCells.includes(cell));
  return { ...row, cells: cells.map((cell) => (cell === serial ? id : cell)) };
}

/** Returns `body` with the parts of each ULD code joined into one cell. */
export function assignIdColumn(candidates: ColumnCandidate[], body: SheetRow[]): SheetRow[] {
  const idColumns = filterByField(candidates, "item", "id");
  const codeColumns = candidates.filter(
    (column) =>
      canBeField(column, "id", "serial", "type", "ignored") && hasMajorityMatch(column, ULD_CODE_PREFIX),
  );
  const parts = codeColumns.length === 0 ? findUldCodeColumns(candidates) : undefined;
  const detectedColumn =
    parts?.[1] ?? codeColumns.find((column) => idColumns.includes(column)) ?? codeColumns[0];
  const hasTypeColumn = filterByField(candidates, "item", "type").some((column) => column !== detectedColumn);
  // If the table has a type column, ids need not be ULD codes.
  const isIdColumnFixed =
    !parts && idColumns.some(({ heading }) => heading?.isMapped || (hasTypeColumn && !heading?.isLoose));
  if (!detectedColumn || (isIdColumnFixed && !idColumns.includes(detectedColumn))) {
    return body;
  }
  for (const column of idColumns.filter((column) => !codeColumns.includes(column))) {
    column.heading = undefined;
  }
  assignField(detectedColumn, "item", "id");
  if (!parts) {
    return body;
  }
  const [type, , owner] = parts;
  if (type && !isField(type.heading?.field, "item", "type")) {
    assignField(type, "item", "type");
  }
  if (owner) {
    assignField(owner, "list", "owner");
  }
  return body.map((row) => joinUldCode(row, parts));
}
