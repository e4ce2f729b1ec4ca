// Finds the gross weight column. Net + tare = gross identifies the three columns regardless of their headings.

import { convertWeight } from "../../../domain/units.ts";
import { findCell, type SheetRow } from "../cells/grid.ts";
import { estimateValue, isNumericCell } from "../cells/numeric-cells.ts";
import { type FieldOwner, getTableField, isField } from "../names/fields.ts";
import { splitUnits } from "../names/headings.ts";
import type { ParsedUnit } from "../names/units.ts";
import { hasUld, isLoadWeight } from "../regions/tables.ts";
import { locateRow } from "../reporter.ts";
import {
  assignField,
  type ColumnCandidate,
  type ColumnContext,
  filterByField,
  formatColumnKey,
  formatColumnMapping,
  hasField,
  locateColumn,
  locateHeading,
} from "./layout.ts";
import { ROUNDING_TOLERANCE, UldSample } from "./uld-sample.ts";

const NET_TITLE =
  /\bnet(?:to?)? weights\b|\bweights (?:are )?net\b|\b(?:without|excl\w*\.?) tare\b|nettogewichte|poids nets|pesos netos/i;

/** Bounds the search, which tests every triple of columns. */
const MAX_WEIGHT_CANDIDATES = 12;

interface WeightContext extends ColumnContext {
  /** The rows that look like items. */
  rows: SheetRow[];
  sample: UldSample;
  /** Numeric columns with an unknown heading. */
  unknownColumns: ColumnCandidate[];
}

type SumColumns = [gross: ColumnCandidate, net: ColumnCandidate, tare: ColumnCandidate];

function getColumnUnits({ heading, text }: ColumnCandidate): ParsedUnit[] {
  return heading?.units ?? splitUnits(text).units;
}

function assignWeight(column: ColumnCandidate, owner: FieldOwner, name: string, units: ParsedUnit[]): void {
  const field = getTableField(owner, name);
  column.heading = { ...column.heading, text: column.text, field, units, isLoose: false };
}

function clearHeadings(columns: ColumnCandidate[]): void {
  for (const column of columns) {
    column.heading = undefined;
  }
}

function findSumColumns({ candidates, sample, unknownColumns }: WeightContext): SumColumns | undefined {
  const knownColumns = candidates.filter(({ heading }) => heading && isLoadWeight(heading));
  // A ULD with one air waybill has the same net and waybill weight, so waybill columns are tested last.
  const waybills = filterByField(knownColumns, "list", "waybillWeight");
  const others = knownColumns.filter((column) => !waybills.includes(column));
  const columns = [...others, ...unknownColumns, ...waybills].slice(0, MAX_WEIGHT_CANDIDATES);
  const hasGross = knownColumns.some(({ heading }) => heading?.isGross);
  const hasTareHeading = ({ heading }: ColumnCandidate): boolean => isField(heading?.field, "list", "tare");
  const tares = columns.filter((column) => hasTareHeading(column) || sample.isTareColumn(column));
  // A light load also looks like a tare, so the lightest column is tested first.
  const getSortWeight = (column: ColumnCandidate): number =>
    hasTareHeading(column) ? 0 : sample.listValues(column)[0];
  for (const tare of tares.sort((a, b) => getSortWeight(a) - getSortWeight(b))) {
    for (const gross of columns.filter((column) => column !== tare)) {
      for (const net of columns.filter((column) => column !== gross && column !== tare)) {
        // If a gross column is known, three unknown columns that form a sum are probably counts or dimensions.
        const isPlausible = !hasGross || [gross, net, tare].some((part) => knownColumns.includes(part));
        if (isPlausible && sample.isSumOf(gross, net, tare)) {
          return [gross, net, tare];
        }
      }
    }
  }
  return undefined;
}

/** Returns the gross weight column. */
function assignSumColumns([gross, net, tare]: SumColumns, context: WeightContext): ColumnCandidate {
  const { table, candidates, reporter } = context;
  if (!gross.heading?.isGross) {
    const code = net.heading?.isGross ? "column.netNamedGross" : "column.grossInferred";
    const parameters = { netHeading: formatColumnKey(net), tareHeading: formatColumnKey(tare) };
    reporter.add(code, parameters, locateColumn(table, gross));
  }
  const units = [gross, net, tare].map(getColumnUnits).find(({ length }) => length > 0) ?? [];
  clearHeadings(["net", "tare"].flatMap((name) => filterByField(candidates, "list", name)));
  assignWeight(gross, "item", "weight", units);
  assignWeight(net, "list", "net", units);
  assignWeight(tare, "list", "tare", units);
  return gross;
}

function readKilograms(row: SheetRow, column: ColumnCandidate): number {
  const [unit] = getColumnUnits(column);
  const value = estimateValue(findCell(row, column.index)) * (unit?.factor ?? 1);
  return unit?.measure === "weight" ? convertWeight(value, unit.unit, "kg") : value;
}

