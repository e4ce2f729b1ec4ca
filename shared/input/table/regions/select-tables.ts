// Selects the sheets that contain the load.

import { createInputError } from "../../../domain/errors.ts";
import type { FlightContext } from "../../types.ts";
import { type InputSheet, joinRowText, type SheetRow } from "../cells/grid.ts";
import type { HeadingParser } from "../names/headings.ts";
import { hasBulkKeyword, normaliseWords } from "../names/keywords.ts";
import type { TableReporter } from "../reporter.ts";
import { matchesFlight } from "./select-flight.ts";
import { findTables, hasUld, type InputTable } from "./tables.ts";
import { findFlightInText, parseSectionTitle } from "./titles.ts";

export interface SelectedTables {
  load: InputTable[];
  /** Tables that only add details to the ULDs in `load`. */
  notes: InputTable[];
}

const NOTES_SHEET_NAME =
  /^(?:notes?|remarks?|comments?|special loads?|dgr?|notoc|dangerous goods|notizen|bemerkungen|remarques|notas|observaciones|备注)$/;
const CONTINUATION_SHEET_NAME = /\b(?:page|seite|pagina|part|teil) ?\d|\bcont(?:d|inued)?\b/;

/** Decided by the sheet's name or title, unless a later title starts a section for the target flight. */
function isOtherFlightSheet([{ sheet, rowsAbove }]: InputTable[], context: FlightContext): boolean {
  const sheetFlight =
    findFlightInText(sheet.name ?? "", context) ??
    findFlightInText(rowsAbove.map(joinRowText).join("\n"), context);
  const isTargetFlightTitle = (row: SheetRow): boolean => {
    const rowFlight = row.cells.length < 4 ? findFlightInText(joinRowText(row), context) : undefined;
    return rowFlight !== undefined && matchesFlight(rowFlight, context);
  };
  const isOtherFlight = sheetFlight !== undefined && !matchesFlight(sheetFlight, context);
  return isOtherFlight && !sheet.rows.slice(rowsAbove.length).some(isTargetFlightTitle);
}

/** Whether the sheet's name marks it as part of the load, instead of another version of the whole load. */
function isPartialSheet([{ sheet }]: InputTable[], context: FlightContext): boolean {
  const title = parseSectionTitle(sheet.name ?? "", context, true) ?? [];
  const isStatus = title.some(({ topic, attributes }) => topic === "status" && !attributes.offloadStatus);
  const isSection = title.some(({ topic }) => topic !== "flight") && !isStatus;
  return isSection || CONTINUATION_SHEET_NAME.test(normaliseWords(sheet.name ?? ""));
}

export function selectTables(
  sheets: InputSheet[],
  parseHeading: HeadingParser,
  context: FlightContext,
  reporter: TableReporter,
): SelectedTables {
  const tablesBySheet = sheets
    .map((sheet) => findTables(sheet, parseHeading))
    .filter((tables) => tables.length > 0);
  const visibleSheets = tablesBySheet.filter(([{ sheet }]) => !sheet.isHidden);
  const filledSheets = visibleSheets.filter((tables) => tables.some(({ body }) => body.length > 0));
  const isTargetSheet = (tables: InputTable[]): boolean => !isOtherFlightSheet(tables, context);
  const isNotesSheet = ([{ sheet }]: InputTable[]): boolean =>
    NOTES_SHEET_NAME.test(normaliseWords(sheet.name ?? ""));
  const targetSheets = filledSheets.some((tables) => isTargetSheet(tables) && !isNotesSheet(tables))
    ? filledSheets.filter(isTargetSheet)
    : filledSheets;
  const notesSheets = targetSheets.every(isNotesSheet) ? [] : targetSheets.filter(isNotesSheet);
  const itemSheets = targetSheets.filter((tables) => !notesSheets.includes(tables));
  const completeSheets = itemSheets.filter((tables) => tables.some(({ isComplete }) => isComplete));
  const uldSheets = itemSheets.filter((tables) => tables.some(({ body }) => body.some(hasUld)));
  const fallback = uldSheets[0] ?? itemSheets[0] ?? visibleSheets[0];
  const mainSheets = completeSheets.length > 0 ? completeSheets : [fallback].filter(Boolean);
  const fullListSheets = mainSheets.filter((tables) => !isPartialSheet(tables, context));
  if (fullListSheets.length > 1) {
    const names = fullListSheets.slice(0, 2).map(([{ sheet }]) => sheet.name ?? "");
    throw createInputError("workbook.severalItemTables", { sheets: names });
  }
  const bulkSheets = itemSheets.filter(([{ sheet }]) => hasBulkKeyword(sheet.name ?? ""));
  const loadSheets = visibleSheets.filter((tables) => [...mainSheets, ...bulkSheets].includes(tables));
  const usedSheets = new Set([...loadSheets, ...notesSheets].map(([{ sheet }]) => sheet));
  for (const sheet of sheets.filter((candidate) => !usedSheets.has(candidate))) {
    const parameters = { sheet: sheet.name ?? "" };
    const reference = { location: { sheet: sheet.name } };
    const tables = tablesBySheet.find(([table]) => table.sheet === sheet);
    if (tables && filledSheets.includes(tables) && !targetSheets.includes(tables)) {
      reporter.add("workbook.otherFlightSheetSkipped", parameters, reference);
    } else if (tables?.some(({ body }) => body.length > 0) || sheet.rows.some(hasUld)) {
      const code = sheet.isHidden ? "workbook.hiddenSheetNotRead" : "workbook.sheetNotRead";
      reporter.add(code, parameters, reference);
    }
  }
  return { load: loadSheets.flat(), notes: notesSheets.flat() };
}
