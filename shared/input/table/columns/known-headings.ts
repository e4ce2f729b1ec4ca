// Checks each known heading against its column's values and against the other headings.

import { formatPath } from "../../../domain/diagnostics/location.ts";
import type { FlightContext } from "../../types.ts";
import { findCell, type SheetCell } from "../cells/grid.ts";
import { parseNumberText } from "../cells/numbers.ts";
import { isNumericCell } from "../cells/numeric-cells.ts";
import { getTableField, isAirportField, isField, isNumericField, type TableField } from "../names/fields.ts";
import type { ParsedHeading } from "../names/headings.ts";
import {
  createWordSet,
  findAirportCode,
  parseCategory,
  parseLoadStatus,
  parseYesOrNo,
} from "../names/keywords.ts";
import { parseUnitList } from "../names/units.ts";
import {
  assignField,
  type ColumnCandidate,
  type ColumnContext,
  filterByField,
  formatColumnMapping,
  locateColumn,
  locateHeading,
} from "./layout.ts";

/** Fields that may have several columns in one table. */
const REPEATABLE_FIELDS = createWordSet("units codes remarks ignored status waybill waybillWeight weight");

/** Whether the column's values are valid for the field of a loosely matched heading. */
function hasMatchingValues(heading: ParsedHeading, cells: SheetCell[], context: ColumnContext): boolean {
  const { field, units } = heading;
  const isEveryCell = (test: (text: string) => unknown): boolean => cells.every(({ text }) => test(text));
  const { name } = field;
  if (isAirportField(field)) {
    return isEveryCell(findAirportCode);
  }
  if (name === "status") {
    return cells.some(({ text }) => parseLoadStatus(text) || parseYesOrNo(text) !== undefined);
  }
  if (isNumericField(field)) {
    const hasUnits = Object.keys(field.dimension ?? {}).every((measure) =>
      [...units, ...context.declaredUnits].some((unit) => unit.measure === measure),
    );
    const isCount = field.dimension !== undefined || units.length === 0;
    const isQuantity = (cell: SheetCell): boolean =>
      isNumericCell(cell) && Boolean(hasUnits || cell.suffix || parseNumberText(cell.text)?.affix);
    // One valid cell identifies a column of an item's sizes or weights, so an invalid cell in it is an error.
    const isItemQuantity = field.owner === "item" && field.dimension !== undefined && cells.some(isQuantity);
    return isCount && (isItemQuantity || cells.every(isQuantity));
  }
  switch (field.kind) {
    case "boolean":
      return isEveryCell((text) => parseYesOrNo(text) !== undefined);
    case "codes":
      return isEveryCell((text) => /^[a-z]{3}(?:[\s,;/|.+-]+[a-z]{3})*$/i.test(text));
    case "category":
      return isEveryCell((text) => /^[A-Z]{1,2}$/.test(text) || parseCategory(text));
    case "units":
      return isEveryCell(parseUnitList);
    default:
      return name !== "departure" || isEveryCell((text) => /^\d{4}-.*T/.test(text));
  }
}

function formatFieldKey({ owner, path }: TableField): string {
  return `${owner}.${formatPath(path)}`;
}

/** Reassigns a column whose values show that the heading has another meaning in this warehouse. */
function correctByValues(column: ColumnCandidate, { stops, aircraft }: FlightContext): void {
  const { heading, cells } = column;
  const isEveryCell = (test: (text: string, index: number) => unknown): boolean =>
    cells.every(({ text }, index) => test(text, index));
  const isStop = (text: string, startIndex = 0): boolean => stops.includes(text.toUpperCase(), startIndex);
  const name = heading?.field.owner === "item" && heading.field.name;
  const isPosition = (text: string): boolean => aircraft?.positions.some(({ id }) => id === text) ?? true;
  const isRowNumber =
    name === "position" &&
    cells.length > 1 &&
    isEveryCell((text, index) => text === String(index + 1)) &&
    !isEveryCell(isPosition) &&
    !isEveryCell((text) => aircraft?.holds?.some(({ id }) => id === text));
  const isContour = name === "height" && isEveryCell((text) => /^(?:Q\w{1,2}|[LM]D\w?)$/i.test(text));
  // A shipment's origin may precede the route. The item is then loaded at the first stop.
  const isOriginBeforeRoute =
    name === "from" &&
    stops.length > 0 &&
    !isEveryCell((text) => isStop(text)) &&
    isEveryCell((text) => findAirportCode(text) && !isStop(text, 1));
  if (name === "type" && isEveryCell((text) => parseCategory(text) || /^[CMB]$/.test(text))) {
    assignField(column, "item", "category");
  } else if (name === "category" && isEveryCell((text) => /^I{1,3}(?:\W+(?:white|yellow))?$/i.test(text))) {
    assignField(column, "goods", "radioactiveCategory");
  } else if (name === "offloaded" && isEveryCell((text) => isStop(text, 1))) {
    assignField(column, "item", "to");
  } else if (isRowNumber || isContour || isOriginBeforeRoute) {
    assignField(column, "list", "ignored");
  }
}

