// One line of load: `-A2/PAG10001XX/BBB/2500/C.RFL` in a CPM, and the same without its position in a UWS.

import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { CREW_BAGS } from "../../domain/flight.ts";
import { ULD_CODE } from "../../domain/resolve/item-type.ts";
import type { WeightUnit } from "../../domain/units.ts";
import { isHandlingCode } from "../special-load.ts";

export type MessageName = "CPM" | "UWS";

/** One weight of a load line, with its attributes. A line may have several. */
export interface LoadShare {
  weight?: number;
  destination?: string;
  category?: string;
  pieces?: number;
}

export interface LoadLine {
  line: number;
  /** Empty in a UWS. */
  position: string;
  /** The ULD's id, or only its type. Absent on a bulk line. */
  id?: string;
  /** Empty for an empty position. */
  shares: LoadShare[];
  codes: string[];
  /** The value that follows each code after a slash, such as the transport index in `.RRY/1PT5`. */
  codeValues: Record<string, number>;
  /** Fields after a dot that are not handling codes. */
  unknownCodes: string[];
  unit?: WeightUnit;
  /** A UWS may mark a weight as provisional. */
  isProvisional?: boolean;
  error?: Diagnostic;
}

const LINE_FORMATS: Record<MessageName, string[]> = {
  CPM: ["-POSITION/ULD/DESTINATION/WEIGHT/CATEGORY", "-HOLD/DESTINATION/WEIGHT/CATEGORY"],
  UWS: ["-ULD/DESTINATION/WEIGHT/CATEGORY", "-DESTINATION/WEIGHT/CATEGORY"],
};

const WEIGHT = /^(\d{1,7})(KGS?|LBS?|[AP](?<=\d{3}.))?$/;
const AIRPORT = /^(?=\d*[A-Z])[A-Z0-9]{3,4}$/;
/** The digit is the count of free quarters. */
const CATEGORY = /^([A-Z]{1,2})\d?$/;
const CONTOUR = /^(?:Q[A-Z]|Q\d[A-Z]?|[A-Z]\d)$/;
const FREE_VOLUME = /^(?:VR?)?[0-4]$|^VR\d$/;
const PIECES = /^(\d{1,4})PCS?$|^PCS?(\d{1,4})$/;
const CODE_VALUE = /^(?:TI)?(\d+(?:PT\d+)?)(?:KGS?|LBS?)?$/;
const EMPTY = /^(?:(?:[A-Z]{3}\/)?NIL|N|EMPTY|NOFIT|VOID)$/;

/** Matches any id, if the rest of the line has exactly the fields of one ULD. */
const STANDARD_ULD_LINE =
  /^-[^/.]*\/[A-Z0-9-]+\/(?:(?=\d*[A-Z])[A-Z0-9]{3,4}\/\d+|\d+\/[A-Z]{3,4})\/[A-Z]{1,2}\d?(?:\.[A-Z0-9]+)*$/;
const NEXT_POSITION = /(?=-[A-Z0-9]{1,5}[/.])(?<=[/.][A-Z]{1,3}\d?)/;

/** Positions side by side may share a line: `-11L/N-11R/N`. */
export function splitPositions(text: string): string[] {
  return STANDARD_ULD_LINE.test(text) ? [text] : text.split(NEXT_POSITION);
}

/** A field retains its leading dot, which marks it as a code. */
function splitFields(text: string): string[] {
  return text
    .replace(/(\.[A-Z]{3}\/\d+)\.(?=\d)/g, "$1PT")
    .split(/\/|(?=\.)/)
    .filter((field, index) => index === 0 || (field !== "" && field !== "."));
}

/** Reads the fields after the ULD's id. Weight and destination come in either order. */
class FieldReader {
  private readonly load: LoadLine;
  private readonly name: MessageName;
  private share: LoadShare = {};
  /** Set if the previous field was a handling code. */
  private code?: string;

  constructor(load: LoadLine, name: MessageName) {
    this.load = load;
    this.name = name;
    load.shares.push(this.share);
  }

  /** Returns false if `field` is not recognised. */
  readField(field: string, nextFields: string[]): boolean {
    const { load, share, code } = this;
    const [next = ""] = nextFields;
    const isShareComplete = share.weight !== undefined && share.destination !== undefined;
    // A number starts another share only if a category or an airport follows it.
    const isShareStart = (offset: number): boolean =>
      WEIGHT.test([field, ...nextFields][offset] ?? "") &&
      (CATEGORY.test(nextFields[offset] ?? "") ||
        (offset === 0 && AIRPORT.test(next) && !isHandlingCode(next)));
    this.code = undefined;
    if (field.startsWith(".") || (isShareComplete && isHandlingCode(field) && !isShareStart(1))) {
      this.readCode(field.replace(".", ""));
    } else if (code && CODE_VALUE.test(field) && !isShareStart(0)) {
      load.codeValues[code] = Number(CODE_VALUE.exec(field)?.[1].replace("PT", "."));
    } else if (PIECES.test(field)) {
      share.pieces = Number(field.replace(/\D/g, ""));
    } else if (isShareComplete && FREE_VOLUME.test(field) && !isShareStart(0)) {
      return true;
    } else if (this.name === "UWS" && share.weight !== undefined && /^[AP]$/.test(field)) {
      load.isProvisional ||= field === "P";
    } else {
      return this.readShare(field, next);
    }
    return true;
  }

