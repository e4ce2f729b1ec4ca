import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { hasAclpp, readAclppAircraft, readAclppFlights } from "../../support/aclpp.ts";
import { useServiceHarness } from "../support/service-harness.ts";

// Loaded by Node directly: Vitest turns each use of an import into a getter call, which slows the search.
const { planResolvedFlight } = createRequire(import.meta.url)("../../../shared/planning.ts");

const harness = useServiceHarness({ isDirect: true });

describe.skipIf(!hasAclpp)("the MD-11F flights, through the worker", () => {
  it.each([
    ["base", 82],
    ["high", 41],
  ])(
    "plans all %s flights (%i) safely, with every ULD loaded and a loadsheet per leg",
    async (dataSet, count) => {
      // The command's test plans these routes in full. With no rehandling cost, each solve is short.
      harness.options = {
        plan: (flight, options) => planResolvedFlight({ ...flight, rehandlingCost: 0 }, options),
      };
      const aircraft = readAclppAircraft();
      await harness.ingest(`aircraft/${aircraft.id}.json`, aircraft);
      const flights = readAclppFlights(dataSet);
      expect(flights).toHaveLength(count);

      // One worker processes all messages, so it reads the aircraft once, as a warm container does.
      const messages = [];
      for (const { name, path } of flights) {
        messages.push(await harness.upload(`inbox/${name}.json`, readFileSync(path)));
      }
      await harness.drainQueue(...messages);

      for (const { name, file } of flights) {
        const receipt = harness.readReceipt(`inbox/${name}.json`);
        expect(receipt.outcome, name).toBe("planned");
        const plan = harness.readJson(receipt.plan);
        const loadedIds = new Set(plan.legs.flatMap((leg) => leg.placements.map(({ id }) => id)));
        expect(loadedIds, name).toEqual(new Set(file.load.map(({ id }) => id)));
        expect(
          plan.legs.flatMap((leg) => leg.checks).filter(({ ok }) => !ok),
          name,
        ).toEqual([]);
        const files = harness.listKeys(receipt.plan.replace("plan.json", ""));
        expect(
          files.filter((key) => key.endsWith("/loadsheet.txt")),
          name,
        ).toHaveLength(file.legs.length);
      }
    },
    1_800_000,
  );
});