/** Clears loosely matched headings that the values contradict, and headings that are invalid for a column. */
export function checkHeadings(context: ColumnContext): void {
  const { table, candidates, reporter } = context;
  const exactKeys = new Set(
    candidates.flatMap(({ heading }) => (heading && !heading.isLoose ? formatFieldKey(heading.field) : [])),
  );
  const hasGoods = exactKeys.has("goods.unNumber") || exactKeys.has("goods.shippingName");
  for (const candidate of candidates) {
    // In a warehouse's list without positions, `Loaded` is the ULD's status.
    const isLoadedColumn = isField(candidate.heading?.field, "item", "loaded");
    if (candidate.heading?.isLoose && isLoadedColumn && !exactKeys.has("item.position")) {
      candidate.heading = { ...candidate.heading, field: getTableField("list", "status") };
    }
    const { heading, cells } = candidate;
    if (!heading || isField(heading.field, "item", "weight")) {
      continue;
    }
    const { field, isLoose, units } = heading;
    const { name } = field;
    const isUnlikely =
      (field.owner === "flight" && field.kind !== "units" && !["flight", "date"].includes(name)) ||
      (field.owner === "goods" && !hasGoods) ||
      (name === "fuel" && units.length === 0) ||
      (name === "from" && /^sta/i.test(heading.text)) ||
      (exactKeys.has(formatFieldKey(field)) && name !== "to" && !REPEATABLE_FIELDS.has(name));
    const isMismatch =
      isLoose && !isUnlikely && field.owner !== "goods" && !hasMatchingValues(heading, cells, context);
    if (isMismatch && field.owner === "item" && field.dimension) {
      reporter.add("column.quantityNotRead", { field: name }, locateColumn(table, candidate));
    }
    if (["total", "route", "leg"].includes(name) || (isLoose && isUnlikely) || isMismatch) {
      candidate.heading = undefined;
    } else if (!heading.isMapped && cells.length > 0) {
      correctByValues(candidate, context.flightContext);
    }
  }
}

/**
 * A single `from` or `to` column belongs to the item if `hasRoute`, and otherwise to the leg. If a table has both `to`
 * and `destination`, they belong to the leg and the item respectively.
 */
export function assignAirports({ candidates, hasRoute, flightContext: { stops } }: ColumnContext): void {
  for (const fieldName of ["from", "to"]) {
    const columns = candidates.filter(({ heading }) => heading?.field.name === fieldName);
    if (columns.length === 1) {
      assignField(columns[0], hasRoute ? "item" : "leg", fieldName);
    }
  }
  // A table may have both a shipment's final destination and its ULD's unloading stop. Only the latter is on the route.
  const destinations = filterByField(candidates, "item", "to");
  const onRouteColumns = destinations.filter(
    ({ cells }) => cells.length > 0 && cells.every(({ text }) => stops.includes(text.toUpperCase())),
  );
  for (const column of destinations) {
    if (onRouteColumns.length > 0 && !onRouteColumns.includes(column)) {
      assignField(column, "list", "ignored");
    }
  }
}

export function checkDuplicateColumns({ table, candidates, reporter }: ColumnContext): void {
  const columnsByField = new Map<string, ColumnCandidate>();
  const exactFirst = candidates.toSorted((a, b) => Number(a.heading?.isLoose) - Number(b.heading?.isLoose));
  for (const column of exactFirst) {
    const field = column.heading?.field;
    if (!field || REPEATABLE_FIELDS.has(field.name)) {
      continue;
    }
    const first = columnsByField.get(formatFieldKey(field)) ?? column;
    columnsByField.set(formatFieldKey(field), first);
    if (first === column) {
      continue;
    }
    const hasDifferentValues = table.body.some(
      (row) => findCell(row, first.index)?.text !== findCell(row, column.index)?.text,
    );
    const isDescription = field.name === "description";
    const mustMatch = !column.heading?.isLoose || ["id", "to"].includes(field.name);
    if (hasDifferentValues && mustMatch && !isDescription && field.owner !== "list") {
      reporter.add(
        "column.repeated",
        { field: field.names[0], mapping: formatColumnMapping([first, column]) },
        { ...locateHeading(table, column), related: locateColumn(table, first) },
      );
    }
    assignField(column, "list", isDescription ? "remarks" : "ignored");
  }
}