function chooseGrossColumn(context: WeightContext): ColumnCandidate | undefined {
  const { table, candidates, reporter, rows, sample, unknownColumns } = context;
  const weightColumns = filterByField(candidates, "item", "weight");
  const filledColumns = weightColumns.filter(({ cells }) => cells.length > 0);
  const rankColumn = (column: ColumnCandidate): number => {
    if (column.heading?.isGross) {
      return 2;
    }
    const headingRank = column.heading?.isLoose ? -1 : 0;
    return filledColumns.some((other) => sample.isHeavierByTare(column, other)) ? 1 : headingRank;
  };
  const [gross = unknownColumns.length > 0 ? undefined : weightColumns[0], ...otherColumns] =
    filledColumns.toSorted((a, b) => rankColumn(b) - rankColumn(a));
  const [net] = filterByField(candidates, "list", "net");
  if (!gross) {
    assignNetColumn(net ?? filterByField(candidates, "list", "waybillWeight")[0], context);
    return undefined;
  }

  for (const other of otherColumns) {
    const filledRows = rows.filter((row) => findCell(row, other.index));
    const isEqual = filledRows.every(
      (row) => Math.abs(readKilograms(row, gross) - readKilograms(row, other)) <= ROUNDING_TOLERANCE,
    );
    const isLess = filledRows.every(
      (row) => estimateValue(findCell(row, other.index)) <= estimateValue(findCell(row, gross.index)),
    );
    const isOutranked = rankColumn(other) < rankColumn(gross);
    if (isEqual) {
      assignField(other, "list", "ignored");
    } else if (isOutranked && hasField(candidates, "list", "waybill")) {
      assignField(other, "list", "waybillWeight");
    } else if (isOutranked && (isLess || other.heading?.isLoose)) {
      assignField(other, "list", "ignored");
    } else {
      const [first, second] = [gross, other].sort((a, b) => a.index - b.index);
      reporter.add(
        "column.repeated",
        { field: "gross weight", mapping: formatColumnMapping([second, first]) },
        { ...locateHeading(table, second), related: locateColumn(table, first) },
      );
    }
  }
  return gross.heading?.isGross || confirmGrossColumn(gross, context) ? gross : undefined;
}

/** A heading such as `Weight` is read as the gross weight, unless another column or a title contradicts that. */
function confirmGrossColumn(column: ColumnCandidate, context: WeightContext): boolean {
  const { table, candidates, reporter, sample, unknownColumns } = context;
  const [net] = filterByField(candidates, "list", "net");
  const reference = locateColumn(table, column);
  const values = sample.listValues(column);
  const isBelowNet =
    net && sample.listValues(net).some((value, index) => value > values[index] + ROUNDING_TOLERANCE);
  if (isBelowNet && sample.isTareColumn(column) && !hasField(candidates, "list", "tare")) {
    reporter.add("column.tareInferred", {}, { ...reference, related: locateColumn(table, net) });
    assignField(column, "list", "tare");
    return false;
  }
  const larger = unknownColumns.find((other) => sample.isHeavierByTare(other, column));
  const title = table.rowsAbove
    .flatMap(({ cells }) => cells)
    .find(({ text }) => NET_TITLE.test(text) && !/gross|brut/i.test(text));
  const mayBeTare = (other: ColumnCandidate): boolean => sample.count > 1 && sample.isTareColumn(other);
  const [tare = unknownColumns.find(mayBeTare)] = filterByField(candidates, "list", "tare");
  if (larger || title) {
    const evidence = larger
      ? { largerHeading: formatColumnKey(larger) }
      : { title: title?.text, titleRow: title?.row };
    const mapping = formatColumnMapping(larger ? [column, larger] : [column]);
    reporter.add("column.weightsLikelyNet", { ...evidence, mapping }, locateHeading(table, column));
  } else if (tare && !net && tare.cells.length > 0) {
    reporter.add("column.tareNotAdded", {}, { ...reference, related: locateColumn(table, tare) });
  }
  return true;
}

/** Without a gross weight column, the gross weight is the net weight plus the tare. */
function assignNetColumn(net: ColumnCandidate | undefined, context: WeightContext): void {
  const { table, candidates, reporter, rows, unknownColumns } = context;
  if (net && (hasField(candidates, "list", "tare") || !rows.some(hasUld))) {
    assignField(net, "list", "net");
    return;
  }
  const parameters = {
    netHeading: net && formatColumnKey(net),
    unknownNames: unknownColumns.slice(0, MAX_WEIGHT_CANDIDATES).map(formatColumnKey),
    mapping: formatColumnMapping(unknownColumns),
  };
  reporter.add("column.grossMissing", parameters, locateRow(table.sheet, table.header.number));
  if (net) {
    assignField(net, "list", "ignored");
  }
}

function findGrossColumn(context: WeightContext): ColumnCandidate | undefined {
  const mapped = filterByField(context.candidates, "item", "weight").find(({ heading }) => heading?.isMapped);
  const sumColumns = mapped ? undefined : findSumColumns(context);
  return mapped ?? (sumColumns ? assignSumColumns(sumColumns, context) : chooseGrossColumn(context));
}

/** `rows` look like items. On return, at most one column is assigned the gross weight. */
export function assignWeightColumns(context: ColumnContext, rows: SheetRow[]): void {
  const { table, candidates, reporter } = context;
  const sample = new UldSample(rows, filterByField(candidates, "item", "id")[0]);
  const unknownColumns = candidates
    .filter(({ heading, cells }) => !heading && cells.length > 0 && cells.every(isNumericCell))
    .filter((column) => getColumnUnits(column).every(({ measure }) => measure === "weight"));
  const gross = findGrossColumn({ ...context, rows, sample, unknownColumns });
  clearHeadings(filterByField(candidates, "item", "weight").filter((column) => column !== gross));
  if (gross) {
    assignWeight(gross, "item", "weight", getColumnUnits(gross));
  }
  // Cargo and mail may have separate columns, in which case neither is the net weight.
  const nets = filterByField(candidates, "list", "net");
  if (nets.length > 1 && gross) {
    for (const net of nets) {
      assignField(net, "list", "ignored");
    }
  } else if (nets.length > 1) {
    const mapping = formatColumnMapping(nets);
    reporter.add("column.severalNetWeights", { mapping }, locateHeading(table, nets[0]));
  }
}
