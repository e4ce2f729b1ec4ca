import { spawn } from "node:child_process";
import { once } from "node:events";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { listCodes, matchDiagnostic } from "../support/diagnostics.ts";
import {
  AIRCRAFT_DIRECTORY,
  BIN,
  buildSmallFlight,
  createTempDirectory,
  listFilesRecursively,
  OVERWEIGHT_LOAD,
  parseJsonLines,
  runTrimline,
} from "./command.ts";

const AIRCRAFT_ARGS = ["--aircraft", AIRCRAFT_DIRECTORY];

describe("the text report", () => {
  it("shows the status, the placements, the states against their limits and the tightest margins", () => {
    const { status, stdout, stderr } = runTrimline(
      ["check", "a", ...AIRCRAFT_ARGS],
      createTempDirectory({ a: buildSmallFlight() }),
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/^XX1 2027-03-01 AAA-BBB +FEASIBLE/);
    expect(stdout).toContain("2 of 2 items, 7,000 lb");
    expect(stdout).toMatch(/P5 +AAY10001XX +3,000 +P7 +AAY20002XX +4,000/);
    // (85,600 × 661 + 3,000 × 568 + 4,000 × 746) ÷ 92,600 = 661.659 in, and (661.659 − 630) ÷ 156 = 20.29%.
    // The aft limit runs from 27% at 80,000 lb to 32% at 110,000 lb.
    expect(stdout).toMatch(/zero fuel +92,600 +138,300 +9\.00 +20\.29 +29\.10/);
    expect(stdout).toContain("Underload 45,700 lb, limited by the zero fuel weight");
    expect(stdout).toMatch(/Tightest margins\n +P7 +position weight +4,000 +limit 6,000 +2,000 +lb to spare/);
  });

  it("names a violated limit, and exits with status 1", () => {
    const { status, stdout } = runTrimline(
      ["check", "a", ...AIRCRAFT_ARGS],
      createTempDirectory({ a: buildSmallFlight(OVERWEIGHT_LOAD) }),
    );
    expect(status).toBe(1);
    expect(stdout).toContain("VIOLATED");
    expect(stdout).toMatch(/BROKEN LIMITS\n +P3: .*100 lb over/);
  });

  it("lists the items left behind, with reasons", () => {
    const flight = buildSmallFlight({ load: [{ id: "AAY10001XX", weight: 3000, height: 96 }] });
    const { status, stdout } = runTrimline(
      ["plan", "a", ...AIRCRAFT_ARGS],
      createTempDirectory({ a: flight }),
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/Left behind\n +AAY10001XX +3,000 lb +.*(high|height|tall)/);
  });

  it("escapes control characters from the input, in text and in JSON output", () => {
    const type = "X\u001b[2J\nOPTIMAL\u009b\u202e";
    const directory = createTempDirectory({
      "a\u0007": buildSmallFlight({ load: [{ id: "BOX", type, weight: 500 }] }),
    });
    const textResult = runTrimline(
      ["plan", "a\u0007", "\u001b[31m", ...AIRCRAFT_ARGS, "--jobs", "1"],
      directory,
    );
    const jsonResult = runTrimline(["plan", "a\u0007", ...AIRCRAFT_ARGS, "--json"], directory);
    for (const output of [textResult.stdout, textResult.stderr, jsonResult.stdout]) {
      expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(textResult.stdout).toContain("a\\u0007");
    expect(textResult.stdout).not.toMatch(/^OPTIMAL/m);
    expect(parseJsonLines(jsonResult.stdout)[0].leftBehind[0].id).toBe("BOX");
  });
});

describe("multiple flight files", () => {
  const files = {
    safe: buildSmallFlight({ load: [{ id: "AAY10001XX", weight: 3000 }] }),
    broken: "{ not json",
    unsafe: buildSmallFlight({ flight: "XX2", ...OVERWEIGHT_LOAD }),
    empty: buildSmallFlight({ flight: "XX3", load: [] }),
  };

  it.each(["1", "3"])("prints one JSON line per file in argument order, with --jobs %s", (jobs) => {
    const directory = createTempDirectory(files);
    const names = ["safe", "broken", "unsafe", "absent", "empty"];
    const { status, stdout, stderr } = runTrimline(
      ["plan", ...names, ...AIRCRAFT_ARGS, "--json", "--jobs", jobs],
      directory,
    );
    expect({ status, stderr }).toEqual({ status: 2, stderr: "" });
    expect(parseJsonLines(stdout)).toMatchObject([
      { flight: "XX1", leftBehind: [] },
      { file: "broken", errors: [{ path: expect.any(String), code: "yaml.syntax" }] },
      { flight: "XX2", status: "infeasible" },
      {
        file: "absent",
        errors: [matchDiagnostic("path.inaccessible", { systemCode: "ENOENT" }, { path: "" })],
      },
      { flight: "XX3", status: "optimal" },
    ]);
    expect(listFilesRecursively(directory)).toEqual(Object.keys(files).sort());
  });

  it("prints a summary, and exits with the highest status", () => {
    const { status, stdout } = runTrimline(
      ["plan", "unsafe", "safe", ...AIRCRAFT_ARGS],
      createTempDirectory(files),
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(/2 files: 1 within limits, 1 with no safe plan\n$/);
  });

  it.each([
    ["exits quietly", [], 141],
    ["still writes every flight to --out", ["--out", "out"], 1],
  ])("%s when stdout is closed", async (_, options, expected) => {
    const names = Array.from({ length: 8 }, (_, index) => `XX${index}`);
    const cwd = createTempDirectory(
      Object.fromEntries(names.map((flight) => [flight, buildSmallFlight({ flight, ...OVERWEIGHT_LOAD })])),
    );
    const args = [BIN, "check", ...names, ...AIRCRAFT_ARGS, "--jobs", "1", ...options];
    const child = spawn(process.execPath, args, { cwd });
    child.stdout.destroy();
    const [errors, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect({ status, errors }).toEqual({ status: expected, errors: "" });
    expect(listFilesRecursively(cwd).filter((file) => file.endsWith("plan.json"))).toHaveLength(
      options.length > 0 ? 8 : 0,
    );
  });
});

describe("invalid input", () => {
  it("is reported with its file, line and path", () => {
    const flight = buildSmallFlight({ load: [{ id: "AAY10001XX", wieght: 3000 }] });
    const { status, stdout, stderr } = runTrimline(
      ["plan", "a.json", ...AIRCRAFT_ARGS],
      createTempDirectory({ "a.json": flight }),
    );
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^a\.json: line \d+: load\[0\]\.wieght: .*weight/m);
  });

  it("is reported for an item without a position in trimline check", () => {
    const flight = buildSmallFlight({ load: [{ id: "AAY10001XX", weight: 3000 }] });
    const { status, stderr } = runTrimline(
      ["check", "a", ...AIRCRAFT_ARGS],
      createTempDirectory({ a: flight }),
    );
    expect(status).toBe(2);
    expect(stderr).toContain("load[0].position");
  });

  it("is reported for an oversize file, an endless file and a directory", () => {
    const directory = createTempDirectory({ huge: "" });
    truncateSync(join(directory, "huge"), 2 ** 33);
    const { status, stdout } = runTrimline(["plan", "huge", "/dev/zero", ".", "--json"], directory);
    expect(status).toBe(2);
    expect(parseJsonLines(stdout).map(({ errors }) => listCodes(errors))).toEqual([
      ["file.aboveSizeLimit"],
      ["file.aboveSizeLimit"],
      ["path.isDirectory"],
    ]);
  });
});

describe("--load", () => {
  it("adds a load list to a flight", () => {
    const directory = createTempDirectory({
      flight: buildSmallFlight({ load: undefined }),
      "list.csv": "id,weight (lb),position\nAAY10001XX,3000,P5\n",
    });
    const { status, stdout } = runTrimline(
      ["check", "flight", "--load", "list.csv", ...AIRCRAFT_ARGS, "--json"],
      directory,
    );
    expect(status).toBe(0);
    expect(parseJsonLines(stdout)[0].legs[0].placements).toEqual([
      { id: "AAY10001XX", position: "P5", weight: 3000 },
    ]);
  });
});
