import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { RULES } from "../../../../shared/checker/rules/index.ts";
import { CONSTRAINT_BUILDERS } from "../../../../shared/solver/model/constraints/index.ts";

/** Maps each rule or constraint builder exported in `directory` to its file name. */
async function mapExportsToFiles(directory: string) {
  const url = new URL(`../../../../shared/${directory}/`, import.meta.url);
  const fileByExport = new Map();
  for (const file of readdirSync(url)) {
    for (const value of Object.values(await import(new URL(file, url).pathname))) {
      if (value.kind) {
        fileByExport.set(value, file);
      }
    }
  }
  return fileByExport;
}

const ruleFiles = await mapExportsToFiles("checker/rules");
const builderFiles = await mapExportsToFiles("solver/model/constraints");

it("every rule and every constraint builder is registered exactly once", () => {
  const listKinds = (list) => [...list].map(({ kind }) => kind).sort();
  expect(listKinds(ruleFiles.keys())).toEqual([...new Set(listKinds(RULES))]);
  expect(listKinds(builderFiles.keys())).toEqual([...new Set(listKinds(CONSTRAINT_BUILDERS))]);
});

it.each(RULES)("rule $kind has a constraint builder in a file of the same name, if it needs one", (rule) => {
  const hasCheck = Object.keys(rule).some((key) => key.startsWith("check"));
  const builder = CONSTRAINT_BUILDERS.find(({ kind }) => kind === rule.kind);
  expect(builderFiles.get(builder)).toBe(
    hasCheck && !rule.noConstraintReason ? ruleFiles.get(rule) : undefined,
  );
});
