// In hand-written YAML, `9.750` may be intended as 9750, but is parsed as 9.75.

import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { SyntaxTree } from "./tree.ts";

const WEIGHT_KEYS = ["weight", "takeOff", "trip", "taxi"];
const THOUSANDS_PATTERN = /^[1-9]\d{0,2}\.\d{3}$/;

export function checkThousandsSeparators(tree: SyntaxTree): Diagnostic[] {
  if (tree.kind !== "mapping") {
    return tree.kind === "list" ? tree.items.flatMap(checkThousandsSeparators) : [];
  }
  return tree.entries.flatMap(({ key, value, line }) => {
    if (value.kind !== "scalar" || !WEIGHT_KEYS.includes(key) || !THOUSANDS_PATTERN.test(value.text)) {
      return checkThousandsSeparators(value);
    }
    const { text } = value;
    const parameters = { text, line, value: Number(text), alternative: Number(text.replace(".", "")) };
    return createDiagnostic("yaml.possibleThousandsSeparator", parameters, { location: { line } });
  });
}
