// Each quantity declares its dimension in its schema. Unit conversion and the units that a file requires are derived
// from these declarations.

import * as z from "zod";
import { getFieldSchema, isRecord, mapValues, selectUnionOption } from "./shape/read.ts";
import { convertLength, convertVolume, convertWeight, type Units } from "./units.ts";

/** The exponent of each base unit: a moment is `{ weight: 1, length: 1 }`, and an area `{ length: 2 }`. */
export type Dimension = Partial<Record<keyof Units, number>>;

const DIMENSIONS = z.registry<Dimension>();

/** Returns a copy of `schema` for a quantity in the file's units. */
export function declareDimension(schema: z.ZodNumber, dimension: Dimension): z.ZodNumber {
  return schema.clone().register(DIMENSIONS, dimension);
}

/** Undefined for a dimensionless number and for a non-numeric schema. */
export function getDimension(schema: z.core.$ZodType): Dimension | undefined {
  return DIMENSIONS.get(schema);
}

/**
 * Returns a copy of `data` in the units `to`. A dimension whose unit is missing from `from` or `to` is not converted.
 */
export function convertQuantities<Data>(
  schema: z.ZodType,
  data: Data,
  from: Partial<Units>,
  to: Partial<Units>,
): Data {
  return mapQuantities(schema, data, (quantity, { weight, length, volume }) => {
    const byLength = convertByExponent(quantity, length, convertLength, from.length, to.length);
    const byWeight = convertByExponent(byLength, weight, convertWeight, from.weight, to.weight);
    return convertByExponent(byWeight, volume, convertVolume, from.volume, to.volume);
  }) as Data;
}

/** Whether `data` contains a quantity whose dimension includes `unit`. */
export function needsUnit(schema: z.ZodType, data: unknown, unit: keyof Units): boolean {
  let isNeeded = false;
  mapQuantities(schema, data, (quantity, dimension) => {
    isNeeded ||= unit in dimension;
    return quantity;
  });
  return isNeeded;
}

function convertByExponent<Unit>(
  quantity: number,
  exponent: number | undefined,
  convert: (value: number, from: Unit, to: Unit) => number,
  from: Unit | undefined,
  to: Unit | undefined,
): number {
  if (!exponent || from === undefined || to === undefined) {
    return quantity;
  }
  const converted = exponent > 0 ? convert(quantity, from, to) : convert(quantity, to, from);
  return convertByExponent(converted, exponent - Math.sign(exponent), convert, from, to);
}

/** `value` may be invalid: parts that do not match `schema` are returned unchanged. */
function mapQuantities(
  schema: z.core.$ZodType | undefined,
  value: unknown,
  transform: (quantity: number, dimension: Dimension) => number,
): unknown {
  if (schema === undefined || (typeof value !== "number" && typeof value !== "object")) {
    return value;
  }
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) {
    return mapQuantities(schema.unwrap(), value, transform);
  }
  if (schema instanceof z.ZodUnion) {
    return mapQuantities(selectUnionOption(schema, value), value, transform);
  }
  if (schema instanceof z.ZodArray && Array.isArray(value)) {
    return value.map((entry) => mapQuantities(schema.element, entry, transform));
  }
  if ((schema instanceof z.ZodObject || schema instanceof z.ZodRecord) && isRecord(value)) {
    return mapValues(value, (entry, key) => mapQuantities(getFieldSchema(schema, key), entry, transform));
  }
  const dimension = getDimension(schema);
  return dimension && typeof value === "number" ? transform(value, dimension) : value;
}
