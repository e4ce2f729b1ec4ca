// Schemas for an aircraft's fuel system.

import * as z from "zod";
import { anyCg, density, nonNegativeNumber, positiveNumber, text, weight, weightOrZero } from "../fields.ts";

const fuelPoint = z.strictObject({
  /** The weight of fuel in the tank. */
  weight: weightOrZero,
  ...anyCg.omit({ mac: true }).shape,
});

const fuelTable = z.array(fuelPoint).min(2);

const tableAtDensity = z.strictObject({
  /** Weight per `units.fuelVolume`. */
  density,
  /** The fuel's arm or index as a function of its weight, at this density. */
  table: fuelTable,
});

export const tank = z.strictObject({
  /** The tank's id. A single tank may represent the whole fuel system. */
  id: text,
  /** The fuel's arm or index as a function of its weight, with a point at every change of slope. */
  table: fuelTable.optional(),
  /** An alternative to `table`: one table per fuel density. */
  tables: z.array(tableAtDensity).min(1).optional(),
  /** The wing that contains the tank. Default: inferred from the word left or right in `id`. */
  side: z.enum(["left", "right"]).optional(),
  /** The capacity by weight. */
  maxWeight: weight.optional(),
  /** The capacity in `units.fuelVolume`. */
  maxVolume: positiveNumber.optional(),
});

const fuelStep = z.strictObject({
  /** The tanks that share this step's fuel equally. */
  tanks: z.array(text).min(1),
  /** The weight in each tank that ends the step. Default: full or empty. */
  until: weightOrZero.optional(),
});

export const fuelOrder = z.strictObject({
  /** The steps by which empty tanks are filled. */
  fill: z.array(fuelStep).min(1),
  /** The steps by which fuel is burnt. Default: the reverse of `fill`. */
  burn: z.array(fuelStep).min(1).optional(),
});

export const fuelSaving = z.strictObject({
  /** Kilograms of fuel saved for each centimetre further aft, on each 1,000 km, whatever the file's units. */
  perCentimetre: nonNegativeNumber,
});
