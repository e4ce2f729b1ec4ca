// Schemas for zone limits and special load limits.

import * as z from "zod";
import { type Dimension, declareDimension } from "../dimensions.ts";
import {
  amount,
  armOrMac,
  count,
  handlingCode,
  length,
  messageId,
  station,
  text,
  weightOrZero,
} from "../fields.ts";
import { LENGTH_UNITS } from "../units.ts";

/** A constant maximum, or a function of the zero fuel CG or weight. */
const buildMaximumSchema = (dimension: Dimension) => {
  const point = z.strictObject({
    /** The maximum at this point. */
    max: declareDimension(amount, dimension),
  });
  const weightPoint = z.strictObject({
    /** The zero fuel weight. */
    weight: weightOrZero,
    ...point.shape,
  });
  return z.union([
    point.shape.max,
    z.strictObject({
      /** The maximum as a function of the zero fuel CG. */
      byCg: z.array(armOrMac.extend(point.shape)).min(2),
    }),
    z.strictObject({
      /** The maximum as a function of the zero fuel weight. */
      byWeight: z.array(weightPoint).min(2),
    }),
  ]);
};

const zoneLimit = z.strictObject({
  /** The id of the limit's check in a plan. */
  id: text,
  /** The zone, as a list of positions and holds, or as the share of each that is in the zone. */
  positions: z.union([z.array(messageId), z.record(z.string(), z.number().min(0).max(1))]).optional(),
  /** The zone as a range: the arm of its forward end. Default: the nose. */
  from: station.optional(),
  /** The arm of the range's aft end. Default: the tail. */
  to: station.optional(),
  /** The decks of the range. Default: all. */
  decks: z.array(text).optional(),
});

const limitKinds = z.discriminatedUnion("kind", [
  zoneLimit.extend({
    /** The total weight in the zone. */
    kind: z.enum(["cumulative"]),
    /** The maximum weight. */
    max: buildMaximumSchema({ weight: 1 }),
  }),
  zoneLimit.extend({
    /** `linear` is a running load, and `floor` an area load. */
    kind: z.enum(["linear", "floor"]),
    /** The maximum weight per `per` of length, or per square `per`. */
    max: buildMaximumSchema({ weight: 1 }),
    /** Default: the file's length unit. */
    per: z.enum([...LENGTH_UNITS, "ft"]).optional(),
    /** Whether `max` applies to each ULD in the zone, instead of the zone as a whole. */
    each: z.boolean().optional(),
  }),
  zoneLimit.extend({
    /** A minimum load in the zone. */
    kind: z.enum(["counterbalance"]),
    /** The minimum weight. */
    min: weightOrZero,
  }),
  zoneLimit.extend({
    /** The difference between the left and right loads. */
    kind: z.enum(["lateralImbalance", "unsymmetrical"]),
    /** The maximum, as a weight. Give `max`, `maxPercent` or both. */
    max: buildMaximumSchema({ weight: 1 }).optional(),
    /** The maximum, as a percentage. */
    maxPercent: z.number().min(0).max(100).optional(),
  }),
  zoneLimit.extend({
    /** The load's moment about the centre line. */
    kind: z.enum(["lateralMoment"]),
    /** The maximum moment to either side: a weight times a length. */
    max: buildMaximumSchema({ weight: 1, length: 1 }),
  }),
  zoneLimit.extend({
    /** The number of pieces of special load in the zone. An item without `pieces` counts as 1. */
    kind: z.enum(["count"]),
    /** A piece counts if its item has one of these handling codes. */
    codes: z.array(handlingCode).min(1),
    /** The maximum number of pieces. */
    max: count,
  }),
]);

type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;

/** Adds the other members' fields to each member as `undefined`, so that they can be read without narrowing. */
type Exclusive<Union, Key extends PropertyKey = KeyOfAny<Union>> = Union extends unknown
  ? Union & Partial<Record<Exclude<Key, keyof Union>, undefined>>
  : never;

/** A structural limit on a zone of the aircraft. Its `kind` decides which fields it has. */
export type AircraftFileLimit = Exclusive<z.infer<typeof limitKinds>>;

export const limit: z.ZodType<AircraftFileLimit> = limitKinds.meta({ title: "limit" });

const segregationRule = z.strictObject({
  /** The id of the rule's check in a plan. Default: generated from the codes. */
  id: text.optional(),
  /** An item with one of these handling codes must be separated from items with a code in `from`. */
  codes: z.array(handlingCode).min(1),
  /** The handling codes that are incompatible with `codes`. */
  from: z.array(handlingCode).min(1),
  /** Not side by side, at least `distance` apart, or in different compartments. */
  apart: z.enum(["notAdjacent", "distance", "compartment"]),
  /** The minimum gap, if `apart` is `distance`. */
  distance: length.optional(),
});

export const segregation = z.strictObject({
  /** A built-in set of rules, which `rules` extends. */
  preset: z.enum(["basic"]).optional(),
  /** Loads closer than this are adjacent. Default: 50 cm. */
  adjacentGap: length.optional(),
  /** The operator's own rules. */
  rules: z.array(segregationRule).optional(),
});

export const dryIce = z.strictObject({
  /** The maximum in the whole aircraft. */
  max: weightOrZero.optional(),
  /** The maximum in each compartment, by name. */
  compartments: z.record(z.string(), weightOrZero).optional(),
});
