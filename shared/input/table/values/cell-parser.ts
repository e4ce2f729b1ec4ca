// Parses a cell according to its field's kind.

import type { Path } from "../../../domain/diagnostics/location.ts";
import { BULK } from "../../../domain/flight.ts";
import { MAX_CELL_LENGTH } from "../../limits.ts";
import { parseSpecialLoad } from "../../special-load.ts";
import { toAlphanumeric } from "../../types.ts";
import type { DecimalSeparator } from "../cells/numbers.ts";
import { isField } from "../names/fields.ts";
import {
  findAirportCode,
  hasBulkKeyword,
  parseCategory,
  parseYesOrNo,
  ULD_CODE_PREFIX,
} from "../names/keywords.ts";
import type { ParsedUnit } from "../names/units.ts";
import type { TableReporter } from "../reporter.ts";
import { type CellEntry, CellError, listPossibleDates, locateEntry, rejectCell } from "./entry.ts";
import { QuantityParser } from "./quantity-parser.ts";

const PRIORITIES = new Map(
  Object.entries({ high: 1, express: 1, normal: 2, standard: 2, general: 2, low: 3 }),
);
/** Placeholders for an item without handling codes. */
const NO_CODE_WORDS = ["NIL", "NONE", "NAN", "NA", "NO", "0"];

function parseDateCell(entry: CellEntry): string {
  const { cell } = entry;
  const [date, otherDate] = listPossibleDates(entry);
  if (otherDate) {
    rejectCell("cell.dateAmbiguous", { text: cell.text, dates: [date, otherDate] });
  }
  return date || rejectCell("cell.dateInvalid", { text: cell.text });
}

function parseIdCell({ cell, heading }: CellEntry, reporter: TableReporter): string {
  const { text } = cell;
  if (/[\n\t]/.test(text)) {
    rejectCell("cell.idInvalid", { text });
  }
  if (cell.isScientific || /^\d(?:[.,]\d+)?E\+\d+$/i.test(text)) {
    rejectCell("cell.convertedToExponent", { field: heading.field.names[0] });
  }
  if (isField(heading.field, "flight", "flight") && /^\d{2,}000(?:\.0)?$/.test(text)) {
    reporter.add("cell.flightMayBeConverted", { flight: text });
  }
  return ULD_CODE_PREFIX.test(text) ? text.replace(/[./]/g, "") : stripZeroFraction(text);
}

/** A program that treats an id as a number writes `1263.0`. */
function stripZeroFraction(text: string): string {
  return text.replace(/^(\d+)[.,]0+$/, "$1");
}

/** A UN number has four digits, but a numeric cell drops leading zeros. */
function parseUnNumber(text: string): string | undefined {
  const digits = stripZeroFraction(text);
  return digits === "0" ? undefined : /^\d{1,3}$/.test(digits) ? digits.padStart(4, "0") : digits;
}

function parseHandlingCodes(text: string): string[] | undefined {
  const { codes, isFullyParsed } = parseSpecialLoad(text);
  const words = splitUpperCase(text, /[\s,;/|.+-]+/).filter((word) => !NO_CODE_WORDS.includes(word));
  const result =
    isFullyParsed && !words.every((word) => /^[A-Z]{3}$/.test(word) && word !== "DRY") ? codes : words;
  return result.length > 0 ? result : undefined;
}

/** Matches `Fewest moves` to `fewestMoves`. Other text is returned unchanged, so that validation lists the choices. */
function parseKeyword(text: string, choices: string[] = []): string {
  return choices.find((choice) => toAlphanumeric(choice) === toAlphanumeric(text)) ?? text;
}

/** Parses `A1`, pieces per hold as `1:20 + 2:16`, or `any` (null) for a leg on which the item is not pinned. */
function parsePositionCell(text: string): string | Record<string, number> | null {
  if (!text.includes(":")) {
    return /^(?:any|\*)$/i.test(text.trim()) ? null : stripZeroFraction(text.trim());
  }
  const shares = text.split("+").map((share) => /^([^:]+):\s*(\d+)$/.exec(share.trim()));
  const pieces = new Map(shares.map((share) => [share?.[1].trim(), Number(share?.[2])]));
  if (pieces.has(undefined) || pieces.size < shares.length) {
    rejectCell("cell.positionInvalid", { text });
  }
  return Object.fromEntries(pieces);
}

