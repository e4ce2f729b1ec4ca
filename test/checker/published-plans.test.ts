import { describe, expect, it } from "vitest";
import { checkPinnedLoading } from "../../shared/checker/index.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import { hasAclpp, pinToPublishedPlan, readAclppAircraft, readAclppFlights } from "../support/aclpp.ts";
import { listViolationLabels } from "../support/checks.ts";

// The published cost is 210, which is not a multiple of the 130 per rehandled ULD.
const CORRECTED_REHANDLING = { "high/LH8384-23NOV15-FRA-NRT": 260 };

describe.skipIf(!hasAclpp)("the published MD-11F plans", () => {
  it.each([
    ["base", 82],
    ["high", 41],
  ])("of the %s set all pass, at their published costs", (set, count) => {
    const aircraft = readAclppAircraft();
    const flights = readAclppFlights(set);
    expect(flights).toHaveLength(count);
    for (const source of flights) {
      const { name, published } = source;
      const plan = checkPinnedLoading(parseFlight(pinToPublishedPlan(source), aircraft, "check").flight);
      expect(listViolationLabels(plan), name).toEqual([]);
      expect(plan.status, name).toBe("feasible");
      expect(plan.leftBehind, name).toEqual([]);
      expect(Math.abs(plan.costs.trim - published.trim), name).toBeLessThanOrEqual(0.1);
      expect(plan.costs.rehandling, name).toBe(CORRECTED_REHANDLING[name] ?? published.rehandling);
      expect(plan.costs.unloadOrder, name).toBe(0);
    }
  });
});
