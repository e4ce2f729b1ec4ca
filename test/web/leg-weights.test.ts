import { describe, expect, it } from "vitest";
import { checkDraft } from "../../web/editing/check-draft.ts";
import { rankChecks } from "../../web/editing/limits.ts";
import { formatCheckValues } from "../../web/format.ts";
import { formatLegWeights } from "../../web/leg-weights.ts";
import { createUld } from "../support/factories.ts";
import { createUnpinnedDraft } from "./drafts.ts";

const createLimitLine = (mac: number) => [5000, 40_000].map((weight) => ({ weight, mac }));

/** 10,000 kg at 25% MAC, with one ULD at the same arm. */
function formatWeights(weight: number, forward: number, aft: number) {
  const draft = createUnpinnedDraft({
    aircraft: {
      envelopes: { zeroFuel: { forward: createLimitLine(forward), aft: createLimitLine(aft) } },
      maxWeights: { zeroFuel: 12_000.8 },
    },
    load: [createUld("P1", weight, { position: "C" })],
  });
  const [planLeg] = checkDraft(draft).legs;
  const checksByName = rankChecks(draft.flight, planLeg, 0).map(({ name, check }) => [
    name,
    formatCheckValues(check),
  ]);
  return { ...formatLegWeights(draft.flight, planLeg, 0), checksByName: Object.fromEntries(checksByName) };
}

describe("formatLegWeights", () => {
  it("rounds as the loadsheet does: weights up, and limits inward", () => {
    const { states, underload, checksByName } = formatWeights(1000.2, 16.92, 33.78);
    expect(states.zeroFuel).toMatchObject({ weight: "11\u202f001", maxWeight: "12\u202f000" });
    expect(states.zeroFuel).toMatchObject({ forward: "17.0", cg: "25.0", aft: "33.7" });
    expect(underload).toBe("999");
    expect(checksByName["Zero fuel weight"]).toMatchObject({ actual: "11\u202f001", limit: "12\u202f000" });
    expect(checksByName["Zero fuel CG, forward"]).toMatchObject({ actual: "25.0", limit: "17.0" });
    expect(checksByName["Zero fuel CG, aft"]).toMatchObject({ actual: "25.0", limit: "33.7" });
  });

  it("adds decimals to show a marginal violation", () => {
    const { zeroFuel } = formatWeights(2000.9, 10, 24.98).states;
    expect(zeroFuel).toMatchObject({
      isOverweight: true,
      weight: "12\u202f000.9",
      maxWeight: "12\u202f000.8",
    });
    expect(zeroFuel).toMatchObject({ isOutOfEnvelope: true, cg: "25.00", aft: "24.98" });
  });
});
