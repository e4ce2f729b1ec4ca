import { describe, expect, it } from "vitest";
import {
  AIRCRAFT_DIRECTORY,
  createTempDirectory,
  parseJsonLines,
  readExampleJson,
  runTrimline,
} from "../cli/command.ts";

describe("docs/getting-started.md", () => {
  it("the suggested changes produce the documented results", () => {
    const flight = readExampleJson("flights/narrowbody");
    const [firstItem, ...otherItems] = flight.load;
    const changes = [{ position: "P5" }, { position: "P1" }, { height: 96 }, { weight: 68 }];
    const files = changes.map((change, index) => [
      index,
      { ...flight, load: [{ ...firstItem, ...change }, ...otherItems] },
    ]);
    const args = ["plan", "0", "1", "2", "3", "--aircraft", AIRCRAFT_DIRECTORY, "--json", "--jobs", "1"];
    const [pinnedPlan, conflictingPlan, tooTallPlan, belowTareResult] = parseJsonLines(
      runTrimline(args, createTempDirectory(Object.fromEntries(files))).stdout,
    );

    expect(pinnedPlan.leftBehind).toEqual([]);
    expect(pinnedPlan.legs[0].placements).toContainEqual({ id: firstItem.id, position: "P5", weight: 6850 });
    expect(conflictingPlan).toMatchObject({ status: "infeasible", conflict: { items: [firstItem.id] } });
    expect(tooTallPlan.leftBehind).toEqual([
      { id: firstItem.id, reason: expect.stringMatching(/high|height|tall/) },
    ]);
    expect(belowTareResult.errors).toMatchObject([{ path: "load[0].weight", code: "item.belowTare" }]);
  });
});
