// Reports rows that are neither items nor recognised titles.

import { parseSpecialLoad } from "../../special-load.ts";
import { joinRowText } from "../cells/grid.ts";
import { isNumericCell } from "../cells/numeric-cells.ts";
import { findColumn } from "../columns/layout.ts";
import { parsePreambleName } from "../names/headings.ts";
import { findOffloadPhrase, isFooterText } from "../names/keywords.ts";
import { findStatedWeightUnit } from "../names/units.ts";
import { locateRow, type TableReporter } from "../reporter.ts";
import { formatStarterMapping } from "../starter-mapping.ts";
import { ID_LIKE_TEXT } from "./roles.ts";
import type { BodyRow } from "./rows.ts";

const ULD_IN_TEXT = /\b[A-Z]{3} ?\d{4,5} ?[A-Z0-9]{2,3}\b/;

/** A note that could change the load is a warning or an error. Any other note is informational. */
function reportNote(rows: BodyRow[], index: number, reporter: TableReporter): void {
  const { row, layout } = rows[index];
  const roleAbove = rows[index - 1]?.role;
  const { sheet } = layout.table;
  const isAboveItems = rows[index + 1]?.role === "item";
  const reference = locateRow(sheet, row.number);
  const text = joinRowText(row);
  const { codes, unNumbers } = parseSpecialLoad(text);
  const offloadPhrase = findOffloadPhrase(text);
  const mayOffload =
    offloadPhrase !== undefined &&
    !/^(?:from|ex|none|nil|0)\b|^$/.test(offloadPhrase.after || (offloadPhrase.before ? "-" : ""));
  const isInIdColumn =
    row.cells.length === 1 && row.cells[0].column === findColumn(layout, "item", "id")?.index;
  const isAmongItems = roleAbove !== "total" && (isAboveItems || roleAbove === "item");
  const mayBeId = isInIdColumn && ID_LIKE_TEXT.test(text) && !isFooterText(text) && isAmongItems;
  const mentionsLoad =
    ULD_IN_TEXT.test(text) || codes.length + unNumbers.length > 0 || /\d ?(?:kg|lb)/i.test(text);
  if (parsePreambleName(row.cells[0].text)?.field.owner === "leg" && isNumericCell(row.cells[1])) {
    reporter.add("row.fieldBelowHeader", { field: row.cells[0].text }, reference);
  } else if (mayOffload && (isAboveItems || ULD_IN_TEXT.test(text))) {
    reporter.add("row.offloadAmbiguous", { text }, reference);
  } else if (mayBeId && isAboveItems) {
    reporter.add("row.titleUnknown", { text, mapping: formatStarterMapping("values", [text]) }, reference);
  } else if (mayBeId && !text.includes(" ")) {
    reporter.add("row.weightMissing", { id: text }, reference);
  } else if (mayOffload || mentionsLoad) {
    reporter.add("row.noteMayChangeLoad", { text }, reference);
  } else if (isAboveItems && !isFooterText(text)) {
    reporter.add("row.noteAboveItems", { text }, reference);
  } else {
    reporter.add("row.readAsNote", { text }, reference);
  }
}

export function reportNotes(rows: BodyRow[], reporter: TableReporter): void {
  for (const [index, bodyRow] of rows.entries()) {
    if (bodyRow.role === "note" && !findStatedWeightUnit(bodyRow.row.cells[0].text)) {
      reportNote(rows, index, reporter);
    }
  }
}
