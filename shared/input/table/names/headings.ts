// Resolves column headings and preamble names to fields.

import type { TableMapping } from "../../mapping-file.ts";
import { formatColumnLetters } from "../cells/grid.ts";
import {
  ALL_FIELDS,
  createField,
  type FieldOwner,
  FLIGHT_FIELDS,
  findSchemaField,
  getTableField,
  LEG_FIELDS,
  type TableField,
} from "./fields.ts";
import { createWordSet, normaliseWords, splitWords } from "./keywords.ts";
import { splitPathWords } from "./schema-fields.ts";
import { type ParsedUnit, parseUnit } from "./units.ts";
import { classifyWeightHeading, type WeightRole } from "./weight-headings.ts";

export interface ParsedHeading {
  text: string;
  field: TableField;
  units: ParsedUnit[];
  /** Whether the text matched one of the field's `looseNames`. */
  isLoose: boolean;
  /** For a weight, whether the heading states that it includes the tare. */
  isGross?: boolean;
  /** Whether the field comes from the operator's mapping, which overrides inference. */
  isMapped?: boolean;
  /** Set if the name includes a leg number, as in `leg 2 trip fuel`. */
  legIndex?: number;
}

type FieldNameIndex = Map<string, { field: TableField; isLoose: boolean }>;

const MAX_HEADING_LENGTH = 80;
const PASSENGER_HEADING =
  /^(?:passengers |pax )?(adult|male|female|child|infant)(?:s|ren)? (?:in )?(?:zone )?([\w-]+):?$/i;
