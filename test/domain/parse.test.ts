import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../shared/domain/errors.ts";
import { extractAircraftId, parseAircraft, parseFlight } from "../../shared/domain/parse.ts";
import { listCodes } from "../support/diagnostics.ts";
import {
  createAircraftFile,
  createFlight,
  createFlightFile,
  createLeg,
  createUld,
} from "../support/factories.ts";
import { captureInputError, listFlightErrors, matchSingleError } from "./error-helpers.ts";

const createFlightWithAircraftId = (fields = {}) => ({ ...createFlightFile(), aircraft: "small", ...fields });

describe("parseFlight", () => {
  it("accepts a flight with no load", () => {
    expect(createFlight()).toMatchObject({
      items: [],
      diagnostics: [],
      rehandlingCost: 130,
      unloadOrderCost: 130,
    });
  });

  it("reports schema errors and semantic errors together", () => {
    const errors = listFlightErrors({
      date: "tomorrow",
      legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 100, trip: 200 } }), createLeg("CCC", "DDD")],
      load: [
        createUld("A", 50),
        { ...createUld("A", 500), wieght: 1 },
        createUld("C", "heavy" as never, { position: "Z" }),
      ],
    });
    expect(errors.map(({ path }) => path).sort()).toEqual([
      "date",
      "legs[0].fuel.trip",
      "legs[1].from",
      "load[0].weight",
      "load[1].id",
      "load[1].wieght",
      "load[2].position",
      "load[2].weight",
    ]);
  });

  it("reports the errors of the flight and of its inline aircraft together", () => {
    const errors = listFlightErrors({
      aircraft: { target: {} },
      load: [createUld("A", 500), createUld("A", 500)],
    });
    expect(errors.map(({ path }) => path)).toEqual(["aircraft.target", "load[1].id"]);
  });

  it("includes the flight's identity in the error if the identity is valid", () => {
    const getErrorIdentity = (fields: object) =>
      captureInputError(() => parseFlight(createFlightFile(fields), undefined)).identity;
    expect(getErrorIdentity({ flight: "xx 9", load: 5 })).toEqual({
      flight: "XX9",
      date: "2026-03-01",
      origin: "AAA",
    });
    expect(getErrorIdentity({ date: "soon" })).toBeUndefined();
  });

  it("rejects an aircraft that is missing or has a different id", () => {
    expect(captureInputError(() => parseFlight(createFlightWithAircraftId(), undefined)).errors).toEqual(
      matchSingleError("aircraft", "aircraft.notFound"),
    );
    const otherAircraft = parseAircraft(createAircraftFile({ id: "large" }));
    expect(captureInputError(() => parseFlight(createFlightWithAircraftId(), otherAircraft)).errors).toEqual(
      matchSingleError("aircraft", "aircraft.idMismatch", { receivedId: "large" }),
    );
  });

  it("extracts an aircraft id only if it is safe as a key", () => {
    const ids = ["B747-400F", "A330 200F", "../x", "a/b", "a..b", "x.", "", {}];
    expect(ids.map((aircraft) => extractAircraftId({ aircraft })).filter(Boolean)).toEqual([
      "B747-400F",
      "A330 200F",
    ]);
  });

  it("returns the same flight when its output file is parsed again", () => {
    const data = createFlightFile({
      units: { weight: "lb" },
      load: [createUld("pag 1", 900, { position: "a" })],
    });
    const first = parseFlight(data, undefined);
    expect(parseFlight(JSON.parse(JSON.stringify(first.file)), undefined).flight).toEqual(first.flight);
  });

  it("does not use cached values of an aircraft that was modified", () => {
    const edited = createAircraftFile();
    parseFlight(createFlightWithAircraftId(), edited);
    edited.dryOperating.weight = 11_000;
    expect(parseFlight(createFlightWithAircraftId(), edited).flight.legs[0].dryOperating.weight).toBe(11_000);
    expect(() => Object.assign(parseAircraft(edited).dryOperating, { weight: 1 })).toThrow(TypeError);
  });
});

describe("a randomly mutated example flight", () => {
  const directory = new URL("../../examples/", import.meta.url);
  const readExample = (path: string) => JSON.parse(readFileSync(new URL(path, directory), "utf8"));
  const flights = readdirSync(new URL("flights/", directory))
    .map((name) => readExample(`flights/${name}`))
    .map((flight) => ({ ...flight, aircraft: readExample(`aircraft/${flight.aircraft}.json`) }));
  const invalidValues = [
    undefined,
    null,
    "",
    "constructor",
    "A",
    0,
    -1,
    1e-5,
    9e6,
    NaN,
    true,
    [],
    [[]],
    {},
    { a: {} },
  ];

  /** Selects one key per level from the root, so that small fields are mutated as often as long lists. */
  function mutateField(data: Record<string, unknown>, [choice, ...rest]: number[], value: unknown): void {
    const keys = Object.keys(data);
    const key = keys[choice % keys.length] ?? "extra";
    if (rest.length > 0 && typeof data[key] === "object" && data[key] !== null) {
      mutateField(data[key] as Record<string, unknown>, rest, value);
    } else {
      data[key] = value;
    }
  }

  it("is rejected with specific errors, or resolves to finite values", () => {
    const choices = fc.array(fc.nat(999), { minLength: 1, maxLength: 7, size: "max" });
    const property = fc.property(
      fc.constantFrom(...flights),
      fc.boolean(),
      choices,
      fc.constantFrom(...invalidValues),
      (example, isInAircraft, path, value) => {
        const data = structuredClone(example);
        mutateField(isInAircraft ? data.aircraft : data, path, value);
        try {
          const { flight } = parseFlight(data, undefined);
          JSON.stringify(flight, (key, fieldValue) => {
            if (typeof fieldValue === "number" && !Number.isFinite(fieldValue)) {
              throw new Error(`${key} is ${fieldValue}`);
            }
            return fieldValue;
          });
        } catch (error) {
          if (!(error instanceof InputError)) {
            throw error;
          }
          expect(listCodes(error.errors)).not.toContain("flight.unresolved");
          // "received NaN" describes the input. Any other NaN is a placeholder that leaked into a message.
          expect(error.message).not.toMatch(/undefined|(?<!received )NaN|\[object/);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
