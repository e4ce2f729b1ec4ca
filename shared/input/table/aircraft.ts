// Reads an aircraft workbook. Blank rows separate blocks: either name-value pairs, or a table titled with the name of a
// list field. Names are the schema's field names, so a workbook can hold every field of the schema.

import * as z from "zod";
import { aircraftFileSchema } from "../../domain/aircraft-file.ts";
import { formatPath, type Path, type Reference } from "../../domain/diagnostics/location.ts";
import { isRecord } from "../../domain/shape/read.ts";
import { listSchemaAlternatives, type ValueSchema } from "../schemas.ts";
import { type RawInput, type RawRecord, toAlphanumeric } from "../types.ts";
import { findCell, type InputSheet, type SheetCell, type SheetRow } from "./cells/grid.ts";
import { detectDecimalSeparators } from "./cells/numbers.ts";
import { createField } from "./names/fields.ts";
import {
  findSchemaLeaf,
  findSchemaMatches,
  type SchemaLeaf,
  setAtPath,
  splitPathWords,
} from "./names/schema-fields.ts";
import { parseUnit } from "./names/units.ts";
import { locateCell, locateRow, TableReporter } from "./reporter.ts";
import { CellParser } from "./values/cell-parser.ts";

interface AircraftFieldCell {
  sheet: InputSheet;
  name: SheetCell;
  cell: SheetCell;
  leaf: SchemaLeaf;
  /** Relative to the root of the aircraft file. */
  path: Path;
}

/** An array of objects, or a record of objects (`isKeyed`) such as the registrations. */
interface CollectionField {
  path: Path;
  entrySchemas: ValueSchema[];
  isKeyed: boolean;
}

const UNIT_SUFFIX = /\(([^()]*)\)\s*$/;

export function isAircraftWorkbook(sheets: InputSheet[]): boolean {
  const names = new Set(
    sheets.flatMap(({ rows }) => rows.map(({ cells }) => toAlphanumeric(cells[0].text.slice(0, 20)))),
  );
  return names.has("UNITSLENGTH") && !names.has("FLIGHT") && (names.has("VERSION") || names.has("TANKS"));
}

