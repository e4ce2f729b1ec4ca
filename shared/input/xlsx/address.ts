import { createCorruptWorkbookError } from "./archive.ts";

export interface CellAddress {
  row: number;
  column: number;
}

export function parseCellAddress(reference: string): CellAddress {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference) ?? [];
  if (letters === undefined) {
    throw createCorruptWorkbookError();
  }
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: Number(digits), column: column - 1 };
}
