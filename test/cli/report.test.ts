import { describe, expect, it } from "vitest";
import {
  formatColumns,
  formatFloored,
  formatGrouped,
  formatTable,
  formatWeightValue,
  roundWithinLimits,
} from "../../cli/report/layout.ts";

describe("number formatting", () => {
  it("formatGrouped separates thousands and avoids negative zero", () => {
    expect([formatGrouped(1_234_567.891, 2), formatGrouped(-1234), formatGrouped(-0.004, 2)]).toEqual([
      "1,234,567.89",
      "-1,234",
      "0.00",
    ]);
  });

  it("formatWeightValue omits a zero fraction", () => {
    expect([formatWeightValue(3070), formatWeightValue(3079.5)]).toEqual(["3,070", "3,079.5"]);
  });

  it.each([
    ["a satisfied limit", [9.94, 22.42, 32.06], [10, 22.4, 32]],
    ["a barely satisfied limit", [0, 79015.78, 79015.79], [0, 79015.7, 79015.7]],
    ["a barely violated maximum", [0, 62500.01, 62500], [0, 62500.1, 62500]],
    ["a barely violated minimum", [7, 6.99, 30], [7, 6.9, 30]],
    ["a value at its limit within floating-point error", [0, 0.1 + 0.2, 0.3], [0, 0.3, 0.3]],
  ])("roundWithinLimits rounds limits inward for %s", (_, range, expected) => {
    expect(roundWithinLimits(range, 1)).toEqual(expected);
  });

  it("formatFloored rounds down, with tolerance for floating-point error", () => {
    expect([formatFloored(99.99), formatFloored(-0.2), formatFloored(0.3 - 0.1, 2)]).toEqual([
      "99",
      "-1",
      "0.20",
    ]);
  });
});

describe("table formatting", () => {
  it("formatTable aligns columns and omits an empty column", () => {
    const rows = [
      ["A", "", "5"],
      ["BBB", "", "100"],
    ];
    expect(formatTable(rows, "llr")).toEqual(["A      5", "BBB  100"]);
  });

  it("formatColumns arranges lines in column-major order", () => {
    const [a, b, c] = ["a", "b", "c"].map((letter) => letter.repeat(40));
    expect(formatColumns([a, b, c])).toEqual([`${a}    ${c}`, b]);
  });
});
