// Schemas for ULD types, positions, holds, doors and restraints.

import * as z from "zod";
import { declareDimension } from "../dimensions.ts";
import {
  count,
  handlingCode,
  length,
  messageId,
  signedNumber,
  station,
  text,
  volume,
  weight,
  weightOrZero,
} from "../fields.ts";

export const uldType = z.strictObject({
  /** The type code, such as PMC. */
  id: text,
  /** Other type codes that are loaded in the same way. */
  aliases: z.array(text).optional(),
  /** Along the fuselage, as loaded. */
  length,
  /** Across the fuselage, as loaded. */
  width: length,
  /** The default height of items of this type. */
  height: length.optional(),
  /** The empty weight. */
  tare: weightOrZero.optional(),
  /** The maximum number of checked bags, for baggage that a flight gives by count. */
  maxBags: count.min(1).optional(),
  /** The maximum gross weight. */
  maxWeight: weight,
});

export const balanceArm = z.strictObject({
  /** The CG of the load, as a distance aft of the datum. */
  arm: station.optional(),
  /** An alternative to `arm`: the index change per unit of weight, without `k`. */
  indexPerWeight: declareDimension(signedNumber, { weight: -1 }).optional(),
});

const slot = z.strictObject({
  /** The id used in messages. A position id may be repeated with different `types`. */
  id: messageId,
  /** An operator-defined deck name, such as `main` or `lower`. */
  deck: text,
  /** The compartment under which the documents list the position or hold. */
  compartment: text,
  ...balanceArm.shape,
  /** The distance from the centre line. Negative on the left. */
  lateralArm: station.optional(),
  /** Default: derived from the sign of `lateralArm`. */
  side: z.enum(["left", "right"]).optional(),
  /** The arm of the forward end. Give both ends, or neither. */
  from: station.optional(),
  /** The arm of the aft end. */
  to: station.optional(),
  /** The maximum gross weight. */
  maxWeight: weight,
  /** The maximum height of a load. */
  maxHeight: length.optional(),
  /** Whether only crushable load is allowed. */
  crushableOnly: z.boolean().optional(),
  /** Whether cargo-aircraft-only goods are allowed. */
  accessible: z.boolean().optional(),
  /** Handling codes that are restricted to the positions and holds that list them here. */
  allowCodes: z.array(handlingCode).optional(),
  /** Handling codes that are not allowed here. */
  forbidCodes: z.array(handlingCode).optional(),
  /** Positions and holds that cannot be used at the same time, in addition to those implied by `from` and `to`. */
  overlaps: z.array(messageId).optional(),
  /** Positions and holds on the path to the door. The relation is transitive. */
  blockedBy: z.array(messageId).optional(),
});

export const position = slot.extend({
  /** The ids or aliases of the accepted ULD types. */
  types: z.array(text).min(1),
  /** Whether a ULD's longer side is along or across the fuselage. Default: the type's `length` is along it. */
  orientation: z.enum(["lengthwise", "crosswise"]).optional(),
});

export const hold = slot.extend({
  /** The maximum volume, in `units.volume`. */
  maxVolume: volume.optional(),
});

export const door = z.strictObject({
  /** The label on the deck plan. */
  id: text,
  /** The deck that the door serves. */
  deck: text,
  /** The side of the fuselage. */
  side: z.enum(["left", "right"]),
  /** The arm of the forward edge. */
  from: station,
  /** The arm of the aft edge. */
  to: station,
});

export const restraint = z.strictObject({
  /** The id by which a flight refers to the lock or type of lock. */
  id: text,
  /** The positions that the restraint secures. List both for a lock between two positions. */
  positions: z.array(messageId).min(1),
  /**
   * The positions' maximum weight with 1, 2, ... restraints missing. 0 allows only an empty ULD. With more missing, the
   * positions are out of service.
   */
  maxWeights: z.array(weightOrZero),
});
