// Parses a CPM (AHM 587 layout) or a UWS (AHM 581), including any teletype envelope.

import type { DiagnosticCode } from "../../domain/diagnostics/catalogue/index.ts";
import type { Diagnostic, DiagnosticParameters } from "../../domain/diagnostics/diagnostic.ts";
import type { InputError } from "../../domain/errors.ts";
import { createInputError } from "../../domain/errors.ts";
import { INPUT_LIMITS } from "../../domain/input-limits.ts";
import type { WeightUnit } from "../../domain/units.ts";
import { MAX_CELL_LENGTH, MAX_ROWS } from "../limits.ts";
import { isHandlingCode } from "../special-load.ts";
import { createSizeError } from "../types.ts";
import { type FlightLine, parseFlightLine } from "./flight-line.ts";
import { type LoadLine, type MessageName, parseLoadLine, splitPositions } from "./load-line.ts";

export interface MessageLine {
  number: number;
  text: string;
}

export interface LoadMessage {
  name: MessageName;
  flightLine?: FlightLine;
  /** From the flight line, or from a separate line. */
  total?: { weight: number; line: number };
  load: LoadLine[];
  /** Lines that look like load, but are before the message or in its free text. */
  strayLoad: (LoadLine & { section: string })[];
  /** The supplementary information, without `SI`. */
  remarks: MessageLine[];
  /** The weight units mentioned on any line. The format has no field for the unit. */
  units: { line: number; unit: WeightUnit }[];
  diagnostics: Diagnostic[];
}

/** Every template of the message reader can print `{messageType}` and `{line}`. */
export function addDiagnostic<Code extends DiagnosticCode>(
  message: LoadMessage,
  line: number | undefined,
  code: Code,
  parameters: Omit<DiagnosticParameters<Code>, "messageType" | "line">,
  itemIds?: string[],
): void {
  message.diagnostics.push({
    code,
    parameters: { ...parameters, messageType: message.name, line },
    location: { line },
    itemIds,
  });
}

const HEADING = /^(?:COR )?(?:CPM|UWS)\b ?(?:(?:COR|FINAL|PRELIM\w*)\b ?)?(?:\(?(PART ?[\d /OF]+)\)?$)?/;
const TOTAL =
  /^(?:SI )?[-.]? ?(?:GRAND )?(?:TOTAL|TTL)(?: (?:GROSS|GRS|WEIGHT|WG?T|LOAD))*[ :/=]+(?:[A-Z -]+ )?(\d+) ?(K|L)?[A-Z]*(?: [A-Z ()-]+)?=?$/;
const PART = /^(?:END )?(?:OF )?PART ?(\d{1,3})(?: ?(?:OF|\/) ?(\d{1,3}))?\b/;
const ORIGINATOR = /^\.[A-Z0-9]{7}\b/;
/** A ULD code or a number next to a slash, which never occurs in a section heading. */
const LOOKS_LIKE_LOAD = /[A-Z]{3}\d{4,5}[A-Z0-9]{2}|\d\d\/[A-Z]{1,3}\b|\/\d\d/;
/**
 * Matches `ALL WEIGHTS IN LBS`, `WT UNIT: KG` or a unit alone, but not the unit of one value, as in `DRY ICE 40 KG`.
 */
