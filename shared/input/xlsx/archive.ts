// A workbook is a zip archive of XML parts.

import { posix } from "node:path";
import AdmZip from "adm-zip";
import { decode, Parser } from "saxen";
import { createInputError, type InputError } from "../../domain/errors.ts";
import { decodeText } from "../decode.ts";
import { MAX_NESTING, MAX_UNPACKED_BYTES, MAX_WORKBOOK_PARTS } from "../limits.ts";
import { createLimitError } from "../table/cells/limits.ts";

/** A `name` that starts with a colon matches under any namespace prefix. */
export type AttributeGetter = (name: string) => string | undefined;

export type PartRelations = Map<string, { type: string; path: string }>;

/** Element names have no namespace prefix. */
export interface XmlVisitor {
  open?(name: string, getAttribute: AttributeGetter, parent: string | undefined): void;
  text?(text: string, element: string | undefined): void;
  close?(name: string): void;
}

/** Formatted blank cells can be most of a sheet. One is retained if the next cell has no explicit address. */
const BLANK_CELL = /<c r="[^<>]{1,60}\/>(?=<c r="|<\/row>)/g;

export function isXmlTrue(value = ""): boolean {
  return ["1", "true"].includes(value);
}

export function createCorruptWorkbookError(): InputError {
  return createInputError("workbook.corrupt");
}

function visitXml(xml: string, visitor: XmlVisitor): void {
  const openElements: string[] = [];
  const parser = new Parser();
  const throwCorrupt = (): never => {
    throw createCorruptWorkbookError();
  };
  parser.on("openTag", (tag, attributes) => {
    const getAttribute: AttributeGetter = (name) => {
      const values = attributes();
      const key = name.startsWith(":") ? Object.keys(values).find((other) => other.endsWith(name)) : name;
      const value = values[key ?? ""];
      return value && decode(value);
    };
    const name = tag.slice(tag.indexOf(":") + 1);
    visitor.open?.(name, getAttribute, openElements.at(-1));
    if (openElements.push(name) > MAX_NESTING) {
      throwCorrupt();
    }
  });
  parser.on("closeTag", () => {
    const name = openElements.pop() ?? throwCorrupt();
    visitor.close?.(name);
  });
  parser.on("text", (text) => visitor.text?.(decode(text), openElements.at(-1)));
  parser.on("cdata", (text) => visitor.text?.(text, openElements.at(-1)));
  parser.on("error", throwCorrupt);
  parser.parse(xml);
  if (openElements.length > 0) {
    throwCorrupt();
  }
}

/** Converts the zip library's generic errors to a `workbook.corrupt` error. */
function runZipOperation<Result>(operation: () => Result): Result {
  try {
    return operation();
  } catch {
    throw createCorruptWorkbookError();
  }
}

export class WorkbookArchive {
  private readonly parts: Map<string, AdmZip.IZipEntry>;
  private unpackedBytes = 0;

  constructor(bytes: Uint8Array) {
    const archive = runZipOperation(() => new AdmZip(Buffer.from(bytes)));
    if (archive.getEntryCount() > MAX_WORKBOOK_PARTS) {
      throw createLimitError("workbook.tooManyParts");
    }
    const entries = runZipOperation(() => archive.getEntries());
    this.parts = new Map(entries.map((entry) => [entry.entryName.replace(/\\/g, "/").toLowerCase(), entry]));
  }

  hasPart(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  /** The zip library verifies the part's CRC, and stops unpacking at its declared size. */
  visitPart(path: string, visitor: XmlVisitor): void {
    const part = this.parts.get(path.toLowerCase());
    if (!part) {
      throw createCorruptWorkbookError();
    }
    this.unpackedBytes += Math.max(part.header.size, part.header.compressedSize);
    if (this.unpackedBytes > MAX_UNPACKED_BYTES) {
      throw createLimitError("workbook.tooLarge");
    }
    visitXml(decodeText(runZipOperation(() => part.getData())).replace(BLANK_CELL, ""), visitor);
  }

  /** Returns the relationships of the part at `path`, by id. The path "" is the package root. */
  readRelations(path: string): PartRelations {
    const relationsPath = posix.join(posix.dirname(path), "_rels", `${posix.basename(path)}.rels`);
    const relations: PartRelations = new Map();
    if (this.hasPart(relationsPath)) {
      this.visitPart(relationsPath, {
        open(name, getAttribute) {
          if (name === "Relationship" && relations.size < MAX_WORKBOOK_PARTS) {
            relations.set(getAttribute("Id") ?? "", {
              type: posix.basename(getAttribute("Type") ?? ""),
              path: posix.resolve("/", posix.dirname(path), getAttribute("Target") ?? "").slice(1),
            });
          }
        },
      });
    }
    return relations;
  }
}
