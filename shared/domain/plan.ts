import * as z from "zod";
import { STATES } from "./aircraft.ts";
import { formattedDiagnosticSchema } from "./diagnostics/schema.ts";
import { buildStateShape, unitsSchema } from "./fields.ts";

const cg = z.object({
  /** The distance aft of the datum. */
  arm: z.number(),
  /** The CG as an index, if the aircraft has an index formula. */
  index: z.number().optional(),
  /** The CG in % MAC, if the aircraft defines `mac`. */
  mac: z.number().optional(),
});

const state = cg.extend({
  /** The total weight of the aircraft. */
  weight: z.number(),
  /** The CG's distance from the centre line. Negative on the left. */
  lateralArm: z.number(),
  /** The maximum weight in this state, if defined. */
  maxWeight: z.number().optional(),
  /** The envelope's forward limit at this weight, if defined. */
  forwardLimit: cg.optional(),
  /** The envelope's aft limit at this weight, if defined. */
  aftLimit: cg.optional(),
});

const check = z.object({
  /** The id of the limit, position or hold, or a name such as `takeOff.aft`. */
  id: z.string(),
  /** The rule that produced the check, such as `envelope` or `cumulative`. */
  kind: z.string(),
  /** The state that a `maxWeight`, `minWeight` or `envelope` check applies to. `inFlight` is the fuel burn. */
  state: z.enum([...STATES, "inFlight"]).optional(),
  /** The CG limit of an `envelope` check. Absent if no envelope applies or covers the weight. */
  side: z.enum(["forward", "aft"]).optional(),
  /** The plan's value. */
  actual: z.number(),
  /** The limit that `actual` is compared with. */
  limit: z.number(),
  /** The distance to the limit, in `unit`. Negative if the limit is violated. */
  margin: z.number(),
  /** Whether the limit is satisfied. */
  ok: z.boolean(),
  /** The unit of `actual`, `limit` and `margin`. */
  unit: z.string().optional(),
  /** The positions and holds concerned, unless `id` is a limit's. */
  positions: z.array(z.string()).optional(),
  /** The ids of the items concerned. */
  items: z.array(z.string()).optional(),
  /** A description of the violation, if `ok` is false. */
  message: z.string().optional(),
});

const itemPosition = z.object({
  /** The item's id. */
  id: z.string(),
  /** The id of its position or hold. */
  position: z.string(),
  /** The piece count, for an item in pieces. Such an item has one entry per hold. */
  pieces: z.number().optional(),
});

const placement = itemPosition.extend({
  /** The gross weight on this position or in this hold. */
  weight: z.number(),
});

const groundStep = itemPosition.extend({
  /** The CG on the ground after this step. */
  arm: z.number(),
});

const groundOrder = z.object({
  /** The steps, in execution order. */
  steps: z.array(groundStep),
  /** Whether a tail stand is required. Absent without a tipping limit. */
  tailStand: z.boolean().optional(),
});

const target = cg.extend({
  /** The state whose CG is trimmed. */
  at: z.enum(["zeroFuel", "takeOff"]),
  /** Half the width of the ideal trim band, as a length. */
  band: z.number().optional(),
});

const stabiliserSetting = z.object({
  /** The table's name. */
  name: z.string(),
  /** The setting, with its sign. */
  trim: z.number(),
});

const cgExcursion = cg.extend({
  /** The aircraft's weight at this point. */
  weight: z.number(),
  /** The fuel aboard at this point. */
  fuel: z.number(),
  /** The nearest limit. */
  limit: cg,
});

const tidiness = z.object({
  /** The number of ULDs on one side with no ULD opposite. */
  lone: z.number(),
  /** The number of contiguous blocks formed by load of the same destination and category. */
  blocks: z.number(),
  /** The number of bulk holds with load for more than one destination. */
  mixedHolds: z.number(),
  /** The number of additional holds used by items in pieces. */
  splits: z.number(),
});

const fuelSaving = z.object({
  /** The fuel saved, in the plan's weight unit. Negative if the CG is forward of the middle of the envelope. */
  fuel: z.number(),
  /** The carbon dioxide emissions of that fuel, in the same unit. */
  co2: z.number(),
});

