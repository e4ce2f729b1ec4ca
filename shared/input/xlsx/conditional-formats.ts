// Evaluates simple conditional formats that strike through cells. The caller reports any other such rule.

import { findCell, type SheetCell, type SheetRow } from "../table/cells/grid.ts";
import { type CellAddress, parseCellAddress } from "./address.ts";

/** A conditional format rule that applies strikethrough. */
export interface StrikeRule {
  /** The ranges that the rule covers, such as `A2:K9 M2`. */
  ranges: string;
  type?: string;
  operator?: string;
  formula: string;
}

type FormulaValue = string | number;
type CellLookup = (reference: string) => FormulaValue;

/** Bounds the cost, as each rule is evaluated for each cell. */
export const MAX_RULES = 50;
const MAX_RANGES = 20;

const OPERATORS: Record<string, string> = {
  equal: "=",
  notEqual: "<>",
  lessThan: "<",
  lessThanOrEqual: "<=",
  greaterThan: ">",
  greaterThanOrEqual: ">=",
};

const TERM = String.raw`(\$?[A-Z]{1,3}\$?\d{1,7}|"[^"]*"|-?[\d.]+|TRUE|FALSE)`;
const COMPARISON = new RegExp(`^${TERM}(?: ?(<>|<=|>=|=|<|>) ?${TERM})?$`);
const SEARCH = new RegExp(String.raw`^(?:NOT\(ISERROR|\(?ISNUMBER)\(SEARCH\(${TERM}, ?${TERM}\){2,3}$`);

function evaluateTerm(term: string, lookUp: CellLookup): FormulaValue {
  if (/^\$?[A-Z]+\$?\d/.test(term)) {
    return lookUp(term);
  }
  return /^[-\d.]/.test(term) ? Number(term) : term.replace(/"/g, "").toUpperCase();
}

/** In a spreadsheet, any text sorts after any number, and a blank equals 0. */
function compareValues(a: FormulaValue, b: FormulaValue): number {
  if (typeof a === typeof b || a === "" || b === "") {
    const [left, right] = typeof a === typeof b ? [a, b] : [Number(a), Number(b)];
    return left === right ? 0 : left < right ? -1 : 1;
  }
  return typeof a === "string" ? 1 : -1;
}

/** Returns undefined for an unsupported formula. */
function compileFormula(formula: string): ((lookUp: CellLookup) => boolean) | undefined {
  const [, searchTerm, textTerm] = SEARCH.exec(formula) ?? [];
  if (searchTerm) {
    return (lookUp) =>
      String(evaluateTerm(textTerm, lookUp)).includes(String(evaluateTerm(searchTerm, lookUp)));
  }
  const [, left, operator, right] = COMPARISON.exec(formula) ?? [];
  if (left && !operator) {
    return (lookUp) => !["", 0, "FALSE"].includes(evaluateTerm(left, lookUp));
  }
  const compareTerms = (lookUp: CellLookup): number =>
    compareValues(evaluateTerm(left, lookUp), evaluateTerm(right, lookUp));
  return left ? (lookUp) => operator.includes("<=>"[1 + compareTerms(lookUp)]) : undefined;
}

/** Sets `isStruckThrough` on matching cells. Returns the ranges of the rules that cannot be evaluated. */
export function applyStrikeRules(rules: StrikeRule[], rows: SheetRow[]): string[] {
  const rowsByNumber = new Map(rows.map((row) => [row.number, row]));
  return rules.flatMap(({ ranges, type, operator = "", formula }, index) => {
    const areas = ranges.split(" ", MAX_RANGES + 1).map((range) => range.split(":", 2));
    const [[origin]] = areas;
    const matchesRule = compileFormula(
      type === "cellIs" ? `${origin}${OPERATORS[operator]}${formula}` : formula.trim(),
    );
    const hasSimpleRanges =
      areas.length <= MAX_RANGES && areas.flat().every((corner) => /^[A-Z]{1,3}\d{1,7}$/.test(corner));
    if (!matchesRule || !hasSimpleRanges || index >= MAX_RULES) {
      return ranges;
    }
    const start = parseCellAddress(origin);
    const corners = areas.map(([first, last = first]) => [parseCellAddress(first), parseCellAddress(last)]);
    const isCovered = ({ row, column }: CellAddress): boolean =>
      corners.some(
        ([first, last]) =>
          row >= first.row && row <= last.row && column >= first.column && column <= last.column,
      );
    // A reference is relative to the first cell of the range, unless `$` makes it absolute.
    const createLookup =
      (cell: SheetCell): CellLookup =>
      (reference) => {
        const { row, column } = parseCellAddress(reference.replace(/\$/g, ""));
        const targetRow = rowsByNumber.get(/\$\d/.test(reference) ? row : row + cell.row - start.row);
        const targetCell =
          targetRow &&
          findCell(targetRow, reference.startsWith("$") ? column : column + cell.column - start.column);
        return targetCell?.number ?? targetCell?.text.toUpperCase() ?? "";
      };
    for (const cell of rows.flatMap(({ cells }) => cells.filter(isCovered))) {
      cell.isStruckThrough ||= matchesRule(createLookup(cell));
    }
    return [];
  });
}
