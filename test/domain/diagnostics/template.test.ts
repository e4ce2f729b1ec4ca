import { expect, it } from "vitest";
import { formatTemplate } from "../../../shared/domain/diagnostics/template.ts";

it.each([
  ["{weight} {unit}", { weight: 0.1 + 0.2, unit: "kg" }, "0.3 kg"],
  ["{ids}", { ids: ["A", "B", "C"] }, "A, B and C"],
  ["{ids:or}", { ids: ["A", "B"] }, "A or B"],
  ["{ids:quoteOr}", { ids: ["A", "B"] }, '"A" or "B"'],
  ["{text:quote}", { text: "a\u001b[2J" }, '"a\\u001b[2J"'],
  ["{count} {count:item|items}", { count: 1 }, "1 item"],
  ["{ids} {ids:is|are}", { ids: ["A", "B"] }, "A and B are"],
  ["Rejected.[[ Use {hint}.]]", { hint: "kg" }, "Rejected. Use kg."],
  ["Rejected.[[ Use {hint}.]]", { hint: 0 }, "Rejected. Use 0."],
  ["Rejected.[[ Use {hint}.]]", { hint: [] }, "Rejected."],
  ["Rejected.[[ Use {hint} {unit}.]]", { hint: 1 }, "Rejected."],
  ["Expected { id, position }.", {}, "Expected { id, position }."],
])("formats %s with %j", (template, parameters, expected) => {
  expect(formatTemplate(template, parameters)).toBe(expected);
});

it("does not interpret template syntax or replacement patterns in a parameter", () => {
  expect(formatTemplate("{text} {unit}", { text: "[[{unit}]] $&", unit: "kg" })).toBe("[[{unit}]] $& kg");
});