  private readCode(code: string): void {
    if (/^[A-Z]{3}$/.test(code) && code !== "NIL") {
      this.load.codes.push(code);
      this.code = code;
      // Catering has its code in the category's position.
      this.share.category ??= code === "CSU" ? "E" : undefined;
    } else if (!FREE_VOLUME.test(code) && code !== "NIL") {
      this.load.unknownCodes.push(code);
    }
  }

  private readShare(field: string, next: string): boolean {
    const { share, load } = this;
    const [, weight, suffix] = WEIGHT.exec(field) ?? [];
    const [, category] = CATEGORY.exec(field) ?? [];
    if (weight) {
      this.setShareField("weight", Number(weight));
      load.unit = suffix?.length > 1 ? (suffix.startsWith("K") ? "kg" : "lb") : load.unit;
      load.isProvisional ||= suffix === "P";
    } else if (CONTOUR.test(field) && (/^Q\d/.test(field) || share.category || CATEGORY.test(next))) {
      return true;
    } else if (category && (share.weight !== undefined || field.length < 3)) {
      // Of several categories the first is used, except crew bags, whose weight would be excluded from the traffic
      // load.
      share.category = share.category && share.category !== CREW_BAGS ? share.category : category;
    } else if (AIRPORT.test(field)) {
      this.setShareField("destination", field);
    } else {
      return false;
    }
    return true;
  }

  private setShareField<Field extends "weight" | "destination">(field: Field, value: LoadShare[Field]): void {
    if (this.share[field] !== undefined) {
      this.share = {};
      this.load.shares.push(this.share);
    }
    this.share[field] = value;
  }
}

/** A share without a destination inherits the previous share's. Returns an error if a field is still missing. */
function completeShares(shares: LoadShare[], lineFormats: string[]): Diagnostic | undefined {
  for (const [index, share] of shares.entries()) {
    share.destination ??= shares[index - 1]?.destination;
    if (share.weight === undefined || share.destination === undefined) {
      const field = share.weight === undefined ? "weight" : "destination";
      return createDiagnostic("message.fieldMissing", { field, lineFormats });
    }
    if (shares.length > 1 && !share.category) {
      return createDiagnostic("message.categoryMissing", { weight: share.weight, lineFormats });
    }
  }
  return undefined;
}

/** A type, as in `AKE/ORD/640`, is distinguished from a destination by the airport that follows it. */
function hasUldId([first = "", second = "", third = ""]: string[], text: string): boolean {
  const isType =
    AIRPORT.test(first) && !WEIGHT.test(first) && /^[A-Z]{3}$/.test(second) && WEIGHT.test(third);
  return ULD_CODE.test(first) || isType || STANDARD_ULD_LINE.test(text);
}

/** `normalisedText` is in upper case, without spaces. */
export function parseLoadLine(normalisedText: string, line: number, name: MessageName): LoadLine {
  const body = normalisedText.replace(/^[-.]/, "");
  const text = name === "CPM" ? `-${body}` : `-/${body.replace(/^(?:BULK|BLK)\//, "")}`;
  const [position, ...rest] = splitFields(text.slice(1));
  const load: LoadLine = { line, position, shares: [], codes: [], codeValues: {}, unknownCodes: [] };
  const fields = rest.slice(/^(?:BULK|BLK)$/.test(rest[0]) ? 1 : 0);
  const contentFields = fields.filter((field) => !/^\.VR\d$/.test(field));
  if (EMPTY.test(contentFields.join("/").replace(/\./g, ""))) {
    return load;
  }
  const fraction = /(?<!\.[A-Z]{3})\/(\d+[.,]\d+)/.exec(text);
  if (fraction) {
    return { ...load, error: createDiagnostic("message.fractionalWeight", { text: fraction[1] }) };
  }
  load.id = hasUldId(fields, text) ? fields.shift() : undefined;
  const reader = new FieldReader(load, name);
  const invalidField = fields.find(
    (field, index) => !reader.readField(field, fields.slice(index + 1, index + 3)),
  );
  const lineFormats = LINE_FORMATS[name];
  const error = invalidField
    ? createDiagnostic("message.invalidField", { text: invalidField, lineFormats })
    : completeShares(load.shares, lineFormats);
  return error ? { ...load, error } : load;
}
