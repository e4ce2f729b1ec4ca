import { describe, expect, it } from "vitest";
import { checkMaximum } from "../../shared/checker/checks.ts";

describe("the message of a violated check", () => {
  it.each([
    [12_786.164, 12_350, "kg", "12786.2 kg, which is 436.2 kg over the maximum of 12350 kg"],
    [34.682_35, 34.5, "m", "34.682 m, which is 0.182 m over the maximum of 34.5 m"],
    [1000, 999.9996, "kg", "1000 kg, which is 0.0004 kg over the maximum of 999.9996 kg"],
    [0.128, 0.1, "kg/cm2", "0.13 kg/cm2, which is 0.028 kg/cm2 over the maximum of 0.1 kg/cm2"],
  ])(
    "shows %d against %d %s with enough decimals to distinguish them",
    (actual, limit, unit, expectedText) => {
      const { message } = checkMaximum({ id: "A", kind: "cumulative", unit }, actual, limit, () => "It");
      expect(message).toBe(`It is ${expectedText}.`);
    },
  );
});
