import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseDateCandidates } from "../../shared/input/dates.ts";

describe("parseDateCandidates", () => {
  it.each([
    "2026-03-25",
    "2026/3/25",
    "20260325",
    "25.03.2026",
    "25.3.26",
    "25MAR26",
    "25mar2026",
    "25-Mar-26",
    "25 March 2026",
    "Wed, 25th March 2026",
    "Mar 25, 2026",
    "25/03/2026",
    "03/25/26",
    "2026-03-25T23:30:00Z",
    "25.03.2026 09:15",
    "46106",
    "46106.99",
  ])("parses %s as 25 March 2026", (text) => {
    expect(parseDateCandidates(text)).toEqual(["2026-03-25"]);
  });

  it("reads dotted dates day first, and slashed dates in both orders", () => {
    expect(parseDateCandidates("03.04.2026")).toEqual(["2026-04-03"]);
    expect(parseDateCandidates("03/04/2026")).toEqual(["2026-04-03", "2026-03-04"]);
    expect(parseDateCandidates("04/04/2026")).toEqual(["2026-04-04"]);
  });

  it.each(["25MAR", "29FEB26", "2026-13-01", "25-03-26", "250326", "3079", "25XYZ26", "tomorrow"])(
    "finds no date in %s",
    (text) => {
      expect(parseDateCandidates(text)).toEqual([]);
    },
  );

  it("includes the correct date for the formats of several locales", () => {
    const days = fc.date({ min: new Date("2000-01-01"), max: new Date("2099-12-31"), noInvalidDate: true });
    const formats = ["en-US", "en-GB", "de-DE", "sv-SE"].map(
      (locale) => new Intl.DateTimeFormat(locale, { timeZone: "UTC" }),
    );
    const property = fc.property(days, fc.constantFrom(...formats), (day, format) => {
      expect(parseDateCandidates(format.format(day))).toContain(day.toISOString().slice(0, 10));
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });

  it("returns only valid dates for random sequences of date fragments", () => {
    const part = fc.constantFrom(
      "0",
      "1",
      "02",
      "12",
      "29",
      "31",
      "2026",
      "9999",
      "feb",
      "mar",
      ".",
      "/",
      "-",
      " ",
      ":",
      "t",
    );
    const property = fc.property(fc.string({ unit: part, maxLength: 7 }), (text) =>
      parseDateCandidates(text).every((date) => new Date(date).toISOString().startsWith(date)),
    );
    fc.assert(property, { seed: 7, numRuns: 3000 });
  });
});
