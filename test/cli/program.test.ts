import { describe, expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { runTrimline } from "./command.ts";

describe("command line parsing", () => {
  it("prints its version and its commands", () => {
    expect(runTrimline(["--version"])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
    const help = runTrimline(["--help"]);
    expect(help.status).toBe(0);
    expect(help.stdout).toMatch(/plan.*check.*validate.*init.*serve/s);
  });

  it.each([
    [[], "Usage: trimline"],
    [["paln"], "Did you mean plan?"],
    [["plan"], "missing required argument"],
    [["plan", "a", "--jobs", "0"], "integer from 1"],
    [["plan", "a", "--effort", "hard"], "quick, prove"],
    [["plan", "a", "--time-limit", "10s"], "seconds above 0"],
    [["plan", "a", "--out", ""], "non-empty path"],
    [["plan", "a", "b", "--load", "c"], "--load requires exactly one flight"],
    [["check", "a", "--effort", "prove"], "unknown option"],
    [["serve", "--port", "70000"], "from 0 to 65535"],
    [["serve", "--data", "a", "--bucket", "b"], "cannot be used with"],
  ])("rejects %j with status 2 and a usage error", (args, expectedText) => {
    const { status, stdout, stderr } = runTrimline(args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(expectedText);
  });
});
