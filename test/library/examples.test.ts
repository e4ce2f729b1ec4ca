import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createTempDirectory, LEG_DOCUMENTS, listFilesRecursively, ROOT } from "../cli/command.ts";

const EXAMPLES_DIRECTORY = join(ROOT, "examples", "library");

function runExample(program: string, ...args: string[]) {
  return execFileSync(process.execPath, [join(EXAMPLES_DIRECTORY, program), ...args], { encoding: "utf8" });
}

describe("the example programs, on the built package", () => {
  it("plan.mjs prints the placements and writes the documents", () => {
    const directory = createTempDirectory();
    expect(runExample("plan.mjs", directory)).toMatch(/^P12 AKE\d{5}XX$/m);
    expect(listFilesRecursively(directory)).toEqual(LEG_DOCUMENTS);
  });

  it("check.mjs reports a feasible load, a violated limit and a rejected input", () => {
    expect(runExample("check.mjs")).toMatch(
      /^feasible\nviolated .*100 lb over.*\nrefused load\[0\]\.weight: .*tare.*\n$/,
    );
  });

  it("plan.mjs appears verbatim in the manual", () => {
    const manual = readFileSync(join(ROOT, "docs", "library.md"), "utf8");
    expect(manual).toContain(readFileSync(join(EXAMPLES_DIRECTORY, "plan.mjs"), "utf8"));
  });
});
