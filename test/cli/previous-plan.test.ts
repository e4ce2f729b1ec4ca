import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../support/diagnostics.ts";
import {
  AIRCRAFT_DIRECTORY,
  buildSmallFlight,
  createTempDirectory,
  listFilesRecursively,
  parseJsonLines,
  runTrimline,
  writeFiles,
} from "./command.ts";

const FLIGHT_DIRECTORY = "out/2027-03-01/XX1-AAA";
const LOAD_LIST = [
  { id: "AAY10001XX", weight: 3040 },
  { id: "AAY20002XX", weight: 4000 },
];

function createPreviousRun() {
  const directory = createTempDirectory({
    "loaded.json": buildSmallFlight(),
    "list.json": buildSmallFlight({ load: LOAD_LIST, final: true }),
  });
  const runCommandLine = (line: string) =>
    runTrimline([...line.split(" "), "--aircraft", AIRCRAFT_DIRECTORY], directory);
  expect(runCommandLine("check loaded.json --out out").status).toBe(0);
  return { directory, runCommandLine };
}

const parsePositions = (stdout: string) =>
  parseJsonLines(stdout)[0].legs[0].placements.map(({ position }) => position);

describe("--previous", () => {
  it("accepts a plan file, a flight directory or an --out directory, and reports the changes", () => {
    const { runCommandLine } = createPreviousRun();
    for (const previous of [`${FLIGHT_DIRECTORY}/plan.json`, FLIGHT_DIRECTORY]) {
      expect(parsePositions(runCommandLine(`check list.json --json --previous ${previous}`).stdout)).toEqual([
        "P5",
        "P7",
      ]);
    }
    expect(runCommandLine("plan list.json --previous out --out out").stdout).toMatch(
      /Reweighed +AAY10001XX +from 3,000 to 3,040 lb/,
    );
  });

  it("preserves the previous plan across failed runs into the same directory", () => {
    const { directory, runCommandLine } = createPreviousRun();
    writeFiles(directory, { "bad.json": buildSmallFlight({ load: [{ id: "AAY10001XX" }] }) });
    expect([1, 2].map(() => runCommandLine("plan bad.json --previous out --out out").status)).toEqual([2, 2]);
    expect(listFilesRecursively(`${directory}/${FLIGHT_DIRECTORY}`)).toEqual(["previous-plan.json"]);
    expect(parsePositions(runCommandLine("plan list.json --previous out --out out --json").stdout)).toEqual([
      "P5",
      "P7",
    ]);
    expect(listFilesRecursively(`${directory}/${FLIGHT_DIRECTORY}`)).not.toContain("previous-plan.json");
  });

  it("warns if the directory has no plan for the flight, and rejects a missing path", () => {
    const { directory, runCommandLine } = createPreviousRun();
    writeFiles(directory, { "other.json": buildSmallFlight({ flight: "XX2" }) });
    expect(
      JSON.parse(runCommandLine("plan other.json --previous out --json").stdout).diagnostics,
    ).toContainEqual(matchDiagnostic("previous.notFound", { directory: "out" }));
    const { status, stdout } = runCommandLine("plan list.json --previous uot --json");
    expect([status, parseJsonLines(stdout)[0].errors[0].file]).toEqual([2, "uot"]);
  });
});

it("trimline capacity prints a row for each type, and writes capacity.json", () => {
  const { directory, runCommandLine } = createPreviousRun();
  const { status, stdout } = runCommandLine("capacity loaded.json --out out");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/AAA-BBB +\d+ x AAY +[\d,]+ lb .*limited by/)]);
  expect(listFilesRecursively(`${directory}/${FLIGHT_DIRECTORY}`)).toEqual(
    expect.arrayContaining(["capacity.json", "plan.json"]),
  );
});
