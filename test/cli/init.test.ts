import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createInputError } from "../../shared/domain/errors.ts";
import { createTempDirectory, listFilesRecursively, parseJsonLines, runTrimline } from "./command.ts";

describe("trimline init", () => {
  it("writes an aircraft, a flight and spreadsheets that can be planned unmodified", () => {
    const directory = createTempDirectory();
    expect(runTrimline(["init", "new"], directory).stdout).toContain("Next: trimline plan new/flight.json");
    const flights = listFilesRecursively(join(directory, "new")).filter((file) =>
      /flight(-flat|-block)?\./.test(file),
    );
    expect(flights).toEqual(expect.arrayContaining(["flight.json", "flight-flat.csv", "flight-block.xlsx"]));
    const { status, stdout } = runTrimline(
      ["plan", ...flights, "--json", "--jobs", "1"],
      join(directory, "new"),
    );
    expect(status).toBe(0);
    expect(parseJsonLines(stdout).map((plan) => plan.leftBehind)).toEqual(flights.map(() => []));
  });

  it("writes nothing if a target file exists", () => {
    const directory = createTempDirectory({ "flight.json": "mine" });
    const { status, stderr } = runTrimline(["init"], directory);
    expect(status).toBe(2);
    expect(stderr).toContain(`flight.json: ${createInputError("path.exists").message}`);
    expect(listFilesRecursively(directory)).toEqual(["flight.json"]);
    expect(readFileSync(join(directory, "flight.json"), "utf8")).toBe("mine");
  });
});
