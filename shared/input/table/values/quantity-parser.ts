// Parses a cell as a number in the file's units. An ambiguous decimal separator or a missing unit is an error.

import { convertFuelVolume, convertLength, convertVolume, convertWeight } from "../../../domain/units.ts";
import { type DecimalSeparator, findUnambiguousValue, parseNumberText } from "../cells/numbers.ts";
import { isWeightField } from "../names/fields.ts";
import { formatUnit, type ParsedUnit, parseUnit, type UnitMeasure } from "../names/units.ts";
import { locateCell, type TableReporter } from "../reporter.ts";
import { formatStarterMapping } from "../starter-mapping.ts";
import { type CellEntry, rejectCell } from "./entry.ts";

const EXAMPLE_UNITS: Record<UnitMeasure, string[]> = {
  weight: ["kg", "lb"],
  length: ["cm", "in"],
  volume: ["m3", "ft3"],
  fuelVolume: ["l", "usgal"],
};

/** A number format may print any word next to a number, but these units change its meaning. */
const UNSUPPORTED_UNIT = /^(?:tons?|to|g|oz|st|cwt|%)$/i;

type UnitConverter = (value: number, from: string, to: string) => number;
const CONVERTERS = {
  weight: convertWeight,
  length: convertLength,
  volume: convertVolume,
  fuelVolume: convertFuelVolume,
} as Record<UnitMeasure, UnitConverter>;

export class QuantityParser {
  /** For each measure, the declared unit, or else the unit of the first value. */
  readonly units: Partial<Record<UnitMeasure, string>> = {};
  private readonly declaredUnits: ParsedUnit[];
  private readonly separators: DecimalSeparator[];
  private readonly reporter: TableReporter;

  /** `declaredUnits` apply to the whole file. `separators` are those detected in its numbers. */
  constructor(declaredUnits: ParsedUnit[], separators: DecimalSeparator[], reporter: TableReporter) {
    this.declaredUnits = declaredUnits;
    this.separators = separators;
    this.reporter = reporter;
    for (const { measure, unit } of declaredUnits) {
      this.units[measure] ??= unit;
    }
    if (separators.length > 1) {
      reporter.add("table.mixedDecimalSeparators");
    }
  }

  parse(entry: CellEntry): number {
    const { value, affix } = this.parseNumber(entry);
    const dimension = Object.entries(entry.heading.field.dimension ?? {}) as [UnitMeasure, number][];
    const cellUnit = affix === undefined ? undefined : parseUnit(affix);
    if (affix !== undefined && (!cellUnit || dimension.length === 0)) {
      rejectCell("cell.unitUnexpected", { unit: affix });
    }
    const units = [...entry.heading.units, ...(cellUnit ? [cellUnit] : [])];
    if (dimension.length === 1) {
      const [[measure, power]] = dimension;
      if (units.some((unit) => unit.measure !== measure || (unit.isSquare && power !== 2))) {
        rejectCell("cell.unitOfOtherMeasure", { measure, units: EXAMPLE_UNITS[measure] });
      }
    }
    return dimension.reduce((result, [measure, power]) => {
      const unit = this.resolveUnit(measure, units, entry);
      const toFileUnit = (magnitude: number): number =>
        unit ? this.convertToFileUnit(magnitude, unit) : magnitude;
      return power < 0 ? result / toFileUnit(1) ** -power : toFileUnit(result) * toFileUnit(1) ** (power - 1);
    }, value);
  }

  private convertToFileUnit(value: number, { measure, unit, factor }: ParsedUnit): number {
    const fileUnit = this.units[measure] ?? unit;
    this.units[measure] = fileUnit;
    return CONVERTERS[measure](factor ? Number((value * factor).toPrecision(15)) : value, unit, fileUnit);
  }

  private resolveUnit(measure: UnitMeasure, units: ParsedUnit[], entry: CellEntry): ParsedUnit | undefined {
    const { heading, sheet, cell } = entry;
    const fileUnits = entry.hasInlineUnit ? [] : this.declaredUnits;
    const allUnits = [...units, ...(entry.rowUnits ?? []), ...fileUnits];
    const [unit, ...otherUnits] = allUnits.filter((other) => other.measure === measure);
    if (cell.isScaled) {
      // Kilograms displayed in thousands are tonnes, whichever of the two units the heading has.
      const tonnes = [unit, ...otherUnits].find((other) => other?.symbol === "t");
      if (!tonnes || allUnits.some((other) => other.unit === "lb")) {
        rejectCell("cell.scaledByFormat", { text: cell.text });
      }
      return tonnes;
    }
    if (!unit && !entry.isUnitOptional) {
      const name = heading.field.names[0];
      const isDensity = heading.field.dimension?.fuelVolume !== undefined;
      const examples = isDensity ? ["kg/l", "lb/usgal"] : EXAMPLE_UNITS[measure];
      rejectCell(
        "cell.unitMissing",
        {
          measure: measure === "fuelVolume" ? "volume" : measure,
          examples: examples.map((example) => `${name} (${example})`),
          mapping: entry.headingCell && formatStarterMapping("units", [measure]),
        },
        entry.headingCell && locateCell(sheet, entry.headingCell, heading.text),
      );
    }
    const conflict = otherUnits.find((other) => other.unit !== unit.unit || other.factor !== unit.factor);
    if (conflict) {
      rejectCell("cell.unitConflict", { units: [unit, conflict].map(formatUnit) });
    }
    return unit;
  }

  private parseNumber(entry: CellEntry): { value: number; affix?: string } {
    const { cell, heading, sheet } = entry;
    const { text } = cell;
    if (cell.number !== undefined) {
      const affix = cell.suffix?.split(" ").find((word) => parseUnit(word) || UNSUPPORTED_UNIT.test(word));
      return { value: cell.number, affix };
    }
    const parsedNumber = parseNumberText(text) ?? rejectCell("cell.numberInvalid", { text });
    const { valuesBySeparator, affix } = parsedNumber;
    const unambiguousValue = findUnambiguousValue(parsedNumber);
    if (unambiguousValue !== undefined) {
      return { value: unambiguousValue, affix };
    }
    const [smallerValue, largerValue] = Object.values(valuesBySeparator).sort(
      (a, b) => Math.abs(a) - Math.abs(b),
    );
    if (this.separators.length === 1) {
      const value = valuesBySeparator[this.separators[0]] as number;
      if (isWeightField(heading.field) && value === smallerValue) {
        const parameters = { text, value, otherValue: largerValue };
        this.reporter.add("cell.readAsDecimal", parameters, locateCell(sheet, cell));
      }
      return { value, affix };
    }
    // A comma-delimited file uses a decimal point, and cargo is not weighed to the gram.
    const hasThousandsComma = sheet.delimiter === "," && text.includes(",");
    if (this.separators.length === 0 && isWeightField(heading.field) && hasThousandsComma) {
      this.reporter.add("table.commasReadAsThousands");
      return { value: largerValue, affix };
    }
    const unambiguousText = smallerValue.toFixed(4);
    rejectCell("cell.decimalSeparatorAmbiguous", { text, largerValue, smallerValue, unambiguousText });
  }
}
