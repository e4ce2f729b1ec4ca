import * as z from "zod";
import { type Plan, planSchema } from "../domain/plan.ts";
import { sum } from "../domain/sum.ts";

const cgSchema = z.object({ arm: z.number(), mac: z.number().optional() });

/** A plan's row in a day's flight list or a nightly report. */
export const summarySchema = z.object({
  aircraft: z.string(),
  route: z.array(z.string()),
  status: planSchema.shape.status,
  units: planSchema.shape.units,
  items: z.number().describe("How many fly."),
  load: z.number().describe("The weight of all that fly."),
  leftBehind: planSchema.shape.leftBehind,
  saving: z
    .object({ fuel: z.number(), co2: z.number() })
    .optional()
    .describe("By the trim, on all legs that give it."),
  trim: z.array(
    z.object({
      from: z.string(),
      to: z.string(),
      at: z.enum(["zeroFuel", "takeOff"]),
      cg: cgSchema,
      target: cgSchema.optional(),
    }),
  ),
});

export type PlanSummary = z.infer<typeof summarySchema>;

export function summarisePlan(plan: Plan): PlanSummary {
  const weights = new Map<string, number>();
  for (const leg of plan.legs) {
    // An item counts once however many legs it is on, including its pieces in every hold.
    const newPlacements = leg.placements.filter(({ id }) => !weights.has(id));
    for (const { id, weight } of newPlacements) {
      weights.set(id, (weights.get(id) ?? 0) + weight);
    }
  }
  const savings = plan.legs.flatMap((leg) => leg.fuelSaving ?? []);
  return {
    aircraft: plan.aircraft,
    route: plan.legs.flatMap((leg, index) => (index === 0 ? [leg.from, leg.to] : [leg.to])),
    status: plan.status,
    units: plan.units,
    items: weights.size,
    load: sum([...weights.values()]),
    leftBehind: plan.leftBehind,
    saving:
      savings.length > 0
        ? { fuel: sum(savings.map(({ fuel }) => fuel)), co2: sum(savings.map(({ co2 }) => co2)) }
        : undefined,
    trim: plan.legs.map(({ from, to, states, target }) => {
      const stateName = target?.at ?? "zeroFuel";
      return {
        from,
        to,
        at: stateName,
        cg: { arm: states[stateName].arm, mac: states[stateName].mac },
        target: target && { arm: target.arm, mac: target.mac },
      };
    }),
  };
}
