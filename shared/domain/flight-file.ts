import * as z from "zod";
import { aircraftFileSchema } from "./aircraft-file.ts";
import {
  aircraftId,
  amount,
  count,
  crewSchema,
  defineCodeFormat,
  messageId,
  positiveNumber,
  standardWeightsSchema,
  text,
  unitsSchema,
} from "./fields.ts";
import { INPUT_LIMITS, MIN_POSITIVE_VALUE } from "./input-limits.ts";
import { baggage, type dangerousGoods, itemSchema } from "./schema/items.ts";
import { adjustment, airport, leg } from "./schema/legs.ts";
import { defineFormat } from "./shape/string-formats.ts";

export { itemSchema, pinSchema } from "./schema/items.ts";
export { fuelSchema, passengerCountsSchema } from "./schema/legs.ts";

// These values are used in bucket keys, directory names and messages.
const designator = defineCodeFormat(
  /^[A-Z0-9]{2,10}$/,
  "a flight number (2 to 10 of A-Z and 0-9, such as XX123)",
);
const date = defineFormat("a calendar date (YYYY-MM-DD)", z.iso.date);

export const identitySchema = z.object({ flight: designator, date, origin: airport });

// The divisors apply to moments in the aircraft's units, regardless of the flight's, so they declare no dimension.
const divisors = z.strictObject({
  /** Divides the longitudinal moment about the target. */
  k1: amount.min(MIN_POSITIVE_VALUE),
  /** Divides the lateral moment. */
  k2: amount.min(MIN_POSITIVE_VALUE),
});

const options = z.strictObject({
  /**
   * `quick` (default) returns a good plan immediately; `prove` continues until the plan is proven optimal or the time
   * limit is reached.
   */
  effort: z.enum(["quick", "prove"]).optional(),
  /** The time limit, in seconds. */
  timeLimit: positiveNumber.optional(),
  /** A single weighted sum of value and balance, which replaces the default stages. */
  objective: divisors.optional(),
  /**
   * How a previous plan is used: `fewestMoves` (default) adds a cost per move, `keepLoad` ranks keeping its load above
   * value, and `afresh` ignores it.
   */
  replan: z.enum(["fewestMoves", "keepLoad", "afresh"]).optional(),
  /** Whether to break remaining ties in favour of a plan that is easy to load. Default: true. */
  tidy: z.boolean().optional(),
});

export const flightFileSchema = z.strictObject({
  /** The URL of the JSON Schema, for validation in an editor. */
  $schema: z.string().optional(),
  /** The version of this format. */
  version: z.literal(1),
  /** The flight number, such as XX123. */
  flight: designator,
  /** The day of departure, as YYYY-MM-DD. */
  date,
  /** An aircraft id, or an inline aircraft. */
  aircraft: z.union([aircraftId, aircraftFileSchema]),
  /** The units of this file and of its plan. `length` may be omitted if the flight contains no lengths. */
  units: unitsSchema.partial({ length: true }),
  /** The tail's registration. If the aircraft lists registrations, it must be one of them. */
  registration: text.optional(),
  /** The cabin or cargo version. It is printed, and selects one of the aircraft's `cabinVersions`. */
  configuration: text.optional(),
  /** The captain's name, for the loadsheet. */
  commander: text.optional(),
  /** The load controller's name, for the loadsheet. */
  preparedBy: text.optional(),
  /**
   * Whether the file describes the actual load: positions are checked, nothing is moved, and the loadsheet is marked
   * FINAL.
   */
  final: z.boolean().optional(),
  /** Printed on the documents. */
  remarks: z.string().max(INPUT_LIMITS.remarksLength).optional(),
  /** The emergency phone number for the dangerous goods. */
  emergencyPhone: text.optional(),
  /** One of the aircraft's `crewCodes`. It is added to the basic weight. */
  crewCode: text.optional(),
  /** One of the aircraft's `pantryCodes`. It is added to the basic weight. */
  pantryCode: text.optional(),
  /** The crew count, which is printed and adds no weight. Default: the crew code's. */
  crew: crewSchema.optional(),
  /** Crew, pantry and other changes to the dry operating weight. An index here is without `k`. */
  adjustments: z.array(adjustment).optional(),
  /** Positions and holds that cannot be used. */
  outOfService: z.array(messageId).optional(),
  /** The number missing of each of the aircraft's `restraints`, by id. */
  missingRestraints: z.record(z.string(), count).optional(),
  /** Conditions named in the aircraft's `envelopeTables`. They apply to every leg. */
  conditions: z.array(text).optional(),
  /** One of the aircraft's sets of `standardWeights`. Default: its `passengerWeights`. */
  standardWeights: text.optional(),
  /** Overrides of the aircraft's standard weights, for this flight. */
  passengerWeights: standardWeightsSchema.optional(),
  /** The route. Each leg departs from the previous leg's destination. */
  legs: z.array(leg).min(1),
  /** The cost per ULD that is unloaded and reloaded at a stop. Default: 130. */
  rehandlingCost: amount.optional(),
  /** The cost per ULD that is unloaded out of order. Default: 130. */
  unloadOrderCost: amount.optional(),
  /** The cost per item that is moved or left behind, relative to the previous plan. Default: 130. */
  moveCost: amount.optional(),
  /** Checked bags by count. They are packed and added to `load` as items when the flight is read. */
  baggage: z.array(baggage).optional(),
  /** The items to load. The list may be empty. */
  load: z.array(itemSchema),
  /** The solver options. */
  options: options.optional(),
});

/** A flight with its load, as given in a JSON or YAML file. */
export type FlightFile = z.infer<typeof flightFileSchema>;
/** A ULD or a lot of bulk. */
export type FlightFileItem = z.infer<typeof itemSchema>;
export type DangerousGoods = z.infer<typeof dangerousGoods>;
export type FlightFileLeg = z.infer<typeof leg>;
