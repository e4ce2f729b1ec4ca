// Removes placeholders for blank cells, resolves ditto marks and applies the mapping's `values` and `ignore`.

import type { TableMapping } from "../../mapping-file.ts";
import { findCell, type InputSheet, type SheetCell, type SheetRow } from "./grid.ts";

/** Dashes, signature lines and null values written by programs. Upper-case NAN is excluded: it is an airport code. */
const BLANK_PLACEHOLDER =
  /^(?:[-–—_.:+=*…\s]{2,}|[-–—_]|[Nn]\/[Aa]|nan|NaN|NaT|<NA>|\\N|\(?(?:[Nn]ull|NULL|[Nn]one|NONE|blank|undefined)\)?)$/;
const DITTO = /^(?:["”″〃]|''|-"-|ditto|dito|idem|同上)$/i;

export function normaliseSheet(sheet: InputSheet, mapping: TableMapping | undefined): InputSheet {
  const ignored = (mapping?.ignore ?? []).map((text) => [text, ""]);
  const pairs = [...Object.entries(mapping?.values ?? {}), ...ignored];
  const replacements = new Map(pairs.map(([source, target]) => [source.toLowerCase(), target]));
  const rows: SheetRow[] = [];
  function normaliseCell(cell: SheetCell): SheetCell[] {
    const text = replacements.size > 0 ? replacements.get(cell.text.toLowerCase()) : undefined;
    if (text !== undefined) {
      return text === "" ? [] : [{ ...cell, text, number: undefined }];
    }
    const cellAbove =
      DITTO.test(cell.text) && rows.length > 0 && findCell(rows[rows.length - 1], cell.column);
    if (cellAbove) {
      return [{ ...cellAbove, row: cell.row, isMerged: true }];
    }
    return BLANK_PLACEHOLDER.test(cell.text) ? [] : [cell];
  }
  for (const row of sheet.rows) {
    const cells = row.cells.flatMap(normaliseCell);
    if (cells.length > 0) {
      rows.push({ ...row, cells });
    }
  }
  return { ...sheet, rows };
}
