import { expect, it } from "vitest";
import { parseFlight } from "../../shared/domain/parse.ts";
import { isGoalMet, sampleIndices } from "./metrics.ts";
import {
  generateBellyLoads,
  generateEightLegRoutes,
  generateLooseLoads,
  generateOverbookedWorkloads,
  generateTableOneWorkloads,
} from "./workloads.ts";

it("generates the ULD, position and limit counts of the paper's Table 1", () => {
  const counts = generateTableOneWorkloads().map(
    ({ flightData, aircraftFile: { positions, limits = [] } }) => {
      const countLimits = (kind: string) => limits.filter((limit) => limit.kind === kind).length;
      return [
        flightData.load.length,
        positions.length,
        ...["cumulative", "linear", "floor"].map(countLimits),
      ].join(" ");
    },
  );
  const table = [
    "20 37 14 0 0",
    "15 20 17 10 0",
    "37 116 31 17 2",
    "29 90 42 6 0",
    "31 90 42 6 0",
    "34 87 25 13 0",
    "34 87 25 13 0",
    "7 45 0 0 18",
    "15 40 16 12 0",
    "17 40 16 12 0",
  ];
  expect(counts).toEqual(table.flatMap((row) => [row, row]));
});

it("generates valid flights with the documented item and leg counts", () => {
  const collectSizes = (workloads: ReturnType<typeof generateBellyLoads>, field: "items" | "legs") =>
    new Set(
      workloads.map(
        ({ flightData, aircraftFile }) => parseFlight(flightData, aircraftFile).flight[field].length,
      ),
    );
  expect(collectSizes(generateOverbookedWorkloads(), "items")).toEqual(new Set([370]));
  expect(collectSizes(generateEightLegRoutes(), "legs")).toEqual(new Set([8]));
  expect(collectSizes(generateLooseLoads(), "items")).toEqual(new Set([300]));
  expect([...collectSizes(generateBellyLoads(), "items")]).toEqual(
    Array.from({ length: 31 }, (_, index) => 10 + index),
  );
});

it("samples indices evenly across the range", () => {
  expect(sampleIndices(20, 4)).toEqual([0, 5, 10, 15]);
  expect(sampleIndices(3, 9)).toEqual([0, 1, 2]);
  expect(sampleIndices(41, 40)).toEqual(Array.from({ length: 40 }, (_, index) => index));
});

it("fails a goal for a value that exceeds its bound or is NaN", () => {
  const results = [0.5, 0.62, 0.63, NaN].map((value) =>
    isGoalMet(value, { comparison: "at most", threshold: 0.62 }),
  );
  expect(results).toEqual([true, true, false, false]);
});
