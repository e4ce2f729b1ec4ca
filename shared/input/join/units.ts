// Converts a load list to the units of the flight that it is joined to.

import { convertQuantities, needsUnit } from "../../domain/dimensions.ts";
import { unitsSchema } from "../../domain/fields.ts";
import { flightFileSchema } from "../../domain/flight-file.ts";
import { isRecord } from "../../domain/shape/read.ts";
import type { Units } from "../../domain/units.ts";
import type { RawRecord } from "../types.ts";

/** Undefined if `units` is invalid. */
export function parseUnits(units: unknown): Partial<Units> | undefined {
  return unitsSchema.partial().safeParse(units ?? {}).data;
}

/** A JSON or YAML list without units is assumed to be in the flight's units, and is not converted. */
export function convertItems(items: unknown[], from: Partial<Units>, to: Partial<Units>): unknown[] {
  return convertQuantities(flightFileSchema.shape.load, items, from, to);
}

/** The flight adopts a unit from the list only if none of its own values requires that unit. */
export function mergeListUnits(flight: RawRecord, listUnits: Partial<Units>): unknown {
  if (!isRecord(flight.units)) {
    return flight.units;
  }
  const isUnitNeeded = (unit: keyof Units): boolean =>
    needsUnit(flightFileSchema, { ...flight, aircraft: undefined }, unit);
  return {
    ...(listUnits.length && !isUnitNeeded("length") && { length: listUnits.length }),
    ...(listUnits.volume && !isUnitNeeded("volume") && { volume: listUnits.volume }),
    ...flight.units,
  };
}
