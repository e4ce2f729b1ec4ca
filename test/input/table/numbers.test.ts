import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  detectDecimalSeparators,
  findUnambiguousValue,
  parseNumberText,
} from "../../../shared/input/table/cells/numbers.ts";

describe("parseNumberText", () => {
  it.each([
    ["3079", 3079],
    ["3.079,5", 3079.5],
    ["3,079.5", 3079.5],
    ["3 079", 3079],
    ["3 079,500", 3079.5],
    ["3’079.5", 3079.5],
    ["3079 kg", 3079],
    ["KG 3079", 3079],
    ["1.234.567", 1234567],
    ["0,785", 0.785],
    ["3079.500", 3079.5],
    [".5", 0.5],
    ["−12,5", -12.5],
    ["3.079E+03", 3079],
    ["0812", 812],
  ])("parses %s as %d regardless of the decimal separator", (text, value) => {
    expect(findUnambiguousValue(parseNumberText(text))).toBe(value);
  });

  it.each(["3.079", "3,079", "45.000"])("treats %s as ambiguous", (text) => {
    expect(findUnambiguousValue(parseNumberText(text))).toBeUndefined();
    expect(detectDecimalSeparators([text])).toEqual([]);
  });

  it.each([
    "",
    ".",
    "30 79",
    "3,07,9",
    "3.079.5",
    "3079.",
    "1 234,567.8",
    "12-14",
    "3079+",
    "0x1F",
    "1/2",
    "<500",
    "(500)",
    "Infinity",
  ])("does not parse %j as a plain number", (text) => {
    expect(parseNumberText(text)?.affix === undefined ? parseNumberText(text) : undefined).toBeUndefined();
  });

  it("returns the original value for a number formatted in any supported locale", () => {
    const locales = fc.constantFrom(["en-US", "."], ["de-DE", ","], ["fr-FR", ","], ["de-CH", "."]);
    const property = fc.property(locales, fc.nat(1e9), fc.nat(3), ([locale, separator], digits, decimals) => {
      const value = digits / 10 ** decimals;
      const parsedNumber = parseNumberText(value.toLocaleString(locale).replace(/\s/g, " "));
      expect(parsedNumber.valuesBySeparator[separator]).toBe(value);
      expect([value, undefined]).toContain(findUnambiguousValue(parsedNumber));
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });

  it("returns only finite values for any string of digits and separators", () => {
    const text = fc.string({ unit: fc.constantFrom(..."0123456789.,' e+-kg"), maxLength: 70 });
    const property = fc.property(text, (input) =>
      Object.values(parseNumberText(input)?.valuesBySeparator ?? {}).every(Number.isFinite),
    );
    fc.assert(property, { seed: 7, numRuns: 3000 });
  });
});
