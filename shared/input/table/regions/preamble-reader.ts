// Reads the name-value pairs above the table of items.

import { findCell, type InputSheet, type SheetCell, type SheetRow } from "../cells/grid.ts";
import { parseNumberText } from "../cells/numbers.ts";
import { isNumericCell } from "../cells/numeric-cells.ts";
import { getTableField, isAirportField, isField, isNumericField, isWeightField } from "../names/fields.ts";
import { isPassengerOrAdjustmentName, type ParsedHeading, parsePreambleName } from "../names/headings.ts";
import { isFooterText, ULD_CODE_PREFIX } from "../names/keywords.ts";
import { findStatedWeightUnit, formatUnit, parseUnit } from "../names/units.ts";
import { locateCell, locateRow, type TableReporter } from "../reporter.ts";
import type { CellEntry } from "../values/entry.ts";

/** A cell that holds a flight or leg field. */
export interface FlightEntry extends CellEntry {
  /** Undefined for a flight field, and for a column, which applies to the only leg. */
  legIndex?: number;
  /** Whether name and value share a cell, as in `Date: 25MAR26`, which may be only a title. */
  isFromTitle?: boolean;
}

type HeadingsByColumn = Map<number, ParsedHeading>;

const MAX_LEG_ROWS = 100;
const ISO_DATE_TIME = /^\d{4}-\d\d-\d\dT/;

function isAirportValue(name: ParsedHeading, cell: SheetCell): boolean {
  // REG, DEP and TOF are both airport codes and field names.
  return isAirportField(name.field) && /^[A-Z]{3}$/.test(cell.text) && cell.text !== "LEG";
}

/** Rejects `From: Warehouse`, `Departure: 09:15` or `Total: 6 ULDs`, whose names have another meaning. */
function isPlausibleValue(heading: ParsedHeading, value: string): boolean {
  const { field } = heading;
  if (field.name === "departure" || (/^dep/i.test(heading.text) && ISO_DATE_TIME.test(value))) {
    return ISO_DATE_TIME.test(value);
  }
  if (field.name === "total") {
    return parseUnit(parseNumberText(value)?.affix ?? "kg") !== undefined;
  }
  return !isAirportField(heading.field) || /^[a-z][a-z\d]{2,3}$/i.test(value);
}

/** `Departure` is an airport or a time, depending on `value`. */
function resolveDeparture(heading: ParsedHeading, value = ""): ParsedHeading {
  const isTime = heading.isLoose && isAirportField(heading.field) && ISO_DATE_TIME.test(value);
  return isTime ? { ...heading, field: getTableField("leg", "departure") } : heading;
}

/** Returns the names by column if `row` is a header with values below it, as in a table of legs. */
function parseHorizontalHeader(row: SheetRow): HeadingsByColumn | undefined {
  const names = row.cells.map((cell) => parsePreambleName(cell.text));
  const [first, second] = names;
  const namesByColumn = row.cells.flatMap((cell, index) =>
    names[index] ? [[cell.column, names[index]] as const] : [],
  );
  if (!first || !second || first.legIndex !== undefined || isAirportValue(first, row.cells[1])) {
    return undefined;
  }
  return namesByColumn.length > row.cells.length / 2 ? new Map(namesByColumn) : undefined;
}

export class PreambleReader {
  readonly entries: FlightEntry[] = [];
  private readonly unreadCells: SheetCell[] = [];
  /** Values without a name. */
  private readonly extraCells: SheetCell[] = [];
  private readonly sheet: InputSheet;
  /** Maps a name's column to the column of the first leg's values, so that a blank does not shift the other legs. */
  private readonly valueColumns = new Map<number, number>();

  private legIndex = 0;
  private legFieldKeys = new Set<string>();

  constructor(sheet: InputSheet) {
    this.sheet = sheet;
  }

  read(rows: SheetRow[], reporter: TableReporter): FlightEntry[] {
    for (let index = 0; index < rows.length; index++) {
      const names = parseHorizontalHeader(rows[index]);
      if (names) {
        const rowsBelow = rows.slice(index + 1, index + 1 + MAX_LEG_ROWS);
        index += this.readHorizontalTable(rows[index], names, rowsBelow);
      } else {
        this.readPairs(rows[index]);
      }
    }
    this.reportUnread(rows, reporter);
    return this.entries;
  }

