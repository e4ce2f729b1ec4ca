// Determines whether an item is offloaded, from its section, status and remarks.

import { isDangerousCode } from "../../../domain/handling-codes.ts";
import { MAX_CELL_LENGTH } from "../../limits.ts";
import { parseSpecialLoad } from "../../special-load.ts";
import { findColumnAt, listColumnCells, locateColumn } from "../columns/layout.ts";
import { isField } from "../names/fields.ts";
import { findOffloadPhrase, parseCategory, parseLoadStatus, parseYesOrNo } from "../names/keywords.ts";
import type { BodyRow } from "../regions/rows.ts";
import { locateCell, type TableReporter } from "../reporter.ts";
import { formatStarterMapping } from "../starter-mapping.ts";
import { type CellEntry, locateEntry } from "../values/entry.ts";

/** Negations that commonly begin an instruction not to load, in several languages. */
const PROHIBITION = /^(?:non|nicht|niet|ne|n[aã]o|nie|ikke|inte|ei|не)\s+\p{L}|^(?:不要|不得|禁止)/iu;

function isUnrecognisedText(text: string): boolean {
  const { codes, unNumbers, isFullyParsed } = parseSpecialLoad(text.slice(0, MAX_CELL_LENGTH));
  const hasSpecialLoad = isFullyParsed || codes.length + unNumbers.length > 0;
  return !hasSpecialLoad && parseYesOrNo(text) === undefined && !parseCategory(text);
}

/** A status may be followed by a reason: `Offloaded - net torn`. */
function parseStatusCell(text: string): ReturnType<typeof parseLoadStatus> {
  const phrases = text.slice(0, MAX_CELL_LENGTH).split(/[,;.:!()/\n]| [-–] /);
  const offloadPhrase = findOffloadPhrase(phrases[0]);
  const hasReason =
    offloadPhrase?.before === "" && /^(?:due|because|by|wegen|cause|por)\b/.test(offloadPhrase.after);
  return hasReason ||
    (phrases.some((phrase) => parseLoadStatus(phrase) === "offloaded") &&
      !/\b(?:none|nil|no|ex|from)\b\W*(?:\w{2}\d|$)/i.test(text))
    ? "offloaded"
    : parseLoadStatus(phrases[0]);
}

/** A status that all rows share cannot distinguish offloaded items, so it is only a warning. */
function reportUnknownStatus(entry: CellEntry, { layout }: BodyRow, reporter: TableReporter): void {
  const { cell, heading } = entry;
  const columnCells = listColumnCells(layout.table.body.slice(0, 200), cell.column);
  if (columnCells.length > 1 && columnCells.every(({ text }) => text === cell.text)) {
    const reference = locateColumn(layout.table, { index: cell.column, text: heading.text });
    reporter.add("column.statusUnknown", { status: cell.text }, reference);
  } else {
    const mapping = formatStarterMapping("values", [cell.text]);
    reporter.add("cell.statusUnknown", { status: cell.text, mapping }, locateEntry(entry));
  }
}

/** Returns the text that marks the row as offloaded, if any. */
export function findOffloadStatus(
  bodyRow: BodyRow,
  entries: CellEntry[],
  reporter: TableReporter,
): string | undefined {
  let offloadStatus = bodyRow.section.offloadStatus;
  for (const entry of entries) {
    const { cell, heading } = entry;
    const isStatus = isField(heading.field, "list", "status");
    if (!isStatus && !isField(heading.field, "list", "remarks")) {
      continue;
    }
    const status = parseStatusCell(cell.text);
    if (status === "offloaded" || (isStatus && /^(?:hold|off)$/i.test(cell.text))) {
      offloadStatus = cell.text;
    } else if (
      isStatus &&
      (status
        ? findOffloadPhrase(cell.text)
        : parseYesOrNo(cell.text) !== true || (!heading.isLoose && !/^[yjso]/i.test(cell.text)))
    ) {
      reportUnknownStatus(entry, bodyRow, reporter);
    } else if (findOffloadPhrase(cell.text.slice(0, MAX_CELL_LENGTH)) || PROHIBITION.test(cell.text)) {
      reporter.add("cell.mayOffloadItem", { text: cell.text }, locateEntry(entry));
    } else if (!isStatus && !status && isUnrecognisedText(cell.text)) {
      reporter.add("cell.remarkIgnored", { text: cell.text }, locateEntry(entry));
    }
  }
  return offloadStatus;
}

/** Warns about dangerous goods or offload phrases in columns that are not read. */
export function reportUnreadCells({ row, layout }: BodyRow, reporter: TableReporter): void {
  for (const cell of row.cells.filter(({ number }) => number === undefined)) {
    const column = findColumnAt(layout, cell.column);
    const text = cell.text.slice(0, MAX_CELL_LENGTH);
    if (!column || (isField(column.field, "list", "ignored") && !column.isMapped)) {
      const { codes, unNumbers } = parseSpecialLoad(text);
      if (codes.some(isDangerousCode) || unNumbers.length > 0 || findOffloadPhrase(text)) {
        reporter.add("cell.mayChangeLoad", { text }, locateCell(layout.table.sheet, cell));
      }
    }
  }
}
