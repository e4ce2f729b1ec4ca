// Schemas for an aircraft's CG notations, target and limits.

import * as z from "zod";
import { ENVELOPE_STATES, STATES } from "../aircraft.ts";
import { declareDimension } from "../dimensions.ts";
import {
  amount,
  anyCg,
  armOrMac,
  buildStateShape,
  length,
  nonNegativeNumber,
  signedNumber,
  station,
  text,
  weight,
  weightAndCg,
  weightOrZero,
} from "../fields.ts";
import { MIN_POSITIVE_VALUE } from "../input-limits.ts";

const line = z.array(weightAndCg).min(2);

export const chord = z.strictObject({
  /** The arm of the chord's leading edge (LEMAC). */
  leadingEdge: station,
  /** The length of the chord. */
  length,
});

export const indexFormula = z.strictObject({
  /** The arm at which a load does not change the index. */
  referenceArm: station,
  /** The moment of one index unit. */
  c: declareDimension(amount.min(MIN_POSITIVE_VALUE), { weight: 1, length: 1 }),
  /** The constant that keeps a whole aircraft's index positive. */
  k: signedNumber,
});

export const target = z.strictObject({
  /** The state whose CG is trimmed. Default: `zeroFuel`. */
  at: z.enum(["zeroFuel", "takeOff"]).optional(),
  ...anyCg.shape,
  /** An alternative to a constant CG: the target as a function of weight. */
  line: line.optional(),
  /** Half the width of the ideal trim band, in the target's notation. The trim cost is 0 within the band. */
  band: nonNegativeNumber.optional(),
});

const envelope = z.strictObject({
  /** The corners of the forward limit, in order of weight and all in the same CG notation. */
  forward: line,
  /** The corners of the aft limit. */
  aft: line,
});

export const envelopes = z.strictObject({
  ...buildStateShape(envelope.optional()),
  /** Applies throughout the fuel burn from take-off to landing. */
  inFlight: envelope.optional(),
});

const fuelRange = z.strictObject({
  /** The minimum fuel weight. Default: 0. */
  from: weightOrZero.optional(),
  /** The maximum fuel weight. Default: full tanks. */
  to: weightOrZero.optional(),
});

export const envelopeTable = z.strictObject({
  /** Printed on the loadsheet. */
  name: text,
  /** The states in which the table applies. */
  states: z.array(z.enum(ENVELOPE_STATES)).min(1),
  /** Restricts the table to these tails. */
  registrations: z.array(text).min(1).optional(),
  /** Restricts the table to tails of these weight variants. */
  weightVariants: z.array(text).min(1).optional(),
  /** Restricts the table to these cabin versions. */
  cabinVersions: z.array(text).min(1).optional(),
  /** Restricts the table to legs whose `conditions` include this value. */
  condition: text.optional(),
  /** Excludes legs whose `conditions` include this value. */
  unless: text.optional(),
  /** Restricts the table to this range of usable fuel. For the zero fuel state, the take-off fuel is used. */
  fuel: fuelRange.optional(),
  ...envelope.shape,
});

export const noLimit = z.strictObject({
  /** The states for which the type has no maximum weight. */
  maxWeights: z.array(z.enum(STATES)).optional(),
  /** The states for which the type has no envelope. */
  envelopes: z.array(z.enum(STATES)).optional(),
});

export const tippingLimit = armOrMac.extend({
  /** An alternative to a constant CG: the limit as a function of the weight on the ground. */
  line: line.optional(),
});

const trimPoint = z.strictObject({
  /** The take-off weight. Give it for every point, or for none. */
  weight: weight.optional(),
  ...armOrMac.shape,
  /** The stabiliser's setting. */
  trim: signedNumber,
});

const trimLabels = z.strictObject({
  /** Printed with a setting above 0, such as `UP`. */
  positive: text,
  /** Printed with a setting below 0, in place of its minus sign, such as `DN`. */
  negative: text,
});

export const stabiliserTrim = z.strictObject({
  /** Distinguishes several tables, such as `FLAPS 5`. */
  name: text.optional(),
  /** Printed after the value. */
  unit: text.optional(),
  /** The labels for nose up and nose down. */
  words: trimLabels.optional(),
  /** The setting by take-off CG, and also by take-off weight if every point has a weight. */
  table: z.array(trimPoint).min(2),
});
