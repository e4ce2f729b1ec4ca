import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseJsonLines, ROOT, runTrimline } from "./command.ts";

const ACLPP_DIRECTORY = join(ROOT, "..", "shared", "data", "aclpp");

describe.skipIf(!existsSync(ACLPP_DIRECTORY))(
  "trimline plan on the ACLPP flights (skipped without their data)",
  () => {
    it.each([
      ["base", 82, 1409],
      ["high", 41, 1466],
    ])(
      "%s: plans all %i flights safely, with all %i ULDs loaded",
      (dataSet, flightCount, uldCount) => {
        const files = readdirSync(join(ACLPP_DIRECTORY, dataSet)).map((name) =>
          join(ACLPP_DIRECTORY, dataSet, name),
        );
        const { status, stdout } = runTrimline([
          "plan",
          ...files,
          "--aircraft",
          join(ACLPP_DIRECTORY, "md11f.json"),
          "--json",
        ]);
        const plans = parseJsonLines(stdout);
        expect(plans).toHaveLength(flightCount);

        let loadedCount = 0;
        for (const [index, plan] of plans.entries()) {
          const { flight, date, load } = JSON.parse(readFileSync(files[index], "utf8"));
          expect(plan).toMatchObject({
            flight,
            date,
            status: expect.stringMatching(/optimal|feasible/),
            leftBehind: [],
          });
          expect(plan.legs.flatMap((leg) => leg.checks.filter((check) => !check.ok))).toEqual([]);
          const loadedIds = new Set(plan.legs.flatMap((leg) => leg.placements.map(({ id }) => id)));
          expect(loadedIds).toEqual(new Set(load.map(({ id }) => id)));
          loadedCount += loadedIds.size;
        }
        expect({ status, flown: loadedCount }).toEqual({ status: 0, flown: uldCount });
      },
      600_000,
    );
  },
);