  /** An unquoted `45,000` leaves an extra number in its row, or a number with a leading zero. */
  private findSplitNumbers(): SheetCell[] {
    const legWeights = this.entries.filter(
      ({ heading }) => heading.field.owner === "leg" && isWeightField(heading.field),
    );
    return [
      ...this.extraCells.filter(({ text }) => /^\d+(?:\.\d+)?$/.test(text)),
      ...legWeights.map(({ cell }) => cell).filter(({ text }) => /^0\d\d$/.test(text)),
    ];
  }

  private reportUnread(rows: SheetRow[], reporter: TableReporter): void {
    const { sheet } = this;
    const cellsByRow = new Map(rows.map(({ number, cells }) => [number, cells]));
    for (const cell of sheet.delimiter === "," ? this.findSplitNumbers() : []) {
      reporter.add("cell.splitByComma", {}, locateCell(sheet, cell));
    }
    // Above a flat table, unrecognised text is treated as a title.
    const hasNameValuePairs = this.entries.some((entry) => !entry.isFromTitle);
    const hasFuel = this.entries.some(({ heading }) => heading.field.name === "fuel");
    for (const cell of [...this.unreadCells, ...this.extraCells]) {
      if (ULD_CODE_PREFIX.test(cell.text)) {
        reporter.add("row.uldAboveHeader", { uld: cell.text }, locateRow(sheet, cell.row));
      } else if (isPassengerOrAdjustmentName(cell.text)) {
        reporter.add("table.passengerNameInvalid", { name: cell.text }, locateCell(sheet, cell, cell.text));
      } else if (hasNameValuePairs) {
        // An unrecognised name with a value may be a weight or a limit that would be lost.
        const rowCells = cellsByRow.get(cell.row) ?? [];
        const hasValue = rowCells.length > 1 || /[:=]\s*\S/.test(cell.text);
        const isIgnorable =
          !hasFuel || isFooterText(cell.text.replace(/:$/, "")) || parsePreambleName(cell.text)?.isLoose;
        const hasNumber = rowCells.some((other) => other.column >= cell.column && isNumericCell(other));
        const code = hasNumber || (hasValue && !isIgnorable) ? "table.valueNotRead" : "table.textNotRead";
        reporter.add(code, { text: cell.text }, locateCell(sheet, cell));
        reporter.unknownNames.add(cell.text);
      }
    }
  }

  private startLeg(legIndex: number): void {
    this.legIndex = legIndex;
    this.legFieldKeys = new Set();
  }

  /** A field that the current leg already has starts the next leg. */
  private resolveLegIndex({ field, legIndex }: ParsedHeading): number {
    const key = field.path.join(".");
    if (legIndex === undefined && this.legFieldKeys.has(key)) {
      this.startLeg(this.legIndex + 1);
    }
    this.legFieldKeys.add(key);
    return legIndex ?? this.legIndex;
  }

  private addEntry(name: ParsedHeading, cell: SheetCell, index: number, isFromTitle?: boolean): void {
    const heading = resolveDeparture(name, cell.text);
    const legIndex = heading.field.owner === "leg" ? index : undefined;
    if (!isField(heading.field, "leg", "leg")) {
      this.entries.push({ sheet: this.sheet, heading, cell, legIndex, isFromTitle });
    }
  }

  /** Returns the number of rows consumed from `rowsBelow`. */
  private readHorizontalTable(header: SheetRow, names: HeadingsByColumn, rowsBelow: SheetRow[]): number {
    this.unreadCells.push(...header.cells.filter(({ column }) => !names.has(column)));
    const isValueRow = ({ cells }: SheetRow): boolean => {
      const name = parsePreambleName(cells[0].text);
      const heading = names.get(cells[0].column);
      const startsWithName =
        name && name.legIndex === undefined && !(heading && isAirportValue(heading, cells[0]));
      return cells.length > 1 && !startsWithName;
    };
    const hasLegs = [...names.values()].some(({ field }) => field.owner === "leg");
    const endIndex = rowsBelow.findIndex((row, index) => !isValueRow(row) || (index > 0 && !hasLegs));
    const rows = endIndex < 0 ? rowsBelow : rowsBelow.slice(0, endIndex);
    for (const [legIndex, row] of rows.entries()) {
      this.extraCells.push(...row.cells.filter(({ column }) => !findCell(header, column)));
      for (const [column, heading] of names) {
        const cell = findCell(row, column);
        if (cell && heading.isLoose && !isPlausibleValue(heading, cell.text)) {
          this.unreadCells.push(cell);
        } else if (cell) {
          this.addEntry(heading, cell, legIndex);
        }
      }
    }
    return rows.length;
  }

