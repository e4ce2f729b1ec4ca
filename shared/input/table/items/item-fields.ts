// Reads an item's fields from the cells of its rows.

import { formatPath, type Path } from "../../../domain/diagnostics/location.ts";
import type { FlightContext, RawRecord } from "../../types.ts";
import { isNumericField } from "../names/fields.ts";
import { createWordSet } from "../names/keywords.ts";
import { setAtPath } from "../names/schema-fields.ts";
import { locateCellOfRow } from "../regions/rows.ts";
import type { CellParser } from "../values/cell-parser.ts";
import { type CellEntry, locateEntry } from "../values/entry.ts";
import type { ItemRowGroup } from "./groups.ts";

export interface ItemReadContext {
  parser: CellParser;
  flightContext: FlightContext;
  /** Ids that occur in several rows, such as `BULK`, and so do not identify an item. */
  sharedIds: Set<string>;
}

/** Fields that are summed over an item's air waybills. */
const SUMMED_FIELDS = ["pieces", "dryIce", "volume", "value"];
/** Fields in which 0 means blank, as formulas and exports write 0 for no value. */
const NONZERO_FIELDS = createWordSet(
  "height length width contactArea volume dryIce pieces minPieces priority",
);

/** Combines the values of one field from all of an item's rows. */
function combineValues(entries: CellEntry[], path: Path, context: ItemReadContext): unknown {
  const { parser, flightContext } = context;
  const { name } = entries[0].heading.field;
  const values = entries.map((entry) => parser.parse(entry, path)).filter((value) => value !== undefined);
  if (name === "codes") {
    return values.length > 0 ? [...new Set(values.flat())] : undefined;
  }
  if (values.length < 2 || name === "id") {
    return values[0];
  }
  // A shipment's origin or destination may be off the ULD's route, so stops on the route take precedence.
  const routeStops = values.filter((value) => flightContext.stops.includes(String(value).toUpperCase()));
  const candidates = routeStops.length > 0 ? routeStops : values;
  const valuesByKey = new Map(candidates.map((value) => [JSON.stringify(value).toUpperCase(), value]));
  const distinctValues = [...valuesByKey.values()];
  if (SUMMED_FIELDS.includes(name)) {
    return values.reduce((total, value) => Number(total) + Number(value));
  }
  if (name === "priority" || name === "height" || typeof values[0] === "boolean") {
    const sortedValues = values.filter(Boolean).sort((a, b) => Number(a) - Number(b));
    return (name === "priority" ? sortedValues[0] : sortedValues.at(-1)) ?? values[0];
  }
  if (distinctValues.length > 1 && name !== "description" && name !== "category") {
    const parameters = { values: distinctValues.slice(0, 2).map(String) };
    parser.reporter.add("row.valueConflict", parameters, { ...locateEntry(entries[1]), path });
  }
  return name === "description" ? distinctValues.join(", ").slice(0, 200) : distinctValues[0];
}

export function readItemFields(
  [firstRow]: ItemRowGroup,
  entries: CellEntry[],
  path: Path,
  context: ItemReadContext,
): RawRecord {
  const { reporter } = context.parser;
  const { row, layout } = firstRow;
  const entriesByField = new Map<string, CellEntry[]>();
  for (const column of layout.columns.filter(({ field }) => field.owner === "item")) {
    reporter.recordLocation([...path, ...column.field.path], locateCellOfRow(firstRow, column));
  }
  const itemEntries = entries.filter(
    ({ heading: { field } }) => field.owner === "item" && field.name !== "weight",
  );
  for (const entry of itemEntries) {
    const { cell, heading } = entry;
    const name = formatPath(heading.field.path);
    const isPerItem = name === "id" || (isNumericField(heading.field) && name !== "priority");
    if (cell.isMerged && isPerItem && cell.row === row.number) {
      const fieldPath = [...path, ...heading.field.path];
      reporter.add("cell.merged", { field: name }, { ...locateEntry(entry), path: fieldPath });
    } else if (!cell.isMerged || cell.row === row.number) {
      entriesByField.set(name, [...(entriesByField.get(name) ?? []), entry]);
    }
  }
  const item: RawRecord = {};
  for (const [name, fieldEntries] of entriesByField) {
    const value = combineValues(fieldEntries, [...path, ...fieldEntries[0].heading.field.path], context);
    if (value === 0 && name === "priority") {
      reporter.add("cell.priorityZero");
    }
    if (value !== undefined && !(value === 0 && NONZERO_FIELDS.has(name))) {
      setAtPath(item, fieldEntries[0].heading.field.path, value);
    }
  }
  return item;
}
