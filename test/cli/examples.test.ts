import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { type Plan, readFlight } from "../../shared/index.ts";
import { AIRCRAFT_DIRECTORY, parseJsonLines, ROOT, readExampleJson, runTrimline } from "./command.ts";

const listBaseNames = (directory: string) => readdirSync(directory).map((file) => basename(file, ".json"));
const flightNames = listBaseNames(join(ROOT, "examples", "flights"));

describe("the example aircraft", () => {
  it("validate without warnings, are named for their ids and are marked as not for flight", () => {
    const names = listBaseNames(AIRCRAFT_DIRECTORY);
    const { stdout } = runTrimline(
      ["validate", ...names.map((name) => `${name}.json`), "--json"],
      AIRCRAFT_DIRECTORY,
    );
    expect(parseJsonLines(stdout)).toMatchObject(names.map(() => ({ kind: "aircraft", warnings: [] })));
    for (const id of names) {
      expect(readExampleJson(`aircraft/${id}`)).toMatchObject({
        id,
        name: expect.stringContaining("not for flight"),
      });
    }
  });
});

describe("the example flights", () => {
  let plans: Record<string, Plan>;

  beforeAll(() => {
    const { stdout } = runTrimline([
      "plan",
      ...flightNames.map((name) => `examples/flights/${name}.json`),
      "--json",
    ]);
    plans = Object.fromEntries(parseJsonLines(stdout).map((plan, index) => [flightNames[index], plan]));
  });

  const fullyLoadedNames = flightNames.filter((name) => name !== "over-offered" && name !== "no-safe-plan");

  it.each(fullyLoadedNames)("%s loads every item, with every limit checked and no warning", async (name) => {
    expect(plans[name]).toMatchObject({
      status: expect.stringMatching(/optimal|feasible/),
      leftBehind: [],
      warnings: [],
    });
    const loadedIds = new Set(plans[name].legs.flatMap((leg) => leg.placements.map(({ id }) => id)));
    const { flight } = await readFlight({
      flight: readExampleJson(`flights/${name}`),
      aircraft: (id) => readExampleJson(`aircraft/${id}`),
    });
    expect(loadedIds).toEqual(new Set(flight.load.map(({ id }) => id)));
  });

  it("over-offered leaves behind only items without a priority, and has under 400 of underload", () => {
    const { leftBehind, legs } = plans["over-offered"];
    const priorityItems = readExampleJson("flights/over-offered").load.filter(
      ({ priority }) => priority !== undefined,
    );
    expect(leftBehind.length).toBeGreaterThan(10);
    expect(leftBehind.filter(({ id }) => priorityItems.some((item) => item.id === id))).toEqual([]);
    expect(legs[0].underload).toBeLessThan(400);
  });

  it("no-safe-plan reports the conflicting pins and the aft limit", () => {
    const { status, conflict } = plans["no-safe-plan"];
    expect(status).toBe("infeasible");
    expect(conflict?.limits).toEqual([expect.stringMatching(/^AFT-/)]);
    expect(conflict?.items.length).toBeGreaterThan(1);
  });

  it("positioned passes trimline check", () => {
    expect(runTrimline(["check", "examples/flights/positioned.json"]).status).toBe(0);
  });

  it("have distinct flight numbers, so their output directories differ", () => {
    expect(new Set(Object.values(plans).map((plan) => plan.flight)).size).toBe(flightNames.length);
  });
});