  private readTitle(cell: SheetCell): void {
    const [, name, value] = /^([^:：=]{1,60})[:：=]\s*(\S[\s\S]*)$/.exec(cell.text) ?? [];
    const heading = name === undefined ? undefined : parsePreambleName(name.trim());
    const unit = findStatedWeightUnit(cell.text);
    const units = parsePreambleName("units");
    if (heading && isPlausibleValue(heading, value)) {
      this.addEntry(heading, { ...cell, text: value }, this.resolveLegIndex(heading), true);
    } else if (unit && units) {
      this.addEntry(units, { ...cell, text: formatUnit(unit) }, 0, true);
    } else if (ULD_CODE_PREFIX.test(cell.text) || (value && isPassengerOrAdjustmentName(name))) {
      this.unreadCells.push(cell);
    }
  }

  /** Reads the values to the right of `name`. For a leg field, each additional value belongs to the next leg. */
  private readValues(heading: ParsedHeading, name: SheetCell, values: SheetCell[]): void {
    if (isField(heading.field, "leg", "leg")) {
      const legIndex = heading.legIndex ?? Number(values[0]?.text) - 1;
      if (Number.isInteger(legIndex) && legIndex >= 0 && legIndex < MAX_LEG_ROWS) {
        this.startLeg(legIndex);
      }
      this.unreadCells.push(...values.filter(({ text }) => !/^(?:leg )?\d+$/i.test(text)));
      return;
    }
    // `take-off fuel | 21500 | kg`
    const mayHaveUnit = values.length > 1 && isNumericField(heading.field);
    const unit = mayHaveUnit ? parseUnit(values[values.length - 1].text) : undefined;
    const headingWithUnit = unit ? { ...heading, units: [...heading.units, unit] } : heading;
    const valueCells = unit ? values.slice(0, -1) : values;
    if (heading.field.owner !== "leg" && heading.field.kind !== "units") {
      this.extraCells.push(...valueCells.splice(1));
    }
    const legIndex = heading.field.owner === "leg" ? this.resolveLegIndex(heading) : 0;
    const firstColumn = this.valueColumns.get(name.column) ?? valueCells[0]?.column;
    for (const cell of valueCells) {
      this.valueColumns.set(name.column, Math.min(firstColumn, cell.column));
      this.addEntry(headingWithUnit, cell, legIndex + Math.max(0, cell.column - firstColumn));
    }
  }

  private readPairs({ cells }: SheetRow): void {
    for (let index = 0; index < cells.length; ) {
      const name = cells[index++];
      const heading = parsePreambleName(name.text);
      if (!heading) {
        const isTitle =
          cells.length === 1 || /[:：=]\s*\S/.test(name.text) || findStatedWeightUnit(name.text);
        if (isTitle) {
          this.readTitle(name);
        } else if (this.unreadCells.at(-1)?.row !== name.row || ULD_CODE_PREFIX.test(name.text)) {
          this.unreadCells.push(name);
        }
        continue;
      }
      const values: SheetCell[] = [];
      const isValue = (cell: SheetCell): boolean => {
        const other = parsePreambleName(cell.text);
        const isLegNumber = other?.legIndex !== undefined && isField(heading.field, "leg", "leg");
        return !other || isAirportValue(heading, cell) || isLegNumber;
      };
      while (index < cells.length && isValue(cells[index])) {
        values.push(cells[index++]);
      }
      const resolved = resolveDeparture(heading, values[0]?.text);
      if (heading.isLoose && values.length > 0 && !isPlausibleValue(resolved, values[0].text)) {
        this.unreadCells.push(name);
      } else {
        this.readValues(resolved, name, values);
      }
    }
  }
}
