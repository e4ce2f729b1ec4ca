// Schemas for registrations, weight variants, crew and pantry codes, and cabins.

import * as z from "zod";
import {
  anyCg,
  count,
  crewSchema,
  maxWeightsSchema,
  messageId,
  station,
  text,
  weightAndCg,
  weightChange,
  weightOrZero,
} from "../fields.ts";
import { balanceArm } from "./decks.ts";

export const weightVariant = z.strictObject({
  /** Overrides of the aircraft's maximum weights. */
  maxWeights: maxWeightsSchema.optional(),
  /** Overrides of the aircraft's minimum weights. */
  minWeights: maxWeightsSchema.optional(),
});

export const registration = z.strictObject({
  /** This tail's weight and CG ready for service, for a flight that names no crew or pantry code. */
  dryOperating: weightAndCg.optional(),
  /** This tail's weight and CG without crew and pantry, to which a flight's codes are added. */
  basic: weightAndCg.optional(),
  /** One of the aircraft's `weightVariants`. The tail's own maxima and minima replace the variant's. */
  weightVariant: text.optional(),
  /** One of the aircraft's `cabinVersions`, for a flight that names no `configuration`. */
  cabinVersion: text.optional(),
  ...weightVariant.shape,
});

const codePart = weightAndCg.extend({
  /** The number of parts with this weight and CG. Default: 1. */
  count: count.optional(),
});

export const pantryCode = z.strictObject({
  /** The total weight. An index given with it excludes `k`. */
  weight: weightOrZero.optional(),
  ...anyCg.shape,
  /** An alternative to `weight`: the weight and CG of each galley or crew seat. */
  parts: z.array(codePart).min(1).optional(),
});

export const crewCode = z.strictObject({ ...crewSchema.shape, ...pantryCode.shape });

export const cabinZone = z.strictObject({
  /** The label on the loadsheet, such as OA. */
  id: messageId,
  /** The number of seats. */
  seats: count,
  /** The seats of each class, highest class first, such as `{ C: 12, Y: 30 }`. */
  classes: z.record(z.string(), count).optional(),
  ...balanceArm.shape,
  /** The arm of the forward end, for drawing. Give both ends, or neither. */
  from: station.optional(),
  /** The arm of the aft end. */
  to: station.optional(),
});

export const cabinVersion = z.strictObject({
  /** Replaces the aircraft's `cabinZones`. */
  cabinZones: z.array(cabinZone),
  /** The weight that this version adds to the basic or dry operating weight. An index here excludes `k`. */
  change: weightChange.optional(),
});
