import type { StabiliserTrim } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import { groupBy } from "../group-by.ts";
import { getTableRange, isNearlyEqual } from "../tables.ts";
import { resolveArm } from "./cg.ts";
import { isValidTable } from "./lines.ts";

export function resolveStabiliserTrims(file: AircraftFile, root: PathReporter): StabiliserTrim[] {
  const { stabiliserTrim, stabiliserTrims = [] } = file;
  if (stabiliserTrim) {
    if (stabiliserTrims.length > 0) {
      const fields = ["stabiliserTrim", "stabiliserTrims"];
      root.at("stabiliserTrims").report("field.alternativesConflict", { fields });
    }
    return [resolveTable(stabiliserTrim, file, root.at("stabiliserTrim"))];
  }
  return stabiliserTrims.map((entry, index) => {
    const reporter = root.at("stabiliserTrims", index);
    if (entry.name === undefined || stabiliserTrims.findIndex(({ name }) => name === entry.name) < index) {
      reporter.at("name").report("stabiliserTrim.nameNotUnique");
    }
    return resolveTable(entry, file, reporter);
  });
}

function resolveTable(
  { table, ...labels }: NonNullable<AircraftFile["stabiliserTrim"]>,
  file: AircraftFile,
  reporter: PathReporter,
): StabiliserTrim {
  const childReporter = reporter.at("table");
  const points = table.map((point, index) => ({
    weight: point.weight,
    x: resolveArm(file, childReporter.at(index), point),
    y: point.trim,
  }));
  const rows = [...groupBy(points, (point) => point.weight)]
    .map(([weight, row]) => ({ weight, table: row.map(({ x, y }) => ({ x, y })).sort((a, b) => a.x - b.x) }))
    .sort((a, b) => Number(a.weight) - Number(b.weight));
  if (rows.every(({ weight, table }) => !Number.isNaN(weight) && isValidTable(table))) {
    checkRows(rows, childReporter);
  }
  return { ...labels, rows };
}

function checkRows(rows: StabiliserTrim["rows"], reporter: PathReporter): void {
  const ranges = rows.map(({ table }) => getTableRange(table));
  const hasCommonRange = ranges.every(
    ({ from, to }) => from !== to && isNearlyEqual(from, ranges[0].from) && isNearlyEqual(to, ranges[0].to),
  );
  if (rows.length > 1 && rows.some(({ weight }) => weight === undefined)) {
    reporter.report("stabiliserTrim.weightMissing");
  } else if (rows.length === 1 && rows[0].weight !== undefined) {
    reporter.report("stabiliserTrim.singleWeight", { weight: rows[0].weight });
  } else if (rows.some(({ table }) => table.some((point, index) => point.x === table[index + 1]?.x))) {
    reporter.report("stabiliserTrim.repeatedPoint");
  } else if (!hasCommonRange) {
    reporter.report("stabiliserTrim.cgRangeMismatch");
  }
}
