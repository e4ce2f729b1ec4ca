import { describe, expect, it } from "vitest";
import * as z from "zod";
import { aircraftFileSchema } from "../../shared/domain/aircraft-file.ts";
import { convertQuantities, getDimension, needsUnit } from "../../shared/domain/dimensions.ts";
import { flightFileSchema } from "../../shared/domain/flight-file.ts";

const METRIC = { weight: "kg", length: "cm" } as const;
const IMPERIAL = { weight: "lb", length: "in" } as const;
const POUND = 0.45359237;

describe("convertQuantities", () => {
  it("converts each field by its dimension, which for a limit depends on its kind", () => {
    const limits = ["cumulative", "lateralMoment", "count"].map((kind) => ({ kind, max: 10 }));
    const aircraft = { holds: [{ indexPerWeight: 10, from: 10 }], limits };
    expect(convertQuantities(aircraftFileSchema, aircraft, IMPERIAL, METRIC)).toMatchObject({
      holds: [{ indexPerWeight: expect.closeTo(10 / POUND, 9), from: 25.4 }],
      limits: [10 * POUND, 25.4 * POUND, 10].map((max) => ({ max: expect.closeTo(max, 9) })),
    });
    const [item] = convertQuantities(
      flightFileSchema.shape.load,
      [{ contactArea: 100, pieces: 3 }],
      IMPERIAL,
      METRIC,
    );
    expect(item).toEqual({ contactArea: expect.closeTo(645.16, 9), pieces: 3 });
  });

  it("leaves values that do not match the schema unchanged", () => {
    const load = [null, 7, { weight: "heavy", constructor: 1, floating: [2] }];
    expect(convertQuantities(flightFileSchema.shape.load, load, IMPERIAL, METRIC)).toEqual(load);
  });
});

it("needsUnit finds a quantity at any depth, and ignores field names inside strings", () => {
  expect(needsUnit(flightFileSchema, { load: [{ floating: { arm: 5 } }] }, "length")).toBe(true);
  expect(needsUnit(flightFileSchema, { remarks: '"height": 5', load: [{ weight: 5 }] }, "length")).toBe(
    false,
  );
});

function listDimensionlessFields(schema, field = ""): string[] {
  if (schema instanceof z.ZodNumber) {
    return getDimension(schema) || schema.format === "safeint" ? [] : [field];
  }
  if (schema instanceof z.ZodObject) {
    return Object.entries(schema.shape).flatMap(([key, inner]) => listDimensionlessFields(inner, key));
  }
  const { options = [], innerType = [], element = [], valueType = [] } = schema.def;
  return [options, innerType, element, valueType]
    .flat()
    .flatMap((inner) => listDimensionlessFields(inner, field));
}

it("every non-integer number field declares a dimension, except the listed fields", () => {
  const dimensionless =
    "index k mac maxPercent positions transportIndex trim value rehandlingCost unloadOrderCost moveCost";
  const fixedUnitFields = "distance perCentimetre timeLimit k1 k2";
  const variableUnitFields = "band maxVolume ballast landing takeOff taxi trip";
  expect(new Set(listDimensionlessFields(flightFileSchema))).toEqual(
    new Set([dimensionless, fixedUnitFields, variableUnitFields].join(" ").split(" ")),
  );
});
