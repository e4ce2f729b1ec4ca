import { quote } from "../../domain/format.ts";

const MAX_KEY_COUNT = 20;
const SECTION_HINTS = {
  columns: "id, gross (kg), net (kg), tare (kg), destination, codes, status, ignore, ...",
  values: "loaded or offloaded",
  units: "kg or lb; m, cm or in; m3 or ft3",
};

/**
 * The YAML text of a mapping file that has `keys` in one section, or undefined if `keys` is empty. Each value is "?",
 * which is invalid in a mapping, so the file is rejected until every value is filled in.
 */
export function formatStarterMapping(
  section: keyof typeof SECTION_HINTS,
  keys: string[],
): string | undefined {
  const entries = keys.slice(0, MAX_KEY_COUNT).map((key) => `  ${quote(key)}: "?"`);
  return entries.length > 0
    ? ["version: 1", `${section}: # ${SECTION_HINTS[section]}`, ...entries].join("\n")
    : undefined;
}
