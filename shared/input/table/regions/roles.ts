// Classifies the rows below a header. Any row that could be an item is classified as one, so that its missing fields
// are errors instead of being skipped.

import { findCell, listUnmergedCells, type SheetCell, type SheetRow } from "../cells/grid.ts";
import { estimateValue, isNumericCell } from "../cells/numeric-cells.ts";
import { findColumn, findColumnAt, listWeightColumns, type TableLayout } from "../columns/layout.ts";
import { type FieldOwner, isAirportField, isFlightOrLegField, type TableField } from "../names/fields.ts";
import { parsePreambleName } from "../names/headings.ts";
import {
  hasBulkKeyword,
  isFooterText,
  isTotalLabel,
  isUldCode,
  parseCategory,
  parseYesOrNo,
  ULD_CODE_PREFIX,
} from "../names/keywords.ts";
import { hasUld } from "./tables.ts";
import type { ListSection } from "./titles.ts";

/**
 * A `detail` row continues the item above, such as a second air waybill. A `sum` row has a weight but is neither an
 * item nor labelled as a total. A `flight` row has values only in flight and leg columns.
 */
export type RowRole = "item" | "detail" | "total" | "sum" | "flight" | "title" | "note" | "unused";

export const ID_LIKE_TEXT = /^(?:[A-Z0-9-]\s*){1,16}$/i;
const COUNT_TEXT = /^\d{1,3}(?: \D+)?$/;
/** A number between delimiters, which indicates a row saved with a different delimiter from the file's. */
const UNSPLIT_ROW = /[,;\t] ?\d[\d.,]{0,12} ?(?:[,;\t]|$)/;
const FREE_TEXT_FIELDS = ["remarks", "description", "shippingName"];
/** Fields that a form preprints in unused rows, or that a group of rows shares. */
const PREPRINTED_FIELDS = "type to from category position priority ignored owner tare status".split(" ");

/** Whether the row's type, or else its id, or else any of its cells, marks it as bulk. */
export function isBulkRow(row: SheetRow, layout: TableLayout): boolean {
  const [id, type] = ["id", "type"].map((name) => findCell(row, findColumn(layout, "item", name)?.index));
  const labelCells = type ? [type] : id ? [id] : row.cells;
  // In a table with tares, a row without an id whose net weight equals its gross weight is bulk.
  const [gross, net] = listWeightColumns(layout).map(({ index }) => estimateValue(findCell(row, index)));
  const hasRowPerItem =
    findColumn(layout, "list", "tare") &&
    findCell(row, findColumn(layout, "item", "to")?.index) &&
    !findColumn(layout, "list", "waybill");
  if (!id && !type && gross > 0 && gross === net && hasRowPerItem) {
    return true;
  }
  return (
    labelCells.some(({ text }) => hasBulkKeyword(text)) ||
    (!type && parseCategory(id?.text ?? "") !== undefined)
  );
}

export class RowClassifier {
  private readonly row: SheetRow;
  private readonly layout: TableLayout;
  private readonly previousRole: RowRole | undefined;
  /** Excludes cells that are merged from the row above. */
  private readonly cells: SheetCell[];
  private readonly id: SheetCell | undefined;
  private readonly weight: SheetCell | undefined;

  constructor(row: SheetRow, layout: TableLayout, previousRole: RowRole | undefined) {
    this.row = row;
    this.layout = layout;
    this.previousRole = previousRole;
    this.cells = listUnmergedCells(row);
    this.id = this.findFieldCell("item", "id");
    this.weight = listWeightColumns(layout)
      .map(({ field }) => this.findFieldCell(field.owner, field.name))
      .find(Boolean);
  }

  classify(section: ListSection): RowRole {
    const { cells, id, weight } = this;
    if (cells.length === 0) {
      return "unused";
    }
    const label = cells.find(
      (cell) => isTotalLabel(cell.text) && (cell === cells[0] || !this.isInField(cell, FREE_TEXT_FIELDS)),
    );
    if (label && (!id || id === label || COUNT_TEXT.test(id.text))) {
      return "total";
    }
    if (this.hasUldCode()) {
      return "item";
    }
    if (this.isNameValuePair()) {
      return "note";
    }
    const isBulk = isBulkRow(this.row, this.layout) || (section.isBulk === true && !this.isFooter());
    if (weight && !id && this.isEmptyWeight(weight)) {
      return this.classifyWithoutWeight(cells.filter((cell) => cell !== weight));
    }
    if (weight && (isNumericCell(weight) || weight.error)) {
      return this.classifyWithWeight(weight, isBulk);
    }
    const hasInvalidWeight =
      weight && (isBulk || cells.length > 2) && !this.isFooter() && this.isAmongItems();
    return hasInvalidWeight ? "item" : this.classifyWithoutWeight(cells);
  }

  private findFieldCell(owner: FieldOwner, name: string): SheetCell | undefined {
    const index = findColumn(this.layout, owner, name)?.index;
    return this.cells.find(({ column }) => column === index);
  }

  private findCellField({ column }: SheetCell): TableField | undefined {
    return findColumnAt(this.layout, column)?.field;
  }

  private isInField(cell: SheetCell, names: string[]): boolean {
    return names.includes(this.findCellField(cell)?.name ?? "");
  }

  /** A remark in the first column may start with a footer keyword. */
  private isFooter(): boolean {
    const { cells, id, weight } = this;
    const [firstCell] = cells;
    const hasLoad =
      cells.length > 2 &&
      (isNumericCell(weight) || id !== undefined) &&
      !this.isInField(firstCell, ["id", "type"]);
    const isWaybillRemark =
      this.findFieldCell("list", "waybill") !== undefined && this.isInField(firstCell, FREE_TEXT_FIELDS);
    return isFooterText(firstCell.text) && (firstCell.text.endsWith(":") || !(hasLoad || isWaybillRemark));
  }

