// Reads an item's dangerous goods and other special load from their columns and from its remarks.

import type { Path } from "../../../domain/diagnostics/location.ts";
import { isDangerousCode } from "../../../domain/handling-codes.ts";
import { INPUT_LIMITS } from "../../../domain/input-limits.ts";
import { MAX_CELL_LENGTH } from "../../limits.ts";
import { parseSpecialLoad } from "../../special-load.ts";
import type { RawRecord } from "../../types.ts";
import { createLimitError } from "../cells/limits.ts";
import { parseFlagHeading } from "../columns/unknown-headings.ts";
import { getTableField, isField } from "../names/fields.ts";
import { parseYesOrNo } from "../names/keywords.ts";
import type { CellParser } from "../values/cell-parser.ts";
import { type CellEntry, locateEntry } from "../values/entry.ts";

const HAZARD_CLASS = /\b1\.[1-6] ?[A-HJ-LNS]\b|\b(?:[Cc]lass|CLASS|Kl\.|Klasse|[Dd]iv\.?) ?[1-9]\b/;

interface RemarkContent {
  codes: string[];
  goods: RawRecord[];
  dryIce?: unknown;
}

/** Entries in one cell are separated by `|`. `offset` is the index of the first in `dangerousGoods`. */
function readGoods(entries: CellEntry[], path: Path, offset: number, parser: CellParser): RawRecord[] {
  const { reporter } = parser;
  const goods: RawRecord[] = [];
  const splitCell = ({ cell }: CellEntry): string[] => cell.text.split("|", INPUT_LIMITS.listEntries + 1);
  const count = Math.max(0, ...entries.map((entry) => splitCell(entry).length));
  if (offset + count > INPUT_LIMITS.listEntries) {
    throw createLimitError("table.tooManyDangerousGoods");
  }
  for (const entry of entries) {
    const texts = splitCell(entry).map((text) => text.trim());
    const { name } = entry.heading.field;
    if (texts.length < count) {
      const parameters = { count: texts.length, expectedCount: count };
      reporter.add("cell.dangerousGoodsCountMismatch", parameters, locateEntry(entry));
    }
    for (const [index, text] of texts.entries()) {
      const valuePath = [...path, "dangerousGoods", offset + index, name];
      reporter.recordLocation(valuePath, locateEntry(entry));
      goods[index] ??= {};
      const value = /^(?:|nil|na)$/i.test(text)
        ? undefined
        : parser.parse({ ...entry, cell: { ...entry.cell, text } }, valuePath);
      Object.assign(goods[index], value === undefined ? {} : { [name]: value });
    }
  }
  // A "no" under "cargo aircraft only", or a formula's 0, does not declare dangerous goods.
  return goods.filter((fields) => Object.values(fields).some((value) => value !== false && value !== 0));
}

/** Reads the special load in a remark, a description or a yes/no column. */
function readRemark(entry: CellEntry, parser: CellParser): RemarkContent {
  const { cell, heading } = entry;
  const flag = parseFlagHeading(heading.text);
  const isSet = parseYesOrNo(cell.text) ?? (flag === "OHG" || undefined);
  if (flag && isSet !== undefined) {
    return { codes: isSet ? [flag] : [], goods: [] };
  }
  const { codes, unNumbers, dryIce, ambiguousCodes } = parseSpecialLoad(cell.text.slice(0, MAX_CELL_LENGTH));
  if (ambiguousCodes.length > 0 && heading.field.owner === "list") {
    parser.reporter.add("cell.mayHaveCode", { text: cell.text, codes: ambiguousCodes }, locateEntry(entry));
  }
  const dryIceEntry = dryIce && {
    ...entry,
    heading: { ...heading, field: getTableField("item", "dryIce"), units: [] },
    cell: { ...cell, number: dryIce.weight, suffix: dryIce.unit },
    rowUnits: [],
    hasInlineUnit: true,
  };
  const goods = unNumbers.map((unNumber) => ({ unNumber }));
  return { codes, goods, dryIce: dryIceEntry && parser.parse(dryIceEntry) };
}

export function isFreeText({ heading: { field } }: CellEntry): boolean {
  return isField(field, "list", "remarks") || isField(field, "item", "description");
}

export function addSpecialLoad(item: RawRecord, rows: CellEntry[][], path: Path, parser: CellParser): void {
  const codes = new Set((item.codes ?? []) as string[]);
  const goods: RawRecord[] = [];
  const isWaybill = ({ heading }: CellEntry): boolean => isField(heading.field, "list", "waybill");
  const waybills = [...new Set(rows.flatMap((entries) => entries.find(isWaybill)?.cell.text ?? []))];
  let dryIce = 0;
  for (const row of rows) {
    const entries = row.filter(({ cell }) => !cell.isMerged || row === rows[0]);
    const goodsEntries = entries.filter(({ heading }) => heading.field.owner === "goods");
    const declaredGoods = readGoods(goodsEntries, path, goods.length, parser);
    const remarks = entries
      .filter((entry) => isFreeText(entry) || isField(entry.heading.field, "item", "codes"))
      .map((entry) => readRemark(entry, parser));
    const remarkGoods = remarks.flatMap((remark) => remark.goods);
    const remarkCodes = remarks.flatMap((remark) => remark.codes);
    const isDeclared = declaredGoods.length + remarkGoods.length > 0 || remarkCodes.some(isDangerousCode);
    const hazard = entries.filter(isFreeText).find(({ cell }) => HAZARD_CLASS.test(cell.text));
    if (hazard && !isDeclared) {
      parser.reporter.add("cell.mayNameDangerousGoods", { text: hazard.cell.text }, locateEntry(hazard));
    }
    const waybill =
      waybills.length > 1 && entries.find(isWaybill)?.cell.text.slice(0, INPUT_LIMITS.textLength);
    const distinctGoods = new Map(remarkGoods.map((fields) => [fields.unNumber, fields]));
    const rowGoods = declaredGoods.length > 0 ? declaredGoods : [...distinctGoods.values()];
    goods.push(...rowGoods.map((fields) => (waybill ? { airWaybill: waybill, ...fields } : fields)));
    for (const code of remarkCodes) {
      codes.add(code);
    }
    dryIce += Number(remarks.find((remark) => remark.dryIce)?.dryIce ?? 0);
  }
  Object.assign(
    item,
    codes.size > 0 && { codes: [...codes] },
    goods.length > 0 && { dangerousGoods: goods },
    waybills.length > 0 && { airWaybill: waybills.join(", ").slice(0, INPUT_LIMITS.textLength) },
    dryIce > 0 && item.dryIce === undefined && { dryIce },
  );
}
