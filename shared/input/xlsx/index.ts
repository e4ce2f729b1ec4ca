// Reads XLSX into sheets of cells. The XML is parsed here because spreadsheet libraries discard details that make a
// load list unsafe: formulas without results, hidden rows, merged cells and strikethrough.

import { createInputError } from "../../domain/errors.ts";
import { MAX_VALUES } from "../limits.ts";
import type { InputSheet } from "../table/cells/grid.ts";
import { createLimitError } from "../table/cells/limits.ts";
import { createCorruptWorkbookError, isXmlTrue, type PartRelations, WorkbookArchive } from "./archive.ts";
import { decodeCellText, type SharedString } from "./cells.ts";
import { isStrikeElement, readStyles } from "./styles.ts";
import { readWorksheet, type WorkbookContext } from "./worksheet.ts";

const DEFAULT_MAIN_PART = "xl/workbook.xml";

function readSharedStrings(archive: WorkbookArchive, path: string): SharedString[] {
  const strings: SharedString[] = [];
  let currentText = "";
  let hasStrikethrough = false;
  let isPhonetic = false;
  archive.visitPart(path, {
    open(name, getAttribute) {
      hasStrikethrough ||= isStrikeElement(name, getAttribute);
      isPhonetic ||= name === "rPh";
    },
    text(text, element) {
      currentText += element === "t" && !isPhonetic ? text : "";
    },
    close(name) {
      isPhonetic &&= name !== "rPh";
      if (name === "si") {
        if (strings.push({ text: decodeCellText(currentText), hasStrikethrough }) > MAX_VALUES) {
          throw createLimitError("table.tooManyFilledCells");
        }
        currentText = "";
        hasStrikethrough = false;
      }
    },
  });
  return strings;
}

function findRelationPath(relations: PartRelations, type: string): string | undefined {
  return [...relations.values()].find((relation) => relation.type === type)?.path;
}

export function readWorkbook(bytes: Uint8Array): InputSheet[] {
  const archive = new WorkbookArchive(bytes);
  const mainPath = findRelationPath(archive.readRelations(""), "officeDocument") ?? DEFAULT_MAIN_PART;
  if (!archive.hasPart(mainPath) || !/workbook[^/]*\.xml$/i.test(mainPath)) {
    throw createInputError("workbook.notXlsx");
  }
  const relations = archive.readRelations(mainPath);
  const [stringsPath, stylesPath] = ["sharedStrings", "styles"].map((type) =>
    findRelationPath(relations, type),
  );
  const workbook: WorkbookContext = {
    archive,
    strings: stringsPath && archive.hasPart(stringsPath) ? readSharedStrings(archive, stringsPath) : [],
    styles:
      stylesPath && archive.hasPart(stylesPath)
        ? readStyles(archive, stylesPath)
        : { cellStyles: [], strikeFormatIndexes: new Set() },
    needsRecalculation: false,
    usage: { cellCount: 0, characterCount: 0 },
  };

  const sheetParts: { name?: string; isHidden: boolean; path: string }[] = [];
  let is1904DateSystem = false;
  archive.visitPart(mainPath, {
    open(name, getAttribute, parent) {
      if (name === "workbookPr" && parent === "workbook") {
        is1904DateSystem = isXmlTrue(getAttribute("date1904"));
      } else if (name === "calcPr") {
        workbook.needsRecalculation = isXmlTrue(getAttribute("fullCalcOnLoad"));
      } else if (name === "sheet") {
        const id = getAttribute(":id") ?? "";
        const part = relations.get(id);
        if (!relations.delete(id) || !part) {
          throw createCorruptWorkbookError();
        }
        const isHidden = (getAttribute("state") ?? "visible") !== "visible";
        if (part.type === "worksheet") {
          sheetParts.push({ name: getAttribute("name"), isHidden, path: part.path });
        }
      }
    },
  });
  const sheets = sheetParts.map(({ path, ...sheet }) => ({ ...sheet, ...readWorksheet(workbook, path) }));
  const filledSheets = sheets.filter(({ rows }) => rows.length > 0);
  const hasNames = filledSheets.length > 1;
  return filledSheets.map((sheet) => ({
    ...sheet,
    is1904DateSystem,
    name: hasNames ? sheet.name : undefined,
  }));
}
