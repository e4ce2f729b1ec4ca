// The fields that aircraft and flight files share.

import * as z from "zod";
import { declareDimension } from "./dimensions.ts";
import { INPUT_LIMITS, MIN_POSITIVE_VALUE } from "./input-limits.ts";
import { defineFormat } from "./shape/string-formats.ts";
import { FUEL_VOLUME_UNITS, LENGTH_UNITS, VOLUME_UNITS, WEIGHT_UNITS } from "./units.ts";

export const text = z.string().min(1).max(INPUT_LIMITS.textLength);
export const signedNumber = z.number().min(-INPUT_LIMITS.measure).max(INPUT_LIMITS.measure);
export const positiveNumber = z.number().min(MIN_POSITIVE_VALUE).max(INPUT_LIMITS.measure);
export const nonNegativeNumber = z.number().min(0).max(INPUT_LIMITS.measure);
export const count = nonNegativeNumber.int();
/** A value, a cost or a moment, which may be far larger than any weight or length. */
export const amount = z.number().min(0).max(INPUT_LIMITS.amount);

export const weight = declareDimension(positiveNumber, { weight: 1 });
export const weightOrZero = declareDimension(nonNegativeNumber, { weight: 1 });
export const length = declareDimension(positiveNumber, { length: 1 });
/** A distance from the datum or the centre line, which may be negative. */
export const station = declareDimension(signedNumber, { length: 1 });
export const volume = declareDimension(positiveNumber, { volume: 1 });
/** Weight per `units.fuelVolume`. */
export const density = weight;

export function normaliseId(id: string): string {
  return id.replace(/\s/g, "").toUpperCase();
}

/** A string that must match `pattern` after `normaliseId`. */
export function defineCodeFormat(pattern: RegExp, description: string): z.ZodString {
  return defineFormat(description, (error) => z.string().overwrite(normaliseId).regex(pattern, error));
}

/** Restricted to the characters that teletype messages allow. */
export const messageId = defineCodeFormat(/^[A-Z0-9-]{1,16}$/, "an id (1 to 16 of A-Z, 0-9 and -)");
export const handlingCode = defineCodeFormat(/^[A-Z]{3}$/, "a handling code (three letters, such as AVI)");
export const category = defineCodeFormat(
  /^[A-Z]{1,2}$/,
  "a category (one or two letters, such as C, M or BT)",
);

/** Used as a file name and a bucket key. */
export const aircraftId = defineFormat(
  "an aircraft id (up to 64 of A-Z, a-z, 0-9, space and . _ - + ( ), starting with a letter or digit)",
  (error) => z.string().regex(/^(?!.*\.\.)[A-Za-z0-9](?:[\w .()+-]{0,62}[\w()+-])?$/, error),
);

export const unitsSchema = z.strictObject({
  /** The unit of every weight. */
  weight: z.enum(WEIGHT_UNITS),
  /** The unit of every arm and size. */
  length: z.enum(LENGTH_UNITS),
  /** The unit of the volumes of load and holds. */
  volume: z.enum(VOLUME_UNITS).optional(),
  /** The unit of fuel volumes. A density is weight per this unit. */
  fuelVolume: z.enum(FUEL_VOLUME_UNITS).optional(),
});

export const armOrMac = z.strictObject({
  /** The CG as a distance aft of the datum. Give the CG in only one notation. */
  arm: station.optional(),
  /** The CG in % MAC. */
  mac: signedNumber.optional(),
});

export const anyCg = armOrMac.extend({
  /** The CG as an index. An aircraft's index includes the constant `k`; the index of an added weight does not. */
  index: signedNumber.optional(),
});

export const weightAndCg = z.strictObject({
  /** The weight to which the CG applies. */
  weight,
  ...anyCg.shape,
});

/** The shape of an object that has the same field for each state of the aircraft. */
export const buildStateShape = <Field extends z.ZodType>(field: Field) => ({
  /** Without usable fuel. */
  zeroFuel: field,
  /** On the ramp, with the taxi fuel. */
  taxi: field,
  /** At brake release. */
  takeOff: field,
  /** At touchdown. */
  landing: field,
});

export const maxWeightsSchema = z.strictObject(buildStateShape(weight.optional()));

export const standardWeightsSchema = z.strictObject({
  /** An adult of either sex. */
  adult: weight.optional(),
  /** Default: `adult`. */
  male: weight.optional(),
  /** Default: `adult`. */
  female: weight.optional(),
  /** A child takes a seat. */
  child: weight.optional(),
  /** An infant takes no seat. */
  infant: weightOrZero.optional(),
  /** One checked bag. */
  bag: weight.optional(),
});

/** A weight that is added to or removed from the aircraft. */
export const weightChange = z.strictObject({
  /** Negative for a removal. */
  weight: declareDimension(signedNumber, { weight: 1 }),
  ...anyCg.shape,
});

export const crewSchema = z.strictObject({
  /** The number of flight deck crew. */
  cockpit: count,
  /** The number of cabin crew. */
  cabin: count.optional(),
});
