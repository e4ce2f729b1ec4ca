import { describe, expect, it } from "vitest";
import type { ZodType } from "zod";
import { aircraftId, handlingCode, messageId } from "../../../shared/domain/fields.ts";
import { flightFileSchema } from "../../../shared/domain/flight-file.ts";
import { parseAircraft, parseFlight } from "../../../shared/domain/parse.ts";
import { getFormatDescription } from "../../../shared/domain/shape/string-formats.ts";
import { createBulk, createFlight, createLeg, createPosition, createUld } from "../../support/factories.ts";
import {
  captureInputError,
  type ErrorCase,
  listAircraftErrors,
  listFlightErrors,
  matchSingleError,
} from "../error-helpers.ts";

const createItemFields = (fields: object) => ({ load: [{ ...createUld("A", 500), ...fields }] });
const expectFormat = (schema: ZodType) => ({ expected: String(getFormatDescription(schema)) });
const createLimit = (max: unknown) => ({ limits: [{ id: "L", kind: "cumulative", max }] });

describe("flight schema validation", () => {
  it.each<ErrorCase>([
    [
      "a misspelt field",
      createItemFields({ mustFyl: true }),
      "load[0].mustFyl",
      "field.unknown",
      { suggestion: "mustFly" },
    ],
    [
      "a field in another case",
      createItemFields({ must_fly: true }),
      "load[0].must_fly",
      "field.unknown",
      { suggestion: "mustFly" },
    ],
    [
      "an unknown field",
      createItemFields({ colour: "red" }),
      "load[0].colour",
      "field.unknown",
      { field: "colour", choices: expect.arrayContaining(["id", "type"]) },
    ],
    [
      "a missing weight",
      createItemFields({ weight: undefined }),
      "load[0].weight",
      "field.missing",
      { expected: "a number" },
    ],
    [
      "a weight as text",
      createItemFields({ weight: "500 kg" }),
      "load[0].weight",
      "value.textForNumber",
      { received: "500 kg" },
    ],
    [
      "a null weight",
      createItemFields({ weight: null }),
      "load[0].weight",
      "value.wrongType",
      { receivedType: "null" },
    ],
    [
      "a weight of 0",
      createItemFields({ weight: 0 }),
      "load[0].weight",
      "value.notPositive",
      { received: 0 },
    ],
    [
      "an infinite weight",
      createItemFields({ weight: Infinity }),
      "load[0].weight",
      "value.wrongType",
      { expected: "a finite number", receivedType: "Infinity" },
    ],
    [
      "a weight that is NaN",
      createItemFields({ weight: NaN }),
      "load[0].weight",
      "value.wrongType",
      { expected: "a finite number", receivedType: "NaN" },
    ],
    [
      "a weight above the input limit",
      createItemFields({ weight: 1e300 }),
      "load[0].weight",
      "value.tooLarge",
      { received: 1e300, max: 1e7 },
    ],
    [
      "a fractional priority",
      createItemFields({ priority: 1.5 }),
      "load[0].priority",
      "value.wrongType",
      { expected: "an integer", received: 1.5 },
    ],
    [
      "an id with invalid characters",
      createItemFields({ id: "a/b" }),
      "load[0].id",
      "value.invalidFormat",
      { received: "a/b", ...expectFormat(messageId) },
    ],
    [
      "a number for an id",
      createItemFields({ position: 11 }),
      "load[0].position",
      "value.numberForText",
      { received: 11 },
    ],
    [
      "a bad id inside a union",
      createItemFields({ position: ["?"] }),
      "load[0].position[0]",
      "value.invalidFormat",
      { received: "?", ...expectFormat(messageId) },
    ],
    [
      "a bad handling code",
      createItemFields({ codes: ["AVI", "X"] }),
      "load[0].codes[1]",
      "value.invalidFormat",
      { received: "X", ...expectFormat(handlingCode) },
    ],
    [
      "text for a list",
      createItemFields({ codes: "AVI" }),
      "load[0].codes",
      "value.wrongType",
      { expected: "a list", received: "AVI" },
    ],
    [
      "text for a flag",
      createItemFields({ mustFly: "yes" }),
      "load[0].mustFly",
      "value.wrongType",
      { expected: "true or false" },
    ],
    [
      "a long description",
      createItemFields({ description: "x".repeat(501) }),
      "load[0].description",
      "value.tooLong",
      { length: 501, maxLength: 500 },
    ],
    [
      "an item that is not an object",
      { load: [7] },
      "load[0]",
      "value.wrongType",
      { expected: "an object with id and weight" },
    ],
    ["no units", { units: undefined }, "units", "field.unitMissing"],
    [
      "no weight unit",
      { units: { length: "cm" } },
      "units.weight",
      "field.unitMissing",
      { expected: '"kg" or "lb"' },
    ],
    [
      "an unknown unit",
      { units: { weight: "kg", length: "mm" } },
      "units.length",
      "value.unknownOption",
      { expected: '"m", "cm" or "in"', received: "mm" },
    ],
    ["another version", { version: 2 }, "version", "value.unknownOption", { expected: "1", received: 2 }],
    [
      "a date that does not exist",
      { date: "2026-02-30" },
      "date",
      "value.invalidFormat",
      expectFormat(flightFileSchema.shape.date),
    ],
    [
      "a path for a flight number",
      { flight: "../x" },
      "flight",
      "value.invalidFormat",
      expectFormat(flightFileSchema.shape.flight),
    ],
    [
      "no legs",
      { legs: [], load: [createUld("A", 500, { to: "BBB" })] },
      "legs",
      "value.tooFewEntries",
      { count: 0, minCount: 1 },
    ],
    [
      "no fuel",
      { legs: [createLeg("AAA", "BBB", { fuel: undefined })] },
      "legs[0].fuel",
      "field.missing",
      { expected: "an object with takeOff and trip" },
    ],
    [
      "a misspelt effort",
      { options: { effort: "proov" } },
      "options.effort",
      "value.unknownOption",
      { expected: '"quick" or "prove"' },
    ],
  ])("rejects %s", (_name, fields, path, code, parameters) => {
    expect(listFlightErrors(fields)).toEqual(matchSingleError(path, code, parameters));
  });

  it.each([[null], [undefined], ["text"], [7], [[]]])("rejects %j as the root value", (data) => {
    const code = data === undefined ? "field.missing" : "value.wrongType";
    const expectedErrors = matchSingleError("", code, { expected: expect.stringContaining("an object") });
    expect(captureInputError(() => parseFlight(data, undefined)).errors).toEqual(expectedErrors);
    expect(captureInputError(() => parseAircraft(data)).errors).toEqual(expectedErrors);
  });

  it("removes spaces from ids and converts them to upper case", () => {
    const { flight, items } = createFlight({
      flight: "xx 123",
      load: [createBulk("mail 1", 5, { codes: [" per"] })],
    });
    expect([flight, items[0].id, items[0].codes]).toEqual(["XX123", "MAIL1", ["PER"]]);
  });

  it("escapes control characters in paths and messages", () => {
    const [{ path, message }] = listFlightErrors({ "\u001b[2J\u009b\u202e": 1 });
    expect(path).toBe('["\\u001b[2J\\u009b\\u202e"]');
    expect(message).toMatch(/^[ -~]+$/);
  });
});

