// Reads only the stored cells, so a worksheet's declared dimensions do not affect the cost.

import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_BYTES, MAX_VALUES } from "../limits.ts";
import { findCell, type InputSheet, type SheetCell, type SheetRow } from "../table/cells/grid.ts";
import { createLimitError } from "../table/cells/limits.ts";
import { parseCellAddress } from "./address.ts";
import {
  type AttributeGetter,
  createCorruptWorkbookError,
  isXmlTrue,
  type WorkbookArchive,
} from "./archive.ts";
import { convertStoredCell, type StoredCell, type WorkbookState } from "./cells.ts";
import { applyStrikeRules, MAX_RULES, type StrikeRule } from "./conditional-formats.ts";
import { isStrikeElement, type WorkbookStyles } from "./styles.ts";

export interface WorkbookContext extends WorkbookState {
  archive: WorkbookArchive;
  styles: WorkbookStyles;
  /** Running totals over all sheets. */
  usage: { cellCount: number; characterCount: number };
}

/** In points. A lower row is unreadable, and counts as hidden. */
const MIN_ROW_HEIGHT = 2;

function isRowHidden(getAttribute: AttributeGetter): boolean {
  const isTooLow = isXmlTrue(getAttribute("customHeight")) && Number(getAttribute("ht")) < MIN_ROW_HEIGHT;
  return isXmlTrue(getAttribute("hidden")) || isTooLow;
}

function recordCellUsage({ usage }: WorkbookContext, characterCount: number): void {
  usage.cellCount++;
  usage.characterCount += characterCount;
  if (usage.cellCount > MAX_VALUES) {
    throw createLimitError("table.tooManyFilledCells");
  }
  // One shared string can be referenced by any number of cells.
  if (usage.characterCount > MAX_UNPACKED_BYTES) {
    throw createLimitError("workbook.tooLarge");
  }
}

/** Copies a vertically merged value, such as a destination, into each row of `range`. */
function fillMergedCells(
  range: string,
  rows: SheetRow[],
  indexByRowNumber: Map<number, number>,
  workbook: WorkbookContext,
): void {
  const [first, last = first] = range.split(":", 2).map(parseCellAddress);
  const startIndex = indexByRowNumber.get(first.row);
  const cell = startIndex === undefined ? undefined : findCell(rows[startIndex], first.column);
  if (startIndex === undefined || !cell) {
    return;
  }
  for (let index = startIndex + 1; index < rows.length && rows[index].number <= last.row; index++) {
    const row = rows[index];
    recordCellUsage(workbook, cell.text.length);
    if (!findCell(row, cell.column)) {
      row.cells.push({ ...cell, row: row.number, isMerged: true });
      row.cells.sort((a, b) => a.column - b.column);
    }
  }
}

export function readWorksheet(
  workbook: WorkbookContext,
  path: string,
): Pick<InputSheet, "rows" | "warnings"> {
  const rules: StrikeRule[] = [];
  let ranges = "";
  let rule: StrikeRule | undefined;
  const rows: SheetRow[] = [];
  const indexByRowNumber = new Map<number, number>();
  let row: SheetRow = { number: 0, cells: [] };
  let storedCell: StoredCell = { row: 0, column: -1 };
  let isPhonetic = false;

  function addCell(cell: SheetCell): void {
    recordCellUsage(workbook, cell.text.length);
    if (cell.column >= MAX_COLUMNS) {
      throw createLimitError("table.tooManyColumns");
    }
    if (cell.column <= (row.cells.at(-1)?.column ?? -1)) {
      throw createCorruptWorkbookError();
    }
    if (row.cells.push(cell) === 1) {
      indexByRowNumber.set(row.number, rows.push(row) - 1);
    }
    if (rows.length > MAX_ROWS) {
      throw createLimitError("table.tooManyRows");
    }
  }

  workbook.archive.visitPart(path, {
    open(name, getAttribute, parent) {
      if (name === "row" && parent === "sheetData") {
        const rowNumber = Number(getAttribute("r") ?? row.number + 1);
        if (!(rowNumber > row.number)) {
          throw createCorruptWorkbookError();
        }
        row = { number: rowNumber, cells: [], isHidden: isRowHidden(getAttribute) };
        storedCell = { row: rowNumber, column: -1 };
      } else if (name === "c") {
        const reference = getAttribute("r");
        const column = reference ? parseCellAddress(reference).column : storedCell.column + 1;
        const style = workbook.styles.cellStyles[Number(getAttribute("s") ?? 0)];
        storedCell = { row: row.number, column, type: getAttribute("t"), style };
      } else if (name === "f" && parent === "c") {
        storedCell.formula = "";
      } else if (name === "conditionalFormatting") {
        ranges = getAttribute("sqref") ?? "";
      } else if (name === "cfRule") {
        rule = { ranges, type: getAttribute("type"), operator: getAttribute("operator"), formula: "" };
        const isStrikeRule = workbook.styles.strikeFormatIndexes.has(Number(getAttribute("dxfId")));
        if (isStrikeRule && rules.length <= MAX_RULES) {
          rules.push(rule);
        }
      } else if (isStrikeElement(name, getAttribute) && parent === "rPr") {
        storedCell.hasStrikethrough = true;
      } else if (name === "rPh") {
        isPhonetic = true;
      } else if (name === "mergeCell") {
        fillMergedCells(getAttribute("ref") ?? "", rows, indexByRowNumber, workbook);
      }
    },
    text(text, element) {
      if (element === "v") {
        storedCell.value = (storedCell.value ?? "") + text;
      } else if (element === "t" && !isPhonetic) {
        storedCell.inlineText = (storedCell.inlineText ?? "") + text;
      } else if (element === "f" && storedCell.formula !== undefined) {
        storedCell.formula += text;
      } else if (element === "formula" && rule) {
        rule.formula += text;
      }
    },
    close(name) {
      isPhonetic &&= name !== "rPh";
      const cell = name === "c" ? convertStoredCell(storedCell, workbook) : undefined;
      if (cell) {
        addCell(cell);
      }
    },
  });
  const warnings = applyStrikeRules(rules, rows).map((range) =>
    createDiagnostic("workbook.strikeRuleNotEvaluated", { range }),
  );
  return { rows, warnings };
}
