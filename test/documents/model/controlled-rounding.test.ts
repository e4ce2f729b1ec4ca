import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { roundControlled } from "../../../shared/documents/model/controlled-rounding.ts";
import { sum } from "../../../shared/domain/sum.ts";

const partArbitrary = fc
  .tuple(fc.nat(9000), fc.constantFrom(1, 2, 3, 7, 1000, 0.45359237), fc.nat(7), fc.nat(9))
  .map(([numerator, denominator, slot, item]) => ({
    value: numerator / denominator,
    rowPath: [`compartment ${slot % 3}`, `slot ${slot}`],
    columnPath: [`destination ${item % 3}`, `item ${item}`],
  }));

describe("roundControlled", () => {
  it("sums to the total, and keeps every value and subtotal within 1 of its exact value", () => {
    const property = fc.property(
      fc.array(partArbitrary, { maxLength: 60, size: "max" }),
      fc.boolean(),
      (parts, shouldRoundUp) => {
        const exact = sum(parts.map(({ value }) => value));
        const total = shouldRoundUp ? Math.ceil(exact - 1e-8) + 0 : Math.floor(exact + 1e-8);
        const rounded = roundControlled(parts, total);
        expect(sum(rounded)).toBe(total);
        const errors = new Map<string, number>();
        for (const [index, { value, rowPath, columnPath }] of parts.entries()) {
          for (const name of [`part ${index}`, ...rowPath, ...columnPath]) {
            errors.set(name, (errors.get(name) ?? 0) + rounded[index] - value);
          }
        }
        expect([...errors].filter(([, error]) => Math.abs(error) > 1 - 1e-6)).toEqual([]);
      },
    );
    fc.assert(property, { seed: 518, numRuns: 500 });
  });

  it("avoids rounding a value to 0 if another value can round down instead", () => {
    const parts = [0.3, 10.7].map((value) => ({ value, rowPath: [], columnPath: [] }));
    expect(roundControlled(parts, 11)).toEqual([1, 10]);
  });
});