describe("aircraft schema validation", () => {
  it.each<ErrorCase>([
    ["an id with path traversal", { id: "../etc" }, "id", "value.invalidFormat", expectFormat(aircraftId)],
    ["an id with a slash", { id: "a/b" }, "id", "value.invalidFormat", expectFormat(aircraftId)],
    [
      "a misspelt kind",
      { limits: [{ id: "L", kind: "cumulativ", max: 1 }] },
      "limits[0].kind",
      "value.unknownOption",
      { suggestion: "cumulative" },
    ],
    [
      "a maximum as text",
      createLimit("9"),
      "limits[0].max",
      "value.wrongType",
      { expected: expect.stringContaining("a number, or an object with byCg") },
    ],
    [
      "an error nested in a union",
      createLimit({ byWeight: [{ weight: 1, max: 1 }, { weight: 2 }] }),
      "limits[0].max.byWeight[1].max",
      "field.missing",
    ],
    [
      "a table of one point",
      createLimit({ byWeight: [{ weight: 1, max: 1 }] }),
      "limits[0].max.byWeight",
      "value.tooFewEntries",
      { count: 1, minCount: 2 },
    ],
  ])("rejects %s", (_name, fields, path, code, parameters) => {
    expect(listAircraftErrors(fields)).toEqual(matchSingleError(path, code, parameters));
  });

  it("reports no position errors if uldTypes is invalid", () => {
    expect(listAircraftErrors({ uldTypes: "PAG" })).toEqual(
      matchSingleError("uldTypes", "value.wrongType", { expected: "a list" }),
    );
  });

  it("reports no reference error for a position whose id is invalid", () => {
    const positions = [
      createPosition("A", 600, { blockedBy: ["11"] }),
      { ...createPosition("B", 800), id: 11 },
    ];
    expect(listAircraftErrors({ positions })).toEqual(
      matchSingleError("positions[1].id", "value.numberForText", { received: 11 }),
    );
  });
});
