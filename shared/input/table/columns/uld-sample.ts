// Per-ULD values of a table's columns, used to compare one column with another.

import { sum } from "../../../domain/sum.ts";
import { findCell, type SheetRow } from "../cells/grid.ts";
import { estimateValue, listPossibleValues } from "../cells/numeric-cells.ts";
import { hasBulkKeyword, ULD_CODE_PREFIX } from "../names/keywords.ts";
import { type ColumnCandidate, listColumnCells } from "./layout.ts";

/** Weights are often rounded to integers, so a sum may differ from its parts by this much. */
export const ROUNDING_TOLERANCE = 1;
/** From the lightest container in kg to the heaviest in lb. `maxRatio` applies within one ULD type. */
const TARE_LIMITS = { min: 30, max: 1600, maxRatio: 2 };
/** A larger sample does not improve the classification. */
const MAX_ULDS = 200;

interface SampledUld {
  type: string;
  rows: SheetRow[];
}

export class UldSample {
  private readonly ulds: SampledUld[] = [];
  private readonly valuesByColumn = new Map<ColumnCandidate, number[][]>();

  /** `rows` look like items, or like additional air waybills of an item. */
  constructor(rows: SheetRow[], id: ColumnCandidate | undefined) {
    let previous: { id: string; uld: SampledUld; row: number } | undefined;
    for (const row of rows) {
      const text = findCell(row, id?.index)?.text;
      const isContinuation =
        text === undefined ? !row.cells.some((cell) => hasBulkKeyword(cell.text)) : text === previous?.id;
      if (previous && isContinuation && row.number === previous.row + 1) {
        previous.uld.rows.push(row);
        previous.row = row.number;
      } else if (text && ULD_CODE_PREFIX.test(text) && this.ulds.length < MAX_ULDS) {
        previous = { id: text, uld: { type: text.slice(0, 3), rows: [row] }, row: row.number };
        this.ulds.push(previous.uld);
      }
    }
  }

  get count(): number {
    return this.ulds.length;
  }

  /** Returns the value in `column` for each ULD, or NaN if it has none. */
  listValues(column: ColumnCandidate): number[] {
    return this.computePossibleValues(column).map(([value = Number.NaN]) => value);
  }

  /** Whether most ULDs have a value, and every value is a plausible tare. */
  arePlausibleTares(values: number[]): boolean {
    const tares = this.ulds
      .map(({ type }, index) => ({ type, tare: values[index] }))
      .filter(({ tare }) => !Number.isNaN(tare));
    const isPlausible = ({ type, tare }: (typeof tares)[number]): boolean =>
      tare >= TARE_LIMITS.min &&
      tare <= TARE_LIMITS.max &&
      tares.every((other) => other.type !== type || other.tare <= TARE_LIMITS.maxRatio * tare);
    return tares.length > this.count / 2 && tares.every(isPlausible);
  }

  isTareColumn(column: ColumnCandidate): boolean {
    return this.arePlausibleTares(this.listValues(column));
  }

  isHeavierByTare(gross: ColumnCandidate, net: ColumnCandidate): boolean {
    const nets = this.listValues(net);
    return this.arePlausibleTares(this.listValues(gross).map((value, index) => value - nets[index]));
  }

  /** Whether most ULDs have all three values, and `gross` = `net` + `tare` for each of those ULDs. */
  isSumOf(gross: ColumnCandidate, net: ColumnCandidate, tare: ColumnCandidate): boolean {
    const [sums, nets, tares] = [gross, net, tare].map((column) => this.computePossibleValues(column));
    const completeIndexes = this.ulds
      .map((_, index) => index)
      .filter((index) => [sums, nets, tares].every((columnValues) => columnValues[index].length > 0));
    const isSumAt = (index: number): boolean =>
      sums[index].some((total) =>
        nets[index].some((netValue) =>
          tares[index].some((tareValue) => Math.abs(netValue + tareValue - total) <= ROUNDING_TOLERANCE),
        ),
      );
    return completeIndexes.length > this.count / 2 && completeIndexes.every(isSumAt);
  }

  /** A value repeated on all of a ULD's rows counts once. Different values are per air waybill, and are summed. */
  private computePossibleValues(column: ColumnCandidate): number[][] {
    const values =
      this.valuesByColumn.get(column) ??
      this.ulds.map(({ rows }) => {
        const cells = listColumnCells(rows, column.index);
        const isRepeated = cells.every(({ text }) => text === cells[0].text);
        return isRepeated ? listPossibleValues(cells[0]) : [sum(cells.map((cell) => estimateValue(cell, 0)))];
      });
    this.valuesByColumn.set(column, values);
    return values;
  }
}