const ADJUSTMENT_HEADING = /^adjustment:? ([\p{L}\d .&'/-]+?)(?: (index|arm|mac))?(?: \((\w+)\))?:?$/iu;
/** Words that do not change a heading's meaning: `SHC code`, `No. of pieces`. */
const FILLER_WORDS = createWordSet(
  "is flag no nr num number nummer numero n id code codes of de du del 号 编号",
);

const SINGLE_CELL_FIELDS = createWordSet(
  "position aboard compartment codes subsidiaryHazards outOfService conditions",
);

const WEIGHT_FIELDS: Record<WeightRole, TableField> = {
  gross: getTableField("item", "weight"),
  plain: getTableField("item", "weight"),
  net: getTableField("list", "net"),
  tare: getTableField("list", "tare"),
  waybill: getTableField("list", "waybillWeight"),
  other: getTableField("list", "ignored"),
};

/** If two fields share a name, the later field takes precedence. */
function indexFieldNames(fields: TableField[]): FieldNameIndex {
  const index: FieldNameIndex = new Map();
  for (const field of fields) {
    for (const name of [...field.looseNames, ...field.names]) {
      index.set(splitWords(name).join(""), { field, isLoose: !field.names.includes(name) });
    }
  }
  return index;
}

const COLUMN_NAMES = indexFieldNames(ALL_FIELDS);
const PREAMBLE_NAMES = indexFieldNames([...FLIGHT_FIELDS, ...LEG_FIELDS]);

/** Separates the units from the words of `gross (kg)`, `weightKg`, `height in cm` or `density kg/l`. */
export function splitUnits(text: string): { words: string[]; units: ParsedUnit[] } {
  const tokens = splitWords(
    text
      .replace(/(?<=[a-z])(?=(?:Kg|Lb|Cm|In|M3|Ft3)s?$)/, " ")
      .replace(/cu\.? ft/i, "cuft")
      .replace(/公斤|千克|磅/, " $& "),
  );
  const units: ParsedUnit[] = [];
  const words: string[] = [];
  for (const [index, word] of tokens.entries()) {
    const isLast = index === tokens.length - 1;
    // A single letter inside a name, as in `T/O fuel`, is not a unit.
    const unit = word.length > 1 || isLast ? parseUnit(word) : undefined;
    if (unit && (word !== "in" || isLast)) {
      units.push(unit);
    } else if (!unit && !(word === "en" && parseUnit(tokens[index + 1] ?? ""))) {
      words.push(word);
    }
  }
  return { words, units };
}

/** Parses names with a user-defined part: `adults zone A`, `adjustment pantry (kg)`. */
function parseParameterisedHeading(text: string): ParsedHeading | undefined {
  const passengers = PASSENGER_HEADING.exec(text);
  if (passengers) {
    const path = ["passengers", passengers[2].toUpperCase(), passengers[1].toLowerCase()];
    return { text, field: createField("leg", path, { names: [text] }), units: [], isLoose: false };
  }
  const [, name, balance = "weight", unitName] = ADJUSTMENT_HEADING.exec(text) ?? [];
  const unit = unitName === undefined ? undefined : parseUnit(unitName);
  if (name === undefined || (unitName !== undefined && !unit)) {
    return undefined;
  }
  const part = balance.toLowerCase();
  const dimension = part === "weight" ? { weight: 1 } : part === "arm" ? { length: 1 } : undefined;
  const field = createField("leg", ["adjustments", name.toLowerCase(), part], { dimension, names: [text] });
  return { text, field, units: unit ? [unit] : [], isLoose: false };
}

/** Parses a schema field's name or path, such as `cg offset (cm)` or `supernumeraries 1 zone`. */
function parseSchemaHeading(
  text: string,
  units: ParsedUnit[],
  owners: FieldOwner[],
): ParsedHeading | undefined {
  const words = splitPathWords(text.replace(/[()_]/g, " ").replace(/^DG /i, ""));
  const name = units.length > 0 && parseUnit(words.at(-1) ?? "") ? words.slice(0, -1) : words;
  for (const owner of /^DG /i.test(text) ? owners.filter((candidate) => candidate === "goods") : owners) {
    const field = findSchemaField(owner, name);
    // Adjustments are addressed by name, as in `adjustment pantry (kg)`, and a list or a position occupies one cell.
    const isNestedPath = field && field.path.length > 1 && SINGLE_CELL_FIELDS.has(field.name);
    if (field && !isNestedPath && field.name !== "adjustments") {
      return { text, field, units, isLoose: owner === "goods" && !/^DG /i.test(text) };
    }
  }
  return undefined;
}

function parseSingleHeading(text: string): ParsedHeading | undefined {
  const { words, units } = splitUnits(text);
  const hasWeightUnit = units.some(({ measure }) => measure === "weight");
  const role = classifyWeightHeading(words, hasWeightUnit);
  const match = COLUMN_NAMES.get(words.join(""));
  if (role && (match?.field.kind !== "units" || (words.length === 1 && units.length > 0))) {
    // A column headed only `kg` is a loose match for the weight.
    const isLoose = words.length === 0;
    return { text, field: WEIGHT_FIELDS[role], units, isLoose, isGross: role === "gross" };
  }
  if (match) {
    return { text, units, ...match };
  }
  const shortMatch = COLUMN_NAMES.get(words.filter((word) => !FILLER_WORDS.has(word)).join(""));
  const isLoose = shortMatch?.isLoose || !["list", "goods"].includes(shortMatch?.field.owner ?? "");
  return (
    parseParameterisedHeading(text) ??
    parseSchemaHeading(text, units, ["item", "goods", "flight", "leg"]) ??
    (shortMatch && { text, units, field: shortMatch.field, isLoose })
  );
}

/** A heading may be bilingual, as in `Gewicht / Weight (kg)`. Both parts must then match the same field. */
export function parseColumnHeading(text: string): ParsedHeading | undefined {
  if (text.length > MAX_HEADING_LENGTH) {
    return undefined;
  }
  const fullMatch = parseSingleHeading(text.trim() === "#" ? "no" : text);
  if (fullMatch) {
    return { ...fullMatch, text };
  }
  const parts = text.split(/[/\n|()（）]|(?<=\p{sc=Han}) ?(?=[a-z])|(?<=[a-z.]) ?(?=\p{sc=Han})/iu);
  const headings = parts.filter((part) => splitUnits(part).words.length > 0).map(parseSingleHeading);
  const [first] = headings;
  const isConsistent = first && headings.length > 1 && headings.every((part) => part?.field === first.field);
  return isConsistent ? { ...first, text, units: splitUnits(text).units } : undefined;
}

/** Resolves a heading by the operator's mapping, or else by its words. */
export type HeadingParser = (text: string, column?: number) => ParsedHeading | undefined;

export function createHeadingParser(mapping: TableMapping | undefined): HeadingParser {
  const normaliseKey = (text: string): string => normaliseWords(text) || text;
  const mappedNames = new Map(
    Object.entries(mapping?.columns ?? {}).map(([from, to]) => [normaliseKey(from), to]),
  );
  // Files repeat their headings, and parsing a heading is slow.
  const cache = new Map<string, ParsedHeading | undefined>();
  return (text, column) => {
    const letters = column === undefined ? undefined : formatColumnLetters(column).toLowerCase();
    const mayBeMapped = mappedNames.size > 0 && text.length <= MAX_HEADING_LENGTH;
    const name =
      (letters && mappedNames.get(`column ${letters}`)) ??
      (mayBeMapped ? mappedNames.get(normaliseKey(text)) : undefined);
    if (!cache.has(name ?? text)) {
      cache.set(name ?? text, parseColumnHeading(name ?? text));
    }
    const heading = cache.get(name ?? text);
    if (!heading || name === undefined) {
      return heading;
    }
    const units = heading.units.length > 0 ? heading.units : splitUnits(text).units;
    return { ...heading, text, units, isLoose: false, isMapped: true };
  };
}

function parseFieldName(text: string, owners: FieldOwner[]): ParsedHeading | undefined {
  if (text.length > MAX_HEADING_LENGTH) {
    return undefined;
  }
  const { words, units } = splitUnits(text);
  const match = PREAMBLE_NAMES.get(words.join(""));
  return match
    ? { text, units, ...match }
    : (parseParameterisedHeading(text) ?? parseSchemaHeading(text, units, owners));
}

export function parsePreambleName(text: string): ParsedHeading | undefined {
  const [, legNumber, rest] = /^leg ?([1-9]\d?)\b[ :,-]{0,3}(.*)$/i.exec(text) ?? [];
  if (legNumber === undefined) {
    return parseFieldName(text, ["flight", "leg"]);
  }
  const heading = parseFieldName(rest || "leg", ["leg"]);
  const field =
    heading && ["crew", "conditions"].includes(heading.field.name)
      ? { ...heading.field, owner: "leg" as const }
      : heading?.field;
  return heading && field && { ...heading, field, text, legIndex: Number(legNumber) - 1 };
}

/** Whether an unrecognised name refers to weight that would be missing from the loadsheet if it were ignored. */
export function isPassengerOrAdjustmentName(text: string): boolean {
  return /^(?:passengers?|pax|adults?|child|children|infants?|adjustments?|supernumerar\w+)\b/i.test(text);
}