  private isAfterItem(): boolean {
    return this.previousRole === "item" || this.previousRole === "detail";
  }

  private isAmongItems(): boolean {
    return this.previousRole !== "total" && this.previousRole !== "note";
  }

  private hasUldCode(): boolean {
    const { cells, id } = this;
    return id
      ? isUldCode(id.text) || (ULD_CODE_PREFIX.test(id.text) && cells.length > 1)
      : cells.some((cell) => isUldCode(cell.text) && !this.isInField(cell, FREE_TEXT_FIELDS));
  }

  /** For example `Flight, XX418` above a second list. */
  private isNameValuePair(): boolean {
    const name = this.cells.length === 2 ? parsePreambleName(this.cells[0].text) : undefined;
    return name !== undefined && !isAirportField(name.field);
  }

  /** The weight formula of an unused row evaluates to 0, or to the preprinted tare. */
  private isEmptyWeight(weight: SheetCell): boolean {
    const value = estimateValue(weight);
    const tare = estimateValue(this.findFieldCell("list", "tare"));
    const isOnlyTare = value === tare && !this.findFieldCell("list", "net");
    return value === 0 || isOnlyTare || (weight.text === "=" && !isBulkRow(this.row, this.layout));
  }

  /** An id such as `PMC-1` implies its type. In a table of ULD codes, a bare type is a summary label. */
  private hasType({ text }: SheetCell): boolean {
    const isTypeAlone = /^[A-Z][A-Z\d]{2}$/i.test(text) && !this.layout.table.body.slice(0, 20).some(hasUld);
    const hasTypePrefix = /^[A-Z][A-Z\d]{2}[ -]?[\d-][A-Z\d -]*$/i.test(text) && !isFooterText(text);
    return this.findFieldCell("item", "type") !== undefined || isTypeAlone || hasTypePrefix;
  }

  /** Under a title such as `BULK`, a row with only summable values may be the total instead of an item. */
  private isLikelyBulkItem(): boolean {
    const { id, layout } = this;
    const descriptiveCells = this.cells.filter(
      (cell) => !isNumericCell(cell) || this.isInField(cell, ["priority", "position", "id"]),
    );
    const isOnlyWords =
      id !== undefined &&
      descriptiveCells.length === 1 &&
      / /.test(id.text) &&
      findColumn(layout, "item", "to");
    return isBulkRow(this.row, layout) || (descriptiveCells.length > 0 && !isOnlyWords);
  }

  private classifyWithWeight(weight: SheetCell, isBulk: boolean): RowRole {
    const { cells, id } = this;
    // Below a total, `Cargo 2380` starts a summary.
    const mayStartSummary = this.previousRole && this.previousRole !== "title" && !this.isAfterItem();
    if (id && cells.length === 2 && parseCategory(id.text) && mayStartSummary) {
      return "sum";
    }
    if ((isBulk && this.isLikelyBulkItem()) || (id && this.hasType(id))) {
      return "item";
    }
    const isMerged = findCell(this.row, findColumn(this.layout, "item", "id")?.index)?.isMerged;
    const isWaybill = this.findFieldCell("list", "waybill") && this.isInField(weight, ["net"]);
    if (!id && (isMerged || isWaybill) && this.isAfterItem()) {
      return "detail";
    }
    const isFooter = cells[0] !== weight && this.isFooter() && !/weight|ULD|kg|lb/i.test(cells[0].text);
    return isFooter ? "note" : "sum";
  }

  private classifyWithoutWeight(cells: SheetCell[]): RowRole {
    const { id } = this;
    const [firstCell] = cells;
    const fields = cells.flatMap((cell) => this.findCellField(cell) ?? []);
    if (firstCell && UNSPLIT_ROW.test(firstCell.text) && cells.length === 1 && !this.isFooter()) {
      return "item";
    }
    if (this.isFooter()) {
      return "note";
    }
    if (id && cells.length === 1) {
      const isId = ID_LIKE_TEXT.test(id.text) && /\d/.test(id.text);
      return isId && (this.isAfterItem() || this.previousRole === undefined) ? "item" : "note";
    }
    if (id) {
      const hasOtherFields = fields.some(
        ({ owner, name }) => owner === "item" && !["id", "weight"].includes(name),
      );
      return hasOtherFields && this.isAmongItems() ? "item" : "note";
    }
    const significantCells = cells.filter(
      (cell) => estimateValue(cell) !== 0 && parseYesOrNo(cell.text) !== false && cell.text !== "=",
    );

    const isItemDetail = (cell: SheetCell): boolean => {
      const field = this.findCellField(cell);
      return field !== undefined && !isFlightOrLegField(field) && !this.isInField(cell, PREPRINTED_FIELDS);
    };
    if (significantCells.some(isItemDetail)) {
      return this.isAfterItem() ? "detail" : cells.length > 2 && this.isAmongItems() ? "item" : "note";
    }
    if (fields.filter(isFlightOrLegField).length > 2) {
      return "flight";
    }
    const mayBeWeight = (cell: SheetCell): boolean =>
      isNumericCell(cell) &&
      cell !== this.cells[0] &&
      !this.isInField(cell, ["priority", "position", "tare"]);
    if (significantCells.some(mayBeWeight)) {
      return this.isAmongItems() && !fields.some(isFlightOrLegField) ? "item" : "note";
    }
    const isFreeText = (cell: SheetCell): boolean =>
      !isNumericCell(cell) && (cells.length === 1 || !this.findCellField(cell) || / /.test(cell.text));
    return significantCells.some(isFreeText) ? "note" : "unused";
  }
}