/** Splits at blank rows. A cell that begins with `#` starts a comment that extends to the end of its row. */
function splitBlocks({ rows }: InputSheet): SheetRow[][] {
  const blocks: SheetRow[][] = [];
  for (const [index, row] of rows.entries()) {
    const commentIndex = row.cells.findIndex(({ text }) => /^#(?:\s|$)/.test(text));
    const cells = commentIndex < 0 ? row.cells : row.cells.slice(0, commentIndex);
    if (rows[index - 1]?.number !== row.number - 1) {
      blocks.push([]);
    }
    blocks[blocks.length - 1].push(...(cells.length > 0 ? [{ ...row, cells }] : []));
  }
  return blocks.filter((block) => block.length > 0);
}

function parseFieldName({ text }: SheetCell): string[] {
  return splitPathWords(text.slice(0, 200).replace(UNIT_SUFFIX, ""));
}

function findCollection(title: SheetCell): CollectionField | undefined {
  for (const { path, schemas } of findSchemaMatches(aircraftFileSchema, parseFieldName(title))) {
    for (const schema of schemas) {
      const isKeyed = schema instanceof z.ZodRecord;
      const element = schema instanceof z.ZodArray ? schema.element : undefined;
      const options = listSchemaAlternatives(isKeyed ? schema.valueType : element);
      const entrySchemas = options.filter((option) => option instanceof z.ZodObject);
      if (entrySchemas.length > 0) {
        return { path, entrySchemas, isKeyed };
      }
    }
  }
  return undefined;
}

class AircraftReader {
  readonly reporter = new TableReporter();
  private readonly fieldCells: AircraftFieldCell[] = [];
  /** One path per table row, since a row with only a key still defines an entry. */
  private readonly entryPaths: Path[] = [];
  /** Keyed by formatted path. A list may continue in a second table. */
  private readonly entryCounts = new Map<string, number>();

  readBlock(sheet: InputSheet, rows: SheetRow[]): void {
    const [title, header, ...body] = rows;
    const collection = title.cells.length === 1 ? findCollection(title.cells[0]) : undefined;
    for (const row of rows.filter(({ isHidden }) => isHidden)) {
      this.reporter.add("row.hidden", {}, locateRow(sheet, row.number));
    }
    if (!collection) {
      for (const row of rows) {
        this.readPair(sheet, row);
      }
    } else if (header) {
      this.reporter.recordLocation(collection.path, locateRow(sheet, title.number));
      this.readTable(sheet, collection, header, body);
    }
  }

  private findLeaf(
    sheet: InputSheet,
    name: SheetCell,
    schemas: ValueSchema[],
    parent: string,
  ): SchemaLeaf | undefined {
    const leaf = schemas.map((schema) => findSchemaLeaf(schema, parseFieldName(name))).find(Boolean);
    if (!leaf) {
      this.reporter.add("aircraftSheet.fieldUnknown", { name: name.text, parent }, locateCell(sheet, name));
    }
    return leaf;
  }

  private readPair(sheet: InputSheet, { cells: [name, cell, extraCell] }: SheetRow): void {
    const leaf = this.findLeaf(sheet, name, [aircraftFileSchema], "the aircraft");
    if (leaf && extraCell) {
      this.reporter.add("aircraftSheet.tooManyValues", { name: name.text }, locateCell(sheet, extraCell));
    } else if (leaf && cell) {
      this.fieldCells.push({ sheet, name, cell, leaf, path: leaf.path });
    }
  }

  private readTable(sheet: InputSheet, field: CollectionField, header: SheetRow, body: SheetRow[]): void {
    const { path, entrySchemas, isKeyed } = field;
    const keyColumn = isKeyed ? header.cells[0].column : undefined;
    const leaves = new Map<number, SchemaLeaf | undefined>();
    for (const name of header.cells.filter(({ column }) => column !== keyColumn)) {
      leaves.set(name.column, this.findLeaf(sheet, name, entrySchemas, formatPath(path)));
    }
    const firstIndex = this.entryCounts.get(formatPath(path)) ?? 0;
    this.entryCounts.set(formatPath(path), firstIndex + body.length);
    for (const [index, row] of body.entries()) {
      const entryPath = [...path, isKeyed ? (findCell(row, keyColumn)?.text ?? "") : firstIndex + index];
      this.entryPaths.push(entryPath);
      this.reporter.recordLocation(entryPath, locateRow(sheet, row.number));
      for (const cell of row.cells.filter(({ column }) => column !== keyColumn)) {
        const [name, leaf] = [findCell(header, cell.column), leaves.get(cell.column)];
        if (!name) {
          this.reporter.add("aircraftSheet.headingMissing", {}, locateCell(sheet, cell));
        } else if (leaf) {
          this.fieldCells.push({ sheet, name, cell, leaf, path: [...entryPath, ...leaf.path] });
        }
      }
    }
  }

  /** All values are in the aircraft's `units`, so a unit in a name or a number format must match them. */
  private checkUnits({ sheet, name, cell }: AircraftFieldCell, units: unknown): void {
    const aircraftUnits = isRecord(units) ? Object.values(units) : [];
    for (const text of [UNIT_SUFFIX.exec(name.text)?.[1] ?? "", cell.suffix ?? ""]) {
      const unit = parseUnit(text);
      const isUnknownUnit = text !== "" && text !== cell.suffix && !/^% ?(?:MAC)?$/i.test(text);
      if (unit ? unit.factor || !aircraftUnits.includes(unit.unit) : isUnknownUnit) {
        const reference = locateCell(sheet, text === cell.suffix ? cell : name);
        this.reporter.add("aircraftSheet.unitMismatch", { unit: text }, reference);
      }
    }
  }

  buildData(): RawRecord {
    const { reporter, fieldCells } = this;
    const textNumbers = fieldCells.filter(
      ({ leaf, cell }) => leaf.kind === "number" && cell.number === undefined,
    );
    const separators = detectDecimalSeparators(textNumbers.map(({ cell }) => cell.text));
    const parser = new CellParser([], separators, reporter);
    const data: RawRecord = {};
    for (const entryPath of this.entryPaths.toSorted((a, b) => a.length - b.length)) {
      setAtPath(data, entryPath, Object.create(null));
    }
    const references = new Map<string, Reference>();
    for (const { sheet, name, cell, leaf, path } of fieldCells) {
      const [key, reference] = [JSON.stringify(path), locateCell(sheet, cell, name.text)];
      if (cell.isScaled) {
        reporter.add("cell.scaledByFormat", { text: cell.text }, reference);
      } else if (references.has(key)) {
        reporter.add("aircraftSheet.fieldRepeated", {}, { ...reference, related: references.get(key) });
      }
      references.set(key, reference);
      reporter.recordLocation(path, reference);
      const field = createField("flight", leaf.path, { ...leaf, dimension: undefined, names: [name.text] });
      const heading = { text: name.text, field, units: [], isLoose: false };
      const unitlessCell = parseUnit(cell.suffix ?? "") ? { ...cell, suffix: undefined } : cell;
      setAtPath(data, path, parser.parse({ sheet, cell: unitlessCell, heading }, path));
    }
    for (const fieldCell of fieldCells) {
      this.checkUnits(fieldCell, data.units);
    }
    return data;
  }
}

export function readAircraftSheets(sheets: InputSheet[]): RawInput {
  const reader = new AircraftReader();
  for (const sheet of sheets.filter(({ name }) => !name?.startsWith("#"))) {
    if (sheet.isHidden) {
      reader.reporter.add("aircraftSheet.hidden", {}, { location: { sheet: sheet.name } });
    }
    for (const block of splitBlocks(sheet)) {
      reader.readBlock(sheet, block);
    }
  }
  const { reporter } = reader;
  return {
    kind: "aircraft",
    data: reader.buildData(),
    locate: (diagnostic) => reporter.locate(diagnostic),
    diagnostics: reporter.listDiagnostics(),
  };
}
