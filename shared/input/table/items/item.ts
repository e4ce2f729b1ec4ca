import type { Path } from "../../../domain/diagnostics/location.ts";
import { normaliseId } from "../../../domain/fields.ts";
import { BULK } from "../../../domain/flight.ts";
import { isRecord } from "../../../domain/shape/read.ts";
import type { RawRecord } from "../../types.ts";
import { findCell } from "../cells/grid.ts";
import { findColumn } from "../columns/layout.ts";
import {
  findCategory,
  hasBulkKeyword,
  parseCategory,
  parseYesOrNo,
  ULD_CODE_PREFIX,
} from "../names/keywords.ts";
import { isBulkRow } from "../regions/roles.ts";
import { type BodyRow, getIdText, locateBodyRow, locateCellOfRow } from "../regions/rows.ts";
import { type CellEntry, filterEntries, listRowEntries } from "../values/entry.ts";
import type { ItemRowGroup } from "./groups.ts";
import { type ItemReadContext, readItemFields } from "./item-fields.ts";
import { addSpecialLoad, isFreeText } from "./special-load.ts";
import { findOffloadStatus } from "./status.ts";
import { readGrossWeight } from "./weight.ts";

/** Generic words in a type column. The type is then derived from the ULD code. */
const GENERIC_ULD_TYPE =
  /^(?:uld|pallet|palette|plt|container|cont|can|igloo|contenedor|conteneur|LD-?\d+)$/i;

/** Drops a generic ULD type, detects bulk items, and marks those that need a generated id. */
function resolveIdAndType(item: RawRecord, firstRow: BodyRow, path: Path, context: ItemReadContext): void {
  const { aircraft } = context.flightContext;
  const { row, layout, section } = firstRow;
  const label = getIdText(firstRow);
  const isUld = ULD_CODE_PREFIX.test(label);
  const types = (aircraft?.uldTypes ?? []).flatMap(({ id, aliases = [] }) => [id, ...aliases]);
  const type = String(item.type);
  const isKnownType = aircraft
    ? types.some((id) => id.toUpperCase() === type.toUpperCase())
    : /\d/.test(type);
  if (isUld && GENERIC_ULD_TYPE.test(type) && !isKnownType) {
    delete item.type;
  }
  if (!isUld && item.type === undefined && (section.isBulk || isBulkRow(row, layout))) {
    item.type = BULK;
    const category = findCategory(label);
    Object.assign(item, category && item.category === undefined && { category });
  }
  const id = normaliseId(label);
  const isLabel = hasBulkKeyword(label) || findCategory(label) !== undefined;
  const isUsableId = !context.sharedIds.has(id) && /^[A-Z0-9-]{1,16}$/.test(id);
  if (item.type === BULK && (label === "" || (isLabel && !isUsableId))) {
    Object.assign(item, { id: BULK, madeUpId: true });
  } else if (label === "") {
    const reference = locateCellOfRow(firstRow, findColumn(layout, "item", "id"));
    context.parser.reporter.add("row.idMissing", {}, { ...reference, path: [...path, "id"] });
  }
}

/** `offloadStatus` is the text that offloads the item. An offloaded item without a weight has no `item`. */
export function readItem(
  group: ItemRowGroup,
  itemIndex: number,
  context: ItemReadContext,
): { item?: RawRecord; offloadStatus?: string } {
  const { parser } = context;
  const { reporter } = parser;
  const [firstRow] = group;
  const path = ["load", itemIndex];
  const weightPath = [...path, "weight"];
  const rawEntries = group.map(listRowEntries);
  const statuses = group.map((row, index) => findOffloadStatus(row, rawEntries[index], reporter));
  const offloadStatus = statuses.find(Boolean);
  const isLoadedWaybill = ({ role, row, layout }: BodyRow, index: number): boolean =>
    !statuses[index] && role === "item" && !!findCell(row, findColumn(layout, "list", "waybill")?.index);
  if (offloadStatus && group.some(isLoadedWaybill)) {
    reporter.add("row.partlyOffloaded", { status: offloadStatus }, locateBodyRow(firstRow));
  }
  // Strikethrough on an offloaded item is redundant, and not an error.
  const isOffloaded =
    offloadStatus || filterEntries(rawEntries[0], "offloaded").some(({ cell }) => parseYesOrNo(cell.text));
  const clearStrikethrough = (entry: CellEntry): CellEntry => ({
    ...entry,
    cell: { ...entry.cell, isStruckThrough: false },
  });
  const rows = isOffloaded ? rawEntries.map((row) => row.map(clearStrikethrough)) : rawEntries;
  const entries = rows.flat();
  reporter.recordLocation(path, locateBodyRow(firstRow));
  const item = readItemFields(group, entries, path, context);
  resolveIdAndType(item, firstRow, path, context);
  const { floating } = item;
  if (isRecord(floating)) {
    const decks = context.flightContext.aircraft?.positions.map(({ deck }) => deck);
    floating.deck =
      decks?.find((deck) => deck.toLowerCase() === String(floating.deck).toLowerCase()) ?? floating.deck;
  }
  const weight = readGrossWeight({ group, entries, path: weightPath, isBulk: item.type === BULK, parser });
  if (offloadStatus && !weight && !Number.isNaN(weight)) {
    reporter.add("row.skippedWithoutWeight", { status: offloadStatus }, locateBodyRow(firstRow));
    return {};
  }
  if (weight === undefined || weight === 0) {
    const code = weight === 0 ? "row.weightZero" : "row.weightMissing";
    reporter.add(code, {}, reporter.addLocation({ path: weightPath }));
  }
  // Without a category column, a description or a remark may consist of the category name.
  const remarks = group.length === 1 ? entries.filter(isFreeText) : [];
  const letters = remarks.map(({ cell }) => parseCategory(cell.text.slice(0, 40)));
  const { to, category = letters.find((letter) => letter && letter !== "C") } = firstRow.section;
  const completeItem = {
    ...(to && { to }),
    ...(category && { category }),
    ...item,
    ...(weight ? { weight } : {}),
    ...(offloadStatus && { offloaded: true }),
  } as RawRecord;
  addSpecialLoad(completeItem, rows, path, parser);
  // Warehouses also use `pieces` for the number of packages on a pallet.
  if (completeItem.pieces !== undefined && completeItem.type !== BULK) {
    delete completeItem.pieces;
    reporter.add("table.piecesIgnored");
  }
  return { item: completeItem, offloadStatus };
}
