// Generates the table of codes in docs/diagnostics.md from the catalogue, and preserves the text above the table.

import { readFileSync, writeFileSync } from "node:fs";
import { CATALOGUE } from "../shared/domain/diagnostics/catalogue/index.ts";
import { NAME_HINT } from "../shared/domain/diagnostics/name-hint.ts";

export const DIAGNOSTICS_PAGE_URL = new URL("../docs/diagnostics.md", import.meta.url);
const TABLE_HEADER = "| Code | Severity | Message |\n|---|---|---|\n";

/** Shows each placeholder as its parameter's name, and each optional segment in brackets. */
function formatTemplateAsMarkdown(template: string): string {
  return template
    .replace(NAME_HINT, "[[ {suggestion} or {choices}]]")
    .replace(/\{\w+:[^}|]*\|([^}]*)\}/g, "$1")
    .replace(/`?\{(\w+)(?::[^}]+)?\}`?/g, "{$1}")
    .replace(/\[\[(\s*)(.*?)\]\]/gs, "$1[$2]")
    .replace(/\s+/g, " ")
    .replace(/[|<*]/g, "\\$&");
}

export function generateDiagnosticsPage(): string {
  const [introduction] = readFileSync(DIAGNOSTICS_PAGE_URL, "utf8").split(TABLE_HEADER);
  const rows = Object.entries(CATALOGUE)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([code, { severity, template, isNotChecked }]) => {
      const label = isNotChecked ? `${severity}, not checked` : severity;
      return `| \`${code}\` | ${label} | ${formatTemplateAsMarkdown(template)} |\n`;
    });
  return introduction + TABLE_HEADER + rows.join("");
}

if (import.meta.main) {
  writeFileSync(DIAGNOSTICS_PAGE_URL, generateDiagnosticsPage());
}
