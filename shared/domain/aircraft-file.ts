import * as z from "zod";
import {
  aircraftId,
  category,
  maxWeightsSchema,
  standardWeightsSchema,
  text,
  unitsSchema,
  volume,
  weightAndCg,
  weightOrZero,
} from "./fields.ts";
import {
  chord,
  envelopes,
  envelopeTable,
  indexFormula,
  noLimit,
  stabiliserTrim,
  target,
  tippingLimit,
} from "./schema/balance.ts";
import { door, hold, position, restraint, uldType } from "./schema/decks.ts";
import {
  cabinVersion,
  cabinZone,
  crewCode,
  pantryCode,
  registration,
  weightVariant,
} from "./schema/fleet.ts";
import { dryIce, limit, segregation } from "./schema/limits.ts";
import { fuelOrder, fuelSaving, tank } from "./schema/tanks.ts";

export type { AircraftFileLimit } from "./schema/limits.ts";

const lastMinuteChange = z.strictObject({
  /** The maximum total weight that may be added, removed and moved before a new loadsheet is required. */
  max: weightOrZero,
});

const documents = z.strictObject({
  /** The notations in which the loadsheet prints a CG. */
  cg: z
    .array(z.enum(["index", "mac", "arm"]))
    .min(1)
    .optional(),
  /** The page size of the PDFs. Default: `A4`. */
  paper: z.enum(["A4", "letter"]).optional(),
});

export const aircraftFileSchema = z.strictObject({
  /** The URL of the JSON Schema, for validation in an editor. */
  $schema: z.string().optional(),
  /** The version of this format. */
  version: z.literal(1),
  /** The id by which flights refer to the aircraft. Also its file name and bucket key. */
  id: aircraftId,
  /** The display name. */
  name: text.optional(),
  /** The revision of this data, printed on the documents. */
  revision: text.optional(),
  /** The units of this file's values. A flight may use other units. */
  units: unitsSchema,
  /** The weight and CG of the aircraft ready for service, without fuel or load. */
  dryOperating: weightAndCg,
  /** The weight and CG without crew and pantry, to which a flight's codes are added. */
  basic: weightAndCg.optional(),
  /** The weight and CG of each crew, by its code, such as `2/4`. */
  crewCodes: z.record(z.string(), crewCode).optional(),
  /** The weight and CG of each catering load, by its code. */
  pantryCodes: z.record(z.string(), pantryCode).optional(),
  /** The overrides for each tail, by registration. */
  registrations: z.record(z.string(), registration).optional(),
  /** The structural maximum weight in each state. An omitted maximum is reported as not checked. */
  maxWeights: maxWeightsSchema,
  /** The minimum weight in each state. */
  minWeights: maxWeightsSchema.optional(),
  /** The maxima and minima of each weight variant, by its name. A registration names its variant. */
  weightVariants: z.record(z.string(), weightVariant).optional(),
  /** The mean aerodynamic chord: % MAC = 100 × (arm − leadingEdge) ÷ length. */
  mac: chord.optional(),
  /** The index formula: index = weight × (arm − referenceArm) ÷ c + k. */
  index: indexFormula.optional(),
  /** The target CG for planning. It is a preference, not a limit. */
  target,
  /** The CG limits against weight in each state. */
  envelopes: envelopes.optional(),
  /**
   * Envelopes for specific tails, fuel loads or conditions. Every applicable table is enforced, in addition to
   * `envelopes`.
   */
  envelopeTables: z.array(envelopeTable).optional(),
  /** Limits that do not exist for this type, and so are not reported as not checked. */
  noLimit: noLimit.optional(),
  /** The fuel tanks. */
  tanks: z.array(tank).min(1),
  /** How fuel is distributed over several tanks. If omitted, each flight must give the fuel in each tank. */
  fuelOrder: fuelOrder.optional(),
  /** The maximum difference between the fuel weights in the two wings. */
  maxFuelImbalance: weightOrZero.optional(),
  /** The operator's fuel saving rate for an aft CG. If given, plans estimate the fuel saved by their trim. */
  fuelSaving: fuelSaving.optional(),
  /** The pallet and container types that the aircraft accepts. */
  uldTypes: z.array(uldType).default([]),
  /** The positions of all configurations. Each position takes one ULD. */
  positions: z.array(position).default([]),
  /** The bulk holds. Each hold takes any number of bulk items. */
  holds: z.array(hold).optional(),
  /** The doors, for the deck drawings. */
  doors: z.array(door).optional(),
  /** The reduced position limits that apply when a lock or net is missing. */
  restraints: z.array(restraint).optional(),
  /** Structural limits on zones. */
  limits: z.array(limit).optional(),
  /** Groups of categories, in unloading order. Unlisted categories are unloaded last. */
  unloadOrder: z.array(z.array(category).min(1)).optional(),
  /** The segregation rules for special loads. */
  segregation: segregation.optional(),
  /** The maximum net weights of dry ice. */
  dryIce: dryIce.optional(),
  /** The passenger seating zones. */
  cabinZones: z.array(cabinZone).optional(),
  /** The cabin versions, by name, such as `12C150Y`. A flight selects a version with `configuration`. */
  cabinVersions: z.record(z.string(), cabinVersion).optional(),
  /** The standard weight of each type of passenger, and of a bag. */
  passengerWeights: standardWeightsSchema.optional(),
  /** Alternative sets of standard weights, by name. A flight may select one set. */
  standardWeights: z.record(z.string(), standardWeightsSchema).optional(),
  /** The volume of one checked bag, for bags that a flight gives by count. */
  bagVolume: volume.optional(),
  /** The stabiliser trim table for take-off. */
  stabiliserTrim: stabiliserTrim.optional(),
  /** An alternative to `stabiliserTrim`: a named table for each flap setting or thrust rating. */
  stabiliserTrims: z.array(stabiliserTrim).min(1).optional(),
  /** The aft CG limit on the ground. */
  tippingLimit: tippingLimit.optional(),
  /** The operator's allowance for changes that are written on the loadsheet. */
  lastMinuteChange: lastMinuteChange.optional(),
  /** The maximum difference between the actual zero fuel weight and the value used for fuel planning. */
  zeroFuelWeightAllowance: weightOrZero.optional(),
  /** The operator's document settings. */
  documents: documents.optional(),
});

/** An aircraft's weight and balance data, as given in a JSON or YAML file. */
export type AircraftFile = z.infer<typeof aircraftFileSchema>;
export type AircraftFilePosition = z.infer<typeof position>;
export type AircraftFileHold = z.infer<typeof hold>;
