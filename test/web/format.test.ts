import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkMaximum } from "../../shared/checker/checks.ts";
import {
  formatCheckValues,
  formatNumberInput,
  formatRoundedDown,
  formatUpToThousandths,
  parseNumberInput,
} from "../../web/format.ts";

const formatMaximum = (actual: number, limit: number, unit = "kg") =>
  formatCheckValues(checkMaximum({ id: "X", kind: "cumulative", unit }, actual, limit, () => "It"));
const parseDisplayed = (text: string) => Number(text.replace("−", "-").replace(/\s/g, ""));

describe("number formatting", () => {
  it("adds decimals until a violation is visible", () => {
    expect(formatMaximum(500.04, 500)).toEqual({ actual: "500.04", limit: "500.00", margin: "−0.04" });
    expect(formatMaximum(512, 500)).toEqual({ actual: "512", limit: "500", margin: "−12" });
  });

  it("rounds a passed check's limit down and its load up", () => {
    expect(formatMaximum(19_643.2, 19_700.8)).toEqual({
      actual: "19\u202f644",
      limit: "19\u202f700",
      margin: "57",
    });
    expect(formatMaximum(500.5, 500.7)).toEqual({ actual: "500", limit: "500", margin: "0" });
  });

  it("never contradicts a check's result or overstates its margin", () => {
    const property = fc.property(
      fc.double({ min: 0.5, max: 400_000, noNaN: true }),
      fc.double({ min: -1, max: 1, noNaN: true }),
      fc.integer({ min: -9, max: 2 }),
      fc.constantFrom("kg", "m", "cm", "in", "%"),
      (limit, sign, exponent, unit) => {
        const actual = limit + sign * 10 ** exponent;
        const { ok, margin } = checkMaximum({ id: "X", kind: "cumulative" }, actual, limit, () => "It");
        const values = formatMaximum(actual, limit, unit);
        expect(parseDisplayed(values.actual) <= parseDisplayed(values.limit)).toBe(ok);
        expect(parseDisplayed(values.margin) >= 0).toBe(ok);
        expect(parseDisplayed(values.margin)).toBeLessThanOrEqual(margin + 1e-7);
      },
    );
    fc.assert(property, { seed: 8, numRuns: 2000 });
  });

  it("rounds an underload down, ignoring floating-point error", () => {
    expect([6.9, -0.2, 0.1 * 3 * 10, 4.35 * 100].map((value) => formatRoundedDown(value))).toEqual([
      "6",
      "−1",
      "3",
      "435",
    ]);
  });

  it("omits trailing zeros from an entered weight", () => {
    expect([100, 84.5, 0, 12_000].map(formatUpToThousandths)).toEqual(["100", "84.5", "0", "12\u202f000"]);
  });
});

describe("parseNumberInput", () => {
  it("parses digits, spaces and a decimal point", () => {
    expect(["3079", " 3 079.5 ", "84.25", "0.803", ""].map(parseNumberInput)).toEqual([
      3079,
      3079.5,
      84.25,
      0.803,
      undefined,
    ]);
  });

  it("round-trips with formatNumberInput", () => {
    const values = [3079, -5, -2.125, 2.125, 0.125, 1234.567, undefined];
    expect(values.map(formatNumberInput).map(parseNumberInput)).toEqual(values);
  });

  it.each(["3,079", "3.079", "3.079,5", "1e3", "0x10", "-3.079", "3079 lb"])("returns NaN for %s", (text) => {
    expect(parseNumberInput(text)).toBeNaN();
  });
});