/** Parses `L1, L2:2` as `{ L1: 1, L2: 2 }`. */
function parseCounts(text: string): Record<string, number> | undefined {
  const counts = new Map<string, number>();
  const entries = text.split(/[,;+]/).filter((part) => !NO_CODE_WORDS.includes(part.trim().toUpperCase()));
  for (const entry of entries) {
    const [name, count = "1"] = entry.split(":").map((part) => part.trim());
    counts.set(name, (counts.get(name) ?? 0) + Number(count));
  }
  return counts.size > 0 ? Object.fromEntries(counts) : undefined;
}

function parseCrew(text: string): { cockpit: number; cabin?: number } {
  const [, cockpit, cabin] = /^(\d+)(?: ?[/+] ?(\d+))?$/.exec(text) ?? [];
  if (cockpit === undefined) {
    rejectCell("cell.crewInvalid", { text });
  }
  return { cockpit: Number(cockpit), ...(cabin && { cabin: Number(cabin) }) };
}

function splitUpperCase(text: string, separators: RegExp): string[] {
  return text.toUpperCase().split(separators).filter(Boolean);
}

function parseCell(entry: CellEntry, { quantityParser, reporter }: CellParser): unknown {
  const { cell, heading } = entry;
  const { text } = cell;
  if (cell.error) {
    throw new CellError(cell.error);
  }
  if (cell.isStruckThrough) {
    rejectCell("cell.struckThrough");
  }
  if (text.length > MAX_CELL_LENGTH) {
    rejectCell("cell.tooLong", { maxLength: MAX_CELL_LENGTH });
  }
  if (cell.isDate && heading.field.kind !== "date") {
    rejectCell("cell.convertedToDate");
  }
  const parseQuantity = (part: string): number =>
    quantityParser.parse({ ...entry, cell: { ...cell, text: part } });
  switch (heading.field.kind) {
    case "number":
      return quantityParser.parse(entry);
    case "offset": {
      const [, magnitude = text, direction = ""] = /^([^-−]+?) ?(fwd|forward|aft)$/i.exec(text) ?? [];
      return (/^f/i.test(direction) ? -1 : 1) * parseQuantity(magnitude);
    }
    case "priority":
      return PRIORITIES.get(text.toLowerCase()) ?? parseQuantity(text.replace(/^P(?=\d)/i, ""));
    case "airport":
      return findAirportCode(text) ?? text;
    case "unNumber":
      return parseUnNumber(text);
    case "hazardClass":
      return text === "0" ? undefined : stripZeroFraction(text).replace(/^(\d),/, "$1.");
    case "date":
      return parseDateCell(entry);
    case "boolean":
      return parseYesOrNo(text) ?? rejectCell("cell.booleanInvalid", { text });
    case "id":
      return parseIdCell(entry, reporter);
    case "keyword":
      return parseKeyword(text.replace(/\W*(?:white|yellow)\W*/i, ""), heading.field.choices);
    case "type":
      return hasBulkKeyword(text) ? BULK : text;
    case "category":
      return parseCategory(text) ?? text;
    case "codes":
      return parseHandlingCodes(text);
    case "list":
      return text.split(/[,;]/).flatMap((entry) => entry.trim() || []);
    case "numbers":
      return text.split(/;|,\s/).map((part) => parseQuantity(part.trim()));
    case "counts":
      return parseCounts(text);
    case "ids":
      return text.split(/[\s,;/|]+/).filter(Boolean);
    case "route":
      return splitUpperCase(text, /[\s,;/>→–—-]+/);
    case "position": {
      const positions = text.split(/[,;/>|]/).map(parsePositionCell);
      return positions.length === 1 ? (positions[0] ?? undefined) : positions;
    }
    case "crew":
      return parseCrew(text);
    default:
      return text;
  }
}

export class CellParser {
  readonly quantityParser: QuantityParser;
  readonly reporter: TableReporter;

  constructor(declaredUnits: ParsedUnit[], separators: DecimalSeparator[], reporter: TableReporter) {
    this.quantityParser = new QuantityParser(declaredUnits, separators, reporter);
    this.reporter = reporter;
  }

  /** Returns undefined, and reports an error at `path`, if the cell is invalid. */
  parse(entry: CellEntry, path?: Path): unknown {
    try {
      return parseCell(entry, this);
    } catch (error) {
      if (!(error instanceof CellError)) {
        throw error;
      }
      this.reporter.addDiagnostic({ ...locateEntry(entry), path, ...error.diagnostic });
      return undefined;
    }
  }
}
