// Schemas for a flight's load.

import * as z from "zod";
import { declareDimension } from "../dimensions.ts";
import {
  amount,
  category,
  count,
  handlingCode,
  length,
  messageId,
  nonNegativeNumber,
  positiveNumber,
  station,
  text,
  volume,
  weight,
  weightOrZero,
} from "../fields.ts";
import { INPUT_LIMITS } from "../input-limits.ts";
import { airport } from "./legs.ts";

export const dangerousGoods = z.strictObject({
  /** The proper shipping name. */
  shippingName: text.optional(),
  /** The class or division, such as `3` or `1.4S`. */
  class: text.optional(),
  /** The classes of the subsidiary hazards, such as `5.1`. */
  subsidiaryHazards: z.array(text).optional(),
  /** The UN number, such as `UN1263`. */
  unNumber: text.optional(),
  /** `I`, `II` or `III`. */
  packingGroup: text.optional(),
  /** The number of packages. */
  packages: count.optional(),
  /** The quantity per package, with its unit, as printed: `5 L`. */
  netQuantity: text.optional(),
  /** The transport index of one package of radioactive goods. */
  transportIndex: nonNegativeNumber.optional(),
  /** The label of radioactive goods: white I, yellow II or yellow III. */
  radioactiveCategory: z.enum(["I", "II", "III"]).optional(),
  /** The exemption or approval that permits otherwise forbidden goods. It is printed. */
  approval: text.optional(),
  /** The air waybill number. Default: the item's. */
  airWaybill: text.optional(),
  /** Whether the goods are forbidden on passenger flights. */
  cargoAircraftOnly: z.boolean().optional(),
  /** The handling code, such as RFL. */
  code: handlingCode.optional(),
});

/** A position or hold, or the pieces in each hold. */
export const pinSchema = z.union([messageId, z.record(z.string(), count)]);

const pieces = z.number().int().min(1).max(INPUT_LIMITS.pieces);

const floating = z.strictObject({
  /** The deck on which the load is tied down. */
  deck: text,
  /** The arm of the load's centre. */
  arm: station,
  /** The distance from the centre line. Negative on the left. */
  lateralArm: station.optional(),
});

export const itemSchema = z.strictObject({
  /** A ULD code, or any name of 1 to 16 of A-Z, 0-9 and -. */
  id: messageId,
  /** A ULD type or `BULK`. Default: the type that the ULD code begins with. */
  type: text.optional(),
  /** The gross weight of all pieces. */
  weight,
  /** The airport where the item is loaded. Default: the route's origin. */
  from: airport.optional(),
  /** The airport where the item is unloaded. Default: the route's final destination. */
  to: airport.optional(),
  /** Default: the ULD type's height. */
  height: length.optional(),
  /** The load's size along the fuselage, centred on its position. For bulk, the size of one piece. */
  length: length.optional(),
  /** The load's size across the fuselage. For bulk, the size of one piece. */
  width: length.optional(),
  /** The distance of the item's CG aft of its position's arm. Negative is forward. */
  cgOffset: station.optional(),
  /** The floor contact area, in the length unit squared. Default: the area of the base. */
  contactArea: declareDimension(positiveNumber, { length: 2 }).optional(),
  /** The tie-down location of a load that uses no position. The load blocks all positions that it covers. */
  floating: floating.optional(),
  /** For bulk, the volume of all pieces. */
  volume: volume.optional(),
  /** The value of loading the item. Default: its weight. */
  value: amount.optional(),
  /** The priority class. 1 is the highest, and an item without a priority is the lowest. */
  priority: z.number().int().min(1).max(INPUT_LIMITS.measure).optional(),
  /** Whether every plan must load the item. */
  mustFly: z.boolean().optional(),
  /** `C` cargo (default), `M` mail, `B` baggage, `E` equipment, `X` empty ULD, `D` crew bags, or the operator's own. */
  category: category.optional(),
  /** Handling codes, such as AVI. */
  codes: z.array(handlingCode).optional(),
  /**
   * Pins the item to a position or hold, or to a piece count per hold. A list gives one pin for each of the item's
   * legs, with `null` for an unpinned leg.
   */
  position: z.union([pinSchema, z.array(pinSchema.nullable()).min(1)]).optional(),
  /** Whether the ramp has loaded the item on its `position`. */
  loaded: z.boolean().optional(),
  /** The item's position before loading begins. The item must fly unless it is `offloaded`, and may be moved. */
  aboard: pinSchema.optional(),
  /** Restricts the item to this compartment, or to one of these compartments. */
  compartment: z.union([text, z.array(text).min(1)]).optional(),
  /** Ballast has no value, and is loaded only as needed to make a plan safe or to carry more value. */
  ballast: z.boolean().optional(),
  /** Equipment that stays with the aircraft, and is never left behind. Equivalent to the code FKT. */
  flightKit: z.boolean().optional(),
  /** Whether the item is left behind, even if it has a `position`. */
  offloaded: z.boolean().optional(),
  /** The number of equal pieces of bulk, which may be split over holds. */
  pieces: pieces.optional(),
  /** The minimum piece count of a part shipment. The value is prorated. */
  minPieces: pieces.optional(),
  /** The number of checked bags in the item, for the messages. Default for bulk baggage: `pieces`. */
  bags: count.optional(),
  /** Whether the item may use a position or hold that is `crushableOnly`. */
  crushable: z.boolean().optional(),
  /** The net weight of dry ice. */
  dryIce: weightOrZero.optional(),
  /** The id of an item that must be loaded adjacent to this item. */
  nextTo: messageId.optional(),
  /** Printed on the documents. */
  description: text.optional(),
  /** Printed on the notification to the captain. */
  airWaybill: text.optional(),
  /** An entry for each substance, as the notification to the captain lists it. */
  dangerousGoods: z.array(dangerousGoods).optional(),
  /** Whether `id` was generated. Such an item is matched to a later list by destination, category and weight. */
  madeUpId: z.boolean().optional(),
});

export const baggage = z.strictObject({
  /** The number of checked bags. */
  count: count.max(INPUT_LIMITS.pieces),
  /** The measured total weight of the bags, without ULDs. Default: `count` × the standard bag weight. */
  weight: weight.optional(),
  /** The ULD type. The bags are packed evenly into the minimum number of ULDs. Default: `BULK`. */
  type: text.optional(),
  /**
   * The id of the resulting item, with a numeric suffix if there are several ULDs. Default: generated from the category
   * and destination.
   */
  id: messageId.optional(),
  /** The category, such as `BT` or `BC`. Default: `B`. */
  category: category.optional(),
  ...itemSchema.pick({ from: true, to: true, compartment: true, position: true }).shape,
});
