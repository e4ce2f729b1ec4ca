import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { extractMarkupText, readPdf } from "../documents/support/parse-documents.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import {
  buildSmallFlight,
  createTempDirectory,
  parseJsonLines,
  readExampleJson,
  runTrimline,
} from "./command.ts";

const aircraft = readExampleJson("aircraft/narrowbody-freighter");

describe("trimline validate", () => {
  it("validates flights against an aircraft in the same command, and continues after an invalid file", () => {
    const belowTare = buildSmallFlight({ load: [{ id: "AAY10001XX", weight: 100 }] });
    const directory = createTempDirectory({ bad: belowTare, good: buildSmallFlight(), "far/away": aircraft });
    const { status, stdout, stderr } = runTrimline(["validate", "bad", "good", "far/away"], directory);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^bad: line \d+: load\[0\]\.weight: .*tare/);
    expect(stdout).toContain("good: valid flight XX1 of 2027-03-01 on narrowbody-freighter (1 leg, 2 items)");
    expect(stdout).toContain(
      "far/away: valid aircraft narrowbody-freighter (22 positions, 4 holds, 12 limits)",
    );
  });

  it("draws an aircraft's decks and envelopes, with every position and vertex", async () => {
    const directory = createTempDirectory({ a: aircraft, file: "" });
    const { status, stdout } = runTrimline(["validate", "a", "--out", "drawn"], directory);
    expect(status).toBe(0);
    expect(stdout.match(/drawn: /g)).toHaveLength(3);
    const readDrawing = (suffix: string) =>
      readFileSync(join(directory, "drawn", `narrowbody-freighter${suffix}`));
    const pdf = (await readPdf(readDrawing(".pdf"))).map(({ text }) => text).join(" ");
    for (const text of [
      pdf,
      extractMarkupText(`${readDrawing("-decks.svg")}${readDrawing("-envelopes.svg")}`),
    ]) {
      for (const { id, arm, maxWeight } of [...aircraft.positions, ...aircraft.holds]) {
        expect(text).toContain(`${id} arm ${arm} max ${maxWeight}`);
      }
      for (const { weight, mac } of Object.values(aircraft.envelopes).flatMap(({ forward, aft }) => [
        ...forward,
        ...aft,
      ])) {
        expect(text).toContain(`${mac} at ${weight}`);
      }
    }
    expect(pdf).toMatch(/FUEL IN ALL .* CG, arm in in .* 700 at 17200/);
    expect(runTrimline(["validate", "a", "--out", "file"], directory)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cannot be written"),
    });
  });

  it("reports that a flight was not checked against its missing aircraft", () => {
    const directory = createTempDirectory({
      good: buildSmallFlight(),
      bad: buildSmallFlight({ date: "soon" }),
    });
    const result = runTrimline(["validate", "good"], directory);
    expect(result.status).toBe(0);
    expect(result.stdout).toContain("NOT CHECKED against its aircraft");
    expect(runTrimline(["validate", "bad"], directory).status).toBe(2);
    expect(runTrimline(["validate", "good", "--aircraft", "."], directory).status).toBe(2);
  });

  it("prints a line of JSON for each file, with its warnings or its errors", () => {
    const directory = createTempDirectory({
      a: { ...aircraft, envelopes: undefined },
      list: "id,weight (lb)\nA,1000\n",
    });
    expect(parseJsonLines(runTrimline(["validate", "a", "list", "--json"], directory).stdout)).toMatchObject([
      {
        file: "a",
        kind: "aircraft",
        diagnostics: expect.arrayContaining([matchDiagnostic("aircraft.envelopeMissing")]),
        warnings: expect.arrayContaining([expect.any(String)]),
      },
      {
        file: "list",
        errors: [{ code: "list.flightRequired" }],
        diagnostics: [{ code: "list.flightRequired", severity: "error" }],
      },
    ]);
  });
});
