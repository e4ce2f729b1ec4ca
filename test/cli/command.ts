// Helpers that run the built command in a child process. `npm test` builds it first.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = join(import.meta.dirname, "..", "..");
export const BIN = join(ROOT, "dist", "trimline.js");
export const AIRCRAFT_DIRECTORY = join(ROOT, "examples", "aircraft");

/** The documents that `--out` writes for a leg with no special load. */
export const LEG_DOCUMENTS = [
  "acars.txt",
  "cpm.txt",
  "ldm.txt",
  "lir.pdf",
  "loadsheet.html",
  "loadsheet.pdf",
  "loadsheet.txt",
];

export function runTrimline(args: string[], cwd = ROOT) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

export function parseJsonLines(text: string) {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

export function readExampleJson(path: string) {
  return JSON.parse(readFileSync(join(ROOT, "examples", `${path}.json`), "utf8"));
}

/** Creates a temporary directory with `files`. Content other than text or bytes is written as JSON. */
export function createTempDirectory(files: Record<string, unknown> = {}) {
  const directory = mkdtempSync(join(tmpdir(), "trimline-test-"));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  writeFiles(directory, files);
  return directory;
}

export function writeFiles(directory: string, files: Record<string, unknown>) {
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
}

export function listFilesRecursively(directory: string) {
  return readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(directory, join(entry.parentPath, entry.name)))
    .sort();
}

/** Two containers on the narrow-body freighter, whose dry operating weight is 85,600 lb at 661 in. */
export function buildSmallFlight(overrides = {}) {
  return {
    version: 1,
    flight: "XX1",
    date: "2027-03-01",
    aircraft: "narrowbody-freighter",
    units: { weight: "lb", length: "in" },
    legs: [{ from: "AAA", to: "BBB", fuel: { takeOff: 12_000, trip: 8000 } }],
    load: [
      { id: "AAY10001XX", weight: 3000, position: "P5" },
      { id: "AAY20002XX", weight: 4000, position: "P7" },
    ],
    ...overrides,
  };
}

/** The maximum weight of P3 is 5,000 lb. */
export const OVERWEIGHT_LOAD = { load: [{ id: "AAY10001XX", weight: 5100, position: "P3" }] };
