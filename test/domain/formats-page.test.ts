import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { INPUT_LIMITS } from "../../shared/domain/input-limits.ts";
import { SEGREGATION_PRESETS } from "../../shared/domain/segregation-presets.ts";

const page = readFileSync(new URL("../../docs/formats.md", import.meta.url), "utf8");

it.each(["aircraft", "flight", "plan"])("documents every field and enum value of the %s", (kind) => {
  const text = readFileSync(new URL(`../../schemas/${kind}.schema.json`, import.meta.url), "utf8");
  const names = new Set<string>();
  JSON.parse(text, (key, value) => {
    for (const name of key === "properties" ? Object.keys(value) : key === "enum" ? value : []) {
      names.add(name);
    }
    return value;
  });
  const documentedNames = new Set(page.match(/`[^`]+`/g)?.flatMap((span) => span.split(/[^\w$]+/)));
  expect([...names].filter((name) => !documentedNames.has(name))).toEqual([]);
});

it("lists the rules of the segregation preset", () => {
  const rows = SEGREGATION_PRESETS.basic.map(
    ({ id, codes, from }) => `| \`${id}\` | ${codes.join(" ")} | ${from.join(" ")} |`,
  );
  expect(page).toContain(`|---|\n${rows.join("\n")}\n\n`);
});

it.each([
  ["items", "items"],
  ["pieces", "pieces"],
  ["legs", "legs"],
  ["positions", "positions"],
  ["holds", "holds"],
  ["limits", "limits"],
  ["uldTypes", "ULD types"],
  ["tablePoints", "points"],
  ["textLength", "any other text"],
] as const)("states the limit of %s", (limit, label) => {
  expect(page).toMatch(new RegExp(`^\\| ${INPUT_LIMITS[limit].toLocaleString("en")} \\|.*${label}`, "m"));
});
