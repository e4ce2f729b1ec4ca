import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../support/diagnostics.ts";
import {
  AIRCRAFT_DIRECTORY,
  buildSmallFlight,
  createTempDirectory,
  LEG_DOCUMENTS,
  listFilesRecursively,
  OVERWEIGHT_LOAD,
  parseJsonLines,
  runTrimline,
  writeFiles,
} from "./command.ts";

const FLIGHT_DIRECTORY = "out/2027-03-01/XX1-AAA";
const USER_FILES = ["1-AAA/photo.jpg", "notes.txt", "signed/loadsheet.pdf"];

function runCheck(directory: string, ...args: string[]) {
  return runTrimline(["check", ...args, "--aircraft", AIRCRAFT_DIRECTORY, "--out", "out"], directory);
}

/** Creates the output of a previous multi-leg run, plus `USER_FILES`. */
function createUsedDirectory(files: Record<string, unknown>) {
  const staleFiles = ["plan.json", "notoc.pdf", "loadsheet.txt", "1-AAA/lir.pdf", "2-BBB/loadsheet.pdf"];
  const directory = createTempDirectory(files);
  writeFiles(
    join(directory, FLIGHT_DIRECTORY),
    Object.fromEntries([...staleFiles, ...USER_FILES].map((name) => [name, "old"])),
  );
  return directory;
}

describe("--out", () => {
  it("writes the plan that --json prints, and the documents with their edition number", () => {
    const directory = createTempDirectory({ a: buildSmallFlight() });
    const { status, stdout } = runCheck(directory, "a", "--json", "--edition", "37");
    expect(status).toBe(0);
    expect(readdirSync(join(directory, FLIGHT_DIRECTORY)).sort()).toEqual([...LEG_DOCUMENTS, "plan.json"]);
    expect(JSON.parse(readFileSync(join(directory, FLIGHT_DIRECTORY, "plan.json"), "utf8"))).toEqual(
      parseJsonLines(stdout)[0],
    );
    expect(readFileSync(join(directory, FLIGHT_DIRECTORY, "loadsheet.txt"), "utf8")).toMatch(
      /ALL WEIGHTS IN LB +37/,
    );
  });

  it("writes a subdirectory for each leg, also from a worker thread", () => {
    const fuel = { takeOff: 12_000, trip: 8000 };
    const legs = [
      { from: "AAA", to: "BBB", fuel },
      { from: "BBB", to: "CCC", fuel },
    ];
    const directory = createTempDirectory({
      a: buildSmallFlight({ legs }),
      b: buildSmallFlight({ flight: "XX2", ...OVERWEIGHT_LOAD }),
    });
    expect(runCheck(directory, "a", "b", "--jobs", "2").status).toBe(1);
    const documents = ["1-AAA", "2-BBB"].flatMap((leg) => LEG_DOCUMENTS.map((name) => `${leg}/${name}`));
    expect(listFilesRecursively(join(directory, FLIGHT_DIRECTORY))).toEqual([...documents, "plan.json"]);
    expect(readFileSync(join(directory, FLIGHT_DIRECTORY, "2-BBB/lir.pdf"), "latin1")).toMatch(
      /^%PDF-.*%%EOF\s*$/s,
    );
  });

  it.each([
    ["has fewer legs and no special load", {}, 0, [...LEG_DOCUMENTS, "plan.json"]],
    ["is unsafe", OVERWEIGHT_LOAD, 1, ["plan.json"]],
    ["is rejected", { load: [{ id: "AAY10001XX", weight: -1 }] }, 2, []],
    ["names an unknown aircraft", { aircraft: "other" }, 2, []],
  ])(
    "removes stale output and preserves user files when the flight now %s",
    (_, overrides, status, expectedFiles) => {
      const directory = createUsedDirectory({ a: buildSmallFlight(overrides) });
      expect(runCheck(directory, "a").status).toBe(status);
      expect(listFilesRecursively(join(directory, FLIGHT_DIRECTORY))).toEqual(
        [...USER_FILES, ...expectedFiles].sort(),
      );
      expect(readdirSync(join(directory, FLIGHT_DIRECTORY))).not.toContain("2-BBB");
      for (const name of expectedFiles) {
        expect(readFileSync(join(directory, FLIGHT_DIRECTORY, name), "utf8")).not.toBe("old");
      }
    },
  );

  it("rejects both of two files for the same flight, and processes the others", () => {
    const directory = createUsedDirectory({
      a: buildSmallFlight(),
      b: buildSmallFlight({ flight: "XX2" }),
      c: buildSmallFlight(),
    });
    const { status, stdout } = runCheck(directory, "a", "b", "c", "--json", "--jobs", "1");
    expect(status).toBe(2);
    expect(parseJsonLines(stdout)).toMatchObject([
      { file: "a", errors: [matchDiagnostic("output.directoryConflict", { otherFile: "c" })] },
      { flight: "XX2", status: "feasible" },
      { file: "c", errors: [matchDiagnostic("output.directoryConflict", { otherFile: "a" })] },
    ]);
    expect(listFilesRecursively(join(directory, FLIGHT_DIRECTORY))).toEqual(USER_FILES);
  });

  it("writes a CPM that --load reads back to the same placements", () => {
    const directory = createTempDirectory({
      a: buildSmallFlight(),
      bare: buildSmallFlight({ load: undefined }),
    });
    const [first] = parseJsonLines(runCheck(directory, "a", "--json").stdout);
    const [second] = parseJsonLines(
      runCheck(directory, "bare", "--load", `${FLIGHT_DIRECTORY}/cpm.txt`, "--json").stdout,
    );
    expect(second.legs[0].placements).toEqual(first.legs[0].placements);
  });

  it("leaves no partial output when one file cannot be written", () => {
    const directory = createTempDirectory({
      a: buildSmallFlight(),
      [`${FLIGHT_DIRECTORY}/lir.pdf/in-the-way`]: "",
    });
    const { status, stderr } = runCheck(directory, "a");
    expect(status).toBe(2);
    expect(stderr).toMatch(new RegExp(`${FLIGHT_DIRECTORY}: .*EISDIR`));
    expect(readdirSync(join(directory, FLIGHT_DIRECTORY))).toEqual(["lir.pdf"]);
  });

  it("reports ENOTDIR when the path is a file", () => {
    const { status, stderr } = runCheck(createTempDirectory({ a: buildSmallFlight(), out: "" }), "a");
    expect(status).toBe(2);
    expect(stderr).toContain("ENOTDIR");
  });
});
