import type { CgLine, LookupTable } from "../aircraft.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import {
  CG_NOTATIONS,
  type CgFrame,
  type CgInput,
  type CgNotation,
  convertIndexToMoment,
  type IndexKind,
  requireOneOf,
  resolveArm,
} from "./cg.ts";

export interface TableRules {
  /** The name of the `x` axis, for messages. */
  axis: "weight" | "CG";
  /** Whether two points may have the same `x`. */
  allowsSteps: boolean;
}

/**
 * Accepts points in ascending or descending order. Other orders are rejected rather than sorted, because they indicate
 * a typo.
 */
export function buildAscendingTable(
  reporter: PathReporter,
  points: LookupTable,
  { axis, allowsSteps }: TableRules,
): LookupTable {
  const isDescending = points[0].x > points[points.length - 1].x;
  for (let index = 1; index < points.length; index++) {
    const rise = (points[index].x - points[index - 1].x) * (isDescending ? -1 : 1);
    if (rise < 0) {
      reporter.at(index).report("points.outOfOrder", { axis });
      return createInvalidTable();
    }
    if (rise === 0 && !allowsSteps) {
      reporter.at(index).report("points.repeated", { axis });
      return createInvalidTable();
    }
  }
  if (points[0].x === points[points.length - 1].x) {
    reporter.report("points.noRange", { axis });
    return createInvalidTable();
  }
  return isDescending ? points.toReversed() : points;
}

/** The placeholder for a table that has an error. */
function createInvalidTable(): LookupTable {
  return [{ x: Number.NaN, y: Number.NaN }];
}

export function isValidTable(table: LookupTable): boolean {
  return table.every(({ x, y }) => !Number.isNaN(x + y));
}

export interface LineRules {
  notations: CgNotation[];
  indexKind: IndexKind;
  allowsSteps: boolean;
}

export const AIRCRAFT_LINE_RULES = { notations: CG_NOTATIONS, indexKind: "aircraft" } as const;

export function resolveLine(
  frame: CgFrame,
  reporter: PathReporter,
  points: (CgInput & { weight: number })[],
  rules: LineRules,
): CgLine {
  const notations = new Set(
    points.map((point, index) => requireOneOf(reporter.at(index), point, rules.notations)),
  );
  if (notations.has(undefined)) {
    return { linearIn: "arm", table: createInvalidTable() };
  }
  if (notations.size > 1) {
    reporter.report("points.mixedCgFormats", { formats: [...notations].map(String) });
    return { linearIn: "arm", table: createInvalidTable() };
  }
  const table = points.map((point, index) => {
    const { weight: x } = point;
    const y =
      point.index === undefined
        ? resolveArm(frame, reporter.at(index), point)
        : convertIndexToMoment(frame, reporter.at(index, "index"), x, point.index, rules.indexKind);
    return { x, y };
  });
  return {
    linearIn: notations.has("index") ? "moment" : "arm",
    table: buildAscendingTable(reporter, table, { axis: "weight", allowsSteps: rules.allowsSteps }),
  };
}
