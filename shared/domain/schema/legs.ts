// Schemas for a flight's legs, fuel and passengers.

import * as z from "zod";
import { declareDimension } from "../dimensions.ts";
import {
  amount,
  count,
  crewSchema,
  defineCodeFormat,
  density,
  maxWeightsSchema,
  messageId,
  nonNegativeNumber,
  positiveNumber,
  text,
  weight,
  weightChange,
} from "../fields.ts";
import { defineFormat } from "../shape/string-formats.ts";

export const airport = defineCodeFormat(
  /^[A-Z0-9]{3,4}$/,
  "an airport code (3 or 4 of A-Z and 0-9, such as FRA)",
);

const time = defineFormat("a time with its UTC offset (such as 2026-03-01T09:15:00+01:00)", (error) =>
  z.iso.datetime({ offset: true, error }),
);

/** A weight or a volume, depending on `by`, so it declares no dimension. */
const fuelQuantity = nonNegativeNumber;

const tankFuel = z.strictObject({
  /** Before taxi. Default: as at take-off. */
  taxi: fuelQuantity.optional(),
  /** At take-off. */
  takeOff: fuelQuantity,
  /** At landing. */
  landing: fuelQuantity,
});

export const fuelSchema = z.strictObject({
  /** Aboard at take-off. */
  takeOff: fuelQuantity,
  /** Burnt between take-off and landing. */
  trip: fuelQuantity,
  /** Burnt before take-off. */
  taxi: fuelQuantity.optional(),
  /** Fuel that must not be burnt. It is excluded from `takeOff`, and included in the zero fuel weight. */
  ballast: fuelQuantity.optional(),
  /**
   * The tank that holds the ballast, or the tanks that share it equally. Required if the aircraft has several tanks.
   */
  ballastTank: z.union([text, z.array(text).min(1)]).optional(),
  /** Default: `weight`. With `volume`, quantities are in `units.fuelVolume`. */
  by: z.enum(["weight", "volume"]).optional(),
  /** Weight per `units.fuelVolume`. */
  density: density.optional(),
  /** The usable fuel in each tank in each state. Overrides the aircraft's fuel order. */
  tanks: z.record(z.string(), tankFuel).optional(),
});

export const passengerCountsSchema = z.strictObject({
  /** Adults whose sex is not given. */
  adult: count.optional(),
  /** Men. */
  male: count.optional(),
  /** Women. */
  female: count.optional(),
  /** Children, who take a seat. */
  child: count.optional(),
  /** Infants, who take no seat. */
  infant: count.optional(),
});

const classes = z.record(z.string(), count);

const destination = passengerCountsSchema.extend({
  /** The occupied seats in each class. */
  classes: classes.optional(),
});

const supernumerary = z.strictObject({
  /** The cabin zone of the person's seat. */
  zone: messageId,
  /** The person's weight, including baggage. */
  weight,
});

export const adjustment = z.strictObject({
  /** A description, such as `Pantry`. */
  name: text,
  ...weightChange.shape,
});

export const leg = z.strictObject({
  /** The departure airport. */
  from: airport,
  /** The arrival airport. */
  to: airport,
  /** The scheduled time, as ISO 8601 with its offset: `2026-03-01T09:15:00+01:00`. */
  departure: time.optional(),
  /** In kilometres, for the estimate of the fuel that the trim saves. */
  distance: positiveNumber.optional(),
  /**
   * Whether the leg describes the actual load: positions are checked, and nothing is moved. Default: the flight's
   * `final`.
   */
  final: z.boolean().optional(),
  /** This leg's fuel. */
  fuel: fuelSchema,
  /** The regulated maximum weights for this leg. They can only lower the aircraft's. */
  maxWeights: maxWeightsSchema.optional(),
  /** The cost per length unit between the CG and the target. Default: 10 per centimetre. */
  trimCost: declareDimension(amount, { length: -1 }).optional(),
  /** The passengers in each cabin zone. */
  passengers: z.record(z.string(), passengerCountsSchema).optional(),
  /** The occupied seats in each class. Default: derived from the zones, if each zone has one class. */
  classes: classes.optional(),
  /** The same passengers, by destination airport. */
  destinations: z.record(z.string(), destination).optional(),
  /** Grooms, couriers and loadmasters. They add weight and occupy seats, but do not make the leg a passenger flight. */
  supernumeraries: z.array(supernumerary).optional(),
  /** The zero fuel weight on which the fuel was planned. */
  plannedZeroFuelWeight: weight.optional(),
  /** Conditions named in the aircraft's `envelopeTables`, in addition to the flight's. */
  conditions: z.array(text).optional(),
  /** Overrides the flight's `crewCode`. */
  crewCode: text.optional(),
  /** Overrides the flight's `pantryCode`. */
  pantryCode: text.optional(),
  /** Overrides the flight's `crew`. It is printed, and adds no weight. */
  crew: crewSchema.optional(),
  /** Changes to the dry operating weight, added to the flight's. */
  adjustments: z.array(adjustment).optional(),
});