const UNIT_STATEMENT =
  /(?:\b(?:WEIGHTS?|WG?TS?|UNITS?|FIGURES|ALL)[ :=(]{1,3}(?:ARE )?|^(?:SI\W{1,3})?(?=(?:IN )?\w+\W?$))(?:IN )?(KGS?\b|KILO|LBS?\b|POUND)/;

function findUnitStatements(lines: MessageLine[]): LoadMessage["units"] {
  return lines.flatMap(({ number, text }) => {
    const word = UNIT_STATEMENT.exec(text)?.[1];
    return word ? [{ line: number, unit: word.startsWith("K") ? "kg" : "lb" }] : [];
  });
}

function splitLines(text: string): MessageLine[] {
  const lines = text.split("\n", MAX_ROWS + 2);
  if (lines.length > MAX_ROWS + 1) {
    throw createSizeError("lines", MAX_ROWS, "message");
  }
  return lines
    .map((line, index) => {
      if (line.length > MAX_CELL_LENGTH) {
        throw createLineTooLongError(index + 1);
      }
      const normalised = line.replace(/[\s\p{Cc}]+/gu, " ");
      return { number: index + 1, text: normalised.trim().toUpperCase() };
    })
    .filter((line) => line.text !== "");
}

function isHeading({ text }: MessageLine): boolean {
  const rest = text.replace(HEADING, "");
  return rest !== text && (rest === "" || parseFlightLine(rest) !== undefined);
}

function checkParts(message: LoadMessage, markers: MessageLine[]): void {
  const parts = markers.map(({ text }) => PART.exec(text) ?? []);
  const numbers = new Set(parts.map(([, number]) => Number(number)));
  const isContinued = /\bCONT/.test(markers.at(-1)?.text ?? "");
  const count = parts.reduce(
    (max, [, number, total = number]) => Math.max(max, Number(number) + Number(isContinued), Number(total)),
    0,
  );
  const expectedNumbers = Array.from({ length: count }, (_, index) => index + 1);
  const missingPart = expectedNumbers.find((number) => !numbers.has(number));
  // The first part may be unnumbered if only the later parts have markers.
  const isUnmarkedFirst =
    missingPart === 1 && numbers.size === count - 1 && parts.every(([, , total]) => total === undefined);
  if (missingPart !== undefined && !isUnmarkedFirst) {
    addDiagnostic(message, undefined, "message.partMissing", { partNumber: missingPart });
  }
}

class MessageReader {
  readonly message: LoadMessage;
  /** Wrapped lines are joined. */
  readonly loadLines: MessageLine[] = [];
  readonly partMarkers: MessageLine[] = [];
  private section: "envelope" | "heading" | "load" | "remarks";

  constructor(name: MessageName, hasHeading: boolean) {
    this.message = { name, load: [], strayLoad: [], remarks: [], units: [], diagnostics: [] };
    this.section = hasHeading ? "envelope" : "heading";
  }

  readLine(line: MessageLine): void {
    if (isHeading(line)) {
      this.section = "heading";
      this.readLine({ ...line, text: line.text.replace(HEADING, "$1") });
      return;
    }
    const { text } = line;
    const flightLine = this.section === "heading" ? parseFlightLine(text) : undefined;
    // In the free text of a CPM, a total may be that of one destination or hold.
    const isTotal = this.section === "load" || (this.section === "remarks" && this.message.name === "UWS");
    if (PART.test(text)) {
      this.partMarkers.push(line);
    } else if (isTotal && TOTAL.test(text)) {
      this.readTotal(line);
    } else if (/^SI\b/.test(text) && this.section !== "envelope") {
      this.section = "remarks";
      this.readFreeText({ ...line, text: text.replace(/^SI[ :./]*/, "") });
    } else if (this.section === "envelope" || this.section === "remarks") {
      this.readFreeText(line);
    } else if (flightLine) {
      this.setFlightLine(flightLine, line);
    } else {
      this.readLoad(line);
    }
  }

  private readTotal({ number, text }: MessageLine): void {
    const [, weight, unit] = TOTAL.exec(text) ?? [];
    this.message.total = { weight: Number(weight), line: number };
    if (unit) {
      this.message.units.push({ line: number, unit: unit === "K" ? "kg" : "lb" });
    }
  }

  private readFreeText(line: MessageLine): void {
    const { message, section } = this;
    if (section === "remarks") {
      message.remarks.push(line);
    }
    const isMarked = line.text.startsWith("-");
    // Words before the first slash, as in `SI BBB B/80/1040`, make it a remark.
    if (
      LOOKS_LIKE_LOAD.test(line.text) &&
      (isMarked || /^\.?(?:BULK|BLK|\d\w{0,3}|\w+\d{4}\w+|\w{1,4}(?=\/\w+\d{4}))\//.test(line.text))
    ) {
      const load = parseLoadLine(line.text.replace(/ /g, ""), line.number, message.name);
      if (isMarked || !load.error) {
        const label = section === "remarks" ? "after SI" : `before ${message.name}`;
        message.strayLoad.push({ ...load, section: label });
      }
    }
  }

  private setFlightLine(flightLine: FlightLine, line: MessageLine): void {
    const { message } = this;
    const first = message.flightLine ?? flightLine;
    const { flight, day, station, total } = flightLine;
    if (flight !== first.flight || day !== first.day || station !== first.station) {
      addDiagnostic(message, line.number, "message.secondFlight", {});
    }
    message.flightLine = first;
    message.total ??= total === undefined ? undefined : { weight: total, line: line.number };
    this.section = "load";
  }

  private isLoadStart(text: string): boolean {
    return this.message.name === "CPM"
      ? /^-[A-Z0-9-]+[/.]|^-[A-Z0-9]{1,5}$|^BULK\//.test(text)
      : /^-[A-Z0-9-]+\/|^\.?(?:[A-Z0-9]{5,16}|BULK)\/|^\.?[A-Z]{3}\/\d/.test(text) && !isCodeWithValue(text);
  }

  private readLoad(line: MessageLine): void {
    const text = line.text
      .replace(/^(-\w+) (?=(?:N|NIL|EMPTY)$)/, "$1/")
      .replace(/ /g, "")
      .replace(/=$/, "");
    const last = this.loadLines.at(-1);
    if (this.message.name === "UWS" && /^[-.]?(?:BULK|ULDS?|NIL)(?:[/.]?NIL)?:?$/.test(text)) {
      this.loadLines.push({ ...line, text: "-NIL" });
    } else if (this.isLoadStart(text)) {
      this.loadLines.push({ ...line, text });
      this.section = "load";
    } else if (ORIGINATOR.test(line.text)) {
      this.section = "envelope";
    } else if (last && (/^[./]/.test(text) || /[./]$/.test(last.text))) {
      last.text += text;
      if (last.text.length > MAX_CELL_LENGTH) {
        throw createLineTooLongError(last.number);
      }
    } else if (LOOKS_LIKE_LOAD.test(line.text) || /^[\d/]+$|^-$/.test(text)) {
      addDiagnostic(this.message, line.number, "message.invalidLine", { text: line.text });
    }
  }
}

/** `.ICE/40` on its own line continues the previous line. It is not bulk for an airport. */
function isCodeWithValue(text: string): boolean {
  return /^\.[A-Z]{3}\/\w+$/.test(text) && isHandlingCode(text.slice(1, 4));
}

function createLineTooLongError(line: number): InputError {
  return createInputError("message.lineTooLong", { maxCount: MAX_CELL_LENGTH }, { location: { line } });
}

export function parseLoadMessage(name: MessageName, text: string): LoadMessage {
  const lines = splitLines(text);
  const reader = new MessageReader(name, lines.some(isHeading));
  for (const line of lines) {
    reader.readLine(line);
  }
  const { message, loadLines, partMarkers } = reader;
  message.units.push(...findUnitStatements(lines));
  let itemCount = 0;
  for (const { number, text } of loadLines) {
    for (const part of name === "CPM" ? splitPositions(text) : [text]) {
      const load = parseLoadLine(part, number, name);
      message.load.push(load);
      message.units.push(...(load.unit ? [{ line: number, unit: load.unit }] : []));
      itemCount += load.id ? 1 : load.shares.length;
    }
    if (message.load.length > MAX_ROWS) {
      throw createSizeError("positions", MAX_ROWS, "message");
    }
    // An item in pieces has a line for each of its holds.
    if (itemCount > 2 * INPUT_LIMITS.items) {
      throw createSizeError("items", INPUT_LIMITS.items, "message");
    }
  }
  checkParts(message, partMarkers);
  if (loadLines.length === 0) {
    addDiagnostic(message, undefined, "message.empty", {});
  }
  if (!text.endsWith("\n") && lines.at(-1)?.number === loadLines.at(-1)?.number && !message.total) {
    addDiagnostic(message, undefined, "message.possiblyTruncated", {});
  }
  return message;
}