const planLeg = z.object({
  /** The departure airport. */
  from: z.string(),
  /** The arrival airport. */
  to: z.string(),
  /** The position of each item. */
  placements: z.array(placement),
  /** The aircraft's weight and CG in each state. */
  states: z.object(buildStateShape(state)),
  /** The target CG at this leg's weight. */
  target: target.optional(),
  /** The additional weight that the maximum weights allow. Null if no maximum is known. */
  underload: z.number().nullable(),
  /** The state whose maximum weight determines `underload`. */
  limitedBy: z.enum(STATES).optional(),
  /** The stabiliser's setting for take-off, with its sign. */
  stabiliserTrim: z.number().optional(),
  /** The setting from each table, if the aircraft has several. `stabiliserTrim` is the first. */
  stabiliserTrims: z.array(stabiliserSetting).optional(),
  /** The worst point of the fuel burn outside the take-off and landing envelopes, if there is no in-flight envelope. */
  cgExcursion: cgExcursion.optional(),
  /** Counts of features that complicate loading on the ramp. Lower is better. */
  tidiness: tidiness.optional(),
  /** The fuel saved relative to a CG in the middle of the envelope, at the operator's rate. */
  fuelSaving: fuelSaving.optional(),
  /** The ids of the items that extend beyond the floor defined in the aircraft's data. Absent if there are none. */
  protruding: z.array(z.string()).optional(),
  /** The ids of the items that are unloaded and reloaded at the end of this leg. */
  rehandled: z.array(z.string()),
  /** The loading sequence before this leg. */
  loading: groundOrder,
  /** The unloading sequence after this leg. */
  unloading: groundOrder,
  /** Every limit that was checked, satisfied or violated. */
  checks: z.array(check),
  /** The plan's warnings that concern this leg. */
  warnings: z.array(z.string()).optional(),
  /** The limits that could not be checked on this leg. */
  notChecked: z.array(z.string()).optional(),
});

const stage = z.object({
  /** `value`, `value (priority 1)`, `cost`, `lateral` or `objective`. */
  name: z.string(),
  /** The plan's objective value in this stage. */
  value: z.number(),
  /** A bound on the best possible value. */
  bound: z.number(),
  /** The distance between `value` and `bound`. */
  gap: z.number(),
  /** Whether `gap` is within the stage's tolerance. */
  proven: z.boolean(),
});

const cause = z.object({
  /** An item's pin, an item that must fly, or a limit. */
  kind: z.enum(["pin", "mustFly", "limit"]),
  /** The item's id, or the limit's. */
  id: z.string(),
  /** The cause, in a sentence. */
  message: z.string(),
});

const ballast = z.object({
  /** The approximate minimum weight required. */
  weight: z.number(),
  /** The position or hold for the ballast. */
  position: z.string(),
});

const conflict = z.object({
  /** Why there is no safe plan. */
  message: z.string(),
  /** The ids of the limits that cannot all be satisfied. */
  limits: z.array(z.string()),
  /** The ids of the items concerned. */
  items: z.array(z.string()),
  /** The constraints that cannot be satisfied together. */
  causes: z.array(cause),
  /** Whether removing any single cause is proven to resolve the conflict. */
  minimal: z.boolean(),
  /** Ballast that would make a plan safe. */
  ballast: ballast.optional(),
});

const leftBehind = z.object({
  /** The item's id. */
  id: z.string(),
  /** Why the item is left behind, in a sentence. */
  reason: z.string(),
  /** For a part shipment, the number of pieces left behind. */
  pieces: z.number().optional(),
});

const costs = z.object({
  /** The cost of the distance between the CG and the target, over all legs. */
  trim: z.number(),
  /** The cost of the ULDs that are unloaded and reloaded at stops. */
  rehandling: z.number(),
  /** The cost of the ULDs that are unloaded out of order. */
  unloadOrder: z.number(),
  /** The cost of the items moved since the previous plan. Absent in plans from early releases. */
  moves: z.number().optional(),
});

const move = z.object({
  /** The item's id. */
  id: z.string(),
  /** The leg, counted from 1. */
  leg: z.number(),
  /** The previous position. */
  from: z.string(),
  /** The new position. */
  to: z.string(),
});

