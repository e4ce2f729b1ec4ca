// Reads an item's gross weight, directly or as its net weights plus its tare.

import type { Path } from "../../../domain/diagnostics/location.ts";
import { sum } from "../../../domain/sum.ts";
import { listPossibleValues } from "../cells/numeric-cells.ts";
import { findColumn, listWeightColumns } from "../columns/layout.ts";
import { ROUNDING_TOLERANCE } from "../columns/uld-sample.ts";
import { locateBodyRow, locateCellOfRow } from "../regions/rows.ts";
import type { CellParser } from "../values/cell-parser.ts";
import { type CellEntry, filterEntries, locateEntry } from "../values/entry.ts";
import type { ItemRowGroup } from "./groups.ts";

/** Cargo nets, straps and spreaders count in the gross weight but not in net or tare, up to about this fraction. */
const MAX_DUNNAGE_FRACTION = 0.05;

export interface WeightReadContext {
  group: ItemRowGroup;
  /** The entries of all rows in `group`. */
  entries: CellEntry[];
  path: Path;
  isBulk: boolean;
  parser: CellParser;
}

/** Rows that repeat a ULD must have the same weight. Returns NaN, and reports an error, if they differ. */
function readConsistentWeight(entries: CellEntry[], { path, parser }: WeightReadContext): number {
  const weights = entries.map((entry) => Number(parser.parse(entry, path)));
  const conflict = entries.find((_, index) => Math.abs(weights[index] - weights[0]) > ROUNDING_TOLERANCE / 2);
  if (conflict) {
    const subject = { ...locateEntry(conflict), path, related: locateEntry(entries[0]) };
    parser.reporter.add("row.weightConflict", {}, subject);
  }
  return conflict ? Number.NaN : weights[0];
}

/** `entries` are the gross weight, the net weight and the tare. */
function checkGrossAgainstParts(entries: CellEntry[], { parser }: WeightReadContext): void {
  const [grosses, nets, tares] = entries.map(({ cell }) => listPossibleValues(cell));
  const sums = nets.flatMap((net) => tares.map((tare) => net + tare));
  const difference = Math.min(...grosses.flatMap((gross) => sums.map((total) => Math.abs(gross - total))));
  const units = new Set(entries.flatMap(({ heading }) => heading.units));
  if (difference > ROUNDING_TOLERANCE && Number.isFinite(difference) && units.size <= 1) {
    const [gross] = grosses;
    const code = difference > MAX_DUNNAGE_FRACTION * gross ? "row.grossMismatch" : "row.grossDiffersFromSum";
    parser.reporter.add(code, { gross, sum: sums[0] }, locateEntry(entries[0]));
  }
}

function sumNetAndTare(nets: CellEntry[], tares: CellEntry[], context: WeightReadContext): number {
  const { group, path, isBulk, parser } = context;
  const netWeights = nets.map((entry) => Number(parser.parse(entry, path)));
  const isRepeated = netWeights.length > 1 && netWeights.every((weight) => weight === netWeights[0]);
  const hasWaybillWeights = findColumn(group[0].layout, "list", "waybillWeight") !== undefined;
  if (tares.length === 0 && !isBulk) {
    parser.reporter.add("row.tareMissing", {}, { ...locateBodyRow(group[0]), path });
  } else if (isRepeated && !hasWaybillWeights) {
    parser.reporter.add("row.netWeightAmbiguous", {}, { ...locateEntry(nets[1]), path });
  }
  const net = isRepeated ? netWeights[0] : sum(netWeights);
  return net + (tares.length > 0 ? readConsistentWeight(tares, context) : 0);
}

/** Returns NaN if the weight is invalid, which is reported, and undefined if the rows have none. */
export function readGrossWeight(context: WeightReadContext): number | undefined {
  const { group, entries, path, parser } = context;
  const [{ row, layout }] = group;
  const itemEntries = entries.filter(({ cell }) => !cell.isMerged || cell.row === row.number);
  const [gross, nets, tares] = ["weight", "net", "tare"].map((name) => filterEntries(itemEntries, name));
  const reference = locateCellOfRow(group[0], listWeightColumns(layout)[0]);
  parser.reporter.recordLocation(path, reference);
  if ((gross[0] ?? nets[0])?.cell.isMerged) {
    parser.reporter.add("cell.merged", { field: "weight" }, { ...reference, path });
    return Number.NaN;
  }
  if (gross.length > 0 && nets.length === 1 && tares.length === 1 && group.length === 1) {
    checkGrossAgainstParts([gross[0], nets[0], tares[0]], context);
  }
  if (gross.length > 0) {
    return readConsistentWeight(gross, context);
  }
  return nets.length > 0 ? sumNetAndTare(nets, tares, context) : undefined;
}
