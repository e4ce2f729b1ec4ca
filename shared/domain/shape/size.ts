import type { PathReporter } from "../diagnostic-collector.ts";
import { INPUT_LIMITS } from "../input-limits.ts";

const TABLE_FIELDS = ["table", "line", "forward", "aft", "byCg", "byWeight"];
const SLOT_LIST_FIELDS = ["positions", "overlaps", "blockedBy", "outOfService"];

const MAX_ENTRIES_BY_FIELD = new Map<string | number, number>([
  ["load", INPUT_LIMITS.items],
  ["legs", INPUT_LIMITS.legs],
  ["holds", INPUT_LIMITS.holds],
  ["limits", INPUT_LIMITS.limits],
  ["uldTypes", INPUT_LIMITS.uldTypes],
  ["aliases", INPUT_LIMITS.aliases],
  ["tanks", INPUT_LIMITS.tanks],
  ["cabinZones", INPUT_LIMITS.cabinZones],
  ["registrations", INPUT_LIMITS.registrations],
  ...TABLE_FIELDS.map((field) => [field, INPUT_LIMITS.tablePoints] as const),
  ...SLOT_LIST_FIELDS.map((field) => [field, INPUT_LIMITS.positions] as const),
]);

/** Whether `data` is within `INPUT_LIMITS`. Stops at the first violation, before any expensive validation. */
export function checkSize(data: unknown, root: PathReporter): boolean {
  let valueCount = 0;

  function visitValue(value: object, reporter: PathReporter, field: string | number, depth: number): boolean {
    const keys = Array.isArray(value) ? undefined : Object.keys(value);
    const entryCount = (keys ?? (value as unknown[])).length;
    const maxCount = MAX_ENTRIES_BY_FIELD.get(field) ?? INPUT_LIMITS.listEntries;
    valueCount += entryCount;
    if (entryCount > maxCount) {
      reporter.report("value.tooManyEntries", { count: entryCount, maxCount });
      return false;
    }
    if (valueCount > INPUT_LIMITS.values) {
      root.report("input.tooManyValues", { maxCount: INPUT_LIMITS.values });
      return false;
    }
    if (depth > INPUT_LIMITS.nesting) {
      reporter.report("value.nestedTooDeeply", { maxDepth: INPUT_LIMITS.nesting });
      return false;
    }
    for (let index = 0; index < entryCount; index++) {
      const key = keys ? keys[index] : index;
      const child = (value as Record<string | number, unknown>)[key];
      if (key === "__proto__") {
        // Zod would silently drop this key.
        reporter.at(key).report("field.reservedName", { field: key });
      } else if (child && typeof child === "object" && !visitValue(child, reporter.at(key), key, depth + 1)) {
        return false;
      }
    }
    return true;
  }

  return typeof data !== "object" || data === null || visitValue(data, root, "", 1);
}
