// Reads the style properties that affect a cell's meaning.

import { MAX_VALUES } from "../limits.ts";
import { createCorruptWorkbookError, type WorkbookArchive } from "./archive.ts";
import { findBuiltInFormat } from "./number-formats.ts";

export interface CellStyle {
  /** The number format code. Undefined for a built-in format that does not change the meaning. */
  format?: string;
  isStruckThrough?: boolean;
}

export interface WorkbookStyles {
  /** Indexed by a cell's `s` attribute. */
  cellStyles: CellStyle[];
  /** The indexes of the conditional formats that apply strikethrough. */
  strikeFormatIndexes: Set<number>;
}

export function readStyles(archive: WorkbookArchive, path: string): WorkbookStyles {
  const formats = new Map<number, string | undefined>();
  const strikeFormatIndexes = new Set<number>();
  let conditionalFormatIndex = -1;
  const strikeFontIndexes = new Set<number>();
  const styles: CellStyle[] = [];
  let fontIndex = -1;
  let isInFonts = false;
  archive.visitPart(path, {
    open(name, getAttribute, parent) {
      isInFonts ||= name === "fonts";
      if (name === "numFmt" && parent === "numFmts") {
        formats.set(Number(getAttribute("numFmtId")), getAttribute("formatCode"));
      } else if (name === "dxf") {
        conditionalFormatIndex++;
      } else if (name === "font" && isInFonts) {
        fontIndex++;
      } else if (isStrikeElement(name, getAttribute) && isInFonts) {
        strikeFontIndexes.add(fontIndex);
      } else if (isStrikeElement(name, getAttribute)) {
        strikeFormatIndexes.add(conditionalFormatIndex);
      } else if (name === "xf" && parent === "cellXfs") {
        const id = Number(getAttribute("numFmtId"));
        const isStruckThrough = strikeFontIndexes.has(Number(getAttribute("fontId")));
        styles.push({ format: formats.get(id) ?? findBuiltInFormat(id), isStruckThrough });
      }
      if (styles.length + formats.size > MAX_VALUES) {
        throw createCorruptWorkbookError();
      }
    },
    close(name) {
      isInFonts &&= name !== "fonts";
    },
  });
  return { cellStyles: styles, strikeFormatIndexes };
}

export function isStrikeElement(name: string, getAttribute: (name: string) => string | undefined): boolean {
  return name === "strike" && !["0", "false"].includes(getAttribute("val") ?? "");
}