const removal = move.pick({ id: true, leg: true }).extend({
  /** The previous position. */
  position: z.string(),
});

const weightChange = z.object({
  /** The item's id. */
  id: z.string(),
  /** The previous weight. */
  from: z.number(),
  /** The new weight. */
  to: z.number(),
});

const changes = z.object({
  /** The items whose position changed. */
  moved: z.array(move),
  /** The ids of the items that are loaded now, but were not in the previous plan. */
  added: z.array(z.string()),
  /** The ids of the items that were loaded in the previous plan, but are not now. */
  removed: z.array(z.string()),
  /** The items whose weight changed. */
  reweighed: z.array(weightChange),
});

const unnamedItem = z.object({
  /** The generated id. */
  id: z.string(),
  /** The item's destination airport. */
  to: z.string(),
  /** The item's category. */
  category: z.string(),
  /** The item's gross weight. */
  weight: z.number(),
});

const arrival = z.object({
  /** The ids of the items that are unloaded and reloaded. */
  rehandled: z.array(z.string()),
  /** The unloading sequence. */
  unloading: groundOrder,
});

const solver = z.object({
  /** The time that planning took. */
  milliseconds: z.number(),
  /** The optimisation stages, in order of precedence. */
  stages: z.array(stage).optional(),
  /** Whether the time limit ended the search. */
  timeLimitReached: z.boolean().optional(),
});

export const planSchema = z.object({
  /** The version of this format. */
  version: z.literal(1),
  /** The flight number. */
  flight: z.string(),
  /** The day of departure, as YYYY-MM-DD. */
  date: z.string(),
  /** The aircraft's id. */
  aircraft: z.string(),
  /** The units of all values, which are the flight's units. */
  units: unitsSchema.omit({ fuelVolume: true }),
  /** Only `optimal` and `feasible` plans are safe to fly. */
  status: z.enum(["optimal", "feasible", "infeasible", "timeout", "violated"]),
  /** Empty when the status is `infeasible` or `timeout`. */
  legs: z.array(planLeg),
  /** The handling of load that was already aboard, before the first leg is loaded. */
  arrival: arrival.optional(),
  /** The differences from the previous plan, if there was one. */
  changes: changes.optional(),
  /** The previous position of each item in `changes.removed`, on each of its legs. Legs count from 1. */
  removedFrom: z.array(removal).optional(),
  /** The items with generated ids, recorded so that a later plan can match them. */
  unnamedItems: z.array(unnamedItem).optional(),
  /** The items that are not loaded. */
  leftBehind: z.array(leftBehind),
  /** The plan's costs, in the unit of the items' values. */
  costs,
  /** All diagnostics about the input and the plan. Absent in plans stored by earlier releases. */
  diagnostics: z.array(formattedDiagnosticSchema).optional(),
  /** The messages of `diagnostics`. */
  warnings: z.array(z.string()),
  /** The limits that could not be checked for lack of data. Each entry is also in `warnings`. */
  notChecked: z.array(z.string()),
  /** Why there is no plan, when the status is `infeasible`. */
  conflict: conflict.optional(),
  /** The solve time and optimality of the plan. */
  solver,
});

/** The placements and limit checks of each leg. Values are not rounded. */
export type Plan = z.infer<typeof planSchema>;
/**
 * `optimal`: safe and proven best. `feasible`: safe. `infeasible`: no safe plan exists. `timeout`: no safe plan was
 * found within the time limit. `violated`: the given positions violate a limit.
 */
export type PlanStatus = Plan["status"];
/** One leg of a plan. */
export type PlanLeg = z.infer<typeof planLeg>;
export type PlanState = z.infer<typeof state>;
export type PlanCg = z.infer<typeof cg>;
/** An item, or some of its pieces, on one position or in one hold. */
export type Placement = z.infer<typeof placement>;
/** The result of checking one limit. */
export type Check = z.infer<typeof check>;
export type GroundOrder = z.infer<typeof groundOrder>;
export type StageReport = z.infer<typeof stage>;
export type Conflict = z.infer<typeof conflict>;

/** Documents are generated only for a safe plan. */
export function isSafe(plan: Pick<Plan, "status">): boolean {
  return plan.status === "optimal" || plan.status === "feasible";
}
